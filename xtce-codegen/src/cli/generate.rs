//! `generate`: the source in a file, or a check that the file is current.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::{Failure, print, warn};
use crate::generate::write_if_changed;
use crate::source::is_database_file;
use crate::{Builder, Generated};

pub(super) fn run(builder: &Builder, output: &Path) -> Result<(), Failure> {
    let generated = generate(builder)?;
    if is_stdout(output) { print(&generated.source) } else { write(output, &generated) }
}

/// Fails if the file is not what `run` would write.
pub(super) fn check_current(builder: &Builder, output: &Path) -> Result<(), Failure> {
    if is_stdout(output) {
        let message = "`--check` needs a file to compare with, not standard output\n";
        clap::Error::raw(clap::error::ErrorKind::ArgumentConflict, message).exit();
    }
    compare(output, &generate(builder)?.source)
}

/// By its other names it would lead to the file that the shell has opened, and replace that.
fn is_stdout(output: &Path) -> bool {
    ["-", "/dev/stdout", "/dev/fd/1"].map(Path::new).contains(&output)
}

fn generate(builder: &Builder) -> Result<Generated, Failure> {
    let generated = builder.generate().map_err(Failure::new)?;
    warn(&generated.warnings);
    Ok(generated)
}

fn write(output: &Path, generated: &Generated) -> Result<(), Failure> {
    let name = output.display();
    let cannot = |error: io::Error| Failure::new(format_args!("cannot write `{name}`: {error}"));
    // First, since a path through a missing folder, such as `new/../db.xml`, cannot be resolved.
    if let Some(folder) = output.parent() {
        fs::create_dir_all(folder).map_err(cannot)?;
    }
    // Through any link, so that the link itself is not replaced.
    let target = output.canonicalize().unwrap_or_else(|_| output.to_owned());
    let is_target =
        |input: &PathBuf| input.is_file() && input.canonicalize().is_ok_and(|input| input == target);
    if generated.inputs.iter().any(is_target) {
        return Err(Failure::new(format_args!("`{name}` is part of the database, so it is not overwritten")));
    }
    // After `-o db/*.xml`, the first file is the output and no input.
    if is_database_file(&target) {
        return Err(Failure::new(format_args!(
            "`{name}` is named like a database, so no Rust is written to it"
        )));
    }
    // A device, a pipe, or a link to a file that is not there yet.
    if target.symlink_metadata().is_ok_and(|found| !found.is_file()) {
        return fs::write(&target, &generated.source).map_err(cannot);
    }
    write_if_changed(&target, &generated.source).map_err(cannot)
}

/// Line by line, since version control may have changed the line ends.
fn compare(path: &Path, source: &str) -> Result<(), Failure> {
    let name = path.display();
    let fault = match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => "does not exist".to_owned(),
        Err(error) => return Err(Failure::new(format_args!("cannot read `{name}`: {error}"))),
        Ok(old) => {
            let old = String::from_utf8_lossy(&old);
            if old.lines().eq(source.lines()) {
                return Ok(());
            }
            let same = old.lines().zip(source.lines()).take_while(|(old, new)| old == new).count();
            format!("is stale, from line {}", same + 1)
        }
    };
    Err(Failure::new(format_args!("`{name}` {fault}; run this again without `--check` to write it")))
}
