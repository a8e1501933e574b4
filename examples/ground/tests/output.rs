//! How `ground` behaves towards spreadsheets and pipes.
#![cfg(own_database)]

use std::io::Write;
use std::process::{Child, Command, Stdio};

fn ground(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ground"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

/// An `Event` with this message, and with a CRC that only `--lenient` lets through.
fn event(message: &str) -> Vec<u8> {
    let len = u8::try_from(message.len()).unwrap();
    [&[0x08, 102, 0xc0, 0, 0, len + 7, 0, 0, 0, 0, 2, len], message.as_bytes(), &[0, 0]].concat()
}

#[test]
fn csv_keeps_text_from_being_a_formula() {
    let cases = [
        ("=1+1", "'=1+1"),
        ("+1", "'+1"),
        ("-1", "'-1"),
        ("@A1", "'@A1"),
        ("=\"a\",b", "\"'=\"\"a\"\",b\""),
        ("a=b", "a=b"),
    ];
    let mut child = ground(&["--csv", "Event", "--lenient", "-"]);
    let input: Vec<_> = cases.iter().flat_map(|(message, _)| event(message)).collect();
    child.stdin.take().unwrap().write_all(&input).unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(output.lines().count(), 1 + cases.len(), "{output}");
    for (row, (_, cell)) in output.lines().skip(1).zip(cases) {
        assert!(row.ends_with(&format!(",{cell},0")), "{row}");
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = ground(&["--json", "-"]);
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(&event("unread")).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
