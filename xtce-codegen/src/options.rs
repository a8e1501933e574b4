//! What the user has asked for, as plain data that every stage can read.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::check::Check;

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Options {
    pub(crate) inputs: Vec<PathBuf>,
    /// Where relative inputs start; empty for the working directory.
    pub(crate) base: PathBuf,
    pub(crate) definitions: BTreeMap<String, String>,
    pub(crate) included: Vec<String>,
    pub(crate) excluded: Vec<String>,
    pub(crate) renames: BTreeMap<String, String>,
    pub(crate) type_attributes: Vec<(String, String)>,
    pub(crate) deny_warnings: bool,
    pub(crate) reflection: bool,
    pub(crate) operations: bool,
    pub(crate) components: bool,
    pub(crate) serde: bool,
    pub(crate) defmt: bool,
    pub(crate) keep_numbered_entries: bool,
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

impl Options {
    pub(crate) fn is_excluded(&self, qualified: &str) -> bool {
        self.excluded.iter().any(|pattern| matches(pattern, qualified))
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
    let (pattern, text): (Vec<char>, Vec<char>) = (pattern.chars().collect(), text.chars().collect());
    let (mut p, mut t, mut last_star) = (0, 0, None);
    while t < text.len() {
        match (pattern.get(p), last_star) {
            (Some('*'), _) => (p, last_star) = (p + 1, Some((p + 1, t))),
            (Some(&c), _) if c == '?' || c == text[t] => (p, t) = (p + 1, t + 1),
            (_, Some((after, taken))) => (p, t, last_star) = (after, taken + 1, Some((after, taken + 1))),
            (_, None) => return false,
        }
    }
    pattern[p..].iter().all(|&c| c == '*')
}
