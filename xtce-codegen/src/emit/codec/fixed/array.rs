//! Arrays whose elements are runs.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{InRun, bytes_at, is_whole_bytes, part_at};
use crate::emit::function::FunctionEmitter;
use crate::emit::tokens::int;
use crate::invariant::OrBroken;
use crate::layout::{Array, Run, Slot, Step, Storage};
use crate::model::{Fill, IntegerEncoding, Meaning, Scalar, Wire};

pub(super) fn len_in_run(array: &Array) -> u64 {
    array.fixed_count().or_broken("an array in a run has no fixed length")
}

pub(super) fn spacing(slot: Slot, array: &Array) -> TokenStream {
    let bits = array.element_bits.or_broken("an array in a run has elements of no fixed size");
    let gap = array.gap.fixed().or_broken("an array in a run has gaps of no fixed size");
    let is_aligned = (slot.offset | bits | gap as u64) % 8 == 0;
    let [start, stride, bits] = [slot.offset, bits + gap as u64, bits].map(int);
    let spacing = quote!(_rt::Spacing { start: #start, stride: #stride, bits: #bits });
    if slot.fill == Fill::LowFirst && !is_aligned { quote!(_rt::LowFirst(#spacing)) } else { spacing }
}

impl FunctionEmitter<'_> {
    /// An element's steps, if they are one run or none.
    fn flat_element(&self, array: &Array) -> Option<Run> {
        match &self.plan.blocks[&array.element][..] {
            [] => Some(Run::default()),
            [Step::Run(run)] => Some(run.clone()),
            _ => None,
        }
    }

    pub(super) fn element_run(&self, array: &Array) -> Run {
        let Some(run) = self.flat_element(array) else { self.broken(array.element, "is not one run") };
        run
    }

    /// The run of an element of a list, if the elements are whole bytes, end to end.
    pub(crate) fn whole_bytes_element(&self, array: &Array) -> Option<Run> {
        self.flat_element(array)
            .filter(|run| run.bits > 0 && run.bits % 8 == 0 && array.gap.fixed() == Some(0))
            .filter(|run| run.is_aligned || run.fill == Fill::HighFirst)
    }

    /// Whether an array's elements are its bytes, in the user's type too.
    pub(crate) fn is_byte_array(&self, array: &Array) -> bool {
        self.plan.holds_bytes(array) && !self.emitter.author.has_own_type(array.element)
    }

    /// Whether an array is whole bytes of plain one-bit booleans, which can be moved eight at a time.
    pub(super) fn is_flag_array(&self, array: &Array, slot: Slot) -> bool {
        let is_flag = |scalar: &Scalar| {
            matches!(scalar.wire, Wire::Integer { bits: 1, encoding: IntegerEncoding::Unsigned, .. })
                && matches!(scalar.meaning, Meaning::Boolean { inverted: false, .. })
        };
        let element = &self.plan[array.element];
        self.plan.leaf(array.element).is_some_and(|leaf| is_flag(&leaf.scalar))
            && is_whole_bytes(slot)
            && slot.fill == Fill::HighFirst
            && array.gap.fixed() == Some(0)
            && element.storage == Storage::Field
            && element.pinned.is_none()
            && !self.is_driven(slot.node)
            && !self.emitter.author.has_own_type(array.element)
    }

    pub(super) fn read_array(&mut self, array: &Array, InRun { run, slot, .. }: &InRun) -> TokenStream {
        if self.is_byte_array(array) {
            return bytes_at(run, *slot);
        }
        if len_in_run(array) == 0 {
            return quote!([]);
        }
        let len = int(len_in_run(array));
        if self.is_flag_array(array, *slot) {
            let part = part_at(run, slot.offset, slot.bits);
            let bytes = int(slot.bits / 8);
            return quote!(_rt::flags::<#bytes, #len>(#part));
        }
        let name = self.fresh("run");
        let element = self.element_run(array);
        let mut checks = TokenStream::new();
        let (value, tries) = self.isolated(|function| {
            function.within(array.element, None, &mut |function| {
                checks = function.enter_run(&name, &element);
                checks.extend(function.restrictions(array.element));
                function.kept(array.element)
            })
        });
        let spacing = spacing(*slot, array);
        let bytes = int(element.bits.div_ceil(8));
        if tries {
            self.attempt(
                quote!(_rt::try_array::<_, #bytes, #len>(#run, #spacing, |#name| { #checks Ok(#value) })),
            )
        } else {
            quote!(_rt::array::<_, #bytes, #len>(#run, #spacing, |#name| { #checks #value }))
        }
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
            let restrictions = function.restrictions(array.element);
            let write = function.write_run(name, &element);
            quote!(#restrictions #write)
        })
    }
}
