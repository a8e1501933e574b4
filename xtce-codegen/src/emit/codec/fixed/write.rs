//! Writes a run. Every byte is stored once, as part of a whole word.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use xtce_runtime::__private::mask;

use super::array::{len_in_run, spacing};
use super::words::{FieldBits, Store, Words};
use super::{is_whole_bytes, is_whole_word};
use crate::emit::expr::wire::{Unsigned, ending, for_fill};
use crate::emit::function::{FunctionEmitter, order_of};
use crate::emit::tokens::{Int, atom, borrowed, hex, int, receiver, variant};
use crate::emit::types::Float;
use crate::layout::{Array, Kind, NodeId, Run, Slot};
use crate::model::{Fill, FloatFormat, IntegerEncoding, Meaning, Order, Wire};

/// The parts of a run's code, in the order in which they run.
#[derive(Default)]
struct Writing {
    locals: TokenStream,
    /// For each field that is narrower than its type, what is nonzero if it does not fit.
    excesses: Vec<(TokenStream, NodeId)>,
    stores: Vec<Store>,
    words: Words,
    /// For all that is not a number of up to 64 bits.
    blobs: TokenStream,
}

impl Writing {
    fn cover(&mut self, slot: Slot) {
        self.words.covered.push(slot.offset / 8..(slot.offset + slot.bits) / 8);
    }
}

