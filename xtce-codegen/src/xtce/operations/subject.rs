//! Finds the values inside a parameter that have an alarm, a format or a validity condition.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::{iter, ptr};

use super::{Item, Reader, Section, Table};
use crate::diagnostic::Code;
use crate::limits;
use crate::model::operations::Subject;
use crate::model::{Condition, Reading, Reference};
use crate::source::{Element, Flag};
use crate::xtce::types::TypeSet;

/// Paths of members, and what their types say.
type Subjects = Vec<(Vec<String>, Rc<Subject>)>;
/// The subjects of each type that has been read.
type Known = HashMap<*const Element, Rc<Subjects>>;

/// When a parameter's value is valid.
enum Validity {
    Always,
    When(Condition),
    LeftOut,
}

impl<'x> Reader<'_, 'x> {
    /// Goes on until the rules that it has read name no further parameter.
    pub(super) fn read_parameters(&mut self) {
        let options = self.lowering.options;
        let takes_all = options.included.is_empty() && options.excluded.is_empty();
        let all = self.lowering.index.all(Table::Parameter);
        let mut done = HashSet::new();
        let mut known = Known::new();
        loop {
            let before = done.len();
            for &item in &all {
                let is_wanted = takes_all || self.lowering.id_if_used(item).is_some();
                if is_wanted && done.insert(ptr::from_ref(item.element)) {
                    self.read_parameter(item, &mut known);
                }
            }
            if done.len() == before {
                break;
            }
        }
        for item in all {
            self.register_if_used(item);
        }
    }

    /// Notes where a parameter's constant goes, and whether its engineering values are floats.
    fn register_if_used(&mut self, item: Item<'x>) {
        let Some(id) = self.lowering.id_if_used(item) else { return };
        self.operations.homes.insert(id, self.lowering.section(item.system, Section::Parameters));
        let kind = self.type_of(item, "parameterTypeRef").map_or("", |ty| &ty.element.name);
        if kind.starts_with("Float") || kind.contains("Time") {
            self.operations.reals.insert(id);
        }
    }

    fn read_parameter(&mut self, item: Item<'x>, known: &mut Known) {
        item.element.mark.set(Flag::Searched);
        let ty = self.type_of(item, "parameterTypeRef");
        let subjects = ty.map(|ty| self.subjects(ty, known, 0)).unwrap_or_default();
        let qualified = self.lowering.index.qualified(item);
        let what = format!("the validity condition of `{qualified}`");
        let validity = self.or_leave_out(item.element, what, &mut |reader, _| reader.validity(item));
        if validity.is_none() {
            let properties = item.element.children.iter().filter(|child| child.name == "ParameterProperties");
            properties.for_each(|properties| properties.mark.set(Flag::LeftOut));
        }
        let validity = validity.unwrap_or(Validity::LeftOut);
        if subjects.is_empty() && matches!(validity, Validity::Always) {
            return;
        }
        let id = self.lowering.parameter_id(item);
        let reference = |members: &[String]| Reference {
            parameter: Some((id, members.to_vec())),
            ..Reference::by_name(item.name(), Reading::Calibrated, item.element.span)
        };
        let what = format!("the monitoring of `{qualified}`");
        let typed = self.or_leave_out(item.element, what, &mut |reader, _| {
            reader.lowering.untyped.push((id, item));
            reader.resolved(reference(&[]))
        });
        let Some(parameter) = typed else { return };
        for (members, subject) in subjects.iter() {
            self.operations.subjects.push((reference(members), subject.clone()));
        }
        match validity {
            Validity::Always => {}
            Validity::When(condition) => self.operations.validities.push((parameter, Some(condition))),
            Validity::LeftOut => self.operations.validities.push((parameter, None)),
        }
    }

    fn validity(&mut self, parameter: Item<'x>) -> Option<Validity> {
        self.lowering.faults.no_near_miss(parameter.element, &["ParameterProperties"])?;
        let Some(properties) = parameter.child("ParameterProperties") else { return Some(Validity::Always) };
        self.lowering.faults.no_near_miss(properties.element, &["ValidityCondition"])?;
        self.at_most_one(properties.element, &["ValidityCondition"])?;
        match properties.child("ValidityCondition") {
            Some(condition) => self.condition(condition, &[]).map(Validity::When),
            None => Some(Validity::Always),
        }
    }

    /// A fault in the reference is for whatever needs the type to report.
    fn type_of(&self, item: Item<'x>, attribute: &str) -> Option<Item<'x>> {
        let path = item.element.value(attribute)?;
        let mut tables = TypeSet::Parameter.tables().iter();
        let found = tables.find_map(|&table| self.lowering.index.find(item.system, table, path))?;
        found.items.first().copied()
    }

    fn subjects(&mut self, ty: Item<'x>, known: &mut Known, depth: usize) -> Rc<Subjects> {
        if let Some(subjects) = known.get(&ptr::from_ref(ty.element)) {
            return subjects.clone();
        }
        // A type that holds itself finds this.
        known.insert(ty.element, Rc::default());
        ty.element.mark.set(Flag::Searched);
        let bases = iter::successors(Some(ty), |&ty| self.type_of(ty, "baseType"));
        let lineage: Vec<_> = bases.take(limits::INHERITANCE_DEPTH).collect();
        let found = if depth > limits::TYPE_DEPTH {
            Rc::default()
        } else if let Some(element) = self.type_of(ty, "arrayTypeRef").or(self.type_of(ty, "arrayType")) {
            self.subjects(element, known, depth + 1)
        } else if let Some(&owner) = lineage.iter().find(|ty| ty.child("MemberList").is_some()) {
            Rc::new(self.member_subjects(ty, owner, known, depth))
        } else {
            Rc::new(self.scalar_subjects(ty, &lineage))
        };
        known.insert(ty.element, found.clone());
        found
    }

    /// `owner` is the aggregate `ty`, or the base that has its members.
    fn member_subjects(
        &mut self,
        ty: Item<'x>,
        owner: Item<'x>,
        known: &mut Known,
        depth: usize,
    ) -> Subjects {
        let mut found = Vec::new();
        for member in owner.element.items("MemberList").map(|member| owner.at(member)) {
            let Some(member_type) = self.type_of(member, "typeRef") else { continue };
            for (path, subject) in self.subjects(member_type, known, depth + 1).iter() {
                found.push(([&[member.name().to_owned()], &path[..]].concat(), subject.clone()));
            }
            let most = limits::WATCHED_MEMBERS;
            if found.len() > most {
                let message =
                    format!("the alarms of `{}` are left out: over {most} members have one", ty.name());
                self.lowering.faults.warning(Code::LeftOut, ty.element.span, message);
                return Vec::new();
            }
        }
        found
    }

    /// The type's own subject, if it has an alarm or a format.
    fn scalar_subjects(&mut self, ty: Item<'x>, lineage: &[Item<'x>]) -> Subjects {
        let what = format!("a rule of `{}`", self.lowering.index.qualified(ty));
        let rules = ["DefaultAlarm", "ContextAlarmList", "BinaryContextAlarmList", "ToString"];
        let tidy = self.or_leave_out(ty.element, what, &mut |reader, _| {
            reader.lowering.faults.no_near_miss(ty.element, &rules)?;
            reader.at_most_one(ty.element, &["DefaultAlarm", "ToString"])
        });
        // What was not read may have been an alarm.
        if tidy.is_none() {
            let own = ty.element.children.iter().filter(|child| rules.contains(&child.name.as_str()));
            own.for_each(|rule| rule.mark.set(Flag::LeftOut));
        }
        let alarms = if tidy.is_some() { self.alarms(lineage) } else { vec![None] };
        let format = self.format(lineage);
        if alarms.is_empty() && format.is_none() {
            return Vec::new();
        }
        vec![(Vec::new(), Rc::new(Subject { alarms, format }))]
    }
}
