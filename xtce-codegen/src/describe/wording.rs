//! Encodings, values and conditions in plain words, for people who read about a layout.

use crate::layout::{Kind, NodeId, Operand, Plan, Storage, Test};
use crate::model::{Ending, FloatFormat, IntegerEncoding, Meaning, Model, Operator, Order, Scalar, Wire};

/// How an entry is sent.
pub(crate) fn encoding(model: &Model, plan: &Plan, node: NodeId) -> String {
    match &plan[node].kind {
        Kind::Leaf(leaf) => scalar(&leaf.scalar),
        Kind::Group(crate::layout::Group { record, .. }) | Kind::Nested(record) => {
            model[*record].named.name.clone()
        }
        Kind::Family(record) => format!("any {}", model[*record].named.name),
        Kind::Array(array) => {
            let element = sized_encoding(model, plan, array.element);
            let gap = match array.gap.fixed() {
                Some(0) => String::new(),
                Some(bits) => format!(", with gaps of {bits} bits"),
                None => ", with gaps".into(),
            };
            let count = array.fixed_count().map_or("list of".into(), |count| format!("{count} ×"));
            format!("{count} {element}{gap}")
        }
        Kind::Optional { inner, .. } => sized_encoding(model, plan, *inner),
        Kind::Choice { arms, .. } => format!("one of {}", arms.len()),
        Kind::Padding(_) => "padding".into(),
        Kind::Foreign | Kind::Missing => String::new(),
    }
}

/// The same for an element or a conditional value, whose own size is in no column.
fn sized_encoding(model: &Model, plan: &Plan, node: NodeId) -> String {
    let bits = match &plan[node].kind {
        Kind::Leaf(leaf) => leaf.scalar.wire.fixed_bits(),
        _ => None,
    };
    bits.map(|bits| format!("{bits}-bit ")).unwrap_or_default() + &encoding(model, plan, node)
}

fn scalar(scalar: &Scalar) -> String {
    let (kind, order) = match &scalar.wire {
        Wire::Integer { bits, encoding, order } => (integer(*encoding).into(), byte_order(order, *bits)),
        Wire::Float { format, order } => {
            let name = match format {
                FloatFormat::Ieee32 | FloatFormat::Ieee64 => "float".into(),
                FloatFormat::Other(other) => format!("{} float", format!("{other:?}").to_uppercase()),
            };
            (name, byte_order(order, format.bits()))
        }
        Wire::Text { charset, ending, reversed, .. } => {
            let ending = match ending {
                Ending::Exact => "",
                Ending::Padded => ", padded",
                Ending::Terminator(_) => ", terminated",
                Ending::Tag(_) => ", after its size",
            };
            (format!("{charset:?} text{ending}"), bit_order(*reversed).into())
        }
        Wire::Binary { reversed, .. } => ("binary".into(), bit_order(*reversed).into()),
        Wire::Custom(_) => ("custom".into(), String::new()),
    };
    match (&scalar.meaning, kind == "unsigned") {
        (Meaning::Boolean { .. }, true) => format!("boolean{order}"),
        (Meaning::Enumerated(_), true) => format!("enumeration{order}"),
        (Meaning::Boolean { .. }, _) => format!("boolean, {kind}{order}"),
        (Meaning::Enumerated(_), _) => format!("enumeration, {kind}{order}"),
        _ => kind + &order,
    }
}

fn integer(encoding: IntegerEncoding) -> &'static str {
    match encoding {
        IntegerEncoding::Unsigned => "unsigned",
        IntegerEncoding::TwosComplement => "signed",
        IntegerEncoding::OnesComplement => "ones' complement",
        IntegerEncoding::SignMagnitude => "sign and magnitude",
        IntegerEncoding::Bcd => "BCD",
        IntegerEncoding::PackedBcd => "packed BCD",
        IntegerEncoding::SignedBcd => "signed BCD",
    }
}

fn bit_order(is_reversed: bool) -> &'static str {
    if is_reversed { ", bits reversed" } else { "" }
}

fn byte_order(order: &Order, bits: u32) -> String {
    if order.is_big_endian() {
        return String::new();
    }
    let bytes = order.significances(bits);
    let name = match (bytes.is_sorted_by(|a, b| a > b), bytes.is_sorted()) {
        (true, _) => String::new(),
        (_, true) => ", little-endian".into(),
        _ => format!(", bytes in the order {bytes:?}"),
    };
    name + bit_order(order.reversed)
}

/// What decides an entry's value or presence, if the sender does not, and whether its bits are
/// only the raw form of a value in its unit.
pub(crate) fn remark(plan: &Plan, node: NodeId) -> String {
    let inner = plan.innermost(node);
    let own = match (&plan[inner].pinned, plan.leaf(inner)) {
        (Some(pinned), _) => Some(format!("always {pinned}")),
        (_, Some(leaf)) if leaf.length.is_some() => Some("packet length".into()),
        (_, Some(leaf)) if leaf.check.is_some() => Some("check value".into()),
        (_, Some(leaf)) => leaf
            .count
            .filter(|_| plan[node].storage != Storage::Nothing)
            .map(|(counted, _)| format!("gives the size of {}", plan[counted].name)),
        _ => None,
    };
    let presence = match &plan[node].kind {
        Kind::Optional { test, .. } => Some(format!("if {}", condition(plan, test))),
        _ => None,
    };
    let calibrated = plan.leaf(inner).filter(|leaf| leaf.scalar.is_calibrated());
    presence
        .into_iter()
        .chain(own)
        .chain(calibrated.map(|_| "calibrated".into()))
        .collect::<Vec<_>>()
        .join("; ")
}

pub(crate) fn condition(plan: &Plan, test: &Test) -> String {
    let operand = |operand: &Operand| match operand.calibrated {
        true => format!("calibrated {}", plan[operand.node].name),
        false => plan[operand.node].name.clone(),
    };
    let part = |test: &Test| match test {
        Test::All(_) | Test::Any(_) => format!("({})", condition(plan, test)),
        _ => condition(plan, test),
    };
    match test {
        Test::Const(holds) => holds.to_string(),
        Test::All(parts) => parts.iter().map(part).collect::<Vec<_>>().join(" and "),
        Test::Any(parts) => parts.iter().map(part).collect::<Vec<_>>().join(" or "),
        Test::Not(inner) => format!("not ({})", condition(plan, inner)),
        Test::Is(left, operator, right) => format!("{} {} {right}", operand(left), sign(*operator)),
        Test::Between(left, operator, right) => {
            format!("{} {} {}", operand(left), sign(*operator), operand(right))
        }
        Test::Call(function, inputs) => {
            format!("{function}({})", inputs.iter().map(operand).collect::<Vec<_>>().join(", "))
        }
        Test::Code(_) => "a condition in Rust".into(),
    }
}

fn sign(operator: Operator) -> &'static str {
    match operator {
        Operator::Equal => "=",
        Operator::NotEqual => "≠",
        Operator::Less => "<",
        Operator::LessOrEqual => "≤",
        Operator::Greater => ">",
        Operator::GreaterOrEqual => "≥",
    }
}
