//! What can be generated of interfaces, components and topics, and under which names.

mod names;
mod topics;
mod wiring;

use std::collections::BTreeMap;

use super::{Item, Kind, Layout, Node, ROOT, Storage};
use crate::diagnostic::{Code, Faults, Span};
use crate::model::components::{Access, Class, Component, Declared, Interface};
use crate::model::{EntryId, Meaning, Model, Named, Quantity, RecordId, Type};
pub(crate) use names::{ComponentNames, InterfaceNames};
pub(crate) use topics::Topics;
pub(crate) use wiring::{Wiring, awaits};

/// The most that is set aside for a list: the data of the largest space packet.
const LIST_BYTES: u64 = 65_536;

/// By their indices in the model. What is left out is missing.
#[derive(Default)]
pub(crate) struct Components {
    pub(crate) interfaces: BTreeMap<usize, InterfaceNames>,
    pub(crate) components: BTreeMap<usize, (Wiring, ComponentNames)>,
    pub(crate) topics: Topics,
}

impl Components {
    pub(super) fn new(model: &Model, layout: &Layout, faults: &mut Faults) -> Self {
        if faults.has_errors() {
            return Self::default();
        }
        let mut leave_out = |named: &Named, (span, reason): (Span, String)| {
            faults
                .warning(Code::LeftOut, span, format!("`{}` is left out: {reason}", named.qualified))
                .help(format!("`exclude({:?})` silences this", named.qualified));
        };
        let mut kept = Vec::new();
        for (index, interface) in model.components.interfaces.iter().enumerate() {
            match layout.interface_obstacle(model, interface) {
                Some(obstacle) => leave_out(&interface.named, obstacle),
                None => kept.push(index),
            }
        }
        let interfaces = InterfaceNames::of_all(model, kept);
        let mut kept = Vec::new();
        for (index, component) in model.components.components.iter().enumerate() {
            let mut lost = component.ports.iter().filter(|port| !interfaces.contains_key(&port.interface));
            let lost = lost
                .next()
                .map(|port| (port.named.span, format!("the interface of `{}` is left out", port.named.name)));
            match lost.or_else(|| layout.component_obstacle(model, component)) {
                Some(obstacle) => leave_out(&component.named, obstacle),
                None => kept.push((index, component)),
            }
        }
        let mut components = BTreeMap::new();
        for (index, component) in kept {
            for access in component.accesses.iter().filter(|access| access.is_write) {
                layout.check_write(model, access, faults);
            }
            let wiring = Wiring::new(model, layout, component);
            let names = ComponentNames::new(model, layout, component, &wiring, &interfaces);
            components.insert(index, (wiring, names));
        }
        Self { interfaces, components, topics: Topics::new(model, layout, faults) }
    }
}

impl Layout {
    /// Adds the enumerations that no container uses.
    pub(super) fn gather_components(&mut self, model: &Model) {
        for scalar in &model.components.scalars {
            if let (Meaning::Enumerated(id), Some(range)) = (&scalar.meaning, scalar.wire.range()) {
                let widen = |(least, most): (i128, i128), label: &crate::model::Label| {
                    (least.min(label.first), most.max(label.last))
                };
                self.enum_ranges.entry(*id).or_insert_with(|| model[*id].labels.iter().fold(range, widen));
            }
        }
    }

    /// What holds a container. An abstract one with no descendants is just its struct.
    pub(crate) fn container_item(&self, ty: &Type) -> Option<Item> {
        match *ty {
            Type::Family(root) if self.families.contains_key(&root) => Some(Item::Family(root)),
            Type::Family(record) | Type::Record(record) => Some(Item::Record(record)),
            _ => None,
        }
    }

    /// The records that a value of a container's type can be.
    pub(crate) fn concrete(&self, ty: &Type) -> Vec<RecordId> {
        match self.container_item(ty) {
            Some(Item::Family(root)) => self.families[&root].members.clone(),
            Some(Item::Record(record)) => vec![record],
            _ => Vec::new(),
        }
    }

    /// The member of a record that an access means, as its plan has it.
    pub(crate) fn accessed(&self, record: RecordId, access: &Access) -> Option<super::NodeId> {
        let plan = self.plan(record)?;
        let is_meant = |node: &Node| node.entry.is_some_and(|entry| access.entries.contains(&entry));
        plan.members(ROOT).iter().copied().find(|&member| is_meant(&plan[member]))
    }

    fn missing(&self, model: &Model, ty: &Type) -> Option<String> {
        let Class::Container(record) = ty.core().class() else { return None };
        let is_there = self.plan(record).is_some_and(|plan| plan.unavailable.is_none());
        (!is_there)
            .then(|| format!("it needs `{}`, which is left out or excluded", model[record].named.qualified))
    }

    fn interface_obstacle(&self, model: &Model, interface: &Interface) -> Option<(Span, String)> {
        let arguments = interface.operations.iter().flat_map(|operation| &operation.arguments);
        arguments.filter(|argument| !argument.is_data_unit).find_map(|argument| match &argument.ty {
            Declared::Known(typing) => Some((typing.span, self.missing(model, &typing.ty)?)),
            Declared::Generic(..) => None,
        })
    }

