//! The types of values: their literals, and what may be stored in what.

use xtce_runtime::text::Charset;

use super::Scope;
use crate::diagnostic::{Code, Span};
use crate::model::components::{Address, Class, Datum, Expr, ExprKind, Typing, same_type};
use crate::model::literal::{arithmetic, number};
use crate::model::{Add, Entry, Meaning, Named, Number, Record, RecordId, RecordKind, Scalar, Type};
use crate::seds::Lowering;
use crate::seds::scalar::Kind;
use crate::seds::types::Core;
use crate::source::{Attribute, Element};

pub(super) fn parse_number(text: &str) -> Option<Number> {
    Number::parse(text).or_else(|| arithmetic::evaluate(text)).filter(|number| number.to_f64().is_finite())
}

/// Marks a type whose width is our own choice, so that it is refused as a data unit (4.7.2.3).
fn without_encoding(ty: &Type, name_and_place: (String, Span)) -> Type {
    match ty {
        Type::Scalar(scalar) => {
            Type::Scalar(Scalar { unencoded: Some(name_and_place), ..Scalar::clone(scalar) }.into())
        }
        Type::Array(array) => {
            Type::array(without_encoding(&array.element, name_and_place), array.count.clone())
        }
        _ => ty.clone(),
    }
}

impl Lowering<'_> {
    /// The type of a field that need never be sent, and so may lack an encoding.
    pub(super) fn value_type(&mut self, package: &str, field: &Element) -> Option<Type> {
        let (mut field, mut unencoded) = (field.clone(), None);
        if let Core::Scalar(draft) = self.referenced(package, &field, "type")?.core {
            let draft = self.refine((*draft).clone(), &field)?;
            let is_natural = draft
                .scalar
                .valid
                .iter()
                .any(|limit| limit.any_of.iter().all(|range| range.integers().0 >= Some(0)));
            let signs = if is_natural { "unsigned" } else { "twosComplement" };
            let widest = match draft.kind {
                _ if draft.encoding.is_some() => None,
                Kind::Integer if draft.bounds().is_none() => Some(("IntegerDataEncoding", "encoding", signs)),
                Kind::Float { precision: None } => {
                    Some(("FloatDataEncoding", "encodingAndPrecision", "IEEE754_2008_double"))
                }
                _ => None,
            };
            if let Some((kind, name, value)) = widest {
                let span = field.span;
                unencoded = Some((draft.name.clone(), draft.span));
                let attributes = [(name, value), ("sizeInBits", "64")].map(|(name, value)| Attribute {
                    name: name.into(),
                    value: value.into(),
                    span,
                });
                field.children.push(Element {
                    name: kind.into(),
                    attributes: attributes.into(),
                    children: Vec::new(),
                    text: String::new(),
                    span,
                });
            }
        }
        let mut ty = self.field_type(package, &field)?;
        if let Some(unencoded) = unencoded {
            ty = without_encoding(&ty, unencoded);
        }
        self.check_size(&ty, field.span)?;
        match ty.core() {
            Type::Scalar(scalar) => self.model.components.scalars.push(scalar.clone()),
            Type::Record(record) | Type::Family(record) if self.model[*record].is_broken => return None,
            _ => {}
        }
        Some(ty)
    }

    pub(super) fn check_size(&mut self, mut ty: &Type, span: Span) -> Option<()> {
        let mut size = 1u64;
        while let (Type::Array(array), Class::Array(count)) = (ty, ty.class()) {
            size = u64::try_from(count).map_or(u64::MAX, |count| size.max(1).saturating_mul(count));
            ty = &array.element;
        }
        if let Class::Text(bytes, _) | Class::Binary(bytes) | Class::Blob(bytes) = ty.class() {
            size = size.saturating_mul(bytes.max(1));
        }
        let most = crate::limits::PACKET_BYTES;
        let message = || format!("a value may have from 0 to {most} elements or bytes, and this does not");
        if size > most { self.faults.fail(Code::BadSize, span, message()) } else { Some(()) }
    }

    pub(super) fn typing(&mut self, package: &str, field: &Element) -> Option<Typing> {
        let ty = self.value_type(package, field)?;
        let name = field.value("type")?;
        let label = if name.contains('/') { name.to_owned() } else { format!("{package}/{name}") };
        Some(Typing { label, ty, fixed: None, span: field.span })
    }

    /// The value that `text` spells in a type, whatever its ranges.
    pub(super) fn literal(&self, text: &str, ty: &Type) -> Option<Datum> {
        let whole = || match parse_number(text)? {
            Number::Float(value) => (value.fract() == 0.0).then_some(value as i128),
            Number::Integer(value) => Some(value),
        };
        let integer = |value| Datum::Number(Number::Integer(value));
        match ty.class() {
            Class::Integer(..) => whole().map(integer),
            Class::Float(format) => {
                let value = parse_number(text)?.to_f64();
                format.round(value).map(|_| Datum::Number(Number::Float(value)))
            }
            Class::Boolean => {
                let is_inverted = matches!(ty, Type::Scalar(scalar) if matches!(scalar.meaning, Meaning::Boolean { inverted: true, .. }));
                number::boolean(&text.to_ascii_lowercase())
                    .map(|truth| integer((truth != is_inverted).into()))
            }
            Class::Enumerated(id) => {
                let labels = &self.model[id].labels;
                let label = labels.iter().find(|label| label.name == text);
                label
                    .or_else(|| labels.iter().find(|label| Some(label.first) == whole()))
                    .map(|label| integer(label.first))
            }
            Class::Text(bytes, charset) => (text.len() as u64 <= bytes
                && (text.is_ascii() || charset == Charset::Utf8))
                .then(|| Datum::Text(text.to_owned())),
            Class::Binary(len) => {
                number::hex(text).filter(|bytes| bytes.len() as u64 == len).map(Datum::Bytes)
            }
            Class::Blob(most) => {
                number::hex(text).filter(|bytes| bytes.len() as u64 <= most).map(Datum::Bytes)
            }
            _ => None,
        }
    }

    pub(super) fn is_valid(&self, value: &Datum, ty: &Type) -> bool {
        match (value, ty.class(), ty) {
            (Datum::Number(Number::Integer(value)), Class::Integer(..) | Class::Enumerated(_), _) => {
                ty.valid_integers(self.model).iter().any(|(least, most)| (least..=most).contains(&value))
            }
            (Datum::Number(value), Class::Float(_), Type::Scalar(scalar)) => {
                scalar.valid.iter().all(|limit| {
                    let holds = |(operator, end): (crate::model::Operator, Number)| {
                        operator.holds(value.partial_cmp(&end))
                    };
                    limit.any_of.iter().any(|interval| interval.comparisons().all(holds))
                })
            }
            _ => true,
        }
    }

    pub(super) fn valid_literal(&mut self, literal: &Attribute, ty: &Type) -> Option<Datum> {
        let text = if matches!(ty.class(), Class::Text(..)) { &literal.value } else { literal.text() };
        let value = self.literal(text, ty).filter(|value| self.is_valid(value, ty));
        if value.is_none() {
            let message = format!("`{text}` is not a valid value of {}", self.describe(ty));
            let fault = self.faults.error(Code::BadLiteral, literal.span, message);
            if let Class::Enumerated(id) = ty.class() {
                fault.suggest(text, self.model[id].labels.iter().map(|label| label.name.as_str()));
            }
        }
        value
    }

    pub(super) fn describe(&self, ty: &Type) -> String {
        match (ty.class(), ty) {
            (Class::Integer(..), _) => match ty.valid_integers(self.model)[..] {
                [(least, most)] => format!("an integer from {least} to {most}"),
                _ => "an integer".into(),
            },
            (Class::Float(format), _) => format!("a {}-bit float", format.bits()),
            (Class::Boolean, _) => "a boolean".into(),
            (Class::Enumerated(id), _) => format!("the enumeration `{}`", self.model[id].named.name),
            (Class::Text(bytes, _), _) => format!("a string of {bytes} bytes"),
            (Class::Binary(bytes), _) => format!("binary data of {bytes} bytes"),
            (Class::Blob(bytes), _) => format!("binary data of up to {bytes} bytes"),
            (Class::Container(record), _) => format!("the container `{}`", self.model[record].named.name),
            (Class::Array(count), Type::Array(array)) => {
                format!("an array of {count}, each {}", self.describe(&array.element))
            }
            _ => "a list".into(),
        }
    }

    /// Whether a type is `base`, or a restriction of it.
    pub(super) fn derives(&self, ty: &Type, base: &Type) -> bool {
        match (ty.class(), base.class()) {
            (Class::Container(record), Class::Container(base)) => self.model.lineage(record).contains(&base),
            _ => self.converts(ty, base) && ty.is_within(base, self.model),
        }
    }

    /// Whether some value of one type can be stored in the other without losing anything.
    pub(super) fn converts(&self, from: &Type, to: &Type) -> bool {
        match (from.class(), to.class()) {
            (Class::Integer(..), Class::Integer(..) | Class::Float(_))
            | (Class::Float(_), Class::Float(_)) => true,
            (Class::Container(_), Class::Container(_)) => {
                same_type(from, to)
                    || (matches!(to, Type::Family(_)) && self.derives(from, to))
                    || (matches!(from, Type::Family(_)) && self.derives(to, from))
            }
            _ => same_type(from, to),
        }
    }
}

