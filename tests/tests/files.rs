//! Files as people save them, and how a build tracks and writes files.

use xtce_codegen::Builder;
use xtce_tests::{Crate, Scratch, assert_refused, generate};

const CLEAN: &str = r#"<SpaceSystem name="Météo" shortDescription="20 °C">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <FloatParameterType name="Celsius">
        <IntegerDataEncoding sizeInBits="12">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.5" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
    </ParameterTypeSet>
    <ParameterSet><Parameter name="Température" parameterTypeRef="Celsius"/></ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Report" abstract="true">
        <LongDescription>Two
lines</LongDescription>
        <EntryList>
          <ParameterRefEntry parameterRef="Température"><RepeatEntry><Count><FixedValue>2</FixedValue></Count></RepeatEntry></ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
"#;

fn declared(encoding: &str) -> String {
    format!("<?xml version=\"1.0\" encoding=\"{encoding}\"?>\n{CLEAN}")
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_code() {
    let clean = generate(Builder::new(), CLEAN).unwrap().source;
    assert!(
        clean.contains("pub mod meteo")
            && clean.contains("pub temperature: [u16; 2]")
            && clean.contains("20 °C")
    );
    let marked = format!("\u{feff}{}", declared("UTF-16"));
    let variants: [(&str, Vec<u8>); 14] = [
        ("byte order mark", format!("\u{feff}{}", declared("UTF-8")).into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE with no mark", utf16(&declared("UTF-16"), u16::to_le_bytes)),
        ("UTF-8 that says UTF-16", declared("UTF-16").into()),
        ("Latin-1", latin1(&declared("ISO-8859-1"))),
        ("Windows-1252", latin1(&declared("windows-1252"))),
        ("CRLF", CLEAN.replace('\n', "\r\n").into()),
        ("blank line", format!("\n{}", declared("UTF-8")).into()),
        (
            "DOCTYPE",
            format!(
                "<!DOCTYPE SpaceSystem [<!ENTITY bits \"12\">]>{}",
                CLEAN.replace("\"12\"", "\"&bits;\"")
            )
            .into(),
        ),
        (
            "spaces",
            CLEAN
                .replace("\"12\"", "\" 12 \"")
                .replace("Ref=\"", "Ref=\" ")
                .replace(">2<", ">\n 2\n<")
                .into(),
        ),
        ("True", CLEAN.replace("true", "True").into()),
        ("1", CLEAN.replace("true", "1").into()),
        (
            "prefix",
            CLEAN
                .replace("</", "\0")
                .replace('<', "<x:")
                .replace('\0', "</x:")
                .replacen(" name", " xmlns:x='urn:any' name", 1)
                .into(),
        ),
    ];
    for (name, bytes) in variants {
        assert_eq!(
            generate(Builder::new(), bytes).unwrap_or_else(|error| panic!("{name}: {error}")).source,
            clean,
            "{name}"
        );
    }
    let scratch = Scratch::new();
    scratch.write("mission files/vol 2/météo v1.XML", CLEAN);
    assert_eq!(Builder::new().input(scratch.path().join("mission files")).generate().unwrap().source, clean);
}

#[test]
fn what_is_ambiguous_is_refused_with_its_cause() {
    assert_refused(CLEAN.replace("0.5", "0,5"), "bad-value", "decimal mark");
    assert_refused(latin1(CLEAN), "file-encoding", "declare its encoding");
    assert_refused(declared("EBCDIC-X"), "file-encoding", "`EBCDIC-X`");
    assert_refused("", "malformed-xml", "db.xml:1:1");
}

#[test]
fn an_external_entity_is_never_opened() {
    let scratch = Scratch::new();
    let other = scratch.write("name.txt", "Injected");
    let xml = format!(
        "<!DOCTYPE a [<!ENTITY name SYSTEM \"{}\">]><SpaceSystem name=\"A\">&name;</SpaceSystem>",
        other.display()
    );
    assert_refused(xml, "malformed-xml", "unknown entity");
}

const SHEET: &str = r#"<DataSheet xmlns:xi="http://www.w3.org/2001/XInclude"><xi:include href="../parts/a%20b.xml" xpointer="element(/1/1)"/></DataSheet>"#;

fn package(name: &str, bits: u32) -> String {
    format!(
        r#"<PackageFile><Package name="{name}"><DataTypeSet>
           <ContainerDataType name="C"><EntryList><PaddingEntry sizeInBits="{bits}"/></EntryList></ContainerDataType>
           </DataTypeSet></Package></PackageFile>"#
    )
}

/// Builds a user's crate, once with a build script and once with the macro.
#[test]
fn an_edit_to_any_file_regenerates_and_an_idle_build_does_nothing() {
    let user = Crate::with(
        "2021",
        "xtce-derive.path = 'ROOT/xtce-derive'\n[build-dependencies]\nxtce-codegen.path = 'ROOT/xtce-codegen'",
    );
    user.write("build.rs", r#"fn main() -> Result<(), xtce_codegen::Error> { xtce_codegen::Builder::new().input("db").compile("out.rs") }"#);
    user.write("db/sheet.xml", SHEET);
    user.write("parts/a b.xml", package("P", 8));
    user.write("macro.xml", package("M", 8));
    user.write(
        "src/main.rs",
        r#"include!(concat!(env!("OUT_DIR"), "/out.rs"));
           xtce_derive::include_database!("macro.xml");
           #[derive(xtce_derive::Unpack)]
           #[xtce(database = "bound.xml", container = "C")]
           struct Bound {}
           fn main() {
               let out = concat!(env!("OUT_DIR"), "/out.rs");
               let packages = std::fs::read_to_string(out).unwrap().matches("pub mod").count();
               println!("sizes {} {} {} in {packages}", p::C::SIZE, m::C::SIZE, Bound::SIZE);
               println!("written {:?}", std::fs::metadata(out).unwrap().modified());
           }"#,
    );
    user.write("bound.xml", package("B", 8));
    let run = |expected: &str| {
        let printed = user.cargo(&["run"]).unwrap_or_else(|messages| panic!("{messages}"));
        assert!(printed.contains(expected), "{printed}");
        printed
    };
    let written =
        |printed: &str| printed.lines().find(|line| line.starts_with("written")).unwrap().to_owned();
    let first = run("sizes 1 1 1 in 1");
    assert!(!run("sizes 1 1 1 in 1").contains("Compiling"));
    user.write("db/sheet.xml", format!("{SHEET}<!-- no change to the code -->"));
    let same = run("Compiling");
    assert_eq!(written(&same), written(&first));
    user.write("parts/a b.xml", package("P", 16));
    run("sizes 2 1 1 in 1");
    user.write("macro.xml", package("M", 24));
    run("sizes 2 3 1 in 1");
    user.write("bound.xml", package("B", 32));
    run("sizes 2 3 4 in 1");
    user.write("db/new.xml", package("Q", 8));
    run("sizes 2 3 4 in 2");

    user.write(
        "src/bin/rules.rs",
        r#"xtce_derive::include_database!("macro.xml", operations); fn main() {}"#,
    );
    let messages = user.cargo(&["build", "--bin", "rules"]).unwrap_err();
    assert!(messages.contains(r#"`operations` needs `features = ["operations"]`"#), "{messages}");

    user.write("db/new.xml", "<PackageFile>");
    let messages = user.cargo(&["build"]).unwrap_err();
    assert!(messages.contains("db/new.xml:1:") && !messages.contains("panicked"), "{messages}");
}
