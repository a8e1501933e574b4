//! Compiles a regular expression to its position automaton, which runs with no stack and no heap.

use crate::model::operations::Pattern;

const END: u128 = 1 << 127;
const MOST_POSITIONS: usize = 127;
const MOST_NESTING: usize = 32;
/// Terms read, counting those that a count makes it read again.
const MOST_STEPS: usize = 10_000;
const LAST_CHAR: u32 = char::MAX as u32;

type Ranges = Vec<(u32, u32)>;
/// The flaw completes "the pattern …".
type Compiled<T> = Result<T, String>;

/// A part of the expression: where a match of it can start and end, and whether it can be empty.
#[derive(Clone, Copy)]
struct Piece {
    first: u128,
    last: u128,
    may_be_empty: bool,
}

const EMPTY: Piece = Piece { first: 0, last: 0, may_be_empty: true };

struct Compiler<'t> {
    rest: &'t str,
    positions: Vec<(Ranges, u128)>,
    steps: usize,
}

pub(super) fn compile(text: &str) -> Compiled<Pattern> {
    let mut compiler = Compiler { rest: text, positions: Vec::new(), steps: 0 };
    let expression = compiler.alternatives(0)?;
    if !compiler.rest.is_empty() {
        return Err("has a `)` that closes nothing".into());
    }
    let first = compiler.join(expression, Piece { first: END, last: 0, may_be_empty: false }).first;
    Ok(Pattern { first, positions: compiler.positions })
}

