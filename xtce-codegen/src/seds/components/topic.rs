//! cFS binds a constant to the `TopicId` of each interface on its software bus.

use super::Scope;
use crate::diagnostic::{Code, Span};
use crate::model::components::{Address, Class, Datum, Expr, ExprKind, Topic, Verb};
use crate::model::{Named, Number};

impl Scope<'_, '_> {
    pub(super) fn constant(&self, value: &Expr) -> Option<Datum> {
        let ExprKind::Read(place) = &*value.kind else { return None };
        let variable = self.variable(place.root);
        variable.initial.clone().filter(|_| variable.is_read_only)
    }

    /// A required parameter that is mapped to a constant says how the component is to be wired.
    pub(super) fn constant_parameter(&mut self, at: Address, value: Expr, span: Span) -> Option<()> {
        let Some(form) = self.cases(at).swap_remove(0).swap_remove(0) else {
            return self.unmapped(at, 0, span);
        };
        if !self.lowering.converts(&value.ty, &form.ty) {
            return self.mismatch(&value.ty, &self.lowering.describe(&form.ty), span);
        }
        if self.operation(at).named.name != "TopicId" {
            let message = format!("`{}` is mapped to a constant, but nothing sets it", self.label(at));
            self.slip(span, message).help("only a `TopicId` is read so; an activity can set any other");
            return Some(());
        }
        let interface = self.interfaces[at.port].clone();
        let commands = (0..interface.operations.len())
            .filter(|&index| interface.operations[index].verb == Verb::Command);
        let forms = commands.flat_map(|operation| self.cases(Address { operation, ..at }).concat()).flatten();
        let mut messages: Vec<_> = forms
            .filter_map(
                |form| if let Class::Container(record) = form.ty.class() { Some(record) } else { None },
            )
            .collect();
        messages.dedup();
        let id = match self.constant(&value) {
            Some(Datum::Number(Number::Integer(id))) => u32::try_from(id).ok(),
            _ => None,
        };
        let port = &self.component.ports[at.port].named;
        let (Some(id), &[message]) = (id, &messages[..]) else {
            let message = format!(
                "`{}` is left out of the topics: it needs an unsigned `TopicId`, and one container to carry",
                port.name
            );
            self.lowering.faults.warning(Code::LeftOut, span, message);
            return Some(());
        };
        let bases = interface.generics.iter().filter_map(|generic| generic.base.as_ref());
        let is_bare_header = bases.into_iter().any(|base| base.ty.class() == Class::Container(message));
        let named = Named { name: format!("{}_{}", self.package, port.name), span, ..port.clone() };
        let model = &mut *self.lowering.model;
        model.components.topics.push(Topic { named, id, message, is_bare_header });
        if model.components.topic_module.is_none() {
            let named = Named::new("topics", "TopicId", Span::NONE)
                .described("The topics of the software bus, over all applications.");
            model.components.topic_module = Some(model.add_section(named, None));
        }
        Some(())
    }
}
