use super::{Fault, Place};

/// A bit position, and the furthest that it has been. On its own it measures a packet.
#[derive(Clone, Copy, Default)]
pub struct Cursor {
    position: usize,
    /// Only brought up to date by a seek, so that plain layouts never touch it.
    furthest: usize,
}

/// What [`Cursor::enter`] keeps of the enclosing container.
#[derive(Clone, Copy)]
pub struct Frame {
    pub start: usize,
    outer_furthest: usize,
}

impl Cursor {
    #[inline]
    pub const fn at(position: usize) -> Self {
        Self { position, furthest: 0 }
    }

    #[inline]
    pub const fn position(&self) -> usize {
        self.position
    }

    /// The end of the furthest entry so far.
    #[inline]
    pub fn extent(&self) -> usize {
        self.position.max(self.furthest)
    }

    /// Whether no entry so far ends after the position.
    #[inline]
    pub(crate) const fn is_at_end(&self) -> bool {
        self.furthest <= self.position
    }

    #[inline]
    pub fn skip(&mut self, bits: usize, place: Place) -> Result<(), Fault> {
        self.position = self.position.checked_add(bits).ok_or(Fault::bad_size(place))?;
        Ok(())
    }

    /// Moves on by bits that are known to be in the buffer.
    #[inline]
    pub(crate) fn advance(&mut self, bits: usize) {
        self.position = self.position.wrapping_add(bits);
    }

    #[inline]
    pub fn seek(&mut self, position: usize, _: Place) -> Result<(), Fault> {
        self.furthest = self.extent();
        self.position = position;
        Ok(())
    }

    /// Starts an included container.
    #[inline]
    pub fn enter(&mut self) -> Frame {
        Frame { start: self.position, outer_furthest: core::mem::take(&mut self.furthest) }
    }

    /// Ends it, after its furthest entry.
    #[inline]
    pub fn leave(&mut self, frame: Frame) {
        *self = Self { position: self.extent(), furthest: frame.outer_furthest };
    }
}

/// Gives a reader or writer the cursor's methods that need no buffer.
macro_rules! cursor_methods {
    () => {
        #[inline]
        pub const fn position(&self) -> usize {
            self.cursor.position()
        }

        #[inline]
        pub fn extent(&self) -> usize {
            self.cursor.extent()
        }

        #[inline]
        pub fn enter(&mut self) -> super::Frame {
            self.cursor.enter()
        }
    };
}
pub(super) use cursor_methods;
