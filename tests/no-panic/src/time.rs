//! Probes for instants and the time codes.

use core::ops::{Add, Neg, Sub};

use xtce_runtime::time::{Cds, Cuc, Duration, Instant};

use crate::keep;

pub(crate) fn keep_time() {
    let functions = [
        Duration::from_secs as *const (),
        Duration::from_millis as *const (),
        Duration::from_micros as *const (),
        Duration::as_secs as *const (),
        Duration::subsec_nanos as *const (),
        Duration::as_secs_f64 as *const (),
        Duration::add as *const (),
        Duration::sub as *const (),
        Duration::neg as *const (),
        <Duration as From<core::time::Duration>>::from as *const (),
        <core::time::Duration as TryFrom<Duration>>::try_from as *const (),
        Instant::since as *const (),
        Cuc::new as *const (),
        Cuc::size as *const (),
        Cuc::unpack_preamble as *const (),
        Cuc::pack_preamble as *const (),
        Cuc::unpack as *const (),
        Cuc::pack as *const (),
        Cds::size as *const (),
        Cds::unpack_preamble as *const (),
        Cds::pack_preamble as *const (),
        Cds::unpack as *const (),
        Cds::pack as *const (),
    ];
    functions.into_iter().for_each(keep);
}
