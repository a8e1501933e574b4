//! The `Builder`, through which a build script sets the options and generates the code.

use std::path::{Path, PathBuf};
use std::{env, fs, io, process};

use crate::check::Check;
use crate::diagnostic::{Diagnostic, Error, Severity, printable};
use crate::options::{Dialect, Options};
use crate::{compile, emit};

/// Generates Rust from XTCE databases and SEDS data sheets, usually in `build.rs`.
///
/// ```no_run
/// fn main() -> Result<(), xtce_codegen::Error> {
///     xtce_codegen::Builder::new().input("db/sat.xml").compile("mission.rs")
/// }
/// ```
///
/// A qualified name is `/Root/Sub/Name` in XTCE and `Package/Name` in SEDS. In a glob, `*` is any
/// characters, slashes too, and `?` is one.
#[derive(Debug, Clone, Default)]
#[must_use = "a builder does nothing until `compile` or `generate`"]
pub struct Builder {
    pub(crate) options: Options,
}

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
    /// A builder with no inputs.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file, or a folder's `.xml` and `.xtce` files at any depth. Their order never matters,
    /// and each root element gives its file's format.
    ///
    /// ```
    /// xtce_codegen::Builder::new().input("db/sat.xml").input("db/payloads");
    /// ```
    pub fn input(mut self, path: impl AsRef<Path>) -> Self {
        self.options.inputs.push(path.as_ref().to_owned());
        self
    }

    /// Reads the database as the tool at the other end of the link does. Both dialects may be given.
    ///
    /// ```
    /// use xtce_codegen::{Builder, Dialect};
    /// Builder::new().dialect(Dialect::Yamcs);
    /// ```
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.options.dialects.insert(dialect);
        self
    }

    /// Gives a value to a SEDS `${NAME}` or `${PACKAGE/NAME}`, in place of any that the files give.
    ///
    /// ```
    /// xtce_codegen::Builder::new().define("CFE_MISSION/CORE_API_MAX_PATH_LEN", 64);
    /// ```
    pub fn define(mut self, name: impl Into<String>, value: impl ToString) -> Self {
        self.options.definitions.insert(name.into(), value.to_string());
        self
    }

    /// Generates only the containers and commands whose qualified names match some `include`, and
    /// what they need.
    ///
    /// ```
    /// xtce_codegen::Builder::new().include("/Sat/Power/*");
    /// ```
    pub fn include(mut self, glob: impl Into<String>) -> Self {
        self.options.included.push(glob.into());
        self
    }

    /// Leaves out the containers and commands whose qualified names match, and any faults in them.
    /// What derives from them or holds them is left out too, with a warning.
    ///
    /// ```
    /// xtce_codegen::Builder::new().exclude("/Sat/Debug*");
    /// ```
    pub fn exclude(mut self, glob: impl Into<String>) -> Self {
        self.options.excluded.push(glob.into());
        self
    }

    /// Chooses the Rust name of a module, type, field, label or constant, by its qualified name.
    /// That of an argument, member, SEDS entry or label is its owner's, a slash and its own.
    ///
    /// ```
    /// xtce_codegen::Builder::new().rename("/Sat/HK_PKT_1", "Housekeeping").rename("/Sat/V_B", "bus_voltage");
    /// ```
    pub fn rename(mut self, qualified_name: impl Into<String>, rust_name: impl Into<String>) -> Self {
        self.options.renames.insert(qualified_name.into(), rust_name.into());
        self
    }

    /// Puts an attribute on each generated type whose qualified name matches. A `derive` passes
    /// over the standard traits that a type has already.
    ///
    /// ```
    /// xtce_codegen::Builder::new().type_attribute("/Sat/Mode", "#[derive(PartialOrd)]");
    /// ```
    pub fn type_attribute(mut self, glob: impl Into<String>, attribute: impl Into<String>) -> Self {
        self.options.type_attributes.push((glob.into(), attribute.into()));
        self
    }

    /// Makes every warning an error.
    ///
    /// ```
    /// xtce_codegen::Builder::new().deny_warnings(true);
    /// ```
    pub fn deny_warnings(mut self, deny: bool) -> Self {
        self.options.deny_warnings = deny;
        self
    }

    /// Implements `xtce_runtime::reflect::Reflect`, and adds `CONTAINERS` and `find_container`.
    ///
    /// ```
    /// xtce_codegen::Builder::new().reflection(true);
    /// ```
    pub fn reflection(mut self, generate: bool) -> Self {
        self.options.reflection = generate;
        self
    }

    /// Also generates XTCE's alarms, command safety, algorithms, streams, messages and services.
    /// It needs the feature `operations`, of this crate and of `xtce-runtime`.
    ///
    /// ```
    /// xtce_codegen::Builder::new().operations(true);
    /// ```
    pub fn operations(mut self, generate: bool) -> Self {
        self.options.operations = generate;
        self
    }

    /// Also generates SEDS interfaces and components, and the topics of cFS. It needs the
    /// feature `components`, of this crate and of `xtce-runtime`.
    ///
    /// ```
    /// xtce_codegen::Builder::new().components(true);
    /// ```
    pub fn components(mut self, generate: bool) -> Self {
        self.options.components = generate;
        self
    }

    /// Derives `Serialize` for the generated types, and `Deserialize` for those that do not borrow.
    /// The code needs the feature `serde` of `xtce-runtime`.
    ///
    /// ```
    /// xtce_codegen::Builder::new().serde(true);
    /// ```
    pub fn serde(mut self, derive: bool) -> Self {
        self.options.serde = derive;
        self
    }

    /// Derives `defmt::Format` for the generated types. The code needs the feature `defmt` of `xtce-runtime`.
    ///
    /// ```
    /// xtce_codegen::Builder::new().defmt(true);
    /// ```
    pub fn defmt(mut self, derive: bool) -> Self {
        self.options.defmt = derive;
        self
    }

    /// Whether 32 or more adjacent entries `name_0`, `name_1`, … of one plain type become one
    /// array. They do unless this turns it off.
    ///
    /// ```
    /// xtce_codegen::Builder::new().numbered_arrays(false);
    /// ```
    pub fn numbered_arrays(mut self, merge: bool) -> Self {
        self.options.keep_numbered_entries = !merge;
        self
    }

    /// Says which entry is the packet's length, so that `pack` computes it and `unpack` checks it.
    /// The packet's bytes are the entry's value plus `offset`, which is 7 in a CCSDS space packet.
    ///
    /// `entry` is a glob over the bare or qualified names of parameters, arguments and fixed
    /// values, and may go on to a member.
    ///
    /// ```
    /// xtce_codegen::Builder::new().packet_length("PKT_LEN", 7).packet_length("Header.length", 7);
    /// ```
    pub fn packet_length(mut self, entry: impl Into<String>, offset: i32) -> Self {
        self.options.packet_lengths.push((entry.into(), offset.into()));
        self
    }

    /// Says that an entry holds a check over the rest of the packet. `entry` is as for
    /// [`packet_length`](Self::packet_length).
    ///
    /// ```
    /// use xtce_codegen::{Builder, Check};
    /// Builder::new().check_field("PKT_CRC", Check::CRC16_CCITT);
    /// ```
    pub fn check_field(mut self, entry: impl Into<String>, check: Check) -> Self {
        self.options.check_fields.push((entry.into(), check));
        self
    }

    /// Ends a container or command, and all that derive from it, with a check that the database
    /// does not list, as PUS does. `container` is a glob over bare or qualified names.
    ///
    /// ```
    /// use xtce_codegen::{Builder, Check};
    /// Builder::new().append_check("/Sat/Telecommand", Check::CRC16_CCITT);
    /// ```
    pub fn append_check(mut self, container: impl Into<String>, check: Check) -> Self {
        self.options.appended_checks.push((container.into(), check));
        self
    }

    /// The value that a SEDS `CHECKSUM_LONGITUDINAL` starts from: 0 by the standard, but 0xFF in cFS.
    ///
    /// ```
    /// xtce_codegen::Builder::new().checksum_seed(0xff);
    /// ```
    pub fn checksum_seed(mut self, seed: u8) -> Self {
        self.options.checksum_seed = seed;
        self
    }

    /// Names the Rust function behind an XTCE custom algorithm. Its signature depends on where the
    /// algorithm stands; `V` is `i64`, `f64` or `&[u8]`, as the field's type is an integer, a float
    /// or time, or anything else.
    ///
    /// | element | function |
    /// |---|---|
    /// | `FromBinaryTransformAlgorithm` | `fn(bytes: &[u8]) -> Option<(V, usize)>`: the value, and the bytes that it took |
    /// | `ToBinaryTransformAlgorithm` | `fn(value: V, out: &mut [u8]) -> Option<usize>`: the bytes that it needs, written if `out` has room |
    /// | `CustomAlgorithm` in a condition | `fn(inputs: &[f64]) -> bool` |
    /// | `InputAlgorithm` of a `Checksum` | `fn(before: &[u8], after: &[u8]) -> u64`, over the bytes around the field |
    ///
    /// ```
    /// xtce_codegen::Builder::new().algorithm("TimeBinaryDecoder", "crate::time::decode");
    /// ```
    pub fn algorithm(mut self, name: impl Into<String>, function: impl Into<String>) -> Self {
        self.options.algorithms.insert(name.into(), function.into());
        self
    }

    /// Ignores XTCE's `bitOrder`, as Yamcs does, for databases that mean only little-endian by it.
    ///
    /// ```
    /// xtce_codegen::Builder::new().ignore_bit_order(true);
    /// ```
    pub fn ignore_bit_order(mut self, ignore: bool) -> Self {
        self.options.ignore_bit_order = ignore;
        self
    }

    /// Reads an argument's calibrator as going from the engineering value to the raw one, as Yamcs
    /// does. By the schema it goes the other way.
    ///
    /// ```
    /// xtce_codegen::Builder::new().reverse_argument_calibrators(true);
    /// ```
    pub fn reverse_argument_calibrators(mut self, reverse: bool) -> Self {
        self.options.reverse_argument_calibrators = reverse;
        self
    }

    /// Where generated code finds the runtime, if that is not `::xtce_runtime`.
    ///
    /// ```
    /// xtce_codegen::Builder::new().runtime_path("crate::support::runtime");
    /// ```
    pub fn runtime_path(mut self, path: impl Into<String>) -> Self {
        self.options.runtime_path = Some(path.into());
        self
    }

    /// Returns the source and the warnings. It writes nothing, and tells Cargo nothing.
    ///
    /// # Errors
    /// With every fault that keeps a selected container from being laid out.
    pub fn generate(&self) -> Result<Generated, Error> {
        let compiled = compile::compile(&self.options)?;
        let source = emit::source(&compiled.model, &compiled.layout, &self.options);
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
