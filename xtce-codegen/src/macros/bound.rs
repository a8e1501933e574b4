//! Hand-written structs whose layout is that of a container in a database.

use std::borrow::Cow;
use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use super::attributes::{Attributes, Setting};
use super::field::{holder_for_float, holder_for_integer, holder_for_view};
use super::settings::{Settings, watch};
use super::target::Derived;
use super::ty::{Shape, last_name};
use super::{Report, cache};
use crate::amend::numbered;
use crate::diagnostic::{Code, Faults, Severity};
use crate::emit::{Direction, Holder, UserField, UserType};
use crate::layout::{Kind, Layout, Leaf, NodeId, Operand, Plan, ROOT, Storage};
use crate::model::{EntryId, FloatFormat, Meaning, Model, RecordId, RecordKind, Visibility, Wire};
use crate::options::Options;
use crate::{emit, syntax};

/// What a field asks for.
struct Wanted<'w> {
    member: syn::Member,
    ty: &'w syn::Type,
    /// `None` for a field that is skipped.
    name: Option<String>,
    at: TokenStream,
    /// `Some(true)` for `calibrated`, `Some(false)` for `raw`.
    is_calibrated: Option<bool>,
}

pub(super) fn derive(
    derived: &Derived<'_>,
    fields: &syn::Fields,
    mut attributes: Attributes,
    report: &mut Report,
) -> Option<TokenStream> {
    let container = attributes.take(&["container"]);
    let Settings { options, at, shows_warnings } =
        Settings::take(&mut attributes, derived.caller.as_deref(), report);
    attributes.finish("a struct that is bound to a database", &["byte_order", "bit_order", "magic"], report);
    let wanted: Vec<_> = fields
        .iter()
        .zip(fields.members())
        .map(|(field, member)| Wanted::read(field, member, report))
        .collect();
    let container = container
        .or_else(|| report.fail(Code::BadAttribute, &at, "no container is named: add `container = \"…\"`"))?;
    let name = container.string(report).filter(|_| !report.has_errors())?;

    let loaded = cache::load(&options);
    let mut faults = Faults::default();
    faults.extend(&loaded.faults, |fault| fault.severity == Severity::Error);
    // A fault in some other container is no reason to refuse this one.
    let alone = Options {
        included: vec![if name.contains('/') { name.clone() } else { format!("*/{name}") }],
        ..options.clone()
    };
    let mut model = match &loaded.model {
        Some(model) => Cow::Borrowed(model),
        None if faults.has_errors() => Cow::Owned(Model::default()),
        None => Cow::Owned(loaded.database.lower(&alone, &mut faults)),
    };
    let record = if faults.has_errors() { None } else { find_container(&model, &name, &container, report) };
    let layout = record.map(|record| lay_out(&mut model, record, &wanted, &options, &mut faults));
    if let Some(record) = record.filter(|_| loaded.model.is_some()) {
        let lineage: Vec<_> =
            model.lineage(record).into_iter().map(|base| &model[base].named.qualified).collect();
        faults.extend(&loaded.faults, |fault| {
            fault.container.as_ref().is_some_and(|container| lineage.contains(&container))
        });
    }
    let mut diagnostics = loaded.database.diagnostics(faults.without_hints(), &options);
    diagnostics.retain(|diagnostic| shows_warnings || diagnostic.severity() == Severity::Error);
    report.add(&diagnostics, &at);

    let (record, mut layout) = record.zip(layout).filter(|_| !report.has_errors())?;
    let user_type = Binder {
        model: &model,
        layout: &layout,
        plan: layout.plan(record)?,
        direction: derived.direction,
        report,
    }
    .bind(&wanted, &container)?;
    layout.skip(record, &user_type.skipped);
    let (codec, element, watched) = (
        emit::user_codec(&model, &layout, &user_type, &derived.target(), emit::Accessors::Omitted),
        derived.element(),
        watch(&loaded.database.sources.inputs),
    );
    Some(quote!(#watched #codec #element))
}

impl<'w> Wanted<'w> {
    fn read(field: &'w syn::Field, member: syn::Member, report: &mut Report) -> Self {
        let mut attributes = Attributes::read(&field.attrs, report);
        let (stated, is_skipped) = (attributes.take(&["name"]), attributes.take(&["skip"]).is_some());
        let is_calibrated = attributes.take(&["raw", "calibrated"]).map(|form| form.name == "calibrated");
        attributes.finish(
            "a field whose layout comes from a database",
            &["bits", "bytes", "byte_order", "encoding", "count", "cond"],
            report,
        );
        let (name, at) = match (stated, &field.ident) {
            _ if is_skipped => (None, TokenStream::new()),
            (Some(stated), _) => (stated.string(report), stated.value_tokens()),
            (None, Some(ident)) => (Some(ident.unraw().to_string()), ident.to_token_stream()),
            (None, None) => (
                report.fail(
                    Code::BadAttribute,
                    &field.ty,
                    "this field has no name to match: add `#[xtce(name = …)]`",
                ),
                TokenStream::new(),
            ),
        };
        Self { member, ty: &field.ty, name, at, is_calibrated }
    }
}

fn find_container(model: &Model, name: &str, setting: &Setting, report: &mut Report) -> Option<RecordId> {
    let packets = || {
        model
            .record_ids()
            .filter(|&record| model[record].kind != RecordKind::Aggregate && !model[record].is_detached)
    };
    let mut found: Vec<_> = packets()
        .filter(|&record| model[record].named.qualified == name || model[record].named.name == name)
        .collect();
    if found.iter().any(|&record| model[record].kind == RecordKind::Container) {
        found.retain(|&record| model[record].kind == RecordKind::Container);
    }
    match found[..] {
        [only] => return Some(only),
        [] => report
            .error(
                Code::DanglingReference,
                setting.value_tokens(),
                format!("the database has no container or command `{name}`"),
            )
            .suggest(
                name,
                packets().flat_map(|record| [&*model[record].named.name, &*model[record].named.qualified]),
            ),
        _ => report
            .error(Code::Duplicate, setting.value_tokens(), format!("several containers are named `{name}`"))
            .help(format!(
                "write one of {}",
                found
                    .iter()
                    .take(8)
                    .map(|&record| &*model[record].named.qualified)
                    .collect::<Vec<_>>()
                    .join(", ")
            )),
    };
    None
}

/// Plans the record with all its nested records written out, but for those that a field takes whole.
fn lay_out(
    model: &mut Cow<'_, Model>,
    record: RecordId,
    wanted: &[Wanted<'_>],
    options: &Options,
    faults: &mut Faults,
) -> Layout {
    let matches = |model: &Model, layout: &Layout| -> Vec<Option<(EntryId, bool)>> {
        let Some(plan) = layout.plan(record) else { return Vec::new() };
        let entry = |node: NodeId| {
            Some((plan[node].entry?, matches!(plan[plan.innermost(node)].kind, Kind::Group(_))))
        };
        wanted
            .iter()
            .filter_map(|field| field.name.as_deref())
            .map(|name| find_entry(model, layout, plan, name).and_then(entry))
            .collect()
    };
    let mut layout = Layout::of_record(model, record, &|_| false, faults);
    let mut found = matches(model, &layout);
    // A name may be that of a numbered run's array, while other fields name entries of other runs.
    if found.contains(&None) && !options.keep_numbered_entries {
        let taken = found.iter().flatten().map(|(entry, _)| model[*entry].named.name.clone()).collect();
        numbered::merge(model.to_mut(), taken);
        layout = Layout::of_record(model, record, &|_| false, faults);
        found = matches(model, &layout);
    }
    let whole: HashSet<_> =
        found.into_iter().flatten().filter(|(_, is_record)| *is_record).map(|(entry, _)| entry).collect();
    if whole.is_empty() {
        layout
    } else {
        Layout::of_record(model, record, &|entry| whole.contains(&entry), faults)
    }
}

/// The entries that a field can name, outermost first, each with its generated name.
fn entries(model: &Model, layout: &Layout, plan: &Plan) -> Vec<(NodeId, String)> {
    let (mut all, mut groups) = (Vec::new(), std::collections::VecDeque::from([(ROOT, String::new())]));
    while let Some((group, prefix)) = groups.pop_front() {
        for &member in plan.members(group) {
            let Some((entry, name)) =
                plan[member].entry.and_then(|entry| Some((&model[entry], layout.names.entries.get(&entry)?)))
            else {
                continue;
            };
            all.push((member, format!("{prefix}{name}")));
            groups.push_back((
                member,
                if entry.visibility == Visibility::Transparent {
                    prefix.clone()
                } else {
                    format!("{prefix}{name}.")
                },
            ));
        }
    }
    all
}

fn find_entry(model: &Model, layout: &Layout, plan: &Plan, name: &str) -> Option<NodeId> {
    let all = entries(model, layout, plan);
    all.iter()
        .find(|(_, generated)| generated == name)
        .or_else(|| all.iter().find(|(node, _)| plan[*node].name == name))
        .map(|(node, _)| *node)
}

struct Binder<'b> {
    model: &'b Model,
    layout: &'b Layout,
    plan: &'b Plan,
    direction: Direction,
    report: &'b mut Report,
}

impl Binder<'_> {
    fn bind(mut self, wanted: &[Wanted<'_>], container: &Setting) -> Option<UserType> {
        let (plan, at) = (self.plan, container.value_tokens());
        let owner = &self.model[plan.record].named.name;
        let lost = if self.direction == Direction::Pack { &plan.cannot_pack } else { &plan.cannot_unpack };
        if let Some(why) = plan.unavailable.as_ref().or(lost.as_ref()) {
            self.report
                .error(
                    Code::LeftOut,
                    &at,
                    format!("`{owner}` has no codec in this direction: {}", why.reason),
                )
                .help(&why.help);
            return None;
        }
        let mut user_type = UserType::new(plan.record, self.direction, quote!(Self));
        for field in wanted {
            let node = field.name.as_deref().and_then(|name| self.entry(field, name, &user_type));
            node.into_iter().for_each(|node| _ = self.hold(node, field.ty, field, &mut user_type));
            let member = &field.member;
            user_type.fields.push(UserField {
                name: None,
                member: member.clone(),
                access: quote!(self.#member),
                node,
            });
        }
        if self.report.has_errors() {
            return None;
        }
        self.check_the_rest(&mut user_type, &at);
        if self.direction == Direction::Pack {
            check_invertible(plan, &user_type, self.report);
        }
        (!self.report.has_errors()).then_some(user_type)
    }

    fn entry(&mut self, field: &Wanted<'_>, name: &str, user_type: &UserType) -> Option<NodeId> {
        let plan = self.plan;
        let Some(node) = find_entry(self.model, self.layout, plan, name) else {
            let all = entries(self.model, self.layout, plan);
            let message = format!("`{}` has no entry `{name}`", self.model[plan.record].named.name);
            self.report.error(Code::NoSuchEntry, &field.at, message).suggest(
                name,
                all.iter().flat_map(|(node, generated)| [generated.as_str(), &plan[*node].name]),
            );
            return None;
        };
        if user_type
            .fields
            .iter()
            .filter_map(|other| other.node)
            .any(|other| plan.is_inside(other, node) || plan.is_inside(node, other))
        {
            return self.report.fail(
                Code::Duplicate,
                &field.at,
                format!("another field already holds `{}`", plan[node].name),
            );
        }
        Some(node)
    }

    fn mismatch(&mut self, node: NodeId, ty: &syn::Type, expected: &str) -> Option<()> {
        self.report.fail(Code::BadField, ty, format!("`{}` needs {expected}", self.plan[node].name))
    }

    /// Checks that `ty` can hold a node, and notes how.
    fn hold(
        &mut self,
        node: NodeId,
        ty: &syn::Type,
        field: &Wanted<'_>,
        user_type: &mut UserType,
    ) -> Option<()> {
        let (plan, shape) = (self.plan, Shape::of(ty));
        let holder = match (&plan[node].kind, shape) {
            (Kind::Leaf(_), Shape::Computed(inner)) if plan[node].storage == Storage::Computed => {
                user_type.computed.insert(node);
                return self.hold(node, inner, field, user_type);
            }
            (Kind::Leaf(leaf), _) => self.hold_leaf(node, leaf, ty, field)?,
            _ if plan[node].storage != Storage::Field => return self.mismatch(node, ty, "no field: it is supplied, and not always once"),
            (Kind::Optional { inner, .. }, Shape::Option(held)) => return self.hold(*inner, held, field, user_type),
            (Kind::Optional { .. }, _) => return self.mismatch(node, ty, "an `Option`, since it may be absent"),
            (Kind::Array(array), _) => {
                let is_bytes = self.layout.is_byte_list(plan, node);
                match (array.fixed_count(), shape) {
                    (Some(count), Shape::Array(element, len)) if syntax::integer(len).is_none_or(|len: u64| len == count) => {
                        return self.hold(array.element, element, field, user_type);
                    }
                    (Some(count), _) => return self.mismatch(node, ty, &format!("an array of {count}")),
                    (None, Shape::Slice) if is_bytes => None,
                    (None, Shape::List(element)) => self.hold(array.element, element, field, user_type).map(|()| Some(Holder::List))?,
                    (None, _) => return self.mismatch(node, ty, if is_bytes { "`&[u8]` or a `List`" } else { "a `List`" }),
                }
            }
            (Kind::Nested(_) | Kind::Family(_), Shape::Other) => Some(Holder::Foreign(ty.to_token_stream())),
            (Kind::Nested(_) | Kind::Family(_), _) => return self.mismatch(node, ty, "a generated or derived type of its layout"),
            _ => return self.mismatch(node, ty, "a field for each of its members, with `name = \"outer.inner\"`: the packet depends on what is in it"),
        };
        user_type.holders.extend(holder.map(|holder| (node, holder)));
        Some(())
    }

    fn hold_leaf(
        &mut self,
        node: NodeId,
        leaf: &Leaf,
        ty: &syn::Type,
        field: &Wanted<'_>,
    ) -> Option<Option<Holder>> {
        let (scalar, shape, at) = (&leaf.scalar, Shape::of(ty), ty.to_token_stream());
        let (label, is_calibrated) = (&self.plan[node].name, !leaf.calibrators.is_empty());
        let is_spelled = scalar.is_spelled();
        let format = if let Wire::Float { format, .. } = scalar.wire { Some(format) } else { None };
        if let (Shape::Float { bits }, true) = (shape, scalar.wire.is_number() || is_spelled) {
            let is_double = format.is_some_and(|format| crate::emit::Float::of(format).name() == "f64");
            let is_raw_type = format.is_some_and(|format| {
                bits == 32 || is_double || (!is_calibrated && format == FloatFormat::Ieee32)
            });
            return match (field.is_calibrated, format) {
                (None, _) if is_calibrated && is_double && bits == 64 => {
                    let message = format!("`f64` could be the raw or the calibrated value of `{label}`");
                    self.report
                        .error(Code::AmbiguousField, ty, message)
                        .help("add `#[xtce(raw)]` or `#[xtce(calibrated)]`");
                    None
                }
                (Some(false), Some(format))
                    if !crate::emit::Float::of(format).name().starts_with(char::is_uppercase) =>
                {
                    holder_for_float(bits, format, &at, self.report)
                }
                (Some(false), _) => self.mismatch(node, ty, "its raw type, for `raw`").map(|()| None),
                (None, Some(format)) if is_raw_type => holder_for_float(bits, format, &at, self.report),
                (None, _) if bits == 32 => self
                    .mismatch(
                        node,
                        ty,
                        "`f64` for its calibrated value, or `#[xtce(calibrated)]` to round that to `f32`",
                    )
                    .map(|()| None),
                _ => Some(Some(Holder::Engineering(at))),
            };
        }
        if field.is_calibrated == Some(true) {
            return self
                .mismatch(node, ty, "`f64`, and a number in the database, for `calibrated`")
                .map(|()| None);
        }
        let is_boolean = scalar.is_typed() && matches!(scalar.meaning, Meaning::Boolean { .. });
        let expected = match (shape, scalar.wire.range(), scalar.wire.fixed_bits(), &scalar.wire) {
            (Shape::Bool, ..) if is_boolean => return Some(None),
            (Shape::Bool, Some((0, 1)), ..) => return Some(Some(Holder::Flag)),
            (Shape::Integer { .. }, Some(range), ..) if !is_boolean => {
                return holder_for_integer(ty, range, &at, self.report);
            }
            (Shape::Other, Some(_), ..) if !is_boolean => return Some(Some(Holder::Enumerated(at))),
            (_, Some(_), ..) if is_boolean => "`bool`".to_owned(),
            (_, Some(range), ..) => {
                format!(
                    "`{}`, a wider integer, an enum or `f64`",
                    crate::emit::Int::holding(range).to_string()
                )
            }
            (Shape::WideFloat, _, _, Wire::Float { format, .. })
                if last_name(ty) == crate::emit::Float::of(*format).name() =>
            {
                return Some(None);
            }
            (_, _, _, Wire::Float { format, .. }) => format!("`{}`", crate::emit::Float::of(*format).name()),
            (_, _, _, wire) if wire.is_number() => "`f64`".to_owned(),
            (Shape::FixedText { capacity, .. }, _, Some(bits), Wire::Text { ending, .. })
                if capacity.is_none_or(|bytes| u64::from(bytes) == (bits - ending.tag_bits()) / 8) =>
            {
                return Some(None);
            }
            (_, _, Some(bits), Wire::Text { ending, charset, .. }) => {
                format!("`FixedText<{}, {charset:?}>`", (bits - ending.tag_bits()) / 8)
            }
            (Shape::Array(_, len), _, Some(bits), _)
                if syntax::integer(len).is_none_or(|len: u64| len == bits.div_ceil(8)) =>
            {
                return Some(None);
            }
            (_, _, Some(bits), _) => format!("`[u8; {}]`", bits.div_ceil(8)),
            (Shape::Text | Shape::Str, _, _, Wire::Text { .. })
            | (Shape::Slice | Shape::Bits, _, _, Wire::Binary { .. }) => return Some(holder_for_view(shape)),
            (Shape::Slice, _, _, Wire::Custom(_)) => return Some(None),
            (_, _, _, Wire::Text { .. }) => "`Text<'a>` or `&'a str`".to_owned(),
            _ => "`&'a [u8]` or `Bits<'a>`".to_owned(),
        };
        self.mismatch(node, ty, &expected).map(|()| None)
    }

    /// Looks at the entries that no field holds.
    fn check_the_rest(&mut self, user_type: &mut UserType, at: &TokenStream) {
        let plan = self.plan;
        let held: Vec<_> = user_type.fields.iter().filter_map(|field| field.node).collect();
        let engineering = user_type
            .holders
            .iter()
            .filter(|(_, holder)| matches!(holder, Holder::Engineering(_)))
            .map(|(&node, _)| Operand { node, calibrated: true });
        let needed = plan.needs(
            plan.subtree(ROOT).into_iter().flat_map(|node| plan.formulas(node)).chain(engineering).collect(),
        );
        for &node in needed.iter().filter(|&&node| plan.is_from_context(node) && plan[node].initial.is_none())
        {
            let message = format!(
                "the packet depends on `{}`, which it does not carry and which has no initial value",
                plan[node].name
            );
            self.report
                .error(Code::Unsupported, at, message)
                .help("use the generated struct, whose `unpack_with` takes a context");
        }
        let mut missing = Vec::new();
        for node in plan
            .scope(ROOT)
            .into_iter()
            .filter(|node| !held.contains(node) && !matches!(plan[*node].kind, Kind::Group(_)))
        {
            let inside = plan.subtree(node);
            let is_plain = matches!(plan[plan.innermost(node)].kind, Kind::Leaf(_) | Kind::Padding(_));
            let is_needed = needed.iter().any(|need| inside.contains(need))
                && plan.subtree(ROOT).iter().any(|&user| {
                    !inside.contains(&user)
                        && plan.formulas(user).iter().any(|operand| inside.contains(&operand.node))
                });
            if inside.iter().any(|&inner| matches!(plan[inner].kind, Kind::Family(_)))
                || (is_needed && !is_plain)
            {
                self.report
                    .error(
                        Code::Unsupported,
                        at,
                        format!("a bound struct cannot pass over `{}`", plan[node].name),
                    )
                    .help("use the generated struct");
            } else if self.direction == Direction::Unpack {
                user_type.skipped.extend((!is_needed && plan.leaf(node).is_none()).then_some(node));
            } else if plan[node].storage == Storage::Field
                && !(is_plain && inside.iter().any(|&inner| is_supplied(plan, inner)))
            {
                missing.push(node);
            }
        }
        if !missing.is_empty() {
            let all = entries(self.model, self.layout, plan);
            let names: Vec<_> = all
                .iter()
                .filter(|(node, _)| missing.contains(node))
                .take(20)
                .map(|(_, name)| format!("`{name}`"))
                .collect();
            let more = if missing.len() > names.len() {
                format!(" and {} more", missing.len() - names.len())
            } else {
                String::new()
            };
            self.report
                .error(Code::MissingField, at, format!("`Pack` has no value for {}{more}", names.join(", ")))
                .help("add a field for each entry that is not pinned or computed and has no initial value");
        }
    }
}

fn is_supplied(plan: &Plan, node: NodeId) -> bool {
    let is_computed = plan.is_computed(node);
    plan[node].pinned.is_some() || plan[node].has_stated_initial || is_computed
}

/// Packing an engineering value needs its calibrator's inverse, and no other engineering value.
pub(super) fn check_invertible(plan: &Plan, user_type: &UserType, report: &mut Report) {
    let is_engineering = |node: &NodeId| matches!(user_type.holders.get(node), Some(Holder::Engineering(_)));
    for node in plan.subtree(ROOT) {
        let (Some(Holder::Engineering(ty)), Some(leaf)) = (user_type.holders.get(&node), plan.leaf(node))
        else {
            continue;
        };
        if !leaf.is_settable()
            || plan
                .needs(plan.calibrator_operands(Operand { node, calibrated: true }))
                .iter()
                .any(is_engineering)
        {
            report
                .error(
                    Code::BadCalibrator,
                    ty,
                    format!(
                        "`{}` cannot be packed from its engineering value: its calibrator has no inverse",
                        plan[node].name
                    ),
                )
                .help("hold its raw value instead");
        }
    }
}
