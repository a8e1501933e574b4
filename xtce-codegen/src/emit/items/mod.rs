//! The types that are generated, and their methods.

mod accessor;
mod attributes;
mod enumeration;
mod family;
pub(super) mod globals;
mod metadata;
pub(super) mod record;
mod reflect;
