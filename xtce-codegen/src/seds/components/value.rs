//! The types of values: their literals, and what may be stored in what.

use xtce_runtime::text::Charset;

use super::Scope;
use super::alternate::Form;
use crate::diagnostic::{Code, Span};
use crate::limits;
use crate::model::components::{Address, Argument, Class, Datum, Expr, ExprKind, Typing, same_type};
use crate::model::literal::{arithmetic, number};
use crate::model::{
    Add, Entry, Interval, Meaning, Named, Number, Record, RecordId, RecordKind, Scalar, Type,
};
use crate::seds::Lowering;
use crate::seds::scalar::{Draft, Kind};
use crate::seds::types::Core;
use crate::source::{Attribute, Element};

pub(super) fn parse_number(text: &str) -> Option<Number> {
    Number::parse(text).or_else(|| arithmetic::evaluate(text)).filter(|number| number.to_f64().is_finite())
}

/// A number with no fraction, even if it is written as a float.
fn parse_whole_number(text: &str) -> Option<i128> {
    match parse_number(text)? {
        Number::Float(value) => (value.fract() == 0.0).then_some(value as i128),
        Number::Integer(value) => Some(value),
    }
}

/// An encoding of 64 bits, for a number that has none and implies none.
fn widest_encoding(draft: &Draft, span: Span) -> Option<Element> {
    if draft.encoding.is_some() {
        return None;
    }
    let attribute = |name: &str, value: &str| Attribute::new(name, value, span);
    let format = match draft.kind {
        Kind::Integer if draft.bounds().is_none() => {
            let is_natural = |range: &Interval| range.integers().0.is_some_and(|least| least >= 0);
            let is_unsigned = draft.scalar.valid.iter().any(|limit| limit.any_of.iter().all(is_natural));
            attribute("encoding", if is_unsigned { "unsigned" } else { "twosComplement" })
        }
        Kind::Float { precision: None } => attribute("encodingAndPrecision", "IEEE754_2008_double"),
        _ => return None,
    };
    let mut encoding = Element::new(draft.kind.encoding(), span);
    encoding.attributes = vec![format, attribute("sizeInBits", "64")];
    Some(encoding)
}

impl Lowering<'_> {
    /// The type of a field that need never be sent, and so may lack an encoding.
    pub(super) fn value_type(&mut self, package: &str, field: &Element) -> Option<Type> {
        let mut field = field.clone();
        let mut unencoded = None;
        if let Core::Scalar(draft) = self.referenced(package, &field, "type")?.core {
            let draft = self.refine(Draft::clone(&draft), &field)?;
            if let Some(encoding) = widest_encoding(&draft, field.span) {
                field.children.push(encoding);
                unencoded = Some((draft.name, draft.span));
            }
        }
        let mut ty = self.field_type(package, &field)?;
        // The width is then our own choice, so the type is refused as a data unit (4.7.2.3).
        if unencoded.is_some() {
            ty = ty.with_scalar(&|scalar| scalar.unencoded.clone_from(&unencoded));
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
        let most = limits::PACKET_BYTES;
        if size > most {
            let message = format!("a value may have from 0 to {most} elements or bytes, and this does not");
            return self.faults.fail(Code::BadSize, span, message);
        }
        Some(())
    }

    pub(super) fn typing(&mut self, package: &str, field: &Element) -> Option<Typing> {
        let ty = self.value_type(package, field)?;
        let name = field.value("type")?;
        let label = if name.contains('/') { name.to_owned() } else { format!("{package}/{name}") };
        Some(Typing { label, ty, fixed: None, span: field.span })
    }

    /// The value that `text` spells in a type, whatever its ranges.
    pub(super) fn literal(&self, text: &str, ty: &Type) -> Option<Datum> {
        let integer = |value| Datum::Number(Number::Integer(value));
        match ty.class() {
            Class::Integer(..) => parse_whole_number(text).map(integer),
            Class::Float(format) => {
                let value = parse_number(text)?.to_f64();
                let fits = format.round(value).is_some();
                fits.then_some(Datum::Number(Number::Float(value)))
            }
            Class::Boolean => {
                let Type::Scalar(scalar) = ty else { return None };
                let is_inverted = matches!(scalar.meaning, Meaning::Boolean { inverted: true, .. });
                let truth = number::boolean(&text.to_ascii_lowercase())?;
                Some(integer((truth != is_inverted).into()))
            }
            Class::Enumerated(id) => {
                let labels = &self.model[id].labels;
                if let Some(label) = labels.iter().find(|label| label.name == text) {
                    return Some(integer(label.first));
                }
                let value = parse_whole_number(text)?;
                labels.iter().any(|label| label.first == value).then(|| integer(value))
            }
            Class::Text(bytes, charset) => {
                let fits = text.len() as u64 <= bytes && (text.is_ascii() || charset == Charset::Utf8);
                fits.then(|| Datum::Text(text.to_owned()))
            }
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
                let contains = |interval: &Interval| {
                    interval.comparisons().all(|(operator, end)| operator.holds(value.partial_cmp(&end)))
                };
                scalar.valid.iter().all(|limit| limit.any_of.iter().any(contains))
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
        let is_valid = matches!(*value.kind, ExprKind::Checked(_)) || !to.core().is_scalar();
        let is_safe = is_valid && value.ty.is_within(to, self.lowering.model);
        let value = Self::carried(value, to);
        Some(if is_safe { value } else { ExprKind::Checked(value).typed(to) })
    }

    /// `value` in the representation of a type to which it converts.
    pub(super) fn carried(value: Expr, to: &Type) -> Expr {
        if same_type(&value.ty, to) {
            value
        } else if matches!(*value.kind, ExprKind::Literal(_)) && to.class().is_integer() {
            Expr { ty: to.clone(), ..value }
        } else {
            ExprKind::Convert(value).typed(to)
        }
    }

    /// The type in which a data unit is encoded: the interface's, unless the value's own says more.
    pub(super) fn wire_type(&self, own: &Type, form: Option<&Form>, argument: &Argument) -> Type {
        let own_says_more = |declared: &Type| {
            declared.class().is_bytes()
                || (declared.class().is_container() && self.lowering.derives(own, declared))
        };
        match form {
            Some(form) if !own_says_more(&form.ty) => form.ty.clone(),
            _ => self.within_ranges(own, &argument.ranges),
        }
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
        // One argument may carry several types, and each encoding needs a record of its own.
        let scalar = match ty.core() {
            Type::Scalar(scalar) => format!(
                "{:?}",
                Scalar { type_names: Vec::new(), has_open_order: false, ..Scalar::clone(scalar) }
            ),
            _ => String::new(),
        };
        let key = format!("{name} {} {scalar}", self.lowering.describe(ty));
        let model = &mut *self.lowering.model;
        let component = &self.component;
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
