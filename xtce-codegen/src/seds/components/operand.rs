//! References to variables and their parts (4.3.2.14 to 4.3.2.16), and literals.

use super::Scope;
use super::value::parse_number;
use crate::diagnostic::{Code, Span, too_deep};
use crate::model::components::{
    Access, Class, Datum, Expr, ExprKind, Lvalue, Root, Step, Variable, same_type,
};
use crate::model::{EntryId, Number, Type};
use crate::source::{Attribute, Element};

/// A value whose type, if it is a literal, depends on where it goes.
#[derive(Clone)]
pub(super) enum Operand {
    Value(Expr, Span),
    Literal(Attribute),
}

/// The name at the front of a reference, and the rest.
fn split_name(text: &str) -> (&str, &str) {
    let (name, rest) = text.split_at(text.find(['.', '[']).unwrap_or(text.len()));
    (name.trim(), rest)
}

/// What is inside the brackets that `text` is just past the opening of, and what follows them.
fn split_index(text: &str) -> Option<(&str, &str)> {
    let mut depth = 1;
    let end = text.find(|c| {
        depth += i32::from(c == '[') - i32::from(c == ']');
        depth == 0
    })?;
    Some((text[..end].trim(), text[end + 1..].trim()))
}

/// A reference, which the schema puts in an attribute of some elements and the text of others.
pub(super) fn reference(element: &Element) -> Attribute {
    element.attribute("variableRef").cloned().unwrap_or_else(|| element.content())
}

impl Scope<'_, '_> {
    /// What is in sight, with the innermost first.
    fn roots(&self) -> Vec<(String, Root)> {
        let locals = self.locals.iter().enumerate().map(|(index, local)| (local, Root::Local(index)));
        let variables = self
            .component
            .variables
            .iter()
            .enumerate()
            .map(|(index, variable)| (variable, Root::Variable(index)));
        let declared = locals.chain(variables).filter(|(variable, _)| !variable.is_hidden);
        self.aliases
            .iter()
            .cloned()
            .chain(declared.map(|(variable, root)| (variable.named.name.clone(), root)))
            .collect()
    }

    pub(super) fn variable(&self, root: Root) -> &Variable {
        match root {
            Root::Variable(index) => &self.component.variables[index],
            Root::Local(index) => &self.locals[index],
        }
    }

    pub(super) fn whole(&self, root: Root) -> Lvalue {
        let ty = self.variable(root).ty.clone();
        Lvalue { root, root_type: ty.clone(), steps: Vec::new(), ty }
    }

    fn is_variable(&self, text: &str) -> bool {
        self.roots().iter().any(|(name, _)| name.eq_ignore_ascii_case(split_name(text).0))
    }

    pub(super) fn read(&mut self, reference: &Attribute) -> Option<Expr> {
        self.place(reference.text(), reference.span, false).map(Expr::read)
    }

    pub(super) fn target(&mut self, reference: &Attribute) -> Option<Lvalue> {
        let place = self.place(reference.text(), reference.span, true)?;
        let variable = self.variable(place.root);
        if variable.is_read_only {
            return self.fail(
                Code::BadValue,
                reference.span,
                format!("`{}` is read-only", variable.named.name),
            );
        }
        Some(place)
    }

    pub(super) fn output(&mut self, element: &Element, attribute: &str) -> Option<Lvalue> {
        let reference = self.required(element, attribute)?;
        self.target(reference)
    }

    pub(super) fn place(&mut self, text: &str, span: Span, is_write: bool) -> Option<Lvalue> {
        if text.matches(['.', '[']).count() > crate::limits::TYPE_DEPTH {
            return too_deep(span, self.lowering.faults);
        }
        let (roots, (name, mut rest)) = (self.roots(), split_name(text));
        let known: Vec<_> = roots.iter().map(|(name, _)| name.as_str()).collect();
        let what = format!("variable of `{}`", self.component.named.name);
        let root = roots[self.lowering.lookup(name, span, &known, &what)?].1;
        let mut place = self.whole(root);
        while !rest.is_empty() {
            let step;
            if let Some((name, after)) = rest.strip_prefix('.').map(split_name) {
                (step, rest) = (self.member(&place.ty, name, span, is_write)?, after);
            } else if let Some((index, after)) = rest.strip_prefix('[').and_then(split_index) {
                (step, rest) = (self.index(&place.ty, index, span)?, after);
            } else {
                return self.fail(
                    Code::BadValue,
                    span,
                    format!("`{text}` is not a reference, such as `name.entry[index]`"),
                );
            }
            place.ty = step.1.clone();
            place.steps.push(step);
        }
        Some(place)
    }

