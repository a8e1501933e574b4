//! What the hand-written codecs share. Their errors carry no detail, which is the cheapest choice.

#[derive(Debug)]
pub(crate) enum Error {
    Size,
    Identity,
    Length,
    Range,
}

/// With a constant offset into an array, the bounds checks compile away.
#[inline(always)]
pub(crate) fn get<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    bytes[at..at + N].try_into().unwrap()
}

#[inline(always)]
pub(crate) fn put<const N: usize>(out: &mut [u8], at: usize, bytes: [u8; N]) {
    out[at..at + N].copy_from_slice(&bytes);
}

#[inline(always)]
pub(crate) fn exactly<const N: usize>(bytes: &[u8]) -> Result<&[u8; N], Error> {
    bytes.try_into().or(Err(Error::Size))
}

/// What varies in a primary header.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Header {
    grouping: u8,
    sequence: u16,
    #[expect(dead_code, reason = "it is kept, as the generated struct keeps it")]
    length: u16,
}

impl Header {
    /// Checks the first six bytes of a whole packet.
    #[inline(always)]
    pub(crate) fn read(packet: &[u8], apid: u16) -> Result<Self, Error> {
        let [identity, sequence, length] = [0, 2, 4].map(|at| u16::from_be_bytes(get(packet, at)));
        if identity != 0x0800 | apid {
            return Err(Error::Identity);
        }
        if usize::from(length) + 7 != packet.len() {
            return Err(Error::Length);
        }
        Ok(Self { grouping: (sequence >> 14) as u8, sequence: sequence & 0x3fff, length })
    }

    #[inline(always)]
    pub(crate) fn write(&self, packet: &mut [u8], apid: u16) -> Result<(), Error> {
        if self.grouping > 3 || self.sequence > 0x3fff {
            return Err(Error::Range);
        }
        put(packet, 0, (0x0800 | apid).to_be_bytes());
        put(packet, 2, (u16::from(self.grouping) << 14 | self.sequence).to_be_bytes());
        put(packet, 4, ((packet.len() - 7) as u16).to_be_bytes());
        Ok(())
    }
}
