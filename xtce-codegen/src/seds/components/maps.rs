//! Parameter maps and activity maps (3.14.7 to 3.14.21), as the transitions that they stand for.

use super::Scope;
use super::operand::Operand;
use super::send::Sending;
use crate::diagnostic::{Code, Span, all_of};
use crate::model::components::{
    Address, Expr, Lvalue, Primitive, Root, Statement, Transition, Trigger, Variable, Verb,
};
use crate::model::{Named, Type};
use crate::source::Element;

impl Scope<'_, '_> {
    pub(super) fn parameter_maps(&mut self, implementation: &Element) -> Option<()> {
        let plain = self.lowering.members(implementation, "ParameterMapSet", "ParameterMap")?;
        let active =
            self.lowering.members(implementation, "ParameterActivityMapSet", "ParameterActivityMap")?;
        let mut mapped = Vec::new();
        let plain = all_of(plain.into_iter().map(|map| self.parameter_map(map, &mut mapped)));
        all_of(active.into_iter().map(|map| self.activity_map(map, &mut mapped))).and(plain).map(drop)
    }

    /// The getter and any setter of the parameter that a map names.
    fn mapped(&mut self, element: &Element, mapped: &mut Vec<Address>) -> Option<(Address, Option<Address>)> {
        let get = self.address(element, Verb::Get)?;
        if mapped.contains(&get) {
            return self.fail(
                Code::Duplicate,
                element.span,
                format!("`{}` is mapped more than once", self.label(get)),
            );
        }
        mapped.push(get);
        let operation = get.operation + 1;
        let has_setter =
            self.interfaces[get.port].operations.get(operation).is_some_and(|next| next.verb == Verb::Set);
        Some((get, has_setter.then_some(Address { operation, ..get })))
    }

    fn parameter_map(&mut self, element: &Element, mapped: &mut Vec<Address>) -> Option<()> {
        let ((get, set), span) = (self.mapped(element, mapped)?, element.span);
        let reference = self.required(element, "variableRef")?;
        let value = self.read(reference)?;
        match (self.component.ports[get.port].is_provided, self.operation(get).is_sync) {
            (true, true) => {
                let reply = self.emit(get, Primitive::Reply, None, Some(&value), span)?;
                self.react(get, Primitive::Request, None, None, vec![reply], span)?;
                let Some(set) = set else { return Some(()) };
                let (place, reply) =
                    (self.target(reference)?, self.emit(set, Primitive::Reply, None, Some(&value), span)?);
                self.react(set, Primitive::Request, None, Some(&place), vec![reply], span)
            }
            (false, false) => {
                let place = self.target(reference)?;
                self.react(get, Primitive::Reply, None, Some(&place), Vec::new(), span)?;
                // The variable follows the parameter even when a machine takes the primitive.
                let bindings = self.component.transitions.last()?.bindings.clone();
                let trigger = Trigger::Primitive(get, Primitive::Reply);
                for other in self
                    .component
                    .transitions
                    .iter_mut()
                    .filter(|other| other.trigger == trigger && other.route.is_some())
                {
                    other.bindings.extend(bindings.iter().cloned());
                }
                Some(())
            }
            (false, true) if self.constant(&value).is_some() => self.constant_parameter(get, value, span),
            _ => {
                let message = format!("`{}` cannot be mapped to a variable", self.label(get));
                self.lowering.faults.error(Code::BadValue, span, message).help(
                    "a provided parameter must be `sync`, and a required one `async` or mapped to a constant",
                );
                None
            }
        }
    }

