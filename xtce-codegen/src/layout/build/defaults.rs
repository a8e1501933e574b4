//! Chooses what `Default` gives each field, so that the default value packs wherever any can.

use super::Planner;
use super::literal::{fit, uncalibrate};
use crate::layout::plan::{Kind, NodeId, ROOT};
use crate::layout::{Amount, Line, Operand, Test, Value};
use crate::model::{Limit, Meaning, Number, Operator, Scalar, Wire};

/// A default list or buffer is no longer than this.
const MOST_DEFAULT_ELEMENTS: i128 = 1 << 20;

impl Planner<'_, '_> {
    pub(crate) fn choose_defaults(&mut self) {
        let nodes = self.plan.subtree(ROOT);
        for &node in &nodes {
            self.plan[node].has_stated_initial = self.plan[node].initial.is_some();
            if let (Some(scalar), None) = (self.scalar(node), &self.plan[node].initial) {
                self.plan[node].initial = self.natural_value(&scalar);
            }
        }
        for (amount, least) in std::mem::take(&mut self.room_needed) {
            if let Amount::Linear(count, line) = amount
                && self.is_free(count)
                && self.evaluate(&amount) < Some(least.into())
            {
                self.raise(count, line, least as usize);
            }
        }
        for &node in &nodes {
            match &self.plan[node].kind {
                Kind::Group(group) => self.satisfy(&Test::all(group.restrictions.clone())),
                Kind::Choice { arms, .. } => {
                    self.satisfy(&Test::any(arms.iter().map(|(test, _)| test.clone()).collect::<Vec<_>>()))
                }
                _ => self.fit_size(node),
            }
        }
        for &node in &nodes {
            let initial = match &self.plan[node].kind {
                Kind::Optional { test, .. } => Some(Value::integer(self.holds(test).into())),
                Kind::Choice { arms, .. } => Some(Value::integer(
                    arms.iter().position(|(test, _)| self.holds(test)).unwrap_or(0) as i128,
                )),
                _ if self.plan[node].initial.is_some() => continue,
                // The number of elements, or of bits.
                _ => self.size(node).map(|size| {
                    Value::integer(
                        self.evaluate(size)
                            .filter(|size| (0..=MOST_DEFAULT_ELEMENTS).contains(size))
                            .unwrap_or(0),
                    )
                }),
            };
            self.plan[node].initial = initial;
        }
    }

    /// Zero or the first label, or else the nearest valid value. `None` for empty text or data.
    fn natural_value(&self, scalar: &Scalar) -> Option<Value> {
        let is_text = scalar.is_text();
        let mut candidates = vec![Value::integer(0)];
        match &scalar.meaning {
            Meaning::Boolean { zero, .. } if is_text => return fit(scalar, Value::Text(zero.clone())).ok(),
            Meaning::Enumerated(id) if is_text => {
                return self.model[*id]
                    .labels
                    .iter()
                    .find_map(|label| fit(scalar, Value::Text(label.name.clone())).ok());
            }
            Meaning::Spelled { .. } => return fit(scalar, Value::Text("0".into())).ok(),
            Meaning::Plain if is_text => {
                let shortest = scalar
                    .valid
                    .first()?
                    .any_of
                    .first()?
                    .integers()
                    .0
                    .filter(|least| (1..=4096).contains(least))?;
                return fit(scalar, Value::Text(" ".repeat(shortest as usize))).ok();
            }
            _ if !scalar.wire.is_number() => return None,
            Meaning::Boolean { inverted, .. } => candidates = vec![Value::integer((*inverted).into())],
            Meaning::Enumerated(id) => {
                let labels = &self.model[*id].labels;
                candidates.retain(|_| {
                    labels.is_empty() || labels.iter().any(|label| (label.first..=label.last).contains(&0))
                });
                candidates.extend(labels.iter().map(|label| Value::integer(label.first)));
            }
            _ => {}
        }
        for limit in &scalar.valid {
            for (_, end) in limit.any_of.iter().flat_map(|interval| interval.comparisons()) {
                candidates.extend(near(scalar, limit.calibrated, &Value::Number(end)));
            }
        }
        for (limit, interval) in
            scalar.valid.iter().flat_map(|limit| limit.any_of.iter().map(move |interval| (limit, interval)))
        {
            let middle = interval.comparisons().map(|(_, end)| end.to_f64() / 2.0).sum();
            candidates.extend(near(scalar, limit.calibrated, &Value::Number(Number::Float(middle))));
        }
        let mut fitting = candidates.into_iter().filter_map(|candidate| fit(scalar, candidate).ok());
        fitting
            .find(|candidate| scalar.valid.iter().all(|limit| is_within(scalar, limit, candidate)))
            .or_else(|| fit(scalar, Value::integer(0)).ok())
    }

    fn default_of(&self, operand: Operand) -> Option<Value> {
        let is_absent = |outer: NodeId| {
            matches!(self.plan[outer].kind, Kind::Optional { .. })
                && self.plan[outer].initial == Some(Value::integer(0))
        };
        let node = &self.plan[operand.node];
        let raw = node
            .pinned
            .clone()
            .or_else(|| node.initial.clone())
            .filter(|_| !self.plan.ancestry(operand.node).any(is_absent));
        self.calibrated(operand, raw?)
    }

    fn holds(&self, test: &Test) -> bool {
        test.simplified(&|operand| self.default_of(operand)) == Test::Const(true)
    }

