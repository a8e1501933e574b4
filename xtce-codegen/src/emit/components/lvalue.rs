//! Variables, and the entries and elements inside them.

use proc_macro2::TokenStream;
use quote::quote;

use super::FunctionEmitter;
use super::condition::raw_value;
use super::packed::into_entry;
use super::value::owned;
use crate::emit::function::{self, Mode};
use crate::emit::tokens::{atom, borrowed, count, ident, receiver};
use crate::invariant::OrBroken;
use crate::layout::{Item, Kind, NodeId, Plan, Storage};
use crate::model::components::{Access, Expr, Lvalue, Root, Step, Usage};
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

    pub(super) fn read(&self, lvalue: &Lvalue) -> TokenStream {
        let root = self.driver.load(self.root(lvalue.root), &lvalue.root_type);
        self.steps(root, lvalue, Usage::Read)
    }

    /// What must come before a loop over an array or a list, and its elements as they are now.
    pub(super) fn items(&self, array: &Lvalue) -> (TokenStream, TokenStream) {
        if !self.driver.is_packed(&array.root_type) {
            return (TokenStream::new(), atom(self.read(array)));
        }
        // The elements borrow from a copy, so that the loop can assign to the variable.
        let root = self.root(array.root);
        let source = self.driver.load(quote!(_source), &array.root_type);
        let items = self.steps(source, array, Usage::Read);
        let items = if array.ty.is_list() { quote!(driver::Items::items(#items)) } else { atom(items) };
        (quote!(let _source = #root;), items)
    }

    pub(super) fn assign(&self, target: &Lvalue, value: &TokenStream) -> TokenStream {
        let driver = self.driver;
        let root = self.root(target.root);
        let ty = &target.root_type;
        if target.steps.is_empty() {
            let value = driver.store(value.clone(), ty);
            return quote!(#root = #value;);
        }
        if !driver.is_packed(ty) {
            let target = self.steps(root, target, Usage::Write);
            return quote!(#target = #value;);
        }
        let unpacked = driver.load(root.clone(), ty);
        let entry = self.steps(quote!(_view), target, Usage::Write);
        let new = into_entry(quote!(_new), &target.ty);
        let packed = driver.store(quote!(_view), ty);
        quote!(#root = { let (_new, mut _view) = (#value, #unpacked); #entry = #new; #packed };)
    }

    /// Goes from `root`, the code for the variable, to the part of it that `lvalue` names.
    fn steps(&self, root: TokenStream, lvalue: &Lvalue, usage: Usage) -> TokenStream {
        let mut holder = root;
        let mut holder_type = &lvalue.root_type;
        for (step, ty) in &lvalue.steps {
            holder = match step {
                Step::At(index) if holder_type.is_list() => {
                    let index = count(*index);
                    quote!(driver::nth(#index, #holder, AT)?)
                }
                Step::Index(index) if holder_type.is_list() => {
                    let index = self.index(index);
                    quote!(driver::nth(#index, #holder, AT)?)
                }
                Step::At(index) => {
                    let holder = receiver(holder);
                    let index = count(*index);
                    quote!(#holder[#index])
                }
                Step::Index(index) if usage == Usage::Write => {
                    let index = self.index(index);
                    quote!(*driver::element_mut(#index, &mut #holder, AT)?)
                }
                Step::Index(index) => {
                    let index = self.index(index);
                    let holder = borrowed(holder);
                    quote!(*driver::element(#index, #holder, AT)?)
                }
                Step::Member(access) => self.member(holder, access, ty, usage),
            };
            holder_type = ty;
        }
        holder
    }

    fn index(&self, index: &Expr) -> TokenStream {
        raw_value(self.expr(index), &index.ty)
    }

    fn member(&self, holder: TokenStream, access: &Access, ty: &Type, usage: Usage) -> TokenStream {
        let driver = self.driver;
        let is_write = usage == Usage::Write;
        // An arm that fails must have the type of the others, which for these only the plan knows.
        let rust_type =
            if ty.is_list() || (is_write && ty.is_varying_text()) { quote!(_) } else { driver.ty(ty) };
        if let Some(Item::Record(record)) = driver.layout().container_item(&access.holder) {
            let field = self.field(receiver(holder), record, access, ty, usage);
            return field.unwrap_or_else(|| quote!(driver::fail::<#rust_type>(ErrorKind::Absent, AT)?));
        }
        let mutably = is_write.then(|| quote!(&mut));
        // A descendant that lacks the entry goes to the last arm.
        let arms = driver.layout().concrete(&access.holder).into_iter().filter_map(|record| {
            let field = self.field(quote!(packet), record, access, ty, usage)?;
            let pattern = driver.as_member(&access.holder, record, quote!(packet));
            Some(quote!(#pattern => #mutably #field,))
        });
        let other = quote!(_ => driver::fail::<#mutably #rust_type>(ErrorKind::WrongType, AT)?,);
        match usage {
            Usage::Read => quote!(match &#holder { #(#arms)* #other }),
            Usage::Write => quote!(*match &mut #holder { #(#arms)* #other }),
        }
    }

    /// An entry of one record, if the record has it and it can be used so.
    fn field(
        &self,
        holder: TokenStream,
        record: RecordId,
        access: &Access,
        ty: &Type,
        usage: Usage,
    ) -> Option<TokenStream> {
        let driver = self.driver;
        let plan = driver.plan(record);
        let member = driver.layout().accessed(record, access)?;
        let node = &plan[member];
        let entry = node.entry.or_broken(format_args!("`{}` is accessed, but is no entry", node.name));
        let name = driver.layout().names.entries.get(&entry);
        let name = ident(name.or_broken(format_args!("`{}` is accessed, but has no name", node.name)));
        let field = quote!(#holder.#name);
        let is_optional = matches!(node.kind, Kind::Optional { .. });
        match (node.storage, usage) {
            (Storage::Field, Usage::Read) if is_optional => {
                Some(driver.out_of_entry(quote!(driver::present(#field, AT)?), ty))
            }
            (Storage::Field, Usage::Read) => Some(driver.out_of_entry(field, ty)),
            (Storage::Field, Usage::Write) if is_optional => {
                let value =
                    if ty.is_varying_text() { quote!(Default::default()) } else { driver.default_value(ty) };
                Some(quote!(*#field.get_or_insert(#value)))
            }
            (Storage::Field, Usage::Write) => Some(field),
            (Storage::Computed, Usage::Read) => Some(quote!(driver::present(#field.received(), AT)?)),
            (Storage::Constant, Usage::Read) => Some(self.constant(plan, member, ty)),
            (Storage::Computed | Storage::Constant, Usage::Write) | (Storage::Nothing, _) => None,
        }
    }

    /// The value that a container pins an entry to.
    fn constant(&self, plan: &Plan, member: NodeId, ty: &Type) -> TokenStream {
        let driver = self.driver;
        let node = if let Kind::Optional { inner, .. } = plan[member].kind { inner } else { member };
        let value = if let Some(leaf) = plan.leaf(node) {
            let value = plan[node]
                .pinned
                .as_ref()
                .or_broken(format_args!("the constant `{}` has no value", plan[node].name));
            driver.emitter.owned_constant(&owned(&leaf.scalar, ty.class()), value, driver.home)
        } else {
            let mut codec = function::FunctionEmitter::new(driver.emitter, plan, Mode::Inspect);
            codec.home = driver.home;
            codec.default_value(node)
        };
        let ty = driver.ty(ty);
        quote!(::core::convert::identity::<#ty>(#value))
    }
}
