//! How a setter finds the raw value for an engineering one.

use std::collections::BTreeSet;

use super::formula::{Test, Value};
use super::{Leaf, NodeId, Plan};
use crate::model::{Calibrator, Operator};

/// The most raw values that a setter tries one by one.
const MOST_TRIED: i128 = 1 << 16;

pub(crate) enum Inverse {
    /// The inverse of the calibrator whose context matches, rounded.
    Formula,
    /// The inverse of each calibrator in turn, until one gives a raw value that this calibrator then reads.
    EachFormula,
    /// A search of these ranges of raw values, over each of which the getter only rises or only falls.
    Search(Vec<(i128, i128)>),
    /// Every raw value is tried.
    TryAll { least: i128, most: i128 },
}

/// How the contexts of a leaf's calibrators depend on its own raw value.
#[derive(Default)]
struct OwnContexts {
    /// The raw values at which another context may begin to match.
    starts: BTreeSet<i128>,
    /// They read it in some way besides comparing it with numbers.
    are_opaque: bool,
}

impl OwnContexts {
    fn exist(&self) -> bool {
        self.are_opaque || !self.starts.is_empty()
    }

    /// The parts of a range of raw values in which one context matches throughout.
    fn split(&self, (mut first, last): (i128, i128)) -> Vec<(i128, i128)> {
        let mut parts = Vec::new();
        for &start in self.starts.iter().filter(|&&start| start <= last) {
            if start > first {
                parts.push((first, start - 1));
                first = start;
            }
        }
        parts.push((first, last));
        parts
    }
}

impl Leaf {
    /// Whether each of its calibrators has an inverse over all that the wire can hold.
    pub(crate) fn is_always_invertible(&self) -> bool {
        self.calibrators
            .iter()
            .all(|bound| bound.calibrator.is_invertible(self.scalar.domain(&bound.calibrator)))
    }
}

impl Plan {
    /// Whether a raw value of a leaf can be found for an engineering one.
    pub(crate) fn is_settable(&self, node: NodeId) -> bool {
        self.inverse(node).is_some()
    }

    pub(crate) fn inverse(&self, node: NodeId) -> Option<Inverse> {
        let leaf = self.leaf(node)?;
        let scalar = &leaf.scalar;
        let has_room = scalar.wire.is_number() || scalar.wire.fixed_bits().is_some();
        if !has_room || leaf.calibrators.iter().any(|bound| !bound.operands.is_empty()) {
            return None;
        }
        let mut own = OwnContexts::default();
        for bound in &leaf.calibrators {
            self.find_own_contexts(node, &bound.context, &mut own);
        }
        let calibrators = || leaf.calibrators.iter().map(|bound| &bound.calibrator);
        let is_straight = !own.exist() && calibrators().all(|calibrator| calibrator.as_line().is_some());
        if let Some((least, most)) = scalar.whole_raws()
            && !is_straight
            && calibrators().all(Calibrator::has_known_shape)
        {
            if !own.are_opaque {
                return branches(leaf, (least, most), &own).map(Inverse::Search);
            }
            if most - least <= MOST_TRIED {
                return Some(Inverse::TryAll { least, most });
            }
        }
        if !calibrators().all(|calibrator| scalar.domain_to_search(calibrator).is_some()) {
            return None;
        }
        // Rounding may take a raw value past the end of a spline, where it would read as nothing.
        let has_ends = calibrators()
            .any(|calibrator| matches!(calibrator, Calibrator::Spline { extrapolate: false, .. }));
        let is_reversed_curve = |calibrator: &Calibrator| {
            matches!(calibrator, Calibrator::Reversed { .. })
                && calibrator.as_line().is_none()
                && calibrator.has_known_shape()
        };
        let must_read_back = own.exist() || has_ends || calibrators().any(is_reversed_curve);
        Some(if must_read_back { Inverse::EachFormula } else { Inverse::Formula })
    }

    fn find_own_contexts(&self, node: NodeId, test: &Test, own: &mut OwnContexts) {
        match test {
            Test::All(parts) | Test::Any(parts) => {
                for part in parts {
                    self.find_own_contexts(node, part, own);
                }
            }
            Test::Not(inner) => self.find_own_contexts(node, inner, own),
            Test::Is(operand, operator, Value::Number(number))
                if operand.node == node && !operand.calibrated =>
            {
                if !matches!(operator, Operator::LessOrEqual | Operator::Greater) {
                    own.starts.insert(number.ceil());
                }
                if !matches!(operator, Operator::Less | Operator::GreaterOrEqual) {
                    own.starts.insert(number.floor().saturating_add(1));
                }
            }
            _ => own.are_opaque |= self.needs(test.operand_list()).contains(&node),
        }
    }
}

/// `None` if two valid raw values could stand for one engineering value, under one calibrator that no context bounds.
fn branches(leaf: &Leaf, raws: (i128, i128), own: &OwnContexts) -> Option<Vec<(i128, i128)>> {
    let mut branches = Vec::new();
    for bound in &leaf.calibrators {
        if own.exist() {
            branches.extend(bound.calibrator.branches(raws));
        } else {
            branches.extend(leaf.scalar.branches_to_search(&bound.calibrator, raws)?);
        }
    }
    // Where no context matches, the raw value stands.
    if leaf.calibrators.iter().all(|bound| bound.context != Test::Const(true)) {
        branches.push(raws);
    }
    let parts: BTreeSet<_> = branches.into_iter().flat_map(|branch| own.split(branch)).collect();
    Some(parts.into_iter().collect())
}
