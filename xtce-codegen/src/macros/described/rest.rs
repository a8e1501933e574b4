//! How much of the input a field that takes the `rest` leaves for the fields after it.

use crate::diagnostic::{Code, Faults};
use crate::model::{Entry, Extent, Quantity, Size, Type};

pub(super) fn bits_after_rest<'m>(entries: impl Iterator<Item = &'m Entry>, faults: &mut Faults) -> u64 {
    let mut sum = 0u64;
    for entry in entries.skip_while(|entry| !takes_rest(&entry.ty)).skip(1) {
        match fixed_bits(&entry.ty) {
            Some(bits) if entry.condition.is_none() => sum = sum.saturating_add(bits),
            _ => {
                let message = "this field follows one that takes the `rest`, so the macro must see its size";
                faults.error(Code::BadField, entry.named.span, message).help(
                    "only numbers, arrays of them, fixed text and padding can follow; or use `count = …`",
                );
            }
        }
    }
    sum
}

fn takes_rest(ty: &Type) -> bool {
    match ty {
        Type::Scalar(scalar) => matches!(scalar.wire.size(), Some(Size::Rest)),
        Type::Array(array) => matches!(array.count, Quantity::Open(Extent::Rest)),
        _ => false,
    }
}

fn fixed_bits(ty: &Type) -> Option<u64> {
    match ty {
        Type::Scalar(scalar) => scalar.wire.fixed_bits(),
        Type::Padding(bits) => Some(*bits),
        Type::Array(array) => match array.count {
            Quantity::Fixed(count) => fixed_bits(&array.element)?.checked_mul(count.try_into().ok()?),
            _ => None,
        },
        // Its own error has been reported.
        Type::Broken => Some(0),
        _ => None,
    }
}
