//! Orders a record's nodes into steps, joining all that has fixed offsets into runs.

mod fill;
mod group;
mod location;
mod overwrite;
mod track;

use super::Planner;
use crate::layout::plan::{Array, Kind, NodeId, ROOT, Step};
use crate::model::{Fill, Fills, RecordId, Size, Wire};
use track::{Track, advanced, phase_of};

impl Planner<'_, '_> {
    pub(super) fn assign_offsets(&mut self) {
        self.plan.scatter = self.idle_pattern();
        let was_scattered = self.plan.scatter.is_some();
        // What follows a type of unknown size is read from any bit anyway.
        self.plan.starts_anywhere = self.session.unaligned.contains(&self.plan.record)
            || self.plan.nodes.iter().any(|node| matches!(node.kind, Kind::Foreign));
        let start = if self.plan.starts_anywhere {
            Track { fills: Fills::of(Fill::HighFirst), ..Track::new(None) }
        } else {
            Track::new(Some(0))
        };
        let mut track = self.arranged(ROOT, start.inner());
        // Whether gaps may be part of runs is known only now.
        if self.plan.scatter.is_some() && !was_scattered {
            track = self.arranged(ROOT, start.inner());
        }
        if self.overwrite_constants() {
            track = self.arranged(ROOT, start.inner());
        }
        if track.steps.is_empty() {
            track.blank(0);
        }
        self.plan.steps = track.steps;
        self.plan.bits = track.at;
        self.plan.end_phase = track.phase;
        self.plan.end_fills = track.fills;
        self.plan.fills = self.fills_within(ROOT);
        // The records that were opened on the way have calibrators too.
        self.bind_calibrators();
    }

    /// That of the outermost and most derived record that has one.
    fn idle_pattern(&self) -> Option<Vec<u8>> {
        let records = self.plan.written_out().flat_map(|record| self.model.lineage(record).into_iter().rev());
        records.map(|record| &self.model[record].idle_pattern).find(|pattern| !pattern.is_empty()).cloned()
    }

    /// Notes that entries may leave gaps or overlap.
    fn scatter(&mut self) {
        self.plan.scatter.get_or_insert_with(|| vec![0]);
    }

    /// The size of a node, where it is always the same.
    pub(super) fn fixed_bits(&mut self, node: NodeId) -> Option<u64> {
        self.arranged(node, Track::new(Some(0))).at
    }

    /// A node on a track of its own.
    fn arranged(&mut self, node: NodeId, mut track: Track) -> Track {
        self.arrange(node, &mut track);
        track
    }

    fn gap(&mut self, node: NodeId, bits: u64, track: &mut Track) {
        if self.plan.scatter.is_none() || bits == 0 {
            if bits > 0 && (track.fills.are_mixed() || self.own_fill() == Fill::LowFirst) {
                self.begin_fill(node, self.own_fill(), track);
            }
            track.blank(bits);
        } else {
            track.push(Step::Gap(node, bits));
            track.pass_over(bits);
        }
    }

    fn arrange(&mut self, node: NodeId, track: &mut Track) {
        match track.at {
            Some(at) => self.starts.insert(node, at),
            None => self.starts.remove(&node),
        };
        match self.plan[node].kind {
            Kind::Padding(bits) => self.gap(node, bits, track),
            Kind::Missing | Kind::Foreign => {
                self.begin_fill(node, self.own_fill(), track);
                track.part(node, None, None, Fills::of(self.own_fill()));
            }
            Kind::Family(record) => self.arrange_family(node, record, track),
            Kind::Leaf(_) => self.arrange_leaf(node, track),
            Kind::Group(_) => track.append(self.arrange_group(node, track.inner())),
            Kind::Nested(record) => self.arrange_nested(node, record, track),
            Kind::Array(_) => self.arrange_array(node, track),
            Kind::Optional { inner, .. } => self.arrange_optional(node, inner, track),
            Kind::Choice { .. } => self.arrange_choice(node, track),
        }
    }

    fn arrange_family(&mut self, node: NodeId, root: RecordId, track: &mut Track) {
        let family = self.session.held_family(root);
        self.begin_fill(node, Fill::HighFirst, track);
        if !track.is_aligned() {
            self.session.unaligned.extend(&family.members);
        }
        let end_fills = family.members.iter().map(|&member| self.session.held_plan(member).end_fills);
        let before = if track.is_aligned() { Fills::default() } else { track.fills };
        track.part(node, None, advanced(track.phase, family.end_phase), end_fills.fold(before, Fills::with));
    }

    /// A nested record joins the run, or is left to its own codec, or else is opened.
    fn arrange_nested(&mut self, node: NodeId, record: RecordId, track: &mut Track) {
        let held = self.session.held_plan(record);
        // A type of the user's own may have any kind of codec.
        let is_user_type = self.has_user_type.is_some();
        if let Some(fill) = held.fills.only() {
            self.begin_fill(node, fill, track);
        }
        // A run can be shifted from either end of a byte, but a codec shifts only from the high end.
        let can_be_in_run = track.is_aligned() || !held.fills.are_mixed();
        let suits_its_codec = !held.fills.low_first || (track.is_aligned() && held.end_phase == Some(0));
        let has_usable_codec =
            held.single_run().is_some() || (track.is_aligned() && self.plan.scatter.is_none());
        if !is_user_type
            && can_be_in_run
            && let Some((run, [])) = held.single_run()
        {
            track.fixed(node, run.bits, run.fill);
        } else if is_user_type || (suits_its_codec && has_usable_codec) {
            if held.fills.low_first && !track.is_aligned() {
                fill::align(node, track);
            }
            let end_fills = if track.is_aligned() { held.end_fills } else { track.fills };
            track.part(node, held.bits, advanced(track.phase, held.end_phase), end_fills);
        } else {
            self.open(node);
            self.arrange(node, track);
        }
    }

