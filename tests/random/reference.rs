//! A deliberately simple codec, one bit at a time, that shares nothing with the product.

use std::collections::HashMap;

use super::family::Level;
use super::layout::{Count, Entry, Order, Random, Scatter, Type, check_bits};

/// A packet's values in order, and its bytes as they must be packed.
pub(crate) struct Packet {
    pub(crate) values: Vec<String>,
    pub(crate) bytes: Vec<u8>,
}

pub(crate) enum Source<'s> {
    Bytes(&'s [u8]),
    /// Invents bits, and only valid ones.
    Invent(&'s mut Random),
}

/// `None` if the bytes are no such packet.
pub(crate) fn read(entries: &[Entry], source: Source<'_>) -> Option<Packet> {
    let mut walk = Walk::new(source);
    walk.entries(entries)?;
    Some(Packet { values: walk.values, bytes: to_bytes(&walk.out) })
}

/// A packet of some member of a family.
pub(crate) struct Member<'f> {
    pub(crate) name: &'f str,
    pub(crate) packet: Packet,
    /// The input, with the right length and check in it. If that changes it, the packet must be refused.
    pub(crate) sealed: Vec<u8>,
}

/// `None` if the bytes are no packet of this family, whatever their length and check say.
pub(crate) fn read_member<'f>(root: &'f Level, source: Source<'_>) -> Option<Member<'f>> {
    let mut walk = Walk::new(source);
    let name = walk.level(root)?;
    let bytes = walk.sealed(to_bytes(&walk.out));
    let sealed = match walk.source {
        Source::Bytes(input) => [&walk.sealed(input[..bytes.len()].to_vec()), &input[bytes.len()..]].concat(),
        Source::Invent(_) => bytes.clone(),
    };
    Some(Member { name, packet: Packet { values: walk.values, bytes }, sealed })
}

/// Of the bytes before and after its own field.
fn check(name: &str, before: &[u8], after: &[u8]) -> u64 {
    let bytes = [before, after].concat();
    match name {
        "CRC16_CCITT" => {
            let bits = bytes.iter().flat_map(|&byte| to_bits(byte.into(), 8));
            bits.fold(0xffff, |crc, bit| {
                (crc << 1 & 0xffff) ^ if bit == (crc >> 15 == 1) { 0 } else { 0x1021 }
            })
        }
        "CRC32" => {
            let bits = bytes.iter().flat_map(|&byte| to_bits(byte.into(), 8).into_iter().rev());
            let step = |crc: u64, bit| crc >> 1 ^ if bit == (crc & 1 == 1) { 0 } else { 0xedb8_8320 };
            bits.fold(0xffff_ffff, step) ^ 0xffff_ffff
        }
        "CHECKSUM" => {
            let bytes = [before, &[0; 4], after].concat();
            let weighted = bytes.iter().enumerate().map(|(at, &byte)| u64::from(byte) << (24 - at % 4 * 8));
            weighted.sum::<u64>() & 0xffff_ffff
        }
        _ => bytes.iter().fold(0, |sum, &byte| sum ^ u64::from(byte)),
    }
}

fn overwrite(bytes: &mut [u8], start: usize, bits: &[bool]) {
    for (at, &bit) in (start..).zip(bits) {
        let mask = 0x80 >> (at % 8);
        bytes[at / 8] = if bit { bytes[at / 8] | mask } else { bytes[at / 8] & !mask };
    }
}

struct Walk<'s> {
    source: Source<'s>,
    /// Its length is also the position in the input.
    out: Vec<bool>,
    values: Vec<String>,
    latest: HashMap<String, u64>,
    /// Where the length starts, and how many bytes it does not count.
    length: Option<(usize, usize)>,
    /// Where the check starts, and its name.
    check: Option<(usize, &'static str)>,
}

fn to_bytes(bits: &[bool]) -> Vec<u8> {
    bits.chunks(8)
        .map(|byte| (0..8).fold(0, |value, at| value * 2 + u8::from(byte.get(at) == Some(&true))))
        .collect()
}

