//! Notes on layouts that are allowed but may be slips: overlapping siblings, and packets that end inside a byte.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::plan::formula::Known;
use super::{Layout, Operand, Plan, Test, Value};
use crate::diagnostic::{Code, Faults};
use crate::model::{Model, Operator, RecordId, RecordKind};

/// The values tried for one pair of siblings.
const MOST_TRIES: usize = 10_000;

/// The unknowns that one example may give values to.
const MOST_CHOSEN: usize = 64;

impl Layout {
    pub(crate) fn audit(&self, model: &Model, faults: &mut Faults) {
        let held = self.held_records();
        let mut families: BTreeMap<RecordId, Vec<&Plan>> = BTreeMap::new();
        for plan in self.generated() {
            let record = &model[plan.record];
            let is_packet =
                record.kind != RecordKind::Aggregate && !record.is_abstract && !held.contains(&plan.record);
            if is_packet && let Some(phase @ 1..) = plan.end_phase {
                let message =
                    format!("`{}` ends inside a byte, after {phase} of its bits", record.named.qualified);
                faults
                    .note(Code::Untidy, record.named.span, message)
                    .help("the rest packs as padding and is ignored on reading; is an entry missing, or a size wrong?");
            }
            if !record.is_detached
                && let Some(base) = record.base
            {
                families.entry(base).or_default().push(plan);
            }
        }
        for mut siblings in families.into_values() {
            siblings.sort_by_key(|plan| (Reverse(rank(plan)), &model[plan.record].named.qualified));
            note_overlaps(&siblings, model, faults);
        }
    }
}

fn rank(plan: &Plan) -> (u32, usize) {
    (plan.rank, plan.fixed_values.len())
}

/// At most one note for each sibling. Those with the most criteria come first.
fn note_overlaps(siblings: &[&Plan], model: &Model, faults: &mut Faults) {
    let mut unknowns = Unknowns::default();
    let criteria = |plan: &Plan| Test::all(plan.fixed_values.iter().chain([&plan.criteria]).cloned());
    let tests: Vec<_> = siblings.iter().map(|plan| unknowns.shared(plan, &criteria(plan))).collect();
    for (at, (plan, test)) in siblings.iter().zip(&tests).enumerate() {
        // Backwards, so that a tie is found before a sibling that merely wins.
        let mut rivals = siblings.iter().zip(&tests).take(at).rev();
        let Some((rival, example)) =
            rivals.find_map(|(rival, other)| Some((rival, unknowns.example(other, test)?)))
        else {
            continue;
        };
        let own = &model[plan.record].named;
        let other = &model[rival.record].named.qualified;
        let outcome = if rank(rival) == rank(plan) {
            "unpacking such a packet gives `Ambiguous`; add a criterion that tells them apart".into()
        } else {
            format!("dispatch chooses `{other}`, which has more criteria")
        };
        let message = format!("`{}` and its sibling `{other}` both match {example}", own.qualified);
        faults.note(Code::Untidy, own.span, message).help(outcome);
    }
}

/// What the criteria of some siblings read. In a shared test, an operand's node is an index here.
#[derive(Default)]
struct Unknowns(Vec<Unknown>);

struct Unknown {
    label: String,
    /// Its offset and bits, where those are fixed. Siblings may read the same bits under different names.
    bit_range: Option<(u64, u64)>,
    is_calibrated: bool,
    range: Option<(i128, i128)>,
}

impl Unknown {
    fn shares_bits(&self, other: &Self) -> bool {
        match (self.bit_range, other.bit_range) {
            (Some((a, a_bits)), Some((b, b_bits))) => a < b + b_bits && b < a + a_bits,
            _ => self.label == other.label,
        }
    }

    fn is_same(&self, other: &Self) -> bool {
        self.shares_bits(other)
            && self.bit_range == other.bit_range
            && self.is_calibrated == other.is_calibrated
            && self.range == other.range
    }

    /// Values that between them fall on every side of a constant.
    fn values_around(&self, constant: &Value) -> Vec<Value> {
        match (constant, self.range) {
            (Value::Number(number), Some((least, most))) => {
                let integer = constant.as_integer().unwrap_or(number.to_f64() as i128);
                [0, 1, -1].map(|step| Value::integer(integer.saturating_add(step).clamp(least, most))).into()
            }
            (Value::Number(number), None) => {
                let number = number.to_f64();
                [number, number.next_up(), number.next_down()].map(Value::float).into()
            }
            (Value::Text(text), _) => {
                [text.clone(), format!("{text}~"), String::new()].map(Value::Text).into()
            }
            (Value::Bytes(bytes), _) => {
                [bytes.clone(), vec![0xff; bytes.len()], vec![0; bytes.len()]].map(Value::Bytes).into()
            }
            (Value::List(_), _) => Vec::new(),
        }
    }
}

