//! Whether a command may be sent, and what is at stake.

use core::fmt;
use core::time::Duration;

use super::Values;
use super::condition::Scope;
use super::tables::{Constraint, Risk, Rules};
use super::values::Sink;
use crate::Pack;
use crate::reflect::Name;

/// A command with its arguments. Every concrete command and every `Any…` enum of them implements it.
pub trait Command {
    /// The database's `Context`.
    type Context: Values;

    #[doc(hidden)]
    fn rules(&self) -> &'static Rules;
    #[doc(hidden)]
    fn arguments(&self, name: &Name<'_>, sink: &mut dyn Sink<Self::Context>);

    /// What is at stake in sending it now: the first context that matches, or else the default.
    #[must_use]
    fn significance(&self, context: &Self::Context) -> Significance {
        let (scope, rules) = (Scope::of_command(context, &self), self.rules());
        let mut found = Significance {
            consequence: Consequence::Normal,
            reason: None,
            system_at_risk: None,
            is_certain: true,
        };
        for risk in rules.significances {
            let Risk::When { ref context, consequence, reason, system } = *risk else {
                found.is_certain = false;
                continue;
            };
            match scope.test(context) {
                Some(true) => {
                    let reason = Some(reason).filter(|reason| !reason.is_empty());
                    return Significance { consequence, reason, system_at_risk: Some(system), ..found };
                }
                Some(false) => {}
                None => found.is_certain = false,
            }
        }
        found
    }

    /// Checks that each transmission constraint is true. `waited` is how long the command has been held back.
    ///
    /// # Errors
    /// Names the first that is false, unknown, or missing from the generated code.
    fn check_constraints(&self, context: &Self::Context, waited: Duration) -> Result<(), Blocked> {
        check(&self, context, waited, false)
    }

    /// The same, with the constraints that the database lets an operator suspend passed over.
    ///
    /// # Errors
    /// As [`Command::check_constraints`].
    fn check_unsuspendable_constraints(
        &self,
        context: &Self::Context,
        waited: Duration,
    ) -> Result<(), Blocked> {
        check(&self, context, waited, true)
    }
}

impl<T: Command + ?Sized> Command for &T {
    type Context = T::Context;

    fn rules(&self) -> &'static Rules {
        T::rules(self)
    }

    fn arguments(&self, name: &Name<'_>, sink: &mut dyn Sink<Self::Context>) {
        T::arguments(self, name, sink);
    }

    // The provided methods borrow `self` again, so here they would need `&&T`, and so on without end.
    fn significance(&self, context: &Self::Context) -> Significance {
        T::significance(self, context)
    }

    fn check_constraints(&self, context: &Self::Context, waited: Duration) -> Result<(), Blocked> {
        T::check_constraints(self, context, waited)
    }

    fn check_unsuspendable_constraints(
        &self,
        context: &Self::Context,
        waited: Duration,
    ) -> Result<(), Blocked> {
        T::check_unsuspendable_constraints(self, context, waited)
    }
}

/// A command that can be packed, as a block of commands lists them.
pub trait Step: Command + Pack {}

impl<T: Command + Pack> Step for T {}

fn check<C: Values>(
    command: &dyn Command<Context = C>,
    context: &C,
    waited: Duration,
    suspends: bool,
) -> Result<(), Blocked> {
    let (scope, rules) = (Scope::of_command(context, command), command.rules());
    for (index, constraint) in (0..usize::MAX).zip(rules.constraints) {
        let blocked = |kind, may_wait, is_suspendable| Blocked {
            command: rules.command,
            kind,
            may_wait,
            is_suspendable,
        };
        let Constraint::Holds { ref condition, ref applies, time_out, is_suspendable } = *constraint else {
            return Err(blocked(BlockedKind::LeftOut { constraint: index }, false, false));
        };
        if (suspends && is_suspendable) || scope.test(applies) == Some(false) {
            continue;
        }
        let kind = match scope.test(condition) {
            Some(true) => continue,
            Some(false) => BlockedKind::Unmet { constraint: index },
            None => BlockedKind::Unknown { constraint: index },
        };
        return Err(blocked(kind, waited.as_nanos() < time_out.into(), is_suspendable));
    }
    Ok(())
}

