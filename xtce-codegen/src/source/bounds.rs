//! Checks, before parsing, that a file cannot exhaust the parser's stack or memory.

use std::collections::HashMap;

use crate::limits;

const MOST_ENTITIES: usize = 1000;
const MOST_TAGS_IN_ENTITY: usize = 16;

/// The error is the first offset at which a limit is passed, and what the limit is.
pub(super) fn check(text: &str) -> Result<(), (usize, String)> {
    check_counts(text)?;
    let mut depth = 0usize;
    let mut entities: Vec<(&str, usize)> = Vec::new();
    let mut at = 0;
    while let Some(start) = text[at..].find('<').map(|found| at + found) {
        let rest = &text[start..];
        let through = |end: &str| rest.find(end).map_or(rest.len(), |found| found + end.len());
        let len = match rest.as_bytes() {
            [_, b'!', b'-', b'-', ..] => through("-->"),
            [_, b'!', b'[', ..] => through("]]>"),
            [_, b'?', ..] => through("?>"),
            [_, b'/', ..] => {
                depth = depth.saturating_sub(1);
                2
            }
            [_, b'!', ..] => {
                let tag = &rest[..tag_len(rest)];
                if let Some(declaration) = tag.strip_prefix("<!ENTITY") {
                    let entity = entity(declaration, &entities).map_err(|message| (start, message))?;
                    entities.push(entity);
                }
                tag.len()
            }
            _ => {
                let tag = &rest[..tag_len(rest)];
                if !tag.ends_with("/>") {
                    depth += 1;
                }
                check_opening_tag(tag, depth).map_err(|message| (start, message))?;
                tag.len()
            }
        };
        at = start + len;
    }
    if !entities.is_empty() && growth(text, &entities) > limits::ENTITY_BYTES {
        let start = text.find("<!ENTITY").unwrap_or(0);
        return Err((start, format!("entities expand to more than {} bytes", limits::ENTITY_BYTES)));
    }
    Ok(())
}

/// The parser reserves memory for each `<` and each `=` before it starts.
fn check_counts(text: &str) -> Result<(), (usize, String)> {
    if text.len() <= limits::XML_ITEMS {
        return Ok(());
    }
    for (mark, what) in [('<', "tags"), ('=', "attributes")] {
        if let Some((at, _)) = text.match_indices(mark).nth(limits::XML_ITEMS) {
            return Err((at, format!("the file has more than {} {what}", limits::XML_ITEMS)));
        }
    }
    Ok(())
}

fn check_opening_tag(tag: &str, depth: usize) -> Result<(), String> {
    let most = limits::XML_ATTRIBUTES_OF_ELEMENT;
    let attributes = tag.split(['"', '\'']).filter(|piece| piece.trim_end().ends_with('='));
    // An attribute takes at least four bytes, so those of a short tag need no counting.
    if tag.len() > 4 * most && attributes.count() > most {
        return Err(format!("this element has more than {most} attributes"));
    }
    if depth > limits::XML_DEPTH {
        return Err(format!("elements are nested more than {} deep", limits::XML_DEPTH));
    }
    Ok(())
}

/// Up to the `>` that ends a tag, or the `[` that opens a DOCTYPE's declarations.
fn tag_len(tag: &str) -> usize {
    let bytes = tag.as_bytes();
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            b'>' | b'[' => break,
            b'"' | b'\'' => at += tag[at..].find(char::from(byte)).map_or(0, |end| end + 1),
            _ => {}
        }
    }
    at
}

/// An entity's name, and the size that it expands to.
fn entity<'t>(declaration: &'t str, earlier: &[(&str, usize)]) -> Result<(&'t str, usize), String> {
    let name = declaration.split_whitespace().next().unwrap_or_default();
    let known = |used: &str| {
        used.starts_with('#')
            || ["lt", "gt", "amp", "quot", "apos"].contains(&used)
            || earlier.iter().any(|(name, _)| *name == used)
    };
    if earlier.len() >= MOST_ENTITIES {
        Err(format!("the file declares more than {MOST_ENTITIES} entities"))
    } else if declaration.matches('<').count() > MOST_TAGS_IN_ENTITY {
        Err(format!("entity `{name}` holds more than {MOST_TAGS_IN_ENTITY} tags"))
    } else if let Some(used) = references(declaration).find(|used| !known(used)) {
        Err(format!("entity `{name}` uses `{used}`, which must be declared before it"))
    } else {
        Ok((name, declaration.len().saturating_add(growth(declaration, earlier))))
    }
}

fn references(text: &str) -> impl Iterator<Item = &str> {
    text.split('&').skip(1).filter_map(|rest| Some(rest.split_once(';')?.0))
}

/// The bytes that the entities in `text` expand to.
fn growth(text: &str, entities: &[(&str, usize)]) -> usize {
    let sizes: HashMap<_, _> = entities.iter().rev().copied().collect();
    references(text).filter_map(|name| sizes.get(name)).fold(0, |sum, size| sum.saturating_add(*size))
}
