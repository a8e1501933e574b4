//! Files of options, in TOML. The option table says which keys there are, and what each takes.

use std::collections::BTreeMap;
use std::path::Path;
use std::{fs, io};

use toml_span::value::{Key, Table, ValueInner};
use toml_span::{ErrorKind, Value as Toml};

use crate::builder::Builder;
use crate::diagnostic::{Code, Diagnostic, Error, Fault, Faults, Span};
use crate::limits;
use crate::option_table::{Declaration, INPUT, Kind, OPTIONS, Takes, Usage, Value};
use crate::options::{Options, OptionsFile};

impl Builder {
    /// What the files of options say, in their order, and then the calls. Relative paths start at `base`.
    pub(crate) fn options(&self, base: &Path) -> Result<Options, Error> {
        let mut options = Options { base: base.to_owned(), ..Options::default() };
        let mut faults = Faults::default();
        for path in self.own_options().configs {
            match read_text(&base.join(&path)) {
                Ok(text) => {
                    let mut reader = Reader {
                        base,
                        folder: path.parent().unwrap_or(&path),
                        text: &text,
                        file: options.files.len() as u32,
                        builder: Builder::new(),
                        spans: BTreeMap::new(),
                        faults: &mut faults,
                    };
                    reader.read();
                    let Reader { builder, spans, .. } = reader;
                    overlay(&mut options, &builder);
                    options.files.push(OptionsFile { path, text, spans });
                }
                Err(reason) => {
                    let message = format!("cannot read the options in `{}`: {reason}", path.display());
                    faults.error(Code::Io, Span::NONE, message);
                }
            }
        }
        if faults.has_errors() {
            let sources = options.sources();
            let diagnostics =
                faults.without_hints().into_iter().map(|fault| Diagnostic::new(fault, &sources));
            return Err(Error::new(diagnostics.collect(), sources.inputs));
        }
        overlay(&mut options, self);
        Ok(options)
    }
}

/// Lets `later` add to the options and override them.
fn overlay(options: &mut Options, later: &Builder) {
    // Checks pile up, so one that is given again would otherwise end the packet twice.
    let replacing = later.own_options().appended_checks;
    options.appended_checks.retain(|(container, _)| replacing.iter().all(|(other, _)| other != container));
    later.apply_to(options);
}

/// The error is the reason why it cannot be read.
fn read_text(path: &Path) -> Result<String, String> {
    let reason = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::InvalidData => "it is not UTF-8".to_owned(),
        _ => error.to_string(),
    };
    let metadata = fs::metadata(path).map_err(reason)?;
    if !metadata.is_file() {
        return Err("it is not a regular file".into());
    }
    if metadata.len() > limits::OPTIONS_FILE_BYTES {
        return Err(format!("it is larger than {} MiB", limits::OPTIONS_FILE_BYTES >> 20));
    }
    fs::read_to_string(path).map_err(reason)
}

/// Turns one file into the calls that it stands for.
struct Reader<'r> {
    base: &'r Path,
    /// The file's own, from `base`.
    folder: &'r Path,
    text: &'r str,
    file: u32,
    builder: Builder,
    spans: BTreeMap<(&'static str, String), Span>,
    faults: &'r mut Faults,
}

