//! Sizes that only the compiler can work out, since they come from other types and from constants.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, ExprBinary};

use super::arithmetic::can_overflow;
use super::expression::without_lifetimes;
use crate::syntax::unwrapped;

use super::{Bound, FieldCodec, Foreign, Holder, UserType};
use crate::emit::codec::{Direction, Target, side};
use crate::emit::expr::wire::optional_bits;
use crate::emit::tokens::int;
use crate::layout::{Amount, Kind, NodeId, Plan, ROOT};

impl UserType {
    /// `<Type as Shape>`, for the direction that is being derived.
    pub(super) fn shape_of(&self, ty: &TokenStream) -> TokenStream {
        let ty = without_lifetimes(ty.clone());
        let side = side(Some(self.direction));
        quote_spanned!(ty.span()=> <#ty as _rt::Shape<#side>>)
    }

    /// A node's bits, as a constant `Option<usize>`. `None` if the macro can see that they vary.
    pub(crate) fn constant_bits(&self, plan: &Plan, node: NodeId) -> Option<TokenStream> {
        match &plan[node].kind {
            _ if node == ROOT && plan.bits.is_some() => Some(optional_bits(plan.bits)),
            // The places of a database's entries need not follow from their sizes.
            Kind::Group(_) if self.is_bound => None,
            Kind::Group(_) => {
                let sum = self.sum_of_bits(plan, plan.members(node))?;
                Some(if self.has_bit_fields { quote!(_rt::user::padded_to_bytes(#sum)) } else { sum })
            }
            Kind::Padding(bits) => Some(optional_bits(Some(*bits))),
            Kind::Leaf(leaf) => match leaf.scalar.wire.fixed_bits() {
                Some(bits) => Some(optional_bits(Some(bits))),
                None => self.constant_amount(leaf.size.as_ref()?).map(|bits| quote!(Some(#bits))),
            },
            Kind::Array(array) => {
                let count = match self.holders.get(&node) {
                    Some(Holder::Array(len)) => len.clone(),
                    _ => self.constant_amount(&array.count)?,
                };
                let element = self.constant_bits(plan, array.element)?;
                Some(quote!(_rt::user::times(#element, #count)))
            }
            Kind::Foreign => self.foreign_bits(self.foreign(node)?),
            _ => None,
        }
    }

    pub(super) fn sum_of_bits(&self, plan: &Plan, members: &[NodeId]) -> Option<TokenStream> {
        let sizes = members.iter().map(|&member| self.constant_bits(plan, member));
        let sizes: Vec<_> = sizes.collect::<Option<_>>()?;
        Some(quote!(_rt::user::sum_of(&[#(#sizes),*])))
    }

    fn foreign_bits(&self, foreign: &Foreign) -> Option<TokenStream> {
        let ty = without_lifetimes(foreign.ty.clone());
        match (&foreign.codec, foreign.bound) {
            (_, Some(Bound::Rest)) => None,
            (_, Some(Bound::Count(index))) => self.constant_size(index, 8).map(|bits| quote!(Some(#bits))),
            (FieldCodec::Own | FieldCodec::Variant(_) | FieldCodec::Reordered(_), None) => {
                let shape = self.shape_of(&ty);
                Some(quote!(#shape::BITS))
            }
            (FieldCodec::With(codec), None) => {
                let hook = match self.direction {
                    Direction::Pack => quote!(PackField<#ty>),
                    Direction::Unpack => quote!(UnpackField<'_, #ty>),
                };
                Some(quote!(_rt::user::times(<#codec as _rt::#hook>::SIZE, 8)))
            }
            (&FieldCodec::Integer { width, unit, .. }, None) => {
                self.constant_size(width, unit.into()).map(|bits| quote!(Some(#bits)))
            }
        }
    }

    /// A constant `usize`, if the amount is made of nothing but literals and constants.
    fn constant_amount(&self, amount: &Amount) -> Option<TokenStream> {
        match *amount {
            Amount::Code { index, unit } => self.constant_size(index, unit),
            _ => amount.fixed().map(int),
        }
    }

    /// The same for an expression times a unit.
    fn constant_size(&self, index: usize, unit: i64) -> Option<TokenStream> {
        let code = &self.code[index];
        let count = as_constant(&code.expression)?;
        let unit = int(unit);
        code.reads.is_empty().then(|| quote!(((#count * #unit) as usize)))
    }

    /// `SIZE` or `to_bytes`, for a type whose size is fixed if its `Shape` says so.
    pub(super) fn size_if_fixed(&self, target: &Target) -> Option<TokenStream> {
        if !self.wants_size || (self.direction == Direction::Pack && !self.outer.is_empty()) {
            return None;
        }
        let Target { implement, ty, .. } = target;
        let Some(concrete) = &self.concrete else {
            let item = self.generic_size();
            return Some(quote!(#implement #ty { #item }));
        };
        let shape = self.shape_of(concrete);
        let bytes = quote!(_rt::user::bytes_of(#shape::BITS));
        let item = match self.direction {
            Direction::Pack => quote! {
                /// Packs into an array.
                #[inline]
                pub fn to_bytes(&self) -> ::core::result::Result<[u8; #bytes], _rt::PackError> { _rt::to_bytes(self) }
            },
            Direction::Unpack => quote! {
                /// The size in bytes.
                pub const SIZE: usize = #bytes;
            },
        };
        // A bound that names a lifetime may be false, and the `impl` then does not exist.
        Some(quote! {
            pub trait _HasFixedSize {}
            impl _HasFixedSize for _rt::user::If<true> {}
            #implement #ty for<'_any> _rt::user::If<{ #shape::BITS.is_some() }>: _HasFixedSize { #item }
        })
    }

    /// No type can be made from a constant of a generic type, so the caller states the array's length.
    fn generic_size(&self) -> TokenStream {
        let shape = self.shape_of(&quote!(Self));
        let bytes = quote!({
            ::core::assert!(#shape::BITS.is_some(), "the size of this type varies");
            _rt::user::bytes_of(#shape::BITS)
        });
        match self.direction {
            Direction::Pack => quote! {
                /// Packs into an array, which must have the size of this type.
                #[inline]
                pub fn to_bytes<const _LEN: usize>(&self) -> ::core::result::Result<[u8; _LEN], _rt::PackError> {
                    const { ::core::assert!(_LEN == #bytes, "the array does not have the size of this type") };
                    _rt::to_bytes(self)
                }
            },
            Direction::Unpack => quote! {
                /// The size in bytes.
                pub const SIZE: usize = #bytes;
            },
        }
    }
}

/// The expression as a constant `i128`. A call is left out, since its function may not be `const`.
fn as_constant(expression: &Expr) -> Option<TokenStream> {
    match unwrapped(expression) {
        Expr::Lit(_) | Expr::Path(_) => Some(quote!((#expression as i128))),
        Expr::Cast(cast) if matches!(unwrapped(&cast.expr), Expr::Path(_)) => Some(quote!((#cast as i128))),
        Expr::Binary(ExprBinary { left, op, right, .. }) if can_overflow(op) => {
            let left = as_constant(left)?;
            let right = as_constant(right)?;
            Some(quote!((#left #op #right)))
        }
        _ => None,
    }
}
