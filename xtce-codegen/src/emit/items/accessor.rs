//! Methods for one field: its engineering value, its epoch, and its nominal and safe ranges.

use std::ops::Bound;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::function::{FunctionEmitter, Inner, Mode};
use crate::emit::tokens::{borrowed, float, ident, receiver, variant};
use crate::emit::types::Sequence;
use crate::emit::{Direction, Emitter, rustdoc};
use crate::invariant::OrBroken;
use crate::layout::names::ident::{Case, Pool, convert};
use crate::layout::{Kind, Leaf, NodeId, Plan, ROOT, Storage};
use crate::model::{Epoch, Limit, Meaning, Number};

/// A leaf of the struct's own, and the links from its member down to it.
pub(super) struct Field<'f> {
    leaf: &'f Leaf,
    pub(super) chain: Vec<NodeId>,
    /// What its methods' names are made from.
    pub(super) stem: String,
}

impl Field<'_> {
    fn method_name(&self, prefix: &str, suffix: &str, names: &mut Pool) -> Ident {
        let stem =
            if prefix.is_empty() { self.stem.trim_end_matches('_') } else { self.stem.trim_matches('_') };
        ident(&names.numbered(&format!("{prefix}{stem}_{suffix}"), Case::Snake))
    }

    pub(super) fn node(&self) -> NodeId {
        self.chain[self.chain.len() - 1]
    }
}

