//! Plans how to recognise each message, sizes what is sent in segments, and names the items of transport.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::build::lookup::Position;
use super::build::{Planner, Session};
use super::names::ident::{Case, Pool};
use super::names::{Namer, source};
use super::{Kind, Operand, Plan, ROOT, Test};
use crate::diagnostic::Code;
use crate::invariant::broken;
use crate::limits;
use crate::model::transport::{Message, Segmented, StreamKind};
use crate::model::{Model, ModuleId, Named, Operator, RecordKind};

/// Each list is in the order of the model's, with `None` for what is left out.
#[derive(Default)]
pub(crate) struct Transport {
    pub(crate) matchers: Vec<Option<Matcher>>,
    pub(crate) segmented_bits: Vec<Option<u64>>,
}

pub(crate) struct Matcher {
    /// The container's, with all that the tests read.
    pub(crate) plan: Rc<Plan>,
    /// Those of its topmost base first, so that a packet is read only as far as it is this container.
    pub(crate) tests: Vec<Test>,
}

impl Matcher {
    pub(crate) fn needs_context(&self) -> bool {
        let operands = self.tests.iter().flat_map(Test::operand_list).collect();
        self.plan.needs_context
            || self.plan.needs(operands).into_iter().any(|node| self.plan.is_from_context(node))
    }
}

impl Session<'_> {
    pub(super) fn transport(&mut self) -> Transport {
        // Plans that are broken have had their errors, which are enough.
        if self.faults.has_errors() {
            return Transport::default();
        }
        let transport = &self.model.transport;
        Transport {
            matchers: transport.messages.iter().map(|message| self.matcher(message)).collect(),
            segmented_bits: transport.segmented.iter().map(|item| self.segmented_bits(item)).collect(),
        }
    }

    fn matcher(&mut self, message: &Message) -> Option<Matcher> {
        let outer = std::mem::take(self.faults);
        let mut planner = Planner::new(self, message.container, None);
        planner.expand_root();
        let mut tests = planner.own_tests();
        let end = Position { group: ROOT, index: planner.plan.members(ROOT).len(), looks_ahead: true };
        tests.push(planner.test(&message.criteria, end));
        let plan = planner.complete();
        if let Some(plan) = &plan
            && let Some(why) = plan.unavailable.as_ref().or(plan.cannot_unpack.as_ref())
        {
            self.faults.error(Code::LeftOut, why.span, &why.reason).help(&why.help);
        }
        let inner = std::mem::replace(self.faults, outer);
        let what = match message.module {
            Some(_) => format!("the message `{}`", message.named.qualified),
            None => format!("`{}`, as a member of a service,", message.named.qualified),
        };
        let plan = self.faults.leave_out_if_faulty(inner, plan, &what, message.named.span)?;
        Some(Matcher { plan: Rc::new(plan), tests })
    }

    fn segmented_bits(&mut self, item: &Segmented) -> Option<u64> {
        let span = item.named.span;
        let own = item.record.and_then(|record| self.plan(record, span)).and_then(|plan| plan.bits);
        // A base's own entries are only the front of what its segments make up.
        let is_base = item.record.is_some_and(|record| !self.children[record.0].is_empty());
        let sum = item.parts.as_ref().map(|parts| parts.bits.iter().sum::<u64>());
        let flaw = match (sum, own) {
            (Some(sum), _) if sum > limits::PACKET_BYTES * 8 => {
                format!("its segments have {sum} bits in all")
            }
            (Some(sum), Some(bits)) if sum < bits || (sum > bits && !is_base) => {
                format!("it has {bits} bits, but its segments have {sum}")
            }
            (Some(sum), _) => return Some(sum),
            (None, Some(bits)) if !is_base => return Some(bits),
            (None, _) => "its size varies, and its segments have no `order` to say which is the last".into(),
        };
        let message = format!("the joiner for `{}` is left out: {flaw}", item.named.qualified);
        self.faults.warning(Code::LeftOut, span, message).help("`for_each_segment` still gives the segments");
        None
    }
}

