//! The parameters, containers and streams that selected containers carry in segments.

use std::collections::BTreeMap;

use super::transport::Records;
use super::{Item, Lowering, Section, Table};
use crate::diagnostic::Code;
use crate::model::literal::number;
use crate::model::transport::Segmented;
use crate::model::{Add, Entry, Record, RecordId, RecordKind, Type};
use crate::source::Element;

/// The entries that carry segments of one whole, each with what it refers to.
type Segments<'x> = Vec<(&'x Element, Table, Item<'x>, Vec<String>)>;

impl<'x> Lowering<'x> {
    pub(super) fn add_wholes(&mut self, records: &Records) {
        for (qualified, segments) in self.segments(records) {
            let (entry, table, item, _) = segments[0];
            let is_plain_stream = table == Table::Stream
                && segments
                    .iter()
                    .all(|(entry, table, ..)| *table == Table::Stream && entry.attribute("order").is_none());
            // The segments of such a stream are already its pieces, in turn.
            if is_plain_stream || self.options.is_excluded(&qualified) {
                continue;
            }
            let what = format!("the joiner for `{qualified}`");
            let Some(parts) = self.unless_faulty(&what, entry.span, |this| this.parts(&segments)) else {
                continue;
            };
            let record = match table {
                Table::Stream => Some(None),
                Table::Parameter => self.unless_faulty(&what, entry.span, |this| this.holder(item)).map(Some),
                _ => self.selected(item, &what, records).map(Some),
            };
            let Some(record) = record else { continue };
            let (named, module) = (self.named(item), self.section(item.system, Section::Segments));
            self.model.transport.segmented.push(Segmented { named, module, record, parts });
        }
    }

    /// By the qualified name of their whole. Their faults have been reported with their containers.
    fn segments(&self, records: &Records) -> BTreeMap<String, Segments<'x>> {
        let mut segmented: BTreeMap<_, Segments<'_>> = BTreeMap::new();
        let owners = [Table::Container, Table::CommandContainer].map(|table| self.unexcluded(table)).concat();
        for owner in owners.into_iter().filter(|owner| records.contains_key(&owner.element.span)) {
            for entry in owner.child("CommandContainer").unwrap_or(owner).element.items("EntryList") {
                let (attribute, tables): (_, &[_]) = match entry.name.as_str() {
                    "ParameterSegmentRefEntry" => ("parameterRef", &[Table::Parameter]),
                    "ContainerSegmentRefEntry" => {
                        ("containerRef", &[Table::Container, Table::CommandContainer])
                    }
                    "StreamSegmentEntry" => ("streamRef", &[Table::Stream]),
                    _ => continue,
                };
                let path = entry.value(attribute).unwrap_or_default();
                let find = |&table: &Table| Some((table, self.index.find(owner.system, table, path)?));
                if let Some((table, found)) = tables.iter().find_map(find) {
                    let segments = segmented.entry(self.index.qualified(found.items[0])).or_default();
                    segments.push((entry, table, found.items[0], found.members));
                }
            }
        }
        segmented
    }

    /// The first order and the bits of each part, if the segments have an order.
    fn parts(&mut self, segments: &Segments<'x>) -> Option<Option<(u32, Vec<u64>)>> {
        let (first, _, whole, _) = segments[0];
        let mut sizes = BTreeMap::new();
        for (entry, _, item, members) in segments {
            let order = entry.value("order").and_then(|order| u32::try_from(number::integer(order)?).ok());
            let bits = self.faults.required_bits(entry, "sizeInBits")?;
            let flaw = match order {
                _ if !members.is_empty() => "this is a segment of a member, not of the whole parameter",
                _ if !item.is(whole) => "this is a segment of something else that has the same name",
                _ if order.is_some() != first.attribute("order").is_some() => {
                    "only some of its segments have an `order`"
                }
                Some(order) if *sizes.entry(order).or_insert(bits) != bits => {
                    "two segments of one `order` differ in size"
                }
                _ if bits == 0 => "this segment has no bits",
                _ => continue,
            };
            return self.faults.fail(Code::BadValue, entry.span, flaw);
        }
        let Some(&lowest) = sizes.keys().next() else { return Some(None) };
        // The schema's text counts from 0, but its type allows only numbers from 1.
        if let Some(missing) = (lowest.min(1)..).zip(sizes.keys()).find(|(wanted, found)| wanted != *found) {
            let message = format!("no selected container has its segment of `order` {}", missing.0);
            return self.faults.fail(Code::Missing, first.span, message);
        }
        Some(Some((lowest, sizes.into_values().collect())))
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
