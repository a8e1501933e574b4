//! Finds the numbers whose byte order needs a byte boundary, and which may start inside a byte.

use std::collections::HashMap;

use super::{Amount, Array, Kind, Layout, Leaf, NodeId, Plan, Step};
use crate::diagnostic::{Code, Faults, USE_YAMCS_DIALECT};
use crate::invariant::OrBroken;
use crate::model::{Anchor, Model, RecordId, RecordKind, Wire};

impl Layout {
    pub(super) fn check_byte_boundaries(&self, model: &Model, faults: &mut Faults) {
        let mut leaves =
            self.generated().flat_map(|plan| (0..plan.nodes.len()).filter_map(|node| plan.leaf(node)));
        if !leaves.any(needs_boundary) {
            return;
        }
        let held = self.held_records();
        let mut walk = Walk { layout: self, faults, ends: HashMap::new() };
        for plan in self.generated() {
            let record = &model[plan.record];
            // What is held starts wherever its holders put it.
            if record.kind != RecordKind::Aggregate && !held.contains(&plan.record) {
                walk.faults.container = Some(record.named.qualified.clone());
                walk.whole(plan, Phases::ALIGNED);
            }
        }
        faults.container = None;
    }
}

fn needs_boundary(leaf: &Leaf) -> bool {
    matches!(&leaf.scalar.wire, Wire::Integer { order, .. } | Wire::Float { order, .. } if order.needs_boundary)
}

/// The phases that a position may have, as one bit for each.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Phases(u8);

impl Phases {
    const NONE: Self = Self(0);
    const ALIGNED: Self = Self(1);
    const ANY: Self = Self(u8::MAX);

    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    fn after(self, bits: u64) -> Self {
        Self(self.0.rotate_left((bits % 8) as u32))
    }

    fn before(self, bits: u64) -> Self {
        Self(self.0.rotate_right((bits % 8) as u32))
    }

    fn after_amount(self, bits: &Amount) -> Self {
        bits.phase(1).map_or(Self::ANY, |phase| self.after(phase.into()))
    }
}

/// What the locations in a group count from.
#[derive(Clone, Copy)]
struct Bounds {
    start: Phases,
    end: Phases,
}

/// Each method takes the phases at which something starts, and returns those at which it ends.
struct Walk<'w> {
    layout: &'w Layout,
    faults: &'w mut Faults,
    /// By record, node and start. Without it, nested types would take exponential time.
    ends: HashMap<(RecordId, NodeId, Phases), Phases>,
}

impl Walk<'_> {
    fn whole(&mut self, plan: &Plan, at: Phases) -> Phases {
        self.steps(plan, &plan.steps, at, Bounds { start: at, end: Phases::ALIGNED })
    }

    fn steps(&mut self, plan: &Plan, steps: &[Step], mut at: Phases, bounds: Bounds) -> Phases {
        for step in steps {
            at = self.step(plan, step, at, bounds);
        }
        at
    }

    fn step(&mut self, plan: &Plan, step: &Step, at: Phases, bounds: Bounds) -> Phases {
        let location = |node: NodeId| plan[node].location.as_ref().or_broken("a seek has no location");
        match step {
            Step::Run(run) => {
                for slot in &run.slots {
                    self.node(plan, slot.node, at.after(slot.offset), bounds);
                }
                at.after(run.bits)
            }
            Step::Part(node) => self.node(plan, *node, at, bounds),
            Step::Align(_) => Phases::ALIGNED,
            Step::Gap(_, bits) => at.after(*bits),
            Step::Seek(node) => match location(*node) {
                (Anchor::ContainerStart, offset) => bounds.start.after_amount(offset),
                (_, offset) => at.after_amount(offset),
            },
            // Only an appended check follows, which has no byte order.
            Step::SeekFurthest(_) => at,
            Step::SeekBack(node, bits) => {
                let (_, offset) = location(*node);
                offset.phase(1).map_or(Phases::ANY, |phase| bounds.end.before(phase.into()).before(*bits))
            }
            Step::Frame(frame) => self.steps(plan, &frame.steps, at, Bounds { start: at, ..bounds }),
            Step::Sized { size, steps, tail, .. } => {
                let bounds = Bounds { end: at.after_amount(size), ..bounds };
                let front_end = self.steps(plan, steps, at, bounds);
                self.steps(plan, tail, front_end, bounds);
                bounds.end
            }
            Step::Tail { steps, .. } => {
                self.steps(plan, steps, at, Bounds { end: Phases::ALIGNED, ..bounds });
                Phases::ALIGNED
            }
        }
    }

    fn node(&mut self, plan: &Plan, node: NodeId, at: Phases, bounds: Bounds) -> Phases {
        let key = (plan.record, node, at);
        if let Some(&end) = self.ends.get(&key) {
            return end;
        }
        let end = match &plan[node].kind {
            Kind::Leaf(leaf) => self.leaf(plan, node, leaf, at),
            Kind::Nested(record) => self.held(*record, at),
            Kind::Family(root) => {
                let members = self.layout.families.get(root).map_or(&[][..], |family| &family.members);
                members.iter().fold(Phases::NONE, |ends, &member| ends.or(self.held(member, at)))
            }
            Kind::Array(array) => self.array(plan, array, at, bounds),
            Kind::Optional { inner, .. } => at.or(self.steps(plan, &plan.blocks[inner], at, bounds)),
            Kind::Choice { arms, .. } => arms.iter().fold(Phases::NONE, |ends, (_, arm)| {
                ends.or(self.steps(plan, &plan.blocks[arm], at, bounds))
            }),
            Kind::Group(_) | Kind::Foreign | Kind::Padding(_) | Kind::Missing => at,
        };
        self.ends.insert(key, end);
        end
    }

    fn held(&mut self, record: RecordId, at: Phases) -> Phases {
        self.whole(self.layout.plan(record).or_broken("a record is held, but has no plan"), at)
    }

    fn array(&mut self, plan: &Plan, array: &Array, at: Phases, bounds: Bounds) -> Phases {
        // Past the first eight elements, the phases come round again every eight.
        let count = array.fixed_count().map_or(8, |count| count.min(8 + count % 8));
        let mut start = at;
        let mut end = at;
        let mut any_end = at;
        for _ in 0..count {
            end = self.steps(plan, &plan.blocks[&array.element], start, bounds);
            any_end = any_end.or(end);
            start = end.after_amount(&array.gap);
        }
        if array.fixed_count().is_some() {
            return end;
        }
        if array.gap.phase(1) == Some(0)
            && let Some(phase) = array.element_bits.and_then(|bits| array.count.phase(bits))
        {
            return at.after(phase.into());
        }
        any_end
    }

    fn leaf(&mut self, plan: &Plan, node: NodeId, leaf: &Leaf, at: Phases) -> Phases {
        if needs_boundary(leaf) && at != Phases::ALIGNED && at != Phases::NONE {
            let starts = if at.0.count_ones() == 1 { "starts" } else { "may start" };
            let message = format!("`{}` is little-endian, but {starts} inside a byte", plan[node].name);
            self.faults
                .warning(Code::ByteOrder, plan[node].span, message)
                .help("its own bytes are reversed, but Yamcs reads its bits as those of a C bit field")
                .help(USE_YAMCS_DIALECT);
        }
        // Yamcs has only whole bytes in data of variable size.
        match &leaf.scalar.wire {
            Wire::Text { ending, .. } if leaf.size.is_none() && leaf.scalar.wire.fixed_bits().is_none() => {
                at.after(ending.tag_bits())
            }
            wire => at.after(wire.fixed_bits().unwrap_or(0)),
        }
    }
}
