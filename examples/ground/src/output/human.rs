use std::collections::BTreeMap;
use std::fmt::Write;

use xtce_runtime::Bits;
use xtce_runtime::reflect::{Entry, Packet, Value};

use super::{Output, Repacked, printable};

pub(crate) struct Human {
    packets: u64,
    rejected: u64,
    tally: BTreeMap<&'static str, u64>,
}

impl Human {
    pub(crate) fn new() -> Self {
        Self { packets: 0, rejected: 0, tally: BTreeMap::new() }
    }
}

impl Output for Human {
    fn packet(&mut self, out: &mut String, packet: &Packet<'_>, repacked: Repacked<'_>) {
        let container = packet.value.qualified_name();
        self.packets += 1;
        *self.tally.entry(container).or_default() += 1;
        _ = writeln!(out, "#{} {}", self.packets, printable(container));
        let mut row =
            |name: &str, text: &str| _ = writeln!(out, "  {:<24} {}", printable(name), printable(text));
        packet.value.for_each_entry(&mut |entry| row(&entry.name.to_string(), &describe(entry)));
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

fn describe(entry: &Entry<'_>) -> String {
    let unit = entry.unit.map_or(String::new(), |unit| format!(" {unit}"));
    match (entry.raw, entry.value) {
        (_, Some(Value::Text(text))) => format!("{text:?}"),
        (_, Some(Value::Bool(truth))) => truth.to_string(),
        (Some(raw), Some(value)) => format!("{value}{unit} (raw {raw})"),
        (Some(value), None) | (None, Some(value)) => format!("{value}{unit}"),
        (None, None) => String::new(),
    }
}
