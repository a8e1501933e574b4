//! What can be generated of interfaces, components and topics, and under which names.

mod message_ids;
mod names;
mod obstacle;
mod size;
mod topics;
mod waiting;
mod wiring;

use std::collections::BTreeMap;

use super::{Item, Kind, Layout, Node, NodeId, ROOT, Storage};
use crate::diagnostic::{Code, Faults};
use crate::model::components::{Access, Usage};
use crate::model::{Label, Meaning, Model, RecordId, Type};
pub(crate) use message_ids::{HeaderField, MessageIds};
pub(crate) use names::{ComponentNames, GenericNames, InterfaceNames};
pub(crate) use topics::Topics;
pub(crate) use wiring::{Outcome, Wiring, awaits};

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
        let interfaces = InterfaceNames::of_all(model, layout.usable_interfaces(model, faults));
        let mut components = BTreeMap::new();
        for index in layout.usable_components(model, &interfaces, faults) {
            let component = &model.components.components[index];
            let known = faults.error_count();
            for access in component.accesses.iter().filter(|access| access.usage == Usage::Write) {
                layout.check_write(model, access, faults);
            }
            faults.blame_since(known, "component", &component.named.qualified);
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
            if let Meaning::Enumerated(id) = &scalar.meaning
                && let Some(range) = scalar.wire.range()
            {
                let widen = |(least, most): (i128, i128), label: &Label| {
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
    pub(crate) fn accessed(&self, record: RecordId, access: &Access) -> Option<NodeId> {
        let plan = self.plan(record)?;
        let is_meant = |node: &Node| node.entry.is_some_and(|entry| access.entries.contains(&entry));
        plan.members(ROOT).iter().copied().find(|&member| is_meant(&plan[member]))
    }

    /// Whether a type is a container with a lifetime.
    pub(crate) fn is_borrowing(&self, ty: &Type) -> bool {
        self.concrete(ty).into_iter().any(|record| self.plan(record).is_some_and(|plan| plan.borrows))
    }

    /// An entry that is assigned must be a plain field of some record that its holder can be.
    fn check_write(&self, model: &Model, access: &Access, faults: &mut Faults) {
        let is_field = |record: RecordId| {
            let Some((plan, member)) = self.plan(record).zip(self.accessed(record, access)) else {
                return false;
            };
            plan[member].storage == Storage::Field && !matches!(plan[member].kind, Kind::Missing)
        };
        if !self.concrete(&access.holder).into_iter().any(is_field) {
            let name = &model[access.entries[0]].named.name;
            let message = format!("`{name}` cannot be assigned: its container fixes it, or works it out");
            faults.error(Code::BadValue, access.span, message);
        }
    }
}
