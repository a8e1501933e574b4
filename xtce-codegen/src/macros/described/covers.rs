//! The attributes that say what a length or a check covers: `over` and `outer`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Expr, RangeLimits};

use super::expressions::field_name;
use crate::diagnostic::Code;
use crate::emit::UserType;
use crate::emit::user::{Edge, FieldRange};
use crate::layout::{Kind, NodeId, Plan, ROOT};
use crate::macros::Report;
use crate::macros::attributes::{Attributes, Setting};
use crate::model::{Algorithm, Coverage, Entry, Role, Type};
use crate::syntax;

/// What a field covers, until the fields have nodes.
pub(super) enum Covers {
    Whole,
    /// The fields before it, which is the default for a function of the user's.
    Before,
    Range(Setting),
    Outer(Setting),
}

impl Covers {
    /// Takes only the attributes that the entry can use.
    pub(super) fn take(entry: &Entry, attributes: &mut Attributes) -> Self {
        let (names, default): (&[_], _) = match (&entry.role, &entry.ty) {
            (Role::Check(Coverage { algorithm: Algorithm::Code(_), .. }), _) => (&["over"], Self::Before),
            (Role::Length(_) | Role::Check(_), _) => (&["over", "outer"], Self::Whole),
            (_, Type::Foreign) => (&["outer"], Self::Whole),
            _ => (&[], Self::Whole),
        };
        match attributes.take(names) {
            Some(outer) if outer.name == "outer" => Self::Outer(outer),
            Some(over) => Self::Range(over),
            None => default,
        }
    }
}

/// Notes in the user's type what each field covers.
pub(super) struct Coverer<'c> {
    pub(super) plan: &'c Plan,
    pub(super) user_type: &'c mut UserType,
    pub(super) is_variant: bool,
    pub(super) report: &'c mut Report,
}

impl Coverer<'_> {
    /// `at` is the field's type.
    pub(super) fn add(&mut self, member: NodeId, covers: &Covers, at: &syn::Type) {
        let node = self.plan.innermost(member);
        let range = match covers {
            Covers::Outer(setting) => return self.add_outer(member, setting),
            Covers::Whole => None,
            Covers::Before => Some(FieldRange { start: None, end: Some(Edge::before(member)) }),
            Covers::Range(setting) => {
                let Some(range) = self.read_range(setting) else { return };
                self.check_range(member, range, &setting.value_tokens());
                Some(range)
            }
        };
        self.user_type.ranges.extend(range.map(|range| (node, range)));
        if self.plan.is_length_or_check(node) {
            self.warn_if_empty(node, at);
        }
    }

    fn add_outer(&mut self, member: NodeId, setting: &Setting) {
        let plan = self.plan;
        let is_length = |node| plan.leaf(node).map(|leaf| leaf.length.is_some());
        let has_twin = plan.leaf(member).is_some()
            && self.user_type.outer.iter().any(|&other| is_length(other) == is_length(member));
        let is_read = self
            .user_type
            .code
            .iter()
            .flat_map(|code| &code.reads)
            .any(|name| self.user_type.node_named(name) == Some(member));
        let flaw = if self.is_variant {
            "a variant cannot have one: put it in a struct"
        } else if matches!(plan[member].kind, Kind::Optional { .. }) {
            "it must always be present"
        } else if plan.leaf(member).is_none() && self.user_type.nested_type(member).is_none() {
            "it goes on a length, a check, or a derived type that has one of those"
        } else if self.user_type.constant_offset(plan, member).is_none() {
            "the fields before it must have a fixed size"
        } else if has_twin {
            "a type can have only one such length and one such check"
        } else if is_read && plan.leaf(member).is_some() {
            "no expression in this type can read it, since only the packet around it knows its value"
        } else {
            self.user_type.outer.insert(member);
            return;
        };
        self.report.error(Code::BadCheck, setting, format!("this field cannot be `outer`: {flaw}"));
    }

    fn read_range(&mut self, setting: &Setting) -> Option<FieldRange> {
        let expected = "a field, or a range of fields such as `class..=payload`";
        let given = setting.value(expected, syntax::code, self.report)?;
        let Expr::Range(range) = &given else {
            let member = self.member(&given)?;
            return Some(FieldRange { start: Some(Edge::before(member)), end: Some(Edge::after(member)) });
        };
        let start = match &range.start {
            Some(first) => Some(Edge::before(self.member(first)?)),
            None => None,
        };
        let end = match (&range.end, range.limits) {
            (Some(next), RangeLimits::HalfOpen(_)) => Some(Edge::before(self.member(next)?)),
            (Some(last), RangeLimits::Closed(_)) => Some(Edge::after(self.member(last)?)),
            (None, _) => None,
        };
        Some(FieldRange { start, end })
    }

    fn member(&mut self, given: &Expr) -> Option<NodeId> {
        let name = field_name(given).or_else(|| Some(syntax::integer::<u32>(given)?.to_string()));
        let name = name.unwrap_or_else(|| given.to_token_stream().to_string());
        let member = self.user_type.node_named(&name);
        if member.is_none() {
            let fields = self.user_type.fields.iter().filter(|field| field.node.is_some());
            self.report
                .error(
                    Code::DanglingReference,
                    given,
                    format!("there is no field `{name}` that holds a value"),
                )
                .suggest(&name, fields.filter_map(|field| field.name.as_deref()));
        }
        member
    }

    fn check_range(&mut self, member: NodeId, range: FieldRange, at: &TokenStream) {
        let plan = self.plan;
        let check = |member| plan.leaf(plan.innermost(member))?.check.as_ref();
        let covered: Vec<_> =
            plan.members(ROOT).iter().copied().filter(|&other| range.contains(other)).collect();
        let is_inside = covered.first().is_some_and(|&first| first < member)
            && covered.last().is_some_and(|&last| member < last);
        let later = covered.iter().find(|&&other| other > member && check(other).is_some());
        let message = match (check(member), later) {
            _ if covered.iter().all(|&other| other == member) => {
                "this range has no other field in it".to_owned()
            }
            (Some(Coverage { algorithm: Algorithm::Code(_), .. }), _) if is_inside => {
                "a function takes one slice of bytes, so its range cannot lie on both sides of the check"
                    .to_owned()
            }
            (Some(_), Some(&later)) if range.end.is_some() => {
                format!(
                    "a check cannot cover `{}`, which is a check that is computed after it",
                    plan[later].name
                )
            }
            _ => return,
        };
        self.report.error(Code::BadCheck, at, message);
    }

    /// A trailer of its own type is easily taken to cover the packet that holds it.
    fn warn_if_empty(&mut self, node: NodeId, at: &syn::Type) {
        let plan = self.plan;
        let range = self.user_type.range(node);
        let is_content = |&member: &NodeId| {
            let inner = plan.innermost(member);
            range.contains(member)
                && !plan.is_length_or_check(inner)
                && !matches!(plan[inner].kind, Kind::Padding(_))
        };
        if !plan.members(ROOT).iter().any(is_content) {
            self.report.warning(
                Code::BadCheck,
                at,
                format!(
                    "`{}` covers nothing; to cover the packet that holds this type, add `outer`",
                    plan[node].name
                ),
            );
        }
    }
}
