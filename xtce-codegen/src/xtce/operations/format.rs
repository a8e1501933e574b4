//! How a type's `ToString` says to show its values.

use std::rc::Rc;

use super::{Item, Reader};
use crate::model::Interval;
use crate::model::operations::Format;
use crate::source::Element;

const RADICES: [(&str, u8); 4] = [("Decimal", 10), ("Hexadecimal", 16), ("Octal", 8), ("Binary", 2)];
const NOTATIONS: [(&str, u8); 3] = [("normal", 0), ("scientific", 1), ("engineering", 3)];
/// More than any `f64` has.
const MOST_DIGITS: u32 = 400;

impl<'x> Reader<'_, 'x> {
    pub(super) fn format(&mut self, lineage: &[Item<'x>]) -> Option<Rc<Format>> {
        let (ty, element) = lineage.iter().find_map(|&ty| Some((ty, ty.element.child("ToString")?)))?;
        let what = format!("the `ToString` of `{}`", self.lowering.index.qualified(ty));
        self.or_leave_out(element, what, &mut |reader, _| reader.read_format(element).map(Rc::new))
    }

    fn read_format(&mut self, element: &Element) -> Option<Format> {
        self.lowering.faults.only(element, &["NumberFormat", "ValueEnumeration", "RangeEnumeration"])?;
        let labels = self.format_labels(element)?;
        let number = element.child("NumberFormat").unwrap_or(element);
        let integer_digits = self.digits(number, "Integer", 1)?;
        let fraction_digits = self.digits(number, "Fraction", 0)?;
        let text =
            |name, default: &str| number.attribute(name).map_or(default, |text| &text.value).to_owned();
        let faults = &mut *self.lowering.faults;
        Some(Format {
            labels,
            radix: faults.word_or_first(number, "numberBase", &RADICES)?,
            exponent_step: faults.word_or_first(number, "notation", &NOTATIONS)?,
            integer_digits,
            fraction_digits,
            is_grouped: faults.flag(number, "showThousandsGrouping", false)?,
            positive: [text("positivePrefix", ""), text("positiveSuffix", "")],
            negative: [text("negativePrefix", "-"), text("negativeSuffix", "")],
        })
    }

    /// The ranges of values that are shown as labels.
    fn format_labels(&mut self, element: &Element) -> Option<Vec<(Interval, String)>> {
        let mut labels = Vec::new();
        for row in element.children.iter().filter(|row| row.name.ends_with("Enumeration")) {
            let range = if row.name == "RangeEnumeration" {
                self.lowering.interval(row)?
            } else {
                let faults = &mut *self.lowering.faults;
                let first = faults.required_integer(row, "value")?;
                let last = row.attribute("maxValue").map_or(Some(first), |max| faults.integer(max))?;
                Interval::inclusive(first, last)
            };
            labels.push((range, self.lowering.faults.required(row, "label")?.value.clone()));
        }
        Some(labels)
    }

    /// The least and the most digits in the integer or the fraction part.
    fn digits(&mut self, number: &Element, part: &str, default_least: u32) -> Option<[u16; 2]> {
        let most = self.count(number, &format!("maximum{part}Digits"), u32::MAX, 0..=u32::MAX)?;
        let most = most.min(MOST_DIGITS);
        let least = self.count(number, &format!("minimum{part}Digits"), default_least, 0..=MOST_DIGITS)?;
        Some([least.min(most) as u16, most as u16])
    }
}
