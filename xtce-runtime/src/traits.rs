use crate::{PackError, UnpackError};

/// A packet that can be read from bytes. Its variable parts borrow from them.
pub trait Unpack<'a>: Sized {
    /// Reads exactly one packet.
    ///
    /// # Errors
    /// As [`unpack_prefix`](Self::unpack_prefix), and if bytes are left over.
    fn unpack(bytes: &'a [u8]) -> Result<Self, UnpackError>;

    /// Reads the packet at the front, and returns the rest too.
    ///
    /// # Errors
    /// If the bytes are too few, are another packet, or fail a length or a check.
    fn unpack_prefix(bytes: &'a [u8]) -> Result<(Self, &'a [u8]), UnpackError>;

    /// Reads the packet at the front even if its length field, CRC or checksum is wrong.
    /// An implementation by hand that leaves this method out is as strict as `unpack_prefix`.
    ///
    /// # Errors
    /// On any other fault that [`unpack_prefix`](Self::unpack_prefix) reports.
    fn unpack_lenient(bytes: &'a [u8]) -> Result<Lenient<'a, Self>, UnpackError> {
        Self::unpack_prefix(bytes).map(|(packet, rest)| Lenient::new(packet, rest, None))
    }
}

/// The result of [`Unpack::unpack_lenient`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lenient<'a, T> {
    /// The packet, which is not to be trusted if a check failed.
    pub packet: T,
    /// The bytes after it.
    pub rest: &'a [u8],
    /// The first length or check that was wrong.
    pub failed_check: Option<UnpackError>,
}

impl<'a, T> Lenient<'a, T> {
    /// For a hand-written [`Unpack::unpack_lenient`], such as that of a wrapper.
    #[must_use]
    pub const fn new(packet: T, rest: &'a [u8], failed_check: Option<UnpackError>) -> Self {
        Self { packet, rest, failed_check }
    }
}

/// A packet that can be written to bytes.
pub trait Pack {
    /// The bytes that [`pack`](Self::pack) writes. It may be 0 for a value that does not pack.
    fn packed_len(&self) -> usize;

    /// Writes every bit of the packet, whatever `out` held, and returns its length.
    ///
    /// # Errors
    /// If `out` is too short, a value does not fit its field, or fields contradict each other.
    /// `out` then holds no packet.
    fn pack(&self, out: &mut [u8]) -> Result<usize, PackError>;

    /// Packs into a new vector. It needs the feature `alloc`.
    ///
    /// # Errors
    /// As [`pack`](Self::pack), and with [`BadSize`](crate::PackErrorKind::BadSize) if there is no memory for it.
    #[cfg(feature = "alloc")]
    fn to_vec(&self) -> Result<alloc::vec::Vec<u8>, PackError> {
        let (mut bytes, len) = (alloc::vec::Vec::new(), self.packed_len());
        // A field may give the size of a buffer, so one wrong value could ask for any amount.
        bytes
            .try_reserve_exact(len)
            .map_err(|_| PackError::new(&["the packet", ""], crate::PackErrorKind::BadSize))?;
        bytes.resize(len, 0);
        self.pack(&mut bytes).map(|_| bytes)
    }
}
