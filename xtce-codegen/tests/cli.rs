//! The `xtce-codegen` command, run as a user runs it.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use xtce_codegen::{Builder, Check, CrcParameters};

const DATABASE: &str = r#"<SpaceSystem name="Sat"><TelemetryMetaData>
<ParameterTypeSet>
  <IntegerParameterType name="U4"><IntegerDataEncoding sizeInBits="4"/></IntegerParameterType>
  <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
  <IntegerParameterType name="Volts"><UnitSet><Unit>mV</Unit></UnitSet><IntegerDataEncoding sizeInBits="16"/></IntegerParameterType>
  <!--types-->
</ParameterTypeSet>
<ParameterSet>
  <Parameter name="KIND" parameterTypeRef="U4"/><Parameter name="MODE" parameterTypeRef="U4"/>
  <Parameter name="LEN" parameterTypeRef="U8"/><Parameter name="BUS" parameterTypeRef="Volts"/>
  <Parameter name="CODE" parameterTypeRef="U8"/><Parameter name="SAME" parameterTypeRef="U8"/>
  <!--parameters-->
</ParameterSet>
<ContainerSet>
  <SequenceContainer name="Header" abstract="true"><EntryList>
    <ParameterRefEntry parameterRef="KIND"/><ParameterRefEntry parameterRef="MODE"/><ParameterRefEntry parameterRef="LEN"/>
  </EntryList></SequenceContainer>
  <SequenceContainer name="Power"><EntryList><ParameterRefEntry parameterRef="BUS"/></EntryList>
    <BaseContainer containerRef="Header"><RestrictionCriteria><Comparison parameterRef="KIND" value="1"/></RestrictionCriteria></BaseContainer>
  </SequenceContainer>
  <!--containers-->
</ContainerSet>
</TelemetryMetaData><!--more--></SpaceSystem>"#;

/// A folder of its own, with `db.xml` in it.
struct Folder(PathBuf);

struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Folder {
    /// `additions` go in place of the database's comments.
    fn new(additions: &[(&str, &str)]) -> Self {
        let test = std::thread::current().name().unwrap().to_owned();
        let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("cli").join(test);
        _ = fs::remove_dir_all(&path);
        fs::create_dir_all(&path).unwrap();
        let add = |xml: String, (place, text): &(&str, &str)| xml.replace(&format!("<!--{place}-->"), text);
        fs::write(path.join("db.xml"), additions.iter().fold(DATABASE.to_owned(), add)).unwrap();
        Self(path)
    }

    /// The arguments are separated by spaces.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_xtce-codegen"));
        command.args(arguments.split_whitespace()).current_dir(&self.0);
        command
    }

    fn run(&self, arguments: &str) -> Run {
        let output = self.command(arguments).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { code: output.status.code().unwrap(), out, err }
    }

    #[track_caller]
    fn fails(&self, arguments: &str, code: i32, words: &str) {
        let run = self.run(arguments);
        assert!(
            run.code == code && run.out.is_empty() && run.err.contains(words),
            "{}: {}",
            run.code,
            run.err
        );
    }

    fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.run(arguments).out).unwrap()
    }

    /// Each as `message; help`, from a check that passes.
    fn notes(&self, input: &str) -> Vec<String> {
        let report = self.json(&format!("check --json --deny-warnings {input}"));
        assert_eq!(report["found"]["errors"], 0, "{report}");
        let text = |note: &Value| {
            format!("{}; {}", note["message"].as_str().unwrap(), note["help"][0].as_str().unwrap_or(""))
        };
        report["diagnostics"].as_array().unwrap().iter().map(text).collect()
    }
}

