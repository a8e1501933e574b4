//! The parameters, containers and streams that selected containers carry in segments.

use std::collections::BTreeMap;

use super::Records;
use crate::diagnostic::{Code, Reported};
use crate::model::transport::{Parts, Segmented};
use crate::model::{Add, Entry, Record, RecordId, RecordKind, Type};
use crate::source::Element;
use crate::xtce::{Item, Lowering, Section, Table, parse_count};

/// An entry that carries a segment.
struct Segment<'x> {
    entry: &'x Element,
    /// What it is a segment of, and the table in which that was found.
    of: Item<'x>,
    table: Table,
    /// Its reference goes on into the members of a parameter.
    is_of_member: bool,
}

impl Segment<'_> {
    fn has_order(&self) -> bool {
        self.entry.attribute("order").is_some()
    }
}

impl<'x> Lowering<'x> {
    pub(super) fn add_segmented(&mut self, records: &Records) {
        for (qualified, segments) in self.segments(records) {
            // The segments of such a stream are already its pieces, in turn.
            let is_plain_stream =
                segments.iter().all(|segment| segment.table == Table::Stream && !segment.has_order());
            if !is_plain_stream
                && !self.options.is_excluded(&qualified)
                && let Some(segmented) = self.segmented(&qualified, &segments, records)
            {
                self.model.transport.segmented.push(segmented);
            }
        }
    }

    /// There is at least one segment.
    fn segmented(
        &mut self,
        qualified: &str,
        segments: &[Segment<'x>],
        records: &Records,
    ) -> Option<Segmented> {
        let Segment { entry, of, table, .. } = segments[0];
        let what = format!("the joiner for `{qualified}`");
        let parts = self.unless_faulty(&what, entry.span, |this| this.parts(segments).ok())?;
        let record = match table {
            Table::Stream => None,
            Table::Parameter => Some(self.unless_faulty(&what, entry.span, |this| this.holder(of))?),
            _ => Some(self.selected_record(of, &what, records)?),
        };
        let named = self.named(of);
        let module = self.section(of.system, Section::Segments);
        Some(Segmented { named, module, record, parts })
    }

    /// By the qualified name of what they make up. Their faults have been reported with their containers.
    fn segments(&self, records: &Records) -> BTreeMap<String, Vec<Segment<'x>>> {
        let mut segments: BTreeMap<_, Vec<_>> = BTreeMap::new();
        let owners = [Table::Container, Table::CommandContainer].map(|table| self.unexcluded(table)).concat();
        for owner in owners.into_iter().filter(|owner| records.contains_key(&owner.element.span)) {
            let container = owner.child("CommandContainer").unwrap_or(owner);
            for entry in container.element.items("EntryList") {
                if let Some(segment) = self.segment(owner.at(entry)) {
                    segments.entry(self.index.qualified(segment.of)).or_default().push(segment);
                }
            }
        }
        segments
    }

    /// `None` for any other kind of entry.
    fn segment(&self, item: Item<'x>) -> Option<Segment<'x>> {
        let entry = item.element;
        let (attribute, tables): (_, &[_]) = match entry.name.as_str() {
            "ParameterSegmentRefEntry" => ("parameterRef", &[Table::Parameter]),
            "ContainerSegmentRefEntry" => ("containerRef", &[Table::Container, Table::CommandContainer]),
            "StreamSegmentEntry" => ("streamRef", &[Table::Stream]),
            _ => return None,
        };
        let path = entry.value(attribute).unwrap_or_default();
        tables.iter().find_map(|&table| {
            let found = self.index.find(item.system, table, path)?;
            Some(Segment { entry, of: found.items[0], table, is_of_member: !found.members.is_empty() })
        })
    }

    /// `None` if the segments have no order.
    fn parts(&mut self, segments: &[Segment<'x>]) -> Result<Option<Parts>, Reported> {
        let first = &segments[0];
        let mut sizes = BTreeMap::new();
        for segment in segments {
            let order = segment.entry.value("order").and_then(parse_count);
            let bits = self.faults.required_bits(segment.entry, "sizeInBits").ok_or(Reported)?;
            let bits_of_order = order.map_or(bits, |order| *sizes.entry(order).or_insert(bits));
            let flaw = if segment.is_of_member {
                "this is a segment of a member, not of the whole parameter"
            } else if !segment.of.is(first.of) {
                "this is a segment of something else that has the same name"
            } else if order.is_some() != first.has_order() {
                "only some of its segments have an `order`"
            } else if bits != bits_of_order {
                "two segments of one `order` differ in size"
            } else if bits == 0 {
                "this segment has no bits"
            } else {
                continue;
            };
            self.faults.error(Code::BadValue, segment.entry.span, flaw);
            return Err(Reported);
        }
        let Some(&first_order) = sizes.keys().next() else { return Ok(None) };
        // The schema's text counts from 0, but its type allows only numbers from 1.
        let mut orders = (first_order.min(1)..).zip(sizes.keys());
        if let Some((missing, _)) = orders.find(|(wanted, found)| wanted != *found) {
            let message = format!("no selected container has its segment of `order` {missing}");
            self.faults.error(Code::Missing, first.entry.span, message);
            return Err(Reported);
        }
        Ok(Some(Parts { first_order, bits: sizes.into_values().collect() }))
    }

    /// A struct of just this parameter, for its joined bits to unpack as.
    fn holder(&mut self, parameter: Item<'x>) -> Option<RecordId> {
        let typed = self.parameter_type(parameter, None)?;
        if let Type::Scalar(scalar) = &typed.ty
            && let Some((name, span)) = &scalar.unencoded
        {
            return self.faults.fail(Code::Missing, *span, format!("the type `{name}` has no data encoding"));
        }
        let named = self.named(parameter).described(typed.description);
        let entry = Entry {
            parameter: Some(self.parameter_id(parameter)),
            initial: typed.initial,
            ..Entry::new(named.clone(), typed.ty)
        };
        let named = named.described(format!("What the segments of {} make up.", parameter.name()));
        let record =
            Record::new(named, self.section(parameter.system, Section::Segments), RecordKind::Aggregate);
        let entries = vec![self.model.add(entry)];
        Some(self.model.add(Record { entries, ..record }))
    }
}
