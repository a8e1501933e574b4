//! What a literal means for the entry that it is compared with, assigned to or starts as.

mod compound;
mod raw;

use super::Planner;
use crate::diagnostic::{Code, nearest};
use crate::layout::Value;
use crate::layout::plan::{Kind, Leaf, NodeId};
use crate::model::literal::{arithmetic, number, time};
use crate::model::{EnumId, Exact, Indexing, Label, Literal, Meaning, Number, Reading, Scalar, WideInteger};
#[cfg(feature = "operations")]
pub(crate) use compound::element;
pub(crate) use compound::member;
pub(super) use raw::{fit, is_valid, uncalibrate};

/// The labels that a message offers to choose from.
const MOST_LISTED: usize = 12;

pub(crate) enum Parsed {
    Raw(Value),
    Engineering(Exact),
    /// An engineering value that is an infinity, or no number.
    Unbounded(f64),
    /// The truth value that any number but zero stands for.
    Nonzero,
    /// The ranges of the labels of that name.
    Labelled(Vec<(i128, i128)>),
}

/// Why a literal cannot be used, and perhaps what was meant.
pub(crate) struct Unusable {
    message: String,
    help: Option<String>,
}

impl Unusable {
    fn new(message: String) -> Self {
        Self { message, help: None }
    }
}

impl Planner<'_, '_> {
    pub(crate) fn report(&mut self, Unusable { message, help }: Unusable, literal: &Literal) {
        self.error(Code::BadLiteral, literal.span, message).help.extend(help);
    }

    /// A value that the entry cannot hold stays as it is written, since it can still be compared with.
    pub(super) fn parse(&mut self, node: NodeId, literal: &Literal) -> Result<Parsed, Unusable> {
        Ok(match self.interpret(node, literal)? {
            Parsed::Raw(value) => Parsed::Raw(fit(&self.leaf_scalar(node), value.clone()).unwrap_or(value)),
            parsed => parsed,
        })
    }

    /// A value that the entry cannot hold is unusable.
    pub(super) fn parse_fitting(&mut self, node: NodeId, literal: &Literal) -> Result<Parsed, Unusable> {
        match self.interpret(node, literal)? {
            Parsed::Raw(value) => fit(&self.leaf_scalar(node), value).map(Parsed::Raw).map_err(|room| {
                let text = literal.text.trim();
                Unusable::new(format!("`{text}` does not fit `{}`, which holds {room}", self.plan[node].name))
            }),
            parsed => Ok(parsed),
        }
    }

    fn interpret(&mut self, node: NodeId, literal: &Literal) -> Result<Parsed, Unusable> {
        let Some(scalar) = self.scalar(node) else {
            return Err(self.unusable(node, literal, "is no value for"));
        };
        let is_text = scalar.is_text();
        let is_raw = literal.reading == Reading::Raw && (is_text || as_number(literal).is_some());
        match &scalar.meaning {
            Meaning::Enumerated(id) if !is_raw => self.interpret_label(node, literal, *id),
            Meaning::Boolean { zero, one, inverted } if !is_raw => {
                let Some(truth) = as_truth(literal, zero, one) else {
                    let what = format!("is neither `{zero}` nor `{one}`, the values of");
                    return Err(self.unusable(node, literal, &what));
                };
                Ok(if is_text {
                    let word = if truth { one } else { zero };
                    Parsed::Raw(Value::Text(word.clone()))
                } else if truth == *inverted {
                    Parsed::Raw(Value::integer(0))
                } else {
                    Parsed::Nonzero
                })
            }
            meaning if is_text && (is_raw || *meaning == Meaning::Plain) => {
                Ok(Parsed::Raw(Value::Text(literal.text.clone())))
            }
            _ if is_text || scalar.wire.is_number() => self.interpret_number(node, literal, &scalar),
            _ => self.interpret_bytes(node, literal, &scalar),
        }
    }

    fn interpret_bytes(&self, node: NodeId, literal: &Literal, scalar: &Scalar) -> Result<Parsed, Unusable> {
        if let Some(wide) = &scalar.wide_integer
            && let Some(bits) = scalar.wire.fixed_bits()
        {
            return self.interpret_wide(node, literal, wide, bits);
        }
        match number::hex(&literal.text) {
            Some(bytes) => Ok(Parsed::Raw(Value::Bytes(bytes))),
            None => Err(self.unusable(node, literal, "is not hexadecimal digits, for")),
        }
    }

