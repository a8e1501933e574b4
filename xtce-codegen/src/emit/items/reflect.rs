//! Walks over a value that exists: validation, segments and reflection.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Emitter;
use crate::emit::codec::Target;
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{atom, borrowed, count, int, receiver};
use crate::emit::types::Sequence;
use crate::layout::{Kind, Leaf, NodeId, Plan, ROOT, Storage};
use crate::model::{Indexing, Meaning, Role, Visibility};

/// What to write for each leaf or nested value, given an expression for its name.
type Action<'a, 'b> = &'a mut dyn FnMut(&mut FunctionEmitter<'b>, NodeId, &TokenStream) -> TokenStream;

impl<'b> FunctionEmitter<'b> {
    /// Visits what is `wanted` in a node, in the database's order.
    pub(crate) fn visit(
        &mut self,
        node: NodeId,
        name: &TokenStream,
        wanted: &dyn Fn(NodeId) -> bool,
        action: Action<'_, 'b>,
    ) -> TokenStream {
        let plan = self.plan;
        if !wanted(node) {
            return TokenStream::new();
        }
        match &plan[node].kind {
            Kind::Group(group) => group
                .members
                .iter()
                .map(|&member| self.visit(member, &self.entry_name(member, name), wanted, action))
                .collect(),
            Kind::Optional { test, inner } if self.is_driven(node) => {
                let (present, inner) = (
                    self.or_none(|function| function.test(test)),
                    self.within(*inner, None, &mut |function| function.visit(*inner, name, wanted, action)),
                );
                quote!(if #present == Some(true) { #inner })
            }
            Kind::Optional { .. } | Kind::Choice { .. } => {
                let value = borrowed(self.value(node));
                let arms = plan.children(node).into_iter().map(|arm| {
                    let item = self.fresh("item");
                    let name = if plan[arm].entry == plan[node].entry {
                        name.clone()
                    } else {
                        self.entry_name(arm, name)
                    };
                    let (pattern, inner) = (
                        self.pattern(node, arm, &item),
                        self.within(arm, Some(quote!(*#item)), &mut |function| {
                            function.visit(arm, &name, wanted, action)
                        }),
                    );
                    quote!(if let #pattern = #value { #inner })
                });
                arms.collect()
            }
            Kind::Array(array) => {
                let (index, item) = (self.fresh("index"), self.fresh("item"));
                let name = match &array.indexing {
                    Indexing::Repeated => name.clone(),
                    Indexing::From(0) => quote!(#name.index(#index)),
                    Indexing::From(first) => {
                        let first = count(*first);
                        quote!(#name.index(#index.wrapping_add(#first)))
                    }
                    Indexing::Numbered(prefix) => quote!(#name.numbered(#prefix, #index)),
                };
                let (elements, value) = match self.sequence(node) {
                    _ if self.is_driven(node) => {
                        let len = self.or_none(|function| function.size(&array.count, node));
                        (quote!(0..#len.unwrap_or(0usize)), None)
                    }
                    Some(Sequence::List) => (borrowed(self.value(node)), Some(quote!(#item))),
                    Some(Sequence::Bytes) => (self.value(node), Some(quote!(*#item))),
                    _ => (borrowed(self.value(node)), Some(quote!(*#item))),
                };
                let inner = self.within(array.element, value, &mut |function| {
                    function.visit(array.element, &name, wanted, action)
                });
                quote!(for (#index, #item) in _rt::indexed(#elements) { #inner })
            }
            Kind::Padding(_) | Kind::Missing => TokenStream::new(),
            _ => action(self, node, name),
        }
    }

    fn entry_name(&self, member: NodeId, outer: &TokenStream) -> TokenStream {
        let is_numbered = matches!(&self.plan[member].kind, Kind::Array(array) if matches!(array.indexing, Indexing::Numbered(_)));
        match self.plan[member].entry.map(|entry| &self.emitter.model[entry]) {
            Some(entry) if entry.visibility == Visibility::Named && !is_numbered => {
                let name = &entry.named.name;
                let metadata = self.emitter.with_metadata(entry, self.home);
                quote!(#outer.field(#name) #metadata)
            }
            _ => outer.clone(),
        }
    }

    /// An `Option` of what `inner` writes, which is `None` where that fails.
    pub(crate) fn or_none(&mut self, inner: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        match self.isolated(inner) {
            (code, true) => quote!(_rt::attempt(|| Ok(#code))),
            (code, false) => quote!(Some(#code)),
        }
    }

    fn validate_leaf(&mut self, node: NodeId, leaf: &Leaf) -> TokenStream {
        let place = self.place(node);
        let mut tests: Vec<_> =
            leaf.limits().map(|limit| (self.within_limit(node, limit), quote!(OutOfRange))).collect();
        if matches!(leaf.scalar.meaning, Meaning::Enumerated(id) if !self.emitter.model[id].labels.is_empty())
        {
            let label = self.label(node, leaf);
            tests.insert(0, (quote!(#label.is_some()), quote!(Unlisted)));
        }
        tests.into_iter().map(|(test, kind)| quote!(_rt::require(#test, || _rt::ValidationError::new(#place, _rt::Validating::#kind))?;)).collect()
    }

    /// An enumeration's label, as an `Option`.
    pub(crate) fn label(&mut self, node: NodeId, leaf: &Leaf) -> TokenStream {
        if leaf.scalar.is_typed() {
            let value = receiver(self.value(node));
            return quote!(#value.label());
        }
        if self.engineering_type(leaf).is_none() {
            return quote!(Some(""));
        }
        let raw = self.raw(node);
        let value = self.engineering(node, raw).into_result();
        quote!(_rt::attempt(|| #value).and_then(|value| value.label()))
    }

    fn report_leaf(&mut self, node: NodeId, leaf: &Leaf, name: &TokenStream) -> TokenStream {
        let (scalar, unit) = (&leaf.scalar, &leaf.scalar.unit);
        let is_computed = self.plan[node].storage == Storage::Computed;
        let is_overridden = leaf.is_computed();
        // What was received is reported, not what packing would compute.
        let raw = if is_overridden { self.value(node) } else { self.raw(node) };
        let (raw, known) = match (is_computed, receiver(raw.clone())) {
            (true, computed) => (
                quote!(#computed.received()),
                quote!(#computed.received().ok_or(_rt::CalibrationError::Absent)?),
            ),
            (false, _) => (raw.clone(), raw),
        };
        let value = match &scalar.meaning {
            Meaning::Enumerated(_) => self.label(node, leaf),
            Meaning::Boolean { .. } if scalar.is_typed() => self.value(node),
            _ if self.engineering_type(leaf).is_some() => {
                match self.isolated(|function| function.engineering(node, known)) {
                    (outcome, false) if !outcome.can_fail && !is_computed => outcome.code,
                    (outcome, _) => {
                        let result = outcome.into_result();
                        quote!(_rt::attempt(|| #result))
                    }
                }
            }
            _ if scalar.is_text() => raw.clone(),
            _ => quote!(()),
        };
        quote!(_rt::report(visit, #name, #raw, #value, #unit);)
    }
}

impl Emitter<'_> {
    /// The statements of `validate`, and whether they read the context.
    pub(crate) fn validation(&self, plan: &Plan) -> (TokenStream, bool) {
        let mut function = FunctionEmitter::new(self, plan, Mode::Inspect);
        // A type of the user's own, inside a bound struct, answers for itself.
        let is_foreign = |node: NodeId| {
            self.user_type.is_some() && matches!(plan[node].kind, Kind::Nested(_) | Kind::Family(_))
        };
        let wanted =
            |node: NodeId| plan[node].summary.has_limits && plan[node].pinned.is_none() && !is_foreign(node);
        let code = function.visit(ROOT, &quote!(), &wanted, &mut |function, node, _| match plan.leaf(node) {
            Some(leaf) => function.validate_leaf(node, leaf),
            None => {
                let value = receiver(function.value(node));
                quote!(#value.validate()?;)
            }
        });
        (code, function.uses_context)
    }

    pub(crate) fn validate_methods(
        &self,
        checks: &TokenStream,
        uses_context: bool,
        target: &Target,
    ) -> TokenStream {
        let docs = quote! {
            /// Checks that each value is in its valid range, and is a label if it is of an enumeration.
        };
        if !uses_context {
            return quote!(#docs #[inline] pub fn validate(&self) -> ::core::result::Result<(), _rt::ValidationError> { #checks });
        }
        let context = self.global_path("Context", target.home);
        quote! {
            #docs
            pub fn validate(&self) -> ::core::result::Result<(), _rt::ValidationError> { self.validate_with(&#context::new()) }

            /// As `validate`, given the parameters that calibrators depend on.
            pub fn validate_with(&self, context: &#context) -> ::core::result::Result<(), _rt::ValidationError> { #checks }
        }
    }

    pub(crate) fn segments_method(&self, visits: &TokenStream) -> TokenStream {
        quote! {
            /// Calls `visit` with each segment of a parameter, container or stream that this packet carries.
            pub fn for_each_segment(&self, visit: &mut dyn ::core::ops::FnMut(_rt::Segment<'_>)) { #visits }
        }
    }

    pub(crate) fn segments(&self, plan: &Plan) -> TokenStream {
        let mut function = FunctionEmitter::new(self, plan, Mode::Inspect);
        let visits = function.visit(
            ROOT,
            &quote!(),
            &|node| plan[node].summary.has_segments,
            &mut |function, node, _| {
                let Some(Role::Segment { of, order }) = plan[node].entry.map(|entry| &self.model[entry].role)
                else {
                    let value = receiver(function.value(node));
                    return quote!(#value.for_each_segment(visit););
                };
                let (order, bits) =
                    (order.map(int).map_or(quote!(None), |order| quote!(Some(#order))), function.raw(node));
                quote!(visit(_rt::Segment::new(#of, #order, #bits));)
            },
        );
        self.segments_method(&visits)
    }

    pub(crate) fn reflect(&self, plan: &Plan, target: &Target) -> TokenStream {
        let mut function = FunctionEmitter::new(self, plan, Mode::Inspect);
        let is_shown = |node: NodeId| {
            plan[node].entry.is_none_or(|entry| self.model[entry].visibility != Visibility::Hidden)
        };
        let walk = function.visit(ROOT, &quote!(name), &is_shown, &mut |function, node, name| match plan
            .leaf(node)
        {
            Some(leaf) => function.report_leaf(node, leaf, name),
            None => {
                let (value, name) = (borrowed(function.value(node)), atom(name.clone()));
                quote!(_rt::Reflect::walk(#value, &#name, visit);)
            }
        });
        let context = function.uses_context.then(|| self.global_path("Context", target.home)).into_iter();
        let (Target { implement, ty, .. }, qualified) = (target, &self.model[plan.record].named.qualified);
        let samples = self.any_samples(plan.record);
        let pack = if plan.can_pack() { quote!(Some(self)) } else { quote!(None) };
        quote! {
            #implement _rt::Reflect for #ty {
                fn qualified_name(&self) -> &'static str { #qualified }
                fn validate(&self) -> _rt::Validated { Self::validate(self) }
                fn as_pack(&self) -> ::core::option::Option<&dyn _rt::Pack> { #pack }
                fn walk(&self, name: &_rt::Name<'_>, visit: &mut _rt::Visit<'_>) { #(let context = &#context::new();)* #walk }
                #samples
            }
        }
    }

    pub(crate) fn reflect_family(&self, root: crate::model::RecordId, target: &Target) -> TokenStream {
        let Target { implement, ty, .. } = target;
        let samples = self.any_samples(root);
        let variants =
            self.layout.names.family_variants[&root].iter().map(|name| crate::emit::tokens::ident(name));
        quote! {
            #implement #ty {
                fn as_reflect(&self) -> &dyn _rt::Reflect { match self { #(Self::#variants(packet) => packet,)* } }
            }

            #implement _rt::Reflect for #ty {
                fn qualified_name(&self) -> &'static str { self.as_reflect().qualified_name() }
                fn validate(&self) -> _rt::Validated { Self::validate(self) }
                fn as_pack(&self) -> ::core::option::Option<&dyn _rt::Pack> { self.as_reflect().as_pack() }
                fn walk(&self, name: &_rt::Name<'_>, visit: &mut _rt::Visit<'_>) { self.as_reflect().walk(name, visit) }
                #samples
            }
        }
    }
}
