//! Writes the benchmarks' databases, and compiles each to a file of the same name.

#[macro_use]
#[path = "../src/fields.rs"]
mod fields;
mod xtce;

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use xtce::{System, dynamic, fixed};
use xtce_codegen::Builder;

macro_rules! whole {
    ($($name:ident: $ty:ty = $at:literal,)*) => { [$((stringify!($name), stringify!($ty), 8 * size_of::<$ty>())),*] };
}

macro_rules! narrow {
    ($($name:ident: $ty:ty = $at:literal + $bits:literal $text:literal,)*) => { [$((stringify!($name), stringify!($ty), $bits)),*] };
}

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let write = |name: &str, xml: String| {
        let path = out.join(format!("{name}.xml"));
        // Cargo watches this file, and would run the script again if it were touched.
        if !fs::read_to_string(&path).is_ok_and(|old| old == xml) {
            fs::write(&path, xml)?;
        }
        Ok::<_, std::io::Error>(Builder::new().input(path).deny_warnings(true))
    };
    let with_header = [
        ("packets", packets()),
        ("few", family(10, 0)),
        ("some", family(100, 0)),
        ("many", family(1000, 0)),
        ("lopsided", family(10, 4096)),
        ("modal", modal()),
    ];
    for (name, system) in with_header {
        write(name, system.xml(name))?.packet_length("length", 7).compile(format!("{name}.rs"))?;
    }
    write("plain", plain().xml("plain"))?.compile("plain.rs")?;
    write("executive", executive())?.compile("executive.rs")?;
    println!("cargo::rerun-if-env-changed=XTCE_DATABASE");
    let other = env::var_os("XTCE_DATABASE").unwrap_or_else(|| out.join("few.xml").into());
    env::split_paths(&other).fold(Builder::new(), Builder::input).reflection(true).compile("other.rs")?;
    _ = write("wide", wide().xml("wide"))?;
    let three = format!(
        "#[derive(Debug, xtce_derive::Unpack)]
        #[xtce(database = {:?}, container = \"Wide\", packet_length(\"length\", 7))]
        #[allow(dead_code)]
        struct Three {{ f1: u16, f502: u32, f999: i16 }}",
        out.join("wide.xml")
    );
    Ok(fs::write(out.join("three.rs"), three)?)
}

fn packets() -> System {
    let mut system = System::default();
    system.header();
    let entries = system.numbers(&ephemeris_fields!(whole));
    system.packet("Ephemeris", 1, &entries);

    system.declare_number("sample", "i16", 16);
    system.declare_number("code", "u16", 16);
    system.declare_number("time", "u32", 32);
    let members = "<Member name='time' typeRef='time_t'/><Member name='code' typeRef='code_t'/>";
    system.declare("event", "Aggregate", "", &format!("<MemberList>{members}</MemberList>"));
    let entries = [
        system.numbers(&[("seconds", "u32", 32), ("sample_count", "u8", 8)]),
        system.array("samples", "sample", &dynamic("sample_count", 1, -1)),
        system.numbers(&[("event_count", "u8", 8)]),
        system.array("events", "event", &dynamic("event_count", 1, -1)),
        system.numbers(&[("note_length", "u8", 8)]),
        system.text(
            "note",
            &format!("<Variable maxSizeInBits='2040'>{}</Variable>", dynamic("note_length", 8, 0)),
        ),
    ];
    system.packet("Report", 2, &entries.concat());
    system
}

/// Containers that have no header.
fn plain() -> System {
    let mut system = System::default();
    system.declare_number("byte", "u8", 8);
    let containers = [
        ("Dense", system.numbers(&dense_fields!(narrow))),
        ("ByteArray", system.array("bytes", "byte", &fixed(1023))),
        ("Binary", system.binary("binary", &fixed(8192))),
        ("Page", system.text("text", &format!("<SizeInBits><Fixed>{}</Fixed></SizeInBits>", fixed(8192)))),
        ("Chunk", system.numbers(&[("size", "u16", 16)]) + &system.binary("data", &dynamic("size", 8, 0))),
        ("Gauges", spline(&mut system, "coarse", 10) + &spline(&mut system, "fine", 1000)),
    ];
    containers.iter().for_each(|(name, entries)| system.container(name, entries));
    system
}

/// A spline from 0 to 9,990, through points of a parabola.
fn spline(system: &mut System, name: &str, points: usize) -> String {
    let point = |raw: usize| format!("<SplinePoint raw='{raw}' calibrated='{}'/>", raw * raw);
    let points: String = (0..points).map(|index| point(index * 9990 / (points - 1))).collect();
    let calibrator = format!(
        "<DefaultCalibrator><SplineCalibrator order='1'>{points}</SplineCalibrator></DefaultCalibrator>"
    );
    system.field(
        name,
        "Float",
        "",
        &format!("<IntegerDataEncoding sizeInBits='16'>{calibrator}</IntegerDataEncoding>"),
    )
}

/// Packets of 14 bytes with the even APIDs from 0, and one more if there are `large_bytes`.
fn family(count: usize, large_bytes: usize) -> System {
    let mut system = System::default();
    system.header();
    for index in 0..count {
        let [time, level, state] = ["time", "level", "state"].map(|name| format!("{name}{index}"));
        let entries = system.numbers(&[(&time, "u32", 32), (&level, "i16", 16), (&state, "u16", 16)]);
        system.packet(&format!("P{index}"), 2 * index, &entries);
    }
    if large_bytes != 0 {
        let entry = system.binary("memory", &fixed(8 * large_bytes));
        system.packet("Dump", 2 * count, &entry);
    }
    system
}

/// The same with a large packet, and one whose size is not in it, so that the family needs a `Context`.
fn modal() -> System {
    let mut system = family(10, 4096);
    _ = system.numbers(&[("outside", "u8", 8)]);
    let entry = system.binary("rows", &dynamic("outside", 8, 0));
    system.packet("Rows", 22, &entry);
    system
}

/// 1,000 fields. Their types alternate, so that they do not become one array.
fn wide() -> System {
    let mut system = System::default();
    system.header();
    let types = [("u8", 8), ("u16", 16), ("u32", 32), ("i16", 16)].into_iter().cycle();
    let entry = |(index, (ty, bits))| system.numbers(&[(&format!("f{index}"), ty, bits)]);
    let entries: String = (0..1000).zip(types).map(entry).collect();
    system.packet("Wide", 4, &entries);
    system
}

fn executive() -> String {
    let counters =
        housekeeping_fields!(whole).map(|(name, ty, _)| format!("<Entry name='{name}' type='{ty}'/>"));
    include_str!("executive.xml").replace("<!-- counters -->", &counters.concat())
}
