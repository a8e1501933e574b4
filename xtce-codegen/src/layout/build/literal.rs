//! What a literal means for the entry that it is compared with, assigned to or starts as.

use xtce_runtime::Text;
use xtce_runtime::calibrate::nearest_raw;

use super::Planner;
use crate::diagnostic::{Code, nearest};
use crate::layout::Value;
use crate::layout::plan::{Kind, NodeId};
use crate::model::literal::{number, time};
use crate::model::{Indexing, Literal, Meaning, Number, Reading, Scalar, Size, Wire};

pub(crate) enum Parsed {
    Raw(Value),
    Engineering(f64),
    /// The truth value that any number but zero stands for.
    Nonzero,
    /// The ranges of the labels of that name.
    Labelled(Vec<(i128, i128)>),
}

/// Why a literal cannot be used, and perhaps what was meant.
pub(crate) struct Unusable(String, Option<String>);

type Reason<T> = Result<T, Unusable>;

impl Planner<'_, '_> {
    pub(crate) fn report(&mut self, Unusable(message, help): Unusable, literal: &Literal) {
        self.error(Code::BadLiteral, literal.span, message).help.splice(0..0, help);
    }

    /// With `must_fit`, a value that the entry cannot hold is unusable.
    pub(crate) fn parse(&mut self, node: NodeId, literal: &Literal, must_fit: bool) -> Reason<Parsed> {
        let label = self.plan[node].name.clone();
        let text = literal.text.trim();
        let unusable = |what: &str| Unusable(format!("`{text}` {what} `{label}`"), None);
        let scalar = self.scalar(node).ok_or_else(|| unusable("is no value for"))?;
        let is_text = scalar.is_text();
        let as_number = || {
            Number::parse(text).or_else(|| {
                crate::model::literal::arithmetic::evaluate(text)
                    .filter(|_| literal.reading == Reading::Labelled)
            })
        };
        let is_raw = literal.reading == Reading::Raw && (is_text || as_number().is_some());
        let parsed = match &scalar.meaning {
            Meaning::Enumerated(id) if !is_raw => {
                let labels = &self.model[*id].labels;
                let ranges: Vec<_> = labels
                    .iter()
                    .filter(|label| label.name.trim() == text)
                    .map(|label| (label.first, label.last))
                    .collect();
                match number::integer(text).and_then(|value| {
                    labels.iter().find(|label| (label.first..=label.last).contains(&value)).zip(Some(value))
                }) {
                    _ if is_text && !ranges.is_empty() => Parsed::Raw(Value::Text(literal.text.clone())),
                    _ if !ranges.is_empty() => Parsed::Labelled(ranges),
                    Some((listed, value)) if !is_text => {
                        let message = format!(
                            "`{text}` is no label of `{label}`, and is read as the value of `{}`",
                            listed.name
                        );
                        self.session.faults.warning(Code::Slip, literal.span, message);
                        Parsed::Raw(Value::integer(value))
                    }
                    _ => {
                        let meant = nearest(text, labels.iter().map(|label| label.name.as_str()));
                        let listed = || {
                            format!(
                                "its labels are {}",
                                labels
                                    .iter()
                                    .take(12)
                                    .map(|label| &*label.name)
                                    .collect::<Vec<_>>()
                                    .join(", ")
                            )
                        };
                        return Err(Unusable(
                            unusable("is no label of").0,
                            Some(meant.map_or_else(listed, |meant| format!("did you mean `{meant}`?"))),
                        ));
                    }
                }
            }
            Meaning::Boolean { zero, one, inverted } if !is_raw => {
                let truth = [(zero, false), (one, true)]
                    .into_iter()
                    .find(|(word, _)| word.trim() == text)
                    .map(|(_, truth)| truth);
                match truth
                    .or_else(|| number::boolean(text))
                    .ok_or_else(|| unusable(&format!("is neither `{zero}` nor `{one}`, the values of")))?
                {
                    truth if is_text => Parsed::Raw(Value::Text(if truth { one } else { zero }.clone())),
                    truth if truth != *inverted => Parsed::Nonzero,
                    _ => Parsed::Raw(Value::integer(0)),
                }
            }
            meaning if (is_text && (is_raw || *meaning == Meaning::Plain)) => {
                Parsed::Raw(Value::Text(literal.text.clone()))
            }
            _ if !is_text && !scalar.wire.is_number() => Parsed::Raw(Value::Bytes(
                number::hex(text).ok_or_else(|| unusable("is not hexadecimal digits, for"))?,
            )),
            _ => {
                let value = as_number()
                    .or_else(|| time::parse(text, &scalar).map(Number::Float))
                    .ok_or_else(|| {
                        Unusable(
                            unusable("is not a number, for").0,
                            text.contains(',').then(|| "write a decimal point, and no comma".to_owned()),
                        )
                    })?;
                let is_engineering =
                    is_text || (literal.reading == Reading::Calibrated && scalar.is_calibrated());
                if is_engineering {
                    Parsed::Engineering(value.to_f64())
                } else {
                    Parsed::Raw(Value::Number(value))
                }
            }
        };
        match parsed {
            Parsed::Raw(value) => match fit(&scalar, value.clone()) {
                Ok(fitted) => Ok(Parsed::Raw(fitted)),
                Err(room) if must_fit => {
                    Err(Unusable(format!("`{text}` does not fit `{label}`, which holds {room}"), None))
                }
                Err(_) => Ok(Parsed::Raw(value)),
            },
            _ => Ok(parsed),
        }
    }

