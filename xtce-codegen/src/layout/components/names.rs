//! The Rust names in the code of interfaces and components.

use std::collections::BTreeMap;

use super::Wiring;
use crate::layout::Layout;
use crate::layout::names::ident::{Case, Pool, convert};
use crate::model::Model;
use crate::model::components::{
    Address, Component, Interface, Operation, Primitive, Trigger, Variable, Verb,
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
        kept.into_iter().for_each(|index| by_module.entry(all[index].module).or_default().push(index));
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
        let operations = interface.operations.iter().map(|operation| {
            let mut pool = Pool::default();
            let arguments = assign(
                &mut pool,
                operation.arguments.iter().map(|argument| &argument.named.name),
                Case::Snake,
            );
            let buffers =
                arguments.iter().map(|name| pool.numbered(&format!("{name}_buffer"), Case::Snake)).collect();
            OperationNames { methods: BTreeMap::new(), arguments, buffers }
        });
        let mut operations: Vec<_> = operations.collect();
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
    pub(crate) slots: BTreeMap<Address, String>,
    pub(crate) transactions: Vec<String>,
    pub(crate) answers: BTreeMap<(Address, Option<usize>, Primitive), String>,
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
    /// By generic type: an alias, or an enum and its variants.
    pub(crate) types: Vec<(String, Vec<String>)>,
}

pub(crate) struct MachineNames {
    pub(crate) ty: String,
    pub(crate) states: Vec<String>,
    /// Both the field and the method that reads it.
    pub(crate) state: String,
    pub(crate) timer: String,
    pub(crate) on_timer: String,
}

impl ComponentNames {
    pub(super) fn new(
        model: &Model,
        layout: &Layout,
        component: &Component,
        wiring: &Wiring,
        interfaces: &BTreeMap<usize, InterfaceNames>,
    ) -> Self {
        let beside =
            layout.names.types.iter().filter(|(item, _)| item.declaration(model).1 == component.module);
        let taken: Vec<_> = beside.map(|(_, name)| name.as_str()).chain(TYPES).collect();
        let (mut types, mut fields) = (Pool::reserving(&taken), Pool::reserving(&["answers", "clock"]));
        let mut methods = Pool::reserving(&[&METHODS[..], &PRELUDE_METHODS].concat());
        let ty = types.numbered(&convert(&component.named.name, Case::Camel), Case::Camel);
        let add = |pool: &mut Pool, source: String, case| pool.numbered(&convert(&source, case), case);

        let mut machines = Vec::new();
        for machine in &component.machines {
            let prefix = if component.machines.len() > 1 { machine.named.name.as_str() } else { "" };
            let state = add(&mut methods, format!("{prefix}_state"), Case::Snake);
            machines.push(MachineNames {
                ty: add(&mut types, format!("{prefix}_State"), Case::Camel),
                states: assign(
                    &mut Pool::default(),
                    machine.states.iter().map(|state| &state.named.name),
                    Case::Camel,
                ),
                state: fields.numbered(&state, Case::Snake),
                timer: add(&mut fields, format!("{prefix}_timer"), Case::Snake),
                on_timer: add(&mut methods, format!("on_{prefix}_timer"), Case::Snake),
            });
        }
        let port_methods =
            assign(&mut methods, component.ports.iter().map(|port| &port.named.name), Case::Snake);
        let ports = component.ports.iter().zip(port_methods).map(|(port, method)| {
            let handle = add(&mut types, format!("{method}_Port"), Case::Camel);
            let generics =
                interfaces[&port.interface].generics.iter().zip(&port.types).map(|(generic, mapped)| {
                    let labels =
                        mapped.iter().map(|typing| typing.label.rsplit('/').next().unwrap_or_default());
                    (
                        add(&mut types, format!("{method}_{generic}"), Case::Camel),
                        assign(&mut Pool::default(), labels, Case::Camel),
                    )
                });
            PortNames { types: generics.collect(), method, handle }
        });
        let ports: Vec<_> = ports.collect();
        let activities = assign(
            &mut methods,
            component.activities.iter().map(|activity| &activity.named.name),
            Case::Snake,
        );
        let activities =
            component.activities.iter().zip(activities).map(|(activity, method)| ActivityNames {
                inner: if wiring.settles() {
                    add(&mut methods, format!("do_{method}"), Case::Snake)
                } else {
                    method.clone()
                },
                arguments: variables(&activity.arguments, if wiring.is_timed { "now" } else { "" }),
                method,
            });
        let activities = activities.collect();

        let operation =
            |at: Address| format!("{}_{}", ports[at.port].method, stem(component.operation(model, at)));
        let mut handlers = BTreeMap::new();
        for transition in &component.transitions {
            if let Trigger::Primitive(at, primitive) = transition.trigger {
                let source =
                    format!("on_{}{}", operation(at), suffix(component.operation(model, at), primitive));
                handlers.entry((at, primitive)).or_insert_with(|| add(&mut methods, source, Case::Snake));
            }
        }
        let slots = wiring
            .answered
            .iter()
            .map(|&at| (at, add(&mut fields, format!("{}_reply", operation(at)), Case::Snake)))
            .collect();
        let transactions = component
            .transactions
            .iter()
            .map(|(_, name)| add(&mut fields, format!("{name}_is_open"), Case::Snake))
            .collect();
        let mut variants = Pool::default();
        let answers = wiring.awaited.iter().map(|&(at, transaction, primitive)| {
            let name = transaction.map_or("", |transaction| &component.transactions[transaction].1);
            let source =
                format!("{}_{name}{}", operation(at), suffix(component.operation(model, at), primitive));
            ((at, transaction, primitive), add(&mut variants, source, Case::Camel))
        });
        Self {
            ty,
            variables: variables(&component.variables, "AT"),
            answers: answers.collect(),
            activities,
            ports,
            machines,
            handlers,
            slots,
            transactions,
        }
    }
}

fn variables(all: &[Variable], reserved: &str) -> Vec<String> {
    let (mut pool, mut names) = (Pool::reserving(&[reserved]), vec![String::new(); all.len()]);
    for (is_constant, is_hidden) in [(true, false), (false, false), (false, true)] {
        let group = || {
            (0..all.len())
                .filter(|&index| (all[index].is_constant(), all[index].is_hidden) == (is_constant, is_hidden))
        };
        let case = if is_constant { Case::Upper } else { Case::Snake };
        for (index, name) in group().zip(assign(&mut pool, group().map(|index| &all[index].named.name), case))
        {
            names[index] = name;
        }
    }
    names
}
