//! Interfaces, the components that speak through them, and the topics of a software bus.

mod behaviour;
mod value;

use std::collections::{BTreeSet, HashSet};
use std::rc::Rc;

use super::{EntryId, Interval, Literal, Model, ModuleId, Named, RecordId, Scalar, Type};
use crate::diagnostic::Span;
pub(crate) use behaviour::{
    Activity, Arithmetic, Condition, Counting, Expr, ExprKind, Lvalue, Machine, Narrowness, Root, Route,
    Send, State, Statement, Step, Term, Transition, Trigger, Variable, Variant,
};
pub(crate) use value::{Class, Datum, same_type};

#[derive(Clone, Default)]
pub(crate) struct Components {
    pub(crate) interfaces: Vec<Rc<Interface>>,
    pub(crate) components: Vec<Component>,
    pub(crate) topics: Vec<Topic>,
    pub(crate) topic_module: Option<ModuleId>,
    /// All that are used outside containers, since their enumerations must be generated too.
    pub(crate) scalars: Vec<Rc<Scalar>>,
}

impl Components {
    /// The entries that activities name, which must not be merged into arrays.
    pub(crate) fn entry_names(&self, model: &Model) -> HashSet<String> {
        let accesses = self.components.iter().flat_map(|component| &component.accesses);
        accesses.flat_map(|access| &access.entries).map(|&entry| model[entry].named.name.clone()).collect()
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        let interfaces = self.interfaces.iter().map(|interface| &interface.named);
        let all = interfaces.chain(self.components.iter().map(|component| &component.named));
        all.map(|named| named.qualified.as_str())
    }
}

/// An interface, with all that it inherits.
pub(crate) struct Interface {
    pub(crate) named: Named,
    pub(crate) module: ModuleId,
    pub(crate) is_abstract: bool,
    pub(crate) generics: Vec<Generic>,
    pub(crate) operations: Vec<Operation>,
    /// How it maps its bases' generic types, unless a component says otherwise.
    pub(crate) maps: Maps,
}

impl Interface {
    pub(crate) fn generic_index(&self, name: &str) -> Option<usize> {
        self.generics.iter().position(|generic| generic.named.name == name)
    }
}

#[derive(Clone)]
pub(crate) struct Generic {
    pub(crate) named: Named,
    pub(crate) base: Option<Typing>,
}

/// A type as an argument or a map names it, with any value that the map fixes.
#[derive(Clone)]
pub(crate) struct Typing {
    /// The type's name.
    pub(crate) label: String,
    pub(crate) ty: Type,
    pub(crate) fixed: Option<Datum>,
    pub(crate) span: Span,
}

impl Typing {
    /// As the type of an argument with dimensions of its own, the outermost first.
    pub(crate) fn in_dimensions(&self, dimensions: &[i64]) -> Self {
        let repeated = |fixed| dimensions.iter().fold(fixed, |element, _| Datum::Each(Box::new(element)));
        Self {
            ty: self.ty.clone().in_dimensions(dimensions),
            fixed: self.fixed.clone().map(repeated),
            ..self.clone()
        }
    }

    /// Whether the two allow the same values.
    pub(crate) fn is_like(&self, other: &Self, model: &Model) -> bool {
        self.fixed == other.fixed && self.ty.is_like(&other.ty, model)
    }
}

/// Generic types by name.
pub(crate) type Mapping = Vec<(String, Typing)>;

#[derive(Clone, Default)]
pub(crate) struct Maps {
    pub(crate) common: Mapping,
    pub(crate) alternates: Vec<Mapping>,
}

/// A command, or the getting or the setting of a parameter.
#[derive(Clone)]
pub(crate) struct Operation {
    pub(crate) named: Named,
    pub(crate) verb: Verb,
    pub(crate) is_sync: bool,
    pub(crate) arguments: Vec<Argument>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Verb {
    Command,
    Get,
    Set,
}

/// The messages of an operation. A request goes to the provider, and the others come from it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Primitive {
    Request,
    Reply,
    Notify,
    Failure,
}

impl Primitive {
    pub(crate) const ALL: [Self; 4] = [Self::Request, Self::Reply, Self::Notify, Self::Failure];

    /// Whether it says how a request ended.
    pub(crate) fn is_outcome(self) -> bool {
        matches!(self, Self::Reply | Self::Failure)
    }
}

impl Operation {
    /// The indices of the arguments that a primitive carries.
    pub(crate) fn carried(&self, primitive: Primitive) -> Vec<usize> {
        let carries = |mode| match primitive {
            Primitive::Request => matches!(mode, Mode::In | Mode::InOut),
            Primitive::Reply => matches!(mode, Mode::Out | Mode::InOut),
            Primitive::Notify => mode == Mode::Notify,
            Primitive::Failure => false,
        };
        (0..self.arguments.len()).filter(|&index| carries(self.arguments[index].mode)).collect()
    }

    /// The indices of the data units that a reply carries.
    pub(crate) fn data_units_of_reply(&self) -> Vec<usize> {
        let mut carried = self.carried(Primitive::Reply);
        carried.retain(|&index| self.arguments[index].is_data_unit);
        carried
    }

    /// Whether a primitive is a synchronous request, whose method returns the reply.
    pub(crate) fn is_call(&self, primitive: Primitive) -> bool {
        self.is_sync && primitive == Primitive::Request
    }

    /// Whether some argument has this generic type.
    pub(crate) fn uses(&self, generic: &str) -> bool {
        self.arguments
            .iter()
            .any(|argument| matches!(&argument.ty, Declared::Generic(name, _) if name == generic))
    }

