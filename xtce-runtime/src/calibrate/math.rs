use core::num::NonZeroU64;

use crate::CalibrationError;
use crate::float::parts::Parts;

macro_rules! operators {
    ($($name:ident $symbol:literal $pops:literal $pushes:literal $doc:literal,)*) => {
        /// An operator of a [`MathOperation`]. `y` is the top of the stack, and `x` is under it.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Operator {
            $(#[doc = $doc] $name,)*
        }

        impl Operator {
            /// The operator that XTCE writes as `symbol`.
            #[doc(hidden)]
            #[must_use]
            pub fn from_symbol(symbol: &str) -> Option<Self> {
                match symbol {
                    $($symbol => Some(Self::$name),)*
                    _ => None,
                }
            }

            /// How many values it takes from the stack, and how many it leaves.
            #[doc(hidden)]
            #[must_use]
            pub const fn arity(self) -> (usize, usize) {
                match self {
                    $(Self::$name => ($pops, $pushes),)*
                }
            }
        }
    };
}

operators! {
    Add "+" 2 1 "`x + y`",
    Subtract "-" 2 1 "`x - y`",
    Multiply "*" 2 1 "`x * y`",
    Divide "/" 2 1 "`x / y`",
    Remainder "%" 2 1 "The remainder of `x / y`, with the sign of `x`.",
    Power "^" 2 1 "`x` to the power `y`.",
    ReversePower "y^x" 2 1 "`y` to the power `x`.",
    Ln "ln" 1 1 "The natural logarithm.",
    Log "log" 1 1 "The logarithm to base 10.",
    Exp "e^x" 1 1 "e to the power `y`.",
    Reciprocal "1/x" 1 1 "`1 / y`",
    Factorial "x!" 1 1 "The factorial of a whole number.",
    Tan "tan" 1 1 "The tangent, of radians.",
    Cos "cos" 1 1 "The cosine, of radians.",
    Sin "sin" 1 1 "The sine, of radians.",
    Atan "atan" 1 1 "The arctangent.",
    Atan2 "atan2" 2 1 "The angle of the point (`x`, `y`).",
    Acos "acos" 1 1 "The arccosine.",
    Asin "asin" 1 1 "The arcsine.",
    Tanh "tanh" 1 1 "The hyperbolic tangent.",
    Cosh "cosh" 1 1 "The hyperbolic cosine.",
    Sinh "sinh" 1 1 "The hyperbolic sine.",
    Atanh "atanh" 1 1 "The inverse hyperbolic tangent.",
    Acosh "acosh" 1 1 "The inverse hyperbolic cosine.",
    Asinh "asinh" 1 1 "The inverse hyperbolic sine.",
    Swap "swap" 2 2 "Exchanges `x` and `y`.",
    Drop "drop" 1 0 "Removes `y`.",
    Dup "dup" 1 2 "Pushes `y` again.",
    Over "over" 2 3 "Pushes `x` again.",
    ShiftLeft "<<" 2 1 "`x << y`, of integer parts.",
    ShiftRight ">>" 2 1 "`x >> y`, of integer parts, keeping the sign.",
    BitAnd "&" 2 1 "`x & y`, of integer parts.",
    BitOr "|" 2 1 "`x | y`, of integer parts.",
    BitXor "xor" 2 1 "`x ^ y`, of integer parts.",
    BitNot "~" 1 1 "The complement of the integer part.",
    And "&&" 2 1 "1 if neither is 0.",
    Or "||" 2 1 "1 unless both are 0.",
    Not "!" 1 1 "1 if `y` is 0.",
    Abs "abs" 1 1 "The absolute value.",
    Quotient "div" 2 1 "The Euclidean quotient of `x / y`.",
    Truncate "int" 1 1 "The integer part.",
    Greater ">" 2 1 "1 if `x > y`.",
    GreaterOrEqual ">=" 2 1 "1 if `x >= y`.",
    Less "<" 2 1 "1 if `x < y`.",
    LessOrEqual "<=" 2 1 "1 if `x <= y`.",
    Equal "==" 2 1 "1 if `x == y`.",
    NotEqual "!=" 2 1 "1 if `x != y`.",
    Min "min" 2 1 "The lesser.",
    Max "max" 2 1 "The greater.",
}

