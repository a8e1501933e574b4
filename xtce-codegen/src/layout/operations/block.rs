//! Works out the arguments of each step of a block of commands.

use std::collections::HashMap;

use super::Binder;
use crate::diagnostic::{Code, Span, all_of};
use crate::layout::build::Planner;
use crate::layout::build::lookup::after_name;
use crate::layout::names::ident::{Case, Pool, convert};
use crate::layout::{Item, Names, NodeId, Plan, ROOT, Storage, Value};
use crate::model::operations::Part;
use crate::model::{Assignment, ModuleId, Named, RecordId, Visibility};

pub(crate) struct Block {
    pub(crate) named: Named,
    pub(crate) module: ModuleId,
    pub(crate) name: String,
    /// Each step's field, and a plan of its command whose defaults are its arguments.
    pub(crate) steps: Vec<(String, Plan)>,
}

impl Binder<'_, '_, '_> {
    pub(super) fn bind_blocks(&mut self) -> Vec<Block> {
        let rules = self.rules;
        let bind = |block: &crate::model::operations::Block| {
            let part =
                Part { what: format!("the block `{}`", block.named.qualified), span: block.named.span };
            let steps = self.optional(&part, &mut |binder| {
                let steps = block
                    .steps
                    .iter()
                    .map(|(command, span, arguments)| binder.step(*command, *span, arguments));
                all_of(steps.map(|plan| Some((String::new(), plan?))))
            })?;
            Some(Block { named: block.named.clone(), module: block.module, name: String::new(), steps })
        };
        rules.blocks.iter().filter_map(bind).collect()
    }

    fn step(&mut self, command: RecordId, span: Span, arguments: &[Assignment]) -> Option<Plan> {
        let record = &self.model[command];
        if record.is_abstract || !self.layout.plan(command).is_some_and(Plan::can_pack) {
            return self.planner.fail(
                Code::LeftOut,
                span,
                format!("`{}` is abstract, or cannot be packed", record.named.name),
            );
        }
        let mut planner = Planner::new(self.planner.session, command, None);
        planner.expand_root();
        let mut given = Vec::new();
        for argument in arguments {
            planner.give(argument, &mut given)?;
        }
        let (model, plan) = (self.model, planner.complete()?);
        let faults = &mut *self.planner.session.faults;
        for (node, value, span) in &given {
            if plan[*node].pinned.as_ref().or(plan[*node].initial.as_ref()) != Some(value) {
                let message = format!("`{}` has another value in `{}`", plan[*node].name, record.named.name);
                return faults.fail(Code::BadLiteral, *span, message);
            }
        }
        for &member in plan.members(ROOT).iter().filter(|&&member| plan[member].storage == Storage::Field) {
            let entry = &model[plan[member].entry?];
            let is_argument = entry.parameter.is_none() && entry.visibility == Visibility::Named;
            let is_given = given.iter().any(|(node, ..)| plan.is_inside(*node, member));
            if is_argument && !is_given && entry.initial.is_none() {
                let message =
                    format!("this step gives no value to `{}`, which has no initial value", entry.named.name);
                faults
                    .warning(Code::Slip, span, message)
                    .help("it has its default: set its field before sending");
            }
        }
        Some(plan)
    }
}

impl Planner<'_, '_> {
    /// Makes an argument's value the default of its entries.
    fn give(&mut self, argument: &Assignment, given: &mut Vec<(NodeId, Value, Span)>) -> Option<()> {
        let (model, literal) = (self.model, &argument.value);
        let named = |&member: &NodeId| {
            let entry = Some(&model[self.plan[member].entry?]).filter(|entry| entry.parameter.is_none())?;
            Some((member, after_name(&argument.name, &entry.named.name)?))
        };
        let mut targets: Vec<_> = self.plan.members(ROOT).iter().filter_map(named).collect();
        let Some(shortest) = targets.iter().map(|(_, rest)| rest.len()).min() else {
            let message =
                format!("`{}` has no argument `{}`", model[self.plan.record].named.name, argument.name);
            return self.fail(Code::DanglingReference, literal.span, message);
        };
        targets.retain(|(_, rest)| rest.len() == shortest);
        for (member, rest) in targets {
            let node = self.member_at(member, rest, literal.span)?;
            let result = self.distribute(node, literal, &mut |planner, node, value| {
                planner.plan[node].initial = Some(value.clone());
                given.push((node, value, literal.span));
            });
            result.map_err(|unusable| self.report(unusable, literal)).ok()?;
        }
        Some(())
    }
}

pub(super) fn name(blocks: &mut [Block], names: &Names, pools: &mut HashMap<ModuleId, Pool>) {
    for block in blocks {
        block.name = pools
            .entry(block.module)
            .or_default()
            .numbered(&convert(&block.named.name, Case::Camel), Case::Camel);
        let mut fields = Pool::default();
        for (field, plan) in &mut block.steps {
            *field =
                fields.numbered(&convert(&names.types[&Item::Record(plan.record)], Case::Snake), Case::Snake);
        }
    }
}
