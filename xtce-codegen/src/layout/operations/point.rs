//! The single values that rules concern.

use std::ops::Range;
use std::rc::Rc;

use super::members::{Member, dotted, single_values};
use super::{Alarm, Binder};
use crate::diagnostic::Code;
use crate::invariant::OrBroken;
use crate::layout::build::lookup::Position;
use crate::layout::{Kind, Leaf, NodeId, Outside, ROOT, Test};
use crate::limits;
use crate::model::operations::Format;
use crate::model::{
    Calibration, FloatFormat, Meaning, ModuleId, Order, Reading, Reference, Scalar, Type, Wire,
};

pub(super) const ANYWHERE: Position = Position { group: ROOT, index: 0, looks_ahead: true };

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    /// A parameter or a member of one.
    Current,
    /// The value that another point had before.
    Previous,
    /// Every element of an array. The context keeps none.
    Element,
    Argument,
    /// Not a value, but the arrival of a container.
    Arrival,
}

impl Sort {
    pub(crate) fn is_in_context(self) -> bool {
        matches!(self, Self::Current | Self::Previous)
    }

    pub(super) fn is_supplied(self) -> bool {
        matches!(self, Self::Current | Self::Element | Self::Argument)
    }
}

/// When a point's value is valid.
#[derive(Clone)]
pub(crate) enum Validity {
    Always,
    When(Test),
    /// It has a condition, which was left out.
    LeftOut,
}

pub(crate) struct Point {
    pub(crate) sort: Sort,
    pub(crate) qualified: String,
    pub(crate) name: String,
    /// The module and the name of its constant.
    pub(crate) home: Option<ModuleId>,
    pub(crate) constant: String,
    /// Its earlier values, the latest first.
    pub(crate) previous: Vec<NodeId>,
    pub(crate) validity: Validity,
    /// `None` is an alarm that was left out.
    pub(crate) alarms: Vec<Option<Alarm>>,
    pub(crate) format: Option<Rc<Format>>,
    /// Which of a monitor's alarm states, past samples and stamps are its own.
    pub(crate) state: Option<usize>,
    pub(crate) history: Range<usize>,
    pub(crate) stamp: Option<usize>,
    /// The algorithms that an update of it sets off.
    pub(crate) triggers: Vec<usize>,
    /// A formula gives it engineering values.
    pub(crate) is_calculated: bool,
    /// Some container carries it, generated or not.
    pub(super) is_telemetered: bool,
}

impl Point {
    pub(super) fn new(sort: Sort, qualified: String, name: String) -> Self {
        Self {
            sort,
            qualified,
            name,
            home: None,
            constant: String::new(),
            previous: Vec::new(),
            validity: Validity::Always,
            alarms: Vec::new(),
            format: None,
            state: None,
            history: 0..0,
            triggers: Vec::new(),
            is_calculated: false,
            is_telemetered: false,
            stamp: None,
        }
    }
}

/// The members that a reference goes into, as a dotted path.
fn member_path(members: &[String]) -> String {
    members.join(".").replace('/', ".")
}

