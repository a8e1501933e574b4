//! Interface declarations, with their bases flattened in.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::port::{Misfit, find};
use super::{Declaration, Sheets};
use crate::diagnostic::{Code, Span, all_of, too_deep};
use crate::limits;
use crate::lowering::memo::Visit;
use crate::model::components::{
    Argument, Declared, Generic, GenericRange, Interface, Mapping, Maps, Mode, Operation, Primitive, Verb,
};
use crate::model::{Literal, ModuleId, Named, Reading, Type};
use crate::source::{Attribute, Element};

/// For each generic type of a base that is mapped to one of the derived interface's, its name there.
type Renames = HashMap<String, String>;

const MODES: [(&str, Mode); 4] =
    [("in", Mode::In), ("out", Mode::Out), ("inout", Mode::InOut), ("notify", Mode::Notify)];

impl<'x> Sheets<'_, 'x> {
    /// The interface that the `type` of `element` names, as seen from a declaration.
    pub(super) fn referenced(
        &mut self,
        package: &str,
        owner: Option<&str>,
        element: &Element,
    ) -> Option<usize> {
        let reference = self.lowering.faults.required(element, "type")?;
        let path = reference.text();
        let (home, name) = path.rsplit_once('/').unwrap_or((package, path));
        let is_visible = |other: &&Declaration<'x>| {
            other.package == home && (other.owner.is_none() || (other.owner == owner && home == package))
        };
        let visible = || self.declared_interfaces.iter().filter(is_visible);
        let Some(&found) = visible().filter(|other| other.name() == name).max_by_key(|other| other.owner)
        else {
            let message = format!("there is no interface `{path}`");
            let fault = self.lowering.faults.error(Code::DanglingReference, reference.span, message);
            match self.declared_interfaces.iter().find(|other| other.name() == name && other.owner.is_none())
            {
                Some(other) => fault.help(format!("did you mean `{}/{name}`?", other.package)),
                None => fault.suggest(name, visible().map(Declaration::name)),
            };
            return None;
        };
        self.interface(found, reference.span)
    }

    pub(super) fn interface(&mut self, declaration: Declaration<'x>, used_at: Span) -> Option<usize> {
        if let Visit::Known(known) = self.interfaces.start(declaration.element, used_at, self.lowering.faults)
        {
            return known;
        }
        let index = self.lower_interface(declaration).map(|interface| {
            let interfaces = &mut self.lowering.model.components.interfaces;
            interfaces.push(Rc::new(interface));
            interfaces.len() - 1
        });
        self.interfaces.remember(index)
    }

    fn lower_interface(&mut self, declaration: Declaration<'x>) -> Option<Interface> {
        let package = declaration.package;
        let named = declaration.named();
        let mut element = declaration.element.clone();
        let lowering = &mut *self.lowering;
        lowering.definitions.substitute(package, &mut element, lowering.faults)?;
        let sets = ["BaseInterfaceSet", "GenericTypeSet", "ParameterSet", "CommandSet", "Semantics"];
        lowering.faults.only(&element, &sets).and(lowering.check_shape(&element))?;

        let module = self.section(package, element.span);
        let generics = self.generics(package, &element, &named)?;
        let is_abstract = self.lowering.faults.flag(&element, "abstract", false)?;
        let mut interface =
            Interface { named, module, is_abstract, generics, operations: Vec::new(), maps: Maps::default() };
        let bases = self.lowering.members(&element, "BaseInterfaceSet", "Interface")?;
        all_of(bases.iter().map(|base| self.inherit(declaration, base, &mut interface)))?;

        let parameters = self.lowering.members(&element, "ParameterSet", "Parameter")?;
        let commands = self.lowering.members(&element, "CommandSet", "Command")?;
        let members = parameters.iter().chain(&commands);
        let own = all_of(members.map(|member| self.operations(package, member, &interface)))?;
        all_of(own.concat().into_iter().map(|operation| self.add_operation(operation, &mut interface)))?;
        Some(interface)
    }

    /// The module for the interfaces of a package.
    fn section(&mut self, package: &'x str, span: Span) -> ModuleId {
        *self.sections.entry(package).or_insert_with(|| {
            let parent = self.lowering.module(package, span);
            let named = Named::new("interfaces", format!("{package}/interfaces"), Span::NONE)
                .described("The interfaces that the package declares.");
            self.lowering.model.add_section(named, Some(parent))
        })
    }

    fn generics(&mut self, package: &str, interface: &Element, owner: &Named) -> Option<Vec<Generic>> {
        let generics = self.lowering.members(interface, "GenericTypeSet", "GenericType")?;
        let names = self.lowering.names(&generics, &owner.qualified)?;
        all_of(generics.into_iter().zip(names).map(|(generic, named)| {
            let Some(base) = generic.attribute("baseType") else {
                return Some(Generic { named, base: None });
            };
            // The base is read as if it were the type of a field.
            let mut field = Element::new(&generic.name, generic.span);
            field.attributes.push(Attribute { name: "type".into(), ..base.clone() });
            Some(Generic { named, base: Some(self.lowering.typing(package, &field)?) })
        }))
    }

    /// The operation of a `Command`, or those of a `Parameter`.
    fn operations(
        &mut self,
        package: &str,
        element: &Element,
        interface: &Interface,
    ) -> Option<Vec<Operation>> {
        let named = self.lowering.names(&[element], &interface.named.qualified)?.pop()?;
        let is_sync =
            self.lowering.faults.word_or_first(element, "mode", &[("sync", true), ("async", false)])?;
        let operation = Operation { named, verb: Verb::Command, is_sync, arguments: Vec::new() };
        if element.name == "Command" {
            Some(vec![self.command(package, element, operation, &interface.generics)?])
        } else {
            self.parameter(package, element, operation, &interface.generics)
        }
    }

    fn add_operation(&mut self, operation: Operation, interface: &mut Interface) -> Option<()> {
        let owner = &interface.named.name;
        let name = &operation.named.name;
        let is_twin = |other: &&Operation| other.named.name == *name && other.verb == operation.verb;
        match interface.operations.iter().find(is_twin) {
            None => interface.operations.push(operation),
            // The getter has reported it already.
            Some(_) if operation.verb == Verb::Set => {}
            // Two bases share a base.
            Some(twin) if twin.named.span == operation.named.span => {
                let is_alike = |(a, b): (&Argument, &Argument)| match (&a.ty, &b.ty) {
                    (Declared::Known(a), Declared::Known(b)) => a.is_like(b, self.lowering.model),
                    (Declared::Generic(a, _), Declared::Generic(b, _)) => a == b,
                    _ => false,
                };
                if !twin.arguments.iter().zip(&operation.arguments).all(is_alike) {
                    let message = format!("the bases of `{owner}` give `{name}` different types");
                    return self.lowering.faults.fail(Code::TypeMismatch, interface.named.span, message);
                }
            }
            Some(_) => {
                let message = format!("`{owner}` already has `{name}`, of its own or from a base");
                return self.lowering.faults.fail(Code::Duplicate, operation.named.span, message);
            }
        }
        Some(())
    }

    /// Adds to `interface` all that the base which `reference` names has.
    fn inherit(
        &mut self,
        from: Declaration<'x>,
        reference: &Element,
        interface: &mut Interface,
    ) -> Option<()> {
        let base = self.referenced(from.package, from.owner, reference)?;
        let base = self.lowering.model.components.interfaces[base].clone();
        let mut reference = reference.clone();
        let mut renames = take_renames(&mut reference, &base, interface);
        let maps = self.maps(from.package, &reference, &base, Misfit::Error)?;
        for generic in &base.generics {
            let name = &generic.named.name;
            if renames.contains_key(name) {
                continue;
            }
            let mut generic = generic.clone();
            if self.must_stay_apart(&generic, [&maps, &base.maps], interface) {
                generic.named.name = format!("{}.{name}", base.named.name);
                renames.insert(name.clone(), generic.named.name.clone());
            }
            if interface.generic_index(&generic.named.name).is_none() {
                interface.generics.push(generic);
            }
        }
        for mut operation in base.operations.iter().cloned() {
            for argument in &mut operation.arguments {
                argument.ty = inherited_type(&argument.ty, &maps, &renames);
            }
            self.add_operation(operation, interface)?;
        }
        merge_maps(&mut interface.maps, renamed_maps(&maps, &renames));
        merge_maps(&mut interface.maps, renamed_maps(&base.maps, &renames));
        Some(())
    }

    /// Whether a base's generic type must not share its name with one of an earlier base, as both are mapped.
    fn must_stay_apart(&mut self, generic: &Generic, maps: [&Maps; 2], interface: &Interface) -> bool {
        let name = &generic.named.name;
        let Some(other) = interface.generic_index(name).map(|index| &interface.generics[index].named) else {
            return false;
        };
        if other.span == generic.named.span
            || other.qualified == format!("{}/{name}", interface.named.qualified)
        {
            return false;
        }
        let varies = |maps: &Maps| maps.alternates.iter().any(|alternate| find(alternate, name).is_some());
        let is_mapped = |maps: &Maps| varies(maps) || find(&maps.common, name).is_some();
        let is_ours_mapped = maps.into_iter().any(is_mapped);
        if is_ours_mapped != is_mapped(&interface.maps) {
            let message = format!(
                "`{}` and `{}` have one name, so the map of one also applies to the other",
                other.qualified, generic.named.qualified
            );
            self.lowering
                .faults
                .warning(Code::Slip, interface.named.span, message)
                .help("map both, each in the reference to its base");
            return false;
        }
        maps.into_iter().any(varies) || varies(&interface.maps)
    }

    /// The getter, and after it any setter.
    fn parameter(
        &mut self,
        package: &str,
        element: &Element,
        operation: Operation,
        generics: &[Generic],
    ) -> Option<Vec<Operation>> {
        let ty = self.declared_type(package, element, generics)?;
        let ranges = self.generic_ranges(element, &ty)?;
        let named = Named::new("value", &operation.named.qualified, element.span);
        let access = |verb, mode| {
            let value = Argument {
                named: named.clone(),
                mode,
                ty: ty.clone(),
                is_data_unit: false,
                default: None,
                ranges: ranges.clone(),
            };
            Operation { verb, arguments: vec![value], ..operation.clone() }
        };
        let is_read_only = self.lowering.faults.flag(element, "readOnly", false)?;
        let mut operations = vec![access(Verb::Get, Mode::Out)];
        if !is_read_only {
            operations.push(access(Verb::Set, if operation.is_sync { Mode::InOut } else { Mode::In }));
        }
        Some(operations)
    }

    fn command(
        &mut self,
        package: &str,
        element: &Element,
        mut command: Operation,
        generics: &[Generic],
    ) -> Option<Operation> {
        self.lowering.faults.only(element, &["Argument", "Semantics"])?;
        let arguments: Vec<_> = element.all("Argument").collect();
        let names = self.lowering.names(&arguments, &command.named.qualified)?;
        command.arguments = all_of(arguments.iter().zip(names).map(|(argument, named)| {
            let mode = self.lowering.faults.word_or_first(argument, "mode", &MODES)?;
            let ty = self.declared_type(package, argument, generics)?;
            Some(Argument {
                named,
                mode,
                ranges: self.generic_ranges(argument, &ty)?,
                ty,
                is_data_unit: self.lowering.faults.flag(argument, "dataUnit", false)?,
                default: argument
                    .attribute("defaultValue")
                    .map(|value| Literal::new(value, Reading::Labelled)),
            })
        }))?;
        if !command.is_sync && command.has(Primitive::Request) && command.has(Primitive::Reply) {
            let message =
                format!("`{}` is asynchronous, but has both inputs and outputs", command.named.name);
            let fault = self.lowering.faults.warning(Code::Slip, element.span, message);
            fault.help("its outputs go to the listener, as `notify` arguments would");
        }
        Some(command)
    }

    /// A type that is known has its ranges already.
    fn generic_ranges(&mut self, field: &Element, declared: &Declared) -> Option<Vec<GenericRange>> {
        if matches!(declared, Declared::Known(_)) {
            return Some(Vec::new());
        }
        all_of(field.all("ValidRange").chain(field.all("Range")).map(|holder| {
            self.lowering.faults.only(holder, &["MinMaxRange", "EnumeratedRange"])?;
            let intervals = all_of(holder.all("MinMaxRange").map(|range| self.lowering.interval(range)))?;
            let labels: Vec<_> = holder.items("EnumeratedRange").map(|label| label.content().value).collect();
            if intervals.is_empty() && labels.is_empty() {
                return self.lowering.faults.fail(
                    Code::Missing,
                    holder.span,
                    format!("`{}` has no range", holder.name),
                );
            }
            Some(GenericRange { intervals, labels })
        }))
    }

    fn declared_type(&mut self, package: &str, field: &Element, generics: &[Generic]) -> Option<Declared> {
        let name = self.lowering.faults.required(field, "type")?.text();
        if generics.iter().all(|generic| generic.named.name != name) {
            return self.lowering.typing(package, field).map(Declared::Known);
        }
        self.lowering.faults.only(field, &["ArrayDimensions", "Range", "ValidRange", "Semantics"])?;
        let dimensions =
            field.items("ArrayDimensions").map(|dimension| self.lowering.dimension(package, dimension));
        let dimensions: Vec<_> = all_of(dimensions)?.iter().map(|dimension| dimension.count).collect();
        if dimensions.len() > limits::TYPE_DEPTH {
            return too_deep(field.span, self.lowering.faults);
        }
        self.lowering.check_size(&Type::float().in_dimensions(&dimensions), field.span)?;
        Some(Declared::Generic(name.to_owned(), dimensions))
    }
}

