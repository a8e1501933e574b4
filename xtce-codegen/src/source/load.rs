//! From the paths that the user names to root elements.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{fs, io, mem};

use super::element::XmlFile;
use super::{Element, Marks, bounds, decode};
use crate::diagnostic::{Code, Faults, Sources, Span};
use crate::limits;
use crate::options::Options;

pub(crate) struct Document {
    pub(crate) root: Element,
    /// Found in a folder, where other XML may lie too.
    pub(crate) is_from_folder: bool,
    /// The space system that the root stands inside.
    pub(crate) host: Option<String>,
}

/// The documents, in an order that does not depend on that of the inputs.
pub(crate) fn load(
    options: &Options,
    marks: &Rc<Marks>,
    sources: &mut Sources,
    faults: &mut Faults,
) -> Vec<Document> {
    let mut loader = Loader {
        base: &options.base,
        marks,
        sources,
        faults,
        found: BTreeMap::new(),
        folders: HashSet::new(),
        parsed: HashMap::new(),
        including: Vec::new(),
        included_elements: 0,
    };
    let hosted = options.inputs_under.iter().map(|(host, input)| (Some(host.as_str()), input));
    for (host, input) in options.inputs.iter().map(|input| (None, input)).chain(hosted) {
        if !loader.discover(input, Origin::Input, host) {
            loader.faults.error(
                Code::Io,
                Span::NONE,
                format!("the folder `{}` has no .xml or .xtce file", input.display()),
            );
        }
    }
    let found = mem::take(&mut loader.found);
    // All are read before any is taken, since one may include another.
    for (real, file) in &found {
        loader.read(real, &file.shown, Span::NONE);
    }
    let mut documents = Vec::new();
    for (real, file) in found {
        let Some(root) = loader.parsed.remove(&real).flatten() else { continue };
        let is_from_folder = file.origin == Origin::Folder;
        let mut hosts = file.hosts.into_iter();
        let first = hosts.next();
        documents.extend(hosts.map(|host| Document { root: root.clone(), is_from_folder, host: Some(host) }));
        documents.push(Document { root, is_from_folder, host: first });
    }
    documents
}

/// How a path came to be read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    /// The user named it.
    Input,
    /// It only lies in a folder that the user named.
    Folder,
}

struct FoundFile {
    /// The path for diagnostics to show.
    shown: PathBuf,
    origin: Origin,
    /// The space systems that it stands inside. With any, it is no root, even if its folder is an input.
    hosts: BTreeSet<String>,
}

pub(super) struct Loader<'l> {
    base: &'l Path,
    marks: &'l Rc<Marks>,
    sources: &'l mut Sources,
    pub(super) faults: &'l mut Faults,
    /// By real path.
    found: BTreeMap<PathBuf, FoundFile>,
    /// Each with the space system that it was read for.
    folders: HashSet<(PathBuf, Option<String>)>,
    /// By real path. `None` is a file whose fault has been reported.
    pub(super) parsed: HashMap<PathBuf, Option<Element>>,
    /// The files whose includes are being resolved, the outermost first.
    pub(super) including: Vec<PathBuf>,
    pub(super) included_elements: usize,
}

