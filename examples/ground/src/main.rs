//! Prints a capture, using only the code generated from the database that `build.rs` compiled.

mod capture;
mod output;
mod watch;

use std::fs::File;
use std::io::{self, BufReader, BufWriter, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use xtce_runtime::reflect::{Container, ContainerKind, Packet};

use capture::{Capture, Progress};
use output::{Csv, Human, Json, Output};
use watch::Watch;

mod mission {
    include!(concat!(env!("OUT_DIR"), "/mission.rs"));
}

/// Prints each packet of a capture.
///
/// The database is chosen when this is built: set XTCE_DATABASE to its files or folders, and
/// XTCE_OPERATIONS=1 to see its alarms and derived parameters.
#[derive(Parser)]
#[command(name = "ground")]
struct Arguments {
    /// The container to unpack as: a qualified name, or a bare one that is unique
    #[arg(long, value_name = "NAME")]
    start: Option<String>,
    /// Read one packet a line, in hexadecimal
    #[arg(long)]
    hex: bool,
    /// Print one line of JSON for each packet
    #[arg(long)]
    json: bool,
    /// Print the packets of one container as CSV, and no others
    #[arg(long, value_name = "NAME", conflicts_with_all = ["json", "repack"])]
    csv: Option<String>,
    /// Pack each packet again, and print the bytes
    #[arg(long)]
    repack: bool,
    /// Reject a packet with a value outside its range or enumeration
    #[arg(long)]
    strict: bool,
    /// Read a packet even if its length or check is wrong
    #[arg(long)]
    lenient: bool,
    /// CCSDS space packets end to end; `-` is standard input; none is the example's own capture
    file: Option<PathBuf>,
}

fn main() -> ExitCode {
    match run(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("ground: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> io::Result<()> {
    let start = arguments.start.as_deref().map_or_else(default_start, find).map_err(io::Error::other)?;
    let mut output: Box<dyn Output> = match &arguments.csv {
        Some(name) => Box::new(Csv::new(find(name).map_err(io::Error::other)?.qualified_name())),
        None if arguments.json => Box::new(Json),
        None => Box::new(Human::new(wants_colour())),
    };
    let (input, size) = open(arguments.file.as_deref())?;
    let mut capture = Capture::new(BufReader::with_capacity(1 << 16, input), arguments.hex);
    let mut progress = Progress::new(size);
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let (mut text, mut repacked) = (String::new(), Vec::new());
    let mut watch = Watch::new();
    while let Some(bytes) = capture.next()? {
        let mut outcome = Ok(());
        let mut print = |packet: &Packet<'_>| {
            outcome = if arguments.strict {
                packet.value.validate().map_err(|error| error.to_string())
            } else {
                Ok(())
            };
            if outcome.is_ok() {
                output.packet(
                    &mut text,
                    packet,
                    &watch.findings(packet),
                    arguments.repack.then(|| repack(packet, &mut repacked)),
                );
            }
        };
        let unpacked = bytes.and_then(|bytes| {
            let unpack = if arguments.lenient { Container::unpack_lenient } else { Container::unpack_prefix };
            unpack(start, bytes, &mut print).map_err(|error| error.to_string())
        });
        if let Err(error) = unpacked.and(outcome) {
            output.error(&mut text, &error);
        }
        out.write_all(text.as_bytes())?;
        text.clear();
        // A live source may now keep us waiting.
        if capture.is_drained() {
            out.flush()?;
        }
        progress.show(capture.position());
    }
    drop(progress);
    output.finish(&mut text);
    out.write_all(text.as_bytes())?;
    out.flush()
}

fn wants_colour() -> bool {
    io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

fn repack<'b>(packet: &Packet<'_>, buffer: &'b mut Vec<u8>) -> Result<&'b [u8], String> {
    let packet = packet.value.as_pack().ok_or("it can only be unpacked")?;
    buffer.resize(packet.packed_len(), 0);
    packet.pack(buffer).map(|len| &buffer[..len]).map_err(|error| error.to_string())
}

/// The input, and its size if it is a file.
fn open(path: Option<&Path>) -> io::Result<(Box<dyn Read>, Option<u64>)> {
    match path {
        None => Ok((Box::new(&include_bytes!("../db/capture.bin")[..]), None)),
        Some(path) if path == Path::new("-") => Ok((Box::new(io::stdin().lock()), None)),
        Some(path) => {
            let unreadable = |reason: &dyn std::fmt::Display| {
                io::Error::other(format!("cannot read {}: {reason}", path.display()))
            };
            let file = File::open(path).map_err(|error| unreadable(&error))?;
            let metadata = file.metadata()?;
            if metadata.is_dir() {
                return Err(unreadable(&"it is a folder"));
            }
            Ok((Box::new(file), metadata.is_file().then_some(metadata.len())))
        }
    }
}

/// In a capture of cFS, each packet's message id says what it is.
#[cfg(message_ids)]
#[allow(clippy::unnecessary_wraps)]
fn default_start() -> Result<&'static Container, String> {
    Ok(&mission::topics::MESSAGES)
}

#[cfg(not(message_ids))]
fn default_start() -> Result<&'static Container, String> {
    let roots = mission::CONTAINERS.iter().filter(|container| container.kind() == ContainerKind::Root);
    only(roots.collect(), "no container is a root", "several containers are roots")
}

fn find(name: &str) -> Result<&'static Container, String> {
    if let Some(container) = mission::find_container(name) {
        return Ok(container);
    }
    let is_named = |container: &&Container| container.qualified_name().rsplit('/').next() == Some(name);
    let mut found: Vec<_> = mission::CONTAINERS.iter().filter(is_named).collect();
    if found.iter().any(|container| container.kind() != ContainerKind::Command) {
        found.retain(|container| container.kind() != ContainerKind::Command);
    }
    only(found, &format!("no container or command is named `{name}`"), &format!("`{name}` is not unique"))
}

fn only(found: Vec<&'static Container>, none: &str, several: &str) -> Result<&'static Container, String> {
    let (problem, choices) = match found[..] {
        [only] => return Ok(only),
        [] => (none, mission::CONTAINERS.iter().collect()),
        _ => (several, found),
    };
    let listed: String = choices
        .iter()
        .take(20)
        .map(|container| format!("\n  {}", output::printable(container.qualified_name())))
        .collect();
    let more =
        if choices.len() > 20 { format!("\n  and {} more", choices.len() - 20) } else { String::new() };
    Err(format!("{problem}; choose one by its qualified name, as in `--start NAME`:{listed}{more}"))
}
