//! How packets travel: streams, segments, messages and services.

mod message;
mod stream;
