//! Scalar types, their encodings and their ranges.

use std::ops::Bound;
use std::rc::Rc;

use xtce_runtime::__private::FloatFormat as Other;
use xtce_runtime::text::Charset;

use super::{Declaration, Lowering};
use crate::diagnostic::{Code, Span, all_of};
use crate::model::literal::number;
use crate::model::{
    Add, Calibrator, Ending, Enumeration, FloatFormat, IntegerEncoding, Interval, Label, Limit, Meaning,
    Number, Order, Scalar, Size, Type, Wire,
};
use crate::source::Element;

/// A scalar whose encoding is not settled until a field has had its say.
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

    fn encoding(self) -> &'static str {
        match self {
            Self::Integer => "IntegerDataEncoding",
            Self::Float { .. } => "FloatDataEncoding",
            Self::Boolean => "BooleanDataEncoding",
            Self::Text { .. } => "StringDataEncoding",
            Self::Binary { .. } => "BinaryDataEncoding",
        }
    }
}

impl Draft {
    /// The least and the greatest valid integer, as far as the ranges and labels say.
    fn ends(&self) -> (Option<i128>, Option<i128>) {
        let labels = Limit {
            any_of: self.labels.iter().map(|label| Interval::inclusive(label.first, label.last)).collect(),
            calibrated: false,
        };
        let hull = |limit: &Limit| {
            let (lows, highs): (Vec<_>, Vec<_>) =
                limit.any_of.iter().map(|interval| interval.integers()).unzip();
            let highest =
                highs.into_iter().collect::<Option<Vec<_>>>().and_then(|highs| highs.into_iter().max());
            (lows.into_iter().min().flatten(), highest)
        };
        let (lows, highs): (Vec<_>, Vec<_>) = self.scalar.valid.iter().chain([&labels]).map(hull).unzip();
        (lows.into_iter().flatten().max(), highs.into_iter().flatten().min())
    }

    fn goes_negative(&self) -> bool {
        self.ends().0.is_some_and(|least| least < 0)
    }

    pub(super) fn bounds(&self) -> Option<(i128, i128)> {
        let (least, most) = self.ends();
        least.zip(most).filter(|_| self.kind == Kind::Integer)
    }
}

const INTEGERS: [(&str, IntegerEncoding); 6] = [
    ("unsigned", IntegerEncoding::Unsigned),
    ("twosComplement", IntegerEncoding::TwosComplement),
    ("onesComplement", IntegerEncoding::OnesComplement),
    ("signMagnitude", IntegerEncoding::SignMagnitude),
    ("BCD", IntegerEncoding::Bcd),
    ("packedBCD", IntegerEncoding::PackedBcd),
];
const FLOATS: [(&str, FloatFormat); 5] = [
    ("IEEE754_2008_single", FloatFormat::Ieee32),
    ("IEEE754_2008_double", FloatFormat::Ieee64),
    ("IEEE754_2008_quad", FloatFormat::Other(Other::Ieee128)),
    ("MILSTD_1750A_simple", FloatFormat::Other(Other::Mil32)),
    ("MILSTD_1750A_extended", FloatFormat::Other(Other::Mil48)),
];
const PRECISIONS: [(&str, FloatFormat); 3] =
    [("single", FLOATS[0].1), ("double", FLOATS[1].1), ("quad", FLOATS[2].1)];

impl<'x> Lowering<'x> {
    pub(super) fn draft(&mut self, declaration: Declaration<'x>, element: &Element) -> Option<Draft> {
        let named = declaration.named();
        let (mut scalar, mut labels) = (Scalar::unsigned(0), Vec::new());
        self.warn_of_slips(element, &["fixedLength", "fixedSize"]);
        let kind = match element.name.as_str() {
            "FloatDataType" => Kind::Float { precision: None },
            "BooleanDataType" => Kind::Boolean,
            "StringDataType" => Kind::Text {
                bytes: self.faults.required_bits(element, "length")?,
                is_fixed: self.faults.flag(element, "fixedLength", true)?,
            },
            "BinaryDataType" => Kind::Binary {
                bits: self.faults.required_bits(element, "sizeInBits")?,
                is_fixed: self.faults.flag(element, "fixedSize", true)?,
            },
            "EnumeratedDataType" => {
                labels = self.labels(element)?;
                let module = self.module(declaration.package, element.span);
                scalar.meaning = Meaning::Enumerated(self.model.add(Enumeration {
                    named: named.clone(),
                    module,
                    labels: labels.clone(),
                }));
                Kind::Integer
            }
            _ => Kind::Integer,
        };
        self.refine(
            Draft {
                name: named.name,
                span: element.span,
                kind,
                encoding: None,
                has_sign: false,
                scalar,
                labels: labels.into(),
            },
            element,
        )
    }

