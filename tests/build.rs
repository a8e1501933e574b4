//! Compiles the random layouts of the property tests, and the database that the guide shows.

#[allow(dead_code)]
#[path = "random/layout.rs"]
mod layout;

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use xtce_codegen::Builder;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=random/layout.rs");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    Builder::new().input("db/rover.xml").compile("mission.rs")?;

    let containers = layout::containers();
    fs::write(out.join("random.xml"), layout::xtce(&containers))?;
    let generated = Builder::new().input(out.join("random.xml")).reflection(true).generate()?;
    let each: String =
        (0..containers.len()).map(|number| format!("$check!({number}, random::C{number});")).collect();
    Ok(fs::write(
        out.join("random.rs"),
        format!("{}\nmacro_rules! each_container {{ ($check:ident) => {{ {each} }} }}", generated.source),
    )?)
}
