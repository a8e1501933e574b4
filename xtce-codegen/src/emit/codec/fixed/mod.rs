//! Code for a run: bytes whose length has been checked, at offsets that are literals.

mod array;
mod enter;
mod read;
mod words;
mod write;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::expr::wire::for_fill;
use crate::emit::tokens::{Int, int};
use crate::layout::Slot;
use crate::model::Fill;

/// Where a node that can be read lies.
#[derive(Clone)]
pub(crate) struct InRun {
    /// The local that holds the run.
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
    fill: Fill,
}

impl Word {
    /// The bits of the word that are below a slot's.
    fn shift(&self, slot: Slot) -> u64 {
        match self.fill {
            Fill::HighFirst => self.end - slot.offset - slot.bits,
            Fill::LowFirst => slot.offset + u64::from(self.ty.bits) - self.end,
        }
    }
}

/// How the runtime names the loads and stores of words whose fields have a fill.
fn word_order(fill: Fill) -> &'static str {
    match fill {
        Fill::HighFirst => "be",
        Fill::LowFirst => "le",
    }
}

/// Whether a number is just the bytes of a Rust integer.
fn is_whole_word(slot: Slot) -> bool {
    slot.offset % 8 == 0 && matches!(slot.bits, 8 | 16 | 32 | 64)
}

fn is_whole_bytes(slot: Slot) -> bool {
    slot.offset % 8 == 0 && slot.bits % 8 == 0
}

/// A reference to the bytes of a run that hold these bits, which start at a byte boundary.
fn part_at(run: &Ident, offset: u64, bits: u64) -> TokenStream {
    let len = int(bits.div_ceil(8));
    let at = int(offset / 8);
    quote!(_rt::part::<#len>(#run, #at))
}

/// Bits of a run, as an array.
fn bytes_at(run: &Ident, Slot { offset, bits, fill, .. }: Slot) -> TokenStream {
    if offset % 8 == 0 && bits % 8 == 0 {
        let part = part_at(run, offset, bits);
        return quote!(*#part);
    }
    let [len, offset, bits] = [bits.div_ceil(8), offset, bits].map(int);
    let shifted = for_fill("shifted", fill);
    quote!(_rt::#shifted::<#len>(#run, #offset, #bits))
}
