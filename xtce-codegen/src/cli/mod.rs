//! The `xtce-codegen` command. This is no part of the library's API.

mod check;
mod generate;
mod layout;
mod options;

use std::fmt::Display;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use crate::diagnostic::{Diagnostic, printable};
use check::Format;
use options::Arguments;

/// Generates Rust from XTCE databases and CCSDS SEDS data sheets.
#[derive(Parser)]
#[command(name = "xtce-codegen", version, after_help = EXIT_CODES)]
enum Command {
    /// Prints every diagnostic, the quiet ones too, and counts what would be generated
    Check {
        /// Print one JSON object
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        arguments: Arguments,
    },
    /// Writes the Rust source to a file
    Generate {
        /// The file to write; `-` is standard output
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
        /// Write nothing, and fail if the file is not what would be written
        #[arg(long)]
        check: bool,
        #[command(flatten)]
        arguments: Arguments,
    },
    /// Draws a packet as a bit diagram, with a table of its entries
    Layout {
        /// A container or command: a qualified name, or a bare one that is unique
        #[arg(long, value_name = "NAME")]
        container: String,
        #[command(flatten)]
        arguments: Arguments,
    },
}

const EXIT_CODES: &str = "Exit codes: 0 for success, 1 for an error or a stale file, 2 for wrong usage.";

/// Why a command failed, for standard error. It is empty if the command's own output says.
struct Failure(String);

impl Failure {
    /// Each line is made safe to print.
    fn new(message: impl Display) -> Self {
        Self(message.to_string().lines().map(printable).collect::<Vec<_>>().join("\n"))
    }
}

/// Runs the command that the process's arguments give.
#[must_use]
pub fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Check { json: true, arguments } => check::run(&arguments.builder, Format::Json),
        Command::Check { json: false, arguments } => check::run(&arguments.builder, Format::Text),
        Command::Generate { output, check: true, arguments } => {
            generate::check_current(&arguments.builder, &output)
        }
        Command::Generate { output, check: false, arguments } => generate::run(&arguments.builder, &output),
        Command::Layout { container, arguments } => layout::run(&arguments.builder, &container),
    };
    let Err(Failure(message)) = result else { return ExitCode::SUCCESS };
    if !message.is_empty() {
        tell(format_args!("error: {message}"));
    }
    ExitCode::FAILURE
}

/// Writes to standard output. A reader that has left has seen what it wanted, which is no failure.
fn print(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::new(format_args!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes to standard error, where a failure has nowhere to be reported.
fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Tells the first warning of each kind.
fn warn(diagnostics: &[Diagnostic]) {
    for warning in Diagnostic::sum_up(diagnostics) {
        tell(format_args!("{warning}\n"));
    }
}

/// A count and its noun.
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
