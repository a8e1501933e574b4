//! `MathOperation` (3.15.32), in the standard's postfix order or TASTE's prefix order.

use super::Scope;
use super::operand::{Operand, reference};
use crate::diagnostic::{Code, Span, all_of};
use crate::model::Named;
use crate::model::components::{Arithmetic, Expr, ExprKind, Lvalue, Statement, Term};
use crate::source::Element;

/// Those that take integers to integers.
const INTEGER_OPERATORS: [&str; 10] =
    ["add", "subtract", "multiply", "divide", "modulus", "pow", "min", "max", "abs", "swap"];
const FLOAT_OPERATORS: [&str; 21] = [
    "atan2", "ln", "log", "exp", "inverse", "tan", "cos", "sin", "atan", "acos", "asin", "tanh", "cosh",
    "sinh", "atanh", "acosh", "asinh", "ceil", "floor", "round", "sqrt",
];
const PARTS: [&str; 3] = ["Value", "VariableRef", "Operator"];
/// How deep operators may be nested.
const DEPTH: usize = 64;

fn arity(operator: &str) -> usize {
    if operator == "atan2" || (INTEGER_OPERATORS.contains(&operator) && operator != "abs") { 2 } else { 1 }
}

enum Token {
    Operand(Expr),
    Operator(&'static str, Span),
}

impl Token {
    /// Whether a formula can stay in integers with this in it.
    fn is_integer(&self) -> bool {
        match self {
            Self::Operand(value) => value.ty.class().is_integer(),
            Self::Operator(operator, _) => INTEGER_OPERATORS.contains(operator),
        }
    }
}

/// Where an operator stands among its operands.
#[derive(Clone, Copy, PartialEq)]
enum Notation {
    Prefix,
    Postfix,
}

impl Scope<'_, '_> {
    pub(super) fn math(&mut self, element: &Element) -> Option<Vec<Statement>> {
        self.only(element, &PARTS)?;
        let target = self.numeric_output(element, "outputVariableRef")?;
        let mut parts: Vec<_> =
            element.children.iter().filter(|part| PARTS.contains(&part.name.as_str())).collect();
        // No postfix expression starts with an operator, so the two orders cannot be confused.
        let starts_with_operator = parts.first().is_some_and(|first| first.name == "Operator");
        let notation = if starts_with_operator { Notation::Prefix } else { Notation::Postfix };
        if notation == Notation::Prefix {
            if let [operator, a, b] = parts[..]
                && operator.value("operator") == Some("swap")
                && a.name == "VariableRef"
                && b.name == "VariableRef"
            {
                return self.exchange(target, [a, b], element.span);
            }
            let Named { name, span, .. } = &self.component.named;
            let message = format!("`{name}` writes operators before their operands, and is read so");
            self.slip(*span, message).help("the standard puts each operator after its operands");
            parts.reverse();
        }
        let tokens = all_of(parts.iter().map(|part| self.token(part)))?;
        let stays_integer = target.ty.class().is_integer() && tokens.iter().all(Token::is_integer);
        let arithmetic = if stays_integer { Arithmetic::Integer } else { Arithmetic::Float };
        let term = self.term(tokens, notation, element.span)?;
        Some(vec![Self::store(target, ExprKind::Math(term, arithmetic))])
    }

    fn token(&mut self, part: &Element) -> Option<Token> {
        if part.name != "Operator" {
            let operand = self.operand(part)?;
            return self.number(operand).map(Token::Operand);
        }
        let operators: Vec<_> =
            INTEGER_OPERATORS.iter().chain(&FLOAT_OPERATORS).map(|&name| (name, name)).collect();
        let name = self.required(part, "operator")?;
        Some(Token::Operator(self.lowering.faults.word(name, &operators)?, part.span))
    }

    /// The tree that the tokens stand for. Prefix ones come reversed, so that operands are first in both.
    fn term(&mut self, tokens: Vec<Token>, notation: Notation, span: Span) -> Option<Term> {
        // Each term is with its depth.
        let mut stack: Vec<(Term, usize)> = Vec::new();
        for token in tokens {
            match token {
                Token::Operand(value) => stack.push((Term::Operand(value), 0)),
                Token::Operator(operator, span) => self.apply(operator, &mut stack, notation, span)?,
            }
        }
        if stack.len() != 1 {
            let message = format!("this leaves {} values, but must leave one", stack.len());
            return self.fail(Code::BadValue, span, message);
        }
        stack.pop().map(|(term, _)| term)
    }

    fn apply(
        &mut self,
        operator: &'static str,
        stack: &mut Vec<(Term, usize)>,
        notation: Notation,
        span: Span,
    ) -> Option<()> {
        let Some(first) = stack.len().checked_sub(arity(operator)) else {
            return self.fail(Code::BadValue, span, format!("`{operator}` lacks an operand"));
        };
        if operator == "swap" {
            stack.swap(first, first + 1);
            return Some(());
        }
        let (mut operands, depths): (Vec<_>, Vec<_>) = stack.drain(first..).unzip();
        let depth = depths.into_iter().max().unwrap_or(0) + 1;
        if depth > DEPTH {
            let message = format!("operators may be nested {DEPTH} deep, and this is more");
            return self.fail(Code::Limit, span, message);
        }
        if notation == Notation::Prefix {
            operands.reverse();
        }
        stack.push((Term::Apply(operator, operands), depth));
        Some(())
    }

    /// TASTE's `swap` of two variables, which goes through the output.
    fn exchange(&mut self, output: Lvalue, operands: [&Element; 2], span: Span) -> Option<Vec<Statement>> {
        let [a, b] = operands.map(|operand| self.target(&reference(operand)));
        let (a, b) = a.zip(b)?;
        let message = "this `swap` leaves two values, and is read as an exchange of the two variables";
        self.slip(span, message).help("the output gets the old value of the first");
        let moves = [(output.clone(), a.clone()), (a, b.clone()), (b, output)];
        all_of(moves.into_iter().map(|(to, from)| {
            let value = self.value(Operand::Value(Expr::read(from), span), &to.ty)?;
            Some(Statement::Assign(to, value))
        }))
    }
}
