//! The aligned and the dense packet in `packed_struct`, `binrw` and `deku`, each read from and written to a slice.
//!
//! Where a crate cannot state a check in its attributes, the check is written out beside the call.

use std::io::Cursor;

use binrw::{BinRead, BinWrite, binrw};
use deku::{DekuContainerRead, DekuContainerWrite, DekuRead, DekuWrite};
use packed_struct::prelude::{PackedStruct, PackedStructSlice};

use crate::dense::{self, Words, extract, insert};
use crate::ephemeris;
use crate::generated::{packets::Ephemeris, plain::Dense};
use crate::hand::Error;
use crate::suite::{Codec, Row, Shown, both_ways, ours};

const IDENTITY: u16 = 0x0801;
const LENGTH: u16 = ephemeris::SIZE as u16 - 7;

/// What `packed_struct` does not check: it has no constants, and cuts a value that is too wide.
trait Checked {
    fn is_expected(&self) -> bool {
        true
    }

    fn fits(&self) -> bool;
}

/// `packed_struct` has no floats.
#[derive(Debug)]
struct Float(f32);

impl PackedStruct for Float {
    type ByteArray = [u8; 4];

    fn pack(&self) -> packed_struct::PackingResult<[u8; 4]> {
        Ok(self.0.to_be_bytes())
    }

    fn unpack(bytes: &[u8; 4]) -> packed_struct::PackingResult<Self> {
        Ok(Self(f32::from_be_bytes(*bytes)))
    }
}

