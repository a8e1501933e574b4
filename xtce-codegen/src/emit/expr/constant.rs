//! Pinned and default values as expressions.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::function::FunctionEmitter;
use crate::emit::tokens::{count, float, hex, int, parsed};
use crate::emit::types::{Float, Home, Sequence};
use crate::emit::{Emitter, tokens};
use crate::invariant::{OrBroken, broken};
use crate::layout::{Array, Item, Kind, NodeId, Storage, Value};
use crate::model::{Ending, FloatFormat, Meaning, Scalar, Wire};

impl Emitter<'_> {
    /// A value of a scalar's owned type.
    pub(crate) fn owned_constant(&self, scalar: &Scalar, value: &Value, home: Home) -> TokenStream {
        match (value, &scalar.wire) {
            (Value::Number(_), _) if scalar.is_typed() => self.typed_constant(scalar, value, home),
            (Value::Number(number), Wire::Float { format, .. }) => float_constant(*format, number.to_f64()),
            (Value::Number(number), _) => value.as_integer().map_or_else(|| float(number.to_f64()), int),
            (Value::Text(text), Wire::Text { charset, .. }) => {
                let mut bytes = Vec::new();
                xtce_runtime::__private::encoded(text.as_str().into(), *charset, &mut |byte| {
                    bytes.push(byte)
                })
                .or_broken(format_args!("{text:?} is not {charset:?} text"));
                self.text_constant(scalar, &bytes, home)
            }
            (Value::Bytes(bytes), wire) if wire.fixed_bits().is_none() => {
                self.text_constant(scalar, bytes, home)
            }
            (Value::Bytes(bytes), _) => {
                let bytes = tokens::bytes(bytes);
                quote!(*#bytes)
            }
            (Value::Text(_) | Value::List(_), _) => {
                broken(format_args!("{value} is no value of its field's type"))
            }
        }
    }

    /// A `bool`, or a variant of an enum.
    fn typed_constant(&self, scalar: &Scalar, value: &Value, home: Home) -> TokenStream {
        let raw = value.as_integer().or_broken(format_args!("the raw value {value} is no integer"));
        match scalar.meaning {
            Meaning::Boolean { inverted, .. } => {
                let truth = (raw != 0) != inverted;
                quote!(#truth)
            }
            Meaning::Enumerated(id) => self.label_constant(id, raw, home),
            Meaning::Plain | Meaning::Spelled { .. } => {
                broken("a plain number counts as a `bool` or an enum")
            }
        }
    }

    fn text_constant(&self, scalar: &Scalar, bytes: &[u8], home: Home) -> TokenStream {
        let ty = self.owned_type(scalar, home);
        let bytes = tokens::bytes(bytes);
        quote!(<#ty>::constant(#bytes))
    }
}

impl FunctionEmitter<'_> {
    pub(crate) fn constant(&mut self, node: NodeId, value: &Value) -> TokenStream {
        if let (Kind::Array(array), Value::List(elements)) = (&self.plan[node].kind, value) {
            return self.array_constant(node, array, elements);
        }
        let leaf = self.leaf(node);
        let wire = &leaf.scalar.wire;
        if wire.fixed_bits().is_some() || wire.is_number() || leaf.outside.is_some() {
            return self.emitter.owned_constant(&leaf.scalar, value, self.home);
        }
        match value {
            Value::Text(text) => quote!(_rt::Text::new(#text)),
            Value::Bytes(bytes) => {
                let bytes = tokens::bytes(bytes);
                if self.is_ragged_binary(node) {
                    quote!(_rt::Bits::from_bytes(#bytes))
                } else {
                    quote!(#bytes.as_slice())
                }
            }
            Value::Number(_) | Value::List(_) => self.broken(node, format_args!("cannot hold {value}")),
        }
    }

    fn array_constant(&mut self, node: NodeId, array: &Array, elements: &[Value]) -> TokenStream {
        let elements: Vec<_> = elements.iter().map(|element| self.constant(array.element, element)).collect();
        let ty = self.node_type(array.element);
        match self.emitter.sequence(self.plan, node, array) {
            Sequence::List => {
                let list = self.node_type(node);
                quote!(<#list>::new(const { &[#(#elements),*] }))
            }
            Sequence::Bytes => quote!(&[#(#elements),*] as &[u8]),
            Sequence::Vector => self.broken(node, "is a vector, which no constant can be"),
            Sequence::Fixed(_) | Sequence::OfType if elements.is_empty() => quote!([] as [#ty; 0]),
            Sequence::Fixed(_) | Sequence::OfType => quote!([#(#elements as #ty),*]),
        }
    }

    fn is_ragged_binary(&self, node: NodeId) -> bool {
        self.is_ragged(node) && matches!(self.scalar(node).wire, Wire::Binary { .. })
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
        // Whether it is present, which alternative it is, or how large. With no initial value it is empty.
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
                let path = self.path(Item::Choice(*choice));
                let variant = self.field_name(arm);
                let value = self.default_value(arm);
                quote!(#path::#variant(#value))
            }
            (Kind::Array(array), _) => {
                let element = self.default_value(array.element);
                let len = count(number);
                match self.sequence(node) {
                    Some(Sequence::Fixed(len)) => {
                        let len = int(len);
                        if array.picked.is_empty() {
                            return quote!([#element; #len]);
                        }
                        let indices = array.picked.iter().map(|&(index, _)| count(index));
                        let values = array.picked.iter().map(|&(_, picked)| self.default_value(picked));
                        quote!({ let mut all = [#element; #len]; #(all[#indices] = #values;)* all })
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
            (Kind::Leaf(_) | Kind::Nested(_) | Kind::Family(_) | Kind::Foreign | Kind::Padding(_), _) => {
                quote!(::core::default::Default::default())
            }
            (Kind::Missing, _) => self.broken(node, "has no type"),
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
            (Wire::Text { charset, ending: Ending::Exact, .. }, None) if bits > 0 => {
                let charset = tokens::variant(charset);
                quote!(_rt::Text::from_bytes(&[0; #len], _rt::Charset::#charset))
            }
            (Wire::Text { .. }, _) => quote!(::core::default::Default::default()),
            _ if self.is_ragged_binary(node) => {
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
            let name = self.field_name(member);
            let value = value(self, member);
            fields.extend(quote!(#name: #value,));
        }
        fields
    }
}

fn float_constant(format: FloatFormat, value: f64) -> TokenStream {
    match (Float::of(format), format) {
        (wide @ Float::Wide(_), FloatFormat::Other(format)) => {
            let bits = hex(format.encode(value).or_broken(format_args!("{value} does not fit {format:?}")));
            quote!(#wide::from_bits(#bits))
        }
        (Float::F32, _) if value.is_finite() => parsed(&format!("{:?}f32", value as f32)),
        (ty, _) => {
            let value = float(value);
            quote!(#value as #ty)
        }
    }
}
