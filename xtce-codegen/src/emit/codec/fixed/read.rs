//! Reading nodes from a run: bytes whose length has been checked, at offsets that are literals.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens;
use crate::emit::tokens::{Int, atom, hex, int, variant};
use crate::emit::types::Float;
use crate::layout::{Array, Item, Kind, NodeId, Run, Slot, Step, Storage};
use crate::model::{Ending, FloatFormat, IntegerEncoding, Meaning, Order, Scalar, Wire};

/// Where a node lies.
#[derive(Clone)]
pub(crate) struct InRun {
    run: Ident,
    slot: Slot,
    /// A load that it shares with the bit fields around it.
    word: Option<Word>,
}

#[derive(Clone)]
struct Word {
    name: Ident,
    /// In bits from the start of the run.
    end: u64,
    ty: Int,
}

/// A word, a mask of it, and the bits that are expected there.
type Pin = (Ident, u64, u64);

/// Whether a number is just the bytes of a Rust integer.
pub(crate) fn is_whole_word(slot: Slot) -> bool {
    slot.offset % 8 == 0 && matches!(slot.bits, 8 | 16 | 32 | 64)
}

pub(crate) fn order_of(scalar: &Scalar) -> Option<&Order> {
    if let Wire::Integer { order, .. } | Wire::Float { order, .. } = &scalar.wire {
        Some(order)
    } else {
        None
    }
}

