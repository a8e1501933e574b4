//! Orders a record's nodes into steps, joining all that has fixed offsets into runs.

use super::Planner;
use crate::diagnostic::Code;
use crate::layout::Amount;
use crate::layout::plan::{Frame, Kind, Level, NodeId, ROOT, Run, Slot, Step};
use crate::model::{Anchor, Ending, Size, Wire};

/// Steps so far, and what is known of the position after them.
struct Track {
    steps: Vec<Step>,
    /// Bits from the start.
    at: Option<u64>,
    furthest: Option<u64>,
    /// Bits past a byte boundary, now and at the start.
    phase: Option<u8>,
    start_phase: Option<u8>,
    needs_frame: bool,
}

fn advanced(phase: Option<u8>, by: Option<u8>) -> Option<u8> {
    Some((phase? + by?) % 8)
}

fn phase_of(bits: u64) -> Option<u8> {
    Some((bits % 8) as u8)
}

impl Track {
    fn new(phase: Option<u8>) -> Self {
        Self {
            steps: Vec::new(),
            at: Some(0),
            furthest: Some(0),
            phase,
            start_phase: phase,
            needs_frame: false,
        }
    }

    fn move_to(&mut self, at: Option<u64>, phase: Option<u8>) {
        (self.at, self.phase) = (at, phase);
        self.furthest = self.furthest.zip(at).map(|(furthest, at)| furthest.max(at));
    }

    fn after(&self, bits: Option<u64>) -> Option<u64> {
        Some(self.at?.saturating_add(bits?))
    }

    fn push(&mut self, step: Step) {
        match (self.steps.last_mut(), step) {
            (Some(Step::Run(run)), Step::Run(next)) => {
                run.slots.extend(
                    next.slots
                        .iter()
                        .map(|slot| Slot { offset: slot.offset.saturating_add(run.bits), ..*slot }),
                );
                run.bits = run.bits.saturating_add(next.bits);
            }
            (_, step) => self.steps.push(step),
        }
    }

    /// Adds fixed bits, which hold a node or nothing.
    fn fixed(&mut self, node: Option<NodeId>, bits: u64) {
        let slots = Vec::from_iter(node.map(|node| Slot { node, offset: 0, bits }));
        self.push(Step::Run(Run { bits, is_aligned: self.phase == Some(0), slots }));
        self.move_to(self.after(Some(bits)), advanced(self.phase, phase_of(bits)));
    }

    fn part(&mut self, node: NodeId, bits: Option<u64>, end_phase: Option<u8>) {
        self.push(Step::Part(node));
        self.move_to(self.after(bits), end_phase);
    }

    fn append(&mut self, inner: Self) {
        inner.steps.into_iter().for_each(|step| self.push(step));
        self.move_to(self.after(inner.at), inner.phase);
    }

    /// The bits of its steps, if they are one run or none.
    fn flat_bits(&self) -> Option<u64> {
        self.at.filter(|_| matches!(self.steps[..], [] | [Step::Run(_)]))
    }
}

impl Planner<'_, '_> {
    pub(crate) fn assign_offsets(&mut self) {
        let records =
            self.plan.nodes.iter().filter_map(|node| {
                if let Kind::Group(group) = &node.kind { Some(group.record) } else { None }
            });
        let lineages = records.flat_map(|record| self.model.lineage(record).into_iter().rev());
        self.plan.scatter = lineages
            .map(|record| &self.model[record].idle_pattern)
            .find(|pattern| !pattern.is_empty())
            .cloned();
        let was_scattered = self.plan.scatter.is_some();
        // What follows a type of unknown size is read from any bit anyway.
        self.plan.starts_anywhere = self.session.unaligned.contains(&self.plan.record)
            || self.plan.nodes.iter().any(|node| matches!(node.kind, Kind::Foreign));
        let phase = (!self.plan.starts_anywhere).then_some(0);
        let mut track = self.arranged(ROOT, phase);
        // Whether gaps may be part of runs is known only now.
        if self.plan.scatter.is_some() && !was_scattered {
            track = self.arranged(ROOT, phase);
        }
        if track.steps.is_empty() {
            track.fixed(None, 0);
        }
        (self.plan.steps, self.plan.bits, self.plan.end_phase) = (track.steps, track.at, track.phase);
        self.bind_calibrators();
    }

    fn scatter(&mut self) {
        self.plan.scatter.get_or_insert_with(|| vec![0]);
    }

    fn arranged(&mut self, node: NodeId, phase: Option<u8>) -> Track {
        let mut track = Track::new(phase);
        self.arrange(node, &mut track);
        track
    }

    fn gap(&mut self, node: NodeId, bits: u64, track: &mut Track) {
        if self.plan.scatter.is_none() || bits == 0 {
            return track.fixed(None, bits);
        }
        track.push(Step::Gap(node, bits));
        track.move_to(track.after(Some(bits)), advanced(track.phase, phase_of(bits)));
    }

