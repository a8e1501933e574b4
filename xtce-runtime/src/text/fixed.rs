use core::fmt;
use core::marker::PhantomData;

use super::{Encoding, Text, Utf8};

/// Text of up to `N` bytes in character set `C`, held in the packet's struct.
///
/// ```
/// let name = xtce_runtime::FixedText::<8>::new("SAFE")?;
/// assert_eq!(name.as_str(), Some("SAFE"));
/// assert!(xtce_runtime::FixedText::<2>::new("SAFE").is_err());
/// # Ok::<(), xtce_runtime::text::TextError>(())
/// ```
#[derive(Clone, Copy)]
pub struct FixedText<const N: usize, C = Utf8> {
    /// What follows the first `len` means nothing.
    bytes: [u8; N],
    len: u32,
    charset: PhantomData<C>,
}

/// Why text cannot be a [`FixedText`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TextError {
    /// It needs more bytes than the field has.
    TooLong,
    /// It has a character that the field's character set lacks.
    Unencodable,
}

impl fmt::Display for TextError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooLong => "the text is too long for its field",
            Self::Unencodable => "the text has a character that the field's character set lacks",
        })
    }
}

impl core::error::Error for TextError {}

impl<const N: usize, C: Encoding> FixedText<N, C> {
    /// Encodes `text`.
    ///
    /// # Errors
    /// If it is too long, or has a character that `C` lacks.
    pub fn new(text: &str) -> Result<Self, TextError> {
        let mut bytes = [0; N];
        let mut len = 0usize;
        let mut push = |byte| {
            if let Some(slot) = bytes.get_mut(len) {
                *slot = byte;
            }
            len = len.saturating_add(1);
        };
        Text::new(text).transcode(C::CHARSET, &mut push).ok_or(TextError::Unencodable)?;
        if len > N { Err(TextError::TooLong) } else { Ok(Self::from_buffer(bytes, len)) }
    }

    /// Text that is already encoded. The bytes are not checked against `C`.
    ///
    /// # Errors
    /// If there are more than `N`.
    pub const fn from_bytes(encoded: &[u8]) -> Result<Self, TextError> {
        let mut bytes = [0; N];
        let Some((front, _)) = bytes.split_at_mut_checked(encoded.len()) else {
            return Err(TextError::TooLong);
        };
        let (mut to, mut from) = (front, encoded);
        while let ([slot, slots @ ..], [byte, rest @ ..]) = (to, from) {
            *slot = *byte;
            (to, from) = (slots, rest);
        }
        Ok(Self::from_buffer(bytes, encoded.len()))
    }

    /// For generated constants, which are known to fit.
    #[doc(hidden)]
    pub const fn constant(encoded: &[u8]) -> Self {
        match Self::from_bytes(encoded) {
            Ok(text) => text,
            Err(_) => Self::from_buffer([0; N], 0),
        }
    }

    #[inline]
    pub(crate) const fn from_buffer(bytes: [u8; N], len: usize) -> Self {
        Self { bytes, len: len as u32, charset: PhantomData }
    }

    /// The encoded bytes.
    #[inline]
    #[must_use]
    pub const fn as_bytes(&self) -> &[u8] {
        match self.bytes.split_at_checked(self.len as usize) {
            Some((text, _)) => text,
            None => &[],
        }
    }

    /// The text as a view.
    #[inline]
    #[must_use]
    pub const fn as_text(&self) -> Text<'_> {
        Text::from_bytes(self.as_bytes(), C::CHARSET)
    }

    /// The text, if its bytes are valid and are also UTF-8. `Display` works on any text.
    #[must_use]
    pub fn as_str(&self) -> Option<&str> {
        self.as_text().as_str()
    }

    /// The number of encoded bytes.
    #[must_use]
    pub const fn len(&self) -> usize {
        self.len as usize
    }

    /// Whether there is no text.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }
}

impl<const N: usize, C: Encoding> Default for FixedText<N, C> {
    fn default() -> Self {
        Self::from_buffer([0; N], 0)
    }
}

impl<const N: usize, C: Encoding> TryFrom<&str> for FixedText<N, C> {
    type Error = TextError;

    fn try_from(text: &str) -> Result<Self, TextError> {
        Self::new(text)
    }
}

impl<const N: usize, C: Encoding> core::str::FromStr for FixedText<N, C> {
    type Err = TextError;

    fn from_str(text: &str) -> Result<Self, TextError> {
        Self::new(text)
    }
}

impl<const N: usize, C: Encoding> PartialEq for FixedText<N, C> {
    fn eq(&self, other: &Self) -> bool {
        self.as_text() == other.as_text()
    }
}

impl<const N: usize, C: Encoding> Eq for FixedText<N, C> {}

impl<const N: usize, C: Encoding> core::hash::Hash for FixedText<N, C> {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.as_text().hash(state);
    }
}

impl<const N: usize, C: Encoding> PartialEq<&str> for FixedText<N, C> {
    fn eq(&self, other: &&str) -> bool {
        self.as_text() == *other
    }
}

impl<const N: usize, C: Encoding> fmt::Display for FixedText<N, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.as_text(), f)
    }
}

impl<const N: usize, C: Encoding> fmt::Debug for FixedText<N, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.as_text(), f)
    }
}
