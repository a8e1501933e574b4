//! What the user has asked for, as plain data that every stage can read.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use crate::check::Check;
use crate::diagnostic::{Sources, Span};

/// Another tool's way of reading a database, for [`Builder::dialect`](crate::Builder::dialect).
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// XTCE as Yamcs 5.12 reads it.
    Yamcs,
    /// SEDS as the default C build of cFS lays it out.
    Cfs,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Options {
    pub(crate) inputs: Vec<PathBuf>,
    /// Inputs, each after the space system that its roots stand inside.
    pub(crate) inputs_under: Vec<(String, PathBuf)>,
    /// The paths of the files of options.
    pub(crate) configs: Vec<PathBuf>,
    /// Those files, once they have been read. They are the first of a run's sources.
    pub(crate) files: Vec<OptionsFile>,
    /// Where relative inputs start; empty for the working directory.
    pub(crate) base: PathBuf,
    pub(crate) definitions: BTreeMap<String, String>,
    pub(crate) dialects: BTreeSet<Dialect>,
    pub(crate) included: Vec<String>,
    pub(crate) excluded: Vec<String>,
    pub(crate) skip_faulty: bool,
    pub(crate) skipped: Skipped,
    pub(crate) renames: BTreeMap<String, String>,
    pub(crate) type_attributes: Vec<(String, String)>,
    pub(crate) deny_warnings: bool,
    pub(crate) reflection: bool,
    pub(crate) operations: bool,
    pub(crate) components: bool,
    pub(crate) serde: bool,
    pub(crate) defmt: bool,
    pub(crate) keep_numbered_entries: bool,
    pub(crate) placeholders: Vec<String>,
    pub(crate) packet_lengths: Vec<(String, i64)>,
    pub(crate) check_fields: Vec<(String, Check)>,
    pub(crate) appended_checks: Vec<(String, Check)>,
    pub(crate) checksum_seed: u8,
    pub(crate) algorithms: BTreeMap<String, String>,
    pub(crate) ignore_bit_order: bool,
    pub(crate) reverse_argument_calibrators: bool,
    pub(crate) runtime_path: Option<String>,
    /// Also look for what only `check` reports, such as faults in what no selected container uses.
    pub(crate) audit: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct OptionsFile {
    pub(crate) path: PathBuf,
    pub(crate) text: String,
    /// Where it gives an option a key or a value.
    pub(crate) spans: BTreeMap<(&'static str, String), Span>,
}

/// What `skip_faulty` has found so far. It counts as excluded.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Skipped {
    /// Qualified names.
    pub(crate) items: BTreeSet<String>,
    /// The bare and qualified names of those items, and of the entries and types in them.
    pub(crate) contents: BTreeSet<String>,
}

impl Skipped {
    /// Whether an option names something that is skipped, or a part of that. Then it is not the option's fault that it has no effect.
    pub(crate) fn has(&self, pattern: &str) -> bool {
        let is_inside =
            |name: &str| pattern.strip_prefix(name).is_some_and(|rest| rest.starts_with(['.', '/']));
        self.items.iter().chain(&self.contents).any(|name| matches(pattern, name) || is_inside(name))
    }
}

impl Options {
    /// Where a file of options gives `option` this key or value, for a fault in it.
    pub(crate) fn span_of(&self, option: &'static str, given: &str) -> Span {
        let key = (option, given.to_owned());
        self.files.iter().rev().find_map(|file| file.spans.get(&key).copied()).unwrap_or(Span::NONE)
    }

    /// The sources that a run starts with.
    pub(crate) fn sources(&self) -> Sources {
        let mut sources = Sources::default();
        for file in &self.files {
            sources.inputs.push(self.base.join(&file.path));
            sources.add(file.path.clone(), file.text.clone());
        }
        sources
    }

    pub(crate) fn has_dialect(&self, dialect: Dialect) -> bool {
        self.dialects.contains(&dialect)
    }

    pub(crate) fn is_excluded(&self, qualified: &str) -> bool {
        self.skipped.items.contains(qualified)
            || self.excluded.iter().any(|pattern| matches(pattern, qualified))
    }

    pub(crate) fn is_selected(&self, qualified: &str) -> bool {
        !self.is_excluded(qualified)
            && (self.included.is_empty() || self.included.iter().any(|pattern| matches(pattern, qualified)))
    }
}

/// Whether `text` matches a glob in which `*` is any characters, slashes too, and `?` is one.
pub(crate) fn matches(pattern: &str, text: &str) -> bool {
    if !pattern.contains(['*', '?']) {
        return pattern == text;
    }
    let pattern: Vec<char> = pattern.chars().collect();
    let text: Vec<char> = text.chars().collect();
    let mut in_pattern = 0;
    let mut in_text = 0;
    // Where the pattern and the text go on after the latest star.
    let mut after_star = None;
    while in_text < text.len() {
        match pattern.get(in_pattern) {
            Some('*') => {
                in_pattern += 1;
                after_star = Some((in_pattern, in_text));
            }
            Some(&c) if c == '?' || c == text[in_text] => {
                in_pattern += 1;
                in_text += 1;
            }
            _ => {
                // The star takes one more character, and the rest is tried again.
                let Some((pattern_rest, text_rest)) = after_star else { return false };
                in_pattern = pattern_rest;
                in_text = text_rest + 1;
                after_star = Some((in_pattern, in_text));
            }
        }
    }
    pattern[in_pattern..].iter().all(|&c| c == '*')
}
