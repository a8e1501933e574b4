//! Past each limit there is a clear refusal, with no overflow of a test thread's 2 MiB of stack.
//! `.ci/run` also runs these under a 2 GiB cap on memory.

use xtce_codegen::Builder;
use xtce_runtime::{Unpack, UnpackErrorKind};
use xtce_tests::{Scratch, generate};

fn each(count: usize, write: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|this| write(this, this + 1)).collect()
}

fn xtce(types: &str, containers: &str) -> String {
    format!(
        "<SpaceSystem name='S'><TelemetryMetaData><ParameterTypeSet>{types}
           <IntegerParameterType name='Byte'><IntegerDataEncoding/></IntegerParameterType></ParameterTypeSet>
         <ParameterSet><Parameter name='P' parameterTypeRef='T0'/><Parameter name='B' parameterTypeRef='Byte'/></ParameterSet>
         <ContainerSet>{containers}</ContainerSet></TelemetryMetaData></SpaceSystem>"
    )
}

fn container(name: &str, entries: &str, more: &str) -> String {
    format!("<SequenceContainer name='{name}'><EntryList>{entries}</EntryList>{more}</SequenceContainer>")
}

/// A packet of one parameter, whose type is a chain of `count` links that ends in a byte.
fn chain(count: usize, link: impl Fn(usize, usize) -> String) -> String {
    let last = format!("<IntegerParameterType name='T{count}'><IntegerDataEncoding/></IntegerParameterType>");
    xtce(&(each(count, link) + &last), &container("C", "<ParameterRefEntry parameterRef='P'/>", ""))
}

fn array(size: &'static str) -> impl Fn(usize, usize) -> String {
    move |this, next| {
        format!(
            "<ArrayParameterType name='T{this}' arrayTypeRef='T{next}'><DimensionList><Size>{size}</Size></DimensionList></ArrayParameterType>"
        )
    }
}

fn aggregate(this: usize, next: usize) -> String {
    format!(
        "<AggregateParameterType name='T{this}'><MemberList><Member name='a' typeRef='T{next}'/></MemberList></AggregateParameterType>"
    )
}

fn inheritance(depth: usize) -> String {
    let derived = each(depth, |this, next| {
        container(
            &format!("C{this}"),
            "<ParameterRefEntry parameterRef='B'/>",
            &format!("<BaseContainer containerRef='C{next}'/>"),
        )
    });
    xtce("", &(derived + &container(&format!("C{depth}"), "", "")))
}

/// Each container holds the next one twice.
fn diamond(depth: usize, innermost: &str) -> String {
    let levels = each(depth, |this, next| {
        container(&format!("C{this}"), &format!("<ContainerRefEntry containerRef='C{next}'/>").repeat(2), "")
    });
    xtce("", &(levels + &container(&format!("C{depth}"), innermost, "")))
}

fn defined(defines: &str) -> String {
    let user = "<ContainerDataType name='C'><EntryList><PaddingEntry sizeInBits='${D0}'/></EntryList></ContainerDataType>";
    format!(
        "<PackageFile><Package name='P'><DataTypeSet>{defines}{user}</DataTypeSet></Package></PackageFile>"
    )
}

#[track_caller]
fn assert_limit(result: Result<xtce_codegen::Generated, xtce_codegen::Error>, words: &str) {
    let error = result.map(drop).expect_err("it is refused");
    assert!(
        error.diagnostics().iter().any(|found| found.code() == "limit" && found.message().contains(words)),
        "{:.2000}",
        error.to_string()
    );
}

#[track_caller]
fn assert_over(xml: String, words: &str) {
    assert_limit(generate(Builder::new(), xml), words);
}

#[test]
fn files() {
    let scratch = Scratch::new();
    let huge = scratch.write("huge.xml", "");
    std::fs::File::create(&huge).unwrap().set_len(129 << 20).unwrap();
    assert_limit(Builder::new().input(huge).generate(), "128 MiB");
    assert_over("<SpaceSystem name='S'>".repeat(100_000), "nested more than 128");
    assert_over(format!("<SpaceSystem>{}", "<a/>".repeat(4_000_001)), "tags");
    assert_over(format!("<SpaceSystem {}/>", each(100_000, |this, _| format!("a{this}='' "))), "attributes");
}

