//! `name`, `name = value` and `name(value, …)`, in `#[xtce(…)]` and in `include_database!`.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Expr, Token};

use super::Report;
use crate::diagnostic::Code;
use crate::syntax::{boolean, integer, literal, number, path, string, word};

/// These are on by being there, so one that is `= false` is dropped.
const SWITCHES: [&str; 7] = ["skip", "rest", "other", "raw", "calibrated", "outer", "external_tag"];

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

/// A number of bits, and the setting that gives it.
pub(super) struct Width {
    pub(super) bits: u32,
    pub(super) setting: Setting,
}

/// Settings that are taken one by one. What is left over is unknown.
#[derive(Default)]
pub(super) struct Attributes {
    settings: Vec<Setting>,
    asked: Vec<&'static str>,
    /// The name of each setting that was taken, with the names that it excludes.
    taken: Vec<(String, Vec<&'static str>)>,
}

impl Attributes {
    pub(super) fn read(attributes: &[syn::Attribute], report: &mut Report) -> Self {
        let mut all = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("xtce")) {
            match &attribute.meta {
                syn::Meta::List(list) => {
                    all.settings.extend(Self::parse(list.tokens.clone(), report).settings)
                }
                other => {
                    report.error(Code::BadAttribute, other, "write `#[xtce(name = value, …)]`");
                }
            }
        }
        all.settings
            .retain(|setting| !SWITCHES.iter().any(|name| setting.name == name) || setting.flag(report));
        all
    }

    pub(super) fn parse(tokens: TokenStream, report: &mut Report) -> Self {
        let settings = Parser::parse2(Punctuated::<Setting, Token![,]>::parse_terminated, tokens)
            .unwrap_or_else(|error| {
                report.error(Code::BadAttribute, Ident::new("here", error.span()), error.to_string());
                Punctuated::new()
            });
        Self { settings: settings.into_iter().collect(), ..Self::default() }
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.settings.iter().any(|setting| setting.name == name)
    }

    /// The value of a setting that is a word, without taking it.
    pub(super) fn word(&self, name: &str) -> Option<String> {
        word(self.settings.iter().find(|setting| setting.name == name)?.values.first()?)
    }

    pub(super) fn has_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.has(name))
    }

    /// Whether a setting of these names is a string that holds no number.
    pub(super) fn has_text(&self, names: &[&str]) -> bool {
        self.has_value(names, |value| string(value).is_some() && number(value).is_none())
    }

    fn has_value(&self, names: &[&str], is_wanted: impl Fn(&Expr) -> bool) -> bool {
        let named = self.settings.iter().filter(|setting| names.iter().any(|name| setting.name == name));
        named.flat_map(|setting| &setting.values).any(is_wanted)
    }

    /// Whether a setting of these names has a value that is no literal.
    pub(super) fn has_code(&self, names: &[&str]) -> bool {
        self.has_value(names, |value| literal(value).is_none() && number(value).is_none())
    }

    /// Drops the settings of these names.
    pub(super) fn forgive(&mut self, names: &[&str]) {
        self.settings.retain(|setting| !names.iter().any(|name| setting.name == name));
    }

    /// The first setting of any of these names. The first name is the one to suggest.
    pub(super) fn take(&mut self, names: &[&'static str]) -> Option<Setting> {
        self.asked.extend(names);
        let at = self.settings.iter().position(|setting| names.iter().any(|name| setting.name == name))?;
        self.taken.push((self.settings[at].name.to_string(), names.to_vec()));
        Some(self.settings.remove(at))
    }

    pub(super) fn take_all(&mut self, names: &[&'static str]) -> Vec<Setting> {
        std::iter::from_fn(|| self.take(names)).collect()
    }

    /// A width that is given under one name in bits, or under another in bytes.
    pub(super) fn take_width(
        &mut self,
        in_bits: &'static str,
        in_bytes: &'static str,
        report: &mut Report,
    ) -> Option<Width> {
        let setting = self.take(&[in_bits, in_bytes])?;
        // A width that cannot be read has been reported. Going on with 8 finds the field's other faults.
        let count = setting.count(report).unwrap_or(8);
        let bits = if setting.name == in_bytes { count.saturating_mul(8) } else { count };
        Some(Width { bits, setting })
    }

    /// Reports what has not been taken. `subject` is what the attributes stand on, such as "an enum",
    /// and `known` are names that would be right on something else.
    pub(super) fn report_leftovers(self, subject: &str, known: &[&str], report: &mut Report) {
        for setting in &self.settings {
            let name = setting.name.to_string();
            if let Some((first, _)) =
                self.taken.iter().find(|(_, excluded)| excluded.contains(&name.as_str()))
            {
                let message = if *first == name {
                    format!("`{name}` is given more than once")
                } else {
                    format!("`{name}` cannot be given with `{first}`")
                };
                report.error(Code::BadAttribute, setting, message);
            } else if known.contains(&name.as_str()) {
                report.error(Code::BadAttribute, setting, format!("`{name}` does not apply to {subject}"));
            } else {
                let candidates = self.asked.iter().chain(known).copied();
                report
                    .error(Code::UnknownAttribute, setting, format!("there is no `{name}` for {subject}"))
                    .suggest(&name, candidates);
            }
        }
    }
}

impl Setting {
    /// The value at `index` of exactly `count`. A wrong count is reported once, for index 0.
    pub(super) fn argument<T>(
        &self,
        (index, count): (usize, usize),
        what: &str,
        read: impl Fn(&Expr) -> Option<T>,
        report: &mut Report,
    ) -> Option<T> {
        let name = &self.name;
        if self.values.len() == count {
            let value = &self.values[index];
            return read(value)
                .or_else(|| report.fail(Code::BadAttribute, value, format!("`{name}` takes {what} here")));
        }
        if count == 1 {
            report.error(Code::BadAttribute, self, format!("`{name}` takes {what}: write `{name} = …`"));
        } else if index == 0 {
            report.error(
                Code::BadAttribute,
                self,
                format!("`{name}` takes {count} values: write `{name}(…, …)`"),
            );
        }
        None
    }

    /// Its only value. `what` tells the user what `read` accepts.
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