    pub(crate) fn has(&self, primitive: Primitive) -> bool {
        let carries = |primitive| !self.carried(primitive).is_empty();
        match primitive {
            Primitive::Request => self.is_sync || carries(primitive) || !carries(Primitive::Reply),
            Primitive::Reply => self.is_sync || carries(primitive),
            Primitive::Notify => carries(primitive),
            Primitive::Failure => self.has(Primitive::Reply) || self.has(Primitive::Notify),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Argument {
    pub(crate) named: Named,
    pub(crate) mode: Mode,
    pub(crate) ty: Declared,
    /// It crosses the interface as bytes.
    pub(crate) is_data_unit: bool,
    pub(crate) default: Option<Literal>,
    pub(crate) ranges: Vec<GenericRange>,
}

/// A valid range on an argument of generic type, which narrows whatever that is mapped to.
#[derive(Clone)]
pub(crate) struct GenericRange {
    pub(crate) intervals: Vec<Interval>,
    pub(crate) labels: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    In,
    Out,
    InOut,
    Notify,
}

#[derive(Clone)]
pub(crate) enum Declared {
    Known(Typing),
    /// Its name, and the dimensions around it, the outermost first.
    Generic(String, Vec<i64>),
}

#[derive(Clone)]
pub(crate) struct Component {
    pub(crate) named: Named,
    /// A module of its own.
    pub(crate) module: ModuleId,
    pub(crate) ports: Vec<Port>,
    pub(crate) variables: Vec<Variable>,
    pub(crate) activities: Vec<Activity>,
    pub(crate) machines: Vec<Machine>,
    /// Those of the machines, and those that parameter maps stand for.
    pub(crate) transitions: Vec<Transition>,
    pub(crate) transactions: Vec<(Address, String)>,
    /// Those for which it remembers what kind of request was the latest.
    pub(crate) exchanges: BTreeSet<Exchange>,
    /// What the sheet leaves in doubt, so that no code for it can be right.
    pub(crate) doubts: Vec<(Span, String)>,
    /// The containers whose values it keeps or handles.
    pub(crate) held: Vec<(Type, Span)>,
    /// Those of them that it gives back from a call, or passes as a generic type.
    pub(crate) returned: Vec<(Type, Span)>,
    pub(crate) accesses: Vec<Access>,
}

impl Component {
    /// A component that does nothing yet.
    pub(crate) fn new(named: Named, module: ModuleId, ports: Vec<Port>) -> Self {
        Self {
            named,
            module,
            ports,
            variables: Vec::new(),
            activities: Vec::new(),
            machines: Vec::new(),
            transitions: Vec::new(),
            transactions: Vec::new(),
            exchanges: BTreeSet::new(),
            doubts: Vec::new(),
            held: Vec::new(),
            returned: Vec::new(),
            accesses: Vec::new(),
        }
    }

    pub(crate) fn operation<'m>(&self, model: &'m Model, at: Address) -> &'m Operation {
        &model.components.interfaces[self.ports[at.port].interface].operations[at.operation]
    }

    /// `Port.Command`, for messages.
    pub(crate) fn label(&self, model: &Model, at: Address) -> String {
        format!("{}.{}", self.ports[at.port].named.name, self.operation(model, at).named.name)
    }

    /// All that some statements can send, themselves or in the activities that they call.
    pub(crate) fn sends_of<'c>(&'c self, mut bodies: Vec<&'c [Statement]>) -> Vec<&'c Send> {
        let mut sends = Vec::new();
        let mut called = BTreeSet::new();
        while let Some(body) = bodies.pop() {
            Statement::walk(body, &mut |statement| match statement {
                Statement::Send(send) => sends.push(send),
                Statement::Call(activity, ..) if called.insert(*activity) => {
                    bodies.push(&self.activities[*activity].body)
                }
                _ => {}
            });
        }
        sends
    }

    /// All that it sends, in activities and in transitions.
    pub(crate) fn sends(&self) -> Vec<&Send> {
        let mut sends = Vec::new();
        let bodies = self.activities.iter().map(|activity| &activity.body);
        for body in bodies.chain(self.transitions.iter().map(|transition| &transition.body)) {
            Statement::walk(body, &mut |statement| {
                if let Statement::Send(send) = statement {
                    sends.push(send);
                }
            });
        }
        sends
    }
}

/// An interface that a component provides or requires.
#[derive(Clone)]
pub(crate) struct Port {
    pub(crate) named: Named,
    pub(crate) interface: usize,
    pub(crate) is_provided: bool,
    pub(crate) maps: Maps,
    /// For each generic type of the interface, the types that it can be: none, one, or alternates.
    pub(crate) types: Vec<Vec<Typing>>,
}

/// One operation of one port.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Address {
    pub(crate) port: usize,
    pub(crate) operation: usize,
}

/// The requests of one transaction, or with no transaction, all those of an operation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Exchange {
    pub(crate) at: Address,
    pub(crate) transaction: Option<usize>,
}

/// The use of a container's entry. Descendants of an abstract one may each have their own.
#[derive(Clone)]
pub(crate) struct Access {
    pub(crate) holder: Type,
    pub(crate) entries: Vec<EntryId>,
    pub(crate) usage: Usage,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Usage {
    Read,
    Write,
}

#[derive(Clone)]
pub(crate) struct Topic {
    /// Its package and port, and for `qualified` its component too.
    pub(crate) named: Named,
    pub(crate) id: u32,
    pub(crate) message: RecordId,
    /// The message is the header that all topics of its kind share, whose descendants are other topics.
    pub(crate) is_bare_header: bool,
}
