//! A function for each math algorithm, and a trait for each custom one.

use proc_macro2::TokenStream;
use quote::quote;

use super::condition::operand;
use super::{ModuleItem, Writer};
use crate::diagnostic::is_invisible;
use crate::emit::rustdoc;
use crate::emit::tokens::{count, float, ident, int, option};
use crate::emit::types::Home;
use crate::layout::operations::{Algorithm, Formula};
use crate::layout::{NodeId, Operand};
use crate::model::operations::Function;
use crate::model::{ConstantValue, ModuleId, Number};

impl<'e> Writer<'e> {
    pub(super) fn algorithm_entry(self, algorithm: &Algorithm) -> TokenStream {
        let stated = &algorithm.stated;
        let inputs = algorithm.inputs.iter().map(|(_, input)| *input);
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
        let period = option(stated.period.map(int));
        let rest = int(stated.rest);
        let outputs = algorithm.outputs.iter().map(|(_, node)| count(*node));
        quote!(_rt::ops::Algorithm { work: _rt::ops::Work::#work, outputs: &[#(#outputs),*], period: #period, rest: #rest })
    }

    pub(super) fn algorithm(self, index: usize, algorithm: &'e Algorithm) -> ModuleItem<'e> {
        let module = algorithm.stated.module;
        let code = if algorithm.stated.is_custom() {
            self.custom_trait(algorithm, Some(module))
        } else {
            self.math_function(index, algorithm, Some(module))
        };
        (module, &algorithm.name, code)
    }

    fn math_function(self, index: usize, algorithm: &Algorithm, home: Home) -> TokenStream {
        let named = &algorithm.stated.named;
        let outputs =
            algorithm.outputs.iter().map(|(_, node)| rustdoc::code(&self.operations.points[*node].qualified));
        let summary = format!(
            "{}, which gives {}. `None` if an input is unknown or invalid, or the result is not finite.",
            rustdoc::origin(named),
            outputs.collect::<String>()
        );
        let docs = rustdoc::paragraphs(&named.description, &[summary]);
        let name = ident(&algorithm.name);
        let context = self.context_type(home);
        let index = count(index);
        quote!(#docs pub fn #name(context: &#context) -> ::core::option::Option<f64> { _rt::ops::calculate(context, #index) })
    }

    fn custom_trait(self, algorithm: &Algorithm, home: Home) -> TokenStream {
        let stated = &algorithm.stated;
        let name = ident(&algorithm.name);
        let inputs = ident(&algorithm.inputs_name);
        let outputs = ident(&algorithm.outputs_name);
        let summary =
            format!("{}, for you to implement and put in `Algorithms`.", rustdoc::origin(&stated.named));
        let mut paragraphs = vec![summary];
        for (language, text) in &stated.texts {
            paragraphs.push(format!("In {}:\n\n{}", rustdoc::code(language), fenced(text)));
        }
        let docs = rustdoc::paragraphs(&stated.named.description, &paragraphs);
        let input_fields = algorithm.inputs.iter().map(|(field, input)| {
            let docs = self.point_docs(input.node);
            let field = ident(field);
            let ty = self.value_type(*input, home);
            quote!(#docs pub #field: #ty,)
        });
        let constants = algorithm.constants.iter().zip(&stated.constants).map(|(field, (name, value))| {
            let docs = rustdoc::line(format!("The constant {}.", rustdoc::code(name)));
            let field = ident(field);
            let ty = constant_type(value);
            quote!(#docs pub #field: #ty,)
        });
        let output_fields = algorithm.outputs.iter().map(|(field, node)| {
            let docs = self.point_docs(*node);
            let field = ident(field);
            let ty = self.value_type(self.output(*node), home);
            quote!(#docs pub #field: ::core::option::Option<#ty>,)
        });
        let input_docs = rustdoc::line(format!("What [`{}`] reads.", algorithm.name));
        let output_docs =
            rustdoc::line(format!("What [`{}`] gives. `None` leaves a parameter as it is.", algorithm.name));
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

    /// An algorithm gives the engineering value of an output that has one.
    fn output(self, node: NodeId) -> Operand {
        Operand { node, calibrated: !self.leaf(node).calibrators.is_empty() }
    }

    fn value_type(self, operand: Operand, home: Home) -> TokenStream {
        if operand.calibrated {
            quote!(f64)
        } else {
            self.emitter.owned_type(&self.leaf(operand.node).scalar, home)
        }
    }

    /// `Algorithms`, if there is any custom one.
    pub(super) fn custom_algorithms(self) -> Option<TokenStream> {
        let algorithms = &self.operations.algorithms;
        if !algorithms.iter().any(|own| own.stated.is_custom()) {
            return None;
        }
        let mut fields = quote!();
        let mut supplied = quote!();
        let mut runs = quote!();
        for (index, algorithm) in algorithms.iter().enumerate().filter(|(_, own)| own.stated.is_custom()) {
            let module = self.module_path(algorithm.stated.module);
            let index = count(index);
            let field = ident(&algorithm.field);
            let docs = rustdoc::line(rustdoc::origin(&algorithm.stated.named));
            let name = ident(&algorithm.name);
            let run = self.run(algorithm, &module);
            fields.extend(quote!(#docs pub #field: ::core::option::Option<&'a mut dyn #module::#name>,));
            supplied.extend(quote!(#index => self.#field.is_some(),));
            runs.extend(quote!(#index => if let Some(algorithm) = &mut self.#field { #run },));
        }
        Some(quote! {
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
        })
    }

    /// The statements that call a custom algorithm and hand its outputs to the sink.
    fn run(self, algorithm: &Algorithm, module: &TokenStream) -> TokenStream {
        let mut function = self.function(None);
        let mut inputs = quote!();
        for (field, input) in &algorithm.inputs {
            let field = ident(field);
            let value = if input.calibrated {
                let calibrated = function.calibrated(input.node).into_result();
                quote!(_rt::Calibrated::<f64>::from(#calibrated)?)
            } else {
                function.value(input.node)
            };
            inputs.extend(quote!(#field: #value,));
        }
        let fields = algorithm.constants.iter().map(|field| ident(field));
        let constants = algorithm.stated.constants.iter().map(|(_, value)| constant_value(value));
        let outputs = algorithm.outputs.iter().map(|(field, node)| {
            let field = ident(field);
            let point = count(*node);
            let raw = function.raw_of(*node, &self.leaf(*node).scalar, quote!(*value));
            let values = if self.output(*node).calibrated { quote!((), *value) } else { quote!(#raw, ()) };
            quote!(if let Some(value) = &outputs.#field { _rt::ops::sample(sink, #point, name, #values); })
        });
        let ty = ident(&algorithm.inputs_name);
        quote! {
            let Some(inputs) = _rt::attempt(|| Ok(#module::#ty { #inputs #(#fields: #constants,)* })) else { return };
            let outputs = algorithm.run(inputs);
            #(#outputs)*
        }
    }

    /// The path to a module from the one that has `Context`.
    fn module_path(self, module: ModuleId) -> TokenStream {
        let modules: Vec<_> =
            std::iter::successors(Some(module), |&module| self.emitter.model[module].parent).collect();
        let names = modules.iter().rev().map(|module| ident(&self.emitter.layout.names.modules[module]));
        quote!(super #(::#names)*)
    }
}

fn constant_type(value: &ConstantValue) -> TokenStream {
    match value {
        ConstantValue::Number(Number::Integer(value)) if i64::try_from(*value).is_ok() => quote!(i64),
        ConstantValue::Number(Number::Integer(_)) => quote!(i128),
        ConstantValue::Number(Number::Float(_)) => quote!(f64),
        ConstantValue::Text(_) => quote!(&'static str),
    }
}

fn constant_value(value: &ConstantValue) -> TokenStream {
    match value {
        ConstantValue::Number(Number::Integer(value)) => int(*value),
        ConstantValue::Number(Number::Float(value)) => float(*value),
        ConstantValue::Text(text) => quote!(#text),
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
