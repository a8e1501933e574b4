//! Chooses what `Default` gives each field, so that the default value packs wherever any can.

use std::collections::HashMap;

use xtce_runtime::__private::text_bits;

use super::Planner;
use super::literal::{fit, is_valid, uncalibrate};
use crate::layout::plan::{Kind, NodeId, ROOT};
use crate::layout::{Amount, Line, Operand, Test, Value};
use crate::model::{Coder, Custom, Meaning, Number, Scalar, Wire};

/// A default list or buffer is no longer than this.
const MOST_DEFAULT_ELEMENTS: i128 = 1 << 20;

/// Default text or data is padded to its least valid length, if that is no more than this.
const MOST_DEFAULT_PADDING: i128 = 4096;

/// The sizes that are tried, in search of one that a count can give.
const MOST_SIZES_TRIED: usize = 4096;

impl Planner<'_, '_> {
    pub(super) fn choose_defaults(&mut self) {
        let mut nodes = self.plan.subtree(ROOT);
        let picked = (0..self.plan.nodes.len()).filter(|&node| self.plan.picked_index(node).is_some());
        nodes.extend(picked.flat_map(|picked| self.plan.subtree(picked)));
        for &node in &nodes {
            if self.plan[node].initial.is_some() {
                self.plan[node].has_stated_initial = true;
            } else if let Some(scalar) = self.scalar(node) {
                self.plan[node].initial = self.natural_value(&scalar);
            }
        }
        self.match_preambles(&nodes);
        self.make_room();
        for &node in &nodes {
            match &self.plan[node].kind {
                Kind::Group(group) => self.satisfy(&Test::all(group.restrictions.clone())),
                Kind::Choice { arms, .. } => self.satisfy(&any_row(arms)),
                _ => self.fit_size(node),
            }
        }
        for &node in &nodes {
            if let Some(shape) = self.default_shape(node) {
                self.plan[node].initial = Some(Value::integer(shape));
            }
        }
    }

    /// A byte that lies over the P-field of a time must hold the P-field that is packed.
    fn match_preambles(&mut self, nodes: &[NodeId]) {
        let mut preambles = HashMap::new();
        for &node in nodes {
            if let Some(Wire::Custom(Custom { encode: Some(Coder::Cuc { preamble, .. }), .. })) =
                self.plan.leaf(node).map(|leaf| &leaf.scalar.wire)
                && let Some(start) = self.fixed_start(node)
            {
                preambles.insert(start, preamble[0]);
            }
        }
        if preambles.is_empty() {
            return;
        }
        for &node in nodes {
            if self.plan.leaf(node).is_some_and(|leaf| leaf.scalar.wire.range() == Some((0, 255)))
                && !self.plan[node].has_stated_initial
                && let Some(&byte) = self.fixed_start(node).and_then(|start| preambles.get(&start))
            {
                self.plan[node].initial = Some(Value::integer(byte.into()));
            }
        }
    }

    /// Raises the counts behind sizes and locations, until what comes before those has room.
    fn make_room(&mut self) {
        for (amount, least) in std::mem::take(&mut self.room_needed) {
            if let Amount::Linear(count, line) = amount
                && self.is_free(count)
                && self.evaluate(&amount).is_none_or(|value| value < least.into())
            {
                self.raise(count, line, least as usize);
            }
        }
    }

    /// What follows for a node from the other defaults: whether it is present, which alternative it
    /// is, or how many elements or bits it has.
    fn default_shape(&self, node: NodeId) -> Option<i128> {
        match &self.plan[node].kind {
            Kind::Optional { test, .. } => Some(self.holds(test).into()),
            Kind::Choice { arms, .. } => {
                Some(arms.iter().position(|(test, _)| self.holds(test)).unwrap_or(0) as i128)
            }
            _ if self.plan[node].initial.is_some() => None,
            _ => {
                let size = self.evaluate(self.variable_size(node)?);
                Some(size.filter(|size| (0..=MOST_DEFAULT_ELEMENTS).contains(size)).unwrap_or(0))
            }
        }
    }

    /// Zero or the first label, or else the nearest valid value. `None` for empty text or data.
    fn natural_value(&self, scalar: &Scalar) -> Option<Value> {
        if scalar.is_text() || scalar.is_spelled() {
            self.natural_text(scalar)
        } else if scalar.wire.is_number() {
            self.natural_number(scalar)
        } else {
            fit(scalar, Value::Bytes(vec![0; least_length(scalar)?])).ok()
        }
    }

