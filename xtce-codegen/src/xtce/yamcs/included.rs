//! Lets an included container go on into the child that matches.
//!
//! The entry becomes the container's dispatch enum. Nothing can refer into or out of such an enum, so where
//! something must, the entry becomes a struct in which the entries of the children are conditional.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use crate::diagnostic::{Code, Span};
use crate::model::{
    Add, Array, Comparand, Condition, Entry, EntryId, Named, Operator, ParameterId, Record, RecordId,
    RecordKind, Type, Visibility,
};
use crate::source::Element;
use crate::xtce::{Item, Lowering, Table};

type Children = HashMap<RecordId, Vec<RecordId>>;

impl<'x> Lowering<'x> {
    pub(super) fn continue_included_containers(&mut self) {
        let children = self.lower_children_of_included();
        let inclusions: Vec<_> = self.containers().flat_map(|owner| self.inclusions(owner)).collect();
        let mut reaches = HashMap::new();
        let mut continued = HashMap::new();
        let mut changes = Vec::new();
        for Inclusion { owner, entry, included } in inclusions {
            if !children.contains_key(&included) {
                continue;
            }
            let reach = reaches.entry(included).or_insert_with(|| self.reach(included, &children));
            if reach.contains(&owner) {
                self.warn_of_recursion(entry);
                continue;
            }
            let ty = continued.entry(included).or_insert_with(|| self.continued(included, reach, &children));
            changes.push((entry, with_innermost(&self.model[entry].ty, ty)));
        }
        // The entries that were copied into a struct of conditional entries go on too.
        let by_span: HashMap<Span, Type> =
            changes.into_iter().map(|(entry, ty)| (self.model[entry].named.span, ty)).collect();
        for entry in self.model.entries.iter_mut().filter(|entry| entry.visibility == Visibility::Transparent)
        {
            if let Some(ty) = by_span.get(&entry.named.span) {
                entry.ty = ty.clone();
            }
        }
    }

    fn containers(&self) -> impl Iterator<Item = RecordId> {
        self.model.record_ids().filter(|&record| self.model[record].kind == RecordKind::Container)
    }

    fn inclusions(&self, owner: RecordId) -> impl Iterator<Item = Inclusion> {
        self.model[owner].entries.iter().filter_map(move |&entry| match self.model[entry].ty.innermost() {
            Type::Record(included) if self.model[entry].visibility == Visibility::Transparent => {
                Some(Inclusion { owner, entry, included: *included })
            }
            _ => None,
        })
    }

    /// The descendants of what is included are part of the packet, whether or not they are selected.
    fn lower_children_of_included(&mut self) -> Children {
        let mut derived: HashMap<Span, Vec<Item<'x>>> = HashMap::new();
        for item in self.index.all(Table::Container) {
            let found =
                base_name(item.element).and_then(|name| self.index.find(item.system, Table::Container, name));
            for base in found.into_iter().flat_map(|found| found.items) {
                derived.entry(base.element.span).or_default().push(item);
            }
        }
        let mut children = Children::new();
        // Lowering a child adds records, which may include more.
        for owner in (0..).map(RecordId) {
            let Some(record) = self.model.records.get(owner.0) else { break };
            if record.kind != RecordKind::Container {
                continue;
            }
            let mut pending: Vec<_> = self.inclusions(owner).map(|inclusion| inclusion.included).collect();
            while let Some(base) = pending.pop() {
                let Some(items) = derived.remove(&self.model[base].named.span) else { continue };
                let mut own: Vec<_> =
                    items.into_iter().filter_map(|item| self.record(item, item.element.span)).collect();
                own.sort_by_key(|&child| &self.model[child].named.qualified);
                self.type_parameters();
                pending.extend(&own);
                children.insert(base, own);
            }
        }
        children
    }

    /// The records whose entries may be read as part of an included container.
    fn reach(&self, included: RecordId, children: &Children) -> BTreeSet<RecordId> {
        let mut reach = BTreeSet::new();
        let mut seen = HashSet::from([included]);
        let mut pending = vec![included];
        while let Some(root) = pending.pop() {
            for record in [self.model.lineage(root), descendants(root, children)].concat() {
                if reach.insert(record) {
                    let inner = self.inclusions(record).map(|inclusion| inclusion.included);
                    pending.extend(inner.filter(|&inner| seen.insert(inner)));
                }
            }
        }
        reach
    }

    fn warn_of_recursion(&mut self, entry: EntryId) {
        let named = &self.model[entry].named;
        let message = format!(
            "`{}` does not go on into its children here, since it would then hold itself",
            named.name
        );
        self.faults
            .warning(Code::Dialect, named.span, message)
            .help("Yamcs goes on into the child that matches");
    }

