//! Gives each point its alarms, its format and its validity condition.

use std::rc::Rc;

use super::{Binder, Sort};
use crate::diagnostic::Code;
use crate::layout::{NodeId, Test};
use crate::model::literal::number;
use crate::model::operations::{Level, Part};
use crate::model::{Literal, Meaning, operations as model};

pub(crate) struct Alarm {
    pub(crate) stated: Rc<model::Alarm>,
    pub(crate) context: Test,
    /// Only an enumeration's alarm that judges labels has them.
    pub(crate) labels: Option<Vec<(String, Level)>>,
    /// `None` is a condition that was left out.
    pub(crate) conditions: Vec<(Option<Test>, Level)>,
}

impl Binder<'_, '_, '_> {
    pub(super) fn bind_subjects(&mut self) {
        for (reference, subject) in &self.rules.subjects {
            let part = Part { what: format!("the monitoring of `{}`", reference.path), span: reference.span };
            for node in self.optional(&part, &mut |binder| binder.points_of(reference)).unwrap_or_default() {
                let bind = |alarm: &Option<Rc<model::Alarm>>| {
                    let alarm = alarm.as_ref()?;
                    self.optional(&alarm.part, &mut |binder| binder.alarm(node, alarm))
                };
                self.points[node].alarms = subject.alarms.iter().map(bind).collect();
                self.points[node].format = subject.format.clone();
            }
        }
        for (reference, condition) in &self.rules.validities {
            let part = Part {
                what: format!("the validity condition of `{}`", reference.path),
                span: reference.span,
            };
            let Some(nodes) = self.optional(&part, &mut |binder| binder.points_of(reference)) else {
                continue;
            };
            let test =
                condition.as_ref().and_then(|own| self.optional(&part, &mut |binder| binder.test(own)));
            nodes.into_iter().for_each(|node| self.points[node].validity = Some(test.clone()));
        }
    }

    fn alarm(&mut self, node: NodeId, alarm: &Rc<model::Alarm>) -> Option<Alarm> {
        let (scalar, span) = (self.planner.scalar(node)?, alarm.part.span);
        let is_enumerated = matches!(scalar.meaning, Meaning::Enumerated(_));
        let is_text = scalar.meaning == Meaning::Plain && scalar.is_text();
        let is_number = !is_enumerated && (scalar.wire.is_number() || scalar.meaning != Meaning::Plain);
        let needs = [
            (!alarm.bands.is_empty() || alarm.change.is_some(), is_number, "ranges need a number"),
            (!alarm.labels.is_empty(), is_enumerated, "labels need an enumeration"),
            (!alarm.patterns.is_empty(), is_text, "patterns need text"),
        ];
        if let Some((.., flaw)) = needs.into_iter().find(|(is_stated, suits, _)| *is_stated && !suits) {
            return self.planner.fail(Code::BadValue, span, format!("its {flaw}"));
        }
        if self.points[node].sort == Sort::Element
            && (alarm.change.is_some() || alarm.violations.max(alarm.conformances) > 1)
        {
            let message = format!(
                "the counts and change ranges in {} are left out for `{}`: each element of an array is judged alone",
                alarm.part.what, self.points[node].qualified
            );
            self.planner.session.faults.warning(Code::LeftOut, span, message);
        }
        let context = self.test(&alarm.context)?;
        let labels = alarm.labels.iter().filter_map(|(literal, level)| {
            let part = Part { what: format!("a label in {}", alarm.part.what), span: literal.span };
            Some((self.optional(&part, &mut |binder| binder.label(node, literal))?, *level))
        });
        let labels = Some(labels.collect())
            .filter(|_| is_enumerated && (!alarm.labels.is_empty() || alarm.otherwise != Level::Normal));
        let conditions = alarm.conditions.iter().map(|(part, condition, level)| {
            (condition.as_ref().and_then(|own| self.optional(part, &mut |binder| binder.test(own))), *level)
        });
        Some(Alarm { conditions: conditions.collect(), stated: alarm.clone(), context, labels })
    }

    /// The label that values of this name or number are reported with: of several for one value, the first.
    fn label(&mut self, node: NodeId, literal: &Literal) -> Option<String> {
        let Meaning::Enumerated(id) = self.planner.scalar(node)?.meaning else { return None };
        let (labels, text) = (&self.model[id].labels, literal.text.trim());
        let named = labels.iter().find(|label| label.name.trim() == text);
        let found = named.or_else(|| {
            number::integer(text)
                .and_then(|value| labels.iter().find(|label| (label.first..=label.last).contains(&value)))
        });
        let Some(found) = found else {
            self.planner
                .error(
                    Code::BadLiteral,
                    literal.span,
                    format!("`{text}` is no label of `{}`", self.model[id].named.name),
                )
                .suggest(text, labels.iter().map(|label| label.name.as_str()));
            return None;
        };
        labels
            .iter()
            .find(|label| (label.first, label.last) == (found.first, found.last))
            .map(|label| label.name.clone())
    }

    /// Gives the totals of alarm states and of past samples.
    pub(super) fn share_memory(&mut self) -> (usize, usize) {
        let (mut states, mut samples) = (0, 0);
        for point in self.points.iter_mut().filter(|point| !point.alarms.is_empty()) {
            let changes = point.alarms.iter().flatten().filter_map(|alarm| alarm.stated.change.as_ref());
            let len = changes
                .map(|change| change.samples)
                .max()
                .filter(|_| point.sort != Sort::Element)
                .unwrap_or(0);
            (point.state, point.history) = (Some(states), if len == 0 { (0, 0) } else { (samples, len) });
            (states, samples) = (states + 1, samples + len);
        }
        (states, samples)
    }
}