    /// Text that is no number which fits may still be the bytes themselves, in hexadecimal.
    fn interpret_wide(
        &self,
        node: NodeId,
        literal: &Literal,
        wide: &WideInteger,
        bits: u64,
    ) -> Result<Parsed, Unusable> {
        let number = Exact::parse(&literal.text);
        let as_bytes = || {
            number::hex(&literal.text)
                .filter(|bytes| number.is_none() || bytes.len() as u64 == bits.div_ceil(8))
        };
        match number.as_ref().and_then(|number| wide.bytes(number, bits)).or_else(as_bytes) {
            Some(bytes) => Ok(Parsed::Raw(Value::Bytes(bytes))),
            None if number.is_some() => {
                Err(self.unusable(node, literal, &format!("is no integer that fits the {bits} bits of")))
            }
            None => Err(self.unusable(node, literal, "is not a number, for")),
        }
    }

    fn interpret_label(&mut self, node: NodeId, literal: &Literal, id: EnumId) -> Result<Parsed, Unusable> {
        let text = literal.text.trim();
        let is_text = self.leaf_scalar(node).is_text();
        let labels = &self.model[id].labels;
        let named = labels.iter().filter(|label| label.name.trim() == text);
        if let Some(spelling) = named.clone().find_map(|label| label.text.clone()) {
            return Ok(Parsed::Raw(Value::Text(spelling)));
        }
        let ranges: Vec<_> = named.map(|label| (label.first, label.last)).collect();
        if !ranges.is_empty() {
            return Ok(if is_text {
                Parsed::Raw(Value::Text(literal.text.clone()))
            } else {
                Parsed::Labelled(ranges)
            });
        }
        if !is_text
            && let Some(value) = number::integer(text)
            && let Some(listed) = labels.iter().find(|label| label.contains(value))
        {
            let name = &self.plan[node].name;
            let message =
                format!("`{text}` is no label of `{name}`, and is read as the value of `{}`", listed.name);
            self.session.faults.warning(Code::Slip, literal.span, message);
            return Ok(Parsed::Raw(Value::integer(value)));
        }
        Err(Unusable {
            help: Some(label_help(text, labels)),
            ..self.unusable(node, literal, "is no label of")
        })
    }

    fn interpret_number(&self, node: NodeId, literal: &Literal, scalar: &Scalar) -> Result<Parsed, Unusable> {
        let text = literal.text.trim();
        let number = as_number(literal);
        let exact =
            Exact::parse(text).or_else(|| number.map_or_else(|| time::parse(text, scalar), Exact::of_number));
        let Some(value) = number.or_else(|| exact.as_ref().map(Exact::to_number)) else {
            let mut unusable = self.unusable(node, literal, "is not a number, for");
            if text.contains(',') {
                unusable.help = Some("write a decimal point, and no comma".to_owned());
            }
            return Err(unusable);
        };
        let is_engineering =
            scalar.is_text() || (literal.reading == Reading::Calibrated && scalar.is_calibrated());
        Ok(match exact {
            Some(exact) if is_engineering => Parsed::Engineering(exact),
            None if is_engineering => Parsed::Unbounded(value.to_f64()),
            Some(exact) if scalar.wire.range().is_some() => Parsed::Raw(Value::Number(exact.to_number())),
            _ => Parsed::Raw(Value::Number(value)),
        })
    }

    /// `what` stands between the literal and the entry's name.
    fn unusable(&self, node: NodeId, literal: &Literal, what: &str) -> Unusable {
        Unusable::new(format!("`{}` {what} `{}`", literal.text.trim(), self.plan[node].name))
    }

    /// The raw value to send for a literal.
    pub(crate) fn value(&mut self, node: NodeId, literal: &Literal) -> Result<Value, Unusable> {
        if matches!(self.plan[node].kind, Kind::Array(_)) {
            return self.list_value(node, literal);
        }
        let parsed = self.parse_fitting(node, literal)?;
        let scalar = self.leaf_scalar(node);
        let raw = match parsed {
            Parsed::Raw(value) => Some(value),
            Parsed::Nonzero => Some(Value::integer(1)),
            Parsed::Labelled(ranges) => Some(Value::integer(ranges[0].0)),
            Parsed::Engineering(value) => raw::uncalibrate_exactly(&scalar, &value),
            Parsed::Unbounded(value) => uncalibrate(&scalar, Number::Float(value)),
        };
        raw.and_then(|raw| fit(&scalar, raw).ok()).ok_or_else(|| {
            let name = &self.plan[node].name;
            Unusable::new(format!("no raw value of `{name}` stands for `{}`", literal.text.trim()))
        })
    }

