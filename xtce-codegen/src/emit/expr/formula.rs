//! Tests and amounts as expressions.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::function::{FunctionEmitter, line_arguments};
use crate::emit::tokens;
use crate::emit::tokens::{atom, float, int, parsed, receiver};
use crate::layout::{Amount, NodeId, Operand, Test, Value};
use crate::model::{Limit, Number, Operator};

/// What an operand's expression is.
#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Integer,
    Float,
    Text,
    Binary,
}

type Use<'u, 'b> = &'u mut dyn FnMut(&mut FunctionEmitter<'b>, TokenStream) -> TokenStream;

impl<'b> FunctionEmitter<'b> {
    fn sort(&self, operand: Operand) -> Sort {
        match self.scalar(operand.node) {
            Some(scalar) if !operand.calibrated && scalar.wire.range().is_some() => Sort::Integer,
            Some(scalar) if !operand.calibrated && scalar.is_text() => Sort::Text,
            Some(scalar) if !operand.calibrated && !scalar.wire.is_number() => Sort::Binary,
            _ => Sort::Float,
        }
    }

    /// Writes `inner` around an operand's value. If it has none, the result is `absent`.
    fn with_operand(&mut self, operand: Operand, absent: &TokenStream, inner: Use<'_, 'b>) -> TokenStream {
        self.reach(operand.node, absent, &mut |function| {
            if !operand.calibrated {
                let raw = atom(function.raw(operand.node));
                return inner(function, raw);
            }
            let calibrated = function.calibrated(operand.node);
            if !calibrated.can_fail {
                return inner(function, atom(calibrated.code));
            }
            let value = function.fresh("value");
            let (result, found) = (calibrated.code, inner(function, quote!(#value)));
            quote!(match #result { Ok(#value) => #found, Err(_) => #absent })
        })
    }

    /// An operand as an `f64`, which must be there.
    pub(crate) fn number(&mut self, operand: Operand) -> TokenStream {
        let place = self.place(operand.node);
        let absent = quote!(_rt::present(None, #place)?);
        let mut is_plain = None;
        let number = self
            .with_operand(operand, &absent, &mut |_, value| is_plain.insert(quote!(#value as f64)).clone());
        self.tries |= is_plain.is_none_or(|plain| plain.to_string() != number.to_string());
        number
    }

    /// A `bool`. A comparison with a value that the packet lacks is false.
    pub(crate) fn test(&mut self, test: &Test) -> TokenStream {
        let mut each = |parts: &[Test]| parts.iter().map(|part| self.test_part(part)).collect::<Vec<_>>();
        match test {
            Test::Const(holds) => quote!(#holds),
            Test::All(parts) => {
                let parts = each(parts);
                balanced(parts, &quote!(&&))
            }
            Test::Any(parts) => {
                let parts = each(parts);
                balanced(parts, &quote!(||))
            }
            Test::Not(inner) => {
                let inner = atom(self.test(inner));
                quote!(!#inner)
            }
            Test::Is(array, _, list @ Value::List(_)) => {
                let (found, wanted) = (atom(self.value(array.node)), atom(self.constant(array.node, list)));
                quote!(#found == #wanted)
            }
            Test::Is(operand, operator, value) => {
                let sort = self.sort(*operand);
                self.with_operand(*operand, &quote!(false), &mut |_, left| match value {
                    Value::Number(Number::Integer(value)) if sort == Sort::Integer => {
                        compare(sort, left, *operator, int(*value))
                    }
                    Value::Number(value) => {
                        compare(Sort::Float, quote!((#left as f64)), *operator, float(value.to_f64()))
                    }
                    Value::Text(text) => compare(sort, left, *operator, quote!(_rt::Text::new(#text))),
                    Value::Bytes(bytes) => {
                        let bytes = tokens::bytes(bytes);
                        compare(sort, left, *operator, quote!(_rt::Bits::from(#bytes)))
                    }
                    Value::List(_) => quote!(false),
                })
            }
            Test::Between(left, operator, right) => {
                let (sort, cast) = match (self.sort(*left), self.sort(*right)) {
                    (Sort::Integer, Sort::Integer) => (Sort::Integer, Some(quote!(as i128))),
                    (Sort::Integer | Sort::Float, _) => (Sort::Float, Some(quote!(as f64))),
                    (sort, _) => (sort, None),
                };
                self.with_operand(*left, &quote!(false), &mut |function, left| {
                    function.with_operand(*right, &quote!(false), &mut |_, right| {
                        compare(sort, quote!((#left #cast)), *operator, quote!((#right #cast)))
                    })
                })
            }
            Test::Code(index) => self.user_code(*index),
            Test::Call(user_function, inputs) => {
                let (user_function, inputs) =
                    (parsed(user_function), inputs.iter().map(|&input| self.number(input)));
                quote!(#user_function(&[#(#inputs),*]))
            }
        }
    }

    fn test_part(&mut self, test: &Test) -> TokenStream {
        let code = self.test(test);
        let is_comparison = matches!(test, Test::Is(..))
            && !code
                .clone()
                .into_iter()
                .next()
                .is_some_and(|first| ["match", "if"].contains(&&*first.to_string()));
        if is_comparison { code } else { atom(code) }
    }

    /// Whether a leaf's value is within a limit.
    pub(crate) fn within_limit(&mut self, node: NodeId, limit: &Limit) -> TokenStream {
        let Some(scalar) = self.scalar(node) else { return quote!(true) };
        let is_spelled = scalar.is_spelled();
        let operand =
            Operand { node, calibrated: is_spelled || (limit.calibrated && scalar.is_calibrated()) };
        let sort = self.sort(operand);
        let is_single = matches!(
            scalar.wire,
            crate::model::Wire::Float { format: crate::model::FloatFormat::Ieee32, .. }
        ) && !operand.calibrated;
        self.with_operand(operand, &quote!(false), &mut |function, value| {
            let held = function.fresh("value");
            let value = match sort {
                Sort::Integer => quote!(#value as i128),
                Sort::Text => quote!(#value.chars().fold(0i128, |count, _| count.wrapping_add(1))),
                _ => quote!(#value as f64),
            };
            let intervals = limit.any_of.iter().map(|&interval| {
                let ends: Vec<_> = if sort == Sort::Float {
                    // A limit of 0.1 must admit the `f32` that is written 0.1.
                    let end = |end: Number| {
                        float(if is_single { f64::from(end.to_f64() as f32) } else { end.to_f64() })
                    };
                    interval
                        .comparisons()
                        .map(|(operator, bound)| compare(sort, quote!(#held), operator, end(bound)))
                        .collect()
                } else {
                    let (low, high) = interval.integers();
                    low.map(int)
                        .map(|low| quote!(#held >= #low))
                        .into_iter()
                        .chain(high.map(int).map(|high| quote!(#held <= #high)))
                        .collect()
                };
                if ends.is_empty() { quote!(true) } else { quote!(#(#ends)&&*) }
            });
            let inside = balanced(intervals.collect(), &quote!(||));
            quote!({ let #held = #value; #inside })
        })
    }

    /// An `Option<i128>`, which is `None` if the amount is not whole.
    pub(crate) fn amount(&mut self, amount: &Amount) -> TokenStream {
        let some = |value: i64| {
            let value = int(value);
            quote!(Some(#value))
        };
        match amount {
            Amount::Fixed(value) => some(*value),
            Amount::Open(_) | Amount::Unknown => quote!(None),
            Amount::Code { index, unit } => {
                let (code, unit) = (atom(self.user_code(*index)), int(*unit));
                quote!(_rt::linear(#code as i128, #unit, 0, 1))
            }
            Amount::Linear(node, line) => {
                let (line, place) = (line_arguments(*line), self.place(*node));
                self.with_operand(
                    Operand::raw(*node),
                    &quote!(_rt::present(None, #place)?),
                    &mut |_, raw| quote!(_rt::linear(#raw as i128, #line)),
                )
            }
            Amount::Real { of, slope, intercept } => {
                let (slope, intercept) = (atom(float(*slope)), atom(float(*intercept)));
                self.with_operand(
                    *of,
                    &quote!(None),
                    &mut |_, value| quote!(_rt::whole(Some(#value as f64 * #slope + #intercept))),
                )
            }
            Amount::Lookup(rows, default) => {
                let default = default.map_or(quote!(None), some);
                let rows = rows.iter().map(|(test, value)| {
                    let (test, value) = (self.test(test), some(*value));
                    quote!(_ if #test => #value,)
                });
                quote!(match () { #(#rows)* _ => #default })
            }
            Amount::Span(first, last) => {
                let (first, last) = (self.amount(first), self.amount(last));
                quote!(_rt::span(#first, #last))
            }
        }
    }

    /// A `usize`, for a size or count of `node`.
    pub(crate) fn size(&mut self, amount: &Amount, node: NodeId) -> TokenStream {
        if let Some(fixed @ 0..) = amount.fixed() {
            return int(fixed);
        }
        let (amount, place) = (self.amount(amount), self.place(node));
        self.attempt(quote!(_rt::size(#amount, #place)))
    }
}

fn compare(sort: Sort, left: TokenStream, operator: Operator, right: TokenStream) -> TokenStream {
    let symbol = tokens::operator(operator);
    let is_equality = matches!(operator, Operator::Equal | Operator::NotEqual);
    let items = match sort {
        Sort::Text if !is_equality => quote!(chars),
        Sort::Binary => quote!(bytes),
        _ => return quote!(#left #symbol #right),
    };
    let (left, right) = (receiver(left), receiver(right));
    quote!(#left.#items().cmp(#right.#items()) #symbol ::core::cmp::Ordering::Equal)
}

/// Joins parts with an operator, in groups if there are many: parsers recurse on a long chain.
fn balanced(mut parts: Vec<TokenStream>, operator: &TokenStream) -> TokenStream {
    let join = |parts: &[TokenStream]| {
        parts.iter().cloned().reduce(|joined, part| quote!(#joined #operator #part)).unwrap_or_default()
    };
    while parts.len() > 16 {
        parts = parts.chunks(16).map(|chunk| atom(join(chunk))).collect();
    }
    join(&parts)
}
