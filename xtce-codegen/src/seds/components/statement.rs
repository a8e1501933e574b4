//! The body of an activity (3.15).

use super::Scope;
use super::operand::{Operand, reference};
use super::primitive::is_for;
use crate::diagnostic::{Code, Span, all_of};
use crate::model::components::{Arithmetic, Counting, Datum, Expr, ExprKind, Lvalue, Statement, Term, Usage};
use crate::model::{Calibrator, Number, Type};
use crate::source::{Attribute, Element};

const STATEMENTS: [&str; 8] = [
    "Assignment",
    "MathOperation",
    "Calibration",
    "Conditional",
    "Iteration",
    "Call",
    "SendCommandPrimitive",
    "SendParameterPrimitive",
];

impl Scope<'_, '_> {
    pub(super) fn body(&mut self, body: &Element) -> Option<Vec<Statement>> {
        let known = self.only(body, &STATEMENTS);
        let elements = body.children.iter().filter(|child| STATEMENTS.contains(&child.name.as_str()));
        let statements = all_of(elements.map(|element| self.statements(element)));
        known?;
        Some(statements?.into_iter().flatten().collect())
    }

    /// Only a `MathOperation` can stand for more than one statement.
    fn statements(&mut self, element: &Element) -> Option<Vec<Statement>> {
        let statement = match element.name.as_str() {
            "MathOperation" => return self.math(element),
            "Assignment" => self.assignment(element)?,
            "Calibration" => self.calibration(element)?,
            "Conditional" => self.conditional(element)?,
            "Iteration" => self.iteration(element)?,
            "Call" => self.call(element)?,
            _ => self.send_primitive(element)?,
        };
        Some(vec![statement])
    }

    fn assignment(&mut self, element: &Element) -> Option<Statement> {
        let target = self.output(element, "outputVariableRef");
        let operand = self.operand_in(element)?;
        let target = target?;
        let value = self.value(operand, &target.ty)?;
        Some(Statement::Assign(target, value))
    }

    /// The variable that takes a number which has been worked out.
    pub(super) fn numeric_output(&mut self, element: &Element, attribute: &str) -> Option<Lvalue> {
        let target = self.output(element, attribute)?;
        if target.ty.class().is_number() {
            return Some(target);
        }
        self.mismatch(&target.ty, "a number", element.attribute(attribute)?.span)
    }

    /// Assigns a number that has been worked out, which must be valid for the target.
    pub(super) fn store(target: Lvalue, value: ExprKind) -> Statement {
        let value = ExprKind::Checked(value.typed(&target.ty)).typed(&target.ty);
        Statement::Assign(target, value)
    }

    fn calibration(&mut self, element: &Element) -> Option<Statement> {
        self.only(element, &["PolynomialCalibrator", "SplineCalibrator", "Value"])?;
        let target = self.numeric_output(element, "outputVariableRef")?;
        let input = match element.child("Value") {
            Some(literal) if element.attribute("inputVariableRef").is_some() => {
                let message = "this `Calibration` already has its `inputVariableRef`";
                return self.fail(Code::Duplicate, literal.span, message);
            }
            Some(literal) => self.operand(literal)?,
            None => {
                let reference = self.required(element, "inputVariableRef")?;
                Operand::Value(self.read(reference)?, reference.span)
            }
        };
        let calibrator = match element.child("SplineCalibrator") {
            Some(spline) => Calibrator::read_spline(spline, self.lowering.faults)?,
            None => Calibrator::read_polynomial(
                self.child(element, "PolynomialCalibrator")?,
                self.lowering.faults,
            )?,
        };
        Some(Self::store(target, ExprKind::Calibrated(self.number(input)?, calibrator)))
    }

    fn conditional(&mut self, element: &Element) -> Option<Statement> {
        self.only(element, &["Condition", "OnConditionTrue", "OnConditionFalse"])?;
        let condition = self.child(element, "Condition").and_then(|condition| self.condition(condition));
        let [then, otherwise] = ["OnConditionTrue", "OnConditionFalse"].map(|branch| {
            all_of(element.all(branch).map(|body| self.body(body))).map(|bodies| bodies.concat())
        });
        Some(Statement::If(condition?, then?, otherwise?))
    }

    fn iteration(&mut self, element: &Element) -> Option<Statement> {
        // A fault in the body does not hide one in what is iterated over.
        let body = self.child(element, "Do").and_then(|body| self.body(body));
        match element.child("OverArray") {
            Some(array) => self.iteration_over(element, &reference(array), body),
            None => self.counting_iteration(element, body),
        }
    }

    fn iteration_over(
        &mut self,
        element: &Element,
        reference: &Attribute,
        body: Option<Vec<Statement>>,
    ) -> Option<Statement> {
        self.only(element, &["OverArray", "Do"])?;
        let iterator = self.output(element, "iteratorVariableRef")?;
        let array = self.lvalue(reference.text(), reference.span, Usage::Read)?;
        let Type::Array(of) = &array.ty else {
            return self.mismatch(&array.ty, "an array", reference.span);
        };
        let item = self.convert(ExprKind::Item.typed(&of.element), &iterator.ty, reference.span)?;
        let mut body = body?;
        body.insert(0, Statement::Assign(iterator, item));
        Some(Statement::Each(array, body))
    }

