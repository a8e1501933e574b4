//! How text sits in a packet: padded, terminated or after a size tag.

use super::{Fault, Packed, Place, Reader, Unpacked, Unpacking, Writer, fitted, mask, sized};
use crate::text::{Charset, Encoding};
use crate::{Bits, FixedText, Text, UnpackError};

/// What marks the end of text in its buffer.
#[derive(Clone, Copy)]
pub enum Ending {
    /// Nothing: the text is the whole buffer.
    Exact,
    /// Zeros fill what the text leaves.
    Padded,
    Terminator(&'static [u8]),
    /// A count of the text's bytes comes first, in this many bits.
    Tag(u32),
}

impl Ending {
    /// The text in `buffer`, or `None` if a size tag is beyond it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(self, buffer: Bits<'_>, charset: Charset) -> Option<Bits<'_>> {
        let whole = buffer.bit_len() / 8;
        let len = match self {
            Self::Exact => whole,
            Self::Padded => unpadded(buffer).checked_next_multiple_of(charset.unit())?.min(whole),
            Self::Terminator(terminator) => search(buffer, terminator, charset).unwrap_or(whole),
            Self::Tag(bits) => {
                let len = usize::try_from(buffer.slice(0, bits as usize)?.load(0, bits)).ok()?;
                return buffer.slice(bits as usize, len.checked_mul(8)?);
            }
        };
        buffer.slice(0, len.wrapping_mul(8))
    }
}

/// The bytes before the zeros at the end.
#[inline]
fn unpadded(buffer: Bits<'_>) -> usize {
    let Some(mut bytes) = buffer.as_bytes() else {
        let last = (0..buffer.bit_len() / 8).rfind(|&index| buffer.byte(index) != 0);
        return last.map_or(0, |last| last.wrapping_add(1));
    };
    while let [before @ .., 0] = bytes {
        bytes = before;
    }
    bytes.len()
}

/// The byte at which `terminator` first stands, between two code units.
#[inline]
fn search(buffer: Bits<'_>, terminator: &[u8], charset: Charset) -> Option<usize> {
    if let (Some(bytes), [terminator], 1) = (buffer.as_bytes(), terminator, charset.unit()) {
        return (0..bytes.len()).find(|&index| bytes.get(index) == Some(terminator));
    }
    let (wanted, mut at) = (Bits::from_bytes(terminator), 0usize);
    while buffer.slice(at.wrapping_mul(8), wanted.bit_len())? != wanted {
        at = at.wrapping_add(charset.unit());
    }
    Some(at)
}

/// The text in a buffer that has no size tag.
#[inline]
pub fn fixed_text<const N: usize, C: Encoding>(buffer: &[u8; N], ending: Ending) -> FixedText<N, C> {
    let len = ending.find(Bits::from_bytes(buffer), C::CHARSET).map_or(0, |text| text.bit_len() / 8);
    FixedText::from_buffer(*buffer, len)
}

#[inline]
pub fn tagged_text<const N: usize, C: Encoding>(
    buffer: [u8; N],
    len: u64,
    place: Place,
) -> Unpacked<FixedText<N, C>> {
    let len = usize::try_from(len).ok().filter(|&len| len <= N).ok_or(Fault::bad_size(place))?;
    Ok(FixedText::from_buffer(buffer, len))
}

/// The bytes of `text` in `charset`, if it can be written in it.
pub fn encoded(text: Text<'_>, charset: Charset, sink: &mut dyn FnMut(u8)) -> Option<()> {
    text.transcode(charset, sink)
}

/// The bits of `text` in `charset`. Text that cannot be encoded fails when it is written.
#[inline]
pub fn text_bits(text: Text<'_>, charset: Charset) -> usize {
    if text.charset() == charset {
        return text.bits().bit_len();
    }
    transcoded_bits(text, charset)
}

#[cold]
#[inline(never)]
fn transcoded_bits(text: Text<'_>, charset: Charset) -> usize {
    let mut bits = 0usize;
    text.transcode(charset, &mut |_| bits = bits.saturating_add(8));
    bits
}

/// The bits that [`Writer::delimited_text`] takes.
#[inline]
pub fn delimited_bits(text: Text<'_>, charset: Charset, ending: Ending, full: Option<usize>) -> usize {
    let bits = text_bits(text, charset);
    bits.saturating_add(match ending {
        Ending::Terminator(terminator) if full != Some(bits) => terminator.len().wrapping_mul(8),
        Ending::Tag(tag) => tag as usize,
        _ => 0,
    })
}

