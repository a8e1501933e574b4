//! Works a count backwards, so that packing can compute the field that it reads.

use syn::{BinOp, Expr, parse_quote};

use super::expressions::{field_name, names_in};
use crate::macros::ty::last_name;
use crate::syntax::{self, unwrapped};

/// The greatest coefficient of a [`Line`]. The layout follows these exactly.
const MOST_COEFFICIENT: i64 = 1 << 32;

/// A field times a slope plus an intercept.
pub(super) struct Line {
    /// `None` for a constant, whose value is the intercept.
    pub(super) field: Option<String>,
    pub(super) slope: i64,
    pub(super) intercept: i64,
}

impl Line {
    /// `None` unless the expression is a line over a field for which `is_integer` holds.
    /// A division is none, since it rounds.
    pub(super) fn of(expression: &Expr, is_integer: &dyn Fn(&str) -> bool) -> Option<Self> {
        match unwrapped(expression) {
            Expr::Cast(cast) if last_name(&cast.ty) == "usize" => {
                Self::of(&cast.expr, is_integer).filter(|line| line.slope == 1 && line.intercept == 0)
            }
            Expr::Lit(_) => Self { field: None, slope: 0, intercept: 0 }.plus(syntax::integer(expression)?),
            Expr::Binary(binary) => {
                let left = Self::of(&binary.left, is_integer)?;
                let right = Self::of(&binary.right, is_integer)?;
                match (left.constant(), binary.op, right.constant()) {
                    (_, BinOp::Add(_), Some(term)) => left.plus(term),
                    (Some(term), BinOp::Add(_), _) => right.plus(term),
                    (_, BinOp::Sub(_), Some(term)) => left.plus(-term),
                    (_, BinOp::Mul(_), Some(factor)) => left.times(factor),
                    (Some(factor), BinOp::Mul(_), _) => right.times(factor),
                    _ => None,
                }
            }
            other => {
                let name = field_name(other).filter(|name| is_integer(name))?;
                Some(Self { field: Some(name), slope: 1, intercept: 0 })
            }
        }
    }

    fn constant(&self) -> Option<i64> {
        self.field.is_none().then_some(self.intercept)
    }

    fn plus(self, term: i64) -> Option<Self> {
        Some(Self { intercept: small(self.intercept.checked_add(term))?, ..self })
    }

    pub(super) fn times(self, factor: i64) -> Option<Self> {
        let slope = small(self.slope.checked_mul(factor))?;
        Some(Self { slope, intercept: small(self.intercept.checked_mul(factor))?, ..self })
    }
}

fn small(coefficient: Option<i64>) -> Option<i64> {
    coefficient.filter(|coefficient| (-MOST_COEFFICIENT..=MOST_COEFFICIENT).contains(coefficient))
}

/// A value of `field` for which `expression` gives `_argument`, if there is any. Packing then tries it.
///
/// Where a division leaves a choice, it is the value that divides exactly.
pub(super) fn inverse(expression: &Expr, field: &str) -> Option<Expr> {
    undo(expression, field, parse_quote!(_argument))
}

fn undo(expression: &Expr, field: &str, result: Expr) -> Option<Expr> {
    let reads_field = |part: &Expr| names_in(part).iter().any(|(name, _)| name == field);
    match unwrapped(expression) {
        Expr::Cast(cast) => undo(&cast.expr, field, result),
        Expr::MethodCall(call) if call.method == "div_ceil" && !call.args.iter().any(reads_field) => {
            let divisor = call.args.first()?;
            undo(&call.receiver, field, parse_quote!((#result * (#divisor))))
        }
        Expr::Binary(binary) if !reads_field(&binary.right) => {
            let other = &binary.right;
            let (inner, result) = match binary.op {
                BinOp::Add(_) => (&*binary.left, parse_quote!((#result - (#other)))),
                BinOp::Sub(_) => (&*binary.left, parse_quote!((#result + (#other)))),
                BinOp::Mul(_) => (&*binary.left, parse_quote!((#result / (#other)))),
                BinOp::Div(_) => {
                    (without_rounding_up(&binary.left, other), parse_quote!((#result * (#other))))
                }
                BinOp::Shl(_) => (&*binary.left, parse_quote!((#result >> (#other)))),
                BinOp::Shr(_) => (&*binary.left, parse_quote!((#result << (#other)))),
                _ => return None,
            };
            undo(inner, field, result)
        }
        Expr::Binary(binary) if !reads_field(&binary.left) => {
            let other = &binary.left;
            let result = match binary.op {
                BinOp::Add(_) => parse_quote!((#result - (#other))),
                BinOp::Sub(_) => parse_quote!(((#other) - #result)),
                BinOp::Mul(_) => parse_quote!((#result / (#other))),
                _ => return None,
            };
            undo(&binary.right, field, result)
        }
        other => (field_name(other)? == field).then_some(result),
    }
}

/// The `bits` in `(bits + 7) / 8`, where whole bytes stand for a multiple of 8 and not for 7 less.
fn without_rounding_up<'d>(dividend: &'d Expr, divisor: &Expr) -> &'d Expr {
    if let Expr::Binary(sum) = unwrapped(dividend)
        && matches!(sum.op, BinOp::Add(_))
        && let Some(divisor) = syntax::integer::<i64>(divisor)
        && syntax::integer::<i128>(&sum.right) == Some(i128::from(divisor) - 1)
    {
        return &sum.left;
    }
    dividend
}
