//! Variables, and every statement that needs no interface.

use std::f64::consts::{E, FRAC_PI_3, FRAC_PI_4, FRAC_PI_6, LN_2};

use calc::calculator::{Calculator, SCALE};
use calc::{AnyShape, Axis, Circle, Operator as Op, Square};
use xtce_runtime::components::ErrorKind::{self, *};

use crate::kind;

xtce_derive::include_database!("db/components/activities.xml", components);

fn real(operator: Op, x: f64, y: f64) -> Result<f64, ErrorKind> {
    let mut calculator = Calculator::new(());
    calculator.reals(operator, x, y).map(|()| calculator.variables.real).map_err(|error| error.kind())
}

fn whole(operator: Op, x: i64, y: i64) -> Result<i64, ErrorKind> {
    let mut calculator = Calculator::new(());
    calculator.integers(operator, x, y).map(|()| calculator.variables.whole).map_err(|error| error.kind())
}

#[test]
fn variables_start_at_their_initial_values_or_the_valid_one_nearest_zero() {
    let variables = Calculator::new(()).variables;
    assert_eq!((SCALE, variables.count, variables.flag, variables.axis), (10, -3, true, Axis::Y));
    assert_eq!(
        (variables.name.as_str(), variables.key, &*variables.blob),
        (Some("abc"), [0xbe, 0xef], &[1, 2][..])
    );
    assert_eq!((variables.byte, variables.percent, variables.quad.to_f64()), (0, 10, 1.5));
}

#[test]
fn every_operator_works_on_floats() {
    // sinh, cosh and tanh of ln 2 are 3/4, 5/4 and 3/5.
    let cases = [
        (Op::Add, 7.5, 2.0, 9.5),
        (Op::Subtract, 7.5, 2.0, 5.5),
        (Op::Multiply, 7.5, 2.0, 15.0),
        (Op::Divide, 7.5, 2.0, 3.75),
        (Op::Modulus, -7.5, 2.0, -1.5),
        (Op::Pow, 9.0, 1.5, 27.0),
        (Op::Min, 7.5, 2.0, 2.0),
        (Op::Max, 7.5, 2.0, 7.5),
        (Op::Atan2, 1.0, -1.0, 3.0 * FRAC_PI_4),
        (Op::Swap, 7.5, 2.0, -5.5),
        (Op::Abs, -2.5, 0.0, 2.5),
        (Op::Ln, 2.0, 0.0, LN_2),
        (Op::Log, 1000.0, 0.0, 3.0),
        (Op::Exp, 1.0, 0.0, E),
        (Op::Inverse, 8.0, 0.0, 0.125),
        (Op::Tan, FRAC_PI_4, 0.0, 1.0),
        (Op::Cos, FRAC_PI_3, 0.0, 0.5),
        (Op::Sin, FRAC_PI_6, 0.0, 0.5),
        (Op::Atan, 1.0, 0.0, FRAC_PI_4),
        (Op::Acos, 0.5, 0.0, FRAC_PI_3),
        (Op::Asin, 0.5, 0.0, FRAC_PI_6),
        (Op::Tanh, LN_2, 0.0, 0.6),
        (Op::Cosh, LN_2, 0.0, 1.25),
        (Op::Sinh, LN_2, 0.0, 0.75),
        (Op::Atanh, 0.6, 0.0, LN_2),
        (Op::Acosh, 1.25, 0.0, LN_2),
        (Op::Asinh, 0.75, 0.0, LN_2),
        (Op::Ceil, -2.75, 0.0, -2.0),
        (Op::Floor, -2.25, 0.0, -3.0),
        (Op::Sqrt, 6.25, 0.0, 2.5),
        (Op::Round, 2.5, 0.0, 3.0),
        (Op::Round, -2.5, 0.0, -2.0),
        (Op::Round, 2.4, 0.0, 2.0),
    ];
    for (operator, x, y, expected) in cases {
        let found = real(operator, x, y).unwrap();
        assert!((found - expected).abs() < 1e-12, "{operator:?} gives {found}, not {expected}");
    }
}

#[test]
fn integers_are_exact_and_quotients_are_cut_towards_zero() {
    let cases = [
        (Op::Add, i64::MAX - 1, 1, i64::MAX),
        (Op::Subtract, 2, 7, -5),
        (Op::Multiply, -3, 7, -21),
        (Op::Divide, -7, 2, -3),
        (Op::Modulus, -7, 2, -1),
        (Op::Pow, 3, 39, 4_052_555_153_018_976_267),
        (Op::Pow, 2, -1, 0),
        (Op::Pow, -1, i64::MAX, -1),
        (Op::Min, -1, 1, -1),
        (Op::Max, -1, 1, 1),
        (Op::Swap, 2, 7, 5),
        (Op::Abs, -4, 0, 4),
        (Op::Sqrt, 8, 0, 2),
    ];
    for (operator, x, y, expected) in cases {
        assert_eq!(whole(operator, x, y), Ok(expected), "{operator:?}");
    }
    let mut calculator = Calculator::new(());
    calculator.decrement(u64::MAX).unwrap();
    assert_eq!(calculator.variables.wide, u64::MAX - 1);
    // (15 - (4 - 15)) × (10 mod 4) / (15 × 4) is 52 / 60, and (100 - (6 - 100)) × 4 / 600 is 776 / 600.
    for (a, b, expected) in [(15, 4, (0, 3.75)), (100, 6, (1, 100.0 / 6.0))] {
        calculator.formula(a, b).unwrap();
        assert_eq!((calculator.variables.whole, calculator.variables.real), expected);
    }
}

