//! Names and text that could break, or break out of, the generated code.

use xtce_codegen::Builder;
use xtce_tests::{Crate, generate, root};

const NAMES: [&str; 50] = [
    "type",
    "self",
    "Self",
    "super",
    "crate",
    "gen",
    "async",
    "Option",
    "Result",
    "Some",
    "None",
    "Ok",
    "Err",
    "Default",
    "Debug",
    "u8",
    "f64",
    "str",
    "bool",
    "usize",
    "core",
    "std",
    "xtce_runtime",
    "_rt",
    "Context",
    "types",
    "commands",
    "pack",
    "size",
    "SIZE",
    "validate",
    "run",
    "reader",
    "bytes",
    "Unlisted",
    "a_b",
    "A_B",
    "a-b",
    "a.b",
    "AB",
    "set_a_b",
    "+",
    "-",
    "5V",
    "_",
    "名前",
    "AnyBase",
    "cargo::warning=x",
    "&quot;]fn main(){}&#10;",
    "*&#x202e;",
];

const TEXT: &str = "```&#10;panic!()&#10;```&#10;&#10;    assert!(false);&#10;&#10;bits [3:0] &lt;b&gt;bold&lt;script&gt; */ &#x202e;reversed \
                    http://example.com&#10;&#10;1. item&#10;&#10;- dash&#10;&#10;# heading &#9;tab [^note] |a|b|&#10;cargo::error=injected";

