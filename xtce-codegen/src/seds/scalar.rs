//! Scalar types, and what a sub-range or a field adds to one.

use std::collections::HashSet;
use std::rc::Rc;

use super::encoding::PRECISIONS;
use super::{Declaration, Lowering};
use crate::diagnostic::{Code, Span};
use crate::model::{Add, Calibrator, Enumeration, FloatFormat, Label, Meaning, Scalar};
use crate::source::{Element, Flag};

/// A scalar whose encoding is not known until a field has had its say.
#[derive(Clone)]
pub(super) struct Draft {
    pub(super) name: String,
    pub(super) span: Span,
    pub(super) kind: Kind,
    pub(super) encoding: Option<Element>,
    /// The range went below zero where the encoding was stated. Narrowing it keeps the sign nibble.
    pub(super) has_sign: bool,
    /// The wire is a placeholder.
    pub(super) scalar: Scalar,
    pub(super) labels: Rc<[Label]>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Integer,
    Float { precision: Option<FloatFormat> },
    Boolean,
    Text { bytes: u64, is_fixed: bool },
    Binary { bits: u64, is_fixed: bool },
}

impl Kind {
    pub(super) fn is_number(self) -> bool {
        matches!(self, Self::Integer | Self::Float { .. })
    }

    /// The element that gives its encoding.
    pub(super) fn encoding(self) -> &'static str {
        match self {
            Self::Integer => "IntegerDataEncoding",
            Self::Float { .. } => "FloatDataEncoding",
            Self::Boolean => "BooleanDataEncoding",
            Self::Text { .. } => "StringDataEncoding",
            Self::Binary { .. } => "BinaryDataEncoding",
        }
    }
}

impl<'x> Lowering<'x> {
    pub(super) fn draft(&mut self, declaration: Declaration<'x>, element: &Element) -> Option<Draft> {
        let named = declaration.named();
        let mut scalar = Scalar::unsigned(0);
        let mut labels = Vec::new();
        let kind = match element.name.as_str() {
            "FloatDataType" => Kind::Float { precision: None },
            "BooleanDataType" => Kind::Boolean,
            "StringDataType" => Kind::Text {
                bytes: self.faults.required_bits(element, "length")?,
                is_fixed: self.faults.flag(element, "fixedLength", true)?,
            },
            "BinaryDataType" => self.binary(element, &named.name)?,
            "EnumeratedDataType" => {
                labels = self.labels(element)?;
                let module = self.module(declaration.package, element.span);
                let enumeration = Enumeration { named: named.clone(), module, labels: labels.clone() };
                scalar.meaning = Meaning::Enumerated(self.model.add(enumeration));
                Kind::Integer
            }
            _ => Kind::Integer,
        };
        let draft = Draft {
            name: named.name,
            span: element.span,
            kind,
            encoding: None,
            has_sign: false,
            scalar,
            labels: labels.into(),
        };
        self.refine(draft, element)
    }

    fn binary(&mut self, element: &Element, name: &str) -> Option<Kind> {
        let bits = self.faults.required_bits(element, "sizeInBits")?;
        if element.attribute("fixedSize").is_none() {
            let message = format!("`{name}` has no `fixedSize`, and is read as exactly {bits} bits");
            self.faults
                .warning(Code::Slip, element.span, message)
                .help("the schema's default is a size that varies; state `fixedSize` to say which is meant");
        }
        Some(Kind::Binary { bits, is_fixed: self.faults.flag(element, "fixedSize", true)? })
    }

    fn labels(&mut self, element: &Element) -> Option<Vec<Label>> {
        let list = self.faults.required_child(element, "EnumerationList")?;
        self.faults.only(list, &["Enumeration"])?;
        let mut labels: Vec<Label> = Vec::new();
        let mut seen = HashSet::new();
        for label in element.items("EnumerationList").filter(|label| label.name == "Enumeration") {
            let value = match label.attribute("value") {
                Some(value) => self.faults.label_value(value)?,
                None => labels.last().map_or(0, |previous| previous.first + 1),
            };
            let name = self.faults.required(label, "label")?.text();
            if !seen.insert(name) {
                return self.faults.fail(
                    Code::Duplicate,
                    label.span,
                    format!("the label `{name}` is defined more than once"),
                );
            }
            labels.push(Label {
                text: None,
                name: name.to_owned(),
                description: label.description(),
                first: value,
                last: value,
            });
        }
        Some(labels)
    }

    /// Applies what a type, a sub-range or a field says about a scalar.
    pub(super) fn refine(&mut self, mut draft: Draft, element: &Element) -> Option<Draft> {
        if let Some(unit) = element.value("unit") {
            draft.scalar.unit = unit.to_owned();
        }
        for child in &element.children {
            match child.name.as_str() {
                name if name == draft.kind.encoding() => draft.encoding = Some(child.clone()),
                name if name.ends_with("DataEncoding") => {
                    return self.faults.fail(
                        Code::BadValue,
                        child.span,
                        format!("`{}` takes a `{}`, not a `{name}`", draft.name, draft.kind.encoding()),
                    );
                }
                "Range" | "ValidRange" => {
                    if let Kind::Float { precision } = &mut draft.kind
                        && let Some(range) = child.child("PrecisionRange")
                    {
                        *precision = Some(self.faults.word(&range.content(), &PRECISIONS)?);
                    }
                    let limit = self.limit(&draft, child).ok()?;
                    let had_values = draft.has_values();
                    draft.scalar.valid.extend(limit);
                    if had_values && !draft.has_values() {
                        let name = element.value("name").unwrap_or(&draft.name);
                        let message = format!("the range of `{name}` is empty, so no value of it is valid");
                        self.faults
                            .warning(Code::Slip, child.span, message)
                            .help("its minimum is above its maximum, or it lies outside its base type");
                    }
                }
                "NominalRangeSet" => draft.scalar.nominal = self.limit(&draft, child).ok()?,
                "SafeRangeSet" => draft.scalar.safe = self.limit(&draft, child).ok()?,
                "PolynomialCalibrator" => {
                    draft.scalar.calibration.default = Some(Calibrator::read_polynomial(child, self.faults)?)
                }
                "SplineCalibrator" => {
                    draft.scalar.calibration.default = Some(Calibrator::read_spline(child, self.faults)?)
                }
                "LongDescription" | "EnumerationList" | "ArrayDimensions" | "PresentWhen" | "Semantics" => {}
                _ => {
                    let known = [
                        draft.kind.encoding(),
                        "Range",
                        "ValidRange",
                        "ArrayDimensions",
                        "PresentWhen",
                        "PolynomialCalibrator",
                        "SplineCalibrator",
                    ];
                    return self.faults.unknown(child, &element.name, &known);
                }
            }
        }
        if let Some(encoding) = element.children.iter().rfind(|child| child.name == draft.kind.encoding()) {
            // A sub-range or a field may state another.
            encoding.mark.set(Flag::Overridable);
            draft.has_sign = draft.goes_negative();
        }
        forget_replaced(element);
        Some(draft)
    }
}

/// Of the children that set the same thing, only the last has any effect.
fn forget_replaced(element: &Element) {
    let groups: [&[&str]; 3] =
        [&["PolynomialCalibrator", "SplineCalibrator"], &["NominalRangeSet"], &["SafeRangeSet"]];
    for group in groups {
        for replaced in element.children.iter().rev().filter(|child| group.contains(&&*child.name)).skip(1) {
            replaced.mark.clear(Flag::Read);
        }
    }
}
