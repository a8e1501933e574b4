//! Arranges an entry that has a location, and so need not follow the one before.

use super::track::{Track, advanced};
use crate::diagnostic::Code;
use crate::layout::Amount;
use crate::layout::build::Planner;
use crate::layout::plan::{Kind, NodeId, Step};
use crate::model::{Anchor, Fills};

/// What a location counts forwards from.
struct Origin {
    at: Option<u64>,
    phase: Option<u8>,
}

impl Planner<'_, '_> {
    /// The node that has a member's location: an absent entry's location is ignored.
    pub(super) fn located(&self, member: NodeId) -> NodeId {
        if let Kind::Optional { inner, .. } = self.plan[member].kind { inner } else { member }
    }

    pub(super) fn anchor(&self, member: NodeId) -> Anchor {
        self.plan[self.located(member)].location.as_ref().map_or(Anchor::PreviousEntry, |(anchor, _)| *anchor)
    }

    /// The bits of a node that is located by its end. It is an error if they vary.
    pub(super) fn size_of(&mut self, node: NodeId) -> Option<u64> {
        let bits = self.fixed_bits(node);
        if bits.is_none() {
            let name = &self.plan[node].name;
            self.bad_location(
                node,
                format!("the location of `{name}` is that of its end, so it must have a fixed size"),
            );
        }
        bits
    }

    fn bad_location(&mut self, node: NodeId, message: impl Into<String>) {
        self.error(Code::BadLocation, self.plan[node].span, message);
    }

    pub(super) fn arrange_located(&mut self, node: NodeId, track: &mut Track) {
        let mut gap_after = None;
        match self.plan[node].location.clone() {
            None => {}
            Some((Anchor::NextEntry, Amount::Fixed(gap @ 0..))) => gap_after = Some(gap as u64),
            Some((Anchor::NextEntry, _)) => {
                self.bad_location(node, "a location from `nextEntry` must be fixed, and not negative");
            }
            Some((Anchor::ContainerEnd, offset)) => self.seek_back(node, &offset, track),
            Some((Anchor::ContainerStart, offset)) => {
                let target = offset.fixed().map(i128::from);
                let forward = target.zip(track.at).map(|(target, at)| target - i128::from(at));
                let origin = Origin { at: Some(0), phase: track.start_phase };
                self.seek(node, origin, offset, forward, track);
            }
            Some((Anchor::PreviousEntry, offset)) => {
                let forward = offset.fixed().map(i128::from);
                let origin = Origin { at: track.at, phase: track.phase };
                self.seek(node, origin, offset, forward, track);
            }
        }
        self.arrange(node, track);
        if let Some(bits) = gap_after {
            self.gap(node, bits, track);
        }
    }

    /// Goes to `offset` from `origin`. `forward` is how far on that is, where it is always the same.
    fn seek(
        &mut self,
        node: NodeId,
        origin: Origin,
        offset: Amount,
        forward: Option<i128>,
        track: &mut Track,
    ) {
        let target = origin.at.zip(offset.fixed()).map(|(at, offset)| i128::from(at) + i128::from(offset));
        if target.is_some_and(i128::is_negative) {
            self.bad_location(
                node,
                format!("`{}` would start before its container does", self.plan[node].name),
            );
            return;
        }
        if let Some(forward) = forward
            && let Ok(bits) = u64::try_from(forward)
        {
            self.gap(node, bits, track);
            return;
        }
        self.scatter();
        track.needs_frame = true;
        track.push(Step::Seek(node));
        track.fills = Fills::default();
        if let Some(used) = track.used_since(origin.at) {
            self.room_needed.push((offset.clone(), used));
        }
        track.move_to(target.map(|target| target as u64), advanced(origin.phase, offset.phase(1)));
    }

    fn seek_back(&mut self, node: NodeId, offset: &Amount, track: &mut Track) {
        if offset.fixed().is_some_and(i64::is_negative) {
            self.bad_location(node, format!("`{}` would end after its container does", self.plan[node].name));
            return;
        }
        // With no size an error has been reported, and the steps are never used.
        let bits = self.size_of(node).unwrap_or(0);
        track.push(Step::SeekBack(node, bits));
        track.fills = Fills::default();
        track.move_to(None, None);
    }

    /// Where the entry after a `nextEntry` one is anchored itself, counts from that same anchor.
    pub(super) fn anchor_backwards(&mut self, members: &[NodeId]) {
        for (index, &member) in members.iter().enumerate().rev() {
            let node = self.located(member);
            let Some((Anchor::NextEntry, Amount::Fixed(back))) = self.plan[node].location else { continue };
            match members.get(index + 1) {
                Some(&next) => self.anchor_like(node, back, self.located(next)),
                None => self.bad_location(node, "the location counts from `nextEntry`, but no entry follows"),
            }
        }
    }

    /// Gives a node that ends `back` bits before `next` the anchor that `next` has.
    fn anchor_like(&mut self, node: NodeId, back: i64, next: NodeId) {
        match self.plan[next].location {
            Some((Anchor::ContainerStart, Amount::Fixed(start))) => {
                let Some(bits) = self.size_of(node) else { return };
                let offset = start.saturating_sub(back).saturating_sub(bits as i64);
                self.plan[node].location = Some((Anchor::ContainerStart, Amount::Fixed(offset)));
            }
            Some((Anchor::ContainerEnd, Amount::Fixed(end))) => {
                let Some(bits) = self.size_of(next) else { return };
                let offset = end.saturating_add(back).saturating_add(bits as i64);
                self.plan[node].location = Some((Anchor::ContainerEnd, Amount::Fixed(offset)));
            }
            Some((Anchor::ContainerStart | Anchor::ContainerEnd, _)) => {
                self.bad_location(node, "the location counts from `nextEntry`, whose own location varies");
            }
            _ => {}
        }
    }
}
