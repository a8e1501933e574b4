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
    let punctuation =
        if name.contains(char::is_alphanumeric) { Punctuation::Separates } else { Punctuation::Spelled };
    spell(name, case, punctuation)
}

/// What becomes of punctuation. A sign at either end of a name is always spelled.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Punctuation {
    Separates,
    Spelled,
}

/// A valid identifier for any name.
fn spell(name: &str, case: Case, punctuation: Punctuation) -> String {
    let cased = in_case(&to_ascii(name.trim(), punctuation), case);
    if cased.starts_with(|c: char| c.is_ascii_digit()) {
        format!("_{cased}")
    } else if UNRAWABLE.contains(&cased.as_str()) {
        format!("{cased}_")
    } else {
        cased
    }
}

/// ASCII letters, digits and underscores, and not only underscores.
fn to_ascii(name: &str, punctuation: Punctuation) -> String {
    let mut ascii = String::with_capacity(name.len());
    for (at, c) in name.char_indices() {
        let is_sign = matches!(c, '+' | '-') && (at == 0 || at + 1 == name.len());
        if c.is_ascii_alphanumeric() || c == '_' {
            ascii.push(c);
        } else if (is_sign || punctuation == Punctuation::Spelled)
            && let Some(word) = word_for(c)
        {
            ascii += &format!("_{word}_");
        } else if let Some(plain) = unaccented(c) {
            ascii += &plain;
        } else if c.is_alphanumeric() {
            ascii += &format!("_u{:x}_", u32::from(c));
        } else {
            ascii.push('_');
        }
    }
    if ascii.contains(|c: char| c.is_ascii_alphanumeric()) { ascii } else { "unnamed".into() }
}

fn word_for(c: char) -> Option<&'static str> {
    SYMBOLS.iter().find(|(symbol, _)| *symbol == c).map(|(_, word)| *word)
}

fn unaccented(c: char) -> Option<String> {
    let lower = c.to_lowercase().next()?;
    let (_, plain) = LETTERS.iter().find(|(accented, _)| accented.contains(lower))?;
    Some(if c.is_uppercase() { plain.to_uppercase() } else { (*plain).to_owned() })
}

fn in_case(ascii: &str, case: Case) -> String {
    match case {
        Case::Snake => ascii.to_snake_case(),
        Case::Upper => ascii.to_snake_case().to_uppercase(),
        Case::Camel => {
            // `heck` sees no new word after a leading number, as in `1Hz`.
            let (number, words) = ascii.split_at(ascii.find(|c: char| !c.is_ascii_digit()).unwrap_or(0));
            if words.starts_with(char::is_uppercase) {
                number.to_owned() + &words.to_upper_camel_case()
            } else {
                ascii.to_upper_camel_case()
            }
        }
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

    /// Whether the name was free.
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
        let mut names: Vec<_> = sources.iter().map(|source| convert(source, case)).collect();
        // All plain names are taken first, so that no made-up one can take any of them.
        let mut collided = Vec::new();
        for (at, name) in names.iter().enumerate() {
            if !self.take(name) {
                collided.push(at);
            }
        }
        for at in collided {
            let spelled = spell(sources[at], case, Punctuation::Spelled);
            names[at] = if self.take(&spelled) { spelled } else { self.numbered(&names[at], case) };
        }
        names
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
