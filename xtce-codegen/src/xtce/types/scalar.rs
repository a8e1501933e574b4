//! The types of single values: how each is sent, and what it means.

use std::collections::HashMap;
use std::ops::Bound;
use std::rc::Rc;

use xtce_runtime::text::Charset;

use super::{Kind, TypeSet};
use crate::diagnostic::{Code, Span, all_of};
use crate::model::literal::number;
use crate::model::{
    Add, Calibration, Calibrator, Coder, Custom, CustomValue, Ending, Enumeration, FloatFormat,
    IntegerEncoding, Interval, Label, Limit, Meaning, Number, Order, Scalar, Size, Type, Wire,
};
use crate::source::{Element, Flag};
use crate::xtce::encoding::{ENCODINGS, first_transform};
use crate::xtce::lineage::Lineage;
use crate::xtce::yamcs::Holds;
use crate::xtce::{Item, Lowering, Section, calibrator};

/// What an encoding comes to in one kind of type.
enum Adapted {
    Wire(Wire),
    /// What an algorithm that is built in makes of it, which is more than a wire.
    BuiltIn(Box<Scalar>),
    /// The database does not say how to read it.
    Unavailable(Type),
}

impl Kind {
    fn holds(self) -> Holds {
        match self {
            Self::String | Self::Binary => Holds::Bytes,
            Self::Boolean => Holds::Truth,
            Self::Time => Holds::Time,
            _ => Holds::Number,
        }
    }
    fn holds_integer(self) -> bool {
        matches!(self, Self::Integer | Self::Enumerated | Self::Boolean)
    }
}

impl<'x> Lineage<'x> {
    /// The `Encoding` of a time, which has its units and holds its data encoding.
    pub(super) fn time_encoding(&self) -> Option<Self> {
        self.parts(|ty| ty.child("Encoding"))
    }

    fn data_encoding(&self) -> Option<Self> {
        self.parts(data_encoding)
    }

    /// Each type, and after it its own part of `encoding`.
    fn calibrator_owners(&self, encoding: Option<&Self>) -> Self {
        let is_inherited =
            |own: &Item<'x>| encoding.is_some_and(|all| all.0.iter().any(|item| item.is(*own)));
        Self(
            self.0
                .iter()
                .flat_map(|&ty| [Some(ty), data_encoding(ty).filter(is_inherited)])
                .flatten()
                .collect(),
        )
    }
}

