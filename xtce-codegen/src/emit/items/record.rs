//! A record's struct, and all that is implemented for it.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::codec::Target;
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{ident, int, receiver};
use crate::emit::{Direction, Emitter, rustdoc};
use crate::layout::names::ident::{Case, Pool};
use crate::layout::{Item, Kind, NodeId, Plan, ROOT, Storage, Value};
use crate::model::{Meaning, RecordKind, Wire};

impl Emitter<'_> {
    pub(crate) fn record(&self, plan: &Plan) -> TokenStream {
        let (record, item) = (&self.model[plan.record], Item::Record(plan.record));
        let name = ident(&self.layout.names.types[&item]);
        let target = Target::new(&name, plan.borrows, Some(record.module));
        let Target { implement, ty, .. } = &target;
        let mut function = FunctionEmitter::new(self, plan, Mode::Inspect);
        let fields = plan.members(ROOT).iter().filter(|&&member| plan[member].has_field()).map(|&member| {
            let (docs, name, ty) = (
                self.member_docs(plan, member),
                function.field_name(member),
                self.field_type(plan, member, target.home),
            );
            let alias =
                plan[member].entry.and_then(|entry| rustdoc::alias(&self.model[entry].named.name, &name));
            let attributes = self.field_attributes(plan, member);
            quote!(#docs #alias #attributes pub #name: #ty,)
        });
        let fields: TokenStream = fields.collect();
        let is_zero = plan.members(ROOT).iter().all(|&member| is_zero(plan, member));
        let (derived, default) = match is_zero {
            true => (Some(quote!(Default,)), None),
            false => (None, Some(function.default_value(ROOT))),
        };
        let default = default.into_iter();
        let (docs, alias) = (self.record_docs(plan), rustdoc::alias(&record.named.name, &name));
        let attributes = self.attributes(item, plan.borrows);
        // Packets are seldom elements, and there may be thousands of them to compile.
        let is_packet = record.criteria.is_some() || record.kind == RecordKind::Command;
        let element = match plan.bits.is_some() && plan.can_unpack() && !(plan.borrows || is_packet) {
            true => plain_element(ty),
            false => self.element(&target, &self.item_type(item, target.home, &quote!('b))),
        };
        let (constants, size, accessors) =
            (self.pinned_constants(plan), self.size(plan), self.accessors(plan));
        let (checks, uses_context) = self.validation(plan);
        let validate = self.validate_methods(&quote!(#checks Ok(())), uses_context, &target);
        let segments = plan.summary.has_segments.then(|| self.segments(plan));
        let (codec, base) = (self.codec(plan, &target), self.base_conversion(plan));
        let reflect = self.options.reflection.then(|| self.reflect(plan, &target));
        quote! {
            #docs #alias
            #[derive(Debug, Clone, Copy, #derived PartialEq)]
            #attributes
            pub struct #ty { #fields }

            #implement #ty { #constants #size #validate #accessors #segments }

            #(#implement ::core::default::Default for #ty { fn default() -> Self { #default } })*
            #codec
            #base
            #element
            #reflect
        }
    }

    pub(crate) fn element(
        &self,
        Target { implement, ty, .. }: &Target,
        borrowing: &TokenStream,
    ) -> TokenStream {
        quote!(#implement _rt::Element for #ty { type Borrowing<'b> = #borrowing; })
    }

    pub(crate) fn member_docs(&self, plan: &Plan, member: NodeId) -> TokenStream {
        let Some(named) = plan[member].entry.map(|entry| &self.model[entry].named) else {
            return TokenStream::new();
        };
        let mut facts = vec![rustdoc::code(&named.name)];
        facts.extend(
            plan.leaf(plan.innermost(member)).into_iter().flat_map(|leaf| rustdoc::facts(&leaf.scalar)),
        );
        let overridden = |node: &&crate::layout::Node| {
            node.pinned.is_some()
                || matches!(&node.kind, Kind::Leaf(leaf) if leaf.count.is_some() && node.storage == Storage::Field)
        };
        let inner = plan
            .subtree(member)
            .into_iter()
            .filter(|&node| plan[node].entry != plan[member].entry)
            .map(|node| &plan[node]);
        let written: Vec<_> = inner
            .filter(overridden)
            .filter(|node| node.has_field())
            .map(|node| rustdoc::code(&node.name))
            .collect();
        let written = if written.is_empty() {
            String::new()
        } else {
            format!(" `pack` supplies {}, whatever this holds.", written.join(", "))
        };
        rustdoc::paragraphs(&named.description, &[format!("{}.{written}", facts.join(", "))])
    }

    fn pinned_constants(&self, plan: &Plan) -> TokenStream {
        let mut function = FunctionEmitter::new(self, plan, Mode::Inspect);
        let mut names = Pool::reserving(&["SIZE", "PLACE", "BITS"]);
        let constants = plan
            .members(ROOT)
            .iter()
            .filter(|&&member| plan[member].storage == Storage::Constant)
            .filter_map(|&member| {
                let (node, value) = plan
                    .subtree(member)
                    .into_iter()
                    .find_map(|node| Some((node, plan[node].pinned.as_ref()?)))?;
                let name = self.layout.names.entries.get(&plan[member].entry?)?.to_uppercase();
                let (name, docs) =
                    (ident(&names.numbered(&name, Case::Upper)), self.member_docs(plan, member));
                let (ty, value) = (
                    self.node_type(plan, node, function.home, &quote!('static)),
                    function.constant(node, value),
                );
                Some(quote!(#docs pub const #name: #ty = #value;))
            });
        constants.collect()
    }

    pub(crate) fn size(&self, plan: &Plan) -> Option<TokenStream> {
        let bytes = int(plan.bits.filter(|_| !plan.is_fragment)?.div_ceil(8));
        let to_bytes = self.emits(plan, Direction::Pack).then(|| {
            quote! {
                /// Packs into an array.
                #[inline]
                pub fn to_bytes(&self) -> ::core::result::Result<[u8; #bytes], _rt::PackError> { _rt::to_bytes(self) }
            }
        });
        // Only one of the two derives can define it.
        let size =
            self.user_type.is_none_or(|user_type| user_type.direction == Direction::Unpack).then(|| {
                quote! {
                    /// The size in bytes.
                    pub const SIZE: usize = #bytes;
                }
            });
        Some(quote!(#size #to_bytes))
    }

    /// `From<&Self>` for the base, which is how a family gets at its root's fields.
    fn base_conversion(&self, plan: &Plan) -> Option<TokenStream> {
        let record = &self.model[plan.record];
        let base = self.layout.plan(record.base?).filter(|base| base.unavailable.is_none())?;
        let (home, lifetime) = (Some(record.module), quote!('a));
        let (mut own, mut theirs) = (
            FunctionEmitter::new(self, plan, Mode::Inspect),
            FunctionEmitter::new(self, base, Mode::Inspect),
        );
        own.bound.insert(ROOT, quote!(*packet));
        theirs.home = home;
        let by_entry: std::collections::HashMap<_, _> =
            plan.members(ROOT).iter().map(|&member| (plan[member].entry, member)).collect();
        let fields = theirs.fields(ROOT, &mut |theirs, wanted| {
            let is_optional = |plan: &Plan, member: NodeId| {
                matches!(plan[member].kind, Kind::Optional { .. })
                    && plan[member].storage != Storage::Computed
            };
            let Some(&member) = by_entry.get(&base[wanted].entry) else {
                return if is_optional(base, wanted) { quote!(None) } else { theirs.default_field(wanted) };
            };
            let value = match (plan[member].storage, base[wanted].storage) {
                (Storage::Field, Storage::Computed) => return theirs.default_field(wanted),
                (Storage::Computed, Storage::Field) => {
                    let (received, computed) =
                        (receiver(own.value(member)), own.or_none(|own| own.raw(plan.innermost(member))));
                    quote!(#received.received().or(#computed).unwrap_or(0))
                }
                (Storage::Field | Storage::Computed, _) => own.value(member),
                (_, Storage::Computed) => {
                    let value = own.default_value(member);
                    quote!(_rt::received(#value))
                }
                _ => own.default_value(member),
            };
            if is_optional(base, wanted) && !is_optional(plan, member) { quote!(Some(#value)) } else { value }
        });
        let [from, to] =
            [plan.record, base.record].map(|record| self.item_type(Item::Record(record), home, &lifetime));
        let generics = (plan.borrows || base.borrows).then(|| quote!(<'a>));
        Some(quote! {
            impl #generics ::core::convert::From<&#from> for #to {
                #[inline]
                fn from(packet: &#from) -> Self { Self { #fields } }
            }
        })
    }
}

/// `Element` for a type that has a codec and does not borrow, so that a list of it can be read inline.
pub(crate) fn plain_element(ty: &impl quote::ToTokens) -> TokenStream {
    quote! {
        impl _rt::Element for #ty {
            type Borrowing<'b> = Self;
            const BYTES: usize = _rt::plain_bytes::<Self>();
            #[inline]
            fn from_plain(bytes: &[u8], _: bool) -> ::core::option::Option<Self> { _rt::plain(bytes) }
        }
    }
}

/// Whether a member's default is what `#[derive(Default)]` would give it.
fn is_zero(plan: &Plan, node: NodeId) -> bool {
    let is_zero_number = plan[node]
        .initial
        .as_ref()
        .is_none_or(|initial| matches!(initial, Value::Number(number) if number.to_f64().to_bits() == 0));
    match &plan[node].kind {
        _ if plan[node].storage != Storage::Field => true,
        Kind::Leaf(leaf) => {
            let is_plain =
                matches!(leaf.scalar.meaning, Meaning::Plain | Meaning::Boolean { inverted: false, .. });
            is_plain && is_zero_number && !matches!(leaf.scalar.wire, Wire::Binary { .. })
        }
        Kind::Array(array) => {
            is_zero_number && array.fixed_count().is_none_or(|len| len <= 32 && is_zero(plan, array.element))
        }
        Kind::Optional { .. } => is_zero_number,
        Kind::Nested(_) => true,
        _ => false,
    }
}
