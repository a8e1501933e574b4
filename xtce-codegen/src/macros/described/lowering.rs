//! Builds a model of one record from the fields of a struct or a variant, and lays it out.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Expr, Lit, Member};

use super::expressions::Expressions;
use super::field::Field;
use super::rest::bits_after_rest;
use super::{FIELD_ATTRIBUTES, member_name};
use crate::diagnostic::Code;
use crate::emit::{Direction, Holder, UserField, UserType};
use crate::layout::{Kind, Layout, NodeId, Plan, ROOT, Storage};
use crate::macros::Report;
use crate::macros::attributes::{Attributes, Setting};
use crate::macros::holder::check_invertible;
use crate::macros::orders::Orders;
use crate::macros::target::Derived;
use crate::macros::ty::Shape;
use crate::model::{
    Add, Comparand, Condition, Entry, EntryId, IntegerEncoding, Literal, Meaning, Model, Named, Operator,
    Reading, Record, RecordKind, Reference, Role, Scalar, Type, Visibility, Wire,
};
use crate::syntax;

pub(in crate::macros) struct Lowering<'l> {
    direction: Direction,
    pub(super) report: &'l mut Report,
    orders: Orders,
    model: Model,
    record: Record,
    /// What the values of the fields must satisfy.
    pub(super) restrictions: Vec<Condition>,
    pending: Vec<Pending>,
    /// The user's expressions, which conditions and counts refer to by index.
    code: Vec<TokenStream>,
}

/// All that the emitter needs to write a codec.
pub(in crate::macros) struct LaidOut {
    pub(in crate::macros) model: Model,
    pub(in crate::macros) layout: Layout,
    pub(in crate::macros) user_type: UserType,
}

/// A field, until its entry has a node.
struct Pending {
    member: Member,
    /// The expression for it when packing.
    access: TokenStream,
    ty: syn::Type,
    /// `None` for a field that is skipped.
    entry: Option<EntryId>,
    /// What holds each array and the value inside them, outermost first.
    holders: Vec<Option<Holder>>,
}

impl<'l> Lowering<'l> {
    pub(in crate::macros) fn new(derived: &Derived<'_>, orders: Orders, report: &'l mut Report) -> Self {
        let mut model = Model::default();
        let named = Named::new(derived.name(), derived.name(), report.span(&derived.input.ident));
        let record = Record::new(named.clone(), model.add_module(named, None), RecordKind::Container);
        Self {
            direction: derived.direction,
            report,
            orders,
            model,
            record,
            restrictions: Vec::new(),
            pending: Vec::new(),
            code: Vec::new(),
        }
    }

    fn add_entry(&mut self, entry: Entry) -> EntryId {
        let id = self.model.add(entry);
        self.record.entries.push(id);
        id
    }

    /// Adds a value that has no field.
    pub(in crate::macros) fn add_constant(
        &mut self,
        name: &str,
        scalar: Scalar,
        text: String,
        at: impl ToTokens,
    ) {
        let span = self.report.span(at);
        let entry = Entry::new(Named::new(name, name, span), Type::Scalar(Rc::new(scalar)));
        let role = Role::Fixed(Literal { text, reading: Reading::Raw, span });
        self.add_entry(Entry { role, visibility: Visibility::Hidden, ..entry });
    }

    /// Rules values out for a field that is still to come.
    pub(in crate::macros) fn exclude(
        &mut self,
        member: &Member,
        values: impl Iterator<Item = i128>,
        at: impl ToTokens,
    ) {
        let span = self.report.span(at);
        for value in values {
            let field = Reference::by_name(member_name(member), Reading::Raw, span);
            let literal = Literal { text: value.to_string(), reading: Reading::Raw, span };
            self.restrictions.push(Condition::Compare(
                field,
                Operator::NotEqual,
                Comparand::Literal(literal),
            ));
        }
    }

    pub(super) fn add_magic(&mut self, magic: &Setting) {
        let expected = "a byte string, or a number with its type such as `0xEB90u16`";
        if let Some((scalar, text)) =
            magic.value(expected, |value| read_magic(value, self.orders), self.report)
        {
            self.add_constant("magic", scalar, text, magic.value_tokens());
        }
    }

    fn add_padding(&mut self, attributes: &mut Attributes, in_bits: &'static str, in_bytes: &'static str) {
        if let Some(width) = attributes.take_width(in_bits, in_bytes, self.report) {
            let unnamed = Entry::broken(self.report.span(width.setting));
            self.add_entry(Entry {
                ty: Type::Padding(width.bits.into()),
                visibility: Visibility::Hidden,
                ..unnamed
            });
        }
    }

    /// `access` gives the expression for a field when packing.
    pub(in crate::macros) fn add_fields(
        &mut self,
        fields: &syn::Fields,
        access: impl Fn(&Member) -> TokenStream,
    ) {
        let names: Vec<_> = fields.members().map(|member| member_name(&member)).collect();
        for (index, (field, member)) in fields.iter().zip(fields.members()).enumerate() {
            let attributes = Attributes::read(&field.attrs, self.report);
            self.add_field(member.clone(), access(&member), &field.ty, attributes, &names[index..]);
        }
    }

