//! The CRCs and checksums of an `ErrorDetectCorrect`.

use xtce_runtime::check::{Checksum, CrcParameters};

use super::{Item, Lowering, how_to_supply};
use crate::check::Check;
use crate::diagnostic::{Code, Reported, all_of};
use crate::model::literal::number;
use crate::model::{Algorithm, Coverage, Reading, Reference};
use crate::source::{Element, Flag};

const HOW_TO_CHECK: &str = "say how it is computed, and where it is, with `check_field` or `append_check`";

impl<'x> Lowering<'x> {
    /// The check that a parameter of this encoding holds, where it names no other parameter.
    pub(super) fn own_check(
        &mut self,
        encoding: Item<'x>,
        integer_bits: Option<u32>,
    ) -> Result<Option<Coverage>, Reported> {
        let mut own = None;
        for element in encoding.element.items("ErrorDetectCorrect") {
            let holds_it = integer_bits.is_some_and(|bits| element.name != "Parity" || bits == 1);
            if !holds_it || own.is_some() || element.attribute("parameterRef").is_some() {
                self.unchecked(element, "on a type, it must describe the whole of an integer field");
                continue;
            }
            own = self.coverage(encoding.at(element), integer_bits)?;
        }
        Ok(own)
    }

    /// The checks over a container, each with the parameter that holds it.
    pub(super) fn container_checks(&mut self, encoding: Item<'x>) -> Option<Vec<(Reference, Coverage)>> {
        let elements = encoding.element.items("ErrorDetectCorrect");
        let checks = all_of(elements.map(|element| self.container_check(encoding.at(element)).ok()))?;
        Some(checks.into_iter().flatten().collect())
    }

    /// `None` after a warning that it is not checked.
    fn container_check(&mut self, item: Item<'x>) -> Result<Option<(Reference, Coverage)>, Reported> {
        let Some(holder) = item.element.attribute("parameterRef") else {
            self.unchecked(item.element, "nothing says which entry holds it");
            return Ok(None);
        };
        let holder = self.parameter_reference(item, holder, Reading::Raw).ok_or(Reported)?;
        Ok(self.coverage(item, None)?.map(|coverage| (holder, coverage)))
    }

    fn unchecked(&mut self, element: &Element, reason: &str) {
        element.mark.set(Flag::LeftOut);
        let message = format!("this `{}` is neither computed nor checked: {reason}", element.name);
        self.faults.warning(Code::Unchecked, element.span, message).help(HOW_TO_CHECK);
    }

    /// `None` after a warning that the check is not defined well enough.
    fn coverage(&mut self, item: Item<'x>, field_bits: Option<u32>) -> Result<Option<Coverage>, Reported> {
        let element = item.element;
        let algorithm = if element.name == "Checksum" {
            let Some(algorithm) = self.named_checksum(item)? else { return Ok(None) };
            algorithm
        } else {
            Algorithm::Known(self.defined_check(element, field_bits).ok_or(Reported)?)
        };
        if let Algorithm::Known(check) = &algorithm
            && let Some(flaw) = check.flaw()
        {
            self.faults.error(Code::BadCheck, element.span, format!("this check cannot be computed: {flaw}"));
            return Err(Reported);
        }
        let skip = self.skipped_bits(element).ok_or(Reported)?;
        Ok(Some(Coverage { algorithm, skip }))
    }

    /// A check that its element defines fully.
    fn defined_check(&mut self, element: &Element, field_bits: Option<u32>) -> Option<Check> {
        match element.name.as_str() {
            "CRC" => self.crc(element).map(Check::Crc),
            "XOR" => {
                let bytes = field_bits.unwrap_or(8).div_ceil(8);
                Some(Check::Checksum(Checksum::Xor { bytes, seed: 0 }))
            }
            "Parity" => {
                let form = self.faults.required(element, "type")?;
                let forms = [("Even", Checksum::EvenParity), ("Odd", Checksum::OddParity)];
                self.faults.word(form, &forms).map(Check::Checksum)
            }
            _ => self.faults.unknown(element, "ErrorDetectCorrect", &["CRC", "Checksum", "XOR", "Parity"]),
        }
    }

