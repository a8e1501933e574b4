//! A function for each math algorithm, and a trait for each custom one.

use proc_macro2::TokenStream;
use quote::quote;

use super::condition::operand;
use super::{ModuleItem, Writer, optional};
use crate::diagnostic::is_invisible;
use crate::emit::rustdoc;
use crate::emit::tokens::{count, float, ident, int};
use crate::emit::types::Home;
use crate::layout::operations::{Algorithm, Formula};
use crate::layout::{NodeId, Operand};
use crate::model::operations::Function;
use crate::model::{ModuleId, Number};

impl<'e> Writer<'e> {
    pub(super) fn algorithm_entry(self, algorithm: &Algorithm) -> TokenStream {
        let (stated, inputs) = (&algorithm.stated, algorithm.inputs.iter().map(|(_, input)| *input));
        let work = match &stated.steps {
            Some(steps) => {
                let formula = self
                    .formula(&Formula { function: Function::Math(steps.clone()), inputs: inputs.collect() });
                quote!(Math(#formula))
            }
            None => {
                let inputs = inputs.map(operand);
                quote!(Custom { inputs: &[#(#inputs),*] })
            }
        };
        let (period, rest) = (optional(stated.period.map(int)), int(stated.rest));
        let outputs = algorithm.outputs.iter().map(|(_, node)| count(*node));
        quote!(_rt::ops::Algorithm { work: _rt::ops::Work::#work, outputs: &[#(#outputs),*], period: #period, rest: #rest })
    }

    pub(super) fn algorithm(self, index: usize, algorithm: &'e Algorithm) -> ModuleItem<'e> {
        let (stated, home) = (&algorithm.stated, Some(algorithm.stated.module));
        if stated.steps.is_none() {
            return (stated.module, &algorithm.names[0], self.custom_trait(algorithm, home));
        }
        let outputs =
            algorithm.outputs.iter().map(|(_, node)| rustdoc::code(&self.operations.points[*node].qualified));
        let summary = format!(
            "{}, which gives {}. `None` if an input is unknown or invalid, or the result is not finite.",
            rustdoc::origin(&stated.named),
            outputs.collect::<String>()
        );
        let (docs, name) =
            (rustdoc::paragraphs(&stated.named.description, &[summary]), ident(&algorithm.names[0]));
        let (context, index) = (self.context_type(home), count(index));
        let code = quote!(#docs pub fn #name(context: &#context) -> ::core::option::Option<f64> { _rt::ops::calculate(context, #index) });
        (stated.module, &algorithm.names[0], code)
    }

    fn custom_trait(self, algorithm: &Algorithm, home: Home) -> TokenStream {
        let (stated, [name, inputs, outputs]) =
            (&algorithm.stated, algorithm.names.each_ref().map(|name| ident(name)));
        let mut paragraphs = vec![format!(
            "{}, for you to implement and put in `Algorithms`.",
            rustdoc::origin(&stated.named)
        )];
        paragraphs.extend(
            stated
                .texts
                .iter()
                .map(|(language, text)| format!("In {}:\n\n{}", rustdoc::code(language), fenced(text))),
        );
        let docs = rustdoc::paragraphs(&stated.named.description, &paragraphs);
        let input_fields = algorithm.inputs.iter().map(|(field, input)| {
            let (docs, field, ty) =
                (self.point_docs(input.node), ident(field), self.value_type(*input, home));
            quote!(#docs pub #field: #ty,)
        });
        let constants = algorithm.constants.iter().zip(&stated.constants).map(|(field, (name, value))| {
            let (docs, field, (ty, _)) = (
                rustdoc::line(format!("The constant {}.", rustdoc::code(name))),
                ident(field),
                constant(value),
            );
            quote!(#docs pub #field: #ty,)
        });
        let output_fields = algorithm.outputs.iter().map(|(field, node)| {
            let (docs, field, ty) =
                (self.point_docs(*node), ident(field), self.value_type(self.output(*node), home));
            quote!(#docs pub #field: ::core::option::Option<#ty>,)
        });
        let [input_docs, output_docs] = [
            format!("What [`{}`] reads.", algorithm.names[0]),
            format!("What [`{}`] gives. `None` leaves a parameter as it is.", algorithm.names[0]),
        ]
        .map(rustdoc::line);
        quote! {
            #docs
            pub trait #name {
                /// Called on a trigger, if every input is known and valid.
                fn run(&mut self, inputs: #inputs) -> #outputs;
            }

            #input_docs
            #[derive(Debug, Clone, Copy, PartialEq)]
            pub struct #inputs { #(#input_fields)* #(#constants)* }

            #output_docs
            #[derive(Debug, Clone, Copy, Default, PartialEq)]
            pub struct #outputs { #(#output_fields)* }
        }
    }

    fn output(self, node: NodeId) -> Operand {
        Operand {
            node,
            calibrated: self.operations.plan.leaf(node).is_some_and(|leaf| !leaf.calibrators.is_empty()),
        }
    }

    fn value_type(self, operand: Operand, home: Home) -> Option<TokenStream> {
        let leaf = self.operations.plan.leaf(operand.node)?;
        Some(if operand.calibrated { quote!(f64) } else { self.emitter.owned_type(&leaf.scalar, home) })
    }

    /// `Algorithms`, if there is any custom one.
    pub(super) fn custom_algorithms(self) -> Option<TokenStream> {
        let (mut fields, mut supplied, mut runs) = (quote!(), quote!(), quote!());
        for (index, algorithm) in
            self.operations.algorithms.iter().enumerate().filter(|(_, own)| own.stated.steps.is_none())
        {
            let (module, index, field) =
                (self.module_path(algorithm.stated.module), count(index), ident(&algorithm.field));
            let (docs, name) =
                (rustdoc::line(rustdoc::origin(&algorithm.stated.named)), ident(&algorithm.names[0]));
            let run = self.run(algorithm, &module);
            fields.extend(quote!(#docs pub #field: ::core::option::Option<&'a mut dyn #module::#name>,));
            supplied.extend(quote!(#index => self.#field.is_some(),));
            runs.extend(quote!(#index => if let Some(algorithm) = &mut self.#field { #run },));
        }
        (!fields.is_empty()).then(|| {
            quote! {
                /// Your implementations of the custom algorithms, for a `Monitor` to run. One that is `None` never runs.
                #[derive(Default)]
                pub struct Algorithms<'a> { #fields }

                impl ::core::fmt::Debug for Algorithms<'_> {
                    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                        f.debug_struct("Algorithms").finish_non_exhaustive()
                    }
                }

                impl _rt::ops::CustomAlgorithms<Context> for Algorithms<'_> {
                    fn supplies(&self, algorithm: usize) -> bool { match algorithm { #supplied _ => false } }

                    fn run(&mut self, algorithm: usize, name: &_rt::Name<'_>, sink: &mut dyn _rt::ops::Sink<Context>) {
                        let context = sink.context();
                        match algorithm { #runs _ => {} }
                    }
                }
            }
        })
    }

    fn run(self, algorithm: &Algorithm, module: &TokenStream) -> TokenStream {
        let mut body = self.body(None);
        let inputs = algorithm.inputs.iter().map(|(field, input)| {
            let field = ident(field);
            let value = if input.calibrated {
                body.calibrated(input.node).into_result()
            } else {
                body.value(input.node)
            };
            if input.calibrated {
                quote!(#field: _rt::Calibrated::<f64>::from(#value)?,)
            } else {
                quote!(#field: #value,)
            }
        });
        let inputs: TokenStream = inputs.collect();
        let (fields, constants) =
            (algorithm.constants.iter().map(|field| ident(field)), &algorithm.stated.constants);
        let constants = constants.iter().map(|(_, value)| constant(value).1);
        let outputs = algorithm.outputs.iter().filter_map(|(field, node)| {
            let (field, point, leaf) = (ident(field), count(*node), self.operations.plan.leaf(*node)?);
            let raw = body.raw_of(*node, &leaf.scalar, quote!(*value));
            let values = if self.output(*node).calibrated { quote!((), *value) } else { quote!(#raw, ()) };
            Some(quote!(if let Some(value) = &outputs.#field { _rt::ops::sample(sink, #point, name, #values); }))
        });
        let ty = ident(&algorithm.names[1]);
        quote! {
            let Some(inputs) = _rt::attempt(|| Ok(#module::#ty { #inputs #(#fields: #constants,)* })) else { return };
            let outputs = algorithm.run(inputs);
            #(#outputs)*
        }
    }

    /// From the support module.
    fn module_path(self, module: ModuleId) -> TokenStream {
        let modules: Vec<_> =
            std::iter::successors(Some(module), |&module| self.emitter.model[module].parent).collect();
        let names = modules.iter().rev().map(|module| ident(&self.emitter.layout.names.modules[module]));
        quote!(super #(::#names)*)
    }
}

/// Its type, and its value.
fn constant(value: &Result<Number, String>) -> (TokenStream, TokenStream) {
    match value {
        Ok(Number::Integer(value)) if i64::try_from(*value).is_ok() => (quote!(i64), int(*value)),
        Ok(Number::Integer(value)) => (quote!(i128), int(*value)),
        Ok(Number::Float(value)) => (quote!(f64), float(*value)),
        Err(text) => (quote!(&'static str), quote!(#text)),
    }
}

/// Source text as a block that it cannot break out of, and that is never run as a doctest.
fn fenced(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    // The first line has lost its indentation already.
    let margin = text.lines().skip(1).filter(|line| !line.trim().is_empty()).map(indent).min().unwrap_or(0);
    let lines = text
        .lines()
        .map(|line| line[indent(line).min(margin)..].replace('\t', "    ").replace(is_invisible, " "));
    format!("{fence}text\n{}\n{fence}", lines.collect::<Vec<_>>().join("\n"))
}
