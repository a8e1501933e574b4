//! Parameter maps and activity maps (3.14.7 to 3.14.21), as the transitions that they stand for.

use super::Scope;
use super::operand::Operand;
use super::primitive::Direction;
use super::send::Sending;
use crate::diagnostic::{Code, Reported, Span, all_of};
use crate::model::components::{
    Address, Class, Condition, Expr, Lvalue, Primitive, Root, Statement, Transition, Trigger, Variable,
    Variant, Verb, same_type,
};
use crate::model::{IntegerEncoding, Named, Order, Type, Wire};
use crate::source::{Attribute, Element};

/// The operations of a parameter that a map names.
#[derive(Clone, Copy)]
struct Parameter {
    get: Address,
    set: Option<Address>,
}

/// One of the two parameters of an activity map.
struct Side {
    parameter: Parameter,
    /// What the map's activities call its value.
    name: String,
    /// The hidden variable that holds its value.
    variable: Lvalue,
}

impl Scope<'_, '_> {
    pub(super) fn parameter_maps(&mut self, implementation: &Element) -> Option<()> {
        let plain = self.lowering.members(implementation, "ParameterMapSet", "ParameterMap")?;
        let active =
            self.lowering.members(implementation, "ParameterActivityMapSet", "ParameterActivityMap")?;
        let mut mapped = Vec::new();
        let plain = all_of(plain.into_iter().map(|map| self.parameter_map(map, &mut mapped)));
        all_of(active.into_iter().map(|map| self.activity_map(map, &mut mapped))).and(plain).map(drop)
    }

    /// The parameter that a map names. `mapped` holds the getters of those that have a map already.
    fn parameter(&mut self, element: &Element, mapped: &mut Vec<Address>) -> Option<Parameter> {
        let get = self.address(element, Verb::Get)?;
        if mapped.contains(&get) {
            let message = format!("`{}` is mapped more than once", self.label(get));
            return self.fail(Code::Duplicate, element.span, message);
        }
        mapped.push(get);
        // A setter comes right after its getter.
        let operation = get.operation + 1;
        let has_setter =
            self.interfaces[get.port].operations.get(operation).is_some_and(|next| next.verb == Verb::Set);
        Some(Parameter { get, set: has_setter.then_some(Address { operation, ..get }) })
    }

    fn parameter_map(&mut self, element: &Element, mapped: &mut Vec<Address>) -> Option<()> {
        let span = element.span;
        let parameter = self.parameter(element, mapped)?;
        let get = parameter.get;
        let reference = self.required(element, "variableRef")?;
        let value = self.read(reference)?;
        let is_provided = self.component.ports[get.port].is_provided;
        let is_sync = self.operation(get).is_sync;
        if is_provided && is_sync {
            self.serve_variable(parameter, reference, &value, span)
        } else if is_provided {
            self.take_settings(parameter, reference, span)
        } else if is_sync && self.constant(&value).is_some() {
            self.constant_parameter(get, &value, span)
        } else {
            self.follow_parameter(get, reference, span)
        }
    }

    /// Stores each value that a provided `async` parameter is set to. Only an activity can publish one.
    fn take_settings(&mut self, parameter: Parameter, reference: &Attribute, span: Span) -> Option<()> {
        let Some(set) = parameter.set else {
            let message = format!(
                "`{}` is `async` and read-only, so this map has no effect",
                self.label(parameter.get)
            );
            self.slip(span, message).help("publish its values with a `SendParameterPrimitive`");
            return Some(());
        };
        let target = self.target(reference)?;
        self.react(set, Primitive::Request, None, Some(&target), Vec::new(), span)
    }

    /// Answers the requests for a provided parameter from a variable.
    fn serve_variable(
        &mut self,
        parameter: Parameter,
        reference: &Attribute,
        value: &Expr,
        span: Span,
    ) -> Option<()> {
        let reply = self.emit(parameter.get, Primitive::Reply, None, Some(value), span)?;
        self.react(parameter.get, Primitive::Request, None, None, vec![reply], span)?;
        let Some(set) = parameter.set else { return Some(()) };
        let target = self.target(reference)?;
        let reply = self.emit(set, Primitive::Reply, None, Some(value), span)?;
        self.react(set, Primitive::Request, None, Some(&target), vec![reply], span)
    }

