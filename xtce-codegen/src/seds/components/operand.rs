//! References to variables and their parts (4.3.2.14 to 4.3.2.16), and literals.

use super::Scope;
use super::value::parse_number;
use crate::diagnostic::{Code, Span, too_deep};
use crate::limits;
use crate::model::components::{
    Access, Class, Datum, Expr, ExprKind, Lvalue, Root, Step, Usage, Variable, same_type,
};
use crate::model::{Array, EntryId, Enumeration, IndexType, Number, RecordId, Type};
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
        let mut roots = self.aliases.clone();
        let locals = (0..self.locals.len()).map(Root::Local);
        let variables = (0..self.component.variables.len()).map(Root::Variable);
        for root in locals.chain(variables) {
            let variable = self.variable(root);
            if !variable.is_hidden {
                roots.push((variable.named.name.clone(), root));
            }
        }
        roots
    }

    pub(super) fn variable(&self, root: Root) -> &Variable {
        match root {
            Root::Variable(index) => &self.component.variables[index],
            Root::Local(index) => &self.locals[index],
        }
    }

    /// A variable itself, and not a part of it.
    pub(super) fn lvalue_of(&self, root: Root) -> Lvalue {
        let ty = self.variable(root).ty.clone();
        Lvalue { root, root_type: ty.clone(), steps: Vec::new(), ty }
    }

    fn is_variable(&self, text: &str) -> bool {
        self.roots().iter().any(|(name, _)| name.eq_ignore_ascii_case(split_name(text).0))
    }

    pub(super) fn read(&mut self, reference: &Attribute) -> Option<Expr> {
        self.lvalue(reference.text(), reference.span, Usage::Read).map(Expr::read)
    }

    /// What a reference names, which must be assignable.
    pub(super) fn target(&mut self, reference: &Attribute) -> Option<Lvalue> {
        let lvalue = self.lvalue(reference.text(), reference.span, Usage::Write)?;
        let variable = self.variable(lvalue.root);
        if variable.is_read_only {
            return self.fail(
                Code::BadValue,
                reference.span,
                format!("`{}` is read-only", variable.named.name),
            );
        }
        Some(lvalue)
    }

    pub(super) fn output(&mut self, element: &Element, attribute: &str) -> Option<Lvalue> {
        let reference = self.required(element, attribute)?;
        self.target(reference)
    }

    pub(super) fn lvalue(&mut self, text: &str, span: Span, usage: Usage) -> Option<Lvalue> {
        if text.matches(['.', '[']).count() > limits::TYPE_DEPTH {
            return too_deep(span, self.lowering.faults);
        }
        let (name, mut rest) = split_name(text);
        let roots = self.roots();
        let known: Vec<_> = roots.iter().map(|(name, _)| name.as_str()).collect();
        let what = format!("variable of `{}`", self.component.named.name);
        let (_, root) = roots[self.lowering.lookup(name, span, &known, &what)?];
        let mut lvalue = self.lvalue_of(root);
        while !rest.is_empty() {
            let (step, ty) = if let Some((name, after)) = rest.strip_prefix('.').map(split_name) {
                rest = after;
                self.member(&lvalue.ty, name, span, usage)?
            } else if let Some((index, after)) = rest.strip_prefix('[').and_then(split_index) {
                rest = after;
                self.element(&lvalue.ty, index, span)?
            } else {
                let message = format!("`{text}` is not a reference, such as `name.entry[index]`");
                return self.fail(Code::BadValue, span, message);
            };
            lvalue.ty = ty.clone();
            lvalue.steps.push((step, ty));
        }
        Some(lvalue)
    }

    fn member(&mut self, holder: &Type, name: &str, span: Span, usage: Usage) -> Option<(Step, Type)> {
        let Class::Container(record) = holder.class() else {
            return self.mismatch(holder, "a container", span);
        };
        let entries = self.entries_named(holder, record, name, span)?;
        let model = &*self.lowering.model;
        let first = &model[entries[0]];
        let ty = first.ty.clone();
        // A value that is written is checked against one range.
        let agrees = |other: &Type| match usage {
            Usage::Read => same_type(other, &ty),
            Usage::Write => other.is_like(&ty, model),
        };
        if !entries.iter().all(|&entry| agrees(&model[entry].ty)) {
            let message = format!(
                "the descendants of `{}` give `{}` different types",
                model[record].named.name, first.named.name
            );
            self.lowering
                .faults
                .error(Code::TypeMismatch, span, message)
                .help("assign the container to a variable of the descendant's type first");
            return None;
        }
        let access = Access { holder: holder.clone(), entries, usage, span };
        self.component.accesses.push(access.clone());
        self.hold(&ty, span);
        Some((Step::Member(access), ty))
    }

    /// The entries of this name in a container and its bases, and if it is abstract, in its descendants.
    fn entries_named(
        &mut self,
        holder: &Type,
        record: RecordId,
        name: &str,
        span: Span,
    ) -> Option<Vec<EntryId>> {
        let model = &*self.lowering.model;
        let mut records = model.lineage(record);
        if matches!(holder, Type::Family(_)) {
            records.extend(
                model.record_ids().filter(|&other| other != record && model.lineage(other).contains(&record)),
            );
        }
        let all =
            records.into_iter().flat_map(|record| model[record].entries.iter().chain(&model[record].trailer));
        let all: Vec<_> = all.map(|&entry| (entry, model[entry].named.name.clone())).collect();
        // A broken entry has been reported, and may be the one that is meant.
        if all.iter().any(|(entry, _)| matches!(model[*entry].ty, Type::Broken)) {
            return None;
        }
        let known: Vec<_> = all.iter().map(|(_, name)| name.as_str()).collect();
        let what = format!("entry of `{}`", model[record].named.name);
        let name = known[self.lowering.lookup(name, span, &known, &what)?];
        Some(all.iter().filter(|(_, other)| other == name).map(|(entry, _)| *entry).collect())
    }

    /// An index is a number, or else a variable, or else a label.
    fn element(&mut self, holder: &Type, index: &str, span: Span) -> Option<(Step, Type)> {
        let Type::Array(array) = holder else { return self.mismatch(holder, "an array", span) };
        let step = if let Some(Number::Integer(index)) = parse_number(index) {
            if let Some(IndexType { least, .. }) = array.index_type
                && least != 0
            {
                let message = format!(
                    "the array's index type starts at {least}, but the index {index} is counted from 0"
                );
                self.slip(span, message)
                    .help(format!("if {least} means the first element, index by the difference"));
            }
            self.fixed_index(holder, index, span)?
        } else if let Some((value, least)) = self.index_label(array, index, span) {
            self.warn_of_origin(index, least, span);
            self.fixed_index(holder, value, span)?
        } else {
            self.variable_index(holder, array.index_type, index, span)?
        };
        Some((step, array.element.clone()))
    }

    fn fixed_index(&mut self, holder: &Type, index: i128, span: Span) -> Option<Step> {
        if let Class::Array(count) = holder.class()
            && !(0..count.into()).contains(&index)
        {
            let message = format!("the index {index} is outside an array of {count}");
            return self.fail(Code::BadValue, span, message);
        }
        if !(0..=i32::MAX.into()).contains(&index) {
            return self.fail(Code::BadValue, span, format!("no list has the index {index}"));
        }
        Some(Step::At(index as usize))
    }

    fn variable_index(
        &mut self,
        holder: &Type,
        index_type: Option<IndexType>,
        reference: &str,
        span: Span,
    ) -> Option<Step> {
        let index = Expr::read(self.lvalue(reference, span, Usage::Read)?);
        if !matches!(index.ty.class(), Class::Integer(..) | Class::Enumerated(_)) {
            return self.mismatch(&index.ty, "an integer or an enumeration", span);
        }
        if let Class::Enumerated(own) = index.ty.class()
            && let Some(wanted) = index_type.and_then(|index_type| index_type.enumeration)
            && own != wanted
        {
            let wanted = &self.lowering.model[wanted].named.name;
            let message = format!(
                "`{reference}` is not of the array's index type `{wanted}`, so its raw value is the index"
            );
            self.slip(span, message);
        }
        // A type with as many values as the array has elements is probably its index type.
        let runs = index.ty.valid_integers(self.lowering.model);
        if let Some(index_type) = index_type {
            self.warn_of_origin(reference, index_type.least, span);
        } else if let Some((&(least, _), &(_, most))) = runs.first().zip(runs.last())
            && let Class::Array(count) = holder.class()
            && most - least + 1 == count.into()
        {
            self.warn_of_origin(reference, least, span);
        }
        Some(Step::Index(index))
    }

    /// 3.9.3 counts from the least value of the index type, and 4.3.2.15 from 0.
    fn warn_of_origin(&mut self, index: &str, least: i128, span: Span) {
        if least != 0 {
            let message = format!("the type of `{index}` starts at {least}, but elements are counted from 0");
            self.slip(span, message)
                .help(format!("if {least} means the first element, index by the difference"));
        }
    }

    /// The value of a label that stands as an index, and the least value of its enumeration.
    fn index_label(&mut self, array: &Array, name: &str, span: Span) -> Option<(i128, i128)> {
        let value_in = |enumeration: &Enumeration| {
            let label = enumeration.labels.iter().find(|label| label.name == name)?;
            let least = enumeration.labels.iter().map(|label| label.first).min()?;
            Some((label.first, least))
        };
        let model = &*self.lowering.model;
        let wanted =
            array.index_type.and_then(|index_type| Some((&model[index_type.enumeration?], index_type.least)));
        if let Some((enumeration, least)) = wanted
            && let Some((value, _)) = value_in(enumeration)
            && self.roots().iter().all(|(variable, _)| variable != name)
        {
            return Some((value, least));
        }
        if self.is_variable(name) {
            return None;
        }
        // With no index type to go by, the enumerations of this package come first.
        let module = self.lowering.modules.get(self.package);
        let own = model.enumerations.iter().filter(|enumeration| Some(&enumeration.module) == module);
        let all: Vec<_> = model.enumerations.iter().filter_map(value_in).collect();
        let own: Vec<_> = own.filter_map(value_in).collect();
        let nearest = if own.is_empty() { &all } else { &own };
        let (value, least) = *nearest.first()?;
        if nearest.iter().any(|(other, _)| *other != value) {
            return None;
        }
        if let Some((enumeration, _)) = wanted {
            let reason =
                format!("`{name}` is no label of `{}`, the array's index type", enumeration.named.name);
            self.component.doubts.push((span, reason));
        } else if all.iter().any(|(other, _)| *other != value) {
            let message =
                format!("enumerations disagree on `{name}`, which is read as {value}, as in this package");
            self.slip(span, message).help("give the array an `indexTypeRef`");
        }
        Some((value, least))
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
        let operands: Vec<_> = holder.all("Value").chain(holder.all("VariableRef")).collect();
        let [only] = operands[..] else {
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
        if let Operand::Literal(literal) = &operand
            && self.is_variable(literal.text())
            && ty.is_none_or(|ty| self.lowering.literal(literal.text(), ty).is_none())
        {
            let message =
                format!("`{}` is no literal, and is read as the variable of that name", literal.text());
            self.slip(literal.span, message).help("write a `VariableRef` in place of the `Value`");
            return Some(Operand::Value(self.read(literal)?, literal.span));
        }
        Some(operand)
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

    /// An operand as a number of its own type. That of an integer literal has no particular width.
    pub(super) fn number(&mut self, operand: Operand) -> Option<Expr> {
        match self.repaired(operand, Some(&Type::float()))? {
            Operand::Value(value, _) if value.ty.class().is_number() => Some(value),
            Operand::Value(value, span) => self.mismatch(&value.ty, "a number", span),
            Operand::Literal(literal) => {
                let Some(number) = parse_number(literal.text()) else {
                    let message = format!("`{}` is neither a number nor a variable", literal.text());
                    return self.fail(Code::BadLiteral, literal.span, message);
                };
                let ty = match number {
                    Number::Integer(_) => Type::integer(),
                    Number::Float(_) => Type::float(),
                };
                Some(ExprKind::Literal(Datum::Number(number)).typed(&ty))
            }
        }
    }
}
