//! Files of options. Users keep them, so each form here must go on meaning the same.

use xtce_codegen::{Builder, Check, CrcParameters, Dialect};
use xtce_runtime::Unpack;
use xtce_tests::{Crate, Scratch};

const DATABASE: &str = r#"<SpaceSystem name="Sat"><TelemetryMetaData>
<ParameterTypeSet><IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType></ParameterTypeSet>
<ParameterSet><Parameter name="LEN" parameterTypeRef="U8"/><Parameter name="SUM" parameterTypeRef="U8"/></ParameterSet>
<ContainerSet>
  <SequenceContainer name="Power"><EntryList><ParameterRefEntry parameterRef="LEN"/><ParameterRefEntry parameterRef="SUM"/></EntryList></SequenceContainer>
  <SequenceContainer name="Debug"><EntryList><ParameterRefEntry parameterRef="SUM"/></EntryList></SequenceContainer>
</ContainerSet></TelemetryMetaData></SpaceSystem>"#;

const SHEET: &str = r#"<PackageFile><Package name="P"><DataTypeSet>
  <BinaryDataType name="Block" sizeInBits="${M/BITS}"/>
  <ContainerDataType name="One"><EntryList><Entry name="A" type="Block"/>
    <ErrorControlEntry name="B" type="Byte" errorControlType="CHECKSUM_LONGITUDINAL"/></EntryList></ContainerDataType>
  <IntegerDataType name="Byte"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
</DataTypeSet></Package></PackageFile>"#;

/// A folder with both databases in `db`, and a builder that reads these options from `etc`.
fn configured(options: &str) -> (Scratch, Builder) {
    let scratch = Scratch::new();
    scratch.write("db/sat.xml", DATABASE);
    scratch.write("db/sheet.xml", SHEET);
    let builder = Builder::new().config(scratch.write("etc/options.toml", options));
    (scratch, builder)
}

#[track_caller]
fn source(builder: Builder) -> String {
    builder.generate().unwrap().source
}

#[test]
fn each_key_means_its_method() {
    let (scratch, builder) = configured(
        r##"
        input = ["../db/sat.xml", "../db/sheet.xml"]
        dialect = "yamcs"
        define = { "M/BITS" = 16, "M/GAIN" = 0.25, "M/NAME" = "text" }
        include = ["/Sat/*", "P/*"]
        exclude = "/Sat/Debug"
        deny_warnings = false
        packet_length.LEN = -1
        check_field = { SUM = "crc(width = 8, polynomial = 0x31)" }
        checksum_seed = 0xFF
        algorithm = { Inflate = "crate::inflate" }
        ignore_bit_order = true
        reverse_argument_calibrators = true
        rename = { "/Sat/Power" = "Supply" }
        reflection = true
        operations = true
        components = true
        serde = true
        defmt = true
        numbered_arrays = false
        runtime_path = "crate::runtime"

        [type_attribute]
        "P/*" = ["#[b]", "#[a]"]

        [append_check]
        Power = "CRC32"
        "/Sat/Power" = "CRC16_CCITT"
        "##,
    );
    let crc = CrcParameters {
        polynomial: 0x31,
        reflect_input: false,
        reflect_output: false,
        ..CrcParameters::CRC8
    };
    let called = Builder::new()
        .input(scratch.path().join("db"))
        .dialect(Dialect::Yamcs)
        .define("M/BITS", 16)
        .define("M/GAIN", 0.25)
        .define("M/NAME", "text")
        .exclude("/Sat/Debug")
        .packet_length("LEN", -1)
        .check_field("SUM", Check::Crc(crc))
        .checksum_seed(0xff)
        .rename("/Sat/Power", "Supply")
        .reflection(true)
        .operations(true)
        .components(true)
        .serde(true)
        .defmt(true)
        .runtime_path("crate::runtime")
        .type_attribute("P/*", "#[b]")
        .type_attribute("P/*", "#[a]")
        .append_check("Power", Check::CRC32)
        .append_check("/Sat/Power", Check::CRC16_CCITT);
    assert_eq!(source(builder), source(called));
}