    fn counting_iteration(&mut self, element: &Element, body: Option<Vec<Statement>>) -> Option<Statement> {
        self.only(element, &["StartAt", "Step", "EndAt", "Do"])?;
        let iterator = self.numeric_output(element, "iteratorVariableRef")?;
        let (arithmetic, ty) = if iterator.ty.class().is_integer() {
            (Arithmetic::Integer, Type::integer())
        } else {
            (Arithmetic::Float, Type::float())
        };
        let first = self.bound(element, "StartAt", arithmetic)?;
        let last = self.bound(element, "EndAt", arithmetic)?;
        let step = self.step(element, arithmetic)?;
        let item = Term::Operand(ExprKind::Item.typed(&ty));
        let mut body = body?;
        body.insert(0, Self::store(iterator, ExprKind::Math(item, arithmetic)));
        Some(Statement::Count(Box::new(Counting { first, last, step, arithmetic }), body))
    }

    fn bound(&mut self, iteration: &Element, name: &str, arithmetic: Arithmetic) -> Option<Expr> {
        let element = self.child(iteration, name)?;
        let operand = self.operand_in(element)?;
        let value = self.number(operand)?;
        self.fit_for(arithmetic, value, element.span)
    }

    fn step(&mut self, iteration: &Element, arithmetic: Arithmetic) -> Option<Expr> {
        let Some(element) = iteration.child("Step") else {
            return Some(ExprKind::Literal(Datum::Number(Number::Integer(1))).typed(&Type::integer()));
        };
        let operand = self.operand_in(element)?;
        let step = self.number(operand)?;
        if matches!(&*step.kind, ExprKind::Literal(Datum::Number(step)) if *step == Number::Integer(0)) {
            return self.fail(Code::BadValue, element.span, "with a step of 0, this would never end");
        }
        self.fit_for(arithmetic, step, element.span)
    }

    /// An iteration over integers takes no float.
    fn fit_for(&mut self, arithmetic: Arithmetic, value: Expr, span: Span) -> Option<Expr> {
        if arithmetic == Arithmetic::Integer && !value.ty.class().is_integer() {
            return self.mismatch(&value.ty, "an integer", span);
        }
        Some(value)
    }

    /// A `Call`, or the `Do`, `OnEntry` or `OnExit` of a state machine.
    pub(super) fn call(&mut self, element: &Element) -> Option<Statement> {
        self.only(element, &["ArgumentValue"])?;
        let known: Vec<_> =
            self.component.activities.iter().map(|activity| activity.named.name.as_str()).collect();
        let what = format!("activity of `{}`", self.component.named.name);
        let activity = self.lowering.resolve(element, "activity", &known, &what)?;
        let values = self.call_arguments(element, activity)?;
        Some(Statement::Call(activity, values, element.span))
    }

    /// A value for each argument of the activity, in the activity's order.
    fn call_arguments(&mut self, call: &Element, activity: usize) -> Option<Vec<Expr>> {
        let callee = self.component.activities[activity].named.name.clone();
        let parameters = self.component.activities[activity].arguments.clone();
        let known: Vec<_> = parameters.iter().map(|parameter| parameter.named.name.as_str()).collect();
        let given: Vec<_> = call.all("ArgumentValue").collect();
        let goes_by_position = is_in_order(&given, &known);
        let mut values = vec![None; parameters.len()];
        all_of(given.iter().enumerate().map(|(position, argument)| {
            let name = self.required(argument, "name")?;
            let index = if goes_by_position && !is_for(argument, known[position]) {
                let message = format!(
                    "`{callee}` has no argument `{}`; by its position it is `{}`",
                    name.text(),
                    known[position]
                );
                self.slip(name.span, message);
                position
            } else {
                self.lowering.lookup(name.text(), name.span, &known, &format!("argument of `{callee}`"))?
            };
            let operand = self.operand_in(argument)?;
            let value = self.value(operand, &parameters[index].ty)?;
            if values[index].is_some() {
                let message = format!("`{}` is given more than once", known[index]);
                return self.fail(Code::Duplicate, name.span, message);
            }
            values[index] = Some(value);
            Some(())
        }))?;
        all_of(values.into_iter().zip(known).map(|(value, name)| {
            value.or_else(|| {
                self.fail(Code::Missing, call.span, format!("`{callee}` needs a value for `{name}`"))
            })
        }))
    }
}

/// Whether each value has the name of the argument at its position, or that of none.
/// TASTE goes by position, so its sheets get away with other names.
fn is_in_order(given: &[&Element], names: &[&str]) -> bool {
    let is_unknown = |argument: &Element| !names.iter().any(|name| is_for(argument, name));
    given.len() == names.len()
        && given.iter().zip(names).all(|(argument, name)| is_for(argument, name) || is_unknown(argument))
}
