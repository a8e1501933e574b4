//! What a time counts from, and how long its ticks are.

use xtce_runtime::__private::unix_time;

use crate::diagnostic::Code;
use crate::model::literal::time::{tai_seconds, unit_seconds};
use crate::model::{Calibration, Counted, Epoch, Exact, Reading, Reference, Scalar, Seconds, Time};

use crate::source::Element;
use crate::xtce::index::Table;
use crate::xtce::lineage::Lineage;
use crate::xtce::{Item, Lowering};

pub(in crate::xtce) const NAMED_EPOCHS: [(&str, Epoch); 4] =
    [("TAI", Epoch::Tai), ("J2000", Epoch::J2000), ("UNIX", Epoch::Unix), ("GPS", Epoch::Gps)];

impl<'x> Lowering<'x> {
    pub(super) fn epoch(&mut self, reference: &Element) -> Option<Epoch> {
        if let Some(parameter) = reference.child("OffsetFrom") {
            return Some(Epoch::Parameter(parameter.value("parameterRef")?.to_owned()));
        }
        let element = reference.child("Epoch")?;
        let text = element.text();
        if let Some((_, named)) = NAMED_EPOCHS.into_iter().find(|(name, _)| *name == text) {
            return Some(named);
        }
        if unix_time(text).is_none() {
            let message = format!("the epoch `{text}` is no date or known name, so its times have no date");
            self.faults
                .warning(Code::BadEpoch, element.span, message)
                .help("write TAI, J2000, UNIX, GPS, or a date such as `2000-01-01T00:00:00Z`")
                .suggest(text, NAMED_EPOCHS.map(|(name, _)| name));
        } else if self.is_yamcs() && !is_read_by_yamcs(text) {
            self.faults
                .warning(
                    Code::BadEpoch,
                    element.span,
                    format!("Yamcs gives no value to a time whose epoch is `{text}`"),
                )
                .help(
                    "write a date and time in UTC, such as `2000-01-01T00:00:00Z`, or `UNIX` for Unix time",
                );
        }
        Some(Epoch::Date(text.to_owned()))
    }

    /// `None` unless its unit has a fixed length. `unscaled` is its calibration before `scale` and `offset`.
    pub(super) fn time(
        &mut self,
        lineage: &Lineage<'x>,
        scalar: &Scalar,
        unscaled: &Calibration,
    ) -> Option<Time> {
        let unit = unit_seconds(if scalar.unit.is_empty() { "seconds" } else { &scalar.unit })?;
        let (epoch, start) = match self.atomic_start(scalar) {
            Some(start) => (Some(Epoch::Tai), start),
            None => (scalar.epoch.clone(), Exact::integer(0)),
        };

        let of_raw = line_in_unit(lineage, unscaled).and_then(|(slope, intercept)| {
            Seconds { step: slope * unit.clone(), offset: intercept * unit.clone() + start.clone() }
                .ticks(scalar)
        });
        let (counts, ticks) = match of_raw {
            Some(ticks) if scalar.wire.range().is_some() => (Counted::RawInteger, ticks),
            Some(ticks) => (Counted::RawFloat, ticks),
            None => (Counted::Calibrated, Seconds { step: unit, offset: start }.ticks(scalar)?),
        };
        let offset_from =
            lineage.child(&["ReferenceTime"]).and_then(|reference| reference.child("OffsetFrom"));
        Some(Time { counts, ticks, epoch, base: offset_from.and_then(|item| self.time_base(item)) })
    }

    /// Yamcs counts leap seconds from a date too. This gives such an epoch as seconds of TAI.
    fn atomic_start(&self, scalar: &Scalar) -> Option<Exact> {
        let Some(Epoch::Date(date)) = &scalar.epoch else { return None };
        if !self.is_yamcs() || !is_read_by_yamcs(date) {
            return None;
        }
        // A date that is none has had its warning.
        unix_time(date)?;
        tai_seconds(date)
    }

    /// No layout depends on it, so nothing here is an error, and the parameter's type is left unread.
    fn time_base(&mut self, item: Item<'x>) -> Option<Reference> {
        let element = item.element;
        let path = element.attribute("parameterRef")?;
        let is_latest = element.value("instance").is_none_or(|instance| instance.trim() == "0");
        let is_calibrated =
            element.value("useCalibratedValue").is_none_or(|flag| matches!(flag.trim(), "true" | "1"));
        let text = path.text();
        let mut reference = Reference::by_name(text, Reading::Calibrated, path.span);
        match self.index.find(item.system, Table::Parameter, text) {
            Some(found) => {
                let [parameter] = found.items[..] else { return None };
                reference.parameter = Some((self.parameter_id(parameter), found.members));
            }
            // An argument or a member is found later, by its name.
            None if self.index.may_be_local(text) => {}
            None => {
                let message = format!("this time is an offset from `{text}`, but there is no such parameter");
                self.faults.warning(Code::BadEpoch, path.span, message);
                return None;
            }
        }
        (is_latest && is_calibrated).then_some(reference)
    }
}

/// It takes a date only with a time, and in UTC.
fn is_read_by_yamcs(date: &str) -> bool {
    date.split_once('T').is_some_and(|(_, time)| !time.contains(['+', '-']))
}

/// The slope and the intercept from the raw value to the time's unit, if one line gives that.
fn line_in_unit(lineage: &Lineage<'_>, unscaled: &Calibration) -> Option<(Exact, Exact)> {
    if !unscaled.contexts.is_empty() {
        return None;
    }
    let (slope, intercept) = match &unscaled.default {
        Some(calibrator) => calibrator.exact_line().map(|line| (line.slope, line.intercept))?,
        None => (Exact::integer(1), Exact::integer(0)),
    };
    let stated = |name: &str, default: i32| {
        let text = lineage.time_encoding().and_then(|encoding| encoding.stating(name).value(name));
        text.map_or(Some(Exact::integer(default)), Exact::parse)
    };
    let scale = stated("scale", 1)?;
    Some((slope * scale.clone(), intercept * scale + stated("offset", 0)?))
}
