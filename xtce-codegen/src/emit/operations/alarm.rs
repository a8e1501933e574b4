//! The table entry of a point, with its alarms and its format.

use std::ops::Bound;

use proc_macro2::TokenStream;
use quote::quote;

use super::condition::{condition, condition_or_left_out};
use super::{Writer, list, some_field};
use crate::emit::tokens::{count, float, hex, int, variant};
use crate::layout::operations::{Alarm, Point, Sort, Validity};
use crate::layout::{NodeId, Test};
use crate::model::operations::{Band, Change, Format, Level, Pattern};
use crate::model::{Interval, Number};

impl Writer<'_> {
    pub(super) fn point(self, node: NodeId) -> TokenStream {
        let point = &self.operations.points[node];
        let Point { qualified, name, .. } = point;
        // An arrival has no leaf.
        let unit = self.operations.plan.leaf(node).map(|leaf| &leaf.scalar.unit);
        let unit = some_field("unit", unit.filter(|unit| !unit.is_empty()));
        let sort = match point.sort {
            Sort::Argument => quote!(is_argument: true,),
            Sort::Element => quote!(is_element: true,),
            Sort::Current | Sort::Previous | Sort::Arrival => quote!(),
        };
        let alarms = point.state.map(|state| self.alarm_fields(point, state));
        let validity = match &point.validity {
            Validity::Always => None,
            Validity::When(test) => Some(condition(test)),
            Validity::LeftOut => Some(condition_or_left_out(None)),
        };
        let validity = some_field("validity", validity.map(|own| self.table("Condition", own, None)));
        let format =
            some_field("format", point.format.as_ref().map(|own| self.table("Format", format(own), None)));
        let triggers = list("triggers", point.triggers.iter().copied().map(count).collect());
        let stamp = some_field("stamp", point.stamp.map(count));
        quote! {
            _rt::ops::Point {
                qualified_name: #qualified, name: #name, #unit #sort #validity #format #alarms #triggers #stamp
                .._rt::ops::Point::PLAIN
            }
        }
    }

    fn alarm_fields(self, point: &Point, state: usize) -> TokenStream {
        let alarms = point.alarms.iter().map(|alarm| self.alarm(alarm.as_ref()));
        let alarms = self.emitter.table("ALARMS", &quote!(&[_rt::ops::Alarm]), quote!(&[#(#alarms),*]), None);
        let state = count(state);
        let first = count(point.history.start);
        let len = count(point.history.len());
        quote!(alarms: #alarms, state: Some(#state), history: (#first, #len),)
    }

    fn alarm(self, alarm: Option<&Alarm>) -> TokenStream {
        let Some(alarm) = alarm else {
            return quote!(_rt::ops::Alarm {
                context: _rt::ops::Condition::LeftOut,
                .._rt::ops::Alarm::NONE
            });
        };
        let stated = &alarm.stated;
        let context = (alarm.context != Test::Const(true)).then(|| {
            let context = condition(&alarm.context);
            quote!(context: #context,)
        });
        let bands = list("bands", alarm.bands.iter().map(band).collect());
        let patterns = stated.patterns.iter().map(|(own, level)| with_level(pattern(own), *level));
        let patterns = list("patterns", patterns.collect());
        let conditions = alarm
            .conditions
            .iter()
            .map(|(test, level)| with_level(condition_or_left_out(test.as_ref()), *level));
        let conditions = list("conditions", conditions.collect());
        let labels = alarm.labels.as_ref().map(|labels| {
            let labels = labels.iter().map(|(label, level)| with_level(quote!(#label), *level));
            quote!(labels: Some(&[#(#labels),*]),)
        });
        let change =
            some_field("change", stated.change.as_ref().map(|own| self.table("Change", change(own), None)));
        let otherwise = level(stated.otherwise);
        let violations = int(stated.violations);
        let conformances = int(stated.conformances);
        quote! {
            _rt::ops::Alarm {
                #context #bands #patterns #conditions #labels #change
                otherwise: #otherwise, violations: #violations, conformances: #conformances,
                .._rt::ops::Alarm::NONE
            }
        }
    }
}

fn level(level: Level) -> TokenStream {
    let level = variant(level);
    quote!(_rt::ops::Level::#level)
}

fn with_level(rule: TokenStream, raises_to: Level) -> TokenStream {
    let level = level(raises_to);
    quote!((#rule, #level))
}

fn range(Interval { low, high }: Interval) -> TokenStream {
    let [low, high] = [low, high].map(|end: Bound<Number>| match end.map(|end| float(end.to_f64())) {
        Bound::Included(end) => quote!(_rt::ops::Included(#end)),
        Bound::Excluded(end) => quote!(_rt::ops::Excluded(#end)),
        Bound::Unbounded => quote!(_rt::ops::Unbounded),
    });
    quote!((#low, #high))
}

fn band(band: &Band) -> TokenStream {
    let Band { is_inside, is_raw, .. } = band;
    let level = level(band.level);
    let range = range(band.range);
    quote!(_rt::ops::Band { level: #level, is_inside: #is_inside, is_raw: #is_raw, range: #range })
}

fn change(change: &Change) -> TokenStream {
    let Change { is_per_second, is_percentage, .. } = change;
    let bands = change.bands.iter().map(band);
    let samples = count(change.samples);
    let duration = int(change.duration);
    quote! {
        _rt::ops::Change {
            bands: &[#(#bands),*], is_per_second: #is_per_second, is_percentage: #is_percentage, samples: #samples, span: #duration,
        }
    }
}

fn pattern(pattern: &Pattern) -> TokenStream {
    let positions = pattern.positions.iter().map(|(ranges, follow)| {
        let (firsts, lasts): (Vec<_>, Vec<_>) =
            ranges.iter().map(|&(first, last)| (int(first), int(last))).unzip();
        let follow = hex(*follow);
        quote!((&[#((#firsts, #lasts)),*], #follow))
    });
    let first = hex(pattern.first);
    quote!(_rt::ops::Pattern { first: #first, positions: &[#(#positions),*] })
}

fn format(format: &Format) -> TokenStream {
    let Format { is_grouped, positive, negative, .. } = format;
    let (ranges, labels): (Vec<_>, Vec<_>) =
        format.labels.iter().map(|(own, label)| (range(*own), label)).unzip();
    let radix = int(format.radix);
    let step = int(format.exponent_step);
    let integer = format.integer_digits.map(int);
    let fraction = format.fraction_digits.map(int);
    quote! {
        _rt::ops::Format {
            labels: &[#((#ranges, #labels)),*], radix: #radix, exponent_step: #step,
            integer_digits: (#(#integer),*), fraction_digits: (#(#fraction),*), is_grouped: #is_grouped,
            positive: (#(#positive),*), negative: (#(#negative),*),
        }
    }
}
