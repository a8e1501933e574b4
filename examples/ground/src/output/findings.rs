use xtce_runtime::operations::{Level, Reading, Values};
use xtce_runtime::reflect::{Entry, Packet, Value};

/// What a monitor made of one packet.
#[derive(Default)]
pub(crate) struct Findings {
    /// For some of its entries, in their order.
    entries: Vec<Finding>,
    pub(super) derived: Vec<(Finding, Value<'static>, Option<&'static str>)>,
}

pub(super) struct Finding {
    pub(super) name: String,
    pub(super) level: Option<Level>,
    pub(super) is_invalid: bool,
    pub(super) formatted: Option<String>,
}

impl Findings {
    #[cfg_attr(not(operations), expect(dead_code))]
    pub(crate) fn add<C: Values>(&mut self, reading: &Reading<'_, C>) {
        let finding = Finding {
            name: reading.name.to_string(),
            level: reading.level,
            is_invalid: reading.is_valid == Some(false),
            formatted: reading.formatted().map(|text| text.to_string()),
        };
        let value = match reading.value {
            _ if !reading.is_derived => return self.entries.push(finding),
            Some(Value::Integer(value)) => Value::Integer(value),
            Some(Value::F32(value)) => Value::F32(value),
            Some(Value::F64(value)) => Value::F64(value),
            Some(Value::Bool(value)) => Value::Bool(value),
            Some(Value::Label(label)) => Value::Label(label),
            // Only a custom algorithm could give text or bytes, and none is run.
            _ => return,
        };
        self.derived.push((finding, value, reading.unit));
    }

    pub(super) fn for_each_entry(
        &self,
        packet: &Packet<'_>,
        visit: &mut dyn FnMut(&Entry<'_>, Option<&Finding>),
    ) {
        let mut findings = self.entries.iter().peekable();
        packet.value.for_each_entry(&mut |entry| {
            visit(entry, findings.next_if(|finding| finding.name == entry.name.to_string()));
        });
    }
}
