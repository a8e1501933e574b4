//! Interface declarations, with their bases flattened in.

use std::collections::HashSet;
use std::rc::Rc;

use super::port::{find, uses};
use super::{Declared as Declaration, Sheets};
use crate::diagnostic::{Code, Span, all_of, too_deep};
use crate::lowering::memo::Visit;
use crate::model::components::{
    Argument, Declared, Generic, Interface, Mapping, Maps, Mode, Operation, Primitive, Typing, Verb,
};
use crate::model::{Literal, Named, Reading};
use crate::source::Element;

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
        let visible = || self.declared.iter().filter(is_visible);
        let Some(&found) = visible().filter(|other| other.name() == name).max_by_key(|other| other.owner)
        else {
            let message = format!("there is no interface `{path}`");
            let fault = self.lowering.faults.error(Code::DanglingReference, reference.span, message);
            match self.declared.iter().find(|other| other.name() == name && other.owner.is_none()) {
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
        let (package, named, mut element) =
            (declaration.package, declaration.named(), declaration.element.clone());
        let lowering = &mut *self.lowering;
        lowering.definitions.substitute(package, &mut element, lowering.faults)?;
        let sets = ["BaseInterfaceSet", "GenericTypeSet", "ParameterSet", "CommandSet", "Semantics"];
        lowering.faults.only(&element, &sets).and(lowering.check_shape(&element))?;
        let module = *self.sections.entry(package).or_insert_with(|| {
            let parent = lowering.module(package, element.span);
            let named = Named::new("interfaces", format!("{package}/interfaces"), Span::NONE)
                .described("The interfaces that the package declares.");
            lowering.model.add_section(named, Some(parent))
        });
        let generics = lowering.members(&element, "GenericTypeSet", "GenericType")?;
        let names = lowering.names(&generics, &named.qualified)?;
        let generics = all_of(generics.iter().zip(names).map(|(generic, named)| {
            let Some(base) = generic.attribute("baseType") else {
                return Some(Generic { named, base: None });
            };
            let mut field =
                Element { children: Vec::new(), attributes: vec![base.clone()], ..(*generic).clone() };
            field.attributes[0].name = "type".into();
            Some(Generic { named, base: Some(lowering.typing(package, &field)?) })
        }))?;
        let is_abstract = lowering.faults.flag(&element, "abstract", false)?;
        let mut interface =
            Interface { named, module, is_abstract, generics, operations: Vec::new(), maps: Maps::default() };
        let bases = lowering.members(&element, "BaseInterfaceSet", "Interface")?;
        all_of(bases.iter().map(|base| self.inherit(declaration, base, &mut interface)))?;

        let parameters = self.lowering.members(&element, "ParameterSet", "Parameter")?;
        let commands = self.lowering.members(&element, "CommandSet", "Command")?;
        let own = all_of(parameters.iter().chain(&commands).map(|element| {
            let named = self.lowering.names(&[element], &interface.named.qualified)?.pop()?;
            let is_sync =
                self.lowering.faults.word_or_first(element, "mode", &[("sync", true), ("async", false)])?;
            let operation = Operation { named, verb: Verb::Command, is_sync, arguments: Vec::new() };
            match element.name.as_str() {
                "Command" => self
                    .command(package, element, operation, &interface.generics)
                    .map(|command| vec![command]),
                _ => self.parameter(package, element, operation, &interface.generics),
            }
        }))?;
        all_of(own.concat().into_iter().map(|operation| self.add_operation(operation, &mut interface)))?;
        Some(interface)
    }

    fn add_operation(&mut self, operation: Operation, interface: &mut Interface) -> Option<()> {
        let is_twin =
            |other: &&Operation| other.named.name == operation.named.name && other.verb == operation.verb;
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
                    let (owner, name) = (&interface.named.name, &operation.named.name);
                    let message = format!("the bases of `{owner}` give `{name}` different types");
                    return self.lowering.faults.fail(Code::TypeMismatch, interface.named.span, message);
                }
            }
            Some(_) => {
                let (owner, name) = (&interface.named.name, &operation.named.name);
                let message = format!("`{owner}` already has `{name}`, of its own or from a base");
                return self.lowering.faults.fail(Code::Duplicate, operation.named.span, message);
            }
        }
        Some(())
    }

    fn inherit(
        &mut self,
        from: Declaration<'x>,
        reference: &Element,
        interface: &mut Interface,
    ) -> Option<()> {
        let base = self.referenced(from.package, from.owner, reference)?;
        let base = self.lowering.model.components.interfaces[base].clone();
        // A base's generic type may be mapped to one of this interface's.
        let (mut reference, mut renamed) = (reference.clone(), Vec::new());
        for set in reference.children.iter_mut().filter(|set| set.name == "GenericTypeMapSet") {
            set.children.retain(|map| {
                let target = interface.generics.iter().find(|own| map.value("type") == Some(&own.named.name));
                let source =
                    base.generics.iter().find(|theirs| map.value("name") == Some(&theirs.named.name));
                let pair = source
                    .zip(target)
                    .filter(|_| map.children.is_empty() && map.attribute("fixedValue").is_none());
                renamed.extend(
                    pair.map(|(source, target)| (source.named.name.clone(), target.named.name.clone())),
                );
                pair.is_none()
            });
        }
        let maps = self.maps(from.package, &reference, &base, true)?;
        let new_name = |name: &str| renamed.iter().find(|(old, _)| old == name).map(|(_, new)| new.clone());
        for generic in base.generics.iter().filter(|generic| new_name(&generic.named.name).is_none()) {
            if interface.generics.iter().all(|own| own.named.name != generic.named.name) {
                interface.generics.push(generic.clone());
            }
        }
        for mut operation in base.operations.iter().cloned() {
            for argument in &mut operation.arguments {
                let Declared::Generic(name, dimensions) = &argument.ty else { continue };
                // Where an alternate maps it too, the common type is only the fallback.
                let varies = maps.alternates.iter().any(|alternate| find(alternate, name).is_some());
                if let Some(typing) = find(&maps.common, name).filter(|_| !varies) {
                    let ty = typing.ty.clone().in_dimensions(dimensions);
                    argument.ty = Declared::Known(Typing { ty, ..typing.clone() });
                } else if let Some(name) = new_name(name) {
                    argument.ty = Declared::Generic(name, dimensions.clone());
                }
            }
            self.add_operation(operation, interface)?;
        }
        let inherited = |mapping: &Mapping| -> Mapping {
            let rename = |(name, typing): (String, Typing)| (new_name(&name).unwrap_or(name), typing);
            mapping.iter().cloned().map(rename).collect()
        };
        // Each is kept once, or every diamond among the bases would double them.
        let own = &mut interface.maps;
        for (name, typing) in maps.common.into_iter().chain(inherited(&base.maps.common)) {
            if find(&own.common, &name).is_none() {
                own.common.push((name, typing));
            }
        }
        let places = |mapping: &Mapping| -> Vec<_> {
            mapping.iter().map(|(name, typing)| (name.clone(), typing.span)).collect()
        };
        let mut seen: HashSet<_> = own.alternates.iter().map(places).collect();
        let alternates = maps.alternates.into_iter().chain(base.maps.alternates.iter().map(inherited));
        own.alternates.extend(alternates.filter(|alternate| seen.insert(places(alternate))));
        Some(())
    }

    fn parameter(
        &mut self,
        package: &str,
        element: &Element,
        operation: Operation,
        generics: &[Generic],
    ) -> Option<Vec<Operation>> {
        let ty = self.declared_type(package, element, generics)?;
        let named = Named::new("value", &operation.named.qualified, element.span);
        let access = |verb, mode| {
            let value =
                Argument { named: named.clone(), mode, ty: ty.clone(), is_data_unit: false, default: None };
            Operation { verb, arguments: vec![value], ..operation.clone() }
        };
        let is_read_only = self.lowering.faults.flag(element, "readOnly", false)?;
        let set = (!is_read_only)
            .then(|| access(Verb::Set, if operation.is_sync { Mode::InOut } else { Mode::In }));
        Some([access(Verb::Get, Mode::Out)].into_iter().chain(set).collect())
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
            Some(Argument {
                named,
                mode: self.lowering.faults.word_or_first(argument, "mode", &MODES)?,
                ty: self.declared_type(package, argument, generics)?,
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

    fn declared_type(&mut self, package: &str, field: &Element, generics: &[Generic]) -> Option<Declared> {
        let name = self.lowering.faults.required(field, "type")?.text();
        if generics.iter().all(|generic| generic.named.name != name) {
            return self.lowering.typing(package, field).map(Declared::Known);
        }
        self.lowering.faults.only(field, &["ArrayDimensions", "Semantics"])?;
        let dimensions =
            field.items("ArrayDimensions").map(|dimension| self.lowering.dimension(package, dimension));
        let dimensions = all_of(dimensions)?;
        if dimensions.len() > crate::limits::TYPE_DEPTH {
            return too_deep(field.span, self.lowering.faults);
        }
        self.lowering.check_size(&crate::model::Type::float().in_dimensions(&dimensions), field.span)?;
        Some(Declared::Generic(name.to_owned(), dimensions))
    }

    /// The `GenericTypeMapSet` of a reference to `interface`.
    pub(super) fn maps(
        &mut self,
        package: &str,
        reference: &Element,
        interface: &Interface,
        is_used: bool,
    ) -> Option<Maps> {
        self.lowering.faults.only(reference, &["GenericTypeMapSet", "Semantics"])?;
        let mut maps = Maps::default();
        for set in reference.all("GenericTypeMapSet") {
            self.lowering.faults.only(set, &["GenericTypeMap", "AlternateSet"])?;
            maps.common.extend(self.mapping(package, set, interface, is_used)?);
            for alternate in self.lowering.members(set, "AlternateSet", "Alternate")? {
                self.lowering.faults.only(alternate, &["GenericTypeMap"])?;
                maps.alternates.push(self.mapping(package, alternate, interface, is_used)?);
            }
        }
        Some(maps)
    }

    fn mapping(
        &mut self,
        package: &str,
        holder: &Element,
        interface: &Interface,
        is_used: bool,
    ) -> Option<Mapping> {
        let maps: Vec<_> = holder.all("GenericTypeMap").collect();
        self.lowering.names(&maps, &holder.name)?;
        let known: Vec<_> = interface.generics.iter().map(|generic| generic.named.name.as_str()).collect();
        let what = format!("generic type of `{}`", interface.named.name);
        all_of(maps.into_iter().map(|map| {
            let generic = &interface.generics[self.lowering.resolve(map, "name", &known, &what)?];
            let mut map = map.clone();
            if let (None, Some(base)) = (map.attribute("type"), &generic.base) {
                let mut implied = map.attribute("name")?.clone();
                (implied.name, implied.value) = ("type".into(), base.label.clone());
                map.attributes.push(implied);
            }
            let mut typing = self.lowering.typing(package, &map)?;
            if let Some(value) = map.attribute("fixedValue") {
                typing.fixed = Some(self.lowering.valid_literal(value, &typing.ty)?);
            }
            if let Some(base) =
                generic.base.as_ref().filter(|base| !self.lowering.derives(&typing.ty, &base.ty))
            {
                let message = format!(
                    "`{}` must derive from `{}`, and `{}` does not",
                    generic.named.name, base.label, typing.label
                );
                if is_used {
                    return self.lowering.faults.fail(Code::TypeMismatch, map.span, message);
                }
                // cFS maps its tables so, and no code depends on it.
                self.lowering.faults.note(Code::Untidy, map.span, message);
            }
            let name = &generic.named.name;
            if let Some(settled) = find(&interface.maps.common, name)
                && !interface.operations.iter().any(|operation| uses(operation, name))
                && !settled.is_like(&typing, self.lowering.model)
            {
                let message = format!("`{}` has mapped `{name}` already", interface.named.name);
                let other = format!("that map is at {}", self.lowering.sources.describe(settled.span));
                self.lowering.faults.error(Code::Duplicate, map.span, message).help(other);
                return None;
            }
            Some((name.clone(), typing))
        }))
    }
}
