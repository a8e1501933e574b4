//! The single values that rules concern.

use std::rc::Rc;

use super::{Alarm, Binder};
use crate::diagnostic::Code;
use crate::layout::build::literal;
use crate::layout::build::lookup::{Position, after_name};
use crate::layout::{Kind, Leaf, NodeId, Outside, ROOT, Test};
use crate::limits;
use crate::model::operations::Format;
use crate::model::{
    Calibration, FloatFormat, Indexing, Literal, Meaning, Model, ModuleId, Order, Quantity, Reference,
    Scalar, Type, Wire,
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

pub(crate) struct Point {
    pub(crate) sort: Sort,
    pub(crate) qualified: String,
    pub(crate) name: String,
    /// The module and the name of its constant.
    pub(crate) home: Option<ModuleId>,
    pub(crate) constant: String,
    /// Its earlier values, the latest first.
    pub(crate) previous: Vec<NodeId>,
    /// In these two, the inner `None` was left out.
    pub(crate) validity: Option<Option<Test>>,
    pub(crate) alarms: Vec<Option<Alarm>>,
    pub(crate) format: Option<Rc<Format>>,
    /// Which of a monitor's alarm states, past samples and stamps are its own.
    pub(crate) state: Option<usize>,
    pub(crate) history: (usize, usize),
    pub(crate) stamp: Option<usize>,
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
            validity: None,
            alarms: Vec::new(),
            format: None,
            state: None,
            history: (0, 0),
            triggers: Vec::new(),
            is_calculated: false,
            is_telemetered: false,
            stamp: None,
        }
    }
}

/// A single value inside a type.
#[derive(Clone)]
struct Member {
    path: String,
    initial: Option<Literal>,
    is_element: bool,
}

/// Collects the single values at or under a path of members.
struct Search<'m> {
    model: &'m Model,
    found: Vec<(Member, Rc<Scalar>)>,
    steps: usize,
}

impl Search<'_> {
    /// `None` if there are too many.
    fn enter(&mut self, ty: &Type, at: Member, wanted: &str) -> Option<()> {
        self.steps = Some(self.steps + 1).filter(|&steps| steps <= 4 * limits::WATCHED_MEMBERS)?;
        match ty {
            Type::Scalar(scalar) if wanted.is_empty() => self.found.push((at, scalar.clone())),
            Type::Array(array) => self.enter(&array.element, Member { is_element: true, ..at }, wanted)?,
            Type::Record(record) => {
                for entry in self.model[*record].entries.iter().map(|&entry| &self.model[entry]) {
                    let mut enter = |name: &str, ty| {
                        let Some(rest) = after_name(wanted, name).or(wanted.is_empty().then_some("")) else {
                            return Some(());
                        };
                        let stated = at.initial.as_ref().and_then(|whole| literal::member(whole, name));
                        let initial = stated.or_else(|| entry.initial.clone());
                        self.enter(ty, Member { path: dotted(&at.path, name), initial, ..at }, rest)
                    };
                    match &entry.ty {
                        Type::Array(array) => match (&array.indexing, &array.count) {
                            (Indexing::Numbered(prefix), &Quantity::Fixed(len)) => {
                                (0..len).try_for_each(|number| {
                                    enter(&format!("{prefix}{number}"), &array.element)
                                })?;
                            }
                            _ => enter(&entry.named.name, &entry.ty)?,
                        },
                        ty => enter(&entry.named.name, ty)?,
                    }
                }
            }
            _ => {}
        }
        Some(())
    }
}

