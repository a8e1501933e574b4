//! The ground side: takes apart a stream in which all applications' messages are mixed.

use std::error::Error;

use crate::mission::{TELECOMMAND_BASE_TOPICID, TELEMETRY_BASE_TOPICID};
use crate::topics::Message;

/// Each packet of a stream, as the message that its topic carries.
pub(crate) fn messages(mut stream: &[u8]) -> Result<Vec<Message>, Box<dyn Error>> {
    let mut messages = Vec::new();
    while !stream.is_empty() {
        let header: &[u8; 6] = stream.first_chunk().ok_or("the stream ends inside a header")?;
        let len = usize::from(u16::from_be_bytes([header[4], header[5]])) + 7;
        let (packet, rest) = stream.split_at_checked(len).ok_or("the stream ends inside a packet")?;
        messages.push(Message::unpack(topic(u16::from_be_bytes([header[0], header[1]]))?, packet)?);
        stream = rest;
    }
    Ok(messages)
}

/// No sheet says how topics map to APIDs. This mission counts each kind of message from its base.
fn topic(stream_id: u16) -> Result<u16, Box<dyn Error>> {
    let base = if stream_id & 0x1000 == 0 { TELEMETRY_BASE_TOPICID } else { TELECOMMAND_BASE_TOPICID };
    Ok(u16::try_from(base + i64::from(stream_id & 0x7ff))?)
}
