//! The algorithms of an `AlgorithmSet`.

use super::{Item, Reader, Section, nanoseconds};
use crate::diagnostic::Code;
use crate::model::operations::Algorithm;
use crate::model::{ConstantValue, Exact, Number, Reference};

/// The last two are those of XTCE 1.0.
const TRIGGERS: [&str; 5] = [
    "OnParameterUpdateTrigger",
    "OnContainerUpdateTrigger",
    "OnPeriodicRateTrigger",
    "ParameterRef",
    "TriggerFrequency",
];

impl<'x> Reader<'_, 'x> {
    pub(super) fn read_algorithms(&mut self) {
        for item in self.lowering.index.in_sets("AlgorithmSet") {
            let qualified = self.lowering.index.qualified(item);
            if !self.lowering.options.is_excluded(&qualified) {
                let what = format!("the algorithm `{qualified}`");
                let algorithm =
                    self.or_leave_out(item.element, what, &mut |reader, _| reader.algorithm(item));
                self.operations.algorithms.extend(algorithm);
            }
        }
    }

    fn algorithm(&mut self, item: Item<'x>) -> Option<Algorithm> {
        let element = item.element;
        self.lowering.faults.required(element, "name")?;
        let mut algorithm = Algorithm {
            named: self.lowering.named(item),
            module: self.lowering.section(item.system, Section::Algorithms),
            steps: None,
            inputs: Vec::new(),
            outputs: Vec::new(),
            constants: Vec::new(),
            texts: Vec::new(),
            on_parameters: Vec::new(),
            on_containers: Vec::new(),
            period: None,
            rest: 0,
            priority: element
                .attribute("priority")
                .map_or(Some(0), |order| self.lowering.faults.integer(order))?,
        };
        // This is the element that has the triggers.
        let holder = match element.name.as_str() {
            "MathAlgorithm" => {
                let operation = item.at(self.lowering.faults.required_child(element, "MathOperation")?);
                self.lowering.faults.only(element, &["MathOperation"])?;
                self.fill_math(operation, &mut algorithm)?;
                operation
            }
            "CustomAlgorithm" => {
                self.fill_custom(item, &mut algorithm)?;
                item
            }
            _ => {
                return self.lowering.faults.unknown(
                    element,
                    "AlgorithmSet",
                    &["MathAlgorithm", "CustomAlgorithm"],
                );
            }
        };
        self.add_triggers(holder, &mut algorithm)?;
        Some(algorithm)
    }

    fn fill_math(&mut self, operation: Item<'x>, algorithm: &mut Algorithm) -> Option<()> {
        let output = self.target(operation, "outputParameterRef")?;
        let (steps, inputs) = self.calculation(operation, &output)?;
        algorithm.steps = Some(steps);
        algorithm.inputs = inputs.into_iter().map(|input| (String::new(), input)).collect();
        algorithm.outputs.push((String::new(), output));
        Some(())
    }

    fn fill_custom(&mut self, item: Item<'x>, algorithm: &mut Algorithm) -> Option<()> {
        let element = item.element;
        let known = ["AlgorithmText", "ExternalAlgorithmSet", "InputSet", "OutputSet", "TriggerSet"];
        self.lowering.faults.only(element, &known)?;
        let name = |given: Option<&str>, path: &str| {
            given.or(path.rsplit('/').next()).unwrap_or_default().to_owned()
        };
        for input in element.items("InputSet") {
            if input.name == "Constant" {
                let faults = &mut *self.lowering.faults;
                let name = faults.required(input, "constantName")?;
                let text = &faults.required(input, "value")?.value;
                let value = match Number::parse(text) {
                    Some(number) => ConstantValue::Number(number),
                    None => ConstantValue::Text(text.clone()),
                };
                algorithm.constants.push((name.text().to_owned(), value));
            } else {
                let reference = self.reference(item.at(input))?;
                algorithm.inputs.push((name(input.value("inputName"), &reference.path), reference));
            }
        }
        for output in element.items("OutputSet") {
            let reference = self.target(item.at(output), "parameterRef")?;
            algorithm.outputs.push((name(output.value("outputName"), &reference.path), reference));
        }
        for text in element.all("AlgorithmText") {
            algorithm
                .texts
                .push((text.value("language").unwrap_or("pseudo").to_owned(), text.text().to_owned()));
        }
        for external in element.items("ExternalAlgorithmSet") {
            let system = external.value("implementationName").unwrap_or_default();
            let location = external.value("algorithmLocation").unwrap_or_default();
            algorithm.texts.push((system.to_owned(), location.to_owned()));
        }
        Some(())
    }

    fn add_triggers(&mut self, holder: Item<'x>, algorithm: &mut Algorithm) -> Option<()> {
        let mut has_trigger = holder.element.attribute("triggerContainer").is_some();
        if has_trigger {
            algorithm.on_containers.extend(self.container(holder, "triggerContainer").ok()?);
        }
        for set in holder.element.all("TriggerSet") {
            let faults = &mut *self.lowering.faults;
            faults.only(set, &TRIGGERS)?;
            let rate = faults.float_or(set, "triggerRate", 1.0)?;
            algorithm.rest = if rate > 0.0 {
                nanoseconds(Exact::integer(1).checked_div(Exact::of_float(rate)?)?)?
            } else {
                0
            };
            for trigger in set.children.iter().filter(|trigger| TRIGGERS.contains(&trigger.name.as_str())) {
                has_trigger = true;
                let what = format!("a trigger of `{}`", algorithm.named.qualified);
                self.or_leave_out(trigger, what, &mut |reader, _| {
                    reader.add_trigger(holder.at(trigger), algorithm)
                });
            }
        }
        if !has_trigger {
            algorithm.on_parameters = default_triggers(algorithm);
        }
        Some(())
    }

    fn add_trigger(&mut self, item: Item<'x>, algorithm: &mut Algorithm) -> Option<()> {
        match item.element.name.as_str() {
            "OnParameterUpdateTrigger" | "ParameterRef" => {
                algorithm.on_parameters.push(self.target(item, "parameterRef")?);
            }
            "OnContainerUpdateTrigger" => {
                algorithm.on_containers.extend(self.container(item, "containerRef").ok()?);
            }
            _ if algorithm.period.is_some() => {
                return self.lowering.faults.fail(
                    Code::Duplicate,
                    item.element.span,
                    "an algorithm has one period",
                );
            }
            "TriggerFrequency" => algorithm.period = Some(self.duration(&item.element.content())?),
            _ => {
                let faults = &mut *self.lowering.faults;
                let period = faults.required(item.element, "fireRateInSeconds")?;
                let parse = |text: &str| nanoseconds(Exact::parse(text)?).filter(|&period| period > 0);
                algorithm.period = Some(faults.parse(period, "a number of seconds above 0", parse)?);
            }
        }
        Some(())
    }
}

/// With no trigger, an algorithm runs on each input that is not also its output.
fn default_triggers(algorithm: &Algorithm) -> Vec<Reference> {
    let is_output =
        |input: &Reference| algorithm.outputs.iter().any(|(_, output)| output.parameter == input.parameter);
    algorithm.inputs.iter().map(|(_, input)| input).filter(|input| !is_output(input)).cloned().collect()
}