impl Compiler<'_> {
    fn eat(&mut self, prefix: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(prefix) else { return false };
        self.rest = rest;
        true
    }

    fn next(&mut self) -> Compiled<char> {
        let c = self.rest.chars().next().ok_or("ends too soon")?;
        self.rest = &self.rest[c.len_utf8()..];
        Ok(c)
    }

    /// Lets each position in `to` follow each in `from`.
    fn link(&mut self, from: u128, to: u128) {
        for (at, (_, follow)) in self.positions.iter_mut().enumerate() {
            if from >> at & 1 == 1 {
                *follow |= to;
            }
        }
    }

    fn join(&mut self, a: Piece, b: Piece) -> Piece {
        self.link(a.last, b.first);
        Piece {
            first: a.first | if a.may_be_empty { b.first } else { 0 },
            last: b.last | if b.may_be_empty { a.last } else { 0 },
            may_be_empty: a.may_be_empty && b.may_be_empty,
        }
    }

    fn alternatives(&mut self, depth: usize) -> Compiled<Piece> {
        let mut any = Piece { may_be_empty: false, ..EMPTY };
        loop {
            let mut branch = EMPTY;
            // A match is of the whole text, so anchors at its ends change nothing.
            if depth == 0 {
                self.eat("^");
            }
            while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
                if depth == 0 && (self.rest == "$" || self.rest.starts_with("$|")) {
                    self.next()?;
                } else {
                    let term = self.term(depth)?;
                    branch = self.join(branch, term);
                }
            }
            any.first |= branch.first;
            any.last |= branch.last;
            any.may_be_empty |= branch.may_be_empty;
            if !self.eat("|") {
                return Ok(any);
            }
        }
    }

    /// An atom and its count. Each copy has positions of its own, so the atom is read again for each.
    fn term(&mut self, depth: usize) -> Compiled<Piece> {
        let start = self.rest;
        let mut copy = self.atom(depth)?;
        let Some((least, most)) = self.count()? else { return Ok(copy) };
        // Being lazy does not change what matches.
        self.eat("?");
        let after = self.rest;
        let copies = most.unwrap_or(least.max(1));
        let mut repeated = EMPTY;
        for number in 1..=copies {
            if number > 1 {
                self.rest = start;
                copy = self.atom(depth)?;
            }
            if most.is_none() && number == copies {
                self.link(copy.last, copy.first);
            }
            repeated =
                self.join(repeated, Piece { may_be_empty: copy.may_be_empty || number > least, ..copy });
        }
        self.rest = after;
        Ok(repeated)
    }

    /// The least and the most repeats, if a count comes next.
    fn count(&mut self) -> Compiled<Option<(usize, Option<usize>)>> {
        for (symbol, count) in [("*", (0, None)), ("+", (1, None)), ("?", (0, Some(1)))] {
            if self.eat(symbol) {
                return Ok(Some(count));
            }
        }
        if !self.eat("{") {
            return Ok(None);
        }
        let bad = || "has a count that is not `{n}`, `{n,}` or `{n,m}`".to_owned();
        let (count, rest) = self.rest.split_once('}').ok_or_else(bad)?;
        self.rest = rest;
        let (least, most) = count.split_once(',').unwrap_or((count, count));
        let least = least.parse().map_err(|_| bad())?;
        if most.is_empty() {
            return Ok(Some((least, None)));
        }
        let most = most.parse().ok().filter(|&most| most >= least).ok_or_else(bad)?;
        Ok(Some((least, Some(most))))
    }

    fn atom(&mut self, depth: usize) -> Compiled<Piece> {
        self.steps += 1;
        if self.steps > MOST_STEPS || depth > MOST_NESTING {
            return Err("is too complex".into());
        }
        let ranges = match self.next()? {
            '(' => {
                self.eat("?:");
                let inner = self.alternatives(depth + 1)?;
                return if self.eat(")") { Ok(inner) } else { Err("has a `(` that is not closed".into()) };
            }
            '[' => self.class()?,
            '.' => vec![(0, LAST_CHAR)],
            '\\' => self.escape()?,
            c @ ('*' | '+' | '?' | '{' | '^' | '$') => {
                return Err(format!("has a `{c}` where none is supported"));
            }
            c => vec![(c.into(), c.into())],
        };
        if self.positions.len() == MOST_POSITIONS {
            return Err(format!(
                "has more than {MOST_POSITIONS} characters and classes, with counts written out"
            ));
        }
        let position = 1 << self.positions.len();
        self.positions.push((ranges, 0));
        Ok(Piece { first: position, last: position, may_be_empty: false })
    }

    fn class(&mut self) -> Compiled<Ranges> {
        let is_negated = self.eat("^");
        let mut ranges = Ranges::new();
        while ranges.is_empty() || !self.eat("]") {
            let item = self.class_item()?;
            if self.rest.starts_with("-]") || !self.eat("-") {
                ranges.extend(item);
                continue;
            }
            match (&item[..], &self.class_item()?[..]) {
                (&[(first, same)], &[(last, also)]) if first == same && last == also && first <= last => {
                    ranges.push((first, last));
                }
                _ => return Err("has a range whose ends are not two characters in order".into()),
            }
        }
        Ok(if is_negated { complement(ranges) } else { ranges })
    }

    fn class_item(&mut self) -> Compiled<Ranges> {
        match self.next()? {
            '\\' => self.escape(),
            '[' => Err("has a class inside a class, which is not supported".into()),
            c => Ok(vec![(c.into(), c.into())]),
        }
    }

    fn escape(&mut self) -> Compiled<Ranges> {
        let c = self.next()?;
        let ranges: &[(char, char)] = match c {
            'd' | 'D' => &[('0', '9')],
            'w' | 'W' => &[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')],
            's' | 'S' => &[('\t', '\r'), (' ', ' ')],
            'n' => &[('\n', '\n')],
            'r' => &[('\r', '\r')],
            't' => &[('\t', '\t')],
            _ if c.is_alphanumeric() => return Err(format!("has `\\{c}`, which is not supported")),
            _ => &[(c, c)],
        };
        let ranges = ranges.iter().map(|&(first, last)| (first.into(), last.into())).collect();
        Ok(if c.is_ascii_uppercase() { complement(ranges) } else { ranges })
    }
}

fn complement(mut ranges: Ranges) -> Ranges {
    ranges.sort_unstable();
    let mut gaps = Ranges::new();
    let mut next = 0;
    for (first, last) in ranges.into_iter().chain([(LAST_CHAR + 1, LAST_CHAR + 1)]) {
        if first > next {
            gaps.push((next, first - 1));
        }
        next = next.max(last + 1);
    }
    gaps
}
