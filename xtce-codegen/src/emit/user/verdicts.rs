//! The faults that only the compiler can find, since they depend on types that the macro cannot see.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::expression::names_self;
use super::sketch::Sketcher;
use super::{FieldCodec, Holder, Orders, UserType, member_around};
use crate::diagnostic::Code;
use crate::emit::Emitter;
use crate::emit::tokens::int;
use crate::invariant::OrBroken;
use crate::layout::{Kind, NodeId, Plan, ROOT};

/// Each `Mismatch` that a layout can have, and its words. The compiler fills in `{AT}`.
const LAYOUT_MISMATCHES: [(&str, &str); 10] = [
    ("Size", "it has another size"),
    ("PastTheEnd", "its field at bit {AT} lies past the end"),
    ("Place", "its field at bit {AT} has the name of a member at another place"),
    ("Inside", "its field at bit {AT} starts inside another member"),
    ("Width", "its field at bit {AT} has another width"),
    ("Encoding", "its field at bit {AT} has another sign or encoding"),
    ("Fill", "its field at bit {AT} fills its byte from the other end"),
    ("ByteOrder", "its field at bit {AT} has another byte order"),
    ("BitOrder", "its field at bit {AT} has another bit order"),
    ("Labels", "its field at bit {AT} is an enum with other numbers"),
];

const ENUM_MISMATCHES: [(&str, &str); 1] =
    [("Variant", "its variant with the number {AT} has the name of a label with another number")];

/// Statements for a constant, which stop the build or raise a warning.
struct Verdicts<'v> {
    user_type: &'v UserType,
    plan: &'v Plan,
    /// Sketches the database.
    database: Sketcher<'v>,
    errors: Vec<TokenStream>,
    warnings: Vec<TokenStream>,
}