    /// The raw value to send for a literal.
    pub(crate) fn value(&mut self, node: NodeId, literal: &Literal) -> Reason<Value> {
        let (text, label) = (literal.text.trim(), self.plan[node].name.clone());
        if let Kind::Array(array) = &self.plan[node].kind {
            let (element, count) = (array.element, array.fixed_count());
            let items = split(literal, '[', ']')
                .filter(|items| count.is_none_or(|count| count == items.len() as u64));
            let items = items.ok_or_else(|| {
                Unusable(format!("`{text}` is not a list of the length of `{label}`"), None)
            })?;
            return items
                .iter()
                .map(|item| self.value(element, &unquoted(item)))
                .collect::<Reason<_>>()
                .map(Value::List);
        }
        let (parsed, Some(scalar)) = (self.parse(node, literal, true)?, self.scalar(node)) else {
            return Err(Unusable(String::new(), None));
        };
        let raw = match parsed {
            Parsed::Raw(value) => Some(value),
            Parsed::Nonzero => Some(Value::integer(1)),
            Parsed::Labelled(ranges) => Some(Value::integer(ranges[0].0)),
            Parsed::Engineering(value) => uncalibrate(&scalar, value),
        };
        raw.and_then(|raw| fit(&scalar, raw).ok())
            .ok_or_else(|| Unusable(format!("no raw value of `{label}` stands for `{text}`"), None))
    }

    /// Hands `set` each node that a literal gives a value to.
    pub(crate) fn distribute(
        &mut self,
        node: NodeId,
        literal: &Literal,
        set: &mut dyn FnMut(&mut Self, NodeId, Value),
    ) -> Reason<()> {
        match &self.plan[node].kind {
            Kind::Missing => Ok(()),
            Kind::Optional { inner, .. } => self.distribute(*inner, literal, set),
            Kind::Array(array)
                if array.indexing == Indexing::Repeated || split(literal, '[', ']').is_none() =>
            {
                self.distribute(array.element, literal, set)
            }
            Kind::Group(_) | Kind::Nested(_) => {
                let label = self.plan[node].name.clone();
                let unusable = || {
                    Unusable(
                        format!(
                            "`{}` does not give members of `{label}` as {{\"name\": value}}",
                            literal.text
                        ),
                        None,
                    )
                };
                self.open(node);
                for item in split(literal, '{', '}').ok_or_else(unusable)? {
                    let (name, value) = pair(&item).ok_or_else(unusable)?;
                    let is_named = |member: &NodeId| {
                        self.plan[*member].entry.is_some_and(|entry| self.model[entry].named.name == name)
                    };
                    let member =
                        self.plan.members(node).iter().copied().find(is_named).ok_or_else(unusable)?;
                    self.distribute(member, &value, set)?;
                }
                Ok(())
            }
            _ => self.value(node, literal).map(|value| set(self, node, value)),
        }
    }

    /// Returns the nodes that are now pinned.
    pub(crate) fn pin(&mut self, node: NodeId, literal: &Literal) -> Vec<NodeId> {
        let mut pinned = Vec::new();
        let result = self.distribute(node, literal, &mut |planner, node, value| {
            if planner.plan[node].pinned.as_ref().is_some_and(|earlier| *earlier != value) {
                planner.error(
                    Code::BadLiteral,
                    literal.span,
                    format!("`{}` already has another value, from a base", planner.plan[node].name),
                );
            }
            if planner.scalar(node).is_some_and(|scalar| {
                !scalar.valid.iter().all(|limit| super::defaults::is_within(&scalar, limit, &value))
            }) {
                let message = format!(
                    "`{}` is outside the valid range of `{}`, and is sent all the same",
                    literal.text, planner.plan[node].name
                );
                planner.session.faults.warning(Code::Slip, literal.span, message);
            }
            planner.plan[node].pinned = Some(value);
            pinned.push(node);
        });
        result.unwrap_or_else(|unusable| self.report(unusable, literal));
        pinned
    }

