//! Alarms, algorithms and the rules of commands. A fault here costs one item, never the build.

mod alarm;
mod algorithm;
mod block;
mod command;
mod format;
mod formula;
mod pattern;
mod sources;
mod subject;
mod verifier;

use std::collections::{HashMap, HashSet};

use super::{Item, Lowering, Section, Table};
use crate::diagnostic::{Code, Span, all_of};
use crate::limits;
use crate::model::operations::{Operations, Part};
use crate::model::{
    Add, Comparand, Condition, EntryId, Indexing, ModuleId, Named, Parameter, Reading, Record, RecordId,
    RecordKind, Reference, Type,
};
use crate::source::{Attribute, Element};

const CRITERIA: [&str; 4] = ["Comparison", "ComparisonList", "BooleanExpression", "CustomAlgorithm"];

struct Reader<'r, 'x> {
    lowering: &'r mut Lowering<'x>,
    operations: Operations,
    /// The containers and commands that are generated, by the place of their elements.
    records: HashMap<Span, RecordId>,
    /// The command being read and its bases, whose arguments a reference may mean.
    commands: Vec<Item<'x>>,
}

/// This comes last, since it adds types that only the context has.
pub(super) fn lower(lowering: &mut Lowering<'_>) {
    let model = &mut *lowering.model;
    let is_wanted =
        |&id: &RecordId| !model[id].is_detached && !lowering.options.is_excluded(&model[id].named.qualified);
    let records = model.record_ids().filter(is_wanted).map(|id| (model[id].named.span, id)).collect();
    type_arrays(model);
    let record =
        model.add(Record::new(Named::new("Context", "", Span::NONE), ModuleId(0), RecordKind::Aggregate));
    let (homes, reals, measured, derived, subjects, validities, algorithms, commands, blocks) =
        Default::default();
    let operations = Operations {
        record,
        homes,
        reals,
        measured,
        derived,
        subjects,
        validities,
        algorithms,
        commands,
        blocks,
    };
    let mut reader = Reader { lowering, operations, records, commands: Vec::new() };
    reader.read_algorithms();
    reader.read_commands();
    reader.read_blocks();
    reader.read_parameters();
    reader.find_sources();
    let Reader { lowering: Lowering { model, .. }, operations, .. } = reader;
    // No packet holds the aggregates added here, so they need no layout.
    model.records[record.0..].iter_mut().for_each(|record| record.is_broken = true);
    model.operations = Some(operations);
}

/// In XTCE 1.1 only an entry has an array's dimensions, so the parameter takes its type from one.
fn type_arrays(model: &mut crate::model::Model) {
    for entry in (0..model.entries.len()).map(EntryId) {
        if let (Some(id), Type::Array(array)) = (model[entry].parameter, &model[entry].ty)
            && array.indexing != Indexing::Repeated
        {
            model[id].ty = Type::Array(array.clone());
        }
    }
}

fn always() -> Condition {
    Condition::All(Vec::new())
}

fn has_empty_list(condition: &Condition) -> bool {
    match condition {
        Condition::All(parts) | Condition::Any(parts) => parts.is_empty() || parts.iter().any(has_empty_list),
        _ => false,
    }
}

