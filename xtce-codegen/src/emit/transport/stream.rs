//! A constant for each framed stream, a trait for each custom one, and a joiner for each whole.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::modules::ModuleItem;
use crate::emit::tokens::{count, float, ident, int, option};
use crate::emit::{Emitter, rustdoc, tokens};
use crate::layout::{Item, Plan};

use crate::model::transport::{Coding, Frames, Framing, Pcm, Segmented, Stream, StreamKind};

impl<'e> Emitter<'e> {
    pub(crate) fn streams(&self) -> Vec<ModuleItem<'e>> {
        let (model, names) = (&self.model.transport, &self.layout.names.transport);
        let streams = model.streams.iter().zip(&names.streams).map(|(stream, name)| {
            let code = match &stream.kind {
                StreamKind::Framed(frames) => framed(stream, frames, name),
                StreamKind::Custom { encoding, decoding } => custom(stream, encoding, decoding, name),
            };
            (stream.module, name.as_str(), code)
        });
        let segmented =
            model.segmented.iter().zip(&names.segmented).zip(&self.layout.transport.segmented_bits);
        let joiners = segmented.filter_map(|((item, name), bits)| {
            Some((item.module, name.as_str(), self.joiner(item, (*bits)?, name)))
        });
        streams.chain(joiners).collect()
    }

    fn joiner(&self, segmented: &Segmented, bits: u64, name: &str) -> TokenStream {
        let (first_order, sizes) =
            segmented.parts.as_ref().map_or((0, &[][..]), |(first, sizes)| (*first, sizes));
        let starts = sizes.iter().scan(0, |end, size| Some(int(std::mem::replace(end, *end + size))));
        let mut summary =
            format!("Joins the segments of {}, {bits} bits in all.", rustdoc::origin(&segmented.named));
        let record =
            segmented.record.filter(|&record| self.layout.plan(record).is_some_and(Plan::can_unpack));
        let types = record.into_iter().flat_map(|record| [Item::Family(record), Item::Record(record)]);
        if let Some(item) = types.into_iter().find(|item| self.layout.names.types.contains_key(item)) {
            let path = self.path(item, Some(segmented.module)).to_string().replace(' ', "");
            summary += &format!(" Unpack them as `{path}`.");
        }
        let (docs, name, qualified) = (rustdoc::line(summary), ident(name), &segmented.named.qualified);
        let (len, bits, first_order) =
            (int(bits.div_ceil(8) + sizes.len() as u64), int(bits), int(first_order));
        quote! {
            #docs
            pub const fn #name() -> _rt::stream::Joiner<#len> {
                _rt::stream::Joiner::new(#qualified, #bits, #first_order, &[#(#starts),*])
            }
        }
    }
}

