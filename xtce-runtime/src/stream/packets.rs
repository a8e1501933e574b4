use super::StreamError;
use crate::__private::copy;

const HEADER_BYTES: usize = 6;

type Header = [u8; HEADER_BYTES];

fn packet_len(&[.., high, low]: &Header) -> usize {
    usize::from(u16::from_be_bytes([high, low])).saturating_add(HEADER_BYTES + 1)
}

/// Splits a byte stream into CCSDS space packets, by the length in each primary header.
///
/// ```
/// use xtce_runtime::stream::PacketSplitter;
///
/// let mut splitter = PacketSplitter::new([0; 256]);
/// let mut lengths = Vec::new();
/// for mut piece in [&[8, 1, 0xc0, 0][..], &[0, 1, 0xaa, 0xbb]] {
///     while let Some(packet) = splitter.next_packet(&mut piece) {
///         lengths.push(packet?.len());
///     }
/// }
/// splitter.finish()?;
/// assert_eq!(lengths, [8]);
/// # Ok::<(), xtce_runtime::stream::StreamError>(())
/// ```
#[derive(Debug, Clone)]
pub struct PacketSplitter<B> {
    buffer: B,
    accepts: fn(&Header) -> bool,
    header: Header,
    /// The bytes of the current packet that have come.
    got: usize,
    /// The bytes of input before the current packet.
    position: u64,
    skipped: u64,
}

impl PacketSplitter<()> {
    /// The bytes of the longest space packet. A buffer of this size takes any.
    pub const MAX_PACKET_LEN: usize = 65_542;
}

impl<B: AsMut<[u8]>> PacketSplitter<B> {
    /// A splitter for packets that fit `buffer`, which takes any six bytes for a header.
    pub const fn new(buffer: B) -> Self {
        Self::with_filter(buffer, |_| true)
    }

    /// The same, but it skips input, a byte at a time, until `accepts` knows a primary header.
    /// Space packets have no marker, so only this can find them again after garbage.
    pub const fn with_filter(buffer: B, accepts: fn(&[u8; 6]) -> bool) -> Self {
        Self { buffer, accepts, header: [0; HEADER_BYTES], got: 0, position: 0, skipped: 0 }
    }

    /// Takes bytes from the front of `input` until a packet is complete, or `input` is empty.
    /// A packet that lies whole in `input` is not copied.
    ///
    /// A packet that is longer than the buffer gives an error in its place.
    pub fn next_packet<'s, 'i: 's>(
        &'s mut self,
        input: &mut &'i [u8],
    ) -> Option<Result<&'s [u8], StreamError>> {
        if let (0, Some(header)) = (self.got, input.first_chunk())
            && packet_len(header) <= self.buffer.as_mut().len()
            && let Some((packet, rest)) = input.split_at_checked(packet_len(header))
            && (self.accepts)(header)
        {
            *input = rest;
            self.advance(packet.len());
            return Some(Ok(packet));
        }
        self.find_header(input)?;
        let (position, len) = (self.position, packet_len(&self.header));
        let (part, rest) = input.split_at_checked(len.saturating_sub(self.got)).unwrap_or((input, &[]));
        *input = rest;
        copy(self.buffer.as_mut().get_mut(self.got..).unwrap_or_default(), part);
        self.got = self.got.saturating_add(part.len());
        if self.got < len {
            return None;
        }
        self.advance(len);
        let Some(packet) = self.buffer.as_mut().get_mut(..len) else {
            return Some(Err(StreamError::PacketTooLong { position, len }));
        };
        copy(packet, &self.header);
        Some(Ok(packet))
    }

    /// Says that the input has ended, or has a gap here. The next byte starts a packet.
    ///
    /// # Errors
    /// If a packet is incomplete. It is dropped.
    pub fn finish(&mut self) -> Result<(), StreamError> {
        let (position, got) = (self.position, self.got);
        let needed = if got < HEADER_BYTES { HEADER_BYTES } else { packet_len(&self.header) };
        self.advance(got);
        if got == 0 { Ok(()) } else { Err(StreamError::PacketCutShort { position, needed, got }) }
    }

    /// The bytes so far at which the filter found no header.
    pub const fn skipped_bytes(&self) -> u64 {
        self.skipped
    }

    fn find_header(&mut self, input: &mut &[u8]) -> Option<()> {
        while self.got < HEADER_BYTES {
            let (&byte, rest) = input.split_first()?;
            let [_, a, b, c, d, e] = self.header;
            (*input, self.header, self.got) = (rest, [a, b, c, d, e, byte], self.got + 1);
            if self.got == HEADER_BYTES && !(self.accepts)(&self.header) {
                self.advance(1);
                (self.got, self.skipped) = (HEADER_BYTES - 1, self.skipped.saturating_add(1));
            }
        }
        Some(())
    }

    fn advance(&mut self, bytes: usize) {
        (self.position, self.got) = (self.position.saturating_add(bytes as u64), 0);
    }
}
