//! The two ways in which a `Builder`'s chain of calls ends.

use std::path::{Path, PathBuf};
use std::{env, fs, io, process};

use crate::builder::Builder;
use crate::diagnostic::{Diagnostic, Error, Severity, printable};
use crate::{compile, emit};

/// What [`Builder::generate`] returns.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Generated {
    /// The Rust source.
    pub source: String,
    /// Every warning, in the order of their files and lines.
    pub warnings: Vec<Diagnostic>,
    /// Every file and folder that was read.
    pub inputs: Vec<PathBuf>,
}

impl Builder {
    /// Returns the source and the warnings. It writes nothing, and tells Cargo nothing.
    ///
    /// # Errors
    /// With every fault that keeps a selected container from being laid out.
    pub fn generate(&self) -> Result<Generated, Error> {
        let options = self.options(Path::new(""))?;
        let compiled = compile::compile(&options)?;
        let source = emit::source(&compiled.model, &compiled.layout, &options);
        let mut warnings = compiled.diagnostics;
        warnings.retain(|diagnostic| diagnostic.severity() == Severity::Warning);
        Ok(Generated { source, warnings, inputs: compiled.inputs })
    }

    /// Writes the source to `file_name` in `OUT_DIR`, and gives Cargo the warnings and every file
    /// that was read. The file is replaced in one step, and only if it has changed.
    ///
    /// # Errors
    /// As [`generate`](Self::generate), and if the file cannot be written.
    pub fn compile(&self, file_name: impl AsRef<Path>) -> Result<(), Error> {
        let Some(out_dir) = env::var_os("OUT_DIR") else {
            let message =
                "`OUT_DIR` is not set: `compile` is for build scripts, and `generate` for anywhere else";
            return Err(Error::io(message.into()));
        };
        let path = Path::new(&out_dir).join(file_name);
        let generated = self.generate()?;
        for input in &generated.inputs {
            println!("cargo::rerun-if-changed={}", watched_path(input).display());
        }
        for warning in Diagnostic::sum_up(&generated.warnings) {
            println!("cargo::warning={}", warning.one_line());
        }
        write_if_changed(&path, &generated.source)
            .map_err(|error| Error::io(format!("cannot write `{}`: {error}", path.display())))
    }
}

/// Cargo reads directives line by line, so a name that could break one is watched through its folder.
fn watched_path(input: &Path) -> &Path {
    let is_safe =
        |path: &&Path| path.to_str().is_some_and(|text| printable(text) == text && text.trim() == text);
    input.ancestors().find(is_safe).filter(|path| !path.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Replaces the file in one step, and keeps its permissions.
pub(crate) fn write_if_changed(path: &Path, contents: &str) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == contents.as_bytes()) {
        return Ok(());
    }
    let permissions = fs::metadata(path).ok().map(|old| old.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
    }
    let mut partial = path.as_os_str().to_owned();
    partial.push(format!(".{}.partial", process::id()));
    let replace = || {
        if let Some(folder) = path.parent() {
            fs::create_dir_all(folder)?;
        }
        fs::write(&partial, contents)?;
        if let Some(permissions) = permissions {
            fs::set_permissions(&partial, permissions)?;
        }
        fs::rename(&partial, path)
    };
    let result = replace();
    if result.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_file(&partial);
    }
    result
}