impl Scope<'_, '_> {
    pub(super) fn mismatch<T>(&mut self, found: &Type, wanted: &str, span: Span) -> Option<T> {
        let message = format!("this is {}, where {wanted} is needed", self.lowering.describe(found));
        self.fail(Code::TypeMismatch, span, message)
    }

    /// `value` as a valid value of `to`.
    pub(super) fn convert(&mut self, value: Expr, to: &Type, span: Span) -> Option<Expr> {
        if !self.lowering.converts(&value.ty, to) {
            return self.mismatch(&value.ty, &self.lowering.describe(to), span);
        }
        self.hold(to, span);
        // A variable may not be valid: the user can set it, and an entry starts at its default.
        let is_valid = matches!(*value.kind, ExprKind::Checked(_)) || !matches!(to.core(), Type::Scalar(_));
        let is_safe = is_valid && value.ty.is_within(to, self.lowering.model);
        let value = Self::carried(value, to);
        Some(if is_safe { value } else { ExprKind::Checked(value).typed(to) })
    }

    /// `value` in the representation of a type to which it converts.
    pub(super) fn carried(value: Expr, to: &Type) -> Expr {
        match &*value.kind {
            _ if same_type(&value.ty, to) => value,
            ExprKind::Literal(_) if to.class().is_integer() => Expr { ty: to.clone(), ..value },
            _ => ExprKind::Convert(value).typed(to),
        }
    }

