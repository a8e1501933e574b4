//! The topics of the software bus: a constant for each, and the dispatch from topic to message.

mod message_ids;

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::tokens::{Int, ident, int};
use crate::emit::types::Home;
use crate::emit::{Emitter, rustdoc};

impl Emitter<'_> {
    pub(super) fn topics(&self, home: Home) -> TokenStream {
        let topics = &self.model.components.topics;
        let layout = &self.layout.components.topics;
        let greatest = topics.iter().map(|topic| topic.id).fold(u16::MAX.into(), u32::max);
        let id = Int::holding((0, greatest.into()));
        let constants = topics.iter().zip(&layout.constants).map(|(topic, name)| {
            let summary = format!("The topic of {}.", rustdoc::origin(&topic.named));
            let docs = rustdoc::paragraphs(&topic.named.description, &[summary]);
            let name = ident(name);
            let value = int(topic.id);
            quote!(#docs pub const #name: #id = #value;)
        });
        let mut items: TokenStream = constants.collect();
        if !layout.messages.is_empty() {
            items.extend(self.topic_messages(id, home));
        }
        if let Some(ids) = &layout.message_ids {
            items.extend(self.message_ids(ids, id, home));
        }
        items
    }

    /// That of the enum of all messages, if one of them borrows.
    fn message_lifetime(&self) -> Option<TokenStream> {
        self.layout
            .components
            .topics
            .messages
            .iter()
            .any(|message| self.borrows(message.item))
            .then(|| quote!('a))
    }

    /// The enum of all messages. `id` is the type of a topic's number.
    fn topic_messages(&self, id: Int, home: Home) -> TokenStream {
        let layout = &self.layout.components.topics;
        let mut declarations = TokenStream::new();
        let mut arms = TokenStream::new();
        let mut variants = Vec::new();
        let mut numbers = Vec::new();
        for message in &layout.messages {
            let topic = &self.model.components.topics[message.topic];
            let variant = ident(&message.variant);
            let number = ident(&layout.constants[message.topic]);
            let ty = self.item_type(message.item, home, &quote!('a));
            let summary = format!("{}, on topic {}.", rustdoc::origin(&topic.named), topic.id);
            let docs = rustdoc::paragraphs(&topic.named.description, &[summary]);
            declarations.extend(quote!(#docs #variant(#ty),));
            arms.extend(if message.is_ambiguous {
                quote!(#number => Err(_rt::UnpackError::new(&["Message", "TopicId"], _rt::Unpacking::Ambiguous)),)
            } else {
                quote!(#number => _rt::Unpack::unpack(bytes).map(Self::#variant),)
            });
            variants.push(variant);
            numbers.push(number);
        }
        let lifetime = self.message_lifetime();
        let generics = lifetime.as_ref().map(|lifetime| quote!(<#lifetime>));
        quote! {
            /// A message on any topic.
            #[derive(Debug, Clone, Copy, PartialEq)]
            pub enum Message #generics { #declarations }

            impl #generics Message #generics {
                /// Unpacks exactly one packet as the message that its topic carries. An unknown topic is `NoMatch`.
                pub fn unpack(topic: #id, bytes: &#lifetime [u8]) -> _rt::Unpacked<Self> {
                    match topic { #arms _ => Err(_rt::UnpackError::new(&["Message", "TopicId"], _rt::Unpacking::NoMatch)) }
                }

                /// The topic that it travels on.
                pub const fn topic(&self) -> #id { match self { #(Self::#variants(_) => #numbers,)* } }
            }

            impl #generics _rt::Pack for Message #generics {
                fn packed_len(&self) -> usize { match self { #(Self::#variants(message) => _rt::Pack::packed_len(message),)* } }

                fn pack(&self, out: &mut [u8]) -> _rt::Packed<usize> { match self { #(Self::#variants(message) => _rt::Pack::pack(message, out),)* } }
            }
        }
    }
}
