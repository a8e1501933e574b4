//! A record's entries in a flat list, each with its offset and size as far as those are fixed.

use crate::layout::{Kind, Layout, NodeId, Plan, Step};
use crate::model::{Anchor, Wire};

pub(crate) struct Outlined<'l> {
    pub(crate) plan: &'l Plan,
    pub(crate) node: NodeId,
    /// Its path from the outlined record, in the database's names.
    pub(crate) name: String,
    /// In bits from the start of the outlined record.
    pub(crate) offset: Option<u64>,
    pub(crate) bits: Option<u64>,
}

struct Walk<'l> {
    layout: &'l Layout,
    entries: Vec<Outlined<'l>>,
    /// How many entries a nested record may have and still be written out.
    most_nested: usize,
    /// What is left of that for the one being written out, if any is.
    room: Option<usize>,
    prefix: String,
    at: Option<u64>,
    furthest: Option<u64>,
    /// Where the enclosing container starts, and ends if it says so.
    start: Option<u64>,
    end: Option<u64>,
}

impl Layout {
    /// A nested record is written out, unless it has more than `most_nested` entries at all depths.
    pub(crate) fn outline<'l>(&'l self, plan: &'l Plan, most_nested: usize) -> Vec<Outlined<'l>> {
        let (entries, prefix, zero) = (Vec::new(), String::new(), Some(0));
        let mut walk = Walk {
            layout: self,
            entries,
            most_nested,
            room: None,
            prefix,
            at: zero,
            furthest: zero,
            start: zero,
            end: None,
        };
        walk.steps(plan, &plan.steps);
        walk.entries
    }

    /// The bits of a node that is not in a run, where they are always the same.
    fn part_bits(&self, plan: &Plan, node: NodeId) -> Option<u64> {
        match &plan[node].kind {
            Kind::Nested(record) => self.plan(*record)?.bits,
            Kind::Leaf(leaf) => match &leaf.scalar.wire {
                Wire::Custom(custom) => custom.bits,
                wire => wire.fixed_bits(),
            },
            Kind::Array(array) => {
                let gap = u64::try_from(array.gap.fixed()?).ok()?;
                let stride = array.element_bits?.checked_add(gap)?;
                Some(stride.checked_mul(array.fixed_count()?)?.saturating_sub(gap))
            }
            _ => None,
        }
    }
}

fn sum(a: Option<u64>, b: Option<u64>) -> Option<u64> {
    a?.checked_add(b?)
}

impl<'l> Walk<'l> {
    fn move_to(&mut self, at: Option<u64>) {
        (self.at, self.furthest) = (at, self.furthest.zip(at).map(|(furthest, at)| furthest.max(at)));
    }

    fn steps(&mut self, plan: &'l Plan, steps: &[Step]) {
        for step in steps {
            self.step(plan, step);
        }
    }

    fn step(&mut self, plan: &'l Plan, step: &Step) {
        let at = self.at;
        let location = |node: NodeId| plan[node].location.as_ref().map(|(from, by)| (*from, by.fixed()));
        match step {
            Step::Run(run) => {
                for slot in &run.slots {
                    self.entry(plan, slot.node, sum(at, Some(slot.offset)), Some(slot.bits));
                }
                self.move_to(sum(at, Some(run.bits)));
            }
            Step::Part(node) => {
                let bits = self.layout.part_bits(plan, *node);
                // A conditional entry's own location counts only when it is present.
                let is_located = |&inner: &NodeId| plan[inner].location.is_some();
                let moves = matches!(plan[*node].kind, Kind::Optional { inner, .. } if is_located(&inner));
                self.entry(plan, *node, at.filter(|_| !moves), bits);
                self.move_to(sum(at, bits));
            }
            Step::Gap(_, bits) => self.move_to(sum(at, Some(*bits))),
            Step::Seek(node) => self.move_to(location(*node).and_then(|(anchor, offset)| {
                if anchor == Anchor::ContainerStart { self.start } else { at }?.checked_add_signed(offset?)
            })),
            Step::SeekBack(node, bits) => self.move_to(
                location(*node)
                    .and_then(|(_, offset)| self.end?.checked_add_signed(offset?.checked_neg()?))
                    .and_then(|end| end.checked_sub(*bits)),
            ),
            Step::Frame(frame) => {
                let outer = (self.start, self.end, self.furthest);
                (self.start, self.end, self.furthest) = (at, None, at);
                self.steps(plan, &frame.steps);
                let end = self.furthest;
                (self.start, self.end, self.furthest) = outer;
                self.move_to(end);
            }
            Step::Sized { size, steps, tail, .. } => {
                let end = self.furthest.zip(size.fixed()).and_then(|(at, size)| at.checked_add_signed(size));
                self.steps(plan, steps);
                self.end = end;
                self.steps(plan, tail);
                (self.at, self.furthest, self.end) = (end, end, None);
            }
            Step::Tail { steps, .. } => {
                self.steps(plan, steps);
                self.move_to(None);
            }
        }
    }

    fn entry(&mut self, plan: &'l Plan, node: NodeId, offset: Option<u64>, bits: Option<u64>) {
        if self.room == Some(0) {
            return;
        }
        self.room = self.room.map(|room| room - 1);
        let name = format!("{}{}", self.prefix, plan[node].name);
        let nested = if let Kind::Nested(record) = plan[node].kind { self.layout.plan(record) } else { None };
        if let Some(nested) = nested {
            let mut inner = Walk {
                entries: Vec::new(),
                room: self.room.or(Some(self.most_nested.saturating_add(1))),
                prefix: format!("{name}."),
                at: offset,
                furthest: offset,
                start: offset,
                end: None,
                ..*self
            };
            inner.steps(nested, &nested.steps);
            self.room = self.room.and(inner.room);
            if inner.room != Some(0) && !inner.entries.is_empty() {
                return self.entries.append(&mut inner.entries);
            }
        }
        self.entries.push(Outlined { plan, node, name, offset, bits });
    }
}