/// Goes through the fields one by one, to put a `Float` for each `f32`.
macro_rules! packed_aligned {
    ({ $($done:tt)* } $name:ident f32 $($rest:tt)*) => {
        packed_aligned!({ $($done)* #[packed_field(size_bytes = "4")] $name: Float, } $($rest)*);
    };
    ({ $($done:tt)* } $name:ident $ty:tt $($rest:tt)*) => {
        packed_aligned!({ $($done)* $name: $ty, } $($rest)*);
    };
    ({ $($done:tt)* }) => {
        #[derive(Debug, PackedStruct)]
        #[packed_struct(endian = "msb")]
        struct PackedAligned {
            _identity: u16,
            #[packed_field(size_bits = "2")]
            grouping: u8,
            #[packed_field(size_bits = "14")]
            sequence: u16,
            length: u16,
            $($done)*
        }
    };
}

macro_rules! aligned {
    ($($name:ident: $ty:tt = $at:literal,)*) => {
        packed_aligned!({} $($name $ty)*);

        #[binrw]
        #[derive(Debug)]
        #[brw(big, magic = 0x0801u16)]
        #[bw(assert(*grouping < 4 && *sequence < 0x4000))]
        struct BinrwAligned {
            #[br(temp)]
            #[bw(calc = u16::from(*grouping) << 14 | *sequence)]
            word: u16,
            #[br(calc = (word >> 14) as u8)]
            #[bw(ignore)]
            grouping: u8,
            #[br(calc = word & 0x3fff)]
            #[bw(ignore)]
            sequence: u16,
            #[br(assert(length == LENGTH))]
            length: u16,
            $($name: $ty,)*
        }

        #[derive(Debug, DekuRead, DekuWrite)]
        #[deku(endian = "big", magic = b"\x08\x01")]
        struct DekuAligned {
            #[deku(bits = 2)]
            grouping: u8,
            #[deku(bits = 14)]
            sequence: u16,
            #[deku(assert_eq = "LENGTH")]
            length: u16,
            $($name: $ty,)*
        }
    };
}
ephemeris_fields!(aligned);

impl Checked for PackedAligned {
    fn is_expected(&self) -> bool {
        self._identity == IDENTITY && self.length == LENGTH
    }

    fn fits(&self) -> bool {
        self.grouping < 4 && self.sequence < 0x4000
    }
}

macro_rules! dense {
    ($($name:ident: $ty:tt = $at:tt + $bits:tt $text:tt,)*) => {
        #[derive(Debug, PackedStruct)]
        #[packed_struct(endian = "msb")]
        struct PackedDense {
            $(#[packed_field(size_bits = $text)] $name: $ty,)*
        }

        impl Checked for PackedDense {
            fn fits(&self) -> bool {
                $(self.$name >> $bits == 0)&&*
            }
        }

        /// `binrw` has no bit fields, so it moves words, and the hand-written shifts do the rest.
        #[derive(Debug, BinRead, BinWrite)]
        #[br(big, map = Self::from_words)]
        #[bw(big, try_map = Self::to_words)]
        struct BinrwDense {
            $($name: $ty,)*
        }

        impl BinrwDense {
            fn from_words(words: Words) -> Self {
                Self { $($name: extract(&words, $at, $bits) as $ty,)* }
            }

            fn to_words(&self) -> Result<Words, &'static str> {
                let mut words = Words::default();
                $(
                    if self.$name >> $bits != 0 {
                        return Err("too wide");
                    }
                    insert(&mut words, $at, $bits, self.$name.into());
                )*
                Ok(words)
            }
        }

        #[derive(Debug, DekuRead, DekuWrite)]
        #[deku(endian = "big")]
        struct DekuDense {
            $(#[deku(bits = $bits)] $name: $ty,)*
        }
    };
}
dense_fields!(dense);

fn with_packed_struct<T: PackedStruct + Checked>() -> Codec<T, Error> {
    Codec {
        unpack: |bytes| {
            let packet = T::unpack_from_slice(bytes).or(Err(Error::Size))?;
            if packet.is_expected() { Ok(packet) } else { Err(Error::Identity) }
        },
        pack: |packet, out| {
            let out = out.get_mut(..size_of::<T::ByteArray>()).ok_or(Error::Size)?;
            if !packet.fits() {
                return Err(Error::Range);
            }
            packet.pack_to_slice(out).map(|()| out.len()).or(Err(Error::Size))
        },
    }
}

fn with_binrw<T: for<'a> BinRead<Args<'a> = ()> + for<'a> BinWrite<Args<'a> = ()>>() -> Codec<T, Error> {
    Codec {
        unpack: |bytes| {
            let mut cursor = Cursor::new(bytes);
            let packet = T::read_be(&mut cursor).or(Err(Error::Size))?;
            if cursor.position() == bytes.len() as u64 { Ok(packet) } else { Err(Error::Size) }
        },
        pack: |packet, out| {
            let mut cursor = Cursor::new(out);
            packet.write_be(&mut cursor).map(|()| cursor.position() as usize).or(Err(Error::Size))
        },
    }
}

fn with_deku<T: DekuContainerRead<'static> + DekuContainerWrite>() -> Codec<T, Error> {
    Codec {
        unpack: |bytes| match T::from_bytes((bytes, 0)) {
            Ok((([], _), packet)) => Ok(packet),
            _ => Err(Error::Size),
        },
        pack: |packet, out| packet.to_slice(out).or(Err(Error::Size)),
    }
}

fn beside(
    peer: &str,
    speedup: f64,
    aligned: Codec<impl Shown, Error>,
    dense: Codec<impl Shown, Error>,
) -> [[Row; 2]; 2] {
    let target = Some(speedup.recip());
    [
        both_ways(&format!("aligned / {peer}"), target, ephemeris::sample(), &ours::<Ephemeris>(), &aligned),
        both_ways(&format!("dense / {peer}"), target, dense::sample(), &ours::<Dense>(), &dense),
    ]
}

pub(crate) fn rows() -> impl Iterator<Item = Row> {
    [
        beside(
            "packed_struct",
            1.0,
            with_packed_struct::<PackedAligned>(),
            with_packed_struct::<PackedDense>(),
        ),
        beside("binrw", 3.0, with_binrw::<BinrwAligned>(), with_binrw::<BinrwDense>()),
        beside("deku", 50.0, with_deku::<DekuAligned>(), with_deku::<DekuDense>()),
    ]
    .into_iter()
    .flatten()
    .flatten()
}
