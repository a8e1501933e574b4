//! The XTCE front end, for versions 1.0 to 1.3. It lowers only what the selected containers use.

mod calibrator;
mod check;
mod command;
mod container;
mod criteria;
mod encoding;
mod entry;
mod index;
#[cfg(feature = "operations")]
mod message;
#[cfg(feature = "operations")]
mod metadata;
#[cfg(feature = "operations")]
mod operations;
#[cfg(feature = "operations")]
mod segmented;
#[cfg(feature = "operations")]
mod stream;
#[cfg(feature = "operations")]
mod transport;
mod types;

use std::collections::HashMap;

use crate::diagnostic::{Code, Faults, Sources};
use crate::lowering::memo::Memo;
use crate::model::{Add, Literal, Model, ModuleId, Named, Parameter, ParameterId, Reading, RecordId, Type};
use crate::options::Options;
use crate::source::{Attribute, Element};
use index::{Found, Index, Item, SystemId, Table};

pub(crate) const ROOT: &str = "SpaceSystem";

pub(crate) fn lower(
    roots: &[&Element],
    options: &Options,
    sources: &Sources,
    model: &mut Model,
    faults: &mut Faults,
) {
    let mut index = Index::default();
    for root in roots {
        index.add(root, None);
    }
    let mut lowering = Lowering {
        index: &index,
        options,
        sources,
        model,
        faults,
        modules: Vec::new(),
        sections: HashMap::new(),
        types: Memo::new(),
        records: Memo::new(),
        command_bases: HashMap::new(),
        parameters: HashMap::new(),
        untyped: Vec::new(),
    };
    lowering.add_modules();
    lowering.report_strays();
    lowering.add_selected();
    if !options.excluded.is_empty() {
        lowering.list_excludable();
    }
    #[cfg(feature = "operations")]
    if options.operations && !lowering.faults.has_errors() {
        lowering.add_transport();
        operations::lower(&mut lowering);
    }
    if options.audit {
        lowering.check_unused();
    }
}

struct Lowering<'x> {
    index: &'x Index<'x>,
    options: &'x Options,
    sources: &'x Sources,
    model: &'x mut Model,
    faults: &'x mut Faults,
    modules: Vec<ModuleId>,
    sections: HashMap<(SystemId, Section), ModuleId>,
    types: Memo<types::Typed>,
    records: Memo<RecordId>,
    /// For a telemetry container that commands extend, the record that stands between them.
    command_bases: HashMap<RecordId, RecordId>,
    parameters: HashMap<*const Element, ParameterId>,
    /// Parameters that something refers to, whose types are still to be lowered.
    untyped: Vec<(ParameterId, Item<'x>)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Section {
    Streams,
    Segments,
    Messages,
    Services,
    Types,
    Commands,
    Parameters,
    Algorithms,
}

impl<'x> Lowering<'x> {
    fn add_modules(&mut self) {
        for system in &self.index.systems {
            let element = system.elements[0];
            self.faults.required(element, "name");
            let description =
                system.elements.iter().map(|element| element.description()).max().unwrap_or_default();
            let named = Named::new(system.name, &system.qualified, element.span).described(description);
            let module = self.model.add_module(named, system.parent.map(|parent| self.modules[parent]));
            self.modules.push(module);
        }
    }

    /// A misspelt set or container would otherwise vanish without a word.
    fn report_strays(&mut self) {
        for element in self.index.systems.iter().flat_map(|system| &system.elements) {
            self.faults.no_near_miss(
                element,
                &["TelemetryMetaData", "CommandMetaData", "SpaceSystem", "ServiceSet"],
            );
            for data in element.all("TelemetryMetaData").chain(element.all("CommandMetaData")) {
                let sets = [
                    "ParameterTypeSet",
                    "ParameterSet",
                    "ContainerSet",
                    "ArgumentTypeSet",
                    "MetaCommandSet",
                    "CommandContainerSet",
                ];
                self.faults.no_near_miss(data, &sets);
            }
        }
        for &(element, table) in &self.index.strays {
            match (table, element.attribute("name")) {
                (Table::Container | Table::CommandContainer | Table::Command, None) => {
                    self.faults.required(element, "name");
                }
                (Table::Command, _) => {
                    _ = self.faults.unknown::<()>(element, "MetaCommandSet", &["MetaCommand"])
                }
                (_, Some(_)) => {
                    _ = self.faults.unknown::<()>(
                        element,
                        "ContainerSet",
                        &["SequenceContainer", "CommandContainer"],
                    )
                }
                (_, None) => {
                    _ = self.faults.note(
                        Code::Untidy,
                        element.span,
                        format!("this {} has no name", table.noun()),
                    )
                }
            }
        }
    }

    fn add_selected(&mut self) {
        for table in [Table::Container, Table::CommandContainer, Table::Command] {
            for item in self.index.all(table) {
                let is_own = table == Table::Command || item.element.name != "MetaCommand";
                if !is_own || !self.options.is_selected(&self.index.qualified(item)) {
                    continue;
                }
                self.faults.container = Some(self.index.qualified(item));
                let mut twins = self.index.named(item.system, table, item.name());
                twins.retain(|twin| twin.element.name == item.element.name);
                if self.only_one(&twins, table).is_some() {
                    self.record(item, item.element.span);
                }
                self.type_parameters();
            }
        }
        self.faults.container = None;
    }

