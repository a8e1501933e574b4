//! Parameter and argument types.

use std::ops::Bound;
use std::rc::Rc;

use super::encoding::{ENCODINGS, transforms};
use super::{Item, Lowering, Section, Table, calibrator, how_to_supply, initial_value};
use crate::diagnostic::{Code, Span, all_of, too_deep};
use crate::limits;
use crate::lowering::memo::Visit;
use crate::model::{
    Add, Array, Custom, CustomValue, Entry, Enumeration, Epoch, FloatFormat, Indexing, IntegerEncoding,
    Interval, Label, Limit, Literal, Meaning, Named, Number, Order, Quantity, Record, RecordKind, Scalar,
    Size, Type, Wire,
};
use crate::source::{Attribute, Element};

#[derive(Clone)]
pub(super) struct Typed {
    pub(super) ty: Type,
    pub(super) initial: Option<Literal>,
    pub(super) description: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Integer,
    Float,
    Enumerated,
    Boolean,
    String,
    Binary,
    Time,
    Array,
    Aggregate,
}

const KINDS: [(&str, Kind); 10] = [
    ("Integer", Kind::Integer),
    ("Float", Kind::Float),
    ("Enumerated", Kind::Enumerated),
    ("Boolean", Kind::Boolean),
    ("String", Kind::String),
    ("Binary", Kind::Binary),
    ("AbsoluteTime", Kind::Time),
    ("RelativeTime", Kind::Time),
    ("Array", Kind::Array),
    ("Aggregate", Kind::Aggregate),
];

fn kind_of(element: &Element) -> Option<Kind> {
    // Two of these are misspelt in the schemas themselves.
    let name = if element.name == "ArgumementArrayType" { "ArrayArgumentType" } else { &element.name };
    let stem = ["ParameterType", "ArgumentType", "AgumentType"]
        .iter()
        .find_map(|suffix| name.strip_suffix(suffix))?;
    KINDS.iter().find(|(known, _)| *known == stem).map(|(_, kind)| *kind)
}

pub(super) fn type_tables(is_argument: bool) -> &'static [Table] {
    if is_argument {
        &[Table::ArgumentType, Table::ParameterType]
    } else {
        &[Table::ParameterType, Table::ArgumentType]
    }
}

fn is_argument_type(item: Item<'_>) -> bool {
    !item.element.name.contains("Parameter")
}

/// A type and its `baseType`s. Each thing comes from the first that has it.
struct Lineage<'x>(Vec<Item<'x>>);

impl<'x> Lineage<'x> {
    fn with_child(&self, names: &[&str]) -> Option<Item<'x>> {
        self.0.iter().copied().find(|item| names.iter().any(|name| item.child(name).is_some()))
    }

    fn child(&self, names: &[&str]) -> Option<Item<'x>> {
        self.0.iter().find_map(|item| names.iter().find_map(|name| item.child(name)))
    }

    fn attribute(&self, name: &str) -> Option<&'x Attribute> {
        self.0.iter().find_map(|item| item.element.attribute(name))
    }
}

impl<'x> Lowering<'x> {
    pub(super) fn parameter_type(
        &mut self,
        parameter: Item<'x>,
        dimensions: Option<Item<'x>>,
    ) -> Option<Typed> {
        self.declared_type(parameter, "parameterTypeRef", false, dimensions)
    }

    /// The type of a parameter, argument or member, with its own initial value and description.
    pub(super) fn declared_type(
        &mut self,
        item: Item<'x>,
        attribute: &str,
        is_argument: bool,
        dimensions: Option<Item<'x>>,
    ) -> Option<Typed> {
        let target = self.follow(item, attribute, type_tables(is_argument))?;
        let typed = self.data_type(target, item.element.span, dimensions)?;
        let description =
            Some(item.element.description()).filter(|own| !own.is_empty()).unwrap_or(typed.description);
        Some(Typed { ty: typed.ty, initial: initial_value(item.element).or(typed.initial), description })
    }

    /// `dimensions` is an entry's `DimensionList`, which replaces an array type's.
    pub(super) fn data_type(
        &mut self,
        item: Item<'x>,
        used_at: Span,
        dimensions: Option<Item<'x>>,
    ) -> Option<Typed> {
        if let Some(dimensions) = dimensions {
            if kind_of(item.element) != Some(Kind::Array) {
                return self.faults.fail(
                    Code::BadValue,
                    dimensions.element.span,
                    format!("`{}` is not an array type", item.name()),
                );
            }
            return self.lower_type(item, Some(dimensions));
        }
        match self.types.start(item.element, used_at, self.faults) {
            Visit::Known(known) => known,
            Visit::New => {
                let typed = self.lower_type(item, None);
                self.types.remember(typed)
            }
        }
    }

