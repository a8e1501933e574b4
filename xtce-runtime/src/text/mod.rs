//! Text fields, and their character sets.

mod charset;
mod fixed;

use core::fmt::{self, Write};

use crate::Bits;
pub use charset::{
    Ascii, Chars, Charset, Encoding, Latin1, Utf8, Utf16, Utf16Be, Utf16Le, Utf32, Utf32Be, Utf32Le,
    Windows1252,
};
pub use fixed::{FixedText, TextError};

/// Borrowed text, without its terminator or size tag.
///
/// Bytes that are invalid in the character set are kept, and pack as they came. Text made from a
/// `&str` is converted to the field's character set when it is packed.
#[derive(Clone, Copy, Default)]
pub struct Text<'a> {
    bits: Bits<'a>,
    charset: Charset,
}

impl<'a> Text<'a> {
    /// This text, for a field of any character set.
    #[inline]
    #[must_use]
    pub const fn new(text: &'a str) -> Self {
        Self::from_bytes(text.as_bytes(), Charset::Utf8)
    }

    /// Text that is already encoded.
    #[inline]
    #[must_use]
    pub const fn from_bytes(bytes: &'a [u8], charset: Charset) -> Self {
        Self::from_bits(Bits::from_bytes(bytes), charset)
    }

    #[inline]
    pub(crate) const fn from_bits(bits: Bits<'a>, charset: Charset) -> Self {
        Self { bits, charset }
    }

    /// The text, if its bytes are valid, are also UTF-8, and lie on a byte boundary.
    /// [`chars`](Self::chars) and `Display` work on any text.
    #[must_use]
    pub fn as_str(&self) -> Option<&'a str> {
        let bytes = self.as_bytes()?;
        let same_as_utf8 = self.charset == Charset::Utf8
            || bytes.is_empty()
            || (self.charset.unit() == 1 && bytes.is_ascii());
        if same_as_utf8 { core::str::from_utf8(bytes).ok() } else { None }
    }

    /// The encoded bytes, if they lie on a byte boundary.
    #[inline]
    #[must_use]
    pub const fn as_bytes(&self) -> Option<&'a [u8]> {
        self.bits.as_bytes()
    }

    /// The encoded bytes, wherever they lie.
    #[inline]
    #[must_use]
    pub const fn bits(&self) -> Bits<'a> {
        self.bits
    }

    /// The character set of the bytes.
    #[inline]
    #[must_use]
    pub const fn charset(&self) -> Charset {
        self.charset
    }

    /// The number of encoded bytes.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.bits.bit_len() / 8
    }

    /// Whether there is no text.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The characters, with U+FFFD in place of invalid bytes.
    #[must_use]
    pub fn chars(&self) -> Chars<'a> {
        Chars::new(self.bits, self.charset)
    }

    /// Whether the bytes can be copied into a field of character set `target` as they are.
    #[inline]
    pub(crate) fn is_encoded_as(&self, target: Charset) -> bool {
        self.charset == target
            || (self.charset.unit() == 1
                && target.unit() == 1
                && self.as_bytes().is_some_and(<[u8]>::is_ascii))
    }

    /// Hands `sink` each byte of this text in `target`, or gives `None` if it cannot be so written.
    pub(crate) fn transcode(&self, target: Charset, sink: &mut dyn FnMut(u8)) -> Option<()> {
        if self.is_encoded_as(target) {
            self.bits.bytes().for_each(sink);
            return Some(());
        }
        let mut chars = self.chars();
        let mut mark = (target.has_byte_order_mark() && !self.is_empty()).then_some(Some('\u{feff}'));
        while let Some(decoded) = mark.take().or_else(|| chars.decode()) {
            let (bytes, len) = target.encode(decoded?)?;
            bytes.into_iter().take(len).for_each(&mut *sink);
        }
        Some(())
    }
}

impl<'a> From<&'a str> for Text<'a> {
    fn from(text: &'a str) -> Self {
        Self::new(text)
    }
}

impl PartialEq for Text<'_> {
    fn eq(&self, other: &Self) -> bool {
        if self.charset == other.charset && self.bits == other.bits {
            return true;
        }
        let (mut ours, mut theirs) = (self.chars(), other.chars());
        loop {
            match (ours.decode(), theirs.decode()) {
                (None, None) => return true,
                (Some(Some(a)), Some(Some(b))) if a == b => {}
                _ => return false,
            }
        }
    }
}

impl Eq for Text<'_> {}

/// By characters, since equal texts may be in different character sets.
impl core::hash::Hash for Text<'_> {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.chars().for_each(|c| state.write_u32(c.into()));
        state.write_u32(u32::MAX);
    }
}

impl PartialEq<&str> for Text<'_> {
    fn eq(&self, other: &&str) -> bool {
        *self == Text::new(other)
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(text) = self.as_str() {
            return f.pad(text);
        }
        let most = f.precision().unwrap_or(usize::MAX);
        pad(f, &|out| self.chars().take(most).try_for_each(|c| out.write_char(c)))
    }
}

/// Fills the formatter's width as `Formatter::pad` does, for text that is in no `str`.
pub(crate) fn pad(f: &mut fmt::Formatter<'_>, write: &dyn Fn(&mut dyn Write) -> fmt::Result) -> fmt::Result {
    struct Spare(usize);

    impl Write for Spare {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 = text.chars().fold(self.0, |spare, _| spare.saturating_sub(1));
            Ok(())
        }
    }

    let mut spare = Spare(f.width().unwrap_or(0));
    if spare.0 > 0 {
        write(&mut spare)?;
    }
    let before = match f.align() {
        Some(fmt::Alignment::Right) => spare.0,
        Some(fmt::Alignment::Center) => spare.0 / 2,
        _ => 0,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    write(f)?;
    (before..spare.0).try_for_each(|_| f.write_char(fill))
}

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.chars().flat_map(char::escape_debug).try_for_each(|c| f.write_char(c))?;
        f.write_char('"')
    }
}
