//! `${NAME}`: what supplies it, and substituting its value.

use std::collections::{BTreeMap, HashMap};

use super::calculation;
use super::calculation::Calculation;
use crate::diagnostic::{Code, Faults, Sources, Span};
use crate::limits;
use crate::model::literal::{arithmetic, number};
use crate::source::{Attribute, Element, Flag};

pub(super) struct Definition {
    pub(super) package: String,
    pub(super) name: String,
    pub(super) description: String,
    /// A repeated definition has several, which matters only where it is used.
    values: Vec<Value>,
    /// Metadata that says it is a string stays one, whatever it looks like.
    pub(super) is_text: bool,
}

impl Definition {
    pub(super) fn span(&self) -> Span {
        self.values[0].span()
    }
}

#[derive(Clone)]
enum Value {
    Written(Attribute),
    /// The metadata element that holds the calculation.
    Calculated(Element),
}

impl Value {
    fn of(element: &Element) -> Option<Self> {
        if let Some(value) = element.attribute("value") {
            return Some(Self::Written(value.clone()));
        }
        let calculation = calculation::KINDS.iter().find_map(|kind| element.peek_child(kind))?;
        // The caller's `define` may take its place.
        calculation.mark.set(Flag::Overridable);
        Some(Self::Calculated(element.clone()))
    }

    fn span(&self) -> Span {
        match self {
            Self::Written(attribute) => attribute.span,
            Self::Calculated(element) => element.span,
        }
    }
}

pub(super) struct Definitions<'s> {
    /// By `PACKAGE/NAME`.
    pub(super) all: BTreeMap<String, Definition>,
    /// Other spellings of those keys, each with all that it could mean.
    aliases: HashMap<String, Vec<String>>,
    overrides: &'s BTreeMap<String, String>,
    sources: &'s Sources,
    /// The values worked out so far. `None` is one whose fault has been reported.
    expanded: HashMap<String, Option<String>>,
    /// The keys that are being worked out, the outermost first.
    active: Vec<String>,
}

/// Attributes that hold numbers, and so may hold arithmetic.
const NUMERIC: [&str; 10] = [
    "size",
    "sizeInBits",
    "length",
    "min",
    "max",
    "coefficient",
    "exponent",
    "raw",
    "calibrated",
    "terminationByte",
];

/// Elements whose text is a value or a reference, and no prose.
const WITH_TEXT: [&str; 10] = [
    "ComparisonOperator",
    "FirstOperand",
    "Label",
    "Operator",
    "OverArray",
    "PrecisionRange",
    "SecondOperand",
    "TypeOperand",
    "Value",
    "VariableRef",
];

impl<'s> Definitions<'s> {
    pub(super) fn new(overrides: &'s BTreeMap<String, String>, sources: &'s Sources) -> Self {
        Self {
            all: BTreeMap::new(),
            aliases: HashMap::new(),
            overrides,
            sources,
            expanded: HashMap::new(),
            active: Vec::new(),
        }
    }

    pub(super) fn add_defines(&mut self, package: &str, element: &Element, faults: &mut Faults) {
        for define in
            element.all("Define").chain(element.all("DataTypeSet").flat_map(|set| set.all("Define")))
        {
            self.add(package, &[], define, faults);
        }
    }

    /// `path` is the categories around `element`.
    pub(super) fn add_metadata(
        &mut self,
        owner: &str,
        path: &[&str],
        element: &Element,
        faults: &mut Faults,
    ) {
        for value in element.items("MetadataValueSet") {
            self.add(owner, path, value, faults);
        }
        for category in element.all("Category") {
            let name = category.value("name").unwrap_or_default();
            self.add_metadata(owner, &[path, &[name]].concat(), category, faults);
        }
    }

    fn add(&mut self, package: &str, categories: &[&str], element: &Element, faults: &mut Faults) {
        let (Some(bare), Some(value)) = (element.value("name"), Value::of(element)) else {
            let message = format!("this `{}` has no name or no value, and defines nothing", element.name);
            faults.note(Code::Untidy, element.span, message);
            return;
        };
        element.mark.set(Flag::Used);
        let name = [categories, &[bare]].concat().join(".");
        let key = format!("{package}/{name}");
        if !self.all.contains_key(&key) {
            let mut aliases = vec![
                bare.to_owned(),
                name.clone(),
                format!("{package}.{bare}"),
                format!("{package}.{name}"),
                format!("{package}/{bare}"),
            ];
            aliases.sort();
            aliases.dedup();
            for alias in aliases {
                self.aliases.entry(alias).or_default().push(key.clone());
            }
        }
        let is_text = matches!(element.name.as_str(), "StringValue" | "DateValue");
        let fresh = || Definition {
            package: package.to_owned(),
            name,
            description: element.description(),
            values: Vec::new(),
            is_text,
        };
        self.all.entry(key).or_insert_with(fresh).values.push(value);
    }

    /// Substitutes throughout `element`, and works out arithmetic where a number belongs.
    pub(super) fn substitute(
        &mut self,
        package: &str,
        element: &mut Element,
        faults: &mut Faults,
    ) -> Option<()> {
        let mut result = Some(());
        for attribute in &mut element.attributes {
            if attribute.name.eq_ignore_ascii_case("shortDescription") {
                continue;
            }
            if attribute.value.contains("${") {
                match self.expand(package, attribute, faults) {
                    Some(value) => attribute.value = value,
                    None => result = None,
                }
            }
            let is_numeric = NUMERIC.iter().any(|name| name.eq_ignore_ascii_case(&attribute.name))
                || (element.name == "Enumeration" && attribute.name == "value");
            if is_numeric {
                evaluate_arithmetic(&mut attribute.value);
            }
        }
        if WITH_TEXT.contains(&element.name.as_str()) && element.peek_text().contains("${") {
            let text = self.expand(package, &element.content(), faults)?;
            element.set_text(&text);
        }
        for child in &mut element.children {
            result = result.and(self.substitute(package, child, faults));
        }
        result
    }

