//! What `operations(true)` generates, with cases worked out from the schema's text.

// Each module is a file in `operations/`.
#[path = "operations/messages.rs"]
mod messages;
#[path = "operations/streams.rs"]
mod streams;
