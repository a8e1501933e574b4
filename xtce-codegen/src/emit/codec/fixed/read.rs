//! Reads a value from a run.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use xtce_runtime::__private::mask;
use xtce_runtime::text::Charset;

use super::{InRun, Word, bytes_at, is_whole_word, part_at, word_order};
use crate::emit::expr::wire::{Unsigned, ending, for_fill};
use crate::emit::function::FunctionEmitter;
use crate::emit::tokens::{Int, atom, borrowed, hex, int, variant};
use crate::emit::types::Float;
use crate::layout::{Item, Kind, NodeId, Slot};
use crate::model::{FloatFormat, IntegerEncoding, Meaning, Order, Wire};

impl FunctionEmitter<'_> {
    pub(crate) fn read_slot(&mut self, node: NodeId, in_run: &InRun) -> TokenStream {
        match &self.plan[node].kind {
            Kind::Leaf(_) => self.read_leaf(node, in_run),
            Kind::Array(array) => self.read_array(array, in_run),
            Kind::Nested(_) => self.read_nested(node, in_run),
            _ => self.broken(node, "cannot be in a run"),
        }
    }

    fn read_nested(&mut self, node: NodeId, InRun { run, slot, .. }: &InRun) -> TokenStream {
        let ty = self.node_type(node);
        let bytes = if slot.offset % 8 == 0 {
            part_at(run, slot.offset, slot.bits)
        } else {
            borrowed(bytes_at(run, *slot))
        };
        self.attempt(quote!(<#ty as _rt::ReadFixed>::read(#bytes)))
    }

    fn read_leaf(&mut self, node: NodeId, in_run: &InRun) -> TokenStream {
        let InRun { run, slot, .. } = in_run;
        match &self.scalar(node).wire {
            Wire::Integer { .. } => {
                let raw = self.read_integer(node, in_run);
                self.typed(node, raw)
            }
            Wire::Float { format, order } => {
                read_float(*format, read_bits(in_run, order).cast(Int::unsigned(format.bits())))
            }
            Wire::Text { ending: end, reversed, charset, .. } => {
                let tag = end.tag_bits();
                let capacity = (slot.bits - tag) / 8;
                let bytes = |offset, bits| {
                    let bytes = bytes_at(run, Slot { offset, bits, ..*slot });
                    if *reversed { quote!(_rt::mirrored(#bytes)) } else { bytes }
                };
                let buffer = bytes(slot.offset + tag, capacity * 8);
                let arguments = text_arguments(capacity, *charset);
                if tag == 0 {
                    let buffer = borrowed(buffer);
                    let end = ending(end);
                    return quote!(_rt::fixed_text::<#arguments>(#buffer, #end));
                }
                let len = bytes(slot.offset, tag);
                let tag = int(tag);
                let place = self.place(node);
                self.attempt(
                    quote!(_rt::tagged_text::<#arguments>(#buffer, _rt::load_bits(&#len, 0, #tag), #place)),
                )
            }
            Wire::Binary { reversed, .. } => {
                let bytes = bytes_at(run, *slot);
                let bits = int(slot.bits);
                if self.scalar(node).reverses_bytes {
                    return quote!(_rt::backwards(#bytes));
                }
                if *reversed { quote!(_rt::reversed(#bytes, #bits)) } else { bytes }
            }
            Wire::Custom(_) => self.broken(node, "has a function of the user's, and cannot be in a run"),
        }
    }

    pub(crate) fn read_integer(&mut self, node: NodeId, in_run: &InRun) -> TokenStream {
        self.integer_from_bits(node, read_bits(in_run, self.order(node)))
    }

    /// An integer's raw value, from its bits in their order of significance.
    pub(crate) fn integer_from_bits(&mut self, node: NodeId, wire: Unsigned) -> TokenStream {
        let Wire::Integer { bits, encoding, .. } = self.scalar(node).wire else {
            self.broken(node, "is no integer")
        };
        let raw = self.raw_int(node);
        let wide = wire.clone().cast(Int::U64);
        let width = int(bits);
        let place = self.place(node);
        let from_signed = |value| raw.cast(value, Int::I64);
        match encoding {
            _ if bits == 0 => wire.cast(raw),
            IntegerEncoding::Unsigned => wire.cast(raw),
            IntegerEncoding::TwosComplement if bits == wire.ty.bits => {
                let signed = Int { is_signed: true, bits };
                raw.cast(wire.cast(signed), signed)
            }
            IntegerEncoding::TwosComplement => from_signed(quote!(_rt::sign_extend(#wide, #width))),
            IntegerEncoding::OnesComplement => from_signed(quote!(_rt::from_ones_complement(#wide, #width))),
            IntegerEncoding::SignMagnitude => from_signed(quote!(_rt::from_sign_magnitude(#wide, #width))),
            IntegerEncoding::Bcd | IntegerEncoding::PackedBcd => {
                let digit = int(encoding.digit_bits());
                raw.cast(self.attempt(quote!(_rt::decoded(_rt::from_bcd(#wide, #digit), #place))), Int::U64)
            }
            IntegerEncoding::SignedBcd => {
                from_signed(self.attempt(quote!(_rt::decoded(_rt::from_signed_bcd(#wide), #place))))
            }
        }
    }

    /// An integer's field, from its raw value.
    pub(crate) fn typed(&self, node: NodeId, raw: TokenStream) -> TokenStream {
        if self.is_wrapped(node) {
            return quote!(_rt::received(#raw));
        }
        match self.scalar(node).meaning {
            Meaning::Boolean { inverted, .. } => {
                let raw = atom(raw);
                if inverted { quote!(#raw == 0) } else { quote!(#raw != 0) }
            }
            Meaning::Enumerated(id) => {
                let path = self.path(Item::Enumeration(id));
                quote!(#path::from_raw(#raw))
            }
            Meaning::Plain | Meaning::Spelled { .. } => raw,
        }
    }
}

fn text_arguments(capacity: u64, charset: Charset) -> TokenStream {
    let capacity = int(capacity);
    let charset = variant(charset);
    quote!(#capacity, _rt::#charset)
}

/// A number's bits, in their order of significance.
fn read_bits(InRun { run, slot, word }: &InRun, order: &Order) -> Unsigned {
    let bits = slot.bits as u32;
    let ty = Int::unsigned(bits);
    let [at, offset, width] = [slot.offset / 8, slot.offset, slot.bits].map(int);
    if bits == 0 {
        return Unsigned::new(quote!(0u8), ty);
    }
    if is_whole_word(*slot) && order.is_little_endian(bits) {
        let load = format_ident!("u{bits}_le");
        return Unsigned::new(quote!(_rt::#load(#run, #at)), ty);
    }
    let wire = match word {
        Some(word @ Word { name, ty, .. }) => {
            let shift = word.shift(*slot);
            let mut code = quote!(#name);
            if shift > 0 {
                let shift = int(shift);
                code.extend(quote!(>> #shift));
            }
            if shift + slot.bits < u64::from(ty.bits) {
                let mask = hex(mask(bits));
                code.extend(quote!(& #mask));
            }
            Unsigned::new(code, *ty)
        }
        None if is_whole_word(*slot) => {
            let load = format_ident!("u{bits}_{}", word_order(slot.fill));
            Unsigned::new(quote!(_rt::#load(#run, #at)), ty)
        }
        None => {
            let load = for_fill(if bits > 64 { "load_wide" } else { "load_bits" }, slot.fill);
            Unsigned::new(quote!(_rt::#load(#run, #offset, #width)), Int::unsigned(bits.max(64)))
        }
    };
    wire.into_value_order(order, bits)
}

fn read_float(format: FloatFormat, bits: TokenStream) -> TokenStream {
    match (format, Float::of(format)) {
        (FloatFormat::Other(_), wide @ Float::Wide(_)) => quote!(#wide::from_bits(#bits)),
        (FloatFormat::Other(format), ty) => {
            let format = variant(format);
            let bits = atom(bits);
            let value = quote!(_rt::FloatFormat::#format.decode(#bits as u128));
            if ty == Float::F32 { quote!(_rt::narrow(#value)) } else { value }
        }
        (_, ty) => quote!(<#ty>::from_bits(#bits)),
    }
}
