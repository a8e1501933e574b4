//! The text of every file that was read, and spans that point into it.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::PathBuf;

/// A range of bytes in one of the [`Sources`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Span {
    pub(crate) file: u32,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    /// The span of a fault that is in no file.
    pub(crate) const NONE: Self = Self { file: u32::MAX, start: 0, end: 0 };

    pub(crate) fn new(file: u32, range: Range<usize>) -> Self {
        Self { file, start: range.start as u32, end: range.end as u32 }
    }
}

#[derive(Default)]
pub(crate) struct Sources {
    files: Vec<File>,
    /// Every file and folder whose change could change the output.
    pub(crate) inputs: Vec<PathBuf>,
}

struct File {
    /// As the user wrote it.
    path: PathBuf,
    text: String,
    line_starts: OnceCell<Vec<usize>>,
}

/// One line of a file, cut short if it is long, with a part marked.
#[derive(Debug, Clone)]
pub(crate) struct Excerpt {
    pub(crate) path: PathBuf,
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) text: String,
    pub(crate) marked: Range<usize>,
}

const EXCERPT_MARGIN: usize = 70;

impl Sources {
    /// The number that spans in the next file to be added must have.
    pub(crate) fn next_file(&self) -> u32 {
        self.files.len() as u32
    }

    pub(crate) fn add(&mut self, path: PathBuf, text: String) {
        self.files.push(File { path, text, line_starts: OnceCell::new() });
    }

    pub(crate) fn excerpt(&self, span: Span) -> Option<Excerpt> {
        let file = self.files.get(span.file as usize)?;
        let starts = file.line_starts.get_or_init(|| {
            std::iter::once(0).chain(file.text.match_indices('\n').map(|(at, _)| at + 1)).collect()
        });
        let start = span.start as usize;
        let end = span.end as usize;
        let line = starts.partition_point(|&line_start| line_start <= start);
        let line_end = starts.get(line).map_or(file.text.len(), |next| next - 1);
        let before = file.text.get(starts[line - 1]..start)?;
        let marked = file.text.get(start..end.clamp(start, line_end))?;
        let after = file.text.get(start + marked.len()..line_end)?;
        let column = before.chars().count() + 1;
        let (text, marked) = shortened_line(before, marked, after);
        Some(Excerpt { path: file.path.clone(), line, column, text, marked })
    }

    /// `file:line`, for a message that points at a second span.
    pub(crate) fn describe(&self, span: Span) -> String {
        self.excerpt(span)
            .map_or_else(String::new, |excerpt| format!("{}:{}", excerpt.path.display(), excerpt.line))
    }
}

/// As much of a line as an excerpt shows, and where the marked part is in that.
fn shortened_line(before: &str, marked: &str, after: &str) -> (String, Range<usize>) {
    let shown = |c: char| if is_invisible(c) { ' ' } else { c };
    let cut = before.char_indices().nth_back(2 * EXCERPT_MARGIN - 1).map_or(0, |(at, _)| at);
    let mut text: String = before[cut..].chars().map(shown).collect();
    let marked_start = text.len();
    text.extend(marked.chars().take(EXCERPT_MARGIN).map(shown));
    let marked_end = text.len();
    let is_marked_cut = marked.chars().nth(EXCERPT_MARGIN).is_some();
    if !is_marked_cut {
        text.extend(after.trim_end().chars().take(EXCERPT_MARGIN).map(shown));
    }
    (text, marked_start..marked_end)
}

/// Control characters, and those that change the direction of text or break its line.
pub(crate) fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}
