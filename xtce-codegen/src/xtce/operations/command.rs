//! A command's significance, constraints, interlock and effects, and how it inherits them.

use std::collections::HashMap;
use std::rc::Rc;

use super::verifier::STAGES;
use super::{Item, Reader, Table};
use crate::diagnostic::Code;
use crate::model::operations::{
    Action, Consequence, Constraint, Effect, Interlock, Part, Restrictions, Risk, Rules, Stage,
};
use crate::model::{Literal, Reading, RecordId, Reference};
use crate::source::{Attribute, Element, Flag};

const CONSEQUENCES: [(&str, Consequence); 11] = [
    ("normal", Consequence::Normal),
    ("vital", Consequence::Vital),
    ("critical", Consequence::Critical),
    ("forbidden", Consequence::Forbidden),
    ("user1", Consequence::User1),
    ("user2", Consequence::User2),
    ("none", Consequence::Normal),
    ("watch", Consequence::Watch),
    ("warning", Consequence::Warning),
    ("distress", Consequence::Vital),
    ("severe", Consequence::Forbidden),
];
const CONSTRAINTS: &str = "TransmissionConstraintList";
const RULES: [&str; 5] =
    ["DefaultSignificance", "ContextSignificanceList", "Interlock", "VerifierSet", "Verifiers"];
const EFFECTS: [&str; 3] =
    ["ParameterToSetList", "ParametersToSuspendAlarmsOnSet", "ParametersToSuspendAlarmsOnList"];
const LAYOUT: [&str; 4] = ["BaseMetaCommand", "SystemName", "ArgumentList", "CommandContainer"];

