//! The one table of what may stay unread, and where.

use std::collections::HashMap;

use super::places::XTCE_TYPES;
use super::{Format, matches_any};
use crate::diagnostic::nearest;
use crate::model::literal::number;
use crate::options::Options;
use crate::source::{Attribute, Element};

type Names = &'static [&'static str];

/// The parents, the parts that are harmless in them, and when. An attribute's name starts in lower case, and
/// a `*` stands for any start of a parent's name.
struct Row(Names, Names, When);

enum When {
    Always,
    /// The option that would read it is off.
    Off(fn(&Options) -> bool),
    /// The attribute has one of these values, which say what is done anyway.
    Is(Names),
    /// This holds for the parent.
    Parent(fn(&Element) -> bool),
}

use When::{Always, Is, Off, Parent};

const ANYWHERE: Names = &["*"];
/// Stands for an element's own text.
const TEXT: &str = "#text";
const OPERATIONS: When = Off(|options| options.operations);
const COMPONENTS: When = Off(|options| options.components);

const DESCRIPTIONS: Row = Row(ANYWHERE, &["shortDescription", "ShortDescription", "LongDescription"], Always);

const COMMAND_RULES: Names = &[
    "TransmissionConstraintList",
    "DefaultSignificance",
    "ContextSignificanceList",
    "Interlock",
    "VerifierSet",
    "Verifiers",
    "ParameterToSetList",
    "ParametersToSuspendAlarmsOnSet",
    "ParametersToSuspendAlarmsOnList",
];

const XTCE: &[Row] = &[
    // What only describes.
    DESCRIPTIONS,
    Row(ANYWHERE, &["AliasSet", "AncillaryDataSet"], Always),
    Row(&["AliasSet"], &["Alias"], Always),
    Row(&["Alias"], &["alias", "nameSpace"], Always),
    Row(&["AncillaryDataSet"], &["AncillaryData"], Always),
    Row(&["AncillaryData"], &["name", "mimeType", "href", TEXT], Always),
    Row(&["SpaceSystem"], &["Header", "operationalStatus", "systemType", "assetType"], Always),
    Row(
        &[
            "*Calibrator",
            "*Alarm",
            "*AlarmRanges",
            "AlarmMultiRanges",
            "*Verifier",
            "*Algorithm",
            "*Trigger",
            "TriggerSet",
            "MessageSet",
            "MathOperation",
            "Derivation",
            "StartCheck",
            "StopTime",
        ],
        &["name"],
        Always,
    ),
    Row(XTCE_TYPES, &["UnitSet"], Always),
    Row(&["Unit"], &["description", "form", "factor", "power", TEXT], Always),
    Row(&["UnitSet"], &["Unit"], Always),
    // What a ground system does with a value, which is no matter for a packet.
    Row(&["ParameterProperties"], &["readOnly", "persistence", "dataSource", "PhysicalAddressSet"], Always),
    Row(&["Member"], &["ParameterProperties"], Always),
    Row(&["*ArgumentType", "*AgumentType"], &["ToString"], Always),
    Row(&["ParameterProperties", "MetaCommand"], &["SystemName"], Always),
    Row(&["ParameterProperties", "*Entry"], &["TimeAssociation"], Always),
    Row(&["Defaults"], &["ParameterTimeAssociation"], Always),
    Row(&["*DataEncoding"], &["changeThreshold"], Always),
    Row(&["OffsetFrom"], &["instance", "useCalibratedValue"], Always),
    Row(&["*Container"], &["DefaultRateInStream", "RateInStreamSet"], Always),
    // How a ground system holds a value. The encoding alone decides the bits.
    Row(XTCE_TYPES, &["signed"], Always),
    Row(XTCE_TYPES, &["sizeInBits"], Parent(leaves_no_doubt_of_size)),
    Row(&["StringParameterType", "StringArgumentType"], &["characterWidth"], Always),
    // What follows from the rest.
    Row(&["ArrayParameterType", "ArrayArgumentType", "ArgumementArrayType"], &["numberOfDimensions"], Always),
    Row(&["ArrayParameterRefEntry", "ArrayArgumentRefEntry"], &["lastEntryForThisArrayInstance"], Always),
    Row(XTCE_TYPES, &["validRangeAppliesToCalibrated"], Parent(has_no_range)),
    Row(&["Checksum"], &["hashSizeInBits"], Always),
    Row(&["*Encoding"], &["byteOrder"], Is(&["mostSignificantByteFirst"])),
    Row(&["*Encoding"], &["bitOrder"], Is(&["mostSignificantBitFirst"])),
    // Defaults that no encoding falls back on.
    Row(&["SpaceSystem"], &["Defaults"], Parent(|system| has_just_one(system, "Defaults"))),
    Row(
        &["Defaults"],
        &["DefaultDataEncoding"],
        Parent(|defaults| has_just_one(defaults, "DefaultDataEncoding")),
    ),
    Row(&["DefaultDataEncoding"], &["byteOrder", "bitOrder", "ByteOrderList"], Always),
    // The user's function stands for a custom algorithm.
    Row(
        &["*Algorithm", "StartCheck", "StopTime", "CustomAlarm"],
        &["AlgorithmText", "ExternalAlgorithmSet", "thread"],
        Always,
    ),
    Row(
        &["*TransformAlgorithm", "InputAlgorithm", "EncodingAlgorithm", "DecodingAlgorithm"],
        &["InputSet", "OutputSet"],
        Always,
    ),
    Row(&["InputSet"], &["Constant"], Always),
    Row(&["*InstanceRef"], &["inputName"], Always),
    Row(&["TriggerSet"], &["triggerName"], Always),
    Row(&["AlgorithmText"], &["language"], Always),
    // What `operations` reads.
    Row(&["*MetaData"], &["AlgorithmSet"], OPERATIONS),
    Row(XTCE_TYPES, &["DefaultAlarm", "ContextAlarmList", "BinaryContextAlarmList", "ToString"], OPERATIONS),
    Row(&["ParameterProperties"], &["ValidityCondition"], OPERATIONS),
    Row(&["MetaCommand"], COMMAND_RULES, OPERATIONS),
    // The commands that would inherit them may be unselected.
    Row(&["MetaCommand"], COMMAND_RULES, Parent(is_abstract)),
];

