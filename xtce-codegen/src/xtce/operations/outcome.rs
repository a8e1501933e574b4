//! The ancillary data by which a verifier tells Yamcs what its end means for the command.

use super::Reader;
use crate::diagnostic::{Code, USE_YAMCS_DIALECT};
use crate::model::operations::{Outcome, Outcomes, Stage};
use crate::source::Element;
use crate::xtce::yamcs::{ancillary_data, is_named};

const OUTCOMES: [(&str, Outcome); 3] =
    [("", Outcome::Nothing), ("SUCCESS", Outcome::Complete), ("FAIL", Outcome::Failed)];

impl Reader<'_, '_> {
    /// `yamcs.onFail` is for an algorithm that says no, and a function here can only say not yet.
    pub(super) fn outcomes(&mut self, verifier: &Element, stage: Stage) -> Option<Outcomes> {
        let implied = match stage {
            Stage::Complete => Outcome::Complete,
            Stage::Failed => Outcome::Failed,
            _ => Outcome::Nothing,
        };
        let on_pass = self.outcome(verifier, "yamcs.onSuccess", implied)?;
        let on_timeout = self.outcome(verifier, "yamcs.onTimeout", Outcome::Nothing)?;
        Some(Outcomes { on_pass, on_timeout })
    }

    /// `implied` is what Yamcs does if it is not told.
    fn outcome(&mut self, verifier: &Element, name: &str, implied: Outcome) -> Option<Outcome> {
        let Some(data) = ancillary_data(verifier).filter(|data| is_named(data, name)).last() else {
            return Some(Outcome::Usual);
        };
        let word = data.peek_text().trim();
        let stated = OUTCOMES.into_iter().find(|(known, _)| *known == word).map(|(_, outcome)| outcome);
        if self.lowering.is_yamcs() {
            let message = format!("`{name}` is `SUCCESS`, `FAIL` or empty, not `{word}`");
            return stated.or_else(|| self.lowering.faults.fail(Code::BadValue, data.span, message));
        }
        if stated != Some(implied) {
            let message =
                format!("`{name}` is ignored, so the command may end otherwise than it does in Yamcs");
            self.lowering.faults.warning(Code::Dialect, data.span, message).help(USE_YAMCS_DIALECT);
        }
        Some(Outcome::Usual)
    }
}

/// The stage of a verifier that is written as one of `stage`.
pub(super) fn effective_stage(stage: Stage, outcomes: Outcomes) -> Stage {
    match (stage, outcomes.on_pass) {
        (_, Outcome::Failed) => Stage::Failed,
        (Stage::Failed, Outcome::Complete) => Stage::Complete,
        _ => stage,
    }
}
