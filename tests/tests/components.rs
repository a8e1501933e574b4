//! What `components(true)` generates, with cases worked out from 876.0-B-1, 3.12 to 3.16 and 4.3 to 4.7.

// Each module is a file in `components/`.
#[path = "components/activities.rs"]
mod activities;
#[path = "components/alternates.rs"]
mod alternates;
#[path = "components/cfs.rs"]
mod cfs;
#[path = "components/checks.rs"]
mod checks;
#[path = "components/faults.rs"]
mod faults;
#[path = "components/gyro.rs"]
mod gyro;
#[path = "components/interfaces.rs"]
mod interfaces;
#[path = "components/lists.rs"]
mod lists;
#[path = "components/machines.rs"]
mod machines;
#[path = "components/tf_luna.rs"]
mod tf_luna;
#[path = "components/topics.rs"]
mod topics;

use xtce_runtime::components::{Error, ErrorKind};

#[track_caller]
fn kind<T: std::fmt::Debug>(outcome: Result<T, Error>) -> ErrorKind {
    outcome.expect_err("this is not nominal").kind()
}
