//! The byte order and the bit order that attributes state.

use super::Report;
use super::attributes::Attributes;
use crate::model::Order;

/// The orders that a type sets for its fields.
#[derive(Clone, Copy, Default)]
pub(super) struct Orders {
    pub(super) is_little_endian: bool,
    is_reversed: bool,
}

impl Orders {
    /// These orders, but for any that `attributes` states.
    pub(super) fn refined(self, attributes: &mut Attributes, report: &mut Report) -> Self {
        let is_little_endian = attributes
            .take(&["byte_order", "endian"])
            .and_then(|order| order.one_of(&[("big", false), ("little", true)], report))
            .unwrap_or(self.is_little_endian);
        let is_reversed = attributes
            .take(&["bit_order"])
            .and_then(|order| order.one_of(&[("msb", false), ("lsb", true)], report))
            .unwrap_or(self.is_reversed);
        Self { is_little_endian, is_reversed }
    }

    /// The order of a number of this width.
    pub(super) fn of(self, bits: u32) -> Order {
        let mut order = if self.is_little_endian { Order::little_endian(bits) } else { Order::default() };
        order.reversed = self.is_reversed;
        order
    }
}
