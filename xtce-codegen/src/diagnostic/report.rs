//! Faults as the user gets them: the public `Diagnostic` and `Error`, and their text.

use std::fmt;
use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::sources::Excerpt;
use super::{Code, Fault, Sources, is_invisible};

/// How much a [`Diagnostic`] matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Harmless untidiness, or a fault in something that no selected container uses.
    Note,
    /// Something was left out, or read in the one way that made sense.
    Warning,
    /// No code can be generated.
    Error,
}

impl Severity {
    pub(crate) const fn as_str(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

/// `note`, `warning` or `error`.
impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// Where a [`Diagnostic`] points. `Display` gives `file:line:column`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Location<'a> {
    /// The file.
    pub file: &'a Path,
    /// The line, from 1.
    pub line: usize,
    /// The character in that line, from 1.
    pub column: usize,
}

impl fmt::Display for Location<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", printable_path(self.file), self.line, self.column)
    }
}

/// A fault in a database or in the options. `Display` renders it with an excerpt of the source.
#[derive(Debug, Clone)]
pub struct Diagnostic {
    severity: Severity,
    code: &'static str,
    message: String,
    help: Vec<String>,
    excerpt: Option<Excerpt>,
}

impl Diagnostic {
    pub(crate) fn new(fault: Fault, sources: &Sources) -> Self {
        Self {
            severity: fault.severity,
            code: fault.code.as_str(),
            message: printable(&fault.message),
            help: fault.help.iter().map(|help| printable(help)).collect(),
            excerpt: sources.excerpt(fault.span),
        }
    }

    /// How much it matters.
    #[must_use]
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The stable name of its kind, such as `dangling-reference`.
    #[must_use]
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// What is wrong, in one line.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Likely fixes.
    #[must_use]
    pub fn help(&self) -> &[String] {
        &self.help
    }

    /// Where the fault is, if it is in a file.
    #[must_use]
    pub fn location(&self) -> Option<Location<'_>> {
        self.excerpt.as_ref().map(|excerpt| Location {
            file: &excerpt.path,
            line: excerpt.line,
            column: excerpt.column,
        })
    }

    pub(crate) fn deny(mut self) -> Self {
        self.severity = Severity::Error;
        self.help.push("this warning is an error because of `deny_warnings`".into());
        self
    }

    /// One warning for each code: the first, with the number of the others.
    pub(crate) fn sum_up(diagnostics: &[Self]) -> Vec<Self> {
        let mut kinds: Vec<(Self, usize)> = Vec::new();
        for warning in diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Warning) {
            match kinds.iter_mut().find(|(first, _)| first.code == warning.code) {
                Some((_, others)) => *others += 1,
                None => kinds.push((warning.clone(), 0)),
            }
        }
        let with_count = |(mut first, others): (Self, usize)| {
            if others > 0 {
                first.message += &format!(" (and {others} more of this kind)");
            }
            first
        };
        kinds.into_iter().map(with_count).collect()
    }

    /// The report without its first word, which the compiler adds.
    pub(crate) fn for_compiler(&self) -> String {
        let report = self.to_string();
        format!("[{}] {}", self.code, report.split_once("]: ").map_or(&*report, |(_, rest)| rest))
    }

    /// The diagnostic without its excerpt, for Cargo's one-line warnings.
    pub(crate) fn one_line(&self) -> String {
        let location = self.location().map(|at| format!("{}:{}: ", printable_path(at.file), at.line));
        let help: String = self.help.iter().map(|help| format!("; {help}")).collect();
        format!("{}[{}] {}{help}", location.unwrap_or_default(), self.code, self.message)
    }
}

/// Database text, without anything that a terminal or Cargo would act on.
pub(crate) fn printable(text: &str) -> String {
    text.chars().map(|c| if is_invisible(c) { '\u{fffd}' } else { c }).collect()
}

fn printable_path(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut group = Group::with_title(level.primary_title(&self.message).id(self.code));
        if let Some(excerpt) = &self.excerpt {
            let snippet =
                Snippet::source(&excerpt.text).line_start(excerpt.line).path(printable_path(&excerpt.path));
            group = group.element(snippet.annotation(AnnotationKind::Primary.span(excerpt.marked.clone())));
        }
        let group = group.elements(self.help.iter().map(|help| Level::HELP.message(help)));
        f.write_str(&Renderer::plain().render(&[group]))
    }
}

/// All that kept code from being generated. `Debug` prints the report too, since `main` shows that.
#[derive(Clone)]
pub struct Error {
    diagnostics: Vec<Diagnostic>,
    pub(crate) inputs: Vec<PathBuf>,
}

/// More than anyone reads. All are still in [`Error::diagnostics`].
const MOST_SHOWN: usize = 200;

impl Error {
    pub(crate) fn new(mut diagnostics: Vec<Diagnostic>, inputs: Vec<PathBuf>) -> Self {
        diagnostics.retain(|found| found.severity == Severity::Error);
        Self { diagnostics, inputs }
    }

    pub(crate) fn io(message: String) -> Self {
        let code = Code::Io.as_str();
        let diagnostic =
            Diagnostic { severity: Severity::Error, code, message, help: Vec::new(), excerpt: None };
        Self::new(vec![diagnostic], Vec::new())
    }

    /// The errors, in the order of their files and lines.
    #[must_use]
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = self.diagnostics.len();
        let errors = if count == 1 { "error" } else { "errors" };
        write!(f, "no code was generated, because of {count} {errors}")?;
        if count > MOST_SHOWN {
            write!(f, "; here are the first {MOST_SHOWN}")?;
        }
        for diagnostic in self.diagnostics.iter().take(MOST_SHOWN) {
            write!(f, "\n\n{diagnostic}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