impl Unknowns {
    /// A test of one plan, in terms of the unknowns that all the siblings share.
    fn shared(&mut self, plan: &Plan, test: &Test) -> Test {
        match test {
            Test::All(parts) => Test::all(parts.iter().map(|part| self.shared(plan, part))),
            Test::Any(parts) => Test::any(parts.iter().map(|part| self.shared(plan, part))),
            Test::Not(inner) => self.shared(plan, inner).negated(),
            Test::Is(left, operator, value) => Test::Is(self.unknown(plan, *left), *operator, value.clone()),
            Test::Between(left, operator, right) => {
                Test::Between(self.unknown(plan, *left), *operator, self.unknown(plan, *right))
            }
            // Nothing is known of the user's code, so it never comes out as true.
            Test::Call(..) | Test::Code(_) => Test::Code(0),
            Test::Const(holds) => Test::Const(*holds),
        }
    }

    fn unknown(&mut self, plan: &Plan, Operand { node, calibrated }: Operand) -> Operand {
        let range = if calibrated { None } else { plan.leaf(node).and_then(|leaf| leaf.scalar.wire.range()) };
        let new = Unknown {
            label: plan[node].name.clone(),
            bit_range: plan.leading_slot(node).map(|slot| (slot.offset, slot.bits)),
            is_calibrated: calibrated,
            range,
        };
        if let Some(index) = self.0.iter().position(|old| old.is_same(&new)) {
            return Operand::raw(index);
        }
        self.0.push(new);
        Operand::raw(self.0.len() - 1)
    }

    /// Words for packets that meet both tests, if any are found.
    fn example(&self, first: &Test, second: &Test) -> Option<String> {
        // Nearly all pairs differ in a pinned value, and a large family has millions of pairs.
        if first.conjuncts().iter().any(|a| second.conjuncts().iter().any(|b| pin_differently(a, b))) {
            return None;
        }
        let both = Test::all([first.clone(), second.clone()]);
        let mut chosen = Vec::new();
        if !self.solve(&both, &mut chosen, &mut 0) {
            return None;
        }
        let describe = |(unknown, value): &(usize, Value)| {
            let unknown = &self.0[*unknown];
            let calibrated = if unknown.is_calibrated { " once calibrated" } else { "" };
            format!("`{}` is {value}{calibrated}", unknown.label)
        };
        let values: Vec<_> = chosen.iter().map(describe).collect();
        Some(if values.is_empty() {
            "every packet".into()
        } else {
            format!("where {}", values.join(" and "))
        })
    }

    /// Adds values to `chosen` until the test holds, and says whether it came to.
    fn solve(&self, test: &Test, chosen: &mut Vec<(usize, Value)>, tries: &mut usize) -> bool {
        let known = |operand: Operand| {
            chosen.iter().find(|(unknown, _)| *unknown == operand.node).map(|(_, value)| value.clone())
        };
        let test = test.simplified(&known);
        if test == Test::Const(true) {
            return true;
        }
        let Some(next) = test.operand_list().into_iter().find(|&operand| known(operand).is_none()) else {
            return false;
        };
        // Two readings of the same bits cannot be chosen freely, and a note must not be false.
        if chosen.len() >= MOST_CHOSEN
            || chosen.iter().any(|(unknown, _)| self.0[*unknown].shares_bits(&self.0[next.node]))
        {
            return false;
        }
        let mut constants = Vec::new();
        compared_with(&test, next, &known, &mut constants);
        for value in constants.iter().flat_map(|constant| self.0[next.node].values_around(constant)) {
            *tries += 1;
            if *tries > MOST_TRIES {
                break;
            }
            chosen.push((next.node, value));
            if self.solve(&test, chosen, tries) {
                return true;
            }
            chosen.pop();
        }
        false
    }
}

/// Whether two tests require different values of one operand.
fn pin_differently(first: &Test, second: &Test) -> bool {
    match (first, second) {
        (Test::Is(x, Operator::Equal, a), Test::Is(y, Operator::Equal, b)) => x == y && a != b,
        _ => false,
    }
}

/// Collects the values that a test compares an operand with.
fn compared_with(test: &Test, operand: Operand, known: Known<'_>, found: &mut Vec<Value>) {
    match test {
        Test::All(parts) | Test::Any(parts) => {
            for part in parts {
                compared_with(part, operand, known, found);
            }
        }
        Test::Not(inner) => compared_with(inner, operand, known, found),
        Test::Is(left, _, value) if *left == operand => found.push(value.clone()),
        Test::Between(left, _, right) if [*left, *right].contains(&operand) => {
            found.push(known(*left).or_else(|| known(*right)).unwrap_or(Value::integer(0)));
        }
        _ => {}
    }
}
