//! Random layouts, the databases that describe them, and a reference codec for them.

pub(crate) mod family;
pub(crate) mod layout;
pub(crate) mod reference;
pub(crate) mod seds;
pub(crate) mod xtce;
