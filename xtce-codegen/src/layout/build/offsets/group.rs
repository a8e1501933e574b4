//! Arranges a group's members, one level of its lineage after another.
//!
//! A tail is the members that are located from the end, with those that follow on from them.

use super::track::{Track, advanced};
use crate::diagnostic::Code;
use crate::layout::Amount;
use crate::layout::build::Planner;
use crate::layout::plan::{Frame, Kind, Level, NodeId, ROOT, Step, TailMember};
use crate::model::{Anchor, Fill};

impl Planner<'_, '_> {
    pub(super) fn arrange_group(&mut self, group: NodeId, mut track: Track) -> Track {
        let mut tail: Vec<NodeId> = Vec::new();
        for level in self.plan.group(group).levels.clone() {
            if level.is_trailer
                && let Some(&first) = tail.first()
            {
                let message = "a check cannot be appended after an entry that is located from `containerEnd`";
                self.error(Code::Unsupported, self.plan[first].span, message);
            }
            if level.is_trailer && track.may_be_behind() {
                track.push(Step::SeekFurthest(group));
                track.move_to_furthest();
            }
            self.anchor_backwards(&level.members);
            match &level.size {
                Some(size) => self.arrange_sized_level(group, &level, size, &mut track),
                None => tail.extend(self.arrange_front(&level.members, &mut track)),
            }
        }
        if self.own_fill() == Fill::LowFirst
            && let Some(phase @ 1..) = track.phase
        {
            track.blank((8 - phase).into());
        }
        let checks = self.lengths_and_checks(group);
        if !tail.is_empty() {
            self.arrange_packet_tail(group, &tail, &checks, &mut track);
        } else if track.needs_frame {
            // A group ends after its furthest entry, which need not be its last.
            track.move_to_furthest();
        }
        // A foreign type may have a length or a check that covers the group.
        let has_foreign =
            group == ROOT && self.plan.nodes.iter().any(|node| matches!(node.kind, Kind::Foreign));
        if track.needs_frame || !checks.is_empty() || has_foreign {
            track.steps = vec![Step::Frame(Frame { group, steps: track.steps, checks })];
        }
        track
    }

    /// The lengths that cover a group, and then the checks.
    fn lengths_and_checks(&self, group: NodeId) -> Vec<NodeId> {
        let mut nodes = self.plan.subtree(group);
        nodes.retain(|&node| {
            self.plan.leaf(node).is_some_and(|leaf| leaf.covers == group && leaf.is_length_or_check())
        });
        nodes.sort_by_key(|&node| !self.is_length(node));
        nodes
    }

    fn is_length(&self, node: NodeId) -> bool {
        self.plan.leaf(node).is_some_and(|leaf| leaf.length.is_some())
    }

    /// Arranges the members that count forwards, and returns the tail.
    fn arrange_front(&mut self, members: &[NodeId], track: &mut Track) -> Vec<NodeId> {
        let mut tail = Vec::new();
        let mut in_tail = false;
        for &member in members {
            match self.anchor(member) {
                Anchor::ContainerEnd => in_tail = true,
                Anchor::ContainerStart => in_tail = false,
                Anchor::PreviousEntry | Anchor::NextEntry => {}
            }
            if in_tail {
                tail.push(member);
            } else {
                self.arrange_located(member, track);
            }
        }
        tail
    }

    fn tail_steps(&mut self, tail: &[NodeId], track: &mut Track) -> Vec<Step> {
        let mut branch = track.branch();
        for &member in tail {
            self.arrange_located(member, &mut branch);
        }
        if !tail.is_empty() {
            self.scatter();
            track.needs_frame = true;
        }
        branch.steps
    }

    /// Arranges a tail that no declared size gives an end to, so that it counts from the packet's.
    fn arrange_packet_tail(&mut self, group: NodeId, tail: &[NodeId], checks: &[NodeId], track: &mut Track) {
        let mut members = Vec::new();
        for &member in tail {
            if self.anchor(member) == Anchor::ContainerEnd {
                let located = self.located(member);
                // With no size an error has been reported, and the steps are never used.
                members.push(TailMember { member, located, bits: self.size_of(located).unwrap_or(0) });
            }
        }
        let length =
            checks.iter().copied().find(|&node| self.is_length(node) && self.plan.is_always_in(node, group));
        let steps = self.tail_steps(tail, track);
        track.push(Step::Tail { group, members, length, steps });
        let end_phase = if track.start_phase == Some(0) { Some(0) } else { None };
        track.move_to(None, end_phase);
    }

    /// Arranges a level that declares its own size, from whose end its tail counts.
    fn arrange_sized_level(&mut self, group: NodeId, level: &Level, size: &Amount, track: &mut Track) {
        let start = track.at;
        let start_phase = track.phase;
        let end = start.zip(size.fixed()).map(|(start, size)| start.saturating_add_signed(size));
        let earlier_steps = std::mem::take(&mut track.steps);
        let tail = self.arrange_front(&level.members, track);
        if let Some(used) = track.used_since(start) {
            self.check_declared_size(group, level, size, used);
            self.room_needed.push((size.clone(), used));
        }
        let tail = self.tail_steps(&tail, track);
        let steps = std::mem::replace(&mut track.steps, earlier_steps);

        // Where all is fixed, the size only adds a gap.
        let spare = end.zip(track.at).and_then(|(end, at)| end.checked_sub(at));
        if !track.needs_frame
            && let Some(spare) = spare
        {
            for step in steps {
                track.push(step);
            }
            self.gap(group, spare, track);
            return;
        }
        self.scatter();
        track.needs_frame = true;
        track.furthest = end;
        track.move_to(end, advanced(start_phase, size.phase(1)));
        track.push(Step::Sized { group, size: size.clone(), steps, tail });
    }

    fn check_declared_size(&mut self, group: NodeId, level: &Level, size: &Amount, used: u64) {
        if let Some(declared) = size.fixed()
            && i128::from(used) > declared.into()
        {
            let last = level.members.last().copied().unwrap_or(group);
            let message = format!("the entries take {used} bits, but their container declares {declared}");
            self.error(Code::BadSize, self.plan[last].span, message);
        }
    }
}
