//! Finds the user's function for a custom algorithm, and warns of names that reach too much or nothing.

use std::collections::BTreeMap;

use super::encoding::transforms;
use super::lineage::Lineage;
use super::yamcs::Call;
use super::{Item, Lowering, Table};
use crate::diagnostic::{Code, USE_YAMCS_DIALECT};
use crate::source::Element;

/// What follows the name of a type, to name the algorithm that reads it and the one that writes it.
const DIRECTIONS: [&str; 2] = ["decoder", "encoder"];

/// The names given to `algorithm` that have been used, each with the first algorithm that it was used for.
pub(super) type UsedFunctions<'x> = BTreeMap<&'x str, Option<Item<'x>>>;

impl<'x> Lowering<'x> {
    /// The user's function for a custom algorithm, by the algorithm's own name.
    pub(super) fn user_function(&mut self, algorithm: Item<'x>) -> Option<String> {
        let (name, function) = self.first_given(self.both_names(algorithm))?;
        let first = *self.used_functions.entry(name).or_default().get_or_insert(algorithm);
        if !self.faults.quiet && !are_alike(first.element, algorithm.element) {
            let message = format!(
                "`{name}` stands for different algorithms, and `algorithm` gives `{function}` to them all"
            );
            let other = format!("another is at {}", self.sources.describe(first.element.span));
            let cure = if is_transform(algorithm.element) {
                "name each through its type, as `TYPE/decoder` or `TYPE/encoder`"
            } else {
                "give each a name of its own"
            };
            self.faults.warning(Code::BadOption, algorithm.element.span, message).help(other).help(cure);
        }
        Some(function.clone())
    }

    /// The user's functions that read and write a binary encoding. A name through the type wins, and
    /// needs no algorithm in the database.
    pub(super) fn transform_functions(
        &mut self,
        ty: &Lineage<'x>,
        encoding: &Lineage<'x>,
    ) -> [Option<String>; 2] {
        if self.options.algorithms.is_empty() {
            return [None, None];
        }
        let algorithms = transforms(encoding);
        let has_one = algorithms.iter().flatten().count() == 1;
        [0, 1].map(|direction| {
            let algorithm = algorithms[direction];
            let types = self.types_sharing(ty, encoding, algorithm);
            let parts = [Some(DIRECTIONS[direction]), algorithm.map(Item::name)];
            let paths =
                types.iter().flat_map(|ty| parts.iter().flatten().map(move |part| format!("{ty}/{part}")));
            if let Some(function) = self.use_first_given(paths.collect()) {
                return Some(function);
            }
            let by_own_name = self.user_function(algorithm?);
            if by_own_name.is_none() && has_one { self.use_first_given(types) } else { by_own_name }
        })
    }

    /// The names of a type and of its bases, as far as the one from which it has `algorithm`.
    fn types_sharing(
        &self,
        ty: &Lineage<'x>,
        encoding: &Lineage<'x>,
        algorithm: Option<Item<'x>>,
    ) -> Vec<String> {
        let last = algorithm.unwrap_or(encoding.0[encoding.0.len() - 1]);
        let sharing = ty.0.iter().position(|ty| holds(ty.element, last.element)).map_or(1, |at| at + 1);
        ty.0[..sharing].iter().flat_map(|&ty| self.both_names(ty)).collect()
    }

    fn both_names(&self, item: Item<'x>) -> Vec<String> {
        vec![self.index.qualified(item), item.name().to_owned()]
    }

    fn first_given(&self, names: Vec<String>) -> Option<(&'x str, &'x String)> {
        let (name, function) = names.iter().find_map(|name| self.options.algorithms.get_key_value(name))?;
        Some((name, function))
    }

    fn use_first_given(&mut self, names: Vec<String>) -> Option<String> {
        let (name, function) = self.first_given(names)?;
        self.used_functions.entry(name).or_default();
        Some(function.clone())
    }