    fn component_obstacle(&self, model: &Model, component: &Component) -> Option<(Span, String)> {
        let unusable = |ty: &Type| {
            let lacks_codec = |&record: &RecordId| {
                self.plan(record).is_some_and(|plan| !plan.can_pack() || !plan.can_unpack())
            };
            let lacking = self.concrete(ty.core()).into_iter().find(lacks_codec);
            self.missing(model, ty)
                .or(lacking.map(|record| format!("`{}` lacks a codec", model[record].named.qualified)))
        };
        let mut mapped = component.ports.iter().flat_map(|port| port.types.iter().flatten());
        let held = component.held.iter().find_map(|(ty, span)| Some((*span, unusable(ty)?)));
        held.or_else(|| mapped.find_map(|typing| Some((typing.span, self.missing(model, &typing.ty)?))))
            .or_else(|| self.borrowing_obstacle(model, component))
    }

    /// Whether a type is a container with a lifetime.
    pub(crate) fn is_borrowing(&self, ty: &Type) -> bool {
        self.concrete(ty).into_iter().any(|record| self.plan(record).is_some_and(|plan| plan.borrows))
    }

    /// What cannot be done with a container that is kept packed.
    fn borrowing_obstacle(&self, model: &Model, component: &Component) -> Option<(Span, String)> {
        let arguments = component.activities.iter().flat_map(|activity| &activity.arguments);
        let arrays = component
            .variables
            .iter()
            .chain(arguments)
            .filter(|variable| matches!(variable.ty, Type::Array(_)));
        let arrays = arrays.map(|variable| (&variable.ty, variable.named.span, "kept in an array"));
        let returned = component
            .returned
            .iter()
            .map(|(ty, span)| (ty, *span, "a result or a generic type, unless as a data unit"));
        if let Some((_, span, role)) = arrays.chain(returned).find(|(ty, ..)| self.is_borrowing(ty.core())) {
            return Some((
                span,
                format!("a container with a list, or text of variable size, cannot be {role}"),
            ));
        }
        let accessed =
            component.accesses.iter().map(|access| (access.entries[0], access.is_write, access.span));
        // The records in its own module wrap data units, whose one entry is the whole value.
        let wrapped = component.held.iter().filter_map(|(ty, span)| match *ty {
            Type::Record(record) if model[record].module == component.module => {
                Some((*model[record].entries.first()?, false, *span))
            }
            _ => None,
        });
        accessed.chain(wrapped).find_map(|(entry, is_write, span)| {
            let entry = &model[entry];
            let problem = match &entry.ty {
                ty if ty.is_list() && is_write => "is a list, which an activity can only read",
                ty @ Type::Array(_) if ty.core().is_varying_text() => "holds several texts of variable size",
                _ => return None,
            };
            Some((span, format!("`{}` {problem}", entry.named.name)))
        })
    }

    fn check_write(&self, model: &Model, access: &Access, faults: &mut Faults) {
        let is_field = |record: RecordId| {
            let node =
                self.plan(record).zip(self.accessed(record, access)).map(|(plan, member)| &plan[member]);
            node.is_some_and(|node| node.storage == Storage::Field && !matches!(node.kind, Kind::Missing))
        };
        if !self.concrete(&access.holder).into_iter().any(is_field) {
            let name = &model[access.entries[0]].named.name;
            faults.error(
                Code::BadValue,
                access.span,
                format!("`{name}` cannot be assigned: its container fixes it, or works it out"),
            );
        }
    }

    /// The most bytes that a value takes when it is encoded.
    pub(crate) fn most_bytes(&self, model: &Model, ty: &Type) -> u64 {
        self.most_bits(model, ty, &mut BTreeMap::new()).div_ceil(8).min(crate::limits::PACKET_BYTES)
    }

    fn most_bits(&self, model: &Model, ty: &Type, known: &mut BTreeMap<RecordId, u64>) -> u64 {
        match (ty, ty.class()) {
            (_, Class::Blob(bytes)) => bytes * 8,
            (Type::Scalar(scalar), Class::Text(bytes, _)) => {
                scalar.wire.fixed_bits().unwrap_or((bytes + 1) * 8)
            }
            (Type::Scalar(scalar), _) => scalar.wire.fixed_bits().unwrap_or(0),
            (Type::Array(array), Class::Array(count)) => {
                self.most_bits(model, &array.element, known).saturating_mul(count.unsigned_abs())
            }
            (Type::Padding(bits), _) => *bits,
            _ => self.concrete(ty).into_iter().fold(0, |most, record| {
                let fixed = known.get(&record).copied().or(self.plan(record).and_then(|plan| plan.bits));
                let bits = fixed.unwrap_or_else(|| {
                    let lineage = model.lineage(record);
                    let entries = lineage
                        .iter()
                        .flat_map(|&level| model[level].entries.iter().chain(&model[level].trailer));
                    entries.clone().fold(0u64, |sum, &entry| {
                        sum.saturating_add(match &model[entry].ty {
                            Type::Array(list) if model[entry].ty.is_list() => {
                                let count = most_elements(model, &list.count, entries.clone());
                                self.most_bits(model, &list.element, known)
                                    .saturating_mul(count)
                                    .min(LIST_BYTES * 8)
                            }
                            ty => self.most_bits(model, ty, known),
                        })
                    })
                });
                known.insert(record, bits);
                most.max(bits)
            }),
        }
    }
}

/// The greatest valid value of a list's count, if that is among `entries`.
fn most_elements<'m>(model: &Model, count: &Quantity, mut entries: impl Iterator<Item = &'m EntryId>) -> u64 {
    let Quantity::Linear { of, .. } = count else { return u64::MAX };
    let runs = entries
        .find(|&&entry| model[entry].named.name == of.path)
        .map(|&entry| model[entry].ty.valid_integers(model));
    runs.and_then(|runs| u64::try_from(runs.last()?.1).ok()).unwrap_or(u64::MAX)
}
