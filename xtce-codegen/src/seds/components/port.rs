//! The interfaces of a component, and the maps that give types to their generic types.

use super::{Declaration, Sheets};
use crate::diagnostic::{Code, all_of};
use crate::model::components::{
    Class, Generic, Interface, Mapping, Maps, Operation, Port, Typing, same_type,
};
use crate::source::{Attribute, Element};

/// What to make of a mapped type that does not derive from the base of its generic type.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Misfit {
    Error,
    /// cFS maps its tables so, in components that do nothing, where no code depends on it.
    Note,
}

/// Whether every value of `narrow` is one of `wide`, in a type of the same name.
pub(super) fn covers(wide: &Typing, narrow: &Typing) -> bool {
    wide.label == narrow.label
        && match (wide.ty.class(), narrow.ty.class()) {
            (Class::Integer(low, high), Class::Integer(least, most)) => low <= least && most <= high,
            _ => same_type(&wide.ty, &narrow.ty),
        }
}

pub(super) fn find<'m>(mapping: &'m Mapping, generic: &str) -> Option<&'m Typing> {
    mapping.iter().find(|(name, _)| name == generic).map(|(_, typing)| typing)
}

/// The alternates that map a generic type of the operation.
pub(super) fn applying<'m>(
    alternates: &'m [Mapping],
    operation: &Operation,
) -> impl Iterator<Item = &'m Mapping> {
    alternates.iter().filter(|alternate| alternate.iter().any(|(generic, _)| operation.uses(generic)))
}

impl<'x> Sheets<'_, 'x> {
    pub(super) fn ports(&mut self, component: Declaration<'x>, element: &Element) -> Option<Vec<Port>> {
        let provided = self.lowering.members(element, "ProvidedInterfaceSet", "Interface")?;
        let required = self.lowering.members(element, "RequiredInterfaceSet", "Interface")?;
        let all = [&provided[..], &required].concat();
        let names = self.lowering.names(&all, &component.named().qualified)?;
        let acts = element
            .items("Implementation")
            .any(|set| set.name == "ActivitySet" || set.name == "StateMachineSet");
        let misfit = if acts { Misfit::Error } else { Misfit::Note };
        all_of(all.iter().zip(names).enumerate().map(|(index, (port, named))| {
            let id = self.referenced(component.package, Some(component.name()), port)?;
            let interface = self.lowering.model.components.interfaces[id].clone();
            if interface.is_abstract {
                let message = format!("`{}` is abstract, so it can only be a base", interface.named.name);
                return self.lowering.faults.fail(Code::BadValue, port.span, message);
            }
            let mut maps = self.maps(component.package, port, &interface, misfit)?;
            add_fallbacks(&mut maps, &interface);
            let types = interface
                .generics
                .iter()
                .map(|generic| carriers(&generic.named.name, &maps, &interface))
                .collect();
            Some(Port { named, interface: id, is_provided: index < provided.len(), maps, types })
        }))
    }

    /// The `GenericTypeMapSet` of a reference to `interface`.
    pub(super) fn maps(
        &mut self,
        package: &str,
        reference: &Element,
        interface: &Interface,
        misfit: Misfit,
    ) -> Option<Maps> {
        self.lowering.faults.only(reference, &["GenericTypeMapSet", "Semantics"])?;
        let mut maps = Maps::default();
        for set in reference.all("GenericTypeMapSet") {
            self.lowering.faults.only(set, &["GenericTypeMap", "AlternateSet"])?;
            maps.common.extend(self.mapping(package, set, interface, misfit)?);
            for alternate in self.lowering.members(set, "AlternateSet", "Alternate")? {
                self.lowering.faults.only(alternate, &["GenericTypeMap"])?;
                maps.alternates.push(self.mapping(package, alternate, interface, misfit)?);
            }
        }
        Some(maps)
    }

    fn mapping(
        &mut self,
        package: &str,
        holder: &Element,
        interface: &Interface,
        misfit: Misfit,
    ) -> Option<Mapping> {
        let maps: Vec<_> = holder.all("GenericTypeMap").collect();
        self.lowering.names(&maps, &holder.name)?;
        let known: Vec<_> = interface.generics.iter().map(|generic| generic.named.name.as_str()).collect();
        let what = format!("generic type of `{}`", interface.named.name);
        all_of(maps.into_iter().map(|map| {
            let generic = &interface.generics[self.lowering.resolve(map, "name", &known, &what)?];
            let typing = self.mapped_typing(package, map, generic)?;
            self.check_base(generic, &typing, misfit)?;
            self.refuse_second_map(interface, &generic.named.name, &typing)?;
            Some((generic.named.name.clone(), typing))
        }))
    }

    /// A map that names no type means the base of its generic type.
    fn mapped_typing(&mut self, package: &str, map: &Element, generic: &Generic) -> Option<Typing> {
        let mut map = map.clone();
        if map.attribute("type").is_none()
            && let Some(base) = &generic.base
        {
            let span = map.attribute("name")?.span;
            map.attributes.push(Attribute::new("type", &base.label, span));
        }
        let mut typing = self.lowering.typing(package, &map)?;
        if let Some(value) = map.attribute("fixedValue") {
            typing.fixed = Some(self.lowering.valid_literal(value, &typing.ty)?);
        }
        Some(typing)
    }

    fn check_base(&mut self, generic: &Generic, typing: &Typing, misfit: Misfit) -> Option<()> {
        if let Some(base) = &generic.base
            && !self.lowering.derives(&typing.ty, &base.ty)
        {
            let message = format!(
                "`{}` must derive from `{}`, and `{}` does not",
                generic.named.name, base.label, typing.label
            );
            if misfit == Misfit::Error {
                return self.lowering.faults.fail(Code::TypeMismatch, typing.span, message);
            }
            self.lowering.faults.note(Code::Untidy, typing.span, message);
        }
        Some(())
    }

    /// Once an interface has put a type in for a generic one throughout, another could have no effect.
    fn refuse_second_map(&mut self, interface: &Interface, name: &str, typing: &Typing) -> Option<()> {
        if let Some(first) = find(&interface.maps.common, name)
            && !interface.operations.iter().any(|operation| operation.uses(name))
            && !first.is_like(typing, self.lowering.model)
        {
            let message = format!("`{}` has mapped `{name}` already", interface.named.name);
            let other = format!("that map is at {}", self.lowering.sources.describe(first.span));
            self.lowering.faults.error(Code::Duplicate, typing.span, message).help(other);
            return None;
        }
        Some(())
    }
}

