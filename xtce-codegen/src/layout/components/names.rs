//! The Rust names in the code of interfaces and components.

use std::collections::BTreeMap;

use super::{Outcome, Wiring};
use crate::layout::Layout;
use crate::layout::names::ident::{Case, Pool, convert};
use crate::model::Model;
use crate::model::components::{
    Activity, Address, Component, Exchange, Interface, Machine, Operation, Port, Primitive, Trigger,
    Variable, Verb,
};

/// What the modules of interfaces and components import or always define.
const TYPES: [&str; 13] = [
    "Answer",
    "Default",
    "Duration",
    "Error",
    "ErrorKind",
    "Option",
    "P",
    "Ports",
    "Progress",
    "Reply",
    "Result",
    "T",
    "Variables",
];
const METHODS: [&str; 8] =
    ["advance", "deadlines", "new", "next_deadline", "reset", "run", "settle", "start"];
/// These take `self` by value, so a call would find them before a method of the same name.
const PRELUDE_METHODS: [&str; 2] = ["into", "try_into"];

/// Where names collide, which keeps the plain one does not depend on their order.
pub(super) fn assign(
    pool: &mut Pool,
    sources: impl IntoIterator<Item = impl AsRef<str>>,
    case: Case,
) -> Vec<String> {
    let mut sources: Vec<_> = sources.into_iter().map(|source| source.as_ref().to_owned()).zip(0..).collect();
    sources.sort();
    let names = pool.assign(&sources.iter().map(|(source, _)| source.as_str()).collect::<Vec<_>>(), case);
    let mut names: Vec<(usize, _)> = sources.iter().map(|(_, index)| *index).zip(names).collect();
    names.sort();
    names.into_iter().map(|(_, name)| name).collect()
}

pub(crate) struct InterfaceNames {
    pub(crate) provider: String,
    pub(crate) listener: String,
    pub(crate) generics: Vec<String>,
    pub(crate) operations: Vec<OperationNames>,
}

pub(crate) struct OperationNames {
    /// By primitive.
    pub(crate) methods: BTreeMap<Primitive, String>,
    pub(crate) arguments: Vec<String>,
    /// By argument, the room for a data unit of the reply.
    pub(crate) buffers: Vec<String>,
}

impl OperationNames {
    /// The methods are left for later, since they must differ throughout the interface.
    fn of_arguments(operation: &Operation) -> Self {
        let mut pool = Pool::default();
        let sources = operation.arguments.iter().map(|argument| &argument.named.name);
        let arguments = assign(&mut pool, sources, Case::Snake);
        let buffers =
            arguments.iter().map(|name| pool.numbered(&format!("{name}_buffer"), Case::Snake)).collect();
        Self { methods: BTreeMap::new(), arguments, buffers }
    }
}

fn stem(operation: &Operation) -> String {
    let name = &operation.named.name;
    if operation.verb == Verb::Set { format!("set_{name}") } else { name.clone() }
}

fn suffix(operation: &Operation, primitive: Primitive) -> &'static str {
    match primitive {
        Primitive::Failure => "_failed",
        Primitive::Notify if operation.has(Primitive::Reply) => "_update",
        _ => "",
    }
}

impl InterfaceNames {
    pub(super) fn of_all(model: &Model, kept: Vec<usize>) -> BTreeMap<usize, Self> {
        let all = &model.components.interfaces;
        let mut by_module: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for index in kept {
            by_module.entry(all[index].module).or_default().push(index);
        }
        let mut names = BTreeMap::new();
        for mut indices in by_module.into_values() {
            indices.sort_by_key(|&index| &all[index].named.qualified);
            let mut pool = Pool::reserving(&TYPES);
            let providers =
                assign(&mut pool, indices.iter().map(|&index| &all[index].named.name), Case::Camel);
            for (index, provider) in indices.into_iter().zip(providers) {
                let listener = pool.numbered(&format!("{provider}Listener"), Case::Camel);
                names.insert(index, Self::new(&all[index], provider, listener));
            }
        }
        names
    }

    fn new(interface: &Interface, provider: String, listener: String) -> Self {
        let mut operations: Vec<_> = interface.operations.iter().map(OperationNames::of_arguments).collect();
        let mut pool = Pool::reserving(&PRELUDE_METHODS);
        for primitive in Primitive::ALL {
            let prefix = if primitive == Primitive::Request { "" } else { "on_" };
            let having =
                || interface.operations.iter().enumerate().filter(|(_, operation)| operation.has(primitive));
            let sources = having()
                .map(|(_, operation)| format!("{prefix}{}{}", stem(operation), suffix(operation, primitive)));
            for ((index, _), name) in having().zip(assign(&mut pool, sources, Case::Snake)) {
                operations[index].methods.insert(primitive, name);
            }
        }
        let generics = assign(
            &mut Pool::default(),
            interface.generics.iter().map(|generic| &generic.named.name),
            Case::Camel,
        );
        Self { provider, listener, generics, operations }
    }
}

