//! Decoding the nodes that are not in a run, and putting values together.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use crate::emit::codec::fixed::read::ending;
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{Int, count, int, parsed, variant};
use crate::emit::types::Sequence;
use crate::layout::{Amount, Array, Item, Kind, Leaf, NodeId, Step, Storage};
use crate::model::{FloatFormat, IntegerEncoding, Size, Wire};

impl FunctionEmitter<'_> {
    /// A group's struct, from what has been read.
    pub(crate) fn build(&mut self, node: NodeId) -> TokenStream {
        if let Some(user_type) = self.emitter.user_type {
            return self.build_user_type(user_type);
        }
        let Kind::Group(group) = &self.plan[node].kind else { return quote!(()) };
        let (path, fields) = (
            self.path(Item::Record(group.record)),
            self.fields(node, &mut |function, member| function.value(member)),
        );
        quote!(#path { #fields })
    }

    /// What a node that has been read adds to its field: nothing, if it has no field.
    pub(crate) fn built(&mut self, node: NodeId) -> TokenStream {
        if self.is_driven(node) && self.plan[node].storage != Storage::Computed {
            quote!(())
        } else {
            self.stored(node)
        }
    }

    /// `{ steps; wrap(value) }` for an element, a conditional entry or an alternative.
    fn read_block(&mut self, node: NodeId, wrap: &dyn Fn(TokenStream) -> TokenStream) -> TokenStream {
        self.within(node, None, &mut |function| {
            let (steps, value) = (function.block(node), wrap(function.built(node)));
            quote!({ #steps #value })
        })
    }

    pub(crate) fn read_part(&mut self, node: NodeId) -> TokenStream {
        let (plan, place) = (self.plan, self.place(node));
        let value = match &plan[node].kind {
            Kind::Leaf(leaf) => {
                let value = self.read_sized_leaf(node, leaf);
                self.hold(node, value)
            }
            Kind::Array(array) => self.read_sized_array(node, array),
            Kind::Optional { test, inner } => {
                let test = self.test(test);
                let (wrap, absent): (fn(TokenStream) -> TokenStream, _) = match plan[node].storage {
                    Storage::Field => (|value| quote!(Some(#value)), quote!(else { None })),
                    Storage::Computed => (|value| value, quote!(else { _rt::Computed::new() })),
                    _ => (|_| quote!(), quote!()),
                };
                let present = self.read_block(*inner, &wrap);
                quote!(if #test #present #absent)
            }
            Kind::Choice { choice, arms } => {
                let path = (!self.is_driven(node)).then(|| self.path(Item::Choice(*choice)));
                let arms = arms.iter().map(|(test, arm)| {
                    let (test, variant) = (self.test(test), self.field_name(*arm));
                    let block = self.read_block(*arm, &|value| {
                        path.as_ref().map_or(quote!(), |path| quote!(#path::#variant(#value)))
                    });
                    quote!(_ if #test => #block)
                });
                quote!(match () { #(#arms)* _ => return Err(_rt::UnpackError::new(#place, _rt::Unpacking::NoMatch)) })
            }
            _ => {
                let ty = self.node_type(node);
                quote_spanned!(ty.span()=> <#ty as _rt::Decode<'_>>::decode(reader)?)
            }
        };
        let name = self.fresh("part");
        self.bound.insert(node, quote!(#name));
        let check = (self.mode == Mode::Read).then(|| self.check_pinned(node));
        quote!(let #name = #value; #check)
    }

    /// The bits of a leaf whose size is given by other values.
    pub(crate) fn leaf_size(&mut self, node: NodeId, leaf: &Leaf) -> Option<TokenStream> {
        let (size, place) = (self.size(leaf.size.as_ref()?, node), self.place(node));
        Some(match leaf.scalar.wire.size() {
            Some(Size::Dynamic { max: Some(max), .. }) => {
                let max = int(*max);
                quote!(_rt::at_most(#size, #max, #place)?)
            }
            _ => size,
        })
    }

    fn bits_after_rest(&self) -> impl quote::ToTokens + use<> {
        int(self.emitter.user_type.map_or(0, |user_type| user_type.bits_after_rest))
    }

    fn read_sized_leaf(&mut self, node: NodeId, leaf: &Leaf) -> TokenStream {
        let after = self.bits_after_rest();
        let (place, size) = (
            self.place(node),
            self.leaf_size(node, leaf)
                .unwrap_or_else(|| quote!(reader.remaining().saturating_sub(#after) & !7)),
        );
        match &leaf.scalar.wire {
            Wire::Text { size: form, charset, ending: end, .. } => {
                let (charset, end) = (variant(charset), ending(end));
                match delimited(form) {
                    Some(limits) => {
                        quote!(reader.delimited_text(_rt::Charset::#charset, #end, #limits, #place)?)
                    }
                    None => quote!(reader.text(#size, _rt::Charset::#charset, #end, #place)?),
                }
            }
            Wire::Custom(custom) => {
                let (size, user_function) =
                    (optional(custom.bits), parsed(custom.decode.as_deref().unwrap_or_default()));
                let value = quote!(reader.custom(#size, #place, #user_function)?);
                self.emitter
                    .raw_int(&leaf.scalar)
                    .map_or(value.clone(), |int| self.typed(node, &leaf.scalar, int.cast(value, Int::I64)))
            }
            _ if self.emitter.layout.site(self.plan, node).is_ragged => quote!(reader.bits(#size, #place)?),
            _ => quote!(reader.bytes(#size, #place)?),
        }
    }

    /// Whether a list's elements lie end to end, each just as its Rust type would read itself.
    fn list_form(&self, array: &Array) -> TokenStream {
        let element = array.element;
        let is_alone = match self.plan.blocks.get(&element).map(Vec::as_slice) {
            Some([Step::Run(run)]) => {
                matches!(run.slots[..], [slot] if slot.node == element && slot.bits == run.bits)
            }
            Some([Step::Part(part)]) => *part == element,
            _ => false,
        };
        if !is_alone || array.gap.fixed() != Some(0) || self.plan[element].pinned.is_some() {
            return quote!(Other);
        }
        let scalar = match &self.plan[element].kind {
            Kind::Nested(_) | Kind::Foreign => return quote!(Plain),
            Kind::Leaf(leaf) if self.holder(element).is_none() && !leaf.scalar.is_typed() => &leaf.scalar,
            _ => return quote!(Other),
        };
        let (bits, order) = match &scalar.wire {
            Wire::Integer {
                bits: bits @ (8 | 16 | 32 | 64),
                encoding: IntegerEncoding::Unsigned | IntegerEncoding::TwosComplement,
                order,
            } => (*bits, order),
            Wire::Float { format: format @ (FloatFormat::Ieee32 | FloatFormat::Ieee64), order } => {
                (format.bits(), order)
            }
            _ => return quote!(Other),
        };
        match (order.is_big_endian(), order.is_little_endian(bits)) {
            (true, _) => quote!(Plain),
            (_, true) => quote!(Swapped),
            _ => quote!(Other),
        }
    }

    fn read_sized_array(&mut self, node: NodeId, array: &Array) -> TokenStream {
        let (len, gap, place) =
            (self.size(&array.count, node), self.size(&array.gap, node), self.place(node));
        let (ok, size) = (|value| quote!(Ok(#value)), array.element_bits.unwrap_or(0));
        match self.emitter.sequence(self.plan, node, array) {
            _ if self.is_driven(node) && !self.plan[array.element].summary.can_fail && size > 0 => {
                let size = int(size);
                quote!(reader.skip(_rt::repeated(#len, #size, #gap, #place)?, #place)?)
            }
            _ if self.is_driven(node) => {
                let element = self.read_block(array.element, &ok);
                quote!(reader.repeat(#len, #gap, #place, |reader| #element)?)
            }
            Sequence::Fixed(0) => quote!([]),
            Sequence::OfType if self.is_byte_array(array) => quote!(reader.byte_array(#place)?),
            Sequence::OfType => {
                let element = self.read_block(array.element, &ok);
                quote!(_rt::array_from(|_| #element)?)
            }
            Sequence::List if matches!(array.count, Amount::Open(_)) => {
                let terminator = super::write::terminator(array)
                    .map_or(quote!(None), |terminator| quote!(Some((#terminator))));
                let (ty, size, element) =
                    (self.node_type(array.element), int(size), self.read_block(array.element, &ok));
                let after = self.bits_after_rest();
                quote!(reader.open_list::<#ty>(#terminator, #after, #size, #place, |reader, _| #element)?)
            }
            Sequence::Fixed(_) => {
                let (index, element) = (self.fresh("index"), self.read_block(array.element, &ok));
                let gap = (array.gap.fixed() != Some(0))
                    .then(|| quote!(if #index != 0 { reader.skip(#gap, #place)?; }));
                quote!(_rt::array_from::<_, #len>(|#index| { #gap #element })?)
            }
            Sequence::Bytes => quote!(reader.bytes(_rt::repeated(#len, 8, 0, #place)?, #place)?),
            Sequence::List => {
                let slots = self.emitter.layout.site(self.plan, node).captures;
                let always_valid = !self.plan[array.element].summary.can_fail;
                let form = self.list_form(array);
                let mut outer: Vec<_> =
                    array.captures.iter().map(|&captured| self.capture(captured)).collect();
                outer.resize(slots, quote!(None));
                let captured =
                    array.captures.iter().enumerate().map(|(index, &captured)| (captured, index)).collect();
                let enclosing = std::mem::replace(&mut self.captured, captured);
                let element = self.read_block(array.element, &ok);
                self.captured = enclosing;
                let (ty, slots, size) = (self.node_type(array.element), count(slots), int(size));
                quote! {
                    reader.list::<#ty, #slots>(
                        #len,
                        _rt::ListShape { gap: #gap, size: #size, always_valid: #always_valid, form: _rt::Form::#form },
                        [#(#outer),*],
                        #place,
                        |reader, outer| #element,
                    )?
                }
            }
        }
    }
}

pub(crate) fn optional(bits: Option<u64>) -> TokenStream {
    bits.map(int).map_or(quote!(None), |bits| quote!(Some(#bits)))
}

/// The greatest size of text that takes only the room that it needs, and whether it may fill that.
pub(crate) fn delimited(size: &Size) -> Option<TokenStream> {
    let Size::Delimited { max, may_fill } = size else { return None };
    let max = max.map_or(quote!(!0), int);
    Some(quote!(#max, #may_fill))
}
