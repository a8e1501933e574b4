//! Binds the rules of a command.

use std::rc::Rc;

use super::{Binder, Formula};
use crate::diagnostic::{Code, Span, all_of};
use crate::layout::{NodeId, Operand, Test, Value};
use crate::limits;
use crate::model::operations::{Interlock, Outcomes, Part, Restrictions, Risk, Stage};
use crate::model::{Comparand, Condition, Literal, Operator, RecordId, Reference, operations as model};

/// `None` in a list is an item that was left out.
pub(crate) struct Rules {
    /// Each with its context.
    pub(crate) risks: Vec<Option<(Rc<Risk>, Test)>>,
    pub(crate) constraints: Vec<Option<Constraint>>,
    /// In the order of their stages.
    pub(crate) verifiers: Vec<Verifier>,
    /// The latest stage of which a verifier was left out.
    pub(crate) lost: Option<Stage>,
    pub(crate) interlock: Option<Rc<Interlock>>,
    /// In the order of their stages.
    pub(crate) effects: Vec<Effect>,
}

pub(crate) struct Constraint {
    pub(crate) stated: Rc<model::Constraint>,
    pub(crate) condition: Test,
    pub(crate) applies: Test,
}

pub(crate) struct Verifier {
    pub(crate) stage: Stage,
    pub(crate) applies: Test,
    pub(crate) check: Check,
    pub(crate) start: Delay,
    pub(crate) stop: Delay,
    pub(crate) is_from_release: bool,
    pub(crate) progress: Option<Formula>,
    pub(crate) returns: Option<NodeId>,
    pub(crate) outcomes: Outcomes,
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

pub(crate) struct Effect {
    pub(crate) stage: Stage,
    pub(crate) target: NodeId,
    pub(crate) action: Action,
}

pub(crate) enum Action {
    Set(Value),
    Derive(Formula),
    SuspendAlarms(u64),
}

impl Binder<'_, '_, '_> {
    pub(super) fn bind_rules(&mut self, rules: &model::Rules) -> Rules {
        let command = rules.record;
        let risks = rules.risks.iter().map(|risk| self.risk(command, risk.as_ref()?)).collect();
        let constraints =
            rules.constraints.iter().map(|stated| self.constraint(command, stated.as_ref()?)).collect();
        let (verifiers, lost) = self.verifiers(rules);
        let mut effects = Vec::new();
        for effect in &rules.effects {
            if let Some(bound) = self.or_leave_out(&effect.part, &mut |binder| binder.effects(effect)) {
                effects.extend(bound);
            }
        }
        effects.sort_by_key(|effect| effect.stage);
        Rules { risks, constraints, verifiers, lost, interlock: rules.interlock.clone(), effects }
    }

    fn risk(&mut self, command: RecordId, risk: &Rc<Risk>) -> Option<(Rc<Risk>, Test)> {
        let context = match &risk.context {
            Some(context) => {
                self.or_leave_out(&risk.part, &mut |binder| binder.test_for(command, context))?
            }
            None => Test::Const(true),
        };
        Some((risk.clone(), context))
    }

    fn constraint(&mut self, command: RecordId, stated: &Rc<model::Constraint>) -> Option<Constraint> {
        self.or_leave_out(&stated.part, &mut |binder| {
            let condition = binder.test_for(command, &stated.condition)?;
            binder.warn_of_assumptions(&condition, stated.part.span);
            let applies = binder.restrictions(command, &stated.applies)?;
            Some(Constraint { stated: stated.clone(), condition, applies })
        })
    }

    /// The verifiers, and the latest stage of which one was left out.
    fn verifiers(&mut self, rules: &model::Rules) -> (Vec<Verifier>, Option<Stage>) {
        let mut verifiers = Vec::new();
        let mut lost = None;
        for (stage, stated) in &rules.verifiers {
            let bound = stated.as_ref().and_then(|stated| {
                self.or_leave_out(&stated.part, &mut |binder| {
                    if verifiers.len() == limits::VERIFIERS {
                        let message = format!("a command may have {} verifiers at most", limits::VERIFIERS);
                        return binder.planner.fail(Code::Limit, stated.part.span, message);
                    }
                    binder.verifier(rules.record, *stage, stated)
                })
            });
            match bound {
                Some(verifier) => verifiers.push(verifier),
                None => lost = lost.max(Some(*stage)),
            }
        }
        verifiers.sort_by_key(|verifier| verifier.stage);
        (verifiers, lost)
    }

