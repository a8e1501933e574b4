//! Warns of pinned values that keep a packet from ever being sent or accepted.

use super::Planner;
use crate::diagnostic::{Code, USE_YAMCS_DIALECT};
use crate::layout::Value;
use crate::layout::plan::{Kind, Node, NodeId, Plan, ROOT, Slot};
use crate::model::{FloatFormat, IntegerEncoding, RecordKind, Wire};

/// A pinned leaf that is always at the same offset.
struct Constant<'p> {
    node: &'p Node,
    start: u64,
    end: u64,
    /// As they are sent. `None` for an encoding that only generated code works out.
    bits: Option<Vec<bool>>,
}

impl Constant<'_> {
    /// `other` starts inside this one.
    fn contradicts(&self, other: &Self) -> bool {
        match (&self.bits, &other.bits) {
            (Some(ours), Some(theirs)) => {
                ours.iter().skip((other.start - self.start) as usize).zip(theirs).any(|(a, b)| a != b)
            }
            _ => self.start != other.start || self.node.pinned != other.node.pinned,
        }
    }

    fn name(&self) -> String {
        if self.node.name.is_empty() { "a fixed value".to_owned() } else { format!("`{}`", self.node.name) }
    }
}

impl Planner<'_, '_> {
    pub(super) fn check_overlapping_constants(&mut self) {
        if self.plan.scatter.is_none() || self.model[self.plan.record].later_constant_wins {
            return;
        }
        let mut constants = Vec::new();
        for node in self.plan.scope(ROOT) {
            if let Some(start) = self.fixed_start(node) {
                self.add_constants(&self.plan, node, start, &mut constants);
            }
        }
        constants.sort_by_key(|constant| constant.start);
        let mut warnings = Vec::new();
        let mut open: Vec<&Constant<'_>> = Vec::new();
        for next in &constants {
            open.retain(|earlier| earlier.end > next.start);
            if let Some(earlier) = open.iter().find(|earlier| earlier.contradicts(next)) {
                let message = format!(
                    "{} and {} overlap at bit {} and disagree, so no packet with both can be packed or unpacked",
                    next.name(),
                    earlier.name(),
                    next.start
                );
                warnings.push((next.node.span, message));
            } else {
                open.push(next);
            }
        }
        for (span, message) in warnings {
            self.session
                .faults
                .warning(Code::Overlap, span, message)
                .help("Yamcs sends the later entry")
                .help(USE_YAMCS_DIALECT);
        }
    }

    /// A space packet's sequence count and length vary, yet databases fix them at zero and let the sender fill them in.
    pub(super) fn check_placeholders(&mut self) {
        let record = &self.model[self.plan.record];
        let Some(run) = self.plan.leading_run() else { return };
        if record.kind != RecordKind::Command || record.is_abstract {
            return;
        }
        let field = |offset, bits| run.slots.iter().find(|slot| (slot.offset, slot.bits) == (offset, bits));
        let (Some(count), Some(length)) = (field(18, 14), field(32, 16)) else { return };
        let is_zero = |slot: &Slot| self.plan.pinned_integer(slot.node) == Some(0);
        let mut found = Vec::new();
        if is_zero(count) {
            found.push((
                count.node,
                "sequence count",
                format!("placeholder({:?})", self.plan[count.node].name),
            ));
        }
        // Zero is the right length for a packet of seven bytes.
        if is_zero(length) && self.plan.bits != Some(7 * 8) {
            found.push((
                length.node,
                "length",
                format!("packet_length({:?}, 7)", self.plan[length.node].name),
            ));
        }
        for (node, what, option) in found {
            let Node { name, span, .. } = &self.plan[node];
            if !name.is_empty() {
                let message = format!("`{name}` is always 0, but stands where a space packet has its {what}");

                self.session.faults.warning(Code::Placeholder, *span, message).help(format!(
                    "if the sender fills it in, as Yamcs does, `unpack` refuses every such command unless you use `{option}`"
                ));
            }
        }
    }

    /// The bits before a node, where they are always the same.
    pub(super) fn fixed_start(&self, node: NodeId) -> Option<u64> {
        self.plan.ancestry(node).try_fold(0u64, |sum, link| sum.checked_add(*self.starts.get(&link)?))
    }

    fn add_constants<'p>(&'p self, plan: &'p Plan, node: NodeId, start: u64, found: &mut Vec<Constant<'p>>) {
        match (&plan[node].kind, &plan[node].pinned) {
            (Kind::Leaf(leaf), Some(value)) => {
                let wire = &leaf.scalar.wire;
                if let Some(size @ 1..) = wire.fixed_bits() {
                    let bits = sent_bits(wire, value);
                    found.push(Constant { node: &plan[node], start, end: start.saturating_add(size), bits });
                }
            }
            (Kind::Nested(record), _) => {
                if let Some(Some(held)) = self.session.plans.get(record)
                    && held.summary.can_fail
                    && let Some(run) = held.leading_run()
                {
                    for slot in &run.slots {
                        self.add_constants(held, slot.node, start.saturating_add(slot.offset), found);
                    }
                }
            }
            _ => {}
        }
    }
}

pub(super) fn sent_bits(wire: &Wire, value: &Value) -> Option<Vec<bool>> {
    let size = wire.fixed_bits()?;
    let word = match (wire, value) {
        (Wire::Binary { reversed: false, .. }, Value::Bytes(bytes)) => {
            let bits = bytes.iter().flat_map(|byte| (0..8).rev().map(move |at| byte >> at & 1 == 1));
            return Some(bits.take(size as usize).collect());
        }
        (Wire::Integer { bits, encoding, order }, _) => {
            let value = value.as_integer()?;
            let is_binary = encoding.digit_bits() == 1;
            if !is_binary || (value < 0 && *encoding != IntegerEncoding::TwosComplement) {
                return None;
            }
            order.to_wire(*bits, value.rem_euclid(1 << bits) as u128)
        }
        (Wire::Float { format: FloatFormat::Ieee32, order }, Value::Number(number)) => {
            order.to_wire(32, (number.to_f64() as f32).to_bits().into())
        }
        (Wire::Float { format: FloatFormat::Ieee64, order }, Value::Number(number)) => {
            order.to_wire(64, number.to_f64().to_bits().into())
        }
        _ => return None,
    };
    Some((0..size).rev().map(|at| word >> at & 1 == 1).collect())
}
