//! The ground side: takes apart a stream in which all applications' messages are mixed.

use std::error::Error;

use crate::topics::Message;

/// Each packet of a stream, as the message that its message id stands for.
pub(crate) fn messages(mut stream: &[u8]) -> Result<Vec<Message>, Box<dyn Error>> {
    let mut messages = Vec::new();
    while !stream.is_empty() {
        let header: &[u8; 6] = stream.first_chunk().ok_or("the stream ends inside a header")?;
        let len = usize::from(u16::from_be_bytes([header[4], header[5]])) + 7;
        let (packet, rest) = stream.split_at_checked(len).ok_or("the stream ends inside a packet")?;
        messages.push(Message::from_packet(packet)?);
        stream = rest;
    }
    Ok(messages)
}
