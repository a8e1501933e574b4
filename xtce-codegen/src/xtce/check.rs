//! `ErrorDetectCorrect`.

use xtce_runtime::check::{Checksum, CrcParameters};

use super::{Item, Lowering, how_to_supply};
use crate::check::Check;
use crate::diagnostic::{Code, all_of};
use crate::model::literal::number;
use crate::model::{Algorithm, Coverage, Reading, Reference};
use crate::source::Element;

const HOW_TO_CHECK: &str = "say how it is computed, and where it is, with `check_field` or `append_check`";

impl<'x> Lowering<'x> {
    /// The check that a parameter of this encoding holds, where it names no other parameter.
    pub(super) fn own_check(
        &mut self,
        encoding: Item<'x>,
        integer_bits: Option<u32>,
    ) -> Option<Option<Coverage>> {
        let mut own = None;
        for element in encoding.element.items("ErrorDetectCorrect") {
            let holds_it = integer_bits.is_some_and(|bits| element.name != "Parity" || bits == 1);
            if !holds_it || own.is_some() || element.attribute("parameterRef").is_some() {
                self.unchecked(element, "on a type, it must describe the whole of an integer field");
                continue;
            }
            own = self.coverage(encoding.at(element), integer_bits)?;
        }
        Some(own)
    }

    /// The checks over a container, each with the parameter that holds it.
    pub(super) fn container_checks(&mut self, encoding: Item<'x>) -> Option<Vec<(Reference, Coverage)>> {
        let checks = all_of(encoding.element.items("ErrorDetectCorrect").map(|element| {
            let Some(holder) = element.attribute("parameterRef") else {
                self.unchecked(element, "nothing says which entry holds it");
                return Some(None);
            };
            let holder = self.parameter_reference(encoding, holder, Reading::Raw)?;
            Some(self.coverage(encoding.at(element), None)?.map(|coverage| (holder, coverage)))
        }))?;
        Some(checks.into_iter().flatten().collect())
    }

    fn unchecked(&mut self, element: &Element, reason: &str) {
        let message = format!("this `{}` is neither computed nor checked: {reason}", element.name);
        self.faults.warning(Code::Unchecked, element.span, message).help(HOW_TO_CHECK);
    }

    /// `Some(None)` after a warning that the check is not defined well enough.
    fn coverage(&mut self, item: Item<'x>, field_bits: Option<u32>) -> Option<Option<Coverage>> {
        let element = item.element;
        let checksum = |checksum| Algorithm::Known(Check::Checksum(checksum));
        let algorithm = match element.name.as_str() {
            "CRC" => Algorithm::Known(Check::Crc(self.crc(element)?)),
            "XOR" => checksum(Checksum::Xor { bytes: field_bits.unwrap_or(8).div_ceil(8), seed: 0 }),
            "Parity" => {
                let form = self.faults.required(element, "type")?;
                checksum(
                    self.faults
                        .word(form, &[("Even", Checksum::EvenParity), ("Odd", Checksum::OddParity)])?,
                )
            }
            "Checksum" => match (self.faults.required(element, "name")?.text(), item.child("InputAlgorithm"))
            {
                ("sum8", _) => checksum(Checksum::ByteSum { bits: 8 }),
                ("fletcher16", _) => checksum(Checksum::Fletcher16),
                ("adler32", _) => checksum(Checksum::Adler32),
                ("custom", Some(custom)) => {
                    let Some(function) = self.function(custom) else {
                        let message = format!(
                            "the custom checksum `{}` is neither computed nor checked",
                            custom.name()
                        );
                        self.faults
                            .warning(Code::Unchecked, element.span, message)
                            .help(how_to_supply(custom));
                        return Some(None);
                    };
                    Algorithm::Custom(function)
                }
                (name, _) => {
                    self.unchecked(element, &format!("XTCE does not say exactly how `{name}` is computed"));
                    return Some(None);
                }
            },
            _ => {
                return self.faults.unknown(
                    element,
                    "ErrorDetectCorrect",
                    &["CRC", "Checksum", "XOR", "Parity"],
                );
            }
        };
        if let Algorithm::Known(check) = &algorithm
            && let Some(flaw) = check.flaw()
        {
            return self.faults.fail(
                Code::BadCheck,
                element.span,
                format!("this check cannot be computed: {flaw}"),
            );
        }
        let skipped = self.faults.bits_or(element, "bitsFromReference", 0)?;
        let skip = self.faults.word_or_first(
            element,
            "reference",
            &[("start", (skipped, 0)), ("end", (0, skipped))],
        )?;
        Some(Some(Coverage { algorithm, skip }))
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
        let exponents = all_of(polynomial.all("Term").map(|term| {
            let is_present = self.faults.required_float(term, "coefficient")? != 0.0;
            Some(is_present.then_some(self.faults.required_bits(term, "exponent")? as u32))
        }))?;
        let exponents = exponents.into_iter().flatten();
        Some(exponents.fold((0, 0), |(width, terms), exponent| {
            (exponent.max(width), terms | 1u64.checked_shl(exponent).unwrap_or(0))
        }))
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
