//! The types that each alternate gives the arguments of an operation, and choosing among them.

mod choice;

use std::cmp::Reverse;
use std::ops::Index;

use super::Scope;
use super::port::{applying, covers, find};
use crate::diagnostic::{Code, Span};
use crate::model::components::{
    Address, Argument, Class, Condition, Datum, Declared, Expr, ExprKind, GenericRange, Mapping, Narrowness,
    Primitive, Variant, Verb, same_type,
};
use crate::model::{Interval, Limit, Operator, Type, Wire};
pub(super) use choice::Evidence;

/// An argument's type under one alternate.
#[derive(Clone)]
pub(crate) struct Form {
    pub(super) ty: Type,
    pub(super) fixed: Option<Datum>,
    /// The type in which it crosses the interface, which other alternates may share.
    pub(super) carrier: Type,
    pub(super) variant: Option<Variant>,
    /// The alternate gives it its type, so it helps to tell the alternates apart.
    pub(super) is_alternate: bool,
}

#[derive(Clone)]
pub(crate) struct Case {
    /// By argument. A generic type that nothing maps has no form.
    pub(super) forms: Vec<Option<Form>>,
    /// Cases whose requests are alike have the same number, so that a reply can go by it.
    pub(super) request_kind: usize,
}

impl Index<usize> for Case {
    type Output = Option<Form>;

    fn index(&self, argument: usize) -> &Option<Form> {
        &self.forms[argument]
    }
}

/// The cases of each kind of request.
pub(super) fn by_request_kind(mut cases: Vec<Case>) -> Vec<Vec<Case>> {
    cases.sort_by_key(|case| case.request_kind);
    cases.chunk_by(|a, b| a.request_kind == b.request_kind).map(<[Case]>::to_vec).collect()
}

/// Whether two types turn a value into the same bytes.
fn same_encoding(a: &Type, b: &Type) -> bool {
    let (Type::Scalar(left), Type::Scalar(right)) = (a.core(), b.core()) else { return same_type(a, b) };
    same_type(a, b)
        && match (&left.wire, &right.wire) {
            (
                Wire::Integer { encoding, order, .. },
                Wire::Integer { encoding: other, order: other_order, .. },
            ) => encoding == other && order == other_order,
            (Wire::Float { order, .. }, Wire::Float { order: other, .. }) => order == other,
            (Wire::Text { ending, .. }, Wire::Text { ending: other, .. }) => ending == other,
            _ => true,
        }
}

impl Form {
    /// What must hold of a value for this form to apply to it.
    pub(super) fn admits(&self, value: &Expr) -> Condition {
        match &self.fixed {
            Some(fixed) => {
                // Arrays compare only in one Rust type.
                let ty = if matches!(fixed, Datum::Each(_)) { &value.ty } else { &self.ty };
                let fixed = ExprKind::Literal(fixed.clone()).typed(ty);
                Condition::Compare(value.clone(), Operator::Equal, fixed)
            }
            None if self.is_alternate => Condition::Fits(value.clone(), self.ty.clone()),
            None => Condition::ALWAYS,
        }
    }

    /// Whether a value crosses the interface in the same way in both forms.
    fn crosses_like(&self, other: &Self, argument: &Argument) -> bool {
        if argument.is_data_unit { same_encoding(&self.ty, &other.ty) } else { self.variant == other.variant }
    }
}

impl Scope<'_, '_> {
    /// One case for each alternate that bears on the operation, the most restrictive first.
    pub(super) fn cases(&self, at: Address) -> Vec<Case> {
        let operation = &self.interfaces[at.port].operations[at.operation];
        let case = |alternate: &Mapping| {
            let forms = operation.arguments.iter().map(|argument| {
                let form = self.form(at.port, &argument.ty, alternate)?;
                Some(Form { ty: self.within_ranges(&form.ty, &argument.ranges), ..form })
            });
            Case { forms: forms.collect(), request_kind: 0 }
        };
        let alternates = &self.component.ports[at.port].maps.alternates;
        let mut cases: Vec<_> = applying(alternates, operation).map(case).collect();
        if cases.is_empty() {
            cases.push(case(&Mapping::new()));
        }
        cases.sort_by_cached_key(|case| Reverse(self.narrowness(&case.forms)));
        // What a provider confirms for a parameter may be another alternate than what was asked for.
        let requested =
            if operation.verb == Verb::Command { operation.carried(Primitive::Request) } else { Vec::new() };
        let are_alike = |a: &Case, b: &Case| {
            requested.iter().all(|&index| match (&a[index], &b[index]) {
                (Some(a), Some(b)) => {
                    a.fixed == b.fixed
                        && a.crosses_like(b, &operation.arguments[index])
                        && a.ty.is_like(&b.ty, self.lowering.model)
                }
                (a, b) => a.is_some() == b.is_some(),
            })
        };
        for index in 0..cases.len() {
            cases[index].request_kind =
                (0..index).find(|&earlier| are_alike(&cases[earlier], &cases[index])).unwrap_or(index);
        }
        cases
    }