impl Operator {
    /// The result of an operator that leaves one value, or NaN where there is none.
    fn evaluate(self, x: f64, y: f64) -> f64 {
        let truth = |holds: bool| f64::from(u8::from(holds));
        let (i, j) = (x as i128, y as i128);
        let shift = u32::try_from(j).ok().filter(|&shift| shift < 64);
        match self {
            Self::Add => x + y,
            Self::Subtract => x - y,
            Self::Multiply => x * y,
            Self::Divide => x / y,
            Self::Remainder => remainder(x, y),
            Self::Power => libm::pow(x, y),
            Self::ReversePower => libm::pow(y, x),
            Self::Ln => libm::log(y),
            Self::Log => libm::log10(y),
            Self::Exp => libm::exp(y),
            Self::Reciprocal => 1.0 / y,
            Self::Factorial if (0..=170).contains(&j) && j as f64 == y => {
                (0..j as u8).map(|factor| f64::from(factor) + 1.0).product()
            }
            Self::Tan => libm::tan(y),
            Self::Cos => libm::cos(y),
            Self::Sin => libm::sin(y),
            Self::Atan => libm::atan(y),
            Self::Atan2 if x != 0.0 || y != 0.0 => libm::atan2(y, x),
            Self::Acos => libm::acos(y),
            Self::Asin => libm::asin(y),
            Self::Tanh => libm::tanh(y),
            Self::Cosh => libm::cosh(y),
            Self::Sinh => libm::sinh(y),
            Self::Atanh => libm::atanh(y),
            Self::Acosh => libm::acosh(y),
            Self::Asinh => libm::asinh(y),
            Self::ShiftLeft => shift.map_or(f64::NAN, |by| libm::trunc(x) * 1u64.wrapping_shl(by) as f64),
            Self::ShiftRight => shift.map_or(f64::NAN, |by| i.wrapping_shr(by) as f64),
            Self::BitAnd => (i & j) as f64,
            Self::BitOr => (i | j) as f64,
            Self::BitXor => (i ^ j) as f64,
            Self::BitNot => !j as f64,
            Self::And => truth(x != 0.0 && y != 0.0),
            Self::Or => truth(x != 0.0 || y != 0.0),
            Self::Not => truth(y == 0.0),
            Self::Abs => y.abs(),
            Self::Quotient => libm::floor(x / y.abs()) * y.signum(),
            Self::Truncate => libm::trunc(y),
            Self::Greater => truth(x > y),
            Self::GreaterOrEqual => truth(x >= y),
            Self::Less => truth(x < y),
            Self::LessOrEqual => truth(x <= y),
            Self::Equal => truth(x == y),
            Self::NotEqual => truth(x != y),
            Self::Min => x.min(y),
            Self::Max => x.max(y),
            Self::Factorial | Self::Atan2 | Self::Swap | Self::Drop | Self::Dup | Self::Over => f64::NAN,
        }
    }
}

/// A step of a [`MathOperation`].
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Step {
    /// Pushes a constant.
    Value(f64),
    /// Pushes the input of this index.
    Input(usize),
    /// Applies an operator.
    Apply(Operator),
}

/// A calculation in postfix form.
///
/// ```
/// use xtce_runtime::calibrate::{MathOperation, Operator, Step};
///
/// let half = MathOperation::new(&[Step::Input(0), Step::Value(2.0), Step::Apply(Operator::Divide)]);
/// assert_eq!(half.apply(&[9.0]), Ok(4.5));
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct MathOperation<'a> {
    steps: &'a [Step],
}

impl<'a> MathOperation<'a> {
    /// The most values that the stack holds at once.
    pub const MAX_DEPTH: usize = 32;

    /// The calculation of these steps.
    #[must_use]
    pub const fn new(steps: &'a [Step]) -> Self {
        Self { steps }
    }

    /// The value on top of the stack after the last step.
    ///
    /// # Errors
    /// If a step has no finite result, an input is missing, or the stack runs out or over.
    pub fn apply(&self, inputs: &[f64]) -> Result<f64, CalibrationError> {
        self.run(inputs).ok_or(CalibrationError::Undefined)
    }

    fn run(&self, inputs: &[f64]) -> Option<f64> {
        let mut stack = Stack { values: [0.0; MathOperation::MAX_DEPTH], len: 0 };
        for step in self.steps {
            match *step {
                Step::Value(value) => stack.push(&[value])?,
                Step::Input(index) => stack.push(&[*inputs.get(index)?])?,
                Step::Apply(operator) => {
                    let y = stack.pop()?;
                    let x = if operator.arity().0 == 2 { stack.pop()? } else { 0.0 };
                    match operator {
                        Operator::Swap => stack.push(&[y, x])?,
                        Operator::Drop => {}
                        Operator::Dup => stack.push(&[y, y])?,
                        Operator::Over => stack.push(&[x, y, x])?,
                        _ => stack.push(&[operator.evaluate(x, y)])?,
                    }
                }
            }
        }
        stack.pop()
    }
}

struct Stack {
    values: [f64; MathOperation::MAX_DEPTH],
    len: usize,
}

impl Stack {
    fn push(&mut self, values: &[f64]) -> Option<()> {
        for &value in values {
            *self.values.get_mut(self.len)? = value.is_finite().then_some(value)?;
            self.len = self.len.wrapping_add(1);
        }
        Some(())
    }

    fn pop(&mut self) -> Option<f64> {
        self.len = self.len.checked_sub(1)?;
        self.values.get(self.len).copied()
    }
}

/// C's `fmod`, which is exact. That of `libm` keeps a path to a panic.
pub(crate) fn remainder(dividend: f64, divisor: f64) -> f64 {
    let (Some(mut left), Some(unit)) = (Parts::of(dividend), Parts::of(divisor)) else {
        return if dividend.is_finite() && divisor.is_infinite() { dividend } else { f64::NAN };
    };
    if dividend.abs() < divisor.abs() {
        return dividend;
    }
    let Some(modulus) = NonZeroU64::new(unit.significand as u64) else { return f64::NAN };
    let doublings = unit.exponent..left.exponent;
    let rest = doublings.fold(left.significand as u64 % modulus, |rest, _| (rest << 1) % modulus);
    (left.significand, left.exponent) = (rest.into(), unit.exponent);
    left.to_f64()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_remainder_is_that_of_core() {
        let sizes = [0.0, 5e-324, 3e-310, 0.1, 1.0, 2.5, 7.0, 1e17, f64::MAX, f64::INFINITY, f64::NAN];
        let values = || sizes.into_iter().flat_map(|size| [size, -size]);
        for (x, y) in values().flat_map(|x| values().map(move |y| (x, y))) {
            let (ours, theirs) = (super::remainder(x, y), x % y);
            assert!(ours.to_bits() == theirs.to_bits() || (ours.is_nan() && theirs.is_nan()), "{x} % {y}");
        }
    }
}