    /// `None` after a warning that its name does not say how to compute it.
    fn named_checksum(&mut self, item: Item<'x>) -> Result<Option<Algorithm>, Reported> {
        let element = item.element;
        let name = self.faults.required(element, "name").ok_or(Reported)?.text();
        if name == "custom"
            && let Some(custom) = item.child("InputAlgorithm")
        {
            let function = self.user_function(custom);
            if function.is_none() {
                element.mark.set(Flag::LeftOut);
                let message =
                    format!("the custom checksum `{}` is neither computed nor checked", custom.name());
                self.faults
                    .warning(Code::Unchecked, element.span, message)
                    .help(how_to_supply(custom.name()));
            }
            return Ok(function.map(Algorithm::Custom));
        }
        let checksum = match name {
            "sum8" => Checksum::ByteSum { bits: 8 },
            "fletcher16" => Checksum::Fletcher16,
            "adler32" => Checksum::Adler32,
            _ => {
                self.unchecked(element, &format!("XTCE does not say exactly how `{name}` is computed"));
                return Ok(None);
            }
        };
        Ok(Some(Algorithm::Known(Check::Checksum(checksum))))
    }

    /// The bits that a check leaves out at the start and at the end.
    fn skipped_bits(&mut self, element: &Element) -> Option<(u64, u64)> {
        let bits = self.faults.bits_or(element, "bitsFromReference", 0)?;
        self.faults.word_or_first(element, "reference", &[("start", (bits, 0)), ("end", (0, bits))])
    }

    fn crc(&mut self, element: &Element) -> Option<CrcParameters> {
        self.faults.only(element, &["Polynomial", "InitRemainder", "FinalXOR"])?;
        let polynomial = self.faults.required_child(element, "Polynomial")?;
        let (width, polynomial) = if polynomial.children.is_empty() {
            (self.faults.required_bits(element, "width")? as u32, self.hex_word(Some(polynomial))?)
        } else {
            self.crc_terms(polynomial)?
        };
        let directions = [("mostSignificantBitFirst", false), ("leastSignificantBitFirst", true)];
        let backwards = self.faults.word_or_first(element, "direction", &directions)?;
        // Some databases write the polynomial's highest term too.
        let highest_term = 1u64.checked_shl(width).unwrap_or(0);
        Some(CrcParameters {
            width,
            polynomial: polynomial & !highest_term,
            initial: self.hex_word(element.child("InitRemainder"))?,
            reflect_input: self.faults.flag(element, "reflectData", backwards)?,
            reflect_output: self.faults.flag(element, "reflectRemainder", backwards)?,
            final_xor: self.hex_word(element.child("FinalXOR"))?,
        })
    }

    /// The width and the polynomial, from the terms of XTCE 1.1.
    fn crc_terms(&mut self, polynomial: &Element) -> Option<(u32, u64)> {
        let terms = all_of(polynomial.all("Term").map(|term| {
            let coefficient = self.faults.required_float(term, "coefficient")?;
            let exponent = self.faults.required_bits(term, "exponent")? as u32;
            Some((coefficient, exponent))
        }))?;
        let mut width = 0;
        let mut word = 0;
        for (coefficient, exponent) in terms {
            if coefficient != 0.0 {
                width = exponent.max(width);
                word |= 1u64.checked_shl(exponent).unwrap_or(0);
            }
        }
        Some((width, word))
    }

    fn hex_word(&mut self, element: Option<&Element>) -> Option<u64> {
        let parse = |text: &str| {
            number::hex(text)?
                .into_iter()
                .try_fold(0u64, |word, byte| Some(word.checked_mul(256)? | u64::from(byte)))
        };
        element.map_or(Some(0), |element| {
            self.faults.parse(&element.content(), "up to 16 hexadecimal digits", parse)
        })
    }
}
