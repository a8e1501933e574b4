//! The flight side: an application that takes commands and reports housekeeping.

use xtce_runtime::Unpack;

use crate::heater::{AnyCommand, HousekeepingTlm};

#[derive(Default)]
pub(crate) struct HeaterApp {
    state: HousekeepingTlm,
}

impl HeaterApp {
    /// Carries out one command, or counts it as rejected.
    pub(crate) fn receive(&mut self, packet: &[u8]) {
        let counter = match self.execute(packet) {
            Some(()) => &mut self.state.accepted,
            None => &mut self.state.rejected,
        };
        *counter = counter.wrapping_add(1);
    }

    fn execute(&mut self, packet: &[u8]) -> Option<()> {
        // This checks the APID, the function code, the length and the checksum.
        match AnyCommand::unpack(packet).ok()? {
            AnyCommand::NoopCmd(_) => {}
            AnyCommand::SetTargetCmd(command) => {
                command.validate().ok()?;
                *self.state.zones.get_mut(usize::from(command.zone))? = command.state;
            }
        }
        Some(())
    }

    pub(crate) fn housekeeping(&self, seconds: u32) -> HousekeepingTlm {
        HousekeepingTlm { seconds, ..self.state }
    }
}
