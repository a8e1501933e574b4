//! Starts to read a run: loads the words that its bit fields share, and checks what is pinned.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use xtce_runtime::__private::mask;

use super::{InRun, Word, is_whole_word, word_order};
use crate::emit::function::{FunctionEmitter, Mode, order_of};
use crate::emit::tokens::{Int, atom, hex, int};
use crate::layout::{NodeId, Run, Slot};
use crate::model::{IntegerEncoding, Wire};

/// The bits that a pinned field requires of a shared word.
struct Pin {
    word: Ident,
    mask: u64,
    value: u64,
}

/// The code that checks one node.
struct PinCheck {
    code: TokenStream,
    pin: Option<Pin>,
}

impl PinCheck {
    fn shares_word(&self, next: &Self) -> bool {
        matches!((&self.pin, &next.pin), (Some(a), Some(b)) if a.word == b.word && a.mask & b.mask == 0)
    }
}

impl FunctionEmitter<'_> {
    /// Takes note of a run that is in the local `name`, and checks what is pinned in it.
    pub(crate) fn enter_run(&mut self, name: &Ident, run: &Run) -> TokenStream {
        let mut code = TokenStream::new();
        let mut word: Option<Word> = None;
        for (index, &slot) in run.slots.iter().enumerate() {
            let mut shared = None;
            if self.is_bit_field(slot) {
                if word
                    .as_ref()
                    .is_none_or(|word| slot.offset + slot.bits > word.end || slot.fill != word.fill)
                {
                    word = self.load_word(name, run, &run.slots[index..], &mut code);
                }
                shared = word.clone();
            }
            self.in_run.insert(slot.node, InRun { run: name.clone(), slot, word: shared });
        }
        if self.mode == Mode::Read {
            code.extend(self.check_run(run));
        }
        code
    }

    fn is_bit_field(&self, slot: Slot) -> bool {
        (1..=64).contains(&slot.bits) && !is_whole_word(slot) && order_of(self.plan, slot.node).is_some()
    }

    /// Loads a word that holds as many as it can of the bit fields that `slots` start with.
    fn load_word(&mut self, name: &Ident, run: &Run, slots: &[Slot], code: &mut TokenStream) -> Option<Word> {
        let Slot { offset, fill, .. } = *slots.first()?;
        let first = offset / 8;
        let run_bytes = run.bits.div_ceil(8);
        let most = [8, 4, 2, 1].into_iter().find(|&bytes| bytes <= run_bytes)?;
        let ends = slots
            .iter()
            .take_while(|&&slot| self.is_bit_field(slot) && slot.fill == fill)
            .map(|slot| slot.offset + slot.bits);
        let end = ends.take_while(|&end| end <= (first + most) * 8).last()?;
        let bytes = (end.div_ceil(8) - first).next_power_of_two();
        let start = first.min(run_bytes - bytes);
        let ty = Int::unsigned(bytes as u32 * 8);
        let word = self.fresh("word");
        let load = format_ident!("u{}_{}", ty.bits, word_order(fill));
        let at = int(start);
        code.extend(quote!(let #word = _rt::#load(#name, #at);));
        Some(Word { name: word, end: (start + bytes) * 8, ty, fill })
    }

    /// Neighbours that are pinned in one word take one test. The culprit is looked for once it has failed.
    fn check_run(&mut self, run: &Run) -> TokenStream {
        let check = |slot: &Slot| PinCheck { pin: self.pin(slot.node), code: self.check_pinned(slot.node) };
        let checks: Vec<_> = run.slots.iter().map(check).filter(|check| !check.code.is_empty()).collect();
        checks.chunk_by(PinCheck::shares_word).map(check_together).collect()
    }

    /// Only for a plain unsigned number in a shared word.
    fn pin(&self, node: NodeId) -> Option<Pin> {
        let InRun { slot, word: Some(word), .. } = self.in_run.get(&node)? else { return None };
        let Wire::Integer { bits, encoding: IntegerEncoding::Unsigned, order } = &self.scalar(node).wire
        else {
            return None;
        };
        let value = u64::try_from(self.plan.pinned_integer(node)?).ok()?;
        if !order.is_direct() || value > mask(*bits) {
            return None;
        }
        let shift = word.shift(*slot);
        Some(Pin { word: word.name.clone(), mask: mask(*bits) << shift, value: value << shift })
    }

    /// Checks a node that has been read against its pinned value, and reads what is read only to be checked.
    pub(crate) fn check_pinned(&mut self, node: NodeId) -> TokenStream {
        let Some(pinned) = &self.plan[node].pinned else { return self.check_unkept_array(node) };
        let place = self.place(node);
        self.tries = true;
        if let Some(value) = pinned.as_integer()
            && let Wire::Integer { bits, .. } = self.scalar(node).wire
        {
            let found = atom(self.raw(node));
            if value >= 0 {
                let expected = hex(value as u64);
                return quote!(_rt::pinned(#found as u64, #expected, #place)?;);
            }
            let expected = hex(value as u64 & mask(bits));
            let mask = hex(mask(bits));
            return quote!(_rt::pinned(#found as u64 & #mask, #expected, #place)?;);
        }
        let found = atom(self.value(node));
        let expected = atom(self.constant(node, pinned));
        quote!(if #found != #expected { return Err(_rt::UnpackError::new(#place, _rt::Unpacking::Restriction)); })
    }

    /// An array that has no field must still be read, if its elements can be wrong.
    fn check_unkept_array(&mut self, node: NodeId) -> TokenStream {
        let is_unkept =
            self.in_run.contains_key(&node) && self.is_driven(node) && self.sequence(node).is_some();
        if !is_unkept || !self.plan[node].summary.can_fail {
            return TokenStream::new();
        }
        let value = self.value(node);
        quote!(#value;)
    }
}

fn check_together(checks: &[PinCheck]) -> TokenStream {
    let each = checks.iter().map(|check| &check.code);
    let pins: Vec<_> = checks.iter().filter_map(|check| check.pin.as_ref()).collect();
    let [Pin { word, .. }, _, ..] = pins[..] else { return quote!(#(#each)*) };
    let mask = hex(pins.iter().fold(0, |all, pin| all | pin.mask));
    let value = hex(pins.iter().fold(0, |all, pin| all | pin.value));
    quote!(if #word & #mask != #value { #(#each)* })
}
