//! Compiles the sheets that have components, and adds the probes that their generic code needs.

use std::error::Error;
use std::fs;

use quote::{ToTokens, format_ident, quote};
use syn::{ImplItem, Item, ItemImpl, ItemTrait, TraitItem, Visibility, parse_quote};
use xtce_codegen::Builder;

pub fn source() -> Result<String, Box<dyn Error>> {
    let mut sheets = fs::read_dir("../db/components")?.map(|file| Ok(file?.path())).collect::<std::io::Result<Vec<_>>>()?;
    sheets.push("../../examples/device/db/barometer.xml".into());
    let (mut modules, mut count) = (Vec::new(), 0);
    for (number, sheet) in sheets.iter().enumerate() {
        println!("cargo::rerun-if-changed={}", sheet.display());
        let items = syn::parse_file(&Builder::new().input(sheet).components(true).generate()?.source)?.items;
        let name = format_ident!("sheet{number}");
        modules.push(parse_quote!(pub mod #name { #(#items)* }));
    }
    add_probes(&mut modules, &mut count);
    println!("cargo::warning=proving {count} functions of components");
    Ok(quote!(#(#modules)*).to_string())
}

/// Gives a module, and each inside it, a function that keeps all its methods alive.
fn add_probes(items: &mut Vec<Item>, count: &mut usize) {
    let (mut added, mut probes) = (Vec::new(), Vec::new());
    for item in items.iter_mut() {
        match item {
            Item::Mod(syn::ItemMod { ident, vis: Visibility::Public(_), content: Some((_, inner)), .. }) => {
                add_probes(inner, count);
                probes.push(quote!(#ident::_keep();));
            }
            Item::Trait(declaration) => added.push(implementation(declaration)),
            Item::Impl(block) => {
                let methods = methods(block);
                *count += methods.len();
                probes.extend(methods.iter().map(|method| quote!(crate::keep(#method as *const ());)));
            }
            _ => {}
        }
    }
    items.extend(added);
    items.push(parse_quote!(pub fn _keep() { #(#probes)* }));
}

/// A port about whose answers the optimiser knows nothing.
fn implementation(declaration: &ItemTrait) -> Item {
    let (name, mut parameters, mut members) = (&declaration.ident, Vec::new(), Vec::new());
    for member in &declaration.items {
        match member {
            TraitItem::Type(syn::TraitItemType { ident, .. }) => {
                let parameter = format_ident!("_{ident}");
                members.push(quote!(type #ident = #parameter;));
                parameters.push(parameter);
            }
            TraitItem::Fn(syn::TraitItemFn { sig, .. }) if name == "Ports" => {
                members.push(quote!(#sig { crate::components::Opaque(::core::marker::PhantomData) }));
            }
            TraitItem::Fn(syn::TraitItemFn { sig, .. }) => {
                let inputs = sig.inputs.iter().filter_map(|input| if let syn::FnArg::Typed(input) = input { Some(&input.pat) } else { None });
                members.push(quote!(#sig { crate::components::anything((#(#inputs,)*)) }));
            }
            _ => {}
        }
    }
    parse_quote!(impl<#(#parameters),*> #name for crate::components::Opaque<(#(#parameters,)*)> { #(#members)* })
}

/// The methods of a component, a handle, its variables or the topics' `Message`.
fn methods(block: &ItemImpl) -> Vec<syn::Expr> {
    let syn::Type::Path(ty) = &*block.self_ty else { return Vec::new() };
    let name = &ty.path.segments[0].ident;
    let ty = match (block.generics.type_params().count(), &block.trait_) {
        (0, _) if name == "Message" || name == "Variables" => quote!(#name),
        (0, _) => return Vec::new(),
        (_, None) => quote!(#name<crate::components::Opaque<()>>),
        (_, Some(_)) => quote!(#name<'static, crate::components::Opaque<()>>),
    };
    let as_trait = block.trait_.iter().map(|(path, _)| path.to_token_stream()).collect::<Vec<_>>();
    let functions = block.items.iter().filter_map(|item| if let ImplItem::Fn(function) = item { Some(function) } else { None });
    let callable = functions.filter(|function| block.trait_.is_some() || matches!(function.vis, Visibility::Public(_)));
    callable.map(|function| &function.sig.ident).map(|method| parse_quote!(<#ty #(as #as_trait)*>::#method)).collect()
}
