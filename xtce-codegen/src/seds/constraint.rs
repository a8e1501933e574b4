//! Constraint sets, which also say when an entry is present.

use super::Lowering;
use crate::diagnostic::{Code, Span, all_of};
use crate::model::{Comparand, Condition, Interval, Literal, Operator, Reading, Reference};
use crate::source::{Attribute, Element, Flag};

const KINDS: [&str; 4] = ["ValueConstraint", "RangeConstraint", "TypeConstraint", "ORedConstraints"];

impl Lowering<'_> {
    pub(super) fn constraints(&mut self, package: &str, set: &Element) -> Option<Vec<Condition>> {
        set.mark.set(Flag::Read);
        all_of(set.children.iter().map(|constraint| self.constraint(package, constraint, &set.name)))
    }

    fn constraint(&mut self, package: &str, element: &Element, parent: &str) -> Option<Condition> {
        let kind = element.name.as_str();
        if !KINDS.contains(&kind) {
            return self.faults.unknown(element, parent, &KINDS);
        }
        if kind == "ORedConstraints" {
            return self.constraints(package, element).map(Condition::Any);
        }
        let entry = self.faults.required(element, "entry")?;
        let condition = match kind {
            "ValueConstraint" => equals(entry, self.faults.required(element, "value")?),
            "RangeConstraint" => self.range_constraint(element, entry)?,
            _ => self.type_constraint(package, element, entry)?,
        };
        let is_negated = self.faults.flag(element, "negate", false)?;
        Some(if is_negated { Condition::Not(Box::new(condition)) } else { condition })
    }

    fn range_constraint(&mut self, element: &Element, entry: &Attribute) -> Option<Condition> {
        self.faults.only(element, &["MinMaxRange", "EnumeratedRange"])?;
        let ranges = all_of(element.all("MinMaxRange").map(|range| self.interval(range)))?;
        let mut any_of: Vec<_> = ranges.iter().map(|range| inside(entry, range, element.span)).collect();
        any_of.extend(element.items("EnumeratedRange").map(|label| equals(entry, &label.content())));
        if any_of.is_empty() {
            return self.faults.fail(Code::Missing, element.span, "`RangeConstraint` has no range");
        }
        Some(Condition::Within(vec![Condition::Any(any_of)]))
    }

    /// The entry must be within every range of the type, and be one of its labels if it has any.
    fn type_constraint(&mut self, package: &str, element: &Element, entry: &Attribute) -> Option<Condition> {
        let typed = self.referenced(package, element, "type")?;
        let Some(draft) = typed.number() else {
            let message = "a `TypeConstraint` must name a numeric or enumerated type";
            return self.faults.fail(Code::BadValue, element.span, message);
        };
        let inside_any = |intervals: &[Interval]| {
            Condition::Any(intervals.iter().map(|interval| inside(entry, interval, element.span)).collect())
        };
        let mut limits: Vec<_> = draft.scalar.valid.iter().map(|limit| inside_any(&limit.any_of)).collect();
        if !draft.labels.is_empty() {
            limits.push(inside_any(&draft.label_intervals()));
        }
        Some(Condition::Within(limits))
    }
}

fn compare(entry: &Attribute, operator: Operator, literal: Literal) -> Condition {
    let reference = Reference::by_name(entry.text(), literal.reading, entry.span);
    Condition::Compare(reference, operator, Comparand::Literal(literal))
}

fn equals(entry: &Attribute, value: &Attribute) -> Condition {
    compare(entry, Operator::Equal, Literal::new(value, Reading::Labelled))
}

fn inside(entry: &Attribute, interval: &Interval, span: Span) -> Condition {
    let bounds = interval.comparisons().map(|(operator, end)| {
        compare(entry, operator, Literal { text: end.to_string(), reading: Reading::Raw, span })
    });
    Condition::All(bounds.collect())
}