    fn member(&mut self, holder: &Type, name: &str, span: Span, is_write: bool) -> Option<(Step, Type)> {
        let Class::Container(record) = holder.class() else {
            return self.mismatch(holder, "a container", span);
        };
        let model = &*self.lowering.model;
        let is_family = matches!(holder, Type::Family(_));
        let descendants = model
            .record_ids()
            .filter(|&other| is_family && other != record && model.lineage(other).contains(&record));
        let records = model.lineage(record).into_iter().chain(descendants);
        let all = records.flat_map(|record| model[record].entries.iter().chain(&model[record].trailer));
        let all: Vec<(EntryId, String)> =
            all.map(|&entry| (entry, model[entry].named.name.clone())).collect();
        if all.iter().any(|(entry, _)| matches!(model[*entry].ty, Type::Broken)) {
            return None;
        }
        let known: Vec<_> = all.iter().map(|(_, name)| name.as_str()).collect();
        let what = format!("entry of `{}`", model[record].named.name);
        let name = known[self.lowering.lookup(name, span, &known, &what)?];
        let entries: Vec<_> =
            all.iter().filter(|(_, other)| other == name).map(|(entry, _)| *entry).collect();
        let model = &*self.lowering.model;
        let ty = model[entries[0]].ty.clone();
        // A value that is written is checked against one range.
        let agrees = |other: &Type| if is_write { other.is_like(&ty, model) } else { same_type(other, &ty) };
        if !entries.iter().all(|&entry| agrees(&model[entry].ty)) {
            let message =
                format!("the descendants of `{}` give `{name}` different types", model[record].named.name);
            self.lowering
                .faults
                .error(Code::TypeMismatch, span, message)
                .help("assign the container to a variable of the descendant's type first");
            return None;
        }
        let access = Access { holder: holder.clone(), entries, is_write, span };
        self.component.accesses.push(access.clone());
        self.hold(&ty, span);
        Some((Step::Member(access), ty))
    }

    fn index(&mut self, holder: &Type, index: &str, span: Span) -> Option<(Step, Type)> {
        let Type::Array(array) = holder else { return self.mismatch(holder, "an array", span) };
        let fixed = match parse_number(index) {
            Some(Number::Integer(index)) => Some(index),
            _ if self.is_variable(index) => None,
            _ => self.label_value(index).map(|(value, least)| {
                self.warn_of_origin(index, least, span);
                value
            }),
        };
        let step = match (fixed, holder.class()) {
            (Some(index), Class::Array(count)) if !(0..count.into()).contains(&index) => {
                return self.fail(
                    Code::BadValue,
                    span,
                    format!("the index {index} is outside an array of {count}"),
                );
            }
            (Some(index), _) => Step::At(
                i32::try_from(index)
                    .ok()
                    .and_then(|index| usize::try_from(index).ok())
                    .or_else(|| self.fail(Code::BadValue, span, format!("no list has the index {index}")))?,
            ),
            (None, _) => {
                let (name, index) = (index, Expr::read(self.place(index, span, false)?));
                if !matches!(index.ty.class(), Class::Integer(..) | Class::Enumerated(_)) {
                    return self.mismatch(&index.ty, "an integer or an enumeration", span);
                }
                let runs = index.ty.valid_integers(self.lowering.model);
                if let Some((&(least, _), &(_, most))) = runs.first().zip(runs.last())
                    && matches!(holder.class(), Class::Array(count) if most - least + 1 == count.into())
                {
                    self.warn_of_origin(name, least, span);
                }
                Step::Index(index)
            }
        };
        Some((step, array.element.clone()))
    }

