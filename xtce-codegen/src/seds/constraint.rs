//! Constraint sets, which also say when an entry is present.

use super::Lowering;
use crate::diagnostic::{Code, all_of};
use crate::model::{Comparand, Condition, Interval, Literal, Operator, Reading, Reference};
use crate::source::Element;

const KINDS: [&str; 4] = ["ValueConstraint", "RangeConstraint", "TypeConstraint", "ORedConstraints"];

impl Lowering<'_> {
    pub(super) fn constraints(&mut self, package: &str, set: &Element) -> Option<Vec<Condition>> {
        all_of(set.children.iter().map(|constraint| self.constraint(package, constraint, &set.name)))
    }

    fn constraint(&mut self, package: &str, element: &Element, parent: &str) -> Option<Condition> {
        match element.name.as_str() {
            "ORedConstraints" => return self.constraints(package, element).map(Condition::Any),
            kind if !KINDS.contains(&kind) => return self.faults.unknown(element, parent, &KINDS),
            _ => {}
        }
        let entry = self.faults.required(element, "entry")?;
        let compare = |operator, literal: Literal| {
            Condition::Compare(
                Reference::by_name(entry.text(), literal.reading, entry.span),
                operator,
                Comparand::Literal(literal),
            )
        };
        let inside = |interval: &Interval| {
            let bound = |(operator, end): (_, crate::model::Number)| {
                compare(
                    operator,
                    Literal { text: end.to_string(), reading: Reading::Raw, span: element.span },
                )
            };
            Condition::All(interval.comparisons().map(bound).collect())
        };
        let condition = match element.name.as_str() {
            "ValueConstraint" => compare(
                Operator::Equal,
                Literal::new(self.faults.required(element, "value")?, Reading::Labelled),
            ),
            "RangeConstraint" => {
                self.faults.only(element, &["MinMaxRange", "EnumeratedRange"])?;
                let ranges = all_of(element.all("MinMaxRange").map(|range| self.interval(range)))?;
                let labels = element
                    .items("EnumeratedRange")
                    .map(|label| compare(Operator::Equal, Literal::new(&label.content(), Reading::Labelled)));
                let any: Vec<_> = ranges.iter().map(inside).chain(labels).collect();
                if any.is_empty() {
                    return self.faults.fail(Code::Missing, element.span, "`RangeConstraint` has no range");
                }
                Condition::Within(vec![Condition::Any(any)])
            }
            _ => {
                let typed = self.referenced(package, element, "type")?;
                let Some(draft) = typed.number() else {
                    return self.faults.fail(
                        Code::BadValue,
                        element.span,
                        "a `TypeConstraint` must name a numeric or enumerated type",
                    );
                };
                let labels: Vec<_> =
                    draft.labels.iter().map(|label| Interval::inclusive(label.first, label.last)).collect();
                let limits = draft
                    .scalar
                    .valid
                    .iter()
                    .map(|limit| &limit.any_of)
                    .chain(Some(&labels).filter(|labels| !labels.is_empty()));
                Condition::Within(
                    limits.map(|any_of| Condition::Any(any_of.iter().map(inside).collect())).collect(),
                )
            }
        };
        Some(if self.faults.flag(element, "negate", false)? {
            Condition::Not(Box::new(condition))
        } else {
            condition
        })
    }
}
