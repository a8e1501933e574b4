//! `serde` for fields that hold arrays of more than 32 elements. A generated field names its shape,
//! as in `#[serde(with = "As::<Each<Each<Same>>>")]` for an array of arrays.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{Error, SeqAccess, Visitor};
use serde::ser::SerializeTuple;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Element, List};

/// A value that handles itself.
pub enum Same {}
/// An array, a list or an `Option`, whose contents `A` handles.
pub struct Each<A>(PhantomData<A>);
pub struct As<A>(PhantomData<A>);

pub trait Save<T> {
    fn save<S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error>;
}

pub trait Load<'de, T> {
    fn load<D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error>;
}

impl<A> As<A> {
    pub fn serialize<T, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error>
    where
        A: Save<T>,
    {
        A::save(value, serializer)
    }

    pub fn deserialize<'de, T, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error>
    where
        A: Load<'de, T>,
    {
        A::load(deserializer)
    }
}

/// A value, or a reference to one, that `A` handles.
struct Via<A, T>(T, PhantomData<A>);

impl<A: Save<T>, T> Serialize for Via<A, &T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        A::save(self.0, serializer)
    }
}

impl<'de, A: Load<'de, T>, T> Deserialize<'de> for Via<A, T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        A::load(deserializer).map(|value| Self(value, PhantomData))
    }
}

impl<T: Serialize> Save<T> for Same {
    fn save<S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
        value.serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Load<'de, T> for Same {
    fn load<D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
        T::deserialize(deserializer)
    }
}

impl<A: Save<T>, T> Save<Option<T>> for Each<A> {
    fn save<S: Serializer>(value: &Option<T>, serializer: S) -> Result<S::Ok, S::Error> {
        value.as_ref().map(|value| Via::<A, _>(value, PhantomData)).serialize(serializer)
    }
}

impl<'de, A: Load<'de, T>, T> Load<'de, Option<T>> for Each<A> {
    fn load<D: Deserializer<'de>>(deserializer: D) -> Result<Option<T>, D::Error> {
        Ok(Option::<Via<A, T>>::deserialize(deserializer)?.map(|value| value.0))
    }
}

impl<'a, A: Save<T>, T: Element<Borrowing<'a> = T> + Clone, const N: usize> Save<List<'a, T, N>> for Each<A> {
    fn save<S: Serializer>(list: &List<'a, T, N>, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeSeq;
        let mut sequence = serializer.serialize_seq(Some(list.len()))?;
        list.iter()
            .try_for_each(|element| sequence.serialize_element(&Via::<A, _>(&element, PhantomData)))?;
        sequence.end()
    }
}

/// As a tuple, which is how `serde` writes shorter arrays.
impl<A: Save<T>, T, const N: usize> Save<[T; N]> for Each<A> {
    fn save<S: Serializer>(array: &[T; N], serializer: S) -> Result<S::Ok, S::Error> {
        let mut tuple = serializer.serialize_tuple(N)?;
        array.iter().try_for_each(|element| tuple.serialize_element(&Via::<A, _>(element, PhantomData)))?;
        tuple.end()
    }
}

impl<'de, A: Load<'de, T>, T: Copy, const N: usize> Load<'de, [T; N]> for Each<A> {
    fn load<D: Deserializer<'de>>(deserializer: D) -> Result<[T; N], D::Error> {
        deserializer.deserialize_tuple(N, Elements::<A, T, N>(PhantomData))
    }
}

struct Elements<A, T, const N: usize>(PhantomData<(A, T)>);

impl<'de, A: Load<'de, T>, T: Copy, const N: usize> Visitor<'de> for Elements<A, T, N> {
    type Value = [T; N];

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an array of length {N}")
    }

    fn visit_seq<S: SeqAccess<'de>>(self, mut sequence: S) -> Result<[T; N], S::Error> {
        super::try_from_fn(|index| match sequence.next_element::<Via<A, T>>()? {
            Some(element) => Ok(element.0),
            None => Err(S::Error::invalid_length(index, &self)),
        })
    }
}
