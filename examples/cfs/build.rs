//! Compiles the example's data sheets, and those of a real cFS tree if `CFS_EDS` names them.

use std::env;
use std::path::PathBuf;

use xtce_codegen::{Builder, Error};

fn main() -> Result<(), Error> {
    // cFS starts its command checksum from 0xFF, and no data sheet says so.
    let builder = Builder::new().checksum_seed(0xff).components(true);
    builder.clone().input("db").compile("mission.rs")?;

    println!("cargo::rerun-if-env-changed=CFS_EDS");
    println!("cargo::rustc-check-cfg=cfg(real_cfs)");
    let Some(paths) = env::var_os("CFS_EDS").filter(|paths| !paths.is_empty()) else { return Ok(()) };
    println!("cargo::rustc-cfg=real_cfs");
    // Cargo runs this in the example's folder, but the user wrote the paths from theirs.
    let shell = PathBuf::from(env::var_os("PWD").unwrap_or_default());
    env::split_paths(&paths).fold(builder, |builder, path| builder.input(shell.join(path))).compile("cfe.rs")
}
