//! Tests and formulas as entries of tables.

use proc_macro2::TokenStream;
use quote::quote;

use super::Writer;
use crate::emit::tokens;
use crate::emit::tokens::{count, float, int, parsed, variant};
use crate::invariant::broken;
use crate::layout::operations::Formula;
use crate::layout::{Operand, Test, Value};
use crate::model::Number;
use crate::model::operations::Function;

impl Writer<'_> {
    pub(super) fn formula(self, formula: &Formula) -> TokenStream {
        let function = match &formula.function {
            Function::Math(steps) => {
                let operation = self.function(None).math(steps);
                quote!(Math(&#operation))
            }
            Function::Custom(path) => {
                let path = parsed(path);
                quote!(Number(#path))
            }
        };
        call(&function, &formula.inputs)
    }
}

pub(super) fn condition_or_left_out(test: Option<&Test>) -> TokenStream {
    test.map_or(quote!(_rt::ops::Condition::LeftOut), condition)
}

pub(super) fn condition(test: &Test) -> TokenStream {
    let each = |parts: &[Test]| {
        let parts = parts.iter().map(condition);
        quote!(&[#(#parts),*])
    };
    let (kind, contents) = match test {
        Test::Const(holds) => (quote!(Const), quote!(#holds)),
        Test::All(parts) => (quote!(All), each(parts)),
        Test::Any(parts) => (quote!(Any), each(parts)),
        Test::Not(inner) => {
            let inner = condition(inner);
            (quote!(Not), quote!(&#inner))
        }
        Test::Is(left, operator, right) => {
            let left = operand(*left);
            let operator = variant(operator);
            let right = constant(right);
            (quote!(Is), quote!(#left, _rt::ops::Comparison::#operator, #right))
        }
        Test::Between(left, operator, right) => {
            let left = operand(*left);
            let operator = variant(operator);
            let right = operand(*right);
            (quote!(Between), quote!(#left, _rt::ops::Comparison::#operator, #right))
        }
        Test::Call(function, inputs) => {
            let function = parsed(function);
            (quote!(Nonzero), call(&quote!(Truth(#function)), inputs))
        }
        Test::Code(_) => broken("a rule has a condition in Rust, which only a derive can have"),
    };
    quote!(_rt::ops::Condition::#kind(#contents))
}

fn call(function: &TokenStream, inputs: &[Operand]) -> TokenStream {
    let inputs = inputs.iter().copied().map(operand);
    quote!(_rt::ops::Formula { inputs: &[#(#inputs),*], function: _rt::ops::Function::#function })
}

pub(super) fn operand(operand: Operand) -> TokenStream {
    let form = if operand.calibrated { quote!(Calibrated) } else { quote!(Raw) };
    let point = count(operand.node);
    quote!(_rt::ops::Operand::#form(#point))
}

/// A raw value, as a `Value<'static>`.
pub(super) fn constant(value: &Value) -> TokenStream {
    let (kind, contents) = match value {
        Value::Number(Number::Integer(value)) => (quote!(Integer), int(*value)),
        Value::Number(Number::Float(value)) => (quote!(F64), float(*value)),
        Value::Text(text) => (quote!(Text), quote!(_rt::Text::new(#text))),
        Value::Bytes(bytes) => {
            let bytes = tokens::bytes(bytes);
            (quote!(Binary), quote!(_rt::Bits::from_bytes(#bytes)))
        }
        Value::List(_) => broken("a rule has a list for a single value"),
    };
    quote!(_rt::Value::#kind(#contents))
}
