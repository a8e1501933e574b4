//! The streams of a `StreamSet`.

use crate::diagnostic::{Code, Reported};
use crate::model::literal::number;
use crate::model::transport::{Coding, Frames, Framing, Pcm, Stream, StreamKind};
use crate::source::{Attribute, Element, Flag};
use crate::xtce::{Item, Lowering, Section, Table, parse_count};

const KINDS: [&str; 3] = ["FixedFrameStream", "VariableFrameStream", "CustomStream"];
/// Each with its variant of the runtime's `PcmCode`.
const CODES: [(&str, &str); 6] = [
    ("NRZL", "NrzL"),
    ("NRZM", "NrzM"),
    ("NRZS", "NrzS"),
    ("BiPhaseL", "BiPhaseL"),
    ("BiPhaseM", "BiPhaseM"),
    ("BiPhaseS", "BiPhaseS"),
];

impl<'x> Lowering<'x> {
    pub(super) fn add_streams(&mut self) {
        for item in self.unexcluded(Table::Stream) {
            let named = self.named(item);
            let what = format!("the stream `{}`", named.qualified);
            if let Some((pcm, kind)) = self.read_unless_faulty(&what, item.element, |this| this.stream(item))
            {
                let module = self.section(item.system, Section::Streams);
                self.model.transport.streams.push(Stream { named, module, pcm, kind });
            }
        }
    }

    fn stream(&mut self, item: Item<'x>) -> Option<(Pcm, StreamKind)> {
        let element = item.element;
        if !KINDS.contains(&element.name.as_str()) {
            return self.faults.unknown(element, "StreamSet", &KINDS);
        }
        let pcm = Pcm {
            code: self.faults.word_or_first(element, "pcmType", &CODES)?,
            is_inverted: self.faults.flag(element, "inverted", false)?,
            bits_per_second: self.faults.optional_float(element, "bitRateInBPS").ok()?,
        };
        if element.name != "CustomStream" {
            return Some((pcm, StreamKind::Framed(self.frames(item)?)));
        }
        let encoding = self.coding(item, "EncodingAlgorithm", "encodedStreamRef")?;
        let decoding = self.coding(item, "DecodingAlgorithm", "decodedStreamRef")?;
        Some((pcm, StreamKind::Custom { encoding, decoding }))
    }

    fn coding(&mut self, item: Item<'x>, algorithm: &str, result: &str) -> Option<Coding> {
        let stream = self.qualified_target(item, result, &[Table::Stream])?;
        let describe = |algorithm: &Element| {
            let name = algorithm.value("name").map(|name| format!("The algorithm {name}."));
            let text = algorithm.child("AlgorithmText").map(|text| text.text().replace('\n', "\n\n"));
            let parts: Vec<_> = [name, Some(algorithm.description()), text].into_iter().flatten().collect();
            parts.join("\n\n")
        };
        Some(Coding { stream, description: item.element.child(algorithm).map(describe).unwrap_or_default() })
    }

    fn frames(&mut self, item: Item<'x>) -> Option<Frames> {
        self.faults.only(item.element, &["ContainerRef", "ServiceRef", "StreamRef", "SyncStrategy"])?;
        let strategy = self.faults.required_child(item.element, "SyncStrategy")?;
        let max_bit_errors = self.count_or(strategy, "maxBitErrorsInSyncPattern", 0)?;
        let framing = match item.element.name.as_str() {
            "FixedFrameStream" => self.fixed_framing(item.element, strategy, max_bit_errors)?,
            _ => self.flag_framing(strategy, max_bit_errors)?,
        };
        let containers = [Table::Container, Table::CommandContainer];
        Some(Frames {
            framing,
            container: self.optional_target(item.child("ContainerRef"), "containerRef", &containers).ok()?,
            service: self.optional_target(item.child("ServiceRef"), "serviceRef", &[Table::Service]).ok()?,
            connected_stream: self
                .optional_target(item.child("StreamRef"), "streamRef", &[Table::Stream])
                .ok()?,
            verify_frames: self.count_or(strategy, "verifyToLockGoodFrames", 4)?,
            check_frames: self.count_or(strategy, "checkToLockGoodFrames", 1)?,
            invert_after_frames: self.auto_invert(strategy).ok()?,
        })
    }

    fn optional_target(
        &mut self,
        from: Option<Item<'x>>,
        attribute: &str,
        tables: &[Table],
    ) -> Result<Option<String>, Reported> {
        from.map(|from| self.qualified_target(from, attribute, tables).ok_or(Reported)).transpose()
    }

    fn count_or(&mut self, element: &Element, name: &str, default: u32) -> Option<u32> {
        let Some(value) = element.attribute(name) else { return Some(default) };
        self.faults.parse(value, "a count from 0", parse_count)
    }

