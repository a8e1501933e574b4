//! From the paths that the user names to root elements, with XIncludes resolved.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use super::{Element, bounds, decode};
use crate::diagnostic::{Code, Faults, Sources, Span};
use crate::limits;

pub(crate) struct Document {
    pub(crate) root: Element,
    /// Found in a folder, where other XML may lie too.
    pub(crate) is_from_folder: bool,
}

/// The documents, in an order that does not depend on that of `inputs`. Relative paths start at `base`.
pub(crate) fn load(
    inputs: &[PathBuf],
    base: &Path,
    sources: &mut Sources,
    faults: &mut Faults,
) -> Vec<Document> {
    let mut loader = Loader {
        base,
        sources,
        faults,
        found: BTreeMap::new(),
        folders: HashSet::new(),
        parsed: HashMap::new(),
        including: Vec::new(),
        included_elements: 0,
    };
    for input in inputs {
        if !loader.discover(input, false) {
            loader.faults.error(
                Code::Io,
                Span::NONE,
                format!("the folder `{}` has no .xml or .xtce file", input.display()),
            );
        }
    }
    let found = std::mem::take(&mut loader.found);
    let readable: Vec<_> =
        found.iter().filter(|(real, (shown, _))| loader.read(real, shown, Span::NONE).is_some()).collect();
    let document = |(real, (_, is_from_folder)): (&PathBuf, &(PathBuf, bool))| {
        Some(Document { root: loader.parsed.remove(real)??, is_from_folder: *is_from_folder })
    };
    readable.into_iter().filter_map(document).collect()
}

struct Loader<'l> {
    base: &'l Path,
    sources: &'l mut Sources,
    faults: &'l mut Faults,
    /// By real path: the path to show, and whether it was only found in a folder.
    found: BTreeMap<PathBuf, (PathBuf, bool)>,
    folders: HashSet<PathBuf>,
    parsed: HashMap<PathBuf, Option<Element>>,
    including: Vec<PathBuf>,
    included_elements: usize,
}

impl Loader<'_> {
    fn unreadable<T>(&mut self, shown: &Path, span: Span, error: &std::io::Error) -> Option<T> {
        let reason = match error.kind() {
            std::io::ErrorKind::NotFound => "there is no such file or folder".to_owned(),
            _ => error.to_string(),
        };
        self.faults.fail(Code::Io, span, format!("cannot read `{}`: {reason}", shown.display()))
    }

    fn real_path(&mut self, shown: &Path, span: Span) -> Option<PathBuf> {
        let path = self.base.join(shown);
        let real = fs::canonicalize(&path).map_or_else(|error| self.unreadable(shown, span, &error), Some);
        self.sources.inputs.push(path);
        real
    }

    /// Adds a file, or the database files in a folder. False for a folder that has none.
    fn discover(&mut self, shown: &Path, in_folder: bool) -> bool {
        let Some(real) = self.real_path(shown, Span::NONE) else { return true };
        if !real.is_dir() {
            self.found.entry(real).or_insert((shown.to_owned(), in_folder)).1 &= in_folder;
            return true;
        }
        if !self.folders.insert(real.clone()) {
            return true;
        }
        let listing =
            fs::read_dir(&real).and_then(|entries| entries.map(|entry| Ok(entry?.file_name())).collect());
        let mut names: Vec<_> =
            listing.unwrap_or_else(|error| self.unreadable(shown, Span::NONE, &error).unwrap_or_default());
        names.sort();
        let mut any = false;
        for name in names.iter().filter(|name| !name.as_encoded_bytes().starts_with(b".")) {
            if is_database_file(Path::new(name)) || real.join(name).is_dir() {
                any |= self.discover(&shown.join(name), true);
            }
        }
        any
    }

    fn read(&mut self, real: &Path, shown: &Path, span: Span) -> Option<&Element> {
        if !self.parsed.contains_key(real) {
            let root = self.parse(real, shown, span).map(|(mut root, has_includes)| {
                if has_includes {
                    self.including.push(real.to_owned());
                    self.resolve_includes(&mut root, shown.parent().unwrap_or(shown));
                    self.including.pop();
                }
                root
            });
            self.parsed.insert(real.to_owned(), root);
        }
        self.parsed.get(real)?.as_ref()
    }

    fn parse(&mut self, real: &Path, shown: &Path, span: Span) -> Option<(Element, bool)> {
        let metadata = fs::metadata(real).map_or_else(|error| self.unreadable(shown, span, &error), Some)?;
        if !metadata.is_file() {
            return self.faults.fail(Code::Io, span, format!("`{}` is not a regular file", shown.display()));
        }
        if metadata.len() > limits::FILE_BYTES {
            let message = format!("`{}` is larger than {} MiB", shown.display(), limits::FILE_BYTES >> 20);
            return self.faults.fail(Code::Limit, span, message);
        }
        let bytes = fs::read(real).map_or_else(|error| self.unreadable(shown, span, &error), Some)?;
        let file = self.sources.next_file();
        let (text, root) = match decode::decode(&bytes) {
            Ok(text) => {
                let root = parse_xml(&text, file, self.faults);
                (text, root)
            }
            Err(fault) => {
                self.faults
                    .error(Code::FileEncoding, Span::new(file, fault.at..fault.at), fault.message)
                    .help(r#"save it as UTF-8, or declare its encoding: <?xml version="1.0" encoding="windows-1252"?>"#);
                (fault.text, None)
            }
        };
        let has_includes = text.contains("include");
        self.sources.add(shown.to_owned(), text);
        Some((root?, has_includes))
    }

    fn resolve_includes(&mut self, parent: &mut Element, folder: &Path) {
        parent.children.retain_mut(|child| {
            if child.name != "include" {
                self.resolve_includes(child, folder);
                return true;
            }
            self.include(child, folder).map(|included| *child = included).is_some()
        });
    }

    fn include(&mut self, include: &Element, folder: &Path) -> Option<Element> {
        let href = self.faults.required(include, "href")?;
        let target = href.text();
        let has_scheme =
            target.split_once(':').is_some_and(|(scheme, _)| scheme.len() > 1 && !scheme.contains('/'));
        if has_scheme || target.starts_with("//") || target.starts_with(r"\\") {
            self.faults
                .error(
                    Code::BadInclude,
                    href.span,
                    format!("`{target}` is a URL, and only local files are included"),
                )
                .help("put a copy beside the database, and give its relative path");
            return None;
        }
        let shown = folder.join(unescape(target));
        let real = self.real_path(&shown, href.span)?;
        if self.including.contains(&real) {
            return self.faults.fail(Code::Cycle, href.span, format!("`{target}` includes itself"));
        }
        if self.including.len() > limits::INCLUDE_DEPTH {
            let message = format!("includes are nested more than {} deep", limits::INCLUDE_DEPTH);
            return self.faults.fail(Code::Limit, href.span, message);
        }
        self.read(&real, &shown, href.span)?;
        let root = self.parsed.get(&real)?.as_ref()?;
        let selected = match include.attribute("xpointer") {
            None => root,
            Some(pointer) => select(root, pointer.text()).or_else(|| {
                self.faults
                    .error(
                        Code::BadInclude,
                        pointer.span,
                        format!("`{}` selects nothing in `{target}`", pointer.text()),
                    )
                    .help("write a child sequence, such as `element(/1/1)` for the root's first child");
                None
            })?,
        };
        let (count, depth) = measure(selected);
        self.included_elements += count;
        if self.included_elements > MOST_INCLUDED_ELEMENTS || depth > limits::XML_DEPTH {
            let message =
                format!("includes add more than {MOST_INCLUDED_ELEMENTS} elements, or nest them too deeply");
            return self.faults.fail(Code::Limit, href.span, message);
        }
        Some(selected.clone())
    }
}

