//! Builds a record's tree from its entries and those of its bases.

use std::rc::Rc;

use super::Planner;
use super::lookup::Position;
use crate::diagnostic::{Code, Span};
use crate::layout::plan::{Array, Group, Kind, Leaf, Level, Node, NodeId, ROOT, Storage, Summary};
use crate::layout::{Amount, Test};
use crate::model::{Condition, Custom, EntryId, RecordId, Scalar, Size, Type, Unavailable, Visibility, Wire};
use crate::{limits, model};

impl Planner<'_, '_> {
    pub(crate) fn expand_root(&mut self) {
        let record = self.plan.record;
        self.add_node(None, None, String::new(), self.model[record].named.span);
        self.expand_group(ROOT, record);
        self.narrow_coverage();
        self.find_fixed_values();
    }

    pub(crate) fn add_node(
        &mut self,
        parent: Option<NodeId>,
        entry: Option<EntryId>,
        name: String,
        span: Span,
    ) -> NodeId {
        let outer = parent.map(|parent| &self.plan[parent]).filter(|outer| outer.entry == entry);
        let dimension =
            outer.map_or(0, |outer| outer.dimension + usize::from(matches!(outer.kind, Kind::Array(_))));
        self.plan.nodes.push(Node {
            parent,
            entry,
            dimension,
            name,
            span,
            kind: Kind::Missing,
            storage: Storage::Field,
            location: None,
            pinned: None,
            initial: None,
            summary: Summary::default(),
            has_stated_initial: false,
            borrows: false,
        });
        self.session.total_nodes += 1;
        self.plan.nodes.len() - 1
    }

    /// Adds the next node in an entry's chain.
    fn add_inner(&mut self, outer: NodeId) -> NodeId {
        let Node { entry, name, span, .. } = &self.plan[outer];
        self.add_node(Some(outer), *entry, name.clone(), *span)
    }

    /// Writes a nested record's entries out, so that they can be referred to or overridden.
    pub(crate) fn open(&mut self, node: NodeId) {
        if let Kind::Nested(record) = self.plan[node].kind {
            self.expand_group(node, record);
        }
    }

    /// Whether the limits allow one more entry. If not, that is reported.
    fn has_room_for_entry(&mut self) -> bool {
        if self.session.total_nodes >= limits::TOTAL_ENTRIES {
            let message = format!("the packets have more than {} entries in all", limits::TOTAL_ENTRIES);
            self.error(Code::Limit, Span::NONE, message);
            return false;
        }
        if self.plan.nodes.len() >= limits::PACKET_ENTRIES {
            let message = format!("this packet has more than {} entries", limits::PACKET_ENTRIES);
            self.error(Code::Limit, self.plan[ROOT].span, message);
            return false;
        }
        true
    }

    fn expand_group(&mut self, group: NodeId, record: RecordId) {
        let model = self.model;
        self.plan[group].kind =
            Kind::Group(Group { record, members: Vec::new(), levels: Vec::new(), restrictions: Vec::new() });
        let lineage = model.lineage(record);
        let mut starts = Vec::new();
        for &level in &lineage {
            starts.push(Position { group, index: self.plan.members(group).len(), looks_ahead: true });
            self.add_level(group, level);
        }
        // An abstract record is only the front of a packet, so no trailer follows it.
        if !model[record].is_abstract {
            for &level in lineage.iter().rev() {
                self.add_trailer(group, level);
            }
        }
        let mut criteria = Vec::new();
        for (&level, start) in lineage.iter().zip(starts) {
            criteria.push(self.bind_criteria(level, start));
            self.apply_checks(group, level);
        }
        self.apply_restrictions(group, Test::all(criteria));
    }

    /// Pins what one record of a lineage assigns, and returns the criteria that it states.
    /// Those of the record that is being planned also tell it from its siblings.
    fn bind_criteria(&mut self, level: RecordId, start: Position) -> Test {
        let record = &self.model[level];
        let stated = self.test_or_true(record.criteria.as_ref(), start);
        let mut tests: Vec<_> =
            record.assignments.iter().map(|assignment| self.assign(start.group, assignment)).collect();
        if start.group == ROOT && level == self.plan.record {
            self.plan.rank = record.criteria.as_ref().map_or(0, Condition::criteria) + tests.len() as u32;
            tests.push(stated.clone());
            self.plan.criteria = Test::all(tests);
        }
        stated
    }