#[test]
fn a_path_under_a_system_starts_from_the_file_too() {
    let (scratch, builder) = configured(
        "input = '../db/sat.xml'\ninput_under = { '/Sat' = ['lamp.xml'] }\nplaceholder = 'COUNT'\nskip_faulty = true",
    );
    let lamp = scratch.write(
        "etc/lamp.xml",
        "<SpaceSystem name='Lamp'><CommandMetaData><MetaCommandSet><MetaCommand name='On'><CommandContainer name='On'>
         <EntryList><FixedValueEntry name='COUNT' binaryValue='00' sizeInBits='8'/></EntryList>
         </CommandContainer></MetaCommand></MetaCommandSet></CommandMetaData></SpaceSystem>",
    );
    let called = Builder::new()
        .input(scratch.path().join("db/sat.xml"))
        .input_under("/Sat", lamp)
        .placeholder("COUNT");
    assert_eq!(source(builder), source(called));
}

#[test]
fn calls_add_to_the_file_or_override_it_in_any_order() {
    let (scratch, after) = configured(
        "input = '../db/sheet.xml'\nreflection = true\nserde = true\nchecksum_seed = 255\ndefine = { 'M/BITS' = 8 }\n\
         packet_length = { 'L*' = 7 }\nappend_check = { Power = 'CRC32', Debug = 'CRC8' }",
    );
    let calls = |builder: Builder| {
        builder
            .input(scratch.path().join("db/sat.xml"))
            .reflection(false)
            .checksum_seed(0)
            .define("M/BITS", 24)
            .packet_length("LEN", 1)
            .append_check("Power", Check::CRC16_CCITT)
    };
    let kept = Builder::new().input(scratch.path().join("db")).serde(true).append_check("Debug", Check::CRC8);
    let expected = source(calls(kept));
    assert_eq!(source(calls(after)), expected);
    assert_eq!(source(calls(Builder::new()).config(scratch.path().join("etc/options.toml"))), expected);
}

#[test]
fn a_later_file_overrides_an_earlier_one_and_both_are_inputs() {
    let (scratch, builder) = configured("input = '../db/sat.xml'\nreflection = true");
    let later = scratch.write("later.toml", "\u{feff}reflection = false\r\n");
    let generated = builder.config(&later).generate().unwrap();
    assert_eq!(generated.source, source(Builder::new().input(scratch.path().join("db/sat.xml"))));
    assert!(
        generated.inputs.contains(&later)
            && generated.inputs.contains(&scratch.path().join("etc/options.toml"))
    );
}

