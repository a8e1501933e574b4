//! The `Builder`'s options, as the macros take them.

use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Expr;

use super::Report;
use super::attributes::{Attributes, Setting};
use crate::diagnostic::Code;
use crate::option_table::{Declaration, Kind, OPTIONS, Takes, Usage, Value};
use crate::options::Options;
use crate::{Builder, syntax};

pub(super) struct Settings {
    pub(super) options: Options,
    /// Where to report a fault in the database.
    pub(super) at: TokenStream,
    pub(super) shows_warnings: bool,
}

impl Settings {
    pub(super) fn take(attributes: &mut Attributes, caller: Option<&Path>, report: &mut Report) -> Self {
        let inputs = attributes.take_all(&["database", "input"]);
        let configs = attributes.take_all(&["config"]);
        let at = inputs.first().or(configs.first()).map(Setting::value_tokens).unwrap_or_default();
        let paths = inputs.iter().filter_map(|input| input.string(report));
        let builder = paths.fold(Builder::new(), Builder::input);
        let mut builder =
            configs.iter().filter_map(|config| config.string(report)).fold(builder, Builder::config);
        for option in OPTIONS {
            for setting in uses_of(option, attributes) {
                builder = match &option.takes {
                    Takes::Switch { set, .. } => set(builder, setting.flag(report)),
                    Takes::Value(value) => apply(value, &builder, &setting, report).unwrap_or(builder),
                };
            }
        }
        let shows_warnings = attributes.take(&["warnings"]).is_none_or(|setting| setting.flag(report));
        if inputs.is_empty() && configs.is_empty() {
            report
                .error(Code::BadAttribute, &at, "no database is named")
                .help("give its path, from the folder of Cargo.toml");
        }
        let own = builder.own_options();
        let base = base_folder(&[own.inputs, own.configs].concat(), caller);
        let options = builder.options(&base).unwrap_or_else(|error| {
            report.add_diagnostics(error.diagnostics(), &at);
            report.watched.extend(watch(&error.inputs));
            Options::default()
        });
        Self { options, at, shows_warnings }
    }
}

/// A second use of an option that takes one value is left behind, to be reported.
fn uses_of(option: &Declaration, attributes: &mut Attributes) -> Vec<Setting> {
    let names: &[_] = if option.name == "runtime_path" { &[option.name, "runtime"] } else { &[option.name] };
    match &option.takes {
        Takes::Value(value) if value.usage != Usage::Once => attributes.take_all(names),
        _ => Vec::from_iter(attributes.take(names)),
    }
}

/// `None` after an error.
fn apply(value: &Value, builder: &Builder, setting: &Setting, report: &mut Report) -> Option<Builder> {
    let expected = match value.kind {
        Kind::Byte => "a byte",
        kind => kind.expected(),
    };
    let set = |key: &str, given: &Expr| value.apply(builder, key, &text_of(given, value.kind)?);
    if value.usage != Usage::Keyed {
        return setting.value(expected, |given| set("", given), report);
    }
    // The value is tried even after a bad key, so that both are reported.
    let key = setting.argument((0, 2), "a string", syntax::string, report);
    setting.argument((1, 2), expected, |given| set(key.as_deref().unwrap_or_default(), given), report)
}

fn text_of(given: &Expr, kind: Kind) -> Option<String> {
    match kind {
        Kind::Text | Kind::Path => syntax::string(given),
        Kind::Literal => syntax::string(given).or_else(|| Some(syntax::number(given)?.to_string())),
        Kind::Name | Kind::Dialect => syntax::word(given),
        Kind::RustPath => syntax::path(given),
        Kind::Integer | Kind::Byte => Some(syntax::integer::<i128>(given)?.to_string()),
        Kind::Check => Some(given.to_token_stream().to_string()),
    }
}

/// That of Cargo.toml, or failing that the caller's: a compile-fail test has a Cargo.toml of its runner's making.
fn base_folder(inputs: &[PathBuf], caller: Option<&Path>) -> PathBuf {
    let manifest = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    let has_input = |folder: &Path| inputs.iter().any(|input| folder.join(input).exists());
    match caller.and_then(Path::parent) {
        Some(folder) if !has_input(&manifest) && has_input(folder) => folder.to_owned(),
        _ => manifest,
    }
}

/// Makes the compiler watch the files, so that an edit to one expands the macro again.
pub(super) fn watch(inputs: &[PathBuf]) -> TokenStream {
    let files =
        inputs.iter().filter(|input| input.is_file()).filter_map(|input| std::path::absolute(input).ok());
    let files: Vec<_> = files.collect();
    let files = files.iter().map(PathBuf::as_path).filter_map(Path::to_str);
    quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*)
}
