//! cFS binds a constant to the `TopicId` of each interface on its software bus.

use super::Scope;
use crate::diagnostic::{Code, Span};
use crate::model::components::{Address, Class, Datum, Expr, ExprKind, Topic, Verb};
use crate::model::{Named, Number, RecordId};

impl Scope<'_, '_> {
    /// The value of a read-only variable.
    pub(super) fn constant(&self, value: &Expr) -> Option<Datum> {
        let ExprKind::Read(lvalue) = &*value.kind else { return None };
        let variable = self.variable(lvalue.root);
        if variable.is_read_only { variable.initial.clone() } else { None }
    }

    /// A required parameter that is mapped to a constant says how the component is to be wired.
    pub(super) fn constant_parameter(&mut self, at: Address, value: &Expr, span: Span) -> Option<()> {
        let Some(form) = self.parameter_form(at) else {
            return self.unmapped(at, 0, span);
        };
        if !self.lowering.converts(&value.ty, &form.ty) {
            return self.mismatch(&value.ty, &self.lowering.describe(&form.ty), span);
        }
        if self.operation(at).named.name != "TopicId" {
            let message = format!("`{}` is mapped to a constant, but nothing sets it", self.label(at));
            self.slip(span, message).help("only a `TopicId` is read so; an activity can set any other");
        } else if let Some(Datum::Number(Number::Integer(id))) = self.constant(value)
            && let Ok(id) = u32::try_from(id)
            && let [message] = self.carried_containers(at.port)[..]
        {
            self.add_topic(at.port, id, message, span);
        } else {
            let message = format!(
                "`{}` is left out of the topics: it needs an unsigned `TopicId`, and one container to carry",
                self.component.ports[at.port].named.name
            );
            self.lowering.faults.warning(Code::LeftOut, span, message);
        }
        Some(())
    }

    /// The containers that the commands of a port carry.
    fn carried_containers(&self, port: usize) -> Vec<RecordId> {
        let operations = &self.interfaces[port].operations;
        let commands = (0..operations.len()).filter(|&index| operations[index].verb == Verb::Command);
        let forms = commands
            .flat_map(|operation| self.cases(Address { port, operation }))
            .flat_map(|case| case.forms)
            .flatten();
        let mut records = Vec::new();
        for form in forms {
            if let Class::Container(record) = form.ty.class() {
                records.push(record);
            }
        }
        records.dedup();
        records
    }

    fn add_topic(&mut self, port: usize, id: u32, message: RecordId, span: Span) {
        let mut bases = self.interfaces[port].generics.iter().filter_map(|generic| generic.base.as_ref());
        let is_bare_header = bases.any(|base| base.ty.class() == Class::Container(message));
        let port = &self.component.ports[port].named;
        let named = Named { name: format!("{}_{}", self.package, port.name), span, ..port.clone() };
        let model = &mut *self.lowering.model;
        model.components.topics.push(Topic { named, id, message, is_bare_header });
        if model.components.topic_module.is_none() {
            let named = Named::new("topics", "TopicId", Span::NONE)
                .described("The topics of the software bus, over all applications.");
            model.components.topic_module = Some(model.add_section(named, None));
        }
    }
}
