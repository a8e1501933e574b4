//! Variables, and the entries and elements inside them.

use proc_macro2::TokenStream;
use quote::quote;

use super::FunctionEmitter;
use super::packed::into_entry;
use super::value::owned;
use crate::emit::tokens::{atom, borrowed, count, ident, receiver};
use crate::layout::{Item, Kind, Storage};
use crate::model::components::{Access, Expr, Lvalue, Root, Step};
use crate::model::{RecordId, Type};

impl FunctionEmitter<'_> {
    pub(super) fn root(&self, root: Root) -> TokenStream {
        let index = match root {
            Root::Variable(index) => index,
            Root::Local(index) => {
                let name = ident(&self.locals[index]);
                return quote!(#name);
            }
        };
        let name = ident(&self.driver.names.variables[index]);
        if self.shadowed.contains(&index) || self.driver.component.variables[index].is_constant() {
            quote!(#name)
        } else {
            quote!(self.variables.#name)
        }
    }

    pub(super) fn read(&self, place: &Lvalue) -> TokenStream {
        self.steps(self.driver.load(self.root(place.root), &place.root_type), place, false)
    }

    /// The elements of an array or a list as they are now, and what must come before the loop.
    pub(super) fn items(&self, place: &Lvalue) -> (TokenStream, TokenStream) {
        if !self.driver.is_packed(&place.root_type) {
            return (quote!(), atom(self.read(place)));
        }
        let (root, source) = (self.root(place.root), self.driver.load(quote!(_source), &place.root_type));
        let items = self.steps(source, place, false);
        (
            quote!(let _source = #root;),
            if place.ty.is_list() { quote!(driver::Items::items(#items)) } else { atom(items) },
        )
    }

    pub(super) fn assign(&self, place: &Lvalue, value: &TokenStream) -> TokenStream {
        let (driver, root, ty) = (self.driver, self.root(place.root), &place.root_type);
        if place.steps.is_empty() {
            let value = driver.store(value.clone(), ty);
            return quote!(#root = #value;);
        }
        if !driver.is_packed(ty) {
            let place = self.steps(root, place, true);
            return quote!(#place = #value;);
        }
        let (user_type, entry) = (driver.load(root.clone(), ty), self.steps(quote!(_view), place, true));
        let (new, packed) = (into_entry(quote!(_new), &place.ty), driver.store(quote!(_view), ty));
        quote!(#root = { let (_new, mut _view) = (#value, #user_type); #entry = #new; #packed };)
    }

    fn steps(&self, root: TokenStream, place: &Lvalue, is_write: bool) -> TokenStream {
        let holders = std::iter::once(&place.root_type).chain(place.steps.iter().map(|(_, ty)| ty));
        place.steps.iter().zip(holders).fold(root, |holder, ((step, ty), holder_type)| match step {
            Step::At(index) if holder_type.is_list() => {
                let index = count(*index);
                quote!(driver::nth(#index, #holder, AT)?)
            }
            Step::Index(index) if holder_type.is_list() => {
                let index = self.index(index);
                quote!(driver::nth(#index, #holder, AT)?)
            }
            Step::At(index) => {
                let (holder, index) = (receiver(holder), count(*index));
                quote!(#holder[#index])
            }
            Step::Index(index) if is_write => {
                let index = self.index(index);
                quote!(*driver::element_mut(#index, &mut #holder, AT)?)
            }
            Step::Index(index) => {
                let (index, holder) = (self.index(index), borrowed(holder));
                quote!(*driver::element(#index, #holder, AT)?)
            }
            Step::Member(access) => self.member(holder, access, ty, is_write),
        })
    }

    fn index(&self, index: &Expr) -> TokenStream {
        let code = self.expr(index);
        if index.ty.class().is_integer() {
            return code;
        }
        let code = receiver(code);
        quote!(#code.to_raw())
    }

    fn member(&self, holder: TokenStream, access: &Access, ty: &Type, is_write: bool) -> TokenStream {
        let (driver, layout) = (self.driver, self.driver.emitter.layout);
        // An arm that fails must have the type of the others, which for these only the plan knows.
        let rust_type =
            if ty.is_list() || (is_write && ty.is_varying_text()) { quote!(_) } else { driver.ty(ty) };
        if let Some(Item::Record(record)) = layout.container_item(&access.holder) {
            let field = self.field(receiver(holder), record, access, ty, is_write);
            return field.unwrap_or_else(|| quote!(driver::fail::<#rust_type>(ErrorKind::Absent, AT)?));
        }
        let mutably = is_write.then(|| quote!(&mut));
        let arms = layout.concrete(&access.holder).into_iter().filter_map(|record| {
            let field = self.field(quote!(packet), record, access, ty, is_write)?;
            let pattern = driver.as_member(&access.holder, record, quote!(packet));
            Some(quote!(#pattern => #mutably #field,))
        });
        let other = quote!(_ => driver::fail::<#mutably #rust_type>(ErrorKind::WrongType, AT)?,);
        if is_write {
            quote!(*match &mut #holder { #(#arms)* #other })
        } else {
            quote!(match &#holder { #(#arms)* #other })
        }
    }

    /// An entry of one record, if the record has it and it can be used so.
    fn field(
        &self,
        holder: TokenStream,
        record: RecordId,
        access: &Access,
        ty: &Type,
        is_write: bool,
    ) -> Option<TokenStream> {
        let (driver, layout) = (self.driver, self.driver.emitter.layout);
        let (plan, member) = (layout.plan(record)?, layout.accessed(record, access)?);
        let name = ident(layout.names.entries.get(&plan[member].entry?)?);
        let is_optional = matches!(plan[member].kind, Kind::Optional { .. });
        match plan[member].storage {
            Storage::Field if is_optional && is_write => {
                let value =
                    if ty.is_varying_text() { quote!(Default::default()) } else { driver.default_value(ty) };
                Some(quote!(*#holder.#name.get_or_insert(#value)))
            }
            Storage::Field if is_optional => {
                Some(driver.out_of_entry(quote!(driver::present(#holder.#name, AT)?), ty))
            }
            Storage::Field if is_write => Some(quote!(#holder.#name)),
            Storage::Field => Some(driver.out_of_entry(quote!(#holder.#name), ty)),
            _ if is_write => None,
            Storage::Computed => Some(quote!(driver::present(#holder.#name.received(), AT)?)),
            Storage::Constant => {
                let node = plan.innermost(member);
                let value = driver.emitter.owned_constant(
                    &owned(&plan.leaf(node)?.scalar, ty.class()),
                    plan[node].pinned.as_ref()?,
                    driver.home,
                );
                let ty = driver.ty(ty);
                matches!(plan[member].kind, Kind::Leaf(_) | Kind::Optional { .. })
                    .then(|| quote!(::core::convert::identity::<#ty>(#value)))
            }
            Storage::Nothing => None,
        }
    }
}
