//! Paths to generated items, and the Rust type of each node.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use xtce_runtime::__private::FloatFormat as Other;
use xtce_runtime::text::Charset;

use super::Emitter;
use super::codec::Target;
use super::tokens::{Int, count, ident, int, variant};
use crate::invariant::{OrBroken, broken};
use crate::layout::{Amount, Array, Group, Item, Kind, NodeId, Plan, Storage};
use crate::model::{CustomValue, EnumId, Extent, FloatFormat, Meaning, ModuleId, RecordId, Scalar, Wire};

/// Where code stands: in a module of the database, or among the globals beside the roots.
pub(super) type Home = Option<ModuleId>;

/// What holds a float.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Float {
    F32,
    F64,
    /// A type of the runtime that keeps the bits.
    Wide(&'static str),
}

impl Float {
    /// As the user writes it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::F32 => "f32",
            Self::F64 => "f64",
            Self::Wide(name) => name,
        }
    }

    pub(crate) fn of(format: FloatFormat) -> Self {
        match format {
            FloatFormat::Ieee32 | FloatFormat::Other(Other::Ieee16) => Self::F32,
            FloatFormat::Other(Other::Ieee80) => Self::Wide("F80"),
            FloatFormat::Other(Other::Ieee128) => Self::Wide("F128"),
            FloatFormat::Other(Other::Ibm64) => Self::Wide("Ibm64"),
            FloatFormat::Other(Other::Dec64) => Self::Wide("Dec64"),
            _ => Self::F64,
        }
    }
}

impl ToTokens for Float {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::F32 => quote!(f32),
            Self::F64 => quote!(f64),
            Self::Wide(name) => {
                let name = ident(name);
                quote!(_rt::#name)
            }
        });
    }
}

/// What holds an array.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sequence {
    Fixed(u64),
    /// An array whose length is a constant of the user's.
    OfType,
    Bytes,
    List,
    /// A vector of the user's.
    Vector,
}

/// The bytes that a context keeps of text or data whose size varies.
const CONTEXT_TEXT_BYTES: u64 = 256;

impl<'e> Emitter<'e> {
    pub(super) fn modules_to(&self, module: Home) -> Vec<ModuleId> {
        let mut modules: Vec<_> =
            std::iter::successors(module, |&module| self.model[module].parent).collect();
        modules.reverse();
        modules
    }

