use super::{Decode, Place, Reader, Unpacked, Unpacking};
use crate::UnpackError;

/// The best child so far: the one with the most criteria.
#[derive(Clone, Copy)]
pub struct Best {
    child: u32,
    /// One more than the number of criteria, so that 0 is "none yet".
    rank: u32,
    tied: bool,
}

impl Best {
    pub const NONE: Self = Self { child: 0, rank: 0, tied: false };

    #[inline]
    pub fn offer(&mut self, child: u32, criteria: u32) {
        let rank = criteria.saturating_add(1);
        if rank > self.rank {
            *self = Self { child, rank, tied: false };
        } else if rank == self.rank {
            self.tied = true;
        }
    }

    #[inline]
    pub fn child(self, place: Place) -> Unpacked<Option<u32>> {
        if self.tied {
            return Err(UnpackError::new(place, Unpacking::Ambiguous));
        }
        Ok((self.rank != 0).then_some(self.child))
    }
}

/// The call that a family is serving, which each of its arms sees through to the end.
///
/// Finishing after the `match` would move the whole enum, and inlining the arms would add their
/// stack frames to it. Either way, a small packet would pay for its largest sibling.
pub trait Call<'a, T>: Sized {
    type Output;

    /// The enum is made last, where the caller wants it.
    fn finish(self, packet: impl FnOnce() -> T, rest: &'a [u8]) -> Unpacked<Self::Output>;

    /// Whether the reader is at the start of its input, and no one needs its position afterwards.
    const IS_WHOLE: bool = true;

    #[inline(never)]
    fn member<M: Decode<'a>>(
        self,
        reader: &mut Reader<'a>,
        wrap: impl FnOnce(M) -> T,
    ) -> Unpacked<Self::Output> {
        let (member, rest) =
            if Self::IS_WHOLE { M::decode_prefix(reader.input())? } else { (M::decode(reader)?, &[][..]) };
        self.finish(|| wrap(member), rest)
    }

    /// For a member that needs a context.
    #[inline(never)]
    fn member_with<M>(
        self,
        reader: &mut Reader<'a>,
        decode: impl FnOnce(&mut Reader<'a>) -> Unpacked<M>,
        wrap: impl FnOnce(M) -> T,
    ) -> Unpacked<Self::Output> {
        let member = decode(reader)?;
        self.finish(|| wrap(member), reader.rest())
    }
}

/// Reads a packet from the reader's position.
pub struct Nested;
/// Reads the reader's whole input.
pub struct Exact(pub Place);
/// Reads the front of the reader's input, and gives the rest too.
pub struct Prefix;

impl<'a, T> Call<'a, T> for Nested {
    type Output = T;

    const IS_WHOLE: bool = false;

    #[inline]
    fn finish(self, packet: impl FnOnce() -> T, _: &'a [u8]) -> Unpacked<T> {
        Ok(packet())
    }
}

impl<'a, T> Call<'a, T> for Exact {
    type Output = T;

    #[inline]
    fn finish(self, packet: impl FnOnce() -> T, rest: &'a [u8]) -> Unpacked<T> {
        super::nothing_left(rest, self.0).map(|()| packet())
    }
}

impl<'a, T> Call<'a, T> for Prefix {
    type Output = (T, &'a [u8]);

    #[inline]
    fn finish(self, packet: impl FnOnce() -> T, rest: &'a [u8]) -> Unpacked<Self::Output> {
        Ok((packet(), rest))
    }
}

/// A child whose criteria cannot even be read does not match; one that lacks context might.
#[inline]
pub fn probe<'a>(
    mut reader: Reader<'a>,
    test: impl FnOnce(&mut Reader<'a>) -> Unpacked<bool>,
) -> Unpacked<bool> {
    test(&mut reader).or_else(|error| match error.kind() {
        Unpacking::MissingContext | Unpacking::Unsupported => Err(error),
        _ => Ok(false),
    })
}

/// One match is enough, even where another member cannot be decided.
pub fn any_matches(results: impl Iterator<Item = Unpacked<bool>>) -> Unpacked<bool> {
    let mut otherwise = Ok(false);
    for result in results {
        match result {
            Ok(true) => return result,
            _ => otherwise = otherwise.and(result),
        }
    }
    otherwise
}