pub(super) fn dotted(outer: &str, inner: &str) -> String {
    if outer.is_empty() || inner.is_empty() { [outer, inner].concat() } else { [outer, inner].join(".") }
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
        let (path, span) = (&reference.path, reference.span);
        let Some((id, members)) = &reference.parameter else {
            return self.planner.fail(
                Code::Unsupported,
                span,
                format!("`{path}` has a meaning only inside a packet"),
            );
        };
        let (parameter, wanted) = (&self.model[*id], members.join(".").replace('/', "."));
        if let Type::Unavailable(why) = &parameter.ty {
            self.planner.error(Code::Unsupported, span, &why.reason).help(&why.help);
            return None;
        }
        let mut search = Search { model: self.model, found: Vec::new(), steps: 0 };
        let whole = Member { path: String::new(), initial: parameter.initial.clone(), is_element: false };
        if search.enter(&parameter.ty, whole, &wanted).is_none() {
            return self.planner.fail(Code::Limit, span, format!("`{path}` has too many members"));
        }
        if search.found.is_empty() {
            let message =
                format!("`{}` has no value that can be read", dotted(&parameter.named.name, &wanted));
            return self.planner.fail(Code::DanglingReference, span, message);
        }
        let point = |(member, scalar): (Member, Rc<Scalar>)| {
            let key = Outside { parameter: *id, members: member.path.clone() };
            let node = self.known.get(&key).copied().unwrap_or_else(|| self.add_member(key, member, scalar));
            self.earlier(node, reference)
        };
        search.found.into_iter().map(point).collect()
    }

    pub(super) fn point_of(&mut self, reference: &Reference) -> Option<NodeId> {
        let wanted = reference.parameter.as_ref().map(|(_, members)| members.join(".").replace('/', "."));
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

    pub(super) fn key(&self, node: NodeId) -> Option<Outside> {
        self.planner.plan.leaf(node)?.outside.clone()
    }

    fn add_member(&mut self, key: Outside, member: Member, mut scalar: Rc<Scalar>) -> NodeId {
        let (id, is_whole) = (key.parameter, key.members.is_empty());
        let sort = match member.is_element {
            true => Sort::Element,
            false if self.rules.homes.contains_key(&id) => Sort::Current,
            false => Sort::Argument,
        };
        let mut outputs = self.rules.algorithms.iter().flat_map(|algorithm| &algorithm.outputs);
        let is_derived =
            outputs.any(|(_, output)| output.parameter.as_ref().is_some_and(|(of, _)| *of == id));
        let is_real = scalar.is_calibrated()
            || scalar.is_spelled()
            || (is_whole && self.rules.reals.contains(&id) && scalar.wire.range().is_some());
        // It is never sent, so its encoding would only cost precision.
        if is_derived && is_real && !self.is_carried(&key) {
            let wire = Wire::Float { format: FloatFormat::Ieee64, order: Order::default() };
            let calibration = Calibration::default();
            scalar = Rc::new(Scalar { wire, meaning: Meaning::Plain, calibration, ..Scalar::clone(&scalar) });
        }
        let (node, is_constant) = (self.add_point(key, scalar, sort), self.model[id].is_constant);
        // Until telemetry has come, an initial value says nothing of the spacecraft.
        if sort == Sort::Current && (is_constant || !self.points[node].is_telemetered) {
            member.initial.iter().for_each(|initial| self.planner.initialise(node, initial));
            self.planner.plan[node].pinned = self.planner.plan[node].initial.clone().filter(|_| is_constant);
        }
        node
    }

    fn is_carried(&self, key: &Outside) -> bool {
        let whole = self.model[key.parameter].named.qualified.as_str();
        // A long run of numbered entries is one entry, named by their stem.
        let stem =
            whole.rsplit_once('_').filter(|(_, number)| number.parse::<u32>().is_ok()).map(|(stem, _)| stem);
        [Some(whole), Some(&dotted(whole, &key.members)), stem]
            .into_iter()
            .flatten()
            .any(|name| self.carried.contains(name))
    }

    fn add_point(&mut self, key: Outside, scalar: Rc<Scalar>, sort: Sort) -> NodeId {
        let named = &self.model[key.parameter].named;
        let mut point =
            Point::new(sort, dotted(&named.qualified, &key.members), dotted(&named.name, &key.members));
        point.home = self.rules.homes.get(&key.parameter).copied().filter(|_| sort != Sort::Previous);
        point.is_telemetered =
            sort != Sort::Previous && (self.rules.measured.contains(&key.parameter) || self.is_carried(&key));
        let node = self.planner.add_node(None, None, point.name.clone(), named.span);
        self.planner.plan[node].kind = Kind::Leaf(Leaf { outside: Some(key.clone()), ..Leaf::new(scalar) });
        self.planner.contents.outside.insert(key.clone(), node);
        self.known.insert(key, node);
        self.points.push(point);
        node
    }

    /// The point for the instance of `node` that a reference wants.
    fn earlier(&mut self, node: NodeId, reference: &Reference) -> Option<NodeId> {
        let Some(index) =
            reference.earlier.checked_sub(1).filter(|_| self.planner.plan[node].pinned.is_none())
        else {
            return Some(node);
        };
        if self.points[node].sort != Sort::Current || index >= limits::EARLIER_VALUES {
            let (most, path) = (limits::EARLIER_VALUES, &reference.path);
            let message =
                format!("this value of `{path}` is not kept: only single parameters are, up to {most} back");
            return self.planner.fail(Code::Limit, reference.span, message);
        }
        let (key, scalar) = self.key(node).zip(self.planner.scalar(node))?;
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
            Sort::Current if self.planner.plan[node].pinned.is_none() => return Some(node),
            Sort::Current => "a constant",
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
        let node = self.number(&Reference { reading: crate::model::Reading::Raw, ..reference.clone() })?.node;
        self.points[node].is_calculated = true;
        self.writable(node, reference)
    }

    pub(super) fn check_settable(&mut self, node: NodeId) {
        let (point, plan) = (&self.points[node], &self.planner.plan);
        if point.is_calculated && plan.leaf(node).is_some_and(|leaf| !leaf.is_settable()) {
            let message = format!(
                "a value calculated for `{}` is left out: its calibrator has no inverse",
                point.qualified
            );
            self.planner
                .session
                .faults
                .warning(Code::LeftOut, plan[node].span, message)
                .help("it becomes unknown instead");
        }
    }
}
