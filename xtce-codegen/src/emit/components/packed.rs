//! A component cannot own a container that borrows, so it keeps the packed bytes and unpacks them at each use.

use proc_macro2::TokenStream;
use quote::quote;

use super::Driver;
use crate::emit::tokens::{borrowed, int, receiver};
use crate::model::Type;

impl Driver<'_> {
    pub(super) fn is_packed(self, ty: &Type) -> bool {
        self.layout().is_borrowing(ty)
    }

    fn room(self, ty: &Type) -> TokenStream {
        int(self.layout().most_bytes(self.model(), ty))
    }

    /// The type of a variable, or of an activity's argument.
    pub(super) fn stored_type(self, ty: &Type) -> TokenStream {
        if !self.is_packed(ty) {
            return self.ty(ty);
        }
        let room = self.room(ty);
        quote!(_rt::components::Bytes<#room>)
    }

    pub(super) fn stored_default(self, ty: &Type) -> TokenStream {
        if !self.is_packed(ty) {
            return self.default_value(ty);
        }
        let room = self.room(ty);
        let ty = self.ty(ty);
        quote!(driver::packed_default::<#ty, #room>())
    }

    /// A value as a variable keeps it.
    pub(super) fn store(self, value: TokenStream, ty: &Type) -> TokenStream {
        if !self.is_packed(ty) {
            return value;
        }
        let value = borrowed(value);
        let room = self.room(ty);
        quote!(driver::encode::<#room>(#value, AT)?)
    }

    /// The value that a variable keeps.
    pub(super) fn load(self, variable: TokenStream, ty: &Type) -> TokenStream {
        if !self.is_packed(ty) {
            return variable;
        }
        let ty = self.ty(ty);
        quote!(driver::decode::<#ty>(&#variable, AT)?)
    }

    /// An entry's value as expressions have it: text whose size varies is copied out.
    pub(super) fn out_of_entry(self, entry: TokenStream, ty: &Type) -> TokenStream {
        if !ty.is_varying_text() {
            return entry;
        }
        let ty = self.ty(ty);
        quote!(::core::convert::identity::<#ty>(driver::text(#entry)))
    }
}

/// The reverse of [`Driver::out_of_entry`].
pub(super) fn into_entry(value: TokenStream, ty: &Type) -> TokenStream {
    if !ty.is_varying_text() {
        return value;
    }
    let value = receiver(value);
    quote!(#value.as_text())
}