const SEDS: &[Row] = &[
    DESCRIPTIONS,
    // The terms of the standard's ontologies, which say what a value means.
    Row(
        ANYWHERE,
        &[
            "Semantics",
            "chirality",
            "coordinateType",
            "differenceConvention",
            "enumeration",
            "foreignKeyTo",
            "healthStatus",
            "interpretation",
            "memberOf",
            "operatingMode",
            "purpose",
            "quantityKind",
            "referenceFrame",
            "relationToTimestamp",
            "spWLogicalAddressRange",
            "spWProtocolId",
            "spWRMAPAddressRange",
            "spWReceiveRate",
            "spWTransmitRate",
            "spaceWireLinkEnablement",
            "spaceWireRMAPWriteSupport",
            "starTrackerOperatingMode",
            "statusConvention",
            "subject",
            "tecOperatingMode",
            "toCoordinateType",
            "toFrame",
            "transformationType",
        ],
        Always,
    ),
    Row(&["*DataType", "*Entry", "*Value", "Define", "Parameter", "Argument", "Variable"], &["unit"], Always),
    Row(&["PaddingEntry", "Transition"], &["name"], Always),
    Row(&["Interface"], &["level"], Always),
    Row(&["*Encoding"], &["byteOrder"], Is(&["bigEndian"])),
    // What `components` reads.
    Row(&["Package", "Component"], &["DeclaredInterfaceSet"], COMPONENTS),
];

