//! Fields whose codec is that of another type, or is the user's own.

use crate::__private::{
    Cursor, Fault, Packed, Packing, Place, Reader, Shape, Unpacked, Unpacking, Writer, require, sized,
};
use crate::{PackError, PackField, UnpackError, UnpackField};

/// An enum whose tag stands outside it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be unpacked by a `tag` that stands outside it",
    note = "it must be an enum that derives `Unpack` and has `#[xtce(external_tag)]`"
)]
pub trait DecodeVariant<'a>: Shape + Sized {
    fn decode_variant(tag: i128, reader: &mut Reader<'a>) -> Unpacked<Self>;
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be packed under a `tag` that stands outside it",
    note = "it must be an enum that derives `Pack` and has `#[xtce(external_tag)]`"
)]
pub trait Tagged {
    fn tag(&self) -> Packed<i128>;
}

#[inline]
pub fn has_tag<T: Tagged>(value: &T, tag: i128, place: Place) -> Packed<()> {
    require(value.tag()? == tag, || PackError::new(place, Packing::Condition))
}

/// Where a field that takes the rest stops.
#[derive(Clone, Copy)]
pub struct RestEnd {
    /// The position at which a length says that the packet ends.
    pub declared: Option<usize>,
    /// The bits that later fields take before that.
    pub after: usize,
}

/// The position `bytes` after `start`.
#[inline]
pub fn declared_end(start: usize, bytes: Option<i128>) -> Option<usize> {
    Some(usize::try_from(bytes?).ok()?.saturating_mul(8).saturating_add(start))
}

impl Cursor {
    #[inline]
    pub fn finish_byte(&mut self, place: Place) -> Result<(), Fault> {
        self.skip(self.position().wrapping_neg() % 8, place)
    }
}

impl<'a> Reader<'a> {
    #[inline]
    pub fn finish_byte(&mut self, place: Place) -> Unpacked<()> {
        self.skip(self.position().wrapping_neg() % 8, place)
    }

    /// The bits of the input that a field that takes the rest leaves.
    ///
    /// A length that is too short for the fields is passed over here, and is found wrong at the end.
    #[inline]
    pub fn spare(&self, RestEnd { declared, after }: RestEnd, place: Place) -> Unpacked<usize> {
        let Some(end) = declared.filter(|&end| end >= self.position().saturating_add(after)) else {
            return Ok(after);
        };
        match self.end().checked_sub(end) {
            Some(beyond) => Ok(beyond.saturating_add(after)),
            None if self.is_lenient() => Ok(after),
            None => Err(self.truncated(end.wrapping_sub(self.position()), place)),
        }
    }

    /// Reads a type that takes the rest, from an input that ends where it must stop.
    #[inline]
    pub fn until_rest_end<T>(
        &mut self,
        end: RestEnd,
        place: Place,
        decode: impl FnOnce(&mut Self) -> Unpacked<T>,
    ) -> Unpacked<T> {
        let spare = self.spare(end, place)?;
        self.has(spare, place)?;
        let available = self.input().len();
        let mut inner = self.cut_at(available.wrapping_sub(spare / 8));
        let value = decode(&mut inner).map_err(|error| match error.kind() {
            // More input would not help.
            Unpacking::Truncated { .. } if end.declared.is_some() => Fault::bad_size(place).into(),
            Unpacking::Truncated { needed, .. } => {
                error.with_kind(Unpacking::Truncated { needed: needed.saturating_add(spare / 8), available })
            }
            _ => error,
        })?;
        self.skip(inner.position().wrapping_sub(self.position()), place)?;
        Ok(value)
    }

    /// Reads a value that takes exactly `bits`, which are whole bytes.
    #[inline]
    pub fn bounded<T>(
        &mut self,
        bits: usize,
        place: Place,
        decode: impl FnOnce(&mut Self) -> Unpacked<T>,
    ) -> Unpacked<T> {
        self.aligned(place)?;
        let mut inner = Self::new(self.bytes(bits, place)?).like(self);
        let value = decode(&mut inner).map_err(|error| match error.kind() {
            Unpacking::Truncated { .. } => Fault::bad_size(place).into(),
            _ => error,
        })?;
        crate::__private::nothing_left(inner.rest(), place)?;
        Ok(value)
    }

    #[inline]
    pub fn field<T, C: UnpackField<'a, T>>(&mut self, place: Place) -> Unpacked<T> {
        self.aligned(place)?;
        let mut bytes = self.rest();
        if let Some(size) = C::SIZE {
            bytes = bytes.get(..size).ok_or_else(|| self.truncated(size.saturating_mul(8), place))?;
        }
        let (value, used) = C::unpack_field(bytes).map_err(|kind| match kind {
            Unpacking::Truncated { needed, .. } => self.truncated(needed.saturating_mul(8), place),
            kind => UnpackError::new(place, kind),
        })?;
        require(C::SIZE.is_none_or(|size| size == used), || Fault::bad_size(place))?;
        self.skip(used.saturating_mul(8), place)?;
        Ok(value)
    }
}

/// The bits that a codec of the user's own takes for a value.
#[inline]
pub fn measure_field<T, C: PackField<T>>(value: &T, place: Place) -> Packed<usize> {
    let bytes = C::field_len(value);
    sized(bytes, C::SIZE.unwrap_or(bytes), place)?;
    Ok(bytes.checked_mul(8).ok_or(Fault::bad_size(place))?)
}

/// The bits that a value takes where a count of bytes bounds it.
#[inline]
pub const fn in_whole_bytes(bits: usize) -> usize {
    bits.div_ceil(8).saturating_mul(8)
}

impl Writer<'_> {
    #[inline]
    pub fn field<T, C: PackField<T>>(&mut self, value: &T, place: Place) -> Packed<()> {
        self.aligned(place)?;
        let out = self.bytes(measure_field::<T, C>(value, place)?, place)?;
        out.fill(0);
        C::pack_field(value, out).map_err(|kind| PackError::new(place, kind))
    }

    /// Fills the rest of this byte with zeros.
    #[inline]
    pub fn finish_byte(&mut self, place: Place) -> Packed<()> {
        self.zeros(self.position().wrapping_neg() % 8, place)
    }
}
