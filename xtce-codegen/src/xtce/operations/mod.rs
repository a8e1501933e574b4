//! Alarms, algorithms and the rules of commands. A fault here costs one item, never the build.

mod alarm;
mod algorithm;
mod block;
mod command;
mod condition;
mod format;
mod formula;
mod outcome;
mod pattern;
mod sources;
mod subject;
mod verifier;

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::{Item, Lowering, Section, Table, parse_count};
use crate::diagnostic::{Code, Reported, Span};
use crate::model::literal::time;
use crate::model::operations::{Operations, Part};
use crate::model::{
    Add, EntryId, Exact, Indexing, Model, ModuleId, Named, Record, RecordId, RecordKind, Type,
};
use crate::source::{Attribute, Element, Flag};

struct Reader<'r, 'x> {
    lowering: &'r mut Lowering<'x>,
    operations: Operations,
    /// The containers and commands that are generated, by the span of their elements.
    records: HashMap<Span, RecordId>,
    /// The command being read and its bases, whose arguments a reference may mean.
    commands: Vec<Item<'x>>,
}

/// This comes last, since it adds types that only the context has.
pub(super) fn lower(lowering: &mut Lowering<'_>) {
    let model = &mut *lowering.model;
    let is_wanted =
        |&id: &RecordId| !model[id].is_detached && !lowering.options.is_excluded(&model[id].named.qualified);
    let records = model.record_ids().filter(is_wanted).map(|id| (model[id].named.span, id)).collect();
    type_arrays(model);
    let record =
        model.add(Record::new(Named::new("Context", "", Span::NONE), ModuleId(0), RecordKind::Aggregate));
    let operations = Operations::new(record);
    let mut reader = Reader { lowering, operations, records, commands: Vec::new() };
    reader.read_algorithms();
    reader.read_commands();
    reader.read_blocks();
    reader.read_parameters();
    reader.find_sources();
    let Reader { lowering: Lowering { model, .. }, operations, .. } = reader;
    // No packet holds the aggregates added here, so they need no layout.
    for added in &mut model.records[record.0..] {
        added.is_broken = true;
    }
    model.operations = Some(operations);
}

/// In XTCE 1.1 only an entry has an array's dimensions, so the parameter takes its type from one.
fn type_arrays(model: &mut Model) {
    for entry in (0..model.entries.len()).map(EntryId) {
        if let Some(id) = model[entry].parameter
            && let Type::Array(array) = &model[entry].ty
            && array.indexing != Indexing::Repeated
        {
            model[id].ty = Type::Array(array.clone());
        }
    }
}

impl<'x> Reader<'_, 'x> {
    /// Reads one item. If that fails, a warning says so in place of the errors.
    fn or_leave_out<T>(
        &mut self,
        element: &Element,
        what: String,
        read: &mut dyn FnMut(&mut Self, Part) -> Option<T>,
    ) -> Option<T> {
        let mark = self.lowering.faults.mark();
        let span = element.span;
        let is_used_by_codecs = element.mark.has(Flag::Used);
        let result = read(self, Part { what: what.clone(), span });
        self.lowering.type_parameters();
        // A definition that the codecs use is still read to its end.
        if result.is_none() && !is_used_by_codecs {
            element.mark.set(Flag::LeftOut);
        }
        self.lowering.faults.leave_out_since(mark, result, span, &what)
    }

    /// Refuses a second child of any of these names, which would not be read.
    fn at_most_one(&mut self, element: &Element, names: &[&str]) -> Option<()> {
        let Some(second) = names.iter().find_map(|name| element.all(name).nth(1)) else { return Some(()) };
        let message = format!("`{}` has more than one `{}`", element.name, second.name);
        self.lowering.faults.fail(Code::Duplicate, second.span, message)
    }

    /// The telemetry container that an attribute names. `None` if it is not generated.
    fn container(&mut self, item: Item<'x>, attribute: &str) -> Result<Option<RecordId>, Reported> {
        let container = self.lowering.follow(item, attribute, &[Table::Container]).ok_or(Reported)?;
        Ok(self.records.get(&container.element.span).copied())
    }

    /// An `xs:duration`, in nanoseconds.
    fn duration(&mut self, attribute: &Attribute) -> Option<u64> {
        let what = "a duration such as `PT1.5S`, with no years or months";
        self.lowering.faults.parse(attribute, what, |text| nanoseconds(time::duration(text)?))
    }

    fn duration_or_zero(&mut self, element: &Element, name: &str) -> Option<u64> {
        element.attribute(name).map_or(Some(0), |attribute| self.duration(attribute))
    }

    fn count(
        &mut self,
        element: &Element,
        name: &str,
        default: u32,
        range: RangeInclusive<u32>,
    ) -> Option<u32> {
        let Some(attribute) = element.attribute(name) else { return Some(default) };
        let what = format!("from {} to {}", range.start(), range.end());
        self.lowering
            .faults
            .parse(attribute, &what, |text| parse_count(text).filter(|count| range.contains(count)))
    }
}

fn nanoseconds(seconds: Exact) -> Option<u64> {
    if seconds.is_negative() {
        return None;
    }
    Some(u64::try_from((seconds * Exact::integer(1_000_000_000)).round()).unwrap_or(u64::MAX))
}
