//! The traits that generated code implements, and `Pack` and `Unpack` in terms of them.

use super::user::{Label, Outer, PlainEnum, Sketch};
use super::{Packed, Packing, Place, Reader, Unpacked, Unpacking, Writer, shift_into};
use crate::{Lenient, Pack, PackError, Unpack, UnpackError};

pub enum Reading {}
pub enum Writing {}

/// It is implemented for each `Side`, since the two derives cannot see each other.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no layout of its own",
    note = "derive for it what the type that holds it derives"
)]
#[doc(hidden)]
pub trait Shape<Side = Reading> {
    const PLACE: Place;
    /// The size in bits, where it is always the same.
    const BITS: Option<usize>;
    /// It reads to the end of its input, so the type that holds it must say where that is.
    const TAKES_REST: bool = false;
    const OUTER_LENGTH: Option<Outer> = None;
    const OUTER_CHECK: Option<Outer> = None;
    const SKETCH: &'static Sketch = &Sketch::Opaque(Self::BITS);
    /// Of an enum with no fields, which a field may send in another order than its own.
    const PLAIN_ENUM: Option<PlainEnum> = None;

    /// Only for a `PLAIN_ENUM`, on the side that reads.
    #[inline]
    fn variant_of(_number: i128) -> Option<Self>
    where
        Self: Sized,
    {
        None
    }

    /// Only for a `PLAIN_ENUM`, on the side that writes.
    #[inline]
    fn variant_number(&self) -> Option<i128> {
        None
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be unpacked",
    note = "derive `Unpack` for it, or use a type that the generator made",
    note = "an enum with `external_tag` needs `tag = …` on its field"
)]
#[doc(hidden)]
pub trait Decode<'a>: Shape + Sized {
    fn decode(reader: &mut Reader<'a>) -> Unpacked<Self>;

    #[inline]
    fn decode_prefix(bytes: &'a [u8]) -> Unpacked<(Self, &'a [u8])> {
        let mut reader = Reader::new(bytes);
        Ok((Self::decode(&mut reader)?, reader.rest()))
    }

    #[inline]
    fn decode_exact(bytes: &'a [u8]) -> Unpacked<Self> {
        // A small packet is best kept in registers until the last check, and a large one built in place.
        if size_of::<Self>() > 256 {
            return unpack_exact(bytes, Self::PLACE, Self::decode);
        }
        let mut reader = Reader::new(bytes);
        let packet = Self::decode(&mut reader)?;
        nothing_left(reader.rest(), Self::PLACE)?;
        Ok(packet)
    }

    /// Reads bytes that have been checked already.
    #[inline]
    fn decode_checked(bytes: &'a [u8]) -> Unpacked<Self> {
        Self::decode(&mut Reader::resume(bytes, 0))
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be packed",
    note = "derive `Pack` for it, or use a type that the generator made"
)]
#[doc(hidden)]
pub trait Encode: Shape<Writing> {
    /// The size in bits.
    fn measure(&self) -> Packed<usize>;

