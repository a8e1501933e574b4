//! A record's entries in a flat list, each with its offset and size as far as those are fixed.

use std::mem::replace;

use crate::layout::{Amount, Frame, Kind, Layout, NodeId, Plan, Step};
use crate::model::{Anchor, Fill, Wire};

pub(crate) struct Outlined<'l> {
    pub(crate) plan: &'l Plan,
    pub(crate) node: NodeId,
    /// Its path from the outlined record, in the database's names.
    pub(crate) name: String,
    /// In bits from the start of the outlined record.
    pub(crate) offset: Option<u64>,
    pub(crate) bits: Option<u64>,
    pub(crate) fill: Fill,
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
    container: Bounds,
}

/// Where the enclosing container starts, and ends if it says so.
struct Bounds {
    start: Option<u64>,
    end: Option<u64>,
}

impl Layout {
    /// A nested record is written out, unless it has more than `most_nested` entries at all depths.
    pub(crate) fn outline<'l>(&'l self, plan: &'l Plan, most_nested: usize) -> Vec<Outlined<'l>> {
        let mut walk = Walk {
            layout: self,
            entries: Vec::new(),
            most_nested,
            room: None,
            prefix: String::new(),
            at: Some(0),
            furthest: Some(0),
            container: Bounds { start: Some(0), end: None },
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
        self.at = at;
        self.furthest = self.furthest.zip(at).map(|(furthest, at)| furthest.max(at));
    }

    fn steps(&mut self, plan: &'l Plan, steps: &[Step]) {
        for step in steps {
            self.step(plan, step);
        }
    }

    fn step(&mut self, plan: &'l Plan, step: &Step) {
        let at = self.at;
        match step {
            Step::Run(run) => {
                for slot in &run.slots {
                    self.entry(plan, slot.node, sum(at, Some(slot.offset)), Some(slot.bits), slot.fill);
                }
                self.move_to(sum(at, Some(run.bits)));
            }
            Step::Part(node) => self.part(plan, *node),
            Step::Align(_) => {}
            Step::Gap(_, bits) => self.move_to(sum(at, Some(*bits))),
            Step::Seek(node) => self.move_to(self.seek_target(plan, *node)),
            Step::SeekBack(node, bits) => self.move_to(self.seek_back_target(plan, *node, *bits)),
            Step::SeekFurthest(_) => self.move_to(self.furthest),
            Step::Frame(frame) => self.frame(plan, frame),
            Step::Sized { size, steps, tail, .. } => self.sized(plan, size, steps, tail),
            Step::Tail { steps, .. } => {
                self.steps(plan, steps);
                self.move_to(None);
            }
        }
    }

    fn part(&mut self, plan: &'l Plan, node: NodeId) {
        let bits = self.layout.part_bits(plan, node);
        let offset = match plan[node].kind {
            // A conditional entry's own location counts only when it is present.
            Kind::Optional { inner, .. } if plan[inner].location.is_some() => None,
            _ => self.at,
        };
        let fill = plan.leaf(plan.innermost(node)).map_or(Fill::HighFirst, |leaf| leaf.scalar.wire.fill());
        self.entry(plan, node, offset, bits, fill);
        self.move_to(sum(self.at, bits));
    }

    fn seek_target(&self, plan: &Plan, node: NodeId) -> Option<u64> {
        let (anchor, offset) = plan[node].location.as_ref()?;
        let origin = if *anchor == Anchor::ContainerStart { self.container.start } else { self.at };
        origin?.checked_add_signed(offset.fixed()?)
    }

    fn seek_back_target(&self, plan: &Plan, node: NodeId, bits: u64) -> Option<u64> {
        let (_, offset) = plan[node].location.as_ref()?;
        let end = self.container.end?.checked_add_signed(offset.fixed()?.checked_neg()?)?;
        end.checked_sub(bits)
    }

    fn frame(&mut self, plan: &'l Plan, frame: &Frame) {
        let outer_container = replace(&mut self.container, Bounds { start: self.at, end: None });
        let outer_furthest = replace(&mut self.furthest, self.at);
        self.steps(plan, &frame.steps);
        let end = replace(&mut self.furthest, outer_furthest);
        self.container = outer_container;
        self.move_to(end);
    }

    fn sized(&mut self, plan: &'l Plan, size: &Amount, steps: &[Step], tail: &[Step]) {
        let end = self.furthest.zip(size.fixed()).and_then(|(at, size)| at.checked_add_signed(size));
        self.steps(plan, steps);
        self.container.end = end;
        self.steps(plan, tail);
        self.container.end = None;
        self.at = end;
        self.furthest = end;
    }

    fn entry(&mut self, plan: &'l Plan, node: NodeId, offset: Option<u64>, bits: Option<u64>, fill: Fill) {
        if self.room == Some(0) {
            return;
        }
        self.room = self.room.map(|room| room - 1);
        let name = format!("{}{}", self.prefix, plan[node].name);
        if let Kind::Nested(record) = plan[node].kind
            && let Some(nested) = self.layout.plan(record)
        {
            let mut inner = Walk {
                entries: Vec::new(),
                room: self.room.or(Some(self.most_nested.saturating_add(1))),
                prefix: format!("{name}."),
                at: offset,
                furthest: offset,
                container: Bounds { start: offset, end: None },
                ..*self
            };
            inner.steps(nested, &nested.steps);
            if self.room.is_some() {
                self.room = inner.room;
            }
            if inner.room != Some(0) && !inner.entries.is_empty() {
                self.entries.append(&mut inner.entries);
                return;
            }
        }
        self.entries.push(Outlined { plan, node, name, offset, bits, fill });
    }
}
