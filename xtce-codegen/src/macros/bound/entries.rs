//! The entries of a container that a field can name.

use std::collections::VecDeque;

use crate::layout::{Layout, NodeId, Plan, ROOT};
use crate::model::{Model, Visibility};

pub(super) struct Entries<'e> {
    plan: &'e Plan,
    /// Outermost first, each with its path in generated code, such as `header.apid`.
    pub(super) paths: Vec<(NodeId, String)>,
}

impl<'e> Entries<'e> {
    pub(super) fn of(model: &Model, layout: &Layout, plan: &'e Plan) -> Self {
        let mut paths = Vec::new();
        let mut groups = VecDeque::from([(ROOT, String::new())]);
        while let Some((group, prefix)) = groups.pop_front() {
            for &member in plan.members(group) {
                let Some(entry) = plan[member].entry else { continue };
                let Some(name) = layout.names.entries.get(&entry) else { continue };
                paths.push((member, format!("{prefix}{name}")));
                let is_transparent = model[entry].visibility == Visibility::Transparent;
                let inner_prefix = if is_transparent { prefix.clone() } else { format!("{prefix}{name}.") };
                groups.push_back((member, inner_prefix));
            }
        }
        Self { plan, paths }
    }

    /// The entry with this path in generated code or, failing that, with this name in the database.
    pub(super) fn find(&self, name: &str) -> Option<NodeId> {
        let by_path = self.paths.iter().find(|(_, path)| path == name);
        let (node, _) =
            by_path.or_else(|| self.paths.iter().find(|(node, _)| self.plan[*node].name == name))?;
        Some(*node)
    }

    /// All that [`Self::find`] accepts.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.paths.iter().flat_map(|(node, path)| [path.as_str(), &self.plan[*node].name])
    }
}
