//! Builds a model of one record from the fields of a struct or a variant, and lays it out.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Expr, Lit, Member};

use super::covers::{Coverer, Covers};
use super::expressions::{Earlier, Expressions, Supply};
use super::field::{Field, Place};
use super::rest::check_after_rest;
use super::{FIELD_ATTRIBUTES, member_name};
use crate::diagnostic::Code;
use crate::emit::user::UserCode;
use crate::emit::{Accessors, Direction, Holder, UserField, UserType};
use crate::layout::{Kind, Layout, NodeId, OutsideValues, Plan, ROOT, Storage};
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
    derived: &'l Derived<'l>,
    pub(super) report: &'l mut Report,
    orders: Orders,
    accessors: Accessors,
    model: Model,
    record: Record,
    /// What the values of the fields must satisfy.
    restrictions: Vec<Condition>,
    pending: Vec<Pending>,
    /// The fields so far that are in the packet.
    earlier: Vec<Earlier>,
    /// The user's expressions, which the model and the holders refer to by index.
    code: Vec<UserCode>,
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
    covers: Covers,
    /// What it unpacks as, if it has no entry and that is not its default.
    value: Option<TokenStream>,
}

impl<'l> Lowering<'l> {
    pub(in crate::macros) fn new(
        derived: &'l Derived<'l>,
        orders: Orders,
        accessors: Accessors,
        report: &'l mut Report,
    ) -> Self {
        let mut model = Model::default();
        let named = Named::new(derived.name(), derived.name(), report.span(&derived.input.ident));
        let module = model.add_module(named.clone(), None);
        let record = Record { fill: orders.fill(), ..Record::new(named, module, RecordKind::Container) };
        Self {
            derived,
            report,
            orders,
            accessors,
            model,
            record,
            restrictions: Vec::new(),
            pending: Vec::new(),
            earlier: Vec::new(),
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

    /// Adds a field that is not in the packet, and unpacks as `value`.
    pub(in crate::macros) fn add_given(
        &mut self,
        field: &syn::Field,
        member: Member,
        access: TokenStream,
        value: TokenStream,
    ) {
        let attributes = Attributes::read(&field.attrs, self.report);
        attributes.report_leftovers("a field that is not in the packet", FIELD_ATTRIBUTES, self.report);
        self.pending.push(Pending { value: Some(value), ..Pending::new(member, access, &field.ty) });
    }

    /// Adds those that have not been added yet. `access` gives the expression for a field when packing.
    pub(in crate::macros) fn add_fields(
        &mut self,
        fields: &syn::Fields,
        access: impl Fn(&Member) -> TokenStream,
    ) {
        let names: Vec<_> = fields.members().map(|member| member_name(&member)).collect();
        for (index, (field, member)) in
            fields.iter().zip(fields.members()).enumerate().skip(self.pending.len())
        {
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
        let mut pending = Pending::new(member, access, ty);
        let errors = self.report.faults.error_count();
        if attributes.take(&["skip"]).is_none() {
            self.add_padding(&mut attributes, "pad_bits_before", "pad_bytes_before");
            let named = Named::new(member_name(&pending.member), "", self.report.span(ty));
            let entry = self
                .lower_entry(named.clone(), &mut pending, &mut attributes, later)
                .unwrap_or_else(|| Entry::new(named, Type::Broken));
            self.earlier.push(pending.as_earlier(&entry));
            pending.entry = Some(self.add_entry(entry));
            self.add_padding(&mut attributes, "pad_bits_after", "pad_bytes_after");
        }
        // After an error, attributes that were not reached may well be right.
        if self.report.faults.error_count() > errors {
            attributes.forgive(FIELD_ATTRIBUTES);
        }
        attributes.report_leftovers("this field", FIELD_ATTRIBUTES, self.report);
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
        let mut expressions = Expressions { earlier: &mut self.earlier, later, code: &mut self.code };
        let condition = match condition {
            Some(setting) => Some(expressions.condition(&setting, self.report)?),
            None => None,
        };
        let mut field = Field {
            attributes,
            report: self.report,
            orders: self.orders,
            accessors: self.accessors,
            place: if condition.is_some() { Place::InOption } else { Place::Alone },
            expressions,
            holders: Vec::new(),
        };
        let mut entry = Entry { condition, ..Entry::new(named, field.lower(ty)?) };
        let shape = Shape::of(ty);
        entry.is_always_field = !Shape::of(&pending.ty).is_computed() && !shape.is_unit();
        self.restrictions.extend(field.assign_role(&mut entry, &pending.member, shape)?);
        pending.holders = field.holders;
        pending.covers = Covers::take(&entry, attributes);
        Some(entry)
    }

    /// To the layout, a `Computed` that an expression is solved for is a plain field.
    fn hold_solved(&mut self) {
        let in_packet = self.pending.iter_mut().filter_map(|field| Some((field.entry?, field)));
        for ((entry, field), earlier) in in_packet.zip(&self.earlier) {
            if let Supply::Solved(solution) = &earlier.supply {
                self.model[entry].is_always_field = true;
                field.holders = vec![Some(Holder::Solved(solution.clone()))];
            }
        }
    }

    /// `constructor` is `Self`, or a variant's path.
    pub(in crate::macros) fn lay_out(mut self, constructor: TokenStream) -> Option<LaidOut> {
        self.hold_solved();
        self.record.criteria = Some(Condition::All(self.restrictions));
        let record = self.model.add(self.record);
        let faults = &mut self.report.faults;
        let layout = Layout::of_record(&self.model, record, &|_| false, OutsideValues::Initial, faults);
        let plan = layout.plan(record)?;

        let mut user_type = self.derived.user_type(record, constructor);
        user_type.code = self.code;
        user_type.has_bit_fields = self.orders.is_low_first;
        // Attributes give no locations, so only this can make fields overlap.
        if plan.scatter.is_some() {
            let message = "a field that is no bit field shares a byte with one that is";
            self.report.error(Code::BadField, &self.derived.input.ident, message)
                .help("among `bit_fields`, text, bytes and big-endian numbers must start and end on a byte boundary");
        }
        for field in &self.pending {
            field.add_to(&mut user_type, plan, self.report);
        }
        let is_variant = matches!(self.derived.input.data, syn::Data::Enum(_));
        let mut coverer = Coverer { plan, user_type: &mut user_type, is_variant, report: self.report };
        for field in &self.pending {
            if let Some(member) = field.member_node(plan) {
                coverer.add(member, &field.covers, &field.ty);
            }
        }
        check_after_rest(plan, &user_type, &mut self.report.faults);
        if self.derived.direction == Direction::Pack {
            check_invertible(plan, &user_type, self.report);
        }
        (!self.report.has_errors()).then_some(LaidOut { model: self.model, layout, user_type })
    }
}

impl Pending {
    fn new(member: Member, access: TokenStream, ty: &syn::Type) -> Self {
        Self {
            member,
            access,
            ty: ty.clone(),
            entry: None,
            holders: Vec::new(),
            covers: Covers::Whole,
            value: None,
        }
    }

    fn as_earlier(&self, entry: &Entry) -> Earlier {
        let is_scalar = matches!(entry.ty, Type::Scalar(_));
        let is_open = is_scalar && matches!(entry.role, Role::Plain) && entry.condition.is_none();
        let shape = Shape::of(&self.ty);
        let supply = match shape {
            Shape::Computed(inner) if is_open && Shape::of(inner).is_integer() => {
                Supply::Open(Box::new(inner.clone()))
            }
            _ => Supply::Settled,
        };
        let is_integer = is_scalar && (shape.is_integer() || shape.is_computed());
        Earlier { name: member_name(&self.member), is_integer, supply }
    }

    /// A field that is skipped has none.
    fn member_node(&self, plan: &Plan) -> Option<NodeId> {
        let entry = self.entry?;
        plan.members(ROOT).iter().copied().find(|&node| plan[node].entry == Some(entry))
    }

    fn add_to(&self, user_type: &mut UserType, plan: &Plan, report: &mut Report) {
        // A `()` holds no value, unless only its holder knows what to write.
        let is_held = !Shape::of(&self.ty).is_unit() || self.holders.iter().any(Option::is_some);
        let node = if is_held { self.member_node(plan) } else { None };
        if let Some(node) = node {
            let inside = plan
                .subtree(node)
                .into_iter()
                .filter(|&inner| !matches!(plan[inner].kind, Kind::Optional { .. }));
            for (inner, holder) in inside.zip(&self.holders) {
                if let Some(holder) = holder {
                    user_type.holders.insert(inner, holder.clone());
                }
            }
            let is_solved = matches!(user_type.holders.get(&node), Some(Holder::Solved(_)));
            if Shape::of(&self.ty).is_computed() && plan[node].storage != Storage::Computed && !is_solved {
                report.error(Code::BadField, &self.ty, "nothing says how to compute this field").help(
                    "add `length` or `check`, or make it the `count` or `tag` of a later field that is always present",
                );
            }
        }
        user_type.fields.push(UserField {
            name: Some(member_name(&self.member)),
            member: self.member.clone(),
            ty: self.ty.clone(),
            access: self.access.clone(),
            node,
            value: self.value.clone(),
        });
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
