//! Looking at packets without knowing their types. The generator emits this on request.

use core::fmt;

pub use crate::metadata::{Alias, AncillaryData, ItemKind, Metadata, MetadataTable, Rate, RateBasis};
use crate::text::pad;
use crate::{Bits, Pack, Text, UnpackError, ValidationError};

/// A packet whose entries can be listed. Only generated code implements it, and it may gain
/// required methods in any release.
pub trait Reflect {
    /// The container's qualified name in the database.
    fn qualified_name(&self) -> &'static str;

    /// Calls `visit` with each entry in the database's order, pinned and computed ones too.
    fn for_each_entry(&self, visit: &mut dyn FnMut(&Entry<'_>)) {
        self.walk(&Name::ROOT, visit);
    }

    /// Checks ranges and labels.
    ///
    /// # Errors
    /// Names the first field whose value the database does not allow.
    fn validate(&self) -> Result<(), ValidationError>;

    /// The packet as something to pack, unless it can only be unpacked.
    fn as_pack(&self) -> Option<&dyn Pack>;

    #[doc(hidden)]
    fn walk(&self, name: &Name<'_>, visit: &mut dyn FnMut(&Entry<'_>));

    #[cfg(feature = "operations")]
    #[doc(hidden)]
    fn any_samples(&self, _: &dyn core::any::Any, _: &Name<'_>, _: &mut crate::__private::ops::Samples<'_>) {}
}

/// One value of a packet.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Entry<'a> {
    /// Its name in the database, such as `Attitude.q1` or `Samples[3]`.
    pub name: Name<'a>,
    /// The value on the wire. A computed field has none until the packet has been unpacked.
    pub raw: Option<Value<'a>>,
    /// The calibrated number, the label, the truth value or the text, where there is one.
    pub value: Option<Value<'a>>,
    /// The unit of the engineering value.
    pub unit: Option<&'static str>,
}

impl Entry<'_> {
    /// The aliases and ancillary data of the innermost member, parameter or argument in its name
    /// that has any. Only code generated with `operations` carries them.
    #[must_use]
    pub const fn metadata(&self) -> Option<&'static Metadata> {
        self.name.metadata
    }
}

/// A raw or an engineering value.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// An integer of any width and sign.
    Integer(i128),
    /// A 32-bit float.
    F32(f32),
    /// Any other float.
    F64(f64),
    /// A truth value.
    Bool(bool),
    /// A label of an enumeration.
    Label(&'static str),
    /// Text.
    Text(Text<'a>),
    /// Binary data.
    Binary(Bits<'a>),
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => value.fmt(f),
            Self::F32(value) => fmt::Debug::fmt(value, f),
            Self::F64(value) => fmt::Debug::fmt(value, f),
            Self::Bool(value) => value.fmt(f),
            Self::Label(label) => label.fmt(f),
            Self::Text(text) => text.fmt(f),
            Self::Binary(bits) => pad(f, &|out| write!(out, "{bits:x}")),
        }
    }
}

/// The name of an [`Entry`], put together only when it is displayed.
#[derive(Debug, Clone, Copy)]
pub struct Name<'a> {
    parent: Option<&'a Name<'a>>,
    part: Part,
    metadata: Option<&'static Metadata>,
}

