//! The methods that get and set a time to the nanosecond.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use xtce_runtime::__private::Ticks;

use super::accessor::{Field, Method, epoch_value};
use crate::emit::expr::calibrate::Outcome;
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{atom, ident, int, receiver};
use crate::emit::{Emitter, rustdoc};
use crate::invariant::OrBroken;
use crate::layout::{Kind, NodeId, Plan, ROOT, Storage};
use crate::model::{Counted, Time};

/// Enough for days down to picoseconds. A longer sum ends at a time whose epoch is a parameter.
const MOST_TERMS: usize = 8;

/// A time, and then each time that it is an offset from.
struct Sum<'p> {
    plan: &'p Plan,
    terms: Vec<NodeId>,
}

impl<'p> Sum<'p> {
    fn of(plan: &'p Plan, node: NodeId) -> Self {
        let mut terms = Vec::new();
        let mut next = Some(node);
        while let Some(term) = next
            && terms.len() < MOST_TERMS
            && !terms.contains(&term)
        {
            terms.push(term);
            next = plan.leaf(term).and_then(|leaf| leaf.time_base);
        }
        Self { plan, terms }
    }

    /// `None` for a duration.
    fn epoch(&self) -> Option<TokenStream> {
        time_of(self.plan, *self.terms.last()?).epoch.as_ref().map(epoch_value)
    }

    /// The last word of its methods' names, and the type that they take and give.
    fn noun_and_type(&self) -> (&'static str, TokenStream) {
        match self.epoch() {
            Some(_) => ("instant", quote!(_rt::time::Instant)),
            None => ("duration", quote!(_rt::time::Duration)),
        }
    }

    /// How many terms, from the first, a setter changes.
    fn settable(&self) -> usize {
        1 + self.terms.windows(2).take_while(|pair| self.is_coarse_part(pair[0], pair[1])).count()
    }

    /// Whether two counts make one number, so that changing the base moves no other time.
    fn is_coarse_part(&self, fine: NodeId, coarse: NodeId) -> bool {
        let plan = self.plan;
        let tick = |node| {
            let time = time_of(plan, node);
            (time.counts == Counted::RawInteger).then_some(time.ticks.step as f64 / time.ticks.divisor as f64)
        };
        let is_coarser =
            matches!((tick(fine), tick(coarse)), (Some(fine), Some(coarse)) if 0.0 < fine && fine < coarse);
        let is_repeated = plan.ancestry(fine).any(|outer| matches!(plan[outer].kind, Kind::Array(_)));
        let is_plain_field = plan.ancestry(coarse).take_while(|&outer| outer != ROOT).all(|outer| {
            let node = &plan[outer];
            matches!(node.kind, Kind::Leaf(_) | Kind::Group(_))
                && node.storage == Storage::Field
                && node.pinned.is_none()
        });
        let offsets = (0..plan.nodes.len())
            .filter(|&node| plan.leaf(node).is_some_and(|leaf| leaf.time_base == Some(coarse)));
        is_coarser && !is_repeated && is_plain_field && offsets.count() == 1
    }

    fn names(&self, terms: &[NodeId]) -> String {
        let names: Vec<_> = terms.iter().map(|&term| rustdoc::escape(&self.plan[term].name)).collect();
        names.join(" and ")
    }
}

fn time_of(plan: &Plan, node: NodeId) -> &Time {
    plan.leaf(node).and_then(|leaf| leaf.scalar.time.as_ref()).or_broken("a term of a time is no time")
}

