//! Compiles the random layouts of the property tests, and the database that the guide shows.

#[allow(dead_code)]
#[path = "random/mod.rs"]
mod layouts;

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use layouts::family::{Level, families};
use layouts::layout::{self, Format, Type};
use layouts::{seds, xtce};
use xtce_codegen::{Builder, Check};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=random");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    Builder::new().input("db/rover.xml").compile("mission.rs")?;

    let containers = layout::containers();
    let in_xtce = families(Format::Xtce);
    let in_seds = families(Format::Seds);
    fs::write(out.join("random.xml"), xtce::database(&containers, &in_xtce))?;
    fs::write(out.join("sheet.xml"), seds::sheet(&in_seds))?;
    let builder = Builder::new().input(out.join("random.xml")).input(out.join("sheet.xml")).reflection(true);
    let generated = in_xtce.iter().fold(builder, with_length_and_check).generate()?;

    let each_container: String =
        (0..containers.len()).map(|number| format!("$check!({number}, random::C{number});")).collect();
    let each_member = member_checks("Xtce", "random", &in_xtce) + &member_checks("Seds", "sheet", &in_seds);
    let macros = format!(
        "macro_rules! each_container {{ ($check:ident) => {{ {each_container} }} }}\n\
         macro_rules! each_member {{ ($check:ident) => {{ {each_member} }} }}"
    );
    Ok(fs::write(out.join("random.rs"), format!("{}\n{macros}", generated.source))?)
}

/// XTCE leaves these to the options.
fn with_length_and_check(mut builder: Builder, root: &Level) -> Builder {
    let check = |name| if name == "CRC32" { Check::CRC32 } else { Check::CRC16_CCITT };
    for entry in &root.entries {
        match entry.ty {
            Type::Length(less) => builder = builder.packet_length(&entry.name, less as i32),
            Type::Check(name) => builder = builder.check_field(&entry.name, check(name)),
            _ => {}
        }
    }
    for entry in &root.trailer {
        if let Type::Check(name) = entry.ty {
            builder = builder.append_check(&root.name, check(name));
        }
    }
    builder
}

/// A call for each concrete member of each family.
fn member_checks(format: &str, module: &str, families: &[Level]) -> String {
    let mut calls = String::new();
    for (number, root) in families.iter().enumerate() {
        for member in root.members().into_iter().filter(|member| !member.is_abstract) {
            calls += &format!("$check!(Format::{format}, {number}, {module}::{});", member.name);
        }
    }
    calls
}
