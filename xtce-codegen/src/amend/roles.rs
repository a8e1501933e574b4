//! Adds what only the user can say: which entries are the packet's length and its checks.

use std::collections::HashMap;
use std::rc::Rc;

use crate::check::Check;
use crate::diagnostic::{Code, Faults};
use crate::model::{
    Add, Calibrator, Coverage, Entry, EntryId, Model, Named, RecordId, RecordKind, Role, Scalar, Type,
    Visibility,
};
use crate::options::{Options, matches};

pub(crate) fn apply(model: &mut Model, options: &Options, faults: &mut Faults) {
    for (name, offset) in &options.packet_lengths {
        let role = Role::Length(Calibrator::linear(1.0, *offset as f64));
        assign(model, "packet_length", name, &role, options, faults);
    }
    for (name, check) in &options.check_fields {
        assign(model, "check_field", name, &Role::Check(Coverage::of_packet(*check)), options, faults);
    }
    let mut appended: HashMap<RecordId, Vec<Check>> = HashMap::new();
    for (pattern, check) in &options.appended_checks {
        for record in topmost_matches(model, pattern, options, faults) {
            append_check(model, record, *check);
            appended.entry(record).or_default().push(*check);
        }
    }
    warn_of_repeats(model, &appended, faults);
}

/// The packets that match while none of their bases does, since a trailer is inherited.
fn topmost_matches(model: &Model, pattern: &str, options: &Options, faults: &mut Faults) -> Vec<RecordId> {
    let is_match = |&record: &RecordId| {
        model[record].kind != RecordKind::Aggregate && is_named(&model[record].named, pattern)
    };
    let is_topmost = |&record: &RecordId| model.lineage(record).into_iter().find(is_match) == Some(record);
    let topmost: Vec<_> = model.record_ids().filter(is_topmost).collect();
    if topmost.is_empty() {
        let message = format!("`append_check` names `{pattern}`, which is no container or command");
        let names = model.records.iter().flat_map(|record| both_names(&record.named));
        faults
            .error(Code::BadOption, options.span_of("append_check", pattern), message)
            .suggest(pattern, names);
    }
    topmost
}

fn append_check(model: &mut Model, record: RecordId, check: Check) {
    let owner = &model[record].named;
    let name = check.field_name();
    let named = Named::new(name, format!("{}/{name}", owner.qualified), owner.span);
    let ty = Type::Scalar(Rc::new(Scalar::unsigned(check.width().next_multiple_of(8))));
    let entry = model.add(Entry { role: Role::Check(Coverage::of_packet(check)), ..Entry::new(named, ty) });
    model[record].trailer.push(entry);
}

/// Two patterns that overlap would make each packet longer, unnoticed.
fn warn_of_repeats(model: &Model, appended: &HashMap<RecordId, Vec<Check>>, faults: &mut Faults) {
    for record in model.record_ids() {
        let Some(own) = appended.get(&record) else { continue };
        let all: Vec<_> =
            model.lineage(record).iter().filter_map(|base| appended.get(base)).flatten().collect();
        if own.iter().any(|check| all.iter().filter(|&&other| other == check).count() > 1) {
            let named = &model[record].named;
            let message =
                format!("`append_check` ends `{}` with the same check more than once", named.qualified);
            faults
                .warning(Code::BadOption, named.span, message)
                .help("a container inherits the check of its base");
        }
    }
}

fn both_names(named: &Named) -> [&str; 2] {
    [&named.name, &named.qualified]
}

fn is_named(named: &Named, pattern: &str) -> bool {
    matches(pattern, &named.name) || matches(pattern, &named.qualified)
}

fn assign(
    model: &mut Model,
    option: &'static str,
    pattern: &str,
    role: &Role,
    options: &Options,
    faults: &mut Faults,
) {
    let found: Vec<_> =
        (0..model.entries.len()).map(EntryId).flat_map(|entry| find(model, entry, pattern)).collect();
    if found.is_empty() {
        let message = format!("`{option}` names `{pattern}`, which is an entry of no container");
        let names = model.entries.iter().flat_map(|entry| both_names(&entry.named));
        faults.error(Code::BadOption, options.span_of(option, pattern), message).suggest(pattern, names);
    }
    for entry in found {
        model[entry].role = role.clone();
        model[entry].visibility = Visibility::Named;
    }
}

/// The entry itself if `pattern` names it, or the member that `pattern` goes on to name.
fn find(model: &Model, entry: EntryId, pattern: &str) -> Vec<EntryId> {
    let named = &model[entry].named;
    let Type::Record(record) = model[entry].ty else {
        return if is_named(named, pattern) { vec![entry] } else { Vec::new() };
    };
    let mut found = Vec::new();
    for (at, _) in pattern.match_indices(['.', '/']) {
        let rest = &pattern[at + 1..];
        if !rest.starts_with('*') && is_named(named, &pattern[..at]) {
            for &member in &model[record].entries {
                found.extend(find(model, member, rest));
            }
        }
    }
    found
}
