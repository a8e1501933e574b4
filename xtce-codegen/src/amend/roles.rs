//! Adds what only the user can say: which entries are the packet's length and its checks.

use std::collections::HashMap;
use std::rc::Rc;

use crate::check::Check;
use crate::diagnostic::{Code, Faults, Span};
use crate::model::{
    Add, Calibrator, Coverage, Entry, EntryId, Model, Named, RecordId, RecordKind, Role, Scalar, Type,
    Visibility,
};
use crate::options::{Options, matches};

pub(crate) fn apply(model: &mut Model, options: &Options, faults: &mut Faults) {
    for (name, offset) in &options.packet_lengths {
        assign(model, "packet_length", name, &Role::Length(Calibrator::linear(1.0, *offset as f64)), faults);
    }
    for (name, check) in &options.check_fields {
        assign(model, "check_field", name, &Role::Check(Coverage::of_packet(*check)), faults);
    }
    let mut appended = HashMap::<_, Vec<_>>::new();
    for (pattern, check) in &options.appended_checks {
        let is_match = |model: &Model, record| {
            let record: &crate::model::Record = &model[crate::model::RecordId(record)];
            record.kind != RecordKind::Aggregate && is_named(&record.named, pattern)
        };
        // A trailer is inherited, so only the topmost match gets one.
        let topmost: Vec<_> = model
            .record_ids()
            .filter(|&record| {
                model.lineage(record).into_iter().find(|base| is_match(model, base.0)) == Some(record)
            })
            .collect();
        if topmost.is_empty() {
            faults
                .error(
                    Code::BadOption,
                    Span::NONE,
                    format!("`append_check` names `{pattern}`, which is no container or command"),
                )
                .suggest(
                    pattern,
                    model.records.iter().flat_map(|record| [&*record.named.name, &*record.named.qualified]),
                );
        }
        for record in topmost {
            let owner = &model[record].named;
            let named = Named::new(
                check.field_name(),
                format!("{}/{}", owner.qualified, check.field_name()),
                owner.span,
            );
            let ty = Type::Scalar(Rc::new(Scalar::unsigned(check.width().next_multiple_of(8))));
            let entry =
                model.add(Entry { role: Role::Check(Coverage::of_packet(*check)), ..Entry::new(named, ty) });
            model[record].trailer.push(entry);
            appended.entry(record).or_default().push(*check);
        }
    }
    warn_of_repeats(model, &appended, faults);
}

/// Two patterns that overlap would make each packet longer, unnoticed.
fn warn_of_repeats(model: &Model, appended: &HashMap<RecordId, Vec<Check>>, faults: &mut Faults) {
    for (record, own) in model.record_ids().filter_map(|record| Some((record, appended.get(&record)?))) {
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

fn is_named(named: &Named, pattern: &str) -> bool {
    matches(pattern, &named.name) || matches(pattern, &named.qualified)
}

fn assign(model: &mut Model, option: &str, pattern: &str, role: &Role, faults: &mut Faults) {
    let found: Vec<_> =
        (0..model.entries.len()).map(EntryId).flat_map(|entry| find(model, entry, pattern)).collect();
    if found.is_empty() {
        faults
            .error(
                Code::BadOption,
                Span::NONE,
                format!("`{option}` names `{pattern}`, which is an entry of no container"),
            )
            .suggest(
                pattern,
                model.entries.iter().flat_map(|entry| [&*entry.named.name, &*entry.named.qualified]),
            );
    }
    for entry in found {
        model[entry].role = role.clone();
        model[entry].visibility = Visibility::Named;
    }
}

/// The entry itself if `pattern` names it, or the member that `pattern` goes on to name.
fn find(model: &Model, entry: EntryId, pattern: &str) -> Vec<EntryId> {
    let Type::Record(record) = model[entry].ty else {
        return Vec::from_iter(is_named(&model[entry].named, pattern).then_some(entry));
    };
    let splits = pattern.match_indices(['.', '/']).map(|(at, _)| (&pattern[..at], &pattern[at + 1..]));
    splits
        .filter(|(head, rest)| !rest.starts_with('*') && is_named(&model[entry].named, head))
        .flat_map(|(_, rest)| model[record].entries.iter().flat_map(move |&member| find(model, member, rest)))
        .collect()
}