/// Puts the interface's maps after a port's own, and last the bases of the generic types.
fn add_fallbacks(maps: &mut Maps, interface: &Interface) {
    for alternate in &interface.maps.alternates {
        if alternate.iter().all(|(name, _)| find(&maps.common, name).is_none()) {
            maps.alternates.push(alternate.clone());
        }
    }
    maps.common.extend(interface.maps.common.iter().cloned());
    for generic in &interface.generics {
        if let Some(base) = &generic.base {
            maps.common.push((generic.named.name.clone(), base.clone()));
        }
    }
}

/// The types in which a generic type crosses a port. One that another covers shares that one.
fn carriers(generic: &str, maps: &Maps, interface: &Interface) -> Vec<Typing> {
    let mut mapped: Vec<_> =
        maps.alternates.iter().filter_map(|alternate| find(alternate, generic)).collect();
    // An alternate that is silent on it leaves it the common type, wherever they meet.
    let falls_back = |operation: &Operation| {
        operation.uses(generic)
            && applying(&maps.alternates, operation).any(|alternate| find(alternate, generic).is_none())
    };
    if mapped.is_empty() || interface.operations.iter().any(falls_back) {
        mapped.extend(find(&maps.common, generic));
    }
    let mut carriers: Vec<Typing> = Vec::new();
    for typing in mapped {
        match carriers.iter_mut().find(|kept| covers(kept, typing) || covers(typing, kept)) {
            Some(kept) if covers(kept, typing) => {}
            Some(kept) => *kept = typing.clone(),
            None => carriers.push(typing.clone()),
        }
    }
    carriers
}
