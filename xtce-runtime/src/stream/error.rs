use core::fmt;

/// Why a stream, or a part of one, gave no packet, frame or value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum StreamError {
    /// A space packet does not fit the splitter's buffer, and is passed over.
    PacketTooLong {
        /// The bytes of input before it.
        position: u64,
        /// Its bytes, as its header gives them.
        len: usize,
    },
    /// The input ended inside a space packet.
    PacketCutShort {
        /// The bytes of input before it.
        position: u64,
        /// The packet's bytes, or its header's if that is not all there.
        needed: usize,
        /// The bytes that came.
        got: usize,
    },
    /// The buffer for a stream is smaller than its frames require.
    BufferTooSmall {
        /// The stream's qualified name.
        stream: &'static str,
        /// The least bytes that will do.
        needed: usize,
    },
    /// A stream's definition contradicts itself. A generated one never does.
    BadDefinition {
        /// The stream's qualified name.
        stream: &'static str,
    },
    /// The segments so far do not make up their whole, and are dropped.
    SegmentMissing {
        /// The qualified name of the whole.
        of: &'static str,
    },
    /// A segment has an order or a size that the database gives to no part of its whole.
    UnknownSegment {
        /// The qualified name of the whole.
        of: &'static str,
    },
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::PacketTooLong { position, len } => {
                write!(f, "the packet at byte {position} has {len} bytes, more than the buffer holds")
            }
            Self::PacketCutShort { position, needed, got } => write!(
                f,
                "the input ends inside the packet at byte {position}, which needs {needed} bytes, got {got}"
            ),
            Self::BufferTooSmall { stream, needed } => write!(f, "{stream} needs a buffer of {needed} bytes"),
            Self::BadDefinition { stream } => {
                write!(f, "{stream} has a pattern, mask, slip or flag that does not fit its frames")
            }
            Self::SegmentMissing { of } => write!(f, "{of} lacks a segment, so the others are dropped"),
            Self::UnknownSegment { of } => write!(f, "{of} has no segment of this order and size"),
        }
    }
}

impl core::error::Error for StreamError {}
