//! A length or a check in a header, which covers the packet that holds the header.

use core::ops::Range;

use super::declared_end;
use crate::__private::{Covered, Packed, Reader, Unpacked, Writer};

/// Each function takes the field's position, and `verify` and `patch` the bits of the packet too.
#[derive(Clone, Copy)]
pub struct Outer {
    /// The bits before the field, in its type.
    pub offset: usize,
    pub verify: fn(&Reader<'_>, usize, Range<usize>) -> Unpacked<()>,
    pub patch: fn(&mut Writer<'_>, usize, Range<usize>) -> Packed<()>,
    /// The bytes that a length declares.
    pub declared: fn(&Reader<'_>, usize) -> Unpacked<Option<i128>>,
}

/// A field as the type sees it that has `before` bits before it.
pub const fn outer_after(outer: Option<Outer>, before: Option<usize>) -> Option<Outer> {
    match (outer, before) {
        (Some(outer), Some(before)) => Some(Outer { offset: outer.offset.saturating_add(before), ..outer }),
        _ => None,
    }
}

/// The one that is there, if any is. This runs only while compiling.
pub const fn only_outer(mut candidates: &[Option<Outer>]) -> Option<Outer> {
    let mut found = None;
    while let [candidate, rest @ ..] = candidates {
        if candidate.is_some() {
            assert!(found.is_none(), "a type can have only one `outer` length and one `outer` check");
            found = *candidate;
        }
        candidates = rest;
    }
    found
}

/// Where the field is, given where its header is.
#[inline]
pub fn outer_position(outer: Option<Outer>, header: Option<usize>) -> Option<usize> {
    Some(header?.wrapping_add(outer?.offset))
}

impl Reader<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn outer(&self, outer: Option<Outer>, header: Option<usize>, packet: Range<usize>) -> Unpacked<()> {
        match outer.zip(outer_position(outer, header)) {
            Some((outer, at)) => (outer.verify)(self, at, packet),
            None => Ok(()),
        }
    }

    /// Where a header's length says that the packet at `start` ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn outer_end(&self, outer: Option<Outer>, header: Option<usize>, start: usize) -> Option<usize> {
        declared_end(start, (outer?.declared)(self, outer_position(outer, header)?).ok()?)
    }
}

impl Writer<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn outer(&mut self, outer: Option<Outer>, header: Option<usize>, packet: Range<usize>) -> Packed<()> {
        match outer.zip(outer_position(outer, header)) {
            Some((outer, at)) => (outer.patch)(self, at, packet),
            None => Ok(()),
        }
    }
}

/// The bytes for a function of the user's to check. They lie on one side of the check's own field.
#[inline]
pub fn covered_bytes(covered: Covered<'_>) -> Option<&[u8]> {
    match covered.slices()? {
        (bytes, []) | ([], bytes) => Some(bytes),
        _ => None,
    }
}
