//! Arrays of fixed length. `M` is the bytes of one element.

use super::{Packed, Unpacked, part, shifted, with_part, with_shifted};

/// Where the elements lie in a run, in bits.
#[derive(Clone, Copy)]
pub struct Spacing {
    pub start: usize,
    pub stride: usize,
    pub bits: usize,
}

impl Spacing {
    #[inline]
    fn is_aligned(self) -> bool {
        (self.start | self.stride | self.bits) % 8 == 0
    }

    #[inline]
    pub(crate) fn at(self, index: usize) -> usize {
        self.start.wrapping_add(self.stride.wrapping_mul(index))
    }

    #[inline]
    fn byte(self, index: usize) -> usize {
        (self.start / 8).wrapping_add((self.stride / 8).wrapping_mul(index))
    }
}

/// Lends out the bytes of one element of a run.
pub trait Spaced: Copy {
    fn read<T, const M: usize>(self, run: &[u8], index: usize, read: impl Fn(&[u8; M]) -> T) -> T;

    fn write<const M: usize>(
        self,
        run: &mut [u8],
        index: usize,
        write: impl FnOnce(&mut [u8; M]) -> Packed<()>,
    ) -> Packed<()>;
}

impl Spaced for Spacing {
    #[inline]
    fn read<T, const M: usize>(self, run: &[u8], index: usize, read: impl Fn(&[u8; M]) -> T) -> T {
        if self.is_aligned() {
            read(part(run, self.byte(index)))
        } else {
            read(&shifted(run, self.at(index), self.bits))
        }
    }

    #[inline]
    fn write<const M: usize>(
        self,
        run: &mut [u8],
        index: usize,
        write: impl FnOnce(&mut [u8; M]) -> Packed<()>,
    ) -> Packed<()> {
        if self.is_aligned() {
            with_part(run, self.byte(index), write)
        } else {
            with_shifted(run, self.at(index), self.bits, write)
        }
    }
}

#[inline]
pub fn array<T, const M: usize, const N: usize>(
    run: &[u8],
    spacing: impl Spaced,
    read: impl Fn(&[u8; M]) -> T,
) -> [T; N] {
    core::array::from_fn(|index| spacing.read(run, index, &read))
}

#[inline]
pub fn try_array<T: Copy, const M: usize, const N: usize>(
    run: &[u8],
    spacing: impl Spaced,
    read: impl Fn(&[u8; M]) -> Unpacked<T>,
) -> Unpacked<[T; N]> {
    array_from(|index| spacing.read(run, index, &read))
}

/// `N` elements, of which there must be at least one: the first stands in for the rest until they are read.
#[inline]
pub fn array_from<T: Copy, const N: usize>(read: impl FnMut(usize) -> Unpacked<T>) -> Unpacked<[T; N]> {
    try_from_fn(read)
}

#[inline]
pub(crate) fn try_from_fn<T: Copy, E, const N: usize>(
    mut read: impl FnMut(usize) -> Result<T, E>,
) -> Result<[T; N], E> {
    const { assert!(N > 0, "an array whose length is a constant must not be empty") };
    let mut elements = [read(0)?; N];
    for (slot, index) in elements.iter_mut().zip(0..N).skip(1) {
        *slot = read(index)?;
    }
    Ok(elements)
}

#[inline]
pub fn put_array<T, const M: usize>(
    run: &mut [u8],
    spacing: impl Spaced,
    elements: &[T],
    write: impl Fn(&T, &mut [u8; M]) -> Packed<()>,
) -> Packed<()> {
    for (index, element) in indexed(elements) {
        spacing.write(run, index, |bytes| write(element, bytes))?;
    }
    Ok(())
}

/// The bits of each byte, most significant first.
static FLAGS: [[bool; 8]; 256] = {
    let (mut table, mut at) = ([[false; 8]; 256], 0);
    while at < 8 * 256 {
        table[at / 8][at % 8] = (at / 8) & (0x80 >> (at % 8)) != 0;
        at += 1;
    }
    table
};

/// `N` booleans of one bit each, which fill `M` bytes.
#[inline]
pub fn flags<const M: usize, const N: usize>(bytes: &[u8; M]) -> [bool; N] {
    let mut flags = [false; N];
    for (eight, &byte) in flags.as_chunks_mut().0.iter_mut().zip(bytes) {
        *eight = FLAGS.get(usize::from(byte)).copied().unwrap_or_default();
    }
    flags
}

#[inline]
pub fn put_flags<const M: usize, const N: usize>(flags: &[bool; N], bytes: &mut [u8; M]) -> Packed<()> {
    for (byte, &[a, b, c, d, e, f, g, h]) in bytes.iter_mut().zip(flags.as_chunks().0) {
        let spread = u64::from_le_bytes([
            a.into(),
            b.into(),
            c.into(),
            d.into(),
            e.into(),
            f.into(),
            g.into(),
            h.into(),
        ]);
        // The product has the low bit of each byte in its top byte, and no carries.
        *byte = (spread.wrapping_mul(0x8040_2010_0804_0201) >> 56) as u8;
    }
    Ok(())
}

/// `enumerate`, without its overflow check.
#[inline]
pub fn indexed<I: IntoIterator>(elements: I) -> impl Iterator<Item = (usize, I::Item)> {
    (0..usize::MAX).zip(elements)
}
