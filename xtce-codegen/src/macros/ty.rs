//! What a field's type says, as far as a macro can see: by its spelling.

use syn::{Expr, GenericArgument, PathArguments, Type};

use crate::syntax::integer;

#[derive(Clone, Copy)]
pub(super) enum Shape<'t> {
    Integer {
        is_signed: bool,
        bits: u32,
    },
    Float {
        bits: u32,
    },
    /// `F80` and the like.
    WideFloat,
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
    Option(&'t Type),
    Computed(&'t Type),
    /// A type that has no size on the wire, and what to use instead.
    Unsuitable(&'static str),
    /// It must implement the codec itself.
    Other,
}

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

    fn of_path(segment: &'t syn::PathSegment) -> Self {
        let arguments = if let PathArguments::AngleBracketed(angled) = &segment.arguments {
            angled.args.iter().collect()
        } else {
            Vec::new()
        };
        let inner = arguments
            .iter()
            .rev()
            .find_map(|argument| if let GenericArgument::Type(ty) = argument { Some(ty) } else { None });
        let borrows = matches!(arguments.first(), Some(GenericArgument::Lifetime(_)));
        let name = segment.ident.to_string();
        match (name.as_str(), inner) {
            ("u8" | "u16" | "u32" | "u64" | "i8" | "i16" | "i32" | "i64", _) => {
                Self::Integer { is_signed: name.starts_with('i'), bits: name[1..].parse().unwrap_or(8) }
            }
            ("f32", _) => Self::Float { bits: 32 },
            ("f64", _) => Self::Float { bits: 64 },
            ("F80" | "F128" | "Ibm64" | "Dec64", _) => Self::WideFloat,
            ("bool", _) => Self::Bool,
            ("Text", None) if borrows => Self::Text,
            ("Bits", None) if borrows => Self::Bits,
            ("FixedText", _) => {
                let capacity = arguments.first().and_then(|first| {
                    if let GenericArgument::Const(len) = first { integer(len) } else { None }
                });
                Self::FixedText { capacity, charset: inner.filter(|_| arguments.len() == 2) }
            }
            ("List", Some(inner)) if borrows => Self::List(inner),
            ("Option", Some(inner)) => Self::Option(inner),
            ("Computed", Some(inner)) => Self::Computed(inner),
            ("usize" | "isize" | "u128" | "i128" | "char", _) => {
                Self::Unsuitable("use an integer of 8 to 64 bits")
            }
            ("Vec", Some(_)) => Self::Unsuitable("nothing here allocates: use `List<'a, T>` or `&'a [u8]`"),
            ("String", None) => {
                Self::Unsuitable("nothing here allocates: use `&'a str`, `Text<'a>` or `FixedText<N>`")
            }
            _ => Self::Other,
        }
    }

    pub(super) fn range(self) -> Option<(i128, i128)> {
        let Self::Integer { is_signed, bits } = self else { return None };
        Some(if is_signed { (-1 << (bits - 1), (1 << (bits - 1)) - 1) } else { (0, (1 << bits) - 1) })
    }
}
