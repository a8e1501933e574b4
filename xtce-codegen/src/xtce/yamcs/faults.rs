//! Warns of the elements that Yamcs 5.12 ignores or gets wrong. The dialect still reads them as XTCE says.

use crate::diagnostic::{Code, Faults};
use crate::model::literal::number;
use crate::source::{Element, Flag};

const NOT_COPIED: &str = "the generated code follows XTCE here, so the two ends would disagree";

/// What an element is part of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Telemetry,
    Command,
}

pub(super) fn warn(roots: &[&Element], faults: &mut Faults) {
    let mut pending: Vec<_> = roots.iter().map(|&root| (root, Side::Telemetry)).collect();
    while let Some((parent, side)) = pending.pop() {
        // Only what the build uses has been read.
        for element in parent.children.iter().rev().filter(|child| child.mark.has(Flag::Read)) {
            let side = match element.name.as_str() {
                "ArgumentTypeSet" | "CommandContainer" => Side::Command,
                _ => side,
            };
            if let Some(fault) = encoding_fault(element, side)
                .map(str::to_owned)
                .or_else(|| entry_fault(parent, element, side))
            {
                faults.warning(Code::Dialect, element.span, format!("Yamcs 5.12 {fault}")).help(NOT_COPIED);
            }
            pending.push((element, side));
        }
    }
}

fn encoding_fault(element: &Element, side: Side) -> Option<&'static str> {
    let stated = |name| element.peek_attribute(name).map(|attribute| attribute.text());
    let number = |name| stated(name).and_then(number::integer);
    let is_little_endian = stated("byteOrder") == Some("leastSignificantByteFirst");
    Some(match (element.name.as_str(), stated("encoding").unwrap_or_default(), side) {
        ("IntegerDataEncoding", "signMagnitude", Side::Command) => {
            "packs negative sign-magnitude values wrongly"
        }
        ("IntegerDataEncoding", "signMagnitude", _) if number("sizeInBits") > Some(32) => {
            "reads negative sign-magnitude values of more than 32 bits wrongly"
        }
        ("IntegerDataEncoding", "onesComplement" | "onesCompliment", Side::Command) => {
            "cannot pack ones' complement"
        }
        ("FloatDataEncoding", "MILSTD_1750A", Side::Telemetry) if number("sizeInBits") == Some(48) => {
            "reads 64 bits for a 1750A float of 48"
        }
        ("FloatDataEncoding", ..) if matches!(number("sizeInBits"), Some(16 | 80 | 128)) => {
            "has IEEE floats of 32 and 64 bits only"
        }
        ("StringDataEncoding", "UTF-16" | "UTF-32", _) if is_little_endian => {
            "ignores the `byteOrder` of a string"
        }
        ("DefaultDataEncoding", ..) if is_little_endian => "ignores `DefaultDataEncoding`",
        ("ByteOrderList", ..) if !is_big_endian(element) => "ignores `ByteOrderList`",
        ("SplineCalibrator" | "SplinePoint", ..) if number("order").is_some_and(|order| order != 1) => {
            "ignores the `order` of a spline, and joins its points with straight lines"
        }
        ("ErrorDetectCorrect", ..) => {
            "ignores `ErrorDetectCorrect`, so a processor on its link must do that work"
        }
        _ => return None,
    })
}

fn is_big_endian(list: &Element) -> bool {
    let significance = |byte: &Element| number::integer(byte.peek_attribute("byteSignificance")?.text());
    list.children.iter().map(significance).is_sorted_by(|a, b| a > b)
}

fn entry_fault(parent: &Element, element: &Element, side: Side) -> Option<String> {
    let name = element.name.as_str();
    let fixed = |element: &Element| number::integer(element.peek_child("FixedValue")?.peek_text());
    let is_ignored_in_commands = match name {
        "RepeatEntry" => element.peek_child("Count").and_then(fixed) != Some(1),
        "BinaryEncoding" => element.peek_child("SizeInBits").is_some_and(|size| fixed(size) != Some(-1)),
        "IncludeCondition" | "ContainerRefEntry" | "ArrayArgumentRefEntry" | "IndirectParameterRefEntry" => {
            true
        }
        _ => false,
    };
    Some(match (parent.name.as_str(), name) {
        _ if side == Side::Command && is_ignored_in_commands => format!("ignores `{name}` in a command"),
        ("RepeatEntry", "Offset") if fixed(element) != Some(0) => {
            "ignores the `Offset` of a `RepeatEntry`".into()
        }
        ("LocationInContainerInBits", "DynamicValue" | "DiscreteLookupList") => {
            format!("takes a location that is a `{name}` to be zero")
        }
        ("EntryList", "ParameterSegmentRefEntry" | "ContainerSegmentRefEntry" | "StreamSegmentEntry") => {
            format!("ignores `{name}`")
        }
        _ => return None,
    })
}
