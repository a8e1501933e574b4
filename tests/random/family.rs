//! Random families of packets: inheritance, lengths, checks, trailers and locations that go backwards.

use super::layout::{Anchor, Entry, Format, Maker, Placed, Scatter, Type, layout_count};

/// A container, with all that derive from it.
pub(crate) struct Level {
    pub(crate) name: String,
    pub(crate) is_abstract: bool,
    pub(crate) entries: Vec<Entry>,
    /// It follows the entries of all descendants. In XTCE it can only be a check that an option appends.
    pub(crate) trailer: Vec<Entry>,
    /// The entry whose value, from 1, picks a child.
    pub(crate) selector: String,
    pub(crate) children: Vec<Level>,
}

impl Level {
    /// Itself and all its descendants.
    pub(crate) fn members(&self) -> Vec<&Self> {
        std::iter::once(self).chain(self.children.iter().flat_map(Self::members)).collect()
    }
}

/// The bits of the plain integer that every family starts with, which a descendant may read again.
const LEAD_BITS: usize = 16;

pub(crate) fn families(format: Format) -> Vec<Level> {
    let mut maker = Maker::new(format, 1 + format as u64);
    (0..layout_count() / 8).map(|_| maker.family()).collect()
}

impl Maker {
    fn family(&mut self) -> Level {
        // A check is defined for whole bytes.
        self.whole_bytes = !self.random.one_in(3);
        let mut root = self.level(0);
        if self.random.one_in(2) {
            let less = self.random.below(3);
            let length = self.plain(Type::Length(less));
            self.insert(length, &mut root.entries);
        }
        if self.whole_bytes {
            let names = ["CRC16_CCITT", "CRC32", "CHECKSUM", "CHECKSUM_LONGITUDINAL"];
            let name = self.random.pick(if self.format == Format::Seds { &names } else { &names[..2] });
            let check = self.plain(Type::Check(name));
            if self.random.one_in(2) {
                root.trailer.push(check);
            } else {
                self.insert(check, &mut root.entries);
            }
        }
        let lead = self.plain(Type::unsigned(LEAD_BITS));
        root.entries.insert(0, lead);
        root
    }

    /// Anywhere but before an entry that reads earlier bits again.
    fn insert(&mut self, entry: Entry, entries: &mut Vec<Entry>) {
        let mut at = self.random.below(entries.len() + 1);
        while entries.get(at).is_some_and(|next| matches!(next.ty, Type::Again { .. })) {
            at -= 1;
        }
        entries.insert(at, entry);
    }

    fn level(&mut self, depth: usize) -> Level {
        let known = self.small.len();
        let mut level = Level {
            name: self.name("F"),
            is_abstract: false,
            entries: self.some_entries(),
            trailer: Vec::new(),
            selector: String::new(),
            children: Vec::new(),
        };
        if depth == 0 || (depth == 1 && self.random.one_in(3)) {
            let selector = self.small_entry();
            level.selector = selector.name.clone();
            level.entries.push(selector);
            level.entries.extend(self.some_entries());
            level.is_abstract = self.random.one_in(2);
            level.children = (0..1 + self.random.below(3)).map(|_| self.level(depth + 1)).collect();
        } else if self.format == Format::Xtce && self.random.one_in(3) {
            let bits = 1 + self.random.below(LEAD_BITS);
            let start = Some(self.random.below(LEAD_BITS - bits + 1));
            level.entries.push(self.plain(Type::Again { bits, start }));
        }
        if self.format == Format::Seds && self.random.one_in(3) {
            level.trailer.push(self.entry(2));
        }
        self.small.truncate(known);
        level
    }

    fn some_entries(&mut self) -> Vec<Entry> {
        let mut entries = Vec::new();
        for _ in 0..self.random.below(4) {
            match self.random.below(6) {
                0 | 1 if self.format == Format::Xtce => {
                    let scatter = self.scatter();
                    entries.push(self.plain(Type::Scattered(scatter)));
                }
                2 if self.format == Format::Xtce => {
                    let whole = self.bits(40);
                    let bits = 1 + self.random.below(whole);
                    entries.push(self.plain(Type::unsigned(whole)));
                    entries.push(self.plain(Type::Again { bits, start: None }));
                }
                _ => entries.push(self.entry(1)),
            }
        }
        entries
    }

    fn scatter(&mut self) -> Scatter {
        let is_declared = self.random.one_in(2);
        let anchors = [Anchor::Start, Anchor::Previous, Anchor::End];
        let mut fields = Vec::new();
        for _ in 0..2 + self.random.below(4) {
            let bits = self.bits(24);
            let start = if self.random.one_in(4) { 0 } else { self.bits(48) };
            let anchor = self.random.pick(if is_declared { &anchors } else { &anchors[..2] });
            fields.push(Placed { start, bits, order: self.order(bits), anchor });
        }
        let furthest = fields.iter().map(|field| field.start + field.bits).max().unwrap_or(0);
        let declared_bits = is_declared.then(|| furthest + 8 * self.random.below(2));
        Scatter { fields, declared_bits }
    }
}
