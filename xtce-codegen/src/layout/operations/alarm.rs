//! Gives each point its alarms, its format and its validity condition.

use std::rc::Rc;

use super::{Binder, Sort, Validity};
use crate::diagnostic::Code;
use crate::layout::{NodeId, Test};
use crate::model::literal::number;
use crate::model::operations::{AlarmCondition, Band, Level, Part};
use crate::model::{EnumId, Literal, Meaning, Scalar, operations as model};

pub(crate) struct Alarm {
    pub(crate) stated: Rc<model::Alarm>,
    pub(crate) context: Test,
    /// The stated ones, with their ends as the runtime must compare them.
    pub(crate) bands: Vec<Band>,
    /// Only an enumeration's alarm that judges labels has them.
    pub(crate) labels: Option<Vec<(String, Level)>>,
    /// `None` is a condition that was left out.
    pub(crate) conditions: Vec<(Option<Test>, Level)>,
}

impl Binder<'_, '_, '_> {
    pub(super) fn bind_subjects(&mut self) {
        for (reference, subject) in &self.rules.subjects {
            let part = Part { what: format!("the monitoring of `{}`", reference.path), span: reference.span };
            for node in
                self.or_leave_out(&part, &mut |binder| binder.points_of(reference)).unwrap_or_default()
            {
                let bind = |alarm: &Option<Rc<model::Alarm>>| {
                    let alarm = alarm.as_ref()?;
                    self.or_leave_out(&alarm.part, &mut |binder| binder.alarm(node, alarm))
                };
                self.points[node].alarms = subject.alarms.iter().map(bind).collect();
                self.points[node].format = subject.format.clone();
            }
        }
    }

    pub(super) fn bind_validities(&mut self) {
        for (reference, condition) in &self.rules.validities {
            let part = Part {
                what: format!("the validity condition of `{}`", reference.path),
                span: reference.span,
            };
            let Some(nodes) = self.or_leave_out(&part, &mut |binder| binder.points_of(reference)) else {
                continue;
            };
            let test =
                condition.as_ref().and_then(|own| self.or_leave_out(&part, &mut |binder| binder.test(own)));
            let validity = test.map_or(Validity::LeftOut, Validity::When);
            for node in nodes {
                self.points[node].validity = validity.clone();
            }
        }
    }

    fn alarm(&mut self, node: NodeId, alarm: &Rc<model::Alarm>) -> Option<Alarm> {
        let scalar = self.leaf(node).scalar.clone();
        if let Some(flaw) = mismatch(alarm, &scalar) {
            return self.planner.fail(Code::BadValue, alarm.part.span, format!("its {flaw}"));
        }
        let needs_memory = alarm.change.is_some() || alarm.violations.max(alarm.conformances) > 1;
        if needs_memory && self.points[node].sort == Sort::Element {
            let message = format!(
                "the counts and change ranges in {} are left out for `{}`: each element of an array is judged alone",
                alarm.part.what, self.points[node].qualified
            );
            self.faults().warning(Code::LeftOut, alarm.part.span, message);
        }
        let context = self.test(&alarm.context)?;
        let judges_labels = !alarm.labels.is_empty() || alarm.otherwise != Level::Normal;
        let labels = match scalar.meaning {
            Meaning::Enumerated(id) if judges_labels => Some(self.labels(id, alarm)),
            _ => None,
        };
        let mut conditions = Vec::new();
        for AlarmCondition { part, condition, level } in &alarm.conditions {
            let test =
                condition.as_ref().and_then(|own| self.or_leave_out(part, &mut |binder| binder.test(own)));
            conditions.push((test, *level));
        }
        let band = |band: &Band| {
            let range = if band.is_raw {
                scalar.widened_raw(band.range)
            } else {
                scalar.widened_engineering(band.range)
            };
            Band { range, ..*band }
        };
        Some(Alarm {
            stated: alarm.clone(),
            context,
            bands: alarm.bands.iter().map(band).collect(),
            labels,
            conditions,
        })
    }

    /// A label that the enumeration lacks is left out alone.
    fn labels(&mut self, id: EnumId, alarm: &model::Alarm) -> Vec<(String, Level)> {
        let mut labels = Vec::new();
        for (literal, level) in &alarm.labels {
            let part = Part { what: format!("a label in {}", alarm.part.what), span: literal.span };
            if let Some(label) = self.or_leave_out(&part, &mut |binder| binder.label(id, literal)) {
                labels.push((label, *level));
            }
        }
        labels
    }

    /// The label that values of this name or number are reported with: of several for one value, the first.
    fn label(&mut self, id: EnumId, literal: &Literal) -> Option<String> {
        let labels = &self.model[id].labels;
        let text = literal.text.trim();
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
}

/// Which of an alarm's rules cannot judge a value of this type, if any.
fn mismatch(alarm: &model::Alarm, scalar: &Scalar) -> Option<&'static str> {
    let is_enumerated = matches!(scalar.meaning, Meaning::Enumerated(_));
    let is_text = scalar.meaning == Meaning::Plain && scalar.is_text();
    let is_number = !is_enumerated && (scalar.wire.is_number() || scalar.meaning != Meaning::Plain);
    let has_ranges = !alarm.bands.is_empty() || alarm.change.is_some();
    if has_ranges && !is_number {
        Some("ranges need a number")
    } else if !alarm.labels.is_empty() && !is_enumerated {
        Some("labels need an enumeration")
    } else if !alarm.patterns.is_empty() && !is_text {
        Some("patterns need text")
    } else {
        None
    }
}
