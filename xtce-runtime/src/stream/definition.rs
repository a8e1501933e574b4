use super::{Pcm, PcmCode};
use crate::Bits;

/// A stream of frames, and how to find them. Generated code has a constant for each.
///
/// Change a copy where the link differs from the database, as when a modem has undone the PCM code.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Stream {
    /// Its qualified name in the database.
    pub qualified_name: &'static str,
    /// How its bits are sent.
    pub pcm: Pcm,
    /// What marks a frame.
    pub framing: Framing,
    /// The markers that must follow the first before the stream is locked.
    pub verify_frames: u32,
    /// After a missed marker, the frames within which another must come for the lock to return.
    pub check_frames: u32,
    /// The frames' worth of input without a lock after which the other polarity is tried.
    pub invert_after_frames: Option<u32>,
    /// The qualified name of the container that each frame is.
    pub container: Option<&'static str>,
    /// The qualified name of the service that each frame belongs to.
    pub service: Option<&'static str>,
    /// The qualified name of the stream that this one connects to.
    pub connected_stream: Option<&'static str>,
}

impl Stream {
    /// A stream with XTCE's defaults: NRZ-L, four frames to verify, one to check, and no inversion.
    #[must_use]
    pub const fn new(qualified_name: &'static str, framing: Framing) -> Self {
        Self {
            qualified_name,
            pcm: Pcm::new(PcmCode::NrzL),
            framing,
            verify_frames: 4,
            check_frames: 1,
            invert_after_frames: None,
            container: None,
            service: None,
            connected_stream: None,
        }
    }

    /// The least bytes of buffer that a [`Synchronizer`](super::Synchronizer) accepts. Between
    /// flags that is 1, and the buffer's length is the limit on a frame's.
    #[must_use]
    pub const fn min_buffer_len(&self) -> usize {
        match &self.framing {
            Framing::Fixed(fixed) => fixed.frame_bits.div_ceil(8).saturating_add(fixed.window_len()),
            Framing::Flag(_) => 1,
        }
    }
}

/// What marks the frames of a [`Stream`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Framing {
    /// Frames of one length, each with a pattern at the same place.
    Fixed(FixedFraming),
    /// Frames of any length, between flags.
    Flag(FlagFraming),
}

/// Frames of one length, each with a pattern at the same place.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct FixedFraming {
    /// The bits from one marker to the next.
    pub frame_bits: usize,
    /// The marker.
    pub pattern: Bits<'static>,
    /// As long as the pattern, with a one for each bit that is compared. Without it, all are.
    pub mask: Option<Bits<'static>>,
    /// The bits from the start of the container to the marker. If this is negative the marker comes
    /// first, and what lies before the container is not part of a [`Frame`](super::Frame).
    pub pattern_offset: isize,
    /// The bits by which a marker may come early or late.
    pub slip_bits: usize,
    /// The compared bits of a marker that may be wrong.
    pub max_bit_errors: u32,
}

impl FixedFraming {
    /// Frames that start with exactly this pattern, and never slip.
    #[must_use]
    pub const fn new(frame_bits: usize, pattern: Bits<'static>) -> Self {
        Self { frame_bits, pattern, mask: None, pattern_offset: 0, slip_bits: 0, max_bit_errors: 0 }
    }

    /// Room for the frame at hand, and for the one before, where a new search starts.
    const fn window_len(&self) -> usize {
        self.frame_bits.saturating_add(self.slip_bits).div_ceil(4).saturating_add(2)
    }

    /// The bits of a frame before its marker.
    pub(super) fn marker_start(&self) -> usize {
        self.pattern_offset.max(0).unsigned_abs()
    }

    /// The bits of a frame before its container.
    pub(super) fn container_start(&self) -> usize {
        self.pattern_offset.min(0).unsigned_abs()
    }

    pub(super) fn marker_end(&self) -> usize {
        self.marker_start().saturating_add(self.pattern.bit_len())
    }

    pub(super) fn is_sound(&self) -> bool {
        !self.pattern.is_empty()
            && self.mask.is_none_or(|mask| mask.bit_len() == self.pattern.bit_len())
            && self.marker_end() <= self.frame_bits
            && self.container_start() < self.frame_bits
            && self.slip_bits < self.frame_bits
    }
}

/// Frames between flags, as in HDLC.
///
/// A flag is a run of equal bits with the other bit on each side. Inside a frame, the sender puts
/// the other bit after each run that is one shorter, and the receiver takes it out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct FlagFraming {
    /// The length of the run, from 2.
    pub run_bits: u32,
    /// Whether the run is of ones.
    pub is_ones: bool,
}

impl FlagFraming {
    /// A run of ones. That of HDLC has 6.
    #[must_use]
    pub const fn ones(run_bits: u32) -> Self {
        Self { run_bits, is_ones: true }
    }

    /// A run of zeros.
    #[must_use]
    pub const fn zeros(run_bits: u32) -> Self {
        Self { run_bits, is_ones: false }
    }
}
