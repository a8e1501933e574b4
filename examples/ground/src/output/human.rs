use std::collections::BTreeMap;
use std::fmt::{Display, Write};

use xtce_runtime::Bits;
use xtce_runtime::operations::Level;
use xtce_runtime::reflect::{Entry, Packet, Value};

use super::{Finding, Findings, Output, Repacked, printable};

pub(crate) struct Human {
    has_colour: bool,
    packets: u64,
    rejected: u64,
    tally: BTreeMap<&'static str, u64>,
}

impl Human {
    pub(crate) fn new(has_colour: bool) -> Self {
        Self { has_colour, packets: 0, rejected: 0, tally: BTreeMap::new() }
    }
}

impl Output for Human {
    fn packet(&mut self, out: &mut String, packet: &Packet<'_>, findings: &Findings, repacked: Repacked<'_>) {
        let container = packet.value.qualified_name();
        self.packets += 1;
        *self.tally.entry(container).or_default() += 1;
        _ = writeln!(out, "#{} {}", self.packets, printable(container));
        let mut judged = |name: &str, text: &str, finding: Option<&Finding>| {
            _ = writeln!(
                out,
                "  {:<24} {}{}",
                printable(name),
                printable(text),
                flag(finding, self.has_colour)
            );
        };
        findings.for_each_entry(packet, &mut |entry, finding| {
            judged(&entry.name.to_string(), &describe(entry, finding), finding);
        });
        for (finding, value, unit) in &findings.derived {
            let shown = finding.formatted.clone().unwrap_or_else(|| value.to_string());
            judged(&finding.name, &format!("{} (derived)", with_unit(&shown, *unit)), Some(finding));
        }
        let mut row = |name: &str, text: &str| judged(name, text, None);
        if !packet.rest.is_empty() {
            row("(left over)", &format!("{} bytes", packet.rest.len()));
        }
        if let Some(error) = packet.failed_check {
            row("(failed check)", &error.to_string());
        }
        match repacked {
            Some(Ok(bytes)) => row("(repacked)", &format!("{:x}", Bits::from_bytes(bytes))),
            Some(Err(error)) => row("(not repacked)", &error),
            None => {}
        }
        out.push('\n');
    }

    fn error(&mut self, out: &mut String, error: &str) {
        self.packets += 1;
        self.rejected += 1;
        _ = writeln!(out, "#{} rejected: {}\n", self.packets, printable(error));
    }

    fn finish(&mut self, out: &mut String) {
        let noun = if self.packets == 1 { "packet" } else { "packets" };
        _ = writeln!(out, "{} {noun}, {} rejected", self.packets, self.rejected);
        for (container, count) in &self.tally {
            _ = writeln!(out, "{count:>8} {}", printable(container));
        }
    }
}

fn describe(entry: &Entry<'_>, finding: Option<&Finding>) -> String {
    match (entry.raw, entry.value, finding.and_then(|finding| finding.formatted.as_ref())) {
        (Some(raw), _, Some(text)) => format!("{} (raw {raw})", with_unit(text, entry.unit)),
        (_, Some(Value::Text(text)), _) => format!("{text:?}"),
        (_, Some(Value::Bool(truth)), _) => truth.to_string(),
        (Some(raw), Some(value), _) => format!("{} (raw {raw})", with_unit(&value, entry.unit)),
        (Some(value), None, _) | (None, Some(value), _) => with_unit(&value, entry.unit),
        (None, None, _) => String::new(),
    }
}

fn with_unit(value: &dyn Display, unit: Option<&str>) -> String {
    unit.map_or_else(|| value.to_string(), |unit| format!("{value} {unit}"))
}

/// What follows a value that is invalid or in alarm.
fn flag(finding: Option<&Finding>, has_colour: bool) -> String {
    let (word, colour) = match finding.map(|finding| (finding.is_invalid, finding.level)) {
        Some((true, _)) => ("invalid", "2"),
        Some((_, Some(level @ Level::Watch))) => (level.as_str(), "36"),
        Some((_, Some(level @ (Level::Warning | Level::Distress)))) => (level.as_str(), "33"),
        Some((_, Some(level @ (Level::Critical | Level::Severe)))) => (level.as_str(), "1;31"),
        _ => return String::new(),
    };
    if has_colour { format!("  \x1b[{colour}m[{word}]\x1b[0m") } else { format!("  [{word}]") }
}
