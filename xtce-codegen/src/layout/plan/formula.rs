//! Conditions and quantities, once their references are nodes and their literals are values.

use std::cmp::Ordering;
use std::fmt;

use xtce_runtime::__private as runtime;

use super::NodeId;
use crate::model::{Extent, Number, Operator};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Value {
    Number(Number),
    Text(String),
    Bytes(Vec<u8>),
    List(Vec<Value>),
}

impl Value {
    pub(crate) fn integer(value: i128) -> Self {
        Self::Number(Number::Integer(value))
    }

    pub(crate) fn float(value: f64) -> Self {
        Self::Number(Number::Float(value))
    }

    pub(crate) fn as_integer(&self) -> Option<i128> {
        if let Self::Number(Number::Integer(value)) = self { Some(*value) } else { None }
    }

    fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a.partial_cmp(b),
            (Self::Text(a), Self::Text(b)) => a.partial_cmp(b),
            (Self::Bytes(a), Self::Bytes(b)) => a.partial_cmp(b),
            _ => None,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_SHOWN: usize = 16;
        let more = |len: usize| if len > MOST_SHOWN { "…" } else { "" };
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => write!(f, "{text:?}"),
            Self::Bytes(bytes) => {
                let digits: String =
                    bytes.iter().take(MOST_SHOWN).map(|byte| format!("{byte:02X}")).collect();
                write!(f, "0x{digits}{}", more(bytes.len()))
            }
            Self::List(values) => {
                let shown: Vec<_> = values.iter().take(MOST_SHOWN).map(Self::to_string).collect();
                write!(f, "[{}{}]", shown.join(", "), more(values.len()))
            }
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Operand {
    pub(crate) node: NodeId,
    /// Set only where calibration makes a difference.
    pub(crate) calibrated: bool,
}

impl Operand {
    pub(crate) fn raw(node: NodeId) -> Self {
        Self { node, calibrated: false }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Test {
    Const(bool),
    All(Vec<Test>),
    Any(Vec<Test>),
    Not(Box<Test>),
    Is(Operand, Operator, Value),
    Between(Operand, Operator, Operand),
    /// The user's function, and its inputs.
    Call(String, Vec<Operand>),
    /// The user's Rust expression of this index.
    Code(usize),
}

/// What is known of operands when the code is generated.
pub(crate) type Known<'k> = &'k dyn Fn(Operand) -> Option<Value>;

impl Test {
    pub(crate) fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut kept = Vec::new();
        for part in parts {
            match part {
                Self::Const(true) => {}
                Self::Const(false) => return part,
                Self::All(inner) => kept.extend(inner),
                _ => kept.push(part),
            }
        }
        match kept.len() {
            0 => Self::Const(true),
            1 => kept.remove(0),
            _ => Self::All(kept),
        }
    }

    pub(crate) fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut kept = Vec::new();
        for part in parts {
            match part {
                Self::Const(false) => {}
                Self::Const(true) => return part,
                Self::Any(inner) => kept.extend(inner),
                _ => kept.push(part),
            }
        }
        match kept.len() {
            0 => Self::Const(false),
            1 => kept.remove(0),
            _ => Self::Any(kept),
        }
    }

    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Const(holds) => Self::Const(!holds),
            test => Self::Not(Box::new(test)),
        }
    }

    pub(crate) fn conjuncts(&self) -> &[Self] {
        match self {
            Self::Const(true) => &[],
            Self::All(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    pub(crate) fn operands(&self, found: &mut Vec<Operand>) {
        match self {
            Self::Const(_) | Self::Code(_) => {}
            Self::All(parts) | Self::Any(parts) => {
                for part in parts {
                    part.operands(found);
                }
            }
            Self::Not(inner) => inner.operands(found),
            Self::Is(operand, ..) => found.push(*operand),
            Self::Between(left, _, right) => found.extend([left, right]),
            Self::Call(_, inputs) => found.extend(inputs),
        }
    }

    pub(crate) fn operand_list(&self) -> Vec<Operand> {
        let mut operands = Vec::new();
        self.operands(&mut operands);
        operands
    }

    /// The test with all that is known worked out.
    pub(crate) fn simplified(&self, known: Known<'_>) -> Self {
        let decide = |left: Option<Value>, operator: &Operator, right: Option<&Value>| match left.zip(right) {
            Some((left, right)) => Self::Const(operator.holds(left.compare(right))),
            None => self.clone(),
        };
        match self {
            Self::All(parts) => Self::all(parts.iter().map(|part| part.simplified(known))),
            Self::Any(parts) => Self::any(parts.iter().map(|part| part.simplified(known))),
            Self::Not(inner) => inner.simplified(known).negated(),
            Self::Is(left, operator, right) => decide(known(*left), operator, Some(right)),
            Self::Between(left, operator, right) => decide(known(*left), operator, known(*right).as_ref()),
            Self::Const(_) | Self::Call(..) | Self::Code(_) => self.clone(),
        }
    }
}

/// (`slope` × x + `intercept`) / `divisor`, in exact arithmetic.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Line {
    pub(crate) slope: i64,
    pub(crate) intercept: i64,
    pub(crate) divisor: i64,
}

impl Line {
    /// The line with these coefficients, if they are simple fractions.
    pub(crate) fn exact(slope: f64, intercept: f64) -> Option<Self> {
        (1..=64).chain([100, 128, 256, 1000]).find_map(|divisor| {
            let scaled = |value: f64| {
                Some(value * divisor as f64)
                    .filter(|scaled| scaled.fract() == 0.0 && scaled.abs() < 2f64.powi(40))
            };
            Some(Self { slope: scaled(slope)? as i64, intercept: scaled(intercept)? as i64, divisor })
        })
    }

    pub(crate) fn apply(self, value: i128) -> Option<i128> {
        runtime::linear(value, self.slope, self.intercept, self.divisor)
    }

    pub(crate) fn solve(self, amount: usize) -> Option<i128> {
        runtime::solve(amount, self.slope, self.intercept, self.divisor)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Amount {
    Fixed(i64),
    /// Of an integer's raw value.
    Linear(NodeId, Line),
    /// Of any other number. The result must be whole.
    Real {
        of: Operand,
        slope: f64,
        intercept: f64,
    },
    Lookup(Vec<(Test, i64)>, Option<i64>),
    Span(Box<Amount>, Box<Amount>),
    Code {
        index: usize,
        unit: i64,
    },
    Open(Extent),
    /// It depends on what holds this aggregate, or on something broken.
    Unknown,
}

impl Amount {
    pub(crate) fn fixed(&self) -> Option<i64> {
        if let Self::Fixed(value) = self { Some(*value) } else { None }
    }

    pub(crate) fn operands(&self, found: &mut Vec<Operand>) {
        match self {
            Self::Fixed(_) | Self::Code { .. } | Self::Open(_) | Self::Unknown => {}
            Self::Linear(node, _) => found.push(Operand::raw(*node)),
            Self::Real { of, .. } => found.push(*of),
            Self::Lookup(rows, _) => {
                for (test, _) in rows {
                    test.operands(found);
                }
            }
            Self::Span(first, last) => {
                first.operands(found);
                last.operands(found);
            }
        }
    }

    /// This amount times `factor`, modulo 8, if that is always the same.
    pub(crate) fn phase(&self, factor: u64) -> Option<u8> {
        if factor % 8 == 0 {
            return Some(0);
        }
        let phase = |value: i64| (value.rem_euclid(8) as u64 * (factor % 8) % 8) as u8;
        match self {
            Self::Fixed(value) => Some(phase(*value)),
            Self::Linear(_, line) if line.divisor == 1 && phase(line.slope) == 0 => {
                Some(phase(line.intercept))
            }
            Self::Code { unit, .. } if phase(*unit) == 0 => Some(0),
            Self::Code { .. } | Self::Open(_) | Self::Real { .. } | Self::Linear(..) | Self::Span(..) => None,
            Self::Lookup(rows, default) => {
                let mut phases =
                    rows.iter().map(|(_, value)| value).chain(default).map(|&value| phase(value));
                let first = phases.next().unwrap_or(0);
                phases.all(|other| other == first).then_some(first)
            }
            Self::Unknown => Some(0),
        }
    }

    pub(crate) fn evaluate(&self, known: Known<'_>) -> Option<i128> {
        match self {
            Self::Fixed(value) => Some((*value).into()),
            Self::Linear(node, line) => line.apply(known(Operand::raw(*node))?.as_integer()?),
            Self::Real { of, slope, intercept } => match known(*of)? {
                Value::Number(value) => runtime::whole(Some(value.to_f64() * slope + intercept)),
                _ => None,
            },
            Self::Lookup(rows, default) => {
                let row = rows.iter().find(|(test, _)| test.simplified(known) == Test::Const(true));
                row.map(|(_, value)| *value).or(*default).map(i128::from)
            }
            Self::Span(first, last) => runtime::span(first.evaluate(known), last.evaluate(known)),
            Self::Code { .. } | Self::Open(_) | Self::Unknown => None,
        }
    }
}
