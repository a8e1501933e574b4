//! `generate`: the source in a file, or a check that the file is current.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use super::{Failure, print, tell};
use crate::builder::write_if_changed;
use crate::{Builder, Diagnostic};

pub(super) fn run(builder: &Builder, output: &Path, only_check: bool) -> Result<(), Failure> {
    let is_stdout = output == Path::new("-");
    if is_stdout && only_check {
        let message = "`--check` needs a file to compare with, not `-`\n";
        clap::Error::raw(clap::error::ErrorKind::ArgumentConflict, message).exit();
    }
    let generated = builder.generate().map_err(Failure::new)?;
    Diagnostic::sum_up(&generated.warnings).iter().for_each(|warning| tell(format_args!("{warning}\n")));
    if is_stdout {
        return print(&generated.source);
    }
    if only_check {
        return compare(output, &generated.source);
    }
    // Through any link, so that the link itself is not replaced.
    let (name, target) = (output.display(), output.canonicalize().unwrap_or_else(|_| output.to_owned()));
    if generated
        .inputs
        .iter()
        .any(|input| input.is_file() && input.canonicalize().is_ok_and(|input| input == target))
    {
        return Err(Failure::new(format_args!("`{name}` is part of the database, so it is not overwritten")));
    }
    // Nor may a device or a pipe be.
    if target.exists() && !target.is_file() {
        let written = fs::write(&target, &generated.source);
        return written.map_err(|error| Failure::new(format_args!("cannot write `{name}`: {error}")));
    }
    write_if_changed(&target, &generated.source)
        .map_err(|error| Failure::new(error.diagnostics().first().map_or("", Diagnostic::message)))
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
