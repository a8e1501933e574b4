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
    println!("cargo::rerun-if-changed=../docs/guide.md");
    let guide = fs::read_to_string("../docs/guide.md")?;
    let xml = guide.split("```").find_map(|block| block.strip_prefix("xml")).ok_or("the guide has no XML")?;
    fs::write(out.join("rover.xml"), xml)?;
    fs::write(out.join("mission.rs"), Builder::new().input(out.join("rover.xml")).generate()?.source)?;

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
