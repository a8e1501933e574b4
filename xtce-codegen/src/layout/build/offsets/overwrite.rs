//! Where the later of two entries wins, changes an earlier constant to what is left of it in the packet.

use std::collections::HashMap;

use crate::diagnostic::Code;
use crate::layout::build::Planner;
use crate::layout::build::constants::sent_bits;
use crate::layout::plan::{Kind, NodeId, ROOT, Storage};
use crate::layout::{Operand, Test, Value};
use crate::model::{Fill, IntegerEncoding, Operator, Role, Wire};

/// The longest entry whose bits are followed one by one.
const MOST_BITS: u64 = 4096;

/// What a later entry puts in one bit of the packet.
#[derive(Clone, Copy, PartialEq)]
enum Bit {
    Constant(bool),
    Varies,
}

impl Planner<'_, '_> {
    /// True if some constant is gone, so that the offsets must be assigned again.
    pub(super) fn overwrite_constants(&mut self) -> bool {
        if self.plan.scatter.is_none() || !self.model[self.plan.record].later_constant_wins {
            return false;
        }
        let mut later: HashMap<u64, Bit> = HashMap::new();
        let mut has_dropped = false;
        for node in self.plan.scope(ROOT).into_iter().rev() {
            let Some(scalar) = self.scalar(node) else { continue };
            let Some((start, bits @ 1..=MOST_BITS)) = self.fixed_start(node).zip(scalar.wire.fixed_bits())
            else {
                continue;
            };
            let positions = positions(start, bits, scalar.wire.fill());
            let over: Vec<_> = positions.iter().map(|position| later.get(position).copied()).collect();
            let own = match &self.plan[node].pinned {
                Some(value) if !scalar.reverses_bytes => sent_bits(&scalar.wire, value),
                _ => None,
            };
            for (index, &position) in positions.iter().enumerate() {
                later
                    .entry(position)
                    .or_insert(own.as_ref().map_or(Bit::Varies, |own| Bit::Constant(own[index])));
            }
            let Some(own) = own else { continue };
            let is_hidden_by_field = over.contains(&Some(Bit::Varies)) && !over.contains(&None);
            if is_hidden_by_field && self.is_own_fixed_value(node) {
                self.plan[node].kind = Kind::Padding(bits);
                self.plan[node].pinned = None;
                self.plan[node].storage = Storage::Nothing;
                has_dropped = true;
                continue;
            }
            let left = |(own, over): (&bool, Option<Bit>)| {
                if let Some(Bit::Constant(bit)) = over { bit } else { *own }
            };
            let left: Vec<_> = own.iter().zip(over).map(left).collect();
            if left != own {
                self.repin(node, &scalar.wire, &left);
            }
        }
        has_dropped
    }

    /// A fixed value that no other struct has a constant for, and that nothing can refer to.
    fn is_own_fixed_value(&self, node: NodeId) -> bool {
        self.plan[node].parent == Some(ROOT) && matches!(self.entry_of(node).role, Role::Fixed(_))
    }

    fn repin(&mut self, node: NodeId, wire: &Wire, sent: &[bool]) {
        let Some(value) = value_of(wire, sent) else {
            let message = format!(
                "a later constant overlaps `{}`, whose encoding cannot take its bits",
                self.plan[node].name
            );
            self.session.faults.warning(Code::Overlap, self.plan[node].span, message);
            return;
        };
        let amend = |test: &Test| match test {
            Test::Is(operand, Operator::Equal, _) if *operand == Operand::raw(node) => {
                Test::Is(*operand, Operator::Equal, value.clone())
            }
            _ => test.clone(),
        };
        self.plan.criteria = Test::all(self.plan.criteria.conjuncts().iter().map(amend));
        self.plan[node].pinned = Some(value);
    }
}

/// Where each of a field's bits is, the most significant first, when bytes are read from their high end.
fn positions(start: u64, bits: u64, fill: Fill) -> Vec<u64> {
    let all = start..start.saturating_add(bits);
    match fill {
        Fill::HighFirst => all.collect(),
        Fill::LowFirst => all.rev().map(|position| position ^ 7).collect(),
    }
}

/// The inverse of `sent_bits`, for the encodings in which any bits are a value.
fn value_of(wire: &Wire, sent: &[bool]) -> Option<Value> {
    let number = |bits: &[bool]| bits.iter().fold(0u128, |word, &bit| word << 1 | u128::from(bit));
    match wire {
        Wire::Binary { .. } => {
            Some(Value::Bytes(sent.chunks(8).map(|bits| (number(bits) << (8 - bits.len())) as u8).collect()))
        }
        Wire::Integer {
            bits,
            encoding: encoding @ (IntegerEncoding::Unsigned | IntegerEncoding::TwosComplement),
            order,
        } => {
            let value = order.to_value(*bits, number(sent)) as i128;
            Some(Value::integer(if value > encoding.range(*bits).1 { value - (1 << bits) } else { value }))
        }
        _ => None,
    }
}
