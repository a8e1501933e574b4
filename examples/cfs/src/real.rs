//! A command for the real core Flight Executive, from the sheets that `CFS_EDS` names.

use xtce_runtime::PackError;

include!(concat!(env!("OUT_DIR"), "/cfe.rs"));

/// The no-op of Executive Services.
pub(crate) fn es_noop() -> Result<[u8; cfe_es::NoopCmd::SIZE], PackError> {
    let mut command = cfe_es::NoopCmd::default();
    // No sheet constrains the APID: the mission assigns it, and this is cFE's default.
    command.ccsds.app_id = 6;
    command.ccsds.seq_flag = 3;
    command.to_bytes()
}
