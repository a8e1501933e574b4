//! What a database says beyond its packets: alarms, algorithms, and the rules of its commands.
//!
//! Every reference here names a parameter; an argument is one too. Times are in nanoseconds.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::{
    Assignment, Condition, ConstantValue, Interval, Literal, MathStep, ModuleId, Named, ParameterId,
    RecordId, Reference,
};
use crate::diagnostic::Span;

#[derive(Clone)]
pub(crate) struct Operations {
    /// Has no entries and no struct. The plan of the context is made under its name.
    pub(crate) record: RecordId,
    /// Where the constant for each parameter goes. Arguments have none.
    pub(crate) homes: HashMap<ParameterId, ModuleId>,
    /// Their engineering values are floats, whatever their encodings.
    pub(crate) reals: HashSet<ParameterId>,
    /// Telemetry gives them values, whether or not their containers are generated.
    pub(crate) measured: HashSet<ParameterId>,
    /// An algorithm gives them values, whether or not it is generated.
    pub(crate) derived: HashSet<ParameterId>,
    pub(crate) subjects: Vec<(Reference, Rc<Subject>)>,
    /// `None` is a condition that was left out.
    pub(crate) validities: Vec<(Reference, Option<Condition>)>,
    pub(crate) algorithms: Vec<Algorithm>,
    pub(crate) commands: Vec<Rules>,
    pub(crate) blocks: Vec<Block>,
}

impl Operations {
    pub(crate) fn new(record: RecordId) -> Self {
        Self {
            record,
            homes: HashMap::new(),
            reals: HashSet::new(),
            measured: HashSet::new(),
            derived: HashSet::new(),
            subjects: Vec::new(),
            validities: Vec::new(),
            algorithms: Vec::new(),
            commands: Vec::new(),
            blocks: Vec::new(),
        }
    }
}

/// The variants of these three are those of the runtime.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Level {
    Normal,
    Watch,
    Warning,
    Distress,
    Critical,
    Severe,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    Released,
    TransferredToRange,
    SentFromRange,
    Received,
    Accepted,
    Queued,
    Executing,
    Complete,
    Failed,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Consequence {
    Normal,
    Watch,
    Warning,
    Vital,
    Critical,
    Forbidden,
    User1,
    User2,
}

/// What a type says of its values.
pub(crate) struct Subject {
    /// The first whose context matches applies. `None` was left out.
    pub(crate) alarms: Vec<Option<Rc<Alarm>>>,
    pub(crate) format: Option<Rc<Format>>,
}

/// An item that can be left out alone, as a warning would name it.
#[derive(Clone)]
pub(crate) struct Part {
    pub(crate) what: String,
    pub(crate) span: Span,
}

pub(crate) struct Alarm {
    pub(crate) part: Part,
    pub(crate) context: Condition,
    pub(crate) bands: Vec<Band>,
    pub(crate) labels: Vec<(Literal, Level)>,
    pub(crate) patterns: Vec<(Pattern, Level)>,
    pub(crate) otherwise: Level,
    pub(crate) conditions: Vec<AlarmCondition>,
    pub(crate) change: Option<Change>,
    pub(crate) violations: u32,
    pub(crate) conformances: u32,
}

impl Alarm {
    /// One that has no rules, and so is never raised.
    pub(crate) fn new(part: Part, context: Condition) -> Self {
        Self {
            part,
            context,
            bands: Vec::new(),
            labels: Vec::new(),
            patterns: Vec::new(),
            otherwise: Level::Normal,
            conditions: Vec::new(),
            change: None,
            violations: 1,
            conformances: 1,
        }
    }
}

/// A condition that raises an alarm to a level.
pub(crate) struct AlarmCondition {
    pub(crate) part: Part,
    /// `None` if it was left out.
    pub(crate) condition: Option<Condition>,
    pub(crate) level: Level,
}

pub(crate) struct Band {
    pub(crate) level: Level,
    pub(crate) is_inside: bool,
    pub(crate) is_raw: bool,
    pub(crate) range: Interval,
}

pub(crate) struct Change {
    pub(crate) bands: Vec<Band>,
    pub(crate) is_per_second: bool,
    pub(crate) is_percentage: bool,
    /// How far back the change is measured from, in samples and in time.
    pub(crate) samples: usize,
    pub(crate) duration: u64,
}

/// A regular expression's positions. Sets of them are bits, and the top bit is the end of the text.
pub(crate) struct Pattern {
    pub(crate) first: u128,
    /// The characters that each position takes, and the positions that may follow it.
    pub(crate) positions: Vec<(Vec<(u32, u32)>, u128)>,
}

pub(crate) struct Format {
    pub(crate) labels: Vec<(Interval, String)>,
    pub(crate) radix: u8,
    /// What the exponent is a multiple of; zero for none.
    pub(crate) exponent_step: u8,
    /// These two are the least and the most.
    pub(crate) integer_digits: [u16; 2],
    pub(crate) fraction_digits: [u16; 2],
    pub(crate) is_grouped: bool,
    /// The prefix and the suffix.
    pub(crate) positive: [String; 2],
    pub(crate) negative: [String; 2],
}

