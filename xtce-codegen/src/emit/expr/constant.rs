//! Pinned and default values as expressions.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::function::FunctionEmitter;
use crate::emit::tokens::{count, float, hex, int, parsed};
use crate::emit::types::{Float, Home, Sequence};
use crate::emit::{Emitter, tokens};
use crate::layout::{Item, Kind, NodeId, Storage, Value};
use crate::model::{FloatFormat, Meaning, Scalar, Wire};

impl Emitter<'_> {
    /// A value of a scalar's owned type.
    pub(crate) fn owned_constant(&self, scalar: &Scalar, value: &Value, home: Home) -> TokenStream {
        match (value, &scalar.wire, &scalar.meaning) {
            (Value::Number(_), _, Meaning::Boolean { inverted, .. }) if scalar.is_typed() => {
                let truth = (value.as_integer() != Some(0)) != *inverted;
                quote!(#truth)
            }
            (Value::Number(_), _, Meaning::Enumerated(id)) if scalar.is_typed() => {
                self.label_constant(*id, value.as_integer().unwrap_or(0), home)
            }
            (Value::Number(number), Wire::Float { format, .. }, _) => {
                match (Float::of(*format), format, number.to_f64()) {
                    (wide @ Float::Wide(_), FloatFormat::Other(format), value) => {
                        let bits = hex(format.encode(value).unwrap_or(0));
                        quote!(#wide::from_bits(#bits))
                    }
                    (Float::F32, _, value) if value.is_finite() => parsed(&format!("{:?}f32", value as f32)),
                    (ty, _, value) => {
                        let value = float(value);
                        quote!(#value as #ty)
                    }
                }
            }
            (Value::Number(number), ..) => value.as_integer().map_or_else(|| float(number.to_f64()), int),
            (Value::Text(text), Wire::Text { charset, .. }, _) => {
                let mut bytes = Vec::new();
                xtce_runtime::__private::encoded(text.as_str().into(), *charset, &mut |byte| {
                    bytes.push(byte)
                });
                self.text_constant(scalar, &bytes, home)
            }
            (Value::Bytes(bytes), wire, _) if wire.fixed_bits().is_none() => {
                self.text_constant(scalar, bytes, home)
            }
            (Value::Bytes(bytes), ..) => {
                let bytes = tokens::bytes(bytes);
                quote!(*#bytes)
            }
            _ => quote!(::core::default::Default::default()),
        }
    }

    fn text_constant(&self, scalar: &Scalar, bytes: &[u8], home: Home) -> TokenStream {
        let (ty, bytes) = (self.owned_type(scalar, home), tokens::bytes(bytes));
        quote!(<#ty>::constant(#bytes))
    }
}

impl FunctionEmitter<'_> {
    pub(crate) fn constant(&mut self, node: NodeId, value: &Value) -> TokenStream {
        let is_ragged = self.emitter.layout.site(self.plan, node).is_ragged;
        match (&self.plan[node].kind, value) {
            (Kind::Array(array), Value::List(elements)) => {
                let elements: Vec<_> =
                    elements.iter().map(|element| self.constant(array.element, element)).collect();
                let ty = self.node_type(array.element);
                match self.sequence(node) {
                    Some(Sequence::List) => {
                        let list = self.node_type(node);
                        quote!(<#list>::new(const { &[#(#elements),*] }))
                    }
                    Some(Sequence::Bytes) => quote!(&[#(#elements),*] as &[u8]),
                    _ if elements.is_empty() => quote!([] as [#ty; 0]),
                    _ => quote!([#(#elements as #ty),*]),
                }
            }
            (Kind::Leaf(leaf), _)
                if leaf.scalar.wire.fixed_bits().is_some()
                    || leaf.scalar.wire.is_number()
                    || leaf.outside.is_some() =>
            {
                self.emitter.owned_constant(&leaf.scalar, value, self.home)
            }
            (_, Value::Text(text)) => quote!(_rt::Text::new(#text)),
            (_, Value::Bytes(bytes)) => {
                let bytes = tokens::bytes(bytes);
                if is_ragged && self.is_plain_binary(node) {
                    quote!(_rt::Bits::from_bytes(#bytes))
                } else {
                    quote!(#bytes.as_slice())
                }
            }
            _ => quote!(::core::default::Default::default()),
        }
    }

    fn is_plain_binary(&self, node: NodeId) -> bool {
        self.scalar(node).is_some_and(|scalar| matches!(scalar.wire, Wire::Binary { .. }))
    }

    /// What `Default` gives a member's field.
    pub(crate) fn default_field(&mut self, member: NodeId) -> TokenStream {
        if self.plan[member].storage == Storage::Computed {
            quote!(_rt::Computed::new())
        } else {
            self.default_value(member)
        }
    }

    pub(crate) fn default_value(&mut self, node: NodeId) -> TokenStream {
        let initial = self.plan[node].pinned.as_ref().or(self.plan[node].initial.as_ref());
        let number = initial.and_then(Value::as_integer).unwrap_or(0) as usize;
        match (&self.plan[node].kind, initial) {
            (Kind::Leaf(leaf), Some(Value::Number(_)) | None) if !leaf.scalar.wire.is_number() => {
                self.zeros(node, &leaf.scalar, number)
            }
            (Kind::Leaf(_), Some(value)) | (Kind::Array(_), Some(value @ Value::List(_))) => {
                self.constant(node, value)
            }
            (Kind::Group(group), _) => {
                let path = self.path(Item::Record(group.record));
                let fields = self.fields(node, &mut |function, member| function.default_field(member));
                quote!(#path { #fields })
            }
            (Kind::Optional { inner, .. }, _) if number != 0 => {
                let inner = self.default_value(*inner);
                quote!(Some(#inner))
            }
            (Kind::Optional { .. }, _) => quote!(None),
            (Kind::Choice { choice, arms }, _) => {
                let arm = arms[number].1;
                let (path, variant, value) =
                    (self.path(Item::Choice(*choice)), self.field_name(arm), self.default_value(arm));
                quote!(#path::#variant(#value))
            }
            (Kind::Array(array), _) => {
                let (element, len) = (self.default_value(array.element), count(number));
                match self.sequence(node) {
                    Some(Sequence::Fixed(len)) => {
                        let len = int(len);
                        quote!([#element; #len])
                    }
                    Some(Sequence::Bytes) => quote!(&[#element; #len]),
                    _ if number == 0 => quote!(_rt::List::new(&[])),
                    _ => {
                        let ty = self.node_type(array.element);
                        let captures = count(self.emitter.layout.site(self.plan, node).captures);
                        quote!(_rt::filled::<#ty, #captures>(#len, |_, _| Ok(#element)))
                    }
                }
            }
            _ => quote!(::core::default::Default::default()),
        }
    }

    /// Text or data of `bits`, where the size varies; otherwise, empty text or zeros.
    fn zeros(&self, node: NodeId, scalar: &Scalar, bits: usize) -> TokenStream {
        let len = count(bits.div_ceil(8));
        match (&scalar.wire, scalar.wire.fixed_bits()) {
            (Wire::Binary { .. }, Some(bits)) => {
                let len = int(bits.div_ceil(8));
                quote!([0; #len])
            }
            (Wire::Text { charset, ending: crate::model::Ending::Exact, .. }, None) if bits > 0 => {
                let charset = tokens::variant(charset);
                quote!(_rt::Text::from_bytes(&[0; #len], _rt::Charset::#charset))
            }
            (Wire::Text { .. }, _) => quote!(::core::default::Default::default()),
            _ if self.emitter.layout.site(self.plan, node).is_ragged && self.is_plain_binary(node) => {
                let bits = count(bits);
                quote!(_rt::front(&[0; #len], #bits))
            }
            _ => quote!(&[0; #len]),
        }
    }

    /// `name: value,` for each member of a group that has a field.
    pub(crate) fn fields(
        &mut self,
        group: NodeId,
        value: &mut dyn FnMut(&mut Self, NodeId) -> TokenStream,
    ) -> TokenStream {
        let mut fields = TokenStream::new();
        for &member in self.plan.members(group).iter().filter(|&&member| self.plan[member].has_field()) {
            let (name, value) = (self.field_name(member), value(self, member));
            fields.extend(quote!(#name: #value,));
        }
        fields
    }
}
