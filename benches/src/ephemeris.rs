//! A 70-byte packet of 27 fields, all on byte boundaries after the primary header.

use xtce_derive::{Pack, Unpack};
use xtce_runtime::Computed;

use crate::generated::packets::Ephemeris;
use crate::hand::{Error, Header, exactly, get, put};
use crate::suite::{Codec, Row, both_ways, noise, ours, space_packet};

const APID: u16 = 1;
pub(crate) const SIZE: usize = 70;

macro_rules! codecs {
    ($($name:ident: $ty:ty = $at:literal,)*) => {
        #[derive(Debug)]
        struct Hand {
            header: Header,
            $($name: $ty,)*
        }

        fn unpack(bytes: &[u8]) -> Result<Hand, Error> {
            let bytes = exactly::<SIZE>(bytes)?;
            Ok(Hand { header: Header::read(bytes, APID)?, $($name: <$ty>::from_be_bytes(get(bytes, $at)),)* })
        }

        fn pack(packet: &Hand, out: &mut [u8]) -> Result<usize, Error> {
            let out = out.first_chunk_mut::<SIZE>().ok_or(Error::Size)?;
            packet.header.write(out, APID)?;
            $(put(out, $at, packet.$name.to_be_bytes());)*
            Ok(SIZE)
        }

        #[derive(Debug, Pack, Unpack)]
        #[xtce(magic = 0x0801u16)]
        struct Derived {
            #[xtce(bits = 2)]
            grouping: u8,
            #[xtce(bits = 14)]
            sequence: u16,
            #[xtce(length = 7)]
            length: Computed<u16>,
            $($name: $ty,)*
        }
    };
}
ephemeris_fields!(codecs);

pub(crate) fn sample() -> &'static [u8] {
    space_packet(APID, &noise(SIZE - 6))
}

pub(crate) fn rows() -> impl Iterator<Item = Row> {
    let generated = ours::<Ephemeris>();
    let by_hand = both_ways("aligned / hand", Some(1.05), sample(), &generated, &Codec { unpack, pack });
    by_hand.into_iter().chain(both_ways(
        "aligned, derived / generated",
        Some(1.0),
        sample(),
        &ours::<Derived>(),
        &generated,
    ))
}
