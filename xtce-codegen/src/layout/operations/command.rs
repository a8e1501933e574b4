//! Binds the rules of a command.

use std::rc::Rc;

use super::{Binder, Formula, Sort};
use crate::diagnostic::{Code, Span, all_of};
use crate::layout::{NodeId, Operand, Test, Value};
use crate::limits;
use crate::model::operations::{Constraint, Interlock, Restrictions, Risk, Stage};
use crate::model::{Comparand, Condition, Operator, RecordId, operations as model};

/// `None` in a list is an item that was left out.
pub(crate) struct Rules {
    pub(crate) risks: Vec<Option<(Rc<Risk>, Test)>>,
    /// Each with its condition, and with when it applies.
    pub(crate) constraints: Vec<Option<(Rc<Constraint>, Test, Test)>>,
    /// In the order of their stages.
    pub(crate) verifiers: Vec<Verifier>,
    /// The latest stage of which a verifier was left out.
    pub(crate) lost: Option<Stage>,
    pub(crate) interlock: Option<Rc<Interlock>>,
    pub(crate) effects: Vec<(Stage, NodeId, Action)>,
}

pub(crate) struct Verifier {
    pub(crate) stage: Stage,
    pub(crate) applies: Test,
    pub(crate) check: Check,
    pub(crate) window: [Delay; 2],
    pub(crate) is_from_release: bool,
    pub(crate) progress: Option<Formula>,
    pub(crate) returns: Option<NodeId>,
}

pub(crate) enum Check {
    Holds(Test),
    Arrives(NodeId),
    /// `modulus` is where a counter wraps, or zero.
    Changes {
        of: Operand,
        by: f64,
        modulus: f64,
    },
}

pub(crate) enum Delay {
    Fixed(u64),
    Seconds(Formula),
}

pub(crate) enum Action {
    Set(Value),
    Derive(Formula),
    SuspendAlarms(u64),
}

