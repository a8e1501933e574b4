//! The `Builder`, through which a build script sets the options.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::path::Path;
use std::sync::Arc;

use crate::check::Check;
use crate::options::{Dialect, Options};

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
#[derive(Clone, Default)]
#[must_use = "a builder does nothing until `compile` or `generate`"]
pub struct Builder {
    /// The calls so far. They are kept, since they must take effect after the files of options.
    changes: Vec<Arc<Change>>,
}

type Change = dyn Fn(&mut Options) + Send + Sync + RefUnwindSafe;

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").field("options", &self.own_options()).finish()
    }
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
    pub fn input(self, path: impl AsRef<Path>) -> Self {
        let path = path.as_ref().to_owned();
        self.with(move |options| options.inputs.push(path.clone()))
    }

    /// Adds a file or a folder whose root space systems stand inside `system`, as Yamcs's `subLoaders`
    /// puts them. `system` is the qualified name of a space system in another input.
    ///
    /// ```
    /// xtce_codegen::Builder::new().input("db/craft.xml").input_under("/Craft", "db/radio.xml");
    /// ```
    pub fn input_under(self, system: impl Into<String>, path: impl AsRef<Path>) -> Self {
        let input = (system.into(), path.as_ref().to_owned());
        self.with(move |options| options.inputs_under.push(input.clone()))
    }

    /// Reads options from a TOML file, whose keys are the names of these methods and whose paths start
    /// from its own folder. The other calls add to it or override it, whether they come before or after.
    ///
    /// ```
    /// xtce_codegen::Builder::new().config("db/options.toml").reflection(false);
    /// ```
    pub fn config(self, path: impl AsRef<Path>) -> Self {
        let path = path.as_ref().to_owned();
        self.with(move |options| options.configs.push(path.clone()))
    }

    /// Reads the database as the tool at the other end of the link does. Both dialects may be given.
    ///
    /// ```
    /// use xtce_codegen::{Builder, Dialect};
    /// Builder::new().dialect(Dialect::Yamcs);
    /// ```
    pub fn dialect(self, dialect: Dialect) -> Self {
        self.with(move |options| {
            options.dialects.insert(dialect);
        })
    }

    /// Gives a value to a SEDS `${NAME}` or `${PACKAGE/NAME}`, in place of any that the files give.
    ///
    /// ```
    /// xtce_codegen::Builder::new().define("CFE_MISSION/CORE_API_MAX_PATH_LEN", 64);
    /// ```
    pub fn define(self, name: impl Into<String>, value: impl ToString) -> Self {
        let name = name.into();
        let value = value.to_string();
        self.with(move |options| {
            options.definitions.insert(name.clone(), value.clone());
        })
    }

    /// Generates only the containers and commands whose qualified names match some `include`, and
    /// what they need.
    ///
    /// ```
    /// xtce_codegen::Builder::new().include("/Sat/Power/*");
    /// ```
    pub fn include(self, glob: impl Into<String>) -> Self {
        let glob = glob.into();
        self.with(move |options| options.included.push(glob.clone()))
    }

    /// Leaves out the containers and commands whose qualified names match, and any faults in them.
    /// What derives from them or holds them is left out too, with a warning.
    ///
    /// ```
    /// xtce_codegen::Builder::new().exclude("/Sat/Debug*");
    /// ```
    pub fn exclude(self, glob: impl Into<String>) -> Self {
        let glob = glob.into();
        self.with(move |options| options.excluded.push(glob.clone()))
    }

    /// Leaves out each container, command, interface or component that has an error, with a warning
    /// in its place. What derives from it or holds it is left out too. An error in a file as a whole,
    /// or in an option, still stops the build.
    ///
    /// ```
    /// xtce_codegen::Builder::new().skip_faulty(true);
    /// ```
    pub fn skip_faulty(self, skip: bool) -> Self {
        self.with(move |options| options.skip_faulty = skip)
    }

    /// Chooses the Rust name of a module, type, field, label or constant, by its qualified name.
    /// That of an argument, member, SEDS entry or label is its owner's, a slash and its own.
    ///
    /// ```
    /// xtce_codegen::Builder::new().rename("/Sat/HK_PKT_1", "Housekeeping").rename("/Sat/V_B", "bus_voltage");
    /// ```
    pub fn rename(self, qualified_name: impl Into<String>, rust_name: impl Into<String>) -> Self {
        let qualified_name = qualified_name.into();
        let rust_name = rust_name.into();
        self.with(move |options| {
            options.renames.insert(qualified_name.clone(), rust_name.clone());
        })
    }

    /// Puts an attribute on each generated type whose qualified name matches. A `derive` passes
    /// over the standard traits that a type has already.
    ///
    /// ```
    /// xtce_codegen::Builder::new().type_attribute("/Sat/Mode", "#[derive(PartialOrd)]");
    /// ```
    pub fn type_attribute(self, glob: impl Into<String>, attribute: impl Into<String>) -> Self {
        let glob = glob.into();
        let attribute = attribute.into();
        self.with(move |options| options.type_attributes.push((glob.clone(), attribute.clone())))
    }

    /// Makes every warning an error.
    ///
    /// ```
    /// xtce_codegen::Builder::new().deny_warnings(true);
    /// ```
    pub fn deny_warnings(self, deny: bool) -> Self {
        self.with(move |options| options.deny_warnings = deny)
    }

    /// Implements `xtce_runtime::reflect::Reflect`, and adds `CONTAINERS` and `find_container`.
    ///
    /// ```
    /// xtce_codegen::Builder::new().reflection(true);
    /// ```
    pub fn reflection(self, generate: bool) -> Self {
        self.with(move |options| options.reflection = generate)
    }

    /// Also generates XTCE's alarms, command safety, algorithms, streams, messages and services.
    /// It needs the feature `operations`, of this crate and of `xtce-runtime`.
    ///
    /// ```
    /// xtce_codegen::Builder::new().operations(true);
    /// ```
    pub fn operations(self, generate: bool) -> Self {
        self.with(move |options| options.operations = generate)
    }

    /// Also generates SEDS interfaces and components, and the topics of cFS. It needs the
    /// feature `components`, of this crate and of `xtce-runtime`.
    ///
    /// ```
    /// xtce_codegen::Builder::new().components(true);
    /// ```
    pub fn components(self, generate: bool) -> Self {
        self.with(move |options| options.components = generate)
    }

    /// Derives `Serialize` for the generated types, and `Deserialize` for those that do not borrow.
    /// The code needs the feature `serde` of `xtce-runtime`.
    ///
    /// ```
    /// xtce_codegen::Builder::new().serde(true);
    /// ```
    pub fn serde(self, derive: bool) -> Self {
        self.with(move |options| options.serde = derive)
    }

    /// Derives `defmt::Format` for the generated types. The code needs the feature `defmt` of `xtce-runtime`.
    ///
    /// ```
    /// xtce_codegen::Builder::new().defmt(true);
    /// ```
    pub fn defmt(self, derive: bool) -> Self {
        self.with(move |options| options.defmt = derive)
    }

    /// Whether 32 or more adjacent entries `name_0`, `name_1`, … of one plain type become one
    /// array. They do unless this turns it off.
    ///
    /// ```
    /// xtce_codegen::Builder::new().numbered_arrays(false);
    /// ```
    pub fn numbered_arrays(self, merge: bool) -> Self {
        self.with(move |options| options.keep_numbered_entries = !merge)
    }

    /// Says which entry is the packet's length, so that `pack` computes it and `unpack` checks it.
    /// The packet's bytes are the entry's value plus `offset`, which is 7 in a CCSDS space packet.
    ///
    /// `entry` is a glob over the bare or qualified names of parameters, arguments and fixed
    /// values, and may go on to a member. That member is computed in the named entry alone: if other
    /// entries have the same type, it stays a plain field, whose value `pack` replaces.
    ///
    /// ```
    /// xtce_codegen::Builder::new().packet_length("PKT_LEN", 7).packet_length("Header.length", 7);
    /// ```
    pub fn packet_length(self, entry: impl Into<String>, offset: i32) -> Self {
        let entry = entry.into();
        self.with(move |options| options.packet_lengths.push((entry.clone(), offset.into())))
    }

    /// Says that an entry holds a check over the rest of the packet. `entry` is as for
    /// [`packet_length`](Self::packet_length).
    ///
    /// ```
    /// use xtce_codegen::{Builder, Check};
    /// Builder::new().check_field("PKT_CRC", Check::CRC16_CCITT);
    /// ```
    pub fn check_field(self, entry: impl Into<String>, check: Check) -> Self {
        let entry = entry.into();
        self.with(move |options| options.check_fields.push((entry.clone(), check)))
    }

    /// Says that the sender fills in a fixed value or an assigned argument, as Yamcs does a command's
    /// sequence count. It becomes a field, with the database's value as its default. `entry` is as for
    /// [`packet_length`](Self::packet_length).
    ///
    /// ```
    /// xtce_codegen::Builder::new().placeholder("ccsds-seq");
    /// ```
    pub fn placeholder(self, entry: impl Into<String>) -> Self {
        let entry = entry.into();
        self.with(move |options| options.placeholders.push(entry.clone()))
    }

    /// Ends a container or command, and all that derive from it, with a check that the database
    /// does not list, as PUS does. `container` is a glob over bare or qualified names.
    ///
    /// ```
    /// use xtce_codegen::{Builder, Check};
    /// Builder::new().append_check("/Sat/Telecommand", Check::CRC16_CCITT);
    /// ```
    pub fn append_check(self, container: impl Into<String>, check: Check) -> Self {
        let container = container.into();
        self.with(move |options| options.appended_checks.push((container.clone(), check)))
    }

    /// The value that a SEDS `CHECKSUM_LONGITUDINAL` starts from: 0 by the standard, but 0xFF in cFS.
    ///
    /// ```
    /// xtce_codegen::Builder::new().checksum_seed(0xff);
    /// ```
    pub fn checksum_seed(self, seed: u8) -> Self {
        self.with(move |options| options.checksum_seed = seed)
    }

    /// Names the Rust function behind an XTCE custom algorithm. Its signature depends on where the
    /// algorithm stands; `V` is `i64`, `f64` or `&[u8]`, as the field's type is an integer, a float
    /// or time, or anything else.
    ///
    /// `name` is the algorithm's bare or qualified name. The algorithms of a binary encoding can also be
    /// named through their type, as `/Sat/Blob/decoder` and `/Sat/Blob/encoder`. Such a name wins, and
    /// works even if the database has no algorithm there.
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
    pub fn algorithm(self, name: impl Into<String>, function: impl Into<String>) -> Self {
        let name = name.into();
        let function = function.into();
        self.with(move |options| {
            options.algorithms.insert(name.clone(), function.clone());
        })
    }

    /// Ignores XTCE's `bitOrder`, as Yamcs does, for databases that mean only little-endian by it.
    ///
    /// ```
    /// xtce_codegen::Builder::new().ignore_bit_order(true);
    /// ```
    pub fn ignore_bit_order(self, ignore: bool) -> Self {
        self.with(move |options| options.ignore_bit_order = ignore)
    }

    /// Reads an argument's calibrator as going from the engineering value to the raw one, as Yamcs
    /// does. By the schema it goes the other way.
    ///
    /// ```
    /// xtce_codegen::Builder::new().reverse_argument_calibrators(true);
    /// ```
    pub fn reverse_argument_calibrators(self, reverse: bool) -> Self {
        self.with(move |options| options.reverse_argument_calibrators = reverse)
    }

    /// Where generated code finds the runtime, if that is not `::xtce_runtime`.
    ///
    /// ```
    /// xtce_codegen::Builder::new().runtime_path("crate::support::runtime");
    /// ```
    pub fn runtime_path(self, path: impl Into<String>) -> Self {
        let path = path.into();
        self.with(move |options| options.runtime_path = Some(path.clone()))
    }

    fn with(mut self, change: impl Fn(&mut Options) + Send + Sync + RefUnwindSafe + 'static) -> Self {
        self.changes.push(Arc::new(change));
        self
    }

    /// What the calls say, without the files of options.
    pub(crate) fn own_options(&self) -> Options {
        let mut options = Options::default();
        self.apply_to(&mut options);
        options
    }

    pub(crate) fn apply_to(&self, options: &mut Options) {
        for change in &self.changes {
            change(options);
        }
    }
}
