//! Bounds on input, far above real databases, that keep time, memory and stack finite.

pub(crate) const FILE_BYTES: u64 = 128 << 20;
pub(crate) const OPTIONS_FILE_BYTES: u64 = 1 << 20;
pub(crate) const XML_DEPTH: usize = 128;
/// Tags in a file, and attributes in a file.
pub(crate) const XML_ITEMS: usize = 4_000_000;
pub(crate) const XML_ATTRIBUTES_OF_ELEMENT: usize = 256;
/// What a file's entities may add to it.
pub(crate) const ENTITY_BYTES: usize = 16 << 20;
pub(crate) const INCLUDE_DEPTH: usize = 32;
pub(crate) const DEFINITION_DEPTH: usize = 64;
pub(crate) const EXPANDED_BYTES: usize = 64 << 10;
pub(crate) const INHERITANCE_DEPTH: usize = 64;
/// Containers, aggregates and array dimensions inside each other.
pub(crate) const TYPE_DEPTH: usize = 32;
/// Calibrators whose operands are calibrated in turn.
pub(crate) const CALIBRATOR_DEPTH: usize = 4;
pub(crate) const POLYNOMIAL_DEGREE: usize = 64;
/// The fixed part of a packet, and the elements of an array.
pub(crate) const PACKET_BYTES: u64 = 16 << 20;
/// Entries in one packet, counting those of bases and of includes that must be written out.
pub(crate) const PACKET_ENTRIES: usize = 200_000;
/// The same, over the whole database.
pub(crate) const TOTAL_ENTRIES: usize = 2_000_000;
/// Entries looked at, over the whole database, to find those that references mean.
pub(crate) const SEARCH_STEPS: usize = 100_000_000;
/// Members of one parameter that have an alarm or a format.
pub(crate) const WATCHED_MEMBERS: usize = 4096;
/// How far back a rule may read a parameter, and how many samples a change alarm may span.
pub(crate) const EARLIER_VALUES: usize = 32;
pub(crate) const PAST_SAMPLES: u32 = 1024;
pub(crate) const FORMULA_INPUTS: usize = xtce_runtime::__private::MOST_INPUTS;
pub(crate) const VERIFIERS: usize = xtce_runtime::__private::MOST_VERIFIERS;