impl<'x> Reader<'_, 'x> {
    /// Reads one item. If that fails, a warning says so in place of the errors.
    fn optional<T>(
        &mut self,
        element: &Element,
        what: String,
        read: &mut dyn FnMut(&mut Self, Part) -> Option<T>,
    ) -> Option<T> {
        let (mark, span) = (self.lowering.faults.mark(), element.span);
        let result = read(self, Part { what: what.clone(), span });
        self.lowering.type_parameters();
        self.lowering.faults.contain(mark, result.is_none(), span, &what);
        result
    }

    /// Warns of any other attribute: a misspelt one would leave its default in force.
    fn attributes(&mut self, element: &Element, known: &[&str]) {
        self.lowering.faults.known_attributes(element, &[known, &["name", "shortDescription"]].concat());
    }

    /// Refuses a second child of any of these names, which would not be read.
    fn at_most_one(&mut self, element: &Element, names: &[&str]) -> Option<()> {
        let Some(second) = names.iter().find_map(|name| element.all(name).nth(1)) else { return Some(()) };
        let message = format!("`{}` has more than one `{}`", element.name, second.name);
        self.lowering.faults.fail(Code::Duplicate, second.span, message)
    }

    /// Goes on until the rules that it has read name no further parameter.
    fn read_parameters(&mut self) {
        let (options, all) = (self.lowering.options, self.lowering.index.all(Table::Parameter));
        let takes_all = options.included.is_empty() && options.excluded.is_empty();
        let (mut done, mut types) = (HashSet::new(), subject::Known::new());
        loop {
            let before = done.len();
            for &item in &all {
                let key = std::ptr::from_ref(item.element);
                if (takes_all || self.lowering.parameters.contains_key(&key)) && done.insert(key) {
                    self.read_parameter(item, &mut types);
                }
            }
            if done.len() == before {
                break;
            }
        }
        for item in all {
            let Some(&id) = self.lowering.parameters.get(&std::ptr::from_ref(item.element)) else { continue };
            self.operations.homes.insert(id, self.lowering.section(item.system, Section::Parameters));
            let ty = self.type_of(item, "parameterTypeRef").map_or("", |ty| &ty.element.name);
            self.operations.reals.extend((ty.starts_with("Float") || ty.contains("Time")).then_some(id));
        }
    }

    /// Reads the criteria among an element's children, beside which only `others` may stand.
    fn condition(&mut self, item: Item<'x>, others: &[&str]) -> Option<Condition> {
        let element = item.element;
        self.lowering.faults.only(element, &[&CRITERIA[..], others].concat())?;
        let criteria = element.children.iter().filter(|child| CRITERIA.contains(&child.name.as_str()));
        let parts = all_of(criteria.map(|child| self.lowering.criterion(item.at(child), &element.name)))?;
        // An empty list would be true, and so let a command go or count it complete.
        if parts.is_empty() || parts.iter().any(has_empty_list) {
            let message = format!("`{}` has no condition, or an empty list of them", element.name);
            return self.lowering.faults.fail(Code::Missing, element.span, message);
        }
        self.settled(Condition::All(parts))
    }

    /// The condition with its arguments resolved, unless a part of it cannot be evaluated.
    fn settled(&mut self, condition: Condition) -> Option<Condition> {
        let mut each = |parts: Vec<_>| all_of(parts.into_iter().map(|part| self.settled(part)));
        Some(match condition {
            Condition::All(parts) | Condition::Within(parts) => Condition::All(each(parts)?),
            Condition::Any(parts) => Condition::Any(each(parts)?),
            Condition::Compare(left, operator, Comparand::Reference(right)) => Condition::Compare(
                self.resolved(left)?,
                operator,
                Comparand::Reference(self.resolved(right)?),
            ),
            Condition::Compare(left, operator, literal) => {
                Condition::Compare(self.resolved(left)?, operator, literal)
            }
            Condition::Call(function, inputs) => {
                let span = inputs.first().map_or(Span::NONE, |input| input.span);
                Condition::Call(function, self.inputs(inputs, span)?)
            }
            Condition::Unavailable(why) => {
                self.lowering.faults.error(Code::Unsupported, why.span, &why.reason).help(&why.help);
                return None;
            }
            other @ (Condition::Not(_) | Condition::Code(_)) => other,
        })
    }

    fn inputs(&mut self, inputs: Vec<Reference>, span: Span) -> Option<Vec<Reference>> {
        if inputs.len() > limits::FORMULA_INPUTS {
            let message = format!("a calculation may have {} inputs at most", limits::FORMULA_INPUTS);
            return self.lowering.faults.fail(Code::Limit, span, message);
        }
        all_of(inputs.into_iter().map(|input| self.resolved(input)))
    }

    /// Reads an element that has a `parameterRef` or an `argumentRef`.
    fn reference(&mut self, item: Item<'x>) -> Option<Reference> {
        let reference = self.lowering.reference(item)?;
        self.resolved(reference)
    }

    fn target(&mut self, item: Item<'x>, attribute: &str) -> Option<Reference> {
        let path = self.lowering.faults.required(item.element, attribute)?;
        let reference = self.lowering.parameter_reference(item, path, Reading::Calibrated)?;
        match reference.parameter {
            Some(_) => self.resolved(reference),
            None => self.no_parameter(&reference),
        }
    }

    fn no_parameter<T>(&mut self, reference: &Reference) -> Option<T> {
        let message = format!("there is no parameter `{}`", reference.path);
        self.lowering.faults.fail(Code::DanglingReference, reference.span, message)
    }

    /// Makes a reference to an argument one to a parameter that stands for it.
    fn resolved(&mut self, mut reference: Reference) -> Option<Reference> {
        if let Some((id, _)) = reference.parameter {
            self.lowering.untyped.retain(|(id, _)| matches!(self.lowering.model[*id].ty, Type::Broken));
            self.lowering.type_parameters();
            return (!matches!(self.lowering.model[id].ty, Type::Broken)).then_some(reference);
        }
        if self.commands.is_empty() {
            return self.no_parameter(&reference);
        }
        let (lowering, path) = (&mut *self.lowering, reference.path.as_str());
        let mut arguments = self.commands.iter().flat_map(|command| command.element.items("ArgumentList"));
        let (name, members) = match arguments.any(|argument| argument.value("name") == Some(path)) {
            true => (path, ""),
            false => path.split_once(['.', '/']).unwrap_or((path, "")),
        };
        let name = Attribute { name: "argumentRef".into(), value: name.into(), span: reference.span };
        let (argument, command) = lowering.argument(&self.commands, &name)?;
        let id = match lowering.parameters.get(&std::ptr::from_ref(argument.element)) {
            Some(&id) => id,
            None => {
                let ty = lowering.declared_type(argument, "argumentTypeRef", true, None)?.ty;
                let qualified = format!("{}/{}", lowering.index.qualified(command), argument.name());
                let named = Named::new(argument.name(), qualified, argument.element.span);
                let id = lowering.model.add(Parameter { named, ty, initial: None, is_constant: false });
                lowering.parameters.insert(argument.element, id);
                id
            }
        };
        let members = Vec::from_iter((!members.is_empty()).then(|| members.to_owned()));
        reference.parameter = Some((id, members));
        Some(reference)
    }

    /// The telemetry container that an attribute names. `Some(None)` if it is not generated.
    fn container(&mut self, item: Item<'x>, attribute: &str) -> Option<Option<RecordId>> {
        let container = self.lowering.follow(item, attribute, &[Table::Container])?;
        Some(self.records.get(&container.element.span).copied())
    }

    /// An `xs:duration`, in nanoseconds.
    fn duration(&mut self, attribute: &Attribute) -> Option<u64> {
        let what = "a duration such as `PT1.5S`, with no years or months";
        self.lowering
            .faults
            .parse(attribute, what, |text| nanoseconds(crate::model::literal::number::duration(text)?))
    }

    fn duration_or_zero(&mut self, element: &Element, name: &str) -> Option<u64> {
        element.attribute(name).map_or(Some(0), |attribute| self.duration(attribute))
    }

    fn count(&mut self, element: &Element, name: &str, default: u32, range: [u32; 2]) -> Option<u32> {
        let Some(attribute) = element.attribute(name) else { return Some(default) };
        let parse = |text: &str| {
            u32::try_from(crate::model::literal::number::integer(text)?)
                .ok()
                .filter(|count| (range[0]..=range[1]).contains(count))
        };
        self.lowering.faults.parse(attribute, &format!("from {} to {}", range[0], range[1]), parse)
    }
}

fn nanoseconds(seconds: f64) -> Option<u64> {
    (seconds >= 0.0).then(|| (seconds * 1e9).round() as u64)
}
