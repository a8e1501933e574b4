//! References, conditions and dynamic values.

use std::rc::Rc;

use super::{Item, Lowering, Table, how_to_supply};
use crate::diagnostic::{Code, all_of};
use crate::model::literal::number;
use crate::model::{Comparand, Condition, Literal, Operator, Quantity, Reading, Reference, Unavailable};
use crate::source::{Attribute, Element, Flag};

const OPERATORS: [(&str, Operator); 6] = [
    ("==", Operator::Equal),
    ("!=", Operator::NotEqual),
    ("<", Operator::Less),
    ("<=", Operator::LessOrEqual),
    (">", Operator::Greater),
    (">=", Operator::GreaterOrEqual),
];
const INSTANCE_REFS: [&str; 2] = ["ParameterInstanceRef", "ArgumentInstanceRef"];
const CRITERIA: [&str; 8] = [
    "Comparison",
    "ComparisonList",
    "BooleanExpression",
    "Condition",
    "ANDedConditions",
    "ORedConditions",
    "CustomAlgorithm",
    "NextContainer",
];
pub(super) const INTEGER_VALUES: [&str; 3] = ["FixedValue", "DynamicValue", "DiscreteLookupList"];

fn instance_refs(element: &Element) -> impl Iterator<Item = &Element> {
    element.children.iter().filter(|child| INSTANCE_REFS.contains(&child.name.as_str()))
}

/// Whether a size names `_yamcs_ignore`, which is how Yamcs databases say that there is none.
pub(super) fn is_placeholder(size: &Element) -> bool {
    let names_it = |dynamic: &&Element| {
        let mut attributes = instance_refs(dynamic).flat_map(|reference| &reference.attributes);
        attributes.any(|attribute| attribute.text() == "_yamcs_ignore")
    };
    let placeholder = size.peek_child("DynamicValue").filter(names_it);
    placeholder.inspect(|dynamic| dynamic.mark.set(Flag::LeftOut)).is_some()
}

impl<'x> Lowering<'x> {
    /// Reads an element that has a `parameterRef` or an `argumentRef`.
    pub(super) fn reference(&mut self, item: Item<'x>) -> Option<Reference> {
        let element = item.element;
        let calibrated = self.faults.flag(element, "useCalibratedValue", true)?;
        let reading = if calibrated { Reading::Calibrated } else { Reading::Raw };
        let mut reference = match element.attribute("argumentRef") {
            Some(argument) => Reference::by_name(argument.text(), reading, argument.span),
            None => {
                let parameter = self.faults.required(element, "parameterRef")?;
                self.parameter_reference(item, parameter, reading)?
            }
        };
        if let Some(instance) = element.attribute("instance") {
            let Ok(earlier) = usize::try_from(-self.faults.integer(instance)?) else {
                let message =
                    format!("`{}` is a value from a later packet, which a codec cannot know", reference.path);
                return self.faults.fail(Code::Unsupported, instance.span, message);
            };
            reference.earlier = earlier;
        }
        Some(reference)
    }

    pub(super) fn parameter_reference(
        &mut self,
        from: Item<'x>,
        path: &Attribute,
        reading: Reading,
    ) -> Option<Reference> {
        let text = path.text().strip_prefix("/yamcs/cmd/arg/").unwrap_or(path.text());
        let mut reference = Reference::by_name(text, reading, path.span);

        let is_yamcs_argument = text != path.text();
        // An argument or a member is found later, by its name.
        if self.index.may_be_local(text)
            && (is_yamcs_argument || self.index.find(from.system, Table::Parameter, text).is_none())
        {
            return Some(reference);
        }
        let found = self.find(from.system, &[Table::Parameter], path)?;
        let parameter = self.only_one(&found.items, Table::Parameter)?;
        let id = self.parameter_id(parameter);
        self.untyped.push((id, parameter));
        self.referred_to.push((self.faults.container.clone().unwrap_or_default(), id));
        reference.parameter = Some((id, found.members));
        Some(reference)
    }

    /// Reads an element whose children are criteria, all of which must hold.
    pub(super) fn criteria(&mut self, item: Item<'x>) -> Option<Condition> {
        self.criteria_list(item).map(Condition::All)
    }

    fn criteria_list(&mut self, item: Item<'x>) -> Option<Vec<Condition>> {
        item.element.mark.set(Flag::Read);
        all_of(item.element.children.iter().map(|child| self.criterion(item.at(child), &item.element.name)))
    }

    pub(super) fn criterion(&mut self, item: Item<'x>, parent: &str) -> Option<Condition> {
        match item.element.name.as_str() {
            "Comparison" => self.comparison(item),
            "Condition" => self.comparison_check(item),
            "ComparisonList" | "BooleanExpression" | "ANDedConditions" => self.criteria(item),
            "ORedConditions" => self.criteria_list(item).map(Condition::Any),
            "CustomAlgorithm" => self.custom_criterion(item),
            "NextContainer" => {
                item.element.mark.set(Flag::LeftOut);
                let message = "`NextContainer` is about the order of packets, and is not checked";
                self.faults.warning(Code::Unchecked, item.element.span, message);
                Some(Condition::All(Vec::new()))
            }
            _ => self.faults.unknown(item.element, parent, &CRITERIA),
        }
    }

