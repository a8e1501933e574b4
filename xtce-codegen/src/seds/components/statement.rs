//! The body of an activity (3.15).

use super::Scope;
use super::operand::{Operand, reference};
use super::send::is_for;
use crate::diagnostic::{Code, all_of};
use crate::model::components::{Class, Datum, Expr, ExprKind, Lvalue, Statement, Term};
use crate::model::{Calibrator, Number, Scalar, Type};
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
        let statements = body.children.iter().filter(|child| STATEMENTS.contains(&child.name.as_str()));
        let statements = all_of(statements.map(|element| {
            Some(vec![match element.name.as_str() {
                "Assignment" => self.assignment(element)?,
                "MathOperation" => return self.math(element),
                "Calibration" => self.calibration(element)?,
                "Conditional" => self.conditional(element)?,
                "Iteration" => self.iteration(element)?,
                "Call" => self.call(element)?,
                _ => self.send_primitive(element)?,
            }])
        }));
        known.and(statements).map(|statements| statements.into_iter().flatten().collect())
    }

    fn assignment(&mut self, element: &Element) -> Option<Statement> {
        let (place, operand) = self.output(element, "outputVariableRef").zip(self.operand_in(element))?;
        let value = self.value(operand, &place.ty)?;
        Some(Statement::Assign(place, value))
    }

    /// The variable that takes a number which has been worked out.
    pub(super) fn numeric_output(&mut self, element: &Element, attribute: &str) -> Option<Lvalue> {
        let place = self.output(element, attribute)?;
        if place.ty.class().is_number() {
            return Some(place);
        }
        self.mismatch(&place.ty, "a number", element.attribute(attribute)?.span)
    }

    pub(super) fn store(place: Lvalue, value: ExprKind) -> Statement {
        let value = ExprKind::Checked(value.typed(&place.ty)).typed(&place.ty);
        Statement::Assign(place, value)
    }

    fn calibration(&mut self, element: &Element) -> Option<Statement> {
        self.only(element, &["PolynomialCalibrator", "SplineCalibrator", "Value"])?;
        let place = self.numeric_output(element, "outputVariableRef")?;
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
        Some(Self::store(place, ExprKind::Calibrated(self.number(input)?, calibrator)))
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
        let body = self.child(element, "Do").and_then(|body| self.body(body));
        if let Some(array) = element.child("OverArray") {
            self.only(element, &["OverArray", "Do"])?;
            let (place, reference) = (self.output(element, "iteratorVariableRef")?, reference(array));
            let array = self.place(reference.text(), reference.span, false)?;
            let Type::Array(of) = &array.ty else {
                return self.mismatch(&array.ty, "an array", reference.span);
            };
            let item = self.convert(ExprKind::Item.typed(&of.element), &place.ty, reference.span)?;
            return Some(Statement::Each(array, [vec![Statement::Assign(place, item)], body?].concat()));
        }
        self.only(element, &["StartAt", "Step", "EndAt", "Do"])?;
        let place = self.numeric_output(element, "iteratorVariableRef")?;
        let mut bound = |name: &str| -> Option<Expr> {
            let operand = match element.child(name) {
                None if name == "Step" => {
                    Operand::Literal(Attribute { value: "1".into(), ..element.content() })
                }
                _ => self.child(element, name).and_then(|bound| self.operand_in(bound))?,
            };
            let (value, span) = (self.number(operand)?, element.child(name).unwrap_or(element).span);
            match (&*value.kind, value.ty.class()) {
                (ExprKind::Literal(Datum::Number(step)), _)
                    if name == "Step" && *step == Number::Integer(0) =>
                {
                    self.fail(Code::BadValue, span, "with a step of 0, this would never end")
                }
                (_, Class::Float(_)) if place.ty.class().is_integer() => {
                    self.mismatch(&value.ty, "an integer", span)
                }
                _ => Some(value),
            }
        };
        let bounds = [bound("StartAt")?, bound("EndAt")?, bound("Step")?];
        let is_whole = place.ty.class().is_integer();
        let ty = if is_whole { Type::Scalar(Scalar::unsigned(64).into()) } else { Type::float() };
        // The first value tells the emitter which arithmetic the loop is in.
        let [first, last, step] = bounds;
        let first = if is_whole { first } else { Self::carried(first, &ty) };
        let store = Self::store(place, ExprKind::Math(Term::Operand(ExprKind::Item.typed(&ty)), is_whole));
        Some(Statement::Count(Box::new([first, last, step]), [vec![store], body?].concat()))
    }

    /// A `Call`, or the `Do`, `OnEntry` or `OnExit` of a state machine.
    pub(super) fn call(&mut self, element: &Element) -> Option<Statement> {
        self.only(element, &["ArgumentValue"])?;
        let known: Vec<_> =
            self.component.activities.iter().map(|activity| activity.named.name.as_str()).collect();
        let what = format!("activity of `{}`", self.component.named.name);
        let index = self.lowering.resolve(element, "activity", &known, &what)?;
        let (callee, parameters) =
            (known[index].to_owned(), self.component.activities[index].arguments.clone());
        let known: Vec<_> = parameters.iter().map(|parameter| parameter.named.name.as_str()).collect();
        let given: Vec<_> = element.all("ArgumentValue").collect();
        let mut values = vec![None; parameters.len()];
        // TASTE goes by position, so its sheets get away with other names.
        let is_in_order = given.len() == known.len()
            && given.iter().zip(&known).all(|(argument, name)| {
                is_for(argument, name) || !known.iter().any(|name| is_for(argument, name))
            });
        all_of(given.iter().enumerate().map(|(position, argument)| {
            let name = self.required(argument, "name")?;
            let index = if is_in_order && !is_for(argument, known[position]) {
                self.slip(
                    name.span,
                    format!(
                        "`{callee}` has no argument `{}`; by its position it is `{}`",
                        name.text(),
                        known[position]
                    ),
                );
                position
            } else {
                self.lowering.lookup(name.text(), name.span, &known, &format!("argument of `{callee}`"))?
            };
            let operand = self.operand_in(argument)?;
            match values[index].replace(self.value(operand, &parameters[index].ty)?) {
                Some(_) => self.fail(
                    Code::Duplicate,
                    name.span,
                    format!("`{}` is given more than once", known[index]),
                ),
                None => Some(()),
            }
        }))?;
        let values = values.into_iter().zip(known).map(|(value, name)| {
            value.or_else(|| {
                self.fail(Code::Missing, element.span, format!("`{callee}` needs a value for `{name}`"))
            })
        });
        Some(Statement::Call(index, all_of(values)?, element.span))
    }
}
