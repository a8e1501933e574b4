//! The arithmetic that cFS sheets write in attributes: `+ - * / ^`, parentheses and hex.

use crate::model::Number;

const MOST_NESTING: usize = 64;

/// The value, exact for as long as it is an integer of 127 bits.
pub(crate) fn evaluate(text: &str) -> Option<Number> {
    let mut parser = Parser { rest: text, depth: 0 };
    let value = parser.sum()?;
    (parser.rest.trim().is_empty() && !value.to_f64().is_nan()).then_some(value)
}

struct Parser<'t> {
    rest: &'t str,
    depth: usize,
}

impl Parser<'_> {
    fn take(&mut self, symbols: &[char]) -> Option<char> {
        let rest = self.rest.trim_start();
        let symbol = rest.chars().next().filter(|symbol| symbols.contains(symbol))?;
        self.rest = &rest[1..];
        Some(symbol)
    }

    fn sum(&mut self) -> Option<Number> {
        self.chain(&['+', '-'], Self::product)
    }

    fn product(&mut self) -> Option<Number> {
        self.chain(&['*', '/'], Self::signed)
    }

    fn chain(&mut self, symbols: &[char], operand: fn(&mut Self) -> Option<Number>) -> Option<Number> {
        let mut value = operand(self)?;
        while let Some(symbol) = self.take(symbols) {
            value = combine(value, symbol, operand(self)?)?;
        }
        Some(value)
    }

    fn signed(&mut self) -> Option<Number> {
        self.depth += 1;
        let value = match self.take(&['+', '-']) {
            _ if self.depth > MOST_NESTING => None,
            Some(sign) => combine(Number::Integer(0), sign, self.signed()?),
            None => self.power(),
        };
        self.depth -= 1;
        value
    }

    fn power(&mut self) -> Option<Number> {
        let base = self.atom()?;
        if self.take(&['^']).is_some() { combine(base, '^', self.signed()?) } else { Some(base) }
    }

    fn atom(&mut self) -> Option<Number> {
        if self.take(&['(']).is_some() {
            let value = self.sum()?;
            self.take(&[')'])?;
            return Some(value);
        }
        let rest = self.rest.trim_start();
        let is_hex = rest.starts_with("0x") || rest.starts_with("0X");
        let is_exponent_sign =
            |at: usize, c: char| matches!(c, '+' | '-') && !is_hex && rest[..at].ends_with(['e', 'E']);
        let end = rest
            .char_indices()
            .find(|&(at, c)| !(c.is_ascii_alphanumeric() || c == '.' || is_exponent_sign(at, c)));
        let (token, rest) = rest.split_at(end.map_or(rest.len(), |(at, _)| at));
        self.rest = rest;
        Number::parse(token)
    }
}

pub(crate) fn combine(left: Number, symbol: char, right: Number) -> Option<Number> {
    if let (Number::Integer(a), Number::Integer(b)) = (left, right)
        && let Some(exact) = combine_integers(a, symbol, b)
    {
        return Some(Number::Integer(exact));
    }
    let a = left.to_f64();
    let b = right.to_f64();
    let value = match symbol {
        '+' => a + b,
        '-' => a - b,
        '*' => a * b,
        '/' if b == 0.0 => return None,
        '/' => a / b,
        _ => a.powf(b),
    };
    Some(Number::Float(value))
}

/// `None` if the result is no integer, or too large.
fn combine_integers(a: i128, symbol: char, b: i128) -> Option<i128> {
    match symbol {
        '+' => a.checked_add(b),
        '-' => a.checked_sub(b),
        '*' => a.checked_mul(b),
        '/' => a.checked_div(b).filter(|quotient| quotient * b == a),
        '^' => a.checked_pow(u32::try_from(b).ok()?),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn follows_the_usual_precedence() {
        let cases = [
            ("2 + 3 * 4", 14),
            ("(2 + 3) * 4", 20),
            ("2 ^ 3 ^ 2", 512),
            ("-2 ^ 2", -4),
            ("10 - 4 - 3", 3),
            ("0x1e + 008", 38),
            ("0x1e+1", 31),
            ("2 ^ 64 - 1", 18_446_744_073_709_551_615),
            ("1e+3 / 8", 125),
        ];
        for (text, value) in cases {
            assert!(matches!(evaluate(text), Some(Number::Integer(found)) if found == value), "{text}");
        }
        assert_eq!(evaluate("1 / 8"), Some(Number::Float(0.125)));
    }

    #[test]
    fn refuses_what_is_not_arithmetic() {
        for text in
            ["", "uint32", "1 +", "(1", "1 2", "1 / 0", "1,5", &"(".repeat(100_000), &"-".repeat(100_000)]
        {
            assert!(evaluate(text).is_none(), "{text:.20}");
        }
    }
}
