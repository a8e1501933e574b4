//! Which type each topic of the software bus carries.

use std::collections::BTreeMap;

use super::MessageIds;
use super::names::assign;
use crate::diagnostic::{Code, Faults};
use crate::layout::names::ident::{Case, Pool};
use crate::layout::{Item, Layout};
use crate::model::components::Topic;
use crate::model::{Model, RecordId};

#[derive(Default)]
pub(crate) struct Topics {
    /// By topic.
    pub(crate) constants: Vec<String>,
    /// In the order of their numbers.
    pub(crate) messages: Vec<Message>,
    pub(crate) message_ids: Option<MessageIds>,
}

pub(crate) struct Message {
    pub(crate) topic: usize,
    pub(crate) variant: String,
    pub(crate) item: Item,
    /// Another message has the same number.
    pub(crate) is_ambiguous: bool,
}

impl Topics {
    pub(super) fn new(model: &Model, layout: &Layout, faults: &mut Faults) -> Self {
        let topics = &model.components.topics;
        let names = |case| assign(&mut Pool::default(), topics.iter().map(|topic| &topic.named.name), case);
        let mut by_id: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
        for (index, topic) in topics.iter().enumerate() {
            // Its container has its own warning.
            if layout.plan(topic.message).is_some_and(|plan| plan.can_pack() && plan.can_unpack()) {
                by_id.entry(topic.id).or_default().push(index);
            }
        }
        let variants = names(Case::Camel);
        let mut messages = Vec::new();
        for (id, sharers) in by_id {
            let is_outdone = |index: usize| sharers.iter().any(|&other| outdoes(model, other, index));
            let kept: Vec<_> = sharers.iter().copied().filter(|&index| !is_outdone(index)).collect();
            if let [first, second, ..] = kept[..] {
                let [first, second] = [first, second].map(|index| &topics[index].named);
                let message = format!(
                    "`{}` and `{}` have different messages on topic {id}",
                    first.qualified, second.qualified
                );
                faults
                    .warning(Code::Duplicate, second.span, message)
                    .help("unpacking that topic gives `Ambiguous`; give one another number with `define`");
            }
            messages.extend(kept.iter().map(|&topic| Message {
                topic,
                variant: variants[topic].clone(),
                item: item(model, layout, &topics[topic]),
                is_ambiguous: kept.len() > 1,
            }));
        }
        let message_ids = MessageIds::new(model, layout, &messages, faults);
        Self { constants: names(Case::Upper), messages, message_ids }
    }
}

/// Of two topics with one number, whether the first makes the second needless.
/// One application may listen to another's topic, and know only its header.
fn outdoes(model: &Model, first: usize, second: usize) -> bool {
    let topics = &model.components.topics;
    let message = topics[second].message;
    if topics[first].message != message {
        return model.lineage(topics[first].message).contains(&message);
    }
    // The topic in the message's own package wins, and else the earlier one.
    let package = format!("{}/", model[model[message].module].named.qualified);
    let is_foreign = |topic: usize| !topics[topic].named.qualified.starts_with(&package);
    (is_foreign(first), first) < (is_foreign(second), second)
}

/// Descendants count if the packet itself can tell them from their base, as a function code does.
fn item(model: &Model, layout: &Layout, topic: &Topic) -> Item {
    let record = topic.message;
    let is_constrained =
        |&member: &RecordId| member != record && layout.plan(member).is_some_and(|plan| plan.rank > 0);
    if !topic.is_bare_header
        && let Some(family) = layout.families.get(&record)
        && (model[record].is_abstract || family.members.iter().any(is_constrained))
    {
        Item::Family(record)
    } else {
        Item::Record(record)
    }
}
