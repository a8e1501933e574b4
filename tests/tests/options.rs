//! The options that shape generated code without changing a layout.

use xtce_codegen::{Builder, Check};
use xtce_tests::{Crate, generate};

const SHEET: &str = r#"<PackageFile><Package name="P"><Define name="WIDTH" value="8"/><DataTypeSet>
  <BinaryDataType name="Block" fixedSize="true" sizeInBits="${WIDTH}"/>
  <BinaryDataType name="Spare" fixedSize="true" sizeInBits="${MISSION/SPARE}"/>
  <ContainerDataType name="One"><EntryList><Entry name="A" type="Block"/></EntryList></ContainerDataType>
  <ContainerDataType name="Two"><EntryList><Entry name="A" type="Block"/></EntryList></ContainerDataType>
</DataTypeSet></Package></PackageFile>"#;

#[test]
fn a_definition_that_nothing_uses_is_a_warning() {
    let warnings = |name| generate(Builder::new().define(name, 16), SHEET).unwrap().warnings;
    assert!(warnings("P/WIDTH").is_empty() && warnings("WIDTH").is_empty());
    let warning = warnings("P/WIDHT")[0].to_string();
    assert!(warning.contains("nothing uses the definition of `P/WIDHT`") && warning.contains("`P/WIDTH`"));
}

#[test]
fn a_glob_that_matches_nothing_is_a_warning() {
    let warnings = |builder| generate(builder, SHEET).unwrap().warnings;
    assert!(
        warnings(Builder::new().include("P/Two").exclude("P/One").type_attribute("P/T*", "#[a]")).is_empty()
    );
    for builder in [Builder::new().exclude("One"), Builder::new().type_attribute("P/Onr", "#[a]")] {
        let [warning] = &warnings(builder)[..] else { panic!("expected one warning") };
        assert_eq!((warning.code(), &*warning.help()[0]), ("bad-option", "did you mean `P/One`?"));
    }
    let lamp = |glob| Builder::new().input("db/xtce/pages.xml").exclude(glob).generate().unwrap().warnings;
    assert_eq!((lamp("/Lamp/DIM").len(), lamp("DIM").len(), lamp("/Lamp/SUPPLY").len()), (0, 1, 1));
    let others = "<SpaceSystem name='S'><CommandMetaData><MetaCommandSet><BlockMetaCommand name='Block'/></MetaCommandSet>\
                  <AlgorithmSet><MathAlgorithm name='Sum'/></AlgorithmSet></CommandMetaData></SpaceSystem>";
    assert!(
        generate(Builder::new().exclude("/S/Block").exclude("/S/Sum"), others).unwrap().warnings.is_empty()
    );
}

#[test]
fn a_check_that_is_appended_twice_is_a_warning() {
    let warnings = |container, check| {
        let builder = Builder::new().input("db/xtce/pages.xml").append_check("HEADER", Check::CRC16_CCITT);
        builder.append_check(container, check).generate().unwrap().warnings
    };
    assert!(warnings("DIM", Check::CRC16_CCITT).is_empty() && warnings("LOG_PKT", Check::CRC32).is_empty());
    for container in ["HEADER", "LOG_PKT"] {
        let [warning] = &warnings(container, Check::CRC16_CCITT)[..] else { panic!("expected one warning") };
        assert!(warning.message().contains(&format!("ends `/Lamp/{container}` with the same check")));
    }
}

#[test]
fn a_definition_that_no_file_has_is_a_constant_too() {
    let generated = generate(Builder::new().define("MISSION/SPARE", "3 * 8"), SHEET).unwrap();
    assert!(generated.warnings.is_empty());
    assert!(generated.source.contains("pub const SPARE: i64 = 24;"), "{}", generated.source);
}

#[test]
fn attributes_go_on_the_matching_types_and_the_runtime_may_be_anywhere() {
    let builder = Builder::new().type_attribute("*One", "#[repr(align(64))]").runtime_path("crate::support");
    let source = generate(builder, SHEET).unwrap().source;
    assert!(!source.contains("xtce_runtime"));
    let user = Crate::new("2024");
    user.write(
        "src/lib.rs",
        format!(
            "pub use xtce_runtime as support; {source}
             const _: () = assert!(align_of::<p::One>() == 64 && align_of::<p::Two>() == 1);"
        ),
    );
    user.cargo(&["check", "-q"]).unwrap();
}
