//! A SEDS packet of 180 bytes and 304 fields, 256 of them in two arrays of single bits.

use crate::generated::executive::Housekeeping;
use crate::hand::{Error, Header, exactly, get, put};
use crate::suite::{Codec, Row, both_ways, noise, ours, space_packet};

const APID: u16 = 3;
const SIZE: usize = 180;

/// The flags of every byte.
static FLAGS: [[bool; 8]; 256] = {
    let (mut table, mut at) = ([[false; 8]; 256], 0);
    while at < 8 * 256 {
        table[at / 8][at % 8] = (at / 8) & (0x80 >> (at % 8)) != 0;
        at += 1;
    }
    table
};

#[inline(always)]
fn spread(bytes: [u8; 16]) -> [[bool; 8]; 16] {
    bytes.map(|byte| FLAGS[usize::from(byte)])
}

/// One multiplication moves eight flags to the top byte.
#[inline(always)]
fn gather(flags: &[[bool; 8]; 16], out: &mut [u8]) {
    for (byte, flags) in out.iter_mut().zip(flags) {
        *byte = (u64::from_le_bytes(flags.map(u8::from)).wrapping_mul(0x8040_2010_0804_0201) >> 56) as u8;
    }
}

macro_rules! codec {
    ($($name:ident: $ty:ty = $at:literal,)*) => {
        #[derive(Debug)]
        struct Hand {
            header: Header,
            seconds: u32,
            subseconds: u16,
            $($name: $ty,)*
            filter: [[bool; 8]; 16],
            trigger: [[bool; 8]; 16],
        }

        fn unpack(bytes: &[u8]) -> Result<Hand, Error> {
            let bytes = exactly::<SIZE>(bytes)?;
            Ok(Hand {
                header: Header::read(bytes, APID)?,
                seconds: u32::from_be_bytes(get(bytes, 6)),
                subseconds: u16::from_be_bytes(get(bytes, 10)),
                $($name: <$ty>::from_be_bytes(get(bytes, $at)),)*
                filter: spread(get(bytes, 148)),
                trigger: spread(get(bytes, 164)),
            })
        }

        fn pack(packet: &Hand, out: &mut [u8]) -> Result<usize, Error> {
            let out = out.first_chunk_mut::<SIZE>().ok_or(Error::Size)?;
            packet.header.write(out, APID)?;
            put(out, 6, packet.seconds.to_be_bytes());
            put(out, 10, packet.subseconds.to_be_bytes());
            put(out, 12, [0; 4]);
            $(put(out, $at, packet.$name.to_be_bytes());)*
            gather(&packet.filter, &mut out[148..164]);
            gather(&packet.trigger, &mut out[164..]);
            Ok(SIZE)
        }
    };
}
housekeeping_fields!(codec);

pub(crate) fn rows() -> [Row; 2] {
    let mut body = noise(SIZE - 6);
    // The padding packs as zero.
    body[6..10].fill(0);
    let sample = space_packet(APID, &body);
    both_ways("housekeeping / hand", Some(1.2), sample, &ours::<Housekeeping>(), &Codec { unpack, pack })
}
