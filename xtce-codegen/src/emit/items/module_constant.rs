//! The constants that a database declares for a module.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::tokens::{float, ident, int};
use crate::emit::{Emitter, rustdoc};
use crate::model::{Constant, ConstantValue, ModuleId, Number};

impl Emitter<'_> {
    pub(crate) fn module_constants(&self, module: ModuleId) -> TokenStream {
        let names = &self.layout.names.constants[&module];
        self.model[module]
            .constants
            .iter()
            .zip(names)
            .map(|(constant, name)| declare(constant, name))
            .collect()
    }
}

fn declare(Constant { named, value }: &Constant, name: &str) -> TokenStream {
    let (ty, value) = match value {
        ConstantValue::Text(text) => (quote!(&str), quote!(#text)),
        ConstantValue::Number(Number::Float(value)) => (quote!(f64), float(*value)),
        ConstantValue::Number(Number::Integer(value)) if i64::try_from(*value).is_ok() => {
            (quote!(i64), int(*value))
        }
        ConstantValue::Number(Number::Integer(value)) => (quote!(i128), int(*value)),
    };
    let docs = rustdoc::paragraphs(&named.description, &[rustdoc::origin(named)]);
    let name = ident(name);
    quote! { #docs pub const #name: #ty = #value; }
}
