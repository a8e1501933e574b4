//! `name`, `name = value` and `name(value, …)`, in `#[xtce(…)]` and in `include_database!`.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Expr, Lit, Token};
use xtce_runtime::check::{Checksum, CrcParameters};

use super::Report;
use crate::check::Check;
use crate::diagnostic::Code;
use crate::model::Number;

pub(super) struct Setting {
    pub(super) name: Ident,
    pub(super) values: Vec<Expr>,
}

impl Parse for Setting {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        // A bare path, in `include_database!`.
        if input.peek(syn::LitStr) {
            return Ok(Self { name: Ident::new("input", input.span()), values: vec![input.parse()?] });
        }
        let name = Ident::parse_any(input)?;
        let mut values = Vec::new();
        if input.parse::<Option<Token![=]>>()?.is_some() {
            values.push(input.parse()?);
        } else if input.peek(syn::token::Paren) {
            let inner;
            syn::parenthesized!(inner in input);
            values.extend(Punctuated::<Expr, Token![,]>::parse_terminated(&inner)?);
        }
        Ok(Self { name, values })
    }
}

impl ToTokens for Setting {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.name.to_tokens(tokens);
    }
}

/// Settings that are taken one by one. What is left over is unknown.
#[derive(Default)]
pub(super) struct Attributes {
    settings: Vec<Setting>,
    asked: Vec<&'static str>,
}