fn database() -> String {
    let each = |write: &dyn Fn(usize, &str) -> String| {
        NAMES.iter().enumerate().map(|(number, name)| write(number, name)).collect::<String>()
    };
    let labels = each(&|number, name| {
        format!(r#"<Enumeration label="{name}" value="{number}" shortDescription="{TEXT}"/>"#)
    });
    let types = each(&|_, name| {
        format!(
            r#"<EnumeratedParameterType name="{name}"><IntegerDataEncoding/><EnumerationList/></EnumeratedParameterType>"#
        )
    });
    let members = each(&|_, name| {
        format!(r#"<Member name="{name}" typeRef="Real"/><Member name="{name} " typeRef="{name}"/>"#)
    });
    let parameters = each(&|_, name| {
        format!(r#"<Parameter name="{name}" parameterTypeRef="Real" shortDescription="{TEXT}"/>"#)
    });
    let entries = each(&|_, name| format!(r#"<ParameterRefEntry parameterRef="{name}"/>"#));
    let containers = each(&|_, name| {
        format!(
            r#"<SequenceContainer name="{name}"><LongDescription>{TEXT}</LongDescription><EntryList>
                 <ParameterRefEntry parameterRef="Line"><IncludeCondition><Comparison parameterRef="Outside" value="{name}"/></IncludeCondition></ParameterRefEntry>
               </EntryList><BaseContainer containerRef="Base"><RestrictionCriteria>
                 <Comparison parameterRef="{name}" value="1" useCalibratedValue="false"/>
               </RestrictionCriteria></BaseContainer></SequenceContainer>"#
        )
    });
    let systems = each(&|_, name| {
        format!(
            r#"<SpaceSystem name="{name}" shortDescription="{TEXT}"><TelemetryMetaData><ContainerSet>
                 <SequenceContainer name="Inner"><EntryList><ParameterRefEntry parameterRef="/core/All"/></EntryList></SequenceContainer>
               </ContainerSet></TelemetryMetaData></SpaceSystem>"#
        )
    });
    format!(
        r#"<SpaceSystem name="core"><TelemetryMetaData>
        <ParameterTypeSet>{types}
          <EnumeratedParameterType name="Labels"><IntegerDataEncoding/><EnumerationList>{labels}</EnumerationList></EnumeratedParameterType>
          <FloatParameterType name="Real" initialValue="{TEXT}"><UnitSet><Unit>{TEXT}</Unit></UnitSet><IntegerDataEncoding sizeInBits="7"><DefaultCalibrator>
            <PolynomialCalibrator><Term coefficient="-2" exponent="1"/></PolynomialCalibrator></DefaultCalibrator></IntegerDataEncoding></FloatParameterType>
          <StringParameterType name="Line" initialValue="{TEXT}"><StringDataEncoding><SizeInBits><TerminationChar>00</TerminationChar></SizeInBits></StringDataEncoding></StringParameterType>
          <AggregateParameterType name="Members"><MemberList>{members}</MemberList></AggregateParameterType>
        </ParameterTypeSet>
        <ParameterSet>{parameters}
          <Parameter name="All" parameterTypeRef="Members"/><Parameter name="Line" parameterTypeRef="Line"/><Parameter name="Outside" parameterTypeRef="Labels"/>
        </ParameterSet>
        <ContainerSet><SequenceContainer name="Base"><EntryList>{entries}</EntryList></SequenceContainer>{containers}</ContainerSet>
        </TelemetryMetaData>{systems}</SpaceSystem>"#
    )
}

#[test]
fn generated_code_is_clean_under_clippy_and_rustdoc_on_both_editions() {
    let hostile = generate(Builder::new().reflection(true), database()).unwrap().source;
    let ordinary = Builder::new()
        .config(root().join("examples/ground/db/kestrel.toml"))
        .input("db/derive")
        .input("db/xtce/instants.xml")
        .reflection(true)
        .generate()
        .unwrap()
        .source;
    for edition in ["2021", "2024"] {
        let user = Crate::new(edition);
        user.write("src/hostile.rs", &hostile);
        user.write("src/ordinary.rs", &ordinary);
        user.write(
            "src/lib.rs",
            "//! A user.\n#![no_std]\n#![forbid(unsafe_code)]\n#![deny(warnings, missing_docs, missing_debug_implementations, clippy::pedantic)]\n\
             include!(\"ordinary.rs\");\n/// Hostile.\npub mod hostile { include!(\"hostile.rs\"); }",
        );
        let succeed = |arguments: &[&str]| {
            user.cargo(arguments)
                .unwrap_or_else(|messages| panic!("{edition} {arguments:?}: {messages:.6000}"))
        };
        succeed(&["clippy", "-q"]);
        if edition == "2024" {
            succeed(&["doc", "-q", "--no-deps"]);
            assert!(succeed(&["test", "--doc"]).contains("running 0 tests"));
        }
    }
}

#[test]
fn serde_and_defmt_derive_for_any_names_and_any_layout() {
    let builder = || Builder::new().serde(true).defmt(true);
    let mut sources = vec![generate(builder(), database()).unwrap().source];
    for fixture in ["xtce/arrays", "xtce/encodings", "xtce/layouts", "xtce/dispatch", "seds/types"] {
        sources.push(builder().input(format!("db/{fixture}.xml")).generate().unwrap().source);
    }
    let modules =
        sources.iter().enumerate().map(|(index, source)| format!("pub mod m{index} {{ {source} }}\n"));
    let user = Crate::with("2024", "xtce-runtime.features = ['defmt', 'serde']");
    user.write("src/lib.rs", format!("#![no_std]\n#![deny(warnings)]\n{}", modules.collect::<String>()));
    user.cargo(&["check", "-q"]).unwrap_or_else(|messages| panic!("{messages:.6000}"));
}

#[test]
fn no_message_has_a_line_that_cargo_would_obey() {
    let generated = generate(Builder::new(), database()).unwrap();
    let warning = generated
        .warnings
        .iter()
        .find(|warning| warning.message().contains("cargo::error"))
        .expect("the initial value is unusable");
    assert!(!warning.message().contains(['\n', '\u{202e}']));
    assert!(warning.to_string().lines().all(|line| !line.starts_with("cargo:")));
}

#[test]
fn colliding_names_do_not_swap_when_the_file_is_reordered() {
    let source = |names: [(&str, u32); 3]| {
        let container = |(name, bits)| {
            format!(
                "<SequenceContainer name='{name}'><BinaryEncoding><SizeInBits>{bits}</SizeInBits></BinaryEncoding></SequenceContainer>"
            )
        };
        let containers = names.map(container).concat();
        generate(Builder::new(), format!("<SpaceSystem name='S'><TelemetryMetaData><ContainerSet>{containers}</ContainerSet></TelemetryMetaData></SpaceSystem>")).unwrap().source
    };
    let forwards = source([("HK_A", 8), ("hk-a", 16), ("HkA", 24)]);
    assert_eq!(forwards, source([("HkA", 24), ("hk-a", 16), ("HK_A", 8)]));
    assert!(
        ["pub struct HkA {", "pub struct HkA2 {", "pub struct HkMinusA {"]
            .iter()
            .all(|name| forwards.contains(name)),
        "{forwards}"
    );
}
