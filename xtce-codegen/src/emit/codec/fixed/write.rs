//! Writing a run. Every byte is stored once, as part of a whole word.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use xtce_runtime::__private::mask;

use super::read::{ending, is_whole_word, order_of, runtime_order, spacing};
use crate::emit::function::FunctionEmitter;
use crate::emit::tokens::{Int, atom, borrowed, hex, int, receiver, variant};
use crate::emit::types::Float;
use crate::layout::{Array, Kind, NodeId, Run, Slot};
use crate::model::{FloatFormat, IntegerEncoding, Order, Scalar, Wire};

/// A number's bits, with none set above its width.
#[derive(Clone)]
enum Bits {
    Known(u64),
    Code(TokenStream, Int),
}

/// The parts of a run's code, in the order in which they run.
#[derive(Default)]
pub(crate) struct Writing {
    locals: TokenStream,
    /// For each field that is narrower than its type, what is nonzero if it does not fit.
    excesses: Vec<(TokenStream, NodeId)>,
    stores: Vec<(u64, TokenStream)>,
    /// What goes into words that it shares.
    pieces: Vec<(Slot, Bits)>,
    /// The ranges of bytes that `stores` and `blobs` write in full.
    covered: Vec<(u64, u64)>,
    blobs: TokenStream,
}

