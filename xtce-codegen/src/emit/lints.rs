//! The lints that generated code trips, each allowed by name.
//!
//! To allow a lint that a crate forbids is an error, and to allow a group is to allow all that are in it.
//! So a lint that flight software is likely to forbid, such as `unwrap_used`, is avoided and not listed.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::tokens::ident;

/// A program uses only some of what a database defines. The first is for a compiler that lacks some name here.
const RUSTC: &str = "\
    unknown_lints dead_code non_camel_case_types non_snake_case non_upper_case_globals trivial_numeric_casts
    unreachable_code unreachable_patterns unreachable_pub unused_assignments unused_braces
    unused_comparisons unused_imports unused_mut unused_parens unused_qualifications unused_variables";

/// What the code for the test databases trips.
const CLIPPY: &str = "\
    absolute_paths absurd_extreme_comparisons allow_attributes arbitrary_source_item_ordering as_conversions
    borrow_deref_ref cast_lossless cast_possible_truncation cast_possible_wrap cast_precision_loss
    cast_sign_loss cognitive_complexity collapsible_if collapsible_match decimal_literal_representation
    default_numeric_fallback default_trait_access derivable_impls derive_partial_eq_without_eq doc_markdown
    doc_paragraphs_missing_punctuation double_comparisons double_parens elidable_lifetime_names
    empty_structs_with_brackets enum_variant_names eq_op exhaustive_enums exhaustive_structs
    explicit_auto_deref extra_unused_lifetimes float_arithmetic float_cmp get_first identity_op
    ignored_unit_patterns impl_trait_in_params implicit_return let_unit_value manual_range_contains
    match_same_arms match_single_binding match_wildcard_for_single_variants min_ident_chars
    missing_const_for_fn missing_docs_in_private_items missing_errors_doc missing_inline_in_public_items
    missing_trait_methods module_name_repetitions multiple_inherent_impl must_use_candidate
    needless_bool_assign needless_borrow needless_question_mark neg_cmp_op_on_partial_ord new_ret_no_self
    nonminimal_bool option_if_let_else or_fun_call partial_pub_fields pattern_type_mismatch precedence_bits
    pub_underscore_fields pub_use question_mark_used redundant_closure_for_method_calls ref_patterns
    return_and_then same_name_method semicolon_if_nothing_returned shadow_reuse shadow_unrelated
    single_char_lifetime_names single_match struct_excessive_bools too_long_first_doc_paragraph
    too_many_lines trivially_copy_pass_by_ref unnecessary_cast unnecessary_wraps unreadable_literal
    unseparated_literal_suffix use_self used_underscore_binding used_underscore_items useless_conversion
    wildcard_enum_match_arm wrong_self_convention";

/// What follows from the names, numbers and sizes that a database may have.
const CLIPPY_BY_DATABASE: &str = "\
    approx_constant blocks_in_conditions bool_comparison disallowed_names doc_lazy_continuation
    doc_link_with_quotes erasing_op excessive_precision if_not_else if_same_then_else impossible_comparisons
    inline_always just_underscores_and_digits large_enum_variant large_stack_arrays large_stack_frames
    large_types_passed_by_value len_without_is_empty lossy_float_literal manual_range_patterns
    many_single_char_names module_inception needless_pass_by_ref_mut needless_pass_by_value neg_multiply
    non_ascii_literal overly_complex_bool_expr redundant_comparisons self_named_constructors
    should_implement_trait similar_names struct_field_names suboptimal_flops too_many_arguments
    type_complexity unicode_not_nfc unused_self upper_case_acronyms zero_repeat_side_effects";

/// Clippy passes over most of what a derive expands to.
const CLIPPY_IN_DERIVES: &str = "needless_question_mark shadow_reuse use_self";

fn allow(clippy: &[&str]) -> TokenStream {
    let rustc = RUSTC.split_whitespace().map(ident);
    let clippy = clippy.iter().flat_map(|names| names.split_whitespace()).map(ident);
    quote!(#[allow(#(#rustc,)* #(clippy::#clippy,)* reason = "this code is generated")])
}

pub(super) fn allowed_in_derives() -> TokenStream {
    allow(&[CLIPPY_IN_DERIVES])
}

impl Emitter<'_> {
    pub(super) fn allowed_lints(&self) -> TokenStream {
        // Components use operators on the runtime's own numbers, which cannot panic.
        let of_components = if self.options.components { "arithmetic_side_effects" } else { "" };
        allow(&[CLIPPY, CLIPPY_BY_DATABASE, of_components])
    }
}
