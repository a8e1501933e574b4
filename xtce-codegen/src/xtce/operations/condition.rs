//! The conditions of rules, and the references in them.

use super::{Item, Reader};
use crate::diagnostic::{Code, Span, all_of};
use crate::limits;
use crate::model::{Add, Comparand, Condition, Named, Parameter, ParameterId, Reading, Reference, Type};
use crate::source::Attribute;

pub(super) const CRITERIA: [&str; 4] =
    ["Comparison", "ComparisonList", "BooleanExpression", "CustomAlgorithm"];

impl<'x> Reader<'_, 'x> {
    /// Reads the criteria among an element's children, beside which only `others` may stand.
    pub(super) fn condition(&mut self, item: Item<'x>, others: &[&str]) -> Option<Condition> {
        let element = item.element;
        self.lowering.faults.only(element, &[&CRITERIA[..], others].concat())?;
        let criteria = element.children.iter().filter(|child| CRITERIA.contains(&child.name.as_str()));
        let parts = all_of(criteria.map(|child| self.lowering.criterion(item.at(child), &element.name)))?;
        // An empty list would be true, and so let a command go or count it complete.
        if parts.is_empty() || parts.iter().any(has_empty_list) {
            let message = format!("`{}` has no condition, or an empty list of them", element.name);
            return self.lowering.faults.fail(Code::Missing, element.span, message);
        }
        self.resolved_condition(Condition::All(parts))
    }

    /// The condition with its arguments resolved, unless a part of it cannot be evaluated.
    pub(super) fn resolved_condition(&mut self, condition: Condition) -> Option<Condition> {
        let mut each = |parts: Vec<_>| all_of(parts.into_iter().map(|part| self.resolved_condition(part)));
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

    pub(super) fn inputs(&mut self, inputs: Vec<Reference>, span: Span) -> Option<Vec<Reference>> {
        if inputs.len() > limits::FORMULA_INPUTS {
            let message = format!("a calculation may have {} inputs at most", limits::FORMULA_INPUTS);
            return self.lowering.faults.fail(Code::Limit, span, message);
        }
        all_of(inputs.into_iter().map(|input| self.resolved(input)))
    }

    /// Reads an element that has a `parameterRef` or an `argumentRef`.
    pub(super) fn reference(&mut self, item: Item<'x>) -> Option<Reference> {
        let reference = self.lowering.reference(item)?;
        self.resolved(reference)
    }

    /// The parameter that an attribute names. An argument will not do.
    pub(super) fn target(&mut self, item: Item<'x>, attribute: &str) -> Option<Reference> {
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

    /// The reference, with a parameter whose type is known. An argument gets one that stands for it.
    pub(super) fn resolved(&mut self, mut reference: Reference) -> Option<Reference> {
        if let Some((id, _)) = reference.parameter {
            self.lowering.untyped.retain(|(id, _)| matches!(self.lowering.model[*id].ty, Type::Broken));
            self.lowering.type_parameters();
            return if matches!(self.lowering.model[id].ty, Type::Broken) { None } else { Some(reference) };
        }
        if self.commands.is_empty() {
            return self.no_parameter(&reference);
        }
        let (name, members) = self.split_argument(&reference.path);
        let name = Attribute::new("argumentRef", name, reference.span);
        let id = self.argument_parameter(&name)?;
        let members = if members.is_empty() { Vec::new() } else { vec![members.to_owned()] };
        reference.parameter = Some((id, members));
        Some(reference)
    }

    /// The name of an argument, and the members after it. The name may itself have a dot.
    fn split_argument<'p>(&self, path: &'p str) -> (&'p str, &'p str) {
        let mut arguments = self.commands.iter().flat_map(|command| command.element.items("ArgumentList"));
        if arguments.any(|argument| argument.value("name") == Some(path)) {
            return (path, "");
        }
        path.split_once(['.', '/']).unwrap_or((path, ""))
    }

    /// The parameter that stands for an argument of the command being read.
    fn argument_parameter(&mut self, name: &Attribute) -> Option<ParameterId> {
        let lowering = &mut *self.lowering;
        let (argument, command) = lowering.argument(&self.commands, name)?;
        if let Some(id) = lowering.id_if_used(argument) {
            return Some(id);
        }
        let ty = lowering.argument_type(argument, None)?.ty;
        let qualified = format!("{}/{}", lowering.index.qualified(command), argument.name());
        let named = Named::new(argument.name(), qualified, argument.element.span);
        let id = lowering.model.add(Parameter { named, ty, initial: None, is_constant: false });
        lowering.parameters.insert(argument.element, id);
        Some(id)
    }
}

fn has_empty_list(condition: &Condition) -> bool {
    match condition {
        Condition::All(parts) | Condition::Any(parts) => parts.is_empty() || parts.iter().any(has_empty_list),
        _ => false,
    }
}
