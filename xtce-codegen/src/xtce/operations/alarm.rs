//! The alarms of a type.

use std::ops::Bound;
use std::rc::Rc;

use super::{Item, Reader, nanoseconds, pattern};
use crate::diagnostic::{Code, all_of};
use crate::limits;
use crate::model::operations::{Alarm, AlarmCondition, Band, Change, Level, Part};
use crate::model::{Condition, Exact, Interval, Literal, Number, Reading};
use crate::source::{Element, Flag};

const LEVELS: [(&str, Level); 6] = [
    ("normal", Level::Normal),
    ("watch", Level::Watch),
    ("warning", Level::Warning),
    ("distress", Level::Distress),
    ("critical", Level::Critical),
    ("severe", Level::Severe),
];
const RANGES: [&str; 5] = ["WatchRange", "WarningRange", "DistressRange", "CriticalRange", "SevereRange"];
const CONDITIONS: [&str; 5] = ["WatchAlarm", "WarningAlarm", "DistressAlarm", "CriticalAlarm", "SevereAlarm"];
const FORMS: [(&str, bool); 2] = [("outside", false), ("inside", true)];
const RULES: [&str; 10] = [
    "ContextMatch",
    "StaticAlarmRanges",
    "AlarmMultiRanges",
    "ChangeAlarmRanges",
    "ChangePerSecondAlarmRanges",
    "EnumerationAlarmList",
    "StringAlarmList",
    "AlarmConditions",
    "ConditionalAlarm",
    "CustomAlarm",
];
const SECONDS: [(&str, f64); 8] = [
    ("seconds", 1.0),
    ("milliseconds", 1e-3),
    ("microseconds", 1e-6),
    ("nanoseconds", 1e-9),
    ("picoseconds", 1e-12),
    ("minutes", 60.0),
    ("hours", 3600.0),
    ("days", 86_400.0),
];

fn is_context_list(element: &Element) -> bool {
    element.name.ends_with("ContextAlarmList")
}

/// The element that has the `units` of a time type. `None` for any other type.
fn time_units<'x>(lineage: &[Item<'x>]) -> Option<&'x Element> {
    let encoding = lineage.iter().find_map(|ty| ty.element.child("Encoding"));
    // A time that has no encoding is in seconds.
    encoding.or(lineage.first().map(|ty| ty.element).filter(|ty| ty.name.contains("Time")))
}