    pub(crate) fn initialise(&mut self, node: NodeId, literal: &Literal) {
        if let Err(Unusable(message, help)) = self
            .distribute(node, literal, &mut |planner, node, value| planner.plan[node].initial = Some(value))
        {
            let fault = self.session.faults.warning(
                Code::UnusableInitialValue,
                literal.span,
                format!("this initial value is not used: {message}"),
            );
            fault.help.extend(help);
        }
    }
}

/// The raw value whose engineering value is nearest to `value`.
pub(crate) fn uncalibrate(scalar: &Scalar, value: f64) -> Option<Value> {
    let raw = match (&scalar.calibration.default, &scalar.calibration.contexts[..]) {
        (Some(calibrator), []) => calibrator.invert(value, scalar.domain(calibrator))?,
        (None, []) => value,
        _ => return None,
    };
    Some(match (scalar.wire.range(), &scalar.meaning) {
        (Some((least, most)), _) => Value::integer(nearest_raw(raw, least..=most).ok()?),
        (_, Meaning::Spelled { is_integer: true }) => Value::Text(raw.round().to_string()),
        (_, Meaning::Spelled { is_integer: false }) => Value::Text(raw.to_string()),
        _ => Value::Number(Number::Float(raw)),
    })
}

/// The value as the wire would give it back, or what the wire holds instead.
pub(crate) fn fit(scalar: &Scalar, value: Value) -> Result<Value, String> {
    let room = match scalar.wire.size() {
        Some(
            Size::Fixed(bits)
            | Size::AtMost(bits)
            | Size::Dynamic { max: Some(bits), .. }
            | Size::Delimited { max: Some(bits), .. },
        ) => *bits,
        _ => u64::MAX,
    };
    match (&scalar.wire, value) {
        (Wire::Float { format, .. }, Value::Number(number)) => format
            .round(number.to_f64())
            .map(|rounded| Value::Number(Number::Float(rounded)))
            .ok_or_else(|| "no number so large".into()),
        (wire, Value::Number(number)) => match wire.range() {
            Some((least, most)) => {
                let whole =
                    number::integer(&number.to_string()).filter(|whole| (least..=most).contains(whole));
                whole.map(Value::integer).ok_or_else(|| format!("whole numbers from {least} to {most}"))
            }
            None => Ok(Value::Number(Number::Float(number.to_f64()))),
        },
        (Wire::Text { charset, ending, .. }, Value::Text(text)) => {
            let (mut bytes, capacity) = (0, room.saturating_sub(ending.tag_bits()) / 8);
            let encoded = xtce_runtime::__private::encoded(Text::new(&text), *charset, &mut |_| bytes += 1);
            encoded
                .filter(|()| bytes <= capacity)
                .map(|()| Value::Text(text))
                .ok_or_else(|| format!("up to {capacity} bytes of {charset:?} text"))
        }
        (wire, Value::Bytes(bytes)) => {
            let fits = match wire.fixed_bits() {
                Some(bits) => {
                    bytes.len() as u64 == bits.div_ceil(8)
                        && xtce_runtime::__private::exact_front(&bytes, bits as usize).is_some()
                }
                None => bytes.len() as u64 * 8 <= room,
            };
            if fits { Ok(Value::Bytes(bytes)) } else { Err(format!("{room} bits")) }
        }
        (_, value) => Ok(value),
    }
}

/// The items of a JSON-like list or object.
fn split(literal: &Literal, open: char, close: char) -> Option<Vec<Literal>> {
    let inner = literal.text.trim().strip_prefix(open)?.strip_suffix(close)?;
    let (mut items, mut depth, mut quote) = (vec![String::new()], 0i32, None);
    for c in inner.chars() {
        match (c, quote) {
            (',', None) if depth == 0 => {
                items.push(String::new());
                continue;
            }
            ('"' | '\'', None) => quote = Some(c),
            (_, Some(open)) if c == open => quote = None,
            ('[' | '{', None) => depth += 1,
            (']' | '}', None) => depth -= 1,
            _ => {}
        }
        items.last_mut()?.push(c);
    }
    let items = items.into_iter().filter(|item| !item.trim().is_empty());
    Some(items.map(|text| Literal { text, reading: literal.reading, span: literal.span }).collect())
}

fn unquote(text: &str) -> &str {
    let text = text.trim();
    ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(text)
}

fn unquoted(literal: &Literal) -> Literal {
    Literal { text: unquote(&literal.text).to_owned(), ..*literal }
}

fn pair(item: &Literal) -> Option<(&str, Literal)> {
    let (name, value) = item.text.split_once(':')?;
    Some((unquote(name), Literal { text: unquote(value).to_owned(), ..*item }))
}

/// The value that an aggregate's literal gives to one member.
pub(crate) fn member(whole: &Literal, name: &str) -> Option<Literal> {
    split(whole, '{', '}')?
        .iter()
        .filter_map(pair)
        .find(|(member, _)| *member == name)
        .map(|(_, value)| value)
}
