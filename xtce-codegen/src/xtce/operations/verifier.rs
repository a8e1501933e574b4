//! A command's own verifiers.

use std::rc::Rc;

use xtce_runtime::calibrate::Operator::{Add, Multiply};

use super::{CRITERIA, Item, Reader};
use crate::diagnostic::Code;
use crate::model::operations::{Check, Delay, Formula, Function, Part, Stage, Verifier};
use crate::model::{Condition, MathStep, Quantity};

/// How attributes name each stage, and the element of its verifier.
pub(super) const STAGES: [(&str, &str, Stage); 9] = [
    ("release", "", Stage::Released),
    ("transferredToRange", "TransferredToRangeVerifier", Stage::TransferredToRange),
    ("sentFromRange", "SentFromRangeVerifier", Stage::SentFromRange),
    ("received", "ReceivedVerifier", Stage::Received),
    ("accepted", "AcceptedVerifier", Stage::Accepted),
    ("queued", "QueuedVerifier", Stage::Queued),
    ("executing", "ExecutionVerifier", Stage::Executing),
    ("complete", "CompleteVerifier", Stage::Complete),
    ("failed", "FailedVerifier", Stage::Failed),
];
const EVENTS: [&str; 2] = ["ContainerRef", "ParameterValueChange"];
const BESIDE_THE_CHECK: [&str; 5] =
    ["CheckWindow", "CheckWindowAlgorithms", "ArgumentRestrictionList", "PercentComplete", "ReturnParmRef"];

impl<'x> Reader<'_, 'x> {
    pub(super) fn verifiers(&mut self, command: Item<'x>) -> Vec<(Stage, Option<Rc<Verifier>>)> {
        let qualified = self.lowering.index.qualified(command);
        let read = |element: &'x crate::source::Element| {
            let stage = STAGES.iter().find(|(_, name, _)| *name == element.name).map(|(.., stage)| *stage);
            let what = format!("the `{}` of `{qualified}`", element.name);
            let verifier = self.optional(element, what, &mut |reader, part| match stage {
                Some(_) => reader.verifier(command.at(element), part),
                None => {
                    reader.lowering.faults.unknown(element, "VerifierSet", &STAGES.map(|(_, name, _)| name))
                }
            });
            // One of no known stage may have been the one that shows completion.
            (stage.unwrap_or(Stage::Complete), verifier.map(Rc::new))
        };
        command.element.items("VerifierSet").chain(command.element.items("Verifiers")).map(read).collect()
    }

    fn verifier(&mut self, item: Item<'x>, part: Part) -> Option<Verifier> {
        self.attributes(item.element, &["timeToWait"]);
        let check = self.check(item)?;
        let (window, is_from_release) = match item.child("CheckWindowAlgorithms") {
            Some(algorithms) => {
                ([self.delay(algorithms, "StartCheck")?, self.delay(algorithms, "StopTime")?], false)
            }
            // XTCE 1.0.
            None if item.element.attribute("timeToWait").is_some() => {
                ([0, self.duration_or_zero(item.element, "timeToWait")?].map(Delay::Fixed), false)
            }
            None => {
                let faults = &mut *self.lowering.faults;
                let window = faults.required_child(item.element, "CheckWindow")?;
                faults.known_attributes(
                    window,
                    &["timeToStartChecking", "timeToStopChecking", "timeWindowIsRelativeTo"],
                );
                let anchors = [("timeLastVerifierPassed", false), ("commandRelease", true)];
                let is_from_release = faults.word_or_first(window, "timeWindowIsRelativeTo", &anchors)?;
                let stop = faults.required(window, "timeToStopChecking")?;
                let ends = [self.duration_or_zero(window, "timeToStartChecking")?, self.duration(stop)?];
                if ends[0] > ends[1] {
                    return self.lowering.faults.fail(
                        Code::BadValue,
                        window.span,
                        "its window closes before it opens",
                    );
                }
                (ends.map(Delay::Fixed), is_from_release)
            }
        };
        // The verifier works without these two.
        let progress = item.child("PercentComplete").and_then(|percent| {
            self.optional(percent.element, format!("the progress in {}", part.what), &mut |reader, _| {
                reader.progress(percent)
            })
        });
        let returns = item.child("ReturnParmRef").and_then(|result| {
            let what = format!("the result in {}", part.what);
            self.optional(result.element, what, &mut |reader, _| reader.target(result, "parameterRef"))
        });
        Some(Verifier {
            part,
            applies: self.restrictions(item)?,
            check,
            window,
            is_from_release,
            progress,
            returns,
        })
    }

    fn check(&mut self, item: Item<'x>) -> Option<Check> {
        let (faults, kinds) = (&mut *self.lowering.faults, [&CRITERIA[..], &EVENTS].concat());
        faults.only(item.element, &[&kinds[..], &BESIDE_THE_CHECK].concat())?;
        let mut checks = item.element.children.iter().filter(|child| kinds.contains(&child.name.as_str()));
        if let Some(second) = checks.nth(1).filter(|_| EVENTS.iter().any(|name| item.child(name).is_some())) {
            return faults.fail(Code::Duplicate, second.span, "a verifier has one check");
        }
        if let Some(container) = item.child("ContainerRef") {
            let record = self.container(container, "containerRef")?;
            let absent = || {
                self.lowering.faults.fail(
                    Code::LeftOut,
                    container.element.span,
                    "its container is not generated",
                )
            };
            return record.or_else(absent).map(Check::Arrives);
        }
        if let Some(change) = item.element.child("ParameterValueChange") {
            let faults = &mut *self.lowering.faults;
            let (of, by) =
                (faults.required_child(change, "ParameterRef")?, faults.required_child(change, "Change")?);
            let by = faults.required_float(by, "value")?;
            return Some(Check::Changes(self.target(item.at(of), "parameterRef")?, by));
        }
        // An input that no file defines is the better news, since no function can make up for it.
        let inputs = item.element.all("CustomAlgorithm").flat_map(|algorithm| algorithm.items("InputSet"));
        for input in inputs.filter(|input| input.name != "Constant") {
            self.reference(item.at(input))?;
        }
        self.condition(item, &BESIDE_THE_CHECK).map(Check::Holds)
    }

    fn delay(&mut self, algorithms: Item<'x>, name: &str) -> Option<Delay> {
        let algorithm = algorithms.at(self.lowering.faults.required_child(algorithms.element, name)?);
        let call = self.lowering.custom_criterion(algorithm)?;
        let Condition::Call(function, inputs) = self.settled(call)? else { return None };
        Some(Delay::Seconds(Formula { function: Function::Custom(function), inputs }))
    }

    fn progress(&mut self, item: Item<'x>) -> Option<Formula> {
        let (steps, inputs) = match item.element.child("FixedValue") {
            Some(fixed) => (vec![MathStep::Value(self.lowering.faults.float(&fixed.content())?)], Vec::new()),
            None => match self.lowering.quantity(item)? {
                Quantity::Linear { of, slope, intercept } => {
                    let scaled = [MathStep::Input(0), MathStep::Value(slope), MathStep::Apply(Multiply)];
                    (
                        [&scaled[..], &[MathStep::Value(intercept), MathStep::Apply(Add)]].concat(),
                        vec![self.resolved(of)?],
                    )
                }
                Quantity::Fixed(percent) => (vec![MathStep::Value(percent as f64)], Vec::new()),
                _ => {
                    let message = "it is neither a `FixedValue` nor a `DynamicValue`";
                    return self.lowering.faults.fail(Code::Unsupported, item.element.span, message);
                }
            },
        };
        Some(Formula { function: Function::Math(steps), inputs })
    }
}
