//! A decimal, a duration or a wide integer in a database means just what it says.

use xtce_codegen::Builder;
use xtce_runtime::{Pack, Unpack};
use xtce_tests::{generate, hex, packed};

xtce_derive::include_database!("db/xtce/decimals.xml", operations, deny_warnings);

use decimals::commands::{Fixed, Order};
use decimals::{AnyReport, AnyReportKind, Fifth, Ranges, Third};

/// The raw values from -20 to 255 that the field can hold and that `validate` accepts.
macro_rules! valid {
    ($field:ident) => {
        (-20..=255i32)
            .filter(|&raw| {
                raw.try_into().is_ok_and(|$field| Ranges { $field, ..Ranges::default() }.validate().is_ok())
            })
            .collect::<Vec<_>>()
    };
}

#[test]
fn the_ends_of_a_range_are_exact_under_every_calibrator() {
    assert_eq!(valid!(tenths), [3, 4, 5, 6, 7]);
    assert_eq!(valid!(open), [4, 5, 6]);
    assert_eq!(valid!(down), [3, 4, 5, 6, 7]);
    assert_eq!(valid!(curve), [-7, -6, -5, -4, -3, 3, 4, 5, 6, 7]);
    assert_eq!(valid!(table), [2, 3, 4, 5, 6, 7]);
    assert_eq!(valid!(formula), [3, 4, 5, 6, 7]);
    // From 100 on, a count is 0.003.
    assert_eq!(valid!(ranged), (3..=7).chain(100..=233).collect::<Vec<_>>());
}

#[test]
fn a_float_is_in_a_range_that_ends_at_what_it_is_written_as() {
    let is_valid = |single, half| Ranges { single, half, ..Ranges::default() }.validate().is_ok();
    // The binary16 nearest to 0.3 is 1229 / 4096, and the next is 1230 / 4096.
    assert!(is_valid(7.0, 0.3) && is_valid(3.0, 1229.0 / 4096.0));
    assert!(
        !is_valid(7f32.next_up(), 0.0) && !is_valid(3f32.next_down(), 0.0) && !is_valid(5.0, 1230.0 / 4096.0)
    );
}

#[test]
fn integers_beyond_the_precision_of_a_float_are_told_apart() {
    let is_valid = |stamp, huge| Ranges { stamp, huge, ..Ranges::default() }.validate().is_ok();
    let stamp = 1_700_000_000_000_000_000;
    let huge = (1 << 53) + 1;
    assert!(is_valid(stamp, huge) && !is_valid(stamp + 1, huge) && !is_valid(stamp, huge + 1));
    assert_eq!(kind(0, 0, stamp + 1), AnyReportKind::Instant);
    assert_eq!([kind(0, 0, stamp), kind(0, 0, stamp + 2)], [AnyReportKind::Report; 2]);
}

fn kind(tenths: u8, curve: i8, stamp: u64) -> AnyReportKind {
    AnyReport::identify(&[&[tenths, curve as u8][..], &stamp.to_be_bytes()].concat()).unwrap()
}

#[test]
fn restrictions_and_conditions() {
    assert_eq!([2, 3, 4].map(|tenths| kind(tenths, 0, 0) == AnyReportKind::Third), [false, true, false]);
    assert_eq!(
        [-8, -7, 6, 7].map(|curve| kind(0, curve, 0) == AnyReportKind::Bent),
        [false, true, false, true]
    );
    assert_eq!(packed(&Third { curve: 0, ..Third::default() }), hex("03 00 0000000000000000"));
    assert!(Third { tenths: 4, ..Third::default() }.to_vec().is_err());
    assert_eq!(Fifth::TENTHS, 5);

    // `Extra` is there above 0.7.
    let extra = |tenths| decimals::Report::unpack_prefix(&[tenths; 11]).unwrap().0.extra;
    assert_eq!([extra(7), extra(8)], [None, Some(8)]);
}

#[test]
fn assignments_and_initial_values() {
    let when = 1_700_000_000_000_000_001u64.to_be_bytes();
    assert_eq!(
        packed(&Fixed::default()),
        [&[3][..], &0.1f32.to_be_bytes(), &250_000_000u32.to_be_bytes(), &when].concat()
    );
    assert_eq!(packed(&Order::default())[0], 7);
}

#[test]
fn alarms() {
    use xtce_runtime::operations::{Level, Monitor};
    let level = |tenths| {
        let mut monitor = Monitor::new(Context::new());
        monitor.update(
            &Ranges { tenths, ..Ranges::default() },
            std::time::Duration::ZERO,
            &mut (),
            &mut |_| {},
        );
        monitor.level(decimals::parameters::TENTHS)
    };
    assert_eq!(
        [2, 3, 7, 8].map(level),
        [Level::Warning, Level::Normal, Level::Normal, Level::Warning].map(Some)
    );
}

#[test]
fn a_change_of_three_tenths_is_not_more_than_that() {
    use xtce_runtime::operations::{Level, Monitor};
    let level = |before, after| {
        let mut monitor = Monitor::new(Context::new());
        for open in [before, after] {
            monitor.update(
                &Ranges { open, ..Ranges::default() },
                std::time::Duration::ZERO,
                &mut (),
                &mut |_| {},
            );
        }
        monitor.level(decimals::parameters::OPEN)
    };
    for before in 0..=251 {
        assert_eq!(
            [level(before, before + 3), level(before, before + 4)],
            [Some(Level::Normal), Some(Level::Warning)]
        );
    }
}