fn ticks(time: &Time) -> TokenStream {
    let Ticks { step, offset, divisor } = time.ticks;
    let [step, offset, divisor] = [step, offset, divisor].map(int);
    quote!(_rt::Ticks::new(#step, #offset, #divisor))
}

impl Emitter<'_> {
    pub(super) fn time_getter(
        &self,
        plan: &Plan,
        field: &Field<'_>,
        name: &mut dyn FnMut(&str, &str) -> Ident,
    ) -> TokenStream {
        let sum = Sum::of(plan, field.node());
        let (noun, ty) = sum.noun_and_type();
        let mut function = FunctionEmitter::new(self, plan, Mode::Inspect);
        let mut indices = Vec::new();
        let mut can_fail = false;
        let code = function.descend(&field.chain, &mut indices, &mut |function| {
            let terms: Vec<_> = sum.terms.iter().map(|&term| function.duration(term)).collect();
            let elapsed: TokenStream =
                terms.into_iter().reduce(|sum, term| quote!(#sum.plus(#term))).into_iter().collect();
            let value = sum.epoch().map_or(elapsed.clone(), |epoch| quote!(#ty::new(#epoch, #elapsed)));
            can_fail = function.tries;
            if can_fail { quote!(Ok(#value)) } else { value }
        });
        let bases = &sum.terms[1..];
        let added =
            if bases.is_empty() { String::new() } else { format!(", with {} added", sum.names(bases)) };
        let method = Method {
            docs: rustdoc::line(format!(
                "The {noun} that `{}` stands for{added}, to the nanosecond.",
                field.stem
            )),
            receiver: quote!(&self),
            arguments: indices.into_iter().map(|index| (index, quote!(usize))).collect(),
            result: if can_fail { quote!(::core::result::Result<#ty, _rt::CalibrationError>) } else { ty },
            code,
        };
        self.with_and_without_context(method, &function, &mut |suffix| name("", &format!("{noun}{suffix}")))
    }

    pub(super) fn time_setter(
        &self,
        plan: &Plan,
        field: &Field<'_>,
        name: &mut dyn FnMut(&str, &str) -> Ident,
    ) -> Option<TokenStream> {
        let sum = Sum::of(plan, field.node());
        let (noun, ty) = sum.noun_and_type();
        let (set, kept) = sum.terms.split_at(sum.settable());
        let mut function = FunctionEmitter::new(self, plan, Mode::Inspect);
        let mut arguments = Vec::new();
        let store = function.store(field, &mut arguments)?;
        arguments.push((ident("value"), ty));

        let elapsed = sum.epoch().map_or(quote!(value), |epoch| quote!(_rt::elapsed(value, #epoch)?));
        let kept_terms: Vec<_> = kept.iter().map(|&term| function.duration(term)).collect();
        let mutable = (set.len() > 1).then(|| quote!(mut));
        let mut takes = TokenStream::new();
        let mut coarse_stores = TokenStream::new();
        for place in (1..set.len()).rev() {
            let coarse = format_ident!("coarse{place}");
            let raw = function.take_raw(set[place], reserve(plan, &set[..place]));
            let target = function.stored(set[place]);
            takes.extend(quote!(let #coarse = #raw;));
            coarse_stores.extend(quote!(#target = #coarse;));
        }
        let raw = function.nearest_raw_time(field.node())?;

        let changed =
            if set.len() == 1 { String::new() } else { format!(", with {},", sum.names(&set[1..])) };
        let stays =
            if kept.is_empty() { String::new() } else { format!(" It does not change {}.", sum.names(kept)) };
        let method = Method {
            docs: rustdoc::line(format!(
                "Sets `{}`{changed} to the nearest {noun} that it can hold.{stays}",
                field.stem
            )),
            receiver: quote!(&mut self),
            arguments,
            result: quote!(::core::result::Result<(), _rt::CalibrationError>),
            // Nothing is stored until nothing more can fail.
            code: quote! {
                let #mutable left = #elapsed #(.minus(#kept_terms))*;
                #takes
                let raw = #raw;
                #store
                #coarse_stores
                Ok(())
            },
        };
        Some(self.with_and_without_context(method, &function, &mut |suffix| {
            name("set_", &format!("{noun}{suffix}"))
        }))
    }
}

/// The nanoseconds that a coarse field must leave to these, the finest first: their offsets, less
/// the half tick by which the finest rounds up.
fn reserve(plan: &Plan, finer: &[NodeId]) -> i128 {
    let finest = time_of(plan, finer[0]).ticks;
    let offsets = finer.iter().map(|&term| time_of(plan, term).ticks.duration(0).as_nanos());
    offsets.fold(-(finest.step / finest.divisor / 2), i128::saturating_add)
}

impl FunctionEmitter<'_> {
    /// What one term adds to a time.
    fn duration(&mut self, node: NodeId) -> TokenStream {
        let time = time_of(self.plan, node);
        let ticks = ticks(time);
        let may_be_absent = self.may_be_absent(node);
        let code = self.reach(node, &quote!(return Err(_rt::CalibrationError::Absent)), &mut |function| {
            let value = match time.counts {
                Counted::RawInteger => {
                    let raw = atom(function.raw(node));
                    return quote!(#ticks.duration(#raw as i128));
                }
                Counted::RawFloat => {
                    let raw = atom(function.raw(node));
                    quote!(#raw as f64)
                }
                Counted::Calibrated => {
                    let outcome = function.calibrated(node);
                    if outcome.can_fail { function.attempt(receiver(outcome.code)) } else { outcome.code }
                }
            };
            function.attempt(quote!(#ticks.duration_of_float(#value)))
        });
        self.tries |= may_be_absent;
        code
    }

    /// A coarse field's raw value, which is taken out of `left`.
    fn take_raw(&self, node: NodeId, reserve: i128) -> TokenStream {
        let ticks = ticks(time_of(self.plan, node));
        let reserve = int(reserve);
        let range = self.raw_range(node);
        let ty = self.raw_int(node);
        quote!(#ticks.take_raw(&mut left, #reserve, #range)? as #ty)
    }

    /// What a field must hold to stand for `left`, if that can be found.
    fn nearest_raw_time(&mut self, node: NodeId) -> Option<TokenStream> {
        let time = time_of(self.plan, node);
        let ticks = ticks(time);
        let float = quote!(#ticks.nearest_float(left)?);
        match time.counts {
            Counted::RawInteger => {
                let range = self.raw_range(node);
                let ty = self.raw_int(node);
                Some(quote!(#ticks.nearest_raw(left, #range)? as #ty))
            }
            Counted::RawFloat => Some(self.rounded(node, Outcome::sure(float))),
            Counted::Calibrated => {
                let raw = self.uncalibrated(node, &quote!(value))?;
                Some(quote!({ let value = #float; #raw }))
            }
        }
    }

    fn raw_range(&self, node: NodeId) -> TokenStream {
        let (least, most) = self.scalar(node).wire.range().or_broken("a count of ticks is no integer");
        let [least, most] = [least, most].map(int);
        quote!(#least..=#most)
    }
}
