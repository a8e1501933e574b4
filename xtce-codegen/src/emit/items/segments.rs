//! `for_each_segment`, on a packet that carries segments.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Emitter;
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{int, option, receiver};
use crate::layout::{Plan, ROOT};
use crate::model::Role;

impl Emitter<'_> {
    pub(super) fn segments(&self, plan: &Plan) -> TokenStream {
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
                let order = option(order.map(int));
                let bits = function.raw(node);
                quote!(visit(_rt::Segment::new(#of, #order, #bits));)
            },
        );
        segments_method(&visits)
    }
}

pub(super) fn segments_method(visits: &TokenStream) -> TokenStream {
    quote! {
        /// Calls `visit` with each segment of a parameter, container or stream that this packet carries.
        pub fn for_each_segment(&self, visit: &mut dyn ::core::ops::FnMut(_rt::Segment<'_>)) { #visits }
    }
}
