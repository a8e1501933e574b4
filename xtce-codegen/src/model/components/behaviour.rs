//! What a component does, with names resolved and types checked.

use super::{Access, Address, Datum, Exchange, Primitive};
use crate::diagnostic::Span;
use crate::model::{Calibrator, Named, Operator, RecordId, Type};

#[derive(Clone)]
pub(crate) struct Variable {
    pub(crate) named: Named,
    pub(crate) ty: Type,
    pub(crate) initial: Option<Datum>,
    pub(crate) is_read_only: bool,
    /// The sheet does not declare it: it holds a value between two primitives.
    pub(crate) is_hidden: bool,
}

impl Variable {
    pub(crate) fn is_constant(&self) -> bool {
        self.is_read_only && self.initial.is_some()
    }
}

#[derive(Clone)]
pub(crate) struct Activity {
    pub(crate) named: Named,
    pub(crate) arguments: Vec<Variable>,
    pub(crate) body: Vec<Statement>,
}

#[derive(Clone)]
pub(crate) enum Statement {
    Assign(Lvalue, Expr),
    If(Condition, Vec<Statement>, Vec<Statement>),
    /// The body starts by storing [`ExprKind::Item`].
    Each(Lvalue, Vec<Statement>),
    /// The body starts as for `Each`.
    Count(Box<Counting>, Vec<Statement>),
    /// An activity, and its arguments.
    Call(usize, Vec<Expr>, Span),
    Send(Send),
    /// The values fit no alternate of an interface.
    Refuse,
}

impl Statement {
    /// Visits each statement of a body, and those inside it.
    pub(crate) fn walk<'s>(body: &'s [Self], visit: &mut dyn FnMut(&'s Self)) {
        for statement in body {
            visit(statement);
            match statement {
                Self::If(_, then, otherwise) => {
                    Self::walk(then, visit);
                    Self::walk(otherwise, visit);
                }
                Self::Each(_, body) | Self::Count(_, body) => Self::walk(body, visit),
                _ => {}
            }
        }
    }

    /// The activities that a body calls, each with the span of the call.
    pub(crate) fn calls(body: &[Self]) -> Vec<(usize, Span)> {
        let mut calls = Vec::new();
        Self::walk(body, &mut |statement| {
            if let Self::Call(activity, _, span) = statement {
                calls.push((*activity, *span));
            }
        });
        calls
    }
}

/// The values that an iteration counts through.
#[derive(Clone)]
pub(crate) struct Counting {
    pub(crate) first: Expr,
    pub(crate) last: Expr,
    pub(crate) step: Expr,
    pub(crate) arithmetic: Arithmetic,
}

/// The numbers in which a formula is worked out.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Arithmetic {
    Integer,
    Float,
}

#[derive(Clone)]
pub(crate) struct Send {
    pub(crate) at: Address,
    pub(crate) primitive: Primitive,
    pub(crate) transaction: Option<usize>,
    /// The kind of request that it is, or answers.
    pub(crate) request_kind: usize,
    /// One for each argument that the primitive carries.
    pub(crate) values: Vec<Expr>,
    /// Where the activity itself stores the reply.
    pub(crate) results: Vec<(Lvalue, Expr)>,
    /// By argument, the types of the data units that the reply will hold, where the interface says.
    pub(crate) expected: Vec<(usize, Type)>,
    pub(crate) span: Span,
}

/// A variable, or an entry or element inside one.
#[derive(Clone)]
pub(crate) struct Lvalue {
    pub(crate) root: Root,
    pub(crate) root_type: Type,
    /// Each with the type that it leads to.
    pub(crate) steps: Vec<(Step, Type)>,
    pub(crate) ty: Type,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Root {
    Variable(usize),
    /// An argument of the activity.
    Local(usize),
}

#[derive(Clone)]
pub(crate) enum Step {
    Member(Access),
    At(usize),
    Index(Expr),
}

#[derive(Clone)]
pub(crate) struct Expr {
    pub(crate) kind: Box<ExprKind>,
    pub(crate) ty: Type,
}

#[derive(Clone)]
pub(crate) enum ExprKind {
    Literal(Datum),
    Read(Lvalue),
    /// An argument of the primitive that has just come.
    Incoming(usize),
    /// What the innermost iteration is at.
    Item,
    /// The same value in this expression's type.
    Convert(Expr),
    /// The same value, which must be valid.
    Checked(Expr),
    /// The same value, which must be this one.
    Pinned(Expr, Datum),
    Math(Term, Arithmetic),
    Calibrated(Expr, Calibrator),
    /// The bytes of a value, and for one that is no container, the record that wraps it.
    Encode(Expr, Option<RecordId>),
    /// The value in an incoming argument's bytes.
    Decode(usize, Option<RecordId>),
    /// A value as one variant of a generic type.
    Wrap(Variant, Expr),
    /// The value in an incoming argument, which must be this variant.
    Unwrap(Variant, usize),
}

impl ExprKind {
    pub(crate) fn typed(self, ty: &Type) -> Expr {
        Expr { kind: Box::new(self), ty: ty.clone() }
    }
}

impl Expr {
    pub(crate) fn read(lvalue: Lvalue) -> Self {
        Self { ty: lvalue.ty.clone(), kind: Box::new(ExprKind::Read(lvalue)) }
    }

