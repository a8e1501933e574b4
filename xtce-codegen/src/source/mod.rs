//! Files: finding them, decoding them and parsing them as XML.

mod bounds;
mod decode;
mod element;
mod include;
mod load;
mod mark;
mod required;

pub(crate) use element::{Attribute, Element};
pub(crate) use load::{Document, is_database_file, load};
pub(crate) use mark::{Flag, Mark, Marks};
