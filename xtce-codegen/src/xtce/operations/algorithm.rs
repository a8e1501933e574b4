//! The algorithms of an `AlgorithmSet`.

use super::{Item, Reader, Section, nanoseconds};
use crate::diagnostic::Code;
use crate::model::Number;
use crate::model::literal::number;
use crate::model::operations::{Algorithm, Function};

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
                let algorithm = self.optional(item.element, what, &mut |reader, _| reader.algorithm(item));
                self.operations.algorithms.extend(algorithm);
            }
        }
    }

    fn algorithm(&mut self, item: Item<'x>) -> Option<Algorithm> {
        let element = item.element;
        self.lowering.faults.required(element, "name")?;
        self.attributes(element, &["priority", "thread", "triggerContainer"]);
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
        let holder = match element.name.as_str() {
            "MathAlgorithm" => {
                let operation = item.at(self.lowering.faults.required_child(element, "MathOperation")?);
                self.lowering.faults.only(element, &["MathOperation"])?;
                let output = self.target(operation, "outputParameterRef")?;
                let formula = self.formula(operation, &output)?;
                let Function::Math(steps) = formula.function else { return None };
                algorithm.steps = Some(steps);
                algorithm.inputs = formula.inputs.into_iter().map(|input| (String::new(), input)).collect();
                algorithm.outputs.push((String::new(), output));
                operation
            }
            "CustomAlgorithm" => self.custom(item, &mut algorithm).map(|()| item)?,
            _ => {
                return self.lowering.faults.unknown(
                    element,
                    "AlgorithmSet",
                    &["MathAlgorithm", "CustomAlgorithm"],
                );
            }
        };
        self.triggers(holder, &mut algorithm)?;
        Some(algorithm)
    }

    fn custom(&mut self, item: Item<'x>, algorithm: &mut Algorithm) -> Option<()> {
        let element = item.element;
        let known = ["AlgorithmText", "ExternalAlgorithmSet", "InputSet", "OutputSet", "TriggerSet"];
        self.lowering.faults.only(element, &known)?;
        let name = |given: Option<&str>, path: &str| {
            given.or(path.rsplit('/').next()).unwrap_or_default().to_owned()
        };
        for input in element.items("InputSet") {
            if input.name == "Constant" {
                let faults = &mut *self.lowering.faults;
                let (name, value) =
                    (faults.required(input, "constantName")?, faults.required(input, "value")?);
                let value = Number::parse(&value.value).ok_or_else(|| value.value.clone());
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
            algorithm.texts.push((text.value("language").unwrap_or("pseudo").to_owned(), text.text.clone()));
        }
        for external in element.items("ExternalAlgorithmSet") {
            let [system, location] = ["implementationName", "algorithmLocation"]
                .map(|name| external.value(name).unwrap_or_default());
            algorithm.texts.push((system.to_owned(), location.to_owned()));
        }
        Some(())
    }

    fn triggers(&mut self, holder: Item<'x>, algorithm: &mut Algorithm) -> Option<()> {
        let mut has_trigger = holder.element.attribute("triggerContainer").is_some();
        if has_trigger {
            algorithm.on_containers.extend(self.container(holder, "triggerContainer")?);
        }
        for set in holder.element.all("TriggerSet") {
            self.attributes(set, &["triggerRate"]);
            let faults = &mut *self.lowering.faults;
            faults.only(set, &TRIGGERS)?;
            let rate = faults.float_or(set, "triggerRate", 1.0)?;
            algorithm.rest = if rate > 0.0 { nanoseconds(1.0 / rate)? } else { 0 };
            for trigger in set.children.iter().filter(|trigger| TRIGGERS.contains(&trigger.name.as_str())) {
                has_trigger = true;
                let what = format!("a trigger of `{}`", algorithm.named.qualified);
                self.optional(trigger, what, &mut |reader, _| reader.trigger(holder.at(trigger), algorithm));
            }
        }
        if !has_trigger {
            let is_output =
                |input: &_| algorithm.outputs.iter().any(|(_, output)| output.parameter == *input);
            let inputs =
                algorithm.inputs.iter().map(|(_, input)| input).filter(|input| !is_output(&input.parameter));
            algorithm.on_parameters = inputs.cloned().collect();
        }
        Some(())
    }

    fn trigger(&mut self, item: Item<'x>, algorithm: &mut Algorithm) -> Option<()> {
        match item.element.name.as_str() {
            "OnParameterUpdateTrigger" | "ParameterRef" => {
                algorithm.on_parameters.push(self.target(item, "parameterRef")?)
            }
            "OnContainerUpdateTrigger" => {
                algorithm.on_containers.extend(self.container(item, "containerRef")?)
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
                let parse = |text: &str| nanoseconds(number::float(text)?).filter(|&period| period > 0);
                algorithm.period = Some(faults.parse(period, "a number of seconds above 0", parse)?);
            }
        }
        Some(())
    }
}