    /// The text of an attribute, with a value for each `${…}`.
    pub(super) fn expand(
        &mut self,
        package: &str,
        attribute: &Attribute,
        faults: &mut Faults,
    ) -> Option<String> {
        let span = attribute.span;
        let mut done = String::new();
        // The starts of the references that are still open: a name may itself be made of one.
        let mut open = Vec::new();
        for (at, c) in attribute.value.char_indices() {
            match (c, open.last()) {
                ('{', _) if attribute.value[..at].ends_with('$') => open.push(done.len() - 1),
                ('}', Some(&start)) => {
                    let name = done.split_off(start)[1..].replace(')', "");
                    open.pop();
                    let key = self.key_of(package, name.trim(), span, faults)?;
                    done += &self.value_of(&key, span, faults)?;
                }
                _ => done.push(c),
            }
            if done.len() > limits::EXPANDED_BYTES {
                return faults.fail(
                    Code::Limit,
                    span,
                    format!("this value expands to more than {} bytes", limits::EXPANDED_BYTES),
                );
            }
        }
        if open.is_empty() {
            Some(done)
        } else {
            faults.fail(Code::BadValue, span, "this `${` is never closed")
        }
    }

    /// The key of the definition that `name` means in `package`.
    fn key_of(&self, package: &str, name: &str, span: Span, faults: &mut Faults) -> Option<String> {
        for key in [format!("{package}/{name}"), name.to_owned()] {
            if self.overrides.contains_key(&key) || self.all.contains_key(&key) {
                return Some(key);
            }
        }
        match self.aliases.get(name).map(Vec::as_slice) {
            Some([only]) => Some(only.clone()),
            Some(several) => {
                let message = format!("`${{{name}}}` could be any of {}", several.join(", "));
                faults.fail(Code::Duplicate, span, message)
            }
            None => {
                let known = self.all.keys().chain(self.aliases.keys()).chain(self.overrides.keys());
                faults
                    .error(Code::UndefinedName, span, format!("nothing defines `${{{name}}}`"))
                    .help(format!("add the file that defines it as an input, or use `define({name:?}, …)`"))
                    .suggest(name, known.map(String::as_str));
                None
            }
        }
    }

    /// The caller's definitions that no file has, and whether some `${…}` took each.
    pub(super) fn additions(&self) -> impl Iterator<Item = (&'s str, bool)> {
        let is_in_a_file = |key: &str| {
            self.all.contains_key(key) || self.all.values().any(|definition| definition.name == key)
        };
        self.overrides
            .keys()
            .filter(move |key| !is_in_a_file(key))
            .map(|key| (&**key, self.expanded.contains_key(key)))
    }

    pub(super) fn value_of(&mut self, key: &str, used_at: Span, faults: &mut Faults) -> Option<String> {
        if let Some(known) = self.expanded.get(key) {
            return known.clone();
        }
        if let Some(start) = self.active.iter().position(|active| active == key) {
            return faults.fail(
                Code::Cycle,
                used_at,
                format!("`{key}` is defined by itself: {} → {key}", self.active[start..].join(" → ")),
            );
        }
        if self.active.len() >= limits::DEFINITION_DEPTH {
            return faults.fail(
                Code::Limit,
                used_at,
                format!("definitions are nested more than {} deep", limits::DEFINITION_DEPTH),
            );
        }
        self.active.push(key.to_owned());
        let value = self.work_out(key, used_at, faults);
        self.active.pop();
        // A fault found quietly must be found again if something that matters uses it.
        if value.is_some() || !faults.quiet {
            self.expanded.insert(key.to_owned(), value.clone());
        }
        value
    }

    fn work_out(&mut self, key: &str, used_at: Span, faults: &mut Faults) -> Option<String> {
        let definition = self.all.get(key);
        let is_text = definition.is_some_and(|definition| definition.is_text);
        let overridden = self.overrides.get(key).or_else(|| self.overrides.get(&definition?.name));
        let values = match overridden {
            Some(value) => {
                vec![Value::Written(Attribute::new(key, value, used_at))]
            }
            None => definition?.values.clone(),
        };
        let package = key.rsplit_once('/').map_or("", |(package, _)| package);
        let mut first: Option<(String, Span)> = None;
        for value in values {
            let mut text = match &value {
                Value::Written(attribute) => self.expand(package, attribute, faults)?,
                Value::Calculated(element) => {
                    Calculation { definitions: self, package, faults }.value(element)?.to_string()
                }
            };
            // A definition is a value, so that `${A} * 2` doubles all of `1 + 2`.
            if !is_text {
                evaluate_arithmetic(&mut text);
            }
            let (earlier, at) = first.get_or_insert((text.clone(), value.span()));
            if *earlier != text {
                let message = format!("`{key}` is defined as both `{earlier}` and `{text}`");
                let other = self.sources.describe(*at);
                faults
                    .error(Code::Duplicate, value.span(), message)
                    .help(format!("the other is at {other}; choose with `define({key:?}, …)`"));
                return None;
            }
        }
        first.map(|(text, _)| text)
    }
}

/// Replaces arithmetic by its result. A plain number keeps its spelling, and so does any other text.
fn evaluate_arithmetic(text: &mut String) {
    if number::float(text).is_none()
        && let Some(value) = arithmetic::evaluate(text)
    {
        *text = value.to_string();
    }
}
