//! What every front end needs while it builds the model.

use std::collections::HashMap;

use super::{Add, Model, Module, ModuleId, Named, RecordId, Type};
use crate::diagnostic::{Code, Faults};
use crate::limits;
use crate::source::{Element, Span};

/// Results by the element that they were made from, with cycles and runaway depth refused.
pub(crate) struct Memo<T> {
    done: HashMap<*const Element, Option<T>>,
    active: Vec<(*const Element, String)>,
}

pub(crate) enum Visit<T> {
    /// `None` if a fault has been reported.
    Known(Option<T>),
    New,
}

impl<T: Clone> Memo<T> {
    pub(crate) fn new() -> Self {
        Self { done: HashMap::new(), active: Vec::new() }
    }

    /// After `Visit::New`, the caller works the result out and hands it to [`Memo::finish`].
    pub(crate) fn start(&mut self, element: &Element, used_at: Span, faults: &mut Faults) -> Visit<T> {
        let key = std::ptr::from_ref(element);
        if let Some(known) = self.done.get(&key) {
            return Visit::Known(known.clone());
        }
        let name = element.value("name").unwrap_or_default();
        if let Some(start) = self.active.iter().position(|(active, _)| *active == key) {
            let chain: String = self.active[start..].iter().map(|(_, name)| format!("{name} → ")).collect();
            return Visit::Known(faults.fail(
                Code::Cycle,
                used_at,
                format!("`{name}` depends on itself: {chain}{name}"),
            ));
        }
        if self.active.len() > limits::INHERITANCE_DEPTH + limits::TYPE_DEPTH {
            return Visit::Known(too_deep(used_at, faults));
        }
        self.active.push((key, name.to_owned()));
        Visit::New
    }

    pub(crate) fn finish(&mut self, result: Option<T>) -> Option<T> {
        if let Some((key, _)) = self.active.pop() {
            self.done.insert(key, result.clone());
        }
        result
    }
}

pub(crate) fn too_deep<T>(span: Span, faults: &mut Faults) -> Option<T> {
    let (types, bases) = (limits::TYPE_DEPTH, limits::INHERITANCE_DEPTH);
    faults.fail(
        Code::Limit,
        span,
        format!("types may be nested {types} deep and derived {bases} deep, and this is more"),
    )
}

impl Model {
    pub(crate) fn add_module(
        &mut self,
        named: Named,
        parent: Option<ModuleId>,
        is_section: bool,
    ) -> ModuleId {
        self.add(Module { named, parent, is_section, constants: Vec::new() })
    }

    /// `base`, if one more record can derive from it.
    pub(crate) fn usable_base(&self, base: RecordId, span: Span, faults: &mut Faults) -> Option<RecordId> {
        if self.lineage(base).len() >= limits::INHERITANCE_DEPTH {
            return too_deep(span, faults);
        }
        (!self[base].is_broken).then_some(base)
    }
}

impl Type {
    /// This type, unless it has more dimensions than later stages can recurse through.
    pub(crate) fn within_depth(self, span: Span, faults: &mut Faults) -> Option<Self> {
        let inner = |ty: &&Self| if let Self::Array(array) = ty { Some(array.element.clone()) } else { None };
        let dimensions = std::iter::successors(inner(&&self), |ty| inner(&ty)).count();
        if dimensions > limits::TYPE_DEPTH { too_deep(span, faults) } else { Some(self) }
    }

    pub(crate) fn reversed_view(span: Span) -> Self {
        let reason = "data of variable size cannot be borrowed with its bits reversed";
        Self::unavailable(
            span,
            reason,
            "if the database means only little-endian, use `ignore_bit_order(true)`",
        )
    }

    pub(crate) fn excluded(named: &Named) -> Self {
        Self::unavailable(
            named.span,
            format!("it needs `{}`, which is excluded", named.qualified),
            "exclude it too",
        )
    }
}
