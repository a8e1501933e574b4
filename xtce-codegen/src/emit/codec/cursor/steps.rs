//! The steps of a layout, which reading, measuring and writing take alike.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::expr::wire::for_fill;
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{ident, int};
use crate::layout::{Frame, Kind, NodeId, ROOT, Run, Step, TailMember, Test};
use crate::model::Anchor;

fn frame_name(group: NodeId) -> Ident {
    if group == ROOT { ident("frame") } else { format_ident!("frame{group}") }
}

fn end_name(group: NodeId) -> Ident {
    if group == ROOT { ident("end") } else { format_ident!("end{group}") }
}

impl FunctionEmitter<'_> {
    pub(crate) fn cursor(&self) -> Ident {
        ident(match self.mode {
            Mode::Read | Mode::Probe => "reader",
            Mode::Write => "writer",
            Mode::Measure | Mode::Inspect => "cursor",
        })
    }

    /// The steps of an element, a conditional entry, an alternative or the root, and their restrictions.
    pub(crate) fn block(&mut self, node: NodeId) -> TokenStream {
        let plan = self.plan;
        let mut steps = self.steps(if node == ROOT { &plan.steps } else { &plan.blocks[&node] });
        if node == ROOT && self.emitter.author.has_bit_fields() && plan.end_phase != Some(0) {
            let cursor = self.cursor();
            let place = self.place(ROOT);
            steps.extend(quote!(#cursor.finish_byte(#place)?;));
        }
        let restrictions = self.restrictions(node);
        if self.is_reading() { quote!(#steps #restrictions) } else { quote!(#restrictions #steps) }
    }

    /// Checks the restrictions of every group in a scope.
    pub(crate) fn restrictions(&mut self, scope: NodeId) -> TokenStream {
        let plan = self.plan;
        let mut code = TokenStream::new();
        if !self.mode.makes_checks() {
            return code;
        }
        for node in plan.scope(scope) {
            let Kind::Group(group) = &plan[node].kind else { continue };
            for test in &group.restrictions {
                code.extend(self.restriction(node, test));
            }
        }
        code
    }

    fn restriction(&mut self, group: NodeId, test: &Test) -> Option<TokenStream> {
        let operands = test.operand_list();
        let place = self.place(match test {
            Test::Code(index) => self.owner_of(*index),
            _ => operands.first().map_or(group, |operand| operand.node),
        });
        let error = if self.mode == Mode::Read {
            quote!(_rt::UnpackError::new(#place, _rt::Unpacking::Restriction))
        } else if self.plan.needs(operands).into_iter().any(|need| self.plan.is_from_context(need)) {
            // What is outside the packet says which packets to expect, not what may be sent.
            return None;
        } else {
            quote!(_rt::PackError::new(#place, _rt::Packing::Restriction))
        };
        let test = self.test(test);
        self.tries = true;
        Some(quote!(_rt::require(#test, || #error)?;))
    }

    pub(crate) fn steps(&mut self, steps: &[Step]) -> TokenStream {
        let marked = |step| {
            let code = self.step(step);
            self.with_edge_marks(step, code)
        };
        steps.iter().map(marked).collect()
    }

    fn group_of(&self, node: NodeId) -> NodeId {
        let is_group = |&outer: &NodeId| matches!(self.plan[outer].kind, Kind::Group(_));
        let Some(group) = self.plan.ancestry(node).skip(1).find(is_group) else {
            self.broken(node, "is in no group")
        };
        group
    }

    fn offset(&mut self, node: NodeId) -> TokenStream {
        let Some((_, offset)) = &self.plan[node].location else { self.broken(node, "has no location") };
        self.amount(offset)
    }

    fn step(&mut self, step: &Step) -> TokenStream {
        let cursor = self.cursor();
        match step {
            Step::Run(run) => self.run(run),
            Step::Part(node) if self.is_reading() => self.read_part(*node),
            Step::Part(node) => self.write_part(*node),
            Step::Frame(frame) => self.frame(frame),
            Step::Gap(node, bits) => {
                let bits = int(*bits);
                let place = self.place(*node);
                quote!(#cursor.skip(#bits, #place)?;)
            }
            Step::Align(_) if self.mode == Mode::Measure => quote!(),
            Step::Align(node) => {
                let place = self.place(*node);
                quote!(#cursor.aligned(#place)?;)
            }
            Step::Seek(node) => {
                let frame = frame_name(self.group_of(*node));
                let from = if matches!(self.plan[*node].location, Some((Anchor::ContainerStart, _))) {
                    quote!(#frame.start)
                } else {
                    quote!(#cursor.position())
                };
                let offset = self.offset(*node);
                let place = self.place(*node);
                quote!(#cursor.seek(_rt::after(#from, #offset, #place)?, #place)?;)
            }
            Step::SeekFurthest(group) => {
                let place = self.place(*group);
                quote!(#cursor.seek(#cursor.extent(), #place)?;)
            }
            Step::SeekBack(node, bits) => {
                let end = end_name(self.group_of(*node));
                let offset = self.offset(*node);
                let bits = int(*bits);
                let place = self.place(*node);
                quote!(#cursor.seek(_rt::before(#end, #offset, #bits, #place)?, #place)?;)
            }
            Step::Sized { group, size, steps, tail } => {
                let start = self.fresh("start");
                let end = end_name(*group);
                let place = self.place(*group);
                let steps = self.steps(steps);
                let size = self.amount(size);
                let tail = self.steps(tail);
                quote! {
                    let #start = #cursor.extent();
                    #steps
                    let #end = _rt::after(#start, #size, #place)?;
                    #tail
                    _rt::at_most(#cursor.extent(), #end as u64, #place)?;
                    #cursor.seek(#end, #place)?;
                }
            }
            Step::Tail { group, members, length, steps } => self.tail(*group, members, *length, steps),
        }
    }

    fn run(&mut self, run: &Run) -> TokenStream {
        let cursor = self.cursor();
        let place = self.place(ROOT);
        let bits = int(run.bits);
        let len = int(run.bits.div_ceil(8));
        if self.mode == Mode::Measure || (self.is_reading() && run.slots.is_empty()) {
            return if run.bits == 0 { quote!() } else { quote!(#cursor.skip(#bits, #place)?;) };
        }
        let name = self.fresh("run");
        let marks = self.mark_checks(run);
        if self.is_reading() {
            let shifted = for_fill("shifted", run.fill);
            let take =
                if run.is_aligned { quote!(reader.run::<#len>) } else { quote!(&reader.#shifted::<#len>) };
            let enter = self.enter_run(&name, run);
            return quote!(#marks let #name = #take(#bits, #place)?; #enter);
        }
        let write = self.write_run(&name, run);
        if run.is_aligned && self.plan.scatter.is_none() {
            return quote!(#marks let #name = writer.run::<[u8; #len]>(#bits, #place)?; #write);
        }
        let place = self.place(run.slots.first().map_or(ROOT, |slot| slot.node));
        let put_run = for_fill("put_run", run.fill);
        quote!(#marks let #name = &mut [0; #len]; #write writer.#put_run(#name, #bits, #place)?;)
    }

    fn frame(&mut self, frame: &Frame) -> TokenStream {
        let cursor = self.cursor();
        let name = frame_name(frame.group);
        let mut marks = self.declare_marks(&frame.checks);
        marks.extend(self.declare_user_marks());
        let steps = self.steps(&frame.steps);
        let checks = self.frame_checks(frame, &quote!(#name.start), &quote!(#cursor.position()));
        quote!(let #name = #cursor.enter(); #marks #steps #cursor.leave(#name); #checks)
    }

    /// The position at which a length, which has been read, says that its group ends.
    pub(super) fn declared_end(&mut self, length: NodeId, group: NodeId, place: &TokenStream) -> TokenStream {
        let frame = frame_name(group);
        let raw = self.raw(length);
        let bytes = self.declared_bytes(length, raw);
        quote!(_rt::after(#frame.start, #bytes.map(|bytes| bytes.saturating_mul(8)), #place)?)
    }

    fn tail(
        &mut self,
        group: NodeId,
        members: &[TailMember],
        length: Option<NodeId>,
        steps: &[Step],
    ) -> TokenStream {
        let cursor = self.cursor();
        let end = end_name(group);
        let place = self.place(group);
        let mut code = quote!(let mut tail = 0usize;);
        let mut is_tail_known = true;
        for &TailMember { member, located, bits } in members {
            let offset = self.offset(located);
            let bits = int(bits);
            let place = self.place(located);
            let grow = quote!(tail = tail.max(_rt::reach(#offset, #bits, #place)?););
            // A condition that reads the tail itself is not known yet; its entry is then placed unchecked.
            let is_in_tail =
                |need: &NodeId| members.iter().any(|other| self.plan.is_inside(*need, other.member));
            code.extend(match &self.plan[member].kind {
                Kind::Optional { test, .. }
                    if self.is_reading() && self.plan.needs(test.operand_list()).iter().any(is_in_tail) =>
                {
                    is_tail_known = false;
                    quote!()
                }
                Kind::Optional { test, .. } => {
                    let present = self.test(test);
                    quote!(if #present { #grow })
                }
                _ => grow,
            });
        }
        code.extend(match length {
            _ if !self.is_reading() => quote!(let #end = _rt::end_after(#cursor.extent(), tail, #place)?;),
            // With nothing present to count back, the container ends where its entries do.
            None if is_tail_known => quote! {
                let #end = if tail == 0 { reader.extent() } else { reader.end() };
                reader.leaves_room(#end, tail, #place)?;
            },
            None => quote!(let #end = reader.end(); reader.leaves_room(#end, tail, #place)?;),
            Some(length) => {
                let declared = self.declared_end(length, group, &place);
                quote! {
                    let #end = #declared;
                    reader.leaves_room(#end, tail, #place)?;
                }
            }
        });
        let steps = self.steps(steps);
        quote!(#code #steps #cursor.seek(#end, #place)?;)
    }
}
