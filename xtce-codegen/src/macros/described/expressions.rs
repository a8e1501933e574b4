//! The Rust expressions in attributes such as `count` and `cond`, which may use the fields before theirs.

use proc_macro2::{Ident, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Expr, ExprGroup, ExprUnary, UnOp, parse_quote};

use super::member_name;
use super::solve::{Line, inverse};
use crate::diagnostic::Code;
use crate::emit::user::expression::substitute;
use crate::emit::user::{Solution, Source, UserCode};
use crate::macros::Report;
use crate::macros::attributes::Setting;
use crate::model::{Condition, Quantity, Reading, Reference};
use crate::syntax;

/// A field that later expressions may use.
pub(super) struct Earlier {
    pub(super) name: String,
    /// It is one integer of a fixed width, which the layout can read.
    pub(super) is_integer: bool,
    pub(super) supply: Supply,
}

/// How packing gets a field's value.
pub(super) enum Supply {
    /// From the field, from its own attributes, or from the layout.
    Settled,
    /// It is a `Computed` of this integer type, and nothing has yet said how to compute it.
    Open(Box<syn::Type>),
    Solved(Solution),
}

/// Reads the expressions of one field.
pub(super) struct Expressions<'e> {
    pub(super) earlier: &'e mut [Earlier],
    /// The names of this field and those after it.
    pub(super) later: &'e [String],
    /// The expressions of the whole type, which the model refers to by index.
    pub(super) code: &'e mut Vec<UserCode>,
}

impl Expressions<'_> {
    pub(super) fn condition(&mut self, setting: &Setting, report: &mut Report) -> Option<Condition> {
        self.keep_value(setting, report).map(Condition::Code)
    }

    /// The value of a `count`, times the `unit` of bits or elements that it counts in.
    /// `source` is how packing can learn the count, if the field's value tells it.
    pub(super) fn count(
        &mut self,
        setting: &Setting,
        unit: u8,
        source: Option<Source>,
        report: &mut Report,
    ) -> Option<Quantity> {
        let index = self.keep_value(setting, report)?;
        let expression = &self.code[index].expression;
        let is_integer = |name: &str| self.earlier.iter().any(|field| field.name == name && field.is_integer);
        let Some(line) = Line::of(expression, &is_integer).and_then(|line| line.times(unit.into())) else {
            if let Some(source) = source {
                self.solve(index, source);
            }
            return Some(Quantity::Code { index, unit: unit.into() });
        };
        let Some(name) = line.field else {
            if line.intercept < 0 {
                return report.fail(Code::BadSize, expression, "a count cannot be negative");
            }
            return Some(Quantity::Fixed(line.intercept));
        };
        // The layout works such a field out.
        let field = self.earlier.iter_mut().find(|field| field.name == name)?;
        if source.is_some() && matches!(field.supply, Supply::Open(_)) {
            field.supply = Supply::Settled;
        }
        let of = Reference::by_name(name, Reading::Raw, report.span(expression));
        Some(Quantity::Linear { of, slope: line.slope as f64, intercept: line.intercept as f64 })
    }

    /// Has packing work out the one open `Computed` that an expression reads, if that can be done.
    pub(super) fn solve(&mut self, forward: usize, source: Source) {
        let code = &self.code[forward];
        let is_open = |&index: &usize| {
            let field = &self.earlier[index];
            matches!(field.supply, Supply::Open(_)) && code.reads.contains(&field.name)
        };
        if let [index] = (0..self.earlier.len()).filter(is_open).collect::<Vec<_>>()[..]
            && let Supply::Open(ty) = &self.earlier[index].supply
            && let Some(inverse) = inverse(&code.expression, &self.earlier[index].name)
        {
            let ty = ty.to_token_stream();
            let inverse = self.keep(inverse, &[]);
            self.earlier[index].supply = Supply::Solved(Solution { ty, source, forward, inverse });
        }
    }

    /// Keeps a setting's expression for the emitter and gives its index, unless it names a field that it cannot use.
    pub(super) fn keep_value(&mut self, setting: &Setting, report: &mut Report) -> Option<usize> {
        let expression = setting.value("an expression", syntax::code, report)?;
        self.check_names(&expression, &[], report)?;
        // A lone lower-case word can only be a field; a constant would be in capitals.
        if let Some(word) = lone_word(&expression).map(|word| word.unraw().to_string())
            && word.starts_with(char::is_lowercase)
            && self.earlier.iter().all(|field| field.name != word)
        {
            report
                .error(Code::DanglingReference, &expression, format!("there is no earlier field `{word}`"))
                .suggest(&word, self.earlier.iter().map(|field| field.name.as_str()));
            return None;
        }
        Some(self.keep(expression, &[]))
    }

    /// The same for a function or a closure, which is applied to `_argument`.
    pub(super) fn keep_function(&mut self, setting: &Setting, report: &mut Report) -> Option<usize> {
        let function = setting.value("a function or a closure", syntax::code, report)?;
        let Expr::Closure(closure) = &function else {
            return Some(self.keep(parse_quote!(#function(_argument)), &[]));
        };
        let [parameter] = closure.inputs.iter().collect::<Vec<_>>()[..] else {
            return report.fail(
                Code::BadAttribute,
                &function,
                format!("`{}` takes a closure of one argument", setting.name),
            );
        };
        let pattern = if let syn::Pat::Type(typed) = parameter { &*typed.pat } else { parameter };
        let own: Vec<_> = names_in(pattern).into_iter().map(|(name, _)| name).collect();
        let body = &closure.body;
        self.check_names(body, &own, report)?;
        Some(self.keep(parse_quote!({ let #parameter = _argument; #body }), &own))
    }

    /// `own` are names that the expression declares, which are no fields.
    fn check_names(&self, expression: &Expr, own: &[String], report: &mut Report) -> Option<()> {
        let names = names_in(expression);
        let mut later = names.iter().filter(|(name, _)| self.later.contains(name) && !own.contains(name));
        let Some((name, token)) = later.next() else { return Some(()) };
        report.fail(
            Code::LaterField,
            token,
            format!("the layout here depends on `{name}`, which does not come before it"),
        )
    }

    pub(super) fn keep(&mut self, expression: Expr, own: &[String]) -> usize {
        let owner = self.later.first().cloned().unwrap_or_default();
        let is_field = |name: &String| *name == owner || self.earlier.iter().any(|field| field.name == *name);
        let names = names_in(&expression).into_iter().map(|(name, _)| name);
        let reads = names.filter(|name| is_field(name) && !own.contains(name)).collect();
        self.code.push(UserCode { expression, owner, reads });
        self.code.len() - 1
    }
}

/// Each word that could name a field.
pub(super) fn names_in(code: &impl ToTokens) -> Vec<(String, TokenTree)> {
    let mut names = Vec::new();
    substitute(code.to_token_stream(), &mut |name, token| {
        names.push((name.to_owned(), token.clone()));
        None
    });
    names
}

/// The name in `name`, `*name` or `self.name`.
pub(super) fn field_name(expression: &Expr) -> Option<String> {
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
