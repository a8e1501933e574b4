//! Streams, segments, messages and services. A fault in one leaves only that one out.

mod message;
mod segmented;
mod stream;

use std::collections::HashMap;

use super::{Item, Lowering, Table};
use crate::diagnostic::{Code, Span};
use crate::model::RecordId;
use crate::source::{Element, Flag};

/// The records that the selection has made, by the span of their element.
pub(super) type Records = HashMap<Span, RecordId>;

impl<'x> Lowering<'x> {
    pub(super) fn add_transport(&mut self) {
        let mut records = Records::new();
        for id in self.model.record_ids().filter(|&id| !self.model[id].is_detached) {
            records.insert(self.model[id].named.span, id);
        }
        self.add_streams();
        self.add_segmented(&records);
        self.add_messages(&records);
        self.add_services(&records);
    }

    /// The items of a kind that the user has not excluded.
    pub(super) fn unexcluded(&self, table: Table) -> Vec<Item<'x>> {
        let mut items = self.index.all(table);
        items.retain(|&item| !self.options.is_excluded(&self.index.qualified(item)));
        items
    }

    /// What `lower` gives. Its errors become a warning that `what` is left out.
    pub(super) fn unless_faulty<T>(
        &mut self,
        what: &str,
        span: Span,
        lower: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        let outer = std::mem::take(self.faults);
        let lowered = lower(self);
        self.type_parameters();
        let inner = std::mem::replace(self.faults, outer);
        self.faults.leave_out_if_faulty(inner, lowered, what, span)
    }

    /// The same for what is read from one element, the rest of which may then stay unread.
    pub(super) fn read_unless_faulty<T>(
        &mut self,
        what: &str,
        element: &Element,
        lower: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        let kept = self.unless_faulty(what, element.span, lower);
        if kept.is_none() {
            element.mark.set(Flag::LeftOut);
        }
        kept
    }

    /// The qualified name of what an attribute refers to. Items that share that name need not be told apart.
    pub(super) fn qualified_target(
        &mut self,
        from: Item<'x>,
        name: &str,
        tables: &[Table],
    ) -> Option<String> {
        let reference = self.faults.required(from.element, name)?;
        let mut items = self.find(from.system, tables, reference)?.items;
        items.dedup_by_key(|item| item.system);
        self.only_one(&items, tables[0]).map(|item| self.index.qualified(item))
    }

    /// The record of a container that `what` needs, if the user has selected it.
    fn selected_record(&mut self, container: Item<'x>, what: &str, records: &Records) -> Option<RecordId> {
        let name = self.index.qualified(container);
        let span = container.element.span;
        if self.options.is_excluded(&name) {
            self.faults
                .warning(
                    Code::LeftOut,
                    span,
                    format!("{what} is left out: it needs `{name}`, which is excluded"),
                )
                .help("exclude it too");
            return None;
        }
        let record = records.get(&span).copied();
        if record.is_none() {
            let message = format!("{what} is left out: it needs `{name}`, which no `include` selects");
            self.faults.note(Code::LeftOut, span, message);
        }
        record
    }
}
