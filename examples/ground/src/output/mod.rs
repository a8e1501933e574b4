//! The three forms of output. Each appends to a `String`, which cannot fail.

mod csv;
mod findings;
mod human;
mod json;

use xtce_runtime::reflect::Packet;

pub(crate) use csv::Csv;
use findings::Finding;
pub(crate) use findings::Findings;
pub(crate) use human::Human;
pub(crate) use json::Json;

/// The bytes from packing again, or why there are none, if they were asked for.
pub(crate) type Repacked<'b> = Option<Result<&'b [u8], String>>;

pub(crate) trait Output {
    fn packet(&mut self, out: &mut String, packet: &Packet<'_>, findings: &Findings, repacked: Repacked<'_>);
    fn error(&mut self, out: &mut String, error: &str);
    fn finish(&mut self, _out: &mut String) {}
}

/// Control characters, and those that reorder or break a line.
fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Text from a packet or a database, with nothing left that a terminal would act on.
pub(crate) fn printable(text: impl ToString) -> String {
    let text = text.to_string();
    if !text.contains(is_invisible) {
        return text;
    }
    text.chars()
        .map(|c| if is_invisible(c) { c.escape_default().to_string() } else { c.to_string() })
        .collect()
}
