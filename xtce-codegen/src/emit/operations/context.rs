//! How the runtime reads and writes the fields of `Context`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Writer;
use super::condition::constant;
use super::samples::engineering;
use crate::emit::function::FunctionEmitter;
use crate::emit::tokens::{Int, count, ident, int};
use crate::emit::types::Float;
use crate::invariant::OrBroken;
use crate::layout::NodeId;
use crate::layout::operations::Sort;
use crate::model::{Meaning, Scalar, Wire};

/// The arms of the `match point` in each method of the runtime's `Values`.
#[derive(Default)]
struct Arms {
    raw: TokenStream,
    engineering: TokenStream,
    store: TokenStream,
    store_engineering: TokenStream,
}

impl Writer<'_> {
    pub(super) fn context(self) -> TokenStream {
        let operations = self.operations;
        let mut arms = Arms::default();
        for (node, point) in operations.points.iter().enumerate() {
            if point.sort.is_in_context() {
                let mut function = self.function(None);
                self.add_read_arms(&mut function, node, &mut arms);
                if point.sort == Sort::Current && operations.plan.is_from_context(node) {
                    self.add_store_arms(&mut function, node, &mut arms);
                }
            }
        }
        let Arms { raw, engineering, store, store_engineering } = arms;
        let points = (0..operations.points.len()).map(|node| self.point(node));
        let algorithms = operations.algorithms.iter().map(|algorithm| self.algorithm_entry(algorithm));
        let memory = &operations.memory;
        let sizes =
            [memory.alarm_states, memory.past_samples, operations.algorithms.len(), memory.stamps].map(count);
        quote! {
            impl Context {
                /// Takes from a packet the values that this holds.
                pub fn update(&mut self, packet: &(impl _rt::ops::Telemetry<Self> + ?::core::marker::Sized)) {
                    _rt::ops::update(self, packet);
                }
            }

            static TABLES: _rt::ops::Tables = _rt::ops::Tables { points: &[#(#points),*], algorithms: &[#(#algorithms),*] };

            impl _rt::ops::Values for Context {
                const TABLES: &'static _rt::ops::Tables = &TABLES;
                type State = _rt::ops::State<#(#sizes),*>;

                fn raw(&self, point: usize) -> ::core::option::Option<_rt::Value<'_>> { match point { #raw _ => None } }

                fn engineering(&self, point: usize) -> ::core::option::Option<_rt::Value<'_>> {
                    let context = self;
                    match point { #engineering _ => self.raw(point) }
                }

                fn store(&mut self, point: usize, raw: ::core::option::Option<_rt::Value<'_>>) { match point { #store _ => {} } }

                fn store_engineering(&mut self, point: usize, value: f64) {
                    match point { #store_engineering _ => self.store(point, Some(_rt::Value::F64(value))) }
                }
            }
        }
    }

    fn add_read_arms(self, function: &mut FunctionEmitter<'_>, node: NodeId, arms: &mut Arms) {
        let leaf = self.leaf(node);
        let index = count(node);
        if let Some(value) = engineering(function, node, leaf) {
            arms.engineering.extend(quote!(#index => _rt::ops::value(#value),));
        }
        if let Some(pinned) = &self.operations.plan[node].pinned {
            let raw = constant(pinned);
            arms.raw.extend(quote!(#index => Some(#raw),));
        } else {
            let field = self.field(node);
            let raw = function.raw_of(node, &leaf.scalar, quote!(*held));
            arms.raw.extend(quote!(#index => self.#field.as_ref().and_then(|held| _rt::ops::value(#raw)),));
        }
    }

    fn add_store_arms(self, function: &mut FunctionEmitter<'_>, node: NodeId, arms: &mut Arms) {
        let leaf = self.leaf(node);
        let index = count(node);
        let field = self.field(node);
        let age = self.age(node);
        let held = self.held(&leaf.scalar);
        arms.store.extend(quote!(#index => { #age self.#field = #held; }));
        if self.operations.points[node].is_calculated && !leaf.calibrators.is_empty() {
            let raw = match function.uncalibrated(node, &quote!(value)) {
                Some(raw) => quote!(_rt::attempt(|| Ok(#raw))),
                // The calibrator has no inverse, and a warning has said that the value becomes unknown.
                None => quote!(None),
            };
            arms.store_engineering
                .extend(quote!(#index => { let context = &*self; let raw = #raw; #age self.#field = raw; }));
        }
    }

    /// Statements that move each of a point's values one step back, the oldest first.
    fn age(self, node: NodeId) -> TokenStream {
        let previous = &self.operations.points[node].previous;
        let fields: Vec<_> = [node].iter().chain(previous).map(|&node| self.field(node)).collect();
        let older = fields[1..].iter().rev();
        let newer = fields.iter().rev().skip(1);
        quote!(#(self.#older = self.#newer;)*)
    }

    /// The field of `Context` for a point that is not a constant.
    fn field(self, node: NodeId) -> Ident {
        let point = &self.operations.points[node].qualified;
        let name = self.emitter.layout.names.context.get(self.key(node));
        ident(name.or_broken(format_args!("`{point}` has no field in the context")))
    }

    /// What a field holds for the local `raw`.
    fn held(self, scalar: &Scalar) -> TokenStream {
        if let Some(range) = scalar.wire.range()
            && let Some(ty) = self.emitter.raw_int(scalar)
        {
            return self.held_integer(scalar, range, ty);
        }
        match &scalar.wire {
            Wire::Float { format, .. } => match Float::of(*format) {
                Float::F32 => quote!(_rt::ops::hold_f32(raw)),
                Float::F64 => quote!(_rt::ops::hold_f64(raw)),
                wide => quote!(_rt::ops::hold_f64(raw).and_then(#wide::from_f64)),
            },
            wire if wire.is_number() => quote!(_rt::ops::hold_f64(raw)),
            wire @ Wire::Binary { .. } if wire.fixed_bits().is_some() => quote!(_rt::ops::hold_bytes(raw)),
            // The context holds other bytes as it holds text.
            _ => quote!(_rt::ops::hold_text(raw)),
        }
    }

    fn held_integer(self, scalar: &Scalar, (least, most): (i128, i128), ty: Int) -> TokenStream {
        let held = match scalar.meaning {
            Meaning::Boolean { inverted, .. } => {
                let operator = if inverted { quote!(==) } else { quote!(!=) };
                return quote!(_rt::ops::hold_f64(raw).map(|raw| raw #operator 0.0));
            }
            Meaning::Enumerated(_) => {
                let enumeration = self.emitter.owned_type(scalar, None);
                quote!(#enumeration::from_raw(raw as #ty))
            }
            Meaning::Plain | Meaning::Spelled { .. } => quote!(raw as #ty),
        };
        let least = int(least);
        let most = int(most);
        quote!(_rt::ops::hold_integer(raw, #least, #most).map(|raw| #held))
    }
}
