//! Measuring and encoding the nodes that are not in a run.

use proc_macro2::TokenStream;
use quote::quote;

use super::read::{delimited, optional};
use crate::emit::codec::fixed::read::ending;
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{Int, borrowed, hex, int, parsed, variant};
use crate::emit::types::Sequence;
use crate::layout::{Amount, Array, Kind, Leaf, NodeId, Test};
use crate::model::{Ending, Extent, Size, Wire};

impl FunctionEmitter<'_> {
    fn write_block(&mut self, node: NodeId, value: Option<TokenStream>) -> TokenStream {
        self.within(node, value, &mut |function| function.block(node))
    }

    pub(crate) fn write_part(&mut self, node: NodeId) -> TokenStream {
        let (plan, place) = (self.plan, self.place(node));
        match &plan[node].kind {
            Kind::Leaf(leaf) if self.mode == Mode::Measure => {
                let bits = self.measure_leaf(node, leaf);
                quote!(cursor.skip(#bits, #place)?;)
            }
            Kind::Leaf(leaf) => self.write_sized_leaf(node, leaf),
            Kind::Array(array) => self.write_sized_array(node, array),
            Kind::Optional { test, inner } if self.is_driven(node) || plan[*inner].pinned.is_some() => {
                let (test, block) = (self.test(test), self.write_block(*inner, None));
                quote!(if #test { #block })
            }
            Kind::Optional { test, inner } => self.write_arms(node, &[(test.clone(), *inner)], Some(test)),
            Kind::Choice { arms, .. } => self.write_arms(node, arms, None),
            _ => {
                let (value, ty) = (borrowed(self.value(node)), self.node_type(node));
                match self.mode {
                    Mode::Measure => quote!(cursor.skip(<#ty as _rt::Encode>::measure(#value)?, #place)?;),
                    _ => quote!(<#ty as _rt::Encode>::encode(#value, writer)?;),
                }
            }
        }
    }

    /// Writes whichever arm the field holds, if its test agrees. `condition` is that of an `Option`.
    fn write_arms(&mut self, node: NodeId, arms: &[(Test, NodeId)], condition: Option<&Test>) -> TokenStream {
        let (value, place) = (borrowed(self.value(node)), self.place(node));
        let is_checked = self.mode == Mode::Write;
        let mut code = TokenStream::new();
        for (test, arm) in arms {
            let item = self.fresh("item");
            let (pattern, guard) =
                (self.pattern(node, *arm, &item), is_checked.then(|| self.test(test)).into_iter());
            let block = self.write_block(*arm, Some(quote!(*#item)));
            code.extend(quote!(#pattern #(if #guard)* => { #block }));
        }
        if !is_checked {
            return quote!(match #value { #code _ => {} });
        }
        let absent = condition.map(|test| self.test(&test.clone().negated())).into_iter();
        quote!(match #value { #code #(None if #absent => {})* _ => return Err(_rt::PackError::new(#place, _rt::Packing::Condition)) })
    }

    /// Whether a node's size is what its count was computed from, so that the two agree.
    fn gives_its_count(&self, node: NodeId, size: &Amount) -> bool {
        matches!(size, Amount::Linear(count, _) if self.plan.leaf(*count).and_then(|count| count.count).is_some_and(|(user, _)| user == node))
    }

    fn measure_leaf(&mut self, node: NodeId, leaf: &Leaf) -> TokenStream {
        match &leaf.scalar.wire {
            Wire::Text { size: Size::Delimited { max, may_fill }, charset, ending: end, .. } => {
                let (text, charset, end, full) =
                    (self.value(node), variant(charset), ending(end), optional(max.filter(|_| *may_fill)));
                quote!(_rt::delimited_bits(#text, _rt::Charset::#charset, #end, #full))
            }
            Wire::Text { ending, .. } if *ending != Ending::Exact => {
                self.leaf_size(node, leaf).unwrap_or_default()
            }
            Wire::Custom(custom) => custom.bits.map(int).unwrap_or_else(|| {
                let (encode, place) = (self.custom_encoder(node, leaf), self.place(node));
                quote!(_rt::fitted((#encode)(&mut []), #place)?.saturating_mul(8))
            }),
            _ => self.actual_size(node),
        }
    }

    fn custom_encoder(&mut self, node: NodeId, leaf: &Leaf) -> TokenStream {
        let Wire::Custom(custom) = &leaf.scalar.wire else { return TokenStream::new() };
        let user_function = parsed(custom.encode.as_deref().unwrap_or_default());
        let value = match self.emitter.raw_int(&leaf.scalar) {
            Some(int) => Int::I64.cast(self.raw(node), int),
            None => self.value(node),
        };
        quote!(|out: &mut [u8]| #user_function(#value, out))
    }

    fn write_sized_leaf(&mut self, node: NodeId, leaf: &Leaf) -> TokenStream {
        let (place, value) = (self.place(node), self.value(node));
        let is_counted = leaf.size.as_ref().is_some_and(|size| self.gives_its_count(node, size));
        let has_limit = matches!(leaf.scalar.wire.size(), Some(Size::Dynamic { max: Some(_), .. }));
        let size = if is_counted && !has_limit { None } else { self.leaf_size(node, leaf) };
        match &leaf.scalar.wire {
            Wire::Text { size: form, charset, ending: end, .. } => {
                let (charset, end) = (variant(charset), ending(end));
                if let Some(limits) = delimited(form) {
                    return quote!(writer.delimited_text(#value, _rt::Charset::#charset, #end, #limits, #place)?;);
                }
                let size = size.unwrap_or_else(|| self.actual_size(node));
                quote!(writer.text(#value, #size, _rt::Charset::#charset, #end, #place)?;)
            }
            Wire::Custom(custom) => {
                let (size, encode) = (optional(custom.bits), self.custom_encoder(node, leaf));
                quote!(writer.custom(#size, #place, #encode)?;)
            }
            _ => {
                let (actual, size) = (self.actual_size(node), size.into_iter());
                // Data of no stated size was laid out as whole bytes.
                let is_open = leaf.size.is_none() && self.emitter.layout.site(self.plan, node).is_ragged;
                let whole = is_open.then(|| quote!(_rt::sized(#actual, #actual / 8 * 8, #place)?;));
                let most = if let Some(Size::AtMost(bits)) = leaf.scalar.wire.size() {
                    Some(int(*bits))
                } else {
                    None
                }
                .into_iter();
                quote!(#(_rt::fitted((#actual <= #most).then_some(()), #place)?;)* #(_rt::sized(#actual, #size, #place)?;)* #whole writer.put(_rt::Bits::from(#value), #place)?;)
            }
        }
    }

    fn write_sized_array(&mut self, node: NodeId, array: &Array) -> TokenStream {
        let (cursor, place, gap) = (self.cursor(), self.place(node), self.size(&array.gap, node));
        let (sequence, is_driven) = (self.emitter.sequence(self.plan, node, array), self.is_driven(node));
        let len = if is_driven { self.size(&array.count, node) } else { self.actual_size(node) };
        if let (Mode::Measure, Some(bits)) = (self.mode, array.element_bits.map(int)) {
            let more = terminator(array).map(|_| quote!(.saturating_add(1)));
            return quote!(cursor.skip(_rt::repeated(#len #more, #bits, #gap, #place)?, #place)?;);
        }
        let is_checked = self.mode == Mode::Write
            && !is_driven
            && !matches!(array.count, Amount::Fixed(_) | Amount::Open(_))
            && !self.gives_its_count(node, &array.count);
        let expected = is_checked.then(|| self.size(&array.count, node)).into_iter();
        let check = quote!(#(_rt::sized(#len, #expected, #place)?;)*);
        if sequence != Sequence::List && self.is_byte_array(array) && !is_driven {
            let bytes = borrowed(self.value(node));
            return quote!(#check writer.put(_rt::Bits::from_bytes(#bytes), #place)?;);
        }
        let (index, item) = (self.fresh("index"), self.fresh("item"));
        let elements = if is_driven { quote!(0..#len) } else { borrowed(self.value(node)) };
        let value =
            (!is_driven).then(|| if sequence == Sequence::List { quote!(#item) } else { quote!(*#item) });
        let is_in_place = self.mode == Mode::Write && self.plan.scatter.is_none();
        let is_list = sequence == Sequence::List && !is_driven && terminator(array).is_none();
        let is_foreign =
            matches!(self.plan[array.element].kind, Kind::Foreign) && array.gap.fixed() == Some(0);
        if is_list && is_foreign && (is_in_place || self.mode == Mode::Measure) {
            return quote!(#check #cursor.foreign_list(#elements, #place)?;);
        }
        if let Some(element) = self.whole_bytes_element(array).filter(|_| is_in_place && is_list) {
            let (run, bytes) = (self.fresh("run"), int(element.bits / 8));
            let write = self.write_element(array, value, &run);
            return quote!(#check writer.plain_list(#elements, #place, |#item, #run: &mut [u8; #bytes]| { #write Ok(()) })?;);
        }
        let block = self.write_block(array.element, value);
        if let Some(terminator) = terminator(array) {
            return quote! {
                for #item in #elements {
                    let start = writer.position();
                    #block
                    _rt::fitted((!writer.starts_with(start, #terminator)).then_some(()), #place)?;
                }
                writer.put_number(#terminator, #place)?;
            };
        }
        if array.gap.fixed() == Some(0) {
            return quote!(#check for #item in #elements { #block });
        }
        let pass = if is_in_place { quote!(zeros) } else { quote!(skip) };
        quote!(#check for (#index, #item) in _rt::indexed(#elements) { if #index != 0 { #cursor.#pass(#gap, #place)?; } #block })
    }
}

/// The bits that end a list, and how many they are.
pub(crate) fn terminator(array: &Array) -> Option<TokenStream> {
    let Amount::Open(Extent::Terminated { bits, pattern }) = array.count else { return None };
    let (pattern, bits) = (hex(pattern), int(bits));
    Some(quote!(#pattern, #bits))
}
