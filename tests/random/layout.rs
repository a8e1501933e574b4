//! Random layouts, the same for a seed on every machine, and their XTCE.

use std::fmt::Write;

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

    fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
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

const SMALL: Type =
    Type::Integer { bits: 2, encoding: "unsigned", order: Order { is_little: false, is_reversed: false } };

/// The containers `C0`, `C1` and so on. `XTCE_SEED` and `XTCE_LAYOUTS`, when the tests are built, choose others.
pub(crate) fn containers() -> Vec<Vec<Entry>> {
    let setting =
        |value: Option<&str>, default| value.map_or(default, |value| value.parse().expect("a number"));
    let mut maker = Maker {
        random: Random(setting(option_env!("XTCE_SEED"), 1)),
        names: 0,
        small: Vec::new(),
        whole_bytes: false,
    };
    let make = |_| {
        maker.whole_bytes = maker.random.one_in(3);
        maker.entries(0)
    };
    (0..setting(option_env!("XTCE_LAYOUTS"), 100)).map(make).collect()
}

struct Maker {
    random: Random,
    names: usize,
    /// The parameters so far that are always there, and small enough to be counts.
    small: Vec<String>,
    whole_bytes: bool,
}

impl Maker {
    fn bits(&mut self, most: usize) -> usize {
        let bits = 1 + self.random.below(most);
        if self.whole_bytes || self.random.one_in(3) { bits.next_multiple_of(8) } else { bits }
    }

    fn count(&mut self, unit: usize) -> Count {
        if self.small.is_empty() || self.random.one_in(2) {
            return Count::Fixed(unit * self.random.below(4));
        }
        Count::Of(
            self.random.pick(&self.small),
            unit * (1 + self.random.below(2)),
            unit * self.random.below(2),
        )
    }

    fn order(&mut self, bits: usize) -> Order {
        Order { is_little: bits % 8 == 0 && self.random.one_in(3), is_reversed: self.random.one_in(10) }
    }

    fn entries(&mut self, depth: usize) -> Vec<Entry> {
        let known = self.small.len();
        let entries =
            (0..1 + self.random.below(if depth == 0 { 12 } else { 4 })).map(|_| self.entry(depth)).collect();
        self.small.truncate(known);
        entries
    }

    fn entry(&mut self, depth: usize) -> Entry {
        self.names += 1;
        let name = format!("P{}", self.names);
        if self.random.one_in(4) {
            self.small.push(name.clone());
            return Entry {
                name,
                ty: SMALL,
                gap: if self.whole_bytes { 6 } else { 0 },
                condition: None,
                repeat: None,
            };
        }
        let condition = (!self.small.is_empty() && self.random.one_in(5))
            .then(|| (self.random.pick(&self.small), 1 + self.random.next() % 3));
        let gap = |maker: &mut Self| if maker.random.one_in(6) { maker.bits(20) } else { 0 };
        let repeat = self.random.one_in(6).then(|| (self.count(1), gap(self)));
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
            11 => Type::Terminated(self.random.one_in(2).then(|| self.random.below(5))),
            12 => Type::Tagged(self.bits(10).max(2)),
            13 | 14 => Type::Array(Box::new(self.ty(depth + 1)), self.count(1)),
            _ => Type::Aggregate((0..self.random.below(4)).map(|_| self.ty(depth + 1)).collect()),
        }
    }
}

#[derive(Default)]
struct Xtce {
    types: String,
    parameters: String,
    containers: String,
    last_type: usize,
}

pub(crate) fn xtce(containers: &[Vec<Entry>]) -> String {
    let mut xtce = Xtce::default();
    containers
        .iter()
        .enumerate()
        .for_each(|(number, entries)| xtce.container(&format!("C{number}"), entries));
    let Xtce { types, parameters, containers, .. } = xtce;
    format!(
        "<SpaceSystem name='Random'><TelemetryMetaData>\n<ParameterTypeSet>\n{types}</ParameterTypeSet>\n<ParameterSet>\n{parameters}</ParameterSet>\n\
         <ContainerSet>\n{containers}</ContainerSet>\n</TelemetryMetaData></SpaceSystem>"
    )
}

fn value(count: &Count, less: isize) -> String {
    match count {
        Count::Fixed(count) => format!("<FixedValue>{}</FixedValue>", *count as isize - less),
        Count::Of(name, slope, intercept) => format!(
            "<DynamicValue><ParameterInstanceRef parameterRef='{name}'/><LinearAdjustment slope='{slope}' intercept='{}'/></DynamicValue>",
            *intercept as isize - less
        ),
    }
}

