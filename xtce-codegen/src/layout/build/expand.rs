//! Builds a record's tree from its entries and those of its bases.

use std::rc::Rc;

use super::Planner;
use super::lookup::Position;
use crate::diagnostic::{Code, Span};
use crate::layout::Test;
use crate::layout::plan::{Array, Group, Kind, Leaf, Level, Node, NodeId, ROOT, Storage, Summary};
use crate::model::{
    Calibrator, Coverage, EntryId, RecordId, Role, Scalar, Size, Type, Unavailable, Visibility, Wire,
};
use crate::{limits, model};

impl Planner<'_, '_> {
    pub(crate) fn expand_root(&mut self) {
        let record = self.plan.record;
        self.add_node(None, None, String::new(), self.model[record].named.span);
        self.expand_group(ROOT, record);
    }

    pub(crate) fn add_node(
        &mut self,
        parent: Option<NodeId>,
        entry: Option<EntryId>,
        label: String,
        span: Span,
    ) -> NodeId {
        let outer = parent.map(|parent| &self.plan[parent]).filter(|outer| outer.entry == entry);
        let dimension =
            outer.map_or(0, |outer| outer.dimension + usize::from(matches!(outer.kind, Kind::Array(_))));
        let (kind, storage) = (Kind::Missing, Storage::Field);
        self.plan.nodes.push(Node {
            parent,
            entry,
            dimension,
            name: label,
            span,
            kind,
            storage,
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

    fn add_inner(&mut self, outer: NodeId) -> NodeId {
        let Node { entry, name: label, span, .. } = &self.plan[outer];
        self.add_node(Some(outer), *entry, label.clone(), *span)
    }

    /// Writes a nested record's entries out, so that they can be referred to or overridden.
    pub(crate) fn open(&mut self, node: NodeId) {
        if let Kind::Nested(record) = self.plan[node].kind {
            self.expand_group(node, record);
        }
    }

    fn is_too_large(&mut self) -> bool {
        let (span, message) = match (self.plan.nodes.len(), self.session.total_nodes) {
            (_, limits::TOTAL_ENTRIES..) => {
                (Span::NONE, format!("the packets have more than {} entries in all", limits::TOTAL_ENTRIES))
            }
            (limits::PACKET_ENTRIES.., _) => (
                self.plan[ROOT].span,
                format!("this packet has more than {} entries", limits::PACKET_ENTRIES),
            ),
            _ => return false,
        };
        self.error(Code::Limit, span, message);
        true
    }

    fn expand_group(&mut self, node: NodeId, record: RecordId) {
        let model = self.model;
        self.plan[node].kind =
            Kind::Group(Group { record, members: Vec::new(), levels: Vec::new(), restrictions: Vec::new() });
        let lineage = model.lineage(record);
        let starts: Vec<_> = lineage
            .iter()
            .map(|&level| self.add_level(node, &model[level].entries, model[level].size.as_ref(), false))
            .collect();
        // An abstract record is only the front of a packet, so no trailer follows it.
        if !model[record].is_abstract {
            for &level in lineage.iter().rev().filter(|&&level| !model[level].trailer.is_empty()) {
                self.add_level(node, &model[level].trailer, None, true);
            }
        }
        let mut criteria = Vec::new();
        for (&level, start) in lineage.iter().zip(starts) {
            let at = Position { group: node, index: start, looks_ahead: true };
            let stated =
                model[level].criteria.as_ref().map_or(Test::Const(true), |criteria| self.test(criteria, at));
            let assigned: Vec<_> = model[level]
                .assignments
                .iter()
                .map(|assignment| self.assign(node, assignment, level == record))
                .collect();
            if node == ROOT && level == record {
                self.plan.rank = model[level].criteria.as_ref().map_or(0, model::Condition::criteria)
                    + assigned.len() as u32;
                self.plan.criteria = Test::all(assigned.into_iter().chain([stated.clone()]));
            }
            criteria.push(stated);
            for (holder, coverage) in &model[level].checks {
                if let Some(holder) =
                    self.operand(holder, Position { index: self.plan.members(node).len(), ..at })
                {
                    self.make_check(holder.node, coverage, node);
                    // In a type that other packets share, the member stays a plain field.
                    if self.position_of(holder.node).is_some_and(|holder| holder.group == node) {
                        self.store(holder.node, Storage::Computed);
                    }
                }
            }
        }
        self.apply_restrictions(node, Test::all(criteria));
    }

    /// Returns the index of the level's first member.
    fn add_level(
        &mut self,
        group: NodeId,
        entries: &[EntryId],
        size: Option<&model::Quantity>,
        is_trailer: bool,
    ) -> usize {
        let start = self.plan.members(group).len();
        for &entry in entries {
            if self.is_too_large() {
                break;
            }
            self.add_entry(group, entry);
        }
        let members = self.plan.members(group)[start..].to_vec();
        let size = size.map(|size| {
            self.amount(size, Position { group, index: start + members.len(), looks_ahead: false })
        });
        if let Kind::Group(group) = &mut self.plan[group].kind {
            group.levels.push(Level { members, size, is_trailer });
        }
        start
    }

    fn add_entry(&mut self, group: NodeId, id: EntryId) {
        let entry = &self.model[id];
        let at = Position { group, index: self.plan.members(group).len(), looks_ahead: false };
        let (outer, name) = (&self.plan[group].name, &entry.named.name);
        let label = match self.plan[group].entry.map(|outer| self.model[outer].visibility) {
            Some(Visibility::Named) => format!("{outer}.{name}"),
            _ => name.clone(),
        };
        self.contents.parameters.extend(entry.parameter);
        self.contents.has_bare_names |= entry.parameter.is_none() && entry.visibility == Visibility::Named;
        let member = self.add_node(Some(group), Some(id), label, entry.named.span);
        if let Kind::Group(group) = &mut self.plan[group].kind {
            group.members.push(member);
        }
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

    fn apply_role(&mut self, member: NodeId, entry: &model::Entry) {
        let core = self.plan.innermost(member);
        let own_check = self.plan.leaf(core).and_then(|leaf| leaf.scalar.check.clone());
        match (&entry.role, &own_check) {
            (Role::Fixed(literal), _) => {
                self.pin(member, literal);
                self.store(
                    member,
                    if entry.named.name.is_empty() { Storage::Nothing } else { Storage::Constant },
                );
            }
            (Role::Length(calibrator), _) => self.make_length(core, calibrator),
            (Role::Check(coverage), _) | (Role::Plain, Some(coverage)) => {
                self.make_check(core, coverage, self.packet_around(core));
                self.store(core, Storage::Computed);
                self.plan.summary.has_outer_checks |= self.packet_around(core) == ROOT;
            }
            _ if matches!(self.plan[core].kind, Kind::Padding(_)) => self.store(member, Storage::Nothing),
            _ => entry.initial.iter().for_each(|initial| self.initialise(member, initial)),
        }
    }

    /// Sets the storage of an entry's whole chain of nodes.
    pub(crate) fn store(&mut self, node: NodeId, storage: Storage) {
        if self.is_always_field(node) {
            return;
        }
        let (core, entry) = (self.plan.innermost(node), self.plan[node].entry);
        let chain: Vec<_> =
            self.plan.ancestry(core).take_while(|&link| self.plan[link].entry == entry).collect();
        chain.into_iter().for_each(|link| self.plan[link].storage = storage);
    }

    pub(crate) fn is_always_field(&self, node: NodeId) -> bool {
        self.plan[node].entry.is_some_and(|entry| self.model[entry].is_always_field)
    }

    /// What a length or check covers: the outermost packet, or the array element that it is in.
    fn packet_around(&self, node: NodeId) -> NodeId {
        let is_element = |node: &NodeId| {
            self.plan[*node].parent.is_some_and(|parent| matches!(self.plan[parent].kind, Kind::Array(_)))
        };
        self.plan.ancestry(node).find(is_element).unwrap_or(ROOT)
    }

    /// The bits of a node that can hold a computed value.
    fn computable_bits(&mut self, node: NodeId, covers: NodeId, what: &str) -> Option<u32> {
        let (span, label) = (self.plan[node].span, self.plan[node].name.clone());
        let is_single = self.plan.is_inside(node, covers) && self.packet_around(node) != node;
        match self.plan.leaf(node).map(|leaf| (&leaf.scalar.wire, &leaf.scalar.meaning)) {
            Some((Wire::Integer { bits, .. }, model::Meaning::Plain)) if is_single => Some(*bits),
            None if matches!(self.plan[node].kind, Kind::Missing) => None,
            _ => self.fail(
                Code::BadCheck,
                span,
                format!("`{label}` holds {what}, so it must be one plain integer in the packet"),
            ),
        }
    }

    fn make_length(&mut self, node: NodeId, calibrator: &Calibrator) {
        let covers = self.packet_around(node);
        let is_reversible = match (calibrator.as_line(), calibrator) {
            (Some((slope, intercept)), _) => {
                slope != 0.0 && crate::layout::Line::exact(slope, intercept).is_some()
            }
            (_, Calibrator::Spline { points, .. }) => points.iter().all(|point| point.order == 1),
            _ => false,
        };
        if !is_reversible {
            self.error(
                Code::BadCalibrator,
                self.plan[node].span,
                "a length's calibrator must be a straight line in simple fractions, or a spline of order 1",
            );
        }
        if let (Some(_), Some(leaf)) =
            (self.computable_bits(node, covers, "a length"), self.plan.leaf_mut(node))
        {
            (leaf.length, leaf.covers) = (Some(calibrator.clone()), covers);
            self.store(node, Storage::Computed);
            self.plan.summary.has_outer_checks |= covers == ROOT;
        }
    }

    fn make_check(&mut self, node: NodeId, coverage: &Coverage, covers: NodeId) {
        let Some(bits) = self.computable_bits(node, covers, "a check value") else { return };
        if let model::Algorithm::Known(check) = coverage.algorithm
            && check.width() > bits
        {
            let message = format!(
                "`{}` has {bits} bits, too few for a check value of {}",
                self.plan[node].name,
                check.width()
            );
            self.error(Code::BadCheck, self.plan[node].span, message);
        }
        if let Some(leaf) = self.plan.leaf_mut(node) {
            (leaf.check, leaf.covers) = (Some(coverage.clone()), covers);
        }
    }

    fn expand_type(&mut self, node: NodeId, ty: &Type, at: Position) {
        let span = self.plan[node].span;
        match ty {
            Type::Scalar(scalar) => self.expand_scalar(node, scalar, at),
            Type::Padding(bits) => self.plan[node].kind = Kind::Padding(*bits),
            Type::Record(record) => {
                let Some(plan) = self.session.plan(*record, span) else { return self.is_broken = true };
                self.inherit(&plan.unavailable, &plan.cannot_unpack, &plan.cannot_pack);
                self.plan[node].kind = Kind::Nested(*record);
                self.contents.records.insert(*record);
                let is_unwanted =
                    self.whole.is_some_and(|is_whole| !self.plan[node].entry.is_some_and(is_whole));
                if is_unwanted
                    || !plan.is_closed()
                    || plan.unavailable.is_some()
                    || (plan.summary.has_outer_checks && self.packet_around(node) != node)
                {
                    self.open(node);
                }
            }
            Type::Family(record) => self.expand_family(node, *record),
            Type::Array(array) => {
                let (count, gap) = (self.amount(&array.count, at), self.amount(&array.gap, at));
                for (amount, what) in [(&count, "elements"), (&gap, "bits between elements")] {
                    if let Some(fixed) =
                        amount.fixed().filter(|fixed| !(0..=limits::PACKET_BYTES as i64 * 8).contains(fixed))
                    {
                        self.error(
                            Code::BadSize,
                            span,
                            format!("`{}` cannot have {fixed} {what}", self.plan[node].name),
                        );
                    }
                }
                let indexing = array.indexing.clone();
                let element = self.plan.nodes.len();
                self.plan[node].kind = Kind::Array(Array {
                    element,
                    count,
                    gap,
                    indexing,
                    element_bits: None,
                    captures: Vec::new(),
                });
                self.add_inner(node);
                self.expand_type(element, &array.element, at);
            }
            Type::Choice(choice) => {
                let arms = self.model[*choice]
                    .alternatives
                    .iter()
                    .map(|&alternative| self.add_arm(node, alternative, at))
                    .collect();
                self.plan[node].kind = Kind::Choice { choice: *choice, arms };
            }
            Type::Unavailable(why) => self.inherit(&Some(why.clone()), &None, &None),
            Type::Foreign => self.plan[node].kind = Kind::Foreign,
            Type::Broken => self.is_broken = true,
        }
    }

    fn add_arm(&mut self, choice: NodeId, alternative: EntryId, at: Position) -> (Test, NodeId) {
        let entry = &self.model[alternative];
        let arm = self.add_node(Some(choice), Some(alternative), entry.named.name.clone(), entry.named.span);
        self.expand_type(arm, &entry.ty, at);
        entry.initial.iter().for_each(|initial| self.initialise(arm, initial));
        (entry.condition.as_ref().map_or(Test::Const(true), |condition| self.test(condition, at)), arm)
    }

    fn expand_family(&mut self, node: NodeId, record: RecordId) {
        let span = self.plan[node].span;
        let Some(family) = self.session.family(record, span) else { return self.is_broken = true };
        let name = &self.model[record].named.name;
        let why = |reason: String, help: &str| Some(Rc::new(Unavailable { span, reason, help: help.into() }));
        if family.members.is_empty() {
            let reason =
                format!("an entry is of the abstract type `{name}`, which has no concrete descendant");
            return self.inherit(
                &why(reason, "add the sheet that derives from it, or give the entry a concrete type"),
                &None,
                &None,
            );
        }
        if !family.is_decidable {
            let reason =
                format!("an entry is of the abstract type `{name}`, and no constraint selects a descendant");
            self.inherit(&None, &why(reason, "give its descendants a `ConstraintSet`"), &None);
        }
        self.plan[node].kind = Kind::Family(record);
    }

    fn expand_scalar(&mut self, node: NodeId, scalar: &Rc<Scalar>, at: Position) {
        let (span, label) = (self.plan[node].span, self.plan[node].name.clone());
        if let Some((name, type_span)) = &scalar.unencoded {
            self.error(
                Code::Missing,
                *type_span,
                format!("the type `{name}` has no data encoding, so `{label}` cannot be in a packet"),
            );
        }
        let why = |reason: &str, help: &str| {
            Some(Rc::new(Unavailable { span, reason: format!("`{label}` {reason}"), help: help.into() }))
        };
        let mut size = None;
        match (scalar.wire.size(), &scalar.wire) {
            (Some(Size::Dynamic { bits, .. }), _) => size = Some(self.amount(bits, at)),
            (Some(Size::OfValue | Size::AtMost(_)), _) => self.inherit(
                &None,
                &why("is as long as its value, and nothing in the packet says how long", "give it a size"),
                &None,
            ),
            (_, Wire::Custom(custom)) => {
                let lacking = |function: &Option<String>, element: &str| {
                    why(&format!("has no function for its `{element}`"), "name one with `algorithm`")
                        .filter(|_| function.is_none())
                };
                self.inherit(
                    &None,
                    &lacking(&custom.decode, "FromBinaryTransformAlgorithm"),
                    &lacking(&custom.encode, "ToBinaryTransformAlgorithm"),
                );
            }
            _ => {}
        }
        self.plan[node].kind = Kind::Leaf(Leaf { size, ..Leaf::new(scalar.clone()) });
        if scalar.is_calibrated() {
            self.unbound.push(node);
        }
    }

    pub(crate) fn inherit(
        &mut self,
        whole: &Option<Rc<Unavailable>>,
        unpack: &Option<Rc<Unavailable>>,
        pack: &Option<Rc<Unavailable>>,
    ) {
        let plan = &mut self.plan;
        for (own, inherited) in
            [(&mut plan.unavailable, whole), (&mut plan.cannot_unpack, unpack), (&mut plan.cannot_pack, pack)]
        {
            *own = own.take().or_else(|| inherited.clone());
        }
    }
}

impl Leaf {
    pub(crate) fn new(scalar: Rc<Scalar>) -> Self {
        Self {
            scalar,
            size: None,
            calibrators: Vec::new(),
            count: None,
            length: None,
            check: None,
            covers: ROOT,
            outside: None,
        }
    }
}
