//! Whether a field's type can hold a value, and how it differs from the type that generated code would use.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::Report;
use super::ty::{Shape, last_name};
use crate::diagnostic::{Code, Reported};
use crate::emit::user::Owned;
use crate::emit::{Float, Holder, Int, UserType};
use crate::layout::{NodeId, Operand, Plan, ROOT};
use crate::model::FloatFormat;

/// `Ok(None)` if the type is the one that generated code would use.
pub(super) type Held = Result<Option<Holder>, Reported>;

/// For text or bytes whose size varies.
pub(super) fn holder_for_view(ty: &syn::Type) -> Option<Holder> {
    let owned = |store| Owned { ty: ty.to_token_stream(), store };
    match Shape::of(ty) {
        Shape::Vector(_, store) => Some(Holder::OwnedBytes(owned(store))),
        Shape::String(store) => Some(Holder::OwnedText(owned(store))),
        Shape::Str => Some(Holder::Str),
        Shape::Slice => Some(Holder::Slice),
        Shape::Bits => Some(Holder::Bits),
        _ => None,
    }
}

pub(super) fn holder_for_integer(
    ty: &syn::Type,
    (least, most): (i128, i128),
    at: &TokenStream,
    report: &mut Report,
) -> Held {
    let natural = Int::holding((least, most));
    match Shape::of(ty) {
        Shape::Integer(int) if int == natural => Ok(None),
        Shape::Integer(int) if int.range().0 <= least && most <= int.range().1 => {
            Ok(Some(Holder::Wider(ty.to_token_stream())))
        }
        _ => {
            let message = format!("`{}` cannot hold the values from {least} to {most}", last_name(ty));
            report.error(Code::TooNarrow, at, message).help(format!("use `{natural}`"));
            Err(Reported)
        }
    }
}

/// For an `f32` or `f64` that holds a raw value.
pub(super) fn holder_for_float(
    float: Float,
    format: FloatFormat,
    at: &TokenStream,
    report: &mut Report,
) -> Held {
    let natural = Float::of(format);
    match float {
        Float::F32 if natural != Float::F32 => {
            report
                .error(Code::TooNarrow, at, "`f32` cannot hold every value of this encoding")
                .help("use `f64`");
            Err(Reported)
        }
        Float::F64 if natural == Float::F32 => Ok(Some(Holder::Double)),
        _ => Ok(None),
    }
}

pub(super) fn holds_engineering(user_type: &UserType, node: NodeId) -> bool {
    matches!(user_type.holders.get(&node), Some(Holder::Engineering(_)))
}

/// Packing an engineering value needs its calibrator's inverse, and no other engineering value.
pub(super) fn check_invertible(plan: &Plan, user_type: &UserType, report: &mut Report) {
    for node in plan.subtree(ROOT) {
        let Some(Holder::Engineering(ty)) = user_type.holders.get(&node) else { continue };
        let needed = plan.needs(plan.calibrator_operands(Operand { node, calibrated: true }));
        if !plan.is_settable(node) || needed.iter().any(|&other| holds_engineering(user_type, other)) {
            let name = &plan[node].name;
            let message = format!(
                "`{name}` cannot be packed from its engineering value: its calibrator has no inverse"
            );
            report.error(Code::BadCalibrator, ty, message).help("hold its raw value instead");
        }
    }
}