impl Binder<'_, '_, '_> {
    pub(super) fn bind_rules(&mut self, rules: &model::Rules) -> Rules {
        let command = rules.record;
        let risks = rules.risks.iter().map(|risk| {
            let risk = risk.as_ref()?;
            let test = self.optional(&risk.part, &mut |binder| {
                risk.context
                    .as_ref()
                    .map_or(Some(Test::Const(true)), |context| binder.test_for(command, context))
            });
            Some((risk.clone(), test?))
        });
        let risks = risks.collect();
        let constraints = rules.constraints.iter().map(|constraint| {
            let stated = constraint.as_ref()?;
            self.optional(&stated.part, &mut |binder| {
                let test = binder.test_for(command, &stated.condition)?;
                binder.warn_of_assumptions(&test, stated.part.span);
                Some((stated.clone(), test, binder.restrictions(command, &stated.applies)?))
            })
        });
        let constraints = constraints.collect();
        let (mut verifiers, mut lost): (Vec<Verifier>, _) = (Vec::new(), None);
        for (stage, stated) in &rules.verifiers {
            let bound = stated.as_ref().and_then(|stated| {
                self.optional(&stated.part, &mut |binder| {
                    if verifiers.len() == limits::VERIFIERS {
                        let message = format!("a command may have {} verifiers at most", limits::VERIFIERS);
                        return binder.planner.fail(Code::Limit, stated.part.span, message);
                    }
                    binder.verifier(command, *stage, stated)
                })
            });
            lost = lost.max(bound.is_none().then_some(*stage));
            verifiers.extend(bound);
        }
        verifiers.sort_by_key(|verifier| verifier.stage);
        let effects = rules
            .effects
            .iter()
            .filter_map(|effect| self.optional(&effect.part, &mut |binder| binder.effect(effect)));
        let mut effects: Vec<_> = effects.flatten().collect();
        effects.sort_by_key(|(stage, ..)| *stage);
        Rules { risks, constraints, verifiers, lost, interlock: rules.interlock.clone(), effects }
    }

    /// Gives a stamp to each point that telemetry or an algorithm brings, and says how many there are.
    pub(super) fn share_stamps(&mut self) -> usize {
        let mut stamps = 0;
        for node in 0..self.points.len() {
            let point = &self.points[node];
            let is_brought = point.sort == Sort::Current && (point.is_telemetered || self.is_derived(node));
            if (is_brought && self.planner.plan[node].pinned.is_none()) || point.sort == Sort::Arrival {
                for own in [&point.previous[..], &[node]].concat() {
                    self.points[own].stamp = Some(stamps);
                }
                stamps += 1;
            }
        }
        stamps
    }

    /// Unpacking keeps the initial values that it needs, so the context cannot tell them from telemetry.
    fn warn_of_assumptions(&mut self, constraint: &Test, span: Span) {
        for Operand { node, .. } in constraint.operand_list() {
            let (point, own) = (&self.points[node], &self.planner.plan[node]);
            if point.is_telemetered && own.initial.is_some() && own.pinned.is_none() {
                let message = format!(
                    "this constraint takes the initial value of `{}` for true until telemetry comes, since unpacking needs that value",
                    point.qualified
                );
                let faults = &mut *self.planner.session.faults;
                faults
                    .warning(Code::Unchecked, span, message)
                    .help("set its field to `None` in the context that you check commands with");
            }
        }
    }

    fn restrictions(&mut self, command: RecordId, restrictions: &Restrictions) -> Option<Test> {
        let each = restrictions.iter().map(|(argument, values)| {
            let each = values.iter().map(|value| {
                let equals =
                    Condition::Compare(argument.clone(), Operator::Equal, Comparand::Literal(value.clone()));
                let test = self.test_for(command, &equals)?;
                let Test::Is(Operand { node, calibrated: true }, ..) = test else { return Some(test) };
                // The raw value that is sent for 0.3 may calibrate to 0.30000000000000004.
                let sent = self.planner.value(node, value).ok();
                let sent = sent.map(|raw| Test::Is(Operand::raw(node), Operator::Equal, raw));
                Some(Test::any([test].into_iter().chain(sent)))
            });
            all_of(each).map(Test::any)
        });
        all_of(each).map(Test::all)
    }

    /// A command's struct has only the arguments that its packet carries.
    fn test_for(&mut self, command: RecordId, condition: &Condition) -> Option<Test> {
        let mut read = Vec::new();
        condition.references(&mut read);
        let Some(plan) = self.layout.plan(command) else { return self.test(condition) };
        for reference in read {
            let id = reference.parameter.as_ref()?.0;
            let argument = &self.model[id].named;
            let mut entries = plan.nodes.iter().filter_map(|node| node.entry);
            if !self.rules.homes.contains_key(&id)
                && !entries.any(|entry| self.model[entry].named.qualified == argument.qualified)
            {
                let message = format!(
                    "the argument `{}` is not in the packet of `{}`",
                    argument.name, self.model[command].named.name
                );
                return self.planner.fail(Code::Unsupported, reference.span, message);
            }
        }
        self.test(condition)
    }

    fn verifier(&mut self, command: RecordId, stage: Stage, stated: &model::Verifier) -> Option<Verifier> {
        let check = match &stated.check {
            model::Check::Holds(condition) => Check::Holds(self.test_for(command, condition)?),
            model::Check::Arrives(container) => Check::Arrives(self.arrival(*container)),
            model::Check::Changes(reference, by) => {
                let of = self.number(reference)?;
                let range = self.planner.scalar(of.node)?.wire.range().filter(|_| !of.calibrated);
                Check::Changes {
                    of,
                    by: *by,
                    modulus: range.map_or(0.0, |(least, most)| (most - least + 1) as f64),
                }
            }
        };
        let [start, stop] = stated.window.each_ref().map(|delay| match delay {
            model::Delay::Fixed(nanoseconds) => Some(Delay::Fixed(*nanoseconds)),
            model::Delay::Seconds(formula) => self.formula(formula).map(Delay::Seconds),
        });
        Some(Verifier {
            stage,
            applies: self.restrictions(command, &stated.applies)?,
            check,
            window: [start?, stop?],
            is_from_release: stated.is_from_release,
            progress: stated
                .progress
                .as_ref()
                .map_or(Some(None), |progress| self.formula(progress).map(Some))?,
            returns: stated.returns.as_ref().and_then(|result| {
                let part =
                    model::Part { what: format!("the result in {}", stated.part.what), span: result.span };
                self.optional(&part, &mut |binder| binder.point_of(result))
            }),
        })
    }

    fn effect(&mut self, effect: &model::Effect) -> Option<Vec<(Stage, NodeId, Action)>> {
        let (stage, target) = (effect.stage, &effect.target);
        Some(match &effect.action {
            model::Action::Set(literal) => {
                let node = self.point_of(target)?;
                let value = self
                    .planner
                    .value(node, literal)
                    .map_err(|unusable| self.planner.report(unusable, literal))
                    .ok()?;
                vec![(stage, self.writable(node, target)?, Action::Set(value))]
            }
            model::Action::Derive(formula) => {
                vec![(stage, self.calculated(target)?, Action::Derive(self.formula(formula)?))]
            }
            &model::Action::SuspendAlarms(span) => self
                .points_of(target)?
                .into_iter()
                .map(|node| (stage, node, Action::SuspendAlarms(span)))
                .collect(),
        })
    }
}
