//! Shortens the paths to other packages, which a driver names on almost every line.

use std::collections::BTreeMap;

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::quote;

/// What an imported module would hide.
const IN_USE: [&str; 17] = [
    "driver", "bool", "str", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "u8", "u16", "u32", "u64",
    "u128", "usize", "isize",
];

/// `super::super::package::Name` becomes `package::Name`, with a `use` in front of the items.
pub(super) fn with_imports(items: TokenStream) -> TokenStream {
    let mut imported = BTreeMap::new();
    let items = shortened(items, &mut imported);
    let imports = imported.into_values().map(|(module, depth)| {
        let up = std::iter::repeat_n(quote!(super), depth);
        quote!(use #(#up::)* #module;)
    });
    quote!(#(#imports)* #items)
}

fn shortened(tokens: TokenStream, imported: &mut BTreeMap<String, (Ident, usize)>) -> TokenStream {
    let mut done = Vec::new();
    // The `super::`s that have just gone by, each of three tokens.
    let mut climb = Vec::new();
    for token in tokens {
        match &token {
            TokenTree::Ident(word) if word == "super" => climb.push(token),
            TokenTree::Punct(_) if climb.len() % 3 != 0 => climb.push(token),
            TokenTree::Group(group) => {
                done.push(Group::new(group.delimiter(), shortened(group.stream(), imported)).into());
            }
            TokenTree::Ident(word) if !climb.is_empty() => {
                let name = word.to_string();
                let depth = climb.len() / 3;
                let is_free =
                    depth > 1 && !name.starts_with(char::is_uppercase) && !IN_USE.contains(&name.as_str());
                // Modules at two depths may share a name, and only the first is imported.
                if is_free && imported.entry(name).or_insert((word.clone(), depth)).1 == depth {
                    climb.clear();
                }
                done.append(&mut climb);
                done.push(token);
            }
            _ => done.push(token),
        }
    }
    done.into_iter().collect()
}