/// A type's own `sizeInBits` is suspect only beside an encoding that falls back on another size.
fn leaves_no_doubt_of_size(ty: &Element) -> bool {
    let defaults = [("IntegerDataEncoding", "8"), ("FloatDataEncoding", "32")];
    let own = ty.peek_attribute("sizeInBits").map(Attribute::text);
    ty.peek_attribute("baseType").is_some()
        || defaults.into_iter().all(|(name, default)| {
            let encoding = ty.peek_child(name);
            own == Some(default)
                || encoding.is_none_or(|encoding| encoding.peek_attribute("sizeInBits").is_some())
        })
}

fn is_abstract(command: &Element) -> bool {
    command.peek_attribute("abstract").and_then(|flag| number::boolean(flag.text())) == Some(true)
}

fn has_just_one(parent: &Element, name: &str) -> bool {
    parent.children.iter().filter(|child| child.name == name).nth(1).is_none()
}

fn has_no_range(ty: &Element) -> bool {
    ty.peek_child("ValidRange").or(ty.peek_child("ValidRangeSet")).is_none()
}

#[derive(Clone, Copy)]
pub(super) enum Part<'p> {
    Child(&'p Element),
    Attribute(&'p Attribute),
    Text,
}

/// The rows that apply to one build, by the names of their parts.
pub(super) struct Harmless {
    by_name: HashMap<&'static str, Vec<&'static Row>>,
    /// Those of the options that are off.
    switched_off: Vec<&'static Row>,
}

impl Harmless {
    pub(super) fn new(format: Format, options: &Options) -> Self {
        let table = match format {
            Format::Xtce => XTCE,
            Format::Seds => SEDS,
        };
        let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
        let mut switched_off = Vec::new();
        for row in table.iter().filter(|Row(_, _, when)| !matches!(when, Off(is_on) if is_on(options))) {
            let Row(_, names, when) = row;
            if let Off(_) = when {
                switched_off.push(row);
            }
            for &name in *names {
                by_name.entry(name).or_default().push(row);
            }
        }
        Self { by_name, switched_off }
    }

    pub(super) fn covers(&self, parent: &Element, part: Part<'_>) -> bool {
        let name = match part {
            Part::Child(child) if is_empty_list(child) => return true,
            Part::Child(child) => &child.name,
            Part::Attribute(attribute) => self.in_table_case(&attribute.name),
            Part::Text => TEXT,
        };
        let applies = |Row(parents, _, when): &&Row| {
            matches_any(parents, &parent.name)
                && match when {
                    Always | Off(_) => true,
                    Is(values) => {
                        matches!(part, Part::Attribute(attribute) if values.contains(&attribute.text()))
                    }
                    Parent(holds) => holds(parent),
                }
        };
        self.by_name.get(name).is_some_and(|rows| rows.iter().any(applies))
    }

    /// Whether a name looks like a slip for one that this build would not read anyway.
    pub(super) fn covers_misspelt(&self, parent: &Element, name: &str) -> bool {
        let rows = self.switched_off.iter().filter(|Row(parents, ..)| matches_any(parents, &parent.name));
        nearest(name, rows.flat_map(|Row(_, names, _)| names.iter().copied())).is_some()
    }

    /// Whether the table goes on into a harmless element. If not, the element is harmless as a whole.
    pub(super) fn lists_parts_of(&self, name: &str) -> bool {
        [
            "AliasSet",
            "Alias",
            "AncillaryDataSet",
            "AncillaryData",
            "UnitSet",
            "Unit",
            "Defaults",
            "DefaultDataEncoding",
            "ParameterProperties",
        ]
        .contains(&name)
    }

    /// An attribute's name matches in any case.
    fn in_table_case<'n>(&self, name: &'n str) -> &'n str {
        if name.starts_with(char::is_lowercase) && self.by_name.contains_key(name) {
            return name;
        }
        let mut attributes = self.by_name.keys().filter(|known| known.starts_with(char::is_lowercase));
        attributes.find(|known| known.eq_ignore_ascii_case(name)).map_or("", |known| known)
    }
}

fn is_empty_list(element: &Element) -> bool {
    matches_any(&["*List", "*Set"], &element.name)
        && element.children.is_empty()
        && element.attributes.is_empty()
        && element.peek_text().is_empty()
}
