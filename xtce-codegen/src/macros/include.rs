use proc_macro2::TokenStream;
use quote::quote;

use super::Report;
use super::attributes::Attributes;
use super::settings::{Settings, watch};
use crate::{compile, emit};

/// `include_database!`.
pub fn include_database(input: TokenStream, caller: Option<std::path::PathBuf>) -> TokenStream {
    let mut report = Report::default();
    let mut attributes = Attributes::parse(input, &mut report);
    let mut code = TokenStream::new();
    if !report.has_errors() {
        let Settings { options, at, shows_warnings } =
            Settings::take(&mut attributes, caller.as_deref(), &mut report);
        attributes.finish("`include_database!`", &[], &mut report);
        match (!report.has_errors()).then(|| compile::compile(&options)) {
            Some(Ok(compiled)) => {
                report.add(if shows_warnings { &compiled.diagnostics } else { &[] }, &at);
                code.extend([
                    watch(&compiled.inputs),
                    emit::items(&compiled.model, &compiled.layout, &options),
                ]);
            }
            Some(Err(error)) => {
                report.add(error.diagnostics(), &at);
                code = watch(&error.inputs);
            }
            None => {}
        }
    }
    let (Ok(messages) | Err(messages)) = report.finish();
    quote!(#code #messages)
}