    /// Stores each new value of a required parameter in a variable.
    fn follow_parameter(&mut self, get: Address, reference: &Attribute, span: Span) -> Option<()> {
        let target = self.target(reference)?;
        let known = self.component.transitions.len();
        self.react(get, Primitive::Reply, None, Some(&target), Vec::new(), span)?;
        // The variable follows the parameter even when a machine takes the primitive.
        let (others, own) = self.component.transitions.split_at_mut(known);
        for other in
            others.iter_mut().filter(|other| other.trigger == Trigger::Primitive(get, Primitive::Reply))
        {
            let variants = variants_in(&other.filter);
            let is_for_the_same =
                |own: &&Transition| variants.iter().all(|variant| variants_in(&own.filter).contains(variant));
            if let Some(own) = own.iter().find(is_for_the_same) {
                other.bindings.extend(own.bindings.iter().cloned());
            }
        }
        Some(())
    }

    fn activity_map(&mut self, element: &Element, mapped: &mut Vec<Address>) -> Option<()> {
        let span = element.span;
        self.only(element, &["Provided", "Required", "GetActivity", "SetActivity", "SetActivityOnly"])?;
        let provided = self.side(element, "Provided", mapped);
        let required = self.side(element, "Required", mapped);
        let (provided, required) = provided.zip(required)?;
        if self.operation(provided.parameter.get).is_sync != self.operation(required.parameter.get).is_sync {
            return self.fail(Code::BadValue, span, "the two parameters of a map must have the same `mode`");
        }
        let getter = element.child("GetActivity");
        let setter = element.child("SetActivity").or(element.child("SetActivityOnly"));
        if getter.is_none() && setter.is_none() {
            // This reports that it is missing.
            self.child(element, "GetActivity")?;
        }
        self.aliases = [&provided, &required].map(|side| (side.name.clone(), side.variable.root)).into();
        let getter = getter.map(|body| self.body(body).ok_or(Reported));
        let setter = setter.map(|body| self.body(body).ok_or(Reported));
        self.aliases.clear();
        let getter = getter.transpose().ok()?;
        if let Some(body) = &getter {
            self.map_getter(&provided, &required, body.clone(), span)?;
        }
        if let Some(body) = setter {
            self.map_setter(&provided, &required, body, getter, span)?;
        }
        Some(())
    }

    /// The `Provided` or the `Required` of an activity map.
    fn side(&mut self, map: &Element, kind: &str, mapped: &mut Vec<Address>) -> Option<Side> {
        let element = self.child(map, kind)?;
        let parameter = self.parameter(element, mapped)?;
        if self.component.ports[parameter.get.port].is_provided != (kind == "Provided") {
            let message = format!("`{}` is on the other side of the component", self.label(parameter.get));
            return self.fail(Code::BadValue, element.span, message);
        }
        let name = self.required(element, "name")?.text();
        let Some(ty) = self.type_for_any_alternate(parameter.get, element.span) else {
            return self.unmapped(parameter.get, 0, element.span);
        };
        let variable = self.hidden_variable(name, ty, element.span);
        Some(Side { parameter, name: name.to_owned(), variable })
    }

    /// A type that holds the value of a parameter under each of its alternates, where there is one.
    fn type_for_any_alternate(&mut self, at: Address, span: Span) -> Option<Type> {
        let forms: Vec<_> = self.cases(at).iter().filter_map(|case| case[0].clone()).collect();
        let first = forms.first()?;
        if forms.len() == 1 {
            return Some(first.ty.clone());
        }
        let carriers = || forms.iter().map(|form| &form.carrier);
        let holds = |wide: &Type, narrow: &Type| match (wide.class(), narrow.class()) {
            (Class::Integer(low, high), Class::Integer(least, most)) => low <= least && most <= high,
            (Class::Float(wide), Class::Float(narrow)) => wide.bits() >= narrow.bits(),
            _ => same_type(wide, narrow),
        };
        let signed = Type::integer().with_scalar(&|scalar| {
            scalar.wire = Wire::Integer {
                bits: 64,
                encoding: IntegerEncoding::TwosComplement,
                order: Order::default(),
            };
        });
        if let Some(widest) =
            carriers().chain([&signed]).find(|wide| carriers().all(|narrow| holds(wide, narrow)))
        {
            return Some(widest.with_scalar(&|scalar| {
                scalar.valid.clear();
                scalar.type_names.clear();
            }));
        }
        let message = format!(
            "no one variable can hold all the alternates of `{}`, so only the most restrictive is used",
            self.label(at)
        );
        self.slip(span, message).help("a state machine can take each alternate in a transition of its own");
        Some(first.ty.clone())
    }