/// Statements that leave `pcm` ready.
fn pcm(Pcm { code, is_inverted, bits_per_second }: &Pcm) -> TokenStream {
    let (code, rate) = (ident(code), option(bits_per_second.map(float)));
    quote! {
        let mut pcm = _rt::stream::Pcm::new(_rt::stream::PcmCode::#code);
        pcm.is_inverted = #is_inverted;
        pcm.bits_per_second = #rate;
    }
}

fn bit_string(bits: &[bool]) -> TokenStream {
    let byte =
        |bits: &[bool]| bits.iter().enumerate().fold(0, |byte, (at, &bit)| byte | u8::from(bit) << (7 - at));
    let (bytes, len) = (tokens::bytes(&bits.chunks(8).map(byte).collect::<Vec<_>>()), count(bits.len()));
    quote!(_rt::front(#bytes, #len))
}

fn framed(stream: &Stream, frames: &Frames, name: &str) -> TokenStream {
    let (framing, summary) = match &frames.framing {
        Framing::Fixed { frame_bits, pattern, mask, pattern_offset, slip_bits, max_bit_errors } => {
            let (pattern, mask) = (bit_string(pattern), option(mask.as_deref().map(bit_string)));
            let (bits, offset, slip, errors) =
                (int(*frame_bits), int(*pattern_offset), int(*slip_bits), int(*max_bit_errors));
            let code = quote! {
                let mut fixed = _rt::stream::FixedFraming::new(#bits, #pattern);
                fixed.mask = #mask;
                fixed.pattern_offset = #offset;
                fixed.slip_bits = #slip;
                fixed.max_bit_errors = #errors;
                let framing = _rt::stream::Framing::Fixed(fixed);
            };
            (code, format!("frames of {frame_bits} bits"))
        }
        Framing::Flag { run_bits, is_ones } => {
            let kind = if *is_ones { "ones" } else { "zeros" };
            let (make, run) = (ident(kind), int(*run_bits));
            let code =
                quote!(let framing = _rt::stream::Framing::Flag(_rt::stream::FlagFraming::#make(#run)););
            (code, format!("frames between flags of {run_bits} {kind}"))
        }
    };
    let docs = rustdoc::paragraphs(
        &stream.named.description,
        &[format!("{}, {summary}.", rustdoc::origin(&stream.named))],
    );
    let (name, qualified, pcm) = (ident(name), &stream.named.qualified, pcm(&stream.pcm));
    let (verify, check) = (int(frames.verify_frames), int(frames.check_frames));
    let invert = option(frames.invert_after_frames.map(int));
    let [container, service, connected] =
        [&frames.container, &frames.service, &frames.connected_stream].map(|name| option(name.as_ref()));
    let alias = rustdoc::alias(&stream.named.name, &name);
    quote! {
        #docs
        #alias
        pub const #name: _rt::stream::Stream = {
            #pcm
            #framing
            let mut stream = _rt::stream::Stream::new(#qualified, framing);
            stream.pcm = pcm;
            stream.verify_frames = #verify;
            stream.check_frames = #check;
            stream.invert_after_frames = #invert;
            stream.container = #container;
            stream.service = #service;
            stream.connected_stream = #connected;
            stream
        };
    }
}

fn custom(stream: &Stream, encoding: &Coding, decoding: &Coding, name: &str) -> TokenStream {
    let method = |name: &str, coding: &Coding, verb: &str| {
        let summary = format!(
            "{verb} the next piece of input, of any size, and gives `output` what that completes of {}.",
            rustdoc::code(&coding.stream)
        );
        let errors = ["# Errors".to_owned(), "As the implementation decides.".to_owned()];
        let (docs, name) =
            (rustdoc::paragraphs(&coding.description, &[&[summary], &errors[..]].concat()), ident(name));
        quote! {
            #docs
            fn #name(
                &mut self,
                input: _rt::Bits<'_>,
                output: &mut dyn ::core::ops::FnMut(_rt::Bits<'_>),
            ) -> ::core::result::Result<(), Self::Error>;
        }
    };
    let (encode, decode) = (method("encode", encoding, "Encodes"), method("decode", decoding, "Decodes"));
    let summary = format!("{}, a custom stream for you to implement.", rustdoc::origin(&stream.named));
    let (docs, name, pcm) =
        (rustdoc::paragraphs(&stream.named.description, &[summary]), ident(name), pcm(&stream.pcm));
    let (qualified, encoded, decoded) = (&stream.named.qualified, &encoding.stream, &decoding.stream);
    let alias = rustdoc::alias(&stream.named.name, &name);
    quote! {
        #docs
        #alias
        pub trait #name {
            /// Its qualified name in the database.
            const QUALIFIED_NAME: &'static str = #qualified;
            /// The qualified name of the stream that `encode` gives and `decode` takes.
            const ENCODED_STREAM: &'static str = #encoded;
            /// The qualified name of the stream that `decode` gives and `encode` takes.
            const DECODED_STREAM: &'static str = #decoded;
            /// How its bits are sent.
            const PCM: _rt::stream::Pcm = { #pcm pcm };

            /// Why a piece could not be encoded or decoded.
            type Error;

            #encode
            #decode
        }
    }
}
