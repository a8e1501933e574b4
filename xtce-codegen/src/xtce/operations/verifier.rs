//! A command's own verifiers.

use std::rc::Rc;

use xtce_runtime::calibrate::Operator::{Add, Multiply};

use super::condition::CRITERIA;
use super::outcome::effective_stage;
use super::{Item, Reader};
use crate::diagnostic::Code;
use crate::model::operations::{Check, Delay, Formula, Function, Part, Stage, Verifier, Window};
use crate::model::{Condition, MathStep, Quantity};
use crate::source::Element;

pub(super) struct StageNames {
    /// How attributes name it.
    pub(super) word: &'static str,
    /// The element of its verifier.
    verifier: &'static str,
    pub(super) stage: Stage,
}

const fn names(word: &'static str, verifier: &'static str, stage: Stage) -> StageNames {
    StageNames { word, verifier, stage }
}

pub(super) const STAGES: [StageNames; 9] = [
    names("release", "", Stage::Released),
    names("transferredToRange", "TransferredToRangeVerifier", Stage::TransferredToRange),
    names("sentFromRange", "SentFromRangeVerifier", Stage::SentFromRange),
    names("received", "ReceivedVerifier", Stage::Received),
    names("accepted", "AcceptedVerifier", Stage::Accepted),
    names("queued", "QueuedVerifier", Stage::Queued),
    names("executing", "ExecutionVerifier", Stage::Executing),
    names("complete", "CompleteVerifier", Stage::Complete),
    names("failed", "FailedVerifier", Stage::Failed),
];
const EVENTS: [&str; 2] = ["ContainerRef", "ParameterValueChange"];
const BESIDE_THE_CHECK: [&str; 5] =
    ["CheckWindow", "CheckWindowAlgorithms", "ArgumentRestrictionList", "PercentComplete", "ReturnParmRef"];

