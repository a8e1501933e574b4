//! Sequence containers and command containers.

use super::encoding::first_transform;
use super::lineage::Lineage;
use super::{Item, Lowering, Section, Table};
use crate::diagnostic::{Code, Reported, Span};
use crate::lowering::memo::Visit;
use crate::model::literal::number;
use crate::model::{Add, Entry, Quantity, Record, RecordId, RecordKind, Type};
use crate::source::Flag;

impl<'x> Lowering<'x> {
    /// The record for a container or a command.
    pub(super) fn record(&mut self, item: Item<'x>, used_at: Span) -> Option<RecordId> {
        if let Visit::Known(known) = self.records.start(item.element, used_at, self.faults) {
            return known;
        }
        let is_telemetry =
            self.index.named(item.system, Table::Container, item.name()).iter().any(|other| other.is(item));
        let (module, kind) = if is_telemetry {
            (self.modules[item.system], RecordKind::Container)
        } else {
            (self.section(item.system, Section::Commands), RecordKind::Command)
        };
        let mut record = Record::new(self.named(item), module, kind);
        record.later_constant_wins = self.is_yamcs();
        let outer = self.faults.container.replace(record.named.qualified.clone());
        record.is_excluded = self.options.is_excluded(&record.named.qualified);
        if record.is_excluded {
            item.element.mark.set(Flag::LeftOut);
            let ty = Type::excluded(&record.named, self.options);
            record.entries.push(self.model.add(Entry { ty, ..Entry::broken(record.named.span) }));
        } else {
            let is_abstract = self.faults.flag(item.element, "abstract", false);
            record.is_abstract = is_abstract == Some(true);
            let filled = if item.element.name == "MetaCommand" {
                self.command(item, &mut record)
            } else {
                self.container(item, &[], &mut record)
            };
            record.is_broken = filled.is_none() || is_abstract.is_none();
        }
        self.faults.container = outer;
        let id = self.model.add(record);
        self.records.remember(Some(id))
    }

    /// Fills `record` from a container. `commands` is its command and that command's bases, if it has one.
    pub(super) fn container(
        &mut self,
        item: Item<'x>,
        commands: &[Item<'x>],
        record: &mut Record,
    ) -> Option<()> {
        let element = item.element;
        let tidy = self.faults.no_near_miss(element, &["EntryList", "BaseContainer", "BinaryEncoding"]);
        let base =
            item.child("BaseContainer").map_or(Some(()), |base| self.base_container(base, commands, record));
        for entry in element.items("EntryList") {
            let entry =
                self.entry(item.at(entry), commands, record).unwrap_or_else(|| Entry::broken(entry.span));
            record.entries.push(self.model.add(entry));
        }
        if let Some(pattern) = element.attribute("idlePattern") {
            record.idle_pattern = self.faults.parse(pattern, "a whole number", idle_pattern)?;
        }
        if let Some(encoding) = item.child("BinaryEncoding") {
            self.container_encoding(encoding, record)?;
        }
        tidy.and(base)
    }

    fn container_encoding(&mut self, encoding: Item<'x>, record: &mut Record) -> Option<()> {
        self.faults.no_near_miss(encoding.element, &["SizeInBits", "ErrorDetectCorrect"])?;
        if let Some(size) = encoding.child("SizeInBits") {
            record.size = match self.quantity(size)? {
                Quantity::Fixed(-1) => None,
                size => Some(size),
            };
        }
        record.checks = self.container_checks(encoding)?;
        if let Some(algorithm) = first_transform(&Lineage(vec![encoding])) {
            let message = format!(
                "the custom algorithm `{}` transforms the whole container, and is not applied",
                algorithm.name()
            );
            self.faults
                .warning(Code::Unchecked, algorithm.element.span, message)
                .help("apply it yourself, before `unpack` and after `pack`");
        }
        Some(())
    }

    fn base_container(&mut self, base: Item<'x>, commands: &[Item<'x>], record: &mut Record) -> Option<()> {
        let tidy = self.faults.only(base.element, &["RestrictionCriteria"]);
        let criteria =
            base.child("RestrictionCriteria").map(|criteria| self.criteria(criteria).ok_or(Reported));
        let mut target = self.container_ref(base, commands, record.kind)?;
        // Yamcs follows `BaseMetaCommand`, and cannot send a command whose bases have no container.
        if self.is_yamcs()
            && commands.iter().skip(1).any(|command| command.child("CommandContainer").is_some())
        {
            target = commands[1];
        }
        let id = self.record(target, base.element.span)?;
        let id = self.model.usable_base(id, base.element.span, self.faults)?;
        let extends_telemetry =
            record.kind == RecordKind::Command && self.model[id].kind == RecordKind::Container;
        record.base = Some(if extends_telemetry { self.command_base(id, target) } else { id });
        record.criteria = criteria.transpose().ok()?;
        tidy
    }

    /// Keeps commands out of a telemetry container's dispatch, and gives them one of their own.
    fn command_base(&mut self, container: RecordId, item: Item<'x>) -> RecordId {
        if let Some(&base) = self.command_bases.get(&container) {
            return base;
        }
        let plain =
            Record::new(self.named(item), self.section(item.system, Section::Commands), RecordKind::Command);
        let base =
            self.model.add(Record { is_abstract: true, is_detached: true, base: Some(container), ..plain });
        self.command_bases.insert(container, base);
        base
    }

    /// Command containers may share a name: that of a base command comes first, and never the command's own.
    pub(super) fn container_ref(
        &mut self,
        from: Item<'x>,
        commands: &[Item<'x>],
        side: RecordKind,
    ) -> Option<Item<'x>> {
        let reference = self.faults.required(from.element, "containerRef")?;
        let has_it = |command: &&Item<'x>| {
            command.child("CommandContainer").is_some_and(|container| container.name() == reference.text())
        };
        if let Some(&base) = commands.iter().skip(1).find(has_it) {
            return Some(base);
        }
        let mut tables = [Table::Container, Table::CommandContainer];
        if side == RecordKind::Command {
            tables.reverse();
        }
        for table in tables {
            let mut items =
                self.index.find(from.system, table, reference.text()).map_or(Vec::new(), |found| found.items);
            items.retain(|item| commands.first().is_none_or(|own| !own.is(*item)));
            if let Some(&base) = commands.iter().find(|command| items.iter().any(|item| item.is(**command))) {
                return Some(base);
            }
            if !items.is_empty() {
                return self.only_one(&items, table);
            }
        }
        self.find(from.system, &tables, reference)?.items.first().copied()
    }
}

/// The bytes that repeat in gaps; none for zero.
fn idle_pattern(text: &str) -> Option<Vec<u8>> {
    let bytes = match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => number::hex(digits)?,
        None => u64::try_from(number::integer(text)?)
            .ok()?
            .to_be_bytes()
            .into_iter()
            .skip_while(|&byte| byte == 0)
            .collect(),
    };
    Some(if bytes.iter().all(|&byte| byte == 0) { Vec::new() } else { bytes })
}