fn to_number(bits: &[bool]) -> u64 {
    bits.iter().fold(0, |value, &bit| value * 2 + u64::from(bit))
}

fn to_bits(value: u64, count: usize) -> Vec<bool> {
    (0..count).rev().map(|at| value >> at & 1 == 1).collect()
}

/// This is its own inverse.
fn reorder(bits: &[bool], order: Order) -> Vec<bool> {
    let mut bits =
        if order.is_little { bits.chunks(8).rev().flatten().copied().collect() } else { bits.to_vec() };
    if order.is_reversed {
        bits.reverse();
    }
    bits
}

impl<'s> Walk<'s> {
    fn new(source: Source<'s>) -> Self {
        Self {
            source,
            out: Vec::new(),
            values: Vec::new(),
            latest: HashMap::new(),
            length: None,
            check: None,
        }
    }

    /// A packet's bytes, once their length and then their check are set.
    fn sealed(&self, mut bytes: Vec<u8>) -> Vec<u8> {
        if let Some((start, less)) = self.length {
            let length = to_bits((bytes.len() - less) as u64, 16);
            overwrite(&mut bytes, start, &length);
        }
        if let Some((start, name)) = self.check {
            let bits = check_bits(name);
            let value = check(name, &bytes[..start / 8], &bytes[(start + bits) / 8..]);
            overwrite(&mut bytes, start, &to_bits(value, bits));
        }
        bytes
    }

