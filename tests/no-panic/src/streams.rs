//! Probes for streams, segments, messages and services.

use xtce_runtime::reflect::{Metadata, MetadataTable};
use xtce_runtime::stream::{Joiner, PacketSplitter, PcmDecoder, Stream, Synchronizer};

use crate::keep;

mod framed {
    xtce_derive::include_database!("../db/operations/streams.xml", operations);
}

mod matched {
    xtce_derive::include_database!("../db/operations/messages.xml", operations);
}

fn has_alias(table: &MetadataTable, name_space: &str, name: &str) -> bool {
    table.with_alias(name_space, name).next().is_some()
}

pub(crate) fn keep_streams() {
    use matched::post::{messages, services};
    type Buffer = &'static mut [u8];
    let functions = [
        PacketSplitter::<Buffer>::next_packet as *const (),
        PacketSplitter::<Buffer>::finish as *const (),
        PcmDecoder::push as *const (),
        Stream::min_buffer_len as *const (),
        Synchronizer::<Buffer>::new as *const (),
        Synchronizer::<Buffer>::next_frame as *const (),
        Synchronizer::<Buffer>::finish as *const (),
        Joiner::<5>::push as *const (),
        Joiner::<5>::reset as *const (),
        framed::link::segments::height as *const (),
        messages::Hot::matches as *const (),
        messages::Urgent::matches as *const (),
        messages::OnGround::matches_with as *const (),
        services::Alerts::contains_with as *const (),
        services::Heating::contains as *const (),
        MetadataTable::find as *const (),
        Metadata::alias as *const (),
        Metadata::rate_in as *const (),
        has_alias as *const (),
    ];
    functions.into_iter().for_each(keep);
}
