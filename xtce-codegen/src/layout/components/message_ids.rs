//! The message ids of cFS's topics, and the fields of each message that carry one.

use std::collections::BTreeMap;
use std::rc::Rc;

use xtce_runtime::__private::message_ids::{TopicRange, message_id, topic_and_instance};

use super::topics::Message;
use crate::diagnostic::{Code, Faults};
use crate::layout::{Item, Kind, Layout, Storage};
use crate::model::{ConstantValue, EntryId, Meaning, Model, Number, RecordId, Scalar};

/// One kind of topic.
struct Class {
    /// What the names of its definitions start with.
    prefix: &'static str,
    first_id: u16,
    is_global: bool,
    /// How many topics its ids have room for.
    room: u32,
}

/// The ids of the global topics lie among those of the local ones, so they come first.
const CLASSES: [Class; 4] = [
    Class { prefix: "GLOBAL_CMD", first_id: 0x1860, is_global: true, room: 16 },
    Class { prefix: "GLOBAL_TLM", first_id: 0x0860, is_global: true, room: 16 },
    Class { prefix: "TELECOMMAND", first_id: 0x1800, is_global: false, room: 256 },
    Class { prefix: "TELEMETRY", first_id: 0x0800, is_global: false, room: 256 },
];

/// The offsets and widths of the fields of a space packet's header.
const VERSION: (u64, u64) = (0, 3);
const APID: (u64, u64) = (5, 11);
const SEQUENCE_FLAGS: (u64, u64) = (16, 2);

pub(crate) struct MessageIds {
    pub(crate) ranges: Vec<TopicRange>,
    /// By topic, for instance 1.
    pub(crate) ids: Vec<Option<u16>>,
    pub(crate) headers: BTreeMap<RecordId, Header>,
}

/// The fields that packing must set. One that the sheet pins is missing.
pub(crate) struct Header {
    pub(crate) apid: Option<HeaderField>,
    pub(crate) sequence_flags: Option<HeaderField>,
}

pub(crate) struct HeaderField {
    /// The outermost first.
    pub(crate) path: Vec<EntryId>,
    pub(crate) scalar: Rc<Scalar>,
    /// Its value, if the sheet pins it.
    pinned: Option<i128>,
}

impl MessageIds {
    /// `None` if the sheets do not define where their topics start, as those of cFS do.
    pub(super) fn new(
        model: &Model,
        layout: &Layout,
        messages: &[Message],
        faults: &mut Faults,
    ) -> Option<Self> {
        let mut ranges = ranges(model);
        if ranges.is_empty() || messages.is_empty() {
            return None;
        }
        let topics = &model.components.topics;
        let mut headers = BTreeMap::new();
        for message in messages {
            let records = match message.item {
                Item::Family(root) => layout.families[&root].members.clone(),
                _ => vec![topics[message.topic].message],
            };
            for record in records {
                let Some(header) = layout.header(record) else {
                    let named = &model[record].named;
                    let message = format!(
                        "message ids are left out: `{}` does not start with a basic space packet header",
                        named.qualified
                    );
                    faults
                        .warning(Code::LeftOut, named.span, message)
                        .help("work out the topic yourself, and call `Message::unpack`");
                    return None;
                };
                headers.insert(record, header);
            }
        }
        let ids: Vec<_> = topics.iter().map(|topic| message_id(&ranges, topic.id, 1)).collect();
        for (topic, id) in topics.iter().zip(&ids) {
            let name = &topic.named.qualified;
            let Some(id) = *id else {
                let message =
                    format!("`{name}` has no message id: its topic {} is in no range of topics", topic.id);
                faults.warning(Code::LeftOut, topic.named.span, message);
                continue;
            };
            let Some((global, _)) = topic_and_instance(&ranges, id).filter(|(other, _)| *other != topic.id)
            else {
                continue;
            };
            match topics.iter().find(|other| other.id == global) {
                Some(other) => {
                    let message = format!(
                        "`{name}` has the message id {id:#06x}, which is read as that of `{}`",
                        other.named.qualified
                    );
                    faults.warning(Code::Duplicate, topic.named.span, message);
                }
                // No global topic uses the id, so the local one can have it.
                None => {
                    ranges.insert(0, TopicRange { first: topic.id, count: 1, first_id: id, is_global: false })
                }
            }
        }
        Some(Self { ranges, ids, headers })
    }
}

