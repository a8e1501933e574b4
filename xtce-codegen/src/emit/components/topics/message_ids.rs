//! cFS's message ids: a constant for each topic, the mapping in both directions, and whole packets.

use proc_macro2::TokenStream;
use quote::quote;
use xtce_runtime::__private::message_ids::{TopicRange, UNSEGMENTED};

use crate::emit::tokens::{Int, hex, ident, int};
use crate::emit::types::Home;
use crate::emit::{Emitter, rustdoc};
use crate::invariant::broken;
use crate::layout::components::{HeaderField, MessageIds};
use crate::layout::{Item, Value};
use crate::model::RecordId;

impl Emitter<'_> {
    /// `id` is the type of a topic's number.
    pub(super) fn message_ids(&self, ids: &MessageIds, id: Int, home: Home) -> TokenStream {
        let ranges = ids.ranges.iter().map(|&TopicRange { first, count, first_id, is_global }| {
            let [first, count] = [first, count].map(int);
            let first_id = hex(first_id);
            quote!(_rt::message_ids::TopicRange { first: #first, count: #count, first_id: #first_id, is_global: #is_global })
        });
        let constants = self.id_constants(ids);
        let methods = self.packet_methods(ids, id, home);
        let container = self.options.reflection.then(|| self.container_of_all_messages(id, home));
        quote! {
            const RANGES: &[_rt::message_ids::TopicRange] = &[#(#ranges),*];

            /// The message id of each topic on instance 1.
            pub mod message_ids { #constants }

            /// The message id of a topic on an instance, from 1 to 4. A global topic has the same id on all of them.
            pub const fn message_id(topic: #id, instance: u8) -> ::core::option::Option<u16> {
                _rt::message_ids::message_id(RANGES, topic as u32, instance)
            }

            /// The topic and the instance that a message id stands for. A global topic has the instance 0.
            pub const fn topic_and_instance(message_id: u16) -> ::core::option::Option<(#id, u8)> {
                match _rt::message_ids::topic_and_instance(RANGES, message_id) {
                    Some((topic, instance)) => Some((topic as #id, instance)),
                    None => None,
                }
            }

            #methods #container
        }
    }

    fn id_constants(&self, ids: &MessageIds) -> TokenStream {
        let topics = self.model.components.topics.iter().zip(&self.layout.components.topics.constants);
        let constants = topics.zip(&ids.ids).filter_map(|((topic, name), id)| {
            let docs = rustdoc::line(format!("The message id of {}.", rustdoc::origin(&topic.named)));
            let name = ident(name);
            let value = hex((*id)?);
            Some(quote!(#docs pub const #name: u16 = #value;))
        });
        constants.collect()
    }

    fn packet_methods(&self, ids: &MessageIds, id: Int, home: Home) -> TokenStream {
        let lifetime = self.message_lifetime();
        let generics = lifetime.as_ref().map(|lifetime| quote!(<#lifetime>));
        let mut arms = TokenStream::new();
        for message in &self.layout.components.topics.messages {
            let variant = ident(&message.variant);
            for (record, pattern) in self.patterns(message.item, home) {
                let header = &ids.headers[&record];
                let apid = header.apid.iter().map(|field| self.header_field(field));
                let flags = header.sequence_flags.as_ref().map(|field| {
                    let value = self.owned_constant(&field.scalar, &Value::integer(UNSEGMENTED.into()), home);
                    let field = self.header_field(field);
                    quote!(#field = #value;)
                });
                arms.extend(quote!(Self::#variant(#pattern) => { #(#apid = (id & 0x7ff) as _;)* #flags }));
            }
        }
        quote! {
            impl #generics Message #generics {
                /// Unpacks exactly one packet, from any instance, as the message that its message id stands for.
                /// An unknown id is `NoMatch`.
                pub fn from_packet(bytes: &#lifetime [u8]) -> _rt::Unpacked<Self> {
                    Self::unpack(_rt::message_ids::topic_of(RANGES, bytes)? as #id, bytes)
                }

                /// Packs it with the message id of its topic on an instance, and with the sequence flags of a
                /// whole packet. It returns the length. If there is no such id, or the sheet pins another, the
                /// error is `Restriction`.
                pub fn to_packet(&self, instance: u8, out: &mut [u8]) -> _rt::Packed<usize> {
                    let id = _rt::message_ids::require_id(message_id(self.topic(), instance))?;
                    let mut message = *self;
                    match &mut message { #arms }
                    let len = _rt::Pack::pack(&message, out)?;
                    _rt::message_ids::check_header(out, id)?;
                    Ok(len)
                }
            }
        }
    }

    /// Each record that an item can be, with the pattern that calls it `packet`.
    fn patterns(&self, item: Item, home: Home) -> Vec<(RecordId, TokenStream)> {
        match item {
            Item::Family(root) => {
                let path = self.path(item, home);
                let variants = self.layout.names.family_variants[&root].iter().map(|variant| ident(variant));
                let members = self.layout.families[&root].members.iter().copied();
                members.zip(variants.map(|variant| quote!(#path::#variant(packet)))).collect()
            }
            Item::Record(record) => vec![(record, quote!(packet))],
            _ => broken("a topic's message is no container"),
        }
    }

    fn header_field(&self, field: &HeaderField) -> TokenStream {
        let names = field.path.iter().map(|entry| ident(&self.layout.names.entries[entry]));
        quote!(packet #(.#names)*)
    }

    fn container_of_all_messages(&self, id: Int, home: Home) -> TokenStream {
        let layout = &self.layout.components.topics;
        let arms = layout.messages.iter().map(|message| {
            let number = ident(&layout.constants[message.topic]);
            let ty = self.item_type(message.item, home, &quote!('_));
            if message.is_ambiguous {
                quote!(#number => Err(_rt::UnpackError::new(&["Message", "MsgId"], _rt::Unpacking::Ambiguous)),)
            } else {
                quote!(#number => _rt::inspect::<#ty>(bytes, lenient, inspect),)
            }
        });
        quote! {
            /// For reflection: unpacks a packet as the message that its message id stands for.
            pub static MESSAGES: _rt::Container = _rt::Container::new("Message", _rt::ContainerKind::Root, |bytes, lenient, inspect| {
                match _rt::message_ids::topic_of(RANGES, bytes)? as #id {
                    #(#arms)*
                    _ => Err(_rt::UnpackError::new(&["Message", "MsgId"], _rt::Unpacking::NoMatch)),
                }
            });
        }
    }
}