impl Xtce {
    fn container(&mut self, name: &str, entries: &[Entry]) {
        let mut list = String::new();
        for Entry { name, ty, gap, condition, repeat } in entries {
            let mut inside = format!(
                "<LocationInContainerInBits><FixedValue>{gap}</FixedValue></LocationInContainerInBits>"
            );
            if let Some((count, gap)) = repeat {
                _ = write!(
                    inside,
                    "<RepeatEntry><Count>{}</Count><Offset><FixedValue>{gap}</FixedValue></Offset></RepeatEntry>",
                    value(count, 0)
                );
            }
            if let Some((on, limit)) = condition {
                _ = write!(
                    inside,
                    "<IncludeCondition><Comparison parameterRef='{on}' comparisonOperator='&lt;' value='{limit}'/></IncludeCondition>"
                );
            }
            if let Type::Container(inner) = ty {
                self.container(name, inner);
                _ = writeln!(list, "<ContainerRefEntry containerRef='{name}'>{inside}</ContainerRefEntry>");
            } else {
                let ty = self.ty(ty);
                _ = writeln!(self.parameters, "<Parameter name='{name}' parameterTypeRef='{ty}'/>");
                _ = writeln!(list, "<ParameterRefEntry parameterRef='{name}'>{inside}</ParameterRefEntry>");
            }
        }
        _ = writeln!(
            self.containers,
            "<SequenceContainer name='{name}'><EntryList>\n{list}</EntryList></SequenceContainer>"
        );
    }

    fn ty(&mut self, ty: &Type) -> String {
        let orders = |order: &Order| {
            let first = |is_least| if is_least { "least" } else { "most" };
            format!(
                "byteOrder='{}SignificantByteFirst' bitOrder='{}SignificantBitFirst'",
                first(order.is_little),
                first(order.is_reversed)
            )
        };
        let text = |size: String| {
            format!(
                "<StringDataEncoding encoding='ISO-8859-1'><SizeInBits>{size}</SizeInBits></StringDataEncoding>"
            )
        };
        let mut attributes = String::new();
        let (kind, body) = match ty {
            Type::Integer { bits, encoding, order } => (
                "Integer",
                format!("<IntegerDataEncoding sizeInBits='{bits}' encoding='{encoding}' {}/>", orders(order)),
            ),
            Type::Float { bits, order } => {
                ("Float", format!("<FloatDataEncoding sizeInBits='{bits}' {}/>", orders(order)))
            }
            Type::Enumerated(bits) => (
                "Enumerated",
                format!(
                    "<IntegerDataEncoding sizeInBits='{bits}'/><EnumerationList><Enumeration value='1' label='ONE'/></EnumerationList>"
                ),
            ),
            Type::Boolean => ("Boolean", "<IntegerDataEncoding sizeInBits='1'/>".to_owned()),
            Type::Binary(bits) => (
                "Binary",
                format!(
                    "<BinaryDataEncoding><SizeInBits>{}</SizeInBits></BinaryDataEncoding>",
                    value(bits, 0)
                ),
            ),
            Type::Terminated(bytes) => {
                let buffer = bytes.map_or(String::new(), |bytes| {
                    format!("<Fixed><FixedValue>{}</FixedValue></Fixed>", bytes * 8)
                });
                ("String", text(buffer + "<TerminationChar>00</TerminationChar>"))
            }
            Type::Tagged(bits) => ("String", text(format!("<LeadingSize sizeInBitsOfSizeTag='{bits}'/>"))),
            Type::Array(element, count) => {
                attributes = format!(" arrayTypeRef='{}'", self.ty(element));
                let first = "<StartingIndex><FixedValue>0</FixedValue></StartingIndex>";
                (
                    "Array",
                    format!(
                        "<DimensionList><Dimension>{first}<EndingIndex>{}</EndingIndex></Dimension></DimensionList>",
                        value(count, 1)
                    ),
                )
            }
            Type::Aggregate(members) => {
                let members: String = members
                    .iter()
                    .enumerate()
                    .map(|(number, member)| {
                        format!("<Member name='m{number}' typeRef='{}'/>", self.ty(member))
                    })
                    .collect();
                ("Aggregate", format!("<MemberList>{members}</MemberList>"))
            }
            Type::Container(_) => unreachable!("a container is an entry, not a type"),
        };
        self.last_type += 1;
        _ = writeln!(
            self.types,
            "<{kind}ParameterType name='T{}'{attributes}>{body}</{kind}ParameterType>",
            self.last_type
        );
        format!("T{}", self.last_type)
    }
}
