//! `MathOperation` (3.15.32), in the standard's postfix order or TASTE's prefix order.

use super::Scope;
use super::operand::{Operand, reference};
use crate::diagnostic::{Code, all_of};
use crate::model::components::{ExprKind, Lvalue, Statement, Term};
use crate::source::Element;

/// Those that take integers to integers.
const WHOLE: [&str; 10] =
    ["add", "subtract", "multiply", "divide", "modulus", "pow", "min", "max", "abs", "swap"];
const REAL: [&str; 21] = [
    "atan2", "ln", "log", "exp", "inverse", "tan", "cos", "sin", "atan", "acos", "asin", "tanh", "cosh",
    "sinh", "atanh", "acosh", "asinh", "ceil", "floor", "round", "sqrt",
];
const DEPTH: usize = 64;

fn arity(operator: &str) -> usize {
    if operator == "atan2" || (WHOLE.contains(&operator) && operator != "abs") { 2 } else { 1 }
}

enum Token {
    Operand(Term),
    Operator(&'static str),
}

impl Scope<'_, '_> {
    pub(super) fn math(&mut self, element: &Element) -> Option<Vec<Statement>> {
        const PARTS: [&str; 3] = ["Value", "VariableRef", "Operator"];
        self.only(element, &PARTS)?;
        let place = self.numeric_output(element, "outputVariableRef")?;
        let mut parts: Vec<_> =
            element.children.iter().filter(|part| PARTS.contains(&part.name.as_str())).collect();
        // No postfix expression starts with an operator, so the two orders cannot be confused.
        let is_prefix = parts.first().is_some_and(|first| first.name == "Operator");
        if is_prefix {
            if let [operator, a, b] = parts[..]
                && operator.value("operator") == Some("swap")
                && a.name == "VariableRef"
                && b.name == "VariableRef"
            {
                return self.exchange(place, [a, b], element);
            }
            let span = self.component.named.span;
            let message = format!(
                "`{}` writes operators before their operands, and is read so",
                self.component.named.name
            );
            self.slip(span, message).help("the standard puts each operator after its operands");
            parts.reverse();
        }
        let operators: Vec<_> = WHOLE.iter().chain(&REAL).map(|&name| (name, name)).collect();
        let mut is_whole = place.ty.class().is_integer();
        let tokens = all_of(parts.iter().map(|part| {
            if part.name == "Operator" {
                let name = self.required(part, "operator")?;
                let operator = self.lowering.faults.word(name, &operators)?;
                is_whole &= WHOLE.contains(&operator);
                return Some(Token::Operator(operator));
            }
            let value = self.operand(part).and_then(|operand| self.number(operand))?;
            is_whole &= value.ty.class().is_integer();
            Some(Token::Operand(Term::Operand(value)))
        }))?;
        let mut stack: Vec<(Term, usize)> = Vec::new();
        for (token, part) in tokens.into_iter().zip(parts) {
            let operator = match token {
                Token::Operator(operator) => operator,
                Token::Operand(term) => {
                    stack.push((term, 0));
                    continue;
                }
            };
            let Some(first) = stack.len().checked_sub(arity(operator)) else {
                return self.fail(Code::BadValue, part.span, format!("`{operator}` lacks an operand"));
            };
            if operator == "swap" {
                stack.swap(first, first + 1);
                continue;
            }
            let (mut operands, depths): (Vec<_>, Vec<_>) = stack.drain(first..).unzip();
            let depth = depths.into_iter().max().unwrap_or(0) + 1;
            if depth > DEPTH {
                return self.fail(
                    Code::Limit,
                    part.span,
                    format!("operators may be nested {DEPTH} deep, and this is more"),
                );
            }
            if is_prefix {
                operands.reverse();
            }
            stack.push((Term::Apply(operator, operands), depth));
        }
        if stack.len() != 1 {
            return self.fail(
                Code::BadValue,
                element.span,
                format!("this leaves {} values, but must leave one", stack.len()),
            );
        }
        Some(vec![Self::store(place, ExprKind::Math(stack.pop()?.0, is_whole))])
    }

    /// TASTE's `swap` of two variables, which goes through the output.
    fn exchange(
        &mut self,
        output: Lvalue,
        operands: [&Element; 2],
        element: &Element,
    ) -> Option<Vec<Statement>> {
        let [a, b] = operands.map(|operand| self.target(&reference(operand)));
        let (a, b) = a.zip(b)?;
        let message = "this `swap` leaves two values, and is read as an exchange of the two variables";
        self.slip(element.span, message).help("the output gets the old value of the first");
        let moves = [(output.clone(), a.clone()), (a, b.clone()), (b, output)];
        all_of(moves.into_iter().map(|(to, from)| {
            let value =
                self.value(Operand::Value(crate::model::components::Expr::read(from), element.span), &to.ty)?;
            Some(Statement::Assign(to, value))
        }))
    }
}
