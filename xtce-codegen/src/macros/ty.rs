//! What a field's type says, as far as a macro can see: by its spelling.

use syn::{Expr, GenericArgument, PathArguments, PathSegment, Type};
use xtce_runtime::__private::FloatFormat as Other;

use crate::emit::user::Store;
use crate::emit::{Float, Int};
use crate::model::FloatFormat;
use crate::syntax::integer;

#[derive(Clone, Copy)]
pub(super) enum Shape<'t> {
    Integer(Int),
    /// `f32` or `f64`.
    Float(Float),
    /// `F80` and the like, each of which holds one format.
    WideFloat(FloatFormat),
    Bool,
    Unit,
    Str,
    Text,
    FixedText {
        capacity: Option<u32>,
        charset: Option<&'t Type>,
    },
    Slice,
    Bits,
    Array(&'t Type, &'t Expr),
    List(&'t Type),
    Vector(&'t Type, Store),
    String(Store),
    Option(&'t Type),
    Computed(&'t Type),
    /// A type that has no size on the wire, and what to use instead.
    Unsuitable(&'static str),
    /// It must implement the codec itself.
    Other,
}

/// The last word of a type's path, or nothing if it is no path.
pub(super) fn last_name(ty: &Type) -> String {
    match ty {
        Type::Group(group) => last_name(&group.elem),
        Type::Path(path) => {
            path.path.segments.last().map_or_else(String::new, |segment| segment.ident.to_string())
        }
        _ => String::new(),
    }
}

impl<'t> Shape<'t> {
    pub(super) fn of(ty: &'t Type) -> Self {
        match ty {
            Type::Group(group) => Self::of(&group.elem),
            Type::Paren(paren) => Self::of(&paren.elem),
            Type::Array(array) => Self::Array(&array.elem, &array.len),
            Type::Tuple(tuple) if tuple.elems.is_empty() => Self::Unit,
            Type::Reference(reference) if reference.mutability.is_none() => match &*reference.elem {
                Type::Slice(slice) if last_name(&slice.elem) == "u8" => Self::Slice,
                Type::Slice(_) => {
                    Self::Unsuitable("use `List<'a, T>`, which is made from a slice for packing")
                }
                inner if last_name(inner) == "str" => Self::Str,
                _ => Self::Unsuitable("hold the value itself"),
            },
            Type::Path(path) => path.path.segments.last().map_or(Self::Other, Self::of_path),
            _ => Self::Unsuitable("use a struct of your own"),
        }
    }

    fn of_path(segment: &'t PathSegment) -> Self {
        let arguments = match &segment.arguments {
            PathArguments::AngleBracketed(angled) => angled.args.iter().collect(),
            _ => Vec::new(),
        };
        let inner = arguments.iter().copied().rev().find_map(type_argument);
        let borrows = matches!(arguments.first(), Some(GenericArgument::Lifetime(_)));
        let unsigned = |bits| Self::Integer(Int { is_signed: false, bits });
        let signed = |bits| Self::Integer(Int { is_signed: true, bits });
        let wide = |format| Self::WideFloat(FloatFormat::Other(format));
        match (segment.ident.to_string().as_str(), inner) {
            ("u8", _) => unsigned(8),
            ("u16", _) => unsigned(16),
            ("u32", _) => unsigned(32),
            ("u64", _) => unsigned(64),
            ("i8", _) => signed(8),
            ("i16", _) => signed(16),
            ("i32", _) => signed(32),
            ("i64", _) => signed(64),
            ("f32", _) => Self::Float(Float::F32),
            ("f64", _) => Self::Float(Float::F64),
            ("F80", _) => wide(Other::Ieee80),
            ("F128", _) => wide(Other::Ieee128),
            ("Ibm64", _) => wide(Other::Ibm64),
            ("Dec64", _) => wide(Other::Dec64),
            ("bool", _) => Self::Bool,
            ("Text", None) if borrows => Self::Text,
            ("Bits", None) if borrows => Self::Bits,
            ("FixedText", _) => {
                let capacity = match arguments.first() {
                    Some(GenericArgument::Const(len)) => integer(len),
                    _ => None,
                };
                let charset = if arguments.len() == 2 { inner } else { None };
                Self::FixedText { capacity, charset }
            }
            ("List", Some(inner)) if borrows => Self::List(inner),
            ("Option", Some(inner)) => Self::Option(inner),
            ("Computed", Some(inner)) => Self::Computed(inner),
            ("usize" | "isize" | "u128" | "i128" | "char", _) => {
                Self::Unsuitable("use an integer of 8 to 64 bits")
            }
            // Those of `heapless` have one more argument, which is their capacity.
            ("Vec", _) => match arguments[..] {
                [GenericArgument::Type(element)] => Self::Vector(element, Store::Heap),
                [GenericArgument::Type(element), ..] => Self::Vector(element, Store::Inline),
                _ => Self::Other,
            },
            ("String", _) if arguments.is_empty() => Self::String(Store::Heap),
            ("String", _) if !borrows => Self::String(Store::Inline),
            _ => Self::Other,
        }
    }

    pub(super) fn is_integer(self) -> bool {
        matches!(self, Self::Integer(_))
    }

    pub(super) fn is_unit(self) -> bool {
        matches!(self, Self::Unit)
    }

    pub(super) fn is_computed(self) -> bool {
        matches!(self, Self::Computed(_))
    }
}

fn type_argument(argument: &GenericArgument) -> Option<&Type> {
    if let GenericArgument::Type(ty) = argument { Some(ty) } else { None }
}
