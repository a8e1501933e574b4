//! A record's layout as a bit diagram and a table, in plain text.

use super::outline::Outlined;
use super::{one_line, wording};
use crate::invariant::OrBroken;
use crate::layout::{Plan, Test};
use crate::model::Model;

const LINE_BITS: u64 = 32;
/// The columns of the table that are left out where no entry has anything in them.
const UNIT_COLUMN: usize = 5;
const NOTE_COLUMN: usize = 6;
const RULER: [&str; 2] = [
    "       0                   1                   2                   3",
    " byte  0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1",
];

/// What follows a record's name: whether it is abstract, and its size.
pub(crate) fn summary(model: &Model, plan: &Plan) -> String {
    let size = match plan.bits {
        Some(8) => "1 byte".into(),
        Some(bits) if bits % 8 == 0 => format!("{} bytes", bits / 8),
        Some(bits) => format!("{bits} bits"),
        None => "of variable size".into(),
    };
    format!("{}, {size}.", if model[plan.record].is_abstract { ", abstract" } else { "" })
}

/// What tells a record from the others that extend its base, if anything does.
pub(crate) fn identity(plan: &Plan) -> Option<String> {
    (plan.criteria != Test::Const(true)).then(|| one_line(&wording::condition(plan, &plan.criteria)))
}

/// The headings, and then a row for each entry. The first three columns are numbers, where those are fixed.
pub(crate) fn table(model: &Model, entries: &[Outlined<'_>]) -> Vec<Vec<String>> {
    let row = |Outlined { plan, node, name, offset, bits, .. }: &Outlined<'_>| {
        let number = |number: Option<u64>| number.map_or("…".into(), |number| number.to_string());
        let unit = plan.leaf(plan.innermost(*node)).map(|leaf| one_line(&leaf.scalar.unit));
        vec![
            number(offset.map(|offset| offset / 8)),
            number(offset.map(|offset| offset % 8)),
            number(*bits),
            one_line(name),
            one_line(&wording::encoding(model, plan, *node)),
            unit.unwrap_or_default(),
            one_line(&wording::remark(plan, *node)),
        ]
    };
    let headings = ["byte", "bit", "bits", "entry", "encoding", "unit", "note"].map(String::from).to_vec();
    let mut rows: Vec<_> = [headings].into_iter().chain(entries.iter().map(row)).collect();
    for column in [NOTE_COLUMN, UNIT_COLUMN] {
        if rows[1..].iter().all(|row| row[column].is_empty()) {
            for row in &mut rows {
                row.remove(column);
            }
        }
    }
    rows
}

/// Four bytes a line, most significant bit first. Bits that entries share go to the first.
pub(crate) fn diagram(entries: &[Outlined<'_>], total_bits: Option<u64>) -> Vec<String> {
    let mut entries: Vec<_> =
        entries.iter().filter(|entry| entry.bits != Some(0)).flat_map(as_drawn).collect();
    let known = entries.iter().take_while(|entry| entry.offset.is_some()).count();
    entries[..known].sort_by_key(|entry| entry.offset);
    let mut canvas = Canvas { lines: Vec::new(), column: 0, at: Some(0) };
    for entry in entries {
        let mut shared = 0;
        match (canvas.at, entry.offset) {
            (Some(at), Some(offset)) if offset < at => shared = at - offset,
            (Some(at), Some(offset)) => canvas.fixed("", offset - at),
            (None, None) => {}
            (_, offset) => canvas.restart(offset),
        }
        match entry.bits {
            Some(bits) => canvas.fixed(&one_line(&entry.name), bits.saturating_sub(shared)),
            None => canvas.variable(&one_line(&entry.name)),
        }
    }
    if let Some(total) = total_bits
        && let Some(at) = canvas.at
    {
        canvas.fixed("", total.saturating_sub(at));
    }
    canvas.into_lines()
}

/// An entry that fills bytes from their low end is drawn in the pieces in which it lies.
fn as_drawn<'l>(entry: &Outlined<'l>) -> Vec<Outlined<'l>> {
    let piece = |offset, bits| Outlined { name: entry.name.clone(), offset, bits, ..*entry };
    let Some((offset, bits)) = entry.offset.zip(entry.bits) else {
        return vec![piece(entry.offset, entry.bits)];
    };
    let stretches = entry.fill.stretches(offset, bits);
    stretches.iter().map(|stretch| piece(Some(stretch.offset), Some(stretch.bits))).collect()
}