    /// Adds the entries of one record of a lineage.
    fn add_level(&mut self, group: NodeId, record: RecordId) {
        let record = &self.model[record];
        let members = self.add_entries(group, &record.entries);
        let end = Position { group, index: self.plan.members(group).len(), looks_ahead: false };
        let size = record.size.as_ref().map(|size| self.amount(size, end));
        self.plan.group_mut(group).levels.push(Level { members, size, is_trailer: false });
    }

    fn add_trailer(&mut self, group: NodeId, record: RecordId) {
        let trailer = &self.model[record].trailer;
        if !trailer.is_empty() {
            let members = self.add_entries(group, trailer);
            self.plan.group_mut(group).levels.push(Level { members, size: None, is_trailer: true });
        }
    }

    /// Returns the new members.
    fn add_entries(&mut self, group: NodeId, entries: &[EntryId]) -> Vec<NodeId> {
        let start = self.plan.members(group).len();
        for &entry in entries {
            if !self.has_room_for_entry() {
                break;
            }
            self.add_entry(group, entry);
        }
        self.plan.members(group)[start..].to_vec()
    }

    fn add_entry(&mut self, group: NodeId, id: EntryId) {
        let entry = &self.model[id];
        let at = Position { group, index: self.plan.members(group).len(), looks_ahead: false };
        let name = match self.plan[group].entry.map(|outer| self.model[outer].visibility) {
            Some(Visibility::Named) => format!("{}.{}", self.plan[group].name, entry.named.name),
            _ => entry.named.name.clone(),
        };
        self.contents.parameters.extend(entry.parameter);
        self.contents.has_bare_names |= entry.has_bare_name();
        let member = self.add_node(Some(group), Some(id), name, entry.named.span);
        self.plan.group_mut(group).members.push(member);
        let mut node = member;
        if let Some(condition) = &entry.condition {
            node = self.add_inner(member);
            self.plan[member].kind = Kind::Optional { test: self.test(condition, at), inner: node };
        }
        self.plan[node].location =
            entry.location.as_ref().map(|location| (location.anchor, self.amount(&location.offset, at)));
        self.expand_type(node, &entry.ty, at);
        self.apply_role(member, entry);
    }

    fn expand_type(&mut self, node: NodeId, ty: &Type, at: Position) {
        match ty {
            Type::Scalar(scalar) => self.expand_scalar(node, scalar, at),
            Type::Padding(bits) => self.plan[node].kind = Kind::Padding(*bits),
            Type::Record(record) => self.expand_record(node, *record),
            Type::Family(record) => self.expand_family(node, *record),
            Type::Array(array) => self.expand_array(node, array, at),
            Type::Choice(choice) => {
                let alternatives = &self.model[*choice].alternatives;
                let arms = alternatives.iter().map(|&entry| self.add_arm(node, entry, at)).collect();
                self.plan[node].kind = Kind::Choice { choice: *choice, arms };
            }
            Type::Unavailable(why) => self.plan.leave_out(why.clone()),
            Type::Foreign => self.plan[node].kind = Kind::Foreign,
            Type::Broken => self.is_broken = true,
        }
    }

    fn expand_record(&mut self, node: NodeId, record: RecordId) {
        let Some(held) = self.session.plan(record, self.plan[node].span) else {
            self.is_broken = true;
            return;
        };
        // Opening it finds again whatever else it lacks.
        let needs_our_length = held.needs_outer_length && !self.is_element(node);
        if !needs_our_length {
            self.plan.leave_out_like(&held);
        }
        self.plan[node].kind = Kind::Nested(record);
        self.contents.records.insert(record);
        let lacks_user_type =
            self.has_user_type.is_some_and(|has_user_type| !self.plan[node].entry.is_some_and(has_user_type));
        // Only an array's element is a packet of its own, for a length or a check to cover.
        let sees_more_than_itself =
            (held.needs_outer_length || held.summary.has_outer_checks || held.summary.takes_rest)
                && !self.is_element(node);
        if lacks_user_type || !held.is_closed() || held.unavailable.is_some() || sees_more_than_itself {
            self.open(node);
        }
    }

    fn expand_array(&mut self, node: NodeId, array: &model::Array, at: Position) {
        let count = self.amount(&array.count, at);
        let gap = self.amount(&array.gap, at);
        self.check_array_amount(node, &count, "elements");
        self.check_array_amount(node, &gap, "bits between elements");
        // The node must be an array before its element is added, which counts the arrays around it.
        let element = self.plan.nodes.len();
        let indexing = array.indexing.clone();
        self.plan[node].kind = Kind::Array(Array {
            element,
            count,
            gap,
            indexing,
            element_bits: None,
            captures: Vec::new(),
            picked: Vec::new(),
        });
        self.add_inner(node);
        self.expand_type(element, &array.element, at);
    }

