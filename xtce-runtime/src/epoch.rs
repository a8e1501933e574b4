/// What a time field counts from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Epoch {
    /// 1958-01-01T00:00:00 TAI.
    Tai,
    /// 2000-01-01T12:00:00 TT.
    J2000,
    /// 1970-01-01T00:00:00 UTC.
    Unix,
    /// 1980-01-06T00:00:00 UTC.
    Gps,
    /// A date, or a date and time, as the database writes it.
    Date(&'static str),
    /// The value of the time parameter of this name.
    Parameter(&'static str),
}