    fn list_value(&mut self, node: NodeId, literal: &Literal) -> Result<Value, Unusable> {
        let array = self.plan.array(node);
        let element = array.element;
        let has_right_length =
            |items: &Vec<Literal>| array.fixed_count().is_none_or(|count| count == items.len() as u64);
        let Some(items) = compound::elements(literal).filter(has_right_length) else {
            return Err(self.unusable(node, literal, "is not a list of the length of"));
        };
        let values = items.iter().map(|item| self.value(element, item)).collect::<Result<_, _>>()?;
        Ok(Value::List(values))
    }

    /// Hands `set` each node that a literal gives a value to.
    pub(crate) fn distribute(
        &mut self,
        node: NodeId,
        literal: &Literal,
        set: &mut dyn FnMut(&mut Self, NodeId, Value),
    ) -> Result<(), Unusable> {
        match &self.plan[node].kind {
            Kind::Missing => Ok(()),
            Kind::Optional { inner, .. } => self.distribute(*inner, literal, set),
            Kind::Array(array)
                if array.indexing == Indexing::Repeated || compound::elements(literal).is_none() =>
            {
                self.distribute(array.element, literal, set)
            }
            Kind::Group(_) | Kind::Nested(_) => self.distribute_to_members(node, literal, set),
            _ => {
                let value = self.value(node, literal)?;
                set(self, node, value);
                Ok(())
            }
        }
    }

    fn distribute_to_members(
        &mut self,
        group: NodeId,
        literal: &Literal,
        set: &mut dyn FnMut(&mut Self, NodeId, Value),
    ) -> Result<(), Unusable> {
        let group_name = self.plan[group].name.clone();
        let unusable = || {
            let text = &literal.text;
            Unusable::new(format!("`{text}` does not give members of `{group_name}` as {{\"name\": value}}"))
        };
        self.open(group);
        for item in compound::members(literal).ok_or_else(unusable)? {
            let (name, value) = item.ok_or_else(unusable)?;
            let mut members = self.plan.members(group).iter().copied();
            let member =
                members.find(|&member| self.entry_of(member).named.name == name).ok_or_else(unusable)?;
            self.distribute(member, &value, set)?;
        }
        Ok(())
    }

    /// Returns the nodes that are now pinned.
    pub(super) fn pin(&mut self, node: NodeId, literal: &Literal) -> Vec<NodeId> {
        let mut pinned = Vec::new();
        let result = self.distribute(node, literal, &mut |planner, node, value| {
            let leaf = planner.plan.leaf(planner.plan.innermost(node));
            if leaf.is_some_and(|leaf| leaf.is_placeholder) {
                planner.plan[node].initial = Some(value);
            } else if !leaf.is_some_and(Leaf::is_length_or_check) {
                planner.pin_value(node, value, literal);
                pinned.push(node);
            }
        });
        if let Err(unusable) = result {
            self.report(unusable, literal);
        }
        pinned
    }

    fn pin_value(&mut self, node: NodeId, value: Value, literal: &Literal) {
        if self.plan[node].pinned.as_ref().is_some_and(|earlier| *earlier != value) {
            let message = format!("`{}` already has another value, from a base", self.plan[node].name);
            self.error(Code::BadLiteral, literal.span, message);
        }
        if self.scalar(node).is_some_and(|scalar| !is_valid(&scalar, &value)) {
            let message = format!(
                "`{}` is outside the valid range of `{}`, and is sent all the same",
                literal.text, self.plan[node].name
            );
            self.session.faults.warning(Code::Slip, literal.span, message);
        }
        self.plan[node].pinned = Some(value);
    }

    pub(crate) fn initialise(&mut self, node: NodeId, literal: &Literal) {
        let result = self
            .distribute(node, literal, &mut |planner, node, value| planner.plan[node].initial = Some(value));
        if let Err(Unusable { message, help }) = result {
            let message = format!("this initial value is not used: {message}");
            self.session.faults.warning(Code::UnusableInitialValue, literal.span, message).help.extend(help);
        }
    }
}

fn as_number(literal: &Literal) -> Option<Number> {
    let text = literal.text.trim();
    match Number::parse(text) {
        None if literal.reading == Reading::Labelled => arithmetic::evaluate(text),
        number => number,
    }
}

/// `zero` and `one` are the type's own words for false and true.
fn as_truth(literal: &Literal, zero: &str, one: &str) -> Option<bool> {
    let text = literal.text.trim();
    if text == zero.trim() {
        Some(false)
    } else if text == one.trim() {
        Some(true)
    } else {
        number::boolean(text)
    }
}

fn label_help(wrong: &str, labels: &[Label]) -> String {
    let names = || labels.iter().map(|label| label.name.as_str());
    match nearest(wrong, names()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("its labels are {}", names().take(MOST_LISTED).collect::<Vec<_>>().join(", ")),
    }
}