    /// The type in which a data unit is encoded: the interface's, unless the value's own says more.
    pub(super) fn wire_type(&self, own: &Type, declared: Option<&Type>) -> Type {
        let says_more = |declared: &&Type| match declared.class() {
            Class::Binary(_) | Class::Blob(_) => false,
            Class::Container(_) => !self.lowering.derives(own, declared),
            _ => true,
        };
        declared.filter(says_more).unwrap_or(own).clone()
    }

    /// A record of just one value, which gives a codec to a type that has none.
    pub(super) fn wrapper(
        &mut self,
        ty: &Type,
        at: Address,
        argument: usize,
        span: Span,
    ) -> Option<RecordId> {
        self.hold(ty, span);
        if matches!(ty.class(), Class::Container(_) | Class::Blob(_)) {
            return None;
        }
        let name = format!("{}_{}", self.label(at), self.operation(at).arguments[argument].named.name)
            .replace('.', "_");
        let scalar = if let Type::Scalar(scalar) = ty.core() { format!("{scalar:?}") } else { String::new() };
        let key = format!("{name} {} {scalar}", self.lowering.describe(ty));
        let (model, component) = (&mut *self.lowering.model, &self.component);
        let record = *self.wrappers.entry(key).or_insert_with(|| {
            let named = Named::new(&name, format!("{}/{name}", component.named.qualified), span);
            let value = Named::new("value", format!("{}/value", named.qualified), span);
            let mut record = Record::new(
                named.described("The encoding of a data unit."),
                component.module,
                RecordKind::Aggregate,
            );
            record.entries.push(model.add(Entry::new(value, ty.clone())));
            model.add(record)
        });
        self.hold(&Type::Record(record), span);
        Some(record)
    }
}
