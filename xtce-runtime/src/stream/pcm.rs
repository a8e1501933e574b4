/// How bits are sent as levels on a line.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum PcmCode {
    /// A one is high.
    #[default]
    NrzL,
    /// A one changes the level.
    NrzM,
    /// A zero changes the level.
    NrzS,
    /// Two levels to a bit: a one is high and then low, a zero low and then high.
    BiPhaseL,
    /// Two levels to a bit: every bit starts with a change, and a one has another in its middle.
    BiPhaseM,
    /// Two levels to a bit: every bit starts with a change, and a zero has another in its middle.
    BiPhaseS,
}

/// How a stream's bits are sent.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[non_exhaustive]
pub struct Pcm {
    /// The line code.
    pub code: PcmCode,
    /// Whether each bit is complemented once it is decoded.
    pub is_inverted: bool,
    /// The nominal rate, where the database gives one. Nothing here depends on it.
    pub bits_per_second: Option<f64>,
}

impl Pcm {
    /// This code, not inverted, at no stated rate.
    #[must_use]
    pub const fn new(code: PcmCode) -> Self {
        Self { code, is_inverted: false, bits_per_second: None }
    }
}

/// Turns levels into bits. A [`Synchronizer`](super::Synchronizer) has one of its own.
///
/// The line is taken to be low before the first level. A bi-phase input may start in the middle of
/// a bit, or lose a level: the decoder finds the start of a bit again from where the level changes.
#[derive(Debug, Clone)]
pub struct PcmDecoder {
    code: PcmCode,
    is_inverted: bool,
    last: Option<bool>,
    is_mid_bit: bool,
    /// Nothing has confirmed where bits start since the last violation. One alone may be noise.
    is_in_doubt: bool,
    violations: u64,
}

impl PcmDecoder {
    /// A decoder at the start of its input.
    #[must_use]
    pub const fn new(pcm: Pcm) -> Self {
        let Pcm { code, is_inverted, .. } = pcm;
        Self { code, is_inverted, last: None, is_mid_bit: false, is_in_doubt: true, violations: 0 }
    }

    /// Takes the next level, which is `true` for high, and gives the bit that it completes.
    #[inline]
    pub fn push(&mut self, level: bool) -> Option<bool> {
        let last = self.last.replace(level);
        let changed = last.unwrap_or(false) != level;
        let bit = match self.code {
            PcmCode::NrzL => level,
            PcmCode::NrzM | PcmCode::BiPhaseM => changed,
            PcmCode::NrzS | PcmCode::BiPhaseS => !changed,
            PcmCode::BiPhaseL => last.unwrap_or(false),
        };
        let is_complete = matches!(self.code, PcmCode::NrzL | PcmCode::NrzM | PcmCode::NrzS)
            || self.ends_bit(last == Some(level));
        is_complete.then_some(bit != self.is_inverted)
    }

    /// The times so far that a bi-phase level stayed where the code has it change.
    #[must_use]
    pub const fn violations(&self) -> u64 {
        self.violations
    }

    /// Whether bits are inverted, if that is all that decoding does.
    pub(super) fn plain_polarity(&self) -> Option<bool> {
        (self.code == PcmCode::NrzL).then_some(self.is_inverted)
    }

    /// Forgets the levels so far, after a gap in the input.
    pub(super) fn restart(&mut self) {
        (self.last, self.is_mid_bit, self.is_in_doubt) = (None, false, true);
    }

    fn ends_bit(&mut self, is_steady: bool) -> bool {
        let must_change = self.is_mid_bit == (self.code == PcmCode::BiPhaseL);
        if is_steady && must_change {
            self.violations = self.violations.saturating_add(1);
            self.is_mid_bit ^= self.is_in_doubt;
            self.is_in_doubt = !self.is_in_doubt;
        } else if is_steady {
            self.is_in_doubt = false;
        }
        self.is_mid_bit = !self.is_mid_bit;
        !self.is_mid_bit
    }
}
