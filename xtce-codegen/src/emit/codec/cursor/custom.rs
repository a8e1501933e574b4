//! Fields that a function reads and writes: the user's, or one of the runtime's.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::expr::wire::optional_bits;
use crate::emit::function::FunctionEmitter;
use crate::emit::tokens::{Int, atom, bytes, hex, int, parsed};
use crate::layout::NodeId;
use crate::model::{Coder, Custom};

impl FunctionEmitter<'_> {
    pub(super) fn read_custom(&mut self, node: NodeId, custom: &Custom) -> TokenStream {
        let Some(coder) = &custom.decode else { self.broken(node, "has no function that reads it") };
        let place = self.place(node);
        let value = match coder {
            Coder::User(path) => {
                let path = parsed(path);
                let size = optional_bits(custom.bits);
                quote!(reader.custom(#size, #place, #path)?)
            }
            Coder::Tagged(tag) => {
                let tag = int(*tag);
                quote!(reader.tagged_bytes(#tag, #place)?)
            }
            Coder::Rest => {
                let after = int(self.plan.run_bits_after(node));
                quote!(reader.rest_bytes(#after, #place)?)
            }
            Coder::Mask(mask) => {
                let mask = self.mask_arguments(node, custom, *mask);
                quote!(reader.masked(#mask, #place)?)
            }
            Coder::Cuc { code, .. } => {
                let fine_bytes = int(code.fine_bytes());
                quote!(reader.cuc(#fine_bytes, #place)?)
            }
        };
        match self.emitter.raw_int(self.scalar(node)) {
            Some(int) => self.typed(node, int.cast(value, Int::I64)),
            None => value,
        }
    }

    pub(super) fn measure_custom(&mut self, node: NodeId, custom: &Custom) -> TokenStream {
        match (custom.bits, self.encoder(node, custom)) {
            (Some(bits), _) => int(bits),
            (None, Coder::User(path)) => {
                let write = self.user_writer(node, path);
                let place = self.place(node);
                quote!(_rt::fitted((#write)(&mut []), #place)?.saturating_mul(8))
            }
            (None, Coder::Tagged(tag)) => {
                let size = self.actual_size(node);
                let tag = int(*tag);
                quote!(#size.saturating_add(#tag))
            }
            (None, Coder::Rest) => self.actual_size(node),
            (None, Coder::Cuc { preamble, code }) => int((preamble.len() + code.size()) as u64 * 8),
            (None, Coder::Mask(_)) => self.broken(node, "is a mask of no size"),
        }
    }

    pub(super) fn write_custom(&mut self, node: NodeId, custom: &Custom) -> TokenStream {
        let place = self.place(node);
        match self.encoder(node, custom) {
            Coder::User(path) => {
                let size = optional_bits(custom.bits);
                let write = self.user_writer(node, path);
                quote!(writer.custom(#size, #place, #write)?;)
            }
            Coder::Tagged(tag) => {
                let value = self.custom_value(node);
                let tag = int(*tag);
                quote!(writer.tagged_bytes(#value, #tag, #place)?;)
            }
            Coder::Rest => {
                let value = self.custom_value(node);
                quote!(writer.rest_bytes(#value, #place)?;)
            }
            Coder::Mask(mask) => {
                let value = atom(self.custom_value(node));
                let mask = self.mask_arguments(node, custom, *mask);
                quote!(writer.masked(#value != 0, #mask, #place)?;)
            }
            Coder::Cuc { preamble, code } => {
                let value = self.custom_value(node);
                let preamble = bytes(preamble);
                let bits = int(code.size() as u64 * 8);
                quote!(writer.cuc(#preamble, #value, #bits, #place)?;)
            }
        }
    }

    fn encoder<'c>(&self, node: NodeId, custom: &'c Custom) -> &'c Coder {
        let Some(coder) = &custom.encode else { self.broken(node, "has no function that writes it") };
        coder
    }

    fn mask_arguments(&self, node: NodeId, custom: &Custom, mask: u64) -> TokenStream {
        let Some(bits) = custom.bits.map(int) else { self.broken(node, "is a mask of no size") };
        let mask = hex(mask);
        quote!(#bits, #mask)
    }

    fn user_writer(&mut self, node: NodeId, path: &str) -> TokenStream {
        let path = parsed(path);
        let value = self.custom_value(node);
        quote!(|out: &mut [u8]| #path(#value, out))
    }

    /// An `i64`, an `f64` or bytes.
    fn custom_value(&mut self, node: NodeId) -> TokenStream {
        match self.emitter.raw_int(self.scalar(node)) {
            Some(int) => Int::I64.cast(self.raw(node), int),
            None => self.value(node),
        }
    }
}
