//! `check`: every diagnostic, and a count of what would be generated.

use std::path::Path;

use serde_json::{Map, Value, json};

use super::{Failure, counted, print};
use crate::compile::Compiled;
use crate::model::RecordKind;
use crate::options::Options;
use crate::{Builder, Diagnostic, Severity, compile};

/// Counts, each with its noun in the singular.
type Tally = Vec<(usize, &'static str)>;

const SEVERITIES: [Severity; 3] = [Severity::Error, Severity::Warning, Severity::Note];

pub(super) enum Format {
    Text,
    Json,
}

pub(super) fn run(builder: &Builder, format: Format) -> Result<(), Failure> {
    let options = match builder.options(Path::new("")) {
        Ok(options) => Options { audit: true, ..options },
        Err(error) => return report(error.diagnostics(), None, format),
    };
    let compiled = compile::analyse(&options);
    let generated = if compiled.has_errors() { None } else { Some(generated(&compiled)) };
    report(&compiled.diagnostics, generated.as_ref(), format)
}

/// `generated` is `None` after an error.
fn report(diagnostics: &[Diagnostic], generated: Option<&Tally>, format: Format) -> Result<(), Failure> {
    let count = |severity| diagnostics.iter().filter(|diagnostic| diagnostic.severity() == severity).count();
    let found: Tally = SEVERITIES.iter().map(|&severity| (count(severity), severity.as_str())).collect();
    let report = match format {
        Format::Text => text_report(diagnostics, &found, generated),
        Format::Json => json_report(diagnostics, &found, generated),
    };
    print(&report)?;
    // The report has already said what the errors are.
    if generated.is_none() { Err(Failure::new("")) } else { Ok(()) }
}

fn generated(Compiled { model, layout, .. }: &Compiled) -> Tally {
    let records = |kind| layout.generated().filter(|plan| model[plan.record].kind == kind).count();
    let messages = model.transport.messages.iter().zip(&layout.transport.matchers);
    let messages = messages.filter(|(message, matcher)| message.module.is_some() && matcher.is_some());
    vec![
        (records(RecordKind::Container), "container"),
        (records(RecordKind::Command), "command"),
        (records(RecordKind::Aggregate), "aggregate"),
        (layout.enum_ranges.len(), "enumeration"),
        (layout.families.len(), "dispatch enum"),
        (model.transport.streams.len(), "stream"),
        (messages.count(), "message"),
        (model.transport.services.len(), "service"),
        (layout.operations.as_ref().map_or(0, |operations| operations.algorithms.len()), "algorithm"),
        (layout.components.interfaces.len(), "interface"),
        (layout.components.components.len(), "component"),
    ]
}

fn text_report(diagnostics: &[Diagnostic], found: &Tally, generated: Option<&Tally>) -> String {
    let words = |&(count, noun): &(usize, &str)| counted(count, noun);
    let generated: Vec<_> =
        generated.into_iter().flatten().filter(|(count, _)| *count > 0).map(words).collect();
    let generated = if generated.is_empty() { "nothing".into() } else { generated.join(", ") };
    let found: Vec<_> = found.iter().map(words).collect();
    let diagnostics: String = diagnostics.iter().map(|diagnostic| format!("{diagnostic}\n\n")).collect();
    format!("{diagnostics}found {}\nwould generate {generated}\n", found.join(", "))
}

fn json_report(diagnostics: &[Diagnostic], found: &Tally, generated: Option<&Tally>) -> String {
    let object = |tally: &Tally| -> Map<String, Value> {
        tally.iter().map(|&(count, noun)| (format!("{}s", noun.replace(' ', "_")), count.into())).collect()
    };
    let describe = |diagnostic: &Diagnostic| {
        let location = diagnostic.location();
        json!({
            "severity": diagnostic.severity().as_str(),
            "code": diagnostic.code(),
            "message": diagnostic.message(),
            "help": diagnostic.help(),
            "file": location.map(|at| at.file.to_string_lossy()),
            "line": location.map(|at| at.line),
            "column": location.map(|at| at.column),
        })
    };
    let diagnostics: Vec<_> = diagnostics.iter().map(describe).collect();
    let report =
        json!({ "diagnostics": diagnostics, "found": object(found), "generated": generated.map(object) });
    format!("{report}\n")
}