/// The harm that a command could do. A greater one is worse, apart from those that a mission defines.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Consequence {
    /// `normal`, or in XTCE 1.1 `none`.
    Normal,
    /// `watch`, of XTCE 1.1.
    Watch,
    /// `warning`, of XTCE 1.1.
    Warning,
    /// `vital`, or in XTCE 1.1 `distress`: at the wrong time it could lose the mission for a while.
    Vital,
    /// `critical`: at the wrong time it could do lasting damage.
    Critical,
    /// `forbidden`, or in XTCE 1.1 `severe`: only for emergencies that nobody foresaw.
    Forbidden,
    /// `user1`, which the mission defines.
    User1,
    /// `user2`, which the mission defines.
    User2,
}

impl Consequence {
    /// Its name in XTCE, such as `vital`.
    #[must_use]
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Watch => "watch",
            Self::Warning => "warning",
            Self::Vital => "vital",
            Self::Critical => "critical",
            Self::Forbidden => "forbidden",
            Self::User1 => "user1",
            Self::User2 => "user2",
        }
    }
}

impl fmt::Display for Consequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// What is at stake in sending a command.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Significance {
    /// How bad it could be.
    pub consequence: Consequence,
    /// The database's warning to the operator.
    pub reason: Option<&'static str>,
    /// The qualified name of the space system at risk, unless the database states no significance.
    pub system_at_risk: Option<&'static str>,
    /// False if a context that comes first is unknown or was left out, and so might apply instead.
    pub is_certain: bool,
}

/// Why a command may not be sent.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Blocked {
    pub(super) command: &'static str,
    pub(super) kind: BlockedKind,
    pub(super) may_wait: bool,
    pub(super) is_suspendable: bool,
}

/// What stands in a command's way. Constraints count from 0, those of its bases first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum BlockedKind {
    /// A constraint is false.
    Unmet {
        /// Which.
        constraint: usize,
    },
    /// A constraint reads a value that is unknown or invalid.
    Unknown {
        /// Which.
        constraint: usize,
    },
    /// A constraint could not be generated, as a warning said at build time.
    LeftOut {
        /// Which.
        constraint: usize,
    },
    /// An earlier command has not reached the stage that its interlock waits for.
    Interlock {
        /// The qualified name of that command.
        by: &'static str,
    },
}

impl Blocked {
    /// The qualified name of the command that may not be sent.
    #[must_use]
    pub const fn command(&self) -> &'static str {
        self.command
    }

    /// What stands in its way.
    #[must_use]
    pub const fn kind(&self) -> BlockedKind {
        self.kind
    }

    /// Whether to hold it and ask again: the constraint's `timeOut` has not passed, or the earlier
    /// command is still pending.
    #[must_use]
    pub const fn may_wait(&self) -> bool {
        self.may_wait
    }

    /// Whether the database lets an operator suspend this constraint or interlock.
    #[must_use]
    pub const fn is_suspendable(&self) -> bool {
        self.is_suspendable
    }
}

impl fmt::Display for Blocked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} may not be sent: ", self.command)?;
        match self.kind {
            BlockedKind::Unmet { constraint } => write!(f, "its constraint {constraint} is false"),
            BlockedKind::Unknown { constraint } => {
                write!(f, "its constraint {constraint} reads a value that is unknown or invalid")
            }
            BlockedKind::LeftOut { constraint } => {
                write!(f, "its constraint {constraint} was left out of the generated code")
            }
            BlockedKind::Interlock { by } => write!(f, "the interlock of {by} holds"),
        }
    }
}

impl core::error::Error for Blocked {}
