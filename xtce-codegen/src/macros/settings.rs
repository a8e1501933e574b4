//! The `Builder`'s options, as the macros take them.

use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;
use quote::quote;
use syn::Expr;

use super::Report;
use super::attributes::{self, Attributes, CHECKS, Setting, string};
use crate::Builder;
use crate::diagnostic::Code;
use crate::options::Options;

pub(super) struct Settings {
    pub(super) options: Options,
    /// Where to report a fault in the database.
    pub(super) at: TokenStream,
    pub(super) shows_warnings: bool,
}

type Switch = fn(Builder, bool) -> Builder;
type Pair<T> = fn(Builder, String, T) -> Builder;

impl Settings {
    pub(super) fn take(attributes: &mut Attributes, caller: Option<&Path>, report: &mut Report) -> Self {
        let inputs = attributes.take_all(&["database", "input"]);
        let at = inputs.first().map(Setting::value_tokens).unwrap_or_default();
        let mut builder =
            inputs.iter().filter_map(|input| input.string(report)).fold(Builder::new(), Builder::input);
        let switches: [(_, Switch); 9] = [
            ("serde", Builder::serde),
            ("defmt", Builder::defmt),
            ("reflection", Builder::reflection),
            ("operations", Builder::operations),
            ("components", Builder::components),
            ("deny_warnings", Builder::deny_warnings),
            ("numbered_arrays", Builder::numbered_arrays),
            ("ignore_bit_order", Builder::ignore_bit_order),
            ("reverse_argument_calibrators", Builder::reverse_argument_calibrators),
        ];
        for (name, set) in switches {
            builder =
                attributes.take(&[name]).map(|setting| setting.flag(report)).into_iter().fold(builder, set);
        }
        builder = attributes
            .take_all(&["include"])
            .iter()
            .filter_map(|glob| glob.string(report))
            .fold(builder, Builder::include);
        builder = attributes
            .take_all(&["exclude"])
            .iter()
            .filter_map(|glob| glob.string(report))
            .fold(builder, Builder::exclude);
        let seed = attributes
            .take(&["checksum_seed"])
            .and_then(|seed| seed.value("a byte", attributes::integer, report));
        builder = seed.into_iter().fold(builder, Builder::checksum_seed);
        builder = attributes
            .take(&["runtime_path", "runtime"])
            .and_then(|path| path.path(report))
            .into_iter()
            .fold(builder, Builder::runtime_path);

        let mut pairs = Pairs { attributes, report };
        let any_literal =
            |value: &Expr| string(value).or_else(|| Some(attributes::number(value)?.to_string()));
        builder = pairs.apply(builder, "define", "a string or a number", any_literal, Builder::define);
        builder = pairs.apply(builder, "rename", "a name", attributes::word, Builder::rename);
        builder = pairs.apply(builder, "type_attribute", "a string", string, Builder::type_attribute);
        builder =
            pairs.apply(builder, "algorithm", "the path of a function", attributes::path, Builder::algorithm);
        builder = pairs.apply(
            builder,
            "packet_length",
            "a whole number",
            attributes::integer,
            Builder::packet_length,
        );
        builder = pairs.apply(builder, "check_field", CHECKS, attributes::check, Builder::check_field);
        builder = pairs.apply(builder, "append_check", CHECKS, attributes::check, Builder::append_check);

        let shows_warnings = attributes.take(&["warnings"]).is_none_or(|setting| setting.flag(report));
        if inputs.is_empty() {
            report
                .error(Code::BadAttribute, &at, "no database is named")
                .help("give its path, from the folder of Cargo.toml");
        }
        let manifest = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
        // A compile-fail test is built from a Cargo.toml of the test runner's making.
        let has_input =
            |folder: &&Path| builder.options.inputs.iter().any(|input| folder.join(input).exists());
        let base = [Some(&*manifest), caller.and_then(Path::parent)]
            .into_iter()
            .flatten()
            .find(has_input)
            .unwrap_or(&manifest)
            .to_owned();
        Self { options: Options { base, ..builder.options }, at, shows_warnings }
    }
}

struct Pairs<'p> {
    attributes: &'p mut Attributes,
    report: &'p mut Report,
}

impl Pairs<'_> {
    /// Applies each `name("text", value)`.
    fn apply<T>(
        &mut self,
        builder: Builder,
        name: &'static str,
        what: &str,
        read: impl Fn(&Expr) -> Option<T>,
        set: Pair<T>,
    ) -> Builder {
        let pair = |setting: Setting| {
            setting.argument((0, 2), "a string", string, self.report).zip(setting.argument(
                (1, 2),
                what,
                &read,
                self.report,
            ))
        };
        self.attributes
            .take_all(&[name])
            .into_iter()
            .filter_map(pair)
            .fold(builder, |builder, (key, value)| set(builder, key, value))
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