    /// 3.9.3 counts from the least value of the index type, and 4.3.2.15 from 0.
    fn warn_of_origin(&mut self, index: &str, least: i128, span: Span) {
        if least != 0 {
            let message = format!("the type of `{index}` starts at {least}, but elements are counted from 0");
            self.slip(span, message)
                .help(format!("if {least} means the first element, index by the difference"));
        }
    }

    /// The value of a label, if the enumerations of this package, or else all of them, agree on it.
    /// With it comes the least value of its enumeration.
    fn label_value(&self, name: &str) -> Option<(i128, i128)> {
        let own = self.lowering.modules.get(self.package);
        [true, false].into_iter().find_map(|is_own| {
            let enumerations = self.lowering.model.enumerations.iter();
            let near = enumerations.filter(|enumeration| (Some(&enumeration.module) == own) == is_own);
            let mut values = near.filter_map(|enumeration| {
                let label = enumeration.labels.iter().find(|label| label.name == name)?;
                Some((label.first, enumeration.labels.iter().map(|label| label.first).min()?))
            });
            let first = values.next()?;
            Some(values.all(|other| other.0 == first.0).then_some(first))
        })?
    }

    /// A `Value`, or a reference.
    pub(super) fn operand(&mut self, element: &Element) -> Option<Operand> {
        if element.name == "Value" {
            return Some(Operand::Literal(
                element.attribute("value").cloned().unwrap_or_else(|| element.content()),
            ));
        }
        let reference = reference(element);
        Some(Operand::Value(self.read(&reference)?, reference.span))
    }

    /// The one `Value` or `VariableRef` inside an element.
    pub(super) fn operand_in(&mut self, holder: &Element) -> Option<Operand> {
        self.only(holder, &["Value", "VariableRef"])?;
        let [only] = holder.all("Value").chain(holder.all("VariableRef")).collect::<Vec<_>>()[..] else {
            return self.fail(
                Code::Missing,
                holder.span,
                format!("`{}` must hold one `Value` or `VariableRef`", holder.name),
            );
        };
        self.operand(only)
    }

    /// TASTE sheets write a variable's name where a literal belongs. A literal of the type wins.
    pub(super) fn repaired(&mut self, operand: Operand, ty: Option<&Type>) -> Option<Operand> {
        match operand {
            Operand::Literal(literal)
                if self.is_variable(literal.text())
                    && ty.is_none_or(|ty| self.lowering.literal(literal.text(), ty).is_none()) =>
            {
                let message =
                    format!("`{}` is no literal, and is read as the variable of that name", literal.text());
                self.slip(literal.span, message).help("write a `VariableRef` in place of the `Value`");
                Some(Operand::Value(self.read(&literal)?, literal.span))
            }
            operand => Some(operand),
        }
    }

    /// An operand as a valid value of a type.
    pub(super) fn value(&mut self, operand: Operand, ty: &Type) -> Option<Expr> {
        match self.repaired(operand, Some(ty))? {
            Operand::Value(value, span) => self.convert(value, ty, span),
            Operand::Literal(literal) => {
                Some(ExprKind::Literal(self.lowering.valid_literal(&literal, ty)?).typed(ty))
            }
        }
    }

    /// An operand as a number of its own type. That of a whole literal is only known to be an integer.
    pub(super) fn number(&mut self, operand: Operand) -> Option<Expr> {
        match self.repaired(operand, Some(&Type::float()))? {
            Operand::Value(value, _) if value.ty.class().is_number() => Some(value),
            Operand::Value(value, span) => self.mismatch(&value.ty, "a number", span),
            Operand::Literal(literal) => {
                let message = || format!("`{}` is neither a number nor a variable", literal.text());
                let number = parse_number(literal.text())
                    .or_else(|| self.fail(Code::BadLiteral, literal.span, message()))?;
                let ty = match number {
                    Number::Integer(_) => Type::Scalar(crate::model::Scalar::unsigned(64).into()),
                    Number::Float(_) => Type::float(),
                };
                Some(ExprKind::Literal(Datum::Number(number)).typed(&ty))
            }
        }
    }
}
