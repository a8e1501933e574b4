//! The room that a component sets aside for an encoded value.

use std::collections::BTreeMap;

use crate::invariant::OrBroken;
use crate::layout::Layout;
use crate::limits;
use crate::model::components::Class;
use crate::model::{EntryId, Model, Quantity, RecordId, Type};

/// The most that is set aside for a list: the data of the largest space packet.
const LIST_BYTES: u64 = 65_536;

impl Layout {
    /// The most bytes that a value takes when it is encoded.
    pub(crate) fn most_bytes(&self, model: &Model, ty: &Type) -> u64 {
        let mut sizer = Sizer { model, layout: self, known: BTreeMap::new() };
        sizer.most_bits(ty).div_ceil(8).min(limits::PACKET_BYTES)
    }
}

struct Sizer<'s> {
    model: &'s Model,
    layout: &'s Layout,
    /// The most bits of each record so far, since many may hold the same one.
    known: BTreeMap<RecordId, u64>,
}

impl Sizer<'_> {
    fn most_bits(&mut self, ty: &Type) -> u64 {
        match (ty, ty.class()) {
            (_, Class::Blob(bytes)) => bytes * 8,
            // Text whose size varies has a terminator.
            (Type::Scalar(scalar), Class::Text(bytes, _)) => {
                scalar.wire.fixed_bits().unwrap_or((bytes + 1) * 8)
            }
            (Type::Scalar(scalar), _) => {
                scalar.wire.fixed_bits().or_broken("a component has a scalar with no greatest size")
            }
            (Type::Array(array), Class::Array(count)) => {
                self.most_bits(&array.element).saturating_mul(count.unsigned_abs())
            }
            (Type::Padding(bits), _) => *bits,
            // An abstract container may have no concrete descendant, and then nothing needs room.
            _ => self
                .layout
                .concrete(ty)
                .into_iter()
                .map(|record| self.most_bits_of_record(record))
                .max()
                .unwrap_or(0),
        }
    }

    fn most_bits_of_record(&mut self, record: RecordId) -> u64 {
        let fixed = self.layout.plan(record).and_then(|plan| plan.bits);
        if let Some(bits) = fixed.or(self.known.get(&record).copied()) {
            return bits;
        }
        let model = self.model;
        let levels = model.lineage(record).into_iter().map(|level| &model[level]);
        let entries: Vec<_> =
            levels.flat_map(|level| level.entries.iter().chain(&level.trailer)).copied().collect();
        let sizes = entries.iter().map(|&entry| self.most_bits_of_entry(&model[entry].ty, &entries));
        let bits = sizes.fold(0, u64::saturating_add);
        self.known.insert(record, bits);
        bits
    }

    fn most_bits_of_entry(&mut self, ty: &Type, siblings: &[EntryId]) -> u64 {
        if let Type::Array(list) = ty
            && ty.is_list()
        {
            let count = self.most_elements(&list.count, siblings).unwrap_or(u64::MAX);
            return self.most_bits(&list.element).saturating_mul(count).min(LIST_BYTES * 8);
        }
        self.most_bits(ty)
    }

    /// The greatest valid value of a list's count, if that is among `siblings`.
    fn most_elements(&self, count: &Quantity, siblings: &[EntryId]) -> Option<u64> {
        let Quantity::Linear { of, .. } = count else { return None };
        let entry =
            siblings.iter().map(|&entry| &self.model[entry]).find(|entry| entry.named.name == of.path)?;
        let (_, most) = entry.ty.valid_integers(self.model).pop()?;
        u64::try_from(most).ok()
    }
}