#[test]
fn arithmetic_that_has_no_result_is_an_error() {
    assert_eq!(whole(Op::Add, i64::MAX, 1), Err(Overflow));
    assert_eq!(whole(Op::Divide, i64::MIN, -1), Err(Overflow));
    assert_eq!(whole(Op::Pow, 2, i64::MAX), Err(Overflow));
    for operator in [Op::Divide, Op::Modulus] {
        assert_eq!(
            (whole(operator, 1, 0), real(operator, 1.0, 0.0)),
            (Err(DivisionByZero), Err(DivisionByZero))
        );
    }
    assert_eq!(
        (whole(Op::Pow, 0, -1), real(Op::Inverse, 0.0, 0.0)),
        (Err(DivisionByZero), Err(DivisionByZero))
    );
    assert_eq!([real(Op::Multiply, 1e200, 1e200), real(Op::Exp, 1e3, 0.0)], [Err(Overflow); 2]);
    assert_eq!(
        [real(Op::Sqrt, -1.0, 0.0), real(Op::Ln, 0.0, 0.0), real(Op::Min, f64::NAN, 0.0)],
        [Err(Undefined); 3]
    );

    let mut calculator = Calculator::new(());
    let error = calculator.decrement(0).unwrap_err();
    assert_eq!(error.to_string(), "Calculator, at Decrement: a calculation overflows");
    assert_eq!(kind(calculator.shrink(1e39)), Overflow);
    calculator.shrink(0.25).unwrap();
    assert_eq!((calculator.variables.single, calculator.variables.quad.to_f64()), (0.5, 2.0));
}

#[test]
fn an_assignment_keeps_the_value_or_fails() {
    let mut calculator = Calculator::new(());
    calculator.store(100).unwrap();
    assert_eq!([256, 101, 9].map(|value| kind(calculator.store(value))), [OutOfRange; 3]);
    assert_eq!((calculator.variables.percent, calculator.variables.real), (100, 100.0));
    calculator.store_fraction(0.5).unwrap();
    assert_eq!([1.5, f32::NAN].map(|value| kind(calculator.store_fraction(value))), [OutOfRange; 2]);

    calculator.literals().unwrap();
    let variables = calculator.variables;
    assert_eq!((variables.name.as_str(), variables.flag, variables.axis), (Some("flag"), false, Axis::Z));
    assert_eq!((variables.key, &*variables.blob, variables.wide), ([10, 11], &[255][..], u64::MAX));
}

#[test]
fn entries_and_elements_are_reached_by_number_variable_and_label() {
    let mut calculator = Calculator::new(());
    calculator.put(0, 7).unwrap();
    assert_eq!(calculator.variables.path.map(|point| point.at), [[0, 7, 0], [7, 0, 0]]);
    assert_eq!([2, -1].map(|point| kind(calculator.put(point, 1))), [IndexOutOfRange; 2]);
    calculator.variables.axis = Axis::Unlisted(3);
    assert_eq!(kind(calculator.put(0, 1)), IndexOutOfRange);

    assert_eq!(kind(calculator.read_extra()), Absent);
    calculator.write_extra().and_then(|()| calculator.read_extra()).unwrap();
    assert_eq!((calculator.variables.note.extra, calculator.variables.whole), (Some(7), 7));
}

#[test]
fn a_calibration_into_an_integer_takes_the_nearest() {
    let mut calculator = Calculator::new(());
    calculator.calibrate(1).unwrap();
    assert_eq!((calculator.variables.real, calculator.variables.byte), (3.5, 3));
    assert_eq!([7, 9].map(|raw| kind(calculator.calibrate(raw))), [Overflow, Undefined]);
}

#[test]
fn conditions_nest_and_compare_across_types() {
    let mut calculator = Calculator::new(());
    let mut classify =
        |n| calculator.classify(n).map(|()| (calculator.variables.byte, calculator.variables.flag)).unwrap();
    assert_eq!(
        [2, 3, 10, 200, 250, 251].map(&mut classify),
        [(1, false), (3, false), (1, true), (3, false), (1, false), (3, false)]
    );
    calculator.variables.axis = Axis::Z;
    calculator.classify(3).unwrap();
    assert_eq!(calculator.variables.byte, 2);
}

#[test]
fn iterations_include_their_end_and_call_other_activities() {
    let mut calculator = Calculator::new(());
    let mut digits = |first, step, last| {
        calculator.digits(first, step, last).map(|()| calculator.variables.wide).map_err(|error| error.kind())
    };
    assert_eq!([digits(1, 2, 7), digits(9, -4, 0), digits(5, 1, 4)], [Ok(1357), Ok(951), Ok(0)]);
    assert_eq!([digits(1, 0, 2), digits(1, -1, -1)], [Err(Undefined), Err(OutOfRange)]);
    calculator.variables.path[0].at = [4, 2, 6];
    calculator.elements().and_then(|()| calculator.tenths()).unwrap();
    assert_eq!((calculator.variables.wide, calculator.variables.count), (42689, 4));
}

#[test]
fn an_abstract_variable_holds_any_descendant() {
    let mut calculator = Calculator::new(());
    calculator.variables.shape = AnyShape::Square(Square { side: 12 });
    calculator.measure().unwrap();
    assert_eq!((calculator.variables.whole, kind(calculator.narrow())), (144, WrongType));
    calculator.widen().and_then(|()| calculator.narrow()).and_then(|()| calculator.measure()).unwrap();
    assert_eq!((calculator.variables.circle, calculator.variables.whole), (Circle { radius: 9 }, 1));
    assert_eq!(kind(calculator.read_side()), WrongType);
}
