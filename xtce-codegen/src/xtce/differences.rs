//! Says where Yamcs would send other bits than the standard reading gives.

use std::collections::{HashMap, HashSet};

use super::{Item, Lowering};
use crate::diagnostic::{Code, Span, USE_YAMCS_DIALECT};
use crate::model::{Order, Record, RecordId, RecordKind, Type, Visibility};

impl<'x> Lowering<'x> {
    /// Layout finds the fields of whole bytes that lie off a byte boundary.
    pub(super) fn compare_little_endian(&mut self, order: &mut Order, bits: u32, span: Span) {
        // A narrow field has no bytes to order, so it matters only once it is sent.
        if bits == 0 || (bits < 8 && self.faults.quiet) {
            return;
        }
        if bits % 8 == 0 {
            order.needs_boundary = true;
            return;
        }
        let message = format!("a byte order is defined for whole bytes, but this field has {bits} bits");
        let reading = if bits < 8 {
            "it is read from the top of its byte down, but Yamcs reads from the bottom up, as in a C bit field"
        } else {
            "its most significant byte is taken to be the short one, but Yamcs reads a C bit field"
        };
        self.faults.warning(Code::ByteOrder, span, message).help(reading).help(USE_YAMCS_DIALECT);
    }

    /// Yamcs lays a command out by its base commands, and reads the `BaseContainer` only of the topmost.
    /// `commands` is the command and its bases, and `record` has been filled from the first.
    pub(super) fn compare_base_container(&mut self, commands: &[Item<'x>], record: &Record) {
        let command = commands[0];
        let stated = command.child("CommandContainer").and_then(|container| container.child("BaseContainer"));
        let (Some(stated), Some(base)) = (stated, record.base) else { return };
        let is_record_of = |id: RecordId, item: Item<'x>| self.model[id].named.span == item.element.span;
        // Whatever the base command itself loses has been reported there.
        if self.is_yamcs() || commands.get(1).is_some_and(|&item| is_record_of(base, item)) {
            return;
        }
        let inherited = self.model.lineage(base);
        let has_entries = |item: &&Item<'x>| {
            item.child("CommandContainer").is_some_and(|own| own.element.items("EntryList").next().is_some())
        };
        let skipped: Vec<_> = commands[1..]
            .iter()
            .filter(has_entries)
            .filter(|&&item| !inherited.iter().any(|&id| is_record_of(id, item)))
            .map(|item| format!("`{}`", item.name()))
            .collect();
        let added = inherited.iter().find(|&&id| {
            !self.model[id].entries.is_empty() && !commands.iter().any(|&item| is_record_of(id, item))
        });
        let name = command.name();
        let span = stated.element.span;
        if !skipped.is_empty() {
            let message = format!(
                "`{name}` is sent without the entries and arguments of its base {}, which this `BaseContainer` skips",
                skipped.join(" and ")
            );
            self.faults
                .warning(Code::Dialect, span, message)
                .help("Yamcs follows `BaseMetaCommand`, and sends them")
                .help(USE_YAMCS_DIALECT);
        } else if let Some(&added) = added
            && commands.len() > 1
        {
            let added = &self.model[added].named.name;
            let message =
                format!("`{name}` starts with the entries of `{added}`, which is no base command of it");
            self.faults
                .note(Code::Dialect, span, message)
                .help("Yamcs follows `BaseMetaCommand`, and does not send them")
                .help(USE_YAMCS_DIALECT);
        }
    }

    /// Warns once of each container that is included and also has children.
    pub(super) fn compare_included_containers(&mut self) {
        let containers = || self.model.records.iter().filter(|record| record.kind == RecordKind::Container);
        let a_child: HashMap<_, _> =
            containers().rev().filter_map(|child| Some((child.base?, &child.named.name))).collect();
        let mut reported = HashSet::new();
        for owner in containers() {
            for entry in owner.entries.iter().map(|&entry| &self.model[entry]) {
                if entry.visibility == Visibility::Transparent
                    && let Type::Record(included) = entry.ty.innermost()
                    && let Some(child) = a_child.get(included)
                    && reported.insert(included)
                {
                    let message = format!(
                        "only the entries of `{}` itself are read here, and never those of a child such as `{child}`",
                        entry.named.name
                    );
                    let fault = self.faults.warning(Code::Dialect, entry.named.span, message);
                    fault.help("Yamcs goes on into the child that matches").help(USE_YAMCS_DIALECT);
                    fault.container = Some(owner.named.qualified.clone());
                }
            }
        }
    }

    pub(super) fn note_calibrator_direction(&mut self, ty: Item<'x>) {
        // A type that no command uses sends nothing.
        if !self.faults.quiet {
            let message =
                format!("the calibrator of `{}` is read as going from raw to engineering values", ty.name());
            self.faults
                .note(Code::Dialect, ty.element.span, message)
                .help("Yamcs applies the calibrator of an argument the other way round")
                .help(format!("{USE_YAMCS_DIALECT}, or `reverse_argument_calibrators(true)` for this alone"));
        }
    }
}