impl Loader<'_> {
    /// What was read from the file system, or `None` after reporting why it could not be.
    fn or_report<T>(&mut self, result: io::Result<T>, shown: &Path, span: Span) -> Option<T> {
        let reason = match result {
            Ok(value) => return Some(value),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                "there is no such file or folder".to_owned()
            }
            Err(error) => error.to_string(),
        };
        self.faults.fail(Code::Io, span, format!("cannot read `{}`: {reason}", shown.display()))
    }

    pub(super) fn real_path(&mut self, shown: &Path, span: Span) -> Option<PathBuf> {
        let path = self.base.join(shown);
        let real = self.or_report(fs::canonicalize(&path), shown, span);
        self.sources.inputs.push(path);
        real
    }

    /// Adds a file, or the database files in a folder. False for a folder that has none.
    fn discover(&mut self, shown: &Path, origin: Origin, host: Option<&str>) -> bool {
        let Some(real) = self.real_path(shown, Span::NONE) else { return true };
        if !real.is_dir() {
            let file = self.found.entry(real).or_insert(FoundFile {
                shown: shown.to_owned(),
                origin,
                hosts: BTreeSet::new(),
            });
            file.hosts.extend(host.map(|host| format!("/{}", host.trim_matches('/'))));
            if origin == Origin::Input {
                file.origin = Origin::Input;
            }
            return true;
        }
        if !self.folders.insert((real.clone(), host.map(str::to_owned))) {
            return true;
        }
        let listing =
            fs::read_dir(&real).and_then(|entries| entries.map(|entry| Ok(entry?.file_name())).collect());
        let mut names: Vec<OsString> = self.or_report(listing, shown, Span::NONE).unwrap_or_default();
        names.sort();
        let mut any = false;
        for name in names.iter().filter(|name| !name.as_encoded_bytes().starts_with(b".")) {
            if is_database_file(Path::new(name)) || real.join(name).is_dir() {
                any |= self.discover(&shown.join(name), Origin::Folder, host);
            }
        }
        any
    }

    /// A file's root element, with its includes resolved. Each file is parsed once.
    pub(super) fn read(&mut self, real: &Path, shown: &Path, span: Span) -> Option<&Element> {
        if !self.parsed.contains_key(real) {
            let root = self.parse(real, shown, span).map(|(mut root, may_have_includes)| {
                if may_have_includes {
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

    /// A file's root element, and whether the file may have includes.
    fn parse(&mut self, real: &Path, shown: &Path, span: Span) -> Option<(Element, bool)> {
        let metadata = self.or_report(fs::metadata(real), shown, span)?;
        if !metadata.is_file() {
            return self.faults.fail(Code::Io, span, format!("`{}` is not a regular file", shown.display()));
        }
        if metadata.len() > limits::FILE_BYTES {
            let message = format!("`{}` is larger than {} MiB", shown.display(), limits::FILE_BYTES >> 20);
            return self.faults.fail(Code::Limit, span, message);
        }
        let bytes = self.or_report(fs::read(real), shown, span)?;
        let file = self.sources.next_file();
        let (text, root) = match decode::decode(&bytes) {
            Ok(text) => {
                let root = parse_xml(&text, file, self.marks, self.faults);
                (text, root)
            }
            Err(fault) => {
                self.faults
                    .error(Code::FileEncoding, Span::new(file, fault.at..fault.at), fault.message)
                    .help(r#"save it as UTF-8, or declare its encoding: <?xml version="1.0" encoding="windows-1252"?>"#);
                (fault.text, None)
            }
        };
        let may_have_includes = text.contains("include");
        self.sources.add(shown.to_owned(), text);
        Some((root?, may_have_includes))
    }
}

fn parse_xml(text: &str, file: u32, marks: &Rc<Marks>, faults: &mut Faults) -> Option<Element> {
    if let Err((at, message)) = bounds::check(text) {
        return faults.fail(Code::Limit, Span::new(file, at..at + 1), message);
    }
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let error = match roxmltree::Document::parse_with_options(text, options) {
        Ok(document) => {
            let root = document.root_element();
            let file = XmlFile { number: file, marks, namespace: root.tag_name().namespace() };
            return Some(Element::from_xml(root, &file));
        }
        Err(error) => error,
    };
    let at = error_offset(text, &error);
    let reason = error.to_string().replace(&format!(" at {}", error.pos()), "");
    faults.fail(
        Code::MalformedXml,
        Span::new(file, at..at),
        format!("the file is not well-formed XML: {reason}"),
    )
}

fn error_offset(text: &str, error: &roxmltree::Error) -> usize {
    if matches!(error, roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode) {
        return text.trim_end().len();
    }
    let position = error.pos();
    let line: usize = text.split_inclusive('\n').take(position.row as usize - 1).map(str::len).sum();
    let column: usize = text[line..].chars().take(position.col as usize - 1).map(char::len_utf8).sum();
    line + column
}

/// Whether a file of this name is read when its folder is an input.
pub(crate) fn is_database_file(path: &Path) -> bool {
    path.extension()
        .is_some_and(|found| ["xml", "xtce"].iter().any(|known| found.eq_ignore_ascii_case(known)))
}
