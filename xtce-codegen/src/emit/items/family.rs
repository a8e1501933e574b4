//! `AnyName`: a record or any of its descendants, and the dispatch that tells them apart.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::codec::{Bodies, Target};
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{count, hex, ident, int};
use crate::emit::types::Home;
use crate::emit::{Emitter, rustdoc};
use crate::layout::{Candidate, Decision, Family, Item, Plan, Test};
use crate::model::RecordId;

struct Member<'m> {
    plan: &'m Plan,
    variant: Ident,
    ty: TokenStream,
}

/// The numbers under which children are offered: a plain member's is its index, and the rest follow those.
struct Offers {
    indices: HashMap<RecordId, usize>,
    next: usize,
    /// How many bits of the local `head` every packet has.
    head_bits: u64,
    arms: TokenStream,
}

impl Emitter<'_> {
    pub(crate) fn family(&self, family: &Family) -> TokenStream {
        let (root, item) = (&self.model[family.root], Item::Family(family.root));
        let target = Target::new(&ident(&self.layout.names.types[&item]), family.borrows, Some(root.module));
        let members = family.members.iter().zip(&self.layout.names.family_variants[&family.root]).filter_map(
            |(&member, variant)| {
                Some(Member {
                    plan: self.layout.plan(member)?,
                    variant: ident(variant),
                    ty: self.item_type(Item::Record(member), target.home, &quote!('a)),
                })
            },
        );
        let members: Vec<_> = members.collect();
        let (variants, types): (Vec<_>, Vec<_>) =
            members.iter().map(|member| (&member.variant, &member.ty)).unzip();
        let origins: Vec<_> = members
            .iter()
            .map(|member| rustdoc::line(rustdoc::origin(&self.model[member.plan.record].named)))
            .collect();
        let (Target { implement, ty, .. }, kind) =
            (&target, ident(&self.layout.names.types[&Item::FamilyKind(family.root)]));
        let docs = rustdoc::line(format!(
            "The most derived container that a packet of {} matches.",
            rustdoc::origin(&root.named)
        ));
        let kind_docs = rustdoc::line(format!(
            "Which variant of [`{}`] a packet is, without its contents.",
            self.layout.names.types[&item]
        ));

        let (identify, base, select) = (
            self.identify(family, &members, &kind, &target),
            self.base(family, &members, &target),
            self.select(family, target.home),
        );
        let with_context: Vec<_> = members
            .iter()
            .map(|member| member.plan.outside().next().is_some() && self.validation(member.plan).1)
            .collect();
        let calls = with_context
            .iter()
            .map(|&with| if with { quote!(validate_with(context)) } else { quote!(validate()) });
        let validate = self.validate_methods(
            &quote!(match self { #(Self::#variants(packet) => packet.#calls,)* }),
            with_context.contains(&true),
            &target,
        );
        let segmented: Vec<_> = members
            .iter()
            .filter(|member| member.plan.summary.has_segments)
            .map(|member| &member.variant)
            .collect();
        let segments = (!segmented.is_empty()).then(|| self.segments_method(&quote!(match self { #(Self::#segmented(packet) => packet.for_each_segment(visit),)* _ => {} })));
        let (shape, codec) =
            (target.shape(&root.named.name, None, None), self.family_codec(family, &members, &target));
        let (first, kind_derives) = (variants.first(), self.optional_derives(false));
        let element = self.element(&target, &self.item_type(item, target.home, &quote!('b)));
        let (attributes, reflect) = (
            self.attributes(item, family.borrows),
            self.options.reflection.then(|| self.reflect_family(family.root, &target)),
        );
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

    fn identify(
        &self,
        family: &Family,
        members: &[Member<'_>],
        kind: &Ident,
        target: &Target,
    ) -> TokenStream {
        let (variants, indices) =
            (members.iter().map(|member| &member.variant), (0..members.len()).map(count));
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
        let arms = members.iter().map(|Member { plan, variant, .. }| {
            let bases = self
                .model
                .lineage(plan.record)
                .into_iter()
                .rev()
                .skip(1)
                .take(self.model.lineage(plan.record).len() - self.model.lineage(family.root).len());
            let value = bases.fold(quote!(*packet), |value, base| {
                let (base, value) =
                    (self.path(Item::Record(base), target.home), crate::emit::tokens::borrowed(value));
                quote!(<#base as ::core::convert::From<_>>::from(#value))
            });
            quote!(Self::#variant(packet) => #value,)
        });
        let ty = self.item_type(
            Item::Record(family.root),
            target.home,
            &if family.borrows { quote!('a) } else { quote!('static) },
        );
        quote! {
            /// The fields that every variant has.
            pub fn base(&self) -> #ty { match self { #(#arms)* } }
        }
    }

    fn family_codec(&self, family: &Family, members: &[Member<'_>], target: &Target) -> TokenStream {
        let (mut decode, mut measure, mut encode) = (quote!(), quote!(), quote!());
        for (index, Member { plan, variant, ty }) in members.iter().enumerate() {
            let (index, name) = (count(index), &self.model[plan.record].named.name);
            let read = match (plan.can_unpack(), plan.needs_context) {
                (false, _) => quote!(Err(_rt::UnpackError::new(&[#name, ""], _rt::Unpacking::Unsupported))),
                (_, true) => {
                    quote!(call.member_with(reader, |reader| <#ty>::decode_with(reader, context), Self::#variant))
                }
                (_, false) => quote!(call.member(reader, Self::#variant)),
            };
            let unsupported = quote!(Err(_rt::PackError::new(&[#name, ""], _rt::Packing::Unsupported)));
            let (size, write) = match (plan.can_pack(), plan.needs_context) {
                (false, _) => (unsupported.clone(), unsupported),
                (_, true) => {
                    (quote!(packet.measure_with(context)), quote!(packet.encode_with(writer, context)))
                }
                (_, false) => {
                    (quote!(_rt::Encode::measure(packet)), quote!(_rt::Encode::encode(packet, writer)))
                }
            };
            decode.extend(quote!(#index => #read,));
            measure.extend(quote!(Self::#variant(packet) => #size,));
            encode.extend(quote!(Self::#variant(packet) => #write,));
        }
        let (needs_context, ty) = (family.needs_context, &target.ty);
        let (context, parameter) = needs_context
            .then(|| self.global_path("Context", target.home))
            .map(|ty| (quote!(, context), quote!(, context: &#ty)))
            .unzip();
        let whole = |call| quote!(Self::dispatch(&mut _rt::Reader::new(bytes), #call #context));
        let bodies = Bodies {
            decode: Some(quote!(Self::dispatch(reader, _rt::Nested #context))),
            from_bytes: Some((
                whole(quote!(_rt::Prefix)),
                whole(quote!(_rt::Exact(<Self as _rt::Shape>::PLACE))),
            )),
            encode: Some((quote!(match self { #measure }), quote!(match self { #encode }))),
            needs_context,
            is_small: false,
        };
        let codec = self.cursor_codec(target, bodies);
        quote! {
            impl<'a> #ty {
                #[inline]
                fn dispatch<_Call: _rt::Call<'a, Self>>(reader: &mut _rt::Reader<'a>, call: _Call #parameter) -> _rt::Unpacked<_Call::Output> {
                    match Self::select(reader #context)? {
                        #decode
                        _ => Err(_rt::UnpackError::new(<Self as _rt::Shape>::PLACE, _rt::Unpacking::NoMatch)),
                    }
                }
            }

            #codec
        }
    }

    /// The function that gives the index of the member that a packet is.
    fn select(&self, family: &Family, home: Home) -> TokenStream {
        let indices = family.members.iter().enumerate().map(|(index, &member)| (member, index)).collect();
        let mut offers = Offers {
            indices,
            next: family.members.len(),
            head_bits: family.least_bits.min(64),
            arms: TokenStream::new(),
        };
        let decisions = self.decisions(&family.decisions, &mut offers, home);
        let (name, least, arms) = (&self.model[family.root].named.name, int(family.least_bits), offers.arms);
        let unmatched = match offers.indices.get(&family.root) {
            Some(_) => quote!(Ok(0)),
            None => quote!(Err(_rt::UnpackError::new(&[#name, ""], _rt::Unpacking::NoMatch))),
        };
        let context = family.needs_context.then(|| self.global_path("Context", home)).into_iter();
        quote! {
            #[doc(hidden)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn select(reader: &_rt::Reader<'_> #(, context: &#context)*) -> _rt::Unpacked<u32> {
                reader.has(#least, &[#name, ""])?;
                let head = reader.head();
                let mut best = _rt::Best::NONE;
                #decisions
                match best.child(&[#name, ""])? { #arms Some(index) => Ok(index), None => #unmatched }
            }
        }
    }

    fn decisions(&self, decisions: &[Decision], offers: &mut Offers, home: Home) -> TokenStream {
        let decide = |decision: &Decision| match decision {
            Decision::Offer(candidate) => self.offer(candidate, offers, home),
            Decision::Switch((offset, bits), arms) => {
                let (values, arms): (Vec<_>, Vec<_>) = arms
                    .iter()
                    .map(|(value, inner)| (hex(*value), self.decisions(inner, offers, home)))
                    .unzip();
                let end = offset.saturating_add((*bits).into());
                if *bits > 0 && end <= offers.head_bits {
                    let (shift, mask) = (int(64 - end), hex(xtce_runtime::__private::mask(*bits)));
                    return quote!(match head >> #shift & #mask { #(#values => { #arms })* _ => {} });
                }
                let (offset, bits) = (int(*offset), int(*bits));
                quote!(match reader.peek(#offset, #bits) { #(Some(#values) => { #arms })* _ => {} })
            }
        };
        decisions.iter().map(decide).collect()
    }

    fn offer(&self, candidate: &Candidate, offers: &mut Offers, home: Home) -> TokenStream {
        let Some(plan) = self.layout.plan(candidate.child) else { return TokenStream::new() };
        let name = &self.model[candidate.child].named.name;
        let inner = self.layout.families.get(&candidate.child).filter(|inner| !inner.decisions.is_empty());
        let outcome = match (inner, offers.indices.get(&candidate.child)) {
            (Some(inner), _) => {
                let (path, first) = (
                    self.path(Item::Family(candidate.child), home),
                    count(offers.indices[&inner.members[0]]),
                );
                let context = inner.needs_context.then(|| quote!(context)).into_iter();
                Err(quote!(Ok(#path::select(reader #(, #context)*)?.wrapping_add(#first))))
            }
            (None, Some(&index)) => Ok(index),
            (None, None) if plan.unavailable.is_some() => {
                Err(quote!(Err(_rt::UnpackError::new(&[#name, ""], _rt::Unpacking::Unsupported))))
            }
            (None, None) => Err(quote!(Err(_rt::UnpackError::new(&[#name, ""], _rt::Unpacking::NoMatch)))),
        };
        let number = count(outcome.unwrap_or_else(|result| {
            let number = count(offers.next);
            offers.arms.extend(quote!(Some(#number) => #result,));
            offers.next += 1;
            offers.next - 1
        }));
        let rank = int(plan.rank);
        let offer = quote!(best.offer(#number, #rank););
        match self.probe(plan, &candidate.probe, home) {
            Some(probe) => quote!(if _rt::probe(*reader, |reader| { #probe })? { #offer }),
            None => offer,
        }
    }

    /// Reads a child just far enough to try the criteria that are not plain matches.
    pub(crate) fn probe(&self, plan: &Plan, test: &Test, home: Home) -> Option<TokenStream> {
        let steps = plan.steps_through(&plan.needs(test.operand_list()));
        let mut is_flat = true;
        crate::layout::Step::walk(&steps, &mut |step| {
            is_flat &= !matches!(step, crate::layout::Step::Part(_))
        });
        // A child that cannot be unpacked has no code for its parts; it is then taken to match, and reported.
        if *test == Test::Const(true) || !(is_flat || plan.can_unpack()) {
            return None;
        }
        let mut function = FunctionEmitter::new(self, plan, Mode::Probe);
        function.home = home;
        let (steps, test) = (function.steps(&steps), function.test(test));
        Some(quote!(#steps Ok(#test)))
    }
}
