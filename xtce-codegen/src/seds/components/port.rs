//! The interfaces of a component, and the types that their maps give each argument.

use std::rc::Rc;

use super::send::is_for;
use super::{Declared as Declaration, Scope, Sheets};
use crate::diagnostic::{Code, Span, all_of};
use crate::model::components::{
    Address, Class, Condition, Datum, Declared, Expr, ExprKind, Mapping, Operation, Port, Primitive, Typing,
    Variant, Verb, same_type,
};
use crate::model::{Operator, Type};
use crate::source::Element;

/// An argument's type under one alternate.
#[derive(Clone)]
pub(super) struct Form {
    pub(super) ty: Type,
    pub(super) fixed: Option<Datum>,
    /// The type in which it crosses the interface, which other alternates may share.
    pub(super) carrier: Type,
    pub(super) variant: Option<Variant>,
    /// The alternate gives it its type, so it helps to tell the alternates apart.
    pub(super) is_alternate: bool,
}

/// By argument. A generic type that nothing maps has no form.
pub(super) type Case = Vec<Option<Form>>;

/// Whether every value of `narrow` is one of `wide`, in a type of the same name.
fn covers(wide: &Typing, narrow: &Typing) -> bool {
    wide.label == narrow.label
        && match (wide.ty.class(), narrow.ty.class()) {
            (Class::Integer(low, high), Class::Integer(least, most)) => low <= least && most <= high,
            _ => same_type(&wide.ty, &narrow.ty),
        }
}

pub(super) fn find<'m>(mapping: &'m Mapping, generic: &str) -> Option<&'m Typing> {
    mapping.iter().find(|(name, _)| name == generic).map(|(_, typing)| typing)
}

impl<'x> Sheets<'_, 'x> {
    pub(super) fn ports(&mut self, component: Declaration<'x>, element: &Element) -> Option<Vec<Port>> {
        let provided = self.lowering.members(element, "ProvidedInterfaceSet", "Interface")?;
        let all =
            [provided.clone(), self.lowering.members(element, "RequiredInterfaceSet", "Interface")?].concat();
        let names = self.lowering.names(&all, &component.named().qualified)?;
        let acts = element
            .items("Implementation")
            .any(|set| set.name == "ActivitySet" || set.name == "StateMachineSet");
        all_of(all.iter().zip(names).enumerate().map(|(index, (port, named))| {
            let id = self.referenced(component.package, Some(component.name()), port)?;
            let interface = self.lowering.model.components.interfaces[id].clone();
            if interface.is_abstract {
                let message = format!("`{}` is abstract, so it can only be a base", interface.named.name);
                return self.lowering.faults.fail(Code::BadValue, port.span, message);
            }
            let mut maps = self.maps(component.package, port, &interface, acts)?;
            let is_open = |generic: &str| find(&maps.common, generic).is_none();
            let inherited = interface
                .maps
                .alternates
                .iter()
                .filter(|alternate| alternate.iter().all(|(name, _)| is_open(name)));
            maps.alternates.extend(inherited.cloned().collect::<Vec<_>>());
            maps.common.extend(interface.maps.common.iter().cloned());
            let bases = interface
                .generics
                .iter()
                .filter_map(|generic| Some((generic.named.name.clone(), generic.base.clone()?)));
            maps.common.extend(bases);
            let types = interface.generics.iter().map(|generic| {
                let name = &generic.named.name;
                let mut mapped: Vec<_> =
                    maps.alternates.iter().filter_map(|alternate| find(alternate, name)).collect();
                // An alternate that is silent on it leaves it the common type, wherever they meet.
                let falls_back = |operation: &Operation| {
                    uses(operation, name)
                        && applying(&maps.alternates, operation)
                            .any(|alternate| find(alternate, name).is_none())
                };
                if mapped.is_empty() || interface.operations.iter().any(falls_back) {
                    mapped.extend(find(&maps.common, name));
                }
                let mut distinct: Vec<Typing> = Vec::new();
                for typing in mapped {
                    match distinct.iter_mut().find(|kept| covers(kept, typing) || covers(typing, kept)) {
                        Some(kept) if covers(kept, typing) => {}
                        Some(kept) => *kept = typing.clone(),
                        None => distinct.push(typing.clone()),
                    }
                }
                distinct
            });
            let types = types.collect();
            Some(Port { named, interface: id, is_provided: index < provided.len(), maps, types })
        }))
    }
}

