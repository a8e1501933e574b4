//! Calibrators on their own, against values worked out from their formulas.

use std::f64::consts::{E, FRAC_PI_2, FRAC_PI_3, FRAC_PI_4, FRAC_PI_6, LN_2};

use xtce_runtime::CalibrationError::{self, OutOfRange, Undefined};
use xtce_runtime::calibrate::{MathOperation, Operator, Polynomial, Spline, SplinePoint, Step, nearest_raw};

#[track_caller]
fn assert_near(found: Result<f64, CalibrationError>, expected: f64) {
    assert!(found.is_ok_and(|found| (found - expected).abs() < 1e-9), "{found:?} is not {expected}");
}

fn points(order: u8, pairs: &[(i32, i32)]) -> Vec<SplinePoint> {
    pairs.iter().map(|&(raw, value)| SplinePoint::new(raw.into(), value.into(), order)).collect()
}

fn postfix(text: &str) -> Result<f64, CalibrationError> {
    let step =
        |word| Operator::from_symbol(word).map_or_else(|| Step::Value(word.parse().unwrap()), Step::Apply);
    MathOperation::new(&text.split_whitespace().map(step).collect::<Vec<_>>()).apply(&[])
}

#[test]
fn polynomials() {
    let (line, cubic) = (Polynomial::new(&[10.0, -2.0]), Polynomial::new(&[1.0, 2.0, 0.0, 3.0]));
    assert_eq!((Polynomial::new(&[]).apply(3.0), line.apply(3.0), cubic.apply(-2.0)), (0.0, 4.0, -27.0));
    assert_eq!(line.invert(4.0, 0.0..=5.0), Ok(3.0));
    assert_near(cubic.invert(29.0, -9.0..=9.0), 2.0);
    assert_near(Polynomial::new(&[0.0, 0.0, -1.0]).invert(-9.0, 0.0..=10.0), 3.0);
    for (polynomial, value) in [(line, 11.0), (line, f64::NAN), (cubic, 0.0), (cubic, f64::NAN)] {
        assert_eq!(polynomial.invert(value, 0.0..=5.0), Err(OutOfRange));
    }
}

#[test]
fn rounding_is_to_nearest_with_ties_away_from_zero() {
    let rounded = [2.5, -2.5, 2.49, 0.499_999_999_999_999_94, 5.49].map(|raw| nearest_raw(raw, -5..=5));
    assert_eq!(rounded, [3, -3, 2, 0, 5].map(Ok));
    for raw in [5.5, -5.5, 1e300, f64::NAN, f64::INFINITY] {
        assert_eq!(nearest_raw(raw, -5..=5), Err(OutOfRange));
    }
}

#[test]
fn a_spline_of_order_0_holds_the_point_at_or_below() {
    let points = points(0, &[(0, 5), (10, 7), (20, 9)]);
    let (within, beyond) = (Spline::new(&points, false), Spline::new(&points, true));
    assert_eq!([0.0, 9.9, 10.0, 20.0].map(|raw| within.apply(raw)), [5.0, 5.0, 7.0, 9.0].map(Ok));
    assert_eq!([-0.1, 20.1, f64::NAN].map(|raw| within.apply(raw)), [Err(OutOfRange); 3]);
    assert_eq!([-1.0, 21.0].map(|raw| beyond.apply(raw)), [5.0, 9.0].map(Ok));
    assert_eq!([5.9, 6.1].map(|value| within.invert(value)), [0.0, 10.0].map(Ok));
}

#[test]
fn a_spline_of_order_1_joins_its_points() {
    let points = points(1, &[(0, 100), (10, 50), (20, 40)]);
    let (within, beyond) = (Spline::new(&points, false), Spline::new(&points, true));
    for (raw, value) in [(-2.0, 110.0), (0.0, 100.0), (4.0, 80.0), (15.0, 45.0), (20.0, 40.0), (30.0, 30.0)] {
        assert_near(beyond.apply(raw), value);
        assert_near(beyond.invert(value), raw);
    }
    assert_eq!([101.0, 39.0, f64::NAN].map(|value| within.invert(value)), [Err(OutOfRange); 3]);
    assert_eq!(Spline::new(&[], true).apply(0.0), Err(Undefined));
}

#[test]
fn a_spline_that_saturates_inverts_its_last_value() {
    let points = points(1, &[(0, 0), (10, 5), (20, 5)]);
    assert_eq!(Spline::new(&points, false).invert(5.0), Ok(10.0));
}

