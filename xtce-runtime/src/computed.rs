/// A length, count or check value that follows from the rest of the packet.
///
/// `pack` computes it and `unpack` checks it. It cannot be set, and all values compare equal.
/// Leave it to `..Default::default()`, or write [`Computed::new()`].
#[derive(Debug, Clone, Copy)]
pub struct Computed<T>(Option<T>);

impl<T: Copy> Computed<T> {
    /// A value for `pack` to compute.
    #[must_use]
    pub const fn new() -> Self {
        Self(None)
    }

    /// The value on the wire, if the packet was unpacked rather than built.
    #[must_use]
    pub const fn received(&self) -> Option<T> {
        self.0
    }

    pub(crate) const fn from_wire(value: T) -> Self {
        Self(Some(value))
    }
}

impl<T> Default for Computed<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> PartialEq for Computed<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Computed<T> {}

impl<T> core::hash::Hash for Computed<T> {
    fn hash<H: core::hash::Hasher>(&self, _: &mut H) {}
}
