//! Integers whose width the macro cannot see.

use super::Label;
use crate::__private::{
    Fault, Order, Packed, Place, Reader, Unpacked, Unpacking, Writer, decoded, fitted, mask, require,
    sign_extend,
};
use crate::UnpackError;

/// An enum with no fields, as the number that it is.
#[derive(Clone, Copy)]
pub struct PlainEnum {
    pub bits: usize,
    pub is_signed: bool,
    pub labels: &'static [Label],
}

#[derive(Clone, Copy)]
pub struct IntegerFormat {
    /// It is in two's complement.
    pub is_signed: bool,
    pub is_little_endian: bool,
    pub is_reversed: bool,
    /// It is a C bit field, whose bits then need no order of bytes.
    pub is_low_first: bool,
}

impl IntegerFormat {
    /// The significance of each byte on the wire, for a width of up to 64 bits.
    #[inline]
    pub const fn significances(self, bits: usize) -> &'static [u8] {
        let bytes = bits.div_ceil(8);
        let (ascending, descending): (&[u8], &[u8]) = (&[0, 1, 2, 3, 4, 5, 6, 7], &[7, 6, 5, 4, 3, 2, 1, 0]);
        match (ascending.split_at_checked(bytes), descending.split_at_checked(8usize.wrapping_sub(bytes))) {
            (Some((low_first, _)), _) if self.is_little_endian => low_first,
            (_, Some((_, high_first))) => high_first,
            _ => &[],
        }
    }

    #[inline]
    fn order(self, bits: usize, place: Place) -> Result<Order<'static>, Fault> {
        if bits > 64 {
            return Err(Fault::bad_size(place));
        }
        let bytes = Self { is_little_endian: self.swaps_bytes(), ..self }.significances(bits);
        Ok(Order { bits: bits as u32, bytes, reversed: self.is_reversed })
    }

    #[inline]
    fn value(self, raw: u64, bits: u32) -> i128 {
        if self.is_signed { sign_extend(raw, bits).into() } else { raw.into() }
    }

    #[inline]
    const fn swaps_bytes(self) -> bool {
        self.is_little_endian && !self.is_low_first
    }

    #[inline]
    const fn is_plain(self) -> bool {
        !self.swaps_bytes() && !self.is_reversed
    }
}

impl Reader<'_> {
    /// An integer of no bits is 0.
    #[inline]
    pub fn integer<T>(
        &mut self,
        bits: usize,
        format: IntegerFormat,
        place: Place,
        convert: impl FnOnce(i128) -> Option<T>,
    ) -> Unpacked<T> {
        let order = format.order(bits, place)?;
        let start = self.position();
        self.skip(bits, place)?;
        if bits == 0 {
            return decoded(convert(0), place);
        }
        let wire = if format.is_low_first {
            self.number_at_low(start, order.bits)
        } else {
            self.number_at(start, order.bits)
        };
        let raw = if format.is_plain() { wire } else { order.to_value(wire.into()) as u64 };
        decoded(convert(format.value(raw, order.bits)), place)
    }
}

impl Writer<'_> {
    #[inline]
    pub fn integer(&mut self, value: i128, bits: usize, format: IntegerFormat, place: Place) -> Packed<()> {
        let order = format.order(bits, place)?;
        if bits == 0 {
            return fitted((value == 0).then_some(()), place);
        }
        let raw = value as u64 & mask(order.bits);
        fitted((format.value(raw, order.bits) == value).then_some(()), place)?;
        let wire = if format.is_plain() { raw } else { order.to_wire(raw.into()) as u64 };
        if format.is_low_first {
            self.put_run_low(&wire.to_le_bytes(), bits, place)
        } else {
            self.put_number(wire, order.bits, place)
        }
    }
}

/// Checks a number against the constant that it must be.
#[inline]
pub fn constant(found: i128, expected: i128, place: Place) -> Unpacked<()> {
    require(found == expected, || {
        UnpackError::new(place, Unpacking::WrongValue { expected: expected as u64, found: found as u64 })
    })
}
