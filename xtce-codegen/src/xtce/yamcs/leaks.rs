//! Fixed values and size tags have no byte order of their own, and Yamcs gives them that of the field before.
//!
//! A fixed value that shares a byte with C bit fields must do the same. Anywhere else that is a fault, and a warning.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use crate::diagnostic::{Code, Faults, Span};
use crate::model::{
    Anchor, Entry, EntryId, Fill, IntegerEncoding, Location, Meaning, Model, Order, Quantity, RecordId,
    RecordKind, Role, Scalar, Type, Visibility, Wire,
};
use crate::xtce::Lowering;

/// What the entries so far leave for the next.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Left {
    fill: Fill,
    /// What varies in size is taken to be whole bytes, as Yamcs mostly requires.
    phase: u8,
}

impl Left {
    fn after(self, bits: i128) -> Self {
        Self { phase: (i128::from(self.phase) + bits).rem_euclid(8) as u8, ..self }
    }

    fn at(self, entry: &Entry) -> Self {
        match entry.location {
            Some(Location { anchor: Anchor::PreviousEntry, offset: Quantity::Fixed(bits) }) => {
                self.after(bits.into())
            }
            Some(Location { offset: Quantity::Fixed(bits), .. }) => {
                Self { phase: 0, ..self }.after(bits.into())
            }
            _ => self,
        }
    }
}

struct Walk<'w> {
    model: &'w Model,
    faults: &'w mut Faults,
    /// What each record's own entries leave, by the kind of packet and what they start with.
    ends: HashMap<(RecordId, bool, Left), Left>,
    is_command: bool,
    among_bit_fields: BTreeSet<EntryId>,
}

impl Lowering<'_> {
    pub(super) fn follow_byte_orders(&mut self) {
        let model = &*self.model;
        let mut walk = Walk {
            model,
            faults: self.faults,
            ends: HashMap::new(),
            is_command: false,
            among_bit_fields: BTreeSet::new(),
        };
        for record in model.record_ids().filter(|&record| model[record].kind != RecordKind::Aggregate) {
            walk.is_command = model[record].kind == RecordKind::Command;
            model.lineage(record).into_iter().fold(Left::default(), |left, level| walk.record(level, left));
        }
        for entry in walk.among_bit_fields {
            if let Some(bits) = fixed_value_bits(&self.model[entry]) {
                let wire =
                    Wire::Integer { bits, encoding: IntegerEncoding::Unsigned, order: Order::low_first() };
                self.model[entry].ty = Type::Scalar(Rc::new(Scalar::new(wire, Meaning::Plain)));
            }
        }
    }
}

fn fixed_value_bits(entry: &Entry) -> Option<u32> {
    match (&entry.role, &entry.ty) {
        (Role::Fixed(_), Type::Scalar(scalar)) => u32::try_from(scalar.wire.fixed_bits()?).ok(),
        _ => None,
    }
}

impl Walk<'_> {
    fn record(&mut self, record: RecordId, start: Left) -> Left {
        let key = (record, self.is_command, start);
        if let Some(&end) = self.ends.get(&key) {
            return end;
        }
        let model = self.model;
        let is_fixed = |entry: &EntryId| fixed_value_bits(&model[*entry]).is_some();
        let mut left = start;
        let mut chunks = model[record].entries.chunk_by(|a, b| is_fixed(a) && is_fixed(b)).peekable();
        while let Some(entries) = chunks.next() {
            let first = &model[entries[0]];
            left = if is_fixed(&entries[0]) {
                self.fixed_values(entries, left, chunks.peek().map(|next| &model[next[0]]))
            } else if first.visibility == Visibility::Transparent {
                // An included container is whole bytes, and Yamcs reads it afresh.
                left.at(first)
            } else {
                self.value(&first.ty, first.named.span, left.at(first))
            };
        }
        self.ends.insert(key, left);
        left
    }

    /// Fixed values that follow one another, and the entry after them in their container.
    fn fixed_values(&mut self, entries: &[EntryId], start: Left, next: Option<&Entry>) -> Left {
        let mut left = start;
        // Yamcs writes a byte at a time, so only those that are not whole bytes show the order.
        let mut partial = Vec::new();
        for &id in entries {
            let bits = fixed_value_bits(&self.model[id]).unwrap_or(0);
            left = left.at(&self.model[id]);
            if bits > 0 && (left.phase != 0 || bits % 8 != 0) {
                partial.push((id, bits));
            }
            left = left.after(bits.into());
        }
        if start.fill == Fill::LowFirst {
            let is_next_high_first = next.is_some_and(|next| matches!(next.ty.innermost(), Type::Scalar(scalar) if scalar.wire.fill() == Fill::HighFirst));
            let is_among_bit_fields =
                start.at(&self.model[entries[0]]).phase != 0 || (left.phase != 0 && !is_next_high_first);
            for (id, bits) in partial {
                if is_among_bit_fields && bits <= 8 {
                    self.among_bit_fields.insert(id);
                } else {
                    self.warn(self.model[id].named.span, "fixed value");
                }
            }
        }
        left
    }

    fn value(&mut self, ty: &Type, span: Span, start: Left) -> Left {
        match ty {
            Type::Scalar(scalar) => self.scalar(&scalar.wire, span, start),
            Type::Record(record) => self.record(*record, start),
            Type::Array(array) => {
                let first = self.value(&array.element, span, start);
                // Sizes that are not fixed are whole bytes, so every element moves the phase alike.
                let step = i128::from(first.phase) - i128::from(start.phase);
                let count = if let Quantity::Fixed(count) = array.count { count } else { 0 };
                if count != 1 && !matches!(array.element, Type::Array(_)) {
                    self.value(&array.element, span, first);
                }
                Left { fill: first.fill, ..start.after(step * i128::from(count)) }
            }
            _ => start,
        }
    }

    fn scalar(&mut self, wire: &Wire, span: Span, start: Left) -> Left {
        let tag_bits = wire.tag_bits();
        // In a command, every argument sets the order anew. In telemetry, only numbers do.
        if !self.is_command && start.fill == Fill::LowFirst && !matches!(tag_bits, 0 | 8) {
            self.warn(span, "size tag");
        }
        let sets_order = self.is_command || matches!(wire, Wire::Integer { .. } | Wire::Float { .. });
        let fill = if sets_order { wire.fill() } else { start.fill };
        Left { fill, ..start.after(wire.fixed_bits().unwrap_or(tag_bits).into()) }
    }

    fn warn(&mut self, span: Span, what: &str) {
        let message =
            format!("Yamcs 5.12 takes this {what} to be little-endian, because the field before it is");
        self.faults
            .warning(Code::Dialect, span, message)
            .help("the generated code keeps it big-endian, so the two ends would disagree")
            .help("put a big-endian field before it");
    }
}
