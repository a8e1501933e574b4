//! The implementations behind `Pack` and `Unpack`.
//!
//! A plan that is one run gets the runtime's `ReadFixed` and `WriteFixed`, over an array. Any other
//! gets `Decode` and `Encode`, which move a cursor and use the code in `fixed` for each run.

pub(super) mod checks;
mod context;
mod cursor;
mod dispatch;
pub(super) mod fixed;
mod target;

use proc_macro2::TokenStream;
use quote::quote;

use super::function::{FunctionEmitter, Mode};
use super::tokens::int;
use super::{Emitter, tokens};
use crate::layout::{Kind, Node, NodeId, Plan, ROOT, Run};
use crate::model::RecordKind;
pub(super) use target::{CursorCodec, FromBytes, Writers, bits_constant};
pub(crate) use target::{Direction, Target, side};

/// The most nodes of a codec that is always inlined.
const MOST_INLINED_NODES: usize = 64;

impl Emitter<'_> {
    pub(super) fn codec(&self, plan: &Plan, target: &Target) -> TokenStream {
        if plan.is_fragment {
            return TokenStream::new();
        }
        let name = &self.model[plan.record].named.name;
        let constants = self.user_shape(plan).unwrap_or_else(|| bits_constant(plan.bits));
        let shape = target.shape(name, &constants, self.author.only_direction());
        let unpacks = self.emits(plan, Direction::Unpack);
        let packs = self.emits(plan, Direction::Pack);
        if let Some((run, checks)) = plan.single_run()
            && !self.author.needs_cursor(plan)
        {
            let read = unpacks.then(|| self.read_fixed(plan, target, run, checks));
            let write = packs.then(|| self.write_fixed(plan, target, run, checks));
            return quote!(#shape #read #write);
        }
        let codec = CursorCodec {
            read: unpacks.then(|| self.read_by_cursor(plan)),
            from_bytes: None,
            writers: packs.then(|| self.write_by_cursor(plan)),
            needs_context: plan.needs_context,
            is_small: self.is_small(plan),
        };
        let codec = self.cursor_codec(target, codec);
        quote!(#shape #codec)
    }

    /// Whether a plan gets code in a direction.
    pub(super) fn emits(&self, plan: &Plan, direction: Direction) -> bool {
        let is_possible = match direction {
            Direction::Pack => plan.can_pack(),
            Direction::Unpack => plan.can_unpack(),
        };
        is_possible && self.author.wants(direction)
    }

    fn is_small(&self, plan: &Plan) -> bool {
        let is_simple = |node: &Node| match node.kind {
            Kind::Nested(record) => self.plan(record).single_run().is_some(),
            Kind::Family(_) => false,
            _ => true,
        };
        plan.nodes.len() <= MOST_INLINED_NODES && plan.nodes.iter().all(is_simple)
    }

    fn read_fixed(&self, plan: &Plan, target: &Target, run: &Run, checks: &[NodeId]) -> TokenStream {
        let Target { implement, ty, .. } = target;
        let mut function = FunctionEmitter::new(self, plan, Mode::Read);
        let name = function.fresh("run");
        let len = int(run.bits.div_ceil(8));
        let enter = function.enter_run(&name, run);
        let restrictions = function.restrictions(ROOT);
        let value = function.value(ROOT);
        let verify = function.run_checks(run, checks).map(
            |checks| quote!(#[inline] fn verify(run: &[u8; #len]) -> _rt::Unpacked<()> { #checks Ok(()) }),
        );
        quote! {
            #implement _rt::ReadFixed for #ty {
                type Run = [u8; #len];
                #[inline]
                fn read(run: &[u8; #len]) -> _rt::Unpacked<Self> { #enter #restrictions Ok(#value) }
                #verify
            }
        }
    }

    fn write_fixed(&self, plan: &Plan, target: &Target, run: &Run, checks: &[NodeId]) -> TokenStream {
        let Target { implement, ty, .. } = target;
        let mut function = FunctionEmitter::new(self, plan, Mode::Write);
        let name = function.fresh("run");
        let len = int(run.bits.div_ceil(8));
        let preamble = self.before_writing(plan);
        let restrictions = function.restrictions(ROOT);
        let write = function.write_run(&name, run);
        let patch = function.run_checks(run, checks);
        quote! {
            #implement _rt::WriteFixed for #ty {
                type Run = [u8; #len];
                #[inline]
                fn write(&self, run: &mut [u8; #len]) -> _rt::Packed<()> { #preamble #restrictions #write #patch Ok(()) }
            }
        }
    }

    /// A command's arguments are validated before any of it is written.
    fn before_writing(&self, plan: &Plan) -> TokenStream {
        let mentions = self.author.mention_computed(plan);
        if self.model[plan.record].kind != RecordKind::Command || !plan.summary.has_limits {
            return mentions;
        }
        let validation = self.validation(plan);
        let validate = if !self.author.has_validate() {
            validation.checks
        } else if validation.uses_context {
            quote!(self.validate_with(context)?;)
        } else {
            quote!(self.validate()?;)
        };
        quote!(#mentions #validate)
    }

    pub(super) fn read_by_cursor(&self, plan: &Plan) -> TokenStream {
        let mut function = FunctionEmitter::new(self, plan, Mode::Read);
        let place = function.place(ROOT);
        let steps = function.block(ROOT);
        let value = function.value(ROOT);
        let aligned = (!plan.starts_anywhere).then(|| quote!(reader.aligned(#place)?;));
        let verdicts = self.verdict_statements(plan);
        quote!(#verdicts #aligned #steps Ok(#value))
    }

    pub(super) fn write_by_cursor(&self, plan: &Plan) -> Writers {
        let measure = self.measure(plan);
        let mut function = FunctionEmitter::new(self, plan, Mode::Write);
        let place = function.place(ROOT);
        let preamble = self.before_writing(plan);
        let steps = function.block(ROOT);
        let write = match plan.scatter.as_deref().map(tokens::bytes) {
            Some(idle) => {
                let bits = function.measure_self();
                quote!(writer.scatter(#bits?, #idle, #place, &|writer| { #steps Ok(()) }))
            }
            None => quote!(#steps Ok(())),
        };
        let aligned = (!plan.starts_anywhere).then(|| quote!(writer.aligned(#place)?;));
        let verdicts = self.verdict_statements(plan);
        Writers { measure, write: quote!(#verdicts #preamble #aligned #write) }
    }

    fn measure(&self, plan: &Plan) -> TokenStream {
        if let Some(bits) = plan.bits.map(int) {
            return quote!(Ok(#bits));
        }
        let steps = FunctionEmitter::new(self, plan, Mode::Measure).block(ROOT);
        quote!(let mut cursor = _rt::Cursor::at(0); #steps Ok(cursor.position()))
    }

    fn cursor_codec(&self, target: &Target, mut codec: CursorCodec) -> TokenStream {
        let with_context = codec.needs_context.then(|| self.context_methods(target, &mut codec));
        let codec = target.cursor_codec(codec);
        quote!(#with_context #codec)
    }
}
