//! From an engineering value to what a field must hold.

use proc_macro2::TokenStream;
use quote::quote;

use super::calibrate::Outcome;
use crate::emit::function::FunctionEmitter;
use crate::emit::tokens::{atom, count, float, int, receiver};
use crate::emit::types::Float;
use crate::layout::{Inverse, NodeId, Test};
use crate::model::{Calibrator, Meaning, Wire};

impl FunctionEmitter<'_> {
    /// What a leaf's field must hold for its engineering value to be `value`, if that can be found.
    pub(crate) fn uncalibrated(&mut self, node: NodeId, value: &TokenStream) -> Option<TokenStream> {
        let inverse = self.plan.inverse(node)?;
        let leaf = self.leaf(node);
        let scalar = &leaf.scalar;
        Some(match &scalar.meaning {
            Meaning::Boolean { zero, one, .. } if scalar.is_text() => {
                quote!(_rt::spell_label(if #value { #one } else { #zero })?)
            }
            Meaning::Enumerated(id) if scalar.is_text() => {
                let spelling = self.emitter.spelling(*id, value);
                quote!(_rt::spell_label(#spelling.ok_or(_rt::CalibrationError::OutOfRange)?)?)
            }
            Meaning::Spelled { is_integer: true } if leaf.calibrators.is_empty() => {
                quote!(_rt::spell_integer(#value)?)
            }
            Meaning::Boolean { .. } => self.rounded(node, Outcome::sure(quote!(#value as u8 as f64))),
            Meaning::Enumerated(_) => self.rounded(node, Outcome::sure(quote!(#value.to_raw() as f64))),
            Meaning::Plain | Meaning::Spelled { .. } => self.inverted(node, &inverse, value),
        })
    }

    fn inverted(&mut self, node: NodeId, inverse: &Inverse, value: &TokenStream) -> TokenStream {
        match inverse {
            Inverse::Formula => {
                let raw = self.by_context(self.leaf(node), value, |function, calibrator, _, value| {
                    function.formula(node, calibrator, value)
                });
                self.rounded(node, raw)
            }
            Inverse::EachFormula => self.each_formula(node, value),
            Inverse::Search(branches) => {
                let firsts = branches.iter().map(|&(first, _)| int(first));
                let lasts = branches.iter().map(|&(_, last)| int(last));
                let read = self.reader(node);
                self.stored_integer(node, &quote!(_rt::nearest_in(#value, &[#((#firsts, #lasts)),*], #read)?))
            }
            Inverse::TryAll { least, most } => {
                let [least, most] = [*least, *most].map(int);
                let read = self.reader(node);
                self.stored_integer(node, &quote!(_rt::nearest_of_all(#value, #least, #most, #read)?))
            }
        }
    }

    fn formula(&mut self, node: NodeId, calibrator: &Calibrator, value: &TokenStream) -> Outcome {
        let Some(domain) = self.scalar(node).domain_to_search(calibrator) else {
            self.broken(node, "has a calibrator with no inverse")
        };
        self.invert(calibrator, value, domain)
    }

    /// Writes code for which a leaf's raw value is `raw`, whatever its field holds.
    fn supposing<T>(&mut self, node: NodeId, raw: TokenStream, code: impl FnOnce(&mut Self) -> T) -> T {
        self.raws.insert(node, raw);
        let (code, _) = self.isolated(code);
        self.raws.remove(&node);
        code
    }

    /// A closure that gives the engineering value of any raw integer, as the getter would.
    fn reader(&mut self, node: NodeId) -> TokenStream {
        let leaf = self.leaf(node);
        let read = self.supposing(node, quote!(tried), |function| {
            function.by_context(leaf, &quote!(tried as f64), Self::apply)
        });
        let read = read.into_result();
        quote!(&|tried: i128| #read)
    }

    fn each_formula(&mut self, node: NodeId, value: &TokenStream) -> TokenStream {
        let leaf = self.leaf(node);
        let mut inverses = Vec::new();
        for bound in &leaf.calibrators {
            let mut inverse = self.formula(node, &bound.calibrator, value);
            // Outside its domain, a value may share its raw one with another.
            if let Calibrator::Reversed { domain, .. } = bound.calibrator
                && bound.calibrator.as_line().is_none()
            {
                let [low, high] = [domain.0, domain.1].map(float);
                let raw = inverse.into_result();
                let code = quote!(if (#low..=#high).contains(&#value) { #raw } else { Err(_rt::CalibrationError::OutOfRange) });
                inverse = Outcome { code, can_fail: true };
            }
            inverses.push(inverse);
        }
        // Where no context matches, the raw value stands.
        if leaf.calibrators.iter().all(|bound| bound.context != Test::Const(true)) {
            inverses.push(Outcome::sure(value.clone()));
        }
        let raw = atom(self.raw_of(node, &leaf.scalar, quote!(tried)));
        let (contexts, read) = self.supposing(node, raw.clone(), |function| {
            let contexts: Vec<_> =
                leaf.calibrators.iter().map(|bound| function.test(&bound.context)).collect();
            (contexts, function.calibrate(leaf, raw).into_result())
        });
        let ty = self.emitter.owned_type(&leaf.scalar, self.home);
        let candidates = inverses.into_iter().map(|inverse| self.rounded(node, inverse));
        let otherwise = count(contexts.len());
        let indices = (0..contexts.len()).map(count);
        quote! {
            _rt::first_read_back::<#ty>(
                &[#(_rt::attempt(|| Ok(#candidates))),*],
                &|tried| Ok(match () { #(_ if #contexts => #indices,)* _ => #otherwise }),
                &|tried| #read,
            )?
        }
    }

    fn stored_integer(&self, node: NodeId, raw: &TokenStream) -> TokenStream {
        if self.scalar(node).is_spelled() {
            return quote!(_rt::spell_integer(#raw as i64)?);
        }
        let ty = self.raw_int(node);
        quote!(#raw as #ty)
    }

    /// What a field holds for a raw value that is an `f64`.
    pub(crate) fn rounded(&self, node: NodeId, raw: Outcome) -> TokenStream {
        let scalar = self.scalar(node);
        let raw = if raw.can_fail {
            let result = receiver(raw.code);
            quote!(#result?)
        } else {
            raw.code
        };
        if let Some((least, most)) = scalar.wire.range() {
            let [least, most] = [least, most].map(int);
            return self.stored_integer(node, &quote!(_rt::nearest_raw(#raw, #least..=#most)?));
        }
        match &scalar.wire {
            Wire::Float { format, .. } => match Float::of(*format) {
                Float::F32 => quote!(_rt::nearest_f32(#raw)?),
                Float::F64 => raw,
                wide => quote!(#wide::from_f64(#raw).ok_or(_rt::CalibrationError::OutOfRange)?),
            },
            Wire::Text { .. } if scalar.whole_raws().is_some() => {
                self.stored_integer(node, &quote!(_rt::nearest_raw(#raw, -1 << 63..=(1 << 63) - 1)?))
            }
            Wire::Text { .. } => quote!(_rt::spell_float(#raw)?),
            _ => raw,
        }
    }
}
