//! Finding packets and frames in input that arrives in pieces of any size.
//!
//! [`PacketSplitter`] is always here. Frame synchronisation, the PCM codes and the joining of
//! segments need the feature `operations`.

mod error;
mod packets;

pub use error::StreamError;
pub use packets::PacketSplitter;

#[cfg(feature = "operations")]
mod definition;
#[cfg(feature = "operations")]
mod fixed;
#[cfg(feature = "operations")]
mod flagged;
#[cfg(feature = "operations")]
mod joiner;
#[cfg(feature = "operations")]
mod pcm;
#[cfg(feature = "operations")]
mod synchronizer;

#[cfg(feature = "operations")]
pub use {
    definition::{FixedFraming, FlagFraming, Framing, Stream},
    joiner::Joiner,
    pcm::{Pcm, PcmCode, PcmDecoder},
    synchronizer::{Frame, SyncCounts, SyncState, Synchronizer},
};