fn data_encoding(ty: Item<'_>) -> Option<Item<'_>> {
    let mut holders = ty.child("Encoding").into_iter().chain([ty]);
    holders.find_map(|holder| ENCODINGS.iter().find_map(|name| holder.child(name)))
}

impl<'x> Lowering<'x> {
    pub(super) fn scalar(&mut self, kind: Kind, lineage: &Lineage<'x>) -> Option<Type> {
        let encoding = lineage.data_encoding();
        let Some(merged) = encoding.as_ref().filter(|encoding| encoding.0.len() > 1) else {
            return self.encoded_scalar(kind, lineage, encoding.as_ref());
        };
        let mark = self.faults.mark();
        if let Some(ty) = self.encoded_scalar(kind, lineage, Some(merged)) {
            return Some(ty);
        }
        // What a base states may not go with the rest, as a list of two bytes does not with 32 bits.
        let errors = self.faults.take_errors_since(mark);
        let ty = self.encoded_scalar(kind, lineage, Some(&Lineage(vec![merged.own()])))?;
        let why =
            errors.first().map_or(String::new(), |error| format!(", since with them {}", error.message));
        let message = format!(
            "the encoding of `{}` inherits nothing from those of its bases{why}",
            lineage.own().name()
        );
        self.faults
            .warning(Code::Slip, merged.own().element.span, message)
            .help("state all of the encoding here");
        Some(ty)
    }

    fn encoded_scalar(
        &mut self,
        kind: Kind,
        lineage: &Lineage<'x>,
        encoding: Option<&Lineage<'x>>,
    ) -> Option<Type> {
        let item = lineage.own();
        let others = [
            "Encoding",
            "EnumerationList",
            "ValidRange",
            "ValidRangeSet",
            "DefaultCalibrator",
            "DefaultAlarm",
        ];
        self.faults.no_near_miss(item.element, &[&ENCODINGS[..], &others].concat())?;
        let mut scalar = Scalar::new(unencoded_wire(kind), Meaning::Plain);
        if let Some(encoding) = encoding {
            scalar = match self.adapted_wire(kind, lineage, encoding)? {
                Adapted::Wire(wire) => Scalar { wire, ..scalar },
                Adapted::BuiltIn(scalar) => *scalar,
                Adapted::Unavailable(ty) => {
                    for ty in &lineage.0 {
                        ty.element.mark.set(Flag::LeftOut);
                    }
                    return Some(ty);
                }
            };
            let bits = if let Wire::Integer { bits, .. } = scalar.wire { Some(bits) } else { None };
            let checked = encoding.with_child(&["ErrorDetectCorrect"]).unwrap_or(encoding.own());
            scalar.check = self.own_check(checked, bits).ok()?;

            let is_wide = matches!(scalar.wire, Wire::Binary { size: Size::Fixed(65..), .. });
            if is_wide && kind == Kind::Integer && first_transform(encoding).is_none() {
                scalar.wide_integer = self.wide_integer(encoding);
            }
        } else {
            scalar.unencoded = Some((item.name().to_owned(), item.element.span));
        }
        scalar.meaning = self.meaning(kind, &scalar.wire, lineage)?;
        // Only a time code comes with a calibrator.
        let mut unscaled = std::mem::take(&mut scalar.calibration);
        if scalar.is_spelled() || (scalar.meaning == Meaning::Plain && scalar.wire.is_number()) {
            if unscaled.is_none() {
                unscaled = self.calibration(&lineage.calibrator_owners(encoding))?;
            }
            scalar.calibration = self.scaled(lineage, unscaled.clone())?;
            self.add_valid_range(lineage, &mut scalar)?;
            let is_argument = TypeSet::of(item) == TypeSet::Argument;
            if is_argument && scalar.is_calibrated() && lineage.time_encoding().is_none() {
                if self.options.reverse_argument_calibrators || self.is_yamcs() {
                    self.reverse_calibrators(item, &mut scalar);
                } else {
                    self.note_calibrator_direction(item);
                }
            }
        }
        if kind == Kind::String
            && scalar.is_text()
            && let Some(range) = lineage.child(&["SizeRangeInCharacters"])
        {
            scalar.valid.push(Limit { any_of: vec![self.interval(range.element)?], calibrated: false });
        }
        if kind == Kind::Binary && self.is_yamcs() && TypeSet::of(item) == TypeSet::Argument {
            scalar.valid.extend(self.length_limits(lineage)?);
        }
        scalar.unit = unit(lineage);
        scalar.epoch = lineage
            .child(&["ReferenceTime"])
            .and_then(|reference| self.epoch(reference.element))
            .or(scalar.epoch);
        if kind == Kind::Time && scalar.wire.is_number() {
            scalar.time = self.time(lineage, &scalar, &unscaled);
        }
        Some(Type::Scalar(Rc::new(scalar)))
    }

    /// The calibrators of a number, with a time's scale and offset.
    fn scaled(&mut self, lineage: &Lineage<'x>, mut calibration: Calibration) -> Option<Calibration> {
        if let Some(time) = lineage.time_encoding() {
            let scale = self.faults.float_or(time.stating("scale"), "scale", 1.0)?;
            let offset = self.faults.float_or(time.stating("offset"), "offset", 0.0)?;
            calibrator::scale(&mut calibration, scale, offset);
        }
        Some(calibration)
    }

    fn reverse_calibrators(&mut self, item: Item<'x>, scalar: &mut Scalar) {
        let has_inverse = |calibration: &Calibration| calibration.calibrators().all(Calibrator::is_defined);
        let mut from_zero = scalar.calibration.clone();
        scalar.calibration.reverse(&scalar.valid);
        if has_inverse(&scalar.calibration) {
            return;
        }

        // Yamcs only sends, so its databases have had no reason to say on which side of a turn the values lie.
        let end = |value| Bound::Included(Number::Float(value));
        let values = Interval { low: end(0.0), high: end(Calibrator::WIDEST_DOMAIN.1) };
        from_zero.reverse(&[Limit { any_of: vec![values], calibrated: true }]);

        let name = item.name();
        let message = if self.is_yamcs() && scalar.valid.is_empty() && has_inverse(&from_zero) {
            scalar.calibration = from_zero;
            format!(
                "the values of `{name}` are taken not to be negative, so that its reversed calibrator has an inverse"
            )
        } else {
            format!(
                "the reversed calibrator of `{name}` has no inverse, so no raw value has an engineering value, and none is in a range of such values"
            )
        };
        self.faults
            .warning(Code::Uncalibrated, item.element.span, message)
            .help("give the type a `ValidRange` over which the calibrator only rises or only falls");
    }

    /// Reads an encoding. Binary data may turn out to be an integer, or a field for the user's functions.
    fn adapted_wire(&mut self, kind: Kind, lineage: &Lineage<'x>, encoding: &Lineage<'x>) -> Option<Adapted> {
        let wire = self.wire(encoding)?;
        if let Wire::Binary { .. } = wire {
            let functions = self.transform_functions(lineage, encoding);
            let set = TypeSet::of(lineage.own());
            // The user's functions win over one that is built in.
            let built_in = match self.built_in(encoding, set, kind.holds()) {
                Some(call) if functions.iter().any(Option::is_none) => {
                    Some(self.built_in_scalar(call, set, wire.fixed_bits())?)
                }
                _ => None,
            };
            if functions.iter().any(Option::is_some) {
                let span = first_transform(encoding).unwrap_or(encoding.own()).element.span;
                let mut custom = self.custom_field(kind, &wire, functions, span)?;
                if let Some(Scalar { wire: Wire::Custom(other), .. }) = built_in
                    && (other.bits, other.value) == (custom.bits, custom.value)
                {
                    custom.decode = custom.decode.or(other.decode);
                    custom.encode = custom.encode.or(other.encode);
                }
                return Some(Adapted::Wire(Wire::Custom(custom)));
            }
            if let Some(scalar) = built_in {
                return Some(Adapted::BuiltIn(Box::new(scalar)));
            }
            if let Some(algorithm) = first_transform(encoding) {
                return Some(self.untransformed_wire(wire, lineage.own(), algorithm));
            }
            if kind.holds_integer()
                && let Some(bits @ ..=64) = wire.fixed_bits()
            {
                let bits = bits as u32;
                let order = self.order(encoding, bits)?;
                return Some(Adapted::Wire(Wire::Integer {
                    bits,
                    encoding: IntegerEncoding::Unsigned,
                    order,
                }));
            }
        }
        let is_reversed =
            matches!(wire, Wire::Text { reversed: true, .. } | Wire::Binary { reversed: true, .. });
        if is_reversed && wire.fixed_bits().is_none() {
            return Some(Adapted::Unavailable(Type::reversed_view(encoding.own().element.span)));
        }
        Some(Adapted::Wire(wire))
    }

    /// Binary data that needs a custom algorithm for which the user has named no function.
    fn untransformed_wire(&mut self, binary: Wire, ty: Item<'x>, algorithm: Item<'x>) -> Adapted {
        let span = algorithm.element.span;
        let name = if algorithm.name().is_empty() { &algorithm.element.name } else { algorithm.name() };
        let help = self.how_to_supply_transform(ty, algorithm);
        if matches!(binary.size(), Some(Size::OfValue)) {
            let reason = format!("only the custom algorithm `{name}` knows a field's size");
            return Adapted::Unavailable(Type::unavailable(span, reason, help));
        }
        let message = format!("this field stays raw bytes, since `{name}` is a custom algorithm");
        self.faults.warning(Code::Uncalibrated, span, message).help(help);
        Adapted::Wire(binary)
    }

    /// Binary data that the user's functions read or write.
    fn custom_field(
        &mut self,
        kind: Kind,
        binary: &Wire,
        [decode, encode]: [Option<String>; 2],
        span: Span,
    ) -> Option<Custom> {
        let bits = binary.fixed_bits();
        if matches!(binary.size(), Some(Size::Dynamic { .. })) || bits.is_some_and(|bits| bits % 8 != 0) {
            let message = "a custom algorithm's field must be a fixed number of bytes, or of size -1";
            return self.faults.fail(Code::Unsupported, span, message);
        }
        let value = match kind {
            _ if kind.holds_integer() => CustomValue::Integer,
            Kind::Float | Kind::Time => CustomValue::Float,
            _ => CustomValue::Bytes,
        };
        Some(Custom { bits, value, decode: decode.map(Coder::User), encode: encode.map(Coder::User) })
    }

    fn meaning(&mut self, kind: Kind, wire: &Wire, lineage: &Lineage<'x>) -> Option<Meaning> {
        Some(match (kind, wire) {
            (_, Wire::Binary { .. }) => Meaning::Plain,
            (Kind::Integer | Kind::Float, Wire::Text { .. }) => {
                Meaning::Spelled { is_integer: kind == Kind::Integer }
            }
            (Kind::Boolean, _) => {
                let label = |name, default: &str| {
                    lineage.attribute(name).map_or(default, |label| &label.value).to_owned()
                };
                Meaning::Boolean {
                    zero: label("zeroStringValue", "False"),
                    one: label("oneStringValue", "True"),
                    inverted: false,
                }
            }
            (Kind::Enumerated, _) => {
                let item = lineage.own();
                let owner = lineage.with_child(&["EnumerationList"]).unwrap_or(item);
                let stated = || owner.element.items("EnumerationList");
                let is_word = |label: &Element| {
                    label.value("value").is_some_and(|value| number::integer(value).is_none())
                };
                let labels = if matches!(wire, Wire::Text { .. }) && stated().any(is_word) {
                    self.text_labels(stated())?
                } else {
                    all_of(stated().map(|label| self.label(label)))?
                };
                let enumeration = Enumeration {
                    named: self.named(item),
                    module: self.section(item.system, Section::Types),
                    labels,
                };
                Meaning::Enumerated(self.model.add(enumeration))
            }
            _ => Meaning::Plain,
        })
    }

    fn label(&mut self, element: &Element) -> Option<Label> {
        if element.name != "Enumeration" {
            return self.faults.unknown(element, "EnumerationList", &["Enumeration"]);
        }
        let first =
            self.faults.required(element, "value").and_then(|value| self.faults.label_value(value))?;
        let last = element.attribute("maxValue").map_or(Some(first), |max| self.faults.label_value(max))?;
        if last < first {
            return self.faults.fail(
                Code::BadValue,
                element.span,
                format!("`maxValue` is {last}, which is below `value`, {first}"),
            );
        }
        Some(Label {
            name: self.faults.required(element, "label")?.value.clone(),
            description: element.description(),
            first,
            last,
            text: None,
        })
    }

    /// Labels whose values are text. Each value is numbered by the place at which it first stands.
    fn text_labels(&mut self, elements: impl Iterator<Item = &'x Element>) -> Option<Vec<Label>> {
        let mut numbers = HashMap::new();
        all_of(elements.enumerate().map(|(place, element)| {
            if element.name != "Enumeration" {
                return self.faults.unknown(element, "EnumerationList", &["Enumeration"]);
            }
            let text = &self.faults.required(element, "value")?.value;
            let number = *numbers.entry(text).or_insert(place as i128);
            Some(Label {
                name: self.faults.required(element, "label")?.value.clone(),
                description: element.description(),
                first: number,
                last: number,
                text: Some(text.clone()),
            })
        }))
    }

    fn add_valid_range(&mut self, lineage: &Lineage<'x>, scalar: &mut Scalar) -> Option<()> {
        let Some(owner) = lineage.with_child(&["ValidRange", "ValidRangeSet"]) else { return Some(()) };
        let owner = owner.element;
        let ranges: Vec<_> = owner.all("ValidRange").chain(owner.items("ValidRangeSet")).collect();
        // The flag has two spellings, and may stand on a range, on its set or on the type.
        let holders = ranges.iter().copied().chain(owner.all("ValidRangeSet")).chain([owner]);
        let flags = ["validRangeAppliesToCalibrated", "rangeAppliesToCalibrated"];
        let mut stated = holders
            .flat_map(|holder| flags.map(|flag| (holder, flag)))
            .filter_map(|(holder, flag)| Some((holder, flag, holder.peek_attribute(flag)?)));
        let calibrated =
            stated.next().map_or(Some(true), |(holder, flag, _)| self.faults.flag(holder, flag, true))?;
        for (_, _, repeat) in
            stated.filter(|(_, _, repeat)| number::boolean(repeat.text()) == Some(calibrated))
        {
            repeat.mark.set(Flag::Read);
        }
        let any_of = all_of(ranges.into_iter().map(|range| self.interval(range)))?;
        if !any_of.is_empty() {
            scalar.valid.push(Limit { any_of, calibrated });
        }
        Some(())
    }

    pub(in crate::xtce) fn interval(&mut self, range: &Element) -> Option<Interval> {
        let mut end = |inclusive, exclusive| {
            if let Some(value) = range.attribute(inclusive) {
                return self.faults.parse(value, "a number", Number::parse_wide).map(Bound::Included);
            }
            let Some(value) = range.attribute(exclusive) else { return Some(Bound::Unbounded) };
            self.faults.parse(value, "a number", Number::parse_wide).map(Bound::Excluded)
        };
        Some(Interval {
            low: end("minInclusive", "minExclusive")?,
            high: end("maxInclusive", "maxExclusive")?,
        })
    }
}

/// What a context holds for a parameter that is never sent.
fn unencoded_wire(kind: Kind) -> Wire {
    let order = Order::default();
    match kind {
        Kind::Boolean => Wire::unsigned(1),
        Kind::Float | Kind::Time => Wire::Float { format: FloatFormat::Ieee64, order },
        Kind::String => {
            Wire::Text { size: Size::OfValue, charset: Charset::Utf8, ending: Ending::Exact, reversed: false }
        }
        Kind::Binary => Wire::Binary { size: Size::OfValue, reversed: false },
        _ => Wire::Integer { bits: 64, encoding: IntegerEncoding::TwosComplement, order },
    }
}

fn unit(lineage: &Lineage<'_>) -> String {
    if let Some(time) = lineage.time_encoding() {
        return time.stating("units").value("units").unwrap_or("seconds").to_owned();
    }
    let is_shown = |unit: &&Element| {
        !unit.text().is_empty() && unit.value("form").is_none_or(|form| form == "calibrated")
    };
    for item in &lineage.0 {
        let units: Vec<_> = item.element.items("UnitSet").filter(is_shown).map(spell_unit).collect();
        if !units.is_empty() {
            return units.join(" ");
        }
    }
    String::new()
}

fn spell_unit(unit: &Element) -> String {
    let factor = match unit.value("factor") {
        None | Some("1") => String::new(),
        Some(factor) => format!("{factor} "),
    };
    let power = match unit.value("power") {
        None | Some("1" | "1.0") => String::new(),
        Some(power) => format!("^{power}"),
    };
    format!("{factor}{}{power}", unit.text())
}