#[test]
fn splines_of_orders_2_and_3_go_through_the_nearest_points() {
    let cubes = [(0, 0), (1, 1), (2, 8), (3, 27), (4, 64)];
    let (second, third) = (points(2, &cubes), points(3, &cubes));
    // 3x² - 2x goes through the first three points, and 9x² - 26x + 24 through the last three.
    for (raw, quadratic) in [(0.5, -0.25), (2.5, 15.25), (3.5, 43.25), (5.0, 119.0)] {
        assert_near(Spline::new(&second, true).apply(raw), quadratic);
        assert_near(Spline::new(&third, true).apply(raw), raw * raw * raw);
    }
    assert_near(Spline::new(&second, false).invert(43.25), 3.5);
    assert_near(Spline::new(&third, false).invert(3.375), 1.5);
}

#[test]
fn arithmetic_bit_and_stack_operators() {
    let cases = "7 2 + is 9, 7 2 - is 5, 7 2 * is 14, 7 2 / is 3.5, 7 4 % is 3, -7 4 % is -3, 2 3 ^ is 8, \
        2 3 y^x is 9, 4 1/x is 0.25, 5 x! is 120, 0 x! is 1, -3 abs is 3, 7 2 div is 3, -7 2 div is -4, \
        -7 -2 div is 4, -2.7 int is -2, 2 3 min is 2, 2 3 max is 3, 1000 log is 3, \
        3 4 << is 48, -16 2 >> is -4, 12 10 & is 8, 12 10 | is 14, 12 10 xor is 6, 5 ~ is -6, \
        2 3 && is 1, 2 0 && is 0, 0 3 || is 1, 0 0 || is 0, 0 ! is 1, 2 ! is 0, \
        7 2 swap - is -5, 7 2 drop is 7, 7 dup * is 49, 7 2 over - - is 12";
    for (steps, expected) in cases.split(',').map(|case| case.split_once(" is ").unwrap()) {
        assert_eq!(postfix(steps), Ok(expected.parse().unwrap()), "{steps}");
    }
}

#[test]
fn comparison_operators() {
    let truths = [
        ("<", [1, 0, 0]),
        ("<=", [1, 1, 0]),
        ("==", [0, 1, 0]),
        ("!=", [1, 0, 1]),
        (">=", [0, 1, 1]),
        (">", [0, 0, 1]),
    ];
    for (operator, expected) in truths {
        assert_eq!([1, 2, 3].map(|x| postfix(&format!("{x} 2 {operator}"))), expected.map(|y| Ok(y.into())));
    }
}

#[test]
fn transcendental_operators() {
    for (operator, inverse, x, y) in [
        ("e^x", "ln", 1.0, E),
        ("sin", "asin", FRAC_PI_6, 0.5),
        ("cos", "acos", FRAC_PI_3, 0.5),
        ("tan", "atan", FRAC_PI_4, 1.0),
        ("sinh", "asinh", LN_2, 0.75),
        ("cosh", "acosh", LN_2, 1.25),
        ("tanh", "atanh", LN_2, 0.6),
    ] {
        assert_near(postfix(&format!("{x} {operator}")), y);
        assert_near(postfix(&format!("{y} {inverse}")), x);
    }
    assert_near(postfix("0 1 atan2"), FRAC_PI_2);
}

#[test]
fn undefined_calculations_are_errors() {
    let cases = "1 0 /,1 0 %,1 0 div,0 1/x,0 ln,-1 log,-8 0.5 ^,-1 x!,1.5 x!,171 x!,0 0 atan2,2 asin,\
        2 atanh,0 acosh,1 64 <<,1 -1 >>,1 +,1 drop,1 0 / 0 min";
    for steps in cases.split(',') {
        assert_eq!(postfix(steps), Err(Undefined), "{steps}");
    }
    assert_eq!(postfix(&"1 ".repeat(MathOperation::MAX_DEPTH)), Ok(1.0));
    assert_eq!(postfix(&"1 ".repeat(MathOperation::MAX_DEPTH + 1)), Err(Undefined));
    let second = MathOperation::new(&[Step::Input(1)]);
    assert_eq!((second.apply(&[1.0, 2.0]), second.apply(&[1.0])), (Ok(2.0), Err(Undefined)));
}