    /// `later` is the names of this field and those after it.
    pub(in crate::macros) fn add_field(
        &mut self,
        member: Member,
        access: TokenStream,
        ty: &syn::Type,
        mut attributes: Attributes,
        later: &[String],
    ) {
        let mut pending = Pending { member, access, ty: ty.clone(), entry: None, holders: Vec::new() };
        let errors = self.report.faults.error_count();
        if attributes.take(&["skip"]).is_none() {
            self.add_padding(&mut attributes, "pad_bits_before", "pad_bytes_before");
            let named = Named::new(member_name(&pending.member), "", self.report.span(ty));
            let entry = self
                .lower_entry(named.clone(), &mut pending, &mut attributes, later)
                .unwrap_or_else(|| Entry::new(named, Type::Broken));
            pending.entry = Some(self.add_entry(entry));
            self.add_padding(&mut attributes, "pad_bits_after", "pad_bytes_after");
        }
        // After an error, attributes that were not reached may well be right.
        if self.report.faults.error_count() > errors {
            attributes.forgive(&FIELD_ATTRIBUTES);
        }
        attributes.report_leftovers("this field", &FIELD_ATTRIBUTES, self.report);
        self.pending.push(pending);
    }

    fn lower_entry(
        &mut self,
        named: Named,
        pending: &mut Pending,
        attributes: &mut Attributes,
        later: &[String],
    ) -> Option<Entry> {
        let condition = attributes.take(&["cond", "if"]);
        let ty = value_type(&pending.ty, condition.as_ref(), self.report)?;
        let earlier = self
            .pending
            .iter()
            .filter(|field| field.entry.is_some())
            .map(|field| (member_name(&field.member), &field.ty))
            .collect();
        let mut expressions = Expressions { earlier, later, code: &mut self.code };
        let condition = match condition {
            Some(setting) => Some(expressions.condition(&setting, self.report)?),
            None => None,
        };
        let orders = self.orders.refined(attributes, self.report);
        let mut field = Field { attributes, report: self.report, orders, expressions, holders: Vec::new() };
        let mut entry = Entry { condition, ..Entry::new(named, field.lower(ty)?) };
        pending.holders = field.holders;

        let shape = Shape::of(ty);
        entry.is_always_field = !Shape::of(&pending.ty).is_computed() && !shape.is_unit();
        self.assign_role(&mut entry, shape, attributes)?;
        Some(entry)
    }

    /// `constructor` is `Self`, or a variant's path.
    pub(in crate::macros) fn lay_out(mut self, constructor: TokenStream) -> Option<LaidOut> {
        self.record.criteria = Some(Condition::All(self.restrictions));
        let entries = self.record.entries.iter().map(|&entry| &self.model[entry]);
        let bits_after_rest = bits_after_rest(entries, &mut self.report.faults);
        let record = self.model.add(self.record);
        let layout = Layout::of_record(&self.model, record, &|_| false, &mut self.report.faults);
        let plan = layout.plan(record)?;

        let mut user_type = UserType::new(record, self.direction, constructor);
        user_type.code = self.code;
        user_type.bits_after_rest = bits_after_rest;
        for field in self.pending {
            field.add_to(&mut user_type, plan, self.report);
        }
        if self.direction == Direction::Pack {
            check_invertible(plan, &user_type, self.report);
        }
        (!self.report.has_errors()).then_some(LaidOut { model: self.model, layout, user_type })
    }
}

impl Pending {
    /// A field that is skipped, or is `()`, holds no node.
    fn node(&self, plan: &Plan) -> Option<NodeId> {
        let entry = self.entry?;
        if Shape::of(&self.ty).is_unit() {
            return None;
        }
        plan.members(ROOT).iter().copied().find(|&node| plan[node].entry == Some(entry))
    }

    fn add_to(self, user_type: &mut UserType, plan: &Plan, report: &mut Report) {
        let node = self.node(plan);
        if let Some(node) = node {
            let inside = plan
                .subtree(node)
                .into_iter()
                .filter(|&inner| !matches!(plan[inner].kind, Kind::Optional { .. }));
            for (inner, holder) in inside.zip(self.holders) {
                if let Some(holder) = holder {
                    user_type.holders.insert(inner, holder);
                }
            }
            if Shape::of(&self.ty).is_computed() && plan[node].storage != Storage::Computed {
                report.error(Code::BadField, &self.ty, "nothing says how to compute this field").help(
                    "add `length` or `check`, or make it the `count` of a later field that is always present",
                );
            }
        }
        let name = Some(member_name(&self.member));
        user_type.fields.push(UserField { name, member: self.member, access: self.access, node });
    }
}

/// The type inside a field's `Computed` or `Option`. An `Option` and a `cond` need each other.
fn value_type<'t>(
    ty: &'t syn::Type,
    condition: Option<&Setting>,
    report: &mut Report,
) -> Option<&'t syn::Type> {
    match (Shape::of(ty), condition) {
        (Shape::Computed(inner), _) | (Shape::Option(inner), Some(_)) => Some(inner),
        (Shape::Option(_), None) => report.fail(
            Code::BadField,
            ty,
            "nothing says when this field is present: add `#[xtce(cond = …)]`",
        ),
        (Shape::Unit, _) | (_, None) => Some(ty),
        (_, Some(condition)) => {
            report.fail(Code::BadField, condition, "a field that may be absent must be an `Option`")
        }
    }
}

/// The type of a `magic` value, and its text as a database would write it.
fn read_magic(value: &Expr, orders: Orders) -> Option<(Scalar, String)> {
    match syntax::literal(value)? {
        Lit::ByteStr(literal) => {
            let bytes = literal.value();
            let hex = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
            Some((Scalar::binary(bytes.len() as u64 * 8), hex))
        }
        Lit::Int(number) => {
            let bits = number.suffix().strip_prefix('u')?.parse().ok().filter(|bits| *bits <= 64)?;
            let wire = Wire::Integer { bits, encoding: IntegerEncoding::Unsigned, order: orders.of(bits) };
            Some((Scalar::new(wire, Meaning::Plain), number.base10_digits().to_owned()))
        }
        _ => None,
    }
}
