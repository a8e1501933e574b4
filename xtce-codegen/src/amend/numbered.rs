//! Turns long runs of entries `name_0`, `name_1`, … into arrays, which compile far faster.

use std::collections::HashSet;
use std::rc::Rc;

use crate::model::{
    Add, Array, Calibrator, Entry, EntryId, Indexing, Meaning, Model, Named, Quantity, Reference, Role,
    Scalar, Size, Type, Visibility, Wire,
};

const SHORTEST_RUN: usize = 32;

/// Entries whose names are in `kept` stay as they are.
pub(crate) fn merge(model: &mut Model, kept: HashSet<String>) {
    let mut referenced = referenced_names(model);
    referenced.extend(kept);
    for record in model.record_ids() {
        let entries = std::mem::take(&mut model[record].entries);
        let mut rest = entries.as_slice();
        while let [first, ..] = rest {
            let (len, entry) = match run_at(model, rest, &referenced) {
                Some((len, array)) => (len, model.add(array)),
                None => (1, *first),
            };
            model[record].entries.push(entry);
            rest = &rest[len..];
        }
    }
}

/// The length of the run that starts `entries`, and the array to stand for it.
fn run_at(model: &Model, entries: &[EntryId], referenced: &HashSet<String>) -> Option<(usize, Entry)> {
    let first = &model[*entries.first()?];
    let stem = first.named.name.strip_suffix("_0")?;
    let prefix = format!("{stem}_");
    let scalar = plain_scalar(first)?;
    let belongs = |(number, entry): &(usize, &EntryId)| {
        let entry = &model[**entry];
        entry.named.name.strip_prefix(&prefix) == Some(&number.to_string())
            && !referenced.contains(&entry.named.name)
            && entry.initial.as_ref().map(|initial| &initial.text)
                == first.initial.as_ref().map(|initial| &initial.text)
            && plain_scalar(entry).is_some_and(|other| alike(scalar, other))
    };
    let len = entries.iter().enumerate().take_while(belongs).count();
    if len < SHORTEST_RUN {
        return None;
    }
    let qualified = first.named.qualified.strip_suffix("_0").unwrap_or(stem);
    let named =
        Named::new(stem, qualified, first.named.span).described(format!("{prefix}0 to {prefix}{}.", len - 1));
    let array = Array {
        indexing: Indexing::Numbered(prefix),
        ..Array::new(first.ty.clone(), Quantity::Fixed(len as i64))
    };
    Some((len, Entry { initial: first.initial.clone(), ..Entry::new(named, Type::Array(Rc::new(array))) }))
}

fn plain_scalar(entry: &Entry) -> Option<&Scalar> {
    let Type::Scalar(scalar) = &entry.ty else { return None };
    let plain = matches!(entry.role, Role::Plain)
        && entry.location.is_none()
        && entry.condition.is_none()
        && entry.visibility == Visibility::Named
        && scalar.meaning == Meaning::Plain
        && !scalar.is_calibrated()
        && scalar.check.is_none()
        && scalar.unencoded.is_none()
        && scalar.epoch.is_none();
    plain.then_some(scalar)
}

fn alike(a: &Scalar, b: &Scalar) -> bool {
    let same_wire = match (&a.wire, &b.wire) {
        (Wire::Integer { bits, encoding, order }, Wire::Integer { bits: b, encoding: e, order: o }) => {
            (bits, encoding) == (b, e) && order.sends_like(o)
        }
        (Wire::Float { format, order }, Wire::Float { format: f, order: o }) => {
            format == f && order.sends_like(o)
        }
        _ => false,
    };
    same_wire && a.unit == b.unit && a.valid == b.valid && a.nominal == b.nominal && a.safe == b.safe
}

/// Every name that a reference might mean. Such an entry must stay one of its own.
fn referenced_names(model: &Model) -> HashSet<String> {
    let mut found: Vec<&Reference> = Vec::new();
    let mut names = HashSet::new();
    for record in &model.records {
        if let Some(criteria) = &record.criteria {
            criteria.references(&mut found);
        }
        if let Some(size) = &record.size {
            size.references(&mut found);
        }
        found.extend(record.checks.iter().map(|(holder, _)| holder));
        names.extend(record.assignments.iter().map(|assignment| assignment.name.clone()));
    }
    for message in &model.transport.messages {
        message.criteria.references(&mut found);
    }
    for entry in &model.entries {
        if let Some(condition) = &entry.condition {
            condition.references(&mut found);
        }
        if let Some(location) = &entry.location {
            location.offset.references(&mut found);
        }
        type_references(&entry.ty, &mut found);
    }
    for reference in found {
        names.extend(reference.path.split(['/', '.']).map(str::to_owned));
        names.extend(reference.path.rsplit('/').next().map(str::to_owned));
    }
    names
}

fn type_references<'t>(ty: &'t Type, found: &mut Vec<&'t Reference>) {
    match ty {
        Type::Array(array) => {
            array.count.references(found);
            array.gap.references(found);
            type_references(&array.element, found);
        }
        Type::Scalar(scalar) => {
            if let Some(Size::Dynamic { bits, .. }) = scalar.wire.size() {
                bits.references(found);
            }
            for (condition, calibrator) in &scalar.calibration.contexts {
                condition.references(found);
                found.extend(calibrator.operands());
            }
            found.extend(scalar.calibration.default.iter().flat_map(Calibrator::operands));
        }
        _ => {}
    }
}