    fn evaluate(&self, amount: &Amount) -> Option<i128> {
        amount.evaluate(&|operand| self.default_of(operand))
    }

    fn is_free(&self, node: NodeId) -> bool {
        self.plan[node].pinned.is_none() && self.plan[node].parent.is_some()
    }

    /// Changes defaults, as little as it can, until the test holds.
    fn satisfy(&mut self, test: &Test) {
        if self.holds(test) {
            return;
        }
        let (operand, target) = match test {
            Test::All(parts) => return parts.iter().for_each(|part| self.satisfy(part)),
            Test::Any(parts) => {
                for part in parts {
                    if !self.holds(test) {
                        self.satisfy(part);
                    }
                }
                return;
            }
            Test::Is(operand, _, value) => (*operand, Some(value.clone())),
            Test::Between(left, _, right) => {
                self.try_near(*left, self.default_of(*right), test);
                (*right, self.default_of(*left))
            }
            Test::Not(inner) => {
                for operand in inner.operand_list() {
                    self.try_near(operand, self.default_of(operand), test);
                }
                return;
            }
            Test::Const(_) | Test::Call(..) | Test::Code(_) => return,
        };
        self.try_near(operand, target, test);
    }

    fn try_near(&mut self, operand: Operand, target: Option<Value>, test: &Test) {
        let (Some(scalar), Some(target), true) =
            (self.scalar(operand.node), target, self.is_free(operand.node) && !self.holds(test))
        else {
            return;
        };
        let mut candidates = near(&scalar, operand.calibrated, &target);
        if let Meaning::Enumerated(id) = scalar.meaning {
            candidates.splice(0..0, self.model[id].labels.iter().map(|label| Value::integer(label.first)));
        }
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
    fn size(&self, node: NodeId) -> Option<&Amount> {
        match &self.plan[node].kind {
            Kind::Leaf(leaf) => leaf.size.as_ref(),
            Kind::Array(array) => Some(&array.count).filter(|count| count.fixed().is_none()),
            _ => None,
        }
    }

    /// Gives a count the value that suits the default of what it counts.
    fn fit_size(&mut self, node: NodeId) {
        let (count, line) = match self.size(node) {
            Some(&Amount::Linear(count, line)) if self.is_free(count) => (count, line),
            Some(lookup @ Amount::Lookup(rows, _)) if self.evaluate(lookup).is_none() => {
                return self
                    .satisfy(&Test::any(rows.iter().map(|(test, _)| test.clone()).collect::<Vec<_>>()));
            }
            _ => return,
        };
        let wire = self.plan.leaf(node).map(|leaf| &leaf.scalar.wire);
        let tag = if let Some(Wire::Text { ending, .. }) = wire { ending.tag_bits() as usize } else { 0 };
        let needed = match (self.plan[node].pinned.as_ref().or(self.plan[node].initial.as_ref()), wire) {
            (Some(Value::List(elements)), _) => Some(elements.len()),
            (Some(Value::Bytes(bytes)), _) => Some(bytes.len() * 8),
            (Some(Value::Text(text)), Some(Wire::Text { charset, .. })) => {
                Some(xtce_runtime::__private::text_bits(text.as_str().into(), *charset) + tag)
            }
            _ => None,
        };
        let current = self.evaluate(&Amount::Linear(count, line));
        if current
            .is_some_and(|current| needed.map_or(current >= tag as i128, |needed| current == needed as i128))
        {
            return;
        }
        self.raise(count, line, needed.unwrap_or(tag));
    }

    /// Gives a count the first value for which `line` is at least `least`.
    fn raise(&mut self, count: NodeId, line: Line, least: usize) {
        let Some(scalar) = self.scalar(count) else { return };
        if let Some(raw) = (least..least.saturating_add(4096))
            .find_map(|size| fit(&scalar, Value::integer(line.solve(size)?)).ok())
        {
            self.plan[count].initial = Some(raw);
        }
    }
}

/// Raw values at and on either side of a target.
fn near(scalar: &Scalar, calibrated: bool, target: &Value) -> Vec<Value> {
    let raw = match target {
        Value::Number(target) if calibrated && scalar.is_calibrated() => uncalibrate(scalar, target.to_f64()),
        _ => Some(target.clone()),
    };
    match raw {
        Some(Value::Number(Number::Integer(raw))) => {
            [0, 1, -1].map(|step| Value::integer(raw.saturating_add(step))).into()
        }
        Some(Value::Number(Number::Float(raw))) => {
            let step = raw.abs().max(1e-30) * 1e-6;
            [raw, raw.floor() + 1.0, raw.ceil() - 1.0, raw + step, raw - step]
                .map(|value| Value::Number(Number::Float(value)))
                .into()
        }
        Some(Value::Text(text)) => {
            vec![Value::Text(text), Value::Text(String::new()), Value::Text("~".into())]
        }
        other => Vec::from_iter(other),
    }
}

pub(crate) fn is_within(scalar: &Scalar, limit: &Limit, raw: &Value) -> bool {
    let Value::Number(raw) = raw else { return true };
    let value = match scalar.calibration.default.as_ref().filter(|_| limit.calibrated) {
        Some(calibrator) => calibrator.apply(raw.to_f64()).map(Number::Float),
        None => Some(*raw),
    };
    let meets =
        |(operator, end): (Operator, Number)| operator.holds(value.and_then(|value| value.partial_cmp(&end)));
    limit.any_of.iter().any(|interval| interval.comparisons().all(meets))
}
