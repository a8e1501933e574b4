//! What `operations(true)` generates, with cases worked out from the schema's text.

// Each module is a file in `operations/`.