    fn natural_text(&self, scalar: &Scalar) -> Option<Value> {
        let fitted = |text: &str| fit(scalar, Value::Text(text.to_owned())).ok();
        match &scalar.meaning {
            Meaning::Boolean { zero, .. } => fitted(zero),
            Meaning::Enumerated(id) => {
                self.model[*id].labels.iter().find_map(|label| fitted(label.spelling()))
            }
            Meaning::Spelled { .. } => fitted("0"),
            Meaning::Plain => fitted(&" ".repeat(least_length(scalar)?)),
        }
    }

    fn natural_number(&self, scalar: &Scalar) -> Option<Value> {
        let mut candidates = Vec::new();
        match &scalar.meaning {
            Meaning::Boolean { inverted, .. } => candidates.push(Value::integer((*inverted).into())),
            Meaning::Enumerated(id) => {
                let labels = &self.model[*id].labels;
                if labels.is_empty() || labels.iter().any(|label| label.contains(0)) {
                    candidates.push(Value::integer(0));
                }
                candidates.extend(labels.iter().map(|label| Value::integer(label.first)));
            }
            Meaning::Plain | Meaning::Spelled { .. } => candidates.push(Value::integer(0)),
        }
        candidates.extend(likely_valid(scalar));
        let mut fitting = candidates.into_iter().filter_map(|candidate| fit(scalar, candidate).ok());
        fitting.find(|candidate| is_valid(scalar, candidate)).or_else(|| fit(scalar, Value::integer(0)).ok())
    }

    fn default_of(&self, operand: Operand) -> Option<Value> {
        let is_absent = |outer: NodeId| {
            matches!(self.plan[outer].kind, Kind::Optional { .. })
                && self.plan[outer].initial == Some(Value::integer(0))
        };
        if self.plan.ancestry(operand.node).any(is_absent) {
            return None;
        }
        self.calibrated(operand, self.raw_default(operand.node)?.clone())
    }

    fn raw_default(&self, node: NodeId) -> Option<&Value> {
        self.plan[node].pinned.as_ref().or(self.plan[node].initial.as_ref())
    }

    fn holds(&self, test: &Test) -> bool {
        test.simplified(&|operand| self.default_of(operand)) == Test::Const(true)
    }

    fn evaluate(&self, amount: &Amount) -> Option<i128> {
        amount.evaluate(&|operand| self.default_of(operand))
    }

    /// Whether a node's default can be changed: the packet carries it, and it is not pinned.
    fn is_free(&self, node: NodeId) -> bool {
        self.plan[node].pinned.is_none() && self.plan[node].parent.is_some()
    }

    /// Changes defaults, as little as it can, until the test holds.
    fn satisfy(&mut self, test: &Test) {
        if self.holds(test) {
            return;
        }
        match test {
            Test::All(parts) => {
                for part in parts {
                    self.satisfy(part);
                }
            }
            Test::Any(parts) => {
                for part in parts {
                    if !self.holds(test) {
                        self.satisfy(part);
                    }
                }
            }
            Test::Is(operand, _, value) => self.try_near(*operand, Some(value.clone()), test),
            Test::Between(left, _, right) => {
                self.try_near(*left, self.default_of(*right), test);
                self.try_near(*right, self.default_of(*left), test);
            }
            Test::Not(inner) => {
                for operand in inner.operand_list() {
                    self.try_near(operand, self.default_of(operand), test);
                }
            }
            Test::Const(_) | Test::Call(..) | Test::Code(_) => {}
        }
    }

    /// Gives an operand a default at or beside `target`, or a label, if that makes the test hold.
    fn try_near(&mut self, operand: Operand, target: Option<Value>, test: &Test) {
        let Some(scalar) = self.scalar(operand.node) else { return };
        let Some(target) = target else { return };
        if !self.is_free(operand.node) || self.holds(test) {
            return;
        }
        let mut candidates = Vec::new();
        if let Meaning::Enumerated(id) = scalar.meaning {
            candidates.extend(self.model[id].labels.iter().map(|label| Value::integer(label.first)));
        }
        candidates.extend(if operand.calibrated { near_engineering(&scalar, target) } else { near(target) });
        let before = self.plan[operand.node].initial.clone();
        for candidate in candidates.into_iter().filter_map(|candidate| fit(&scalar, candidate).ok()) {
            self.plan[operand.node].initial = Some(candidate);
            if self.holds(test) {
                return;
            }
        }
        self.plan[operand.node].initial = before;
    }

