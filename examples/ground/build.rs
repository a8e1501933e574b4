//! Compiles the database that `XTCE_DATABASE` or `XTCE_CONFIG` names, or the example's own.

use std::error::Error;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use toml_span::Value;
use xtce_codegen::Builder;

fn main() -> Result<(), Box<dyn Error>> {
    // Cargo runs this in the example's folder, but the user wrote the paths from theirs.
    let shell = PathBuf::from(env::var_os("PWD").unwrap_or_default());
    let database = variable("XTCE_DATABASE");
    let config = variable("XTCE_CONFIG").map(|path| shell.join(path));
    let is_own = database.is_none() && config.is_none();
    let config = if is_own { Some(PathBuf::from("db/kestrel.toml")) } else { config };
    let operations =
        switch("XTCE_OPERATIONS")?.unwrap_or(is_own || config.as_deref().is_some_and(asks_for_operations));
    for (name, is_set) in [("operations", operations), ("own_database", is_own)] {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if is_set {
            println!("cargo::rustc-cfg={name}");
        }
    }
    let mut builder = config.iter().fold(Builder::new(), Builder::config);
    for path in database.iter().flat_map(env::split_paths) {
        builder = builder.input(shell.join(path));
    }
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
    let components = switch("XTCE_COMPONENTS")?;
    if let Some(components) = components {
        builder = builder.components(components);
    }
    // A file that is shared with flight software may ask for what only that crate has.
    builder = builder.serde(false).defmt(false).runtime_path("::xtce_runtime");
    builder = builder.operations(operations).reflection(true);
    // cFS's message ids come from its components, but a fault in those need not cost the packets.
    let wants_ids = components.is_none() && config.as_deref().is_some_and(is_for_cfs);
    if !wants_ids || builder.clone().components(true).compile("mission.rs").is_err() {
        builder.compile("mission.rs")?;
        if wants_ids {
            println!("cargo::warning=the message ids are left out; build with XTCE_COMPONENTS=1 to see why");
        }
    }
    println!("cargo::rustc-check-cfg=cfg(message_ids)");
    if fs::read_to_string(Path::new(&env::var("OUT_DIR")?).join("mission.rs"))?
        .contains("pub static MESSAGES: _rt::Container")
    {
        println!("cargo::rustc-cfg=message_ids");
    }
    Ok(())
}

/// Whether the options name the dialect of cFS, and leave `components` open.
fn is_for_cfs(config: &Path) -> bool {
    let text = fs::read_to_string(config).unwrap_or_default();
    let Ok(options) = toml_span::parse(&text) else { return false };
    let Some(dialects) = options.pointer("/dialect") else { return false };
    let is_cfs = |dialect: &Value<'_>| dialect.as_str() == Some("cfs");
    options.pointer("/components").is_none()
        && (is_cfs(dialects) || dialects.as_array().is_some_and(|all| all.iter().any(is_cfs)))
}

/// The builder reports any fault in the file.
fn asks_for_operations(config: &Path) -> bool {
    let text = fs::read_to_string(config).unwrap_or_default();
    toml_span::parse(&text)
        .is_ok_and(|options| options.pointer("/operations").and_then(Value::as_bool) == Some(true))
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