impl<'x> Reader<'_, 'x> {
    /// The context alarms and then the default, each from the first of `lineage` that has any.
    pub(super) fn alarms(&mut self, lineage: &[Item<'x>]) -> Vec<Option<Rc<Alarm>>> {
        let time = time_units(lineage);
        let mut alarms = Vec::new();
        let mut add = |ty: Item<'x>, element: &'x Element, kind: &str| {
            let what = format!("{kind} of `{}`", self.lowering.index.qualified(ty));
            let alarm = self
                .or_leave_out(element, what, &mut |reader, part| reader.alarm(ty.at(element), part, time));
            alarms.push(alarm.map(Rc::new));
        };
        if let Some(&ty) = lineage.iter().find(|ty| ty.element.children.iter().any(is_context_list)) {
            let lists = ty.element.children.iter().filter(|child| is_context_list(child));
            let lists = lists.inspect(|list| list.mark.set(Flag::Read));
            for alarm in lists.flat_map(|list| &list.children) {
                add(ty, alarm, "a context alarm");
            }
        }
        if let Some((ty, alarm)) =
            lineage.iter().find_map(|&ty| Some((ty, ty.element.child("DefaultAlarm")?)))
        {
            add(ty, alarm, "the default alarm");
        }
        alarms
    }

    /// `time` is what gives a time type its `units`.
    fn alarm(&mut self, item: Item<'x>, part: Part, time: Option<&Element>) -> Option<Alarm> {
        let element = item.element;
        self.lowering.faults.only(element, &RULES)?;
        self.at_most_one(element, &["ContextMatch"])?;
        let context = match element.name.as_str() {
            "DefaultAlarm" => Condition::All(Vec::new()),
            _ => {
                let context = self.lowering.faults.required_child(element, "ContextMatch")?;
                self.condition(item.at(context), &[])?
            }
        };
        let violations = self.count(element, "minViolations", 1, 0..=u32::MAX)?;
        let conformances = self.count(element, "minConformance", violations, 0..=u32::MAX)?;
        let mut alarm = Alarm::new(part, context);
        if self.lowering.faults.flag(element, "disabled", false)? {
            element.mark.set(Flag::LeftOut);
            return Some(alarm);
        }
        alarm.violations = violations;
        alarm.conformances = conformances;
        alarm.otherwise = self.lowering.faults.word_or_first(element, "defaultAlarmLevel", &LEVELS)?;
        for rule in &element.children {
            self.add_rule(item.at(rule), time, &mut alarm)?;
        }
        Some(alarm)
    }

    fn add_rule(&mut self, item: Item<'x>, time: Option<&Element>, alarm: &mut Alarm) -> Option<()> {
        let rule = item.element;
        match rule.name.as_str() {
            "StaticAlarmRanges" => alarm.bands.extend(self.ranges(rule, time)?),
            "AlarmMultiRanges" => alarm.bands.extend(self.multi_ranges(rule)?),
            "ChangeAlarmRanges" | "ChangePerSecondAlarmRanges" => {
                if alarm.change.is_some() {
                    let message = "it has two sets of change ranges";
                    return self.lowering.faults.fail(Code::Duplicate, rule.span, message);
                }
                alarm.change = Some(self.change(rule, time)?);
            }
            "EnumerationAlarmList" => alarm.labels.extend(self.labels(rule)?),
            "StringAlarmList" => self.add_patterns(rule, alarm)?,
            "AlarmConditions" => self.add_conditions(item, alarm)?,
            "ConditionalAlarm" => {
                self.lowering.faults.only(rule, &["StaticAlarmConditions"])?;
                for conditions in rule.all("StaticAlarmConditions") {
                    self.add_conditions(item.at(conditions), alarm)?;
                }
            }
            "CustomAlarm" => {
                let algorithm = item.child("InputAlgorithm").unwrap_or(item);
                self.add_condition(algorithm, Level::Critical, alarm, &mut |reader| {
                    let condition = reader.lowering.custom_criterion(algorithm)?;
                    reader.resolved_condition(condition)
                });
            }
            // What is left is the context, and descriptions.
            _ => {}
        }
        Some(())
    }

    /// `others` are the attributes that the caller reads.
    fn ranges(&mut self, set: &Element, time: Option<&Element>) -> Option<Vec<Band>> {
        // The first is of XTCE 1.0.

        let faults = &mut *self.lowering.faults;
        faults.only(set, &RANGES)?;
        let is_raw = !faults.flag(set, "appliesToCalibratedValues", true)?;
        let is_inside = faults.word_or_first(set, "rangeForm", &FORMS)?;
        let scale = match time {
            Some(time) if !is_raw => {
                faults.word_or_first(set, "timeUnits", &SECONDS)?
                    / faults.word_or_first(time, "units", &SECONDS)?
            }
            _ => 1.0,
        };
        let mut bands = Vec::new();
        for (name, &(_, level)) in RANGES.into_iter().zip(&LEVELS[1..]) {
            for range in set.all(name) {
                let Interval { low, high } = self.lowering.interval(range)?;
                let scaled = |end: Number| Number::Float(end.to_f64() * scale);
                bands.push(Band {
                    level,
                    is_inside,
                    is_raw,
                    range: Interval { low: low.map(scaled), high: high.map(scaled) },
                });
            }
        }
        Some(bands)
    }

    fn multi_ranges(&mut self, set: &Element) -> Option<Vec<Band>> {
        self.lowering.faults.only(set, &["Range"])?;
        all_of(set.all("Range").map(|range| {
            let faults = &mut *self.lowering.faults;
            let level = faults.required(range, "level").and_then(|level| faults.word(level, &LEVELS))?;
            let is_inside = faults.word_or_first(range, "rangeForm", &FORMS)?;
            Some(Band { level, is_inside, is_raw: false, range: self.lowering.interval(range)? })
        }))
    }

    fn change(&mut self, set: &Element, time: Option<&Element>) -> Option<Change> {
        let mut bands = self.ranges(set, time)?;
        // It is a change's size that counts, unless a range reaches from below zero.
        for band in bands.iter_mut().filter(|band| band.range.low == Bound::Unbounded) {
            band.range.high = band.range.high.map(|end| Number::Float(end.to_f64().abs()));
        }
        let samples = self.count(set, "spanOfInterestInSamples", 1, 1..=limits::PAST_SAMPLES)? as usize;
        let faults = &mut *self.lowering.faults;
        let types = [("changePerSecond", true), ("changePerSample", false)];
        let bases = [("absoluteChange", false), ("percentageChange", true)];
        let duration = set.attribute("spanOfInterestInSeconds").map_or(Some(0), |seconds| {
            faults.parse(seconds, "a number of seconds", |text| nanoseconds(Exact::parse(text)?))
        })?;
        let is_per_second = faults.word_or_first(set, "changeType", &types)?;
        let is_percentage = faults.word_or_first(set, "changeBasis", &bases)?;
        Some(Change { bands, is_per_second, is_percentage, samples, duration })
    }

    fn labels(&mut self, list: &Element) -> Option<Vec<(Literal, Level)>> {
        let faults = &mut *self.lowering.faults;
        faults.only(list, &["EnumerationAlarm"])?;
        all_of(list.all("EnumerationAlarm").map(|row| {
            let label =
                row.attribute("enumerationValue").or_else(|| faults.required(row, "enumerationLabel"))?;
            let level = faults.required(row, "alarmLevel")?;
            Some((Literal::new(label, Reading::Calibrated), faults.word(level, &LEVELS)?))
        }))
    }

    fn add_patterns(&mut self, list: &Element, alarm: &mut Alarm) -> Option<()> {
        let faults = &mut *self.lowering.faults;
        faults.only(list, &["StringAlarm"])?;
        for row in list.all("StringAlarm") {
            let text = faults.required(row, "matchPattern")?;
            let level = faults.required(row, "alarmLevel")?;
            match pattern::compile(&text.value) {
                Ok(pattern) => alarm.patterns.push((pattern, faults.word(level, &LEVELS)?)),
                Err(flaw) => return faults.fail(Code::BadValue, text.span, format!("the pattern {flaw}")),
            }
        }
        Some(())
    }

    fn add_conditions(&mut self, set: Item<'x>, alarm: &mut Alarm) -> Option<()> {
        // The last is how XTCE 1.0 spells it.
        self.lowering.faults.only(set.element, &[&CONDITIONS[..], &["CritialAlarm"]].concat())?;
        let levels = CONDITIONS.into_iter().zip(LEVELS[1..].iter().map(|(_, level)| *level));
        for (name, level) in levels.chain([("CritialAlarm", Level::Critical)]) {
            for item in set.element.all(name).map(|element| set.at(element)) {
                self.add_condition(item, level, alarm, &mut |reader| reader.condition(item, &[]));
            }
        }
        Some(())
    }

    fn add_condition(
        &mut self,
        item: Item<'x>,
        level: Level,
        alarm: &mut Alarm,
        read: &mut dyn FnMut(&mut Self) -> Option<Condition>,
    ) {
        let what = format!("a condition in {}", alarm.part.what);
        let part = Part { what: what.clone(), span: item.element.span };
        let condition = self.or_leave_out(item.element, what, &mut |reader, _| read(reader));
        alarm.conditions.push(AlarmCondition { part, condition, level });
    }
}