    /// Returns the name of the most derived container that matches.
    fn level<'f>(&mut self, level: &'f Level) -> Option<&'f str> {
        self.entries(&level.entries)?;
        let mut children = (1..).zip(&level.children);
        let name = match children.find(|(value, _)| self.latest[&level.selector] == *value) {
            Some((_, child)) => self.level(child)?,
            None if level.is_abstract => return None,
            None => &level.name,
        };
        self.entries(&level.trailer)?;
        Some(name)
    }

    /// Bits that no field covers pack as zeros.
    fn scatter(&mut self, scatter: &Scatter) -> Option<()> {
        let furthest = scatter.fields.iter().map(|field| field.start + field.bits).max()?;
        let start = self.out.len();
        let bits = self.copy(scatter.declared_bits.unwrap_or(furthest))?;
        self.out[start..].fill(false);
        for field in &scatter.fields {
            let own = &bits[field.start..][..field.bits];
            self.out[start + field.start..][..field.bits].copy_from_slice(own);
            self.values.push(to_number(&reorder(own, field.order)).to_string());
        }
        Some(())
    }

    /// The next bits, which the caller must then write.
    fn peek(&mut self, count: usize, invent: impl FnOnce(&mut Random) -> Vec<bool>) -> Option<Vec<bool>> {
        let start = self.out.len();
        match &mut self.source {
            Source::Bytes(bytes) => {
                (start..start + count).map(|at| Some(bytes.get(at / 8)? >> (7 - at % 8) & 1 == 1)).collect()
            }
            Source::Invent(random) => Some(invent(random)),
        }
    }

    fn copy(&mut self, count: usize) -> Option<Vec<bool>> {
        // All zeros and all ones are the edges of every encoding.
        let bits = self.peek(count, |random| {
            let pattern = random.below(8);
            (0..count).map(|_| if pattern < 2 { pattern == 1 } else { random.below(2) == 1 }).collect()
        })?;
        self.out.extend(&bits);
        Some(bits)
    }

    /// A number of which small values are the likely ones.
    fn small(&mut self, count: usize) -> Option<u64> {
        let bits = self.peek(count, |random| to_bits(random.next() % 4, count))?;
        self.out.extend(&bits);
        Some(to_number(&bits))
    }

    fn gap(&mut self, count: usize) -> Option<()> {
        self.peek(count, |_| Vec::new())?;
        self.out.extend(vec![false; count]);
        Some(())
    }

    fn count(&self, count: &Count) -> usize {
        match count {
            Count::Fixed(count) => *count,
            Count::Of(name, slope, intercept) => self.latest[name] as usize * slope + intercept,
        }
    }

    fn entries(&mut self, entries: &[Entry]) -> Option<()> {
        for entry in entries {
            if entry.condition.as_ref().is_some_and(|(on, limit)| self.latest[on] >= *limit) {
                continue;
            }
            self.gap(entry.gap)?;
            let (count, gap) = entry.repeat.as_ref().map_or((1, 0), |(count, gap)| (self.count(count), *gap));
            for repetition in 0..count {
                self.gap(if repetition == 0 { 0 } else { gap })?;
                self.value(&entry.ty)?;
            }
            self.latest
                .extend(self.values.last().and_then(|value| Some((entry.name.clone(), value.parse().ok()?))));
        }
        Some(())
    }

    fn value(&mut self, ty: &Type) -> Option<()> {
        let value = match ty {
            Type::Integer { bits, encoding, order } => self.integer(*bits, encoding, *order)?.to_string(),
            Type::Float { bits, order } => {
                format!("float {:x}", to_number(&reorder(&self.copy(*bits)?, *order)))
            }
            Type::Enumerated(bits) => to_number(&self.copy(*bits)?).to_string(),
            Type::Boolean => to_number(&self.copy(1)?).to_string(),
            Type::Binary(bits) => {
                format!("{} bits {:?}", self.count(bits), to_bytes(&self.copy(self.count(bits))?))
            }
            Type::Terminated(buffer) => {
                let mut text = Vec::new();
                while Some(text.len()) != *buffer {
                    match self.small(8)? {
                        0 => {
                            self.gap(buffer.map_or(0, |buffer| (buffer - text.len() - 1) * 8))?;
                            break;
                        }
                        byte => text.push(byte as u8),
                    }
                }
                format!("text {text:?}")
            }
            Type::Tagged(bits) => {
                let len = self.small(*bits)? as usize;
                format!("text {:?}", to_bytes(&self.copy(len * 8)?))
            }
            Type::Array(element, count) => {
                return (0..self.count(count)).try_for_each(|_| self.value(element));
            }
            Type::Aggregate(members) => return members.iter().try_for_each(|member| self.value(member)),
            Type::Container(entries) => return self.entries(entries),
            Type::Scattered(scatter) => return self.scatter(scatter),
            Type::Again { bits, start } => {
                to_number(&self.out[start.unwrap_or(self.out.len() - bits)..][..*bits]).to_string()
            }
            Type::Length(less) => {
                self.length = Some((self.out.len(), *less));
                to_number(&self.copy(16)?).to_string()
            }
            Type::Check(name) => {
                self.check = Some((self.out.len(), name));
                to_number(&self.copy(check_bits(name))?).to_string()
            }
        };
        self.values.push(value);
        Some(())
    }

    fn integer(&mut self, count: usize, encoding: &str, order: Order) -> Option<i128> {
        if let "BCD" | "packedBCD" = encoding {
            let digit = if encoding == "BCD" { 8 } else { 4 };
            let invent = |random: &mut Random| {
                reorder(
                    &(0..count / digit).flat_map(|_| to_bits(random.next() % 10, digit)).collect::<Vec<_>>(),
                    order,
                )
            };
            let wire = self.peek(count, invent)?;
            self.out.extend(&wire);
            return reorder(&wire, order)
                .chunks(digit)
                .map(to_number)
                .try_fold(0, |value, digit| (digit < 10).then_some(value * 10 + i128::from(digit)));
        }
        let bits = reorder(&self.copy(count)?, order);
        let (whole, rest) = (i128::from(to_number(&bits)), i128::from(to_number(&bits[1..])));
        let value = match encoding {
            "twosComplement" if bits[0] => whole - (1 << count),
            "onesComplement" if bits[0] => whole - (1 << count) + 1,
            "signMagnitude" if bits[0] => -rest,
            _ => whole,
        };
        // Negative zero packs as zero.
        if value == 0 {
            let start = self.out.len() - count;
            self.out[start..].fill(false);
        }
        Some(value)
    }
}
