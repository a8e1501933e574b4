//! The top of a record's page in `cargo doc`: what it is, what identifies it, and its layout.

use proc_macro2::TokenStream;
use quote::quote;

use crate::describe::diagram;
use crate::emit::{Emitter, rustdoc};
use crate::layout::names::ident::is_keyword;
use crate::layout::{Item, Plan};

/// A nested record with more entries has a page of its own to show them on.
const MOST_NESTED_ENTRIES: usize = 32;
/// A layout with more entries starts folded, so that the fields are in sight.
const MOST_UNFOLDED_ENTRIES: usize = 40;

impl Emitter<'_> {
    pub(crate) fn record_docs(&self, plan: &Plan) -> TokenStream {
        let record = &self.model[plan.record];
        let summary = rustdoc::origin(&record.named) + &diagram::summary(self.model, plan);
        let docs = rustdoc::paragraphs(&record.named.description, &[summary, self.ancestry(plan)]);
        let layout = self.layout_section(plan);
        quote!(#docs #(#[doc = #layout])*)
    }

    fn ancestry(&self, plan: &Plan) -> String {
        let record = &self.model[plan.record];
        let Some(base) = record.base else { return String::new() };
        let mut name = rustdoc::code(&self.model[base].named.name);
        if self.plan(base).unavailable.is_none() {
            let segments = self.path_segments(Item::Record(base), Some(record.module));
            // A raw identifier would be read as a link to an anchor.
            if !segments.iter().any(|segment| is_keyword(segment)) {
                let start = if segments[0] == "super" { "" } else { "self::" };
                name = format!("[{name}](struct@{start}{})", segments.join("::"));
            }
        }
        match diagram::identity(plan) {
            Some(identity) => format!("Extends {name}, where {}.", rustdoc::code(&identity)),
            None => format!("Extends {name}."),
        }
    }

    /// The lines of a doc comment.
    fn layout_section(&self, plan: &Plan) -> Vec<String> {
        let entries = self.layout.outline(plan, MOST_NESTED_ENTRIES);
        if entries.is_empty() {
            return Vec::new();
        }
        let is_folded = entries.len() > MOST_UNFOLDED_ENTRIES;
        let mut lines = vec![String::new(), " # Layout".into(), String::new()];
        if is_folded {
            lines.extend([
                format!(
                    " <details><summary>Show the diagram and the table of {} entries</summary>",
                    entries.len()
                ),
                String::new(),
            ]);
        }
        lines.push(" ```text".into());
        lines.extend(diagram::diagram(&entries, plan.bits).iter().map(|line| format!(" {line}")));
        lines.extend([" ```".into(), String::new()]);
        for (index, row) in diagram::table(self.model, &entries).iter().enumerate() {
            let cell = |(column, text): (usize, &String)| match column {
                _ if index == 0 => text.clone(),
                0..3 => text.clone(),
                3 => rustdoc::code(text).replace('|', "\\|"),
                _ => rustdoc::escape(text),
            };
            lines.push(format!(" | {} |", row.iter().enumerate().map(cell).collect::<Vec<_>>().join(" | ")));
            if index == 0 {
                lines.push(format!(" |--:|--:|--:|{}", "---|".repeat(row.len() - 3)));
            }
        }
        if is_folded {
            lines.extend([String::new(), " </details>".into()]);
        }
        lines
    }
}
