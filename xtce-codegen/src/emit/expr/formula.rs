//! Tests and amounts as expressions.

use proc_macro2::TokenStream;
use quote::quote;

use super::wire::line_arguments;
use crate::emit::function::FunctionEmitter;
use crate::emit::tokens;
use crate::emit::tokens::{atom, float, int, option, parsed, receiver};
use crate::invariant::broken;
use crate::layout::{Amount, NodeId, Operand, Test, Value};
use crate::model::{Interval, Limit, Number, Operator};

/// What an operand's expression is.
#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Integer,
    Float,
    Text,
    Binary,
}

/// Code around an operand.
struct Guarded {
    code: TokenStream,
    /// It is an `if` or a `match`, with a branch for when the operand has no value.
    branches: bool,
}

type Use<'u, 'b> = &'u mut dyn FnMut(&mut FunctionEmitter<'b>, TokenStream) -> TokenStream;

impl<'b> FunctionEmitter<'b> {
    fn sort(&self, operand: Operand) -> Sort {
        let scalar = self.scalar(operand.node);
        if operand.calibrated {
            Sort::Float
        } else if scalar.wire.range().is_some() {
            Sort::Integer
        } else if scalar.wire.is_number() {
            Sort::Float
        } else if scalar.is_text() {
            Sort::Text
        } else {
            Sort::Binary
        }
    }