    fn arrange(&mut self, node: NodeId, track: &mut Track) {
        let phase = track.phase;
        match &self.plan[node].kind {
            Kind::Padding(bits) => self.gap(node, *bits, track),
            Kind::Missing | Kind::Foreign | Kind::Family(_) => {
                let family = if let Kind::Family(record) = self.plan[node].kind {
                    self.session.family(record, self.plan[node].span)
                } else {
                    None
                };
                self.session
                    .unaligned
                    .extend(family.iter().filter(|_| phase != Some(0)).flat_map(|family| &family.members));
                track.part(node, None, advanced(phase, family.and_then(|family| family.end_phase)));
            }
            Kind::Leaf(_) => self.arrange_leaf(node, track),
            Kind::Group(_) => {
                let inner = self.arrange_group(node, phase);
                track.append(inner);
            }
            &Kind::Nested(record) => {
                let Some(plan) = self.session.plan(record, self.plan[node].span) else { return };
                match plan.single_run() {
                    // A type of the user's own stands for it, and may have any kind of codec.
                    _ if self.whole.is_some() => track.part(node, plan.bits, advanced(phase, plan.end_phase)),
                    Some((run, [])) => track.fixed(Some(node), run.bits),
                    single if single.is_some() || (phase == Some(0) && self.plan.scatter.is_none()) => {
                        track.part(node, plan.bits, advanced(phase, plan.end_phase));
                    }
                    _ => {
                        self.open(node);
                        self.arrange(node, track);
                    }
                }
            }
            Kind::Array(_) => self.arrange_array(node, track),
            &Kind::Optional { inner, .. } => {
                let mut present = Track { steps: Vec::new(), needs_frame: false, ..*track };
                self.arrange_located(inner, &mut present);
                track.needs_frame |= present.needs_frame;
                track.part(node, None, phase.filter(|_| present.phase == phase));
                self.plan.blocks.insert(inner, present.steps);
            }
            Kind::Choice { .. } => {
                let mut ends = Vec::new();
                for arm in self.plan.children(node) {
                    let arranged = self.arranged(arm, phase);
                    ends.push((arranged.at, arranged.phase));
                    self.plan.blocks.insert(arm, arranged.steps);
                }
                let (bits, phases): (Vec<_>, Vec<_>) = ends.into_iter().unzip();
                track.part(node, common(&bits), common(&phases));
            }
        }
    }

    fn mark_ragged(&mut self, node: NodeId, is_ragged: bool) {
        if let (Some(entry), true) = (self.plan[node].entry, is_ragged) {
            self.session.sites.entry((entry, self.plan[node].dimension)).or_default().is_ragged = true;
        }
    }

    fn arrange_leaf(&mut self, node: NodeId, track: &mut Track) {
        let Some(leaf) = self.plan.leaf(node) else { return };
        if let Some(bits) = leaf.scalar.wire.fixed_bits() {
            return track.fixed(Some(node), bits);
        }
        let (bits, size_phase) = match (&leaf.scalar.wire, &leaf.size) {
            (Wire::Text { size: Size::Delimited { .. }, ending: Ending::Tag(tag), .. }, _) => {
                (None, phase_of((*tag).into()))
            }
            (Wire::Binary { .. }, Some(size)) => (None, size.phase(1)),
            (Wire::Custom(custom), _) => (custom.bits, Some(0)),
            _ => (None, Some(0)),
        };
        self.mark_ragged(node, (track.phase, size_phase) != (Some(0), Some(0)));
        track.part(node, bits, advanced(track.phase, size_phase));
    }

    fn arrange_array(&mut self, node: NodeId, track: &mut Track) {
        let Kind::Array(array) = &self.plan[node].kind else { return };
        let (element, count, gap, fixed_count) =
            (array.element, array.count.clone(), array.gap.clone(), array.fixed_count());
        let mut arranged = self.arranged(element, track.phase);
        let keeps_phase = arranged.phase == track.phase && gap.phase(1) == Some(0);
        if !keeps_phase && track.phase.is_some() {
            arranged = self.arranged(element, None);
        }
        let fixed_gap = gap.fixed().map(|gap| gap as u64);
        let total = |element_bits: Option<u64>| {
            Some(
                element_bits?
                    .saturating_add(fixed_gap?)
                    .saturating_mul(fixed_count?)
                    .saturating_sub(fixed_gap?),
            )
        };
        let end_phase = match (total(arranged.at), arranged.at) {
            _ if keeps_phase => track.phase,
            (Some(bits), _) => advanced(track.phase, phase_of(bits)),
            (None, Some(bits)) if gap.phase(1) == Some(0) => advanced(track.phase, count.phase(bits)),
            _ => None,
        };
        self.mark_ragged(node, track.phase != Some(0));
        match total(arranged.flat_bits()).filter(|_| fixed_gap == Some(0) || self.plan.scatter.is_none()) {
            Some(bits) => track.fixed(Some(node), bits),
            None => track.part(node, total(arranged.at), end_phase),
        }
        if let Kind::Array(array) = &mut self.plan[node].kind {
            array.element_bits = arranged.at;
        }
        self.plan.blocks.insert(element, arranged.steps);
    }

