//! cFS's default mapping between topics and message ids, which are the first 16 bits of a space packet.

use crate::{PackError, PackErrorKind, UnpackError, UnpackErrorKind};

const PLACE: crate::error::Place = &["Message", "MsgId"];

/// The instance, less one, is in these two bits of the id of a local topic.
const INSTANCE_BITS: u16 = 0x0300;

/// The sequence flags of a packet that is not a segment.
pub const UNSEGMENTED: u8 = 3;

/// Topics in a row, whose message ids are in a row too.
#[derive(Debug, Clone, Copy)]
pub struct TopicRange {
    pub first: u32,
    pub count: u32,
    pub first_id: u16,
    /// All instances share its ids.
    pub is_global: bool,
}

pub const fn message_id(mut ranges: &[TopicRange], topic: u32, instance: u8) -> Option<u16> {
    while let [range, rest @ ..] = ranges {
        let offset = topic.wrapping_sub(range.first);
        if offset < range.count {
            let id = range.first_id.wrapping_add(offset as u16);
            return match instance {
                _ if range.is_global => Some(id),
                1..=4 => Some(id | (instance.wrapping_sub(1) as u16) << 8),
                _ => None,
            };
        }
        ranges = rest;
    }
    None
}

/// The first range that has the id decides. A global topic has the instance 0.
pub const fn topic_and_instance(mut ranges: &[TopicRange], id: u16) -> Option<(u32, u8)> {
    while let [range, rest @ ..] = ranges {
        let first_of_instance = if range.is_global { id } else { id & !INSTANCE_BITS };
        let offset = first_of_instance.wrapping_sub(range.first_id) as u32;
        if offset < range.count {
            let instance = if range.is_global { 0 } else { ((id & INSTANCE_BITS) >> 8) as u8 + 1 };
            return Some((range.first.wrapping_add(offset), instance));
        }
        ranges = rest;
    }
    None
}

/// The topic of the packet at the front of `bytes`.
pub fn topic_of(ranges: &[TopicRange], bytes: &[u8]) -> Result<u32, UnpackError> {
    let truncated = UnpackErrorKind::Truncated { needed: 2, available: bytes.len() };
    let id = bytes.first_chunk().ok_or(UnpackError::new(PLACE, truncated))?;
    let found = topic_and_instance(ranges, u16::from_be_bytes(*id));
    found.map(|(topic, _)| topic).ok_or(UnpackError::new(PLACE, UnpackErrorKind::NoMatch))
}

pub fn require_id(id: Option<u16>) -> Result<u16, PackError> {
    id.ok_or(PackError::new(PLACE, PackErrorKind::Restriction))
}

/// A sheet may pin part of the header to something else, and the packet would then go astray.
pub fn check_header(packet: &[u8], id: u16) -> Result<(), PackError> {
    match *packet {
        [high, low, flags, ..] if [high, low] == id.to_be_bytes() && flags >> 6 == UNSEGMENTED => Ok(()),
        _ => Err(PackError::new(PLACE, PackErrorKind::Restriction)),
    }
}
