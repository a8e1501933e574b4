//! The `Builder`'s options, as every subcommand takes them.

use std::path::PathBuf;

use crate::macros::{CHECKS, parse_check};
use crate::source::number;
use crate::{Builder, Check};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Files, or folders whose .xml and .xtce files are read at any depth
    #[arg(value_name = "PATH", required = true)]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    database: Database,
    #[command(flatten)]
    code: Code,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading the database")]
struct Database {
    /// Give a value to a SEDS ${NAME} or ${PACKAGE/NAME}
    #[arg(short = 'D', long, value_name = "NAME=VALUE", value_parser = pair)]
    define: Vec<(String, String)>,
    /// Take only the containers and commands whose qualified names match, and what they need
    #[arg(long, value_name = "GLOB")]
    include: Vec<String>,
    /// Leave out the containers and commands whose qualified names match, and their faults
    #[arg(long, value_name = "GLOB")]
    exclude: Vec<String>,
    /// Make every warning an error
    #[arg(long)]
    deny_warnings: bool,
    /// Say that an entry, plus an offset, is the packet's length; the offset is 7 in a space packet
    #[arg(long, value_name = "ENTRY=OFFSET", value_parser = length)]
    packet_length: Vec<(String, i32)>,
    /// Say that an entry holds a check, such as CRC16_CCITT or 'crc(width = 8, polynomial = 7)'
    #[arg(long, value_name = "ENTRY=CHECK", value_parser = check)]
    check_field: Vec<(String, Check)>,
    /// End a container, and all that derive from it, with a check that the database does not list
    #[arg(long, value_name = "CONTAINER=CHECK", value_parser = check)]
    append_check: Vec<(String, Check)>,
    /// The value that a SEDS CHECKSUM_LONGITUDINAL starts from; 0xFF in cFS
    #[arg(long, value_name = "BYTE", value_parser = byte, default_value_t = 0)]
    checksum_seed: u8,
    /// Name the Rust function behind an XTCE custom algorithm
    #[arg(long, value_name = "NAME=FUNCTION", value_parser = pair)]
    algorithm: Vec<(String, String)>,
    /// Ignore XTCE's bitOrder, as Yamcs does
    #[arg(long)]
    ignore_bit_order: bool,
    /// Read an argument's calibrator as going from the engineering value to the raw one, as Yamcs does
    #[arg(long)]
    reverse_argument_calibrators: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Shaping the code")]
struct Code {
    /// Choose the Rust name of an item, by its qualified name
    #[arg(long, value_name = "QUALIFIED=NAME", value_parser = pair)]
    rename: Vec<(String, String)>,
    /// Put an attribute on each type whose qualified name matches
    #[arg(long, value_name = "GLOB=ATTRIBUTE", value_parser = pair)]
    type_attribute: Vec<(String, String)>,
    /// Generate reflection
    #[arg(long)]
    reflection: bool,
    /// Generate XTCE's alarms, command safety, algorithms, streams, messages and services
    #[arg(long)]
    operations: bool,
    /// Generate SEDS interfaces and components, and the topics of cFS
    #[arg(long)]
    components: bool,
    /// Derive serde's Serialize and Deserialize
    #[arg(long)]
    serde: bool,
    /// Derive defmt::Format
    #[arg(long)]
    defmt: bool,
    /// Keep long runs of entries name_0, name_1, … as fields, in place of one array
    #[arg(long)]
    no_numbered_arrays: bool,
    /// Where generated code finds the runtime, if that is not ::xtce_runtime
    #[arg(long, value_name = "PATH")]
    runtime_path: Option<String>,
}

impl Arguments {
    pub(super) fn builder(self) -> Builder {
        let Self { inputs, database, code } = self;
        let mut builder = Builder::new()
            .deny_warnings(database.deny_warnings)
            .checksum_seed(database.checksum_seed)
            .ignore_bit_order(database.ignore_bit_order)
            .reverse_argument_calibrators(database.reverse_argument_calibrators)
            .reflection(code.reflection)
            .operations(code.operations)
            .components(code.components)
            .serde(code.serde)
            .defmt(code.defmt)
            .numbered_arrays(!code.no_numbered_arrays);
        builder = inputs.into_iter().fold(builder, Builder::input);
        builder = database.include.into_iter().fold(builder, Builder::include);
        builder = database.exclude.into_iter().fold(builder, Builder::exclude);
        builder = code.runtime_path.into_iter().fold(builder, Builder::runtime_path);
        builder = each(builder, database.define, Builder::define);
        builder = each(builder, database.packet_length, Builder::packet_length);
        builder = each(builder, database.check_field, Builder::check_field);
        builder = each(builder, database.append_check, Builder::append_check);
        builder = each(builder, database.algorithm, Builder::algorithm);
        builder = each(builder, code.rename, Builder::rename);
        each(builder, code.type_attribute, Builder::type_attribute)
    }
}

fn each<T>(builder: Builder, pairs: Vec<(String, T)>, apply: fn(Builder, String, T) -> Builder) -> Builder {
    pairs.into_iter().fold(builder, |builder, (name, value)| apply(builder, name, value))
}

/// Split at the first `=`, since a value may have more.
fn pair(text: &str) -> Result<(String, String), String> {
    match text.split_once('=') {
        Some((name, value)) if !name.trim().is_empty() => Ok((name.trim().to_owned(), value.to_owned())),
        _ => Err("write a name, `=` and a value".into()),
    }
}

fn length(text: &str) -> Result<(String, i32), String> {
    let (entry, offset) = pair(text)?;
    let number = number::integer(&offset).and_then(|number| number.try_into().ok());
    Ok((entry, number.ok_or(format!("`{offset}` is not an integer of 32 bits"))?))
}

fn check(text: &str) -> Result<(String, Check), String> {
    let (name, check) = pair(text)?;
    let parsed = syn::parse_str(&check).ok().and_then(|expression| parse_check(&expression));
    Ok((name, parsed.ok_or(format!("`{check}` is not {CHECKS}"))?))
}

fn byte(text: &str) -> Result<u8, String> {
    number::integer(text).and_then(|number| number.try_into().ok()).ok_or("it is not from 0 to 255".into())
}
