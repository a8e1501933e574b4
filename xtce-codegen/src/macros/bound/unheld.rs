//! The entries that no field holds: unpacking must pass over them, and packing must know their values.

use super::Binder;
use crate::diagnostic::Code;
use crate::emit::Direction;
use crate::layout::{Kind, NodeId, Operand, Plan, ROOT, Storage};
use crate::macros::holder::holds_engineering;

/// The most entries without a value that an error lists.
const MOST_LISTED: usize = 20;

impl Binder<'_> {
    pub(super) fn check_unheld(&mut self) {
        let plan = self.plan;
        let needed = self.needed_nodes();
        if self.user_type.context.is_none() {
            self.require_initial_values(&needed);
        }

        let held: Vec<_> = self.held_nodes().collect();
        let mut missing = Vec::new();
        for node in plan.scope(ROOT) {
            if held.contains(&node) || matches!(plan[node].kind, Kind::Group(_)) {
                continue;
            }
            let inside = plan.subtree(node);
            let is_plain = matches!(plan[plan.innermost(node)].kind, Kind::Leaf(_) | Kind::Padding(_));
            let is_needed =
                needed.iter().any(|need| inside.contains(need)) && is_read_from_outside(plan, &inside);
            let has_family = inside.iter().any(|&inner| matches!(plan[inner].kind, Kind::Family(_)));
            if has_family || (is_needed && !is_plain) {
                let message = format!("a bound struct cannot pass over `{}`", plan[node].name);
                self.report.error(Code::Unsupported, &self.at, message).help("use the generated struct");
                continue;
            }
            match self.direction {
                Direction::Unpack => {
                    if !is_needed && plan.leaf(node).is_none() {
                        self.user_type.skipped.push(node);
                    }
                }
                Direction::Pack => {
                    let has_value = is_plain && inside.iter().any(|&inner| is_supplied(plan, inner));
                    if plan[node].storage == Storage::Field && !has_value {
                        missing.push(node);
                    }
                }
            }
        }
        if !missing.is_empty() {
            self.report_missing(&missing);
        }
    }

    /// The nodes that the layout depends on, or the calibrated value in some field does.
    fn needed_nodes(&self) -> Vec<NodeId> {
        let plan = self.plan;
        let formulas = plan.subtree(ROOT).into_iter().flat_map(|node| plan.formulas(node));
        let engineering = self
            .user_type
            .holders
            .keys()
            .filter(|&&node| holds_engineering(&self.user_type, node))
            .map(|&node| Operand { node, calibrated: true });
        plan.needs(formulas.chain(engineering).collect())
    }

    /// With no context, a parameter from outside the packet must have an initial value.
    fn require_initial_values(&mut self, needed: &[NodeId]) {
        let plan = self.plan;
        for &node in needed {
            if plan.is_from_context(node) && plan[node].initial.is_none() {
                let message = format!(
                    "the packet depends on `{}`, which it does not carry and which has no initial value",
                    plan[node].name
                );
                self.report
                    .error(Code::Unsupported, &self.at, message)
                    .help("add `context = …`, with the generated `Context` or a struct of your own");
            }
        }
    }

    fn report_missing(&mut self, missing: &[NodeId]) {
        let listed: Vec<_> = self
            .entries
            .paths
            .iter()
            .filter(|(node, _)| missing.contains(node))
            .take(MOST_LISTED)
            .map(|(_, path)| format!("`{path}`"))
            .collect();
        let mut message = format!("`Pack` has no value for {}", listed.join(", "));
        if missing.len() > listed.len() {
            message += &format!(" and {} more", missing.len() - listed.len());
        }
        self.report
            .error(Code::MissingField, &self.at, message)
            .help("add a field for each entry that is not pinned or computed and has no initial value");
    }
}

/// Whether a formula of some other node reads one of these.
fn is_read_from_outside(plan: &Plan, nodes: &[NodeId]) -> bool {
    let others = plan.subtree(ROOT).into_iter().filter(|other| !nodes.contains(other));
    others.flat_map(|other| plan.formulas(other)).any(|operand| nodes.contains(&operand.node))
}

/// Whether packing knows the node's value without a field.
fn is_supplied(plan: &Plan, node: NodeId) -> bool {
    plan[node].pinned.is_some() || plan[node].has_stated_initial || plan.is_computed(node)
}