    /// Unpacking keeps the initial values that it needs, so the context cannot tell them from telemetry.
    fn warn_of_assumptions(&mut self, constraint: &Test, span: Span) {
        for Operand { node, .. } in constraint.operand_list() {
            let point = &self.points[node];
            if point.is_telemetered && self.planner.plan[node].initial.is_some() && !self.is_constant(node) {
                let message = format!(
                    "this constraint takes the initial value of `{}` for true until telemetry comes, since unpacking needs that value",
                    point.qualified
                );
                self.faults()
                    .warning(Code::Unchecked, span, message)
                    .help("set its field to `None` in the context that you check commands with");
            }
        }
    }

    fn restrictions(&mut self, command: RecordId, restrictions: &Restrictions) -> Option<Test> {
        let each = restrictions.iter().map(|(argument, values)| {
            all_of(values.iter().map(|value| self.argument_equals(command, argument, value))).map(Test::any)
        });
        all_of(each).map(Test::all)
    }

    fn argument_equals(&mut self, command: RecordId, argument: &Reference, value: &Literal) -> Option<Test> {
        let equals = Condition::Compare(argument.clone(), Operator::Equal, Comparand::Literal(value.clone()));
        let test = self.test_for(command, &equals)?;
        let Test::Is(Operand { node, calibrated: true }, ..) = test else { return Some(test) };
        let mut forms = vec![test];
        // The raw value that is sent for 0.3 may calibrate to 0.30000000000000004.
        if let Ok(raw) = self.planner.value(node, value) {
            forms.push(Test::Is(Operand::raw(node), Operator::Equal, raw));
        }
        Some(Test::any(forms))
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
            let is_argument = !self.rules.homes.contains_key(&id);
            if is_argument && !entries.any(|entry| self.model[entry].named.qualified == argument.qualified) {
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
        let check = self.check(command, &stated.check)?;
        let start = self.delay(&stated.window.start);
        let stop = self.delay(&stated.window.stop);
        let applies = self.restrictions(command, &stated.applies)?;
        let (start, stop) = start.zip(stop)?;
        let progress = match &stated.progress {
            Some(progress) => Some(self.formula(progress)?),
            None => None,
        };
        let returns = stated.returns.as_ref().and_then(|result| {
            let part = Part { what: format!("the result in {}", stated.part.what), span: result.span };
            self.or_leave_out(&part, &mut |binder| binder.point_of(result))
        });
        let is_from_release = stated.window.is_from_release;
        Some(Verifier {
            stage,
            applies,
            check,
            start,
            stop,
            is_from_release,
            progress,
            returns,
            outcomes: stated.outcomes,
        })
    }

    fn check(&mut self, command: RecordId, check: &model::Check) -> Option<Check> {
        Some(match check {
            model::Check::Holds(condition) => Check::Holds(self.test_for(command, condition)?),
            model::Check::Arrives(container) => Check::Arrives(self.arrival(*container)),
            model::Check::Changes(reference, by) => {
                let of = self.number(reference)?;
                let modulus = match self.leaf(of.node).scalar.wire.range() {
                    Some((least, most)) if !of.calibrated => (most - least + 1) as f64,
                    _ => 0.0,
                };
                Check::Changes { of, by: *by, modulus }
            }
        })
    }

    fn delay(&mut self, delay: &model::Delay) -> Option<Delay> {
        match delay {
            model::Delay::Fixed(nanoseconds) => Some(Delay::Fixed(*nanoseconds)),
            model::Delay::Seconds(formula) => self.formula(formula).map(Delay::Seconds),
        }
    }

    /// One for each point that the stated effect concerns.
    fn effects(&mut self, stated: &model::Effect) -> Option<Vec<Effect>> {
        let effect = |target, action| Effect { stage: stated.stage, target, action };
        Some(match &stated.action {
            model::Action::Set(literal) => {
                let node = self.point_of(&stated.target)?;
                let value = self.planner.value(node, literal);
                let value = value.map_err(|unusable| self.planner.report(unusable, literal)).ok()?;
                vec![effect(self.writable(node, &stated.target)?, Action::Set(value))]
            }
            model::Action::Derive(formula) => {
                let node = self.calculated(&stated.target)?;
                vec![effect(node, Action::Derive(self.formula(formula)?))]
            }
            model::Action::SuspendAlarms(duration) => {
                let nodes = self.points_of(&stated.target)?;
                nodes.into_iter().map(|node| effect(node, Action::SuspendAlarms(*duration))).collect()
            }
        })
    }
}
