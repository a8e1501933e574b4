//! Compiles the database that `XTCE_DATABASE` names, or the example's own.

use std::env;
use std::error::Error;
use std::ffi::OsString;
use std::path::PathBuf;

use xtce_codegen::{Builder, Check};

fn main() -> Result<(), Box<dyn Error>> {
    let database = variable("XTCE_DATABASE");
    let operations = switch("XTCE_OPERATIONS")?.unwrap_or(database.is_none());
    for (name, is_set) in [("operations", operations), ("own_database", database.is_none())] {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if is_set {
            println!("cargo::rustc-cfg={name}");
        }
    }
    let mut builder = match database {
        Some(paths) => {
            // Cargo runs this in the example's folder, but the user wrote the paths from theirs.
            let shell = PathBuf::from(env::var_os("PWD").unwrap_or_default());
            env::split_paths(&paths).fold(Builder::new(), |builder, path| builder.input(shell.join(path)))
        }
        None => Builder::new()
            .input("db/kestrel.xml")
            .packet_length("PACKET_LENGTH", 7)
            .append_check("/Kestrel/SpacePacket", Check::CRC16_CCITT),
    };
    let definitions = text("XTCE_DEFINES").unwrap_or_default();
    for definition in definitions.split(';').filter(|definition| !definition.trim().is_empty()) {
        let (name, value) =
            definition.split_once('=').ok_or(format!("XTCE_DEFINES: `{definition}` is not NAME=VALUE"))?;
        builder = builder.define(name.trim(), value);
    }
    if let Some(seed) = text("XTCE_CHECKSUM_SEED") {
        builder = builder.checksum_seed(
            seed.trim().parse().or(Err(format!("XTCE_CHECKSUM_SEED: `{seed}` is not from 0 to 255")))?,
        );
    }
    builder = builder.operations(operations).components(switch("XTCE_COMPONENTS")?.unwrap_or(false));
    Ok(builder.reflection(true).compile("mission.rs")?)
}

fn switch(name: &str) -> Result<Option<bool>, String> {
    match text(name).as_deref() {
        None => Ok(None),
        Some("0") => Ok(Some(false)),
        Some("1") => Ok(Some(true)),
        Some(other) => Err(format!("{name}: `{other}` is neither 0 nor 1")),
    }
}

fn variable(name: &str) -> Option<OsString> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var_os(name).filter(|value| !value.is_empty())
}

fn text(name: &str) -> Option<String> {
    variable(name).map(|value| value.to_string_lossy().into_owned())
}
