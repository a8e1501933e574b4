//! Compiles every fixture, and lists every public function of the result for `lib.rs` to keep alive.

mod drivers;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use quote::{ToTokens, quote};
use xtce_codegen::{Builder, Check, Dialect};

fn main() -> Result<(), Box<dyn Error>> {
    let mut builders = vec![
        Builder::new().config("../../examples/ground/db/kestrel.toml").append_check("/Kestrel/SpacePacket", Check::CRC32),
        Builder::new().input("../db/xtce/reversed.xml").reverse_argument_calibrators(true),
        Builder::new().input("../db/yamcs").dialect(Dialect::Yamcs).packet_length("/BitFields/SIZE", 0).check_field("/BitFields/CRC", Check::CRC16_CCITT),
    ];
    println!("cargo::rerun-if-changed=../db");
    let folders = fs::read_dir("../db")?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    for folder in folders.into_iter().filter(|path| path.is_dir()) {
        let files = fs::read_dir(folder)?.map(|file| Ok(file?.path())).collect::<std::io::Result<Vec<_>>>()?;
        builders.extend(files.iter().filter(|file| file.is_file()).map(|file| Builder::new().input(file)));
    }
    fs::write(PathBuf::from(env::var("OUT_DIR")?).join("drivers.rs"), drivers::source()?)?;
    let (mut code, mut probes) = (String::new(), Vec::new());
    // A fixture that needs options, or another file, cannot be compiled alone.
    for (number, generated) in builders.iter().filter_map(|builder| builder.generate().ok()).enumerate() {
        code += &format!("mod database{number} {{ {} }}\n", generated.source);
        list(&syn::parse_file(&generated.source)?.items, &format!("database{number}"), &mut probes);
    }
    println!("cargo::warning=proving {} functions", probes.len());
    code += &format!("fn keep_generated() {{ {} }}", probes.concat());
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join(Path::new("probes.rs")), code)?)
}

fn list(items: &[syn::Item], module: &str, probes: &mut Vec<String>) {
    for item in items {
        match item {
            syn::Item::Mod(inner) if matches!(inner.vis, syn::Visibility::Public(_)) => {
                list(inner.content.as_ref().map_or(&[], |(_, items)| items), &format!("{module}::{}", inner.ident), probes);
            }
            syn::Item::Impl(block) => {
                let syn::Type::Path(ty) = &*block.self_ty else { continue };
                let [name] = &ty.path.segments.iter().collect::<Vec<_>>()[..] else { continue };
                let ty = format!("{module}::{}", name.ident);
                let header = block.to_token_stream().to_string();
                let header = header.split('{').next().unwrap_or_default();
                let implements = |names: &[&str]| names.iter().any(|name| header.contains(&format!("_rt :: {name}")));
                if implements(&["Decode", "ReadFixed"]) {
                    probes.push(format!("keep_unpack::<{ty}>();"));
                } else if implements(&["Encode", "WriteFixed"]) {
                    probes.push(format!("keep_pack::<{ty}>();"));
                } else if header.contains("Default for") {
                    probes.push(format!("keep(<{ty}>::default as *const ());"));
                }
                for item in &block.items {
                    if let syn::ImplItem::Fn(syn::ImplItemFn { vis: syn::Visibility::Public(_), sig, .. }) = item {
                        let name = &sig.ident;
                        probes.push(format!("keep(<{ty}>::{} as *const ());", quote!(#name)));
                    }
                }
            }
            _ => {}
        }
    }
}