impl Binder<'_, '_, '_> {
    /// What packets need of the context is kept current too.
    pub(super) fn add_codec_context(&mut self) {
        for (key, (scalar, initial)) in &self.layout.context {
            let node = self.add_point(key.clone(), scalar.clone(), Sort::Current);
            self.planner.plan[node].initial = initial.clone();
        }
    }

    /// The point of each single value that a reference names or holds. There is at least one.
    pub(super) fn points_of(&mut self, reference: &Reference) -> Option<Vec<NodeId>> {
        let path = &reference.path;
        let span = reference.span;
        let Some((id, members)) = &reference.parameter else {
            return self.planner.fail(
                Code::Unsupported,
                span,
                format!("`{path}` has a meaning only inside a packet"),
            );
        };
        let parameter = &self.model[*id];
        let wanted = member_path(members);
        if let Type::Unavailable(why) = &parameter.ty {
            self.planner.error(Code::Unsupported, span, &why.reason).help(&why.help);
            return None;
        }
        let Some(found) = single_values(self.model, parameter, &wanted) else {
            return self.planner.fail(Code::Limit, span, format!("`{path}` has too many members"));
        };
        if found.is_empty() {
            let message =
                format!("`{}` has no value that can be read", dotted(&parameter.named.name, &wanted));
            return self.planner.fail(Code::DanglingReference, span, message);
        }
        let point = |(member, scalar): (Member, Rc<Scalar>)| {
            let key = Outside { parameter: *id, members: member.path.clone() };
            let node = self.known.get(&key).copied().unwrap_or_else(|| self.add_member(key, member, scalar));
            self.earlier(node, reference)
        };
        found.into_iter().map(point).collect()
    }

    /// The point of a reference that must name a single value.
    pub(super) fn point_of(&mut self, reference: &Reference) -> Option<NodeId> {
        let wanted = reference.parameter.as_ref().map(|(_, members)| member_path(members));
        let points = self.points_of(&Reference { earlier: 0, ..reference.clone() })?;
        let is_exact = |node: &NodeId| self.key(*node).map(|key| key.members) == wanted;
        match points.into_iter().find(is_exact).filter(|&node| self.points[node].sort != Sort::Element) {
            Some(node) => self.earlier(node, reference),
            None => self.planner.fail(
                Code::BadValue,
                reference.span,
                format!("`{}` is not a single value", reference.path),
            ),
        }
    }

    /// The reference, in the form by which the planner finds its point.
    pub(super) fn pointed(&mut self, reference: &Reference) -> Option<Reference> {
        let node = self.point_of(reference)?;
        let Outside { parameter, members } = self.key(node)?;
        Some(Reference { parameter: Some((parameter, vec![members])), earlier: 0, ..reference.clone() })
    }

    /// The parameter and the members of a point. An arrival has none.
    pub(super) fn key(&self, node: NodeId) -> Option<Outside> {
        self.planner.plan.leaf(node)?.outside.clone()
    }

    /// The value of a point, which must not be an arrival.
    pub(super) fn leaf(&self, node: NodeId) -> &Leaf {
        self.planner.plan.leaf(node).or_broken(format_args!("`{}` has no value", self.points[node].qualified))
    }

    pub(super) fn is_constant(&self, node: NodeId) -> bool {
        self.planner.plan[node].pinned.is_some()
    }

    fn add_member(&mut self, key: Outside, member: Member, mut scalar: Rc<Scalar>) -> NodeId {
        let sort = if member.is_element {
            Sort::Element
        } else if self.rules.homes.contains_key(&key.parameter) {
            Sort::Current
        } else {
            Sort::Argument
        };
        // It is never sent, so its encoding would only cost precision.
        if self.is_real_output(&key, &scalar) && !self.is_carried(&key) {
            let wire = Wire::Float { format: FloatFormat::Ieee64, order: Order::default() };
            let calibration = Calibration::default();
            scalar = Rc::new(Scalar { wire, meaning: Meaning::Plain, calibration, ..Scalar::clone(&scalar) });
        }
        let is_constant = self.model[key.parameter].is_constant;
        let parameter = &self.model[key.parameter].named;
        let node = self.add_point(key, scalar, sort);
        if sort != Sort::Element && !member.indices.is_empty() {
            let array = dotted(&parameter.qualified, &member.unindexed);
            self.elements.entry(array).or_default().push((member.indices, node));
        }
        // Until telemetry has come, an initial value says nothing of the spacecraft.
        if sort == Sort::Current && (is_constant || !self.points[node].is_telemetered) {
            if let Some(initial) = &member.initial {
                self.planner.initialise(node, initial);
            }
            if is_constant {
                self.planner.plan[node].pinned = self.planner.plan[node].initial.clone();
            }
        }
        node
    }

    /// Whether an algorithm gives it values, and those are floats whatever its encoding.
    fn is_real_output(&self, key: &Outside, scalar: &Scalar) -> bool {
        let mut outputs = self.rules.algorithms.iter().flat_map(|algorithm| &algorithm.outputs);
        let is_output =
            outputs.any(|(_, output)| output.parameter.as_ref().is_some_and(|(id, _)| *id == key.parameter));
        let is_real_in_integer = key.members.is_empty()
            && self.rules.reals.contains(&key.parameter)
            && scalar.wire.range().is_some();
        is_output && (scalar.is_calibrated() || scalar.is_spelled() || is_real_in_integer)
    }

    /// Whether a generated container has an entry for it.
    fn is_carried(&self, key: &Outside) -> bool {
        let parameter = self.model[key.parameter].named.qualified.as_str();
        // A long run of numbered entries is one entry, named by their stem.
        let is_in_run = parameter
            .rsplit_once('_')
            .is_some_and(|(stem, number)| number.parse::<u32>().is_ok() && self.carried.contains(stem));
        is_in_run
            || self.carried.contains(parameter)
            || self.carried.contains(dotted(parameter, &key.members).as_str())
    }

    fn add_point(&mut self, key: Outside, scalar: Rc<Scalar>, sort: Sort) -> NodeId {
        let named = &self.model[key.parameter].named;
        let mut point =
            Point::new(sort, dotted(&named.qualified, &key.members), dotted(&named.name, &key.members));
        if sort != Sort::Previous {
            point.home = self.rules.homes.get(&key.parameter).copied();
            point.is_telemetered = self.rules.measured.contains(&key.parameter) || self.is_carried(&key);
        }
        let node = self.planner.add_node(None, None, point.name.clone(), named.span);
        self.planner.plan[node].kind = Kind::Leaf(Leaf { outside: Some(key.clone()), ..Leaf::new(scalar) });
        self.planner.contents.outside.insert(key.clone(), node);
        self.known.insert(key, node);
        self.points.push(point);
        node
    }

    /// The point for the instance of `node` that a reference wants.
    fn earlier(&mut self, node: NodeId, reference: &Reference) -> Option<NodeId> {
        if reference.earlier == 0 || self.is_constant(node) {
            return Some(node);
        }
        let index = reference.earlier - 1;
        if self.points[node].sort != Sort::Current || index >= limits::EARLIER_VALUES {
            let most = limits::EARLIER_VALUES;
            let path = &reference.path;
            let message =
                format!("this value of `{path}` is not kept: only single parameters are, up to {most} back");
            return self.planner.fail(Code::Limit, reference.span, message);
        }
        let key = self.key(node)?;
        let scalar = self.leaf(node).scalar.clone();
        for back in self.points[node].previous.len()..=index {
            let suffix = if back == 0 { "(previous)".to_owned() } else { format!("(previous {})", back + 1) };
            let key = Outside { members: dotted(&key.members, &suffix), ..key };
            let previous = self.add_point(key, scalar.clone(), Sort::Previous);
            self.points[node].previous.push(previous);
        }
        Some(self.points[node].previous[index])
    }

    /// A point that a rule may give a value to.
    pub(super) fn writable(&mut self, node: NodeId, reference: &Reference) -> Option<NodeId> {
        let flaw = match self.points[node].sort {
            Sort::Current if self.is_constant(node) => "a constant",
            Sort::Current => return Some(node),
            _ => "an array",
        };
        self.planner.fail(
            Code::Unsupported,
            reference.span,
            format!("`{}` is {flaw}, and cannot be set", reference.path),
        )
    }

    /// The point that takes the result of a formula.
    pub(super) fn calculated(&mut self, reference: &Reference) -> Option<NodeId> {
        let node = self.number(&Reference { reading: Reading::Raw, ..reference.clone() })?.node;
        self.points[node].is_calculated = true;
        self.writable(node, reference)
    }
}
