//! Encodings, values and conditions in plain words, for people who read about a layout.

use crate::layout::{Group, Kind, NodeId, Operand, Plan, Storage, Test};
use crate::model::{
    Coder, Ending, Fill, FloatFormat, IntegerEncoding, Meaning, Model, Operator, Order, Scalar, Wire,
};

/// How an entry is sent.
pub(crate) fn encoding(model: &Model, plan: &Plan, node: NodeId) -> String {
    match &plan[node].kind {
        Kind::Leaf(leaf) => scalar(&leaf.scalar),
        Kind::Group(Group { record, .. }) | Kind::Nested(record) => model[*record].named.name.clone(),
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
    let encoding = encoding(model, plan, node);
    match plan.leaf(node).and_then(|leaf| leaf.scalar.wire.fixed_bits()) {
        Some(bits) => format!("{bits}-bit {encoding}"),
        None => encoding,
    }
}

fn scalar(scalar: &Scalar) -> String {
    let kind = wire_kind(&scalar.wire);
    let order = if scalar.reverses_bytes { ", bytes reversed".into() } else { wire_order(&scalar.wire) };
    let meaning = match scalar.meaning {
        Meaning::Boolean { .. } => "boolean",
        Meaning::Enumerated(_) => "enumeration",
        Meaning::Plain | Meaning::Spelled { .. } => return kind + &order,
    };
    match scalar.wire {
        // This is the usual encoding, so it goes without saying.
        Wire::Integer { encoding: IntegerEncoding::Unsigned, .. } => format!("{meaning}{order}"),
        _ => format!("{meaning}, {kind}{order}"),
    }
}

fn wire_kind(wire: &Wire) -> String {
    match wire {
        Wire::Integer { encoding, .. } => integer(*encoding).into(),
        Wire::Float { format: FloatFormat::Ieee32 | FloatFormat::Ieee64, .. } => "float".into(),
        Wire::Float { format: FloatFormat::Other(other), .. } => {
            format!("{} float", format!("{other:?}").to_uppercase())
        }
        Wire::Text { charset, ending, .. } => {
            let ending = match ending {
                Ending::Exact => "",
                Ending::Padded => ", padded",
                Ending::Terminator(_) => ", terminated",
                Ending::Tag(_) => ", after its size",
            };
            format!("{charset:?} text{ending}")
        }
        Wire::Binary { .. } => "binary".into(),
        Wire::Custom(custom) => match &custom.decode {
            Some(Coder::Tagged(bits)) => format!("binary, after its {bits}-bit size"),
            Some(Coder::Rest) => "binary, to the end".into(),
            Some(Coder::Mask(mask)) => format!("mask {mask:#x}"),
            Some(Coder::Cuc { .. }) => "CUC time, after its P-field".into(),
            Some(Coder::User(_)) | None => "custom".into(),
        },
    }
}

const BITS_REVERSED: &str = ", bits reversed";

/// Empty for the usual order.
fn wire_order(wire: &Wire) -> String {
    match wire {
        Wire::Integer { bits, order, .. } => number_order(order, *bits),
        Wire::Float { format, order } => number_order(order, format.bits()),
        Wire::Text { reversed: true, .. } | Wire::Binary { reversed: true, .. } => BITS_REVERSED.into(),
        Wire::Text { .. } | Wire::Binary { .. } | Wire::Custom(_) => String::new(),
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

fn number_order(order: &Order, bits: u32) -> String {
    let bytes = order.significances(bits);
    let mut words = if order.fill() == Fill::LowFirst {
        if bits % 8 == 0 { ", little-endian".into() } else { ", from the low bit".into() }
    } else if bytes.is_sorted_by(|a, b| a > b) {
        String::new()
    } else if bytes.is_sorted() {
        ", little-endian".into()
    } else {
        format!(", bytes in the order {bytes:?}")
    };
    if order.reversed {
        words += BITS_REVERSED;
    }
    words
}

/// What decides an entry's value or presence, if the sender does not, and whether its bits are
/// only the raw form of a value in its unit.
pub(crate) fn remark(plan: &Plan, node: NodeId) -> String {
    let mut remarks = Vec::new();
    if let Kind::Optional { test, .. } = &plan[node].kind {
        remarks.push(format!("if {}", condition(plan, test)));
    }
    remarks.extend(source_of_value(plan, node));
    if plan.leaf(plan.innermost(node)).is_some_and(|leaf| leaf.scalar.is_calibrated()) {
        remarks.push("calibrated".into());
    }
    remarks.join("; ")
}

/// `None` if the sender chooses the value.
fn source_of_value(plan: &Plan, node: NodeId) -> Option<String> {
    let inner = plan.innermost(node);
    if let Some(pinned) = &plan[inner].pinned {
        return Some(format!("always {pinned}"));
    }
    let leaf = plan.leaf(inner)?;
    if leaf.length.is_some() {
        Some("packet length".into())
    } else if leaf.check.is_some() {
        Some("check value".into())
    } else if let Some((counted, _)) = leaf.count
        && plan[node].storage != Storage::Nothing
    {
        Some(format!("gives the size of {}", plan[counted].name))
    } else {
        None
    }
}

pub(crate) fn condition(plan: &Plan, test: &Test) -> String {
    let operand = |operand: &Operand| {
        let name = &plan[operand.node].name;
        if operand.calibrated { format!("calibrated {name}") } else { name.clone() }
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
