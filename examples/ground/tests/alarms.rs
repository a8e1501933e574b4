//! What `ground` makes of its own capture. The values are those that `make_capture.py` packs.
#![cfg(all(operations, own_database))]

use std::process::Command;

fn ground(arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_ground")).args(arguments).output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn json_has_alarms_and_derived_parameters() {
    let output = ground(&["--json"]);
    let [first, attitude, event, last] = output.lines().collect::<Vec<_>>()[..] else { panic!("{output}") };
    assert!(first.contains(r#"{"name":"BUS_VOLTAGE","raw":2016,"value":7.875,"unit":"V","alarm":"normal"}"#));
    assert!(last.contains(r#"{"name":"BUS_VOLTAGE","raw":1760,"value":6.875,"unit":"V","alarm":"warning"}"#));
    // 6.875 V at -0.75 A.
    let power = r#"],"derived":[{"name":"BUS_POWER","value":-5.15625,"unit":"W","formatted":"-5.16","alarm":"critical"}]}"#;
    assert!(last.ends_with(power), "{last}");
    assert!(event.contains(r#""value":"WARNING","alarm":"warning"}"#));
    assert!(!attitude.contains("alarm") && !attitude.contains("derived"));
}

#[test]
fn people_see_levels_and_a_pipe_gets_no_colour() {
    let output = ground(&[]);
    assert!(output.contains("  BUS_VOLTAGE              6.875 V (raw 1760)  [warning]\n"), "{output}");
    assert!(output.contains("  BUS_POWER                3.94 W (derived)\n"));
    assert!(output.contains("  BUS_POWER                -5.16 W (derived)  [critical]\n"));
    assert!(!output.contains('\x1b'));
}

#[test]
fn csv_has_a_column_for_each_derived_parameter() {
    let output = ground(&["--csv", "Housekeeping"]);
    let last_cells: Vec<_> = output.lines().filter_map(|row| row.rsplit(',').next()).collect();
    assert_eq!(last_cells, ["BUS_POWER (W)", "3.9375", "-5.15625"]);
}
