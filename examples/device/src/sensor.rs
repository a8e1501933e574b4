//! The simulated sensor. It uses no generated code, as a real one would not.

use std::time::Duration;

pub(crate) const CONVERSION_TIME: Duration = Duration::from_millis(10);

/// What the sensor does with one trigger.
#[derive(Clone, Copy)]
pub(crate) enum Behaviour {
    Answers,
    /// Noise flips a bit of the answer.
    Garbles,
    StaysSilent,
    Breaks,
}

/// The frame that the sensor sends back, if any.
pub(crate) fn respond(request: &[u8], behaviour: Behaviour) -> Option<Vec<u8>> {
    // 1013.25 hPa, in 64ths above 300 hPa.
    let mut frame = match behaviour {
        _ if request != [0xa5, 0x01, 0xa4] => return None,
        Behaviour::StaysSilent => return None,
        Behaviour::Breaks => vec![0xa5, 0xee, 0x07],
        Behaviour::Answers | Behaviour::Garbles => vec![0xa5, 0x81, 0xb2, 0x50],
    };
    frame.push(frame.iter().fold(0, |sum, byte| sum ^ byte));
    if matches!(behaviour, Behaviour::Garbles) {
        frame[2] ^= 0x10;
    }
    Some(frame)
}
