//! Compiles the database that the `ground` example and Yamcs use too.

use xtce_codegen::{Builder, Error};

fn main() -> Result<(), Error> {
    Builder::new().config("../ground/db/kestrel.toml").deny_warnings(true).compile("mission.rs")
}