    fn encode(&self, writer: &mut Writer<'_>) -> Packed<()>;

    #[inline]
    fn encode_into(&self, out: &mut [u8]) -> Packed<usize> {
        pack_into(out, self.measure()?, Self::PLACE, |writer| self.encode(writer))
    }
}

#[inline]
pub fn unpack_prefix<'a, T>(
    bytes: &'a [u8],
    decode: impl FnOnce(&mut Reader<'a>) -> Unpacked<T>,
) -> Unpacked<(T, &'a [u8])> {
    let mut reader = Reader::new(bytes);
    let packet = decode(&mut reader)?;
    Ok((packet, reader.rest()))
}

#[inline]
pub fn unpack_exact<'a, T>(
    bytes: &'a [u8],
    place: Place,
    decode: impl FnOnce(&mut Reader<'a>) -> Unpacked<T>,
) -> Unpacked<T> {
    let mut reader = Reader::new(bytes);
    // Overwriting the result, rather than taking it apart, lets it be built where the caller wants it.
    let mut result = decode(&mut reader);
    if let (Ok(_), Err(error)) = (&result, nothing_left(reader.rest(), place)) {
        result = Err(error);
    }
    result
}

#[inline]
pub(crate) fn nothing_left(rest: &[u8], place: Place) -> Unpacked<()> {
    super::require(rest.is_empty(), || {
        UnpackError::new(place, Unpacking::TrailingBytes { count: rest.len() })
    })
}

pub fn unpack_lenient<'a, T>(
    bytes: &'a [u8],
    decode: impl Fn(&mut Reader<'a>) -> Unpacked<T>,
) -> Unpacked<Lenient<'a, T>> {
    let mut failed_check = None;
    loop {
        let mut reader = Reader::new(bytes).lenient().checking(failed_check.is_none());
        match decode(&mut reader) {
            Ok(packet) => return Ok(Lenient { packet, rest: reader.rest(), failed_check }),
            Err(error) => match error.kind() {
                Unpacking::WrongCheck { .. } | Unpacking::WrongLength { .. } if failed_check.is_none() => {
                    failed_check = Some(error);
                }
                _ => return Err(error),
            },
        }
    }
}

#[inline]
pub fn pack_into(
    out: &mut [u8],
    bits: usize,
    place: Place,
    encode: impl FnOnce(&mut Writer<'_>) -> Packed<()>,
) -> Packed<usize> {
    let (needed, available) = (bits.div_ceil(8), out.len());
    let Some(out) = out.get_mut(..needed) else {
        return Err(PackError::new(place, Packing::BufferTooSmall { needed, available }));
    };
    if let (1.., Some(partial)) = (bits % 8, out.last_mut()) {
        *partial = 0;
    }
    encode(&mut Writer::new(out))?;
    Ok(needed)
}

#[inline]
pub fn to_bytes<const N: usize>(packet: &impl Encode) -> Packed<[u8; N]> {
    let mut bytes = [0; N];
    packet.encode_into(&mut bytes)?;
    Ok(bytes)
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be made from a number",
    note = "a field with `bits`, or for an integer entry, must be an integer, a `bool`, or an enum that is generated or derives `Unpack`"
)]
#[doc(hidden)]
pub trait FromRaw: Sized {
    const LABELS: &'static [Label] = &[];

    fn from_raw(raw: i128) -> Option<Self>;
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be turned into a number",
    note = "a field with `bits`, or for an integer entry, must be an integer, a `bool`, or an enum that is generated or derives `Pack`"
)]
#[doc(hidden)]
pub trait ToRaw {
    const LABELS: &'static [Label] = &[];

    fn to_raw(&self) -> i128;
}

/// `[u8; N]`, for traits that cannot name `N`.
pub trait Run: 'static + Sized + AsRef<[u8]> + AsMut<[u8]> {
    const ZERO: Self;
    fn split(bytes: &[u8]) -> Option<(&Self, &[u8])>;
    fn front(bytes: &mut [u8]) -> Option<&mut Self>;
}

impl<const N: usize> Run for [u8; N] {
    const ZERO: Self = [0; N];

    #[inline]
    fn split(bytes: &[u8]) -> Option<(&Self, &[u8])> {
        bytes.split_first_chunk()
    }

    #[inline]
    fn front(bytes: &mut [u8]) -> Option<&mut Self> {
        bytes.first_chunk_mut()
    }
}

/// A type whose every field is at a fixed offset.
#[doc(hidden)]
pub trait ReadFixed: Shape + Sized {
    type Run: Run;

    fn read(run: &Self::Run) -> Unpacked<Self>;

    /// Checks lengths and check values.
    #[inline]
    fn verify(_run: &Self::Run) -> Unpacked<()> {
        Ok(())
    }
}

#[doc(hidden)]
pub trait WriteFixed: Shape<Writing> {
    type Run: Run;

    fn write(&self, run: &mut Self::Run) -> Packed<()>;
}

