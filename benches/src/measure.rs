//! The cost of an operation, in time or in instructions.

use std::error::Error;
use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs};

use crate::suite::{Operation, Row, call};

/// The flag with which this program runs itself.
pub(crate) const UNDER_CALLGRIND: &str = "--under-callgrind";

const COUNTED_CALLS: u32 = 200;
const TIMED_BATCHES: usize = 100;
const BATCH: Duration = Duration::from_micros(500);

/// Callgrind knows this function by name, and writes one profile for each call.
#[inline(never)]
fn repeat(operation: &mut Operation, times: u32) {
    for _ in 0..black_box(times) {
        operation();
    }
}

/// The fastest batch of each side. The sides take turns, so that a busy machine slows both.
pub(crate) fn nanoseconds(rows: &mut [Row]) -> Vec<[f64; 2]> {
    let time = |operation: &mut Operation, times| {
        let start = Instant::now();
        repeat(operation, times);
        start.elapsed()
    };
    let fastest = |row: &mut Row| {
        let mut sides = [&mut row.ours, &mut row.baseline].map(|operation| {
            let times = (0..24).map(|power| 1 << power).find(|&times| time(operation, times) > BATCH);
            (operation, times.unwrap_or(1 << 24), f64::INFINITY)
        });
        for _ in 0..TIMED_BATCHES {
            for (operation, times, best) in &mut sides {
                *best = best.min(time(operation, *times).as_nanos() as f64 / f64::from(*times));
            }
        }
        sides.map(|(.., best)| best)
    };
    rows.iter_mut().map(fastest).collect()
}

/// An empty operation, and then both sides of each row.
pub(crate) fn run_counted(rows: &mut [Row]) {
    repeat(&mut call(|_| (), ""), COUNTED_CALLS);
    for row in rows {
        repeat(&mut row.ours, COUNTED_CALLS);
        repeat(&mut row.baseline, COUNTED_CALLS);
    }
}

/// The instructions of each side, less those of the empty operation, which would flatter every ratio.
pub(crate) fn instructions(rows: usize, words: &[String]) -> Result<Vec<[f64; 2]>, Box<dyn Error>> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("callgrind");
    // Profiles of an earlier run must not be taken for this one's.
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder)?;
    let function = std::any::type_name_of_val(&repeat);
    let status = Command::new("valgrind")
        .current_dir(&folder)
        .args(["--quiet", "--tool=callgrind", "--callgrind-out-file=profile", "--dump-instr=yes"])
        .args([format!("--zero-before={function}"), format!("--dump-after={function}")])
        .arg(env::current_exe()?)
        .arg(UNDER_CALLGRIND)
        .args(words)
        .status()
        .map_err(|error| format!("cannot run valgrind: {error}"))?;
    if !status.success() {
        return Err(format!("valgrind ended with {status}").into());
    }
    let count = |number: usize| -> Result<f64, Box<dyn Error>> {
        let profile = fs::read_to_string(folder.join(format!("profile.{number}")))?;
        let total =
            profile.lines().find_map(|line| line.strip_prefix("totals: ")).ok_or("a profile has no total")?;
        Ok(total.parse::<f64>()? / f64::from(COUNTED_CALLS))
    };
    let empty = count(1)?;
    let net = |number| count(number).map(|count| (count - empty).round());
    (1..=rows).map(|row| Ok([net(2 * row)?, net(2 * row + 1)?])).collect()
}
