//! Sizes that the compiler works out from those of other types. `None` is a size that varies.

/// Lets a constant choose between two implementations.
pub struct If<const HOLDS: bool>;

pub const fn sum_of(mut sizes: &[Option<usize>]) -> Option<usize> {
    let mut sum = 0usize;
    while let [size, rest @ ..] = sizes {
        let Some(size) = size else { return None };
        sum = sum.saturating_add(*size);
        sizes = rest;
    }
    Some(sum)
}

pub const fn times(size: Option<usize>, count: usize) -> Option<usize> {
    match size {
        Some(size) => Some(size.saturating_mul(count)),
        None => None,
    }
}

/// The size that they all have, if they agree.
pub const fn common_size(sizes: &[Option<usize>]) -> Option<usize> {
    match sizes {
        [size] => *size,
        [Some(size), rest @ ..] => match common_size(rest) {
            Some(other) if other == *size => Some(other),
            _ => None,
        },
        _ => None,
    }
}

/// 0 where the size varies.
pub const fn size_or_zero(size: Option<usize>) -> usize {
    match size {
        Some(size) => size,
        None => 0,
    }
}

pub const fn padded_to_bytes(bits: Option<usize>) -> Option<usize> {
    if bits.is_some() { Some(bytes_of(bits).saturating_mul(8)) } else { None }
}

pub const fn ends_inside_byte(bits: Option<usize>) -> bool {
    size_or_zero(bits) % 8 != 0
}

/// The bytes that hold `bits`.
pub const fn bytes_of(bits: Option<usize>) -> usize {
    size_or_zero(bits).div_ceil(8)
}

/// Whether a length that leaves `offset` bytes out, and holds up to `most`, can never declare `bits`.
pub const fn cannot_declare(bits: Option<usize>, offset: i128, least: i128, most: i128) -> bool {
    let value = (bytes_of(bits) as i128).saturating_sub(offset);
    bits.is_some() && (value < least || value > most)
}