pub(super) fn uses(operation: &Operation, generic: &str) -> bool {
    operation
        .arguments
        .iter()
        .any(|argument| matches!(&argument.ty, Declared::Generic(name, _) if name == generic))
}

fn applying<'m>(alternates: &'m [Mapping], operation: &Operation) -> impl Iterator<Item = &'m Mapping> {
    alternates.iter().filter(|alternate| alternate.iter().any(|(generic, _)| uses(operation, generic)))
}

impl Scope<'_, '_> {
    pub(super) fn operation(&self, at: Address) -> Operation {
        self.interfaces[at.port].operations[at.operation].clone()
    }

    pub(super) fn label(&self, at: Address) -> String {
        self.component.label(self.lowering.model, at)
    }

    /// The command, or the access to a parameter, that an element names.
    pub(super) fn address(&mut self, element: &Element, verb: Verb) -> Option<Address> {
        let ports: Vec<_> = self.component.ports.iter().map(|port| port.named.name.as_str()).collect();
        let what = format!("interface of `{}`", self.component.named.name);
        let port = self.lowering.resolve(element, "interface", &ports, &what)?;
        let interface = Rc::clone(&self.interfaces[port]);
        let (kind, listed) = if verb == Verb::Command { ("command", verb) } else { ("parameter", Verb::Get) };
        let listed = interface.operations.iter().filter(|operation| operation.verb == listed);
        let known: Vec<_> = listed.map(|operation| operation.named.name.as_str()).collect();
        let name =
            known[self.lowering.resolve(element, kind, &known, &format!("{kind} of `{}`", ports[port]))?];
        let found = interface
            .operations
            .iter()
            .position(|operation| operation.named.name == name && operation.verb == verb);
        let operation =
            found.or_else(|| self.fail(Code::BadValue, element.span, format!("`{name}` is read-only")))?;
        Some(Address { port, operation })
    }

    /// What a `Send…Primitive` or an `On…Primitive` is, given the arguments that it names.
    pub(super) fn primitive(&mut self, element: &Element, is_sent: bool) -> Option<(Address, Primitive)> {
        let verb = if element.name.contains("Command") {
            Verb::Command
        } else {
            let operation = self.required(element, "operation")?;
            self.lowering.faults.word(operation, &[("get", Verb::Get), ("set", Verb::Set)])?
        };
        let at = self.address(element, verb)?;
        let (operation, is_provided) = (self.operation(at), self.component.ports[at.port].is_provided);
        let is_named = |&index: &usize| {
            let name = &operation.arguments[index].named.name;
            element.all("ArgumentValue").any(|given| is_for(given, name))
        };
        let primitive = if self.lowering.faults.flag(element, "failed", false)? {
            Primitive::Failure
        } else if is_provided != is_sent {
            Primitive::Request
        } else if operation.carried(Primitive::Notify).iter().any(is_named)
            || !operation.has(Primitive::Reply)
        {
            Primitive::Notify
        } else {
            Primitive::Reply
        };
        if !operation.has(primitive) || (primitive == Primitive::Failure && is_provided != is_sent) {
            let message = format!(
                "a component that {} `{}` has no such primitive to {}",
                if is_provided { "provides" } else { "requires" },
                self.label(at),
                if is_sent { "send" } else { "receive" },
            );
            return self.fail(Code::BadValue, element.span, message);
        }
        Some((at, primitive))
    }

    /// The transaction that an element names. Only synchronous operations have them.
    pub(super) fn transaction(&mut self, at: Address, name: Option<&str>) -> Option<usize> {
        let key = (at, name.filter(|_| self.operation(at).is_sync)?.to_owned());
        let all = &mut self.component.transactions;
        Some(all.iter().position(|known| *known == key).unwrap_or_else(|| {
            all.push(key);
            all.len() - 1
        }))
    }