#[derive(Clone)]
pub(crate) struct Formula {
    pub(crate) function: Function,
    pub(crate) inputs: Vec<Reference>,
}

#[derive(Clone)]
pub(crate) enum Function {
    Math(Vec<MathStep>),
    /// The path of the user's function.
    Custom(String),
}

#[derive(Clone)]
pub(crate) struct Algorithm {
    pub(crate) named: Named,
    pub(crate) module: ModuleId,
    /// Without them it is a custom one.
    pub(crate) steps: Option<Vec<MathStep>>,
    /// Each with the name that the algorithm's text uses.
    pub(crate) inputs: Vec<(String, Reference)>,
    pub(crate) outputs: Vec<(String, Reference)>,
    pub(crate) constants: Vec<(String, ConstantValue)>,
    /// The language, and the text.
    pub(crate) texts: Vec<(String, String)>,
    pub(crate) on_parameters: Vec<Reference>,
    pub(crate) on_containers: Vec<RecordId>,
    pub(crate) period: Option<u64>,
    /// The least time between two runs that updates set off.
    pub(crate) rest: u64,
    pub(crate) priority: i128,
}

impl Algorithm {
    /// Whether the user supplies its code.
    pub(crate) fn is_custom(&self) -> bool {
        self.steps.is_none()
    }
}

/// A command's rules, with those that it inherits. `None` in a list is an item that was left out.
#[derive(Clone)]
pub(crate) struct Rules {
    pub(crate) record: RecordId,
    pub(crate) risks: Vec<Option<Rc<Risk>>>,
    pub(crate) constraints: Vec<Option<Rc<Constraint>>>,
    pub(crate) verifiers: Vec<(Stage, Option<Rc<Verifier>>)>,
    pub(crate) interlock: Option<Rc<Interlock>>,
    pub(crate) effects: Vec<Rc<Effect>>,
}

impl Rules {
    pub(crate) fn new(record: RecordId) -> Self {
        Self {
            record,
            risks: Vec::new(),
            constraints: Vec::new(),
            verifiers: Vec::new(),
            interlock: None,
            effects: Vec::new(),
        }
    }
}

pub(crate) struct Risk {
    pub(crate) part: Part,
    /// The default has none.
    pub(crate) context: Option<Condition>,
    pub(crate) consequence: Consequence,
    pub(crate) reason: String,
    pub(crate) system: String,
}

/// Arguments, each of which must have one of its values.
pub(crate) type Restrictions = Vec<(Reference, Vec<Literal>)>;

pub(crate) struct Constraint {
    pub(crate) part: Part,
    pub(crate) condition: Condition,
    pub(crate) applies: Restrictions,
    pub(crate) time_out: u64,
    pub(crate) is_suspendable: bool,
}

pub(crate) struct Verifier {
    pub(crate) part: Part,
    pub(crate) applies: Restrictions,
    pub(crate) check: Check,
    pub(crate) window: Window,
    pub(crate) progress: Option<Formula>,
    pub(crate) returns: Option<Reference>,
    pub(crate) outcomes: Outcomes,
}

/// What it means for a command that a verifier passes, and that its window closes first.
#[derive(Clone, Copy, Default)]
pub(crate) struct Outcomes {
    pub(crate) on_pass: Outcome,
    pub(crate) on_timeout: Outcome,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// What the verifier's stage implies.
    #[default]
    Usual,
    Nothing,
    Complete,
    Failed,
}

/// When a verifier is checked.
pub(crate) struct Window {
    pub(crate) start: Delay,
    pub(crate) stop: Delay,
    /// Otherwise the delays count from when the last verifier passed.
    pub(crate) is_from_release: bool,
}

pub(crate) enum Check {
    Holds(Condition),
    Arrives(RecordId),
    Changes(Reference, f64),
}

pub(crate) enum Delay {
    Fixed(u64),
    Seconds(Formula),
}

pub(crate) struct Interlock {
    /// What the qualified names of the commands in its scope start with.
    pub(crate) scope: String,
    pub(crate) stage: Stage,
    pub(crate) progress: Option<f64>,
    pub(crate) is_suspendable: bool,
}

pub(crate) struct Effect {
    pub(crate) part: Part,
    pub(crate) stage: Stage,
    pub(crate) target: Reference,
    pub(crate) action: Action,
}

pub(crate) enum Action {
    Set(Literal),
    Derive(Formula),
    SuspendAlarms(u64),
}

/// A sequence of commands, each with its arguments.
#[derive(Clone)]
pub(crate) struct Block {
    pub(crate) named: Named,
    pub(crate) module: ModuleId,
    pub(crate) steps: Vec<BlockStep>,
}

#[derive(Clone)]
pub(crate) struct BlockStep {
    pub(crate) command: RecordId,
    pub(crate) span: Span,
    pub(crate) arguments: Vec<Assignment>,
}
