//! `layout`: one packet as a bit diagram and a table.

use std::path::Path;

use super::{Failure, print, warn};
use crate::compile::Compiled;
use crate::describe::diagram;
use crate::diagnostic::{nearest, printable};
use crate::layout::Plan;
use crate::model::{Model, Record, RecordId, RecordKind};
use crate::{Builder, compile};

/// Includes that are shaped like a diamond could stand for millions of entries.
const MOST_NESTED_ENTRIES: usize = 4096;

/// The names that a message offers to choose from.
const MOST_LISTED: usize = 20;

pub(super) fn run(builder: &Builder, name: &str) -> Result<(), Failure> {
    let options = builder.options(Path::new("")).map_err(Failure::new)?;
    let Compiled { model, layout, diagnostics, .. } = compile::compile(&options).map_err(Failure::new)?;
    // A drawing may rest on a doubtful reading.
    warn(&diagnostics);
    let id = find(&model, name)?;
    let left_out = |why: &str| Failure::new(format_args!("`{}` is left out{why}", model[id].named.qualified));
    let plan = layout.plan(id).ok_or_else(|| left_out(""))?;
    if let Some(why) = &plan.unavailable {
        return Err(left_out(&format!(": {}\nhelp: {}", why.reason, why.help)));
    }
    let entries = layout.outline(plan, MOST_NESTED_ENTRIES);
    let mut sections = vec![heading(&model, plan)];
    if !entries.is_empty() {
        sections.extend([diagram::diagram(&entries, plan.bits), aligned(&diagram::table(&model, &entries))]);
    }
    let lines = |section: &Vec<String>| section.iter().map(|line| printable(line) + "\n").collect::<String>();
    print(&sections.iter().map(lines).collect::<Vec<_>>().join("\n"))
}

/// A qualified name wins over a bare one, and a container over a command.
fn find(model: &Model, name: &str) -> Result<RecordId, Failure> {
    let is_packet = |&id: &RecordId| model[id].kind != RecordKind::Aggregate && !model[id].is_detached;
    let packets: Vec<_> = model.record_ids().filter(is_packet).collect();
    let precedence = |record: &Record| (record.named.qualified != name, record.kind == RecordKind::Command);
    let mut found = packets.clone();
    found.retain(|&id| model[id].named.qualified == name || model[id].named.name == name);
    let best = found.iter().map(|&id| precedence(&model[id])).min();
    found.retain(|&id| Some(precedence(&model[id])) == best);
    // Of a command and a command container that share a name, the concrete one is meant.
    let Some(&id) = found.iter().min_by_key(|&&id| model[id].is_abstract) else {
        return Err(not_found(model, name, &packets));
    };
    let names = qualified_names(model, &found);
    if names.len() > 1 {
        return Err(with_choices(format!("`{name}` is not unique"), &names));
    }
    Ok(id)
}

fn not_found(model: &Model, name: &str, packets: &[RecordId]) -> Failure {
    let problem = format!("no container or command is named `{name}`");
    let names = packets.iter().flat_map(|&id| [&*model[id].named.name, &*model[id].named.qualified]);
    match nearest(name, names) {
        Some(near) => Failure::new(format_args!("{problem}; did you mean `{near}`?")),
        None => with_choices(problem, &qualified_names(model, packets)),
    }
}

/// Sorted, and each only once.
fn qualified_names<'m>(model: &'m Model, records: &[RecordId]) -> Vec<&'m str> {
    let mut names: Vec<_> = records.iter().map(|&id| model[id].named.qualified.as_str()).collect();
    names.sort_unstable();
    names.dedup();
    names
}

fn with_choices(problem: String, choices: &[&str]) -> Failure {
    let mut message = if choices.is_empty() { problem } else { problem + "; choose one of" };
    message.extend(choices.iter().take(MOST_LISTED).map(|choice| format!("\n  {choice}")));
    if choices.len() > MOST_LISTED {
        message += &format!("\n  and {} more", choices.len() - MOST_LISTED);
    }
    Failure::new(message)
}

fn heading(model: &Model, plan: &Plan) -> Vec<String> {
    let record = &model[plan.record];
    let mut lines = vec![format!("{}{}", record.named.qualified, diagram::summary(model, plan))];
    if let Some(base) = record.base {
        let identity = diagram::identity(plan).map(|identity| format!(", where {identity}"));
        lines.push(format!("Extends {}{}.", model[base].named.qualified, identity.unwrap_or_default()));
    }
    lines
}

/// The first three columns are numbers.
fn aligned(rows: &[Vec<String>]) -> Vec<String> {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
    let cell = |(column, (text, &width)): (usize, (&String, &usize))| {
        let padding = " ".repeat(width - text.chars().count());
        if column < 3 { padding + text } else { text.clone() + &padding }
    };
    let line =
        |row: &Vec<String>| row.iter().zip(&widths).enumerate().map(cell).collect::<Vec<_>>().join("  ");
    rows.iter().map(|row| line(row).trim_end().to_owned()).collect()
}
