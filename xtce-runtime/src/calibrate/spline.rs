use crate::CalibrationError;

/// A point of a [`Spline`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SplinePoint {
    raw: f64,
    calibrated: f64,
    order: u8,
}

impl SplinePoint {
    /// A point, and the order of the curve from it to the next one: 0 holds its value, 1 is a
    /// straight line, and 2 and 3 are the polynomial through the nearest three or four points.
    #[must_use]
    pub const fn new(raw: f64, calibrated: f64, order: u8) -> Self {
        Self { raw, calibrated, order }
    }
}

/// A curve through a table of points, which is searched by bisection.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Spline<'a> {
    points: &'a [SplinePoint],
    extrapolate: bool,
}

impl<'a> Spline<'a> {
    /// The curve through `points`, which must be in ascending order of raw value. With
    /// `extrapolate`, the first and the last piece go on beyond the points.
    #[must_use]
    pub const fn new(points: &'a [SplinePoint], extrapolate: bool) -> Self {
        Self { points, extrapolate }
    }

    /// The engineering value.
    ///
    /// # Errors
    /// If `raw` is outside the points and the spline does not extrapolate.
    pub fn apply(&self, raw: f64) -> Result<f64, CalibrationError> {
        let (first, last) = self.ends()?;
        if raw.is_nan() || !(self.extrapolate || (first.raw..=last.raw).contains(&raw)) {
            return Err(CalibrationError::OutOfRange);
        }
        let index = self.last_where(|point| point.raw <= raw);
        Ok(match self.points.get(index) {
            Some(point) if point.raw == raw => point.calibrated,
            _ => self.piece(self.piece_start(index), raw),
        })
    }

    /// The raw value that gives `value`, not rounded. The points' calibrated values should only
    /// rise or only fall. On a piece of order 0 this is the point whose value is nearest.
    ///
    /// # Errors
    /// If `value` is outside the points, unless a straight end piece extrapolates to it.
    pub fn invert(&self, value: f64) -> Result<f64, CalibrationError> {
        let (first, last) = self.ends()?;
        let rising = first.calibrated < last.calibrated;
        let reached = |point: &SplinePoint| {
            if rising { point.calibrated <= value } else { point.calibrated >= value }
        };
        let index = self.piece_start(self.last_where(reached));
        let Some([from, to]) = self.points.get(index..).and_then(<[_]>::first_chunk) else {
            return Err(CalibrationError::OutOfRange);
        };
        let share = (value - from.calibrated) / (to.calibrated - from.calibrated);
        let inside = (0.0..=1.0).contains(&share);
        match from.order {
            // A flat piece has no share.
            _ if value == from.calibrated => Ok(from.raw),
            0 if inside => Ok(if share < 0.5 { from.raw } else { to.raw }),
            1 if inside || (self.extrapolate && share.is_finite()) => {
                Ok(from.raw + share * (to.raw - from.raw))
            }
            2.. if inside => super::bisect(&|raw| self.piece(index, raw), value, from.raw, to.raw),
            _ => Err(CalibrationError::OutOfRange),
        }
    }

    /// The first whole raw value on a straight piece that gives exactly `value`.
    pub(crate) fn whole_preimage(&self, value: f64) -> Option<i128> {
        self.points.iter().zip(self.points.iter().skip(1)).find_map(|(from, to)| {
            let share = (value - from.calibrated) / (to.calibrated - from.calibrated);
            let raw = crate::__private::whole(Some(from.raw + share * (to.raw - from.raw)))?;
            ((self.apply(raw as f64).ok()? - value).abs() < 1e-6).then_some(raw)
        })
    }

    fn ends(&self) -> Result<(&SplinePoint, &SplinePoint), CalibrationError> {
        self.points.first().zip(self.points.last()).ok_or(CalibrationError::Undefined)
    }

    /// The last index that `holds` is true for, or 0. It must be true of a prefix of the points.
    fn last_where(&self, holds: impl Fn(&SplinePoint) -> bool) -> usize {
        let (mut low, mut size) = (0usize, self.points.len());
        while size > 1 {
            let middle = low.wrapping_add(size / 2);
            if self.points.get(middle).is_some_and(&holds) {
                low = middle;
            }
            size = size.wrapping_sub(size / 2);
        }
        low
    }

    fn piece_start(&self, index: usize) -> usize {
        index.min(self.points.len().saturating_sub(2))
    }

    /// The value at `raw` of the piece that starts at point `index`.
    fn piece(&self, index: usize, raw: f64) -> f64 {
        match self.points.get(index..).unwrap_or_default() {
            [] => f64::NAN,
            [only] => only.calibrated,
            [from, to, ..] if from.order == 0 => if raw < to.raw { from } else { to }.calibrated,
            [from, to, ..] if from.order == 1 => {
                from.calibrated + (to.calibrated - from.calibrated) * (raw - from.raw) / (to.raw - from.raw)
            }
            [from, ..] => {
                let count = if from.order == 2 { 3 } else { 4 };
                let start = index.saturating_sub(usize::from(from.order > 2));
                let start = start.min(self.points.len().saturating_sub(count));
                let nearest = self.points.get(start..).unwrap_or_default();
                lagrange(nearest.get(..count).unwrap_or(nearest), raw)
            }
        }
    }
}

fn lagrange(points: &[SplinePoint], raw: f64) -> f64 {
    let term = |point: &SplinePoint| {
        let others = points.iter().filter(|other| other.raw != point.raw);
        point.calibrated * others.map(|other| (raw - other.raw) / (point.raw - other.raw)).product::<f64>()
    };
    points.iter().map(term).sum()
}