impl Reader<'_> {
    fn read(&mut self) {
        match toml_span::parse(self.text) {
            Ok(root) => {
                for (key, given) in root.as_table().into_iter().flat_map(in_written_order) {
                    self.read_option(key, given);
                }
            }
            Err(error) => {
                let help = match error.kind {
                    ErrorKind::UnquotedString => "put text in quotes",
                    ErrorKind::InvalidEscape(_) => "write a path with `/`, or put it in single quotes",
                    ErrorKind::DuplicateKey { .. } | ErrorKind::DuplicateTable { .. } => {
                        "give the key once, with all its values in one list or table"
                    }
                    _ => {
                        "write `name = value`, with quotes around text, and around a key that has `/`, `.` or `*` in it"
                    }
                };
                self.error(error.span, format!("the file of options is not TOML: {error}")).help(help);
            }
        }
    }

    fn read_option(&mut self, key: &Key<'_>, given: &Toml<'_>) {
        let Some(option) = declarations().find(|option| option.name == key.name) else {
            return self.refuse_key(key);
        };
        match &option.takes {
            Takes::Switch { set, .. } => match given.as_bool() {
                Some(is_on) => {
                    self.builder = set(self.builder.clone(), is_on);
                    self.note_span(option, is_on.to_string(), given.span);
                }
                None => self.refuse_shape(option, given, "`true` or `false`"),
            },
            Takes::Value(value) => match value.usage {
                Usage::Once => self.read_value(option, value, None, given),
                Usage::Repeated => self.read_values(option, value, None, given),
                Usage::Keyed => {
                    let Some(table) = given.as_table() else {
                        return self.refuse_shape(option, given, "a table");
                    };
                    for (key, given) in in_written_order(table) {
                        self.read_values(option, value, Some(key), given);
                    }
                }
            },
        }
    }

    /// One value, or a list that stands for a call with each.
    fn read_values(&mut self, option: &Declaration, value: &Value, key: Option<&Key<'_>>, given: &Toml<'_>) {
        for one in given.as_array().map_or(std::slice::from_ref(given), Vec::as_slice) {
            self.read_value(option, value, key, one);
        }
    }

    fn read_value(&mut self, option: &Declaration, value: &Value, key: Option<&Key<'_>>, given: &Toml<'_>) {
        let Some(mut text) = self.text_of(given, value.kind) else {
            match (key, given.as_table()) {
                (Some(key), Some(table)) if !table.is_empty() => self.refuse_dotted_key(key, table),
                _ => self.refuse_shape(option, given, value.kind.expected()),
            }
            return;
        };
        if matches!(value.kind, Kind::Path) {
            let Some(path) = self.existing_path(&text, given.span) else { return };
            text = path;
        }
        let Some(builder) = value.apply(&self.builder, key.map_or("", |key| &key.name), &text) else {
            let message = format!("`{text}` is not {}", value.kind.expected());
            self.error(given.span, message).suggest(&text, value.kind.words());
            return;
        };
        self.builder = builder;
        match key {
            Some(key) => self.note_span(option, key.name.to_string(), key.span),
            None => self.note_span(option, text, given.span),
        }
    }

    /// `None` if the value has the wrong type.
    fn text_of(&self, given: &Toml<'_>, kind: Kind) -> Option<String> {
        match (given.as_ref(), kind) {
            (ValueInner::Integer(number), Kind::Integer | Kind::Byte | Kind::Literal) => {
                Some(number.to_string())
            }
            (_, Kind::Integer | Kind::Byte) => None,
            // As it is written, since an `f64` may not hold it.
            (ValueInner::Float(_), Kind::Literal) => {
                Some(self.text.get(given.span.start..given.span.end)?.replace('_', ""))
            }
            (ValueInner::String(text), _) => Some(text.to_string()),
            _ => None,
        }
    }

    /// The path from `base`, or `None` after an error.
    fn existing_path(&mut self, written: &str, at: toml_span::Span) -> Option<String> {
        let path = self.folder.join(written);
        let full = self.base.join(".").join(&path);
        if !written.is_empty() && full.exists() {
            let text = path.to_str().map(str::to_owned);
            if text.is_none() {
                self.error(at, format!("the path `{}` is not UTF-8", path.display()));
            }
            return text;
        }
        let listing =
            full.parent().and_then(|folder| fs::read_dir(folder).ok()).into_iter().flatten().flatten();
        let beside: Vec<_> = listing
            .map(|entry| Path::new(written).with_file_name(entry.file_name()).display().to_string())
            .collect();
        let message = format!("cannot read `{}`: there is no such file or folder", path.display());
        self.faults
            .error(Code::Io, self.span(at), message)
            .help("a path starts from the folder of this file")
            .suggest(written, beside.iter().map(String::as_str));
        None
    }

    fn refuse_key(&mut self, key: &Key<'_>) {
        if key.name == "config" {
            self.error(key.span, "one file of options cannot name another".into())
                .help("give both files, and the later one overrides the earlier");
            return;
        }
        let names: Vec<_> = declarations().map(|option| option.name).collect();
        let fault = self.error(key.span, format!("there is no option `{}`", key.name));
        if fault.suggest(&key.name, names.iter().copied()).help.is_empty() {
            fault.help(format!("the options are {}", names.join(", ")));
        }
    }

    fn refuse_shape(&mut self, option: &Declaration, given: &Toml<'_>, expected: &str) {
        let message = format!("`{}` takes {expected} here", option.name);
        self.error(given.span, message).help(format!("write `{} = {}`", option.name, shape(option)));
    }

    /// TOML reads `Header.length = 7` as a table in a table.
    fn refuse_dotted_key(&mut self, key: &Key<'_>, table: &Table<'_>) {
        for inner in table.keys() {
            let message = format!("`{}` is given a table in place of a value", key.name);
            self.error(inner.span, message)
                .help(format!("put a name with a dot in quotes: `\"{}.{}\"`", key.name, inner.name));
        }
    }

    fn note_span(&mut self, option: &Declaration, given: String, at: toml_span::Span) {
        self.spans.insert((option.name, given), self.span(at));
    }

    fn error(&mut self, at: toml_span::Span, message: String) -> &mut Fault {
        self.faults.error(Code::BadOption, self.span(at), message)
    }

    /// The parser's span of a stray character may start or end inside one.
    fn span(&self, at: toml_span::Span) -> Span {
        let boundary =
            |offset: usize| (0..=offset).rev().find(|&at| self.text.is_char_boundary(at)).unwrap_or(0);
        Span::new(self.file, boundary(at.start)..boundary(at.end))
    }
}

fn declarations() -> impl Iterator<Item = &'static Declaration> {
    [&INPUT].into_iter().chain(OPTIONS)
}

/// Where globs overlap, the order of calls matters.
fn in_written_order<'t, 'de>(table: &'t Table<'de>) -> Vec<(&'t Key<'de>, &'t Toml<'de>)> {
    let mut pairs: Vec<_> = table.iter().collect();
    pairs.sort_by_key(|(key, _)| key.span.start);
    pairs
}

/// What an option's value looks like.
fn shape(option: &Declaration) -> String {
    let value = match &option.takes {
        Takes::Switch { default, .. } => return (!default).to_string(),
        Takes::Value(value) => value,
    };
    let (key, word) = value.placeholder.split_once('=').unwrap_or(("", value.placeholder));
    let word = if matches!(value.kind, Kind::Integer | Kind::Byte) {
        word.to_owned()
    } else {
        format!("\"{word}\"")
    };
    match value.usage {
        Usage::Once => word,
        Usage::Repeated => format!("[{word}]"),
        Usage::Keyed => format!("{{ \"{key}\" = {word} }}"),
    }
}
