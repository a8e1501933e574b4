//! Doc comments. Database text stays text: it is never read as Markdown, HTML or a doctest.

mod page;

use proc_macro2::TokenStream;
use quote::quote;

use crate::describe::one_line;
use crate::model::{Calibrator, Limit, Named, Operator, Scalar};

/// The database's description, and then paragraphs that are Markdown already.
pub(crate) fn paragraphs(description: &str, markdown: &[String]) -> TokenStream {
    let described = description.split("\n\n").map(escape);
    let all: Vec<_> =
        described.chain(markdown.iter().cloned()).filter(|paragraph| !paragraph.is_empty()).collect();
    let text = all.join("\n\n");
    let lines = text.lines().map(|line| if line.is_empty() { String::new() } else { format!(" {line}") });
    quote!(#(#[doc = #lines])*)
}

pub(crate) fn line(markdown: impl AsRef<str>) -> TokenStream {
    let line = format!(" {}", markdown.as_ref());
    quote!(#[doc = #line])
}

pub(crate) fn escape(text: &str) -> String {
    let text = one_line(text);
    let mut escaped = String::with_capacity(text.len());
    let marker = text.find(|c: char| !c.is_ascii_digit());
    for (at, c) in text.char_indices() {
        // Any punctuation may begin a block at the start of a line, and two marks do after a number there.
        let is_special = "\\`*_[]<>|~&#$".contains(c)
            || (c.is_ascii_punctuation() && at == 0)
            || (".)".contains(c) && marker == Some(at))
            || text[at..].starts_with("://");
        if is_special {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

pub(crate) fn code(text: &str) -> String {
    match one_line(text) {
        text if text.is_empty() => String::new(),
        text => format!("`{}`", text.replace('`', "'")),
    }
}

/// Lets a search for the database's name find the item. The compiler refuses some characters, and the item's own name.
pub(crate) fn alias(database_name: &str, rust_name: &impl ToString) -> Option<TokenStream> {
    let is_allowed = database_name.chars().all(|c| c.is_ascii_graphic() && !"\"'".contains(c) || c == ' ');
    let is_new = !database_name.is_empty() && rust_name.to_string().trim_start_matches("r#") != database_name;
    (is_allowed && is_new && database_name.trim() == database_name)
        .then(|| quote!(#[doc(alias = #database_name)]))
}

pub(crate) fn origin(named: &Named) -> String {
    code(&named.qualified)
}

/// A field's unit, range and calibration.
pub(crate) fn facts(scalar: &Scalar) -> Vec<String> {
    let mut facts = Vec::new();
    match (&scalar.calibration.default, scalar.calibration.contexts.is_empty()) {
        (_, false) => facts.push("calibrated by context".to_owned()),
        (Some(calibrator), _) => facts.push(format!("calibrated by {}", calibration(calibrator))),
        (None, _) => {}
    }
    if !scalar.unit.is_empty() {
        facts.push(format!("in {}", escape(&scalar.unit)));
    }
    let limits = scalar
        .valid
        .iter()
        .map(|limit| ("valid", limit))
        .chain(scalar.nominal.iter().map(|limit| ("nominal", limit)));
    let is_calibrated = scalar.is_calibrated();
    let is_converted = |limit: &Limit| is_calibrated && limit.calibrated;
    let admits_all = |limit: &Limit| {
        !is_converted(limit)
            && scalar.wire.range().is_some_and(|(least, most)| {
                limit.any_of.iter().any(|interval| interval.integers() == (Some(least), Some(most)))
            })
    };
    for (kind, limit) in
        limits.chain(scalar.safe.iter().map(|limit| ("safe", limit))).filter(|(_, limit)| !admits_all(limit))
    {
        // After the unit, a bare range would read as one of engineering values.
        let of = if is_calibrated && !limit.calibrated { " for raw values" } else { "" };
        facts.push(format!("{kind}{of} {}", range(limit)));
    }
    facts
}

fn calibration(calibrator: &Calibrator) -> String {
    match calibrator {
        Calibrator::Polynomial(coefficients) => {
            let term = |(power, coefficient): (usize, &f64)| match power {
                0 => format!("{coefficient:?}"),
                1 => format!("{coefficient:?} x"),
                _ => format!("{coefficient:?} x^{power}"),
            };
            let terms: Vec<_> = coefficients
                .iter()
                .enumerate()
                .filter(|(_, coefficient)| **coefficient != 0.0)
                .map(term)
                .collect();
            code(&if terms.is_empty() { "0.0".into() } else { terms.join(" + ").replace("+ -", "- ") })
        }
        Calibrator::Spline { points, .. } => format!("a spline of {} points", points.len()),
        Calibrator::Math { .. } => "a formula".into(),
        Calibrator::Reversed { inner, .. } => format!("the inverse of {}", calibration(inner)),
    }
}

fn range(limit: &Limit) -> String {
    let end = |(operator, end)| match operator {
        Operator::GreaterOrEqual => format!("from {end}"),
        Operator::Greater => format!("above {end}"),
        Operator::LessOrEqual => format!("up to {end}"),
        _ => format!("below {end}"),
    };
    let intervals = limit
        .any_of
        .iter()
        .take(8)
        .map(|interval| interval.comparisons().map(end).collect::<Vec<_>>().join(" "));
    intervals.collect::<Vec<_>>().join(" or ") + if limit.any_of.len() > 8 { " and more" } else { "" }
}
