//! From a reference to the item that it names, with a fault if there is none or more than one.

use std::ptr;

use super::index::Found;
use super::{Item, Lowering, SystemId, Table};
use crate::diagnostic::Code;
use crate::model::{Add, Parameter, ParameterId, Type};
use crate::source::Attribute;

impl<'x> Lowering<'x> {
    pub(super) fn only_one(&mut self, items: &[Item<'x>], table: Table) -> Option<Item<'x>> {
        let [first, second, ..] = items else { return items.first().copied() };
        let message = format!("the {} `{}` is defined more than once", table.noun(), first.name());
        let other = format!("another is at {}", self.sources.describe(first.element.span));
        self.faults.error(Code::Duplicate, second.element.span, message).help(other);
        None
    }

    /// The item, unless another in its table has the same name.
    pub(super) fn unique(&mut self, item: Item<'x>, table: Table) -> Option<Item<'x>> {
        self.only_one(&self.index.named(item.system, table, item.name()), table)
    }

    /// Looks in each table in turn, and reports a reference that is in none.
    pub(super) fn find(
        &mut self,
        from: SystemId,
        tables: &[Table],
        reference: &Attribute,
    ) -> Option<Found<'x>> {
        let path = reference.text();
        let found = tables.iter().find_map(|&table| self.index.find(from, table, path));
        if found.is_none() {
            let all = if self.faults.are_few() { self.index.all(tables[0]) } else { Vec::new() };
            let name = path.rsplit('/').next().unwrap_or(path);
            let hosting = if self.faults.are_few() { self.how_to_host(from, tables, path) } else { None };
            let fault = self.faults.error(
                Code::DanglingReference,
                reference.span,
                format!("there is no {} `{path}`", tables[0].noun()),
            );
            match all.iter().find(|item| item.name() == name) {
                Some(&elsewhere) => {
                    fault.help(format!("did you mean `{}`?", self.index.qualified(elsewhere)))
                }
                None => fault.suggest(name, all.iter().map(|item| item.name())),
            };
            fault.help.extend(hosting);
        }
        found
    }

    /// The item that an attribute of `from` refers to.
    pub(super) fn follow(&mut self, from: Item<'x>, attribute: &str, tables: &[Table]) -> Option<Item<'x>> {
        let reference = self.faults.required(from.element, attribute)?;
        let found = self.find(from.system, tables, reference)?;
        self.only_one(&found.items, tables[0])
    }

    /// The parameter in the model, if something has used it.
    pub(super) fn id_if_used(&self, parameter: Item<'x>) -> Option<ParameterId> {
        self.parameters.get(&ptr::from_ref(parameter.element)).copied()
    }

    /// Adds the parameter to the model at its first use, as yet without a type.
    pub(super) fn parameter_id(&mut self, item: Item<'x>) -> ParameterId {
        if let Some(id) = self.id_if_used(item) {
            return id;
        }
        let source =
            item.element.child("ParameterProperties").and_then(|properties| properties.value("dataSource"));
        let parameter = Parameter {
            named: self.named(item),
            ty: Type::Broken,
            initial: None,
            is_constant: source == Some("constant"),
        };
        let id = self.model.add(parameter);
        self.parameters.insert(item.element, id);
        id
    }

    /// Done after the record that refers to them, since a type may refer to a parameter of that type.
    pub(super) fn type_parameters(&mut self) {
        while let Some((id, item)) = self.untyped.pop() {
            let is_untyped = matches!(self.model[id].ty, Type::Broken);
            if let Some(typed) = self.parameter_type(item, None)
                && is_untyped
            {
                self.model[id].ty = typed.ty;
                self.model[id].initial = typed.initial;
            }
        }
    }
}