impl Emitter<'_> {
    /// Items, for a type that is not generic.
    pub(super) fn verdict_items(&self, user_type: &UserType, plan: &Plan) -> Option<TokenStream> {
        user_type.concrete.as_ref()?;
        let Verdicts { errors, warnings, .. } = Verdicts::of(self, user_type, plan);
        // A free constant cannot say `Self`.
        let items = errors.into_iter().chain(warnings).filter(|verdict| !names_self(verdict));
        Some(quote!(#(const _: () = { #items };)*))
    }

    /// Statements, for a generic type. They are judged for each of its uses, too late for a warning.
    pub(crate) fn verdict_statements(&self, plan: &Plan) -> Option<TokenStream> {
        let user_type = self.author.0.filter(|user_type| user_type.concrete.is_none())?;
        let errors = Verdicts::of(self, user_type, plan).errors;
        Some(quote!(#(const { #errors };)*))
    }
}

impl<'v> Verdicts<'v> {
    fn of(emitter: &Emitter<'v>, user_type: &'v UserType, plan: &'v Plan) -> Self {
        let database = Sketcher { model: emitter.model, layout: emitter.layout, plan, user_type: None };
        let mut verdicts = Self { user_type, plan, database, errors: Vec::new(), warnings: Vec::new() };
        for node in plan.subtree(ROOT).into_iter().skip(1) {
            if user_type.is_bound {
                verdicts.compare_with_database(node);
            } else {
                verdicts.check_outer(node);
                verdicts.check_after_rest(node);
                verdicts.check_length(node);
                verdicts.check_orders(node);
            }
        }
        verdicts
    }

    fn span(&self, node: NodeId) -> Span {
        let field = self.plan.ancestry(node).find_map(|outer| self.user_type.field(outer));
        field.map_or_else(Span::call_site, |field| field.ty.span())
    }

    fn error_if(&mut self, condition: &TokenStream, node: NodeId, code: Code, message: &str) {
        let message = format!("[{}] {message}", code.as_str());
        let span = self.span(node);
        self.errors.push(if self.user_type.concrete.is_some() {
            missing_trait_if(condition, &quote!(0), span, &without_placeholders(&message))
        } else {
            // A constant that depends on a type parameter cannot choose a type.
            quote_spanned!(span=> if #condition { ::core::panic!("{}", #message) })
        });
    }

    fn error_if_differs(
        &mut self,
        comparison: &TokenStream,
        mismatches: &[(&str, &str)],
        node: NodeId,
        headline: &str,
    ) {
        if self.user_type.concrete.is_none() {
            return self.error_if(&quote!(#comparison.differs()), node, Code::BadField, headline);
        }
        let errors = mismatches.iter().map(|(mismatch, words)| {
            let mismatch = format_ident!("{mismatch}");
            let condition = quote!(XTCE_FOUND.differs_in(_rt::user::Mismatch::#mismatch));
            let message =
                format!("[{}] {}: {words}", Code::BadField.as_str(), without_placeholders(headline));
            missing_trait_if(&condition, &quote!({ XTCE_FOUND.at() }), self.span(node), &message)
        });
        let error = quote!(const XTCE_FOUND: _rt::user::Comparison = #comparison; #({ #errors })*);
        self.errors.push(error);
    }

    /// A macro has no warning of its own to give, but a constant may choose something deprecated.
    fn warning_if(&mut self, condition: &TokenStream, node: NodeId, code: Code, message: &str) {
        let message = format!("[{}] {message}", code.as_str());
        let used = quote_spanned!(self.span(node)=> Xtce::<{ #condition }>::warning());
        self.warnings.push(quote! {
            struct Xtce<const WARNS: bool>;
            impl Xtce<true> { #[deprecated(note = #message)] const fn warning() {} }
            impl Xtce<false> { const fn warning() {} }
            #used;
        });
    }

    fn compare_with_database(&mut self, node: NodeId) {
        let name = &self.plan[node].name;
        match (&self.plan[node].kind, self.user_type.holders.get(&node)) {
            (&Kind::Nested(record), Some(Holder::Foreign(foreign))) => {
                let plan = self.database.layout.plan(record).or_broken("a nested record has no plan");
                let theirs = Sketcher { plan, ..self.database }.whole();
                let shape = self.user_type.shape_of(&foreign.ty);
                let headline = format!("this type does not have the layout of `{name}` in the database");
                self.error_if_differs(
                    &quote!(#shape::SKETCH.compare(#theirs)),
                    &LAYOUT_MISMATCHES,
                    node,
                    &headline,
                );
            }
            (_, Some(Holder::Enumerated(ty))) => {
                let Some(labels) = self.database.labels(node) else { return };
                let variants = self.user_type.variants_of(ty);
                let headline = format!("this enum does not have the numbers of `{name}` in the database");
                self.error_if_differs(
                    &quote!(_rt::user::compare_labels(#variants, #labels)),
                    &ENUM_MISMATCHES,
                    node,
                    &headline,
                );
                let message = format!("this enum has a number that is no label of `{name}` in the database");
                self.warning_if(
                    &quote!(_rt::user::has_unlisted(#variants, #labels)),
                    node,
                    Code::BadField,
                    &message,
                );
            }
            _ => {}
        }
        self.refuse_header(node, "a bound struct takes its lengths and checks from the database");
    }

    /// Whether a node's type has an `outer` length or check, as a constant `bool`.
    fn has_outer(&self, node: NodeId) -> Option<TokenStream> {
        let shape = self.user_type.shape_of(self.user_type.nested_type(node)?);
        Some(quote!((#shape::OUTER_LENGTH.is_some() || #shape::OUTER_CHECK.is_some())))
    }

    fn refuse_header(&mut self, node: NodeId, reason: &str) {
        if let Some(has_outer) = self.has_outer(node) {
            let message = format!("this type has an `outer` length or check, but {reason}");
            self.error_if(&has_outer, node, Code::BadCheck, &message);
        }
    }

    fn check_outer(&mut self, node: NodeId) {
        if self.plan[node].dimension > 0 {
            self.refuse_header(node, "an element has no packet around it to cover");
        }
        if !self.user_type.outer.contains(&node) {
            return;
        }
        let offset = self.user_type.constant_offset(self.plan, node);
        let message = "the fields before one that is `outer` must have a fixed size";
        self.error_if(&quote!(#offset.is_none()), node, Code::BadCheck, message);
        if let Some(has_outer) = self.has_outer(node) {
            let message = "this type has no `outer` length or check to pass on";
            self.error_if(&quote!(!#has_outer), node, Code::BadAttribute, message);
        }
    }

    /// Only a plain enum can be sent in other orders than its own. Any other type must have them already.
    fn check_orders(&mut self, node: NodeId) {
        let user_type = self.user_type;
        let Some(foreign) = user_type.foreign(node) else { return };
        let shape = user_type.shape_of(&foreign.ty);
        let keeps_orders = quote!(#shape::PLAIN_ENUM.is_none());
        if let FieldCodec::Reordered(Orders { is_little_endian, is_reversed, .. }) = foreign.codec {
            let message = "`byte_order` and `bit_order` do not apply to this field, since its type is no enum \
                           without fields; state the order on that type";
            let has_orders = quote!(#shape::SKETCH.has_orders(#is_little_endian, #is_reversed));
            self.error_if(&quote!(#keeps_orders && !#has_orders), node, Code::BadAttribute, message);
        }
        if user_type.needs_whole_bytes(foreign) {
            let sizes = [
                user_type.constant_offset(self.plan, member_around(self.plan, node)),
                user_type.constant_bits(self.plan, node),
            ];
            let sizes = sizes.into_iter().flatten();
            let is_bit_field = user_type.enum_orders(foreign).is_some_and(|orders| orders.is_low_first);
            let keeps_orders = if is_bit_field { keeps_orders } else { quote!(true) };
            let message =
                "this field is no bit field, so among `bit_fields` it must start and end on a byte boundary";
            self.error_if(
                &quote!(#keeps_orders && (false #(|| _rt::user::ends_inside_byte(#sizes))*)),
                node,
                Code::BadField,
                message,
            );
        }
    }

    fn check_after_rest(&mut self, node: NodeId) {
        let user_type = self.user_type;
        let plan = self.plan;
        let nested = user_type.unbounded_type(plan, node).map(|ty| user_type.shape_of(ty));
        if nested.is_none() && !user_type.has_rest(plan, node) {
            return;
        }
        let member = member_around(plan, node);
        let later = user_type.members_after_rest(plan, member);
        let is_known = later.iter().all(|&later| user_type.is_size_known_at(plan, later, member));
        let parts = later.iter().map(|&later| plan.innermost(later));
        let sizes = parts.filter(|&part| matches!(plan[part].kind, Kind::Foreign));
        let sizes: Vec<_> = sizes.filter_map(|part| user_type.constant_bits(plan, part)).collect();
        if is_known && sizes.is_empty() {
            return;
        }
        let varies = quote!((!#is_known || _rt::user::sum_of(&[#(#sizes),*]).is_none()));
        let message = format!(
            "`{}` takes the `rest`, but the size of a field after it is not known in advance",
            plan[node].name
        );
        // A nested enum may take the rest in only some of its variants, and work in the others.
        match nested {
            Some(shape) => {
                self.warning_if(&quote!(#shape::TAKES_REST && #varies), node, Code::BadField, &message)
            }
            None => self.error_if(&varies, node, Code::BadField, &message),
        }
    }

    /// A type of fixed size can hold only one length, which its field may have no value for.
    fn check_length(&mut self, node: NodeId) {
        let user_type = self.user_type;
        let Some(leaf) = self.plan.leaf(node) else { return };
        if user_type.outer.contains(&node) || user_type.ranges.contains_key(&node) {
            return;
        }
        if let Some((_, offset)) = leaf.length.as_ref().and_then(|length| length.as_line())
            && let Some((least, most)) = leaf.scalar.wire.range()
            && let Some(bits) = user_type.constant_bits(self.plan, ROOT)
        {
            let [offset, least, most] = [offset as i128, least, most].map(int);
            let message = format!(
                "this type can never pack, since `{}` cannot declare its size; \
                 for the length of the packet that holds this type, add `outer`",
                self.plan[node].name
            );
            let cannot = quote!(_rt::user::cannot_declare(#bits, #offset, #least, #most));
            self.warning_if(&cannot, node, Code::BadCheck, &message);
        }
    }
}

/// An error with just this message. A constant that panics would look like a crash of the macro.
fn missing_trait_if(condition: &TokenStream, at: &TokenStream, span: Span, message: &str) -> TokenStream {
    quote_spanned! {span=>
        #[diagnostic::on_unimplemented(message = #message, label = "for this field")]
        trait XtceCheck<const AT: i128> {}
        impl<const AT: i128> XtceCheck<AT> for _rt::user::If<false> {}
        let _: &dyn XtceCheck<#at> = &_rt::user::If::<{ #condition }>;
    }
}

fn without_placeholders(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}