    /// A value of the required parameter goes through `body`, and out as one of the provided parameter.
    fn map_getter(
        &mut self,
        provided: &Side,
        required: &Side,
        mut body: Vec<Statement>,
        span: Span,
    ) -> Option<()> {
        let outer = provided.parameter.get;
        let inner = required.parameter.get;
        let transaction = self.transaction(inner, Some("mapped"));
        let value = Expr::read(provided.variable.clone());
        body.push(self.emit(outer, Primitive::Reply, None, Some(&value), span)?);
        self.react(inner, Primitive::Reply, transaction, Some(&required.variable), body, span)?;
        self.pass_failure(inner, outer, transaction, span)?;
        if self.operation(outer).is_sync {
            let request = self.emit(inner, Primitive::Request, transaction, None, span)?;
            self.react(outer, Primitive::Request, None, None, vec![request], span)?;
        }
        Some(())
    }

    /// A request to set the provided parameter goes through `body`, and on to the required one.
    /// The value that this confirms comes back through `getter`.
    fn map_setter(
        &mut self,
        provided: &Side,
        required: &Side,
        body: Result<Vec<Statement>, Reported>,
        getter: Option<Vec<Statement>>,
        span: Span,
    ) -> Option<()> {
        let Some((outer, inner)) = provided.parameter.set.zip(required.parameter.set) else {
            let message = "this map has an activity to set a parameter that is read-only";
            return self.fail(Code::BadValue, span, message);
        };
        let mut body = body.ok()?;
        let transaction = self.transaction(inner, Some("mapped"));
        let value = Expr::read(required.variable.clone());
        body.push(self.emit(inner, Primitive::Request, transaction, Some(&value), span)?);
        self.react(outer, Primitive::Request, None, Some(&provided.variable), body, span)?;
        if self.operation(provided.parameter.get).is_sync {
            let value = Expr::read(provided.variable.clone());
            let reply = self.emit(outer, Primitive::Reply, None, Some(&value), span)?;
            let confirmed = getter.is_some().then_some(&required.variable);
            let body = getter.into_iter().flatten().chain([reply]).collect();
            self.react(inner, Primitive::Reply, transaction, confirmed, body, span)?;
            self.pass_failure(inner, outer, transaction, span)?;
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

    /// The statement that sends a primitive of a parameter.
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

    /// Adds the transitions that take a primitive of a parameter in any state.
    fn react(
        &mut self,
        at: Address,
        primitive: Primitive,
        transaction: Option<usize>,
        target: Option<&Lvalue>,
        body: Vec<Statement>,
        span: Span,
    ) -> Option<()> {
        let targets = target.map(|target| (0, target.clone())).into_iter().collect();
        let transitions = self.receive(at, primitive, transaction, targets, span)?;
        self.component.transitions.extend(
            transitions.into_iter().map(|transition| Transition { body: body.clone(), ..transition }),
        );
        Some(())
    }

    fn hidden_variable(&mut self, name: &str, ty: Type, span: Span) -> Lvalue {
        self.hold(&ty, span);
        let named = Named::new(name, format!("{}/{name}", self.component.named.qualified), span);
        self.component.variables.push(Variable {
            named,
            ty,
            initial: None,
            is_read_only: false,
            is_hidden: true,
        });
        self.lvalue_of(Root::Variable(self.component.variables.len() - 1))
    }

    /// A sheet may confirm a `set` with no value. That of the request is then kept, to be sent back.
    pub(super) fn remember_set_values(&mut self, element: &Element) {
        let is_bare = element.name == "SendParameterPrimitive"
            && element.value("operation") == Some("set")
            && element.child("ArgumentValue").is_none();
        if is_bare
            && let Some((at, Primitive::Reply)) = self.primitive(element, Direction::Send)
            && !self.set_values.contains_key(&at)
            && let Some(ty) = self.type_for_any_alternate(at, element.span)
        {
            let name = format!("{} requested", self.label(at));
            let variable = self.hidden_variable(&name, ty, element.span);
            self.set_values.insert(at, variable.root);
        }
        for child in &element.children {
            self.remember_set_values(child);
        }
    }

    /// The variable that keeps the value of a `set`, if one is needed.
    pub(super) fn set_value(&self, at: Address) -> Option<Lvalue> {
        self.set_values.get(&at).map(|&root| self.lvalue_of(root))
    }
}

/// The variants of a generic type that a filter lets through.
fn variants_in(filter: &Condition) -> Vec<Variant> {
    match filter {
        Condition::All(parts) | Condition::Any(parts) => parts.iter().flat_map(variants_in).collect(),
        Condition::Is(_, variant) => vec![*variant],
        _ => Vec::new(),
    }
}