#[test]
fn a_fault_has_its_line_and_a_suggestion() {
    for (line, message, help) in [
        ("packet-length = { LEN = 7 }", "there is no option `packet-length`", "`packet_length`?"),
        ("colour = 1", "there is no option `colour`", "the options are input, "),
        ("config = 'other.toml'", "cannot name another", "give both files"),
        ("dialect = 'yamsc'", "`yamsc` is not `yamcs` or `cfs`", "`yamcs`?"),
        ("dialect = yamcs", "is not TOML", "in quotes"),
        ("input = 'again'", "is not TOML", "give the key once"),
        ("append_check = { /Sat/Power = 'CRC8' }", "is not TOML", "around a key"),
        ("é = 1", "is not TOML", "`name = value`"),
        ("serde = 'yes'", "`serde` takes `true` or `false`", "`serde = true`"),
        ("packet_length = 'LEN'", "takes a table", r#"`packet_length = { "ENTRY" = OFFSET }`"#),
        ("packet_length = { LEN = '7' }", "takes an integer", "OFFSET"),
        ("packet_length = { Header.length = 7 }", "a table in place of a value", r#""Header.length""#),
        ("checksum_seed = [1]", "takes from 0 to 255", "`checksum_seed = BYTE`"),
        ("append_check = { Power = 'CRC16_CCIT' }", "is not a check", "`CRC16_CCITT`?"),
        ("packet_length = { LNE = 7 }", "an entry of no container", "`LEN`?"),
        ("append_check = { Powr = 'CRC8' }", "no container or command", "`Power`?"),
        ("include = ['/Sat/Debug', 'Power']", "selects no container", "whole qualified names"),
        ("rename = { '/Sat/Powr' = 'A' }", "`/Sat/Powr`", "`/Sat/Power`?"),
    ] {
        let (_scratch, builder) = configured(&format!("input = '../db/sat.xml'\n{line}\n"));
        let error = builder.generate().unwrap_err();
        let [only] = error.diagnostics() else { panic!("{error}") };
        let at = only.location().unwrap_or_else(|| panic!("{error}"));
        assert!(
            at.file.ends_with("etc/options.toml") && at.line == 2 && only.code() == "bad-option",
            "{error}"
        );
        assert!(only.message().contains(message) && only.help()[0].contains(help), "{error}");
    }
}

#[test]
fn a_missing_file_is_an_error() {
    let (scratch, builder) = configured("\ninput = '../db/sta.xml'");
    let error = builder.generate().unwrap_err().to_string();
    assert!(error.contains("options.toml:2:") && error.contains("did you mean `../db/sat.xml`?"), "{error}");
    for (name, reason) in [("none.toml", "there is no such file"), ("db", "not a regular file")] {
        let error = Builder::new().config(scratch.path().join(name)).generate().unwrap_err();
        assert!(error.to_string().contains(reason), "{error}");
    }
}

xtce_derive::include_database!(config = "db/options/sat.toml", rename("/Probe/Sample", "Reading"));

#[derive(xtce_derive::Unpack)]
#[xtce(config = "db/options/sat.toml", container = "Sample")]
struct Gain {
    gain: f32,
}

#[test]
fn the_macros_take_a_file() {
    // The last byte is the sum of the others, which the file appends.
    let bytes = b"\xbf\xfe\x3f\xc0\0\0\0\xbc";
    assert_eq!(probe::Reading::unpack(bytes).unwrap().gain, 1.5);
    assert_eq!(Gain::unpack(bytes).unwrap().gain, 1.5);
    assert!(Gain::unpack(b"\xbf\xfe\x3f\xc0\0\0\0\xbd").is_err());
}

#[test]
fn an_edit_to_the_file_rebuilds_the_crate() {
    let user = Crate::with(
        "2024",
        "xtce-derive.path = 'ROOT/xtce-derive'\n[build-dependencies]\nxtce-codegen.path = 'ROOT/xtce-codegen'",
    );
    user.write("sat.xml", DATABASE);
    user.write(
        "build.rs",
        r#"fn main() { xtce_codegen::Builder::new().config("built.toml").compile("a.rs").unwrap() }"#,
    );
    user.write(
        "src/main.rs",
        r#"mod built { include!(concat!(env!("OUT_DIR"), "/a.rs")); }
           mod included { xtce_derive::include_database!(config = "included.toml"); }
           fn main() { print!("sizes {} {}", built::sat::Debug::SIZE, included::sat::Debug::SIZE) }"#,
    );
    let set = |file: &str, check: &str| {
        user.write(file, format!("input = 'sat.xml'\nappend_check.Debug = '{check}'"))
    };
    let assert_prints = |sizes: &str| {
        let printed = user.cargo(&["run", "-q"]).unwrap();
        assert!(printed.starts_with(sizes), "{printed}");
    };
    set("built.toml", "CRC8");
    set("included.toml", "CRC8");
    assert_prints("sizes 2 2");
    set("included.toml", "CRC32");
    assert_prints("sizes 2 5");
    set("built.toml", "CRC16_CCITT");
    assert_prints("sizes 3 5");
}