struct Row {
    /// The byte at which it starts.
    byte: Option<u64>,
    text: String,
    /// The columns, in bits, at which its boxes start and end.
    edges: Vec<u64>,
}

struct Canvas {
    lines: Vec<Row>,
    /// The bits that the last line holds, or 0 if it is finished.
    column: u64,
    at: Option<u64>,
}

impl Canvas {
    /// Starts a new line, at the byte that holds the bit `at`.
    fn restart(&mut self, at: Option<u64>) {
        self.column = 0;
        self.at = at.map(|at| at / 8 * 8);
        self.fixed("", at.map_or(0, |at| at % 8));
    }

    /// Draws an entry of `total` bits. Two or more full lines of it are drawn as one.
    fn fixed(&mut self, name: &str, total: u64) {
        let mut bits = total;
        while bits > 0 {
            let room = LINE_BITS - self.column;
            let taken = if self.column == 0 && bits >= 2 * LINE_BITS {
                bits / LINE_BITS * LINE_BITS
            } else {
                bits.min(room)
            };
            if taken > LINE_BITS {
                let part = if taken < total && !name.is_empty() { " of its" } else { "" };
                self.add_box(&format!("{name} ({}{part} bytes)", taken / 8), LINE_BITS, '~');
            } else {
                self.add_box(name, taken, '|');
            }
            self.at = self.at.map(|at| at.saturating_add(taken));
            bits -= taken;
        }
    }

    fn variable(&mut self, name: &str) {
        self.column = 0;
        self.add_box(&format!("{name} (varies)"), LINE_BITS, ':');
        self.at = None;
    }

    fn add_box(&mut self, name: &str, bits: u64, side: char) {
        if self.column == 0 {
            self.lines.push(Row { byte: self.at.map(|at| at / 8), text: side.into(), edges: vec![0] });
        }
        let line = self.lines.last_mut().or_broken("a box of a diagram has no line");
        let width = 2 * bits as usize - 1;
        line.text += &format!("{:^width$}{side}", shortened(name, width));
        line.edges.push(self.column + bits);
        self.column = (self.column + bits) % LINE_BITS;
    }

    fn into_lines(self) -> Vec<String> {
        let mut drawn = RULER.map(String::from).to_vec();
        let mut above: &[u64] = &[];
        for line in &self.lines {
            let byte = line.byte.map(|byte| byte.to_string()).unwrap_or_default();
            drawn.extend([border(above, &line.edges), format!("{byte:>5} {}", line.text)]);
            above = &line.edges;
        }
        drawn.push(border(above, &[]));
        drawn
    }
}

fn border(above: &[u64], below: &[u64]) -> String {
    let edges = || above.iter().chain(below).map(|&edge| 2 * edge as usize);
    let mut border = "-".repeat(edges().max().unwrap_or(0) + 1).into_bytes();
    for edge in edges() {
        border[edge] = b'+';
    }
    format!("      {}", String::from_utf8_lossy(&border))
}

/// Names in one packet tend to start alike, so leading words go first.
fn shortened(name: &str, width: usize) -> String {
    let mut kept = name;
    while kept.chars().count() > width {
        match kept.split_once(['.', '_']) {
            Some((_, rest)) if !rest.is_empty() => kept = rest,
            _ => return kept.chars().take(width).collect(),
        }
    }
    kept.into()
}