impl<'a> Reader<'a> {
    /// Text in a buffer of `bits`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(
        &mut self,
        bits: usize,
        charset: Charset,
        ending: Ending,
        place: Place,
    ) -> Unpacked<Text<'a>> {
        let buffer = self.bits(bits, place)?;
        let text = if let Ending::Exact = ending { Some(buffer) } else { ending.find(buffer, charset) };
        let text = text.filter(|_| bits % 8 == 0);
        Ok(Text::from_bits(text.ok_or(Fault::bad_size(place))?, charset))
    }

    /// Text that takes only the room that it needs, up to `max` bits with its delimiter.
    /// With `may_fill`, text of exactly `max` bits has no terminator.
    #[inline]
    pub fn delimited_text(
        &mut self,
        charset: Charset,
        ending: Ending,
        max: usize,
        may_fill: bool,
        place: Place,
    ) -> Unpacked<Text<'a>> {
        let room = self.remaining().min(max) / 8 * 8;
        let (text, trailing) = match ending {
            Ending::Tag(bits) => {
                let len = self.peek(0, bits).ok_or_else(|| self.truncated(bits as usize, place))?;
                self.skip(bits as usize, place)?;
                let len = usize::try_from(len).ok().and_then(|len| len.checked_mul(8));
                let len = len.filter(|len| len.saturating_add(bits as usize) <= max);
                (len.ok_or(Fault::bad_size(place))?, 0)
            }
            Ending::Terminator(terminator) => match search({ *self }.bits(room, place)?, terminator, charset)
            {
                Some(len) => (len.wrapping_mul(8), terminator.len().wrapping_mul(8)),
                None if room < max / 8 * 8 => return Err(self.truncated(room.saturating_add(8), place)),
                None if may_fill => (room, 0),
                None => return Err(UnpackError::new(place, Unpacking::Unterminated)),
            },
            Ending::Exact | Ending::Padded => (room, 0),
        };
        let text = self.bits(text, place)?;
        self.skip(trailing, place)?;
        Ok(Text::from_bits(text, charset))
    }
}

impl Writer<'_> {
    /// Text in a buffer of `bits`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(
        &mut self,
        text: Text<'_>,
        bits: usize,
        charset: Charset,
        ending: Ending,
        place: Place,
    ) -> Packed<()> {
        // The commonest cases are a plain copy.
        if matches!(ending, Ending::Exact) && text.charset() == charset {
            sized(text.bits().bit_len(), bits, place)?;
            return self.put(text.bits(), place);
        }
        if matches!(ending, Ending::Padded) && text.charset() == charset {
            let spare = fitted(bits.checked_sub(text.bits().bit_len()), place)?;
            self.put(text.bits(), place)?;
            return self.zeros(spare, place);
        }
        self.apart(|writer| writer.fitted_text(text, bits, charset, ending, place))
    }

    #[inline(never)]
    fn fitted_text(
        &mut self,
        text: Text<'_>,
        bits: usize,
        charset: Charset,
        ending: Ending,
        place: Place,
    ) -> Packed<()> {
        let used = delimited_bits(text, charset, ending, Some(bits));
        if let Ending::Exact = ending {
            sized(used, bits, place)?;
        }
        let spare = fitted(bits.checked_sub(used), place)?;
        self.delimited_text(text, charset, ending, bits, true, place)?;
        self.zeros(spare, place)
    }

    #[inline]
    pub fn delimited_text(
        &mut self,
        text: Text<'_>,
        charset: Charset,
        ending: Ending,
        max: usize,
        may_fill: bool,
        place: Place,
    ) -> Packed<()> {
        let bits = text_bits(text, charset);
        let total = delimited_bits(text, charset, ending, may_fill.then_some(max));
        fitted((total <= max).then_some(()), place)?;
        if let Ending::Tag(tag) = ending {
            let len = Some(bits as u64 / 8).filter(|&len| len <= mask(tag));
            self.put_number(fitted(len, place)?, tag, place)?;
        }
        let start = self.position();
        if text.charset() == charset {
            self.put(text.bits(), place)?;
        } else {
            self.transcoded(text, charset, place)?;
        }
        if let Ending::Terminator(terminator) = ending {
            if total > bits {
                self.put(terminator.into(), place)?;
            }
            // Text that holds its own terminator would be read back shorter.
            let written = self.covered(start..self.position(), usize::MAX, 0).before;
            fitted(
                search(written, terminator, charset).is_none_or(|end| end == bits / 8).then_some(()),
                place,
            )?;
        }
        Ok(())
    }

    fn transcoded(&mut self, text: Text<'_>, charset: Charset, place: Place) -> Packed<()> {
        if text.is_encoded_as(charset) {
            return self.put(text.bits(), place);
        }
        let mut result = Ok(());
        let encoded = text
            .transcode(charset, &mut |byte| result = result.and_then(|()| self.put_run(&[byte], 8, place)));
        fitted(encoded, place).and(result)
    }
}
