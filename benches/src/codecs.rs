//! The run-time benchmarks. `docs/performance.md` has the method and the results.
//!
//! Arguments: `--instructions` to count under callgrind instead of timing, and words that select rows.

#[macro_use]
mod fields;

mod bound;
mod calculations;
mod capture;
mod copies;
mod dense;
mod dispatch;
mod ephemeris;
mod generated;
mod hand;
mod housekeeping;
mod measure;
#[cfg(feature = "peers")]
mod peers;
mod report;
mod suite;

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let (flags, words): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|word| word.starts_with("--"));
    let has = |wanted: &str| flags.iter().any(|flag| flag == wanted);
    let mut rows = Vec::new();
    rows.extend(ephemeris::rows());
    rows.extend(dense::rows());
    rows.extend(report::rows());
    rows.extend(housekeeping::rows());
    rows.extend(bound::rows());
    rows.extend(dispatch::rows());
    rows.extend(copies::rows());
    rows.extend(calculations::rows());
    rows.extend(capture::rows());
    #[cfg(feature = "peers")]
    rows.extend(peers::rows());
    rows.retain(|row| words.is_empty() || words.iter().any(|word| row.name.contains(word)));

    if has(measure::UNDER_CALLGRIND) {
        measure::run_counted(&mut rows);
        return Ok(());
    }
    rows.iter_mut().for_each(|row| (row.check)());
    if has("--instructions") {
        suite::print(&rows, "instructions", &measure::instructions(rows.len(), &words)?);
    } else if has("--bench") {
        // Cargo leaves this flag out under `cargo test`, where the checks are all that is wanted.
        let times = measure::nanoseconds(&mut rows);
        suite::print(&rows, "ns", &times);
    }
    Ok(())
}
