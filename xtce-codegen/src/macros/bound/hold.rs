//! Checks that the type of a field can hold its entry, and notes how.

use quote::ToTokens;
use syn::{Expr, Type};

use super::Binder;
use super::wanted::Form;
use crate::diagnostic::{Code, Reported};
use crate::emit::user::{Foreign, Owned};
use crate::emit::{Float, Holder, Int};
use crate::layout::{Array, Kind, Leaf, NodeId, Storage};
use crate::macros::holder::{Held, holder_for_float, holder_for_integer, holder_for_view};
use crate::macros::ty::Shape;
use crate::model::{FloatFormat, Meaning, Wire};
use crate::syntax;

impl Binder<'_> {
    /// Notes the holders of `node` and of what is inside it.
    pub(super) fn hold(&mut self, node: NodeId, ty: &Type, form: Form) -> Result<(), Reported> {
        let plan = self.plan;
        let storage = plan[node].storage;
        let holder = match (&plan[node].kind, Shape::of(ty)) {
            (Kind::Leaf(_), Shape::Computed(inner)) if storage == Storage::Computed => {
                self.user_type.computed.insert(node);
                return self.hold(node, inner, form);
            }
            (Kind::Leaf(leaf), _) => self.hold_leaf(node, leaf, ty, form),
            _ if storage != Storage::Field => {
                self.mismatch(node, ty, "no field: it is supplied, and not always once")
            }
            (Kind::Optional { inner, .. }, Shape::Option(held)) => return self.hold(*inner, held, form),
            (Kind::Optional { .. }, _) => self.mismatch(node, ty, "an `Option`, since it may be absent"),
            (Kind::Array(array), _) => self.hold_array(node, array, ty, form),
            (Kind::Nested(_) | Kind::Family(_), _) if form != Form::Unstated => {
                self.mismatch(node, ty, "no `raw` or `calibrated`, since it is no single value")
            }
            (Kind::Nested(_) | Kind::Family(_), Shape::Other) => {
                Ok(Some(Holder::Foreign(Foreign::plain(ty.to_token_stream()))))
            }
            (Kind::Nested(_) | Kind::Family(_), _) => {
                self.mismatch(node, ty, "a generated or derived type of its layout")
            }
            _ => {
                let expected = "a field for each of its members, with `name = \"outer.inner\"`: \
                                the packet depends on what is in it";
                self.mismatch(node, ty, expected)
            }
        };
        if let Some(holder) = holder? {
            self.user_type.holders.insert(node, holder);
        }
        Ok(())
    }

    fn hold_array(&mut self, node: NodeId, array: &Array, ty: &Type, form: Form) -> Held {
        let is_bytes = self.layout.is_byte_list(self.plan, node);
        match (array.fixed_count(), Shape::of(ty)) {
            (Some(count), Shape::Array(element, len)) if may_equal(len, count) => {
                self.hold(array.element, element, form)?;
                Ok(None)
            }
            (Some(count), _) => self.mismatch(node, ty, &format!("an array of {count}")),
            (None, Shape::List(element)) => {
                self.hold(array.element, element, form)?;
                Ok(Some(Holder::List))
            }
            (None, Shape::Vector(element, store)) if array.gap.fixed() == Some(0) => {
                self.hold(array.element, element, form)?;
                Ok(Some(Holder::Vector(Owned { ty: ty.to_token_stream(), store })))
            }
            (None, Shape::Slice) if is_bytes && form != Form::Calibrated => Ok(None),
            (None, _) if is_bytes => self.mismatch(node, ty, "`&[u8]` or a `List`"),
            (None, _) => self.mismatch(node, ty, "a `List`"),
        }
    }

    fn hold_leaf(&mut self, node: NodeId, leaf: &Leaf, ty: &Type, form: Form) -> Held {
        let scalar = &leaf.scalar;
        let shape = Shape::of(ty);
        if let Shape::Float(float) = shape
            && (scalar.wire.is_number() || scalar.is_spelled())
        {
            return self.hold_in_float(node, leaf, ty, float, form);
        }
        if form == Form::Calibrated {
            return self.mismatch(node, ty, "`f64`, and a number in the database, for `calibrated`");
        }
        if let Some(range) = scalar.wire.range() {
            return self.hold_integer(node, &scalar.meaning, range, ty);
        }
        match (&scalar.wire, shape) {
            (Wire::Float { format, .. }, Shape::WideFloat(held)) if held == *format => Ok(None),
            (Wire::Float { format, .. }, _) => {
                self.mismatch(node, ty, &format!("`{}`", Float::of(*format).name()))
            }
            (wire, _) if wire.is_number() => self.mismatch(node, ty, "`f64`"),
            (wire, _) => match wire.fixed_bits() {
                Some(bits) => self.hold_buffer(node, wire, bits, ty),
                None => self.hold_view(node, wire, ty),
            },
        }
    }

    /// An `f32` or `f64` may hold the raw value of a float, or the calibrated value of any number.
    fn hold_in_float(&mut self, node: NodeId, leaf: &Leaf, ty: &Type, float: Float, form: Form) -> Held {
        let at = ty.to_token_stream();
        let is_calibrated = !leaf.calibrators.is_empty();
        if let Wire::Float { format, .. } = leaf.scalar.wire {
            let raw = Float::of(format);
            if form == Form::Unstated && is_calibrated && raw == Float::F64 && float == Float::F64 {
                let message =
                    format!("`f64` could be the raw or the calibrated value of `{}`", self.plan[node].name);
                self.report
                    .error(Code::AmbiguousField, ty, message)
                    .help("add `#[xtce(raw)]` or `#[xtce(calibrated)]`");
                return Err(Reported);
            }
            let holds_raw = match form {
                Form::Raw => !matches!(raw, Float::Wide(_)),
                Form::Calibrated => false,
                Form::Unstated => {
                    float == Float::F32
                        || raw == Float::F64
                        || (!is_calibrated && format == FloatFormat::Ieee32)
                }
            };
            if holds_raw {
                return holder_for_float(float, format, &at, self.report);
            }
        }
        match form {
            Form::Raw => self.mismatch(node, ty, "its raw type, for `raw`"),
            Form::Unstated if float == Float::F32 => {
                let expected =
                    "`f64` for its calibrated value, or `#[xtce(calibrated)]` to round that to `f32`";
                self.mismatch(node, ty, expected)
            }
            Form::Unstated | Form::Calibrated => Ok(Some(Holder::Engineering(at))),
        }
    }

    fn hold_integer(&mut self, node: NodeId, meaning: &Meaning, range: (i128, i128), ty: &Type) -> Held {
        let is_boolean = matches!(meaning, Meaning::Boolean { .. });
        match Shape::of(ty) {
            Shape::Bool if is_boolean => Ok(None),
            _ if is_boolean => self.mismatch(node, ty, "`bool`"),
            Shape::Bool if range == (0, 1) => Ok(Some(Holder::Flag)),
            Shape::Integer(_) => holder_for_integer(ty, range, &ty.to_token_stream(), self.report),
            Shape::Other => Ok(Some(Holder::Enumerated(ty.to_token_stream()))),
            _ => {
                let expected = format!("`{}`, a wider integer, an enum or `f64`", Int::holding(range));
                self.mismatch(node, ty, &expected)
            }
        }
    }

    /// Text or data of a fixed size, which the field owns.
    fn hold_buffer(&mut self, node: NodeId, wire: &Wire, bits: u64, ty: &Type) -> Held {
        if let Wire::Text { ending, charset, .. } = wire {
            let bytes = (bits - ending.tag_bits()) / 8;
            return match Shape::of(ty) {
                Shape::FixedText { capacity, .. } if capacity.is_none_or(|held| u64::from(held) == bytes) => {
                    Ok(None)
                }
                _ => self.mismatch(node, ty, &format!("`FixedText<{bytes}, {charset:?}>`")),
            };
        }
        let bytes = bits.div_ceil(8);
        match Shape::of(ty) {
            Shape::Array(_, len) if may_equal(len, bytes) => Ok(None),
            _ => self.mismatch(node, ty, &format!("`[u8; {bytes}]`")),
        }
    }

    /// Text or data whose size varies, which the field borrows from the packet.
    fn hold_view(&mut self, node: NodeId, wire: &Wire, ty: &Type) -> Held {
        match (wire, Shape::of(ty)) {
            (Wire::Text { .. }, Shape::Text | Shape::Str | Shape::String(_))
            | (Wire::Binary { .. }, Shape::Slice | Shape::Bits | Shape::Vector(..)) => {
                Ok(holder_for_view(ty))
            }
            (Wire::Custom(_), Shape::Slice) => Ok(None),
            (Wire::Text { .. }, _) => self.mismatch(node, ty, "`Text<'a>` or `&'a str`"),
            _ => self.mismatch(node, ty, "`&'a [u8]` or `Bits<'a>`"),
        }
    }

    fn mismatch(&mut self, node: NodeId, ty: &Type, expected: &str) -> Held {
        self.report.error(Code::BadField, ty, format!("`{}` needs {expected}", self.plan[node].name));
        Err(Reported)
    }
}

/// A length that is no literal is left for the Rust compiler to check.
fn may_equal(len: &Expr, count: u64) -> bool {
    syntax::integer::<u64>(len).is_none_or(|len| len == count)
}
