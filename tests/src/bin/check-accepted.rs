//! `check-accepted FOLDER [COUNT]`: has rustc check the code for the newest databases in a folder that the compiler accepts.

use std::error::Error;
use std::process::ExitCode;

use xtce_codegen::Builder;
use xtce_tests::Crate;

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let folder = arguments.next().ok_or("name a folder of databases")?;
    let count = arguments.next().map_or(Ok(300), |count| count.parse())?;
    let mut files: Vec<_> = std::fs::read_dir(folder)?.flatten().collect();
    files.sort_by_cached_key(|file| {
        std::cmp::Reverse(file.metadata().and_then(|metadata| metadata.modified()).ok())
    });
    let generate = |file: &std::fs::DirEntry| {
        let builder = Builder::new().input(file.path()).reflection(true);
        let generated = builder.clone().operations(true).components(true).generate();
        Some((file.file_name(), generated.or_else(|_| builder.generate()).ok()?.source))
    };
    let accepted: Vec<_> = files.iter().filter_map(generate).take(count).collect();
    let mut is_clean = true;
    for batch in accepted.chunks(50) {
        let (scratch, mut root) = (
            Crate::with("2024", "xtce-runtime.features = ['components', 'operations']"),
            String::from("#![no_std]\n"),
        );
        for (name, source) in batch {
            let module =
                format!("from_{}", name.to_string_lossy().replace(|c: char| !c.is_ascii_alphanumeric(), "_"));
            scratch.write(&format!("src/{module}.rs"), source);
            root += &format!("pub mod {module};\n");
        }
        scratch.write("src/lib.rs", root);
        // Unlike `check`, a build also evaluates constants.
        is_clean &= scratch.cargo(&["build", "-q"]).inspect_err(|messages| eprintln!("{messages}")).is_ok();
    }
    println!("{} accepted databases were compiled", accepted.len());
    Ok(if is_clean { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
