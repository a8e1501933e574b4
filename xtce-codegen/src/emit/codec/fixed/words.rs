//! Assembles the bit fields of a run, and the bytes that nothing fills, into whole words.

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use xtce_runtime::__private::mask;

use super::word_order;
use crate::emit::expr::wire::Unsigned;
use crate::emit::tokens::{Int, atom, hex, int};
use crate::layout::Slot;
use crate::model::Fill;

/// A number's bits, with none set above its width.
#[derive(Clone)]
pub(super) enum FieldBits {
    Known(u64),
    Code(Unsigned),
}

/// A statement that writes to a run, from the byte `at`.
pub(super) struct Store {
    pub(super) at: u64,
    pub(super) code: TokenStream,
}

#[derive(Default)]
pub(super) struct Words {
    /// What goes into words that it shares, in the order of the run.
    pub(super) pieces: Vec<(Slot, FieldBits)>,
    /// The bytes that other statements write in full, in the same order.
    pub(super) covered: Vec<Range<u64>>,
}

impl Words {
    /// Stores the other bytes of a run of `len`: words of bit fields, and zeros.
    pub(super) fn assemble(&self, run: &Ident, len: u64) -> Vec<Store> {
        let mut stores = Vec::new();
        let mut pieces = &self.pieces[..];
        let mut at = 0;
        for covered in self.covered.iter().filter(|bytes| !bytes.is_empty()).chain([&(len..len)]) {
            while at < covered.start {
                while let [(slot, _), rest @ ..] = pieces
                    && slot.offset + slot.bits <= at * 8
                {
                    pieces = rest;
                }
                let (code, bytes) = store(run, pieces, at..covered.start);
                stores.push(Store { at, code });
                at += bytes;
            }
            at = covered.end;
        }
        stores
    }
}

/// One statement for the front of `room`, and the bytes that it writes.
fn store(run: &Ident, pieces: &[(Slot, FieldBits)], room: Range<u64>) -> (TokenStream, u64) {
    let offset = int(room.start);
    let next_piece = pieces.first().map_or(room.end, |(slot, _)| room.end.min(slot.offset / 8));
    let blank = next_piece.saturating_sub(room.start);
    if blank > 8 {
        let len = int(blank);
        return (quote!(_rt::zero(#run, #offset, #len);), blank);
    }
    // A word has one fill. Slots of different fills share no byte.
    let fill = pieces.first().map_or(Fill::HighFirst, |(slot, _)| slot.fill);
    let near = pieces.iter().map(|(slot, _)| slot).take_while(|slot| slot.offset / 8 < room.start + 8);
    let end = near.filter(|slot| slot.fill != fill).fold(room.end, |end, other| end.min(other.offset / 8));
    let bytes = 1 << (end - room.start).min(8).ilog2();
    let put = format_ident!("put_u{}_{}", bytes * 8, word_order(fill));
    let word = word(pieces, room.start * 8, (room.start + bytes) * 8);
    (quote!(_rt::#put(#run, #offset, #word);), bytes)
}

/// The word of bits `start` to `end`, from the pieces that touch it.
fn word(pieces: &[(Slot, FieldBits)], start: u64, end: u64) -> TokenStream {
    let ty = Int::unsigned((end - start) as u32);
    let mut known = 0u64;
    let mut parts = Vec::new();
    for (slot, bits) in pieces.iter().take_while(|(slot, _)| slot.offset < end) {
        // The position of the word's lowest bit, and of the slot's, in the direction in which they rise.
        let [in_word, in_slot] = match slot.fill {
            Fill::HighFirst => [end, slot.offset + slot.bits].map(|at| -i128::from(at)),
            Fill::LowFirst => [start, slot.offset].map(i128::from),
        };
        let left = (in_slot - in_word).max(0) as u64;
        let right = (in_word - in_slot).max(0) as u64;
        match bits {
            FieldBits::Known(bits) => known |= bits >> right << left & mask(ty.bits),
            FieldBits::Code(bits) if right > 0 => {
                let code = atom(bits.code.clone());
                let right = int(right);
                parts.push(atom(ty.cast(quote!(#code >> #right), bits.ty)));
            }
            FieldBits::Code(bits) => {
                let code = atom(bits.clone().cast(ty));
                let shift = int(left);
                parts.push(if left > 0 { quote!(#code << #shift) } else { code });
            }
        }
    }
    if known != 0 || parts.is_empty() {
        parts.insert(0, hex(known));
    }
    quote!(#(#parts)|*)
}
