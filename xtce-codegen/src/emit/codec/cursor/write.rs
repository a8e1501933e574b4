//! Measures and writes the nodes that are not in a run.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::expr::wire::{delimited, ending, optional_bits, terminator};
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{borrowed, int, variant};
use crate::emit::types::Sequence;
use crate::layout::{Amount, Array, Kind, Leaf, NodeId, Test};
use crate::model::{Ending, Size, Wire};

impl FunctionEmitter<'_> {
    fn write_block(&mut self, node: NodeId, value: Option<TokenStream>) -> TokenStream {
        self.within(node, value, &mut |function| function.block(node))
    }

    pub(super) fn write_part(&mut self, node: NodeId) -> TokenStream {
        let place = self.place(node);
        match &self.plan[node].kind {
            Kind::Leaf(leaf) if self.mode == Mode::Measure => {
                let bits = self.measure_leaf(node, leaf);
                quote!(cursor.skip(#bits, #place)?;)
            }
            Kind::Leaf(leaf) => self.write_leaf_part(node, leaf),
            Kind::Array(array) => self.write_array_part(node, array),
            Kind::Optional { test, inner } if self.is_driven(node) || self.plan[*inner].pinned.is_some() => {
                let test = self.test(test);
                let block = self.write_block(*inner, None);
                quote!(if #test { #block })
            }
            Kind::Optional { test, inner } => self.write_arms(node, &[(test.clone(), *inner)], Some(test)),
            Kind::Choice { arms, .. } => self.write_arms(node, arms, None),
            Kind::Foreign => self.write_foreign(node),
            Kind::Nested(_) | Kind::Family(_) => {
                let value = borrowed(self.value(node));
                let ty = self.node_type(node);
                if self.mode == Mode::Measure {
                    quote!(cursor.skip(<#ty as _rt::Encode>::measure(#value)?, #place)?;)
                } else {
                    quote!(<#ty as _rt::Encode>::encode(#value, writer)?;)
                }
            }
            Kind::Group(_) | Kind::Padding(_) | Kind::Missing => {
                self.broken(node, "cannot be written as one part")
            }
        }
    }

    /// Writes whichever arm the field holds, if its test agrees. `condition` is that of an `Option`.
    fn write_arms(&mut self, node: NodeId, arms: &[(Test, NodeId)], condition: Option<&Test>) -> TokenStream {
        let value = borrowed(self.value(node));
        let is_checked = self.mode == Mode::Write;
        let mut code = TokenStream::new();
        for (test, arm) in arms {
            let item = self.fresh("item");
            code.extend(self.pattern(node, *arm, &item));
            if is_checked {
                let guard = self.test(test);
                code.extend(quote!(if #guard));
            }
            let block = self.write_block(*arm, Some(quote!(*#item)));
            code.extend(quote!(=> { #block }));
        }
        if !is_checked {
            return quote!(match #value { #code _ => {} });
        }
        if let Some(test) = condition {
            let is_absent = self.test(&test.clone().negated());
            code.extend(quote!(None if #is_absent => {}));
        }
        let place = self.place(node);
        quote!(match #value { #code _ => return Err(_rt::PackError::new(#place, _rt::Packing::Condition)) })
    }

    /// Whether a node's size is what its count was computed from, so that the two agree.
    fn gives_its_count(&self, node: NodeId, size: &Amount) -> bool {
        let Amount::Linear(count, _) = size else { return false };
        self.leaf(*count).count.is_some_and(|(counted, _)| counted == node)
    }

    fn measure_leaf(&mut self, node: NodeId, leaf: &Leaf) -> TokenStream {
        match &leaf.scalar.wire {
            Wire::Text { size: Size::Delimited { max, may_fill }, charset, ending: end, .. } => {
                let text = self.value(node);
                let charset = variant(charset);
                let end = ending(end);
                let full = optional_bits(if *may_fill { *max } else { None });
                quote!(_rt::delimited_bits(#text, _rt::Charset::#charset, #end, #full))
            }
            Wire::Text { ending, .. } if *ending != Ending::Exact => {
                let Some(size) = self.leaf_size(node, leaf) else {
                    self.broken(node, "is text in a buffer of no size")
                };
                size
            }

            Wire::Custom(custom) => self.measure_custom(node, custom),
            _ => self.actual_size(node),
        }
    }

    fn write_leaf_part(&mut self, node: NodeId, leaf: &Leaf) -> TokenStream {
        let place = self.place(node);
        let value = self.value(node);
        let is_counted = leaf.size.as_ref().is_some_and(|size| self.gives_its_count(node, size));
        let has_limit = matches!(leaf.scalar.wire.size(), Some(Size::Dynamic { max: Some(_), .. }));
        let size = if is_counted && !has_limit { None } else { self.leaf_size(node, leaf) };
        match &leaf.scalar.wire {
            Wire::Text { size: form, charset, ending: end, .. } => {
                let charset = variant(charset);
                let end = ending(end);
                if let Some(limits) = delimited(form) {
                    return quote!(writer.delimited_text(#value, _rt::Charset::#charset, #end, #limits, #place)?;);
                }
                let size = size.unwrap_or_else(|| self.actual_size(node));
                quote!(writer.text(#value, #size, _rt::Charset::#charset, #end, #place)?;)
            }
            Wire::Binary { size: form, .. } => {
                let actual = self.actual_size(node);
                let mut code = TokenStream::new();
                if let Size::AtMost(most) = form {
                    let most = int(*most);
                    code.extend(quote!(_rt::fitted((#actual <= #most).then_some(()), #place)?;));
                }
                if let Some(size) = size {
                    code.extend(quote!(_rt::sized(#actual, #size, #place)?;));
                }
                // Data of no stated size was laid out as whole bytes.
                if leaf.size.is_none() && self.is_ragged(node) {
                    code.extend(quote!(_rt::sized(#actual, #actual & !7, #place)?;));
                }
                quote!(#code writer.put(_rt::Bits::from(#value), #place)?;)
            }
            Wire::Custom(custom) => self.write_custom(node, custom),
            Wire::Integer { .. } | Wire::Float { .. } => self.broken(node, "is a number that is in no run"),
        }
    }

    fn write_array_part(&mut self, node: NodeId, array: &Array) -> TokenStream {
        let place = self.place(node);
        let gap = self.size(&array.gap, node);
        let is_driven = self.is_driven(node);
        let len = if is_driven { self.size(&array.count, node) } else { self.actual_size(node) };
        if self.mode == Mode::Measure
            && let Some(bits) = array.element_bits.map(int)
        {
            let more = terminator(array).map(|_| quote!(.saturating_add(1)));
            return quote!(cursor.skip(_rt::repeated(#len #more, #bits, #gap, #place)?, #place)?;);
        }
        let may_disagree = !is_driven
            && !matches!(array.count, Amount::Fixed(_) | Amount::Open(_))
            && !self.gives_its_count(node, &array.count);
        let mut code = TokenStream::new();
        if self.mode == Mode::Write && may_disagree {
            let expected = self.size(&array.count, node);
            code.extend(quote!(_rt::sized(#len, #expected, #place)?;));
        }
        if self.mode == Mode::Write {
            code.extend(self.check_last_element(node, array));
        }
        let is_list = matches!(self.sequence(node), Some(Sequence::List | Sequence::Vector));
        if !is_list && self.is_byte_array(array) && !is_driven {
            let bytes = borrowed(self.value(node));
            code.extend(quote!(writer.put(_rt::Bits::from_bytes(#bytes), #place)?;));
        } else {
            code.extend(self.write_elements(node, array, &len, &gap));
        }
        code
    }

    fn write_elements(
        &mut self,
        node: NodeId,
        array: &Array,
        len: &TokenStream,
        gap: &TokenStream,
    ) -> TokenStream {
        let cursor = self.cursor();
        let place = self.place(node);
        let is_driven = self.is_driven(node);
        let index = self.fresh("index");
        let item = self.fresh("item");
        let elements = if is_driven { quote!(0..#len) } else { borrowed(self.value(node)) };
        let value = (!is_driven).then(|| self.item_value(node, &item));
        let has_gaps = array.gap.fixed() != Some(0);
        let is_in_order = self.mode == Mode::Write && self.plan.scatter.is_none();
        if self.sequence(node) == Some(Sequence::List) && !is_driven && terminator(array).is_none() {
            let is_foreign = matches!(self.plan[array.element].kind, Kind::Foreign)
                && self.emitter.author.is_sent_as_its_type(array.element);
            if is_foreign && !has_gaps && (is_in_order || self.mode == Mode::Measure) {
                return quote!(#cursor.foreign_list(#elements, #place)?;);
            }
            if is_in_order && let Some(element) = self.whole_bytes_element(array) {
                let run = self.fresh("run");
                let bytes = int(element.bits / 8);
                let write = self.write_element(array, value, &run);
                return quote!(writer.plain_list(#elements, #place, |#item, #run: &mut [u8; #bytes]| { #write Ok(()) })?;);
            }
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
        if !has_gaps {
            return quote!(for #item in #elements { #block });
        }
        let pass = if is_in_order { quote!(zeros) } else { quote!(skip) };
        quote!(for (#index, #item) in _rt::indexed(#elements) { if #index != 0 { #cursor.#pass(#gap, #place)?; } #block })
    }
}