#[derive(Debug, Clone, Copy)]
enum Part {
    Root,
    Field(&'static str),
    Numbered(&'static str, usize),
    Index(usize),
}

impl Name<'_> {
    pub(crate) const ROOT: Self = Self { parent: None, part: Part::Root, metadata: None };

    #[doc(hidden)]
    pub fn field(&self, name: &'static str) -> Name<'_> {
        Name { parent: Some(self), part: Part::Field(name), metadata: self.metadata }
    }

    #[doc(hidden)]
    pub fn numbered(&self, prefix: &'static str, number: usize) -> Name<'_> {
        Name { parent: Some(self), part: Part::Numbered(prefix, number), metadata: self.metadata }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn about(self, table: &MetadataTable, index: usize) -> Self {
        Self { metadata: table.items().get(index), ..self }
    }

    /// The number that ends a name from `numbered`.
    #[doc(hidden)]
    pub fn number(&self) -> Option<usize> {
        if let Part::Numbered(_, number) = self.part { Some(number) } else { None }
    }

    /// Whether these are the last indices in the name, the outermost first.
    #[doc(hidden)]
    pub fn has_indices(&self, indices: &[usize]) -> bool {
        let names = core::iter::successors(Some(self), |name| name.parent);
        let mut own =
            names.filter_map(|name| if let Part::Index(index) = name.part { Some(index) } else { None });
        indices.iter().rev().all(|&index| own.next() == Some(index))
    }

    #[doc(hidden)]
    pub fn index(&self, index: usize) -> Name<'_> {
        Name { parent: Some(self), part: Part::Index(index), metadata: self.metadata }
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &|out| self.write(out))
    }
}

impl Name<'_> {
    fn write(&self, f: &mut dyn fmt::Write) -> fmt::Result {
        if let Some(parent) = self.parent.filter(|parent| parent.parent.is_some()) {
            parent.write(f)?;
            if !matches!(self.part, Part::Index(_)) {
                f.write_str(".")?;
            }
        }
        match self.part {
            Part::Root => Ok(()),
            Part::Field(name) => f.write_str(name),
            Part::Numbered(prefix, number) => write!(f, "{prefix}{number}"),
            Part::Index(index) => write!(f, "[{index}]"),
        }
    }
}

/// What a [`Container`] is in its database.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ContainerKind {
    /// A container that has no base, and that no other includes.
    Root,
    /// Any other container.
    Container,
    /// A command.
    Command,
}

type Unpacker = fn(&[u8], bool, &mut dyn FnMut(&Packet<'_>)) -> Result<(), UnpackError>;

/// A container or command, to unpack by name. Generated code lists them all in `CONTAINERS`.
#[derive(Debug, Clone, Copy)]
pub struct Container {
    name: &'static str,
    kind: ContainerKind,
    unpack: Unpacker,
}

/// A packet that a [`Container`] has unpacked.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Packet<'a> {
    /// The most derived container that matches.
    pub value: &'a dyn Reflect,
    /// The bytes after it.
    pub rest: &'a [u8],
    /// The length or check that [`Container::unpack_lenient`] read past.
    pub failed_check: Option<UnpackError>,
}

impl fmt::Debug for Packet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Packet");
        fields.field("value", &self.value.qualified_name()).field("rest", &self.rest);
        fields.field("failed_check", &self.failed_check).finish()
    }
}

impl Container {
    #[doc(hidden)]
    pub const fn new(name: &'static str, kind: ContainerKind, unpack: Unpacker) -> Self {
        Self { name, kind, unpack }
    }

    /// The qualified name in the database.
    #[must_use]
    pub const fn qualified_name(&self) -> &'static str {
        self.name
    }

    /// What it is in the database.
    #[must_use]
    pub const fn kind(&self) -> ContainerKind {
        self.kind
    }

    /// Unpacks the packet at the front of `bytes` as this container or a descendant, and lends it to `inspect`.
    ///
    /// # Errors
    /// As [`Unpack::unpack_prefix`](crate::Unpack::unpack_prefix).
    pub fn unpack_prefix(
        &self,
        bytes: &[u8],
        inspect: &mut dyn FnMut(&Packet<'_>),
    ) -> Result<(), UnpackError> {
        (self.unpack)(bytes, false, inspect)
    }

    /// The same, even if a length or check is wrong.
    ///
    /// # Errors
    /// As [`Unpack::unpack_lenient`](crate::Unpack::unpack_lenient).
    pub fn unpack_lenient(
        &self,
        bytes: &[u8],
        inspect: &mut dyn FnMut(&Packet<'_>),
    ) -> Result<(), UnpackError> {
        (self.unpack)(bytes, true, inspect)
    }
}