impl Planner<'_, '_> {
    /// What makes a packet this record: the restrictions of each level, and then the assignments.
    fn own_tests(&mut self) -> Vec<Test> {
        let Kind::Group(root) = &self.plan[ROOT].kind else {
            broken(format_args!("the root of `{}` is no group", self.model[self.plan.record].named.qualified))
        };
        let sizes: Vec<_> = root.levels.iter().map(|level| level.members.len()).collect();
        let model = self.model;
        let mut tests = Vec::new();
        let mut index = 0;
        for (level, size) in model.lineage(self.plan.record).into_iter().zip(sizes) {
            if let Some(criteria) = &model[level].criteria {
                tests.push(self.test(criteria, Position { group: ROOT, index, looks_ahead: true }));
            }
            index += size;
        }
        // A command is also known by its fixed values, and by the arguments that it assigns.
        if model[self.plan.record].kind == RecordKind::Command {
            let pin = |node| {
                let value = self.plan.leaf(node).and(self.plan[node].pinned.clone())?;
                Some(Test::Is(Operand::raw(node), Operator::Equal, value))
            };
            tests.push(Test::all(self.plan.scope(ROOT).into_iter().filter_map(pin)));
        }
        tests
    }
}

/// Each list is in the order of the model's.
#[derive(Default)]
pub(crate) struct TransportNames {
    pub(crate) streams: Vec<String>,
    pub(crate) segmented: Vec<String>,
    pub(crate) messages: Vec<String>,
    pub(crate) services: Vec<String>,
    /// By service, and then by member.
    pub(crate) members: Vec<Vec<String>>,
}

impl TransportNames {
    pub(super) fn new(model: &Model, namer: &mut Namer<'_>) -> Self {
        let transport = &model.transport;
        let streams = transport.streams.iter().map(|stream| {
            let case = if matches!(stream.kind, StreamKind::Framed(_)) { Case::Upper } else { Case::Camel };
            Unnamed { named: &stream.named, module: Some(stream.module), case }
        });
        let segmented = transport.segmented.iter().map(|item| Unnamed {
            named: &item.named,
            module: Some(item.module),
            case: Case::Snake,
        });
        let messages = transport.messages.iter().map(|message| Unnamed {
            named: &message.named,
            module: message.module,
            case: Case::Camel,
        });
        let services = transport.services.iter().map(|service| Unnamed {
            named: &service.named,
            module: Some(service.module),
            case: Case::Camel,
        });
        let members = transport.services.iter().map(|service| {
            let sources: Vec<_> =
                service.members.iter().map(|&member| source(&transport.messages[member].named)).collect();
            let reserved = &["ALL", "QUALIFIED_NAME"];
            namer.in_any_order(&mut Pool::reserving(reserved), &sources, Case::Camel)
        });
        Self {
            members: members.collect(),
            streams: by_module(streams.collect(), namer),
            segmented: by_module(segmented.collect(), namer),
            messages: by_module(messages.collect(), namer),
            services: by_module(services.collect(), namer),
        }
    }
}

/// An item that is still to get its Rust name.
struct Unnamed<'m> {
    named: &'m Named,
    module: Option<ModuleId>,
    case: Case,
}

/// A name for each item that has a module, unique there.
fn by_module(items: Vec<Unnamed<'_>>, namer: &mut Namer<'_>) -> Vec<String> {
    let mut siblings: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (at, item) in items.iter().enumerate() {
        if let Some(module) = item.module {
            siblings.entry((module, item.case as u8)).or_default().push(at);
        }
    }
    let mut names = vec![String::new(); items.len()];
    for indices in siblings.into_values() {
        let sources: Vec<_> = indices.iter().map(|&at| source(items[at].named)).collect();
        let chosen = namer.in_any_order(&mut Pool::default(), &sources, items[indices[0]].case);
        for (at, name) in indices.into_iter().zip(chosen) {
            names[at] = name;
        }
    }
    names
}