pub(crate) struct ComponentNames {
    pub(crate) ty: String,
    /// A field, or a constant.
    pub(crate) variables: Vec<String>,
    pub(crate) ports: Vec<PortNames>,
    pub(crate) activities: Vec<ActivityNames>,
    pub(crate) machines: Vec<MachineNames>,
    pub(crate) handlers: BTreeMap<(Address, Primitive), String>,
    /// The fields that keep an answer which is given at once.
    pub(crate) slots: BTreeMap<Address, String>,
    /// The fields that say whether each is open.
    pub(crate) transactions: Vec<String>,
    /// The fields that keep the kind of the latest request.
    pub(crate) exchanges: BTreeMap<Exchange, String>,
    /// The variants of the enum that the queue of replies holds.
    pub(crate) answers: BTreeMap<Outcome, String>,
}

pub(crate) struct ActivityNames {
    pub(crate) method: String,
    /// The method with its statements, where the public one has more to do around them.
    pub(crate) inner: String,
    pub(crate) arguments: Vec<String>,
}

pub(crate) struct PortNames {
    pub(crate) method: String,
    pub(crate) handle: String,
    /// By generic type.
    pub(crate) types: Vec<GenericNames>,
}

/// An alias, or where alternates give several types, an enum.
pub(crate) struct GenericNames {
    pub(crate) ty: String,
    pub(crate) variants: Vec<String>,
}

pub(crate) struct MachineNames {
    pub(crate) ty: String,
    pub(crate) states: Vec<String>,
    /// Both the field and the method that reads it.
    pub(crate) state: String,
    pub(crate) timer: String,
    pub(crate) on_timer: String,
    /// The fields with which it recovers from an error.
    pub(crate) resume: String,
    pub(crate) is_interrupted: String,
    pub(crate) must_start: String,
}

impl ComponentNames {
    /// Of two things that want a name, the one that is named first here gets it.
    pub(super) fn new(
        model: &Model,
        layout: &Layout,
        component: &Component,
        wiring: &Wiring,
        interfaces: &BTreeMap<usize, InterfaceNames>,
    ) -> Self {
        let mut pools = Pools::new(model, layout, component);
        let ty = pools.ty(&component.named.name);
        let machines = pools.machines(&component.machines);
        let ports = pools.ports(&component.ports, interfaces);
        // A constant in scope would turn an argument of its name into a pattern. A name with no letters has no case.
        let operations = component.ports.iter().flat_map(|port| &interfaces[&port.interface].operations);
        let arguments = operations.flat_map(|operation| &operation.arguments).map(String::as_str);
        let mut reserved: Vec<_> = arguments.filter(|name| !name.contains(char::is_alphabetic)).collect();
        reserved.push("AT");
        let variables = variables(&component.variables, &reserved);
        let named = component.variables.iter().zip(&variables);
        let constants: Vec<_> =
            named.filter(|(variable, _)| variable.is_constant()).map(|(_, name)| name.as_str()).collect();
        let activities = pools.activities(&component.activities, &constants, wiring);

        let stem_at =
            |at: Address| format!("{}_{}", ports[at.port].method, stem(component.operation(model, at)));
        let suffix_at = |at: Address, primitive| suffix(component.operation(model, at), primitive);
        let mut handlers = BTreeMap::new();
        for transition in &component.transitions {
            if let Trigger::Primitive(at, primitive) = transition.trigger {
                let source = format!("on_{}{}", stem_at(at), suffix_at(at, primitive));
                handlers.entry((at, primitive)).or_insert_with(|| pools.method(&source));
            }
        }
        let slots =
            wiring.answered.iter().map(|&at| (at, pools.field(&format!("{}_reply", stem_at(at))))).collect();
        let transactions = component
            .transactions
            .iter()
            .map(|(_, name)| pools.field(&format!("{name}_transaction")))
            .collect();

        let exchanges = component
            .exchanges
            .iter()
            .map(|&exchange| (exchange, pools.field(&format!("{}_kind", stem_at(exchange.at)))))
            .collect();

        let mut variants = Pool::default();
        let mut answers = BTreeMap::new();
        for &outcome in &wiring.awaited {
            let transaction = outcome.transaction.map_or("", |index| &component.transactions[index].1);
            let source =
                format!("{}_{transaction}{}", stem_at(outcome.at), suffix_at(outcome.at, outcome.primitive));
            answers.insert(outcome, add(&mut variants, &source, Case::Camel));
        }

        Self { ty, variables, ports, activities, machines, handlers, slots, transactions, exchanges, answers }
    }
}

