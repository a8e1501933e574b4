//! The XTCE front end, for versions 1.0 to 1.3. It lowers only what the selected containers use.

mod calibrator;
mod check;
mod command;
mod container;
mod criteria;
mod differences;
mod encoding;
mod entry;
mod functions;
mod hosts;
mod index;
mod lineage;
#[cfg(feature = "operations")]
mod metadata;
#[cfg(feature = "operations")]
mod operations;
mod resolve;
#[cfg(feature = "operations")]
mod transport;
mod types;
mod yamcs;

use std::collections::HashMap;

use crate::diagnostic::{Code, Faults, Sources};
use crate::lowering::account::{Format, account_for};
use crate::lowering::memo::Memo;
use crate::model::literal::number;
use crate::model::{Literal, Model, ModuleId, Named, ParameterId, Reading, RecordId};
use crate::options::Options;
use crate::source::{Document, Element, Flag};
use functions::{UsedFunctions, how_to_supply};
use index::{Index, Item, SystemId, Table};
use types::{TypeSet, Typed};

pub(crate) const ROOT: &str = "SpaceSystem";

pub(crate) fn lower(
    documents: &[&Document],
    options: &Options,
    sources: &Sources,
    model: &mut Model,
    faults: &mut Faults,
) {
    let mark = faults.mark();
    let index = Index::of(documents, options, faults);
    // Without an input, dangling references would only be noise.
    if faults.has_errors_since(mark) {
        return;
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
        referred_to: Vec::new(),
        used_functions: UsedFunctions::new(),
    };
    lowering.add_modules();
    lowering.report_misspelt_sets();
    lowering.report_strays();
    lowering.add_selected();
    let roots: Vec<_> = documents.iter().map(|document| &document.root).collect();
    if lowering.is_yamcs() {
        lowering.finish_as_yamcs(&roots);
    } else {
        lowering.compare_included_containers();
    }
    if !options.excluded.is_empty() {
        lowering.list_excludable();
    }
    #[cfg(feature = "operations")]
    if options.operations && !lowering.faults.has_errors() {
        lowering.add_transport();
        if options.reflection {
            lowering.add_metadata();
        }
        operations::lower(&mut lowering);
    }

    account_for(&roots, Format::Xtce, options, lowering.faults);
    lowering.report_unused_functions();
    if options.audit {
        lowering.check_unused(&roots);
    }
}

struct Lowering<'x> {
    index: &'x Index<'x>,
    options: &'x Options,
    sources: &'x Sources,
    model: &'x mut Model,
    faults: &'x mut Faults,
    /// By space system.
    modules: Vec<ModuleId>,
    sections: HashMap<(SystemId, Section), ModuleId>,
    types: Memo<Typed>,
    records: Memo<RecordId>,
    /// For a telemetry container that commands extend, the record that stands between them.
    command_bases: HashMap<RecordId, RecordId>,
    parameters: HashMap<*const Element, ParameterId>,
    /// Parameters that something refers to, whose types are still to be lowered.
    untyped: Vec<(ParameterId, Item<'x>)>,
    /// Each reference to a parameter so far, with the qualified name of the container that it was met in.
    referred_to: Vec<(String, ParameterId)>,
    used_functions: UsedFunctions<'x>,
}

/// A module of our own making, inside that of a space system.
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

    /// A misspelt set would otherwise vanish without a word.
    fn report_misspelt_sets(&mut self) {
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
    }

    /// So would an item that is misspelt or has no name.
    fn report_strays(&mut self) {
        for &(element, table) in &self.index.strays {
            let mark = self.faults.mark();
            if element.attribute("name").is_some() {
                let (set, known): (_, &[_]) = match table {
                    Table::Command => ("MetaCommandSet", &["MetaCommand"]),
                    _ => ("ContainerSet", &["SequenceContainer", "CommandContainer"]),
                };
                self.faults.unknown::<()>(element, set, known);
            } else if matches!(table, Table::Container | Table::CommandContainer | Table::Command) {
                self.faults.required(element, "name");
            } else if self.options.operations {
                // Streams, messages and the alarms of parameters are generated although nothing refers to them.
                self.faults.warning(
                    Code::Slip,
                    element.span,
                    format!("this {} has no name; it is ignored", table.noun()),
                );
            } else {
                self.faults.note(Code::Untidy, element.span, format!("this {} has no name", table.noun()));
            }
            // It is in no table, so it is skipped already.
            if self.options.skip_faulty && self.faults.has_errors_since(mark) {
                self.faults.leave_out_since::<()>(
                    mark,
                    None,
                    element.span,
                    &format!("this {}", table.noun()),
                );
            }
        }
    }

    fn add_selected(&mut self) {
        for table in [Table::Container, Table::CommandContainer, Table::Command] {
            for item in self.index.all(table) {
                // A command is in a second table too, where it only stands for its container.
                let is_stand_in = table != Table::Command && item.element.name == "MetaCommand";
                if is_stand_in || !self.options.is_selected(&self.index.qualified(item)) {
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
        let mut tables =
            vec![Table::Container, Table::CommandContainer, Table::Stream, Table::Message, Table::Service];
        // With operations, a parameter that is sent in segments has a joiner.
        if self.options.operations {
            tables.push(Table::Parameter);
        }
        let indexed = tables.into_iter().flat_map(|table| self.index.all(table));
        let others = ["AlgorithmSet", "MetaCommandSet"].into_iter().flat_map(|set| self.index.in_sets(set));
        self.model.excludable.extend(indexed.chain(others).map(|item| self.index.qualified(item)));
    }

    /// Notes the faults in every parameter and type. This comes last, since it keeps nothing that it lowers.
    fn check_unused(&mut self, roots: &[&Element]) {
        self.faults.quiet = true;
        let used = self.model.clone();
        for table in [Table::Parameter, Table::ParameterType, Table::ArgumentType] {
            for item in self.index.all(table) {
                self.unique(item, table);
                self.check_type_of(item, table);
            }
        }
        account_for(roots, Format::Xtce, self.options, self.faults);
        *self.model = used;
        self.faults.quiet = false;
    }

    /// `item` is a parameter, or is itself the type.
    fn check_type_of(&mut self, item: Item<'x>, table: Table) {
        let ty = match table {
            Table::Parameter => self.follow(item, "parameterTypeRef", TypeSet::Parameter.tables()),
            _ => Some(item),
        };
        let Some(ty) = ty else { return };
        // In XTCE 1.1, only an entry gives an array its size.
        if ty.element.attribute("arrayTypeRef").is_some() && ty.child("DimensionList").is_none() {
            let set = if table == Table::ArgumentType { TypeSet::Argument } else { TypeSet::Parameter };
            self.follow(ty, "arrayTypeRef", set.tables());
        } else {
            self.data_type(ty, item.element.span, None);
        }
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

    /// The name of a definition that enters the model.
    fn named(&self, item: Item<'_>) -> Named {
        item.element.mark.set(Flag::Used);
        Named::new(item.name(), self.index.qualified(item), item.element.span)
            .described(item.element.description())
    }
}

fn initial_value(element: &Element) -> Option<Literal> {
    element.attribute("initialValue").map(|value| Literal::new(value, Reading::Calibrated))
}

fn parse_count(text: &str) -> Option<u32> {
    u32::try_from(number::integer(text)?).ok()
}
