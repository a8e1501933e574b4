//! A layout as constant data, so that the compiler can compare a type of the user's with a database.
//!
//! All of this runs while compiling. Names are in lower case, with only their letters and digits.

use super::{Comparison, Mismatch};

#[derive(Clone, Copy)]
pub enum Sketch {
    /// Nothing is known but its bits, if those.
    Opaque(Option<usize>),
    /// Padding, text or bytes, which may lie over anything.
    Data(usize),
    Number(Number),
    Group(&'static [(&'static str, &'static Sketch)]),
    Array(usize, &'static Sketch),
    /// Any number of these: an `Option`, a list, or text.
    Varying(&'static Sketch),
}

#[derive(Clone, Copy)]
pub struct Number {
    pub bits: usize,
    pub encoding: &'static str,
    /// The significance of each byte on the wire.
    pub bytes: &'static [u8],
    pub is_reversed: bool,
    pub is_low_first: bool,
    pub labels: &'static [Label],
}

/// A name, and the first and last number that it stands for.
pub type Label = (&'static str, i128, i128);

/// What a part that varies counts as, so that the offsets after it still agree.
const VARYING_BITS: u128 = 1 << 64;

/// Of a longer array, only these and the last are compared.
const MOST_ELEMENTS: usize = 16;

/// The offset that is reported leaves out the parts that vary.
const fn differs(at: u128, mismatch: Mismatch) -> Comparison {
    Comparison::Differs((at % VARYING_BITS) as i128, mismatch)
}

const fn same(left: &[u8], right: &[u8]) -> bool {
    let mut index = 0;
    while index < left.len() && index < right.len() && left[index] == right[index] {
        index += 1;
    }
    index == left.len() && index == right.len()
}

/// The part of a sketch that holds some bit, and that bit's offset in it.
struct Found {
    part: &'static Sketch,
    offset: u128,
    /// Whether the part, or a group around it, has the name that was looked for.
    is_named: bool,
}

impl Sketch {
    const fn bits(&self) -> u128 {
        match *self {
            Self::Opaque(Some(bits)) | Self::Data(bits) | Self::Number(Number { bits, .. }) => bits as u128,
            Self::Opaque(None) | Self::Varying(_) => VARYING_BITS,
            Self::Array(count, element) => element.bits().saturating_mul(count as u128),
            Self::Group(mut members) => {
                let mut sum = 0u128;
                while let [(_, member), rest @ ..] = members {
                    sum = sum.saturating_add(member.bits());
                    members = rest;
                }
                sum
            }
        }
    }

    /// `None` past the end. Past a part of unknown size, it is that part.
    const fn find(&'static self, mut offset: u128, name: &str) -> Option<Found> {
        match *self {
            Self::Array(_, element) if offset < self.bits() => element.find(offset % element.bits(), name),
            Self::Group(mut members) => {
                while let [(own_name, member), rest @ ..] = members {
                    if let Some(found) = member.find(offset, name) {
                        let is_named = found.is_named || same(own_name.as_bytes(), name.as_bytes());
                        return Some(Found { is_named, ..found });
                    }
                    offset -= member.bits();
                    members = rest;
                }
                None
            }
            _ if offset < self.bits() || matches!(self, Self::Opaque(None)) => {
                Some(Found { part: self, offset, is_named: false })
            }
            _ => None,
        }
    }

    const fn has_member(&self, name: &str) -> bool {
        match *self {
            Self::Array(_, element) => element.has_member(name),
            Self::Group(mut members) => {
                while let [(own_name, member), rest @ ..] = members {
                    if same(own_name.as_bytes(), name.as_bytes()) || member.has_member(name) {
                        return true;
                    }
                    members = rest;
                }
                false
            }
            _ => false,
        }
    }

    /// Whether every number is known to be sent in these orders.
    pub const fn has_orders(&self, is_little_endian: bool, is_reversed: bool) -> bool {
        match *self {
            Self::Opaque(_) => false,
            Self::Data(_) => true,
            Self::Number(number) => {
                let has_byte_order = match number.bytes {
                    [first, .., last] => (*first < *last) == is_little_endian,
                    _ => true,
                };
                has_byte_order && (number.bits <= 1 || number.is_reversed == is_reversed)
            }
            Self::Array(_, part) | Self::Varying(part) => part.has_orders(is_little_endian, is_reversed),
            Self::Group(mut members) => {
                while let [(_, member), rest @ ..] = members {
                    if !member.has_orders(is_little_endian, is_reversed) {
                        return false;
                    }
                    members = rest;
                }
                true
            }
        }
    }

    /// Compares the user's type with a database's record.
    pub const fn compare(&self, database: &'static Self) -> Comparison {
        match self.compare_at("", 0, database) {
            Comparison::Agrees if self.bits() != database.bits() && !database.is_partly_unknown() => {
                Comparison::Differs(0, Mismatch::Size)
            }
            comparison => comparison,
        }
    }

    const fn is_partly_unknown(&'static self) -> bool {
        self.find(u128::MAX, "").is_some()
    }

    const fn compare_at(&self, name: &'static str, at: u128, database: &'static Self) -> Comparison {
        if self.bits() == 0 {
            return Comparison::Agrees;
        }
        let Some(found) = database.find(at, name) else {
            return differs(at, Mismatch::PastTheEnd);
        };
        match (*self, *found.part) {
            (Self::Opaque(None), _) | (_, Self::Opaque(None)) => Comparison::Unknown,
            (Self::Group(members), _) => Self::compare_members(members, at, database),
            _ if !name.is_empty() && !found.is_named && database.has_member(name) => {
                differs(at, Mismatch::Place)
            }
            (Self::Array(count, element), _) => element.compare_elements(count, at, database),
            (Self::Varying(ours), Self::Varying(theirs)) => match ours.compare_at("", 0, theirs) {
                Comparison::Differs(_, mismatch) => differs(at, mismatch),
                comparison => comparison,
            },
            (Self::Varying(_), _) | (_, Self::Varying(_)) => Comparison::Unknown,
            (Self::Number(_), Self::Number(_)) if found.offset != 0 => differs(at, Mismatch::Inside),
            (Self::Number(ours), Self::Number(theirs)) => ours.compare(at, &theirs),
            _ => Comparison::Agrees,
        }
    }

    const fn compare_members(
        mut members: &[(&'static str, &'static Self)],
        mut at: u128,
        database: &'static Self,
    ) -> Comparison {
        while let [(name, member), rest @ ..] = members {
            match member.compare_at(name, at, database) {
                Comparison::Agrees => at = at.saturating_add(member.bits()),
                comparison => return comparison,
            }
            members = rest;
        }
        Comparison::Agrees
    }

    const fn compare_elements(&self, count: usize, at: u128, database: &'static Self) -> Comparison {
        let mut index = 0;
        while index < count {
            let start = at.saturating_add(self.bits().saturating_mul(index as u128));
            match self.compare_at("", start, database) {
                Comparison::Agrees if index < MOST_ELEMENTS || index + 1 == count => index += 1,
                Comparison::Agrees => index = count - 1,
                comparison => return comparison,
            }
        }
        Comparison::Agrees
    }
}

impl Number {
    const fn compare(&self, at: u128, database: &Self) -> Comparison {
        if self.bits != database.bits {
            differs(at, Mismatch::Width)
        } else if !same(self.encoding.as_bytes(), database.encoding.as_bytes()) {
            differs(at, Mismatch::Encoding)
        } else if self.is_low_first != database.is_low_first && (at % 8 != 0 || self.bits % 8 != 0) {
            differs(at, Mismatch::Fill)
        } else if !same(self.bytes, database.bytes) {
            differs(at, Mismatch::ByteOrder)
        } else if self.is_reversed != database.is_reversed {
            differs(at, Mismatch::BitOrder)
        } else if let Comparison::Differs(..) = compare_labels(self.labels, database.labels) {
            differs(at, Mismatch::Labels)
        } else {
            Comparison::Agrees
        }
    }
}

/// A variant that has the name of a label must have one of that label's numbers.
pub const fn compare_labels(mut variants: &[Label], labels: &[Label]) -> Comparison {
    while let [(name, number, _), later_variants @ ..] = variants {
        let (mut is_listed, mut agrees, mut rest) = (false, false, labels);
        while let [(label, first, last), later @ ..] = rest {
            if same(name.as_bytes(), label.as_bytes()) {
                is_listed = true;
                agrees |= *first <= *number && *number <= *last;
            }
            rest = later;
        }
        if is_listed && !agrees {
            return Comparison::Differs(*number, Mismatch::Variant);
        }
        variants = later_variants;
    }
    Comparison::Agrees
}

/// Whether some variant has a number that no label has.
pub const fn has_unlisted(mut variants: &[Label], labels: &[Label]) -> bool {
    while let [(_, number, _), later_variants @ ..] = variants {
        let mut rest = labels;
        loop {
            match rest {
                [] => return true,
                [(_, first, last), ..] if *first <= *number && *number <= *last => break,
                [_, later @ ..] => rest = later,
            }
        }
        variants = later_variants;
    }
    false
}