#[test]
fn entities() {
    let laughs = each(9, |this, next| format!("<!ENTITY e{next} '{}'>", format!("&e{this};").repeat(10)));
    assert_over(
        format!("<!DOCTYPE a [<!ENTITY e0 'ha'>{laughs}]><SpaceSystem name='&e9;'/>"),
        "entities expand",
    );
    assert_over(
        format!(
            "<!DOCTYPE a [<!ENTITY e '{}'>]><SpaceSystem>{}</SpaceSystem>",
            "x".repeat(100_000),
            "&e;".repeat(100_000)
        ),
        "entities expand",
    );
}

#[test]
fn definitions() {
    let end = |count| format!("<Define name='D{count}' value='x'/>");
    assert_over(
        defined(
            &(each(5000, |this, next| format!("<Define name='D{this}' value='${{D{next}}}'/>")) + &end(5000)),
        ),
        "nested more than 64",
    );
    assert_over(
        defined(
            &(each(40, |this, next| format!("<Define name='D{this}' value='${{D{next}}}${{D{next}}}'/>"))
                + &end(40)),
        ),
        "expands to more",
    );
}

#[test]
fn includes() {
    let includes = |count, copies| {
        let scratch = Scratch::new();
        for this in 0..count {
            let include = format!("<xi:include href='{}.xml'/>", this + 1).repeat(copies);
            scratch.write(
                &format!("{this}.xml"),
                format!("<PackageFile xmlns:xi='http://www.w3.org/2001/XInclude'>{include}</PackageFile>"),
            );
        }
        scratch.write(&format!("{count}.xml"), "<PackageFile/>");
        Builder::new().input(scratch.path().join("0.xml")).generate()
    };
    assert_limit(includes(100, 1), "nested more than 32");
    assert_limit(includes(30, 2), "includes add more");
}

#[test]
fn depth_of_types_and_inheritance() {
    assert_over(chain(5000, array("1")), "nested 32 deep");
    assert_over(chain(40, array("1")), "nested 32 deep");
    assert_over(chain(5000, aggregate), "nested 32 deep");
    assert_over(chain(40, aggregate), "nested 32 deep");
    assert_over(
        chain(5000, |this, next| format!("<IntegerParameterType name='T{this}' baseType='T{next}'/>")),
        "derived 64 deep",
    );
    assert_over(inheritance(1000), "derived 64 deep");
}

#[test]
fn just_inside_the_limits_there_is_stack_to_spare() {
    let dynamic = "<DynamicValue><ParameterInstanceRef parameterRef='B'/></DynamicValue>";
    for xml in [chain(31, array("1")), chain(31, array(dynamic)), chain(31, aggregate), inheritance(63)] {
        let source = generate(Builder::new().reflection(true), xml).unwrap().source;
        assert!(source.contains("pub struct C"));
    }
}

#[test]
fn size_of_packets() {
    assert_over(chain(8, array("1000")), "16 MiB");
    assert_over(diamond(30, "<ParameterRefEntry parameterRef='B'/>"), "16 MiB");
    let dependent = "<ParameterRefEntry parameterRef='B'><IncludeCondition><Comparison parameterRef='P' value='1'/></IncludeCondition></ParameterRefEntry>";
    assert_over(
        diamond(30, dependent).replace("parameterTypeRef='T0'", "parameterTypeRef='Byte'"),
        "entries",
    );
}

#[test]
fn nested_arrays_and_diamonds_give_short_code() {
    let lines = |xml| {
        let source = generate(Builder::new().reflection(true), xml).unwrap().source;
        source.lines().filter(|line| !line.trim_start().starts_with("clippy::")).count()
    };
    assert!(lines(chain(4, array("60"))) < 400);
    assert!(lines(diamond(20, "<ParameterRefEntry parameterRef='B'/>")) < 21 * 150);
}

#[test]
fn a_huge_count_of_empty_elements_is_a_quick_error() {
    #[derive(Debug, Clone, xtce_derive::Unpack)]
    struct Empty;
    #[derive(Debug, xtce_derive::Unpack)]
    struct Counted<'a> {
        _count: u64,
        #[xtce(count = _count)]
        empties: xtce_runtime::List<'a, Empty>,
    }
    assert_eq!(Counted::unpack(&3u64.to_be_bytes()).unwrap().empties.iter().count(), 3);
    assert_eq!(Counted::unpack(&[0x7f; 8]).unwrap_err().kind(), UnpackErrorKind::BadSize);
}
