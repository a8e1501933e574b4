//! Misspells and moves each kind of element and attribute in the fixtures. Every such slip must leave
//! the code as it was, or give a new diagnostic.
//!
//! `SLIP_SEED` picks other occurrences, letters and places.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::PathBuf;

use roxmltree::{Attribute, Document, Node};
use xtce_codegen::{Builder, Diagnostic};
use xtce_tests::{Scratch, root};

/// These change only doc comments or reflected metadata, and may stand almost anywhere.
const DESCRIPTIVE: [&str; 5] =
    ["shortDescription", "LongDescription", "AliasSet", "AncillaryDataSet", "Semantics"];

struct Random(u64);

impl Random {
    fn new() -> Self {
        Self(std::env::var("SLIP_SEED").map_or(1, |seed| seed.parse().expect("a number")))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn pick<T: Copy>(&mut self, from: &[T]) -> Option<T> {
        (!from.is_empty()).then(|| from[self.below(from.len())])
    }

    /// A name with one letter dropped, doubled or in the other case.
    fn misspell(&mut self, name: &str) -> String {
        let at = self.below(name.len());
        let letter = &name[at..=at];
        let replacement = match self.below(3) {
            0 if name.len() > 1 => String::new(),
            1 if letter != letter.to_uppercase() => letter.to_uppercase(),
            _ => letter.repeat(2),
        };
        format!("{}{replacement}{}", &name[..at], &name[at + 1..])
    }
}

/// An element, or one of its attributes.
#[derive(Clone, Copy)]
struct Part<'d> {
    fixture: usize,
    element: Node<'d, 'd>,
    attribute: Option<Attribute<'d, 'd>>,
}

/// A part's parent and its own name.
type Kind<'d> = (&'d str, &'d str);
/// Ranges of a file, each with its new text.
type Edits = Vec<(Range<usize>, String)>;

fn name<'d>(element: Node<'d, 'd>) -> &'d str {
    element.tag_name().name()
}

fn end_of_name(element: Node<'_, '_>) -> usize {
    let start = element.range().start;
    start + element.document().input_text()[start..].find([' ', '\n', '/', '>']).unwrap()
}

/// Where the name in its closing tag ends, if it has one.
fn end_of_closing_name(element: Node<'_, '_>) -> Option<usize> {
    let text = &element.document().input_text()[element.range()];
    (!text.ends_with("/>")).then(|| element.range().end - 1)
}

impl<'d> Part<'d> {
    fn parent(self) -> Node<'d, 'd> {
        if self.attribute.is_some() { self.element } else { self.element.parent_element().unwrap() }
    }

    fn name(self) -> &'d str {
        self.attribute.map_or(name(self.element), |attribute| attribute.name())
    }

    fn range(self) -> Range<usize> {
        self.attribute.map_or(self.element.range(), |attribute| attribute.range())
    }

    fn source(self) -> &'d str {
        &self.element.document().input_text()[self.range()]
    }

    fn renamed(self, new: &str) -> Edits {
        let ends = match self.attribute {
            Some(attribute) => vec![attribute.range_qname().end],
            None => {
                [end_of_name(self.element)].into_iter().chain(end_of_closing_name(self.element)).collect()
            }
        };
        ends.into_iter().map(|end| (end - self.name().len()..end, new.to_owned())).collect()
    }

    fn moved_to(self, home: Node<'d, 'd>) -> Edits {
        let source = self.source();
        let insertion = if self.attribute.is_some() {
            (end_of_name(home)..end_of_name(home), format!(" {source}"))
        } else if let Some(end) = end_of_closing_name(home) {
            let at = home.document().input_text()[..end].rfind("</").unwrap();
            (at..at, source.to_owned())
        } else {
            let tag = &home.document().input_text()[home.range().start + 1..end_of_name(home)];
            (home.range().end - 2..home.range().end, format!(">{source}</{tag}>"))
        };
        vec![(self.range(), String::new()), insertion]
    }

    /// Its slips, each with a description. A move to where the fixtures have its like would be no slip.
    fn slips(
        self,
        kinds: &BTreeSet<Kind<'d>>,
        original: &Original,
        random: &mut Random,
    ) -> Vec<(String, Edits)> {
        let wrong = random.misspell(self.name());
        let mut slips = vec![(format!("spelt `{wrong}`"), self.renamed(&wrong))];
        if DESCRIPTIVE.contains(&self.name()) {
            return slips;
        }
        let is_wrong = |home: &Node<'d, 'd>| {
            home.is_element() && *home != self.element && !may_hold(kinds, name(*home), self.name())
        };
        let below: Vec<_> =
            self.parent().children().filter(is_wrong).filter(|home| !original.is_left_out(*home)).collect();
        let above = self.parent().parent().filter(is_wrong);
        for home in above.into_iter().chain(random.pick(&below)) {
            slips.push((format!("moved into `{}`", name(home)), self.moved_to(home)));
        }
        slips
    }
}

/// Pairs that are read with their proper meaning, although no fixture has them.
const ALSO_VALID: &[Kind<'static>] = &[
    ("SplinePoint", "order"),
    ("IntegerArgumentType", "ValidRange"),
    ("FloatArgumentType", "ValidRange"),
    ("RateInStreamSet", "DefaultRateInStream"),
];