impl<'x> Reader<'_, 'x> {
    pub(super) fn verifiers(&mut self, command: Item<'x>) -> Vec<(Stage, Option<Rc<Verifier>>)> {
        let qualified = self.lowering.index.qualified(command);
        let read = |element: &'x Element| {
            let stage = STAGES.iter().find(|names| names.verifier == element.name).map(|names| names.stage);
            let what = format!("the `{}` of `{qualified}`", element.name);
            let verifier = self.or_leave_out(element, what, &mut |reader, part| match stage {
                Some(stage) => reader.verifier(command.at(element), stage, part),
                None => reader.lowering.faults.unknown(
                    element,
                    "VerifierSet",
                    &STAGES.map(|names| names.verifier),
                ),
            });
            // One of no known stage may have been the one that shows completion.
            let stage = stage.unwrap_or(Stage::Complete);
            let outcomes = verifier.as_ref().map(|verifier| verifier.outcomes).unwrap_or_default();
            (effective_stage(stage, outcomes), verifier.map(Rc::new))
        };
        command.element.items("VerifierSet").chain(command.element.items("Verifiers")).map(read).collect()
    }

    fn verifier(&mut self, item: Item<'x>, stage: Stage, part: Part) -> Option<Verifier> {
        let outcomes = self.outcomes(item.element, stage)?;
        let check = self.check(item)?;
        let window = self.window(item)?;
        // The verifier works without these two.
        let progress = item.child("PercentComplete").and_then(|percent| {
            self.or_leave_out(percent.element, format!("the progress in {}", part.what), &mut |reader, _| {
                reader.progress(percent)
            })
        });
        let returns = item.child("ReturnParmRef").and_then(|result| {
            let what = format!("the result in {}", part.what);
            self.or_leave_out(result.element, what, &mut |reader, _| reader.target(result, "parameterRef"))
        });
        Some(Verifier { part, applies: self.restrictions(item)?, check, window, progress, returns, outcomes })
    }

    fn window(&mut self, verifier: Item<'x>) -> Option<Window> {
        if let Some(algorithms) = verifier.child("CheckWindowAlgorithms") {
            let start = self.delay(algorithms, "StartCheck")?;
            let stop = self.delay(algorithms, "StopTime")?;
            return Some(Window { start, stop, is_from_release: false });
        }
        // This is the form of XTCE 1.0.
        if let Some(wait) = verifier.element.attribute("timeToWait") {
            let stop = Delay::Fixed(self.duration(wait)?);
            return Some(Window { start: Delay::Fixed(0), stop, is_from_release: false });
        }
        let window = self.lowering.faults.required_child(verifier.element, "CheckWindow")?;
        self.fixed_window(window)
    }

    fn fixed_window(&mut self, window: &Element) -> Option<Window> {
        let faults = &mut *self.lowering.faults;
        let anchors = [("timeLastVerifierPassed", false), ("commandRelease", true)];
        let is_from_release = faults.word_or_first(window, "timeWindowIsRelativeTo", &anchors)?;
        let stop = faults.required(window, "timeToStopChecking")?;
        let start = self.duration_or_zero(window, "timeToStartChecking")?;
        let stop = self.duration(stop)?;
        if start > stop {
            return self.lowering.faults.fail(
                Code::BadValue,
                window.span,
                "its window closes before it opens",
            );
        }
        Some(Window { start: Delay::Fixed(start), stop: Delay::Fixed(stop), is_from_release })
    }

    fn check(&mut self, item: Item<'x>) -> Option<Check> {
        let faults = &mut *self.lowering.faults;
        let kinds = [&CRITERIA[..], &EVENTS].concat();
        faults.only(item.element, &[&kinds[..], &BESIDE_THE_CHECK].concat())?;
        let has_event = EVENTS.iter().any(|name| item.child(name).is_some());
        let mut checks = item.element.children.iter().filter(|child| kinds.contains(&child.name.as_str()));
        if has_event && let Some(second) = checks.nth(1) {
            return faults.fail(Code::Duplicate, second.span, "a verifier has one check");
        }
        if let Some(container) = item.child("ContainerRef") {
            return self.arrival_check(container);
        }
        if let Some(change) = item.child("ParameterValueChange") {
            return self.change_check(change);
        }
        // An input that no file defines is the better news, since no function can make up for it.
        let inputs = item.element.all("CustomAlgorithm").flat_map(|algorithm| algorithm.items("InputSet"));
        for input in inputs.filter(|input| input.name != "Constant") {
            self.reference(item.at(input))?;
        }
        self.condition(item, &BESIDE_THE_CHECK).map(Check::Holds)
    }

    fn arrival_check(&mut self, item: Item<'x>) -> Option<Check> {
        match self.container(item, "containerRef").ok()? {
            Some(record) => Some(Check::Arrives(record)),
            None => {
                self.lowering.faults.fail(Code::LeftOut, item.element.span, "its container is not generated")
            }
        }
    }

    fn change_check(&mut self, item: Item<'x>) -> Option<Check> {
        let faults = &mut *self.lowering.faults;
        let parameter = faults.required_child(item.element, "ParameterRef")?;
        let change = faults.required_child(item.element, "Change")?;
        let by = faults.required_float(change, "value")?;
        Some(Check::Changes(self.target(item.at(parameter), "parameterRef")?, by))
    }

    fn delay(&mut self, algorithms: Item<'x>, name: &str) -> Option<Delay> {
        let algorithm = algorithms.at(self.lowering.faults.required_child(algorithms.element, name)?);
        let call = self.lowering.custom_criterion(algorithm)?;
        let Condition::Call(function, inputs) = self.resolved_condition(call)? else { return None };
        Some(Delay::Seconds(Formula { function: Function::Custom(function), inputs }))
    }

    fn progress(&mut self, item: Item<'x>) -> Option<Formula> {
        let constant = |percent| Formula {
            function: Function::Math(vec![MathStep::Value(percent)]),
            inputs: Vec::new(),
        };
        if let Some(fixed) = item.element.child("FixedValue") {
            return self.lowering.faults.float(&fixed.content()).map(constant);
        }
        match self.lowering.quantity(item)? {
            Quantity::Fixed(percent) => Some(constant(percent as f64)),
            Quantity::Linear { of, slope, intercept } => {
                let steps = vec![
                    MathStep::Input(0),
                    MathStep::Value(slope),
                    MathStep::Apply(Multiply),
                    MathStep::Value(intercept),
                    MathStep::Apply(Add),
                ];
                Some(Formula { function: Function::Math(steps), inputs: vec![self.resolved(of)?] })
            }
            _ => {
                let message = "it is neither a `FixedValue` nor a `DynamicValue`";
                self.lowering.faults.fail(Code::Unsupported, item.element.span, message)
            }
        }
    }
}