    fn lower_type(&mut self, item: Item<'x>, dimensions: Option<Item<'x>>) -> Option<Typed> {
        let Some(kind) = kind_of(item.element) else {
            let suffix = if is_argument_type(item) { "ArgumentType" } else { "ParameterType" };
            let known = KINDS.map(|(stem, _)| format!("{stem}{suffix}"));
            return self.faults.unknown(
                item.element,
                &format!("{suffix}Set"),
                &known.each_ref().map(String::as_str),
            );
        };
        let lineage = self.type_lineage(item)?;
        let ty = match kind {
            Kind::Array => self.array(&lineage, dimensions)?,
            Kind::Aggregate => self.aggregate(item, &lineage)?,
            _ => self.scalar(kind, &lineage)?,
        };
        let mut initial = lineage.0.iter().find_map(|item| initial_value(item.element));
        if kind == Kind::Array && initial.is_none() {
            initial = self.element_type(&lineage)?.initial;
        }
        Some(Typed { ty, initial, description: item.element.description() })
    }

    fn type_lineage(&mut self, item: Item<'x>) -> Option<Lineage<'x>> {
        let mut lineage = vec![item];
        let mut last = item;
        while let Some(reference) = last.element.attribute("baseType") {
            last = self.follow(last, "baseType", type_tables(is_argument_type(item)))?;
            if lineage.iter().any(|earlier| earlier.is(last)) {
                return self.faults.fail(
                    Code::Cycle,
                    reference.span,
                    format!("the type `{}` is its own base", last.name()),
                );
            }
            if lineage.len() >= limits::INHERITANCE_DEPTH {
                return too_deep(reference.span, self.faults);
            }
            lineage.push(last);
        }
        Some(Lineage(lineage))
    }

    fn element_type(&mut self, lineage: &Lineage<'x>) -> Option<Typed> {
        let item = lineage.0[0];
        let attribute =
            if item.element.attribute("arrayType").is_some() { "arrayType" } else { "arrayTypeRef" };
        let element = self.follow(item, attribute, type_tables(is_argument_type(item)))?;
        self.data_type(element, item.element.span, None)
    }

    fn array(&mut self, lineage: &Lineage<'x>, dimensions: Option<Item<'x>>) -> Option<Type> {
        let item = lineage.0[0];
        let element = self.element_type(lineage);
        let Some(list) =
            dimensions.or(lineage.child(&["DimensionList"])).filter(|list| !list.element.children.is_empty())
        else {
            let message =
                format!("neither the array type `{}` nor its entry has a `DimensionList`", item.name());
            return self.faults.fail(Code::Missing, item.element.span, message);
        };
        if list.element.children.len() > limits::TYPE_DEPTH {
            return too_deep(list.element.span, self.faults);
        }
        let dimensions =
            all_of(list.element.children.iter().map(|dimension| self.dimension(list.at(dimension))))?;
        let nest = |element, (count, first)| {
            Type::Array(Rc::new(Array {
                element,
                count,
                gap: Quantity::Fixed(0),
                indexing: Indexing::From(first),
            }))
        };
        dimensions.into_iter().rev().fold(element?.ty, nest).within_depth(item.element.span, self.faults)
    }

    /// The number of elements, and the index of the first.
    fn dimension(&mut self, item: Item<'x>) -> Option<(Quantity, usize)> {
        match (item.element.name.as_str(), item.child("Size")) {
            ("Size", _) => return Some((self.quantity(item)?, 0)),
            ("Dimension", Some(size)) => return Some((self.quantity(size)?, 0)),
            ("Dimension", None) => {}
            _ => return self.faults.unknown(item.element, "DimensionList", &["Dimension", "Size"]),
        }
        self.faults.only(item.element, &["StartingIndex", "EndingIndex"])?;
        let first =
            item.child("StartingIndex").map_or(Some(Quantity::Fixed(0)), |first| self.quantity(first))?;
        let last = self.faults.required_child(item.element, "EndingIndex")?;
        let index =
            if let Quantity::Fixed(index) = first { u32::try_from(index).unwrap_or(0) as usize } else { 0 };
        Some((Quantity::span(first, self.quantity(item.at(last))?), index))
    }

    fn aggregate(&mut self, item: Item<'x>, lineage: &Lineage<'x>) -> Option<Type> {
        self.faults.no_near_miss(item.element, &["MemberList"])?;
        let owner = lineage.with_child(&["MemberList"]).unwrap_or(item);
        let mut record =
            Record::new(self.named(item), self.section(item.system, Section::Types), RecordKind::Aggregate);
        for member in owner.element.items("MemberList") {
            let entry = self.member(owner.at(member), &record.named.qualified, is_argument_type(item));
            record.entries.push(self.model.add(entry.unwrap_or_else(|| Entry::broken(member.span))));
        }
        Some(Type::Record(self.model.add(record)))
    }

    fn member(&mut self, member: Item<'x>, owner: &str, is_argument: bool) -> Option<Entry> {
        if member.element.name != "Member" {
            return self.faults.unknown(member.element, "MemberList", &["Member"]);
        }
        let name = self.faults.required(member.element, "name")?.text();
        let typed = self.declared_type(member, "typeRef", is_argument, None)?;
        let named =
            Named::new(name, format!("{owner}/{name}"), member.element.span).described(typed.description);
        Some(Entry { initial: typed.initial, ..Entry::new(named, typed.ty) })
    }

    fn scalar(&mut self, kind: Kind, lineage: &Lineage<'x>) -> Option<Type> {
        let item = lineage.0[0];
        let known = [
            &ENCODINGS[..],
            &[
                "Encoding",
                "EnumerationList",
                "ValidRange",
                "ValidRangeSet",
                "DefaultCalibrator",
                "DefaultAlarm",
            ],
        ]
        .concat();
        self.faults.no_near_miss(item.element, &known)?;
        let time = lineage.child(&["Encoding"]);
        let encoding = time
            .and_then(|time| ENCODINGS.iter().find_map(|name| time.child(name)))
            .or(lineage.child(&ENCODINGS));
        let wire = encoding.map_or(Some(unencoded_wire(kind)), |encoding| self.wire(encoding))?;
        let mut scalar = Scalar::new(wire, Meaning::Plain);
        match encoding {
            None => scalar.unencoded = Some((item.name().to_owned(), item.element.span)),
            Some(encoding) => {
                if let Some(unavailable) = self.adapt_binary(kind, encoding, &mut scalar.wire)? {
                    return Some(unavailable);
                }
                let bits = if let Wire::Integer { bits, .. } = scalar.wire { Some(bits) } else { None };
                scalar.check = self.own_check(encoding, bits)?;
            }
        }
        scalar.meaning = self.meaning(kind, &scalar.wire, lineage)?;
        if scalar.is_spelled() || (scalar.meaning == Meaning::Plain && scalar.wire.is_number()) {
            if let Some(owner) =
                lineage.with_child(&["DefaultCalibrator", "ContextCalibratorList"]).or(encoding)
            {
                scalar.calibration = self.calibration(owner)?;
            }
            if is_argument_type(item) && self.options.reverse_argument_calibrators && time.is_none() {
                scalar.calibration.reverse();
            }
            if let Some(time) = time {
                let (scale, offset) = (
                    self.faults.float_or(time.element, "scale", 1.0)?,
                    self.faults.float_or(time.element, "offset", 0.0)?,
                );
                calibrator::scale(&mut scalar.calibration, scale, offset);
            }
            scalar.valid.extend(self.valid_range(lineage)?);
        }
        if let (Kind::String, Wire::Text { .. }, Some(range)) =
            (kind, &scalar.wire, lineage.child(&["SizeRangeInCharacters"]))
        {
            scalar.valid.push(Limit { any_of: vec![self.interval(range.element)?], calibrated: false });
        }
        scalar.unit = time.map_or_else(
            || unit(lineage),
            |time| time.element.value("units").unwrap_or("seconds").to_owned(),
        );
        scalar.epoch = lineage.child(&["ReferenceTime"]).and_then(|reference| epoch(reference.element));
        Some(Type::Scalar(Rc::new(scalar)))
    }

    /// Settles what binary data is in this kind of type. Gives a type if the database does not say.
    fn adapt_binary(&mut self, kind: Kind, encoding: Item<'x>, wire: &mut Wire) -> Option<Option<Type>> {
        if let Wire::Text { reversed: true, .. } = wire
            && wire.fixed_bits().is_none()
        {
            return Some(Some(Type::reversed_view(encoding.element.span)));
        }
        let Wire::Binary { size, reversed } = wire else { return Some(None) };
        let bits = if let Size::Fixed(bits) = size { Some(*bits) } else { None };
        let algorithms = transforms(encoding);
        let Some(algorithm) = algorithms.into_iter().flatten().next() else {
            if let (Kind::Integer | Kind::Enumerated | Kind::Boolean, Some(bits @ ..=64)) = (kind, bits) {
                *wire = Wire::Integer {
                    bits: bits as u32,
                    encoding: IntegerEncoding::Unsigned,
                    order: self.order(encoding, bits as u32)?,
                };
            } else if *reversed && bits.is_none() {
                return Some(Some(Type::reversed_view(encoding.element.span)));
            }
            return Some(None);
        };
        let (span, name) = (algorithm.element.span, algorithm.name());
        match algorithms.map(|algorithm| self.function(algorithm?)) {
            [None, None] if matches!(size, Size::OfValue) => {
                return Some(Some(Type::unavailable(
                    span,
                    format!("only the custom algorithm `{name}` knows a field's size"),
                    how_to_supply(algorithm),
                )));
            }
            [None, None] => {
                let message = format!("this field stays raw bytes, since `{name}` is a custom algorithm");
                self.faults.warning(Code::Uncalibrated, span, message).help(how_to_supply(algorithm));
            }
            _ if matches!(size, Size::Dynamic { .. }) || bits.is_some_and(|bits| bits % 8 != 0) => {
                return self.faults.fail(
                    Code::Unsupported,
                    span,
                    "a custom algorithm's field must be a fixed number of bytes, or of size -1",
                );
            }
            [decode, encode] => {
                let value = match kind {
                    Kind::Integer | Kind::Enumerated | Kind::Boolean => CustomValue::Integer,
                    Kind::Float | Kind::Time => CustomValue::Float,
                    _ => CustomValue::Bytes,
                };
                *wire = Wire::Custom(Custom { bits, value, decode, encode });
            }
        }
        Some(None)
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
                let item = lineage.0[0];
                let owner = lineage.with_child(&["EnumerationList"]).unwrap_or(item);
                let labels = all_of(owner.element.items("EnumerationList").map(|label| self.label(label)))?;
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
        })
    }

    fn valid_range(&mut self, lineage: &Lineage<'x>) -> Option<Option<Limit>> {
        let Some(owner) = lineage.with_child(&["ValidRange", "ValidRangeSet"]).map(|owner| owner.element)
        else {
            return Some(None);
        };
        let ranges: Vec<_> = owner.all("ValidRange").chain(owner.items("ValidRangeSet")).collect();
        let holders = ranges.iter().copied().chain(owner.all("ValidRangeSet")).chain([owner]);
        let flags = ["validRangeAppliesToCalibrated", "rangeAppliesToCalibrated"];
        let stated = holders
            .flat_map(|holder| flags.map(|flag| (holder, flag)))
            .find(|(holder, flag)| holder.attribute(flag).is_some());
        let calibrated = stated.map_or(Some(true), |(holder, flag)| self.faults.flag(holder, flag, true))?;
        let any_of = all_of(ranges.into_iter().map(|range| self.interval(range)))?;
        Some((!any_of.is_empty()).then_some(Limit { any_of, calibrated }))
    }

    pub(super) fn interval(&mut self, range: &Element) -> Option<Interval> {
        let mut end = |inclusive, exclusive| match (range.attribute(inclusive), range.attribute(exclusive)) {
            (Some(value), _) => self.faults.parse(value, "a number", Number::parse).map(Bound::Included),
            (_, Some(value)) => self.faults.parse(value, "a number", Number::parse).map(Bound::Excluded),
            _ => Some(Bound::Unbounded),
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
            let (charset, ending) = (xtce_runtime::text::Charset::Utf8, crate::model::Ending::Exact);
            Wire::Text { size: Size::OfValue, charset, ending, reversed: false }
        }
        Kind::Binary => Wire::Binary { size: Size::OfValue, reversed: false },
        _ => Wire::Integer { bits: 64, encoding: IntegerEncoding::TwosComplement, order },
    }
}