    /// The node that has a member's location: an absent entry's location is ignored.
    fn located(&self, member: NodeId) -> NodeId {
        if let Kind::Optional { inner, .. } = self.plan[member].kind { inner } else { member }
    }

    fn anchor(&self, member: NodeId) -> Anchor {
        self.plan[self.located(member)].location.as_ref().map_or(Anchor::PreviousEntry, |(anchor, _)| *anchor)
    }

    fn size_of(&mut self, node: NodeId) -> Option<u64> {
        let (span, label) = (self.plan[node].span, self.plan[node].name.clone());
        let message =
            || format!("the location of `{label}` is that of its end, so it must have a fixed size");
        self.arranged(node, Some(0)).at.or_else(|| self.fail(Code::BadLocation, span, message()))
    }

    fn arrange_located(&mut self, node: NodeId, track: &mut Track) {
        let Some((anchor, offset)) = self.plan[node].location.clone() else {
            return self.arrange(node, track);
        };
        let (from, from_phase) = if anchor == Anchor::ContainerStart {
            (Some(0), track.start_phase)
        } else {
            (track.at, track.phase)
        };
        let target = from.zip(offset.fixed()).map(|(from, offset)| i128::from(from) + i128::from(offset));
        let forward = if anchor == Anchor::ContainerStart {
            target.zip(track.at).map(|(target, at)| target - i128::from(at))
        } else {
            offset.fixed().map(i128::from)
        };
        match (anchor, forward.map(u64::try_from)) {
            (Anchor::NextEntry, Some(Ok(gap))) => {
                self.arrange(node, track);
                return self.gap(node, gap, track);
            }
            (Anchor::NextEntry, _) => {
                _ = self.error(
                    Code::BadLocation,
                    self.plan[node].span,
                    "a location from `nextEntry` must be fixed, and not negative",
                )
            }
            (Anchor::ContainerEnd, _) if offset.fixed().is_some_and(i64::is_negative) => {
                self.error(
                    Code::BadLocation,
                    self.plan[node].span,
                    format!("`{}` would end after its container does", self.plan[node].name),
                );
            }
            (Anchor::ContainerEnd, _) => {
                let bits = self.size_of(node).unwrap_or(0);
                track.push(Step::SeekBack(node, bits));
                track.move_to(None, None);
            }
            _ if target.is_some_and(i128::is_negative) => {
                self.error(
                    Code::BadLocation,
                    self.plan[node].span,
                    format!("`{}` would start before its container does", self.plan[node].name),
                );
            }
            (_, Some(Ok(gap))) => self.gap(node, gap, track),
            _ => {
                self.scatter();
                track.needs_frame = true;
                track.push(Step::Seek(node));
                self.room_needed.extend(
                    track.furthest.zip(from).map(|(furthest, from)| (offset.clone(), furthest - from)),
                );
                track.move_to(target.map(|target| target as u64), advanced(from_phase, offset.phase(1)));
            }
        }
        self.arrange(node, track);
    }

    /// Where the entry after a `nextEntry` one is anchored itself, counts from that same anchor.
    fn anchor_backwards(&mut self, members: &[NodeId]) {
        for (index, &member) in members.iter().enumerate().rev() {
            let node = self.located(member);
            let Some((Anchor::NextEntry, Amount::Fixed(back))) = self.plan[node].location else { continue };
            let Some(next) = members.get(index + 1).map(|&next| self.located(next)) else {
                self.error(
                    Code::BadLocation,
                    self.plan[node].span,
                    "the location counts from `nextEntry`, but no entry follows",
                );
                continue;
            };
            let location = match self.plan[next].location {
                Some((Anchor::ContainerStart, Amount::Fixed(start))) => self.size_of(node).map(|bits| {
                    (Anchor::ContainerStart, start.saturating_sub(back).saturating_sub(bits as i64))
                }),
                Some((Anchor::ContainerEnd, Amount::Fixed(end))) => self
                    .size_of(next)
                    .map(|bits| (Anchor::ContainerEnd, end.saturating_add(back).saturating_add(bits as i64))),
                Some((Anchor::ContainerStart | Anchor::ContainerEnd, _)) => self.fail(
                    Code::BadLocation,
                    self.plan[node].span,
                    "the location counts from `nextEntry`, whose own location varies",
                ),
                _ => None,
            };
            if let Some((anchor, offset)) = location {
                self.plan[node].location = Some((anchor, Amount::Fixed(offset)));
            }
        }
    }