    fn list_excludable(&mut self) {
        use Table::{CommandContainer, Container, Message, Parameter, Service, Stream};
        let tables = [Container, CommandContainer, Stream, Message, Service].into_iter();
        // With operations, a parameter may be the whole of some segments.
        let tables = tables.chain(self.options.operations.then_some(Parameter));
        let items = tables.flat_map(|table| self.index.all(table));
        let items = items
            .chain(["AlgorithmSet", "MetaCommandSet"].into_iter().flat_map(|set| self.index.in_sets(set)));
        self.model.excludable.extend(items.map(|item| self.index.qualified(item)));
    }

    /// Notes the faults in every parameter and type. This comes last, since it keeps nothing that it lowers.
    fn check_unused(&mut self) {
        self.faults.quiet = true;
        let used = self.model.clone();
        for table in [Table::Parameter, Table::ParameterType, Table::ArgumentType] {
            for item in self.index.all(table) {
                self.only_one(&self.index.named(item.system, table, item.name()), table);
                let ty = match table {
                    Table::Parameter => self.follow(item, "parameterTypeRef", types::type_tables(false)),
                    _ => Some(item),
                };
                match ty {
                    // In XTCE 1.1, only an entry gives an array its size.
                    Some(ty)
                        if ty.element.attribute("arrayTypeRef").is_some()
                            && ty.child("DimensionList").is_none() =>
                    {
                        self.follow(ty, "arrayTypeRef", types::type_tables(table == Table::ArgumentType));
                    }
                    _ => _ = ty.and_then(|ty| self.data_type(ty, item.element.span, None)),
                }
            }
        }
        *self.model = used;
        self.faults.quiet = false;
    }

    fn section(&mut self, system: SystemId, section: Section) -> ModuleId {
        let parent = self.modules[system];
        *self.sections.entry((system, section)).or_insert_with(|| {
            let (name, contents) = match section {
                Section::Streams => ("streams", "Streams"),
                Section::Segments => ("segments", "Joiners for the segments"),
                Section::Messages => ("messages", "Messages"),
                Section::Services => ("services", "Services"),
                Section::Types => ("types", "Enumerations and aggregates"),
                Section::Commands => ("commands", "Commands"),
                Section::Parameters => ("parameters", "The monitored parameters"),
                Section::Algorithms => ("algorithms", "Algorithms"),
            };
            let of = &self.model[parent].named;
            let named = Named::new(name, "", of.span).described(format!("{contents} of {}.", of.name));
            self.model.add_section(named, Some(parent))
        })
    }

    fn named(&self, item: Item<'_>) -> Named {
        Named::new(item.name(), self.index.qualified(item), item.element.span)
            .described(item.element.description())
    }

    fn only_one(&mut self, items: &[Item<'x>], table: Table) -> Option<Item<'x>> {
        let [first, second, ..] = items else { return items.first().copied() };
        let message = format!("the {} `{}` is defined more than once", table.noun(), first.name());
        let other = format!("another is at {}", self.sources.describe(first.element.span));
        self.faults.error(Code::Duplicate, second.element.span, message).help(other);
        None
    }

    /// Looks in each table in turn, and reports a reference that is in none.
    fn find(&mut self, from: SystemId, tables: &[Table], reference: &Attribute) -> Option<Found<'x>> {
        let path = reference.text();
        let found = tables.iter().find_map(|&table| self.index.find(from, table, path));
        if found.is_none() {
            let all = if self.faults.are_few() { self.index.all(tables[0]) } else { Vec::new() };
            let name = path.rsplit('/').next().unwrap_or(path);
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
        }
        found
    }

    /// The item that an attribute of `from` refers to.
    fn follow(&mut self, from: Item<'x>, attribute: &str, tables: &[Table]) -> Option<Item<'x>> {
        let reference = self.faults.required(from.element, attribute)?;
        let found = self.find(from.system, tables, reference)?;
        self.only_one(&found.items, tables[0])
    }

    fn parameter_id(&mut self, item: Item<'x>) -> ParameterId {
        if let Some(&id) = self.parameters.get(&std::ptr::from_ref(item.element)) {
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
    fn type_parameters(&mut self) {
        while let Some((id, item)) = self.untyped.pop() {
            if let (Type::Broken, Some(typed)) = (&self.model[id].ty.clone(), self.parameter_type(item, None))
            {
                self.model[id].ty = typed.ty;
                self.model[id].initial = typed.initial;
            }
        }
    }

    /// The user's function for a custom algorithm.
    fn function(&self, algorithm: Item<'_>) -> Option<String> {
        let names = [self.index.qualified(algorithm), algorithm.name().to_owned()];
        names.iter().find_map(|name| self.options.algorithms.get(name)).cloned()
    }
}

fn initial_value(element: &Element) -> Option<Literal> {
    element.attribute("initialValue").map(|value| Literal::new(value, Reading::Calibrated))
}

fn how_to_supply(algorithm: Item<'_>) -> String {
    format!("name a Rust function for it with `algorithm({:?}, \"crate::my_function\")`", algorithm.name())
}
