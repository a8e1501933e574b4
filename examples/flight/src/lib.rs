//! The flight side of Kestrel: it obeys telecommands and reports housekeeping, with no heap, no
//! `std` and no path to a panic. Lengths and CRCs are checked and computed by the generated code.
#![no_std]

include!(concat!(env!("OUT_DIR"), "/mission.rs"));

use kestrel::Housekeeping;
use kestrel::commands::AnyTelecommand;
use kestrel::types::{Mode, TargetMode};
use xtce_runtime::{CalibrationError, PackError, Unpack, UnpackError, ValidationError};

/// What telecommands change, and housekeeping reports.
#[derive(Debug, Default)]
pub struct Spacecraft {
    mode: Mode,
    /// The thermostat's setpoint in °C, while it is enabled.
    pub setpoint: Option<f64>,
    /// The exposure time that the camera still owes, in milliseconds.
    pub queued_exposure: u32,
    accepted: u8,
    rejected: u8,
    sequence_count: u16,
}

/// Sensor readings, in engineering units.
#[derive(Debug, Clone, Copy)]
pub struct Sensors {
    /// GPS seconds.
    pub time: u32,
    /// Volts.
    pub bus_voltage: f64,
    /// Amperes.
    pub bus_current: f64,
    /// °C.
    pub battery: f64,
    /// °C.
    pub camera: f64,
}

/// Why a telecommand was not obeyed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Rejection {
    /// It is damaged, or no command of ours.
    Malformed(UnpackError),
    /// An argument is out of range.
    Invalid(ValidationError),
}

/// Why there is no housekeeping packet.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ReportError {
    /// A reading is beyond what its field can carry.
    Reading(CalibrationError),
    /// The packet does not pack.
    Pack(PackError),
}

impl Spacecraft {
    /// Obeys one telecommand.
    ///
    /// # Errors
    /// If it is rejected. Only the counter of rejections then changes.
    pub fn handle(&mut self, bytes: &[u8]) -> Result<(), Rejection> {
        let outcome = self.obey(bytes);
        let counter = if outcome.is_ok() { &mut self.accepted } else { &mut self.rejected };
        *counter = counter.wrapping_add(1);
        outcome
    }

    fn obey(&mut self, bytes: &[u8]) -> Result<(), Rejection> {
        let command = AnyTelecommand::unpack(bytes).map_err(Rejection::Malformed)?;
        command.validate().map_err(Rejection::Invalid)?;
        match command {
            AnyTelecommand::SetMode(command) => {
                self.mode = match command.target {
                    TargetMode::SunPoint => Mode::SunPoint,
                    TargetMode::Imaging => Mode::Imaging,
                    TargetMode::Safe | TargetMode::Unlisted(_) => Mode::Safe,
                };
            }
            AnyTelecommand::SetHeater(command) => {
                self.setpoint = command.enable.then(|| command.setpoint_calibrated())
            }
            AnyTelecommand::TakeImages(command) => {
                for exposure in command.exposures {
                    self.queued_exposure = self.queued_exposure.saturating_add(exposure.into());
                }
            }
        }
        Ok(())
    }

    /// The next housekeeping packet, ready to send.
    ///
    /// # Errors
    /// If a reading is out of its field's range.
    pub fn housekeeping(&mut self, sensors: &Sensors) -> Result<[u8; Housekeeping::SIZE], ReportError> {
        let mut packet = Housekeeping {
            sequence_count: self.sequence_count,
            time: sensors.time,
            mode: self.mode,
            heater_on: self.setpoint.is_some_and(|setpoint| sensors.battery < setpoint),
            commands_accepted: self.accepted,
            commands_rejected: self.rejected,
            ..Default::default()
        };
        packet.set_bus_voltage_calibrated(sensors.bus_voltage).map_err(ReportError::Reading)?;
        packet.set_bus_current_calibrated(sensors.bus_current).map_err(ReportError::Reading)?;
        packet.set_battery_temp_calibrated(sensors.battery).map_err(ReportError::Reading)?;
        packet.set_camera_temp_calibrated(sensors.camera).map_err(ReportError::Reading)?;
        self.sequence_count = self.sequence_count.wrapping_add(1) & 0x3fff;
        packet.to_bytes().map_err(ReportError::Pack)
    }
}