    fn arrange_group(&mut self, group: NodeId, phase: Option<u8>) -> Track {
        let mut track = Track::new(phase);
        let Kind::Group(own) = &self.plan[group].kind else { return track };
        let mut tail = Vec::new();
        for level in own.levels.clone() {
            if level.is_trailer && !tail.is_empty() {
                self.error(
                    Code::Unsupported,
                    self.plan[tail[0]].span,
                    "a check cannot be appended after an entry that is located from `containerEnd`",
                );
            }
            self.arrange_level(group, &level, &mut track, &mut tail);
        }
        let covering = |node: &NodeId| {
            self.plan.leaf(*node).is_some_and(|leaf| leaf.covers == group && leaf.is_length_or_check())
        };
        let mut checks: Vec<_> = self.plan.subtree(group).into_iter().filter(covering).collect();
        checks.sort_by_key(|&node| self.plan.leaf(node).is_some_and(|leaf| leaf.length.is_none()));
        if !tail.is_empty() {
            let from_end: Vec<_> =
                tail.iter().copied().filter(|&member| self.anchor(member) == Anchor::ContainerEnd).collect();
            let members = from_end
                .into_iter()
                .map(|member| (member, self.located(member), self.size_of(self.located(member)).unwrap_or(0)))
                .collect();
            let is_length = |node: &NodeId| {
                self.plan.leaf(*node).is_some_and(|leaf| leaf.length.is_some())
                    && self.plan.is_always_in(*node, group)
            };
            let length = checks.iter().copied().find(is_length);
            let steps = self.arrange_tail(&tail, &mut track);
            track.push(Step::Tail { group, members, length, steps });
            track.move_to(None, Some(0).filter(|_| phase == Some(0)));
        } else if track.needs_frame {
            // A group ends after its furthest entry, which need not be its last.
            track.move_to(track.furthest, advanced(phase, track.furthest.and_then(phase_of)));
        }
        if track.needs_frame || !checks.is_empty() {
            track.steps = vec![Step::Frame(Frame { group, steps: track.steps, checks })];
        }
        track
    }

    fn arrange_tail(&mut self, members: &[NodeId], track: &mut Track) -> Vec<Step> {
        let mut tail = Track { steps: Vec::new(), ..*track };
        members.iter().for_each(|&member| self.arrange_located(member, &mut tail));
        if !members.is_empty() {
            self.scatter();
            track.needs_frame = true;
        }
        tail.steps
    }

    /// What counts back from the end is left in `tail`, unless the level declares its own size.
    fn arrange_level(&mut self, group: NodeId, level: &Level, track: &mut Track, tail: &mut Vec<NodeId>) {
        self.anchor_backwards(&level.members);
        let (start, start_phase) = (track.at, track.phase);
        let earlier = if level.size.is_some() { std::mem::take(&mut track.steps) } else { Vec::new() };
        let (mut own_tail, mut in_tail) = (Vec::new(), false);
        for &member in &level.members {
            in_tail = match self.anchor(member) {
                Anchor::ContainerEnd => true,
                Anchor::ContainerStart => false,
                _ => in_tail,
            };
            if in_tail { own_tail.push(member) } else { self.arrange_located(member, track) }
        }
        let Some(size) = level.size.clone() else { return tail.append(&mut own_tail) };
        let end = start.zip(size.fixed()).map(|(start, size)| start.saturating_add_signed(size));
        if let Some((used, declared)) =
            track.furthest.zip(start).map(|(furthest, start)| furthest - start).zip(size.fixed())
            && i128::from(used) > declared.into()
        {
            let span = level.members.last().map_or(self.plan[group].span, |&last| self.plan[last].span);
            self.error(
                Code::BadSize,
                span,
                format!("the entries take {used} bits, but their container declares {declared}"),
            );
        }
        self.room_needed
            .extend(track.furthest.zip(start).map(|(furthest, start)| (size.clone(), furthest - start)));
        let tail_steps = self.arrange_tail(&own_tail, track);
        let steps = std::mem::replace(&mut track.steps, earlier);
        if let Some(spare) =
            end.zip(track.at).and_then(|(end, at)| end.checked_sub(at)).filter(|_| !track.needs_frame)
        {
            steps.into_iter().for_each(|step| track.push(step));
            return self.gap(group, spare, track);
        }
        self.scatter();
        (track.needs_frame, track.furthest) = (true, end);
        track.move_to(end, advanced(start_phase, size.phase(1)));
        track.push(Step::Sized { group, size, steps, tail: tail_steps });
    }
}

pub(crate) fn common<T: Copy + PartialEq>(values: &[Option<T>]) -> Option<T> {
    let first = *values.first()?;
    first.filter(|_| values.iter().all(|value| *value == first))
}
