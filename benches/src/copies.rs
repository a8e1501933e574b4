//! Fields of 1 KiB, beside one copy or one borrow.

use std::fmt::{self, Debug};

use xtce_runtime::Text;
use xtce_runtime::text::Charset;

use crate::generated::plain::{Binary, ByteArray, Chunk, Page};
use crate::hand::{Error, exactly};
use crate::suite::{Codec, Row, both_ways, noise, ours};

const SIZE: usize = 1024;

const COPY: Codec<[u8; SIZE], Error> = Codec {
    unpack: |bytes| exactly(bytes).copied(),
    pack: |bytes, out| {
        *out.first_chunk_mut().ok_or(Error::Size)? = *bytes;
        Ok(SIZE)
    },
};

/// Text that zeros pad.
struct Padded {
    bytes: [u8; SIZE],
    len: usize,
}

impl Debug for Padded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Text::from_bytes(&self.bytes[..self.len], Charset::Utf8).fmt(f)
    }
}

const PADDED: Codec<Padded, Error> = Codec {
    unpack: |bytes| {
        let bytes = exactly(bytes)?;
        Ok(Padded {
            len: bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1),
            bytes: *bytes,
        })
    },
    pack: |text, out| (COPY.pack)(&text.bytes, out),
};

const BORROW: Codec<(u16, &[u8]), Error> = Codec {
    unpack: |bytes| {
        let (size, data) = bytes.split_first_chunk().ok_or(Error::Size)?;
        let size = u16::from_be_bytes(*size);
        if data.len() == size.into() { Ok((size, data)) } else { Err(Error::Size) }
    },
    pack: |(_, data), out| {
        let (size, rest) = out.split_first_chunk_mut().ok_or(Error::Size)?;
        *size = u16::try_from(data.len()).or(Err(Error::Range))?.to_be_bytes();
        rest.get_mut(..data.len()).ok_or(Error::Size)?.copy_from_slice(data);
        Ok(2 + data.len())
    },
};

pub(crate) fn rows() -> impl Iterator<Item = Row> {
    let bytes = &*noise(SIZE).leak();
    let text = (b'a'..=b'z').cycle().take(SIZE - 24).chain([0; 24]).collect::<Vec<_>>().leak();
    let sized = [&(SIZE as u16).to_be_bytes(), bytes].concat().leak();
    [
        both_ways("byte array / one copy", None, bytes, &ours::<ByteArray>(), &COPY),
        both_ways("fixed binary / one copy", None, bytes, &ours::<Binary>(), &COPY),
        both_ways("fixed text / one copy", None, text, &ours::<Page>(), &PADDED),
        both_ways("sized binary / a borrow or one copy", None, sized, &ours::<Chunk>(), &BORROW),
    ]
    .into_iter()
    .flatten()
}
