//! The hook for a codec of the user's own.

use crate::{Pack, PackErrorKind, Unpack, UnpackErrorKind};

/// Reads a `T` for a field that has `#[xtce(with = …)]` or `#[xtce(each_with = …)]`.
///
/// The attribute names the type that implements this, which need not be `T`. The field starts on a
/// byte boundary and takes whole bytes.
///
/// ```
/// use xtce_runtime::{UnpackErrorKind, UnpackField};
///
/// /// A year, sent as the years since 1958.
/// struct Since1958;
///
/// impl UnpackField<'_, u16> for Since1958 {
///     const SIZE: Option<usize> = Some(1);
///
///     fn unpack_field(bytes: &[u8]) -> Result<(u16, usize), UnpackErrorKind> {
///         let years = bytes.first().ok_or(UnpackErrorKind::Truncated { needed: 1, available: 0 })?;
///         Ok((1958 + u16::from(*years), 1))
///     }
/// }
///
/// assert_eq!(Since1958::unpack_field(&[42]), Ok((2000, 1)));
/// ```
pub trait UnpackField<'a, T> {
    /// The bytes that every value takes, if that is so. `unpack_field` is then given just those.
    const SIZE: Option<usize> = None;

    /// The value at the front of `bytes`, and the number of bytes that it takes.
    ///
    /// # Errors
    /// Any kind, to which the caller adds the field's name. `Truncated` counts from the start of `bytes`.
    fn unpack_field(bytes: &'a [u8]) -> Result<(T, usize), UnpackErrorKind>;
}

/// Writes a `T` for a field that has `#[xtce(with = …)]` or `#[xtce(each_with = …)]`.
pub trait PackField<T> {
    /// The bytes that every value takes, if that is so.
    const SIZE: Option<usize> = None;

    /// The bytes that this value takes.
    fn field_len(value: &T) -> usize;

    /// Writes the value. `out` has exactly [`field_len`](Self::field_len) bytes, which are all zero.
    ///
    /// # Errors
    /// Any kind, to which the caller adds the field's name.
    fn pack_field(value: &T, out: &mut [u8]) -> Result<(), PackErrorKind>;
}

/// The codec for a field whose type implements [`Pack`] and [`Unpack`] by hand.
#[derive(Debug, Clone, Copy)]
pub struct ByHand;

impl<'a, T: Unpack<'a>> UnpackField<'a, T> for ByHand {
    fn unpack_field(bytes: &'a [u8]) -> Result<(T, usize), UnpackErrorKind> {
        let (value, rest) = T::unpack_prefix(bytes).map_err(|error| error.kind())?;
        Ok((value, bytes.len().saturating_sub(rest.len())))
    }
}

impl<T: Pack> PackField<T> for ByHand {
    fn field_len(value: &T) -> usize {
        value.packed_len()
    }

    fn pack_field(value: &T, out: &mut [u8]) -> Result<(), PackErrorKind> {
        let found = value.pack(out).map_err(|error| error.kind())?;
        if found == out.len() { Ok(()) } else { Err(PackErrorKind::BadSize) }
    }
}