    /// A type with the ranges that its argument adds. A label that it lacks admits nothing.
    pub(super) fn within_ranges(&self, ty: &Type, ranges: &[GenericRange]) -> Type {
        let labels = match ty.core().class() {
            _ if ranges.is_empty() => return ty.clone(),
            Class::Enumerated(id) => &self.lowering.model[id].labels[..],
            Class::Integer(..) | Class::Float(_) => &[],
            _ => return ty.clone(),
        };
        let limit = |range: &GenericRange| {
            let named = labels.iter().filter(|label| range.labels.contains(&label.name));
            let mut any_of = range.intervals.clone();
            any_of.extend(named.map(|label| Interval::inclusive(label.first, label.last)));
            Limit { any_of, calibrated: false }
        };
        ty.with_scalar(&|scalar| scalar.valid.extend(ranges.iter().map(limit)))
    }

    /// The form of a parameter's value, in the most restrictive case.
    pub(super) fn parameter_form(&self, at: Address) -> Option<Form> {
        self.cases(at)[0][0].clone()
    }

    fn form(&self, port: usize, declared: &Declared, alternate: &Mapping) -> Option<Form> {
        let (name, dimensions) = match declared {
            Declared::Generic(name, dimensions) => (name, dimensions),
            Declared::Known(typing) => {
                return Some(Form {
                    ty: typing.ty.clone(),
                    fixed: typing.fixed.clone(),
                    carrier: typing.ty.clone(),
                    variant: None,
                    is_alternate: false,
                });
            }
        };
        let typing = find(alternate, name).or_else(|| find(&self.component.ports[port].maps.common, name))?;
        let generic = self.interfaces[port].generic_index(name)?;
        let carriers = &self.component.ports[port].types[generic];
        let index = carriers.iter().position(|carrier| covers(carrier, typing))?;
        let is_choice = carriers.len() > 1;

        // An array of alternates could mix them, and no variable has such a type.
        if is_choice && !dimensions.is_empty() {
            return None;
        }
        let typing = typing.in_dimensions(dimensions);
        Some(Form {
            ty: typing.ty,
            fixed: typing.fixed,
            carrier: carriers[index].ty.clone().in_dimensions(dimensions),
            variant: is_choice.then_some(Variant { port, generic, index }),
            is_alternate: find(alternate, name).is_some(),
        })
    }

    pub(super) fn narrowness<'f>(&self, forms: impl IntoIterator<Item = &'f Option<Form>>) -> Narrowness {
        let mut narrowness = Narrowness::default();
        for form in forms.into_iter().flatten().filter(|form| form.is_alternate) {
            narrowness.depth += self.depth(&form.ty);
            narrowness.scarcity -= if form.fixed.is_some() {
                1
            } else {
                form.ty.valid_integers(self.lowering.model).iter().map(|(least, most)| most - least + 1).sum()
            };
        }
        narrowness
    }

    /// How many bases a container has.
    pub(super) fn depth(&self, ty: &Type) -> usize {
        let Class::Container(record) = ty.class() else { return 0 };
        self.lowering.model.lineage(record).len() - 1
    }

    pub(super) fn unmapped<T>(&mut self, at: Address, argument: usize, span: Span) -> Option<T> {
        let name = &self.operation(at).arguments[argument].named.name;
        let message = format!(
            "`{name}` of `{}` has a generic type, and no `GenericTypeMap` gives it one type",
            self.label(at)
        );
        self.fail(Code::Missing, span, message)
    }

    pub(super) fn note_tie(&mut self, at: Address, span: Span) {
        let reason = format!(
            "several alternates of `{}` fit this primitive equally well; give its fixed values, or use a variable of the type that one of them names",
            self.label(at)
        );
        self.component.doubts.push((span, reason));
    }

    pub(super) fn no_alternate<T>(&mut self, at: Address, span: Span) -> Option<T> {
        let message = format!(
            "these arguments fit none of the types and fixed values that `{}` is mapped to",
            self.label(at)
        );
        self.fail(Code::TypeMismatch, span, message)
    }
}