impl<'x> Reader<'_, 'x> {
    pub(super) fn read_commands(&mut self) {
        let mut own: HashMap<*const Element, Rules> = HashMap::new();
        for item in self.lowering.index.all(Table::Command) {
            let generated = self.records.get(&item.element.span).copied();
            let Some(record) = generated.filter(|&id| !self.lowering.model[id].is_abstract) else { continue };
            let Some(lineage) = self.lowering.command_lineage(item) else { continue };
            let mut rules = Rules::new(record);
            for (at, command) in lineage.iter().enumerate().rev() {
                let added = own.entry(command.element).or_insert_with(|| {
                    self.commands = lineage[at..].to_vec();
                    self.own_rules(*command, record)
                });
                // A default significance replaces all that the bases say of risks.
                if command.child("DefaultSignificance").is_some() {
                    rules.risks.clear();
                }
                inherit(&mut rules, added);
            }
            self.operations.commands.push(rules);
        }
        self.commands.clear();
    }

    fn own_rules(&mut self, item: Item<'x>, record: RecordId) -> Rules {
        let element = item.element;
        let command = self.lowering.index.qualified(item);
        let mut rules = Rules::new(record);
        let of = |kind: &str| format!("{kind} of `{command}`");
        let unsafe_since = |kind: &str| format!("`{command}` never counts as safe to send, since {kind}");
        let tidy = self.or_leave_out(element, unsafe_since("a rule"), &mut |reader, _| {
            reader
                .lowering
                .faults
                .no_near_miss(element, &[&RULES[..], &EFFECTS, &LAYOUT, &[CONSTRAINTS]].concat())?;
            reader.at_most_one(element, &["DefaultSignificance", "Interlock"])
        });
        // What was not read may have been any of these.
        if tidy.is_none() {
            rules.constraints.push(None);
            rules.risks.push(None);
            rules.verifiers.push((Stage::Complete, None));
        }
        for constraint in element.items(CONSTRAINTS).map(|constraint| item.at(constraint)) {
            let what = unsafe_since("a transmission constraint");
            let read = self.or_leave_out(constraint.element, what, &mut |reader, part| {
                reader.constraint(constraint, part)
            });
            rules.constraints.push(read.map(Rc::new));
        }
        for stray in
            element.items("ContextSignificanceList").filter(|risk| risk.name == "DefaultSignificance")
        {
            let message =
                "this `DefaultSignificance` is out of place, and is read as a context that always holds";
            self.lowering.faults.warning(Code::Slip, stray.span, message);
        }
        for risk in element.items("ContextSignificanceList").chain(element.child("DefaultSignificance")) {
            let read = self.or_leave_out(risk, of("a significance"), &mut |reader, part| {
                reader.risk(item.at(risk), part)
            });
            rules.risks.push(read.map(Rc::new));
        }
        rules.verifiers.extend(self.verifiers(item));
        if let Some(interlock) = item.child("Interlock") {
            rules.interlock = Some(Rc::new(self.interlock_or_strictest(interlock, &command)));
        }
        let lists = element.children.iter().filter(|list| EFFECTS.contains(&list.name.as_str()));
        let lists = lists.inspect(|list| list.mark.set(Flag::Read));
        for effect in lists.flat_map(|list| &list.children) {
            let what = of(&format!("a `{}`", effect.name));
            let read =
                self.or_leave_out(effect, what, &mut |reader, part| reader.effect(item.at(effect), part));
            rules.effects.extend(read.map(Rc::new));
        }
        rules
    }

    fn constraint(&mut self, item: Item<'x>, part: Part) -> Option<Constraint> {
        if item.element.name != "TransmissionConstraint" {
            return self.lowering.faults.unknown(item.element, CONSTRAINTS, &["TransmissionConstraint"]);
        }
        Some(Constraint {
            part,
            condition: self.condition(item, &["ArgumentRestrictionList"])?,
            applies: self.restrictions(item)?,
            time_out: self.duration_or_zero(item.element, "timeOut")?,
            is_suspendable: self.lowering.faults.flag(item.element, "suspendable", false)?,
        })
    }

    /// The values of arguments to which a constraint or verifier is limited.
    pub(super) fn restrictions(&mut self, item: Item<'x>) -> Option<Restrictions> {
        let mut restrictions = Restrictions::new();
        for row in item.element.items("ArgumentRestrictionList") {
            let faults = &mut *self.lowering.faults;
            let name = faults.required(row, "argumentName")?;
            let value = faults.required(row, "argumentValue")?;
            let argument = self.resolved(Reference::by_name(name.text(), Reading::Calibrated, name.span))?;
            let value = Literal::new(value, Reading::Calibrated);
            // No argument has two values at once, so those listed for one are alternatives.
            match restrictions.iter_mut().find(|(known, _)| known.parameter == argument.parameter) {
                Some((_, values)) => values.push(value),
                None => restrictions.push((argument, vec![value])),
            }
        }
        Some(restrictions)
    }

    fn risk(&mut self, item: Item<'x>, part: Part) -> Option<Risk> {
        let mut element = item.element;
        let mut context = None;
        if element.name != "DefaultSignificance" {
            self.at_most_one(element, &["ContextMatch", "Significance"])?;
            let condition = self.lowering.faults.required_child(element, "ContextMatch")?;
            context = Some(self.condition(item.at(condition), &[])?);
            element = self.lowering.faults.required_child(element, "Significance")?;
        }
        // A system at risk is only a name to show, so one that no file defines is kept as written.
        let system = match element.attribute("spaceSystemAtRisk") {
            Some(path) => self.system(item, path).unwrap_or_else(|| path.text().to_owned()),
            None => self.lowering.index.systems[item.system].qualified.clone(),
        };
        let consequence = self.lowering.faults.word_or_first(element, "consequenceLevel", &CONSEQUENCES)?;
        let reason = element.value("reasonForWarning").unwrap_or_default().to_owned();
        Some(Risk { part, context, consequence, reason, system })
    }

    /// The qualified name of the space system at a path, from the item's own or an ancestor.
    fn system(&self, from: Item<'x>, path: &Attribute) -> Option<String> {
        let index = self.lowering.index;
        let path = path.text();
        let mut starts = Vec::new();
        if !path.starts_with('/') {
            starts.extend(index.ancestry(from.system).map(|system| index.systems[system].qualified.as_str()));
        }
        // The last start is above the roots.
        starts.push("");
        let mut names = starts.into_iter().map(|start| join_path(start, path));
        names.find(|name| index.systems.iter().any(|system| system.qualified == *name))
    }

    /// One that cannot be read holds every command until completion.
    fn interlock_or_strictest(&mut self, item: Item<'x>, command: &str) -> Interlock {
        let what = format!("`{command}` blocks all commands until it completes, since its own interlock");
        let read = self.or_leave_out(item.element, what, &mut |reader, _| reader.interlock(item));
        read.unwrap_or(Interlock {
            scope: "/".into(),
            stage: Stage::Complete,
            progress: None,
            is_suspendable: false,
        })
    }

    fn interlock(&mut self, item: Item<'x>) -> Option<Interlock> {
        let element = item.element;

        let system = match element.attribute("scopeToSpaceSystem") {
            Some(path) => self.system(item, path).or_else(|| {
                let message = format!("there is no space system `{}`", path.text());
                self.lowering.faults.fail(Code::DanglingReference, path.span, message)
            })?,
            None => self.lowering.index.systems[item.system].qualified.clone(),
        };
        let stage = self.stage(element, "verificationToWaitFor", Stage::Complete)?;
        let faults = &mut *self.lowering.faults;
        let progress = match element.attribute("verificationProgressPercentage") {
            Some(percentage) if matches!(stage, Stage::Queued | Stage::Executing) => {
                Some(faults.float(percentage)?)
            }
            _ => None,
        };
        let is_suspendable = faults.flag(element, "suspendable", false)?;
        Some(Interlock { scope: system + "/", stage, progress, is_suspendable })
    }

    fn stage(&mut self, element: &Element, name: &str, default: Stage) -> Option<Stage> {
        let words = STAGES.map(|names| (names.word, names.stage));
        element.attribute(name).map_or(Some(default), |word| self.lowering.faults.word(word, &words))
    }

    fn effect(&mut self, item: Item<'x>, part: Part) -> Option<Effect> {
        let element = item.element;
        // XTCE 1.0 names the parameter in a child, and sets it at release unless told otherwise.
        let child = item.child("ParameterRef");
        let target = self.target(child.unwrap_or(item), "parameterRef")?;
        let trigger = self.stage(element, "verifierToTriggerOn", Stage::Released)?;
        if element.name == "ParameterToSuspendAlarmsOn" {
            let time = self.lowering.faults.required(element, "suspenseTime")?;
            let action = Action::SuspendAlarms(self.duration(time)?);
            return Some(Effect { part, stage: trigger, target, action });
        }
        let action = match item.child("Derivation") {
            Some(derivation) => Action::Derive(self.formula(derivation, &target)?),
            None => {
                let value = self.lowering.faults.required_child(element, "NewValue")?;
                Action::Set(Literal::new(&value.content(), Reading::Calibrated))
            }
        };
        let default = if child.is_some() { trigger } else { Stage::Complete };
        Some(Effect { part, stage: self.stage(element, "setOnVerification", default)?, target, action })
    }
}

/// Adds a command's own rules to those of its bases.
fn inherit(rules: &mut Rules, own: &Rules) {
    rules.risks.splice(0..0, own.risks.iter().cloned());
    rules.constraints.extend(own.constraints.iter().cloned());
    // A command's verifier replaces its bases' of that stage, except in the two stages that may have several.
    rules.verifiers.retain(|(stage, _)| {
        matches!(stage, Stage::Executing | Stage::Complete)
            || own.verifiers.iter().all(|(own, _)| own != stage)
    });
    rules.verifiers.extend(own.verifiers.iter().cloned());
    if own.interlock.is_some() {
        rules.interlock = own.interlock.clone();
    }
    rules.effects.extend(own.effects.iter().cloned());
}

/// The qualified name that `path` leads to from `start`.
fn join_path(start: &str, path: &str) -> String {
    let mut steps: Vec<_> = start.split('/').collect();
    for step in path.split('/') {
        match step {
            "" | "." => {}
            ".." => {
                steps.pop();
            }
            name => steps.push(name),
        }
    }
    steps.join("/")
}