/// Takes out of `reference` the maps that only give a generic type of the base another generic name.
fn take_renames(reference: &mut Element, base: &Interface, derived: &Interface) -> Renames {
    let mut renames = Renames::new();
    for set in reference.children.iter_mut().filter(|set| set.name == "GenericTypeMapSet") {
        set.children.retain(|map| {
            let Some((old, new)) = map.value("name").zip(map.value("type")) else { return true };
            let is_rename = base.generic_index(old).is_some()
                && derived.generic_index(new).is_some()
                && map.children.is_empty()
                && map.attribute("fixedValue").is_none();
            if is_rename {
                renames.entry(old.to_owned()).or_insert(new.to_owned());
            }
            !is_rename
        });
    }
    renames
}

/// The type that an argument of a base has in the derived interface.
fn inherited_type(declared: &Declared, maps: &Maps, renames: &Renames) -> Declared {
    let Declared::Generic(name, dimensions) = declared else { return declared.clone() };
    // Where an alternate maps it too, the common type is only the fallback.
    let varies = maps.alternates.iter().any(|alternate| find(alternate, name).is_some());
    if !varies && let Some(typing) = find(&maps.common, name) {
        return Declared::Known(typing.in_dimensions(dimensions));
    }
    Declared::Generic(renames.get(name).unwrap_or(name).clone(), dimensions.clone())
}

fn renamed_maps(maps: &Maps, renames: &Renames) -> Maps {
    let renamed = |mapping: &Mapping| -> Mapping {
        mapping
            .iter()
            .map(|(name, typing)| (renames.get(name).unwrap_or(name).clone(), typing.clone()))
            .collect()
    };
    Maps { common: renamed(&maps.common), alternates: maps.alternates.iter().map(renamed).collect() }
}

/// Each map is kept once, or every diamond among the bases would double them.
fn merge_maps(own: &mut Maps, inherited: Maps) {
    for (name, typing) in inherited.common {
        if find(&own.common, &name).is_none() {
            own.common.push((name, typing));
        }
    }
    let identity = |mapping: &Mapping| -> Vec<_> {
        mapping.iter().map(|(name, typing)| (name.clone(), typing.span)).collect()
    };
    let mut seen: HashSet<_> = own.alternates.iter().map(identity).collect();
    for alternate in inherited.alternates {
        if seen.insert(identity(&alternate)) {
            own.alternates.push(alternate);
        }
    }
}
