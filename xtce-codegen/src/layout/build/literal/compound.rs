//! Takes apart the literals of arrays and aggregates, which are much like JSON.

use crate::model::Literal;

/// The items of `[1, 2]`, without their quotes.
pub(super) fn elements(list: &Literal) -> Option<Vec<Literal>> {
    let items = split(&list.text, '[', ']')?;
    Some(items.into_iter().map(|item| part_of(list, item)).collect())
}

/// The value that an array's literal gives to one element. A single value is that of them all.
#[cfg(feature = "operations")]
pub(crate) fn element(list: Literal, place: usize) -> Option<Literal> {
    match elements(&list) {
        Some(items) => items.into_iter().nth(place),
        None => Some(list),
    }
}

/// The items of `{"name": 1}`, each as a name and a value. An item with no colon is `None`.
pub(super) fn members(aggregate: &Literal) -> Option<Vec<Option<(&str, Literal)>>> {
    let items = split(&aggregate.text, '{', '}')?;
    let pair = |(name, value)| (unquote(name), part_of(aggregate, value));
    Some(items.into_iter().map(|item| item.split_once(':').map(pair)).collect())
}

/// The value that an aggregate's literal gives to one member.
pub(crate) fn member(aggregate: &Literal, name: &str) -> Option<Literal> {
    members(aggregate)?.into_iter().flatten().find(|(member, _)| *member == name).map(|(_, value)| value)
}

/// Splits what is between two brackets, at the commas that are in no quotes and no further brackets.
fn split(text: &str, open: char, close: char) -> Option<Vec<&str>> {
    let inner = text.trim().strip_prefix(open)?.strip_suffix(close)?;
    let mut items = Vec::new();
    let mut start = 0;
    let mut depth = 0i32;
    let mut quote = None;
    for (at, c) in inner.char_indices() {
        if let Some(opening) = quote {
            if c == opening {
                quote = None;
            }
            continue;
        }
        match c {
            ',' if depth == 0 => {
                items.push(&inner[start..at]);
                start = at + 1;
            }
            '"' | '\'' => quote = Some(c),
            '[' | '{' => depth += 1,
            ']' | '}' => depth -= 1,
            _ => {}
        }
    }
    items.push(&inner[start..]);
    items.retain(|item| !item.trim().is_empty());
    Some(items)
}

fn part_of(compound: &Literal, text: &str) -> Literal {
    Literal { text: unquote(text).to_owned(), ..*compound }
}

fn unquote(text: &str) -> &str {
    let text = text.trim();
    ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(text)
}
