//! What a database says about an item that moves no bit. It is part of `reflect`.

/// The items of a database that have [`Metadata`]. Generated code names it `METADATA`.
#[derive(Debug, Clone, Copy)]
pub struct MetadataTable(&'static [Metadata]);

impl MetadataTable {
    #[doc(hidden)]
    #[must_use]
    pub const fn new(sorted: &'static [Metadata]) -> Self {
        Self(sorted)
    }

    /// Every item, in the order of their qualified names.
    #[must_use]
    pub const fn items(&self) -> &'static [Metadata] {
        self.0
    }

    /// The metadata of an item, if it has any.
    #[must_use]
    pub fn find(&self, qualified_name: &str, kind: ItemKind) -> Option<&'static Metadata> {
        let first = self.0.partition_point(|item| item.qualified_name < qualified_name);
        let named = self.0.get(first..)?.iter().take_while(|item| item.qualified_name == qualified_name);
        named.into_iter().find(|item| item.kind == kind)
    }

    /// The items that have an alias. XTCE does not forbid several.
    pub fn with_alias<'a>(
        &self,
        name_space: &'a str,
        name: &'a str,
    ) -> impl Iterator<Item = &'static Metadata> + use<'a> {
        let is_wanted = move |alias: &Alias| alias.name_space == name_space && alias.name == name;
        self.0.iter().filter(move |item| item.aliases.iter().any(is_wanted))
    }
}

/// Declares plain data, with the constructor that only generated code calls.
macro_rules! generated_data {
    ($($(#[$attribute:meta])* struct $name:ident { $($(#[$doc:meta])* $field:ident: $ty:ty,)* })*) => {$(
        $(#[$attribute])*
        #[derive(Debug, Clone, Copy, PartialEq)]
        #[non_exhaustive]
        pub struct $name { $($(#[$doc])* pub $field: $ty,)* }

        impl $name {
            #[doc(hidden)]
            #[must_use]
            pub const fn new($($field: $ty),*) -> Self {
                Self { $($field),* }
            }
        }
    )*};
}

generated_data! {
    /// The aliases, ancillary data and rates of one item, each in the database's order.
    struct Metadata {
        /// The item's qualified name. That of an argument or member is its owner's, a slash and its own.
        qualified_name: &'static str,
        /// What the item is. Items of different kinds may share a name.
        kind: ItemKind,
        /// Its other names.
        aliases: &'static [Alias],
        /// What else the database attaches to it.
        ancillary_data: &'static [AncillaryData],
        /// How often a container is expected.
        rates: &'static [Rate],
    }

    /// Another name of an item.
    #[derive(Eq, Hash)]
    struct Alias {
        /// Whose name it is.
        name_space: &'static str,
        /// The name.
        name: &'static str,
    }

    /// Data that a database attaches to an item, for its own purposes.
    #[derive(Eq, Hash)]
    struct AncillaryData {
        /// What it is.
        name: &'static str,
        /// The data, without white space at its ends.
        text: &'static str,
        /// The format of the data.
        mime_type: &'static str,
        /// Where the data is, if it is elsewhere.
        href: Option<&'static str>,
    }

    /// How often a container is expected in a stream.
    struct Rate {
        /// The stream's qualified name; none for the default rate.
        stream: Option<&'static str>,
        /// What the limits count in.
        basis: RateBasis,
        /// The least rate.
        minimum: Option<f64>,
        /// The greatest rate.
        maximum: Option<f64>,
    }
}

impl Metadata {
    /// The item's name in a name space.
    #[must_use]
    pub fn alias(&self, name_space: &str) -> Option<&'static str> {
        self.aliases.iter().find(|alias| alias.name_space == name_space).map(|alias| alias.name)
    }

    /// The rate in the stream of this qualified name; failing that, the default rate.
    #[must_use]
    pub fn rate_in(&self, stream: &str) -> Option<&'static Rate> {
        let rate = |stream| self.rates.iter().find(|rate| rate.stream == stream);
        rate(Some(stream)).or_else(|| rate(None))
    }
}

/// What an item of a database is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ItemKind {
    /// A telemetry container.
    Container,
    /// A command with its own container, or a command container that stands alone.
    Command,
    /// A parameter.
    Parameter,
    /// An argument of a command.
    Argument,
    /// A member of an aggregate type.
    Member,
    /// A parameter type or an argument type.
    Type,
    /// A space system.
    SpaceSystem,
    /// An algorithm.
    Algorithm,
    /// A stream.
    Stream,
    /// A message.
    Message,
    /// A service.
    Service,
}

/// What a [`Rate`] counts in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RateBasis {
    /// Times a second.
    PerSecond,
    /// Times for each update of the container.
    PerContainerUpdate,
}
