//! From a file's bytes to text that the XML parser takes.

use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// What was wrong, and the text as far as it could be read.
pub(super) struct Undecodable {
    pub(super) message: String,
    pub(super) text: String,
    pub(super) at: usize,
}

pub(super) fn decode(bytes: &[u8]) -> Result<String, Undecodable> {
    let (encoding, bytes) = match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, mark)), _) => (encoding, &bytes[mark..]),
        (None, [1..=255, 0, 1..=255, 0, ..]) => (UTF_16LE, bytes),
        (None, [0, 1..=255, 0, 1..=255, ..]) => (UTF_16BE, bytes),
        (None, _) => (declared_encoding(bytes)?, bytes),
    };
    let (text, malformed) = encoding.decode_without_bom_handling(bytes);
    let mut text = text.into_owned();
    if malformed {
        let at = text.find('\u{fffd}').unwrap_or(0);
        return Err(Undecodable { message: format!("the file is not valid {}", encoding.name()), text, at });
    }
    blank_declaration(&mut text);
    Ok(text)
}

fn declared_encoding(bytes: &[u8]) -> Result<&'static Encoding, Undecodable> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]);
    let label = declaration(&head)
        .and_then(|range| head[range].split_once("encoding"))
        .and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    let Some(label) = label else { return Ok(UTF_8) };
    match Encoding::for_label_no_replacement(label.as_bytes()) {
        // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
        Some(encoding) => Ok(encoding.output_encoding()),
        None => Err(Undecodable {
            message: format!("the declared encoding `{label}` is not known"),
            at: head.find(label).unwrap_or(0),
            text: head.to_string(),
        }),
    }
}

fn declaration(text: &str) -> Option<Range<usize>> {
    let start = text.len() - text.trim_start().len();
    let rest = text[start..].strip_prefix("<?xml").filter(|rest| rest.starts_with(char::is_whitespace))?;
    Some(start..start + "<?xml".len() + rest.find("?>")? + "?>".len())
}

/// The declaration has done its work, and the parser refuses one that follows a blank line.
fn blank_declaration(text: &mut String) {
    if let Some(range) = declaration(text) {
        let blank: String =
            text[range.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
        text.replace_range(range, &blank);
    }
}
