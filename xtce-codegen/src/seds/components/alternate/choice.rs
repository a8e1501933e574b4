//! Which alternates a primitive's variables call for (4.3.2.9 and 4.3.2.10), and when that is a tie.

use super::{Case, Form};
use crate::model::components::{Address, Class, Datum, Narrowness, Primitive, same_type};
use crate::model::{Number, Type};
use crate::seds::components::Scope;

/// What a primitive shows of the alternate that it means.
#[derive(Clone, Default)]
pub(crate) struct Evidence {
    /// The types of its variables, by argument.
    pub(crate) types: Vec<(usize, Type)>,
    /// The arguments whose values it gives or stores.
    pub(crate) given: Vec<usize>,
}

/// How the type that an alternate names is related to a variable's, the closest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Relation {
    /// It is the variable's own, or a base that is this many steps up.
    Base(usize),
    Derived,
    Unrelated,
}

fn type_names(ty: &Type) -> &[String] {
    match ty {
        Type::Scalar(scalar) => &scalar.type_names,
        Type::Array(array) => &array.type_names,
        _ => &[],
    }
}

/// Containers, and values whose type has no name, are all equally close.
fn relation(variable: &Type, mapped: &Type) -> Relation {
    let own = type_names(variable);
    let theirs = type_names(mapped);
    let Some((own_name, their_name)) = own.first().zip(theirs.first()) else {
        return match (variable, mapped) {
            (Type::Array(variable), Type::Array(mapped)) => relation(&variable.element, &mapped.element),
            _ => Relation::Base(0),
        };
    };
    match own.iter().position(|name| name == their_name) {
        Some(steps) => Relation::Base(steps),
        None if theirs.contains(own_name) => Relation::Derived,
        None => Relation::Unrelated,
    }
}

/// The form of an argument, if its type helps to choose among the alternates.
fn telling(case: &Case, argument: usize) -> Option<&Form> {
    case[argument].as_ref().filter(|form| form.is_alternate && !form.ty.class().is_bytes())
}

/// Whether the cases fix different values for an argument that is not given, such as a register's address.
fn differ_unseen(a: &Case, b: &Case, evidence: &Evidence) -> bool {
    let fixed = |case: &Case, index: usize| case[index].as_ref().and_then(|form| form.fixed.clone());
    (0..a.forms.len()).any(|index| !evidence.given.contains(&index) && fixed(a, index) != fixed(b, index))
}

impl Scope<'_, '_> {
    /// Keeps the cases whose types are closest to those of the variables: by name, and then by width.
    pub(crate) fn keep_closest(&self, cases: &mut Vec<Case>, evidence: &Evidence) {
        cases.retain(|case| self.can_hold(case, evidence));
        let all = cases.clone();
        cases.retain(|case| !all.iter().any(|other| self.is_closer(other, case, evidence)));
        let exact = |case: &Case| {
            let is_exact = |(index, ty): &&(usize, Type)| {
                telling(case, *index).is_some_and(|form| same_type(ty, &form.carrier))
            };
            evidence.types.iter().filter(is_exact).count()
        };
        let most = cases.iter().map(exact).max();
        cases.retain(|case| Some(exact(case)) == most);
    }

    fn can_hold(&self, case: &Case, evidence: &Evidence) -> bool {
        let lowering = &self.lowering;
        evidence.types.iter().all(|(index, ty)| {
            telling(case, *index).is_none_or(|form| {
                lowering.converts(ty, &form.ty)
                    || lowering.converts(&form.ty, ty)
                    || lowering.derives(ty, &form.ty)
            })
        })
    }

    /// Whether the names of the variables' types rule `case` out in favour of `other`.
    fn is_closer(&self, other: &Case, case: &Case, evidence: &Evidence) -> bool {
        if self.are_told_apart(other, case, evidence) {
            return false;
        }
        // A value may choose how it is itself sent, but never which register it goes to.
        let values_may_choose = !differ_unseen(other, case, evidence);
        let mut is_closer = false;
        for (index, ty) in &evidence.types {
            let Some((theirs, ours)) = telling(other, *index).zip(telling(case, *index)) else { continue };
            let their_relation = relation(ty, &theirs.ty);
            let our_relation = relation(ty, &ours.ty);
            if their_relation > our_relation {
                return false;
            }
            let is_narrower = ours.fixed.is_some() || !ty.is_within(&ours.ty, self.lowering.model);
            let is_special = is_narrower && (ours.fixed.is_some() || our_relation != Relation::Unrelated);
            let is_fallback = theirs.fixed.is_some() || !ty.is_within(&theirs.ty, self.lowering.model);
            is_closer |= their_relation < our_relation && !(values_may_choose && (is_special || is_fallback));
        }
        is_closer
    }