    /// After how many bad frames the stream is inverted, if ever.
    fn auto_invert(&mut self, strategy: &Element) -> Result<Option<u32>, Reported> {
        let Some(invert) = strategy.child("AutoInvert") else { return Ok(None) };
        if let Some(algorithm) = invert.child("InvertAlgorithm") {
            invert.mark.set(Flag::LeftOut);
            let message = "the stream is inverted by a custom algorithm, so it is never inverted here";
            self.faults
                .warning(Code::Unchecked, algorithm.span, message)
                .help("invert the input yourself, or set `invert_after_frames` to complement every bit");
            return Ok(None);
        }
        self.count_or(invert, "badFramesToAutoInvert", 1024).map(Some).ok_or(Reported)
    }

    fn flag_framing(&mut self, strategy: &Element, max_bit_errors: u32) -> Option<Framing> {
        self.faults.only(strategy, &["AutoInvert", "Flag"])?;
        let flag = self.faults.required_child(strategy, "Flag")?;
        let run_bits = self.count_or(flag, "flagSizeInBits", 6)?;
        if run_bits < 2 {
            let message = "a flag must have at least 2 bits, or no frame could hold one of them";
            return self.faults.fail(Code::BadSize, flag.span, message);
        }
        if max_bit_errors > 0 {
            let message =
                "a flag with a wrong bit looks like data, so `maxBitErrorsInSyncPattern` is ignored";
            self.faults.warning(Code::Slip, strategy.span, message);
        }
        let is_ones = self.faults.word_or_first(flag, "flagBitType", &[("ones", true), ("zeros", false)])?;
        Some(Framing::Flag { run_bits, is_ones })
    }

    fn fixed_framing(
        &mut self,
        stream: &Element,
        strategy: &Element,
        max_bit_errors: u32,
    ) -> Option<Framing> {
        self.faults.only(strategy, &["AutoInvert", "SyncPattern"])?;
        let marker = self.faults.required_child(strategy, "SyncPattern")?;
        // XTCE 1.0 has both spellings.
        let locations = ["bitLocationFromStartOfContainer", "bitLocation"];
        let frame_bits = self.faults.required_bits(stream, "frameLengthInBits")?;
        let slip_bits = self.faults.bits_or(stream, "syncApertureInBits", 0)?;
        let location = locations.iter().find_map(|name| marker.attribute(name));
        let pattern_offset = location.map_or(Some(0), |location| self.faults.integer(location))?;
        let pattern = self.faults.required(marker, "pattern")?;
        let pattern = self.low_bits(pattern, marker, "patternLengthInBits")?;
        let mask = match marker.attribute("mask") {
            Some(mask) => Some(self.mask(mask, marker, pattern.len())?),
            None => None,
        };
        let compared = mask.as_ref().map_or(pattern.len(), |mask| mask.iter().filter(|&&bit| bit).count());
        let frame = i128::from(frame_bits);
        let len = pattern.len();
        let flaw = if pattern_offset.max(0) > frame - len as i128 || pattern_offset <= -frame {
            format!("a pattern of {len} bits at bit {pattern_offset} is not inside a frame of {frame}")
        } else if slip_bits >= frame_bits {
            format!("a slip of {slip_bits} bits is not less than the frame's {frame}")
        } else if compared as u64 <= max_bit_errors.into() {
            format!(
                "{max_bit_errors} of the pattern's {compared} compared bits may be wrong, so any bits match"
            )
        } else {
            return Some(Framing::Fixed {
                frame_bits,
                pattern,
                mask,
                pattern_offset,
                slip_bits,
                max_bit_errors,
            });
        };
        self.faults.fail(Code::BadSize, marker.span, flaw)
    }

    /// A mask as long as the pattern, with their right ends together.
    fn mask(&mut self, digits: &Attribute, marker: &Element, len: usize) -> Option<Vec<bool>> {
        let mask = self.low_bits(digits, marker, "maskLengthInBits")?;
        if mask.len() < len {
            let message = format!(
                "the mask covers the last {} of the pattern's {len} bits; the rest are compared",
                mask.len()
            );
            self.faults.warning(Code::Slip, digits.span, message);
        }
        let uncovered = std::iter::repeat_n(true, len.saturating_sub(mask.len()));
        Some(uncovered.chain(mask[mask.len().saturating_sub(len)..].iter().copied()).collect())
    }

    /// Hexadecimal digits, cut from the left to the length that an attribute gives.
    fn low_bits(&mut self, digits: &Attribute, marker: &Element, length: &str) -> Option<Vec<bool>> {
        let bytes = self.faults.parse(digits, "hexadecimal digits", number::hex)?;
        let all = bytes.len() * 8;
        let wanted = self.faults.bits_or(marker, length, all as u64)?;
        let Some(cut) = all.checked_sub(wanted as usize) else {
            let message = format!("`{length}` is {wanted}, but `{}` has only {all} bits", digits.name);
            return self.faults.fail(Code::BadSize, digits.span, message);
        };
        Some((cut..all).map(|at| bytes[at / 8] & (0x80 >> (at % 8)) != 0).collect())
    }
}