impl FunctionEmitter<'_> {
    /// Statements that fill the `&mut [u8; N]` in the local `name`.
    pub(crate) fn write_run(&mut self, name: &Ident, run: &Run) -> TokenStream {
        let mut writing = Writing::default();
        // For each excess, the byte at which its field starts.
        let mut starts = Vec::new();
        for &slot in &run.slots {
            match self.scalar(slot.node).and_then(|scalar| Some((scalar, order_of(scalar)?))) {
                Some((scalar, order)) => self.write_number(name, slot, scalar, order, &mut writing),
                None => self.write_blob(name, slot, &mut writing),
            }
            starts.resize(writing.excesses.len(), slot.offset / 8);
        }
        writing.assemble(name, run.bits.div_ceil(8));
        writing.stores.sort_by_key(|(at, _)| *at);
        let Writing { locals: mut code, excesses, stores, blobs, .. } = writing;
        // Each word's fields are checked just before it is stored, so that they can stay in registers.
        let (mut stores, mut checked) = (stores.into_iter().peekable(), 0);
        while let Some((_, store)) = stores.next() {
            let end = stores.peek().map_or(u64::MAX, |(next, _)| *next);
            let due = checked + starts[checked..].iter().take_while(|&&start| start < end).count();
            code.extend([self.check_widths(&excesses[checked..due]), store]);
            checked = due;
        }
        let rest = self.check_widths(&excesses[checked..]);
        quote!(#code #rest #blobs)
    }

    /// Statements that write `value`, an element of `array`, to the local `name`.
    pub(crate) fn write_element(
        &mut self,
        array: &Array,
        value: Option<TokenStream>,
        name: &Ident,
    ) -> TokenStream {
        let element = self.element_run(array);
        self.within(array.element, value, &mut |function| {
            let (restrictions, write) =
                (function.restrictions(array.element), function.write_run(name, &element));
            quote!(#restrictions #write)
        })
    }

    fn check_widths(&mut self, excesses: &[(TokenStream, NodeId)]) -> TokenStream {
        let check = |(excess, node): &(TokenStream, NodeId)| {
            let (excess, place) = (atom(excess.clone()), self.place(*node));
            quote!(if #excess != 0 { return Err(_rt::PackError::new(#place, _rt::Packing::DoesNotFit)); })
        };
        excesses.iter().map(check).collect()
    }

    fn write_number(
        &mut self,
        run: &Ident,
        slot: Slot,
        scalar: &Scalar,
        order: &Order,
        writing: &mut Writing,
    ) {
        let (node, width) = (slot.node, slot.bits as u32);
        let is_patched =
            self.plan.leaf(node).is_some_and(|leaf| leaf.count.is_none() && leaf.is_length_or_check());
        let pinned = self.plan[node].pinned.as_ref().and_then(|pinned| pinned.as_integer());
        let bits = match (&scalar.wire, pinned) {
            _ if is_patched => Bits::Known(0),
            (
                Wire::Integer {
                    encoding: IntegerEncoding::Unsigned | IntegerEncoding::TwosComplement, ..
                },
                Some(value),
            ) => Bits::Known(value as u64 & mask(width)),
            (Wire::Float { format, .. }, _) => {
                let value = self.value(node);
                let (bits, tries) = self.isolated(|function| function.float_to_bits(node, *format, value));
                Bits::Code(self.local(bits, tries, writing), Int::unsigned(width))
            }
            _ => {
                let (raw, tries) = self.isolated(|function| function.raw(node));
                let raw = self.local(raw, tries, writing);
                let (bits, ty) = self.integer_to_bits(node, raw, writing);
                Bits::Code(bits, ty)
            }
        };
        let (at, ty) = (slot.offset / 8, Int::unsigned(width));
        match (bits, is_whole_word(slot) && (order.is_big_endian() || order.is_little_endian(width))) {
            _ if width == 0 => {}
            (Bits::Known(bits), _) => {
                writing.pieces.push((slot, Bits::Known(order.to_wire(width, bits.into()) as u64)))
            }
            (Bits::Code(bits, from), true) => {
                let store = format_ident!("put_u{width}_{}", if order.is_big_endian() { "be" } else { "le" });
                let (bits, offset) = (ty.cast(bits, from), int(at));
                writing.stores.push((at, quote!(_rt::#store(#run, #offset, #bits);)));
                writing.covered.push((at, at + slot.bits / 8));
            }
            (Bits::Code(bits, from), false) => {
                let (bits, from) = to_wire(bits, from, order, width);
                if width <= 64 {
                    return writing.pieces.push((slot, Bits::Code(bits, from)));
                }
                let (offset, width) = (int(slot.offset), int(width));
                writing.blobs.extend(quote!(_rt::store_wide(#run, #offset, #width, #bits);));
            }
        }
    }

    /// Gives a name to an expression that can fail, since it may be used more than once.
    fn local(&mut self, value: TokenStream, tries: bool, writing: &mut Writing) -> TokenStream {
        if !tries {
            return value;
        }
        self.tries = true;
        let name = self.fresh("raw");
        writing.locals.extend(quote!(let #name = #value;));
        quote!(#name)
    }

    /// The statements that make sure an integer fits, and its bits in the wire's order as a `u64`.
    pub(crate) fn checked_wire_bits(&mut self, node: NodeId, raw: TokenStream) -> (TokenStream, TokenStream) {
        let mut writing = Writing::default();
        let (bits, ty) = self.integer_to_bits(node, raw, &mut writing);
        let Some(Wire::Integer { bits: width, order, .. }) = self.scalar(node).map(|scalar| &scalar.wire)
        else {
            return (quote!(), bits);
        };
        let (bits, ty) = to_wire(bits, ty, order, *width);
        let (locals, check) = (&writing.locals, self.check_widths(&writing.excesses));
        (quote!(#locals #check), Int::U64.cast(bits, ty))
    }

    fn integer_to_bits(
        &mut self,
        node: NodeId,
        mut raw: TokenStream,
        writing: &mut Writing,
    ) -> (TokenStream, Int) {
        let Some((scalar, &Wire::Integer { bits, encoding, .. })) =
            self.scalar(node).map(|scalar| (scalar, &scalar.wire))
        else {
            return (raw, Int::U64);
        };
        let (place, width, range) = (self.place(node), int(bits), encoding.range(bits));
        let mut ty = self.emitter.raw_int(scalar).unwrap_or(Int::U64);
        if ty.bits > 64 || (bits == 64 && ty.is_signed != (range.0 < 0)) {
            ty = Int::holding(range);
            raw = self.local(
                quote!(_rt::fitted(<#ty as ::core::convert::TryFrom<_>>::try_from(#raw).ok(), #place)?),
                true,
                writing,
            );
        }
        let can_exceed = ty.range() != range
            && !(matches!(scalar.meaning, crate::model::Meaning::Boolean { .. }) && range.1 >= 1);
        let (unsigned, signed) = (Int::U64.cast(raw.clone(), ty), Int::I64.cast(raw.clone(), ty));
        let digit = int(encoding.digit_bits());
        let checked = match encoding {
            _ if bits == 0 => {
                writing.excesses.push((unsigned, node));
                return (quote!(0), Int::U64);
            }
            IntegerEncoding::Unsigned => {
                let unsigned = atom(unsigned);
                writing.excesses.extend(can_exceed.then(|| (quote!(#unsigned >> #width), node)));
                let held = Int { is_signed: false, ..ty };
                return (held.cast(raw, ty), held);
            }
            IntegerEncoding::TwosComplement => {
                writing
                    .excesses
                    .extend(can_exceed.then(|| (quote!(_rt::signed_excess(#signed, #width)), node)));
                let held = Int::unsigned(bits);
                let (value, mask) =
                    (held.cast(raw, ty), (held.bits != bits).then(|| hex(mask(bits))).into_iter());
                return (quote!(#value #(& #mask)*), held);
            }
            IntegerEncoding::OnesComplement => quote!(_rt::to_ones_complement(#signed, #width)),
            IntegerEncoding::SignMagnitude => quote!(_rt::to_sign_magnitude(#signed, #width)),
            IntegerEncoding::Bcd | IntegerEncoding::PackedBcd => {
                quote!(_rt::to_bcd(#unsigned, #width, #digit))
            }
            IntegerEncoding::SignedBcd => quote!(_rt::to_signed_bcd(#signed, #width)),
        };
        (self.local(quote!(_rt::fitted(#checked, #place)?), true, writing), Int::U64)
    }

    fn float_to_bits(&mut self, node: NodeId, format: FloatFormat, value: TokenStream) -> TokenStream {
        let (place, ty) = (self.place(node), Int::unsigned(format.bits()));
        let held = receiver(value.clone());
        let bits = match (format, Float::of(format)) {
            (FloatFormat::Other(other), holder @ (Float::F32 | Float::F64)) => {
                let (other, value) =
                    (variant(other), if holder == Float::F32 { quote!(_rt::widen(#value)) } else { value });
                quote!(_rt::FloatFormat::#other.encode(#value))
            }
            _ if format.bits() == 80 => quote!(Some(#held.to_bits()).filter(|bits| bits >> 80 == 0)),
            _ => return quote!(#held.to_bits()),
        };
        ty.cast(self.attempt(quote!(_rt::fitted(#bits, #place))), Int::unsigned(128))
    }

    fn write_blob(&mut self, run: &Ident, slot: Slot, writing: &mut Writing) {
        let (node, plan) = (slot.node, self.plan);
        let ([len, at, offset, bits], place) =
            ([slot.bits.div_ceil(8), slot.offset / 8, slot.offset, slot.bits].map(int), self.place(node));
        let mut fills_its_bytes = slot.offset % 8 == 0 && slot.bits % 8 == 0;
        let lend = |write: TokenStream| match slot.offset % 8 == 0 && slot.bits % 8 == 0 {
            true => quote!(_rt::with_part::<#len>(#run, #at, |part| #write)?;),
            false => quote!(_rt::with_shifted::<#len>(#run, #offset, #bits, |part| #write)?;),
        };
        let value = if self.is_driven(node) && self.sequence(node).is_some() {
            self.default_value(node)
        } else {
            self.value(node)
        };
        let code = match (&plan[node].kind, self.scalar(node).map(|scalar| &scalar.wire)) {
            (_, Some(Wire::Text { charset, ending: end, reversed, .. })) => {
                let (text, charset, end) = (receiver(value), variant(charset), ending(end));
                let write = quote!(_rt::Writer::at(part, 0).text(#text.as_text(), #bits, _rt::Charset::#charset, #end, #place));
                lend(if *reversed {
                    quote!({ #write?; *part = _rt::mirrored(*part); Ok(()) })
                } else {
                    write
                })
            }
            (_, Some(Wire::Binary { reversed, .. })) => {
                let data = borrowed(value.clone());
                let check = (slot.bits % 8 != 0)
                    .then(|| quote!(_rt::fitted(_rt::exact_front(#data, #bits), #place)?;));
                let data = if *reversed { quote!(&_rt::reversed(#value, #bits)) } else { data };
                quote!(#check _rt::put_bits(#run, #offset, _rt::front(#data, #bits));)
            }
            (Kind::Array(array), _) if self.is_byte_array(array) => {
                let data = borrowed(value);
                quote!(_rt::put_bits(#run, #offset, _rt::Bits::from_bytes(#data));)
            }
            (Kind::Array(array), _) if array.fixed_count() != Some(0) && self.is_flag_array(array, slot) => {
                let flags = borrowed(value);
                lend(quote!(_rt::put_flags(#flags, part)))
            }
            (Kind::Array(array), _) if array.fixed_count() != Some(0) => {
                let (name, item, element) = (self.fresh("run"), self.fresh("item"), self.element_run(array));
                fills_its_bytes &= element.bits % 8 == 0 && array.gap.fixed() == Some(0);
                let is_stored = !self.is_driven(node);
                let write = self.write_element(array, is_stored.then(|| quote!(*#item)), &name);
                let (spacing, bytes) = (spacing(slot, array), int(element.bits.div_ceil(8)));
                let elements = if is_stored {
                    borrowed(value)
                } else {
                    array.fixed_count().map(int).map_or(quote!(&[]), |len| quote!(&[(); #len]))
                };
                quote!(_rt::put_array::<_, #bytes>(#run, #spacing, #elements, |#item, #name| { #write Ok(()) })?;)
            }
            (Kind::Array(_), _) => return,
            _ => {
                let value = borrowed(value);
                lend(quote!(_rt::WriteFixed::write(#value, part)))
            }
        };
        writing.blobs.extend(code);
        writing.covered.extend(fills_its_bytes.then_some((slot.offset / 8, (slot.offset + slot.bits) / 8)));
    }
}

pub(crate) fn to_wire(bits: TokenStream, ty: Int, order: &Order, width: u32) -> (TokenStream, Int) {
    if order.is_big_endian() || (order.is_little_endian(width) && width <= 64) {
        // Both are their own inverses.
        return super::read::reorder(bits, ty, order, width);
    }
    let (order, wide) = (runtime_order(order, width), Int::unsigned(128));
    let bits = wide.cast(bits, ty);
    (quote!(#order.to_wire(#bits)), wide)
}

impl Writing {
    /// Stores the bytes that nothing else writes in full: words of bit fields, and zeros.
    fn assemble(&mut self, run: &Ident, len: u64) {
        self.covered.retain(|(start, end)| start < end);
        self.covered.push((len, len));
        let (mut at, mut next) = (0, 0);
        for (stop, resume) in std::mem::take(&mut self.covered) {
            while at < stop {
                while self.pieces.get(next).is_some_and(|(slot, _)| slot.offset + slot.bits <= at * 8) {
                    next += 1;
                }
                let blank = self
                    .pieces
                    .get(next)
                    .map_or(stop, |(slot, _)| stop.min(slot.offset / 8))
                    .saturating_sub(at);
                let (bytes, offset) =
                    ([8, 4, 2, 1].into_iter().find(|&bytes| bytes <= stop - at).unwrap_or(1), int(at));
                if blank > 8 {
                    let len = int(blank);
                    self.stores.push((at, quote!(_rt::zero(#run, #offset, #len);)));
                    at += blank;
                    continue;
                }
                let (store, word) = (
                    format_ident!("put_u{}_be", bytes * 8),
                    word(&self.pieces[next..], at * 8, (at + bytes) * 8),
                );
                self.stores.push((at, quote!(_rt::#store(#run, #offset, #word);)));
                at += bytes;
            }
            at = resume;
        }
    }
}

/// The word of bits `start` to `end`, from the pieces that touch it.
fn word(pieces: &[(Slot, Bits)], start: u64, end: u64) -> TokenStream {
    let ty = Int::unsigned((end - start) as u32);
    let (mut known, mut parts) = (0u64, Vec::new());
    for (slot, bits) in pieces.iter().take_while(|(slot, _)| slot.offset < end) {
        let (left, right) =
            (end.saturating_sub(slot.offset + slot.bits), (slot.offset + slot.bits).saturating_sub(end));
        match bits {
            Bits::Known(bits) => known |= bits >> right << left & mask(ty.bits),
            Bits::Code(code, from) if right > 0 => {
                let (code, right) = (atom(code.clone()), int(right));
                parts.push(atom(ty.cast(quote!(#code >> #right), *from)));
            }
            Bits::Code(code, from) => {
                let (code, left) =
                    (atom(ty.cast(code.clone(), *from)), (left > 0).then(|| int(left)).into_iter());
                parts.push(quote!(#code #(<< #left)*));
            }
        }
    }
    if known != 0 || parts.is_empty() {
        parts.insert(0, hex(known));
    }
    quote!(#(#parts)|*)
}
