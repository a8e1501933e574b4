//! The Rust expressions in `count` and `cond`, which may use the fields before theirs.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{BinOp, Expr, ExprGroup, ExprParen, ExprUnary, UnOp};

use super::member_name;
use crate::diagnostic::Code;
use crate::emit::user::expression::substitute;
use crate::macros::Report;
use crate::macros::attributes::Setting;
use crate::macros::ty::{Shape, last_name};
use crate::model::{Condition, Quantity, Reading, Reference};
use crate::syntax;

/// Reads the expressions of one field.
pub(super) struct Expressions<'e> {
    /// The names and types of the fields that they may use.
    pub(super) earlier: Vec<(String, &'e syn::Type)>,
    /// The names of this field and those after it.
    pub(super) later: &'e [String],
    /// The expressions of the whole type, which the model refers to by index.
    pub(super) code: &'e mut Vec<TokenStream>,
}

/// A field times a slope plus an intercept, which packing can solve for the field.
struct Line {
    /// `None` for a constant, whose value is the intercept.
    field: Option<String>,
    slope: f64,
    intercept: f64,
}

impl Expressions<'_> {
    pub(super) fn condition(&mut self, setting: &Setting, report: &mut Report) -> Option<Condition> {
        let expression = self.read(setting, report)?;
        Some(Condition::Code(self.keep(&expression)))
    }

    /// The value of a `count`, times the `unit` of bits or elements that it counts in.
    pub(super) fn count(&mut self, setting: &Setting, unit: u8, report: &mut Report) -> Option<Quantity> {
        let expression = self.read(setting, report)?;
        let index = self.keep(&expression);
        let Some(line) = self.line(&expression) else {
            return Some(Quantity::Code { index, unit: unit.into() });
        };
        let Line { field, slope, intercept } = line.times(unit.into());
        match field {
            Some(name) => {
                let of = Reference::by_name(name, Reading::Raw, report.span(&expression));
                Some(Quantity::Linear { of, slope, intercept })
            }
            None if intercept < 0.0 => report.fail(Code::BadSize, &expression, "a count cannot be negative"),
            None => Some(Quantity::Fixed(intercept as i64)),
        }
    }

    /// The setting's expression, unless it names a field that it cannot use.
    fn read(&self, setting: &Setting, report: &mut Report) -> Option<Expr> {
        let expression = setting.value("an expression", syntax::code, report)?;
        let mut uses_later = false;
        // Nothing is replaced: this only visits each name that could be a field.
        substitute(expression.to_token_stream(), &mut |name, token| {
            if self.later.iter().any(|later| later == name) {
                uses_later = true;
                let message = format!("the layout here depends on `{name}`, which does not come before it");
                report.error(Code::LaterField, token, message);
            }
            None
        });
        if uses_later {
            return None;
        }
        // A lone lower-case word can only be a field; a constant would be in capitals.
        if let Some(word) = lone_word(&expression).map(Ident::to_string)
            && word.starts_with(char::is_lowercase)
            && self.earlier.iter().all(|(name, _)| *name != word)
        {
            report
                .error(Code::DanglingReference, &expression, format!("there is no earlier field `{word}`"))
                .suggest(&word, self.earlier.iter().map(|(name, _)| name.as_str()));
            return None;
        }
        Some(expression)
    }

    /// Keeps an expression for the emitter, and gives its index.
    fn keep(&mut self, expression: &Expr) -> usize {
        self.code.push(expression.to_token_stream());
        self.code.len() - 1
    }

    fn line(&self, expression: &Expr) -> Option<Line> {
        match expression {
            Expr::Paren(ExprParen { expr, .. }) | Expr::Group(ExprGroup { expr, .. }) => self.line(expr),
            Expr::Cast(cast) if last_name(&cast.ty) == "usize" => self.line(&cast.expr),
            Expr::Lit(_) => {
                let value: i32 = syntax::integer(expression)?;
                Some(Line { field: None, slope: 0.0, intercept: value.into() })
            }
            Expr::Binary(binary) => {
                Line::combine(self.line(&binary.left)?, &binary.op, self.line(&binary.right)?)
            }
            _ => {
                let name = field_name(expression)?;
                self.is_earlier_integer(&name).then_some(Line {
                    field: Some(name),
                    slope: 1.0,
                    intercept: 0.0,
                })
            }
        }
    }

    fn is_earlier_integer(&self, name: &str) -> bool {
        let is_integer = |ty| matches!(Shape::of(ty), Shape::Integer(_) | Shape::Computed(_));
        self.earlier.iter().any(|(earlier, ty)| earlier == name && is_integer(ty))
    }
}

impl Line {
    /// `None` unless the result is a line too.
    fn combine(left: Self, operator: &BinOp, right: Self) -> Option<Self> {
        match (left.constant(), operator, right.constant()) {
            (_, BinOp::Add(_), Some(term)) => Some(left.plus(term)),
            (Some(term), BinOp::Add(_), _) => Some(right.plus(term)),
            (_, BinOp::Sub(_), Some(term)) => Some(left.plus(-term)),
            (_, BinOp::Mul(_), Some(factor)) => Some(left.times(factor)),
            (Some(factor), BinOp::Mul(_), _) => Some(right.times(factor)),
            // A quotient of two constants is left to Rust, which rounds it.
            (None, BinOp::Div(_), Some(divisor)) if divisor != 0.0 => {
                Some(Self { slope: left.slope / divisor, intercept: left.intercept / divisor, ..left })
            }
            _ => None,
        }
    }

    fn constant(&self) -> Option<f64> {
        self.field.is_none().then_some(self.intercept)
    }

    fn plus(self, term: f64) -> Self {
        Self { intercept: self.intercept + term, ..self }
    }

    fn times(self, factor: f64) -> Self {
        Self { slope: self.slope * factor, intercept: self.intercept * factor, ..self }
    }
}

/// The name in `name`, `*name` or `self.name`.
fn field_name(expression: &Expr) -> Option<String> {
    match expression {
        Expr::Group(ExprGroup { expr, .. }) | Expr::Unary(ExprUnary { op: UnOp::Deref(_), expr, .. }) => {
            field_name(expr)
        }
        Expr::Field(field) if lone_word(&field.base)? == "self" => Some(member_name(&field.member)),
        _ => Some(lone_word(expression)?.unraw().to_string()),
    }
}

fn lone_word(expression: &Expr) -> Option<&Ident> {
    match expression {
        Expr::Group(group) => lone_word(&group.expr),
        Expr::Path(path) if path.qself.is_none() => path.path.get_ident(),
        _ => None,
    }
}
