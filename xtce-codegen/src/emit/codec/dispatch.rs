//! A family's codec, and the code that tells its members apart.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;

use super::{CursorCodec, FromBytes, Target, Writers};
use crate::emit::Emitter;
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::items::family::Member;
use crate::emit::tokens::{count, hex, int};
use crate::emit::types::Home;
use crate::layout::{Candidate, Decision, Family, Item, Plan, Step, Test};
use crate::model::RecordId;

/// The numbers under which children are offered: a plain member's is its index, and the rest follow those.
struct Offers {
    indices: HashMap<RecordId, usize>,
    next: usize,
    /// How many bits of the local `head` every packet has.
    head_bits: u64,
    arms: TokenStream,
}

impl Offers {
    /// A new number, for which `select` gives `result`.
    fn number_for(&mut self, result: &TokenStream) -> usize {
        let number = self.next;
        self.next += 1;
        let pattern = count(number);
        self.arms.extend(quote!(Some(#pattern) => #result,));
        number
    }
}

impl Emitter<'_> {
    pub(crate) fn family_codec(
        &self,
        family: &Family,
        members: &[Member<'_>],
        target: &Target,
    ) -> TokenStream {
        let indices = (0..members.len()).map(count);
        let reads = members.iter().map(|member| self.read_member(member));
        let variants: Vec<_> = members.iter().map(|member| &member.variant).collect();
        let writers = members.iter().map(|member| self.write_member(member.plan));
        let (measures, writes): (Vec<_>, Vec<_>) =
            writers.map(|Writers { measure, write }| (measure, write)).unzip();
        let context_type = family.needs_context.then(|| self.global_path("Context", target.home));
        let context = context_type.as_ref().map(|_| quote!(, context));
        let parameter = context_type.map(|ty| quote!(, context: &#ty));
        let from_bytes = |call| quote!(Self::dispatch(&mut _rt::Reader::new(bytes), #call #context));
        let codec = CursorCodec {
            read: Some(quote!(Self::dispatch(reader, _rt::Nested #context))),
            from_bytes: Some(FromBytes {
                prefix: from_bytes(quote!(_rt::Prefix)),
                exact: from_bytes(quote!(_rt::Exact(<Self as _rt::Shape>::PLACE))),
            }),
            writers: Some(Writers {
                measure: quote!(match self { #(Self::#variants(packet) => #measures,)* }),
                write: quote!(match self { #(Self::#variants(packet) => #writes,)* }),
            }),
            needs_context: family.needs_context,
            is_small: false,
        };
        let codec = self.cursor_codec(target, codec);
        let ty = &target.ty;
        quote! {
            impl<'a> #ty {
                #[inline]
                fn dispatch<_Call: _rt::Call<'a, Self>>(reader: &mut _rt::Reader<'a>, call: _Call #parameter) -> _rt::Unpacked<_Call::Output> {
                    match Self::select(reader #context)? {
                        #(#indices => #reads,)*
                        _ => Err(_rt::UnpackError::new(<Self as _rt::Shape>::PLACE, _rt::Unpacking::NoMatch)),
                    }
                }
            }
            #codec
        }
    }

    fn read_member(&self, Member { plan, variant, ty }: &Member<'_>) -> TokenStream {
        let name = &self.model[plan.record].named.name;
        if !plan.can_unpack() {
            quote!(Err(_rt::UnpackError::new(&[#name, ""], _rt::Unpacking::Unsupported)))
        } else if plan.needs_context {
            quote!(call.member_with(reader, |reader| <#ty>::decode_with(reader, context), Self::#variant))
        } else {
            quote!(call.member(reader, Self::#variant))
        }
    }

    fn write_member(&self, plan: &Plan) -> Writers {
        let name = &self.model[plan.record].named.name;
        if !plan.can_pack() {
            let error = quote!(Err(_rt::PackError::new(&[#name, ""], _rt::Packing::Unsupported)));
            Writers { measure: error.clone(), write: error }
        } else if plan.needs_context {
            Writers {
                measure: quote!(packet.measure_with(context)),
                write: quote!(packet.encode_with(writer, context)),
            }
        } else {
            Writers {
                measure: quote!(_rt::Encode::measure(packet)),
                write: quote!(_rt::Encode::encode(packet, writer)),
            }
        }
    }

    /// The function that gives the index of the member that a packet is.
    pub(crate) fn select(&self, family: &Family, home: Home) -> TokenStream {
        let indices = family.members.iter().enumerate().map(|(index, &member)| (member, index)).collect();
        let mut offers = Offers {
            indices,
            next: family.members.len(),
            head_bits: family.least_bits.min(64),
            arms: TokenStream::new(),
        };
        let decisions = self.decisions(&family.decisions, &mut offers, home);
        let name = &self.model[family.root].named.name;
        let least = int(family.least_bits);
        let arms = offers.arms;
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
                    let shift = int(64 - end);
                    let mask = hex(xtce_runtime::__private::mask(*bits));
                    return quote!(match head >> #shift & #mask { #(#values => { #arms })* _ => {} });
                }
                let offset = int(*offset);
                let bits = int(*bits);
                quote!(match reader.peek(#offset, #bits) { #(Some(#values) => { #arms })* _ => {} })
            }
        };
        decisions.iter().map(decide).collect()
    }

    fn offer(&self, candidate: &Candidate, offers: &mut Offers, home: Home) -> TokenStream {
        let plan = self.plan(candidate.child);
        let number = count(self.number_of(plan, offers, home));
        let rank = int(candidate.rank);
        let offer = quote!(best.offer(#number, #rank););
        match self.probe(plan, &candidate.probe, home) {
            Some(probe) => quote!(if _rt::probe(*reader, |reader| { #probe })? { #offer }),
            None => offer,
        }
    }

    /// The number under which a child is offered.
    fn number_of(&self, child: &Plan, offers: &mut Offers, home: Home) -> usize {
        if let Some(inner) = self.layout.families.get(&child.record) {
            let path = self.path(Item::Family(child.record), home);
            let first = count(offers.indices[&inner.members[0]]);
            let context = inner.needs_context.then(|| quote!(, context));
            return offers.number_for(&quote!(Ok(#path::select(reader #context)?.wrapping_add(#first))));
        }
        if let Some(&index) = offers.indices.get(&child.record) {
            return index;
        }
        let name = &self.model[child.record].named.name;
        let kind = if child.unavailable.is_some() { quote!(Unsupported) } else { quote!(NoMatch) };
        offers.number_for(&quote!(Err(_rt::UnpackError::new(&[#name, ""], _rt::Unpacking::#kind))))
    }

    /// Reads a child just far enough to try the criteria that are not plain matches.
    pub(crate) fn probe(&self, plan: &Plan, test: &Test, home: Home) -> Option<TokenStream> {
        let steps = plan.steps_through(&plan.needs(test.operand_list()));
        let mut has_parts = false;
        Step::walk(&steps, &mut |step| has_parts |= matches!(step, Step::Part(_)));
        // A child that cannot be unpacked has no code for its parts; it is then taken to match, and reported.
        if *test == Test::Const(true) || (has_parts && !plan.can_unpack()) {
            return None;
        }
        let mut function = FunctionEmitter::new(self, plan, Mode::Probe);
        function.home = home;
        let steps = function.steps(&steps);
        let test = function.test(test);
        Some(quote!(#steps Ok(#test)))
    }
}