fn ranges(model: &Model) -> Vec<TopicRange> {
    let defined = |class: &Class, suffix| definition(model, &format!("{}_{suffix}", class.prefix));
    let firsts: Vec<_> = CLASSES.iter().filter_map(|class| defined(class, "BASE_TOPICID")).collect();
    let range = |class: &Class| {
        let first = defined(class, "BASE_TOPICID")?;
        // Where no end is defined, it reaches up to the next range.
        let ends = firsts.iter().copied().chain(defined(class, "MAX_TOPICID")).filter(|&end| end > first);
        let count =
            ends.map(|end| end - first).fold(class.room, u32::min).min(u32::from(u16::MAX) + 1 - first);
        let is_empty = defined(class, "MAX_TOPICID").is_some_and(|end| end <= first);
        (!is_empty).then_some(TopicRange {
            first,
            count,
            first_id: class.first_id,
            is_global: class.is_global,
        })
    };
    CLASSES.iter().filter_map(range).collect()
}

/// The topic number that a definition of this name gives. cFS's own package comes first.
fn definition(model: &Model, name: &str) -> Option<u32> {
    let all = model.modules.iter().flat_map(|module| &module.constants);
    let found = all.filter(|constant| constant.named.name == name);
    let constant = found.min_by_key(|constant| {
        (!constant.named.qualified.starts_with("CFE_MISSION/"), &constant.named.qualified)
    })?;
    let ConstantValue::Number(Number::Integer(value)) = constant.value else { return None };
    u16::try_from(value).ok().map(u32::from)
}

impl Layout {
    /// `None` unless the record starts with a header that holds all of a message id.
    fn header(&self, record: RecordId) -> Option<Header> {
        let apid = self.field_at(record, APID).filter(|apid| apid.scalar.meaning == Meaning::Plain)?;
        // cFS marks its extended header, which holds more of the id, with another version.
        if self
            .field_at(record, VERSION)
            .is_some_and(|version| version.pinned.is_some_and(|version| version != 0))
        {
            return None;
        }
        let is_open = |field: &HeaderField| field.pinned.is_none() && !field.path.is_empty();
        Some(Header {
            apid: Some(apid).filter(is_open),
            sequence_flags: self.field_at(record, SEQUENCE_FLAGS).filter(is_open),
        })
    }

    /// The integer that takes exactly these bits. Its path is empty if no field leads to it.
    fn field_at(&self, record: RecordId, (offset, bits): (u64, u64)) -> Option<HeaderField> {
        let plan = self.plan(record)?;
        let slot = plan
            .leading_run()?
            .slots
            .iter()
            .find(|slot| (slot.offset..slot.offset + slot.bits).contains(&offset))?;
        let chain: Vec<_> = plan.ancestry(slot.node).filter(|&node| plan[node].entry.is_some()).collect();
        let mut path: Vec<_> = chain.iter().rev().filter_map(|&node| plan[node].entry).collect();
        let mut field = match &plan[slot.node].kind {
            Kind::Nested(inner) => {
                let mut field = self.field_at(*inner, (offset - slot.offset, bits))?;
                if !field.path.is_empty() {
                    path.append(&mut field.path);
                    field.path = path;
                }
                field
            }
            Kind::Leaf(leaf)
                if slot.offset == offset && slot.bits == bits && leaf.scalar.wire.range().is_some() =>
            {
                HeaderField { path, scalar: leaf.scalar.clone(), pinned: plan.pinned_integer(slot.node) }
            }
            _ => return None,
        };
        if chain.iter().any(|&node| plan[node].storage != Storage::Field) {
            field.path.clear();
        }
        Some(field)
    }
}
