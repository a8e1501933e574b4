//! Yamcs's own decoders and encoders. Each gives both directions, since flight packs what the ground reads.

use std::collections::HashMap;

use xtce_runtime::time::Cuc;

use super::call::{Call, Class};
use crate::diagnostic::Code;
use crate::model::literal::number;
use crate::model::{Calibrator, Coder, Custom, CustomValue, Meaning, Scalar, Size, Wire};
use crate::xtce::Lowering;
use crate::xtce::encoding::transforms;
use crate::xtce::lineage::Lineage;
use crate::xtce::types::{NAMED_EPOCHS, TypeSet};

/// The P-field that is packed where a decoder takes any: four bytes of seconds, and three of fraction.
const FINEST_PREAMBLE: u8 = 0x2f;
/// The same with two bytes of fraction, which is the most that Yamcs reads without time correlation.
const UNCORRELATED_PREAMBLE: u8 = 0x2e;
/// In a P-field, says that a second byte follows.
const EXTENDED: u8 = 0x80;

/// What a type takes from its decoder.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::xtce) enum Holds {
    Bytes,
    Truth,
    Time,
    Number,
}

/// How a CUC time is sent.
struct TimeCode {
    code: Cuc,
    /// Empty if the P-field is not in the packet.
    preamble: Vec<u8>,
}

