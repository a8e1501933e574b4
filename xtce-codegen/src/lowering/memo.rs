//! Lowers each definition once, however often it is used.

use std::collections::HashMap;

use crate::diagnostic::{Code, Faults, Span, too_deep};
use crate::limits;
use crate::source::{Element, Flag, Mark};

/// Results by the element that they were made from, with cycles and runaway depth refused.
pub(crate) struct Memo<T> {
    done: HashMap<*const Element, Option<T>>,
    /// The definitions being lowered, the outermost first.
    active: Vec<Active>,
}

struct Active {
    key: *const Element,
    name: String,
    mark: Mark,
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

    /// After `Visit::New`, the caller works the result out and hands it to [`Memo::remember`].
    pub(crate) fn start(&mut self, element: &Element, used_at: Span, faults: &mut Faults) -> Visit<T> {
        let key = std::ptr::from_ref(element);
        if let Some(known) = self.done.get(&key) {
            return Visit::Known(known.clone());
        }
        let name = element.value("name").unwrap_or_default();
        if let Some(start) = self.active.iter().position(|active| active.key == key) {
            let chain: String =
                self.active[start..].iter().map(|active| format!("{} → ", active.name)).collect();
            return Visit::Known(faults.fail(
                Code::Cycle,
                used_at,
                format!("`{name}` depends on itself: {chain}{name}"),
            ));
        }
        if self.active.len() > limits::INHERITANCE_DEPTH + limits::TYPE_DEPTH {
            return Visit::Known(too_deep(used_at, faults));
        }
        element.mark.set(Flag::Used);
        self.active.push(Active { key, name: name.to_owned(), mark: element.mark.clone() });
        Visit::New
    }

    pub(crate) fn remember(&mut self, result: Option<T>) -> Option<T> {
        if let Some(Active { key, mark, .. }) = self.active.pop() {
            if result.is_none() {
                mark.set(Flag::LeftOut);
            }
            self.done.insert(key, result.clone());
        }
        result
    }
}