    /// The node that stands for one element of an array of fixed size.
    pub(super) fn pick(&mut self, array: NodeId, index: usize, at: Position) -> NodeId {
        if let Some(&(_, known)) = self.plan.array(array).picked.iter().find(|(other, _)| *other == index) {
            return known;
        }
        let picked = self.add_inner(array);
        self.plan.array_mut(array).picked.push((index, picked));

        self.plan[picked].name += &format!("[{index}]");
        self.expand_type(picked, &self.array_type(array).element, at);
        picked
    }

    fn check_array_amount(&mut self, node: NodeId, amount: &Amount, what: &str) {
        if let Some(fixed) = amount.fixed()
            && !(0..=limits::PACKET_BYTES as i64 * 8).contains(&fixed)
        {
            let message = format!("`{}` cannot have {fixed} {what}", self.plan[node].name);
            self.error(Code::BadSize, self.plan[node].span, message);
        }
    }

    fn add_arm(&mut self, choice: NodeId, alternative: EntryId, at: Position) -> (Test, NodeId) {
        let entry = &self.model[alternative];
        let arm = self.add_node(Some(choice), Some(alternative), entry.named.name.clone(), entry.named.span);
        self.expand_type(arm, &entry.ty, at);
        if let Some(initial) = &entry.initial {
            self.initialise(arm, initial);
        }
        (self.test_or_true(entry.condition.as_ref(), at), arm)
    }

    fn expand_family(&mut self, node: NodeId, record: RecordId) {
        let Some(family) = self.session.family(record, self.plan[node].span) else {
            self.is_broken = true;
            return;
        };
        let name = &self.model[record].named.name;
        if family.members.is_empty() {
            let reason =
                format!("an entry is of the abstract type `{name}`, which has no concrete descendant");
            let help = "add the sheet that derives from it, or give the entry a concrete type";
            self.plan.leave_out(self.why(node, reason, help));
            return;
        }
        if !family.is_decidable {
            let reason =
                format!("an entry is of the abstract type `{name}`, and no constraint selects a descendant");
            self.plan.leave_out_unpacking(self.why(node, reason, "give its descendants a `ConstraintSet`"));
        }
        self.plan[node].kind = Kind::Family(record);
    }

    fn expand_scalar(&mut self, node: NodeId, scalar: &Rc<Scalar>, at: Position) {
        let name = self.plan[node].name.clone();
        if let Some((type_name, type_span)) = &scalar.unencoded {
            let message =
                format!("the type `{type_name}` has no data encoding, so `{name}` cannot be in a packet");
            self.error(Code::Missing, *type_span, message);
        }
        if let Wire::Custom(custom) = &scalar.wire {
            self.require_functions(node, custom);
        }
        let mut leaf = Leaf::new(scalar.clone());
        match scalar.wire.size() {
            Some(Size::Dynamic { bits, .. }) => leaf.size = Some(self.amount(bits, at)),
            Some(Size::OfValue) => self.leave_out_unsized(node),
            _ => {}
        }
        self.plan[node].kind = Kind::Leaf(leaf);
        if scalar.is_calibrated() {
            self.unbound.push(node);
        }
    }

    pub(super) fn leave_out_unsized(&mut self, node: NodeId) {
        let name = &self.plan[node].name;
        let reason = format!("`{name}` is as long as its value, and nothing in the packet says how long");
        self.plan.leave_out_unpacking(self.why(node, reason, "give it a size"));
    }

    /// Leaves out each direction for which the user has named no function.
    fn require_functions(&mut self, node: NodeId, custom: &Custom) {
        if custom.decode.is_none() {
            self.plan.leave_out_unpacking(self.lacks_function(node, "FromBinaryTransformAlgorithm"));
        }
        if custom.encode.is_none() {
            self.plan.leave_out_packing(self.lacks_function(node, "ToBinaryTransformAlgorithm"));
        }
    }

    fn lacks_function(&self, node: NodeId, element: &str) -> Rc<Unavailable> {
        let reason = format!("`{}` has no function for its `{element}`", self.plan[node].name);
        self.why(node, reason, "name one with `algorithm`")
    }

    /// A reason to leave something out, which points at a node's entry.
    fn why(&self, node: NodeId, reason: String, help: &str) -> Rc<Unavailable> {
        Rc::new(Unavailable { span: self.plan[node].span, reason, help: help.into() })
    }
}
