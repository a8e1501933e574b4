//! What lowering would pass over: a rival to an element, or a child of a leaf.

use crate::diagnostic::{Code, all_of};
use crate::seds::Lowering;
use crate::source::Element;

/// An element may have one child from each group.
fn rivals(element: &str) -> &'static [&'static [&'static str]] {
    match element {
        "Activity" => &[&["Body"]],
        "ArgumentValue" => &[&["VariableRef", "Value"]],
        "Calibration" => &[&["Value"], &["PolynomialCalibrator", "SplineCalibrator"]],
        "Conditional" => &[&["Condition"]],
        "Iteration" => &[&["OverArray", "StartAt"], &["Step"], &["EndAt"], &["Do"]],
        "ParameterActivityMap" => {
            &[&["Provided"], &["Required"], &["GetActivity"], &["SetActivity", "SetActivityOnly"]]
        }
        "Condition" | "TypeCondition" | "Guard" | "ANDedConditions" | "ORedConditions" => {
            &[&["FirstOperand"], &["ComparisonOperator"], &["SecondOperand", "Value", "TypeOperand"]]
        }
        _ => &[],
    }
}

const LEAVES: [&str; 13] = [
    "ComparisonOperator",
    "FirstOperand",
    "GenericType",
    "OnTimer",
    "Operator",
    "OverArray",
    "ParameterMap",
    "Provided",
    "Required",
    "SecondOperand",
    "TypeOperand",
    "Value",
    "VariableRef",
];

impl Lowering<'_> {
    /// Checks an interface or a component, and all that is in it.
    pub(super) fn check_shape(&mut self, element: &Element) -> Option<()> {
        let name = element.name.as_str();
        if LEAVES.contains(&name) {
            return self.faults.only(element, &["Semantics"]);
        }
        let own = all_of(rivals(name).iter().map(|group| {
            let mut found = element.children.iter().filter(|child| group.contains(&child.name.as_str()));
            let Some((first, second)) = found.next().zip(found.next()) else { return Some(()) };
            let message = format!("this `{name}` already has its `{}`", first.name);
            self.faults.fail(Code::Duplicate, second.span, message)
        }));
        let children = element.children.iter().filter(|child| child.name != "Semantics");
        all_of(children.map(|child| self.check_shape(child))).and(own).map(drop)
    }
}