/// The names that are taken in the module of one component.
struct Pools {
    types: Pool,
    /// Those of its `Progress`.
    fields: Pool,
    methods: Pool,
}

impl Pools {
    fn new(model: &Model, layout: &Layout, component: &Component) -> Self {
        let beside =
            layout.names.types.iter().filter(|(item, _)| item.declaration(model).1 == component.module);
        let taken: Vec<_> = beside.map(|(_, name)| name.as_str()).chain(TYPES).collect();
        Self {
            types: Pool::reserving(&taken),
            fields: Pool::reserving(&["answering", "answers", "clock"]),
            methods: Pool::reserving(&[&METHODS[..], &PRELUDE_METHODS].concat()),
        }
    }

    fn ty(&mut self, source: &str) -> String {
        add(&mut self.types, source, Case::Camel)
    }

    fn field(&mut self, source: &str) -> String {
        add(&mut self.fields, source, Case::Snake)
    }

    fn method(&mut self, source: &str) -> String {
        add(&mut self.methods, source, Case::Snake)
    }

    fn machines(&mut self, machines: &[Machine]) -> Vec<MachineNames> {
        let mut names = Vec::new();
        for machine in machines {
            let prefix = if machines.len() > 1 { machine.named.name.as_str() } else { "" };
            let state = self.method(&format!("{prefix}_state"));
            let states = machine.states.iter().map(|state| &state.named.name);
            names.push(MachineNames {
                ty: self.ty(&format!("{prefix}_State")),
                states: assign(&mut Pool::default(), states, Case::Camel),
                state: self.fields.numbered(&state, Case::Snake),
                timer: self.field(&format!("{prefix}_timer")),
                on_timer: self.method(&format!("on_{prefix}_timer")),
                resume: self.field(&format!("{prefix}_resume")),
                is_interrupted: self.field(&format!("{prefix}_is_interrupted")),
                must_start: self.field(&format!("{prefix}_must_start")),
            });
        }
        names
    }

    fn ports(&mut self, ports: &[Port], interfaces: &BTreeMap<usize, InterfaceNames>) -> Vec<PortNames> {
        let methods = assign(&mut self.methods, ports.iter().map(|port| &port.named.name), Case::Snake);
        let mut names = Vec::new();
        for (port, method) in ports.iter().zip(methods) {
            let handle = self.ty(&format!("{method}_Port"));
            let mut types = Vec::new();
            for (generic, mapped) in interfaces[&port.interface].generics.iter().zip(&port.types) {
                let labels = mapped.iter().map(|typing| without_package(&typing.label));
                types.push(GenericNames {
                    ty: self.ty(&format!("{method}_{generic}")),
                    variants: assign(&mut Pool::default(), labels, Case::Camel),
                });
            }
            names.push(PortNames { method, handle, types });
        }
        names
    }

    fn activities(
        &mut self,
        activities: &[Activity],
        constants: &[&str],
        wiring: &Wiring,
    ) -> Vec<ActivityNames> {
        let sources = activities.iter().map(|activity| &activity.named.name);
        let methods = assign(&mut self.methods, sources, Case::Snake);
        let mut names = Vec::new();
        for (activity, method) in activities.iter().zip(methods) {
            let inner =
                if wiring.needs_event_loop() { self.method(&format!("do_{method}")) } else { method.clone() };
            let now = if wiring.is_timed { "now" } else { "" };
            let arguments = variables(&activity.arguments, &[constants, &[now]].concat());
            names.push(ActivityNames { method, inner, arguments });
        }
        names
    }
}

fn add(pool: &mut Pool, source: &str, case: Case) -> String {
    pool.numbered(&convert(source, case), case)
}

fn without_package(label: &str) -> &str {
    label.rsplit_once('/').map_or(label, |(_, name)| name)
}

/// Hidden variables are named last, so that they never take a name from one that the sheet declares.
fn variables(all: &[Variable], reserved: &[&str]) -> Vec<String> {
    let (constants, others): (Vec<_>, Vec<_>) = (0..all.len()).partition(|&index| all[index].is_constant());
    let (hidden, declared): (Vec<_>, Vec<_>) = others.into_iter().partition(|&index| all[index].is_hidden);
    let mut pool = Pool::reserving(reserved);
    let mut names = vec![String::new(); all.len()];
    for (group, case) in [(constants, Case::Upper), (declared, Case::Snake), (hidden, Case::Snake)] {
        let assigned = assign(&mut pool, group.iter().map(|&index| &all[index].named.name), case);
        for (index, name) in group.into_iter().zip(assigned) {
            names[index] = name;
        }
    }
    names
}
