//! The one home of the rules that turn a database's names into Rust's.

use std::collections::{HashMap, HashSet};

use heck::{ToSnakeCase, ToUpperCamelCase};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Case {
    Snake,
    Camel,
    Upper,
}

const SYMBOLS: [(char, &str); 20] = [
    ('+', "plus"),
    ('-', "minus"),
    ('*', "star"),
    ('/', "slash"),
    ('<', "lt"),
    ('>', "gt"),
    ('=', "eq"),
    ('!', "not"),
    ('%', "percent"),
    ('&', "and"),
    ('|', "or"),
    ('#', "hash"),
    ('@', "at"),
    ('.', "dot"),
    ('?', "question"),
    ('~', "tilde"),
    ('^', "caret"),
    ('$', "dollar"),
    (':', "colon"),
    (',', "comma"),
];

const LETTERS: [(&str, &str); 17] = [
    ("àáâãäåā", "a"),
    ("çćč", "c"),
    ("èéêëē", "e"),
    ("ìíîï", "i"),
    ("ñń", "n"),
    ("òóôõöø", "o"),
    ("ùúûü", "u"),
    ("ýÿ", "y"),
    ("ß", "ss"),
    ("æ", "ae"),
    ("œ", "oe"),
    ("šś", "s"),
    ("žźż", "z"),
    ("ł", "l"),
    ("µμ", "u"),
    ("°", "deg"),
    ("ω", "ohm"),
];

/// Keywords that no raw identifier can stand for.
const UNRAWABLE: [&str; 4] = ["self", "Self", "super", "crate"];

const KEYWORDS: [&str; 48] = [
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn", "else",
    "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro",
    "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "static", "struct", "trait",
    "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

pub(crate) fn is_keyword(name: &str) -> bool {
    KEYWORDS.contains(&name)
}

/// Whether the user can ask for this name.
pub(crate) fn is_valid(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !UNRAWABLE.contains(&name)
}

pub(crate) fn convert(name: &str, case: Case) -> String {
    spell(name, case, !name.contains(char::is_alphanumeric))
}

/// With `symbols`, punctuation becomes words. A sign at either end always does.
fn spell(name: &str, case: Case, symbols: bool) -> String {
    let name = name.trim();
    let mut ascii = String::with_capacity(name.len());
    for (at, c) in name.char_indices() {
        if c.is_ascii_alphanumeric() || c == '_' {
            ascii.push(c);
            continue;
        }
        let is_sign = matches!(c, '+' | '-') && (at == 0 || at + 1 == name.len());
        let lower = c.to_lowercase().next().unwrap_or(c);
        match (
            SYMBOLS.iter().find(|(symbol, _)| *symbol == c),
            LETTERS.iter().find(|(accented, _)| accented.contains(lower)),
        ) {
            (Some((_, word)), _) if symbols || is_sign => ascii += &format!("_{word}_"),
            (_, Some((_, plain))) if c.is_uppercase() => ascii += &plain.to_uppercase(),
            (_, Some((_, plain))) => ascii += plain,
            _ if c.is_alphanumeric() => ascii += &format!("_u{:x}_", u32::from(c)),
            _ => ascii.push('_'),
        }
    }
    if !ascii.contains(|c: char| c.is_ascii_alphanumeric()) {
        ascii = "unnamed".into();
    }
    let cased = match case {
        Case::Snake => ascii.to_snake_case(),
        Case::Upper => ascii.to_snake_case().to_uppercase(),
        // `heck` sees no new word after a leading number, as in `1Hz`.
        Case::Camel => match ascii.split_at(ascii.find(|c: char| !c.is_ascii_digit()).unwrap_or(0)) {
            (number, words) if words.starts_with(char::is_uppercase) => {
                number.to_owned() + &words.to_upper_camel_case()
            }
            _ => ascii.to_upper_camel_case(),
        },
    };
    match cased {
        _ if cased.starts_with(|c: char| c.is_ascii_digit()) => format!("_{cased}"),
        _ if UNRAWABLE.contains(&cased.as_str()) => format!("{cased}_"),
        _ => cased,
    }
}

/// The names that are taken in one Rust namespace.
#[derive(Default, Clone)]
pub(crate) struct Pool {
    taken: HashSet<String>,
    last_number: HashMap<String, usize>,
}

impl Pool {
    pub(crate) fn reserving(names: &[&str]) -> Self {
        Self { taken: names.iter().map(|&name| name.to_owned()).collect(), ..Self::default() }
    }

    pub(crate) fn take(&mut self, name: &str) -> bool {
        self.taken.insert(name.to_owned())
    }

    /// `name`, or if that is taken, `name` with the first free number from 2.
    pub(crate) fn numbered(&mut self, name: &str, case: Case) -> String {
        if self.take(name) {
            return name.to_owned();
        }
        let stem = name.trim_end_matches('_');
        let separator =
            if case == Case::Camel && !stem.ends_with(|c: char| c.is_ascii_digit()) { "" } else { "_" };
        let number = self.last_number.entry(name.to_owned()).or_insert(1);
        loop {
            *number += 1;
            let candidate = format!("{stem}{separator}{number}");
            if self.taken.insert(candidate.clone()) {
                return candidate;
            }
        }
    }

    /// A name for each of `sources`. Of those that collide, the earlier keeps the plain name,
    /// and the later spells out its punctuation or takes a number.
    pub(crate) fn assign(&mut self, sources: &[&str], case: Case) -> Vec<String> {
        let plain: Vec<_> =
            sources.iter().map(|source| convert(source, case)).map(|name| (self.take(&name), name)).collect();
        let settle = |((is_own, name), source): ((bool, String), &&str)| {
            let spelled = if is_own {
                None
            } else {
                Some(spell(source, case, true)).filter(|spelled| self.take(spelled))
            };
            spelled.unwrap_or_else(|| if is_own { name } else { self.numbered(&name, case) })
        };
        plain.into_iter().zip(sources).map(settle).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_becomes_an_identifier() {
        let cases = [
            ("JPSS_ATT_EPHEM", "jpss_att_ephem", "JpssAttEphem"),
            ("ST[20,3]-set-values", "st_20_3_set_values", "St203SetValues"),
            ("1HzCmd", "_1hz_cmd", "_1HzCmd"),
            ("+5V", "plus_5v", "Plus5v"),
            ("X-", "x_minus", "XMinus"),
            ("<=", "lt_eq", "LtEq"),
            ("Température", "temperature", "Temperature"),
            ("温度", "u6e29_u5ea6", "U6e29U5ea6"),
            ("self", "self_", "Self_"),
            ("", "unnamed", "Unnamed"),
        ];
        for (source, snake, camel) in cases {
            assert_eq!(
                (convert(source, Case::Snake).as_str(), convert(source, Case::Camel).as_str()),
                (snake, camel)
            );
        }
    }

    #[test]
    fn a_number_never_takes_a_name_that_the_database_has() {
        assert_eq!(
            Pool::default().assign(&["SPARE", "SPARE", "SPARE_2"], Case::Snake),
            ["spare", "spare_3", "spare_2"]
        );
    }
}