    /// Whether no value of some given argument fits both cases.
    pub(crate) fn are_told_apart(&self, a: &Case, b: &Case, evidence: &Evidence) -> bool {
        let mut forms = evidence.given.iter().filter_map(|&index| a[index].as_ref().zip(b[index].as_ref()));
        forms.any(|(a, b)| self.are_disjoint(a, b))
    }

    fn are_disjoint(&self, a: &Form, b: &Form) -> bool {
        if let Some((a, b)) = a.fixed.as_ref().zip(b.fixed.as_ref()) {
            return a != b;
        }
        let runs = |form: &Form| match form.fixed {
            Some(Datum::Number(Number::Integer(value))) => vec![(value, value)],
            _ => form.ty.valid_integers(self.lowering.model),
        };
        match (a.ty.class(), b.ty.class()) {
            (Class::Container(_), Class::Container(_)) => {
                !self.lowering.derives(&a.ty, &b.ty) && !self.lowering.derives(&b.ty, &a.ty)
            }
            (Class::Integer(..) | Class::Enumerated(_), Class::Integer(..) | Class::Enumerated(_)) => {
                let others = runs(b);
                runs(a).iter().all(|run| others.iter().all(|other| run.1 < other.0 || other.1 < run.0))
            }
            // Floats are not compared so finely: any difference in their ranges counts.
            (Class::Float(_), Class::Float(_)) => {
                let model = &self.lowering.model;
                !a.ty.is_within(&b.ty, model) || !b.ty.is_within(&a.ty, model)
            }
            _ => false,
        }
    }

    /// How restrictive a case is for the arguments that are given.
    pub(crate) fn narrowness_as_given(&self, case: &Case, evidence: &Evidence) -> Narrowness {
        self.narrowness(evidence.given.iter().map(|&index| &case[index]))
    }

    /// How close a case's named types are to those of the variables. The greater is the closer.
    pub(crate) fn kinship(case: &Case, evidence: &Evidence) -> isize {
        let distance =
            |(index, ty): &(usize, Type)| match telling(case, *index).map(|form| relation(ty, &form.ty)) {
                Some(Relation::Base(steps)) => steps as isize,
                Some(Relation::Unrelated) => isize::from(i16::MAX),
                Some(Relation::Derived) => isize::from(i8::MAX),
                None => 0,
            };
        -evidence.types.iter().map(distance).sum::<isize>()
    }

    /// Whether two cases fit a primitive equally well, and yet would have it send different things.
    pub(crate) fn are_tied(
        &self,
        at: Address,
        primitive: Primitive,
        [a, b]: [&Case; 2],
        evidence: &Evidence,
    ) -> bool {
        let operation = self.operation(at);
        let differs = |&index: &usize| match (&a[index], &b[index]) {
            (Some(a), Some(b)) => {
                (a.fixed != b.fixed && !evidence.given.contains(&index))
                    || !a.crosses_like(b, &operation.arguments[index])
            }
            _ => false,
        };
        operation.carried(primitive).iter().any(differs)
            && !self.are_told_apart(a, b, evidence)
            && self.narrowness_as_given(a, evidence) == self.narrowness_as_given(b, evidence)
    }

    /// Whether an incoming data unit could be decoded under either case, to different values.
    pub(crate) fn are_decoded_in_doubt(
        &self,
        at: Address,
        primitive: Primitive,
        [a, b]: [&Case; 2],
        evidence: &Evidence,
    ) -> bool {
        let operation = self.operation(at);
        let mut shown = operation.carried(primitive);
        shown.retain(|&index| !operation.arguments[index].is_data_unit);
        let shown = Evidence { types: Vec::new(), given: shown };
        let bytes = |form: &Form| match &form.ty {
            Type::Scalar(scalar) if form.fixed.is_none() => {
                scalar.wire.fixed_bits().map(|bits| bits.div_ceil(8))
            }
            _ => None,
        };
        let is_in_doubt = |(index, _): &(usize, Type)| {
            let argument = &operation.arguments[*index];
            telling(a, *index).zip(telling(b, *index)).is_some_and(|(a, b)| {
                argument.is_data_unit
                    && bytes(a).is_some()
                    && bytes(a) == bytes(b)
                    && !a.crosses_like(b, argument)
            })
        };
        evidence.types.iter().any(is_in_doubt)
            && !self.are_told_apart(a, b, &shown)
            && self.narrowness(&a.forms) == self.narrowness(&b.forms)
            && Self::kinship(a, evidence) == Self::kinship(b, evidence)
    }
}
