//! What the targets share.

use std::ops::Range;

use xtce_codegen::{Builder, Dialect};

/// Compiles a database. It may be refused, but what is generated must parse, and any report must render.
pub fn compile(xml: &[u8]) {
    let path = std::env::temp_dir().join(format!("xtce-fuzz-{}.xml", std::process::id()));
    std::fs::write(&path, xml).unwrap();
    let builder = Builder::new().input(&path).reflection(true);
    // The size chooses the options, so that a file that the fuzzer keeps always gives the same run.
    let builder = match xml.len() % 5 {
        0 => builder.dialect(Dialect::Yamcs),
        1 => builder.dialect(Dialect::Cfs),
        2 => builder.skip_faulty(true),
        _ => builder,
    };
    // A fault in a component must not keep the codecs from being tried.
    match builder.clone().operations(true).components(true).generate().or_else(|_| builder.generate()) {
        Ok(generated) => {
            syn::parse_file(&generated.source).expect("generated code parses");
            assert!(generated.warnings.iter().all(|warning| !warning.to_string().is_empty()));
        }
        Err(error) => assert!(error.to_string().contains("error")),
    }
}

const EDGES: [&str; 20] = [
    "0", "1", "-1", "2", "3", "7", "8", "12", "33", "64", "65", "128", "0.5", "4294967296", "-9223372036854775808", "18446744073709551615", "1e308", "",
    "true", "false",
];

/// Changes one element or value and keeps the XML well-formed, since random bytes rarely get past the parser.
pub fn mutate(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    let mutated = std::str::from_utf8(&data[..size]).ok().filter(|_| seed % 8 != 0).and_then(|text| splice(text, seed.into()));
    match mutated.filter(|text| text.len() <= max_size) {
        Some(text) => {
            data[..text.len()].copy_from_slice(text.as_bytes());
            text.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(data, size, max_size),
    }
}

fn splice(text: &str, mut state: u64) -> Option<String> {
    let mut below = |end: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % end.max(1)
    };
    let document = roxmltree::Document::parse(text).ok()?;
    let elements: Vec<_> = document.descendants().filter(roxmltree::Node::is_element).collect();
    let attributes = elements.iter().flat_map(|element| element.attributes().map(|attribute| (attribute.name(), attribute.range_value())));
    let texts = document.descendants().filter(|node| node.is_text() && node.text().is_some_and(|text| !text.trim().is_empty()));
    let values: Vec<(&str, Range<usize>)> = attributes.chain(texts.map(|node| ("", node.range()))).collect();
    let (element, (name, value)) = (*elements.get(below(elements.len()))?, values.get(below(values.len()))?.clone());
    let alike: Vec<_> = values.iter().filter(|(other, _)| *other == name || (name.ends_with("Ref") && *other == "name")).collect();
    let parent_name = |node: &roxmltree::Node<'_, '_>| node.parent_element().map(|parent| parent.tag_name().name().to_owned());
    let peers: Vec<_> = elements.iter().filter(|other| parent_name(other) == parent_name(&element)).collect();
    let (peer, start) = (&text[peers[below(peers.len())].range()], element.range().start);
    let (range, replacement) = match below(8) {
        0 | 1 => (value, EDGES[below(EDGES.len())]),
        2 | 3 => (value, text.get(alike[below(alike.len())].1.clone())?),
        4 => (element.range(), ""),
        5 => (element.range(), peer),
        _ => (start..start, peer),
    };
    Some([text.get(..range.start)?, replacement, text.get(range.end..)?].concat())
}
