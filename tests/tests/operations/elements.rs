//! Rules that read one element of an array, and the operators of XTCE 1.0.

use std::time::Duration;

use xtce_codegen::Builder;
use xtce_runtime::Unpack;
use xtce_runtime::operations::Monitor;
use xtce_tests::generate;

xtce_derive::include_database!("db/operations/elements.xml", operations, deny_warnings);

fn after_a_report() -> Context {
    let report = rack::Report::unpack(&[5, 6, 7, 10, 11, 12, 40, 41, 42]).unwrap();
    let mut monitor = Monitor::without_clock(Context::new());
    monitor.update(&report, Duration::ZERO, &mut (), &mut |_| {});
    *monitor.context()
}

#[test]
fn an_input_is_the_element_at_its_indices() {
    let context = after_a_report();
    assert_eq!((context.levels_2, context.packs_1_cells_0), (Some(7), Some(40)));
    assert_eq!(context.spread, Some(40.0 - 11.0));
}

#[test]
fn the_operators_of_the_first_version_are_words() {
    let Context { times, half, rest, square, either, both, differ, .. } = after_a_report();
    assert_eq!(
        [times, half, rest, square, either, both, differ],
        [14.0, 3.5, 1.0, 49.0, 7.0, 2.0, 5.0].map(Some)
    );
}

#[test]
fn an_index_that_the_array_lacks_leaves_the_algorithm_out() {
    for wrong in ["PACKS[2].cells[0]", "PACKS[1].cells[3]", "PACKS[x].cells[0]", "PACKS.cells[0]", "PACKS[1"]
    {
        let xml = include_str!("../../db/operations/elements.xml").replace("PACKS[1].cells[0]", wrong);
        let warnings = generate(Builder::new().operations(true), xml).unwrap().warnings;
        assert!(
            matches!(&warnings[..], [only] if only.message().contains("`/Rack/spread` is left out")),
            "{warnings:?}"
        );
    }
}
