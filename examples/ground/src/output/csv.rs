use std::fmt::Display;

use xtce_runtime::reflect::{Packet, Value};

use super::{Findings, Output, Repacked, printable};

/// One row for each packet of one container. A packet with other fields than the last starts a new heading.
pub(crate) struct Csv {
    container: &'static str,
    heading: String,
    packets: u64,
}

impl Csv {
    pub(crate) fn new(container: &'static str) -> Self {
        Self { container, heading: String::new(), packets: 0 }
    }
}

impl Output for Csv {
    fn packet(&mut self, out: &mut String, packet: &Packet<'_>, findings: &Findings, _: Repacked<'_>) {
        self.packets += 1;
        if packet.value.qualified_name() != self.container {
            return;
        }
        if let Some(error) = packet.failed_check {
            eprintln!("ground: packet {}: {}", self.packets, printable(error));
        }
        let (mut names, mut values) = (Vec::new(), Vec::new());
        let mut column = |name: &dyn Display, unit: Option<&str>, value: Option<Value<'_>>| {
            names.push(text(&unit.map_or(name.to_string(), |unit| format!("{name} ({unit})"))));
            values.push(match value {
                Some(value @ (Value::Text(_) | Value::Label(_))) => text(&value.to_string()),
                // Bare digits would be read as a number.
                Some(value @ Value::Binary(_)) => format!("0x{value}"),
                value => value.map_or(String::new(), |value| value.to_string()),
            });
        };
        packet.value.for_each_entry(&mut |entry| column(&entry.name, entry.unit, entry.value.or(entry.raw)));
        findings.derived.iter().for_each(|(finding, value, unit)| column(&finding.name, *unit, Some(*value)));
        let heading = names.join(",") + "\r\n";
        if heading != self.heading {
            out.push_str(&heading);
            self.heading = heading;
        }
        out.push_str(&(values.join(",") + "\r\n"));
    }

    fn error(&mut self, _: &mut String, error: &str) {
        self.packets += 1;
        eprintln!("ground: packet {} rejected: {}", self.packets, printable(error));
    }

    fn finish(&mut self, _: &mut String) {
        if self.heading.is_empty() {
            eprintln!(
                "ground: none of the {} packets is exactly a {}",
                self.packets,
                printable(self.container)
            );
        }
    }
}

/// A cell that a spreadsheet shows as text, and never runs as a formula.
fn text(text: &str) -> String {
    let text = printable(text);
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if text.contains([',', '"', ';']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}