    fn arrange_optional(&mut self, node: NodeId, inner: NodeId, track: &mut Track) {
        let mut present = track.branch();
        self.arrange_located(inner, &mut present);
        track.needs_frame |= present.needs_frame;
        track.part(node, None, common(&[track.phase, present.phase]), track.fills.with(present.fills));
        self.plan.blocks.insert(inner, present.steps);
    }

    fn arrange_choice(&mut self, node: NodeId, track: &mut Track) {
        let mut sizes = Vec::new();
        let mut phases = Vec::new();
        let mut fills = Fills::default();
        for arm in self.plan.children(node) {
            let arranged = self.arranged(arm, track.inner());
            fills = fills.with(arranged.fills);
            sizes.push(arranged.at);
            phases.push(arranged.phase);
            self.plan.blocks.insert(arm, arranged.steps);
        }
        track.part(node, common(&sizes), common(&phases), fills);
    }

    fn arrange_leaf(&mut self, node: NodeId, track: &mut Track) {
        let scalar = self.leaf_scalar(node);
        let fill = scalar.wire.fill();
        if scalar.wire.fixed_bits() != Some(0) {
            self.begin_fill(node, fill, track);
        }
        if let Some(bits) = scalar.wire.fixed_bits() {
            if fill == Fill::LowFirst && self.known_leaf_mut(node).check.is_some() {
                self.place_low_first_check(node, bits, track);
            }
            // A field of no bits has no fill of its own.
            track.fixed(node, bits, if bits == 0 { track.fills.only().unwrap_or(fill) } else { fill });
            return;
        }
        let leaf = self.known_leaf_mut(node);
        let bits = match &leaf.scalar.wire {
            Wire::Custom(custom) => custom.bits,
            _ => None,
        };
        let size_phase = match &leaf.scalar.wire {
            wire @ (Wire::Text { size: Size::Delimited { .. }, .. } | Wire::Custom(_)) => {
                phase_of(wire.tag_bits())
            }
            Wire::Binary { .. } => leaf.size.as_ref().map_or(Some(0), |size| size.phase(1)),
            _ => Some(0),
        };
        if !track.is_aligned() || size_phase != Some(0) {
            self.site_mut(node).is_ragged = true;
        }
        track.part(node, bits, advanced(track.phase, size_phase), Fills::of(fill));
    }

    fn arrange_array(&mut self, node: NodeId, track: &mut Track) {
        let element = self.plan.array(node).element;
        let has_whole_byte_gaps = self.plan.array(node).gap.phase(1) == Some(0);
        let fills = self.fills_within(element);
        if let Some(fill) = fills.only() {
            self.begin_fill(node, fill, track);
        }
        // An element may follow another.
        let element_start = |phase| {
            let mut start = Track::new(phase);
            start.set_fills(fills);
            start
        };
        let mut arranged = self.arranged(element, element_start(track.phase));
        let keeps_phase = arranged.phase == track.phase && has_whole_byte_gaps;
        if !keeps_phase && track.phase.is_some() {
            arranged = self.arranged(element, element_start(None));
        }
        if !track.is_aligned() {
            self.site_mut(node).is_ragged = true;
        }

        let array = self.plan.array(node);
        let bits = total_bits(array, arranged.at);
        let end_phase = if keeps_phase {
            track.phase
        } else if let Some(bits) = bits {
            advanced(track.phase, phase_of(bits))
        } else if has_whole_byte_gaps && let Some(element_bits) = arranged.at {
            advanced(track.phase, array.count.phase(element_bits))
        } else {
            None
        };
        // Packing writes every bit of a run, so a gap that shows the idle pattern cannot be in one.
        let can_join_run = array.gap.fixed() == Some(0) || self.plan.scatter.is_none();
        match arranged.flat().zip(bits) {
            Some((run, bits)) if can_join_run => track.fixed(node, bits, run.fill),
            _ => track.part(node, bits, end_phase, track.fills.with(fills)),
        }
        self.plan.array_mut(node).element_bits = arranged.at;
        self.plan.blocks.insert(element, arranged.steps);
    }
}

/// The bits of all the elements and the gaps between them, if those are fixed.
fn total_bits(array: &Array, element_bits: Option<u64>) -> Option<u64> {
    let gap = array.gap.fixed()? as u64;
    let stride = element_bits?.saturating_add(gap);
    Some(stride.saturating_mul(array.fixed_count()?).saturating_sub(gap))
}

/// The value that they all have, if they agree.
pub(super) fn common<T: Copy + PartialEq>(values: &[Option<T>]) -> Option<T> {
    let first = *values.first()?;
    if values.iter().all(|value| *value == first) { first } else { None }
}