    fn labels(&mut self, element: &Element) -> Option<Vec<Label>> {
        let list = self.faults.required_child(element, "EnumerationList")?;
        self.faults.only(list, &["Enumeration"])?;
        let mut labels: Vec<Label> = Vec::new();
        let mut seen = std::collections::HashSet::new();
        for label in element.items("EnumerationList").filter(|label| label.name == "Enumeration") {
            let next = labels.last().map_or(0, |previous| previous.first + 1);
            let value =
                label.attribute("value").map_or(Some(next), |value| self.faults.label_value(value))?;
            let name = self.faults.required(label, "label")?.text();
            if !seen.insert(name) {
                return self.faults.fail(
                    Code::Duplicate,
                    label.span,
                    format!("the label `{name}` is defined more than once"),
                );
            }
            labels.push(Label {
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
                    if let (Kind::Float { precision }, Some(range)) =
                        (&mut draft.kind, child.child("PrecisionRange"))
                    {
                        *precision = Some(self.faults.word(&range.content(), &PRECISIONS)?);
                    }
                    let limit = self.limit(&draft, child)?;
                    draft.scalar.valid.extend(limit);
                }
                "NominalRangeSet" => draft.scalar.nominal = self.limit(&draft, child)?,
                "SafeRangeSet" => draft.scalar.safe = self.limit(&draft, child)?,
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
        if element.child(draft.kind.encoding()).is_some() {
            draft.has_sign = draft.goes_negative();
        }
        Some(draft)
    }

    fn limit(&mut self, draft: &Draft, holder: &Element) -> Option<Option<Limit>> {
        self.faults.only(holder, &["MinMaxRange", "EnumeratedRange", "PrecisionRange"])?;
        if !draft.kind.is_number() {
            self.faults.warning(
                Code::Unchecked,
                holder.span,
                format!("`{}` is not a number, so this range is not checked", draft.name),
            );
            return Some(None);
        }
        let mut any_of = all_of(holder.all("MinMaxRange").map(|range| self.interval(range)))?;
        for name in holder.items("EnumeratedRange") {
            let Some(label) = draft.labels.iter().find(|label| label.name == name.text) else {
                self.faults
                    .error(
                        Code::BadLiteral,
                        name.span,
                        format!("`{}` is no label of `{}`", name.text, draft.name),
                    )
                    .suggest(&name.text, draft.labels.iter().map(|label| label.name.as_str()));
                return None;
            };
            any_of.push(Interval::inclusive(label.first, label.last));
        }
        Some((!any_of.is_empty()).then_some(Limit { any_of, calibrated: false }))
    }

    pub(super) fn interval(&mut self, range: &Element) -> Option<Interval> {
        // For each end: whether it is inclusive, if there is one.
        let kinds = [
            ("inclusiveMinInclusiveMax", (Some(true), Some(true))),
            ("inclusiveMinExclusiveMax", (Some(true), Some(false))),
            ("exclusiveMinInclusiveMax", (Some(false), Some(true))),
            ("exclusiveMinExclusiveMax", (Some(false), Some(false))),
            ("atLeast", (Some(true), None)),
            ("greaterThan", (Some(false), None)),
            ("atMost", (None, Some(true))),
            ("lessThan", (None, Some(false))),
        ];
        let (low, high) = self.faults.word_or_first(range, "rangeType", &kinds)?;
        let mut end = |name, inclusive: Option<bool>| {
            let Some(inclusive) = inclusive else { return Some(Bound::Unbounded) };
            let value = self.faults.required(range, name)?;
            let value = self.faults.parse(value, "a number", Number::parse)?;
            Some(if inclusive { Bound::Included(value) } else { Bound::Excluded(value) })
        };
        Some(Interval { low: end("min", low)?, high: end("max", high)? })
    }

    pub(super) fn scalar_type(&mut self, mut draft: Draft) -> Option<Type> {
        let encoding = draft.encoding.take();
        if let Some(encoding) = &encoding {
            let known = [
                "sizeInBits",
                "encoding",
                "byteOrder",
                "encodingAndPrecision",
                "falseValue",
                "terminationByte",
                "terminationCharacter",
            ];
            let mut unknown = encoding.clone();
            unknown
                .attributes
                .retain(|attribute| !known.iter().any(|name| name.eq_ignore_ascii_case(&attribute.name)));
            self.faults.known_attributes(&unknown, &known);
        }
        let encoding = encoding.as_ref();
        draft.scalar.wire = match draft.kind {
            Kind::Integer => self.integer_wire(&draft, encoding)?,
            Kind::Float { precision } => self.float_wire(&draft, encoding, precision)?,
            Kind::Boolean => {
                let falsehoods = [("zeroIsFalse", false), ("nonZeroIsFalse", true)];
                let inverted = encoding.map_or(Some(false), |encoding| {
                    self.faults.word_or_first(encoding, "falseValue", &falsehoods)
                })?;
                draft.scalar.meaning = Meaning::boolean(inverted);
                encoding.map_or(Some(Wire::unsigned(1)), |encoding| self.stated_integer(&draft, encoding))?
            }
            Kind::Text { bytes, is_fixed } => self.text_wire(encoding, bytes, is_fixed)?,
            Kind::Binary { bits, is_fixed: true } => {
                Wire::Binary { size: Size::Fixed(bits), reversed: false }
            }
            Kind::Binary { bits, is_fixed: false } => {
                Wire::Binary { size: Size::AtMost(bits), reversed: false }
            }
        };
        Some(Type::Scalar(Rc::new(draft.scalar)))
    }

    fn order(&mut self, encoding: &Element, bits: u32) -> Option<Order> {
        let order = self.faults.word_or_first(
            encoding,
            "byteOrder",
            &[("bigEndian", Order::default()), ("littleEndian", Order::little_endian(bits))],
        )?;
        order.warn_if_partial(bits, encoding.span, self.faults);
        Some(order)
    }

    fn stated_integer(&mut self, draft: &Draft, element: &Element) -> Option<Wire> {
        let bits = self.faults.required_bits(element, "sizeInBits")?;
        let mut encoding = self.faults.word_or_first(element, "encoding", &INTEGERS)?;
        let digit = encoding.digit_bits();
        if !(1..=64).contains(&bits) || bits % u64::from(digit) != 0 {
            let multiple = if digit > 1 { format!(", and a multiple of {digit}") } else { String::new() };
            return self.faults.fail(
                Code::BadSize,
                element.span,
                format!("`{}` has {bits} bits, but must have from 1 to 64{multiple}", draft.name),
            );
        }
        if encoding == IntegerEncoding::PackedBcd && (draft.has_sign || draft.goes_negative()) {
            encoding = IntegerEncoding::SignedBcd;
        }
        Some(Wire::Integer { bits: bits as u32, encoding, order: self.order(element, bits as u32)? })
    }

    fn integer_wire(&mut self, draft: &Draft, encoding: Option<&Element>) -> Option<Wire> {
        let (least, most) = draft.ends();
        let holds = |(low, high): (i128, i128)| {
            [least, most].into_iter().flatten().all(|end| (low..=high).contains(&end))
        };
        let Some(element) = encoding else {
            let encoding =
                if least < Some(0) { IntegerEncoding::TwosComplement } else { IntegerEncoding::Unsigned };
            let bits =
                (1..=64).find(|&bits| holds(encoding.range(bits))).filter(|_| draft.bounds().is_some());
            let message = || format!("`{}` has no encoding, and no range that 64 bits can hold", draft.name);
            let bits = bits.or_else(|| self.faults.fail(Code::Missing, draft.span, message()))?;
            return Some(Wire::Integer { bits, encoding, order: Order::default() });
        };
        let wire = self.stated_integer(draft, element)?;
        let (low, high) = wire.range()?;
        if !holds((low, high)) && draft.bounds().is_none_or(|(least, most)| least <= most) {
            let end = |end: Option<i128>| end.map_or("no limit".to_owned(), |end| end.to_string());
            let message = format!(
                "`{}` ranges from {} to {}, but its encoding holds only {low} to {high}",
                draft.name,
                end(least),
                end(most)
            );
            return self.faults.fail(Code::BadSize, element.span, message);
        }
        Some(wire)
    }

    fn float_wire(
        &mut self,
        draft: &Draft,
        encoding: Option<&Element>,
        precision: Option<FloatFormat>,
    ) -> Option<Wire> {
        let Some(element) = encoding else {
            let format = precision.or_else(|| {
                self.faults.fail(Code::Missing, draft.span, format!("`{}` has no encoding", draft.name))
            })?;
            return Some(Wire::Float { format, order: Order::default() });
        };
        let name = self.faults.required(element, "encodingAndPrecision")?;
        let format = self.faults.word(name, &FLOATS)?;
        let bits = self.faults.bits_or(element, "sizeInBits", format.bits().into())?;
        if bits != u64::from(format.bits()) {
            let message =
                format!("`{}` says {bits} bits, but {} has {}", draft.name, name.text(), format.bits());
            return self.faults.fail(Code::BadSize, element.span, message);
        }
        // A precision names an IEEE format, so it says nothing of what a 1750A encoding must hold.
        let is_ieee = PRECISIONS.iter().any(|(_, ieee)| *ieee == format);
        if let Some(precision) = precision.filter(|precision| is_ieee && precision.bits() > format.bits()) {
            let message = format!(
                "`{}` has the range of a {}-bit float, which {} cannot hold",
                draft.name,
                precision.bits(),
                name.text()
            );
            return self.faults.fail(Code::BadSize, element.span, message);
        }
        let ends = draft
            .scalar
            .valid
            .iter()
            .flat_map(|limit| &limit.any_of)
            .flat_map(|interval| interval.comparisons());
        if let Some((_, end)) =
            ends.into_iter().find(|(_, end)| end.to_f64().is_finite() && format.round(end.to_f64()).is_none())
        {
            return self.faults.fail(
                Code::BadSize,
                element.span,
                format!("`{}` ranges to {end}, which {} cannot hold", draft.name, name.text()),
            );
        }
        Some(Wire::Float { format, order: self.order(element, format.bits())? })
    }

    fn text_wire(&mut self, encoding: Option<&Element>, bytes: u64, is_fixed: bool) -> Option<Wire> {
        let charsets = [("ASCII", Charset::Ascii), ("UTF-8", Charset::Utf8)];
        let charset = encoding.map_or(Some(Charset::Ascii), |encoding| {
            self.faults.word_or_first(encoding, "encoding", &charsets)
        })?;
        let byte = |text: &str| match (number::integer(text), text.as_bytes()) {
            (Some(value), _) => u8::try_from(value).ok(),
            (None, [character]) => Some(*character),
            _ => None,
        };
        let terminator = match encoding.and_then(|encoding| {
            encoding.attribute("terminationByte").or(encoding.attribute("terminationCharacter"))
        }) {
            Some(terminator) => Some(self.faults.parse(terminator, "a byte", byte)?),
            None => None,
        };
        let size = match terminator {
            Some(_) if !is_fixed => Size::Delimited { max: Some((bytes + 1) * 8), may_fill: false },
            _ => Size::Fixed(bytes * 8),
        };
        Some(Wire::Text {
            size,
            charset,
            ending: Ending::Terminator(vec![terminator.unwrap_or(0)]),
            reversed: false,
        })
    }
}