    /// The amount that gives a node's variable size.
    fn variable_size(&self, node: NodeId) -> Option<&Amount> {
        match &self.plan[node].kind {
            Kind::Leaf(leaf) => leaf.size.as_ref(),
            Kind::Array(array) if array.fixed_count().is_none() => Some(&array.count),
            _ => None,
        }
    }

    /// Changes the defaults that a node's size depends on, to suit the node's own.
    fn fit_size(&mut self, node: NodeId) {
        match self.variable_size(node) {
            Some(&Amount::Linear(count, line)) if self.is_free(count) => self.fit_count(node, count, line),
            Some(lookup @ Amount::Lookup(rows, _)) if self.evaluate(lookup).is_none() => {
                self.satisfy(&any_row(rows))
            }
            _ => {}
        }
    }

    /// Gives a count the value that suits the default of what it counts.
    fn fit_count(&mut self, counted: NodeId, count: NodeId, line: Line) {
        let (charset, tag_bits) = match self.plan.leaf(counted).map(|leaf| &leaf.scalar.wire) {
            Some(Wire::Text { charset, ending, .. }) => (Some(*charset), ending.tag_bits() as usize),
            _ => (None, 0),
        };
        let needed = match self.raw_default(counted) {
            Some(Value::List(elements)) => Some(elements.len()),
            Some(Value::Bytes(bytes)) => Some(bytes.len() * 8),
            Some(Value::Text(text)) => {
                charset.map(|charset| text_bits(text.as_str().into(), charset) + tag_bits)
            }
            _ => None,
        };
        let suits = |current: i128| match needed {
            Some(needed) => current == needed as i128,
            None => current >= tag_bits as i128,
        };
        if !self.evaluate(&Amount::Linear(count, line)).is_some_and(suits) {
            self.raise(count, line, needed.unwrap_or(tag_bits));
        }
    }

    /// Gives a count the first value for which `line` is at least `least`.
    fn raise(&mut self, count: NodeId, line: Line, least: usize) {
        let Some(scalar) = self.scalar(count) else { return };
        let mut sizes = least..least.saturating_add(MOST_SIZES_TRIED);
        if let Some(raw) = sizes.find_map(|size| fit(&scalar, Value::integer(line.solve(size)?)).ok()) {
            self.plan[count].initial = Some(raw);
        }
    }
}

/// The characters or bytes that a valid value must have, if it must have some.
fn least_length(scalar: &Scalar) -> Option<usize> {
    let (least, _) = scalar.valid.first()?.any_of.first()?.integers();
    least.filter(|least| (1..=MOST_DEFAULT_PADDING).contains(least)).map(|least| least as usize)
}

/// The test that some alternative, or some row of a lookup list, applies.
fn any_row<T>(rows: &[(Test, T)]) -> Test {
    Test::any(rows.iter().map(|(test, _)| test.clone()))
}

/// Raw values around the ends of the valid ranges, and then around their middles.
fn likely_valid(scalar: &Scalar) -> Vec<Value> {
    let mut ends = Vec::new();
    let mut middles = Vec::new();
    for limit in &scalar.valid {
        let around = |target| if limit.calibrated { near_engineering(scalar, target) } else { near(target) };
        for interval in &limit.any_of {
            for (_, end) in interval.comparisons() {
                ends.extend(around(Value::Number(end)));
            }
            let middle = interval.comparisons().map(|(_, end)| end.to_f64() / 2.0).sum();
            middles.extend(around(Value::float(middle)));
        }
    }
    [ends, middles].concat()
}

/// Raw values at and on either side of an engineering value.
fn near_engineering(scalar: &Scalar, target: Value) -> Vec<Value> {
    match target {
        Value::Number(target) if scalar.is_calibrated() => {
            let raws = match uncalibrate(scalar, target) {
                Some(raw) => vec![raw],
                None => scalar.raws_near(target.to_f64()).into_iter().map(Value::integer).collect(),
            };
            raws.into_iter().flat_map(near).collect()
        }
        _ => near(target),
    }
}

/// Values at and on either side of a raw one.
fn near(raw: Value) -> Vec<Value> {
    match raw {
        Value::Number(Number::Integer(raw)) => {
            [0, 1, -1].map(|step| Value::integer(raw.saturating_add(step))).into()
        }
        Value::Number(Number::Float(raw)) => {
            let step = raw.abs().max(1e-30) * 1e-6;
            [raw, raw.floor() + 1.0, raw.ceil() - 1.0, raw + step, raw - step].map(Value::float).into()
        }
        Value::Text(_) => vec![raw, Value::Text(String::new()), Value::Text("~".into())],
        Value::Bytes(_) | Value::List(_) => vec![raw],
    }
}
