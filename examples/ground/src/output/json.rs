use std::fmt::{self, Display, Write};

use xtce_runtime::Bits;
use xtce_runtime::reflect::{Packet, Value};

use super::{Finding, Findings, Output, Repacked, is_invisible};

pub(crate) struct Json;

impl Output for Json {
    fn packet(&mut self, out: &mut String, packet: &Packet<'_>, findings: &Findings, repacked: Repacked<'_>) {
        string(out, "{\"container\":", packet.value.qualified_name());
        out.push_str(",\"fields\":[");
        let mut opening = "{\"name\":";
        findings.for_each_entry(packet, &mut |entry, finding| {
            string(out, std::mem::replace(&mut opening, ",{\"name\":"), entry.name);
            match entry.raw {
                None | Some(Value::Text(_)) => out.push_str(",\"raw\":null"),
                Some(raw) => value(out, ",\"raw\":", raw),
            }
            entry.value.into_iter().for_each(|engineering| value(out, ",\"value\":", engineering));
            entry.unit.into_iter().for_each(|unit| string(out, ",\"unit\":", unit));
            close(out, finding);
        });
        out.push(']');
        let mut opening = ",\"derived\":[{\"name\":";
        for (finding, derived, unit) in &findings.derived {
            string(out, std::mem::replace(&mut opening, ",{\"name\":"), &finding.name);
            value(out, ",\"value\":", *derived);
            unit.iter().for_each(|unit| string(out, ",\"unit\":", unit));
            close(out, Some(finding));
        }
        out.extend((!findings.derived.is_empty()).then_some(']'));
        if !packet.rest.is_empty() {
            value(out, ",\"left_over\":", Value::Integer(packet.rest.len() as i128));
        }
        if let Some(error) = packet.failed_check {
            string(out, ",\"failed_check\":", error);
        }
        match repacked {
            Some(Ok(bytes)) => value(out, ",\"repacked\":", Value::Binary(Bits::from_bytes(bytes))),
            Some(Err(error)) => string(out, ",\"repack_error\":", error),
            None => {}
        }
        out.push_str("}\n");
    }

    fn error(&mut self, out: &mut String, error: &str) {
        string(out, "{\"error\":", error);
        out.push_str("}\n");
    }
}

/// Ends a field's object with what the monitor found.
fn close(out: &mut String, finding: Option<&Finding>) {
    if let Some(Finding { formatted, level, is_invalid, .. }) = finding {
        formatted.iter().for_each(|text| string(out, ",\"formatted\":", text));
        level.iter().for_each(|level| string(out, ",\"alarm\":", level));
        out.extend(is_invalid.then_some(",\"valid\":false"));
    }
    out.push('}');
}

fn value(out: &mut String, key: &str, value: Value<'_>) {
    let is_bare = match value {
        Value::Integer(_) | Value::Bool(_) => true,
        Value::F32(number) => number.is_finite(),
        Value::F64(number) => number.is_finite(),
        _ => false,
    };
    if is_bare { _ = write!(out, "{key}{value}") } else { string(out, key, value) }
}

fn string(out: &mut String, key: &str, text: impl Display) {
    out.push_str(key);
    out.push('"');
    _ = write!(Escaping(out), "{text}");
    out.push('"');
}

struct Escaping<'s>(&'s mut String);

impl Write for Escaping<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\') {
            return self.0.write_str(text);
        }
        text.chars().try_for_each(|c| match c {
            '"' | '\\' => write!(self.0, "\\{c}"),
            _ if is_invisible(c) => write!(self.0, "\\u{:04x}", u32::from(c)),
            _ => self.0.write_char(c),
        })
    }
}
