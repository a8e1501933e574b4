//! Random layouts, the same for a seed on every machine.

/// SplitMix64.
pub(crate) struct Random(pub(crate) u64);

impl Random {
    pub(crate) fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    pub(crate) fn below(&mut self, end: usize) -> usize {
        (self.next() % end as u64) as usize
    }

    pub(crate) fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub(crate) fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Count {
    Fixed(usize),
    /// A parameter's value, times a slope, plus an intercept.
    Of(String, usize, usize),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Order {
    pub(crate) is_little: bool,
    pub(crate) is_reversed: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Type {
    Integer {
        bits: usize,
        encoding: &'static str,
        order: Order,
    },
    Float {
        bits: usize,
        order: Order,
    },
    Enumerated(usize),
    Boolean,
    Binary(Count),
    /// Zero-terminated in a buffer of so many bytes, or with no buffer.
    Terminated(Option<usize>),
    /// After a count of so many bits.
    Tagged(usize),
    Array(Box<Type>, Count),
    Aggregate(Vec<Type>),
    Container(Vec<Entry>),
    Scattered(Scatter),
    /// Bits that have been read already: the last ones, or those from this offset in the packet.
    Again {
        bits: usize,
        start: Option<usize>,
    },
    /// 16 bits that hold the packet's bytes, less this many.
    Length(usize),
    /// By its name in SEDS.
    Check(&'static str),
}

/// A container whose fields stand in any order, and may overlap.
#[derive(Clone, Debug)]
pub(crate) struct Scatter {
    pub(crate) fields: Vec<Placed>,
    pub(crate) declared_bits: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Placed {
    pub(crate) start: usize,
    pub(crate) bits: usize,
    pub(crate) order: Order,
    /// What the database counts its location from.
    pub(crate) anchor: Anchor,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Anchor {
    Start,
    Previous,
    End,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Xtce,
    Seds,
}

impl Type {
    pub(crate) const fn unsigned(bits: usize) -> Self {
        Self::Integer { bits, encoding: "unsigned", order: Order { is_little: false, is_reversed: false } }
    }
}

pub(crate) fn check_bits(name: &str) -> usize {
    match name {
        "CHECKSUM_LONGITUDINAL" => 8,
        "CRC16_CCITT" => 16,
        _ => 32,
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub(crate) name: String,
    pub(crate) ty: Type,
    pub(crate) gap: usize,
    /// Present if this parameter is below this value.
    pub(crate) condition: Option<(String, u64)>,
    /// With the bits between repetitions.
    pub(crate) repeat: Option<(Count, usize)>,
}

/// `XTCE_SEED` and `XTCE_LAYOUTS`, when the tests are built, choose other layouts.
fn setting(value: Option<&str>, default: u64) -> u64 {
    value.map_or(default, |value| value.parse().expect("a number"))
}

pub(crate) fn layout_count() -> u64 {
    setting(option_env!("XTCE_LAYOUTS"), 100)
}

/// The containers `C0`, `C1` and so on.
pub(crate) fn containers() -> Vec<Vec<Entry>> {
    let mut maker = Maker::new(Format::Xtce, 0);
    let make = |_| {
        maker.whole_bytes = maker.random.one_in(3);
        maker.entries(0)
    };
    (0..layout_count()).map(make).collect()
}

pub(crate) struct Maker {
    pub(crate) random: Random,
    pub(crate) format: Format,
    names: usize,
    /// The parameters so far that are always there, and small enough to be counts.
    pub(crate) small: Vec<String>,
    pub(crate) whole_bytes: bool,
}

impl Maker {
    /// Makers of different streams make different choices, and different names.
    pub(crate) fn new(format: Format, stream: u64) -> Self {
        let random = Random(setting(option_env!("XTCE_SEED"), 1) ^ stream << 32);
        Self { random, format, names: stream as usize * 1_000_000, small: Vec::new(), whole_bytes: false }
    }

    pub(crate) fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    /// An entry that is always there, once.
    pub(crate) fn plain(&mut self, ty: Type) -> Entry {
        Entry { name: self.name("P"), ty, gap: 0, condition: None, repeat: None }
    }

    /// Two bits that later entries may depend on.
    pub(crate) fn small_entry(&mut self) -> Entry {
        let entry = Entry { gap: if self.whole_bytes { 6 } else { 0 }, ..self.plain(Type::unsigned(2)) };
        self.small.push(entry.name.clone());
        entry
    }

    pub(crate) fn bits(&mut self, most: usize) -> usize {
        let bits = 1 + self.random.below(most);
        if self.whole_bytes || self.random.one_in(3) { bits.next_multiple_of(8) } else { bits }
    }

    fn count(&mut self, unit: usize) -> Count {
        // In SEDS, only a list has a count that varies.
        if self.format == Format::Seds {
            return Count::Fixed(unit * (1 + self.random.below(3)));
        }
        if self.small.is_empty() || self.random.one_in(2) {
            return Count::Fixed(unit * self.random.below(4));
        }
        Count::Of(
            self.random.pick(&self.small),
            unit * (1 + self.random.below(2)),
            unit * self.random.below(2),
        )
    }

    pub(crate) fn order(&mut self, bits: usize) -> Order {
        let is_little = bits % 8 == 0 && self.random.one_in(3);
        Order { is_little, is_reversed: self.format == Format::Xtce && self.random.one_in(10) }
    }

    fn entries(&mut self, depth: usize) -> Vec<Entry> {
        let outer = self.small.clone();
        // In SEDS, a container knows nothing of those around it.
        if self.format == Format::Seds {
            self.small.clear();
        }
        let entries =
            (0..1 + self.random.below(if depth == 0 { 12 } else { 4 })).map(|_| self.entry(depth)).collect();
        self.small = outer;
        entries
    }

    pub(crate) fn entry(&mut self, depth: usize) -> Entry {
        if self.random.one_in(4) {
            return self.small_entry();
        }
        let name = self.name("P");
        let condition = (!self.small.is_empty() && self.random.one_in(5))
            .then(|| (self.random.pick(&self.small), 1 + self.random.next() % 3));
        let gap = |maker: &mut Self| if maker.random.one_in(6) { maker.bits(20) } else { 0 };
        let repeat = match self.format {
            Format::Xtce => self.random.one_in(6).then(|| (self.count(1), gap(self))),
            Format::Seds => (!self.small.is_empty() && self.random.one_in(3))
                .then(|| (Count::Of(self.random.pick(&self.small), 1, 0), 0)),
        };
        let ty = if depth < 3 && self.random.one_in(6) {
            Type::Container(self.entries(depth + 1))
        } else {
            self.ty(depth)
        };
        Entry { name, ty, gap: gap(self), condition, repeat }
    }

    fn ty(&mut self, depth: usize) -> Type {
        match self.random.below(if depth < 3 { 16 } else { 13 }) {
            0..=5 => {
                let encoding = self.random.pick(&[
                    "unsigned",
                    "unsigned",
                    "twosComplement",
                    "twosComplement",
                    "onesComplement",
                    "signMagnitude",
                    "packedBCD",
                    "BCD",
                ]);
                // SEDS gives packed BCD a sign.
                let encoding =
                    if self.format == Format::Seds && encoding == "packedBCD" { "BCD" } else { encoding };
                let bits = self.bits(64).next_multiple_of(match encoding {
                    "BCD" => 8,
                    "packedBCD" => 4,
                    _ => 1,
                });
                Type::Integer { bits, encoding, order: self.order(bits) }
            }
            6 => Type::Integer { bits: 8, encoding: "unsigned", order: self.order(8) },
            7 => Type::Float { bits: self.random.pick(&[32, 64]), order: self.order(32) },
            8 if self.whole_bytes || self.random.one_in(2) => Type::Enumerated(self.bits(12)),
            8 => Type::Boolean,
            9 | 10 => {
                let unit = self.bits(12);
                Type::Binary(self.count(unit))
            }
            11 | 12 if self.format == Format::Seds => Type::Terminated(Some(1 + self.random.below(4))),
            11 => Type::Terminated(self.random.one_in(2).then(|| self.random.below(5))),
            12 => Type::Tagged(self.bits(10).max(2)),
            13 | 14 => Type::Array(Box::new(self.ty(depth + 1)), self.count(1)),
            _ => Type::Aggregate((0..self.random.below(4)).map(|_| self.ty(depth + 1)).collect()),
        }
    }
}
