//! What generated code looks like, and what its documentation says. Offsets are worked out by hand.

use xtce_codegen::Builder;

fn source(database: &str) -> String {
    Builder::new().input(database).generate().unwrap().source
}

/// The doc comment of a struct, without the slashes.
fn page(source: &str, name: &str) -> String {
    let before = source.split(&format!("pub struct {name}")).next().unwrap();
    let lines = before.lines().map(str::trim).rev().skip_while(|line| !line.starts_with("///"));
    let mut lines: Vec<_> = lines.map_while(|line| line.strip_prefix("///")).collect();
    lines.reverse();
    lines.iter().map(|line| format!("{}\n", line.strip_prefix(' ').unwrap_or(line))).collect()
}

/// Names and shapes are promised to users. After a change that keeps them, run with `INSTA_UPDATE=always`.
#[test]
fn generated_code_is_as_it_was_reviewed() {
    insta::assert_snapshot!("lamp", source("db/xtce/pages.xml"));
}

#[test]
fn a_page_says_what_a_packet_is_and_where_its_bits_are() {
    let expected = "\
Sent every second.

`/Lamp/STATUS_PKT`, 5 bytes.

Extends [`HEADER`](struct@self::Header), where `KIND = 1`.

# Layout

```text
       0                   1                   2                   3
 byte  0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
      +-------+-------+-------+-----------------------+---------------+
    0 | KIND  |COLOUR |       |        SUPPLY         |     AIM.x     |
      +-------+-------+-------+-----------------------+---------------+
    4 |     AIM.y     |
      +---------------+
```

| byte | bit | bits | entry | encoding | unit | note |
|--:|--:|--:|---|---|---|---|
| 0 | 0 | 4 | `KIND` | unsigned |  | always 1 |
| 0 | 4 | 4 | `COLOUR` | enumeration |  |  |
| 1 | 4 | 12 | `SUPPLY` | unsigned | V | calibrated |
| 3 | 0 | 8 | `AIM.x` | unsigned |  |  |
| 4 | 0 | 8 | `AIM.y` | unsigned |  |  |
";
    assert_eq!(page(&source("db/xtce/pages.xml"), "StatusPkt"), expected);
}

#[test]
fn long_and_conditional_entries_take_one_line_each() {
    let page = page(&source("db/xtce/arrays.xml"), "Table");
    for line in [
        "    8 ~                   BLOCKS (60 of its bytes)                    ~",
        "   68 |                    BLOCKS                     |",
        "   71 :                        SPARE (varies)                         :",
        "| 5 | 0 | 528 | `BLOCKS` | 2 × 264-bit binary |  |",
        "| 71 | 0 | … | `SPARE` | 264-bit binary | if MODE = 1 |",
    ] {
        assert!(page.lines().any(|found| found == line), "{line}\nis not in\n{page}");
    }
}

#[test]
fn a_page_gives_the_size_of_elements_and_gaps() {
    let source = source("db/xtce/layouts.xml");
    for (name, encoding) in [
        ("Counted<", "| list of 16-bit unsigned |"),
        ("Spaced ", "| 3 × 8-bit unsigned, with gaps of 8 bits |"),
    ] {
        assert!(page(&source, name).contains(encoding), "{}", page(&source, name));
    }
}

fn packet(ty: &str, entries: &str) -> String {
    let xml = format!(
        "<SpaceSystem name='S'><TelemetryMetaData><ParameterTypeSet>{ty}</ParameterTypeSet><ParameterSet>\
         <Parameter name='A' parameterTypeRef='T'/><Parameter name='B' parameterTypeRef='T'/></ParameterSet>\
         <ContainerSet><SequenceContainer name='Packet'><EntryList><ParameterRefEntry parameterRef='A'/>{entries}\
         </EntryList></SequenceContainer></ContainerSet></TelemetryMetaData></SpaceSystem>"
    );
    xtce_tests::generate(Builder::new(), xml).unwrap().source
}

#[test]
fn the_rest_of_an_entry_that_overlaps_is_not_drawn_as_a_gap() {
    let source = packet(
        "<IntegerParameterType name='T'><IntegerDataEncoding/></IntegerParameterType>",
        "<ParameterRefEntry parameterRef='B'><LocationInContainerInBits referenceLocation='containerStart'>\
         <FixedValue>4</FixedValue></LocationInContainerInBits></ParameterRefEntry>",
    );
    assert!(source.contains("0 |       A       |   B   |\n"), "{source}");
}

#[test]
fn a_range_says_whether_it_is_of_raw_values() {
    let ranged = |calibrated: bool, most: u8| {
        let ty = format!(
            "<IntegerParameterType name='T'><IntegerDataEncoding><DefaultCalibrator><PolynomialCalibrator>\
             <Term coefficient='2' exponent='1'/></PolynomialCalibrator></DefaultCalibrator></IntegerDataEncoding>\
             <ValidRange minInclusive='0' maxInclusive='{most}' validRangeAppliesToCalibrated='{calibrated}'/>\
             </IntegerParameterType>"
        );
        packet(&ty, "")
    };
    assert!(ranged(false, 9).contains("`2.0 x`, valid for raw values from 0 up to 9."));
    // This is every raw value, but half of the engineering ones.
    assert!(ranged(true, 255).contains("`2.0 x`, valid from 0 up to 255."));
}

#[test]
fn entries_that_go_back_or_count_from_the_end_have_their_true_offsets() {
    let entry = |name: &str, from: &str, bits: u32| {
        format!(
            "<ParameterRefEntry parameterRef='{name}'><LocationInContainerInBits referenceLocation='{from}'>\
             <FixedValue>{bits}</FixedValue></LocationInContainerInBits></ParameterRefEntry>"
        )
    };
    let entries = [
        ("A", "containerStart", 24),
        ("B", "containerStart", 4),
        ("C", "previousEntry", 1),
        ("D", "containerEnd", 8),
    ];
    let parameters = entries.map(|(name, ..)| format!("<Parameter name='{name}' parameterTypeRef='Byte'/>"));
    let xml = format!(
        "<SpaceSystem name='S'><TelemetryMetaData><ParameterTypeSet>\
         <IntegerParameterType name='Byte'><IntegerDataEncoding/></IntegerParameterType></ParameterTypeSet>\
         <ParameterSet>{}</ParameterSet><ContainerSet><SequenceContainer name='Packet'>\
         <BinaryEncoding><SizeInBits><FixedValue>64</FixedValue></SizeInBits></BinaryEncoding>\
         <EntryList>{}</EntryList></SequenceContainer></ContainerSet></TelemetryMetaData></SpaceSystem>",
        parameters.concat(),
        entries.map(|(name, from, bits)| entry(name, from, bits)).concat()
    );
    let page = page(&xtce_tests::generate(Builder::new(), xml).unwrap().source, "Packet");
    for row in ["| 3 | 0 | 8 | `A` |", "| 0 | 4 | 8 | `B` |", "| 1 | 5 | 8 | `C` |", "| 6 | 0 | 8 | `D` |"] {
        assert!(page.contains(row), "{row}\nis not in\n{page}");
    }
}

#[test]
fn the_guide_shows_the_database_that_its_examples_run_on() {
    assert!(include_str!("../../docs/guide.md").contains(include_str!("../db/rover.xml")));
}
