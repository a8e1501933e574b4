//! Finds the single values inside a parameter.

use std::rc::Rc;

use crate::layout::build::literal;
use crate::layout::build::lookup::after_name;
use crate::limits;
use crate::model::{Array, Entry, Indexing, Literal, Model, Parameter, Quantity, Scalar, Type};

/// Where a value is inside a parameter.
pub(super) struct Member {
    /// Dotted, and empty for the parameter itself.
    pub(super) path: String,
    pub(super) initial: Option<Literal>,
    /// It stands for every element of an array.
    pub(super) is_element: bool,
    /// Of each array that the path picks one element of, the outermost first.
    pub(super) indices: Vec<usize>,
    /// The path without those indices.
    pub(super) unindexed: String,
}

/// The single values at or under the dotted path `wanted`. `None` if there are too many.
pub(super) fn single_values(
    model: &Model,
    parameter: &Parameter,
    wanted: &str,
) -> Option<Vec<(Member, Rc<Scalar>)>> {
    let mut search = Search { model, found: Vec::new(), steps: 0 };
    let top = Member {
        path: String::new(),
        initial: parameter.initial.clone(),
        is_element: false,
        indices: Vec::new(),
        unindexed: String::new(),
    };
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
            Type::Array(array) if wanted.starts_with('[') && !at.is_element => {
                self.enter_element(array, at, wanted)?
            }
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

    /// `wanted` starts with an index in brackets.
    fn enter_element(&mut self, array: &Array, mut at: Member, wanted: &str) -> Option<()> {
        let Some((index, rest)) = split_index(wanted) else { return Some(()) };
        let Indexing::From(first) = array.indexing else { return Some(()) };
        let Some(place) = index.checked_sub(first) else { return Some(()) };
        if matches!(array.count, Quantity::Fixed(count) if i128::from(count) <= place as i128) {
            return Some(());
        }
        at.path += &format!("[{index}]");
        at.indices.push(index);
        at.initial = at.initial.and_then(|list| literal::element(list, place));
        self.enter(&array.element, at, rest)
    }

    fn enter_entry(&mut self, entry: &Entry, outer: &Member, wanted: &str) -> Option<()> {
        let mut enter = |name: &str, ty| {
            let indexed = wanted.strip_prefix(name).filter(|rest| rest.starts_with('['));
            let rest = if wanted.is_empty() { Some("") } else { after_name(wanted, name).or(indexed) };
            let Some(rest) = rest else { return Some(()) };
            let stated = outer.initial.as_ref().and_then(|aggregate| literal::member(aggregate, name));
            let member = Member {
                path: dotted(&outer.path, name),
                initial: stated.or_else(|| entry.initial.clone()),
                is_element: outer.is_element,
                indices: outer.indices.clone(),
                unindexed: dotted(&outer.unindexed, name),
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
    if outer.is_empty() || inner.is_empty() || inner.starts_with('[') {
        [outer, inner].concat()
    } else {
        [outer, inner].join(".")
    }
}

/// The index in `[3].volts`, and the rest of the path.
fn split_index(path: &str) -> Option<(usize, &str)> {
    let (index, rest) = path.strip_prefix('[')?.split_once(']')?;
    Some((index.parse().ok()?, rest.strip_prefix('.').unwrap_or(rest)))
}
