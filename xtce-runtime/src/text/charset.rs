use crate::Bits;

/// A character set as a type, for [`FixedText`](super::FixedText).
pub trait Encoding: Copy + sealed::Sealed {
    /// The character set as a value.
    const CHARSET: Charset;
}

mod sealed {
    pub trait Sealed {}
}

macro_rules! charsets {
    ($($(#[$default:meta])? $name:ident $unit:literal $doc:literal,)*) => {
        /// How characters are written as bytes.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
        #[non_exhaustive]
        pub enum Charset {
            $(#[doc = $doc] $(#[$default])? $name,)*
        }

        impl Charset {
            /// The bytes in one code unit: 1, 2 or 4.
            #[doc(hidden)]
            #[inline]
            #[must_use]
            pub const fn unit(self) -> usize {
                match self {
                    $(Self::$name => $unit,)*
                }
            }
        }

        $(
            #[doc = $doc]
            #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
            pub enum $name {}

            impl sealed::Sealed for $name {}

            impl Encoding for $name {
                const CHARSET: Charset = Charset::$name;
            }
        )*
    };
}

charsets! {
    #[default] Utf8 1 "UTF-8.",
    Ascii 1 "US-ASCII.",
    Latin1 1 "ISO 8859-1.",
    Windows1252 1 "Windows-1252.",
    Utf16 2 "UTF-16 with a byte order mark; big-endian where the mark is missing.",
    Utf16Be 2 "UTF-16, big-endian.",
    Utf16Le 2 "UTF-16, little-endian.",
    Utf32 4 "UTF-32 with a byte order mark; big-endian where the mark is missing.",
    Utf32Be 4 "UTF-32, big-endian.",
    Utf32Le 4 "UTF-32, little-endian.",
}

/// Bytes 0x80 to 0x9F of Windows-1252. The five unassigned ones map to the C1 controls.
const WINDOWS_1252: [u16; 32] = [
    0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160, 0x2039, 0x0152,
    0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014, 0x02dc, 0x2122,
    0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
];

impl Charset {
    pub(crate) const fn has_byte_order_mark(self) -> bool {
        matches!(self, Self::Utf16 | Self::Utf32)
    }

    /// The bytes of `c`, and how many of them count.
    pub(crate) fn encode(self, c: char) -> Option<([u8; 4], usize)> {
        let code = u32::from(c);
        let single = |code: u32| Some(([code as u8, 0, 0, 0], 1));
        match self {
            Self::Utf8 | Self::Ascii if code < 0x80 => single(code),
            Self::Latin1 if code < 0x100 => single(code),
            Self::Ascii | Self::Latin1 => None,
            Self::Windows1252 if code < 0x80 || (0xa0..0x100).contains(&code) => single(code),
            Self::Windows1252 => {
                single((0x80..0xa0).zip(WINDOWS_1252).find(|&(_, to)| u32::from(to) == code)?.0)
            }
            Self::Utf8 => {
                let tail = |shift: u32| 0x80 | (code.wrapping_shr(shift) & 0x3f) as u8;
                Some(match code {
                    ..0x800 => ([0xc0 | (code >> 6) as u8, tail(0), 0, 0], 2),
                    0x800..0x1_0000 => ([0xe0 | (code >> 12) as u8, tail(6), tail(0), 0], 3),
                    _ => ([0xf0 | (code >> 18) as u8, tail(12), tail(6), tail(0)], 4),
                })
            }
            Self::Utf16 | Self::Utf16Be | Self::Utf16Le => {
                let (first, second, len) = match code.checked_sub(0x1_0000) {
                    None => (code as u16, 0, 2),
                    Some(rest) => (0xd800 | (rest >> 10) as u16, 0xdc00 | (rest & 0x3ff) as u16, 4),
                };
                let ([a, b], [c, d]) = (first.to_be_bytes(), second.to_be_bytes());
                Some((if self == Self::Utf16Le { [b, a, d, c] } else { [a, b, c, d] }, len))
            }
            Self::Utf32 | Self::Utf32Be => Some((code.to_be_bytes(), 4)),
            Self::Utf32Le => Some((code.to_le_bytes(), 4)),
        }
    }
}

/// The characters of a [`Text`](super::Text).
#[derive(Debug, Clone)]
pub struct Chars<'a> {
    bits: Bits<'a>,
    position: usize,
    charset: Charset,
}

impl<'a> Chars<'a> {
    pub(crate) fn new(bits: Bits<'a>, charset: Charset) -> Self {
        let mut chars = Self { bits, position: 0, charset };
        if charset.has_byte_order_mark() {
            match chars.unit() {
                Some(0xfeff) => {}
                Some(0xfffe) if charset == Charset::Utf16 => chars.charset = Charset::Utf16Le,
                Some(0xfffe_0000) => chars.charset = Charset::Utf32Le,
                _ => chars.position = 0,
            }
        }
        chars
    }

    /// The next code unit. A partial one is consumed, and is `None`.
    fn unit(&mut self) -> Option<u32> {
        let width = self.charset.unit().wrapping_mul(8);
        let unit = self.bits.slice(self.position, width);
        self.position = self.position.saturating_add(width);
        let unit = unit?.load(0, width as u32) as u32;
        Some(match self.charset {
            Charset::Utf16Le => u32::from((unit as u16).swap_bytes()),
            Charset::Utf32Le => unit.swap_bytes(),
            _ => unit,
        })
    }

    /// The next code unit, which is consumed only if `mask` selects `tag` from it.
    fn continuation(&mut self, mask: u32, tag: u32) -> Option<u32> {
        let start = self.position;
        let unit = self.unit().filter(|unit| unit & mask == tag);
        if unit.is_none() {
            self.position = start;
        }
        Some(unit? & !mask)
    }

    /// The next character, or `Some(None)` for invalid bytes.
    pub(crate) fn decode(&mut self) -> Option<Option<char>> {
        (self.position < self.bits.bit_len()).then(|| self.code_point().and_then(char::from_u32))
    }

    fn code_point(&mut self) -> Option<u32> {
        let first = self.unit()?;
        match (self.charset, first) {
            (Charset::Ascii, 0x80..) => None,
            (Charset::Windows1252, 0x80..0xa0) => {
                WINDOWS_1252.get(first as usize & 0x1f).map(|&code| u32::from(code))
            }
            (Charset::Utf8, 0x80..) => {
                let (tails, mut code, least) = match first {
                    0xc2..0xe0 => (1, first & 0x1f, 0x80),
                    0xe0..0xf0 => (2, first & 0x0f, 0x800),
                    0xf0..0xf5 => (3, first & 0x07, 0x1_0000),
                    _ => return None,
                };
                for _ in 0..tails {
                    code = code << 6 | self.continuation(0xc0, 0x80)?;
                }
                (code >= least).then_some(code)
            }
            (Charset::Utf16 | Charset::Utf16Be | Charset::Utf16Le, 0xd800..0xdc00) => {
                let low = self.continuation(0xfc00, 0xdc00)?;
                Some(((first & 0x3ff) << 10 | low).wrapping_add(0x1_0000))
            }
            _ => Some(first),
        }
    }
}

impl Iterator for Chars<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        Some(self.decode()?.unwrap_or(char::REPLACEMENT_CHARACTER))
    }
}
