//! Lengths and check values: verified once a packet is read, and patched in once it is written.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use xtce_runtime::check::{Checksum, CrcParameters};

use crate::check::Check;
use crate::emit::expr::wire::{Unsigned, for_fill, line_arguments};
use crate::emit::function::FunctionEmitter;
use crate::emit::tokens::{Int, atom, hex, int, parsed, variant};
use crate::layout::{Frame, Kind, Line, NodeId, ROOT, Run};
use crate::model::{Algorithm, Calibrator, Coverage, Fill};

/// The local that holds where a length or check lies, if it is present.
pub(crate) fn mark(node: NodeId) -> Ident {
    format_ident!("at{node}")
}

impl FunctionEmitter<'_> {
    pub(crate) fn declare_marks(&self, checks: &[NodeId]) -> TokenStream {
        if !self.mode.makes_checks() {
            return TokenStream::new();
        }
        let marks = checks.iter().map(|&node| mark(node));
        quote!(#(let mut #marks: ::core::option::Option<usize> = None;)*)
    }

    pub(crate) fn mark_checks(&self, run: &Run) -> TokenStream {
        if !self.mode.makes_checks() {
            return TokenStream::new();
        }
        let slots = run.slots.iter().filter(|slot| self.plan.is_length_or_check(slot.node));
        let (marks, offsets): (Vec<_>, Vec<_>) =
            slots.map(|slot| (mark(slot.node), int(slot.offset))).unzip();
        let cursor = self.cursor();
        quote!(#(#marks = Some(#cursor.position().wrapping_add(#offsets));)*)
    }

    /// The checks of a type that is one run, in the local `run`.
    pub(crate) fn run_checks(&mut self, run: &Run, checks: &[NodeId]) -> Option<TokenStream> {
        let frame = Frame { group: ROOT, steps: Vec::new(), checks: checks.to_vec() };
        let code = self.frame_checks(&frame, &quote!(0usize), &parsed(&format!("{}usize", run.bits)))?;
        let slots = run.slots.iter().filter(|slot| checks.contains(&slot.node));
        let (marks, offsets): (Vec<_>, Vec<_>) =
            slots.map(|slot| (mark(slot.node), int(slot.offset))).unzip();
        let cursor = if self.is_reading() {
            quote!(let reader = _rt::Reader::new(run);)
        } else {
            quote!(let mut writer = _rt::Writer::at(run, 0);)
        };
        Some(quote!(#cursor #(let #marks = Some(#offsets);)* #code))
    }

    /// Verifies or patches in the lengths and checks of the bits from `start` to `end`.
    pub(crate) fn frame_checks(
        &mut self,
        frame: &Frame,
        start: &TokenStream,
        end: &TokenStream,
    ) -> Option<TokenStream> {
        let plan = self.plan;
        // An abstract record is only the front of the packet that its length and checks are about.
        let is_front = matches!(&plan[frame.group].kind, Kind::Group(group) if self.emitter.model[group.record].is_abstract)
            && frame.group == ROOT;
        if !self.mode.makes_checks() || (is_front && self.is_reading()) {
            return None;
        }
        let code = if self.emitter.author.states_coverage() {
            self.user_checks(frame, start, end)
        } else {
            self.checks_in_order(frame, start, end)
        };
        if code.is_empty() {
            return None;
        }
        Some(if self.is_reading() { quote!(if reader.checks() { #code }) } else { code })
    }

    fn checks_in_order(&mut self, frame: &Frame, start: &TokenStream, end: &TokenStream) -> TokenStream {
        let mut code = TokenStream::new();
        for (index, &node) in frame.checks.iter().enumerate() {
            let leaf = self.leaf(node);
            let later = frame.checks[index + 1..].iter().map(|&later| mark(later));
            let bytes = quote!(#end.wrapping_sub(#start).div_ceil(8));
            let action = match (&leaf.length, &leaf.check) {
                (Some(calibrator), _) => self.length(node, calibrator, &bytes),
                // A check cannot cover one that is computed after it.
                (_, Some(coverage)) => {
                    self.check(node, coverage, start, &quote!(#end #(.min(#later.unwrap_or(#end)))*))
                }
                (None, None) => self.broken(node, "is neither a length nor a check"),
            };
            let mark = mark(node);
            code.extend(quote!(if let Some(at) = #mark { #action }));
        }
        code
    }

    fn width(&self, node: NodeId) -> u32 {
        let Some(bits) = self.scalar(node).wire.fixed_bits() else { self.broken(node, "has no fixed width") };
        bits as u32
    }

    /// The bits at `at`, in their order of significance.
    fn bits_at(&self, node: NodeId) -> TokenStream {
        let bits = self.width(node);
        let width = int(bits);
        let number_at = for_fill("number_at", self.order(node).fill());
        let wire = Unsigned::new(quote!(reader.#number_at(at, #width)), Int::U64);
        wire.into_value_order(self.order(node), bits).cast(Int::U64)
    }

    /// The bytes that a length's raw value declares, as an `Option<i128>`.
    pub(crate) fn declared_bytes(&mut self, node: NodeId, raw: TokenStream) -> TokenStream {
        let raw = atom(raw);
        let Some(calibrator) = &self.leaf(node).length else { self.broken(node, "is no length") };
        match exact_line(calibrator).map(line_arguments) {
            Some(line) => quote!(_rt::linear(#raw as i128, #line)),
            None => {
                let bytes = self.apply(calibrator, &[], &quote!(#raw as f64)).into_result();
                quote!(_rt::whole(#bytes.ok()))
            }
        }
    }

    /// The raw value that declares `bytes`.
    pub(crate) fn length_value(
        &mut self,
        node: NodeId,
        calibrator: &Calibrator,
        bytes: &TokenStream,
    ) -> TokenStream {
        let int = self.raw_int(node);
        let place = self.place(node);
        let solved = match (exact_line(calibrator).map(line_arguments), calibrator) {
            (None, Calibrator::Spline { points, extrapolate }) => {
                let spline = self.spline(points, *extrapolate);
                quote!(_rt::solve_spline::<#int>(#bytes, &#spline))
            }
            (Some(line), _) => quote!(_rt::solve::<#int>(#bytes, #line)),
            (None, _) => self.broken(node, "is a length whose calibrator has no inverse"),
        };
        self.attempt(quote!(_rt::fitted(#solved, #place)))
    }

    /// The bytes that the length at `at` declares.
    pub(crate) fn declared_at(&mut self, node: NodeId) -> TokenStream {
        let raw = self.integer_from_bits(node, Unsigned::new(self.bits_at(node), Int::U64));
        self.declared_bytes(node, raw)
    }

    pub(crate) fn length(
        &mut self,
        node: NodeId,
        calibrator: &Calibrator,
        bytes: &TokenStream,
    ) -> TokenStream {
        let place = self.place(node);
        let width = int(self.width(node));
        if self.is_reading() {
            let declared = self.declared_at(node);
            return quote!(_rt::length(#declared, #bytes, #place)?;);
        }
        let value = self.length_value(node, calibrator, bytes);
        if self.leaf(node).count.is_some() {
            let written = atom(self.raw(node));
            return quote!(_rt::sized(#written as usize, #value as usize, #place)?;);
        }
        let (fits, bits) = self.checked_wire_bits(node, quote!(length));
        let patch = for_fill("patch", self.order(node).fill());
        quote!(let length = #value; #fits writer.#patch(at, #width, #bits);)
    }

    pub(crate) fn check(
        &mut self,
        node: NodeId,
        coverage: &Coverage,
        start: &TokenStream,
        end: &TokenStream,
    ) -> TokenStream {
        let cursor = self.cursor();
        let place = self.place(node);
        let bits = self.width(node);
        let [skip_start, skip_end] =
            [coverage.skip.0, coverage.skip.1].map(|bits| (bits > 0).then(|| int(bits)).into_iter());
        let width = int(bits);
        let fill = self.order(node).fill();
        let at = match fill {
            Fill::HighFirst => quote!(at),
            Fill::LowFirst => quote!(_rt::high_position(at, #width)),
        };
        let covered = quote!(#cursor.covered(#start #(.saturating_add(#skip_start))*..#end #(.saturating_sub(#skip_end))*, #at, #width));
        let computed = match &coverage.algorithm {
            Algorithm::Known(Check::Crc(parameters)) => {
                let crc = self.crc(parameters);
                quote!(#crc.over(#covered))
            }
            Algorithm::Known(Check::Checksum(sum)) => {
                let sum = checksum(*sum);
                quote!(#sum.over(#covered))
            }
            Algorithm::Code(index) => {
                let value = self.user_check(node, *index, &covered);
                quote!((#value) & _rt::mask(#width))
            }
            Algorithm::Custom(user_function) => {
                let user_function = parsed(user_function);
                quote!({ let (before, after) = #covered.slices().ok_or(_rt::Fault::bad_size(#place))?; #user_function(before, after) & _rt::mask(#width) })
            }
        };
        if self.is_reading() {
            let found = self.bits_at(node);
            return quote!(_rt::checked(#found, #computed, #place)?;);
        }
        let wire =
            Unsigned::new(quote!(value), Int::U64).into_wire_order(self.order(node), bits).cast(Int::U64);
        let patch = for_fill("patch", fill);
        quote!(let value = #computed; writer.#patch(at, #width, #wire);)
    }

    fn crc(&self, parameters: &CrcParameters) -> TokenStream {
        let CrcParameters { reflect_input, reflect_output, .. } = parameters;
        let ty = format_ident!("Crc{}", Int::unsigned(parameters.width).bits);
        let width = int(parameters.width);
        let [polynomial, initial, final_xor] =
            [parameters.polynomial, parameters.initial, parameters.final_xor].map(hex);
        let value = quote! {
            _rt::#ty::new(_rt::CrcParameters {
                width: #width, polynomial: #polynomial, initial: #initial,
                reflect_input: #reflect_input, reflect_output: #reflect_output, final_xor: #final_xor,
            })
        };
        self.emitter.table("CRC", &quote!(_rt::#ty), value, self.home)
    }
}

fn exact_line(calibrator: &Calibrator) -> Option<Line> {
    calibrator.as_line().and_then(|(slope, intercept)| Line::exact(slope, intercept))
}

fn checksum(checksum: Checksum) -> TokenStream {
    match checksum {
        Checksum::ByteSum { bits } => {
            let bits = int(bits);
            quote!((_rt::Checksum::ByteSum { bits: #bits }))
        }
        Checksum::WordSum { bytes } => {
            let bytes = int(bytes);
            quote!((_rt::Checksum::WordSum { bytes: #bytes }))
        }
        Checksum::Xor { bytes, seed } => {
            let bytes = int(bytes);
            let seed = hex(seed);
            quote!((_rt::Checksum::Xor { bytes: #bytes, seed: #seed }))
        }
        plain => {
            let name = variant(plain);
            quote!(_rt::Checksum::#name)
        }
    }
}
