//! The rules of a database, as generated code writes them down. Times are in nanoseconds.
#![allow(missing_docs, missing_debug_implementations)]

use core::ops::Bound;

use super::{Consequence, Level, Stage};
use crate::calibrate::MathOperation;
use crate::reflect::Value;

pub type Interval = (Bound<f64>, Bound<f64>);

pub struct Tables {
    pub points: &'static [Point],
    /// In the order in which they run.
    pub algorithms: &'static [Algorithm],
}

/// A parameter, a member of one or an argument; or the arrival of a container.
pub struct Point {
    pub qualified_name: &'static str,
    pub name: &'static str,
    pub unit: Option<&'static str>,
    pub is_argument: bool,
    /// It stands for every element of an array.
    pub is_element: bool,
    pub validity: Option<&'static Condition>,
    /// The first whose context matches applies.
    pub alarms: &'static [Alarm],
    pub format: Option<&'static Format>,
    /// Which of the monitor's alarm states is its own.
    pub state: Option<usize>,
    /// Where its past samples start among the monitor's, and how many there are.
    pub history: (usize, usize),
    /// The algorithms that a new value sets off.
    pub triggers: &'static [usize],
    /// Which of the monitor's stamps says when it last came. What only the user sets has none.
    pub stamp: Option<usize>,
}

impl Point {
    pub const PLAIN: Self = Self {
        qualified_name: "",
        name: "",
        unit: None,
        is_argument: false,
        is_element: false,
        validity: None,
        alarms: &[],
        format: None,
        state: None,
        history: (0, 0),
        triggers: &[],
        stamp: None,
    };
}

#[derive(Clone, Copy)]
pub enum Operand {
    Raw(usize),
    Calibrated(usize),
}

impl Operand {
    pub(super) const fn point(self) -> usize {
        let (Self::Raw(point) | Self::Calibrated(point)) = self;
        point
    }
}

#[derive(Clone, Copy)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

pub enum Condition {
    Const(bool),
    /// It is always unknown.
    LeftOut,
    All(&'static [Condition]),
    Any(&'static [Condition]),
    Not(&'static Condition),
    Is(Operand, Comparison, Value<'static>),
    Between(Operand, Comparison, Operand),
    Nonzero(Formula),
}

pub struct Formula {
    pub inputs: &'static [Operand],
    pub function: Function,
}

pub enum Function {
    Math(&'static MathOperation<'static>),
    Truth(fn(&[f64]) -> bool),
    Number(fn(&[f64]) -> f64),
}

pub struct Alarm {
    pub context: Condition,
    pub bands: &'static [Band],
    /// Only an enumeration has them.
    pub labels: Option<&'static [(&'static str, Level)]>,
    pub patterns: &'static [(Pattern, Level)],
    /// For a label or text that is not listed.
    pub otherwise: Level,
    pub conditions: &'static [(Condition, Level)],
    pub change: Option<&'static Change>,
    pub violations: u32,
    pub conformances: u32,
}

impl Alarm {
    pub const NONE: Self = Self {
        context: Condition::Const(true),
        bands: &[],
        labels: None,
        patterns: &[],
        otherwise: Level::Normal,
        conditions: &[],
        change: None,
        violations: 1,
        conformances: 1,
    };
}

pub struct Band {
    pub level: Level,
    /// Whether the level is that of the values inside the range, or of those outside it.
    pub is_inside: bool,
    pub is_raw: bool,
    pub range: Interval,
}

pub struct Change {
    pub bands: &'static [Band],
    pub is_per_second: bool,
    pub is_percentage: bool,
    pub samples: usize,
    pub span: u64,
}

/// A regular expression's positions. Sets of them are bits, and the top bit is the end of the text.
pub struct Pattern {
    pub first: u128,
    /// The characters that each position takes, and the positions that may follow it.
    pub positions: &'static [(&'static [(u32, u32)], u128)],
}

impl Pattern {
    pub const END: u128 = 1 << 127;
}

pub struct Format {
    pub labels: &'static [(Interval, &'static str)],
    pub radix: u8,
    /// What the exponent is a multiple of; zero for none.
    pub exponent_step: u8,
    /// The least and the most.
    pub integer_digits: (u16, u16),
    pub fraction_digits: (u16, u16),
    pub is_grouped: bool,
    /// The prefix and the suffix.
    pub positive: (&'static str, &'static str),
    pub negative: (&'static str, &'static str),
}

pub struct Algorithm {
    pub work: Work,
    pub outputs: &'static [usize],
    pub period: Option<u64>,
    /// The least time between two runs that updates set off.
    pub rest: u64,
}

pub enum Work {
    Math(Formula),
    Custom { inputs: &'static [Operand] },
}

pub struct Rules {
    pub command: &'static str,
    pub significances: &'static [Risk],
    pub constraints: &'static [Constraint],
    /// In the order of their stages.
    pub verifiers: &'static [Verifier],
    /// The latest stage of which a verifier was left out.
    pub lost: Option<Stage>,
    pub interlock: Option<&'static Interlock>,
    pub effects: &'static [(Stage, Effect)],
}

impl Rules {
    pub const NONE: Self = Self {
        command: "",
        significances: &[],
        constraints: &[],
        verifiers: &[],
        lost: None,
        interlock: None,
        effects: &[],
    };
}

pub enum Risk {
    When { context: Condition, consequence: Consequence, reason: &'static str, system: &'static str },
    LeftOut,
}

pub enum Constraint {
    Holds { condition: Condition, applies: Condition, time_out: u64, is_suspendable: bool },
    LeftOut,
}

pub struct Verifier {
    pub stage: Stage,
    pub applies: Condition,
    pub check: Check,
    pub start: Delay,
    pub stop: Delay,
    pub is_from_release: bool,
    pub progress: Option<Formula>,
    pub returns: Option<usize>,
    pub on_pass: Outcome,
    pub on_timeout: Outcome,
}

/// What a verifier's end means for its command.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// What its stage implies.
    Usual,
    Nothing,
    Complete,
    Failed,
}

pub enum Check {
    Holds(Condition),
    Arrives(usize),
    /// `modulus` is where a counter wraps, or zero.
    Changes {
        of: Operand,
        by: f64,
        modulus: f64,
    },
}

pub enum Delay {
    Fixed(u64),
    Seconds(Formula),
}

pub struct Interlock {
    /// What the qualified names of the commands in its scope start with.
    pub scope: &'static str,
    pub stage: Stage,
    pub progress: Option<f64>,
    pub is_suspendable: bool,
}

pub enum Effect {
    Set(usize, Value<'static>),
    Derive(usize, Formula),
    Suspend(usize, u64),
}
