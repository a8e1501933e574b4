//! A command for the real core Flight Executive, from the sheets that `CFS_EDS` names.

use xtce_runtime::{PackError, UnpackError};

include!(concat!(env!("OUT_DIR"), "/cfe.rs"));

/// Finds a command's type from its message id, over all the applications of the tree.
pub(crate) fn identify(packet: &[u8; cfe_es::NoopCmd::SIZE]) -> Result<String, UnpackError> {
    Ok(match topics::Message::from_packet(packet)? {
        topics::Message::CfeEsCmd(command) => format!("on CFE_ES_CMD, {:?}", command.kind()),
        other => format!("on topic {}", other.topic()),
    })
}

/// The no-op of Executive Services, for the first processor.
pub(crate) fn es_noop() -> Result<[u8; cfe_es::NoopCmd::SIZE], PackError> {
    let mut packet = [0; cfe_es::NoopCmd::SIZE];
    topics::Message::CfeEsCmd(cfe_es::AnyCommandBase::NoopCmd(cfe_es::NoopCmd::default()))
        .to_packet(1, &mut packet)?;
    Ok(packet)
}
