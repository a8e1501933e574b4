//! A record's struct, and all that is implemented for it.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::codec::Target;
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{ident, int, receiver};
use crate::emit::{Direction, Emitter, rustdoc};
use crate::invariant::OrBroken;
use crate::layout::names::ident::{Case, Pool};
use crate::layout::{Item, Kind, Node, NodeId, Plan, ROOT, Storage, Value};
use crate::model::{Meaning, RecordKind, Wire};

impl Emitter<'_> {
    pub(crate) fn record(&self, plan: &Plan) -> TokenStream {
        let record = &self.model[plan.record];
        let item = Item::Record(plan.record);
        let name = ident(&self.layout.names.types[&item]);
        let target = self.target(item);
        let Target { implement, ty, .. } = &target;
        let mut function = FunctionEmitter::new(self, plan, Mode::Inspect);
        let fields = plan.members(ROOT).iter().filter(|&&member| plan[member].has_field()).map(|&member| {
            let docs = self.member_docs(plan, member);
            let name = function.field_name(member);
            let ty = self.field_type(plan, member, target.home);
            let alias =
                plan[member].entry.and_then(|entry| rustdoc::alias(&self.model[entry].named.name, &name));
            let attributes = self.field_attributes(plan, member);
            quote!(#docs #alias #attributes pub #name: #ty,)
        });
        let fields: TokenStream = fields.collect();
        let is_zero = plan.members(ROOT).iter().all(|&member| is_zero(plan, member));
        let derived = is_zero.then(|| quote!(Default,));
        let default = (!is_zero).then(|| {
            let value = function.default_value(ROOT);
            quote!(#implement ::core::default::Default for #ty { fn default() -> Self { #value } })
        });
        let docs = self.record_docs(plan);
        let alias = rustdoc::alias(&record.named.name, &name);
        let attributes = self.attributes(item);
        // Packets are seldom elements, and there may be thousands of them to compile.
        let is_packet = record.criteria.is_some() || record.kind == RecordKind::Command;
        let is_plain = plan.bits.is_some() && plan.can_unpack() && !plan.borrows && !is_packet;
        let element = if is_plain {
            plain_element(ty)
        } else {
            self.element(&target, &self.item_type(item, target.home, &quote!('b)))
        };
        let constants = self.pinned_constants(plan);
        let size = self.size(plan);
        let accessors = self.accessors(plan);
        let mut validation = self.validation(plan);
        validation.checks.extend(quote!(Ok(())));
        let validate = self.validate_methods(&validation, &target);
        let segments = plan.summary.has_segments.then(|| self.segments(plan));
        let codec = self.codec(plan, &target);
        let base = self.base_conversion(plan);
        let reflect = self.options.reflection.then(|| self.reflect(plan, &target));
        quote! {
            #docs #alias
            #[derive(Debug, Clone, Copy, #derived PartialEq)]
            #attributes
            pub struct #ty { #fields }

            #implement #ty { #constants #size #validate #accessors #segments }

            #default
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
        let named = &self.model[plan[member].entry.or_broken("a member is of no entry")].named;
        let mut facts = vec![rustdoc::code(&named.name)];
        facts.extend(
            plan.leaf(plan.innermost(member)).into_iter().flat_map(|leaf| rustdoc::facts(&leaf.scalar)),
        );
        let overridden = |node: &&Node| {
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
        let mut constants = TokenStream::new();
        for &member in plan.members(ROOT).iter().filter(|&&member| plan[member].storage == Storage::Constant)
        {
            let pinned =
                plan.subtree(member).into_iter().find_map(|node| Some((node, plan[node].pinned.as_ref()?)));
            let name = plan[member].entry.and_then(|entry| self.layout.names.entries.get(&entry));
            let (Some((node, value)), Some(name)) = (pinned, name) else {
                function.broken(member, "is a constant with no value or no name")
            };
            let name = ident(&names.numbered(&name.to_uppercase(), Case::Upper));
            let docs = self.member_docs(plan, member);
            let ty = self.node_type(plan, node, function.home, &quote!('static));
            let value = function.constant(node, value);
            constants.extend(quote!(#docs pub const #name: #ty = #value;));
        }
        constants
    }

    pub(crate) fn size(&self, plan: &Plan) -> Option<TokenStream> {
        if plan.is_fragment {
            return None;
        }
        let bytes = int(plan.bits?.div_ceil(8));
        let to_bytes = (self.emits(plan, Direction::Pack) && self.author.wants_to_bytes()).then(|| {
            quote! {
                /// Packs into an array.
                #[inline]
                pub fn to_bytes(&self) -> ::core::result::Result<[u8; #bytes], _rt::PackError> { _rt::to_bytes(self) }
            }
        });
        // Only one of the two derives can define it.
        let size = self.author.wants(Direction::Unpack).then(|| {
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
        let base = self.plan(record.base?);
        if base.unavailable.is_some() {
            return None;
        }
        let home = Some(record.module);
        let lifetime = quote!('a);
        let mut own = FunctionEmitter::new(self, plan, Mode::Inspect);
        let mut theirs = FunctionEmitter::new(self, base, Mode::Inspect);
        own.bound.insert(ROOT, quote!(*packet));
        theirs.home = home;
        let by_entry: HashMap<_, _> =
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
                    let received = receiver(own.value(member));
                    let computed = own.or_none(|own| own.raw(plan.innermost(member)));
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
            is_zero_number
                && array.picked.is_empty()
                && array.fixed_count().is_none_or(|len| len <= 32 && is_zero(plan, array.element))
        }
        Kind::Optional { .. } => is_zero_number,
        Kind::Nested(_) => true,
        _ => false,
    }
}