impl<'x> Lowering<'x> {
    /// The algorithm of a binary encoding, if it is one of Yamcs's that suits the type.
    /// Yamcs decodes a parameter and encodes an argument, so the other algorithm counts only if it is alone.
    pub(in crate::xtce) fn built_in(
        &self,
        encoding: &Lineage<'x>,
        set: TypeSet,
        holds: Holds,
    ) -> Option<Call<'x>> {
        let [decoder, encoder] = transforms(encoding);
        let used = if set == TypeSet::Argument { encoder.or(decoder) } else { decoder.or(encoder) };
        let call = Call::of(used?.element)?;
        let gives = match call.class {
            Class::LeadingSize | Class::Remaining | Class::Reverse | Class::HexString => Holds::Bytes,
            Class::BitMask => Holds::Truth,
            Class::TimeDecoder | Class::TimeEncoder => Holds::Time,
        };
        (self.is_yamcs() && gives == holds).then_some(call)
    }

    /// `stated` is the size that the encoding itself gives.
    pub(in crate::xtce) fn built_in_scalar(
        &mut self,
        call: Call<'x>,
        set: TypeSet,
        stated: Option<u64>,
    ) -> Option<Scalar> {
        let is_same_either_way = matches!(call.class, Class::Remaining | Class::HexString);
        if call.name.ends_with("Encoder") != (set == TypeSet::Argument) && !is_same_either_way {
            let lacked = if set == TypeSet::Argument { "encoder" } else { "decoder" };
            let message =
                format!("`{}` is applied both ways, but Yamcs needs the {lacked} of this type", call.name);
            self.faults
                .warning(Code::Dialect, call.span, message)
                .help(format!("give the type the matching {lacked}"));
        }
        let wire = match call.class {
            Class::LeadingSize => {
                let bits = self.number_argument(call, 1..=32, "the bits of a size tag, from 1 to 32")?;
                coded(None, CustomValue::Bytes, Coder::Tagged(bits as u32))
            }
            Class::Remaining => coded(None, CustomValue::Bytes, Coder::Rest),
            Class::HexString | Class::Reverse => {
                let size = Size::Fixed(self.whole_bytes(call, stated)?);
                let bytes = Scalar::new(Wire::Binary { size, reversed: false }, Meaning::Plain);
                return Some(Scalar { reverses_bytes: call.class == Class::Reverse, ..bytes });
            }
            Class::BitMask => {
                let bits = self.whole_bytes(call, stated)?;
                if bits > 64 {
                    return self.faults.fail(Code::BadSize, call.span, "a bit mask has at most 64 bits");
                }
                let mask =
                    self.number_argument(call, 1..=(1 << bits) - 1, "a mask of some of the field's bits")?;
                coded(Some(bits), CustomValue::Integer, Coder::Mask(mask as u64))
            }
            Class::TimeDecoder | Class::TimeEncoder => return self.time_scalar(call),
        };
        Some(Scalar::new(wire, Meaning::Plain))
    }

    fn number_argument(
        &mut self,
        call: Call<'x>,
        range: std::ops::RangeInclusive<i128>,
        what: &str,
    ) -> Option<i128> {
        number::integer(call.argument).filter(|number| range.contains(number)).or_else(|| {
            let message = format!("`{}` takes {what}, not `{}`", call.name, call.argument);
            self.faults.fail(Code::BadValue, call.span, message)
        })
    }

    fn whole_bytes(&mut self, call: Call<'x>, stated: Option<u64>) -> Option<u64> {
        stated.filter(|bits| bits % 8 == 0).or_else(|| {
            let message = format!("`{}` needs a `SizeInBits` that is a fixed number of bytes", call.name);
            self.faults.fail(Code::BadSize, call.span, message)
        })
    }

    /// The raw value counts the code's smallest fractions of a second.
    fn time_scalar(&mut self, call: Call<'x>) -> Option<Scalar> {
        let settings = self.time_settings(call)?;
        let TimeCode { code, preamble } = self.time_code(call, &settings)?;
        if code.size() + usize::from(!preamble.is_empty()) > 8 {
            let message = format!("a time of {} bytes is more than its field can hold", code.size());
            return self.faults.fail(Code::Unsupported, call.span, message);
        }
        let wire = if preamble.is_empty() {
            Wire::unsigned(code.size() as u32 * 8)
        } else {
            coded(None, CustomValue::Integer, Coder::Cuc { preamble, code })
        };
        let mut scalar = Scalar::new(wire, Meaning::Plain);
        let tick = 256f64.powi(-i32::from(code.fine_bytes()));
        scalar.calibration.default = Some(Calibrator::linear(tick, 0.0));
        if !settings.contains_key("tcoService") {
            let stated = NAMED_EPOCHS.into_iter().find(|(name, _)| settings.get("epoch") == Some(name));
            scalar.epoch = stated.map(|(_, epoch)| epoch);
            self.warn_of_uncorrelated_time(call, code, &scalar);
        }
        Some(scalar)
    }

    fn time_settings(&mut self, call: Call<'x>) -> Option<HashMap<&'x str, &'x str>> {
        let Some(settings) = call.settings() else {
            let message =
                format!("`{}` takes a map such as `{{type: CUC}}`, not `{}`", call.name, call.argument);
            return self.faults.fail(Code::BadValue, call.span, message);
        };
        let own: &[&str] = match call.class {
            Class::TimeEncoder => &["pfield", "pfieldCont", "implicitPfield"],
            _ => &["implicitPField", "implicitPFieldCont"],
        };
        let known = [own, &["type", "epoch", "tcoService"]].concat();
        for &(key, value) in &settings {
            if !known.contains(&key) {
                let message =
                    format!("`{}` has no setting `{key}`; it is ignored, as it is by Yamcs", call.name);
                self.faults.warning(Code::Slip, call.span, message).suggest(key, known.iter().copied());
            } else if key == "type" && !value.eq_ignore_ascii_case("CUC") {
                let message = format!("`{}` has only the type `CUC`, not `{value}`", call.name);
                return self.faults.fail(Code::BadValue, call.span, message);
            }
        }
        Some(settings.into_iter().collect())
    }

    fn time_code(&mut self, call: Call<'x>, settings: &HashMap<&str, &str>) -> Option<TimeCode> {
        let (keys, is_sent) = match (call.class, settings.get("implicitPField")) {
            (Class::TimeEncoder, _) => {
                let is_implicit =
                    settings.get("implicitPfield").map_or(Some(true), |flag| number::boolean(flag));
                let Some(is_implicit) = is_implicit else {
                    return self.faults.fail(
                        Code::BadValue,
                        call.span,
                        "`implicitPfield` must be `true` or `false`",
                    );
                };
                (["pfield", "pfieldCont"], !is_implicit)
            }
            (_, None | Some(&"-1")) => {
                let first =
                    if settings.contains_key("tcoService") { FINEST_PREAMBLE } else { UNCORRELATED_PREAMBLE };
                return Some(TimeCode { code: code_of(&[first])?, preamble: vec![first] });
            }
            _ => (["implicitPField", "implicitPFieldCont"], false),
        };
        let mut preamble = vec![self.preamble_byte(call, settings, keys[0])?];
        if preamble[0] & EXTENDED != 0 {
            preamble.push(self.preamble_byte(call, settings, keys[1])?);
            let message = "Yamcs 5.12 does not count the bytes that the second byte of this P-field adds";
            self.faults.warning(Code::Dialect, call.span, message).help("use a P-field of one byte");
        }
        // A P-field that is never sent only gives the sizes.
        let described =
            if is_sent { preamble.clone() } else { [&[preamble[0] & 0x8f | 0x10], &preamble[1..]].concat() };
        let Some(code) = code_of(&described) else {
            return self.faults.fail(
                Code::BadValue,
                call.span,
                format!("`{}` is not the P-field of a CUC time", keys[0]),
            );
        };
        Some(TimeCode { code, preamble: if is_sent { preamble } else { Vec::new() } })
    }

    fn preamble_byte(&mut self, call: Call<'x>, settings: &HashMap<&str, &str>, key: &str) -> Option<u8> {
        settings.get(key).and_then(|text| u8::try_from(number::integer(text)?).ok()).or_else(|| {
            self.faults.fail(
                Code::BadValue,
                call.span,
                format!("`{}` needs `{key}`, which is one byte", call.name),
            )
        })
    }

    fn warn_of_uncorrelated_time(&mut self, call: Call<'x>, code: Cuc, scalar: &Scalar) {
        if scalar.epoch.is_some() {
            let message = "Yamcs 5.12 ignores this `epoch`, and counts from 1970-01-01T00:00:00 TAI";
            self.faults.warning(Code::Dialect, call.span, message).help("give the algorithm a `tcoService`");
        }
        if call.class == Class::TimeDecoder && code.fine_bytes() > 2 {
            let message =
                "Yamcs 5.12 reads only two bytes of this time's fraction, and so misplaces what follows";
            self.faults.warning(Code::Dialect, call.span, message).help("give the algorithm a `tcoService`");
        }
    }
}

fn coded(bits: Option<u64>, value: CustomValue, coder: Coder) -> Wire {
    Wire::Custom(Custom { bits, value, decode: Some(coder.clone()), encode: Some(coder) })
}

fn code_of(preamble: &[u8]) -> Option<Cuc> {
    Cuc::unpack_preamble(preamble).ok().map(|(code, _)| code)
}
