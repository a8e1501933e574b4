//! What `operations(true)` generates, with cases worked out from the schema's text.

#[path = "operations/alarms.rs"]
mod alarms;
#[path = "operations/algorithms.rs"]
mod algorithms;
#[path = "operations/commands.rs"]
mod commands;
#[path = "operations/elements.rs"]
mod elements;
#[path = "operations/faults.rs"]
mod faults;
#[path = "operations/messages.rs"]
mod messages;
#[path = "operations/safety.rs"]
mod safety;
#[path = "operations/streams.rs"]
mod streams;
#[path = "operations/values.rs"]
mod values;
