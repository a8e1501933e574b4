//! The steps of a layout, which decoding, measuring and encoding take alike.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{ident, int};
use crate::layout::{Amount, Frame, Kind, NodeId, ROOT, Run, Step, Test};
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
        let steps = self.steps(if node == ROOT { &plan.steps } else { &plan.blocks[&node] });
        let restrictions = self.restrictions(node);
        if self.is_reading() { quote!(#steps #restrictions) } else { quote!(#restrictions #steps) }
    }

    /// Checks the restrictions of every group in a scope.
    pub(crate) fn restrictions(&mut self, scope: NodeId) -> TokenStream {
        let (plan, mut code) = (self.plan, TokenStream::new());
        for node in plan
            .scope(scope)
            .into_iter()
            .filter(|_| matches!(self.mode, Mode::Read | Mode::Write))
            .collect::<Vec<_>>()
        {
            let Kind::Group(group) = &plan[node].kind else { continue };
            // What is outside the packet says which packets to expect, not what may be sent.
            let is_own = |test: &&Test| {
                !plan.needs(test.operand_list()).into_iter().any(|need| plan.is_from_context(need))
            };
            for test in group
                .restrictions
                .iter()
                .filter(|test| self.mode == Mode::Read || is_own(test))
                .collect::<Vec<_>>()
            {
                let place = self.place(test.operand_list().first().map_or(node, |operand| operand.node));
                let error = match self.mode {
                    Mode::Read => quote!(_rt::UnpackError::new(#place, _rt::Unpacking::Restriction)),
                    _ => quote!(_rt::PackError::new(#place, _rt::Packing::Restriction)),
                };
                let test = self.test(test);
                self.tries = true;
                code.extend(quote!(_rt::require(#test, || #error)?;));
            }
        }
        code
    }

    pub(crate) fn steps(&mut self, steps: &[Step]) -> TokenStream {
        steps.iter().map(|step| self.step(step)).collect()
    }

    fn group_of(&self, node: NodeId) -> NodeId {
        self.plan
            .ancestry(node)
            .skip(1)
            .find(|&outer| matches!(self.plan[outer].kind, Kind::Group(_)))
            .unwrap_or(ROOT)
    }

    fn offset(&mut self, node: NodeId) -> TokenStream {
        self.amount(self.plan[node].location.as_ref().map_or(&Amount::Fixed(0), |(_, offset)| offset))
    }

    fn step(&mut self, step: &Step) -> TokenStream {
        let cursor = self.cursor();
        match step {
            Step::Run(run) => self.run(run),
            Step::Part(node) if self.is_reading() => self.read_part(*node),
            Step::Part(node) => self.write_part(*node),
            Step::Frame(frame) => self.frame(frame),
            Step::Gap(node, bits) => {
                let (bits, place) = (int(*bits), self.place(*node));
                quote!(#cursor.skip(#bits, #place)?;)
            }
            Step::Seek(node) => {
                let frame = frame_name(self.group_of(*node));
                let from = if matches!(self.plan[*node].location, Some((Anchor::ContainerStart, _))) {
                    quote!(#frame.start)
                } else {
                    quote!(#cursor.position())
                };
                let (offset, place) = (self.offset(*node), self.place(*node));
                quote!(#cursor.seek(_rt::after(#from, #offset, #place)?, #place)?;)
            }
            Step::SeekBack(node, bits) => {
                let (end, offset, bits, place) =
                    (end_name(self.group_of(*node)), self.offset(*node), int(*bits), self.place(*node));
                quote!(#cursor.seek(_rt::before(#end, #offset, #bits, #place)?, #place)?;)
            }
            Step::Sized { group, size, steps, tail } => {
                let (start, end, place) = (self.fresh("start"), end_name(*group), self.place(*group));
                let (steps, size, tail) = (self.steps(steps), self.amount(size), self.steps(tail));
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
        let (cursor, place) = (self.cursor(), self.place(ROOT));
        let (bits, len) = (int(run.bits), int(run.bits.div_ceil(8)));
        if self.mode == Mode::Measure || (self.is_reading() && run.slots.is_empty()) {
            return if run.bits == 0 { quote!() } else { quote!(#cursor.skip(#bits, #place)?;) };
        }
        let (name, marks) = (self.fresh("run"), self.mark_checks(run));
        if self.is_reading() {
            let take =
                if run.is_aligned { quote!(reader.run::<#len>) } else { quote!(&reader.shifted::<#len>) };
            let enter = self.enter_run(&name, run);
            return quote!(#marks let #name = #take(#bits, #place)?; #enter);
        }
        let write = self.write_run(&name, run);
        if run.is_aligned && self.plan.scatter.is_none() {
            return quote!(#marks let #name = writer.run::<[u8; #len]>(#bits, #place)?; #write);
        }
        let place = self.place(run.slots.first().map_or(ROOT, |slot| slot.node));
        quote!(#marks let #name = &mut [0; #len]; #write writer.put_run(#name, #bits, #place)?;)
    }

    fn frame(&mut self, frame: &Frame) -> TokenStream {
        let (cursor, name) = (self.cursor(), frame_name(frame.group));
        let (marks, steps) = (self.declare_marks(&frame.checks), self.steps(&frame.steps));
        let checks = self.frame_checks(frame, &quote!(#name.start), &quote!(#cursor.position()));
        quote!(let #name = #cursor.enter(); #marks #steps #cursor.leave(#name); #checks)
    }

    fn tail(
        &mut self,
        group: NodeId,
        members: &[(NodeId, NodeId, u64)],
        length: Option<NodeId>,
        steps: &[Step],
    ) -> TokenStream {
        let (cursor, end, frame, place) =
            (self.cursor(), end_name(group), frame_name(group), self.place(group));
        let mut code = quote!(let mut tail = 0usize;);
        let mut is_tail_known = true;
        for &(member, located, bits) in members {
            let (offset, bits, place) = (self.offset(located), int(bits), self.place(located));
            let grow = quote!(tail = tail.max(_rt::reach(#offset, #bits, #place)?););
            // A condition that reads the tail itself is not known yet; its entry is then placed unchecked.
            let is_in_tail =
                |need: &NodeId| members.iter().any(|(member, ..)| self.plan.is_inside(*need, *member));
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
        code.extend(match (self.is_reading(), length) {
            (false, _) => quote!(let #end = _rt::end_after(#cursor.extent(), tail, #place)?;),
            // With nothing present to count back, the container ends where its entries do.
            (true, None) if is_tail_known => quote! {
                let #end = if tail == 0 { reader.extent() } else { reader.end() };
                reader.leaves_room(#end, tail, #place)?;
            },
            (true, None) => quote!(let #end = reader.end(); reader.leaves_room(#end, tail, #place)?;),
            (true, Some(length)) => {
                let raw = self.raw(length);
                let bytes = self.declared_bytes(length, raw);
                quote! {
                    let #end = _rt::after(#frame.start, #bytes.map(|bytes| bytes.saturating_mul(8)), #place)?;
                    reader.leaves_room(#end, tail, #place)?;
                }
            }
        });
        let steps = self.steps(steps);
        quote!(#code #steps #cursor.seek(#end, #place)?;)
    }
}