#[inline]
fn split<T: ReadFixed>(bytes: &[u8]) -> Unpacked<(&T::Run, &[u8])> {
    let (needed, available) = (size_of::<T::Run>(), bytes.len());
    T::Run::split(bytes).ok_or_else(|| UnpackError::new(T::PLACE, Unpacking::Truncated { needed, available }))
}

#[diagnostic::do_not_recommend]
impl<'a, T: ReadFixed> Decode<'a> for T {
    #[inline]
    fn decode(reader: &mut Reader<'a>) -> Unpacked<Self> {
        let (start, bits) = (reader.position(), T::BITS.unwrap_or(0));
        let mut shifted;
        let run = if (start | bits) % 8 == 0 {
            split::<T>(reader.bytes(bits, T::PLACE)?)?.0
        } else {
            reader.skip(bits, T::PLACE)?;
            shifted = T::Run::ZERO;
            shift_into(shifted.as_mut(), reader.input(), start);
            &shifted
        };
        if reader.checks() {
            T::verify(run)?;
        }
        T::read(run)
    }

    #[inline]
    fn decode_checked(bytes: &'a [u8]) -> Unpacked<Self> {
        T::read(split::<T>(bytes)?.0)
    }

    #[inline]
    fn decode_prefix(bytes: &'a [u8]) -> Unpacked<(Self, &'a [u8])> {
        let (run, rest) = split::<T>(bytes)?;
        T::verify(run)?;
        Ok((T::read(run)?, rest))
    }

    #[inline]
    fn decode_exact(bytes: &'a [u8]) -> Unpacked<Self> {
        match T::Run::split(bytes) {
            Some((run, [])) => {
                T::verify(run)?;
                T::read(run)
            }
            _ => Err(wrong_size(T::PLACE, size_of::<T::Run>(), bytes.len())),
        }
    }
}

#[cold]
#[inline]
fn wrong_size(place: Place, needed: usize, available: usize) -> UnpackError {
    let kind = if available > needed {
        Unpacking::TrailingBytes { count: available.wrapping_sub(needed) }
    } else {
        Unpacking::Truncated { needed, available }
    };
    UnpackError::new(place, kind)
}

#[diagnostic::do_not_recommend]
impl<T: WriteFixed> Encode for T {
    #[inline]
    fn measure(&self) -> Packed<usize> {
        Ok(T::BITS.unwrap_or(0))
    }

    #[inline]
    fn encode(&self, writer: &mut Writer<'_>) -> Packed<()> {
        let bits = T::BITS.unwrap_or(0);
        if writer.writes_in_place() {
            return self.write(writer.run(bits, T::PLACE)?);
        }
        let mut run = T::Run::ZERO;
        self.write(&mut run)?;
        writer.put_run(run.as_ref(), bits, T::PLACE)
    }

    #[inline]
    fn encode_into(&self, out: &mut [u8]) -> Packed<usize> {
        let (needed, available) = (size_of::<T::Run>(), out.len());
        match T::Run::front(out) {
            Some(run) => self.write(run).map(|()| needed),
            None => Err(PackError::new(T::PLACE, Packing::BufferTooSmall { needed, available })),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: Decode<'a>> Unpack<'a> for T {
    #[inline]
    fn unpack(bytes: &'a [u8]) -> Unpacked<Self> {
        T::decode_exact(bytes)
    }

    #[inline]
    fn unpack_prefix(bytes: &'a [u8]) -> Unpacked<(Self, &'a [u8])> {
        T::decode_prefix(bytes)
    }

    fn unpack_lenient(bytes: &'a [u8]) -> Unpacked<Lenient<'a, Self>> {
        unpack_lenient(bytes, T::decode)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Encode> Pack for T {
    #[inline]
    fn packed_len(&self) -> usize {
        self.measure().map_or(0, |bits| bits.div_ceil(8))
    }

    #[inline]
    fn pack(&self, out: &mut [u8]) -> Packed<usize> {
        const {
            let is_whole = T::OUTER_LENGTH.is_none() && T::OUTER_CHECK.is_none();
            assert!(is_whole, "a type with an `outer` length or check packs only as a field of a packet");
        }
        self.encode_into(out)
    }
}