    /// One case for each alternate that bears on the operation, the most restrictive first.
    pub(super) fn cases(&self, at: Address) -> Vec<Case> {
        let (port, interface) = (&self.component.ports[at.port], &self.interfaces[at.port]);
        let operation = &interface.operations[at.operation];
        let case = |alternate: &Mapping| -> Case {
            let form = |declared: &Declared| match declared {
                Declared::Known(Typing { ty, fixed, .. }) => Some(Form {
                    ty: ty.clone(),
                    fixed: fixed.clone(),
                    carrier: ty.clone(),
                    variant: None,
                    is_alternate: false,
                }),
                Declared::Generic(name, dimensions) => {
                    let typing = find(alternate, name).or_else(|| find(&port.maps.common, name))?;
                    let generic =
                        interface.generics.iter().position(|generic| generic.named.name == *name)?;
                    let index = port.types[generic].iter().position(|carrier| covers(carrier, typing))?;
                    let is_choice = port.types[generic].len() > 1;
                    // An array of alternates could mix them, and no variable has such a type.
                    (!is_choice || dimensions.is_empty()).then(|| Form {
                        ty: typing.ty.clone().in_dimensions(dimensions),
                        fixed: typing.fixed.clone().filter(|_| dimensions.is_empty()),
                        carrier: port.types[generic][index].ty.clone().in_dimensions(dimensions),
                        variant: is_choice.then_some(Variant { port: at.port, generic, index }),
                        is_alternate: find(alternate, name).is_some(),
                    })
                }
            };
            operation.arguments.iter().map(|argument| form(&argument.ty)).collect()
        };
        let mut cases: Vec<_> = applying(&port.maps.alternates, operation).map(case).collect();
        if cases.is_empty() {
            cases.push(case(&Mapping::new()));
        }
        cases.sort_by_cached_key(|case| std::cmp::Reverse(self.narrowness(case)));
        cases
    }

    pub(super) fn narrowness(&self, case: &Case) -> (usize, i128) {
        let forms = case.iter().flatten().filter(|form| form.is_alternate);
        forms.fold((0, 0), |(depth, values), form| {
            let runs = form.ty.valid_integers(self.lowering.model);
            let count = if form.fixed.is_some() {
                1
            } else {
                runs.iter().map(|(least, most)| most - least + 1).sum()
            };
            (depth + self.depth(&form.ty), values - count)
        })
    }

    /// How many bases a container has.
    pub(super) fn depth(&self, ty: &Type) -> usize {
        if let Class::Container(record) = ty.class() {
            self.lowering.model.lineage(record).len() - 1
        } else {
            0
        }
    }

    /// What must hold of a value for a form to apply to it.
    pub(super) fn admits(&self, form: &Form, value: &Expr) -> Condition {
        match &form.fixed {
            Some(fixed) => Condition::Compare(
                value.clone(),
                Operator::Equal,
                ExprKind::Literal(fixed.clone()).typed(&form.ty),
            ),
            None if form.is_alternate => Condition::Fits(value.clone(), form.ty.clone()),
            None => Condition::ALWAYS,
        }
    }

    /// Keeps the cases whose types are most exactly those of the values. `types` is by argument.
    pub(super) fn closest(&self, cases: &mut Vec<Case>, types: &[(usize, Type)]) {
        let closeness = |case: &Case| -> Option<usize> {
            let score = |(index, ty): &(usize, Type)| match &case[*index] {
                Some(form)
                    if form.is_alternate && !matches!(form.ty.class(), Class::Binary(_) | Class::Blob(_)) =>
                {
                    let is_related =
                        self.lowering.converts(ty, &form.ty) || self.lowering.converts(&form.ty, ty);
                    let is_exact = same_type(ty, &form.carrier);
                    (is_related || self.lowering.derives(ty, &form.ty)).then_some(usize::from(is_exact))
                }
                _ => Some(0),
            };
            types.iter().map(score).sum()
        };
        let best = cases.iter().filter_map(closeness).max();
        cases.retain(|case| best.is_some() && closeness(case) == best);
    }

    pub(super) fn unmapped<T>(&mut self, at: Address, argument: usize, span: Span) -> Option<T> {
        let name = &self.operation(at).arguments[argument].named.name;
        let message = format!(
            "`{name}` of `{}` has a generic type, and no `GenericTypeMap` gives it one type",
            self.label(at)
        );
        self.fail(Code::Missing, span, message)
    }

    pub(super) fn no_alternate<T>(&mut self, at: Address, span: Span) -> Option<T> {
        let message = format!(
            "these arguments fit none of the types and fixed values that `{}` is mapped to",
            self.label(at)
        );
        self.fail(Code::TypeMismatch, span, message)
    }
}
