//! Comparisons, and tests of a value's type.

use proc_macro2::TokenStream;
use quote::quote;

use super::FunctionEmitter;
use super::value::to_f64;
use crate::emit::tokens::{atom, float, int, operator, receiver};
use crate::emit::types::Float;
use crate::model::components::{Class, Condition, Datum, Expr, ExprKind};
use crate::model::{Number, Operator, Type};

impl FunctionEmitter<'_> {
    pub(super) fn condition(&self, condition: &Condition) -> TokenStream {
        self.test(condition, false).unwrap_or_else(|| quote!(true))
    }

    /// `None` if it always holds.
    pub(super) fn test(&self, condition: &Condition, is_in_all: bool) -> Option<TokenStream> {
        match condition {
            Condition::All(parts) | Condition::Any(parts) if parts.len() == 1 => {
                self.test(&parts[0], is_in_all)
            }
            Condition::All(parts) => {
                let parts: Vec<_> = parts.iter().filter_map(|part| self.test(part, true)).collect();
                (!parts.is_empty()).then(|| quote!(#(#parts)&&*))
            }
            Condition::Any(parts) => {
                let parts = parts.iter().map(|part| self.test(part, false)).collect::<Option<Vec<_>>>()?;
                Some(if is_in_all { quote!((#(#parts)||*)) } else { quote!(#(#parts)||*) })
            }
            Condition::Compare(left, operator, right) => Some(self.compare(left, *operator, right)),
            Condition::Is(index, variant) => {
                let (value, variant) = (&self.incoming[*index], self.driver.variant(*variant));
                Some(quote!(::core::matches!(#value, #variant(_))))
            }
            Condition::Fits(value, ty @ Type::Array(_)) => {
                self.check(self.expr(value), ty).map(|check| quote!(#check.is_ok()))
            }
            Condition::Fits(value, ty) => {
                let Class::Container(base) = ty.class() else {
                    return self.is_valid(self.expr(value), &value.ty, ty);
                };
                let (model, all) =
                    (self.driver.emitter.model, self.driver.emitter.layout.concrete(&value.ty));
                let derived = all.iter().filter(|&&record| model.lineage(record).contains(&base));
                let patterns: Vec<_> =
                    derived.map(|&record| self.driver.as_member(&value.ty, record, quote!(_))).collect();
                let value = self.expr(value);
                match patterns.len() {
                    0 => Some(quote!(false)),
                    count => (count < all.len()).then(|| quote!(::core::matches!(#value, #(#patterns)|*))),
                }
            }
        }
    }

    fn compare(&self, left: &Expr, comparison: Operator, right: &Expr) -> TokenStream {
        let (ints, classes) = (
            [left, right].map(|side| self.driver.raw_int(&side.ty)),
            [left, right].map(|side| side.ty.class()),
        );
        let plain = || [left, right].map(|side| self.expr(side));
        let is_equality = matches!(comparison, Operator::Equal | Operator::NotEqual);
        if left.ty.is_list() {
            // A list of bytes is a slice only where it is aligned.
            let ([a, b], not) = (plain(), (comparison == Operator::NotEqual).then(|| quote!(!)));
            return quote!(#not driver::Items::items(#a).eq(driver::Items::items(#b)));
        }
        let [a, b] = match (classes, ints, &*right.kind) {
            ([Class::Enumerated(_), _], ..) if !is_equality => {
                plain().map(receiver).map(|side| quote!(#side.to_raw()))
            }
            ([Class::Integer(..), Class::Integer(..)], [Some(own), other], kind) => {
                let [a, b] = plain();
                match kind {
                    ExprKind::Literal(Datum::Number(Number::Integer(value)))
                        if (own.range().0..=own.range().1).contains(value) =>
                    {
                        [a, b]
                    }
                    ExprKind::Literal(_) => [quote!(i128::from(#a)), b],
                    _ if other == Some(own) => [a, b],
                    _ => [quote!(i128::from(#a)), quote!(i128::from(#b))],
                }
            }
            ([Class::Float(own), Class::Float(other)], ..)
                if own == other && Float::of(own) == Float::F32 =>
            {
                plain()
            }
            ([own, _], ..) if own.is_number() => [left, right].map(|side| self.as_f64(side)),
            _ => plain(),
        };
        let (a, operator, b) = (grouped(a), operator(comparison), grouped(b));
        quote!(#a #operator #b)
    }

    /// The test that a number or label of type `from` is valid for `to`, unless it always is.
    pub(super) fn is_valid(&self, code: TokenStream, from: &Type, to: &Type) -> Option<TokenStream> {
        if let (Class::Float(_), Type::Scalar(scalar)) = (to.class(), to) {
            let value = grouped(to_f64(code, from));
            // A bound such as 0.1 must admit the single-precision value that it is written for.
            let is_single = matches!(from.class(), Class::Float(format) if Float::of(format) == Float::F32);
            let limits = scalar.valid.iter().map(|limit| {
                let intervals = limit.any_of.iter().map(|interval| {
                    let ends = interval.comparisons().map(|(comparison, end)| {
                        let end = if is_single { (end.to_f64() as f32).into() } else { end.to_f64() };
                        let (comparison, end) = (operator(comparison), float(end));
                        quote!(#value #comparison #end)
                    });
                    quote!(#(#ends)&&*)
                });
                if limit.any_of.len() > 1 { quote!((#(#intervals)||*)) } else { quote!(#(#intervals)*) }
            });
            return (!scalar.valid.is_empty()).then(|| quote!(#(#limits)&&*));
        }
        let (low, high) = self.driver.raw_int(from)?.range();
        let runs = to
            .valid_integers(self.driver.emitter.model)
            .into_iter()
            .map(|(least, most)| (least.max(low), most.min(high)));
        let runs: Vec<_> = runs.filter(|(least, most)| least <= most).collect();
        let patterns = runs.iter().map(|&(least, most)| {
            let (first, last) = (int(least), int(most));
            if least == most { first } else { quote!(#first..=#last) }
        });
        let raw = if from.class().is_integer() {
            code
        } else {
            let code = receiver(code);
            quote!(#code.to_raw())
        };
        match runs[..] {
            [] => Some(quote!(false)),
            [all] if all == (low, high) => None,
            _ => Some(quote!(::core::matches!(#raw, #(#patterns)|*))),
        }
    }
}

/// A side of a comparison. Only a `match` needs parentheses there.
fn grouped(code: TokenStream) -> TokenStream {
    let is_match = matches!(code.clone().into_iter().next(), Some(proc_macro2::TokenTree::Ident(word)) if word == "match");
    if is_match { atom(code) } else { code }
}
