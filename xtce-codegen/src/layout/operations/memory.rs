//! Shares out among the points what a monitor remembers.

use super::{Binder, Sort};

/// How many of each a monitor keeps.
#[derive(Default)]
pub(crate) struct Memory {
    pub(crate) alarm_states: usize,
    pub(crate) past_samples: usize,
    pub(crate) stamps: usize,
}

impl Binder<'_, '_, '_> {
    /// Gives each point that has alarms a state, and the past samples that their change ranges need.
    pub(super) fn allot_alarm_states(&mut self, memory: &mut Memory) {
        for point in self.points.iter_mut().filter(|point| !point.alarms.is_empty()) {
            point.state = Some(memory.alarm_states);
            memory.alarm_states += 1;
            let changes = point.alarms.iter().flatten().filter_map(|alarm| alarm.stated.change.as_ref());
            // Each element of an array is judged alone.
            if point.sort != Sort::Element
                && let Some(len) = changes.map(|change| change.samples).max()
            {
                point.history = memory.past_samples..memory.past_samples + len;
                memory.past_samples += len;
            }
        }
    }

    /// Gives a stamp to each point that telemetry or an algorithm brings. Its earlier values share it.
    pub(super) fn allot_stamps(&mut self, memory: &mut Memory) {
        for node in 0..self.points.len() {
            let point = &self.points[node];
            let is_brought = point.sort == Sort::Current && (point.is_telemetered || self.is_derived(node));
            if (is_brought && !self.is_constant(node)) || point.sort == Sort::Arrival {
                for own in [&point.previous[..], &[node]].concat() {
                    self.points[own].stamp = Some(memory.stamps);
                }
                memory.stamps += 1;
            }
        }
    }
}
