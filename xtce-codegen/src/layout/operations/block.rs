//! Works out the arguments of each step of a block of commands.

use std::collections::HashMap;

use super::Binder;
use crate::diagnostic::{Code, Span, all_of};
use crate::invariant::OrBroken;
use crate::layout::build::Planner;
use crate::layout::build::lookup::after_name;
use crate::layout::names::ident::{Case, Pool, convert};
use crate::layout::{Item, Names, NodeId, Plan, ROOT, Storage, Value};
use crate::model::operations::{BlockStep, Part};
use crate::model::{Assignment, ModuleId, Named, Visibility, operations as model};

pub(crate) struct Block {
    pub(crate) named: Named,
    pub(crate) module: ModuleId,
    pub(crate) name: String,
    /// Each step's field, and a plan of its command whose defaults are its arguments.
    pub(crate) steps: Vec<(String, Plan)>,
}

/// A value that a step gives to a node of its command.
struct Given {
    node: NodeId,
    value: Value,
    span: Span,
}

impl Binder<'_, '_, '_> {
    pub(super) fn bind_blocks(&mut self) -> Vec<Block> {
        self.rules.blocks.iter().filter_map(|block| self.block(block)).collect()
    }

    /// Its names are chosen later.
    fn block(&mut self, block: &model::Block) -> Option<Block> {
        let part = Part { what: format!("the block `{}`", block.named.qualified), span: block.named.span };
        let plans =
            self.or_leave_out(&part, &mut |binder| all_of(block.steps.iter().map(|step| binder.step(step))))?;
        let steps = plans.into_iter().map(|plan| (String::new(), plan)).collect();
        Some(Block { named: block.named.clone(), module: block.module, name: String::new(), steps })
    }

    fn step(&mut self, step: &BlockStep) -> Option<Plan> {
        let record = &self.model[step.command];
        if record.is_abstract || !self.layout.plan(step.command).is_some_and(Plan::can_pack) {
            let message = format!("`{}` is abstract, or cannot be packed", record.named.name);
            return self.planner.fail(Code::LeftOut, step.span, message);
        }
        let mut planner = Planner::new(self.planner.session, step.command, None);
        planner.expand_root();
        let mut given = Vec::new();
        for argument in &step.arguments {
            planner.give(argument, &mut given)?;
        }
        let plan = planner.complete()?;
        for Given { node, value, span } in &given {
            let node = &plan[*node];
            if node.pinned.as_ref().or(node.initial.as_ref()) != Some(value) {
                let message = format!("`{}` has another value in `{}`", node.name, record.named.name);
                return self.faults().fail(Code::BadLiteral, *span, message);
            }
        }
        self.warn_of_missing_arguments(&plan, &given, step.span);
        Some(plan)
    }

    fn warn_of_missing_arguments(&mut self, plan: &Plan, given: &[Given], span: Span) {
        for &member in plan.members(ROOT).iter().filter(|&&member| plan[member].storage == Storage::Field) {
            let entry =
                plan[member].entry.or_broken(format_args!("the field `{}` has no entry", plan[member].name));
            let entry = &self.model[entry];
            let is_argument = entry.parameter.is_none() && entry.visibility == Visibility::Named;
            let is_given = given.iter().any(|given| plan.is_inside(given.node, member));
            if is_argument && !is_given && entry.initial.is_none() {
                let message =
                    format!("this step gives no value to `{}`, which has no initial value", entry.named.name);
                self.faults()
                    .warning(Code::Slip, span, message)
                    .help("it has its default: set its field before sending");
            }
        }
    }
}

impl Planner<'_, '_> {
    /// Makes an argument's value the default of its entries.
    fn give(&mut self, argument: &Assignment, given: &mut Vec<Given>) -> Option<()> {
        let model = self.model;
        let literal = &argument.value;
        let named = |&member: &NodeId| {
            let entry = &model[self.plan[member].entry?];
            if entry.parameter.is_some() {
                return None;
            }
            Some((member, after_name(&argument.name, &entry.named.name)?))
        };
        let mut targets: Vec<_> = self.plan.members(ROOT).iter().filter_map(named).collect();
        let Some(shortest) = targets.iter().map(|(_, rest)| rest.len()).min() else {
            let message =
                format!("`{}` has no argument `{}`", model[self.plan.record].named.name, argument.name);
            return self.fail(Code::DanglingReference, literal.span, message);
        };
        // The longest name wins, since an argument may have a dot in its own.
        targets.retain(|(_, rest)| rest.len() == shortest);
        for (member, rest) in targets {
            let node = self.member_at(member, rest, literal.span)?;
            let result = self.distribute(node, literal, &mut |planner, node, value| {
                planner.plan[node].initial = Some(value.clone());
                given.push(Given { node, value, span: literal.span });
            });
            if let Err(unusable) = result {
                self.report(unusable, literal);
                return None;
            }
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