const MOST_INCLUDED_ELEMENTS: usize = 1_000_000;

fn parse_xml(text: &str, file: u32, faults: &mut Faults) -> Option<Element> {
    if let Err((at, message)) = bounds::check(text) {
        return faults.fail(Code::Limit, Span::new(file, at..at + 1), message);
    }
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let error = match roxmltree::Document::parse_with_options(text, options) {
        Ok(document) => return Some(Element::new(document.root_element(), file)),
        Err(error) => error,
    };
    let at = match error {
        roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode => text.trim_end().len(),
        _ => {
            let position = error.pos();
            let line: usize = text.split_inclusive('\n').take(position.row as usize - 1).map(str::len).sum();
            line + text[line..].chars().take(position.col as usize - 1).map(char::len_utf8).sum::<usize>()
        }
    };
    let reason = error.to_string().replace(&format!(" at {}", error.pos()), "");
    faults.fail(
        Code::MalformedXml,
        Span::new(file, at..at),
        format!("the file is not well-formed XML: {reason}"),
    )
}

fn select<'e>(root: &'e Element, pointer: &str) -> Option<&'e Element> {
    let steps = pointer.strip_prefix("element(/1")?.strip_suffix(')')?;
    let mut steps = steps.split('/');
    steps.next().filter(|first| first.is_empty())?;
    steps.try_fold(root, |element, step| element.children.get(step.parse::<usize>().ok()?.checked_sub(1)?))
}

/// The number of elements, and how deep they nest.
fn measure(element: &Element) -> (usize, usize) {
    element
        .children
        .iter()
        .map(measure)
        .fold((1, 1), |(count, depth), child| (count + child.0, depth.max(child.1 + 1)))
}

/// Undoes the `%20` escapes of an `href`.
fn unescape(href: &str) -> String {
    let mut pieces = href.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        match piece
            .split_at_checked(2)
            .and_then(|(code, rest)| Some((u8::from_str_radix(code, 16).ok()?, rest)))
        {
            Some((byte, rest)) => bytes.extend([byte].iter().chain(rest.as_bytes())),
            None => bytes.extend(b"%".iter().chain(piece.as_bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// Whether a file of this name is read when its folder is an input.
pub(crate) fn is_database_file(path: &Path) -> bool {
    path.extension()
        .is_some_and(|found| ["xml", "xtce"].iter().any(|known| found.eq_ignore_ascii_case(known)))
}
