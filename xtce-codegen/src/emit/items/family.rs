//! `AnyName`: the enum of a record and its descendants.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::attributes::Data;
use super::segments::segments_method;
use super::validate::Validation;
use crate::emit::codec::Target;
use crate::emit::codec::bits_constant;
use crate::emit::tokens::{borrowed, count, ident};
use crate::emit::{Emitter, rustdoc};
use crate::invariant::OrBroken;
use crate::layout::{Family, Item, Plan};
use crate::model::RecordId;

pub(crate) struct Member<'m> {
    pub(crate) plan: &'m Plan,
    pub(crate) variant: Ident,
    pub(crate) ty: TokenStream,
}

impl Emitter<'_> {
    pub(crate) fn family(&self, family: &Family) -> TokenStream {
        let root = &self.model[family.root];
        let item = Item::Family(family.root);
        let target = self.target(item);
        let members = self.members(family, &target);
        let variants: Vec<_> = members.iter().map(|member| &member.variant).collect();
        let types = members.iter().map(|member| &member.ty);
        let origins: Vec<_> = members
            .iter()
            .map(|member| rustdoc::line(rustdoc::origin(&self.model[member.plan.record].named)))
            .collect();
        let kind = ident(&self.layout.names.types[&Item::FamilyKind(family.root)]);
        let docs = rustdoc::line(format!(
            "The most derived container that a packet of {} matches.",
            rustdoc::origin(&root.named)
        ));
        let kind_docs = rustdoc::line(format!(
            "Which variant of [`{}`] a packet is, without its contents.",
            self.layout.names.types[&item]
        ));
        let identify = self.identify(family, &members, &kind, &target);
        let base = self.base(family, &members, &target);
        let select = self.select(family, target.home);
        let validate = self.validate_family(&members, &target);
        let segments = family_segments(&members);
        let shape = target.shape(&root.named.name, &bits_constant(None), None);
        let codec = self.family_codec(family, &members, &target);
        let first =
            variants.first().or_broken(format_args!("the family of `{}` is empty", root.named.qualified));
        let kind_derives = self.optional_derives(Data::Owned);
        let element = self.element(&target, &self.item_type(item, target.home, &quote!('b)));
        let attributes = self.attributes(item);
        let reflect = self.options.reflection.then(|| self.reflect_family(family.root, &target));
        let Target { implement, ty, .. } = &target;
        quote! {
            #docs
            #[derive(Debug, Clone, Copy, PartialEq)]
            #attributes
            pub enum #ty { #(#origins #variants(#types),)* }
            #kind_docs
            #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
            #kind_derives
            pub enum #kind { #(#origins #variants,)* }
            #implement #ty {
                #identify
                /// Which variant this is.
                pub const fn kind(&self) -> #kind { match self { #(Self::#variants(_) => #kind::#variants,)* } }
                #base #validate #segments #select
            }
            #implement ::core::default::Default for #ty {
                fn default() -> Self { Self::#first(::core::default::Default::default()) }
            }
            #shape #codec #element #reflect
        }
    }

    fn members(&self, family: &Family, target: &Target) -> Vec<Member<'_>> {
        let variants = &self.layout.names.family_variants[&family.root];
        let member = |(&record, variant): (&RecordId, &String)| Member {
            plan: self.plan(record),
            variant: ident(variant),
            ty: self.item_type(Item::Record(record), target.home, &quote!('a)),
        };
        family.members.iter().zip(variants).map(member).collect()
    }

    fn validate_family(&self, members: &[Member<'_>], target: &Target) -> TokenStream {
        let mut arms = TokenStream::new();
        let mut uses_context = false;
        for Member { plan, variant, .. } in members {
            if plan.outside().next().is_some() && self.validation(plan).uses_context {
                uses_context = true;
                arms.extend(quote!(Self::#variant(packet) => packet.validate_with(context),));
            } else {
                arms.extend(quote!(Self::#variant(packet) => packet.validate(),));
            }
        }
        self.validate_methods(&Validation { checks: quote!(match self { #arms }), uses_context }, target)
    }

    fn identify(
        &self,
        family: &Family,
        members: &[Member<'_>],
        kind: &Ident,
        target: &Target,
    ) -> TokenStream {
        let variants = members.iter().map(|member| &member.variant);
        let indices = (0..members.len()).map(count);
        let context = family.needs_context.then(|| quote!(context)).into_iter();
        let identify = quote! {
            match Self::select(&_rt::Reader::new(bytes) #(, #context)*)? {
                #(#indices => Ok(#kind::#variants),)*
                _ => Err(_rt::UnpackError::new(<Self as _rt::Shape>::PLACE, _rt::Unpacking::NoMatch)),
            }
        };
        let docs = rustdoc::line(
            "Tells which variant `unpack` would try, from only the bits that decide it. It needs little stack.",
        );
        if !family.needs_context {
            return quote!(#docs #[inline] pub fn identify(bytes: &[u8]) -> ::core::result::Result<#kind, _rt::UnpackError> { #identify });
        }
        let context = self.global_path("Context", target.home);
        quote! {
            #docs
            pub fn identify(bytes: &[u8]) -> ::core::result::Result<#kind, _rt::UnpackError> { Self::identify_with(bytes, &#context::new()) }

            /// As `identify`, given the parameters that the packet depends on but does not carry.
            pub fn identify_with(bytes: &[u8], context: &#context) -> ::core::result::Result<#kind, _rt::UnpackError> { #identify }
        }
    }

    fn base(&self, family: &Family, members: &[Member<'_>], target: &Target) -> TokenStream {
        let above_root = self.model.lineage(family.root).len() - 1;
        let arms = members.iter().map(|Member { plan, variant, .. }| {
            // Each type converts only to its direct base.
            let mut value = quote!(*packet);
            for &base in self.model.lineage(plan.record)[above_root..].iter().rev().skip(1) {
                let base = self.path(Item::Record(base), target.home);
                let derived = borrowed(value);
                value = quote!(<#base as ::core::convert::From<_>>::from(#derived));
            }
            quote!(Self::#variant(packet) => #value,)
        });
        let lifetime = if family.borrows { quote!('a) } else { quote!('static) };
        let ty = self.item_type(Item::Record(family.root), target.home, &lifetime);
        quote! {
            /// The fields that every variant has.
            pub fn base(&self) -> #ty { match self { #(#arms)* } }
        }
    }
}

fn family_segments(members: &[Member<'_>]) -> Option<TokenStream> {
    let carriers = members.iter().filter(|member| member.plan.summary.has_segments);
    let variants: Vec<_> = carriers.map(|member| &member.variant).collect();
    if variants.is_empty() {
        return None;
    }
    Some(segments_method(
        &quote!(match self { #(Self::#variants(packet) => packet.for_each_segment(visit),)* _ => {} }),
    ))
}
