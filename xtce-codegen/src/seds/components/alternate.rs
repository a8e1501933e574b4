//! The types that each alternate gives the arguments of an operation, and choosing among them.

use std::cmp::Reverse;

use super::Scope;
use super::port::{applying, covers, find};
use crate::diagnostic::{Code, Span};
use crate::model::components::{
    Address, Class, Condition, Datum, Declared, Expr, ExprKind, Mapping, Narrowness, Typing, Variant,
    same_type,
};
use crate::model::{Operator, Type};

/// An argument's type under one alternate.
#[derive(Clone)]
pub(super) struct Form {
    pub(super) ty: Type,
    pub(super) fixed: Option<Datum>,
    /// The type in which it crosses the interface, which other alternates may share.
    pub(super) carrier: Type,
    pub(super) variant: Option<Variant>,
    /// The alternate gives it its type, so it helps to tell the alternates apart.
    pub(super) is_alternate: bool,
}

/// By argument. A generic type that nothing maps has no form.
pub(super) type Case = Vec<Option<Form>>;

impl Form {
    /// What must hold of a value for this form to apply to it.
    pub(super) fn admits(&self, value: &Expr) -> Condition {
        match &self.fixed {
            Some(fixed) => {
                let fixed = ExprKind::Literal(fixed.clone()).typed(&self.ty);
                Condition::Compare(value.clone(), Operator::Equal, fixed)
            }
            None if self.is_alternate => Condition::Fits(value.clone(), self.ty.clone()),
            None => Condition::ALWAYS,
        }
    }
}

impl Scope<'_, '_> {
    /// One case for each alternate that bears on the operation, the most restrictive first.
    pub(super) fn cases(&self, at: Address) -> Vec<Case> {
        let operation = &self.interfaces[at.port].operations[at.operation];
        let case = |alternate: &Mapping| -> Case {
            operation.arguments.iter().map(|argument| self.form(at.port, &argument.ty, alternate)).collect()
        };
        let alternates = &self.component.ports[at.port].maps.alternates;
        let mut cases: Vec<_> = applying(alternates, operation).map(case).collect();
        if cases.is_empty() {
            cases.push(case(&Mapping::new()));
        }
        cases.sort_by_cached_key(|case| Reverse(self.narrowness(case)));
        cases
    }

    /// The form of a parameter's value, in the most restrictive case.
    pub(super) fn parameter_form(&self, at: Address) -> Option<Form> {
        self.cases(at)[0][0].clone()
    }

    fn form(&self, port: usize, declared: &Declared, alternate: &Mapping) -> Option<Form> {
        let (name, dimensions) = match declared {
            Declared::Generic(name, dimensions) => (name, dimensions),
            Declared::Known(Typing { ty, fixed, .. }) => {
                return Some(Form {
                    ty: ty.clone(),
                    fixed: fixed.clone(),
                    carrier: ty.clone(),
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
        let is_array = !dimensions.is_empty();
        // An array of alternates could mix them, and no variable has such a type.
        if is_choice && is_array {
            return None;
        }
        Some(Form {
            ty: typing.ty.clone().in_dimensions(dimensions),
            fixed: if is_array { None } else { typing.fixed.clone() },
            carrier: carriers[index].ty.clone().in_dimensions(dimensions),
            variant: is_choice.then_some(Variant { port, generic, index }),
            is_alternate: find(alternate, name).is_some(),
        })
    }

    pub(super) fn narrowness(&self, case: &Case) -> Narrowness {
        let mut narrowness = Narrowness::default();
        for form in case.iter().flatten().filter(|form| form.is_alternate) {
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

    /// Keeps the cases whose types are most exactly those of the values. `types` is by argument.
    pub(super) fn keep_closest(&self, cases: &mut Vec<Case>, types: &[(usize, Type)]) {
        let best = cases.iter().filter_map(|case| self.closeness(case, types)).max();
        cases.retain(|case| best.is_some() && self.closeness(case, types) == best);
    }

    /// How many of the types are exactly those of a case, or `None` if one cannot fit it at all.
    fn closeness(&self, case: &Case, types: &[(usize, Type)]) -> Option<usize> {
        let mut exact = 0;
        for (index, ty) in types {
            if let Some(form) = &case[*index]
                && form.is_alternate
                && !form.ty.class().is_bytes()
            {
                let is_related = self.lowering.converts(ty, &form.ty)
                    || self.lowering.converts(&form.ty, ty)
                    || self.lowering.derives(ty, &form.ty);
                if !is_related {
                    return None;
                }
                exact += usize::from(same_type(ty, &form.carrier));
            }
        }
        Some(exact)
    }

    pub(super) fn unmapped<T>(&mut self, at: Address, argument: usize, span: Span) -> Option<T> {
        let name = &self.operation(at).arguments[argument].named.name;
        let message = format!(
            "`{name}` of `{}` has a generic type, and no `GenericTypeMap` gives it one type",
            self.label(at)
        );
        self.fail(Code::Missing, span, message)
    }

    pub(super) fn no_alternate<T>(&mut self, at: Address, span: Span) -> Option<T> {
        let message = format!(
            "these arguments fit none of the types and fixed values that `{}` is mapped to",
            self.label(at)
        );
        self.fail(Code::TypeMismatch, span, message)
    }
}
