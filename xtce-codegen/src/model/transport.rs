//! How packets travel: streams, segments, messages and services.

use super::{Condition, ModuleId, Named, RecordId};

#[derive(Clone, Default)]
pub(crate) struct Transport {
    pub(crate) streams: Vec<Stream>,
    pub(crate) segmented: Vec<Segmented>,
    pub(crate) messages: Vec<Message>,
    pub(crate) services: Vec<Service>,
}

#[derive(Clone)]
pub(crate) struct Stream {
    pub(crate) named: Named,
    pub(crate) module: ModuleId,
    pub(crate) pcm: Pcm,
    pub(crate) kind: StreamKind,
}

#[derive(Clone)]
pub(crate) struct Pcm {
    /// A variant of the runtime's `PcmCode`.
    pub(crate) code: &'static str,
    pub(crate) is_inverted: bool,
    pub(crate) bits_per_second: Option<f64>,
}

#[derive(Clone)]
pub(crate) enum StreamKind {
    Framed(Frames),
    Custom { encoding: Coding, decoding: Coding },
}

/// One direction of a custom stream.
#[derive(Clone)]
pub(crate) struct Coding {
    /// The qualified name of the stream that results.
    pub(crate) stream: String,
    /// The algorithm's name, description and text.
    pub(crate) description: String,
}

#[derive(Clone)]
pub(crate) struct Frames {
    pub(crate) framing: Framing,
    pub(crate) verify_frames: u32,
    pub(crate) check_frames: u32,
    pub(crate) invert_after_frames: Option<u32>,
    /// These three are qualified names.
    pub(crate) container: Option<String>,
    pub(crate) service: Option<String>,
    pub(crate) connected_stream: Option<String>,
}

#[derive(Clone)]
pub(crate) enum Framing {
    Fixed {
        frame_bits: u64,
        pattern: Vec<bool>,
        /// As long as the pattern.
        mask: Option<Vec<bool>>,
        pattern_offset: i128,
        slip_bits: u64,
        max_bit_errors: u32,
    },
    Flag {
        run_bits: u32,
        is_ones: bool,
    },
}

/// A parameter, container or stream that is sent in segments.
#[derive(Clone)]
pub(crate) struct Segmented {
    pub(crate) named: Named,
    pub(crate) module: ModuleId,
    /// What the joined bits unpack as. A stream has none.
    pub(crate) record: Option<RecordId>,
    /// None if its segments only follow each other in time.
    pub(crate) parts: Option<Parts>,
}

/// The segments of something whose entries number them.
#[derive(Clone)]
pub(crate) struct Parts {
    pub(crate) first_order: u32,
    /// The size of each, in order.
    pub(crate) bits: Vec<u64>,
}

/// The packets of a container that meet a condition.
#[derive(Clone)]
pub(crate) struct Message {
    pub(crate) named: Named,
    /// None for a container that a service lists, which has no type of its own.
    pub(crate) module: Option<ModuleId>,
    pub(crate) container: RecordId,
    pub(crate) criteria: Condition,
}

#[derive(Clone)]
pub(crate) struct Service {
    pub(crate) named: Named,
    pub(crate) module: ModuleId,
    /// Indices of messages.
    pub(crate) members: Vec<usize>,
}
