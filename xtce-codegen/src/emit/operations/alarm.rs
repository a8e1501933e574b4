//! The table entry of a point, with its alarms and its format.

use std::ops::Bound;

use proc_macro2::TokenStream;
use quote::quote;

use super::condition::{condition, condition_or_left_out};
use super::{Writer, list};
use crate::emit::tokens::{count, float, hex, int, variant};
use crate::layout::operations::{Alarm, Sort};
use crate::layout::{NodeId, Test};
use crate::model::operations::{Band, Change, Format, Level, Pattern};
use crate::model::{Interval, Number};

impl Writer<'_> {
    pub(super) fn point(self, node: NodeId) -> TokenStream {
        let point = &self.operations.points[node];
        let (qualified, name) = (&point.qualified, &point.name);
        let unit =
            self.operations.plan.leaf(node).map(|leaf| &leaf.scalar.unit).filter(|unit| !unit.is_empty());
        let unit = unit.into_iter();
        let sort = match point.sort {
            Sort::Argument => quote!(is_argument: true,),
            Sort::Element => quote!(is_element: true,),
            _ => quote!(),
        };
        let validity = point
            .validity
            .iter()
            .map(|test| self.table("Condition", condition_or_left_out(test.as_ref()), None));
        let format = point.format.iter().map(|own| self.table("Format", format(own), None));
        let alarms = point.state.map(|state| {
            let alarms = point.alarms.iter().map(|alarm| self.alarm(alarm.as_ref()));
            let alarms =
                self.emitter.table("ALARMS", &quote!(&[_rt::ops::Alarm]), quote!(&[#(#alarms),*]), None);
            let [state, first, len] = [state, point.history.0, point.history.1].map(count);
            quote!(alarms: #alarms, state: Some(#state), history: (#first, #len),)
        });
        let triggers = list("triggers", point.triggers.iter().copied().map(count).collect());
        let stamp = point.stamp.map(count).into_iter();
        quote! {
            _rt::ops::Point {
                qualified_name: #qualified, name: #name, #(unit: Some(#unit),)* #sort
                #(validity: Some(#validity),)* #(format: Some(#format),)* #alarms #triggers #(stamp: Some(#stamp),)*
                .._rt::ops::Point::PLAIN
            }
        }
    }

    fn alarm(self, alarm: Option<&Alarm>) -> TokenStream {
        let Some(alarm) = alarm else {
            return quote!(_rt::ops::Alarm {
                context: _rt::ops::Condition::LeftOut,
                .._rt::ops::Alarm::NONE
            });
        };
        let stated = &alarm.stated;
        let paired = |first: TokenStream, second: Level| {
            let second = level(second);
            quote!((#first, #second))
        };
        let context =
            Some(&alarm.context).filter(|test| **test != Test::Const(true)).map(condition).into_iter();
        let labels = alarm.labels.as_ref().map(|labels| {
            let labels = labels.iter().map(|(label, level)| paired(quote!(#label), *level));
            quote!(labels: Some(&[#(#labels),*]),)
        });
        let lists = [
            list("bands", stated.bands.iter().map(band).collect()),
            list(
                "patterns",
                stated.patterns.iter().map(|(own, level)| paired(pattern(own), *level)).collect(),
            ),
            list(
                "conditions",
                alarm
                    .conditions
                    .iter()
                    .map(|(test, level)| paired(condition_or_left_out(test.as_ref()), *level))
                    .collect(),
            ),
        ];
        let change = stated.change.iter().map(|own| self.table("Change", change(own), None));
        let (otherwise, violations, conformances) =
            (level(stated.otherwise), int(stated.violations), int(stated.conformances));
        quote! {
            _rt::ops::Alarm {
                #(context: #context,)* #(#lists)* #labels #(change: Some(#change),)*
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

fn range(Interval { low, high }: Interval) -> TokenStream {
    let [low, high] = [low, high].map(|end: Bound<Number>| match end.map(|end| float(end.to_f64())) {
        Bound::Included(end) => quote!(_rt::ops::Included(#end)),
        Bound::Excluded(end) => quote!(_rt::ops::Excluded(#end)),
        Bound::Unbounded => quote!(_rt::ops::Unbounded),
    });
    quote!((#low, #high))
}

fn band(band: &Band) -> TokenStream {
    let (level, Band { is_inside, is_raw, .. }, range) = (level(band.level), band, range(band.range));
    quote!(_rt::ops::Band { level: #level, is_inside: #is_inside, is_raw: #is_raw, range: #range })
}

fn change(change: &Change) -> TokenStream {
    let Change { is_per_second, is_percentage, .. } = change;
    let (bands, samples, span) = (change.bands.iter().map(band), count(change.samples), int(change.span));
    quote! {
        _rt::ops::Change {
            bands: &[#(#bands),*], is_per_second: #is_per_second, is_percentage: #is_percentage, samples: #samples, span: #span,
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
    let (radix, step) = (int(format.radix), int(format.exponent_step));
    let (integer, fraction) = (format.integer_digits.map(int), format.fraction_digits.map(int));
    quote! {
        _rt::ops::Format {
            labels: &[#((#ranges, #labels)),*], radix: #radix, exponent_step: #step,
            integer_digits: (#(#integer),*), fraction_digits: (#(#fraction),*), is_grouped: #is_grouped,
            positive: (#(#positive),*), negative: (#(#negative),*),
        }
    }
}
