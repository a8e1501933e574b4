//! Comparisons, and tests of a value's type.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::FunctionEmitter;
use super::arithmetic::to_f64;
use super::value::float_of;
use crate::emit::tokens::{Int, atom, count, float, ident, int, operator, receiver};
use crate::emit::types::Float;
use crate::model::components::{Class, Condition, Datum, Expr, ExprKind, same_type};
use crate::model::{Limit, Number, Operator, RecordId, Type};

/// Where a test stands, which decides whether an `||` needs parentheses.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    Alone,
    BesideAnd,
}

impl FunctionEmitter<'_> {
    pub(super) fn condition(&self, condition: &Condition) -> TokenStream {
        self.test(condition, Position::Alone).unwrap_or_else(|| quote!(true))
    }

    /// `None` if it always holds.
    pub(super) fn test(&self, condition: &Condition, position: Position) -> Option<TokenStream> {
        match condition {
            Condition::All(parts) | Condition::Any(parts) if parts.len() == 1 => {
                self.test(&parts[0], position)
            }
            Condition::All(parts) => {
                let parts: Vec<_> =
                    parts.iter().filter_map(|part| self.test(part, Position::BesideAnd)).collect();
                (!parts.is_empty()).then(|| quote!(#(#parts)&&*))
            }
            Condition::Any(parts) => {
                let parts =
                    parts.iter().map(|part| self.test(part, Position::Alone)).collect::<Option<Vec<_>>>()?;
                let any = quote!(#(#parts)||*);
                Some(if position == Position::BesideAnd { quote!((#any)) } else { any })
            }
            Condition::Compare(left, operator, right) => Some(self.compare(left, *operator, right)),
            Condition::Is(index, variant) => {
                let value = self.incoming(*index);
                let variant = self.driver.variant(*variant);
                Some(quote!(::core::matches!(#value, #variant(_))))
            }
            Condition::Requested(exchange, kind) => {
                let field = ident(&self.driver.names.exchanges[exchange]);
                let kind = count(*kind);
                // A reply that came at once is handled from the queue, which knows its kind.
                let is_provided = self.driver.component.ports[exchange.at.port].is_provided;
                let latest = if is_provided {
                    quote!(self.progress.#field)
                } else {
                    quote!(self.progress.answering.or(self.progress.#field))
                };
                Some(quote!(::core::matches!(#latest, None | Some(#kind))))
            }
            Condition::Fits(value @ Expr { ty: Type::Array(from), .. }, ty @ Type::Array(to))
                if !same_type(&value.ty, ty) =>
            {
                let element = Condition::Fits(ExprKind::Item.typed(&from.element), to.element.clone());
                let test = self.test(&element, Position::Alone)?;
                let array = receiver(self.expr(value));
                Some(quote!(#array.iter().all(|&_item| #test)))
            }
            Condition::Fits(value, ty @ Type::Array(_)) => {
                self.check(self.expr(value), ty).map(|check| quote!(#check.is_ok()))
            }
            Condition::Fits(value, Type::Record(base) | Type::Family(base)) => {
                self.derives_from(value, *base)
            }
            Condition::Fits(value, ty) => self.is_valid(self.expr(value), &value.ty, ty),
        }
    }

    /// The test that a container is `base` or one of its descendants, unless it always is.
    fn derives_from(&self, value: &Expr, base: RecordId) -> Option<TokenStream> {
        let driver = self.driver;
        let all = driver.layout().concrete(&value.ty);
        let derived = all.iter().filter(|&&record| driver.model().lineage(record).contains(&base));
        let patterns: Vec<_> =
            derived.map(|&record| driver.as_member(&value.ty, record, quote!(_))).collect();
        if patterns.is_empty() {
            return Some(quote!(false));
        }
        let value = self.expr(value);
        (patterns.len() < all.len()).then(|| quote!(::core::matches!(#value, #(#patterns)|*)))
    }

    fn compare(&self, left: &Expr, comparison: Operator, right: &Expr) -> TokenStream {
        if left.ty.is_list() {
            // A list of bytes is a slice only where it is aligned.
            let [a, b] = [left, right].map(|side| self.expr(side));
            let not = (comparison == Operator::NotEqual).then(|| quote!(!));
            return quote!(#not driver::Items::items(#a).eq(driver::Items::items(#b)));
        }
        let [a, b] = self.comparable(left, comparison, right).map(grouped);
        let operator = operator(comparison);
        quote!(#a #operator #b)
    }

    /// The two sides in one Rust type, which has the operator.
    fn comparable(&self, left: &Expr, comparison: Operator, right: &Expr) -> [TokenStream; 2] {
        let plain = || [left, right].map(|side| self.expr(side));
        let is_equality = matches!(comparison, Operator::Equal | Operator::NotEqual);
        match (left.ty.class(), right.ty.class()) {
            (Class::Enumerated(_), _) if !is_equality => {
                plain().map(receiver).map(|side| quote!(#side.to_raw()))
            }
            (Class::Integer(least, most), Class::Integer(..)) => {
                self.comparable_integers(plain(), Int::holding((least, most)), right)
            }
            (Class::Float(own), Class::Float(other)) if own == other && Float::of(own) == Float::F32 => {
                plain()
            }
            (own, _) if own.is_number() => [left, right].map(|side| self.as_f64(side)),
            _ => plain(),
        }
    }

    /// Widens the sides, unless the right one fits `own`, the type of the left.
    fn comparable_integers(&self, [a, b]: [TokenStream; 2], own: Int, right: &Expr) -> [TokenStream; 2] {
        let (least, most) = own.range();
        match &*right.kind {
            ExprKind::Literal(Datum::Number(Number::Integer(value))) if (least..=most).contains(value) => {
                [a, b]
            }
            ExprKind::Literal(_) => [quote!(i128::from(#a)), b],
            _ if self.driver.raw_int(&right.ty) == Some(own) => [a, b],
            _ => [quote!(i128::from(#a)), quote!(i128::from(#b))],
        }
    }

    /// The test that a value of type `from` is valid for `to`, unless it always is.
    pub(super) fn is_valid(&self, code: TokenStream, from: &Type, to: &Type) -> Option<TokenStream> {
        if let Type::Scalar(scalar) = to
            && matches!(to.class(), Class::Float(_))
        {
            let value = grouped(to_f64(code, from));
            let limits = scalar.valid.iter().map(|limit| is_within(&value, from, limit));
            return (!scalar.valid.is_empty()).then(|| quote!(#(#limits)&&*));
        }
        // Besides floats, only integers and labels can be invalid.
        let (low, high) = self.driver.raw_int(from)?.range();
        let runs = to
            .valid_integers(self.driver.model())
            .into_iter()
            .map(|(least, most)| (least.max(low), most.min(high)));
        let runs: Vec<_> = runs.filter(|(least, most)| least <= most).collect();
        if runs.is_empty() {
            return Some(quote!(false));
        }
        if runs == [(low, high)] {
            return None;
        }
        let patterns = runs.iter().map(|&(least, most)| {
            let [first, last] = [least, most].map(int);
            if least == most { first } else { quote!(#first..=#last) }
        });
        let raw = raw_value(code, from);
        Some(quote!(::core::matches!(#raw, #(#patterns)|*)))
    }
}

/// An integer as itself, and a label as its number.
pub(super) fn raw_value(code: TokenStream, ty: &Type) -> TokenStream {
    if ty.class().is_integer() {
        return code;
    }
    let code = receiver(code);
    quote!(#code.to_raw())
}

/// The test that an `f64`, which was made from a value of type `from`, is within a limit.
fn is_within(value: &TokenStream, from: &Type, limit: &Limit) -> TokenStream {
    // A bound such as 0.1 must admit the single-precision value that it is written for.
    let is_f32 = float_of(from) == Some(Float::F32);
    let intervals = limit.any_of.iter().map(|interval| {
        let ends = interval.comparisons().map(|(comparison, end)| {
            let end = float(if is_f32 { (end.to_f64() as f32).into() } else { end.to_f64() });
            let comparison = operator(comparison);
            quote!(#value #comparison #end)
        });
        quote!(#(#ends)&&*)
    });
    if limit.any_of.len() > 1 { quote!((#(#intervals)||*)) } else { quote!(#(#intervals)*) }
}

/// A side of a comparison. Only a `match` needs parentheses there.
fn grouped(code: TokenStream) -> TokenStream {
    match code.clone().into_iter().next() {
        Some(TokenTree::Ident(word)) if word == "match" => atom(code),
        _ => code,
    }
}