    /// The argument that it decodes, if any, and the type that it does so as.
    pub(crate) fn decoded(&self) -> Option<(usize, &Type)> {
        match &*self.kind {
            ExprKind::Decode(argument, _) => Some((*argument, &self.ty)),
            ExprKind::Convert(inner) | ExprKind::Checked(inner) | ExprKind::Pinned(inner, _) => {
                inner.decoded()
            }
            _ => None,
        }
    }
}

/// One of the types that alternates give a generic type.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Variant {
    pub(crate) port: usize,
    pub(crate) generic: usize,
    pub(crate) index: usize,
}

#[derive(Clone)]
pub(crate) enum Term {
    Operand(Expr),
    Apply(&'static str, Vec<Term>),
}

#[derive(Clone)]
pub(crate) enum Condition {
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Compare(Expr, Operator, Expr),
    /// The value is a valid one of the type.
    Fits(Expr, Type),
    /// An incoming argument is this variant.
    Is(usize, Variant),
    /// The latest request was of this kind, or there has been none.
    Requested(Exchange, usize),
}

impl Condition {
    pub(crate) const ALWAYS: Self = Self::All(Vec::new());

    pub(crate) fn is_always(&self) -> bool {
        match self {
            Self::All(parts) => parts.iter().all(Self::is_always),
            Self::Any(parts) => parts.iter().any(Self::is_always),
            _ => false,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Machine {
    pub(crate) named: Named,
    pub(crate) states: Vec<State>,
    pub(crate) initial: usize,
}

impl Machine {
    /// What it does when it starts.
    pub(crate) fn on_start(&self) -> &[Statement] {
        &self.states[self.initial].on_entry
    }
}

#[derive(Clone)]
pub(crate) struct State {
    pub(crate) named: Named,
    pub(crate) is_exit: bool,
    pub(crate) on_entry: Vec<Statement>,
    pub(crate) on_exit: Vec<Statement>,
}

#[derive(Clone)]
pub(crate) struct Transition {
    /// A parameter map has none.
    pub(crate) route: Option<Route>,
    pub(crate) trigger: Trigger,
    pub(crate) transaction: Option<usize>,
    /// The kind of request that it takes, or takes the reply to, if the kinds must be told apart.
    pub(crate) request_kind: Option<usize>,
    /// What the incoming arguments must be, by the interface's fixed values and alternates.
    pub(crate) filter: Condition,
    pub(crate) bindings: Vec<(Lvalue, Expr)>,
    /// It sees the variables as the bindings would leave them.
    pub(crate) guard: Option<Condition>,
    pub(crate) narrowness: Narrowness,
    pub(crate) body: Vec<Statement>,
    pub(crate) span: Span,
}

impl Transition {
    /// A transition that does nothing, for the caller to fill in.
    pub(crate) fn new(trigger: Trigger, span: Span) -> Self {
        Self {
            route: None,
            trigger,
            transaction: None,
            request_kind: None,
            filter: Condition::ALWAYS,
            bindings: Vec::new(),
            guard: None,
            narrowness: Narrowness::default(),
            body: Vec::new(),
            span,
        }
    }

    /// The machine and the state that it starts from.
    pub(crate) fn start(&self) -> Option<(usize, usize)> {
        self.route.map(|route| (route.machine, route.from))
    }

    /// Its route, if that leads to another state.
    pub(crate) fn change_of_state(&self) -> Option<Route> {
        self.route.filter(|route| route.from != route.to)
    }

    /// Whether it decodes a data unit, whose bytes may then turn out not to fit.
    pub(crate) fn decodes(&self) -> bool {
        self.bindings.iter().any(|(_, value)| value.decoded().is_some())
    }
}

/// A machine, and the states that a transition goes from and to.
#[derive(Clone, Copy)]
pub(crate) struct Route {
    pub(crate) machine: usize,
    pub(crate) from: usize,
    pub(crate) to: usize,
}

/// Of two alternates or transitions that both apply, the greater is the more restrictive and wins.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Narrowness {
    /// How many bases its containers have.
    pub(crate) depth: usize,
    /// How far its named types are from those of the variables, negated.
    pub(crate) kinship: isize,
    /// The number of integers that it admits, negated.
    pub(crate) scarcity: i128,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Trigger {
    Primitive(Address, Primitive),
    /// Nanoseconds after the state was entered.
    Timer(u64),
}
