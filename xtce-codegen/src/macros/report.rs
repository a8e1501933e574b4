//! Faults as compile errors: at the token for Rust, and with an excerpt for XML.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use crate::diagnostic::{Code, Diagnostic, Fault, Faults, Severity, Sources, Span};

/// The file number of spans that stand for tokens.
const RUST: u32 = u32::MAX - 1;

/// The most errors that are shown for one database.
const MOST_SHOWN: usize = 100;

#[derive(Default)]
pub(super) struct Report {
    pub(super) faults: Faults,
    /// What each span in the file [`RUST`] stands for, by its `start`.
    tokens: Vec<TokenStream>,
    /// From a database, each with the tokens that name it.
    external: Vec<(Diagnostic, TokenStream)>,
    /// Code that watches the files at fault, so that mending one expands the macro again.
    pub(super) watched: TokenStream,
}

impl Report {
    /// A span that stands for these tokens, so that the later stages can report a fault at them.
    pub(super) fn span(&mut self, tokens: impl ToTokens) -> Span {
        self.tokens.push(tokens.into_token_stream());
        Span { file: RUST, start: self.tokens.len() as u32 - 1, end: 0 }
    }

    pub(super) fn error(&mut self, code: Code, at: impl ToTokens, message: impl Into<String>) -> &mut Fault {
        let span = self.span(at);
        self.faults.error(code, span, message)
    }

    pub(super) fn warning(
        &mut self,
        code: Code,
        at: impl ToTokens,
        message: impl Into<String>,
    ) -> &mut Fault {
        let span = self.span(at);
        self.faults.warning(code, span, message)
    }

    /// Reports an error, for a function that then gives up.
    pub(super) fn fail<T>(&mut self, code: Code, at: impl ToTokens, message: impl Into<String>) -> Option<T> {
        self.error(code, at, message);
        None
    }

    /// Adds a database's errors or, if it has none, its warnings.
    pub(super) fn add_diagnostics(&mut self, diagnostics: &[Diagnostic], at: &impl ToTokens) {
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.severity() == Severity::Error);
        let mut shown: Vec<_> = errors.take(MOST_SHOWN).cloned().collect();
        if shown.is_empty() {
            shown = Diagnostic::sum_up(diagnostics);
        }
        self.external.extend(shown.into_iter().map(|diagnostic| (diagnostic, at.to_token_stream())));
    }

    pub(super) fn has_errors(&self) -> bool {
        self.faults.has_errors()
            || self.external.iter().any(|(diagnostic, _)| diagnostic.severity() == Severity::Error)
    }

    /// Code that makes the compiler show the errors or, if there are none, the warnings.
    pub(super) fn into_messages(self) -> TokenStream {
        let shown = if self.has_errors() { Severity::Error } else { Severity::Warning };
        let mut all = self.external;
        for fault in self.faults.without_hints() {
            let at = match self.tokens.get(fault.span.start as usize) {
                Some(tokens) if fault.span.file == RUST => tokens.clone(),
                _ => TokenStream::new(),
            };
            all.push((Diagnostic::new(fault, &Sources::default()), at));
        }
        all.retain(|(diagnostic, _)| diagnostic.severity() == shown);
        let message = if shown == Severity::Error { compile_error } else { warning };
        all.iter().map(|(diagnostic, at)| message(diagnostic, at)).chain([self.watched]).collect()
    }
}

fn compile_error(diagnostic: &Diagnostic, at: &TokenStream) -> TokenStream {
    syn::Error::new_spanned(at, diagnostic.for_compiler()).into_compile_error()
}

/// A macro has no warning of its own to give, but may use something deprecated.
fn warning(diagnostic: &Diagnostic, at: &TokenStream) -> TokenStream {
    let message = diagnostic.one_line();
    let used = quote_spanned!(at.span()=> xtce_warning);
    quote! {
        const _: () = {
            #[deprecated(note = #message)]
            const fn xtce_warning() {}
            #used();
        };
    }
}
