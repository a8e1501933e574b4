//! Alarm levels and derived parameters, if the database was compiled with operations.

use xtce_runtime::reflect::Packet;

use crate::output::Findings;

#[cfg(operations)]
pub(crate) struct Watch(Box<xtce_runtime::operations::Monitor<crate::mission::Context>>);

#[cfg(operations)]
impl Watch {
    pub(crate) fn new() -> Self {
        // A capture does not say when its packets came.
        Self(Box::new(xtce_runtime::operations::Monitor::without_clock(crate::mission::Context::new())))
    }

    pub(crate) fn findings(&mut self, packet: &Packet<'_>) -> Findings {
        let mut findings = Findings::default();
        // Values that failed their check must not raise or clear an alarm.
        if packet.failed_check.is_none() {
            self.0.update(packet.value, std::time::Duration::ZERO, &mut (), &mut |reading| {
                findings.add(reading)
            });
        }
        findings
    }
}

#[cfg(not(operations))]
pub(crate) struct Watch;

#[cfg(not(operations))]
impl Watch {
    pub(crate) fn new() -> Self {
        Self
    }

    pub(crate) fn findings(&mut self, _: &Packet<'_>) -> Findings {
        Findings::default()
    }
}