fn may_hold(kinds: &BTreeSet<Kind<'_>>, parent: &str, child: &str) -> bool {
    kinds.contains(&(parent, child)) || ALSO_VALID.contains(&(parent, child))
}

fn edited(text: &str, mut edits: Edits) -> String {
    let mut text = text.to_owned();
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    for (range, new) in edits.into_iter().rev() {
        text.replace_range(range, &new);
    }
    text
}

struct Build {
    scratch: Scratch,
    builder: Builder,
}

impl Build {
    fn builder(&self, xml: &str) -> Builder {
        self.builder.clone().input(self.scratch.write("db.xml", xml))
    }

    fn code(&self, xml: &str) -> String {
        self.builder(xml).generate().unwrap_or_else(|error| panic!("{error}")).source
    }

    /// The messages of all errors and warnings, or else the code. Denying warnings saves generating it.
    fn outcome(&self, xml: &str) -> Result<String, Vec<String>> {
        let messages = |found: &[Diagnostic]| found.iter().map(|fault| fault.message().to_owned()).collect();
        let generated = self.builder(xml).deny_warnings(true).generate();
        generated.map(|generated| generated.source).map_err(|error| messages(error.diagnostics()))
    }
}

/// A fixture as it is, to compare its slips with.
struct Original {
    code: String,
    messages: Vec<String>,
    left_out_lines: Vec<usize>,
}

impl Original {
    fn new(build: &Build, xml: &str) -> Self {
        let generated = build.builder(xml).generate().unwrap();
        let left_out = generated.warnings.iter().filter(|warning| warning.code() == "left-out");
        Self {
            left_out_lines: left_out.filter_map(|warning| Some(warning.location()?.line)).collect(),
            messages: generated.warnings.iter().map(|warning| warning.message().to_owned()).collect(),
            code: generated.source,
        }
    }

    /// What moves into such an element is left out with it, under the warning that is already there.
    fn is_left_out(&self, element: Node<'_, '_>) -> bool {
        let line = |at| element.document().text_pos_at(at).row as usize;
        let lines = line(element.range().start)..=line(element.range().end);
        self.left_out_lines.iter().any(|line| lines.contains(line))
    }
    fn is_changed_in_silence(&self, build: &Build, xml: &str) -> bool {
        match build.outcome(xml) {
            Ok(code) => code != self.code,
            Err(messages) => {
                let count = |all: &[String], message| all.iter().filter(|other| *other == message).count();
                let is_new = |message| count(&messages, message) > count(&self.messages, message);
                !messages.iter().any(is_new) && build.code(xml) != self.code
            }
        }
    }
}

fn fixtures(folder: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(root().join("tests/db").join(folder)).unwrap();
    let mut files: Vec<_> =
        entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()).collect();
    files.sort();
    files
}

fn parts_by_kind<'d>(documents: &'d [Document<'d>]) -> BTreeMap<Kind<'d>, Vec<Part<'d>>> {
    let mut by_kind: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (fixture, document) in documents.iter().enumerate() {
        for element in document.root_element().descendants().filter(Node::is_element) {
            let own = element.parent_element().map(|_| Part { fixture, element, attribute: None });
            let attributes =
                element.attributes().map(|found| Part { fixture, element, attribute: Some(found) });
            for part in attributes.chain(own) {
                by_kind.entry((name(part.parent()), part.name())).or_default().push(part);
            }
        }
    }
    by_kind
}

fn assert_no_silent_slip(folder: &str, builder: Builder) {
    let build = Build { scratch: Scratch::new(), builder };
    let mut files = fixtures(folder);
    // Some fixtures build only with options or files of their own.
    files.retain(|file| build.builder.clone().input(file).generate().is_ok());
    let texts: Vec<_> = files.iter().map(|file| std::fs::read_to_string(file).unwrap()).collect();
    let documents: Vec<_> = texts.iter().map(|text| Document::parse(text).unwrap()).collect();
    let originals: Vec<_> = texts.iter().map(|text| Original::new(&build, text)).collect();
    let by_kind = parts_by_kind(&documents);
    let kinds = by_kind.keys().copied().collect();
    let mut random = Random::new();
    let mut tried = 0;
    let mut silent = Vec::new();
    for ((parent, name), parts) in &by_kind {
        let part = random.pick(parts).unwrap();
        for (slip, edits) in part.slips(&kinds, &originals[part.fixture], &mut random) {
            tried += 1;
            if originals[part.fixture].is_changed_in_silence(&build, &edited(&texts[part.fixture], edits)) {
                let line = part.element.document().text_pos_at(part.range().start).row;
                silent.push(format!(
                    "{}:{line}: `{name}` of `{parent}`, {slip}",
                    files[part.fixture].display()
                ));
            }
        }
    }
    println!("{tried} slips of {} kinds in {} files", by_kind.len(), files.len());
    assert!(tried > 200, "only {tried} slips were tried");
    assert!(silent.is_empty(), "these change the code with no diagnostic:\n{}", silent.join("\n"));
}

#[test]
fn in_xtce_codecs() {
    assert_no_silent_slip("xtce", Builder::new());
}

#[test]
fn in_xtce_operations() {
    assert_no_silent_slip("operations", Builder::new().operations(true).reflection(true));
}

#[test]
fn in_seds_types() {
    assert_no_silent_slip("seds", Builder::new());
}

#[test]
fn in_seds_components() {
    assert_no_silent_slip("components", Builder::new().components(true));
}
