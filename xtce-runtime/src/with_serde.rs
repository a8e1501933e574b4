//! `serde` for the types that appear in generated fields and errors.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{Error, SeqAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::__private::serial::{Each, Same, Save};
use crate::text::{Encoding, TextError};
use crate::{Bits, Computed, Element, FixedText, List, PackError, Text, UnpackError, ValidationError};

impl<'a, T: Element<Borrowing<'a> = T> + Clone + Serialize, const N: usize> Serialize for List<'a, T, N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Each::<Same>::save(self, serializer)
    }
}

/// The value that was received, or none.
impl<T: Copy + Serialize> Serialize for Computed<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.received().serialize(serializer)
    }
}

/// The value is read and dropped, since `pack` computes it.
impl<'de, T: Copy + Deserialize<'de>> Deserialize<'de> for Computed<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Option::<T>::deserialize(deserializer).map(|_| Self::new())
    }
}

/// Bits as whole bytes.
struct Bytes<'a>(Bits<'a>);

impl Serialize for Bytes<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.as_bytes() {
            Some(bytes) => serializer.serialize_bytes(bytes),
            None => serializer.collect_seq(self.0.bytes()),
        }
    }
}

/// A struct of `bit_len` and `bytes`.
impl Serialize for Bits<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Bits", 2)?;
        fields.serialize_field("bit_len", &self.bit_len())?;
        fields.serialize_field("bytes", &Bytes(*self))?;
        fields.end()
    }
}

/// A string in a format for people, if the text is valid. Otherwise the encoded bytes, so that none is lost.
impl Serialize for Text<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut chars = self.chars();
        if serializer.is_human_readable() && core::iter::from_fn(|| chars.decode()).all(|c| c.is_some()) {
            return serializer.collect_str(self);
        }
        Bytes(self.bits()).serialize(serializer)
    }
}

/// As [`Text`].
impl<const N: usize, C: Encoding> Serialize for FixedText<N, C> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.as_text().serialize(serializer)
    }
}

/// From a string, or from encoded bytes.
impl<'de, const N: usize, C: Encoding> Deserialize<'de> for FixedText<N, C> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(TextVisitor(PhantomData))
        } else {
            deserializer.deserialize_bytes(TextVisitor(PhantomData))
        }
    }
}

struct TextVisitor<const N: usize, C>(PhantomData<C>);

impl<'de, const N: usize, C: Encoding> Visitor<'de> for TextVisitor<N, C> {
    type Value = FixedText<N, C>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "text of up to {N} bytes")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Self::Value, E> {
        FixedText::new(text).map_err(E::custom)
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<Self::Value, E> {
        FixedText::from_bytes(bytes).map_err(E::custom)
    }

    fn visit_seq<S: SeqAccess<'de>>(self, mut sequence: S) -> Result<Self::Value, S::Error> {
        let (mut bytes, mut len) = ([0; N], 0);
        while let Some(byte) = sequence.next_element()? {
            *bytes.get_mut(len).ok_or_else(|| S::Error::custom(TextError::TooLong))? = byte;
            len = len.wrapping_add(1);
        }
        Ok(FixedText::from_buffer(bytes, len))
    }
}

macro_rules! errors {
    ($($name:ident)*) => {$(
        /// A struct of `container`, `field` and `kind`.
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let mut fields = serializer.serialize_struct(stringify!($name), 3)?;
                fields.serialize_field("container", self.container())?;
                fields.serialize_field("field", &self.field())?;
                fields.serialize_field("kind", &self.kind())?;
                fields.end()
            }
        }
    )*};
}
errors!(PackError UnpackError ValidationError);