    fn comparison(&mut self, item: Item<'x>) -> Option<Condition> {
        let element = item.element;
        let left = self.reference(instance_refs(element).next().map_or(item, |inner| item.at(inner)));
        let operator = self.faults.word_or_first(element, "comparisonOperator", &OPERATORS);
        let value = self.faults.required(element, "value")?;
        let left = left?;
        let literal = Literal::new(value, left.reading);
        Some(Condition::Compare(left, operator?, Comparand::Literal(literal)))
    }

    fn comparison_check(&mut self, item: Item<'x>) -> Option<Condition> {
        let element = item.element;
        self.faults.only(element, &[INSTANCE_REFS[0], INSTANCE_REFS[1], "ComparisonOperator", "Value"])?;
        let operator = self.faults.required_child(element, "ComparisonOperator")?;
        let operator = self.faults.word(&operator.content(), &OPERATORS)?;
        let mut sides = all_of(instance_refs(element).map(|side| self.reference(item.at(side))))?.into_iter();
        let (left, right) = match (sides.next(), sides.next(), element.child("Value")) {
            (Some(left), Some(right), None) => (left, Comparand::Reference(right)),
            (Some(left), None, Some(value)) => {
                let literal = Literal::new(&value.content(), left.reading);
                (left, Comparand::Literal(literal))
            }
            _ => {
                return self.faults.fail(
                    Code::Missing,
                    element.span,
                    "a `Condition` compares a parameter with one `Value` or one other parameter",
                );
            }
        };
        Some(Condition::Compare(left, operator, right))
    }

    pub(super) fn custom_criterion(&mut self, item: Item<'x>) -> Option<Condition> {
        let Some(function) = self.user_function(item) else {
            item.element.mark.set(Flag::LeftOut);
            let reason = format!("a condition is the custom algorithm `{}`", item.name());
            return Some(Condition::Unavailable(Rc::new(Unavailable {
                span: item.element.span,
                reason,
                help: how_to_supply(item.name()),
            })));
        };
        let inputs = item.element.items("InputSet").filter(|input| input.name != "Constant");
        Some(Condition::Call(function, all_of(inputs.map(|input| self.reference(item.at(input))))?))
    }

    /// Reads an element that holds a fixed value, a dynamic one or a lookup table.
    pub(super) fn quantity(&mut self, item: Item<'x>) -> Option<Quantity> {
        let element = item.element;
        if let Some(fixed) = item.child("Fixed") {
            return self.quantity(fixed);
        }
        if let Some(dynamic) = item.child("DynamicValue") {
            return self.dynamic_value(dynamic);
        }
        if let Some(list) = item.child("DiscreteLookupList") {
            return self.lookup(list);
        }
        let fixed = match element.child("FixedValue") {
            Some(fixed) => fixed,
            None if !element.text().is_empty() => element,
            None => {
                self.faults.only(element, &INTEGER_VALUES)?;
                let message = format!("`{}` has no `FixedValue` or `DynamicValue`", element.name);
                return self.faults.fail(Code::Missing, element.span, message);
            }
        };
        self.long(&fixed.content()).map(Quantity::Fixed)
    }

    /// An `xs:long`.
    fn long(&mut self, attribute: &Attribute) -> Option<i64> {
        let parse = |text: &str| number::integer(text)?.try_into().ok();
        self.faults.parse(attribute, "an integer of 64 bits", parse)
    }

    fn dynamic_value(&mut self, item: Item<'x>) -> Option<Quantity> {
        let element = item.element;
        self.faults.only(element, &[INSTANCE_REFS[0], INSTANCE_REFS[1], "LinearAdjustment"])?;
        let source = instance_refs(element)
            .next()
            .or_else(|| self.faults.required_child(element, INSTANCE_REFS[0]))?;
        let of = self.reference(item.at(source))?;
        let Some(adjustment) = element.child("LinearAdjustment") else {
            return Some(Quantity::Linear { of, slope: 1.0, intercept: 0.0 });
        };
        let slope = self.faults.float_or(adjustment, "slope", 1.0)?;
        Some(Quantity::Linear { of, slope, intercept: self.faults.float_or(adjustment, "intercept", 0.0)? })
    }

    fn lookup(&mut self, list: Item<'x>) -> Option<Quantity> {
        self.faults.only(list.element, &["DiscreteLookup"])?;
        let rows = all_of(list.element.all("DiscreteLookup").map(|row| {
            let value = self.faults.required(row, "value")?;
            Some((self.criteria(list.at(row))?, self.long(value)?))
        }))?;
        let default = match list.element.attribute("defaultValue") {
            Some(default) => Some(self.long(default)?),
            None => None,
        };
        Some(Quantity::Lookup(rows, default))
    }
}