    /// The plan of a record that something generated holds or names.
    pub(super) fn plan(&self, record: RecordId) -> &'e Plan {
        self.layout
            .plan(record)
            .or_broken(format_args!("`{}` has no plan", self.model[record].named.qualified))
    }

    /// Paths are relative, since the user chooses where the code is included.
    pub(super) fn path_segments(&self, item: Item, home: Home) -> Vec<&'e str> {
        let name = self.layout.names.types[&item].as_str();
        let target = Some(item.declaration(self.model).1);
        if home == target {
            return vec![name];
        }
        let from = self.modules_to(home);
        let to = self.modules_to(target);
        let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
        let up = std::iter::repeat_n("super", if home.is_some() { from.len() - shared } else { 1 });
        let down = to[shared..].iter().map(|module| self.layout.names.modules[module].as_str());
        up.chain(down).chain([name]).collect()
    }

    pub(super) fn path(&self, item: Item, home: Home) -> TokenStream {
        let segments = self.path_segments(item, home).into_iter().map(ident);
        quote!(#(#segments)::*)
    }

    pub(super) fn global_path(&self, name: &str, home: Home) -> TokenStream {
        let module = self.globals_name();
        let name = ident(name);
        let up = std::iter::repeat_n(quote!(super), self.modules_to(home).len());
        if home.is_some() { quote!(#(#up::)* #module::#name) } else { quote!(#name) }
    }

    pub(super) fn borrows(&self, item: Item) -> bool {
        match item {
            Item::Record(record) => self.plan(record).borrows,
            Item::Family(root) => self.layout.families[&root].borrows,
            Item::Enumeration(_) | Item::FamilyKind(_) => false,
            Item::Choice(_) => broken("whether a choice borrows is known only from its node"),
        }
    }

    /// A generated type, as something to write `impl` blocks for.
    pub(super) fn target(&self, item: Item) -> Target {
        let name = ident(&self.layout.names.types[&item]);
        let home = Some(item.declaration(self.model).1);
        if self.borrows(item) { Target::borrowing(&name, home) } else { Target::owning(&name, home) }
    }

    /// An item as a type, which borrows for `lifetime` if it borrows.
    pub(super) fn item_type(&self, item: Item, home: Home, lifetime: &TokenStream) -> TokenStream {
        let path = self.path(item, home);
        if self.borrows(item) { quote!(#path<#lifetime>) } else { path }
    }

    pub(super) fn enum_int(&self, id: EnumId) -> Int {
        Int::holding(self.layout.enum_ranges[&id])
    }

    /// The type of an integer's raw value.
    pub(super) fn raw_int(&self, scalar: &Scalar) -> Option<Int> {
        let range = scalar.wire.range()?;
        Some(match scalar.meaning {
            Meaning::Enumerated(id) if self.layout.enum_ranges.contains_key(&id) => self.enum_int(id),
            _ => Int::holding(range),
        })
    }

    /// The type of a scalar of fixed size, and in a context of any scalar.
    pub(super) fn owned_type(&self, scalar: &Scalar, home: Home) -> TokenStream {
        match (&scalar.wire, &scalar.meaning, self.raw_int(scalar)) {
            (_, Meaning::Boolean { .. }, Some(_)) => quote!(bool),
            (_, Meaning::Enumerated(id), Some(_)) => self.path(Item::Enumeration(*id), home),
            (_, _, Some(int)) => int.into_token_stream(),
            (Wire::Float { format, .. }, ..) => Float::of(*format).into_token_stream(),
            (wire, ..) if wire.is_number() => quote!(f64),
            (wire @ Wire::Text { charset, ending, .. }, ..) => {
                let capacity =
                    int(wire.fixed_bits().map_or(CONTEXT_TEXT_BYTES, |bits| (bits - ending.tag_bits()) / 8));
                if *charset == Charset::Utf8 {
                    return quote!(_rt::FixedText<#capacity>);
                }
                let charset = variant(charset);
                quote!(_rt::FixedText<#capacity, _rt::#charset>)
            }
            (wire, ..) => match wire.fixed_bits().map(|bits| int(bits.div_ceil(8))) {
                Some(bytes) => quote!([u8; #bytes]),
                None => {
                    let capacity = int(CONTEXT_TEXT_BYTES);
                    quote!(_rt::FixedText<#capacity, _rt::Latin1>)
                }
            },
        }
    }

    pub(super) fn sequence(&self, plan: &Plan, node: NodeId, array: &Array) -> Sequence {
        let is_list = self.author.has_own_type(node);
        match array.fixed_count() {
            Some(count) => Sequence::Fixed(count),
            None if array.count == Amount::Open(Extent::OfType) => Sequence::OfType,
            None if self.author.is_vector(node) => Sequence::Vector,
            None if !is_list && self.layout.is_byte_list(plan, node) => Sequence::Bytes,
            None => Sequence::List,
        }
    }

    /// The type of a node's value, were it a plain field.
    pub(super) fn node_type(
        &self,
        plan: &Plan,
        node: NodeId,
        home: Home,
        lifetime: &TokenStream,
    ) -> TokenStream {
        if let Some(held) = self.author.own_type(node, lifetime) {
            return held;
        }
        let site = self.layout.site(plan, node);
        match &plan[node].kind {
            Kind::Leaf(leaf) => match &leaf.scalar.wire {
                Wire::Custom(custom) if custom.value == CustomValue::Bytes => quote!(&#lifetime [u8]),
                wire if wire.fixed_bits().is_some() || wire.is_number() => {
                    self.owned_type(&leaf.scalar, home)
                }
                Wire::Text { .. } => quote!(_rt::Text<#lifetime>),
                _ if site.is_ragged => quote!(_rt::Bits<#lifetime>),
                _ => quote!(&#lifetime [u8]),
            },
            Kind::Group(Group { record, .. }) | Kind::Nested(record) => {
                self.item_type(Item::Record(*record), home, lifetime)
            }
            Kind::Family(root) => self.item_type(Item::Family(*root), home, lifetime),
            Kind::Choice { choice, .. } => {
                let path = self.path(Item::Choice(*choice), home);
                if plan[node].borrows { quote!(#path<#lifetime>) } else { path }
            }
            Kind::Optional { inner, .. } => {
                let inner = self.node_type(plan, *inner, home, lifetime);
                quote!(::core::option::Option<#inner>)
            }
            Kind::Array(array) => {
                let element = self.node_type(plan, array.element, home, lifetime);
                let captures = (site.captures > 0).then(|| count(site.captures)).into_iter();
                match self.sequence(plan, node, array) {
                    Sequence::Fixed(len) => {
                        let len = int(len);
                        quote!([#element; #len])
                    }
                    Sequence::OfType | Sequence::Vector => quote!(_),
                    Sequence::Bytes => quote!(&#lifetime [u8]),
                    Sequence::List => quote!(_rt::List<#lifetime, #element #(, #captures)*>),
                }
            }
            // An array of padding has elements with no value.
            Kind::Padding(_) => quote!(()),
            Kind::Foreign | Kind::Missing => broken(format_args!("`{}` has no type", plan[node].name)),
        }
    }

    /// The type of a member's field.
    pub(super) fn field_type(&self, plan: &Plan, member: NodeId, home: Home) -> TokenStream {
        if plan[member].storage != Storage::Computed {
            return self.node_type(plan, member, home, &quote!('a));
        }
        let value = self.node_type(plan, plan.innermost(member), home, &quote!('a));
        quote!(_rt::Computed<#value>)
    }
}
