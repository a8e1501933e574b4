//! A record with its descendants, and the tree of matches that tells their packets apart.

use super::formula::Test;
use crate::model::RecordId;

/// A record and its descendants.
pub(crate) struct Family {
    pub(crate) root: RecordId,
    /// The concrete ones that are generated, depth first.
    pub(crate) members: Vec<RecordId>,
    /// The root's own children.
    pub(crate) decisions: Vec<Decision>,
    /// The bits that any packet of the family has.
    pub(crate) least_bits: u64,
    pub(crate) needs_context: bool,
    pub(crate) borrows: bool,
    pub(crate) is_decidable: bool,
    pub(crate) end_phase: Option<u8>,
}

impl Family {
    pub(crate) fn has_descendants(&self) -> bool {
        !self.decisions.is_empty() && !self.members.is_empty()
    }
}

/// The offset and the width of some bits.
pub(crate) type BitRange = (u64, u32);

pub(crate) enum Decision {
    Offer(Candidate),
    /// What is left to decide, for each value of these bits.
    Switch(BitRange, Vec<(u64, Vec<Decision>)>),
}

/// A child that the switches around it have not ruled out.
pub(crate) struct Candidate {
    pub(crate) child: RecordId,
    /// What must hold besides those switches, in the child's own plan.
    pub(crate) probe: Test,
    /// Of candidates that all match, the highest wins.
    pub(crate) rank: u32,
}
