//! Values written in Rust's syntax, as attributes and options give them.

use std::collections::HashMap;

use quote::ToTokens;
use syn::{Expr, ExprCall, ExprUnary, Lit, UnOp};
use xtce_runtime::check::{Checksum, CrcParameters};

use crate::check::Check;
use crate::model::Number;

/// The expression inside any parentheses, and any invisible groups that a macro has added.
pub(crate) fn unwrapped(expression: &Expr) -> &Expr {
    match expression {
        Expr::Group(group) => unwrapped(&group.expr),
        Expr::Paren(paren) => unwrapped(&paren.expr),
        _ => expression,
    }
}

pub(crate) fn literal(expression: &Expr) -> Option<&Lit> {
    if let Expr::Lit(literal) = unwrapped(expression) { Some(&literal.lit) } else { None }
}

pub(crate) fn number(expression: &Expr) -> Option<Number> {
    if let Expr::Unary(ExprUnary { op: UnOp::Neg(_), expr, .. }) = unwrapped(expression) {
        return Some(match number(expr)? {
            Number::Integer(value) => Number::Integer(-value),
            Number::Float(value) => Number::Float(-value),
        });
    }
    match literal(expression)? {
        Lit::Int(value) => value.base10_parse().ok().map(Number::Integer),
        Lit::Byte(value) => Some(Number::Integer(value.value().into())),
        Lit::Float(value) => value.base10_parse().ok().map(Number::Float),
        Lit::Str(text) => Number::parse(&text.value()),
        _ => None,
    }
}

pub(crate) fn integer<T: TryFrom<i128>>(expression: &Expr) -> Option<T> {
    if let Number::Integer(value) = number(expression)? { value.try_into().ok() } else { None }
}

pub(crate) fn string(expression: &Expr) -> Option<String> {
    if let Lit::Str(text) = literal(expression)? { Some(text.value()) } else { None }
}

pub(crate) fn boolean(expression: &Expr) -> Option<bool> {
    if let Lit::Bool(value) = literal(expression)? { Some(value.value) } else { None }
}

/// A string, or the last word of a path.
pub(crate) fn word(expression: &Expr) -> Option<String> {
    if let Expr::Path(path) = unwrapped(expression) {
        Some(path.path.segments.last()?.ident.to_string())
    } else {
        string(expression)
    }
}

/// Rust code, written bare or in a string.
pub(crate) fn code(expression: &Expr) -> Option<Expr> {
    if let Some(Lit::Str(text)) = literal(expression) {
        text.parse().ok()
    } else {
        Some(unwrapped(expression).clone())
    }
}

pub(crate) fn path(expression: &Expr) -> Option<String> {
    if let Expr::Path(path) = code(expression)? { Some(path.to_token_stream().to_string()) } else { None }
}

pub(crate) const CHECKS: &str = "a check, such as `CRC16_CCITT` or `crc(width = 16, polynomial = 0x1021)`";

pub(crate) fn check(expression: &Expr) -> Option<Check> {
    match unwrapped(expression) {
        Expr::Call(call) => check_with_arguments(call),
        _ => named_check(&word(expression)?),
    }
}

pub(crate) const NAMED_CHECKS: [(&str, Check); 8] = [
    ("CRC16_CCITT", Check::CRC16_CCITT),
    ("CRC8", Check::CRC8),
    ("CRC32", Check::CRC32),
    ("CRC32C", Check::CRC32C),
    ("fletcher16", Check::Checksum(Checksum::Fletcher16)),
    ("adler32", Check::Checksum(Checksum::Adler32)),
    ("even_parity", Check::Checksum(Checksum::EvenParity)),
    ("odd_parity", Check::Checksum(Checksum::OddParity)),
];

fn named_check(name: &str) -> Option<Check> {
    NAMED_CHECKS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, check)| check)
}

/// A check such as `xor(seed = 0xFF)`. An argument that the check does not take makes it `None`.
fn check_with_arguments(call: &ExprCall) -> Option<Check> {
    let mut arguments: HashMap<String, u64> = call.args.iter().map(named_argument).collect::<Option<_>>()?;
    let mut take = |name: &str| arguments.remove(name);
    let check = match word(&call.func)?.as_str() {
        "crc" => Check::Crc(CrcParameters {
            width: take("width")?.try_into().ok()?,
            polynomial: take("polynomial")?,
            initial: take("initial").unwrap_or(0),
            reflect_input: take("reflect_input") == Some(1),
            reflect_output: take("reflect_output") == Some(1),
            final_xor: take("final_xor").unwrap_or(0),
        }),
        "byte_sum" => Check::Checksum(Checksum::ByteSum { bits: take("bits")?.try_into().ok()? }),
        "word_sum" => Check::Checksum(Checksum::WordSum { bytes: take("bytes")?.try_into().ok()? }),
        "xor" => Check::Checksum(Checksum::Xor {
            bytes: take("bytes").unwrap_or(1).try_into().ok()?,
            seed: take("seed").unwrap_or(0),
        }),
        _ => return None,
    };
    arguments.is_empty().then_some(check)
}

/// `name = value`, where `true` counts as 1.
fn named_argument(argument: &Expr) -> Option<(String, u64)> {
    let Expr::Assign(pair) = argument else { return None };
    let value = boolean(&pair.right).map(u64::from).or_else(|| integer(&pair.right))?;
    Some((word(&pair.left)?, value))
}