fn container(name: &str, entries: &[&str], criteria: &[(&str, &str, u8)]) -> String {
    let entries: String =
        entries.iter().map(|name| format!(r#"<ParameterRefEntry parameterRef="{name}"/>"#)).collect();
    let compare = |(name, operator, value): &(&str, &str, u8)| {
        format!(
            r#"<Comparison parameterRef="{name}" comparisonOperator="{}" value="{value}"/>"#,
            operator.replace('<', "&lt;")
        )
    };
    format!(
        r#"<SequenceContainer name="{name}"><EntryList>{entries}</EntryList><BaseContainer containerRef="Header">
        <RestrictionCriteria><ComparisonList>{}</ComparisonList></RestrictionCriteria></BaseContainer></SequenceContainer>"#,
        criteria.iter().map(compare).collect::<String>()
    )
}

const UNUSED: (&str, &str) = ("parameters", r#"<Parameter name="SPARE" parameterTypeRef="U9"/>"#);
const SLIP: (&str, &str) = (
    "containers",
    r#"<SequenceContainer name="Pad"><EntryList><FixedValueEntry binaryValue="00" sizeInbits="8"/></EntryList></SequenceContainer>"#,
);

#[test]
fn check_counts_what_would_be_generated() {
    let run = Folder::new(&[]).run("check db.xml");
    assert_eq!(
        run.out,
        "found 0 errors, 0 warnings, 0 notes\nwould generate 2 containers, 1 dispatch enum\n"
    );
    assert_eq!((run.code, &*run.err), (0, ""));
}

#[test]
fn check_counts_what_a_switch_adds() {
    let service = r#"<ServiceSet><Service name="All"><ContainerRefSet><ContainerRef containerRef="Power"/></ContainerRefSet></Service></ServiceSet>"#;
    let run = Folder::new(&[("more", service)]).run("check db.xml --operations --components");
    assert!(run.out.ends_with("would generate 2 containers, 1 dispatch enum, 1 service\n"), "{}", run.out);
}

#[test]
fn check_fails_on_an_error_and_still_prints_warnings_and_notes() {
    let broken = SLIP.1.to_owned() + &container("Broken", &["BUZ"], &[("KIND", "==", 2)]);
    let folder = Folder::new(&[UNUSED, ("containers", &broken)]);
    let run = folder.run("check .");
    for part in [
        "note[dangling-reference]",
        "warning[slip]",
        "error[dangling-reference]",
        "db.xml:21:",
        "did you mean `BUS`?",
    ] {
        assert!(run.out.contains(part), "no {part}: {}", run.out);
    }
    assert!(run.code == 1 && run.out.ends_with("found 1 error, 1 warning, 1 note\nwould generate nothing\n"));
    assert_eq!(folder.json("check --json .")["generated"], Value::Null);
    assert_eq!(folder.run("check . --exclude */Broken").code, 0);
    assert_eq!(folder.run("check . --exclude */Broken --deny-warnings").code, 1);
}

#[test]
fn check_has_a_form_in_json() {
    let folder = Folder::new(&[UNUSED]);
    let report = folder.json("check db.xml --json");
    let note = json!({
        "severity": "note", "code": "dangling-reference", "message": "there is no parameter type `U9`",
        "help": ["did you mean `U4`?"], "file": "db.xml", "line": 12, "column": 27,
    });
    assert_eq!((&report["diagnostics"], &report["generated"]["containers"]), (&json!([note]), &json!(2)));
    assert_eq!(report["found"], json!({"errors": 0, "warnings": 0, "notes": 1}));
    assert_eq!(folder.json("check absent.xml --json")["diagnostics"][0]["code"], "io");
    assert_eq!(folder.run("check absent.xml --json").code, 1);
}

#[test]
fn check_notes_faults_in_what_nothing_uses() {
    let types = r#"<FloatParameterType name="Odd"><FloatDataEncoding sizeInBits="33"/></FloatParameterType>
        <ArrayParameterType name="Unsized" arrayTypeRef="U8" numberOfDimensions="1"/>
        <ArrayParameterType name="Lost" arrayTypeRef="Nowhere" numberOfDimensions="1"/>
        <AggregateParameterType name="Sound"><MemberList><Member name="x" typeRef="U8"/></MemberList></AggregateParameterType>"#;
    let parameters = r#"<Parameter name="CODE" parameterTypeRef="Unsized"/>"#;
    let folder = Folder::new(&[("types", types), ("parameters", parameters)]);
    let notes = folder.notes("db.xml");
    let [size, lost, twice] = &notes[..] else { panic!("{notes:?}") };
    assert!(
        size.contains("33")
            && lost.contains("`Nowhere`")
            && twice.contains("`CODE` is defined more than once")
    );
    assert_eq!(folder.json("check --json db.xml")["generated"]["aggregates"], 0);

    let sheet = r#"<PackageFile><Package name="P"><DataTypeSet><SubRangeDataType name="S" baseType="Gone"/></DataTypeSet></Package></PackageFile>"#;
    fs::write(folder.0.join("sheet.xml"), sheet).unwrap();
    assert_eq!(folder.notes("sheet.xml"), ["there is no type `Gone`; "]);
}

#[test]
fn check_notes_siblings_that_overlap() {
    let notes = |containers: &[String]| Folder::new(&[("containers", &containers.concat())]).notes("db.xml");
    let note = |own: &str, other: &str, example: &str, help: &str| {
        vec![format!("`/Sat/{own}` and its sibling `/Sat/{other}` both match where {example}; {help}")]
    };
    let tie = "unpacking such a packet gives `Ambiguous`; add a criterion that tells them apart";
    let sibling = |criteria: &[_]| notes(&[container("Radio", &[], criteria)]);
    assert_eq!(sibling(&[("KIND", "==", 1)]), note("Radio", "Power", "`KIND` is 1", tie));
    assert_eq!(sibling(&[("KIND", "<", 2)]), note("Radio", "Power", "`KIND` is 1", tie));
    assert_eq!(sibling(&[("MODE", ">", 14)]), note("Radio", "Power", "`KIND` is 1 and `MODE` is 15", tie));
    let loses = "dispatch chooses `/Sat/Radio`, which has more criteria";
    assert_eq!(
        sibling(&[("KIND", "==", 1), ("MODE", "==", 3)]),
        note("Power", "Radio", "`KIND` is 1 and `MODE` is 3", loses)
    );
    for apart in [("KIND", "==", 2), ("KIND", "<", 1), ("KIND", "!=", 1), ("MODE", ">", 15)] {
        assert_eq!(sibling(&[apart]), [""; 0], "{apart:?}");
    }
    // These two read the same bits under different names.
    let ahead = |value| {
        notes(&[
            container("A", &["CODE"], &[("KIND", "==", 2), ("CODE", "==", 5)]),
            container("B", &["SAME"], &[("KIND", "==", 2), ("SAME", ">=", value)]),
        ])
    };
    assert_eq!((ahead(5), ahead(6)), (note("B", "A", "`KIND` is 2 and `CODE` is 5", tie), vec![]));
}

#[test]
fn check_notes_a_packet_that_ends_inside_a_byte_but_not_a_part_of_one() {
    let containers = container("Ragged", &["MODE"], &[("KIND", "==", 2)])
        + r#"<SequenceContainer name="Half"><EntryList><ParameterRefEntry parameterRef="MODE"/></EntryList></SequenceContainer>
        <SequenceContainer name="Both"><EntryList><ContainerRefEntry containerRef="Half"/><ContainerRefEntry containerRef="Half"/></EntryList></SequenceContainer>"#;
    let notes = Folder::new(&[("containers", &containers)]).notes("db.xml");
    assert!(
        matches!(&notes[..], [only] if only.starts_with("`/Sat/Ragged` ends inside a byte, after 4")),
        "{notes:?}"
    );
}

#[test]
fn generate_writes_what_the_builder_would() {
    let folder = Folder::new(&[("containers", &container("Radio", &["CODE"], &[("KIND", "==", 2)]))]);
    let run = folder.run(
        "generate db.xml -o src/mission.rs --include *r --include *Radio --packet-length LEN=-0x2 --reflection --serde --defmt \
         --append-check Power=crc32 --check-field CODE=crc(width=8,polynomial=0x31) --rename /Sat/BUS=volts --operations \
         --type-attribute *Power=#[doc(alias=\"eps\")] --runtime-path crate::runtime",
    );
    assert_eq!((run.code, &*run.out, &*run.err), (0, "", ""));
    let crc = CrcParameters {
        width: 8,
        polynomial: 0x31,
        initial: 0,
        reflect_input: false,
        reflect_output: false,
        final_xor: 0,
    };
    let builder = Builder::new()
        .input(folder.0.join("db.xml"))
        .packet_length("LEN", -2)
        .append_check("Power", Check::CRC32)
        .check_field("CODE", Check::Crc(crc))
        .rename("/Sat/BUS", "volts")
        .type_attribute("*Power", r#"#[doc(alias="eps")]"#)
        .runtime_path("crate::runtime");
    let expected =
        builder.reflection(true).serde(true).defmt(true).operations(true).generate().unwrap().source;
    assert_eq!(fs::read_to_string(folder.0.join("src/mission.rs")).unwrap(), expected);
    assert!(!folder.run("generate db.xml -o - --include *Radio").out.contains("struct Power"));
}

#[test]
fn generate_takes_definitions_and_the_checksum_seed() {
    let folder = Folder::new(&[]);
    let sheet = r#"<PackageFile><Package name="P"><DataTypeSet>
        <IntegerDataType name="U"><IntegerDataEncoding sizeInBits="${BITS}" encoding="unsigned"/></IntegerDataType>
        <ContainerDataType name="C"><EntryList><ErrorControlEntry name="sum" type="U" errorControlType="CHECKSUM_LONGITUDINAL"/></EntryList></ContainerDataType>
        </DataTypeSet></Package></PackageFile>"#;
    fs::write(folder.0.join("db.xml"), sheet).unwrap();
    let builder = Builder::new().input(folder.0.join("db.xml")).define("BITS", 8);
    let seeded = folder.run("generate db.xml -o - -D BITS=8 --checksum-seed 0xff").out;
    assert_ne!(seeded, builder.generate().unwrap().source);
    assert_eq!(seeded, builder.checksum_seed(255).generate().unwrap().source);
}

#[test]
fn generate_with_check_fails_on_a_stale_file_and_writes_nothing() {
    let folder = Folder::new(&[]);
    let (check, path) = ("generate db.xml -o out.rs --check", folder.0.join("out.rs"));
    folder.fails(check, 1, "`out.rs` does not exist");
    assert_eq!(
        (path.exists(), folder.run("generate db.xml -o out.rs").code, folder.run(check).code),
        (false, 0, 0)
    );
    let source = fs::read_to_string(&path).unwrap();
    folder.fails(&format!("{check} --rename /Sat/BUS=volts"), 1, "`out.rs` is stale");
    assert_eq!(fs::read_to_string(&path).unwrap(), source);
    fs::write(&path, source.replace('\n', "\r\n")).unwrap();
    assert_eq!(folder.run(check).code, 0);
    fs::write(&path, source.clone() + "// More.\n").unwrap();
    folder.fails(check, 1, &format!("from line {};", source.lines().count() + 1));
}

#[test]
fn generate_reports_faults_and_harms_no_file() {
    let folder = Folder::new(&[SLIP]);
    let warned = folder.run("generate db.xml -o -");
    assert!(
        warned.code == 0
            && warned.out.starts_with("// @generated")
            && warned.err.starts_with("warning[slip]")
    );
    fs::write(folder.0.join("out.rs"), "old").unwrap();
    folder.fails("generate db.xml -o out.rs --deny-warnings", 1, "error[slip]");
    folder.fails("generate . -o db.xml", 1, "`db.xml` is part of the database");
    folder.fails("generate db.xml -o new/../db.xml", 1, "is part of the database");
    folder.fails("generate db.xml -o other.XML", 1, "`other.XML` is named like a database");
    folder.fails("generate db.xml -o .", 1, "cannot write `.`");
    folder.fails("generate db.xml -o out.rs/inside.rs", 1, "cannot write `out.rs/inside.rs`");
    assert_eq!(fs::read_to_string(folder.0.join("out.rs")).unwrap(), "old");
}

#[cfg(unix)]
#[test]
fn generate_writes_through_a_link() {
    let folder = Folder::new(&[]);
    std::os::unix::fs::symlink("real.rs", folder.0.join("link.rs")).unwrap();
    // The first run finds nothing at its end.
    for generate in ["generate db.xml", "generate db.xml --serde"] {
        assert_eq!(folder.run(&format!("{generate} -o link.rs")).code, 0);
        assert!(folder.0.join("link.rs").is_symlink());
        assert_eq!(folder.run(&format!("{generate} -o real.rs --check")).code, 0);
    }
}

#[cfg(unix)]
#[test]
fn generate_keeps_permissions_and_respects_them() {
    use std::os::unix::fs::PermissionsExt;
    let folder = Folder::new(&[]);
    let path = folder.0.join("out.rs");
    let set_mode = |mode| fs::set_permissions(&path, fs::Permissions::from_mode(mode)).unwrap();
    fs::write(&path, "old").unwrap();
    set_mode(0o444);
    folder.fails("generate db.xml -o out.rs", 1, "cannot write `out.rs`: it is read-only");
    set_mode(0o640);
    assert_eq!(folder.run("generate db.xml -o out.rs").code, 0);
    assert_eq!(path.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[cfg(unix)]
#[test]
fn generate_adds_to_a_file_that_is_its_standard_output() {
    let folder = Folder::new(&[]);
    let path = folder.0.join("log");
    fs::write(&path, "// First.\n").unwrap();
    let log = fs::File::options().append(true).open(&path).unwrap();
    assert!(folder.command("generate db.xml -o /dev/stdout").stdout(log).status().unwrap().success());
    assert!(fs::read_to_string(&path).unwrap().starts_with("// First.\n// @generated"));
}

#[test]
fn layout_warns_of_a_doubtful_reading() {
    let run = Folder::new(&[SLIP]).run("layout db.xml --container Pad");
    assert!(run.out.starts_with("/Sat/Pad, 1 byte.") && run.err.starts_with("warning[slip]"), "{}", run.err);
}

#[test]
fn layout_draws_a_packet() {
    let expected = "\
/Sat/Power, 4 bytes.
Extends /Sat/Header, where KIND = 1.

       0                   1                   2                   3
 byte  0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
      +-------+-------+---------------+-------------------------------+
    0 | KIND  | MODE  |      LEN      |              BUS              |
      +-------+-------+---------------+-------------------------------+

byte  bit  bits  entry  encoding  unit  note
   0    0     4  KIND   unsigned        always 1
   0    4     4  MODE   unsigned
   1    0     8  LEN    unsigned
   2    0    16  BUS    unsigned  mV
";
    let folder = Folder::new(&[]);
    for name in ["Power", "/Sat/Power"] {
        let run = folder.run(&format!("layout db.xml --container {name}"));
        assert_eq!((run.code, &*run.out), (0, expected));
    }
    assert!(
        folder
            .run("layout db.xml --container Power --append-check Header=CRC8")
            .out
            .contains("Power, 5 bytes.")
    );
}

#[test]
fn layout_writes_out_an_included_container() {
    let more = r#"<SpaceSystem name="Lander"><TelemetryMetaData><ContainerSet><SequenceContainer name="Pair"><EntryList>
        <ParameterRefEntry parameterRef="/Sat/BUS"/><ContainerRefEntry containerRef="Inner"/></EntryList></SequenceContainer>
        <SequenceContainer name="Inner"><EntryList><ParameterRefEntry parameterRef="/Sat/LEN"/></EntryList></SequenceContainer>
        </ContainerSet></TelemetryMetaData></SpaceSystem>"#;
    let run = Folder::new(&[("more", more)]).run("layout db.xml --container Pair");
    assert!(run.out.contains("   2    0     8  Inner.LEN  unsigned"), "{}{}", run.out, run.err);
}

#[test]
fn layout_says_why_a_name_gives_no_packet() {
    let more = r#"<CommandMetaData><MetaCommandSet><MetaCommand name="Header"><CommandContainer name="H"/></MetaCommand></MetaCommandSet></CommandMetaData>
        <SpaceSystem name="Lander"><TelemetryMetaData><ContainerSet><SequenceContainer name="Power"/></ContainerSet></TelemetryMetaData></SpaceSystem>"#;
    let folder = Folder::new(&[("more", more)]);
    folder.fails(
        "layout db.xml --container Power",
        1,
        "not unique; choose one of\n  /Sat/Lander/Power\n  /Sat/Power\n",
    );
    folder.fails("layout db.xml --container Haeder", 1, "did you mean `Header`?");
    folder.fails("layout db.xml --container Thermal", 1, "choose one of\n  /Sat/Header\n");
    folder.fails(
        "layout db.xml --container /Sat/Power --exclude *Header",
        1,
        "left out: it needs `/Sat/Header`",
    );
    assert!(
        folder.run("layout db.xml --container Header").out.starts_with("/Sat/Header, abstract, 2 bytes.")
    );
    assert_eq!(
        folder.run("layout db.xml --container /Sat/Lander/Power").out,
        "/Sat/Lander/Power, 0 bytes.\n"
    );
}

#[test]
fn wrong_usage_is_exit_code_2() {
    let folder = Folder::new(&[]);
    folder.fails("", 2, "Usage:");
    folder.fails("check", 2, "<PATH>");
    folder.fails("generate db.xml", 2, "--output");
    folder.fails("generate db.xml -o - --check", 2, "needs a file");
    folder.fails("check db.xml --define BITS", 2, "`=`");
    folder.fails("check db.xml --packet-length LEN=seven", 2, "`seven` is not an integer");
    folder.fails("check db.xml --check-field LEN=md5", 2, "`md5` is not a check");
    folder.fails("check db.xml --checksum-seed 256", 2, "from 0 to 255");
}

#[test]
fn a_closed_pipe_changes_no_exit_code() {
    let folder = Folder::new(&[]);
    for (arguments, code) in [("generate db.xml -o -", 0), ("check absent.xml", 1)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder.command(arguments).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(code), vec![]));
    }
}

#[test]
fn every_option_of_the_builder_has_a_flag() {
    let help = Folder::new(&[]).run("check --help").out;
    let methods = include_str!("../src/builder.rs").split("pub fn ").filter_map(|rest| rest.split_once('('));
    let options: Vec<_> = methods
        .filter(|(name, rest)| rest.starts_with("self") && *name != "input")
        .map(|(name, _)| name)
        .collect();
    assert!(options.len() >= 20, "{options:?}");
    for flag in options.iter().map(|name| name.replace('_', "-")) {
        assert!(
            help.split_whitespace()
                .any(|word| [format!("--{flag}"), format!("--no-{flag}")].contains(&word.into())),
            "{flag}"
        );
    }
}

#[test]
fn a_file_of_options_stands_for_paths_and_flags() {
    let folder = Folder::new(&[]);
    fs::create_dir(folder.0.join("etc")).unwrap();
    let write = |options: &str| fs::write(folder.0.join("etc/sat.toml"), options).unwrap();
    let source = |arguments: &str| {
        let run = folder.run(&format!("generate -o - {arguments}"));
        assert_eq!(run.code, 0, "{}", run.err);
        run.out
    };
    write("input = '../db.xml'\nreflection = true\npacket_length = { LEN = 1 }");
    assert_eq!(source("--config etc/sat.toml"), source("db.xml --reflection --packet-length LEN=1"));
    assert_eq!(source("--no-reflection --config etc/sat.toml"), source("db.xml --packet-length LEN=1"));
    folder.fails("generate --config etc/sat.toml -o etc/sat.toml", 1, "is not overwritten");

    write("input = '../db.xml'\nreflecton = true");
    folder.fails("layout --container Power --config etc/sat.toml", 1, "did you mean `reflection`?");
    let run = folder.run("check --json --config etc/sat.toml");
    let report: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!((run.code, &report["diagnostics"][0]["line"]), (1, &json!(2)));
}

#[test]
fn check_notes_the_direction_of_the_calibrator_of_an_argument() {
    let commands = r#"<CommandMetaData><ArgumentTypeSet><FloatArgumentType name="Level"><IntegerDataEncoding>
      <DefaultCalibrator><PolynomialCalibrator><Term coefficient="2" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
      </IntegerDataEncoding></FloatArgumentType></ArgumentTypeSet><MetaCommandSet><MetaCommand name="Dim">
      <ArgumentList><Argument name="To" argumentTypeRef="Level"/></ArgumentList>
      <CommandContainer name="Dim"><EntryList><ArgumentRefEntry argumentRef="To"/></EntryList></CommandContainer>
      </MetaCommand></MetaCommandSet></CommandMetaData>"#;
    let folder = Folder::new(&[("more", commands)]);
    let is_noted = |options: &str| {
        let run = folder.run(&format!("check db.xml {options}"));
        (run.out + &run.err).contains("note[dialect]: the calibrator of `Level`")
    };
    assert!(is_noted(""));
    for options in ["--dialect yamcs", "--reverse-argument-calibrators", "--exclude /Sat/Dim"] {
        assert!(!is_noted(options), "{options}");
    }
}
