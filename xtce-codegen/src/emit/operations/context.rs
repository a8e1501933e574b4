//! How the runtime reads and writes the fields of `Context`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Writer;
use super::condition::constant;
use super::samples::engineering;
use crate::emit::tokens::{count, ident, int};
use crate::emit::types::Float;
use crate::layout::NodeId;
use crate::layout::operations::Sort;
use crate::model::{Meaning, Scalar, Wire};

impl Writer<'_> {
    pub(super) fn context(self) -> TokenStream {
        let (operations, plan) = (self.operations, &self.operations.plan);
        let (mut raws, mut values, mut stores, mut calculated) = (quote!(), quote!(), quote!(), quote!());
        for (node, point) in
            operations.points.iter().enumerate().filter(|(_, point)| point.sort.is_in_context())
        {
            let Some(leaf) = plan.leaf(node) else { continue };
            let (mut body, index) = (self.body(None), count(node));
            values.extend(
                engineering(&mut body, node, leaf).map(|value| quote!(#index => _rt::ops::value(#value),)),
            );
            let Some(field) = self.field(node) else {
                raws.extend(
                    plan[node].pinned.as_ref().map(constant).map(|raw| quote!(#index => Some(#raw),)),
                );
                continue;
            };
            let raw = body.raw_of(node, &leaf.scalar, quote!(*held));
            raws.extend(quote!(#index => self.#field.as_ref().and_then(|held| _rt::ops::value(#raw)),));
            if point.sort == Sort::Previous {
                continue;
            }
            let fields: Vec<_> =
                [node].iter().chain(&point.previous).filter_map(|&node| self.field(node)).collect();
            let (older, newer) = (fields[1..].iter().rev(), fields.iter().rev().skip(1));
            let (age, held) = (quote!(#(self.#older = self.#newer;)*), self.held(&leaf.scalar));
            stores.extend(quote!(#index => { #age self.#field = #held; }));
            if point.is_calculated && !leaf.calibrators.is_empty() {
                let raw = body
                    .uncalibrated(leaf, &quote!(value))
                    .map_or(quote!(None), |raw| quote!(_rt::attempt(|| Ok(#raw))));
                calculated.extend(
                    quote!(#index => { let context = &*self; let raw = #raw; #age self.#field = raw; }),
                );
            }
        }
        let points = (0..operations.points.len()).map(|node| self.point(node));
        let algorithms = operations.algorithms.iter().map(|algorithm| self.algorithm_entry(algorithm));
        let sizes =
            [operations.memory.0, operations.memory.1, operations.algorithms.len(), operations.memory.2]
                .map(count);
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

                fn raw(&self, point: usize) -> ::core::option::Option<_rt::Value<'_>> { match point { #raws _ => None } }

                fn engineering(&self, point: usize) -> ::core::option::Option<_rt::Value<'_>> {
                    let context = self;
                    match point { #values _ => self.raw(point) }
                }

                fn store(&mut self, point: usize, raw: ::core::option::Option<_rt::Value<'_>>) { match point { #stores _ => {} } }

                fn store_engineering(&mut self, point: usize, value: f64) {
                    match point { #calculated _ => self.store(point, Some(_rt::Value::F64(value))) }
                }
            }
        }
    }

    /// A constant has none.
    fn field(self, node: NodeId) -> Option<Ident> {
        let plan = &self.operations.plan;
        let outside = plan.leaf(node)?.outside.as_ref().filter(|_| plan.is_from_context(node))?;
        Some(ident(&self.emitter.layout.names.context[outside]))
    }

    /// What a field holds for the local `raw`.
    fn held(self, scalar: &Scalar) -> TokenStream {
        match (&scalar.wire, &scalar.meaning, scalar.wire.range().zip(self.emitter.raw_int(scalar))) {
            (_, Meaning::Boolean { inverted, .. }, Some(_)) => {
                let operator = if *inverted { quote!(==) } else { quote!(!=) };
                quote!(_rt::ops::hold_f64(raw).map(|raw| raw #operator 0.0))
            }
            (_, meaning, Some(((least, most), ty))) => {
                let (least, most, own) = (int(least), int(most), self.emitter.owned_type(scalar, None));
                let held = match meaning {
                    Meaning::Enumerated(_) => quote!(#own::from_raw(raw as #ty)),
                    _ => quote!(raw as #ty),
                };
                quote!(_rt::ops::hold_integer(raw, #least, #most).map(|raw| #held))
            }
            (Wire::Float { format, .. }, ..) => match Float::of(*format) {
                Float::F32 => quote!(_rt::ops::hold_f32(raw)),
                Float::F64 => quote!(_rt::ops::hold_f64(raw)),
                wide => quote!(_rt::ops::hold_f64(raw).and_then(#wide::from_f64)),
            },
            (wire, ..) if wire.is_number() => quote!(_rt::ops::hold_f64(raw)),
            (Wire::Binary { .. }, ..) if scalar.wire.fixed_bits().is_some() => {
                quote!(_rt::ops::hold_bytes(raw))
            }
            _ => quote!(_rt::ops::hold_text(raw)),
        }
    }
}