pub(crate) fn runtime_order(order: &Order, bits: u32) -> TokenStream {
    let (bytes, reversed, bits) = (order.significances(bits).into_iter().map(int), order.reversed, int(bits));
    quote!((_rt::Order { bits: #bits, bytes: &[#(#bytes),*], reversed: #reversed }))
}

pub(crate) fn ending(ending: &Ending) -> TokenStream {
    match ending {
        Ending::Exact => quote!(_rt::Ending::Exact),
        Ending::Padded => quote!(_rt::Ending::Padded),
        Ending::Terminator(bytes) => {
            let bytes = tokens::bytes(bytes);
            quote!(_rt::Ending::Terminator(#bytes))
        }
        Ending::Tag(bits) => {
            let bits = int(*bits);
            quote!(_rt::Ending::Tag(#bits))
        }
    }
}

pub(crate) fn spacing(slot: Slot, array: &Array) -> TokenStream {
    let bits = array.element_bits.unwrap_or(0);
    let [start, stride, bits] = [slot.offset, bits + array.gap.fixed().unwrap_or(0) as u64, bits].map(int);
    quote!(_rt::Spacing { start: #start, stride: #stride, bits: #bits })
}

impl FunctionEmitter<'_> {
    /// Takes note of a run that is in the local `name`, and checks what is pinned in it.
    pub(crate) fn enter_run(&mut self, name: &Ident, run: &Run) -> TokenStream {
        let is_bit_field = |slot: &Slot| {
            (1..=64).contains(&slot.bits)
                && !is_whole_word(*slot)
                && self.scalar(slot.node).and_then(order_of).is_some()
        };
        let bit_fields: Vec<bool> = run.slots.iter().map(is_bit_field).collect();
        let mut code = TokenStream::new();
        let mut word: Option<Word> = None;
        for (index, &slot) in run.slots.iter().enumerate() {
            if bit_fields[index] && word.as_ref().is_none_or(|word| slot.offset + slot.bits > word.end) {
                let cluster = run.slots[index..]
                    .iter()
                    .zip(&bit_fields[index..])
                    .take_while(|(_, is_bit_field)| **is_bit_field);
                word = self.load_word(
                    name,
                    run,
                    cluster.map(|(slot, _)| slot.offset + slot.bits),
                    slot.offset / 8,
                    &mut code,
                );
            }
            self.in_run.insert(
                slot.node,
                InRun { run: name.clone(), slot, word: word.clone().filter(|_| bit_fields[index]) },
            );
        }
        if self.mode == Mode::Read {
            code.extend(self.check_run(run));
        }
        code
    }

    /// Neighbours that are pinned in one word take one test. The culprit is looked for once it has failed.
    fn check_run(&mut self, run: &Run) -> TokenStream {
        let mut checks: Vec<_> = run
            .slots
            .iter()
            .map(|slot| (self.pinned_bits(slot.node), self.check_pinned(slot.node)))
            .collect();
        checks.retain(|(_, check)| !check.is_empty());
        let shared = |group: &[(Option<Pin>, TokenStream)]| {
            let checks = group.iter().map(|(_, check)| check);
            let [(Some((word, ..)), _), _, ..] = group else { return quote!(#(#checks)*) };
            let pins = group.iter().filter_map(|(pin, _)| pin.as_ref());
            let (mask, value) = pins.fold((0, 0), |(mask, value), pin| (mask | pin.1, value | pin.2));
            let (mask, value) = (hex(mask), hex(value));
            quote!(if #word & #mask != #value { #(#checks)* })
        };
        checks
            .chunk_by(|(a, _), (b, _)| {
                a.as_ref().zip(b.as_ref()).is_some_and(|(a, b)| a.0 == b.0 && a.1 & b.1 == 0)
            })
            .map(shared)
            .collect()
    }

    /// Only for a plain unsigned number in a shared word.
    fn pinned_bits(&self, node: NodeId) -> Option<Pin> {
        let InRun { slot, word: Some(word), .. } = self.in_run.get(&node)? else { return None };
        let Wire::Integer { bits, encoding: IntegerEncoding::Unsigned, order } = &self.scalar(node)?.wire
        else {
            return None;
        };
        let value = u64::try_from(self.plan[node].pinned.as_ref()?.as_integer()?).ok()?;
        let (mask, shift) = (xtce_runtime::__private::mask(*bits), word.end - slot.offset - slot.bits);
        (order.is_big_endian() && value <= mask).then(|| (word.name.clone(), mask << shift, value << shift))
    }

    /// Loads the word from byte `first` that holds as many as it can of the fields that stop at `ends`.
    fn load_word(
        &mut self,
        name: &Ident,
        run: &Run,
        ends: impl Iterator<Item = u64>,
        first: u64,
        code: &mut TokenStream,
    ) -> Option<Word> {
        let run_bytes = run.bits.div_ceil(8);
        let most = [8, 4, 2, 1].into_iter().find(|&bytes| bytes <= run_bytes)?;
        let end = ends.take_while(|&end| end <= (first + most) * 8).last()?;
        let bytes = (end.div_ceil(8) - first).next_power_of_two();
        let (start, ty) = (first.min(run_bytes - bytes), Int::unsigned(bytes as u32 * 8));
        let (word, load, at) = (self.fresh("word"), format_ident!("u{}_be", ty.bits), int(start));
        code.extend(quote!(let #word = _rt::#load(#name, #at);));
        Some(Word { name: word, end: (start + bytes) * 8, ty })
    }

    /// Checks a node that has been read against its pinned value, and reads what is read only to be checked.
    pub(crate) fn check_pinned(&mut self, node: NodeId) -> TokenStream {
        let place = self.place(node);
        let Some(pinned) = &self.plan[node].pinned else {
            let is_unread = self.in_run.contains_key(&node)
                && self.is_driven(node)
                && self.plan[node].summary.can_fail
                && self.sequence(node).is_some();
            let value = is_unread.then(|| self.value(node)).into_iter();
            return quote!(#(#value;)*);
        };
        self.tries = true;
        if let (Some(value), Some(Wire::Integer { bits, .. })) =
            (pinned.as_integer(), self.scalar(node).map(|scalar| &scalar.wire))
        {
            let (found, mask) =
                (atom(self.raw(node)), xtce_runtime::__private::mask(if value < 0 { *bits } else { 64 }));
            let expected = hex(value as u64 & mask);
            let mask = (value < 0).then(|| hex(mask)).into_iter();
            return quote!(_rt::pinned(#found as u64 #(& #mask)*, #expected, #place)?;);
        }
        let (found, expected) = (atom(self.value(node)), atom(self.constant(node, pinned)));
        quote!(if #found != #expected { return Err(_rt::UnpackError::new(#place, _rt::Unpacking::Restriction)); })
    }

    /// A number's bits in their order of significance, and their unsigned type.
    fn read_bits(&self, in_run: &InRun, order: &Order) -> (TokenStream, Int) {
        let InRun { run, slot, word } = in_run;
        let (bits, at, offset) = (slot.bits as u32, int(slot.offset / 8), int(slot.offset));
        let (ty, width) = (Int::unsigned(bits), int(bits));
        let (wire, wire_type) = match word {
            _ if bits == 0 => return (quote!(0u8), ty),
            _ if is_whole_word(*slot) => {
                let is_little = order.is_little_endian(bits);
                let load = format_ident!("u{bits}_{}", if is_little { "le" } else { "be" });
                if is_little {
                    return (quote!(_rt::#load(#run, #at)), ty);
                }
                (quote!(_rt::#load(#run, #at)), ty)
            }
            Some(Word { name, end, ty }) => {
                let shift = end - slot.offset - slot.bits;
                let mask = (shift + slot.bits < u64::from(ty.bits))
                    .then(|| hex(xtce_runtime::__private::mask(bits)))
                    .into_iter();
                let shift = (shift > 0).then(|| int(shift)).into_iter();
                (quote!(#name #(>> #shift)* #(& #mask)*), *ty)
            }
            None if bits > 64 => (quote!(_rt::load_wide(#run, #offset, #width)), ty),
            None => (quote!(_rt::load_bits(#run, #offset, #width)), Int::U64),
        };
        reorder(wire, wire_type, order, bits)
    }

    pub(crate) fn read_integer(&mut self, node: NodeId, in_run: &InRun) -> TokenStream {
        let Some(order) = self.scalar(node).and_then(order_of) else { return quote!(0) };
        let (bits, ty) = self.read_bits(in_run, order);
        self.integer_from_bits(node, bits, ty)
    }

    /// An integer's raw value, from its bits as an unsigned `ty`.
    pub(crate) fn integer_from_bits(&mut self, node: NodeId, wire: TokenStream, ty: Int) -> TokenStream {
        let Some((scalar, &Wire::Integer { bits, encoding, .. })) =
            self.scalar(node).map(|scalar| (scalar, &scalar.wire))
        else {
            return wire;
        };
        let raw = self.emitter.raw_int(scalar).unwrap_or(ty);
        let (wide, width, place) = (Int::U64.cast(wire.clone(), ty), int(bits), self.place(node));
        let digit = int(encoding.digit_bits());
        let (value, value_type) = match encoding {
            _ if bits == 0 => (wire, ty),
            IntegerEncoding::Unsigned => (wire, ty),
            IntegerEncoding::TwosComplement if bits == ty.bits => {
                (Int { is_signed: true, bits }.cast(wire, ty), Int { is_signed: true, bits })
            }
            IntegerEncoding::TwosComplement => (quote!(_rt::sign_extend(#wide, #width)), Int::I64),
            IntegerEncoding::OnesComplement => (quote!(_rt::from_ones_complement(#wide, #width)), Int::I64),
            IntegerEncoding::SignMagnitude => (quote!(_rt::from_sign_magnitude(#wide, #width)), Int::I64),
            IntegerEncoding::Bcd | IntegerEncoding::PackedBcd => {
                (self.attempt(quote!(_rt::decoded(_rt::from_bcd(#wide, #digit), #place))), Int::U64)
            }
            IntegerEncoding::SignedBcd => {
                (self.attempt(quote!(_rt::decoded(_rt::from_signed_bcd(#wide), #place))), Int::I64)
            }
        };
        raw.cast(value, value_type)
    }

    /// An integer's field, from its raw value.
    pub(crate) fn typed(&self, node: NodeId, scalar: &Scalar, raw: TokenStream) -> TokenStream {
        match scalar.meaning {
            _ if self.is_wrapped(node) => quote!(_rt::received(#raw)),
            Meaning::Boolean { inverted, .. } => {
                let (raw, differs) = (atom(raw), if inverted { quote!(==) } else { quote!(!=) });
                quote!(#raw #differs 0)
            }
            Meaning::Enumerated(id) => {
                let path = self.path(Item::Enumeration(id));
                quote!(#path::from_raw(#raw))
            }
            _ => raw,
        }
    }

    pub(crate) fn read(&mut self, node: NodeId, in_run: &InRun) -> TokenStream {
        let (run, slot) = (&in_run.run, in_run.slot);
        match &self.plan[node].kind {
            Kind::Leaf(leaf) => self.read_leaf(node, &leaf.scalar, in_run),
            Kind::Array(array) => self.read_array(array, in_run),
            _ => {
                let (ty, bytes) =
                    (self.node_type(node), tokens::borrowed(bytes_at(run, slot.offset, slot.bits)));
                let bytes = if slot.offset % 8 == 0 { part_at(run, slot.offset, slot.bits) } else { bytes };
                self.attempt(quote!(<#ty as _rt::ReadFixed>::read(#bytes)))
            }
        }
    }

    fn read_leaf(&mut self, node: NodeId, scalar: &Scalar, in_run: &InRun) -> TokenStream {
        let (run, slot) = (&in_run.run, in_run.slot);
        match &scalar.wire {
            Wire::Float { format, order } => {
                let (bits, ty) = self.read_bits(in_run, order);
                read_float(*format, Int::unsigned(format.bits()).cast(bits, ty))
            }
            Wire::Text { ending: end, reversed, charset, .. } => {
                let (tag, charset) = (end.tag_bits(), variant(charset));
                let capacity = (slot.bits - tag) / 8;
                let (mut buffer, mut len) =
                    (bytes_at(run, slot.offset + tag, capacity * 8), bytes_at(run, slot.offset, tag));
                if *reversed {
                    (buffer, len) = (quote!(_rt::mirrored(#buffer)), quote!(_rt::mirrored(#len)));
                }
                let (capacity, end, place, tag_bits) =
                    (int(capacity), ending(end), self.place(node), int(tag));
                match tag {
                    0 => {
                        let buffer = tokens::borrowed(buffer);
                        quote!(_rt::fixed_text::<#capacity, _rt::#charset>(#buffer, #end))
                    }
                    _ => self.attempt(quote!(_rt::tagged_text::<#capacity, _rt::#charset>(#buffer, _rt::load_bits(&#len, 0, #tag_bits), #place))),
                }
            }
            Wire::Binary { reversed, .. } => {
                let (bytes, bits) = (bytes_at(run, slot.offset, slot.bits), int(slot.bits));
                if *reversed { quote!(_rt::reversed(#bytes, #bits)) } else { bytes }
            }
            _ => {
                let raw = self.read_integer(node, in_run);
                self.typed(node, scalar, raw)
            }
        }
    }

    /// The run of an element in an array that is itself in a run.
    pub(crate) fn element_run(&self, array: &Array) -> Run {
        match self.plan.blocks.get(&array.element).map(Vec::as_slice) {
            Some([Step::Run(run)]) => run.clone(),
            _ => Run::default(),
        }
    }

    /// Whether an array's elements are its bytes, in the user's type too.
    pub(crate) fn is_byte_array(&self, array: &Array) -> bool {
        self.plan.holds_bytes(array)
            && self.emitter.user_type.is_none_or(|user_type| !user_type.holders.contains_key(&array.element))
    }

    /// Whether an array is whole bytes of plain one-bit booleans, which can be moved eight at a time.
    pub(crate) fn is_flag_array(&self, array: &Array, slot: Slot) -> bool {
        let is_flag = |scalar: &Scalar| {
            matches!(scalar.wire, Wire::Integer { bits: 1, encoding: IntegerEncoding::Unsigned, .. })
                && matches!(scalar.meaning, Meaning::Boolean { inverted: false, .. })
        };
        self.scalar(array.element).is_some_and(is_flag)
            && slot.offset % 8 == 0
            && slot.bits % 8 == 0
            && array.gap.fixed() == Some(0)
            && self.plan[array.element].storage == Storage::Field
            && self.plan[array.element].pinned.is_none()
            && !self.is_driven(slot.node)
            && self.emitter.user_type.is_none_or(|user_type| !user_type.holders.contains_key(&array.element))
    }

    /// The run of an element of a list, if the elements are whole bytes, end to end.
    pub(crate) fn whole_bytes_element(&self, array: &Array) -> Option<Run> {
        Some(self.element_run(array))
            .filter(|run| run.bits > 0 && run.bits % 8 == 0 && array.gap.fixed() == Some(0))
    }

    /// The checks and the value of an element that is in the local `name`, and whether they can fail.
    pub(crate) fn read_element(&mut self, array: &Array, name: &Ident) -> ((TokenStream, TokenStream), bool) {
        let element = self.element_run(array);
        self.isolated(|function| {
            let mut checks = TokenStream::new();
            let value = function.within(array.element, None, &mut |function| {
                checks = function.enter_run(name, &element);
                checks.extend(function.restrictions(array.element));
                function.built(array.element)
            });
            (checks, value)
        })
    }

    fn read_array(&mut self, array: &Array, in_run: &InRun) -> TokenStream {
        let (run, slot, len) = (&in_run.run, in_run.slot, array.fixed_count().unwrap_or(0));
        if self.is_byte_array(array) {
            return bytes_at(run, slot.offset, slot.bits);
        }
        if len == 0 {
            return quote!([]);
        }
        if self.is_flag_array(array, slot) {
            let (part, bytes, len) = (part_at(run, slot.offset, slot.bits), int(slot.bits / 8), int(len));
            return quote!(_rt::flags::<#bytes, #len>(#part));
        }
        let (name, element) = (self.fresh("run"), self.element_run(array));
        let ((checks, value), tries) = self.read_element(array, &name);
        let (spacing, bytes, len) = (spacing(slot, array), int(element.bits.div_ceil(8)), int(len));
        match tries {
            true => self.attempt(
                quote!(_rt::try_array::<_, #bytes, #len>(#run, #spacing, |#name| { #checks Ok(#value) })),
            ),
            false => quote!(_rt::array::<_, #bytes, #len>(#run, #spacing, |#name| { #checks #value })),
        }
    }
}

/// From the wire's order to that of significance.
pub(crate) fn reorder(wire: TokenStream, ty: Int, order: &Order, bits: u32) -> (TokenStream, Int) {
    let (wide, width) = (Int::unsigned(128), int(bits));
    if order.is_big_endian() {
        (wire, ty)
    } else if order.is_little_endian(bits) && bits <= 64 {
        let wire = Int::U64.cast(wire, ty);
        (quote!(_rt::swap(#wire, #width)), Int::U64)
    } else {
        let (order, wire) = (runtime_order(order, bits), wide.cast(wire, ty));
        (quote!(#order.to_value(#wire)), wide)
    }
}

fn read_float(format: FloatFormat, bits: TokenStream) -> TokenStream {
    match (format, Float::of(format)) {
        (FloatFormat::Other(_), wide @ Float::Wide(_)) => quote!(#wide::from_bits(#bits)),
        (FloatFormat::Other(format), ty) => {
            let (format, bits) = (variant(format), atom(bits));
            let value = quote!(_rt::FloatFormat::#format.decode(#bits as u128));
            if ty == Float::F32 { quote!(_rt::narrow(#value)) } else { value }
        }
        (_, ty) => quote!(<#ty>::from_bits(#bits)),
    }
}

fn part_at(run: &Ident, offset: u64, bits: u64) -> TokenStream {
    let (len, at) = (int(bits.div_ceil(8)), int(offset / 8));
    quote!(_rt::part::<#len>(#run, #at))
}

/// Bits of a run, as an array.
fn bytes_at(run: &Ident, offset: u64, bits: u64) -> TokenStream {
    if offset % 8 == 0 && bits % 8 == 0 {
        let part = part_at(run, offset, bits);
        return quote!(*#part);
    }
    let [len, offset, bits] = [bits.div_ceil(8), offset, bits].map(int);
    quote!(_rt::shifted::<#len>(#run, #offset, #bits))
}