impl Emitter<'_> {
    pub(crate) fn accessors(&self, plan: &Plan) -> TokenStream {
        let mut names = Pool::default();
        let mut code = TokenStream::new();
        let members = plan.members(ROOT).iter().filter(|&&member| plan[member].has_field());
        let fields: Vec<_> = members.flat_map(|&member| self.fields_in(plan, vec![member])).collect();
        let mut narrow_setters = Vec::new();
        for field in &fields {
            let scalar = &field.leaf.scalar;
            let mut name = |prefix: &str, suffix: &str| field.method_name(prefix, suffix, &mut names);
            if let Some(ty) = FunctionEmitter::new(self, plan, Mode::Inspect).engineering_type(field.leaf) {
                if self.author.wants_accessor(field.node(), Direction::Unpack) {
                    code.extend(self.getter(plan, field, &ty, &mut name));
                }
                if self.author.wants_accessor(field.node(), Direction::Pack) {
                    if field.leaf.is_always_invertible() {
                        code.extend(self.setter(plan, field, &ty, &mut name));
                    } else {
                        narrow_setters.push((field, ty));
                    }
                }
            }
            if let Some(epoch) = &scalar.epoch {
                let docs = rustdoc::line(format!("What `{}` counts from.", field.stem));
                let name = name("", "epoch");
                let epoch = epoch_value(epoch);
                code.extend(quote!(#docs pub const fn #name() -> _rt::Epoch { #epoch }));
            }
            for (kind, limit) in [("nominal", &scalar.nominal), ("safe", &scalar.safe)] {
                if let Some(limit) = limit {
                    code.extend(self.range_methods(plan, field, kind, limit, &mut name));
                }
            }
        }
        // Whether these exist depends on ranges and contexts, so they must take no other method's name.
        for (field, ty) in narrow_setters {
            code.extend(self.setter(plan, field, &ty, &mut |prefix, suffix| {
                field.method_name(prefix, suffix, &mut names)
            }));
        }
        // Last, so that they take no name that another method has had.
        for field in fields.iter().filter(|field| field.leaf.scalar.time.is_some()) {
            let mut name = |prefix: &str, suffix: &str| field.method_name(prefix, suffix, &mut names);
            code.extend(self.time_getter(plan, field, &mut name));
            code.extend(self.time_setter(plan, field, &mut name));
        }
        code
    }

    fn fields_in<'p>(&self, plan: &'p Plan, chain: Vec<NodeId>) -> Vec<Field<'p>> {
        let node = chain[chain.len() - 1];
        match &plan[node].kind {
            Kind::Leaf(leaf)
                if leaf.scalar.meaning == Meaning::Plain
                    && leaf.calibrators.is_empty()
                    && leaf.scalar.time.is_none()
                    && (&leaf.scalar.epoch, &leaf.scalar.nominal, &leaf.scalar.safe)
                        == (&None, &None, &None) =>
            {
                Vec::new()
            }
            Kind::Leaf(leaf) => {
                let name = &self.layout.names.entries[&plan[node].entry.or_broken("a field is of no entry")];
                let stem = if plan[node].entry == plan[chain[0]].entry {
                    name.to_owned()
                } else {
                    convert(name, Case::Snake)
                };
                vec![Field { leaf, chain, stem }]
            }
            Kind::Group(_) => Vec::new(),
            _ => plan
                .children(node)
                .into_iter()
                .flat_map(|child| self.fields_in(plan, [&chain[..], &[child]].concat()))
                .collect(),
        }
    }

    fn getter(
        &self,
        plan: &Plan,
        field: &Field<'_>,
        ty: &TokenStream,
        name: &mut dyn FnMut(&str, &str) -> Ident,
    ) -> TokenStream {
        let mut function = FunctionEmitter::new(self, plan, Mode::Inspect);
        let mut indices = Vec::new();
        let mut can_fail = false;
        let code = function.descend(&field.chain, &mut indices, &mut |function| {
            let raw = function.raw(field.node());
            let outcome = function.engineering(field.node(), raw);
            can_fail = outcome.can_fail || function.tries;
            if can_fail { outcome.into_result() } else { outcome.code }
        });
        let unit = &field.leaf.scalar.unit;
        let unit = if unit.is_empty() { String::new() } else { format!(", in {}", rustdoc::escape(unit)) };
        let docs = rustdoc::line(format!("The engineering value of `{}`{unit}.", field.stem));
        let result =
            if can_fail { quote!(::core::result::Result<#ty, _rt::CalibrationError>) } else { ty.clone() };
        let method = Method {
            docs,
            receiver: quote!(&self),
            arguments: indices.into_iter().map(|index| (index, quote!(usize))).collect(),
            result,
            code,
        };
        self.with_and_without_context(method, &function, &mut |suffix| {
            name("", &format!("calibrated{suffix}"))
        })
    }

    fn setter(
        &self,
        plan: &Plan,
        field: &Field<'_>,
        ty: &TokenStream,
        name: &mut dyn FnMut(&str, &str) -> Ident,
    ) -> Option<TokenStream> {
        let mut function = FunctionEmitter::new(self, plan, Mode::Inspect);
        let mut arguments = Vec::new();
        let store = function.store(field, &mut arguments)?;
        let value = function.uncalibrated(field.node(), &quote!(value))?;

        let value = function.hold(field.node(), value);
        arguments.push((ident("value"), ty.clone()));
        let docs =
            rustdoc::line(format!("Sets `{}` to the raw value nearest to an engineering value.", field.stem));
        let code = quote!(let raw = #value; #store Ok(()));
        let method = Method {
            docs,
            receiver: quote!(&mut self),
            arguments,
            result: quote!(::core::result::Result<(), _rt::CalibrationError>),
            code,
        };
        Some(self.with_and_without_context(method, &function, &mut |suffix| {
            name("set_", &format!("calibrated{suffix}"))
        }))
    }

    pub(super) fn with_and_without_context(
        &self,
        method: Method,
        function: &FunctionEmitter<'_>,
        name: &mut dyn FnMut(&str) -> Ident,
    ) -> TokenStream {
        let Method { docs, receiver, arguments, result, code } = method;
        let plain = name("");
        let (names, types): (Vec<_>, Vec<_>) = arguments.into_iter().unzip();
        if !function.uses_context {
            return quote!(#docs #[inline] pub fn #plain(#receiver #(, #names: #types)*) -> #result { #code });
        }
        let with = name("_with");
        let context = self.global_path("Context", function.home);
        quote! {
            #docs
            pub fn #plain(#receiver #(, #names: #types)*) -> #result { self.#with(#(#names,)* &#context::new()) }

            /// The same, given the parameters that its calibrator depends on.
            pub fn #with(#receiver #(, #names: #types)*, context: &#context) -> #result { #code }
        }
    }

    fn range_methods(
        &self,
        plan: &Plan,
        field: &Field<'_>,
        kind: &str,
        limit: &Limit,
        name: &mut dyn FnMut(&str, &str) -> Ident,
    ) -> TokenStream {
        let mut function = FunctionEmitter::new(self, plan, Mode::Inspect);
        let (checks, tries) = function.isolated(|function| {
            function.visit(
                field.chain[0],
                &quote!(),
                &|node| field.chain.contains(&node),
                &mut |function, node, _| {
                    let inside = function.within_limit(node, limit);
                    quote!(inside &= #inside;)
                },
            )
        });
        let checks = if tries { quote!(_rt::attempt(|| { #checks Ok(()) });) } else { checks };
        let bound = |bound: Bound<Number>| match bound.map(|end| float(end.to_f64())) {
            Bound::Included(end) => quote!(::core::ops::Bound::Included(#end)),
            Bound::Excluded(end) => quote!(::core::ops::Bound::Excluded(#end)),
            Bound::Unbounded => quote!(::core::ops::Bound::Unbounded),
        };
        let (lows, highs): (Vec<_>, Vec<_>) =
            limit.any_of.iter().map(|interval| (bound(interval.low), bound(interval.high))).unzip();
        let is_inside = name("", &format!("is_{kind}"));
        let ranges = name("", &format!("{kind}_ranges"));
        let [is_docs, ranges_docs] = [
            format!("Whether `{}` is in its {kind} range.", field.stem),
            format!("The {kind} raw values of `{}`.", field.stem),
        ]
        .map(rustdoc::line);
        quote! {
            #is_docs
            pub fn #is_inside(&self) -> bool { let mut inside = true; #checks inside }

            #ranges_docs
            pub const fn #ranges() -> &'static [(::core::ops::Bound<f64>, ::core::ops::Bound<f64>)] { &[#((#lows, #highs)),*] }
        }
    }
}

pub(super) struct Method {
    pub(super) docs: TokenStream,
    pub(super) receiver: TokenStream,
    pub(super) arguments: Vec<(Ident, TokenStream)>,
    pub(super) result: TokenStream,
    pub(super) code: TokenStream,
}

impl<'b> FunctionEmitter<'b> {
    /// The statement that puts `raw` in a field, if it can be set. Each array on the way adds an argument.
    pub(super) fn store(
        &mut self,
        field: &Field<'_>,
        arguments: &mut Vec<(Ident, TokenStream)>,
    ) -> Option<TokenStream> {
        if self.plan[field.node()].storage != Storage::Field {
            return None;
        }
        let absent = quote!(_rt::CalibrationError::Absent);
        let member = self.field_name(field.chain[0]);
        let mut target = quote!(self.#member);
        let mut raw = quote!(raw);
        for (&link, &inner) in field.chain.iter().zip(&field.chain[1..]) {
            let outer = receiver(target.clone());
            match (&self.plan[link].kind, self.sequence(link)) {
                (Kind::Optional { .. }, _) if inner == field.node() => raw = quote!(Some(raw)),
                (Kind::Optional { .. }, _) => target = quote!(*#outer.as_mut().ok_or(#absent)?),
                (_, Some(Sequence::Fixed(_))) => {
                    let index = self.fresh("index");
                    target = quote!(*#outer.get_mut(#index).ok_or(#absent)?);
                    arguments.push((index, quote!(usize)));
                }
                _ => return None,
            }
        }
        Some(quote!(#target = #raw;))
    }

    /// Goes down a chain of links to its leaf, with an index for each array.
    pub(super) fn descend(
        &mut self,
        chain: &[NodeId],
        indices: &mut Vec<Ident>,
        leaf: Inner<'_, 'b>,
    ) -> TokenStream {
        let [link, inner, ..] = *chain else { return leaf(self) };
        if self.is_driven(link) {
            return self.within(inner, None, &mut |function| function.descend(&chain[1..], indices, leaf));
        }
        let value = self.value(link);
        let item = self.fresh("item");
        let source = match self.sequence(link) {
            Some(_) => {
                let array = receiver(value);
                let index = self.fresh("index");
                indices.push(index.clone());
                quote!(#array.get(#index))
            }
            None => borrowed(value),
        };
        self.tries = true;
        let pattern = self.pattern(link, inner, &item);
        let value = self.item_value(link, &item);
        let rest =
            self.within(inner, Some(value), &mut |function| function.descend(&chain[1..], indices, leaf));
        quote!(let #pattern = #source else { return Err(_rt::CalibrationError::Absent) }; #rest)
    }
}

pub(super) fn epoch_value(epoch: &Epoch) -> TokenStream {
    match epoch {
        Epoch::Date(date) => quote!(_rt::Epoch::Date(#date)),
        Epoch::Parameter(name) => quote!(_rt::Epoch::Parameter(#name)),
        named => {
            let named = variant(named);
            quote!(_rt::Epoch::#named)
        }
    }
}