    pub(super) fn how_to_supply_transform(&self, ty: Item<'x>, algorithm: Item<'x>) -> String {
        if !self.is_yamcs() && Call::of(algorithm.element).is_some() {
            return format!(
                "{USE_YAMCS_DIALECT}, which has this algorithm, or {}",
                how_to_supply(algorithm.name())
            );
        }
        let direction = DIRECTIONS[usize::from(algorithm.element.name.starts_with("To"))];
        let path = format!("{}/{direction}", self.index.qualified(ty));
        if algorithm.name().is_empty() {
            return how_to_supply(&path);
        }
        format!("{}, or name it through its type, as {path:?}", how_to_supply(algorithm.name()))
    }

    pub(super) fn report_unused_functions(&mut self) {
        let options = self.options;
        let mut unused =
            options.algorithms.keys().filter(|name| !self.used_functions.contains_key(name.as_str()));
        if self.faults.has_errors() || unused.clone().next().is_none() {
            return;
        }
        let known = self.function_names();
        let is_narrowed =
            !(options.included.is_empty() && options.excluded.is_empty() && options.skipped.items.is_empty());
        for name in &mut unused {
            let span = options.span_of("algorithm", name);
            let message = format!("nothing uses the function that `algorithm` gives to `{name}`");
            // The same options may serve a build that selects more, or has `operations`.
            match known.get(name) {
                Some(&element) if is_narrowed || (element == "CustomAlgorithm" && !options.operations) => {
                    self.faults.note(Code::BadOption, span, message);
                }
                _ => {
                    self.faults
                        .warning(Code::BadOption, span, message)
                        .help("it takes the name of an algorithm in an encoding, a condition or a checksum, or else `TYPE/decoder` or `TYPE/encoder` for a binary encoding")
                        .suggest(name, known.keys().map(String::as_str));
                }
            }
        }
    }

    /// All that `algorithm` could name, each with the kind of element that it stands for.
    fn function_names(&self) -> BTreeMap<String, &'x str> {
        let mut names = BTreeMap::new();
        for table in Table::ALL {
            for owner in self.index.all(table) {
                let mut algorithms = Vec::new();
                find_algorithms(owner.element, &mut algorithms);
                for algorithm in algorithms {
                    let mut own = self.both_names(owner.at(algorithm));
                    if is_transform(algorithm) {
                        for ty in self.both_names(owner) {
                            let parts = DIRECTIONS.into_iter().chain([owner.at(algorithm).name()]);
                            own.extend(parts.map(|part| format!("{ty}/{part}")));
                            own.push(ty);
                        }
                    }
                    names.extend(own.into_iter().map(|name| (name, algorithm.name.as_str())));
                }
            }
        }
        names
    }
}

pub(super) fn how_to_supply(name: &str) -> String {
    format!("name a Rust function for it with `algorithm({name:?}, \"crate::my_function\")`")
}

fn is_transform(algorithm: &Element) -> bool {
    algorithm.name.ends_with("TransformAlgorithm")
}

fn holds(outer: &Element, inner: &Element) -> bool {
    std::ptr::eq(outer, inner) || outer.children.iter().any(|child| holds(child, inner))
}

fn find_algorithms<'x>(element: &'x Element, found: &mut Vec<&'x Element>) {
    for child in &element.children {
        if child.name.ends_with("Algorithm") {
            found.push(child);
        } else {
            find_algorithms(child, found);
        }
    }
}

/// Whether one function can stand for both. They may differ in their inputs, which it is given.
fn are_alike(first: &Element, second: &Element) -> bool {
    let has_same_role = first.name == second.name || !(is_transform(first) || is_transform(second));
    let [first, second] = [first, second].map(code);
    // One that has only a name is a mention of the other.
    has_same_role && (first == second || first.is_empty() || second.is_empty())
}

/// The words that say what an algorithm does. They are only compared, so they do not count as read.
fn code(algorithm: &Element) -> Vec<&str> {
    let parts = |name| algorithm.children.iter().filter(move |child| child.name == name);
    let values = |set, attribute| {
        parts(set)
            .flat_map(|set| &set.children)
            .filter_map(move |item| Some(item.peek_attribute(attribute)?.text()))
    };
    let texts = parts("AlgorithmText").flat_map(|text| text.peek_text().split_whitespace());
    texts
        .chain(values("ExternalAlgorithmSet", "algorithmLocation"))
        .chain(values("InputSet", "value"))
        .collect()
}
