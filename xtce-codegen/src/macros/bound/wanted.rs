//! What a field of a bound struct asks for.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;

use crate::diagnostic::Code;
use crate::macros::Report;
use crate::macros::attributes::Attributes;
use crate::macros::described::FIELD_ATTRIBUTES;

pub(super) struct Wanted<'w> {
    pub(super) member: syn::Member,
    pub(super) ty: &'w syn::Type,
    /// The name of its entry. `None` for a field that is skipped.
    pub(super) name: Option<String>,
    /// Where to report a fault in that name.
    pub(super) at: TokenStream,
    pub(super) form: Form,
}

/// Which value of its entry a field holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// The field's type decides.
    Unstated,
    Raw,
    Calibrated,
}

impl<'w> Wanted<'w> {
    pub(super) fn read(field: &'w syn::Field, member: syn::Member, report: &mut Report) -> Self {
        let mut attributes = Attributes::read(&field.attrs, report);
        let mut wanted =
            Self { member, ty: &field.ty, name: None, at: TokenStream::new(), form: Form::Unstated };
        if attributes.take(&["skip"]).is_some() {
            attributes.report_leftovers("a field that is skipped", FIELD_ATTRIBUTES, report);
            return wanted;
        }
        let stated_name = attributes.take(&["name"]);
        wanted.form = match attributes.take(&["raw", "calibrated"]) {
            Some(setting) if setting.name == "raw" => Form::Raw,
            Some(_) => Form::Calibrated,
            None => Form::Unstated,
        };
        attributes.report_leftovers("a field whose layout comes from a database", FIELD_ATTRIBUTES, report);

        if let Some(stated) = stated_name {
            wanted.name = stated.string(report);
            wanted.at = stated.value_tokens();
        } else if let Some(ident) = &field.ident {
            wanted.name = Some(ident.unraw().to_string());
            wanted.at = ident.to_token_stream();
        } else {
            let message = "this field has no name to match: add `#[xtce(name = …)]`";
            report.error(Code::BadAttribute, &field.ty, message);
        }
        wanted
    }
}