impl Attributes {
    pub(super) fn read(attributes: &[syn::Attribute], report: &mut Report) -> Self {
        let mut all = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("xtce")) {
            match &attribute.meta {
                syn::Meta::List(list) => {
                    all.settings.extend(Self::parse(list.tokens.clone(), report).settings)
                }
                other => _ = report.error(Code::BadAttribute, other, "write `#[xtce(name = value, …)]`"),
            }
        }
        all
    }

    pub(super) fn parse(tokens: TokenStream, report: &mut Report) -> Self {
        let settings = syn::parse::Parser::parse2(Punctuated::<Setting, Token![,]>::parse_terminated, tokens)
            .unwrap_or_else(|error| {
                report.error(Code::BadAttribute, Ident::new("here", error.span()), error.to_string());
                Punctuated::new()
            });
        Self { settings: settings.into_iter().collect(), asked: Vec::new() }
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.settings.iter().any(|setting| setting.name == name)
    }

    /// The value of a setting that is a word, without taking it.
    pub(super) fn word(&self, name: &str) -> Option<String> {
        word(self.settings.iter().find(|setting| setting.name == name)?.values.first()?)
    }

    /// Drops the settings of these names.
    pub(super) fn forgive(&mut self, names: &[&str]) {
        self.settings.retain(|setting| !names.iter().any(|name| setting.name == name));
    }

    /// The first setting of any of these names. The first name is the one to suggest.
    pub(super) fn take(&mut self, names: &[&'static str]) -> Option<Setting> {
        self.asked.extend(names);
        let at = self.settings.iter().position(|setting| names.iter().any(|name| setting.name == name))?;
        Some(self.settings.remove(at))
    }

    pub(super) fn take_all(&mut self, names: &[&'static str]) -> Vec<Setting> {
        std::iter::from_fn(|| self.take(names)).collect()
    }

    /// Reports what has not been taken. `known` are names that would be right in another `place`.
    pub(super) fn finish(self, place: &str, known: &[&str], report: &mut Report) {
        for setting in &self.settings {
            let name = setting.name.to_string();
            if self.asked.contains(&name.as_str()) {
                report.error(Code::BadAttribute, setting, format!("`{name}` is given more than once"));
            } else if known.contains(&name.as_str()) {
                report.error(Code::BadAttribute, setting, format!("`{name}` does not apply to {place}"));
            } else {
                let candidates = self.asked.iter().chain(known).copied();
                report
                    .error(Code::UnknownAttribute, setting, format!("there is no `{name}` for {place}"))
                    .suggest(&name, candidates);
            }
        }
    }
}

fn unwrapped(expression: &Expr) -> &Expr {
    match expression {
        Expr::Group(group) => unwrapped(&group.expr),
        Expr::Paren(paren) => unwrapped(&paren.expr),
        _ => expression,
    }
}

pub(super) fn literal(expression: &Expr) -> Option<&Lit> {
    if let Expr::Lit(literal) = unwrapped(expression) { Some(&literal.lit) } else { None }
}

pub(super) fn number(expression: &Expr) -> Option<Number> {
    match (unwrapped(expression), literal(expression)) {
        (Expr::Unary(syn::ExprUnary { op: syn::UnOp::Neg(_), expr, .. }), _) => Some(match number(expr)? {
            Number::Integer(value) => Number::Integer(-value),
            Number::Float(value) => Number::Float(-value),
        }),
        (_, Some(Lit::Int(value))) => value.base10_parse().ok().map(Number::Integer),
        (_, Some(Lit::Byte(value))) => Some(Number::Integer(value.value().into())),
        (_, Some(Lit::Float(value))) => value.base10_parse().ok().map(Number::Float),
        (_, Some(Lit::Str(text))) => Number::parse(&text.value()),
        _ => None,
    }
}

pub(super) fn integer<T: TryFrom<i128>>(expression: &Expr) -> Option<T> {
    if let Number::Integer(value) = number(expression)? { value.try_into().ok() } else { None }
}

pub(super) fn string(expression: &Expr) -> Option<String> {
    if let Lit::Str(text) = literal(expression)? { Some(text.value()) } else { None }
}

pub(super) fn boolean(expression: &Expr) -> Option<bool> {
    if let Lit::Bool(value) = literal(expression)? { Some(value.value) } else { None }
}

/// A string, or the last word of a path.
pub(super) fn word(expression: &Expr) -> Option<String> {
    if let Expr::Path(path) = unwrapped(expression) {
        Some(path.path.segments.last()?.ident.to_string())
    } else {
        string(expression)
    }
}

/// Rust code, written bare or in a string.
pub(super) fn code(expression: &Expr) -> Option<Expr> {
    if let Some(Lit::Str(text)) = literal(expression) {
        text.parse().ok()
    } else {
        Some(unwrapped(expression).clone())
    }
}

pub(super) fn path(expression: &Expr) -> Option<String> {
    if let Expr::Path(path) = code(expression)? { Some(path.to_token_stream().to_string()) } else { None }
}

pub(crate) const CHECKS: &str = "a check, such as `CRC16_CCITT` or `crc(width = 16, polynomial = 0x1021)`";

pub(crate) fn check(expression: &Expr) -> Option<Check> {
    let Expr::Call(call) = unwrapped(expression) else {
        return Some(match word(expression)?.to_ascii_lowercase().as_str() {
            "crc16_ccitt" => Check::CRC16_CCITT,
            "crc8" => Check::CRC8,
            "crc32" => Check::CRC32,
            "crc32c" => Check::CRC32C,
            "fletcher16" => Check::Checksum(Checksum::Fletcher16),
            "adler32" => Check::Checksum(Checksum::Adler32),
            "even_parity" => Check::Checksum(Checksum::EvenParity),
            "odd_parity" => Check::Checksum(Checksum::OddParity),
            _ => return None,
        });
    };
    let pair = |argument: &Expr| match argument {
        Expr::Assign(pair) => {
            Some((word(&pair.left)?, boolean(&pair.right).map(u64::from).or_else(|| integer(&pair.right))?))
        }
        _ => None,
    };
    let mut arguments: std::collections::HashMap<String, u64> =
        call.args.iter().map(pair).collect::<Option<_>>()?;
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

impl Setting {
    /// The value at `index` of exactly `count`.
    pub(super) fn argument<T>(
        &self,
        (index, count): (usize, usize),
        what: &str,
        read: impl Fn(&Expr) -> Option<T>,
        report: &mut Report,
    ) -> Option<T> {
        let name = &self.name;
        match self.values.get(index).filter(|_| self.values.len() == count) {
            Some(value) => read(value)
                .or_else(|| report.fail(Code::BadAttribute, value, format!("`{name}` takes {what} here"))),
            None if count == 1 => {
                report.fail(Code::BadAttribute, self, format!("`{name}` takes {what}: write `{name} = …`"))
            }
            None if index == 0 => report.fail(
                Code::BadAttribute,
                self,
                format!("`{name}` takes {count} values: write `{name}(…, …)`"),
            ),
            None => None,
        }
    }

    pub(super) fn value<T>(
        &self,
        what: &str,
        read: impl Fn(&Expr) -> Option<T>,
        report: &mut Report,
    ) -> Option<T> {
        self.argument((0, 1), what, read, report)
    }

    pub(super) fn string(&self, report: &mut Report) -> Option<String> {
        self.value("a string", string, report)
    }

    pub(super) fn path(&self, report: &mut Report) -> Option<String> {
        self.value("a path", path, report)
    }

    pub(super) fn count(&self, report: &mut Report) -> Option<u32> {
        self.value("a whole number", integer, report)
    }

    pub(super) fn flag(&self, report: &mut Report) -> bool {
        self.values.is_empty() || self.value("`true` or `false`", boolean, report) == Some(true)
    }

    pub(super) fn one_of<T: Clone>(&self, words: &[(&str, T)], report: &mut Report) -> Option<T> {
        let given = self.value("a word", word, report)?;
        let found =
            words.iter().find(|(word, _)| word.eq_ignore_ascii_case(&given)).map(|(_, value)| value.clone());
        if found.is_none() {
            let known: Vec<_> = words.iter().map(|(word, _)| *word).collect();
            let message = format!("`{}` cannot be `{given}` here", self.name);
            report
                .error(Code::BadAttribute, &self.values[0], message)
                .help(format!("it must be one of {}", known.join(", ")))
                .suggest(&given, known);
        }
        found
    }

    /// Its values, for an error to point at.
    pub(super) fn value_tokens(&self) -> TokenStream {
        self.values.first().map_or_else(|| self.to_token_stream(), ToTokens::to_token_stream)
    }
}