impl FunctionEmitter<'_> {
    /// Statements that fill the `&mut [u8; N]` in the local `name`.
    pub(crate) fn write_run(&mut self, name: &Ident, run: &Run) -> TokenStream {
        let mut writing = Writing::default();
        // For each excess, the byte at which its field starts.
        let mut starts = Vec::new();
        for &slot in &run.slots {
            match order_of(self.plan, slot.node) {
                Some(order) => self.write_number(name, slot, order, &mut writing),
                None => self.write_blob(name, slot, &mut writing),
            }
            starts.resize(writing.excesses.len(), slot.offset / 8);
        }
        let Writing { locals: mut code, excesses, mut stores, words, blobs } = writing;
        stores.extend(words.assemble(name, run.bits.div_ceil(8)));
        stores.sort_by_key(|store| store.at);
        // Each word's fields are checked just before it is stored, so that they can stay in registers.
        let mut checked = 0;
        for (index, store) in stores.iter().enumerate() {
            let end = stores.get(index + 1).map_or(u64::MAX, |next| next.at);
            let due = checked + starts[checked..].iter().take_while(|&&start| start < end).count();
            code.extend([self.check_widths(&excesses[checked..due]), store.code.clone()]);
            checked = due;
        }
        let rest = self.check_widths(&excesses[checked..]);
        quote!(#code #rest #blobs)
    }

    fn check_widths(&self, excesses: &[(TokenStream, NodeId)]) -> TokenStream {
        let check = |(excess, node): &(TokenStream, NodeId)| {
            let excess = atom(excess.clone());
            let place = self.place(*node);
            quote!(if #excess != 0 { return Err(_rt::PackError::new(#place, _rt::Packing::DoesNotFit)); })
        };
        excesses.iter().map(check).collect()
    }

    fn write_number(&mut self, run: &Ident, slot: Slot, order: &Order, writing: &mut Writing) {
        let width = slot.bits as u32;
        let bits = self.number_bits(slot.node, width, writing);
        if width == 0 {
            return;
        }
        let bits = match bits {
            FieldBits::Known(bits) => {
                writing.words.pieces.push((slot, FieldBits::Known(order.to_wire(width, bits.into()) as u64)));
                return;
            }
            FieldBits::Code(bits) => bits,
        };
        if is_whole_word(slot) && (order.is_big_endian() || order.is_little_endian(width)) {
            let put = format_ident!("put_u{width}_{}", if order.is_big_endian() { "be" } else { "le" });
            let bits = bits.cast(Int::unsigned(width));
            let offset = int(slot.offset / 8);
            writing
                .stores
                .push(Store { at: slot.offset / 8, code: quote!(_rt::#put(#run, #offset, #bits);) });
            writing.cover(slot);
        } else if width <= 64 {
            writing.words.pieces.push((slot, FieldBits::Code(bits.into_wire_order(order, width))));
        } else {
            let bits = bits.into_wire_order(order, width).code;
            let [offset, width] = [slot.offset, slot.bits].map(int);
            let store = for_fill("store_wide", slot.fill);
            writing.blobs.extend(quote!(_rt::#store(#run, #offset, #width, #bits);));
        }
    }

    /// In their order of significance.
    fn number_bits(&mut self, node: NodeId, width: u32, writing: &mut Writing) -> FieldBits {
        let leaf = self.leaf(node);
        // It is patched in once the rest is written.
        if leaf.count.is_none() && leaf.is_length_or_check() {
            return FieldBits::Known(0);
        }
        match (&leaf.scalar.wire, self.plan.pinned_integer(node)) {
            (
                Wire::Integer {
                    encoding: IntegerEncoding::Unsigned | IntegerEncoding::TwosComplement, ..
                },
                Some(value),
            ) => FieldBits::Known(value as u64 & mask(width)),
            (Wire::Float { format, .. }, _) => {
                let value = self.value(node);
                let bits = self.once(writing, |function| function.float_to_bits(node, *format, value));
                FieldBits::Code(Unsigned::new(bits, Int::unsigned(width)))
            }
            _ => {
                let raw = self.once(writing, |function| function.raw(node));
                FieldBits::Code(self.integer_to_bits(node, raw, writing))
            }
        }
    }

    /// Puts an expression in a local if it can fail, since it may be used more than once.
    fn once(&mut self, writing: &mut Writing, value: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let (value, tries) = self.isolated(value);
        if !tries {
            return value;
        }
        self.tries = true;
        let name = self.fresh("raw");
        writing.locals.extend(quote!(let #name = #value;));
        quote!(#name)
    }

    /// The value in an `Option` that is `None` if it does not fit the node.
    fn fitted(&mut self, node: NodeId, optional: &TokenStream) -> TokenStream {
        let place = self.place(node);
        self.attempt(quote!(_rt::fitted(#optional, #place)))
    }

    /// The statements that make sure an integer fits, and its bits in the wire's order as a `u64`.
    pub(crate) fn checked_wire_bits(&mut self, node: NodeId, raw: TokenStream) -> (TokenStream, TokenStream) {
        let Wire::Integer { bits: width, order, .. } = &self.scalar(node).wire else {
            self.broken(node, "is no integer")
        };
        let mut writing = Writing::default();
        let bits = self.integer_to_bits(node, raw, &mut writing).into_wire_order(order, *width);
        let locals = &writing.locals;
        let check = self.check_widths(&writing.excesses);
        (quote!(#locals #check), bits.cast(Int::U64))
    }

    fn integer_to_bits(&mut self, node: NodeId, mut raw: TokenStream, writing: &mut Writing) -> Unsigned {
        let scalar = self.scalar(node);
        let Wire::Integer { bits, encoding, .. } = scalar.wire else { self.broken(node, "is no integer") };
        let width = int(bits);
        let range = encoding.range(bits);
        let mut ty = self.raw_int(node);
        // An enumeration's type may hold values that a cast to 64 bits would wrap into the range.
        if ty.bits > 64 || (bits == 64 && ty.is_signed != (range.0 < 0)) {
            ty = Int::holding(range);
            let narrowed = quote!(<#ty as ::core::convert::TryFrom<_>>::try_from(#raw).ok());
            raw = self.once(writing, |function| function.fitted(node, &narrowed));
        }
        let is_fitting_bool = matches!(scalar.meaning, Meaning::Boolean { .. }) && range.1 >= 1;
        let can_exceed = ty.range() != range && !is_fitting_bool;
        let unsigned = Int::U64.cast(raw.clone(), ty);
        let signed = Int::I64.cast(raw.clone(), ty);
        let digit = int(encoding.digit_bits());
        let checked = match encoding {
            _ if bits == 0 => {
                writing.excesses.push((unsigned, node));
                return Unsigned::new(quote!(0), Int::U64);
            }
            IntegerEncoding::Unsigned => {
                if can_exceed {
                    let unsigned = atom(unsigned);
                    writing.excesses.push((quote!(#unsigned >> #width), node));
                }
                let held = Int { is_signed: false, ..ty };
                return Unsigned::new(held.cast(raw, ty), held);
            }
            IntegerEncoding::TwosComplement => {
                if can_exceed {
                    writing.excesses.push((quote!(_rt::signed_excess(#signed, #width)), node));
                }
                let held = Int::unsigned(bits);
                let value = held.cast(raw, ty);
                let mask = hex(mask(bits));
                return Unsigned::new(if held.bits == bits { value } else { quote!(#value & #mask) }, held);
            }
            IntegerEncoding::OnesComplement => quote!(_rt::to_ones_complement(#signed, #width)),
            IntegerEncoding::SignMagnitude => quote!(_rt::to_sign_magnitude(#signed, #width)),
            IntegerEncoding::Bcd | IntegerEncoding::PackedBcd => {
                quote!(_rt::to_bcd(#unsigned, #width, #digit))
            }
            IntegerEncoding::SignedBcd => quote!(_rt::to_signed_bcd(#signed, #width)),
        };
        Unsigned::new(self.once(writing, |function| function.fitted(node, &checked)), Int::U64)
    }

    fn float_to_bits(&mut self, node: NodeId, format: FloatFormat, value: TokenStream) -> TokenStream {
        let held = receiver(value.clone());
        let bits = match (format, Float::of(format)) {
            (FloatFormat::Other(other), ty @ (Float::F32 | Float::F64)) => {
                let other = variant(other);
                let value = if ty == Float::F32 { quote!(_rt::widen(#value)) } else { value };
                quote!(_rt::FloatFormat::#other.encode(#value))
            }
            _ if format.bits() == 80 => quote!(Some(#held.to_bits()).filter(|bits| bits >> 80 == 0)),
            _ => return quote!(#held.to_bits()),
        };
        Int::unsigned(format.bits()).cast(self.fitted(node, &bits), Int::U128)
    }

    /// Text, binary data, an array or a nested record.
    fn write_blob(&mut self, run: &Ident, slot: Slot, writing: &mut Writing) {
        let node = slot.node;
        let is_unkept_array = self.is_driven(node) && self.sequence(node).is_some();
        let value = if is_unkept_array { self.default_value(node) } else { self.value(node) };
        let mut fills_its_bytes = is_whole_bytes(slot);
        let code = match &self.plan[node].kind {
            Kind::Leaf(_) => self.write_data(run, slot, value),
            Kind::Array(array) if self.is_byte_array(array) && slot.fill == Fill::LowFirst => {
                with_part(run, slot, &quote!({ *part = #value; Ok(()) }))
            }
            Kind::Array(array) if self.is_byte_array(array) => {
                let data = borrowed(value);
                let offset = int(slot.offset);
                quote!(_rt::put_bits(#run, #offset, _rt::Bits::from_bytes(#data));)
            }
            Kind::Array(array) if len_in_run(array) == 0 => return,
            Kind::Array(array) if self.is_flag_array(array, slot) => {
                let flags = borrowed(value);
                with_part(run, slot, &quote!(_rt::put_flags(#flags, part)))
            }
            Kind::Array(array) => {
                fills_its_bytes &= self.element_run(array).bits % 8 == 0 && array.gap.fixed() == Some(0);
                self.write_array(run, slot, array, value)
            }
            Kind::Nested(_) => {
                let value = borrowed(value);
                with_part(run, slot, &quote!(_rt::WriteFixed::write(#value, part)))
            }
            _ => self.broken(node, "cannot be in a run"),
        };
        writing.blobs.extend(code);
        if fills_its_bytes {
            writing.cover(slot);
        }
    }

    fn write_data(&self, run: &Ident, slot: Slot, value: TokenStream) -> TokenStream {
        let [offset, bits] = [slot.offset, slot.bits].map(int);
        let place = self.place(slot.node);
        match &self.scalar(slot.node).wire {
            Wire::Text { charset, ending: end, reversed, .. } => {
                let text = receiver(value);
                let charset = variant(charset);
                let end = ending(end);
                let mut write = quote!(_rt::Writer::at(part, 0).text(#text.as_text(), #bits, _rt::Charset::#charset, #end, #place));
                if *reversed {
                    write = quote!({ #write?; *part = _rt::mirrored(*part); Ok(()) });
                }
                with_part(run, slot, &write)
            }
            Wire::Binary { .. } if self.scalar(slot.node).reverses_bytes => {
                quote!(_rt::put_bits(#run, #offset, _rt::front(&_rt::backwards(#value), #bits));)
            }
            Wire::Binary { reversed, .. } => {
                let data = borrowed(value.clone());
                let check = (slot.bits % 8 != 0)
                    .then(|| quote!(_rt::fitted(_rt::exact_front(#data, #bits), #place)?;));
                let data = if *reversed { quote!(&_rt::reversed(#value, #bits)) } else { data };
                quote!(#check _rt::put_bits(#run, #offset, _rt::front(#data, #bits));)
            }
            _ => self.broken(slot.node, "is neither text nor binary data"),
        }
    }

    fn write_array(&mut self, run: &Ident, slot: Slot, array: &Array, value: TokenStream) -> TokenStream {
        let name = self.fresh("run");
        let item = self.fresh("item");
        let is_kept = !self.is_driven(slot.node);
        let write = self.write_element(array, is_kept.then(|| quote!(*#item)), &name);
        let spacing = spacing(slot, array);
        let bytes = int(self.element_run(array).bits.div_ceil(8));
        let len = int(len_in_run(array));
        let elements = if is_kept { borrowed(value) } else { quote!(&[(); #len]) };
        quote!(_rt::put_array::<_, #bytes>(#run, #spacing, #elements, |#item, #name| { #write Ok(()) })?;)
    }
}

/// Runs `write` with a slot's bits in the local `part`, as an array.
fn with_part(run: &Ident, slot: Slot, write: &TokenStream) -> TokenStream {
    let [len, at, offset, bits] = [slot.bits.div_ceil(8), slot.offset / 8, slot.offset, slot.bits].map(int);
    if is_whole_bytes(slot) {
        quote!(_rt::with_part::<#len>(#run, #at, |part| #write)?;)
    } else {
        let with_shifted = for_fill("with_shifted", slot.fill);
        quote!(_rt::#with_shifted::<#len>(#run, #offset, #bits, |part| #write)?;)
    }
}
