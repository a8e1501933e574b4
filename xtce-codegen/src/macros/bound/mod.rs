//! Hand-written structs whose layout is that of a container in a database.

mod container;
mod entries;
mod hold;
mod unheld;
mod wanted;

use proc_macro2::TokenStream;
use quote::quote;

use super::attributes::Attributes;
use super::described::FIELD_ATTRIBUTES;
use super::holder::check_invertible;
use super::settings::{Settings, watch};
use super::target::Derived;
use super::{Report, cache};
use crate::diagnostic::{Code, Faults, Severity};
use crate::emit::{Accessors, Direction, UserField, UserType};
use crate::layout::{Layout, NodeId, OutsideValues, Plan};
use crate::model::Model;
use crate::{emit, syntax};
use container::{Container, Request};
use entries::Entries;
use wanted::Wanted;

pub(super) fn derive(
    derived: &Derived<'_>,
    fields: &syn::Fields,
    mut attributes: Attributes,
    report: &mut Report,
) -> Option<TokenStream> {
    let container = attributes.take(&["container"]);
    let context = attributes.take(&["context"]).and_then(|setting| {
        let read = |value: &syn::Expr| syntax::code(value).filter(|code| matches!(code, syn::Expr::Path(_)));
        setting.value("a type", read, report)
    });
    let settings = Settings::take(&mut attributes, derived.caller.as_deref(), report);
    attributes.report_leftovers("a struct that is bound to a database", FIELD_ATTRIBUTES, report);
    let wanted: Vec<_> = fields
        .iter()
        .zip(fields.members())
        .map(|(field, member)| Wanted::read(field, member, report))
        .collect();
    let Some(container) = container else {
        return report.fail(
            Code::BadAttribute,
            &settings.at,
            "no container is named: add `container = \"…\"`",
        );
    };
    let name = container.string(report)?;
    if report.has_errors() {
        return None;
    }

    let loaded = cache::load(&settings.options);
    let outside = if context.is_some() { OutsideValues::Context } else { OutsideValues::Initial };
    let request =
        Request { name, at: container.value_tokens(), fields: &wanted, options: &settings.options, outside };
    let mut faults = Faults::default();
    let found = request.resolve(&loaded, &mut faults, report);
    let mut diagnostics = loaded.database.diagnostics(faults.without_hints(), &settings.options);
    diagnostics.retain(|diagnostic| settings.shows_warnings || diagnostic.severity() == Severity::Error);
    report.add_diagnostics(&diagnostics, &settings.at);
    if report.has_errors() {
        return None;
    }

    let Container { model, record, mut layout } = found?;
    let plan = layout.plan(record)?;
    let mut user_type = derived.user_type(record, quote!(Self));
    user_type.is_bound = true;
    user_type.context = context.map(|ty| quote!(#ty));
    let binder = Binder {
        model: &model,
        layout: &layout,
        plan,
        entries: Entries::of(&model, &layout, plan),
        direction: derived.direction,
        at: request.at,
        user_type,
        report,
    };
    let user_type = binder.bind(&wanted)?;
    layout.skip(record, &user_type.skipped);

    let codec = emit::user_codec(&model, &layout, &user_type, &derived.target(), Accessors::Omitted);
    let element = derived.element();
    let watched = watch(&loaded.database.sources.inputs);
    Some(quote!(#watched #codec #element))
}

/// Matches the struct's fields with the nodes of the container's plan.
struct Binder<'b> {
    model: &'b Model,
    layout: &'b Layout,
    plan: &'b Plan,
    entries: Entries<'b>,
    direction: Direction,
    /// Where to report a fault of the whole struct.
    at: TokenStream,
    user_type: UserType,
    report: &'b mut Report,
}

impl Binder<'_> {
    fn bind(mut self, wanted: &[Wanted<'_>]) -> Option<UserType> {
        let plan = self.plan;
        let impossible = match self.direction {
            Direction::Pack => &plan.cannot_pack,
            Direction::Unpack => &plan.cannot_unpack,
        };
        if let Some(why) = plan.unavailable.as_ref().or(impossible.as_ref()) {
            let message =
                format!("`{}` has no codec in this direction: {}", self.container_name(), why.reason);
            self.report.error(Code::LeftOut, &self.at, message).help(&why.help);
            return None;
        }
        for field in wanted {
            self.bind_field(field);
        }
        if self.report.has_errors() {
            return None;
        }
        self.check_unheld();
        if self.direction == Direction::Pack {
            check_invertible(plan, &self.user_type, self.report);
        }
        (!self.report.has_errors()).then_some(self.user_type)
    }

    fn bind_field(&mut self, field: &Wanted<'_>) {
        let node = self.node_for(field);
        if let Some(node) = node {
            // After a mismatch, which has been reported, the other fields are still checked.
            let _ = self.hold(node, field.ty, field.form);
        }
        let member = field.member.clone();
        let access = quote!(self.#member);
        self.user_type.fields.push(UserField {
            name: None,
            member,
            ty: field.ty.clone(),
            access,
            node,
            value: None,
        });
    }

    /// `None` for a field that is skipped, and after an error.
    fn node_for(&mut self, field: &Wanted<'_>) -> Option<NodeId> {
        let plan = self.plan;
        let name = field.name.as_deref()?;
        let Some(node) = self.entries.find(name) else {
            let message = format!("`{}` has no entry `{name}`", self.container_name());
            self.report.error(Code::NoSuchEntry, &field.at, message).suggest(name, self.entries.names());
            return None;
        };
        if self.held_nodes().any(|held| plan.is_inside(held, node) || plan.is_inside(node, held)) {
            let message = format!("another field already holds `{}`", plan[node].name);
            return self.report.fail(Code::Duplicate, &field.at, message);
        }
        Some(node)
    }

    fn held_nodes(&self) -> impl Iterator<Item = NodeId> {
        self.user_type.fields.iter().filter_map(|field| field.node)
    }

    fn container_name(&self) -> &str {
        &self.model[self.plan.record].named.name
    }
}
