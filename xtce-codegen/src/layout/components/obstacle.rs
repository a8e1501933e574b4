//! Why an interface or a component must be left out.

use std::collections::BTreeMap;

use super::InterfaceNames;
use crate::diagnostic::{Code, Faults, Span};
use crate::layout::Layout;
use crate::model::components::{Class, Component, Declared, Interface, Usage};
use crate::model::{Entry, Model, Named, Type};

struct Obstacle {
    span: Span,
    reason: String,
}

impl Obstacle {
    fn report(self, left_out: &Named, faults: &mut Faults) {
        let name = &left_out.qualified;
        faults
            .warning(Code::LeftOut, self.span, format!("`{name}` is left out: {}", self.reason))
            .help(format!("`exclude({name:?})` silences this"));
    }
}

impl Layout {
    /// The indices of those that can be generated. Each of the others gets a warning.
    pub(super) fn usable_interfaces(&self, model: &Model, faults: &mut Faults) -> Vec<usize> {
        let mut usable = Vec::new();
        for (index, interface) in model.components.interfaces.iter().enumerate() {
            match self.check_interface(model, interface) {
                Ok(()) => usable.push(index),
                Err(obstacle) => obstacle.report(&interface.named, faults),
            }
        }
        usable
    }

    /// The same for components, given the interfaces that can be generated.
    pub(super) fn usable_components(
        &self,
        model: &Model,
        interfaces: &BTreeMap<usize, InterfaceNames>,
        faults: &mut Faults,
    ) -> Vec<usize> {
        let mut usable = Vec::new();
        for (index, component) in model.components.components.iter().enumerate() {
            match self.check_component(model, component, interfaces) {
                Ok(()) => usable.push(index),
                Err(obstacle) => obstacle.report(&component.named, faults),
            }
        }
        usable
    }

    fn check_interface(&self, model: &Model, interface: &Interface) -> Result<(), Obstacle> {
        for argument in interface.operations.iter().flat_map(|operation| &operation.arguments) {
            if !argument.is_data_unit
                && let Declared::Known(typing) = &argument.ty
            {
                self.require_type(model, &typing.ty, typing.span)?;
            }
        }
        Ok(())
    }

    fn check_component(
        &self,
        model: &Model,
        component: &Component,
        interfaces: &BTreeMap<usize, InterfaceNames>,
    ) -> Result<(), Obstacle> {
        if let Some(port) = component.ports.iter().find(|port| !interfaces.contains_key(&port.interface)) {
            let reason = format!("the interface of `{}` is left out", port.named.name);
            return Err(Obstacle { span: port.named.span, reason });
        }
        if let Some((span, reason)) = component.doubts.first() {
            return Err(Obstacle { span: *span, reason: reason.clone() });
        }
        for (ty, span) in &component.held {
            self.require_type(model, ty, *span)?;
            self.require_codecs(model, ty, *span)?;
        }
        for typing in component.ports.iter().flat_map(|port| port.types.iter().flatten()) {
            self.require_type(model, &typing.ty, typing.span)?;
        }
        self.check_borrowing(component)?;
        check_entries(model, component)
    }

    /// A container must be generated, for anything to name it.
    fn require_type(&self, model: &Model, ty: &Type, span: Span) -> Result<(), Obstacle> {
        let Class::Container(record) = ty.core().class() else { return Ok(()) };
        if self.plan(record).is_some_and(|plan| plan.unavailable.is_none()) {
            return Ok(());
        }
        let reason = format!("it needs `{}`, which is left out or excluded", model[record].named.qualified);
        Err(Obstacle { span, reason })
    }

    fn require_codecs(&self, model: &Model, ty: &Type, span: Span) -> Result<(), Obstacle> {
        for record in self.concrete(ty.core()) {
            if self.plan(record).is_some_and(|plan| !plan.can_pack() || !plan.can_unpack()) {
                let reason = format!("`{}` lacks a codec", model[record].named.qualified);
                return Err(Obstacle { span, reason });
            }
        }
        Ok(())
    }

    /// A container that borrows is kept packed, which rules out some uses of it.
    fn check_borrowing(&self, component: &Component) -> Result<(), Obstacle> {
        let refuse_borrowing = |ty: &Type, span: Span, role: &str| {
            if !self.is_borrowing(ty.core()) {
                return Ok(());
            }
            let reason = format!("a container with a list, or text of variable size, cannot be {role}");
            Err(Obstacle { span, reason })
        };
        let arguments = component.activities.iter().flat_map(|activity| &activity.arguments);
        for variable in component.variables.iter().chain(arguments) {
            if matches!(variable.ty, Type::Array(_)) {
                refuse_borrowing(&variable.ty, variable.named.span, "kept in an array")?;
            }
        }
        for (ty, span) in &component.returned {
            refuse_borrowing(ty, *span, "a result or a generic type, unless as a data unit")?;
        }
        Ok(())
    }
}

fn check_entries(model: &Model, component: &Component) -> Result<(), Obstacle> {
    for access in &component.accesses {
        check_entry(&model[access.entries[0]], access.usage, access.span)?;
    }
    // The records in its own module wrap data units, and their one entry is all of the value.
    for (ty, span) in &component.held {
        if let Type::Record(record) = *ty
            && model[record].module == component.module
        {
            check_entry(&model[model[record].entries[0]], Usage::Read, *span)?;
        }
    }
    Ok(())
}

fn check_entry(entry: &Entry, usage: Usage, span: Span) -> Result<(), Obstacle> {
    if matches!(entry.ty, Type::Padding(_)) {
        return Err(Obstacle { span, reason: "this reference has a dot with no name after it".into() });
    }
    let problem = if entry.ty.is_list() && usage == Usage::Write {
        "is a list, which an activity can only read"
    } else if matches!(entry.ty, Type::Array(_)) && entry.ty.core().is_varying_text() {
        "holds several texts of variable size"
    } else if matches!(entry.ty.core().class(), Class::Blob(_)) {
        "is binary data of variable size, which an activity can use only with its container"
    } else {
        return Ok(());
    };
    Err(Obstacle { span, reason: format!("`{}` {problem}", entry.named.name) })
}
