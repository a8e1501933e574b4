//! Where definitions stand in each format. A definition is read only if the build uses it.

use super::{Format, matches_any};

type Names = &'static [&'static str];

pub(super) const XTCE_TYPES: Names =
    &["*ParameterType", "*ArgumentType", "*AgumentType", "ArgumementArrayType"];

/// The kinds of definition that an element holds, if it is a set of them.
pub(super) fn definitions_in(format: Format, set: &str) -> Names {
    match (format, set) {
        (Format::Xtce, "ParameterTypeSet" | "ArgumentTypeSet") => XTCE_TYPES,
        (Format::Xtce, "ParameterSet") => &["Parameter", "ParameterRef"],
        (Format::Xtce, "ContainerSet" | "CommandContainerSet") => &["SequenceContainer", "CommandContainer"],
        (Format::Xtce, "MetaCommandSet") => &["MetaCommand", "MetaCommandRef", "BlockMetaCommand"],
        (Format::Xtce, "ArgumentList") => &["Argument"],
        (Format::Xtce, "AlgorithmSet") => &["*Algorithm"],
        (Format::Xtce, "StreamSet") => &["*Stream"],
        (Format::Xtce, "MessageSet") => &["Message"],
        (Format::Xtce, "ServiceSet") => &["Service"],
        (Format::Seds, "DataTypeSet") => &["*DataType"],
        (Format::Seds, "DeclaredInterfaceSet") => &["Interface"],
        (Format::Seds, "ComponentSet") => &["Component"],
        _ => &[],
    }
}

/// Whether an element is a set of definitions, or stands between such a set and the root.
pub(super) fn is_around_definitions(format: Format, name: &str) -> bool {
    let holders: Names = match format {
        Format::Xtce => &["SpaceSystem", "TelemetryMetaData", "CommandMetaData"],
        Format::Seds => &["DataSheet", "PackageFile", "DesignParameters", "Package"],
    };
    holders.contains(&name) || !definitions_in(format, name).is_empty()
}

/// Whether a definition has a set of this name of its own.
pub(super) fn is_set_in(format: Format, definition: &str, name: &str) -> bool {
    matches!(definition, "MetaCommand" | "Component") && !definitions_in(format, name).is_empty()
}

/// What is generated although nothing refers to it, each with the parents in which it is found.
const XTCE_UNREFERENCED: [(Names, Names); 9] = [
    (&["SpaceSystem", "TelemetryMetaData", "CommandMetaData", "ServiceSet"], &["SpaceSystem"]),
    (
        &["ContainerSet", "CommandContainerSet", "MetaCommandSet", "AlgorithmSet", "StreamSet", "MessageSet"],
        &["*MetaData"],
    ),
    (&["SequenceContainer", "CommandContainer"], &["*ContainerSet", "MetaCommand"]),
    (&["MetaCommand", "BlockMetaCommand"], &["MetaCommandSet"]),
    (&["MathAlgorithm"], &["AlgorithmSet"]),
    (&["Parameter"], &["ParameterSet"]),
    (&["ParameterProperties"], &["Parameter"]),
    (&["ValidityCondition"], &["ParameterProperties"]),
    (&["DefaultAlarm", "ContextAlarmList", "BinaryContextAlarmList", "ToString"], XTCE_TYPES),
];
const SEDS_UNREFERENCED: [(Names, Names); 4] = [
    (&["DataTypeSet", "DeclaredInterfaceSet", "ComponentSet"], &["Package", "Component"]),
    (&["ContainerDataType"], &["DataTypeSet"]),
    (&["Define"], &["Package", "DataTypeSet"]),
    (&["Component"], &["ComponentSet"]),
];

/// Whether an element stands where it is never found, and no dangling reference would show that.
pub(super) fn is_lost(format: Format, parent: &str, name: &str) -> bool {
    let rows: &[_] = match format {
        Format::Xtce => &XTCE_UNREFERENCED,
        Format::Seds => &SEDS_UNREFERENCED,
    };
    rows.iter().any(|(names, parents)| names.contains(&name) && !matches_any(parents, parent))
}

/// Whether two children say the same kind of thing about a type, so that one can replace the other.
pub(super) fn are_rivals(a: &str, b: &str) -> bool {
    const GROUPS: [Names; 4] = [
        &["*Encoding"],
        &["ValidRange", "ValidRangeSet"],
        &["DefaultCalibrator", "ContextCalibratorList"],
        &["SizeInBits", "Variable"],
    ];
    a == b || GROUPS.iter().any(|group| matches_any(group, a) && matches_any(group, b))
}