    fn activity_map(&mut self, element: &Element, mapped: &mut Vec<Address>) -> Option<()> {
        self.only(element, &["Provided", "Required", "GetActivity", "SetActivity", "SetActivityOnly"])?;
        let [provided, required] = [("Provided", true), ("Required", false)].map(|(side, is_provided)| {
            let side = self.child(element, side)?;
            let (get, set) = self.mapped(side, mapped)?;
            if self.component.ports[get.port].is_provided != is_provided {
                let message = format!("`{}` is on the other side of the component", self.label(get));
                return self.fail(Code::BadValue, side.span, message);
            }
            let name = self.required(side, "name")?.text();
            let Some(form) = self.cases(get).swap_remove(0).swap_remove(0) else {
                return self.unmapped(get, 0, side.span);
            };
            Some((get, set, name.to_owned(), self.hidden(name, form.ty, side.span)))
        });
        let ((outer_get, outer_set, outer_name, outer), (inner_get, inner_set, inner_name, inner)) =
            provided.zip(required)?;
        let (span, is_sync) = (element.span, self.operation(outer_get).is_sync);
        if is_sync != self.operation(inner_get).is_sync {
            return self.fail(Code::BadValue, span, "the two parameters of a map must have the same `mode`");
        }
        self.aliases = vec![(outer_name, outer.root), (inner_name, inner.root)];
        let getter = element.child("GetActivity").map(|body| self.body(body));
        let setter =
            element.child("SetActivity").or(element.child("SetActivityOnly")).map(|body| self.body(body));
        self.aliases.clear();
        if getter.is_none() && setter.is_none() {
            self.child(element, "GetActivity")?;
        }
        let (outer_value, inner_value) = (Expr::read(outer.clone()), Expr::read(inner.clone()));
        if let Some(getter) = getter {
            let (mut body, transaction) = (getter?, self.transaction(inner_get, Some("mapped")));
            body.push(self.emit(outer_get, Primitive::Reply, None, Some(&outer_value), span)?);
            self.react(inner_get, Primitive::Reply, transaction, Some(&inner), body, span)?;
            self.pass_failure(inner_get, outer_get, transaction, span)?;
            if is_sync {
                let request = self.emit(inner_get, Primitive::Request, transaction, None, span)?;
                self.react(outer_get, Primitive::Request, None, None, vec![request], span)?;
            }
        }
        let Some(setter) = setter else { return Some(()) };
        let Some((outer_set, inner_set)) = outer_set.zip(inner_set) else {
            return self.fail(
                Code::BadValue,
                span,
                "this map has an activity to set a parameter that is read-only",
            );
        };
        let (mut body, transaction) = (setter?, self.transaction(inner_set, Some("mapped")));
        body.push(self.emit(inner_set, Primitive::Request, transaction, Some(&inner_value), span)?);
        self.react(outer_set, Primitive::Request, None, Some(&outer), body, span)?;
        if is_sync {
            let reply = self.emit(outer_set, Primitive::Reply, None, Some(&outer_value), span)?;
            self.react(inner_set, Primitive::Reply, transaction, None, vec![reply], span)?;
            self.pass_failure(inner_set, outer_set, transaction, span)?;
        }
        Some(())
    }

    fn pass_failure(
        &mut self,
        from: Address,
        to: Address,
        transaction: Option<usize>,
        span: Span,
    ) -> Option<()> {
        let failure = self.emit(to, Primitive::Failure, None, None, span)?;
        self.react(from, Primitive::Failure, transaction, None, vec![failure], span)
    }

    fn emit(
        &mut self,
        at: Address,
        primitive: Primitive,
        transaction: Option<usize>,
        value: Option<&Expr>,
        span: Span,
    ) -> Option<Statement> {
        let operands = value.map(|value| (0, Operand::Value(value.clone(), span))).into_iter().collect();
        self.send(Sending { at, primitive, transaction, operands, results: Vec::new(), span })
    }

    fn react(
        &mut self,
        at: Address,
        primitive: Primitive,
        transaction: Option<usize>,
        place: Option<&Lvalue>,
        body: Vec<Statement>,
        span: Span,
    ) -> Option<()> {
        let targets = place.map(|place| (0, place.clone())).into_iter().collect();
        let transitions = self.receive(at, primitive, transaction, targets, span)?;
        self.component.transitions.extend(
            transitions.into_iter().map(|transition| Transition { body: body.clone(), ..transition }),
        );
        Some(())
    }

    fn hidden(&mut self, name: &str, ty: Type, span: Span) -> Lvalue {
        self.hold(&ty, span);
        let named = Named::new(name, format!("{}/{name}", self.component.named.qualified), span);
        self.component.variables.push(Variable {
            named,
            ty,
            initial: None,
            is_read_only: false,
            is_hidden: true,
        });
        self.whole(Root::Variable(self.component.variables.len() - 1))
    }

    /// A sheet may confirm a `set` with no value. That of the request is then kept, to be sent back.
    pub(super) fn remember_set_values(&mut self, element: &Element) {
        let is_bare = element.name == "SendParameterPrimitive"
            && element.value("operation") == Some("set")
            && element.child("ArgumentValue").is_none();
        if is_bare
            && let Some((at, Primitive::Reply)) = self.primitive(element, true)
            && self.set_value(at).is_none()
            && let Some(form) = self.cases(at).swap_remove(0).swap_remove(0)
        {
            self.hidden(&format!("{} requested", self.label(at)), form.carrier, element.span);
        }
        element.children.iter().for_each(|child| self.remember_set_values(child));
    }

    pub(super) fn set_value(&self, at: Address) -> Option<Lvalue> {
        let name = format!("{} requested", self.label(at));
        let index = self
            .component
            .variables
            .iter()
            .position(|variable| variable.is_hidden && variable.named.name == name)?;
        Some(self.whole(Root::Variable(index)))
    }
}
