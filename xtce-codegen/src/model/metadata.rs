//! What a database says about an item that moves no bit: aliases, rates and ancillary data.

#[derive(Clone)]
pub(crate) struct Metadata {
    pub(crate) qualified: String,
    pub(crate) kind: ItemKind,
    /// Each with its name space first.
    pub(crate) aliases: Vec<(String, String)>,
    pub(crate) ancillary_data: Vec<AncillaryData>,
    pub(crate) rates: Vec<Rate>,
}

/// As the runtime's. Items of different kinds may share a qualified name.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ItemKind {
    Container,
    Command,
    Parameter,
    Argument,
    Member,
    Type,
    SpaceSystem,
    Algorithm,
    Stream,
    Message,
    Service,
}

#[derive(Clone)]
pub(crate) struct AncillaryData {
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) mime_type: String,
    pub(crate) href: Option<String>,
}

#[derive(Clone)]
pub(crate) struct Rate {
    /// A qualified name; none for the default.
    pub(crate) stream: Option<String>,
    pub(crate) is_per_second: bool,
    pub(crate) minimum: Option<f64>,
    pub(crate) maximum: Option<f64>,
}

/// The index of an item in a list that is sorted by name and kind.
pub(crate) fn position(all: &[Metadata], qualified: &str, kind: ItemKind) -> Option<usize> {
    all.binary_search_by(|item| (item.qualified.as_str(), item.kind).cmp(&(qualified, kind))).ok()
}