    /// The type for an entry that includes `root`.
    fn continued(&mut self, root: RecordId, reach: &BTreeSet<RecordId>, children: &Children) -> Type {
        let all = descendants(root, children);
        let records = || all.iter().map(|&record| &self.model[record]);
        if let Some(excluded) = records().find(|record| record.is_excluded) {
            let reason = format!("it may go on into `{}`, which is excluded", excluded.named.qualified);
            return Type::unavailable(self.model[root].named.span, reason, "exclude it too");
        }
        if records().any(|record| record.is_broken) {
            return Type::Broken;
        }
        if records().any(|record| !record.is_abstract) && self.is_self_contained(reach) {
            return Type::Family(root);
        }
        if let Some(sized) = records().find(|record| record.size.is_some() || !record.checks.is_empty()) {
            let reason = format!("it goes on into `{}`, which has a `BinaryEncoding`", sized.named.qualified);
            return Type::unavailable(
                sized.named.span,
                reason,
                "remove the references into and out of that container",
            );
        }
        let Record { named, module, .. } = &self.model[root];
        let named = Named::new(
            format!("{}WithChildren", named.name),
            format!("{}WithChildren", named.qualified),
            named.span,
        )
        .described(format!("{}, and then the entries of the child that matches.", named.name));
        let plain = Record::new(named, *module, RecordKind::Container);
        let mut entries = Vec::new();
        self.add_conditional_entries(root, &[], children, &mut entries);
        Type::Record(self.model.add(Record {
            is_abstract: true,
            is_detached: true,
            base: Some(root),
            entries,
            ..plain
        }))
    }

    /// Whether no reference goes into these records from another, or out of them.
    fn is_self_contained(&self, records: &BTreeSet<RecordId>) -> bool {
        let names: HashSet<_> =
            records.iter().map(|&record| self.model[record].named.qualified.as_str()).collect();
        let entries = records.iter().flat_map(|&record| &self.model[record].entries);
        let carried: HashSet<ParameterId> =
            entries.filter_map(|&entry| self.model[entry].parameter).collect();
        self.referred_to.iter().all(|(container, parameter)| {
            self.model[*parameter].is_constant
                || names.contains(container.as_str()) == carried.contains(parameter)
        })
    }

    /// Adds the entries of the descendants of `base`, which is there if `outer` all hold.
    fn add_conditional_entries(
        &mut self,
        base: RecordId,
        outer: &[Condition],
        children: &Children,
        entries: &mut Vec<EntryId>,
    ) {
        let criteria =
            |child: RecordId| self.model[child].criteria.clone().unwrap_or(Condition::All(Vec::new()));
        let mut own: Vec<_> =
            children.get(&base).into_iter().flatten().map(|&child| (child, criteria(child))).collect();
        // As in dispatch, the child with more criteria wins.
        own.sort_by_key(|(_, criteria)| std::cmp::Reverse(criteria.criteria()));
        for (index, (child, criteria)) in own.iter().enumerate() {
            let rivals = own[..index]
                .iter()
                .map(|(_, earlier)| earlier)
                .filter(|earlier| !exclude_each_other(earlier, criteria));
            let mut present = [outer, std::slice::from_ref(criteria)].concat();
            present.extend(rivals.map(|rival| Condition::Not(Box::new(rival.clone()))));
            for entry in self.model[*child].entries.clone() {
                let entry = self.model[entry].clone();
                let condition =
                    Condition::All(present.iter().cloned().chain(entry.condition.clone()).collect());
                entries.push(self.model.add(Entry { condition: Some(condition), ..entry }));
            }
            self.add_conditional_entries(*child, &present, children, entries);
        }
    }
}

/// A `ContainerRefEntry`.
struct Inclusion {
    owner: RecordId,
    entry: EntryId,
    included: RecordId,
}

fn base_name(container: &Element) -> Option<&str> {
    Some(container.peek_child("BaseContainer")?.peek_attribute("containerRef")?.text())
}

fn descendants(root: RecordId, children: &Children) -> Vec<RecordId> {
    let mut found = Vec::new();
    let mut seen = HashSet::from([root]);
    let mut pending = vec![root];
    while let Some(base) = pending.pop() {
        for &child in children.get(&base).into_iter().flatten().filter(|&&child| seen.insert(child)) {
            found.push(child);
            pending.push(child);
        }
    }
    found
}

fn with_innermost(ty: &Type, innermost: &Type) -> Type {
    match ty {
        Type::Array(array) => Type::Array(Rc::new(Array {
            element: with_innermost(&array.element, innermost),
            ..Array::clone(array)
        })),
        _ => innermost.clone(),
    }
}

/// Whether they plainly require different values of one parameter.
fn exclude_each_other(first: &Condition, second: &Condition) -> bool {
    match (first, second) {
        (Condition::All(parts), other) | (other, Condition::All(parts)) => {
            parts.iter().any(|part| exclude_each_other(part, other))
        }
        (
            Condition::Compare(a, Operator::Equal, Comparand::Literal(x)),
            Condition::Compare(b, Operator::Equal, Comparand::Literal(y)),
        ) => {
            a.parameter.is_some()
                && (&a.parameter, a.reading, a.earlier) == (&b.parameter, b.reading, b.earlier)
                && x.text != y.text
        }
        _ => false,
    }
}
