//! The front end for structs, and variants, whose attributes describe their layout.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{BinOp, Expr};

use super::Report;
use super::attributes::{Attributes, Setting};
use super::field::{Field, Orders, width};
use super::target::Derived;
use super::ty::Shape;
use crate::diagnostic::Code;
use crate::emit::user::expression::substitute;
use crate::emit::{Direction, Holder, UserField, UserType};
use crate::layout::{Kind, Layout, Plan, ROOT, Storage};
use crate::model::{
    Add, Calibrator, Comparand, Condition, Coverage, Entry, EntryId, Literal, Model, Named, Operator,
    Quantity, Reading, Record, RecordKind, Reference, Role, Scalar, Type, Visibility,
};
use crate::{emit, syntax};

const FIELD_ATTRIBUTES: [&str; 24] = [
    "bits",
    "bytes",
    "byte_order",
    "bit_order",
    "encoding",
    "charset",
    "count",
    "rest",
    "terminator",
    "prefix_bits",
    "prefix_bytes",
    "polynomial",
    "spline",
    "order",
    "extrapolate",
    "fixed",
    "length",
    "check",
    "cond",
    "skip",
    "name",
    "raw",
    "calibrated",
    "magic",
];

pub(super) fn derive(
    derived: &Derived<'_>,
    fields: &syn::Fields,
    mut attributes: Attributes,
    report: &mut Report,
) -> Option<TokenStream> {
    let mut lowering = Lowering::new(derived, Orders::default().refined(&mut attributes, report), report);
    if let Some(magic) = attributes.take(&["magic"]) {
        lowering.magic(&magic);
    }
    attributes.finish(
        "a struct",
        &[&FIELD_ATTRIBUTES[..], &["database", "container"]].concat(),
        lowering.report,
    );
    lowering.fields(fields, &|member| quote!(self.#member));
    let (model, layout, user_type) = lowering.finish(quote!(Self))?;
    let (codec, element) = (
        emit::user_codec(&model, &layout, &user_type, &derived.target(), emit::Accessors::Generated),
        derived.element(),
    );
    Some(quote!(#codec #element))
}

/// A field, until its entry has a node.
struct Pending {
    member: syn::Member,
    place: TokenStream,
    ty: syn::Type,
    entry: Option<EntryId>,
    holders: Vec<Option<Holder>>,
}

pub(super) struct Lowering<'l> {
    derived: &'l Derived<'l>,
    pub(super) report: &'l mut Report,
    orders: Orders,
    model: Model,
    record: Record,
    restrictions: Vec<Condition>,
    pending: Vec<Pending>,
    code: Vec<TokenStream>,
}

fn member_name(member: &syn::Member) -> String {
    match member {
        syn::Member::Named(name) => name.unraw().to_string(),
        syn::Member::Unnamed(index) => index.index.to_string(),
    }
}

impl<'l> Lowering<'l> {
    pub(super) fn new(derived: &'l Derived<'l>, orders: Orders, report: &'l mut Report) -> Self {
        let (mut model, named) =
            (Model::default(), Named::new(derived.name(), derived.name(), report.span(&derived.input.ident)));
        let record = Record::new(named.clone(), model.add_module(named, None), RecordKind::Container);
        Self {
            derived,
            report,
            orders,
            model,
            record,
            restrictions: Vec::new(),
            pending: Vec::new(),
            code: Vec::new(),
        }
    }

    /// Adds a value that has no field.
    pub(super) fn constant(&mut self, name: &str, scalar: Scalar, text: String, at: impl ToTokens) {
        let span = self.report.span(at);
        let entry = Entry::new(Named::new(name, name, span), Type::Scalar(Rc::new(scalar)));
        let role = Role::Fixed(Literal { text, reading: Reading::Raw, span });
        self.record.entries.push(self.model.add(Entry { role, visibility: Visibility::Hidden, ..entry }));
    }

    /// Rules values out for a field that is still to come.
    pub(super) fn exclude(
        &mut self,
        member: &syn::Member,
        values: impl Iterator<Item = i128>,
        at: impl ToTokens,
    ) {
        let span = self.report.span(at);
        let differs = |value: i128| {
            let literal = Literal { text: value.to_string(), reading: Reading::Raw, span };
            Condition::Compare(
                Reference::by_name(member_name(member), Reading::Raw, span),
                Operator::NotEqual,
                Comparand::Literal(literal),
            )
        };
        self.restrictions.extend(values.map(differs));
    }

    fn magic(&mut self, magic: &Setting) {
        let read = |value: &Expr| match syntax::literal(value)? {
            syn::Lit::ByteStr(bytes) => Some((
                Scalar::binary(bytes.value().len() as u64 * 8),
                bytes.value().iter().map(|byte| format!("{byte:02x}")).collect(),
            )),
            syn::Lit::Int(number) => {
                let bits = number.suffix().strip_prefix('u')?.parse().ok().filter(|bits| *bits <= 64)?;
                let mut scalar = Scalar::unsigned(bits);
                scalar.wire = crate::model::Wire::Integer {
                    bits,
                    encoding: crate::model::IntegerEncoding::Unsigned,
                    order: self.orders.of(bits),
                };
                Some((scalar, number.base10_digits().to_owned()))
            }
            _ => None,
        };
        if let Some((scalar, text)) =
            magic.value("a byte string, or a number with its type such as `0xEB90u16`", read, self.report)
        {
            self.constant("magic", scalar, text, magic.value_tokens());
        }
    }

    fn padding(&mut self, attributes: &mut Attributes, names: [&'static str; 2]) {
        if let Some((bits, setting)) = width(attributes, names, self.report) {
            let entry = Entry {
                ty: Type::Padding(bits.into()),
                visibility: Visibility::Hidden,
                ..Entry::broken(self.report.span(setting))
            };
            self.record.entries.push(self.model.add(entry));
        }
    }

    /// `place` gives the expression for a field when packing.
    pub(super) fn fields(&mut self, fields: &syn::Fields, place: &dyn Fn(&syn::Member) -> TokenStream) {
        let names: Vec<_> = fields.members().map(|member| member_name(&member)).collect();
        for (index, (field, member)) in fields.iter().zip(fields.members()).enumerate() {
            let attributes = Attributes::read(&field.attrs, self.report);
            self.field(member.clone(), place(&member), &field.ty, attributes, &names[index..]);
        }
    }

    /// `later` is the names of this field and those after it.
    pub(super) fn field(
        &mut self,
        member: syn::Member,
        place: TokenStream,
        ty: &syn::Type,
        mut attributes: Attributes,
        later: &[String],
    ) {
        let mut pending = Pending { member, place, ty: ty.clone(), entry: None, holders: Vec::new() };
        let errors = self.report.faults.error_count();
        if attributes.take(&["skip"]).is_none() {
            self.padding(&mut attributes, ["pad_bits_before", "pad_bytes_before"]);
            let named = Named::new(member_name(&pending.member), "", self.report.span(ty));
            let entry = self
                .entry(named.clone(), &mut pending, &mut attributes, later)
                .unwrap_or_else(|| Entry::new(named, Type::Broken));
            pending.entry = Some(self.model.add(entry));
            self.record.entries.extend(pending.entry);
            self.padding(&mut attributes, ["pad_bits_after", "pad_bytes_after"]);
        }
        // After an error, attributes that were not reached may well be right.
        let known: &[&str] = &FIELD_ATTRIBUTES;
        if self.report.faults.error_count() > errors {
            attributes.forgive(known);
        }
        attributes.finish("this field", known, self.report);
        self.pending.push(pending);
    }

    fn entry(
        &mut self,
        named: Named,
        pending: &mut Pending,
        attributes: &mut Attributes,
        later: &[String],
    ) -> Option<Entry> {
        let mut ty = &pending.ty;
        let condition = attributes.take(&["cond", "if"]);
        let is_computed = matches!(Shape::of(ty), Shape::Computed(_));
        match (Shape::of(ty), &condition) {
            (Shape::Computed(inner), _) | (Shape::Option(inner), Some(_)) => ty = inner,
            (Shape::Option(_), None) => {
                return self.report.fail(
                    Code::BadField,
                    ty,
                    "nothing says when this field is present: add `#[xtce(cond = …)]`",
                );
            }
            (Shape::Unit, _) | (_, None) => {}
            (_, Some(condition)) => {
                return self.report.fail(
                    Code::BadField,
                    condition,
                    "a field that may be absent must be an `Option`",
                );
            }
        }
        let (earlier, code): (Vec<_>, _) = (
            self.pending
                .iter()
                .filter(|field| field.entry.is_some())
                .map(|field| (member_name(&field.member), &field.ty))
                .collect(),
            &mut self.code,
        );
        let mut expressions = Expressions { earlier, later, code };
        let condition = match condition {
            Some(condition) => Some(Condition::Code(expressions.code(&condition, self.report)?.1)),
            None => None,
        };
        let orders = self.orders.refined(attributes, self.report);
        let count =
            &mut |setting: &Setting, unit, report: &mut Report| expressions.count(setting, unit, report);
        let mut field = Field { attributes, report: self.report, orders, count, holders: Vec::new() };
        let mut entry =
            Entry { condition, is_always_field: !is_computed, ..Entry::new(named, field.lower(ty)?) };
        pending.holders = field.holders;

        let is_unit = matches!(Shape::of(ty), Shape::Unit);
        match attributes.take(&["fixed", "length", "check", "crc"]) {
            None if is_unit => {
                entry.ty = Type::Padding(if let Type::Scalar(scalar) = &entry.ty {
                    scalar.wire.fixed_bits()?
                } else {
                    0
                })
            }
            None => {}
            Some(fixed) if fixed.name == "fixed" => {
                let literal = Literal {
                    text: fixed.value("a literal", literal_text, self.report)?,
                    reading: Reading::Labelled,
                    span: self.report.span(fixed.value_tokens()),
                };
                if is_unit {
                    entry.role = Role::Fixed(literal);
                } else if is_computed || entry.condition.is_some() || !matches!(entry.ty, Type::Scalar(_)) {
                    return self.report.fail(
                        Code::BadField,
                        &fixed,
                        "`fixed` goes on a plain number, `bool` or text, or on `()` with `bits`",
                    );
                } else {
                    let reference = Reference::by_name(&entry.named.name, Reading::Raw, literal.span);
                    self.restrictions.push(Condition::Compare(
                        reference,
                        Operator::Equal,
                        Comparand::Literal(literal),
                    ));
                }
            }
            Some(length) if length.name == "length" => {
                let offset: i32 = if length.values.is_empty() {
                    0
                } else {
                    length.value("the bytes that the value leaves out", syntax::integer, self.report)?
                };
                entry.role = Role::Length(Calibrator::linear(1.0, offset.into()));
            }
            Some(setting) => {
                let check = setting.value(syntax::CHECKS, syntax::check, self.report)?;
                if let Some(flaw) = check.flaw() {
                    return self.report.fail(
                        Code::BadCheck,
                        setting.value_tokens(),
                        format!("this check cannot be computed: {flaw}"),
                    );
                }
                entry.role = Role::Check(Coverage::of_packet(check));
            }
        }
        entry.is_always_field &= !is_unit;
        Some(entry)
    }

    /// `constructor` is `Self`, or a variant's path.
    pub(super) fn finish(mut self, constructor: TokenStream) -> Option<(Model, Layout, UserType)> {
        self.record.criteria = Some(Condition::All(self.restrictions));
        let entries = self.record.entries.iter().map(|&entry| &self.model[entry]);
        let bits_after_rest = super::rest::bits_after_rest(entries, &mut self.report.faults);
        let record = self.model.add(self.record);
        let layout = Layout::of_record(&self.model, record, &|_| false, &mut self.report.faults);
        let plan = layout.plan(record)?;
        let mut user_type = UserType::new(record, self.derived.direction, constructor);
        (user_type.code, user_type.bits_after_rest) = (self.code, bits_after_rest);
        for Pending { member, place, ty, entry, holders } in self.pending {
            let node =
                plan.members(ROOT).iter().copied().find(|&node| entry.is_some() && plan[node].entry == entry);
            let node = node.filter(|_| !matches!(Shape::of(&ty), Shape::Unit));
            if let Some(node) = node {
                let inside = plan
                    .subtree(node)
                    .into_iter()
                    .filter(|&inner| !matches!(plan[inner].kind, Kind::Optional { .. }));
                user_type
                    .holders
                    .extend(inside.zip(holders).filter_map(|(inner, holder)| Some((inner, holder?))));
                check_computed(plan, node, &ty, self.report);
            }
            user_type.fields.push(UserField {
                name: Some(member_name(&member)),
                member,
                access: place,
                node,
            });
        }
        if self.derived.direction == Direction::Pack {
            super::bound::check_invertible(plan, &user_type, self.report);
        }
        (!self.report.has_errors()).then_some((self.model, layout, user_type))
    }
}

fn check_computed(plan: &Plan, node: usize, ty: &syn::Type, report: &mut Report) {
    if matches!(Shape::of(ty), Shape::Computed(_)) && plan[node].storage != Storage::Computed {
        report
            .error(Code::BadField, ty, "nothing says how to compute this field")
            .help("add `length` or `check`, or make it the `count` of a later field that is always present");
    }
}

fn literal_text(value: &Expr) -> Option<String> {
    syntax::string(value)
        .or_else(|| Some(syntax::boolean(value)?.to_string()))
        .or_else(|| Some(syntax::number(value)?.to_string()))
}

/// The Rust expressions in `count` and `cond`, which may use the fields before theirs.
struct Expressions<'e> {
    earlier: Vec<(String, &'e syn::Type)>,
    later: &'e [String],
    code: &'e mut Vec<TokenStream>,
}

impl Expressions<'_> {
    fn code(&mut self, setting: &Setting, report: &mut Report) -> Option<(Expr, usize)> {
        let expression = setting.value("an expression", syntax::code, report)?;
        let mut is_usable = true;
        substitute(expression.to_token_stream(), &mut |name, token| {
            if self.later.iter().any(|later| later == name) {
                is_usable = false;
                report.error(
                    Code::LaterField,
                    token,
                    format!("the layout here depends on `{name}`, which does not come before it"),
                );
            }
            None
        });
        // A lone lower-case word can only be a field; a constant would be in capitals.
        let word = syntax::word(&expression).filter(|word| {
            word.starts_with(char::is_lowercase) && *word == expression.to_token_stream().to_string()
        });
        if let Some(word) = word.filter(|word| is_usable && self.earlier.iter().all(|(name, _)| name != word))
        {
            report
                .error(Code::DanglingReference, &expression, format!("there is no earlier field `{word}`"))
                .suggest(&word, self.earlier.iter().map(|(name, _)| name.as_str()));
            return None;
        }
        self.code.push(expression.to_token_stream());
        is_usable.then_some((expression, self.code.len() - 1))
    }

    fn count(&mut self, setting: &Setting, unit: f64, report: &mut Report) -> Option<Quantity> {
        let (expression, index) = self.code(setting, report)?;
        Some(match self.line(&expression) {
            Some((None, _, value)) if value < 0.0 => {
                return report.fail(Code::BadSize, &expression, "a count cannot be negative");
            }
            Some((None, _, value)) => Quantity::Fixed((value * unit) as i64),
            Some((Some(name), slope, intercept)) => Quantity::Linear {
                of: Reference::by_name(name, Reading::Raw, report.span(&expression)),
                slope: slope * unit,
                intercept: intercept * unit,
            },
            None => Quantity::Code { index, unit: unit as i64 },
        })
    }

    /// The expression as a field times a slope plus an intercept, which packing can solve for the field.
    fn line(&self, expression: &Expr) -> Option<(Option<String>, f64, f64)> {
        match expression {
            Expr::Paren(syn::ExprParen { expr, .. }) | Expr::Group(syn::ExprGroup { expr, .. }) => {
                self.line(expr)
            }
            Expr::Cast(cast) if super::ty::last_name(&cast.ty) == "usize" => self.line(&cast.expr),
            Expr::Lit(_) => Some((None, 0.0, syntax::integer::<i32>(expression)?.into())),
            Expr::Binary(binary) => match (self.line(&binary.left)?, &binary.op, self.line(&binary.right)?) {
                ((name, slope, a), BinOp::Add(_), (None, _, b))
                | ((None, _, b), BinOp::Add(_), (name, slope, a)) => Some((name, slope, a + b)),
                ((name, slope, a), BinOp::Mul(_), (None, _, b))
                | ((None, _, b), BinOp::Mul(_), (name, slope, a)) => Some((name, slope * b, a * b)),
                ((name, slope, a), BinOp::Sub(_), (None, _, b)) => Some((name, slope, a - b)),
                ((name, slope, a), BinOp::Div(_), (None, _, b)) if b != 0.0 && name.is_some() => {
                    Some((name, slope / b, a / b))
                }
                _ => None,
            },
            _ => {
                let text = expression.to_token_stream().to_string().replace(' ', "");
                let name = text.trim_start_matches('*').trim_start_matches("self.").trim_start_matches("r#");
                let is_integer =
                    |ty: &syn::Type| matches!(Shape::of(ty), Shape::Integer { .. } | Shape::Computed(_));
                self.earlier
                    .iter()
                    .find(|(earlier, ty)| earlier == name && is_integer(ty))
                    .map(|(name, _)| (Some(name.clone()), 1.0, 0.0))
            }
        }
    }
}
