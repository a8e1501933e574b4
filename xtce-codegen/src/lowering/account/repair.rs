//! Puts a misplaced part where it belongs, if there is only one such place.

use std::mem;

use super::places::XTCE_TYPES;
use super::{Format, matches_any};
use crate::diagnostic::{Code, Faults, Span};
use crate::source::{Element, Flag};

type Names = &'static [&'static str];

enum Repair {
    /// These children lack the element of this name around them.
    Wrap(Names, &'static str),
    /// These children or attributes stand beside the one child that they belong in.
    MoveInto(Names, Names),
}

const ENCODINGS: Names = &["*DataEncoding"];
const CONTAINERS: Names = &["SequenceContainer", "CommandContainer"];
const OF_ENCODING: Names = &["ByteOrderList", "ErrorDetectCorrect", "byteOrder", "bitOrder", "encoding"];
const CALIBRATORS: Names = &["PolynomialCalibrator", "SplineCalibrator", "MathOperationCalibrator"];

fn repairs_in(format: Format, name: &str) -> &'static [Repair] {
    use Repair::{MoveInto, Wrap};
    match (format, name) {
        (Format::Xtce, "SpaceSystem") => {
            &[Wrap(&["ContainerSet"], "TelemetryMetaData"), Wrap(&["MetaCommandSet"], "CommandMetaData")]
        }
        (Format::Xtce, "TelemetryMetaData") => &[Wrap(&["SequenceContainer"], "ContainerSet")],
        (Format::Xtce, "CommandMetaData") => &[Wrap(&["MetaCommand"], "MetaCommandSet")],
        (Format::Xtce, "Parameter") => &[Wrap(&["Alias"], "AliasSet")],
        (Format::Xtce, "MetaCommand") => &[
            Wrap(&["Argument"], "ArgumentList"),
            MoveInto(&["ArgumentAssignmentList"], &["BaseMetaCommand"]),
        ],
        (Format::Xtce, _) if CONTAINERS.contains(&name) => &[
            Wrap(&["*RefEntry", "FixedValueEntry", "StreamSegmentEntry"], "EntryList"),
            MoveInto(&["RestrictionCriteria"], &["BaseContainer"]),
        ],
        (Format::Xtce, "AggregateParameterType" | "AggregateArgumentType") => {
            &[Wrap(&["Member"], "MemberList")]
        }
        (Format::Xtce, "EnumeratedParameterType" | "EnumeratedArgumentType") => {
            &[Wrap(&["Enumeration"], "EnumerationList"), MoveInto(OF_ENCODING, ENCODINGS)]
        }
        (Format::Xtce, "Encoding") => &[MoveInto(OF_ENCODING, ENCODINGS)],
        (Format::Xtce, _) if matches_any(XTCE_TYPES, name) => &[
            Wrap(&["Unit"], "UnitSet"),
            Wrap(CALIBRATORS, "DefaultCalibrator"),
            MoveInto(OF_ENCODING, ENCODINGS),
        ],
        (Format::Seds, "Package") => &[Wrap(&["ContainerDataType"], "DataTypeSet")],
        (Format::Seds, _) if matches_any(&["*DataType", "*Entry"], name) => {
            &[MoveInto(&["byteOrder", "encoding"], ENCODINGS)]
        }
        _ => &[],
    }
}

/// Repairs `element` and all that it holds. True if anything has moved.
pub(crate) fn repair(element: &mut Element, format: Format) -> bool {
    if element.children.is_empty() || element.mark.has(Flag::Foreign) {
        return false;
    }
    let mut has_moved = false;
    for repair in repairs_in(format, &element.name) {
        has_moved |= match repair {
            Repair::Wrap(names, wrapper) => wrap(element, names, wrapper),
            Repair::MoveInto(names, homes) => move_into(element, names, homes),
        };
    }
    for child in &mut element.children {
        has_moved |= repair(child, format);
    }
    has_moved
}

/// Says why a database is read as it was written. `error` is what its repair led to.
pub(crate) fn warn_of_failed_repair(error: &str, faults: &mut Faults) {
    let message = format!("all misplaced parts are ignored, since reading them leads to an error: {error}");
    faults.warning(Code::Slip, Span::NONE, message);
}

/// Each run of such children gets a wrapper of its own, which keeps the order of the file.
fn wrap(element: &mut Element, names: Names, wrapper: &str) -> bool {
    let is_stray = |child: &Element| matches_any(names, &child.name) && !child.mark.has(Flag::Foreign);
    // Unlike a list, a calibrator does not add to the one that is there.
    if !element.children.iter().any(is_stray) || (wrapper == "DefaultCalibrator" && has_calibrator(element)) {
        return false;
    }
    let mut children = mem::take(&mut element.children).into_iter().peekable();
    while let Some(child) = children.next() {
        if !is_stray(&child) {
            element.children.push(child);
            continue;
        }
        let mut list = child.new_beside(wrapper);
        list.children.push(child);
        list.children.extend(std::iter::from_fn(|| children.next_if(is_stray)));
        for stray in &list.children {
            stray.mark.set(Flag::Moved);
        }
        element.children.push(list);
    }
    true
}

fn has_calibrator(element: &Element) -> bool {
    let is_calibrator =
        |child: &Element| matches!(&*child.name, "DefaultCalibrator" | "ContextCalibratorList");
    element.children.iter().any(|child| is_calibrator(child) || has_calibrator(child))
}

/// Nothing moves if its home has the same already, since the file then says two things.
fn move_into(element: &mut Element, names: Names, homes: Names) -> bool {
    let has_stray = element.children.iter().any(|child| names.contains(&&*child.name))
        || element.attributes.iter().any(|attribute| names.contains(&&*attribute.name));
    if !has_stray {
        return false;
    }
    let Some(at) = element.children.iter().position(|child| matches_any(homes, &child.name)) else {
        return false;
    };
    let mut home = element.children.remove(at);
    let size = home.children.len() + home.attributes.len();
    let wanted: Vec<_> = names.iter().copied().filter(|name| !states(&home, name)).collect();
    let children = element
        .children
        .extract_if(.., |child| wanted.contains(&&*child.name) && !child.mark.has(Flag::Foreign));
    home.children.extend(children.inspect(|child| child.mark.set(Flag::Moved)));
    let attributes = element
        .attributes
        .extract_if(.., |attribute| wanted.contains(&&*attribute.name) && !attribute.mark.has(Flag::Foreign));
    home.attributes.extend(attributes.inspect(|attribute| attribute.mark.set(Flag::Moved)));
    let has_moved = home.children.len() + home.attributes.len() > size;
    element.children.insert(at.min(element.children.len()), home);
    has_moved
}

fn states(element: &Element, name: &str) -> bool {
    let has = |name| element.peek_child(name).is_some() || element.peek_attribute(name).is_some();
    match name {
        "byteOrder" | "ByteOrderList" => has("byteOrder") || has("ByteOrderList"),
        _ => has(name),
    }
}