fn unit(lineage: &Lineage<'_>) -> String {
    let spell = |unit: &Element| {
        let factor = unit
            .value("factor")
            .filter(|factor| *factor != "1")
            .map_or(String::new(), |factor| format!("{factor} "));
        let power = unit
            .value("power")
            .filter(|power| !matches!(*power, "1" | "1.0"))
            .map_or(String::new(), |power| format!("^{power}"));
        format!("{factor}{}{power}", unit.text)
    };
    let of_type = |item: &Item<'_>| {
        let units = item.element.items("UnitSet").filter(|unit| {
            !unit.text.is_empty() && unit.value("form").is_none_or(|form| form == "calibrated")
        });
        Some(units.map(spell).collect::<Vec<_>>().join(" ")).filter(|unit| !unit.is_empty())
    };
    lineage.0.iter().find_map(of_type).unwrap_or_default()
}

fn epoch(reference: &Element) -> Option<Epoch> {
    if let Some(parameter) = reference.child("OffsetFrom") {
        return Some(Epoch::Parameter(parameter.value("parameterRef")?.to_owned()));
    }
    Some(match reference.child("Epoch")?.text.as_str() {
        "TAI" => Epoch::Tai,
        "J2000" => Epoch::J2000,
        "UNIX" => Epoch::Unix,
        "GPS" => Epoch::Gps,
        date => Epoch::Date(date.to_owned()),
    })
}
