//! A constant for each framed stream, a trait for each custom one, and a joiner for what is sent in segments.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::modules::ModuleItem;
use crate::emit::tokens::{count, float, ident, int, option};
use crate::emit::{Emitter, rustdoc, tokens};
use crate::layout::{Item, Plan};
use crate::model::transport::{Coding, Frames, Framing, Pcm, Segmented, Stream, StreamKind};

impl<'e> Emitter<'e> {
    pub(crate) fn streams(&self) -> Vec<ModuleItem<'e>> {
        let model = &self.model.transport;
        let names = &self.layout.names.transport;
        let mut items = Vec::new();
        for (stream, name) in model.streams.iter().zip(&names.streams) {
            let code = match &stream.kind {
                StreamKind::Framed(frames) => framed(stream, frames, name),
                StreamKind::Custom { encoding, decoding } => custom(stream, encoding, decoding, name),
            };
            items.push((stream.module, name.as_str(), code));
        }
        for (index, segmented) in model.segmented.iter().enumerate() {
            // One with no size is left out, and a warning has said why.
            if let Some(bits) = self.layout.transport.segmented_bits[index] {
                let name = names.segmented[index].as_str();
                items.push((segmented.module, name, self.joiner(segmented, bits, name)));
            }
        }
        items
    }

    /// The type that joined segments unpack as, if there is one.
    fn joined_type(&self, segmented: &Segmented) -> Option<Item> {
        let record =
            segmented.record.filter(|&record| self.layout.plan(record).is_some_and(Plan::can_unpack))?;
        [Item::Family(record), Item::Record(record)]
            .into_iter()
            .find(|item| self.layout.names.types.contains_key(item))
    }

    fn joiner(&self, segmented: &Segmented, bits: u64, name: &str) -> TokenStream {
        let (first_order, sizes) = match &segmented.parts {
            Some(parts) => (parts.first_order, &parts.bits[..]),
            None => (0, &[][..]),
        };
        let mut starts = Vec::new();
        let mut start = 0u64;
        for size in sizes {
            starts.push(int(start));
            start += size;
        }
        let mut summary =
            format!("Joins the segments of {}, {bits} bits in all.", rustdoc::origin(&segmented.named));
        if let Some(item) = self.joined_type(segmented) {
            let path = self
                .path_segments(item, Some(segmented.module))
                .into_iter()
                .map(|segment| ident(segment).to_string());
            let path = path.collect::<Vec<_>>().join("::");
            summary += &format!(" Unpack them as `{path}`.");
        }
        let docs = rustdoc::line(summary);
        let name = ident(name);
        let qualified = &segmented.named.qualified;
        let len = int(bits.div_ceil(8) + sizes.len() as u64);
        let bits = int(bits);
        let first_order = int(first_order);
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
    let code = ident(code);
    let rate = option(bits_per_second.map(float));
    quote! {
        let mut pcm = _rt::stream::Pcm::new(_rt::stream::PcmCode::#code);
        pcm.is_inverted = #is_inverted;
        pcm.bits_per_second = #rate;
    }
}

fn bit_string(bits: &[bool]) -> TokenStream {
    let byte =
        |bits: &[bool]| bits.iter().enumerate().fold(0, |byte, (at, &bit)| byte | u8::from(bit) << (7 - at));
    let bytes = tokens::bytes(&bits.chunks(8).map(byte).collect::<Vec<_>>());
    let len = count(bits.len());
    quote!(_rt::front(#bytes, #len))
}

/// Statements that leave `framing` ready, and a description of it.
fn framing(framing: &Framing) -> (TokenStream, String) {
    match framing {
        Framing::Fixed { frame_bits, pattern, mask, pattern_offset, slip_bits, max_bit_errors } => {
            let pattern = bit_string(pattern);
            let mask = option(mask.as_deref().map(bit_string));
            let bits = int(*frame_bits);
            let offset = int(*pattern_offset);
            let slip = int(*slip_bits);
            let errors = int(*max_bit_errors);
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
            let make = ident(kind);
            let run = int(*run_bits);
            let code =
                quote!(let framing = _rt::stream::Framing::Flag(_rt::stream::FlagFraming::#make(#run)););
            (code, format!("frames between flags of {run_bits} {kind}"))
        }
    }
}

fn framed(stream: &Stream, frames: &Frames, name: &str) -> TokenStream {
    let (framing, summary) = framing(&frames.framing);
    let docs = rustdoc::paragraphs(
        &stream.named.description,
        &[format!("{}, {summary}.", rustdoc::origin(&stream.named))],
    );
    let name = ident(name);
    let qualified = &stream.named.qualified;
    let pcm = pcm(&stream.pcm);
    let verify = int(frames.verify_frames);
    let check = int(frames.check_frames);
    let invert = option(frames.invert_after_frames.map(int));
    let container = option(frames.container.as_ref());
    let service = option(frames.service.as_ref());
    let connected = option(frames.connected_stream.as_ref());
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

/// One direction of a custom stream. `verb` starts its summary.
fn coding_method(name: &str, coding: &Coding, verb: &str) -> TokenStream {
    let summary = format!(
        "{verb} the next piece of input, of any size, and gives `output` what that completes of {}.",
        rustdoc::code(&coding.stream)
    );
    let paragraphs = [summary, "# Errors".to_owned(), "As the implementation decides.".to_owned()];
    let docs = rustdoc::paragraphs(&coding.description, &paragraphs);
    let name = ident(name);
    quote! {
        #docs
        fn #name(
            &mut self,
            input: _rt::Bits<'_>,
            output: &mut dyn ::core::ops::FnMut(_rt::Bits<'_>),
        ) -> ::core::result::Result<(), Self::Error>;
    }
}

fn custom(stream: &Stream, encoding: &Coding, decoding: &Coding, name: &str) -> TokenStream {
    let encode = coding_method("encode", encoding, "Encodes");
    let decode = coding_method("decode", decoding, "Decodes");
    let summary = format!("{}, a custom stream for you to implement.", rustdoc::origin(&stream.named));
    let docs = rustdoc::paragraphs(&stream.named.description, &[summary]);
    let name = ident(name);
    let pcm = pcm(&stream.pcm);
    let qualified = &stream.named.qualified;
    let encoded = &encoding.stream;
    let decoded = &decoding.stream;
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
