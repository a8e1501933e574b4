use super::{Place, Reader, Unpacked, Unpacking};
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
