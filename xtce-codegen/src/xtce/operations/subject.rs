//! Finds the values inside a parameter that have an alarm, a format or a validity condition.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Item, Reader};
use crate::diagnostic::Code;
use crate::limits;
use crate::model::operations::Subject;
use crate::model::{Condition, Reading, Reference};
use crate::source::Element;
use crate::xtce::types::type_tables;

/// Paths of members, and what their types say.
type Subjects = Rc<Vec<(Vec<String>, Rc<Subject>)>>;
pub(super) type Known = HashMap<*const Element, Subjects>;

impl<'x> Reader<'_, 'x> {
    pub(super) fn read_parameter(&mut self, item: Item<'x>, known: &mut Known) {
        let subjects =
            self.type_of(item, "parameterTypeRef").map(|ty| self.subjects(ty, known, 0)).unwrap_or_default();
        let qualified = self.lowering.index.qualified(item);
        let validity = self.validity(item, &qualified);
        if subjects.is_empty() && validity.is_none() {
            return;
        }
        let whole =
            self.optional(item.element, format!("the monitoring of `{qualified}`"), &mut |reader, _| {
                let id = reader.lowering.parameter_id(item);
                reader.lowering.untyped.push((id, item));
                let whole = Reference::by_name(item.name(), Reading::Calibrated, item.element.span);
                reader.resolved(Reference { parameter: Some((id, Vec::new())), ..whole })
            });
        let Some(whole @ Reference { parameter: Some((id, _)), .. }) = &whole else { return };
        let reference =
            |members: &[String]| Reference { parameter: Some((*id, members.to_vec())), ..whole.clone() };
        self.operations
            .subjects
            .extend(subjects.iter().map(|(members, subject)| (reference(members), subject.clone())));
        self.operations.validities.extend(validity.map(|condition| (reference(&[]), condition)));
    }

    /// `Some(None)` if it has one that is left out.
    fn validity(&mut self, item: Item<'x>, qualified: &str) -> Option<Option<Condition>> {
        let what = format!("the validity condition of `{qualified}`");
        let read = self.optional(item.element, what, &mut |reader, _| {
            reader.lowering.faults.no_near_miss(item.element, &["ParameterProperties"])?;
            let Some(properties) = item.child("ParameterProperties") else { return Some(None) };
            reader.lowering.faults.no_near_miss(properties.element, &["ValidityCondition"])?;
            reader.at_most_one(properties.element, &["ValidityCondition"])?;
            properties
                .child("ValidityCondition")
                .map_or(Some(None), |own| reader.condition(own, &[]).map(Some))
        });
        read.map_or(Some(None), |condition| condition.map(Some))
    }

    /// A fault in the reference is for whatever needs the type to report.
    pub(super) fn type_of(&self, item: Item<'x>, attribute: &str) -> Option<Item<'x>> {
        let (index, path) = (self.lowering.index, item.element.value(attribute)?);
        type_tables(false)
            .iter()
            .find_map(|&table| index.find(item.system, table, path))?
            .items
            .first()
            .copied()
    }

    fn subjects(&mut self, ty: Item<'x>, known: &mut Known, depth: usize) -> Subjects {
        if let Some(subjects) = known.get(&std::ptr::from_ref(ty.element)) {
            return subjects.clone();
        }
        // A type that holds itself finds this.
        known.insert(ty.element, Subjects::default());
        let bases = std::iter::successors(Some(ty), |&ty| self.type_of(ty, "baseType"));
        let lineage: Vec<_> = bases.take(limits::INHERITANCE_DEPTH).collect();
        let mut found = Vec::new();
        let element = self.type_of(ty, "arrayTypeRef").or(self.type_of(ty, "arrayType"));
        match (element, lineage.iter().find(|ty| ty.child("MemberList").is_some())) {
            _ if depth > limits::TYPE_DEPTH => {}
            (Some(element), _) => found = self.subjects(element, known, depth + 1).to_vec(),
            (_, Some(owner)) => {
                for member in owner.element.items("MemberList").map(|member| owner.at(member)) {
                    let inner = self.type_of(member, "typeRef").map(|ty| self.subjects(ty, known, depth + 1));
                    for (path, subject) in inner.unwrap_or_default().iter() {
                        found.push(([&[member.name().to_owned()], &path[..]].concat(), subject.clone()));
                    }
                    if found.len() > limits::WATCHED_MEMBERS {
                        let (name, most) = (ty.name(), limits::WATCHED_MEMBERS);
                        let message =
                            format!("the alarms of `{name}` are left out: over {most} members have one");
                        self.lowering.faults.warning(Code::LeftOut, ty.element.span, message);
                        found.clear();
                        break;
                    }
                }
            }
            (None, None) => {
                let what = format!("a rule of `{}`", self.lowering.index.qualified(ty));
                let known = ["DefaultAlarm", "ContextAlarmList", "BinaryContextAlarmList", "ToString"];
                let is_tidy = self.optional(ty.element, what, &mut |reader, _| {
                    reader.lowering.faults.no_near_miss(ty.element, &known)?;
                    reader.at_most_one(ty.element, &["DefaultAlarm", "ToString"])
                });
                // What was not read may have been an alarm.
                let alarms = if is_tidy.is_some() { self.alarms(&lineage) } else { vec![None] };
                let subject = Subject { alarms, format: self.format(&lineage) };
                if !subject.alarms.is_empty() || subject.format.is_some() {
                    found.push((Vec::new(), Rc::new(subject)));
                }
            }
        }
        let found = Rc::new(found);
        known.insert(ty.element, found.clone());
        found
    }
}