/// A command whose one argument, of this type, is assigned a value.
fn command(kind: &str, ty: &str, value: &str) -> String {
    format!(
        r#"<SpaceSystem name="S"><CommandMetaData><ArgumentTypeSet><{kind}ArgumentType name="T">{ty}</{kind}ArgumentType></ArgumentTypeSet>
        <MetaCommandSet><MetaCommand name="Base" abstract="true"><ArgumentList><Argument name="a" argumentTypeRef="T"/></ArgumentList>
        <CommandContainer name="Bits"><EntryList><ArgumentRefEntry argumentRef="a"/></EntryList></CommandContainer></MetaCommand>
        <MetaCommand name="C"><BaseMetaCommand metaCommandRef="Base"><ArgumentAssignmentList>
        <ArgumentAssignment argumentName="a" argumentValue="{value}"/></ArgumentAssignmentList></BaseMetaCommand></MetaCommand>
        </MetaCommandSet></CommandMetaData></SpaceSystem>"#
    )
}

/// The value of the constant for that argument.
fn constant(builder: Builder, xml: String) -> syn::Expr {
    let source = generate(builder, xml).unwrap().source;
    let declaration = &source[source.find("pub const A: ").expect("a constant")..];
    let (_, value) = declaration.split_once(" = ").unwrap();
    syn::parse_str(&value[..value.find(";\n").unwrap()]).unwrap()
}

#[test]
fn a_tenth_is_in_a_range_that_holds_it_alone_in_either_direction() {
    // Binary floats miss 91 of the 255, and these are among them.
    for raw in [3, 6, 7, 12, 14, 17, 19, 23, 33, 101, 199, 252] {
        let value = format!("{}.{}", raw / 10, raw % 10);
        for (slope, is_reversed) in [("0.1", false), ("10", true)] {
            let ty = format!(
                r#"<IntegerDataEncoding><DefaultCalibrator><PolynomialCalibrator><Term coefficient="{slope}" exponent="1"/></PolynomialCalibrator></DefaultCalibrator></IntegerDataEncoding>
                <ValidRangeSet><ValidRange minInclusive="{value}" maxInclusive="{value}"/></ValidRangeSet>"#
            );
            let builder = Builder::new().deny_warnings(true).reverse_argument_calibrators(is_reversed);
            let syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Int(found), .. }) =
                constant(builder, command("Float", &ty, &value))
            else {
                panic!("no integer")
            };
            assert_eq!(found.base10_parse::<i32>().unwrap(), raw);
        }
    }
}

#[test]
fn the_literal_of_a_wide_integer_is_a_number() {
    let bytes = |attributes: &str, value: &str| {
        let xml = command("Integer", &format!("<IntegerDataEncoding {attributes}/>"), value);
        let syn::Expr::Unary(deref) = constant(Builder::new(), xml) else { panic!("no bytes") };
        let syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::ByteStr(bytes), .. }) = *deref.expr else {
            panic!("no bytes")
        };
        bytes.value()
    };
    // 2^64 + 258.
    assert_eq!(bytes(r#"sizeInBits="72""#, "18446744073709551874"), hex("01 00000000 00000102"));
    assert_eq!(bytes(r#"sizeInBits="72""#, "0x102"), hex("00 00000000 00000102"));
    assert_eq!(bytes(r#"sizeInBits="72""#, "ab00000000000000cd"), hex("ab 00000000 000000cd"));
    assert_eq!(bytes(r#"sizeInBits="68""#, "258"), hex("00 00000000 00001020"));
    assert_eq!(
        bytes(r#"sizeInBits="72" byteOrder="leastSignificantByteFirst""#, "258"),
        hex("02 01000000 00000000")
    );
    assert_eq!(bytes(r#"sizeInBits="72" encoding="twosComplement""#, "-2"), hex("ff ffffffff fffffffe"));
    assert_eq!(bytes(r#"sizeInBits="72" encoding="onesComplement""#, "-2"), hex("ff ffffffff fffffffd"));
    assert_eq!(bytes(r#"sizeInBits="72" encoding="signMagnitude""#, "-2"), hex("80 00000000 00000002"));
    assert_eq!(bytes(r#"sizeInBits="72" encoding="packedBCD""#, "258"), hex("00 00000000 00000258"));
    assert_eq!(
        bytes(r#"sizeInBits="136""#, "340282366920938463463374607431768211456"),
        [&[1][..], &[0; 16]].concat()
    );

    // 2^72.
    let too_wide = command("Integer", r#"<IntegerDataEncoding sizeInBits="72"/>"#, "4722366482869645213696");
    assert!(
        generate(Builder::new(), too_wide)
            .unwrap_err()
            .to_string()
            .contains("no integer that fits the 72 bits")
    );
}

#[test]
fn a_value_between_two_counts_is_a_warning() {
    let xml = include_str!("../db/xtce/decimals.xml")
        .replace(r#"parameterRef="Tenths" value="0.3""#, r#"parameterRef="Tenths" value="0.35""#);
    let warnings = generate(Builder::new(), xml).unwrap().warnings;
    assert!(
        matches!(&warnings[..], [only] if only.message().contains("no raw value of `Tenths` stands for `0.35`")),
        "{warnings:?}"
    );
}
