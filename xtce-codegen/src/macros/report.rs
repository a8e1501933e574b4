//! Faults as compile errors: at the token for Rust, and with an excerpt for XML.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use crate::diagnostic::{Code, Diagnostic, Fault, Faults, Severity, Sources, Span};

/// The file number of spans that stand for tokens.
const RUST: u32 = u32::MAX - 1;

#[derive(Default)]
pub(super) struct Report {
    pub(super) faults: Faults,
    tokens: Vec<TokenStream>,
    /// From a database, each with the tokens that name it.
    external: Vec<(Diagnostic, TokenStream)>,
}

impl Report {
    pub(super) fn span(&mut self, tokens: impl ToTokens) -> Span {
        let tokens = tokens.into_token_stream();
        self.tokens.push(tokens);
        Span { file: RUST, start: self.tokens.len() as u32 - 1, end: 0 }
    }

    pub(super) fn error(&mut self, code: Code, at: impl ToTokens, message: impl Into<String>) -> &mut Fault {
        let span = self.span(at);
        self.faults.error(code, span, message)
    }

    pub(super) fn fail<T>(&mut self, code: Code, at: impl ToTokens, message: impl Into<String>) -> Option<T> {
        self.error(code, at, message);
        None
    }

    /// Adds a database's errors or, if it has none, its warnings.
    pub(super) fn add(&mut self, diagnostics: &[Diagnostic], at: &impl ToTokens) {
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

    /// The warnings, or if there are any the errors.
    pub(super) fn finish(mut self) -> Result<TokenStream, TokenStream> {
        let has_errors = self.has_errors();
        for fault in self.faults.without_hints() {
            let at = self.tokens.get(fault.span.start as usize).filter(|_| fault.span.file == RUST).cloned();
            self.external.push((Diagnostic::new(fault, &Sources::default()), at.unwrap_or_default()));
        }
        let wanted = if has_errors { Severity::Error } else { Severity::Warning };
        let shown = self.external.into_iter().filter(|(diagnostic, _)| diagnostic.severity() == wanted);
        if has_errors {
            return Err(shown
                .map(|(diagnostic, at)| {
                    syn::Error::new_spanned(at, diagnostic.for_compiler()).into_compile_error()
                })
                .collect());
        }
        Ok(shown.map(|(diagnostic, at)| warning(&diagnostic.one_line(), &at)).collect())
    }
}

const MOST_SHOWN: usize = 100;

/// A macro has no warning of its own to give, but may use something deprecated.
fn warning(message: &str, at: &TokenStream) -> TokenStream {
    let used = quote_spanned!(at.span()=> xtce_warning);
    quote! {
        const _: () = {
            #[deprecated(note = #message)]
            const fn xtce_warning() {}
            #used();
        };
    }
}
