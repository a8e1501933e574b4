//! Adds what only the user can say: which entries are the packet's length, its checks and placeholders.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::target::{self, Path, is_named};
use crate::check::Check;
use crate::diagnostic::{Code, Faults};
use crate::model::{
    Add, Calibrator, Coverage, Entry, Model, Named, RecordId, RecordKind, Role, Scalar, Type, Visibility,
};
use crate::options::Options;

pub(crate) fn apply(model: &mut Model, options: &Options, faults: &mut Faults) {
    for name in &options.placeholders {
        make_placeholders(model, name, options, faults);
    }
    for (offset, paths) in named_alike(model, "packet_length", &options.packet_lengths, options, faults) {
        assign(model, paths, &Role::Length(Calibrator::linear(1.0, offset as f64)), faults);
    }
    for (check, paths) in named_alike(model, "check_field", &options.check_fields, options, faults) {
        assign(model, paths, &Role::Check(Coverage::of_packet(check)), faults);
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
    if topmost.is_empty() && !options.skipped.has(pattern) {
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

/// What an option names. It is an error if that is nothing.
fn named_by(
    model: &Model,
    option: &'static str,
    pattern: &str,
    options: &Options,
    faults: &mut Faults,
) -> Vec<Path> {
    let found = target::find(model, pattern);
    if found.is_empty() && !options.skipped.has(pattern) {
        let message = format!("`{option}` names `{pattern}`, which is an entry of no container");
        let names = model.entries.iter().flat_map(|entry| both_names(&entry.named));
        faults.error(Code::BadOption, options.span_of(option, pattern), message).suggest(pattern, names);
    }
    found
}

/// For each value that an option is given, all that it is given for. Of two uses for one entry, the later counts.
fn named_alike<T: Copy + PartialEq>(
    model: &Model,
    option: &'static str,
    uses: &[(String, T)],
    options: &Options,
    faults: &mut Faults,
) -> Vec<(T, BTreeSet<Path>)> {
    let mut alike: Vec<(T, BTreeSet<Path>)> = Vec::new();
    for (pattern, value) in uses {
        let found = BTreeSet::from_iter(named_by(model, option, pattern, options, faults));
        for (_, earlier) in &mut alike {
            earlier.retain(|path| !found.contains(path));
        }
        match alike.iter_mut().find(|(other, _)| other == value) {
            Some((_, paths)) => paths.extend(found),
            None => alike.push((*value, found)),
        }
    }
    alike
}

fn assign(model: &mut Model, paths: BTreeSet<Path>, role: &Role, faults: &mut Faults) {
    for path in target::shortened(model, paths) {
        let entry = &mut model[path[path.len() - 1]];
        // A fixed value has no field, and a struct has the same fields wherever it is used.
        if path.len() == 1 || matches!(entry.role, Role::Fixed(_)) {
            if path.len() > 1 {
                warn_of_every_use(&entry.named, faults);
            }
            entry.role = role.clone();
            entry.visibility = Visibility::Named;
        } else {
            model[path[0]].member_roles.push((path[1..].to_vec(), role.clone()));
        }
    }
}

fn warn_of_every_use(fixed: &Named, faults: &mut Faults) {
    let message = format!(
        "an option names `{}` in one entry, but changes it in every use of its type",
        fixed.qualified
    );
    faults
        .warning(Code::BadOption, fixed.span, message)
        .help("a fixed value cannot be a field in one place alone");
}

fn make_placeholders(model: &mut Model, pattern: &str, options: &Options, faults: &mut Faults) {
    let mut paths = BTreeSet::from_iter(named_by(model, "placeholder", pattern, options, faults));
    if paths.is_empty() {
        return;
    }
    let span = options.span_of("placeholder", pattern);
    paths.retain(|path| has_stated_value(model, path));
    if paths.is_empty() {
        let message = format!(
            "`placeholder` names `{pattern}`, which is neither a fixed value nor an assigned argument"
        );
        faults.warning(Code::BadOption, span, message);
    }
    for path in target::shortened(model, paths) {
        let entry = &mut model[path[path.len() - 1]];
        match &entry.role {
            Role::Fixed(value) => {
                if path.len() > 1 {
                    warn_of_every_use(&entry.named, faults);
                }
                entry.initial = Some(value.clone());
                entry.role = Role::Placeholder;
                entry.visibility = Visibility::Named;
            }
            _ if path.len() == 1 => entry.role = Role::Placeholder,
            _ => model[path[0]].member_roles.push((path[1..].to_vec(), Role::Placeholder)),
        }
    }
}

/// Whether a path leads to a fixed value that has a name, or to what a command may assign.
fn has_stated_value(model: &Model, path: &Path) -> bool {
    let entry = &model[path[path.len() - 1]];
    let mut assignments = model.records.iter().flat_map(|record| &record.assignments);
    match entry.role {
        Role::Fixed(_) | Role::Placeholder => !entry.named.name.is_empty(),
        // A member may be assigned by its path, or in the literal of an aggregate.
        Role::Plain if entry.has_bare_name() => assignments.any(|assignment| {
            let name = &entry.named.name;
            assignment.name.rsplit(['.', '/']).next() == Some(name)
                || assignment.name == *name
                || (assignment.value.text.contains('{') && assignment.value.text.contains(name))
        }),
        _ => false,
    }
}
