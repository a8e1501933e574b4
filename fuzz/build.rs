//! Compiles the fixtures that the `decoders` target feeds.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use xtce_codegen::Builder;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../tests/db");
    let mut files = Vec::new();
    for folder in fs::read_dir("../tests/db")?.flatten().filter(|entry| entry.path().is_dir()) {
        files.extend(fs::read_dir(folder.path())?.flatten().map(|file| file.path()));
    }
    files.sort();
    let sources = files.iter().filter_map(|file| Builder::new().input(file).reflection(true).generate().ok());
    let modules: Vec<_> = sources.enumerate().map(|(number, generated)| format!("mod database{number} {{ {} }}\n", generated.source)).collect();
    let lists: String = (0..modules.len()).map(|number| format!("database{number}::CONTAINERS,")).collect();
    let code = format!("{}static DATABASES: &[&[xtce_runtime::reflect::Container]] = &[{lists}];", modules.concat());
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("databases.rs"), code)?)
}
