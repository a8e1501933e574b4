//! The implementations behind `Pack` and `Unpack`.

mod checks;
mod cursor;
pub(super) mod fixed;

use proc_macro2::TokenStream;
use quote::quote;

use super::function::{FunctionEmitter, Mode};
use super::tokens::int;
use super::types::Home;
use super::{Direction, Emitter, tokens};
use crate::layout::{Kind, Node, Plan, ROOT, Run, Storage};
use crate::model::RecordKind;
use cursor::read::optional;

/// The type that implementations are for.
pub(crate) struct Target {
    /// `impl`, with any generics.
    pub(crate) implement: TokenStream,
    /// The same, with the lifetime of the input for certain.
    pub(crate) implement_reading: TokenStream,
    /// With any `where` clause.
    pub(crate) ty: TokenStream,
    pub(crate) lifetime: TokenStream,
    pub(crate) home: Home,
}

pub(super) fn side(direction: Option<Direction>) -> TokenStream {
    match direction {
        Some(Direction::Pack) => quote!(_rt::Writing),
        Some(Direction::Unpack) => quote!(_rt::Reading),
        None => quote!(_Side),
    }
}

impl Target {
    /// Without a direction, for both: the type is then a generated one, with at most a lifetime.
    pub(super) fn shape(&self, name: &str, bits: Option<u64>, direction: Option<Direction>) -> TokenStream {
        let (ty, bits, side) = (&self.ty, optional(bits), side(direction));
        let implement = if direction.is_some() { self.implement.clone() } else { quote!(impl<'a, #side>) };
        quote! {
            #implement _rt::Shape<#side> for #ty {
                const PLACE: _rt::Place = &[#name, ""];
                const BITS: ::core::option::Option<usize> = #bits;
            }
        }
    }

    pub(super) fn cursor_codec(&self, bodies: Bodies) -> TokenStream {
        let Self { implement, implement_reading, ty, lifetime, .. } = self;
        let decode = bodies.decode.into_iter();
        let from_bytes = bodies.from_bytes.map(|(prefix, exact)| quote! {
                #[inline]
                fn decode_prefix(bytes: &#lifetime [u8]) -> _rt::Unpacked<(Self, &#lifetime [u8])> { #prefix }

                #[inline]
                fn decode_exact(bytes: &#lifetime [u8]) -> _rt::Unpacked<Self> { #exact }
        });
        // Inlined where the position is known to be 0, it loses all its arithmetic on bits.
        let inline = match bodies.is_small {
            true => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            false => quote!(#[inline]),
        };
        let (measure, encode): (Vec<_>, Vec<_>) = bodies.encode.into_iter().unzip();
        quote! {
            #(#implement_reading _rt::Decode<#lifetime> for #ty {
                #inline
                fn decode(reader: &mut _rt::Reader<#lifetime>) -> _rt::Unpacked<Self> { #decode }

                #from_bytes
            })*
            #(#implement _rt::Encode for #ty {
                #[inline]
                fn measure(&self) -> _rt::Packed<usize> { #measure }

                #[inline]
                fn encode(&self, writer: &mut _rt::Writer<'_>) -> _rt::Packed<()> { #encode }
            })*
        }
    }

    pub(super) fn new(name: &proc_macro2::Ident, borrows: bool, home: Home) -> Self {
        let generics = borrows.then(|| quote!(<'a>));
        Self {
            implement: quote!(impl #generics),
            implement_reading: quote!(impl<'a>),
            ty: quote!(#name #generics),
            lifetime: quote!('a),
            home,
        }
    }
}

/// The bodies of a codec that takes a cursor.
#[derive(Default)]
pub(super) struct Bodies {
    pub(super) decode: Option<TokenStream>,
    /// Those that read a prefix and an exact packet from `bytes`, if not by way of `decode`.
    pub(super) from_bytes: Option<(TokenStream, TokenStream)>,
    /// Those of `measure` and `encode`.
    pub(super) encode: Option<(TokenStream, TokenStream)>,
    pub(super) needs_context: bool,
    /// It is short, and calls no other generated codec that could be inlined in turn.
    pub(super) is_small: bool,
}

impl Emitter<'_> {
    pub(super) fn codec(&self, plan: &Plan, target: &Target) -> TokenStream {
        if plan.is_fragment {
            return TokenStream::new();
        }
        let shape = target.shape(
            &self.model[plan.record].named.name,
            plan.bits,
            self.user_type.map(|user_type| user_type.direction),
        );
        let codec = match plan.single_run() {
            Some((run, checks)) => {
                let read =
                    self.emits(plan, Direction::Unpack).then(|| self.read_fixed(plan, target, run, checks));
                let write =
                    self.emits(plan, Direction::Pack).then(|| self.write_fixed(plan, target, run, checks));
                quote!(#read #write)
            }
            None => {
                let (decode, encode) = (
                    self.emits(plan, Direction::Unpack).then(|| self.decode(plan)),
                    self.emits(plan, Direction::Pack).then(|| self.encode(plan)),
                );
                let is_simple = |node: &Node| match node.kind {
                    Kind::Nested(record) => {
                        self.layout.plan(record).is_some_and(|inner| inner.single_run().is_some())
                    }
                    Kind::Family(_) => false,
                    _ => true,
                };
                let is_small = plan.nodes.len() <= 64 && plan.nodes.iter().all(is_simple);
                self.cursor_codec(
                    target,
                    Bodies { decode, from_bytes: None, encode, needs_context: plan.needs_context, is_small },
                )
            }
        };
        quote!(#shape #codec)
    }

    pub(super) fn read_fixed(
        &self,
        plan: &Plan,
        Target { implement, ty, .. }: &Target,
        run: &Run,
        checks: &[usize],
    ) -> TokenStream {
        let mut function = FunctionEmitter::new(self, plan, Mode::Read);
        let (name, len) = (function.fresh("run"), int(run.bits.div_ceil(8)));
        let (enter, restrictions, value) =
            (function.enter_run(&name, run), function.restrictions(ROOT), function.value(ROOT));
        let verify = Some(function.run_checks(run, checks)).filter(|checks| !checks.is_empty()).into_iter();
        quote! {
            #implement _rt::ReadFixed for #ty {
                type Run = [u8; #len];

                #[inline]
                fn read(run: &[u8; #len]) -> _rt::Unpacked<Self> { #enter #restrictions Ok(#value) }

                #(#[inline] fn verify(run: &[u8; #len]) -> _rt::Unpacked<()> { #verify Ok(()) })*
            }
        }
    }

    pub(super) fn write_fixed(
        &self,
        plan: &Plan,
        Target { implement, ty, .. }: &Target,
        run: &Run,
        checks: &[usize],
    ) -> TokenStream {
        let mut function = FunctionEmitter::new(self, plan, Mode::Write);
        let (name, len, validate) =
            (function.fresh("run"), int(run.bits.div_ceil(8)), self.validate_arguments(plan));
        let (restrictions, write, patch) =
            (function.restrictions(ROOT), function.write_run(&name, run), function.run_checks(run, checks));
        let mentions = self.mention_computed(plan);
        quote! {
            #implement _rt::WriteFixed for #ty {
                type Run = [u8; #len];

                #[inline]
                fn write(&self, run: &mut [u8; #len]) -> _rt::Packed<()> { #mentions #validate #restrictions #write #patch Ok(()) }
            }
        }
    }

    /// Mentions the user's fields that packing computes, so that rustc does not call them unread.
    fn mention_computed(&self, plan: &Plan) -> TokenStream {
        let fields = self.user_type.iter().flat_map(|user_type| &user_type.fields);
        let is_unread = |node| plan[node].storage != Storage::Field || plan.is_length_or_check(node);
        let places = fields.filter(|field| field.node.is_some_and(is_unread)).map(|field| &field.place);
        quote!(#(let _ = &#places;)*)
    }

    fn validate_arguments(&self, plan: &Plan) -> Option<TokenStream> {
        let is_checked = self.model[plan.record].kind == RecordKind::Command && plan.summary.has_limits;
        is_checked.then(|| match self.validation(plan) {
            (checks, _) if self.user_type.is_some() => checks,
            (_, true) => quote!(self.validate_with(context)?;),
            (_, false) => quote!(self.validate()?;),
        })
    }

    pub(super) fn decode(&self, plan: &Plan) -> TokenStream {
        let mut function = FunctionEmitter::new(self, plan, Mode::Read);
        let (place, steps, value) = (function.place(ROOT), function.block(ROOT), function.value(ROOT));
        let aligned = (!plan.starts_anywhere).then(|| quote!(reader.aligned(#place)?;));
        quote!(#aligned #steps Ok(#value))
    }

    pub(super) fn encode(&self, plan: &Plan) -> (TokenStream, TokenStream) {
        let measure = plan.bits.map(int).map_or_else(
            || {
                let steps = FunctionEmitter::new(self, plan, Mode::Measure).block(ROOT);
                quote!(let mut cursor = _rt::Cursor::at(0); #steps Ok(cursor.position()))
            },
            |bits| quote!(Ok(#bits)),
        );
        let mut function = FunctionEmitter::new(self, plan, Mode::Write);
        let (place, validate, steps) =
            (function.place(ROOT), self.validate_arguments(plan), function.block(ROOT));
        let encode = match plan.scatter.as_deref().map(tokens::bytes) {
            Some(idle) => {
                let bits = if plan.needs_context {
                    quote!(self.measure_with(context))
                } else {
                    quote!(_rt::Encode::measure(self))
                };
                quote!(writer.scatter(#bits?, #idle, #place, &|writer| { #steps Ok(()) }))
            }
            None => quote!(#steps Ok(())),
        };
        let aligned = (!plan.starts_anywhere).then(|| quote!(writer.aligned(#place)?;));
        let mentions = self.mention_computed(plan);
        (measure, quote!(#mentions #validate #aligned #encode))
    }

    pub(super) fn cursor_codec(&self, target: &Target, mut bodies: Bodies) -> TokenStream {
        let with_context = bodies.needs_context.then(|| self.context_methods(target, &mut bodies));
        let codec = target.cursor_codec(bodies);
        quote!(#with_context #codec)
    }

    /// Whether a plan gets code in a direction.
    pub(super) fn emits(&self, plan: &Plan, direction: Direction) -> bool {
        self.user_type.is_none_or(|user_type| user_type.direction == direction)
            && if direction == Direction::Pack { plan.can_pack() } else { plan.can_unpack() }
    }

    /// Moves the bodies into methods that take a context, and leaves calls with the default one.
    fn context_methods(&self, target: &Target, bodies: &mut Bodies) -> TokenStream {
        let Target { implement_reading, ty, lifetime, .. } = target;
        let context = self.global_path("Context", target.home);
        let decode = bodies
            .decode
            .as_mut()
            .map(|function| std::mem::replace(function, quote!(Self::decode_with(reader, &#context::new()))))
            .into_iter();
        let calls = (
            quote!(Self::unpack_prefix_with(bytes, &#context::new())),
            quote!(Self::unpack_with(bytes, &#context::new())),
        );
        let (prefix, exact) =
            bodies.from_bytes.as_mut().map(|bodies| std::mem::replace(bodies, calls)).unwrap_or_else(|| {
                let decode = quote!(|reader| Self::decode_with(reader, context));
                (
                    quote!(_rt::unpack_prefix(bytes, #decode)),
                    quote!(_rt::unpack_exact(bytes, <Self as _rt::Shape>::PLACE, #decode)),
                )
            });
        let calls =
            (quote!(self.measure_with(&#context::new())), quote!(self.encode_with(writer, &#context::new())));
        let (measure, encode): (Vec<_>, Vec<_>) =
            bodies.encode.as_mut().map(|bodies| std::mem::replace(bodies, calls)).into_iter().unzip();
        quote! {
            #implement_reading #ty {
                #(
                    /// As `unpack`, given the parameters that the packet depends on but does not carry.
                    pub fn unpack_with(bytes: &#lifetime [u8], context: &#context) -> ::core::result::Result<Self, _rt::UnpackError> {
                        #exact
                    }

                    /// As `unpack_prefix`, given those parameters.
                    pub fn unpack_prefix_with(bytes: &#lifetime [u8], context: &#context) -> ::core::result::Result<(Self, &#lifetime [u8]), _rt::UnpackError> {
                        #prefix
                    }

                    /// As `unpack_lenient`, given those parameters.
                    pub fn unpack_lenient_with(bytes: &#lifetime [u8], context: &#context) -> ::core::result::Result<_rt::Lenient<#lifetime, Self>, _rt::UnpackError> {
                        _rt::unpack_lenient(bytes, |reader| Self::decode_with(reader, context))
                    }

                    #[doc(hidden)]
                    pub fn decode_with(reader: &mut _rt::Reader<#lifetime>, context: &#context) -> _rt::Unpacked<Self> { #decode }
                )*
                #(
                    /// As `packed_len`, given the parameters that the packet depends on but does not carry.
                    pub fn packed_len_with(&self, context: &#context) -> usize {
                        self.measure_with(context).map_or(0, |bits| bits.div_ceil(8))
                    }

                    /// As `pack`, given those parameters.
                    pub fn pack_with(&self, out: &mut [u8], context: &#context) -> ::core::result::Result<usize, _rt::PackError> {
                        _rt::pack_into(out, self.measure_with(context)?, <Self as _rt::Shape>::PLACE, |writer| self.encode_with(writer, context))
                    }

                    #[doc(hidden)]
                    pub fn measure_with(&self, context: &#context) -> _rt::Packed<usize> { #measure }

                    #[doc(hidden)]
                    pub fn encode_with(&self, writer: &mut _rt::Writer<'_>, context: &#context) -> _rt::Packed<()> { #encode }
                )*
            }
        }
    }
}
