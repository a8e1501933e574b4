//! Finds the single values inside a parameter.

use std::rc::Rc;

use crate::layout::build::literal;
use crate::layout::build::lookup::after_name;
use crate::limits;
use crate::model::{Entry, Indexing, Literal, Model, Parameter, Quantity, Scalar, Type};

/// Where a value is inside a parameter.
pub(super) struct Member {
    /// Dotted, and empty for the parameter itself.
    pub(super) path: String,
    pub(super) initial: Option<Literal>,
    /// It is inside an array.
    pub(super) is_element: bool,
}

/// The single values at or under the dotted path `wanted`. `None` if there are too many.
pub(super) fn single_values(
    model: &Model,
    parameter: &Parameter,
    wanted: &str,
) -> Option<Vec<(Member, Rc<Scalar>)>> {
    let mut search = Search { model, found: Vec::new(), steps: 0 };
    let top = Member { path: String::new(), initial: parameter.initial.clone(), is_element: false };
    search.enter(&parameter.ty, top, wanted)?;
    Some(search.found)
}

/// Each method gives `None` once the search has taken too many steps.
struct Search<'m> {
    model: &'m Model,
    found: Vec<(Member, Rc<Scalar>)>,
    steps: usize,
}

impl Search<'_> {
    fn enter(&mut self, ty: &Type, at: Member, wanted: &str) -> Option<()> {
        self.steps += 1;
        if self.steps > 4 * limits::WATCHED_MEMBERS {
            return None;
        }
        match ty {
            Type::Scalar(scalar) if wanted.is_empty() => self.found.push((at, scalar.clone())),
            Type::Array(array) => self.enter(&array.element, Member { is_element: true, ..at }, wanted)?,
            Type::Record(record) => {
                for &entry in &self.model[*record].entries {
                    self.enter_entry(&self.model[entry], &at, wanted)?;
                }
            }
            // Nothing else has a value that a rule can read.
            _ => {}
        }
        Some(())
    }

    fn enter_entry(&mut self, entry: &Entry, outer: &Member, wanted: &str) -> Option<()> {
        let mut enter = |name: &str, ty| {
            let rest = if wanted.is_empty() { Some("") } else { after_name(wanted, name) };
            let Some(rest) = rest else { return Some(()) };
            let stated = outer.initial.as_ref().and_then(|aggregate| literal::member(aggregate, name));
            let member = Member {
                path: dotted(&outer.path, name),
                initial: stated.or_else(|| entry.initial.clone()),
                is_element: outer.is_element,
            };
            self.enter(ty, member, rest)
        };
        // A run of numbered members has become one array, but each is still a value of its own.
        if let Type::Array(array) = &entry.ty
            && let Indexing::Numbered(prefix) = &array.indexing
            && let Quantity::Fixed(len) = array.count
        {
            for number in 0..len {
                enter(&format!("{prefix}{number}"), &array.element)?;
            }
            return Some(());
        }
        enter(&entry.named.name, &entry.ty)
    }
}

pub(super) fn dotted(outer: &str, inner: &str) -> String {
    if outer.is_empty() || inner.is_empty() { [outer, inner].concat() } else { [outer, inner].join(".") }
}
