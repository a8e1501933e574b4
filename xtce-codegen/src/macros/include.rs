//! `include_database!`, which generates in place what a build script would write to a file.

use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;
use quote::quote;

use super::Report;
use super::attributes::Attributes;
use super::settings::{Settings, watch};
use crate::compile::compile;
use crate::emit;

/// `include_database!`.
pub fn include_database(input: TokenStream, caller: Option<PathBuf>) -> TokenStream {
    let mut report = Report::default();
    let code =
        read_settings(input, caller.as_deref(), &mut report).map(|settings| generate(&settings, &mut report));
    let messages = report.into_messages();
    quote!(#code #messages)
}

fn read_settings(input: TokenStream, caller: Option<&Path>, report: &mut Report) -> Option<Settings> {
    let mut attributes = Attributes::parse(input, report);
    if report.has_errors() {
        return None;
    }
    let settings = Settings::take(&mut attributes, caller, report);
    attributes.report_leftovers("`include_database!`", &[], report);
    (!report.has_errors()).then_some(settings)
}

fn generate(settings: &Settings, report: &mut Report) -> TokenStream {
    match compile(&settings.options) {
        Ok(compiled) => {
            if settings.shows_warnings {
                report.add_diagnostics(&compiled.diagnostics, &settings.at);
            }
            let watched = watch(&compiled.inputs);
            let items = emit::items(&compiled.model, &compiled.layout, &settings.options);
            quote!(#watched #items)
        }
        Err(error) => {
            report.add_diagnostics(error.diagnostics(), &settings.at);
            watch(&error.inputs)
        }
    }
}
