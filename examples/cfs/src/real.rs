//! A command for the real core Flight Executive, from the sheets that `CFS_EDS` names.

use std::error::Error;

use xtce_runtime::PackError;

include!(concat!(env!("OUT_DIR"), "/cfe.rs"));

/// Finds a command's type from its APID, over all the applications of the tree.
pub(crate) fn identify(packet: &[u8; cfe_es::NoopCmd::SIZE]) -> Result<String, Box<dyn Error>> {
    let apid = u16::from_be_bytes([packet[0], packet[1]]) & 0x7ff;
    let topic = u16::try_from(cfe_mission::TELECOMMAND_BASE_TOPICID + i64::from(apid))?;
    Ok(match topics::Message::unpack(topic, packet)? {
        topics::Message::CfeEsCmd(command) => format!("on CFE_ES_CMD, {:?}", command.kind()),
        other => format!("on topic {}", other.topic()),
    })
}

/// The no-op of Executive Services.
pub(crate) fn es_noop() -> Result<[u8; cfe_es::NoopCmd::SIZE], PackError> {
    let mut command = cfe_es::NoopCmd::default();
    // No sheet constrains the APID: the mission assigns it, and this is cFE's default.
    command.ccsds.app_id = 6;
    command.ccsds.seq_flag = 3;
    command.to_bytes()
}