    /// Writes `inner` around an operand's value. If it has none, the result is `absent`.
    fn with_operand(&mut self, operand: Operand, absent: &TokenStream, inner: Use<'_, 'b>) -> Guarded {
        let mut branches = self.may_be_absent(operand.node);
        let code = self.reach(operand.node, absent, &mut |function| {
            if !operand.calibrated {
                let raw = atom(function.raw(operand.node));
                return inner(function, raw);
            }
            let calibrated = function.calibrated(operand.node);
            if !calibrated.can_fail {
                return inner(function, atom(calibrated.code));
            }
            branches = true;
            let value = function.fresh("value");
            let result = calibrated.code;
            let found = inner(function, quote!(#value));
            quote!(match #result { Ok(#value) => #found, Err(_) => #absent })
        });
        Guarded { code, branches }
    }

    /// An operand as an `f64`, which must be there.
    pub(crate) fn number(&mut self, operand: Operand) -> TokenStream {
        let place = self.place(operand.node);
        let absent = quote!(_rt::present(None, #place)?);
        let number = self.with_operand(operand, &absent, &mut |_, value| quote!(#value as f64));
        self.tries |= number.branches;
        number.code
    }

    /// A `bool`. A comparison with a value that the packet lacks is false.
    pub(crate) fn test(&mut self, test: &Test) -> TokenStream {
        match test {
            Test::Const(holds) => quote!(#holds),
            Test::All(parts) => self.joined(parts, &quote!(&&)),
            Test::Any(parts) => self.joined(parts, &quote!(||)),
            Test::Not(inner) => {
                let inner = atom(self.test(inner));
                quote!(!#inner)
            }
            Test::Is(operand, operator, value) => self.compare_with_value(*operand, *operator, value).code,
            Test::Between(left, operator, right) => self.compare_operands(*left, *operator, *right),
            Test::Code(index) => self.user_code(*index),
            Test::Call(path, inputs) => {
                let path = parsed(path);
                let inputs = inputs.iter().map(|&input| self.number(input));
                quote!(#path(&[#(#inputs),*]))
            }
        }
    }

    fn joined(&mut self, parts: &[Test], operator: &TokenStream) -> TokenStream {
        let part = |test: &Test| {
            let Test::Is(operand, operator, value) = test else { return atom(self.test(test)) };
            let comparison = self.compare_with_value(*operand, *operator, value);
            if comparison.branches { atom(comparison.code) } else { comparison.code }
        };
        balanced(parts.iter().map(part).collect(), operator)
    }

    fn compare_with_value(&mut self, operand: Operand, operator: Operator, value: &Value) -> Guarded {
        let right = match value {
            Value::List(_) => {
                let found = atom(self.value(operand.node));
                let wanted = atom(self.constant(operand.node, value));
                return Guarded { code: quote!(#found == #wanted), branches: false };
            }
            Value::Number(Number::Integer(value)) if self.sort(operand) == Sort::Integer => int(*value),
            Value::Number(number) => {
                return self.with_operand(operand, &quote!(false), &mut |_, left| {
                    compare(Sort::Float, quote!((#left as f64)), operator, float(number.to_f64()))
                });
            }
            Value::Text(text) => quote!(_rt::Text::new(#text)),
            Value::Bytes(bytes) => {
                let bytes = tokens::bytes(bytes);
                quote!(_rt::Bits::from(#bytes))
            }
        };
        let sort = self.sort(operand);
        self.with_operand(operand, &quote!(false), &mut |_, left| {
            compare(sort, left, operator, right.clone())
        })
    }

    fn compare_operands(&mut self, left: Operand, operator: Operator, right: Operand) -> TokenStream {
        let (sort, cast) = match (self.sort(left), self.sort(right)) {
            (Sort::Integer, Sort::Integer) => (Sort::Integer, Some(quote!(as i128))),
            (Sort::Integer | Sort::Float, _) => (Sort::Float, Some(quote!(as f64))),
            (sort, _) => (sort, None),
        };
        let comparison = self.with_operand(left, &quote!(false), &mut |function, left| {
            let inner = function.with_operand(right, &quote!(false), &mut |_, right| {
                compare(sort, quote!((#left #cast)), operator, quote!((#right #cast)))
            });
            inner.code
        });
        comparison.code
    }

    /// Whether a leaf's value is within a limit.
    pub(crate) fn within_limit(&mut self, node: NodeId, limit: &Limit) -> TokenStream {
        let scalar = self.scalar(node);
        let limit = scalar.as_tested(limit);
        let calibrated = scalar.is_spelled() || (limit.calibrated && scalar.is_calibrated());
        let operand = Operand { node, calibrated };
        let sort = self.sort(operand);
        let test = self.with_operand(operand, &quote!(false), &mut |function, value| {
            let held = function.fresh("value");
            let held = quote!(#held);
            let value = match sort {
                Sort::Integer => quote!(#value as i128),
                Sort::Text => quote!(#value.chars().fold(0i128, |count, _| count.wrapping_add(1))),
                Sort::Binary => quote!((#value.bit_len() >> 3) as i128),
                Sort::Float => quote!(#value as f64),
            };
            let within = |&interval: &Interval| {
                let ends = if sort == Sort::Float {
                    let end =
                        |(operator, end)| compare(sort, held.clone(), operator, float(Number::to_f64(end)));
                    interval.comparisons().map(end).collect()
                } else {
                    integer_ends(&held, interval)
                };
                if ends.is_empty() { quote!(true) } else { quote!(#(#ends)&&*) }
            };
            let inside = balanced(limit.any_of.iter().map(within).collect(), &quote!(||));
            quote!({ let #held = #value; #inside })
        });
        test.code
    }

    /// An `Option<i128>`, which is `None` if the amount is not whole.
    pub(crate) fn amount(&mut self, amount: &Amount) -> TokenStream {
        match amount {
            Amount::Fixed(value) => option(Some(int(*value))),
            Amount::Open(_) | Amount::Unknown => broken("a size that nothing gives is needed as a number"),
            Amount::Code { index, unit } => {
                let count = self.user_count(*index);
                let unit = int(*unit);
                quote!(#count.checked_mul(#unit))
            }
            Amount::Linear(node, line) => {
                let line = line_arguments(*line);
                let place = self.place(*node);
                let absent = quote!(_rt::present(None, #place)?);
                self.with_operand(
                    Operand::raw(*node),
                    &absent,
                    &mut |_, raw| quote!(_rt::linear(#raw as i128, #line)),
                )
                .code
            }
            Amount::Real { of, slope, intercept } => {
                let [slope, intercept] = [*slope, *intercept].map(|value| atom(float(value)));
                let line =
                    &mut |_: &mut Self, value| quote!(_rt::whole(Some(#value as f64 * #slope + #intercept)));
                self.with_operand(*of, &quote!(None), line).code
            }
            Amount::Lookup(rows, default) => {
                let rows = rows.iter().map(|(test, value)| {
                    let test = self.test(test);
                    let value = int(*value);
                    quote!(_ if #test => Some(#value),)
                });
                let default = option(default.map(int));
                quote!(match () { #(#rows)* _ => #default })
            }
            Amount::Span(first, last) => {
                let first = self.amount(first);
                let last = self.amount(last);
                quote!(_rt::span(#first, #last))
            }
        }
    }

    /// A `usize`, for a size or count of `node`.
    pub(crate) fn size(&mut self, amount: &Amount, node: NodeId) -> TokenStream {
        if let Some(fixed @ 0..) = amount.fixed() {
            return int(fixed);
        }
        let amount = self.amount(amount);
        let place = self.place(node);
        self.attempt(quote!(_rt::size(#amount, #place)))
    }
}

fn integer_ends(value: &TokenStream, interval: Interval) -> Vec<TokenStream> {
    let (low, high) = interval.integers();
    let low = low.map(int).map(|low| quote!(#value >= #low));
    let high = high.map(int).map(|high| quote!(#value <= #high));
    low.into_iter().chain(high).collect()
}

fn compare(sort: Sort, left: TokenStream, operator: Operator, right: TokenStream) -> TokenStream {
    let symbol = tokens::operator(operator);
    let is_equality = matches!(operator, Operator::Equal | Operator::NotEqual);
    let items = match sort {
        Sort::Text if !is_equality => quote!(chars),
        Sort::Binary => quote!(bytes),
        _ => return quote!(#left #symbol #right),
    };
    let [left, right] = [left, right].map(receiver);
    quote!(#left.#items().cmp(#right.#items()) #symbol ::core::cmp::Ordering::Equal)
}

/// Joins parts with an operator, in groups if there are many: parsers recurse on a long chain.
fn balanced(mut parts: Vec<TokenStream>, operator: &TokenStream) -> TokenStream {
    let join = |parts: &[TokenStream]| match parts {
        [first, rest @ ..] => quote!(#first #(#operator #rest)*),
        [] => broken("a condition or a range has no parts"),
    };
    while parts.len() > 16 {
        parts = parts.chunks(16).map(|chunk| atom(join(chunk))).collect();
    }
    join(&parts)
}
