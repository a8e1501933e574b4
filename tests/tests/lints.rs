//! Generated and derived code under the lints of a flight team.

use std::fs;
use std::path::{Path, PathBuf};

use xtce_codegen::{Builder, Dialect};
use xtce_tests::{Crate, root};

const LINTS: &str = "//! A user.
#![no_std]
#![deny(warnings, clippy::pedantic, clippy::nursery)]
#![forbid(unsafe_code, unused_must_use, clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::unreachable)]
#![forbid(clippy::todo, clippy::unimplemented, clippy::indexing_slicing, clippy::string_slice, clippy::integer_division)]
#![forbid(clippy::modulo_arithmetic, clippy::mem_forget, clippy::panic_in_result_fn, clippy::std_instead_of_core)]
";

/// Only components need an operator.
const NO_ARITHMETIC: &str = "#[forbid(clippy::arithmetic_side_effects)]";

fn xml_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            files.extend(xml_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "xml") {
            files.push(path);
        }
    }
    files
}

#[test]
fn every_fixture_is_clean() {
    let mut inputs = xml_files(Path::new("db"));
    inputs
        .extend(["cfs", "device", "ground"].map(|example| root().join("examples").join(example).join("db")));
    let user = Crate::with("2024", "xtce-runtime.features = ['components', 'operations']");
    let mut modules = Vec::new();
    for (number, input) in inputs.iter().enumerate() {
        let is_in = |folder: &str| input.iter().any(|part| part == folder);
        let has_components = ["components", "cfs", "device"].into_iter().any(is_in);
        let builder =
            Builder::new().input(input).reflection(true).operations(true).components(has_components);
        let builder = if is_in("yamcs") { builder.dialect(Dialect::Yamcs) } else { builder };
        // A fixture that needs options, or another file, cannot be compiled alone.
        let Ok(generated) = builder.generate() else { continue };
        user.write(&format!("src/m{number}.rs"), generated.source);
        modules.push(format!("{} pub mod m{number};\n", if has_components { "" } else { NO_ARITHMETIC }));
    }
    assert!(modules.len() > inputs.len() * 3 / 4, "only {} fixtures were compiled", modules.len());
    user.write("src/lib.rs", LINTS.to_owned() + &modules.concat());
    user.cargo(&["clippy", "-q", "--message-format=short"])
        .unwrap_or_else(|messages| panic!("{messages:.6000}"));
}

#[test]
fn derived_types_are_clean() {
    let user = Crate::with("2024", "xtce-derive.path = 'ROOT/xtce-derive'\nheapless = '0.9'");
    let probes = fs::read_to_string("no-panic/src/composed.rs").unwrap();
    let (types, _) = probes.split_once("pub(crate) fn keep_composed").unwrap();
    let types = types.replace("use crate::{keep, keep_pack, keep_unpack};", "");
    user.write("src/types.rs", types.replace("../db", &root().join("tests/db").to_string_lossy()));
    let stricter = "#[forbid(clippy::as_conversions, clippy::cast_possible_truncation)]";
    user.write("src/lib.rs", format!("{LINTS}{NO_ARITHMETIC} {stricter} #[allow(dead_code)] mod types;"));
    user.cargo(&["clippy", "-q", "--message-format=short"])
        .unwrap_or_else(|messages| panic!("{messages:.6000}"));
}
