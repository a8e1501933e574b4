//! The byte order and the bit order that attributes state.

use super::Report;
use super::attributes::Attributes;
use crate::diagnostic::Code;
pub(super) use crate::emit::user::Orders;
use crate::model::{Fill, Order};

pub(super) const ORDER_ATTRIBUTES: [&str; 3] = ["byte_order", "endian", "bit_order"];

impl Orders {
    /// The orders that a type sets for its fields.
    pub(super) fn of_type(attributes: &mut Attributes, report: &mut Report) -> Self {
        let setting = attributes.take(&["bit_fields"]);
        let is_low_first =
            setting.as_ref().and_then(|setting| setting.one_of(&[("msb", false), ("lsb", true)], report));
        let Some((setting, true)) = setting.zip(is_low_first) else {
            return Self::default().refined(attributes, report);
        };
        let orders = Self::BIT_FIELDS.refined(attributes, report);
        if !orders.is_low_first {
            report
                .error(
                    Code::BadAttribute,
                    setting,
                    "bit fields that start at the low end of a byte are little-endian",
                )
                .help("state `byte_order = \"big\"` on just the fields that have it");
        }
        orders
    }

    pub(super) fn fill(self) -> Fill {
        if self.is_low_first { Fill::LowFirst } else { Fill::HighFirst }
    }

    /// These orders, but for any that `attributes` states.
    pub(super) fn refined(self, attributes: &mut Attributes, report: &mut Report) -> Self {
        let is_reversed = attributes
            .take(&["bit_order"])
            .and_then(|order| order.one_of(&[("msb", false), ("lsb", true)], report))
            .unwrap_or(self.is_reversed);
        Self { is_reversed, ..self.with_byte_order(attributes, report) }
    }

    /// The same, for something that has no bit order.
    pub(super) fn with_byte_order(self, attributes: &mut Attributes, report: &mut Report) -> Self {
        let is_little_endian = attributes
            .take(&["byte_order", "endian"])
            .and_then(|order| order.one_of(&[("big", false), ("little", true)], report))
            .unwrap_or(self.is_little_endian);
        Self { is_little_endian, is_low_first: self.is_low_first && is_little_endian, ..self }
    }

    /// The order of a number of this width.
    pub(super) fn of(self, bits: u32) -> Order {
        let mut order = if self.is_low_first {
            Order::low_first()
        } else if self.is_little_endian {
            Order::little_endian(bits)
        } else {
            Order::default()
        };
        order.reversed = self.is_reversed;
        order
    }
}
