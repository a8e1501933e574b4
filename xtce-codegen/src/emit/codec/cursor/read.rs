//! Reads the nodes that are not in a run.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use crate::emit::expr::wire::{delimited, ending};
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{count, int, variant};
use crate::emit::types::Sequence;
use crate::layout::{Amount, Array, Item, Kind, Leaf, NodeId, Step, Storage, Test};
use crate::model::{ChoiceId, FloatFormat, IntegerEncoding, Size, Wire};

/// The runtime's `Form`: whether a list's elements lie end to end, each as its Rust type would read itself.
#[derive(Debug)]
enum ListForm {
    Plain,
    Swapped,
    Other,
}

impl FunctionEmitter<'_> {
    /// What a node that has been read adds to its field: nothing, if it has no field.
    pub(crate) fn kept(&mut self, node: NodeId) -> TokenStream {
        if self.is_driven(node) && self.plan[node].storage != Storage::Computed {
            quote!(())
        } else {
            self.stored(node)
        }
    }

    /// `{ steps; wrap(value) }` for an element, a conditional entry or an alternative.
    fn read_block(&mut self, node: NodeId, wrap: &dyn Fn(TokenStream) -> TokenStream) -> TokenStream {
        self.within(node, None, &mut |function| {
            let steps = function.block(node);
            let value = wrap(function.kept(node));
            quote!({ #steps #value })
        })
    }

    pub(crate) fn read_element(&mut self, array: &Array) -> TokenStream {
        self.read_block(array.element, &|value| quote!(Ok(#value)))
    }

    pub(super) fn read_part(&mut self, node: NodeId) -> TokenStream {
        let value = match &self.plan[node].kind {
            Kind::Leaf(leaf) => {
                let value = self.read_leaf_part(node, leaf);
                self.hold(node, value)
            }
            Kind::Array(array) => self.read_array_part(node, array),
            Kind::Optional { test, inner } => self.read_optional(node, test, *inner),
            Kind::Choice { choice, arms } => self.read_choice(node, *choice, arms),
            Kind::Foreign => self.read_foreign(node),
            Kind::Nested(_) | Kind::Family(_) => {
                let ty = self.node_type(node);
                let codec = quote_spanned!(ty.span()=> <#ty as _rt::Decode<'_>>);
                quote!(#codec::decode(reader)?)
            }
            Kind::Group(_) | Kind::Padding(_) | Kind::Missing => {
                self.broken(node, "cannot be read as one part")
            }
        };
        let name = self.fresh("part");
        self.bound.insert(node, quote!(#name));
        let check = (self.mode == Mode::Read).then(|| self.check_pinned(node));
        quote!(let #name = #value; #check)
    }

    fn read_optional(&mut self, node: NodeId, test: &Test, inner: NodeId) -> TokenStream {
        let test = self.test(test);
        match self.plan[node].storage {
            Storage::Field => {
                let present = self.read_block(inner, &|value| quote!(Some(#value)));
                quote!(if #test #present else { None })
            }
            Storage::Computed => {
                let present = self.read_block(inner, &|value| value);
                quote!(if #test #present else { _rt::Computed::new() })
            }
            Storage::Constant | Storage::Nothing => {
                let present = self.read_block(inner, &|_| quote!());
                quote!(if #test #present)
            }
        }
    }

    fn read_choice(&mut self, node: NodeId, choice: ChoiceId, arms: &[(Test, NodeId)]) -> TokenStream {
        let place = self.place(node);
        let path = (!self.is_driven(node)).then(|| self.path(Item::Choice(choice)));
        let arms = arms.iter().map(|(test, arm)| {
            let test = self.test(test);
            let variant = path.as_ref().map(|path| {
                let name = self.field_name(*arm);
                quote!(#path::#name)
            });
            let block = self.read_block(*arm, &|value| {
                variant.as_ref().map_or(quote!(), |variant| quote!(#variant(#value)))
            });
            quote!(_ if #test => #block)
        });
        quote!(match () { #(#arms)* _ => return Err(_rt::UnpackError::new(#place, _rt::Unpacking::NoMatch)) })
    }

    /// The bits of a leaf whose size is given by other values.
    pub(super) fn leaf_size(&mut self, node: NodeId, leaf: &Leaf) -> Option<TokenStream> {
        let size = self.size(leaf.size.as_ref()?, node);
        let Some(Size::Dynamic { max: Some(max), .. }) = leaf.scalar.wire.size() else { return Some(size) };
        let max = int(*max);
        let place = self.place(node);
        Some(quote!(_rt::at_most(#size, #max, #place)?))
    }

    /// The same, or the bits of a leaf that takes the rest.
    fn size_to_read(&mut self, node: NodeId, leaf: &Leaf) -> TokenStream {
        if let Some(Size::Rest) = leaf.scalar.wire.size() {
            return self.rest_bits(node);
        }
        if let Some(remainder) = leaf.remainder
            && let Some(&Size::AtMost(most)) = leaf.scalar.wire.size()
        {
            let place = self.place(node);
            let end = self.declared_end(remainder.length, self.leaf(remainder.length).covers, &place);
            let after = int(remainder.bits_after);
            let most = int(most);
            return quote!(_rt::at_most(#end.saturating_sub(reader.position()).saturating_sub(#after) & !7, #most, #place)?);
        }
        let Some(size) = self.leaf_size(node, leaf) else { self.broken(node, "has no size to be read by") };
        size
    }

    fn read_leaf_part(&mut self, node: NodeId, leaf: &Leaf) -> TokenStream {
        let place = self.place(node);
        match &leaf.scalar.wire {
            Wire::Text { size, charset, ending: end, .. } => {
                let charset = variant(charset);
                let end = ending(end);
                if let Some(limits) = delimited(size) {
                    return quote!(reader.delimited_text(_rt::Charset::#charset, #end, #limits, #place)?);
                }
                let size = self.size_to_read(node, leaf);
                quote!(reader.text(#size, _rt::Charset::#charset, #end, #place)?)
            }
            Wire::Binary { .. } => {
                let size = self.size_to_read(node, leaf);
                if self.is_ragged(node) {
                    quote!(reader.bits(#size, #place)?)
                } else {
                    quote!(reader.bytes(#size, #place)?)
                }
            }
            Wire::Custom(custom) => self.read_custom(node, custom),
            Wire::Integer { .. } | Wire::Float { .. } => self.broken(node, "is a number that is in no run"),
        }
    }

    fn list_form(&self, array: &Array) -> ListForm {
        let element = array.element;
        let is_alone = match &self.plan.blocks[&element][..] {
            [Step::Run(run)] => {
                matches!(run.slots[..], [slot] if slot.node == element && slot.bits == run.bits)
            }
            [Step::Part(part)] => *part == element,
            _ => false,
        };
        if !is_alone || array.gap.fixed() != Some(0) || self.plan[element].pinned.is_some() {
            return ListForm::Other;
        }
        let wire = match &self.plan[element].kind {
            Kind::Nested(_) => return ListForm::Plain,
            Kind::Foreign if self.emitter.author.is_sent_as_its_type(element) => return ListForm::Plain,
            Kind::Leaf(leaf) if !self.emitter.author.has_own_type(element) && !leaf.scalar.is_typed() => {
                &leaf.scalar.wire
            }
            _ => return ListForm::Other,
        };
        let (bits, order) = match wire {
            Wire::Integer {
                bits: bits @ (8 | 16 | 32 | 64),
                encoding: IntegerEncoding::Unsigned | IntegerEncoding::TwosComplement,
                order,
            } => (*bits, order),
            Wire::Float { format: format @ (FloatFormat::Ieee32 | FloatFormat::Ieee64), order } => {
                (format.bits(), order)
            }
            _ => return ListForm::Other,
        };
        if order.is_big_endian() {
            ListForm::Plain
        } else if order.is_little_endian(bits) {
            ListForm::Swapped
        } else {
            ListForm::Other
        }
    }

    fn read_array_part(&mut self, node: NodeId, array: &Array) -> TokenStream {
        if self.sequence(node) == Some(Sequence::Vector) {
            return self.read_vector(node, array);
        }
        if let Amount::Open(_) = array.count {
            return self.read_open_array(node, array);
        }
        let len = self.size(&array.count, node);
        let gap = self.size(&array.gap, node);
        let place = self.place(node);
        if self.is_driven(node) {
            if let Some(bits @ 1..) = array.element_bits
                && !self.plan[array.element].summary.can_fail
            {
                let size = int(bits);
                return quote!(reader.skip(_rt::repeated(#len, #size, #gap, #place)?, #place)?);
            }
            let element = self.read_element(array);
            return quote!(reader.repeat(#len, #gap, #place, |reader| #element)?);
        }
        match self.emitter.sequence(self.plan, node, array) {
            Sequence::Fixed(0) => quote!([]),
            Sequence::Fixed(_) => {
                let index = self.fresh("index");
                let element = self.read_element(array);
                let skip = (array.gap.fixed() != Some(0))
                    .then(|| quote!(if #index != 0 { reader.skip(#gap, #place)?; }));
                quote!(_rt::array_from::<_, #len>(|#index| { #skip #element })?)
            }
            Sequence::Bytes => quote!(reader.bytes(_rt::repeated(#len, 8, 0, #place)?, #place)?),
            Sequence::List => self.read_list(node, array, &len, &gap),
            Sequence::OfType | Sequence::Vector => self.broken(node, "is not read by its count"),
        }
    }

    /// An array whose length no number in the packet gives.
    fn read_open_array(&mut self, node: NodeId, array: &Array) -> TokenStream {
        let place = self.place(node);
        self.tries = true;
        if self.sequence(node) == Some(Sequence::OfType) {
            if self.is_byte_array(array) {
                return quote!(reader.byte_array(#place)?);
            }
            let element = self.read_element(array);
            return quote!(_rt::array_from(|_| #element)?);
        }
        self.read_open_list(node, array)
    }

    fn read_list(
        &mut self,
        node: NodeId,
        array: &Array,
        len: &TokenStream,
        gap: &TokenStream,
    ) -> TokenStream {
        let slots = self.emitter.layout.site(self.plan, node).captures;
        let always_valid = !self.plan[array.element].summary.can_fail;
        let form = variant(self.list_form(array));
        let mut outer: Vec<_> = array.captures.iter().map(|&captured| self.capture(captured)).collect();
        outer.resize(slots, quote!(None));
        let captured =
            array.captures.iter().enumerate().map(|(index, &captured)| (captured, index)).collect();
        let enclosing = std::mem::replace(&mut self.captured, captured);
        let element = self.read_element(array);
        self.captured = enclosing;
        let ty = self.node_type(array.element);
        let slots = count(slots);
        let size = element_size(array);
        let place = self.place(node);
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

/// The runtime takes 0 for elements whose size varies.
fn element_size(array: &Array) -> TokenStream {
    int(array.element_bits.unwrap_or(0))
}
