//! Lists that only the user's types have: those that no count ends, and vectors.

use proc_macro2::TokenStream;
use quote::quote;

use super::expression::without_lifetimes;
use super::{Holder, Owned, Store};
use crate::emit::expr::wire::terminator;
use crate::emit::function::FunctionEmitter;
use crate::emit::tokens::{borrowed, int};
use crate::emit::types::Sequence;
use crate::layout::{Amount, Array, NodeId};
use crate::model::Extent;

impl FunctionEmitter<'_> {
    /// The runtime's `ListEnd`.
    fn list_end(&mut self, node: NodeId, array: &Array) -> TokenStream {
        if let Some(terminator) = terminator(array) {
            return quote!(_rt::user::ListEnd::Terminator(#terminator));
        }
        match array.count {
            Amount::Open(Extent::Until(_)) => quote!(_rt::user::ListEnd::Last),
            Amount::Open(_) => {
                let spare = self.spare_bits(node);
                quote!(_rt::user::ListEnd::Spare(#spare))
            }
            _ => {
                let count = self.size(&array.count, node);
                quote!(_rt::user::ListEnd::Count(#count))
            }
        }
    }

    /// Whether the element that the local `_argument` refers to ends its list.
    fn is_last(&mut self, array: &Array) -> TokenStream {
        match array.count {
            Amount::Open(Extent::Until(index)) => self.user_code(index),
            _ => quote!(false),
        }
    }

    pub(crate) fn read_open_list(&mut self, node: NodeId, array: &Array) -> TokenStream {
        let end = self.list_end(node, array);
        let ty = self.node_type(array.element);
        let size = int(array.element_bits.unwrap_or(0));
        let place = self.place(node);
        let element = self.read_element(array);
        let is_last = self.is_last(array);
        quote!(reader.open_list::<#ty>(#end, #size, #place, |reader, _| #element, |_argument| Ok(#is_last))?)
    }

    pub(crate) fn read_vector(&mut self, node: NodeId, array: &Array) -> TokenStream {
        let Some(Holder::Vector(owned)) = self.emitter.author.holder(node) else {
            self.broken(node, "is no vector")
        };
        let end = self.list_end(node, array);
        let size = int(array.element_bits.unwrap_or(0));
        let place = self.place(node);
        let element = self.read_element(array);
        let is_last = self.is_last(array);
        let ty = without_lifetimes(owned.ty.clone());
        let push = grow(owned, &quote!(push(_element)), &quote!(1), &place);
        quote!({
            let mut _owned = <#ty>::new();
            reader.elements(#end, #size, #place, |reader| {
                let _element: _rt::Unpacked<_> = #element;
                let _element = _element?;
                let _argument = &_element;
                let _is_last = #is_last;
                #push
                Ok(_is_last)
            })?;
            _owned
        })
    }

    /// A vector or a string with what a view holds. `append` is the method that adds that.
    pub(super) fn copied(
        &self,
        node: NodeId,
        owned: &Owned,
        view: &TokenStream,
        append: &TokenStream,
    ) -> TokenStream {
        let ty = without_lifetimes(owned.ty.clone());
        let fill = grow(owned, &quote!(#append(_view)), &quote!(_view.len()), &self.place(node));
        quote!({ let _view = #view; let mut _owned = <#ty>::new(); #fill _owned })
    }

    /// Checks, before packing, that a list would unpack with the same end.
    pub(crate) fn check_last_element(&mut self, node: NodeId, array: &Array) -> Option<TokenStream> {
        let Amount::Open(Extent::Until(_)) = array.count else { return None };
        let elements = borrowed(self.value(node));
        let place = self.place(node);
        let by_reference = (self.sequence(node) == Some(Sequence::List)).then(|| quote!(&));
        let is_last = self.is_last(array);
        Some(quote! {
            _rt::user::ends_at_last(#elements, #place, |_element| {
                let _argument = #by_reference _element;
                Ok(#is_last)
            })?;
        })
    }
}

/// Calls a method of the local `_owned` that adds `len` elements. A lack of room is an error.
fn grow(owned: &Owned, call: &TokenStream, len: &TokenStream, place: &TokenStream) -> TokenStream {
    match owned.store {
        Store::Heap => quote!(_rt::user::grown(_owned.try_reserve(#len), #place)?; _owned.#call;),
        Store::Inline => quote!(_rt::user::grown(_owned.#call, #place)?;),
    }
}
