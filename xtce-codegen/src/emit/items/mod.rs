//! The types that are generated, and their methods.

mod accessor;
mod attributes;
mod enumeration;
pub(super) mod family;
pub(super) mod globals;
mod metadata;
mod module_constant;
pub(super) mod record;
mod reflect;
mod segments;
mod time;
mod validate;
mod visit;
