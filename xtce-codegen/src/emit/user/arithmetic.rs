//! Rewrites an expression of the user's so that its operators cannot overflow.
//!
//! An operator that can overflow has its operands widened by the runtime's `Term`. The result goes back
//! to its own type only where a function or a pattern needs that. All other code stays as it was written.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::{BinOp, Block, Expr, ExprBinary, ExprMethodCall, Lit, Stmt, UnOp};

use crate::syntax::unwrapped;

/// The methods of integers that the runtime's `Exact` has too, with the number of their arguments.
const METHODS: [(&str, usize); 6] =
    [("min", 1), ("max", 1), ("abs", 0), ("pow", 1), ("div_ceil", 1), ("next_multiple_of", 1)];

/// What an expression's value is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    /// It has the type that it has in Rust.
    Own,
    /// It is an `i128`.
    Number,
    /// It is an `i128` if it is an integer, and otherwise has its own type.
    Operand,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    /// It is made of literals that have no type, and takes the type of what it meets.
    Literal,
    /// It is an `Exact`, if it is an integer at all.
    Exact,
    Other,
}

/// The code reads the locals `_arithmetic` and `_place`.
pub(super) fn without_overflow(expression: &Expr, used_as: Use) -> TokenStream {
    Rewriter { is_in_closure: false }.value(expression, used_as)
}

pub(super) fn can_overflow(operator: &BinOp) -> bool {
    use BinOp::{Add, Div, Mul, Rem, Shl, Shr, Sub};
    matches!(operator, Add(_) | Sub(_) | Mul(_) | Div(_) | Rem(_) | Shl(_) | Shr(_))
}

fn is_bitwise(operator: &BinOp) -> bool {
    matches!(operator, BinOp::BitAnd(_) | BinOp::BitOr(_) | BinOp::BitXor(_))
}

fn is_comparison(operator: &BinOp) -> bool {
    use BinOp::{Eq, Ge, Gt, Le, Lt, Ne};
    matches!(operator, Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_))
}

fn is_exact_method(call: &ExprMethodCall) -> bool {
    METHODS.iter().any(|&(name, arguments)| call.method == name && call.args.len() == arguments)
}

fn sort(expression: &Expr) -> Sort {
    match unwrapped(expression) {
        Expr::Lit(literal) if matches!(&literal.lit, Lit::Int(int) if int.suffix().is_empty()) => {
            Sort::Literal
        }
        Expr::Unary(unary) => match (&unary.op, sort(&unary.expr)) {
            (UnOp::Neg(_), Sort::Other) => Sort::Exact,
            (UnOp::Neg(_) | UnOp::Not(_), sort) => sort,
            _ => Sort::Other,
        },
        Expr::Binary(binary) if can_overflow(&binary.op) || is_bitwise(&binary.op) => {
            match [sort(&binary.left), sort(&binary.right)] {
                [Sort::Literal, Sort::Literal] => Sort::Literal,
                sorts if can_overflow(&binary.op) || sorts.contains(&Sort::Exact) => Sort::Exact,
                _ => Sort::Other,
            }
        }
        Expr::MethodCall(call) if is_exact_method(call) => Sort::Exact,
        _ => Sort::Other,
    }
}

/// The `mask` in `!mask`, unless it is a literal.
fn complement(expression: &Expr) -> Option<&Expr> {
    match unwrapped(expression) {
        Expr::Unary(unary) if matches!(unary.op, UnOp::Not(_)) && sort(expression) != Sort::Literal => {
            Some(&unary.expr)
        }
        _ => None,
    }
}

#[derive(Clone, Copy)]
struct Rewriter {
    /// There, `?` would leave the wrong function.
    is_in_closure: bool,
}

impl Rewriter {
    fn own(self, expression: &Expr) -> TokenStream {
        self.value(expression, Use::Own)
    }

    fn value(self, expression: &Expr, used_as: Use) -> TokenStream {
        if let Some(branches) = self.branches(unwrapped(expression), used_as) {
            return quote!((#branches));
        }
        match (sort(expression), used_as) {
            (Sort::Literal, Use::Own | Use::Operand) => quote!((#expression)),
            (Sort::Other, Use::Own) => self.around_operands(unwrapped(expression)),
            (Sort::Exact, Use::Own) => term(self.exact(expression), quote!(own())),
            (_, Use::Operand) => term(self.exact(expression), quote!(wide())),
            (Sort::Literal, Use::Number) => quote!(::core::convert::identity::<i128>(#expression)),
            (_, Use::Number) => {
                let wide = term(self.exact(expression), quote!(wide()));
                quote!((#wide as i128))
            }
        }
    }

    /// An `Exact` for an integer, but a literal as it is.
    fn exact(self, expression: &Expr) -> TokenStream {
        match (sort(expression), unwrapped(expression)) {
            (Sort::Literal, literal) => quote!((#literal)),
            (Sort::Exact, Expr::Binary(binary)) => self.operation(binary),
            (Sort::Exact, Expr::Unary(unary)) => {
                let operator = respanned(&unary.op);
                let operand = self.exact(&unary.expr);
                quote!((#operator #operand))
            }
            (Sort::Exact, Expr::MethodCall(call)) => {
                let receiver = self.exact(&call.receiver);
                let method = &call.method;
                let arguments = call.args.iter().map(|argument| self.exact(argument));
                quote!(#receiver.#method(#(#arguments),*))
            }
            (_, other) => {
                let value = self.branches(other, Use::Operand).unwrap_or_else(|| self.own(other));
                term(value, quote!(exact(&_arithmetic)))
            }
        }
    }

    fn operation(self, ExprBinary { left, op, right, .. }: &ExprBinary) -> TokenStream {
        for (value, other) in [(left, right), (right, left)] {
            if let (BinOp::BitAnd(_), Sort::Exact, Some(mask)) = (op, sort(value), complement(other)) {
                let value = self.exact(value);
                let mask = self.exact(mask);
                return quote!(#value.without(#mask));
            }
        }
        let operator = respanned(op);
        let is_left_literal = sort(left) == Sort::Literal;
        let left = self.exact(left);
        let right = self.exact(right);
        if !is_left_literal {
            return quote!((#left #operator #right));
        }
        // A shift alone does not give a literal the type of its other operand.
        if matches!(op, BinOp::Shl(_) | BinOp::Shr(_)) {
            return quote!((_arithmetic.literal(#left, 0) #operator #right));
        }
        quote!(({ let _right = #right; _rt::user::Term(&_right).like(#left) #operator _right }))
    }

    /// An `if`, a `match` or a block, each of whose results is used as the whole is.
    fn branches(self, expression: &Expr, used_as: Use) -> Option<TokenStream> {
        Some(match expression {
            Expr::If(choice) => {
                let condition = self.own(&choice.cond);
                let then = self.block(&choice.then_branch, used_as);
                let otherwise = choice.else_branch.iter().map(|(_, branch)| self.value(branch, used_as));
                quote!(if #condition #then #(else { #otherwise })*)
            }
            Expr::Match(choice) => {
                let scrutinee = self.own(&choice.expr);
                let arms = choice.arms.iter().map(|arm| {
                    let pattern = self.pattern(&arm.pat);
                    let body = self.value(&arm.body, used_as);
                    quote!(#pattern => #body,)
                });
                quote!(match #scrutinee { #(#arms)* })
            }
            Expr::Block(block) if block.label.is_none() => self.block(&block.block, used_as),
            _ => return None,
        })
    }

    fn pattern(self, pattern: &syn::Pat) -> TokenStream {
        let syn::Pat::Guard(guarded) = pattern else { return pattern.to_token_stream() };
        let pattern = &guarded.pat;
        let guard = self.own(&guarded.guard);
        quote!(#pattern if #guard)
    }

    fn block(self, block: &Block, used_as: Use) -> TokenStream {
        let statements = block.stmts.iter().enumerate().map(|(index, statement)| match statement {
            Stmt::Expr(result, None) if index + 1 == block.stmts.len() => self.value(result, used_as),
            Stmt::Local(syn::Local { pat, init: Some(init), .. }) if init.diverge.is_none() => {
                let value = self.own(&init.expr);
                quote!(let #pat = #value;)
            }
            other => other.to_token_stream(),
        });
        quote!({ #(#statements)* })
    }

    /// An expression that cannot overflow itself, with the expressions inside it rewritten.
    fn around_operands(self, expression: &Expr) -> TokenStream {
        let each = |items: &syn::punctuated::Punctuated<Expr, syn::Token![,]>| {
            let items = items.iter().map(|item| self.own(item));
            quote!(#(#items,)*)
        };
        match expression {
            Expr::Binary(binary) => self.comparison_or_logic(binary),
            // This may be `*field`, which must keep its form.
            Expr::Unary(unary) => {
                let operator = &unary.op;
                let operand = self.own(&unary.expr);
                quote!((#operator #operand))
            }
            Expr::Cast(syn::ExprCast { expr, ty, .. }) => {
                let value = match sort(expr) {
                    Sort::Exact => term(self.exact(expr), quote!(before_cast::<#ty>())),
                    _ => self.own(expr),
                };
                quote!((#value as #ty))
            }
            Expr::Call(call) => {
                let function = self.own(&call.func);
                let arguments = each(&call.args);
                quote!(#function(#arguments))
            }
            Expr::MethodCall(ExprMethodCall { receiver, method, turbofish, args, .. }) => {
                let receiver = self.own(receiver);
                let arguments = each(args);
                quote!(#receiver.#method #turbofish(#arguments))
            }
            Expr::Field(syn::ExprField { base, member, .. }) => {
                let base = self.own(base);
                quote!(#base.#member)
            }
            Expr::Index(index) => self.index(index),
            Expr::Reference(syn::ExprReference { mutability, expr, .. }) => {
                let value = self.own(expr);
                quote!((&#mutability #value))
            }
            Expr::Range(range) => {
                let start = range.start.as_ref().map(|start| self.own(start));
                let end = range.end.as_ref().map(|end| self.own(end));
                let limits = &range.limits;
                quote!((#start #limits #end))
            }
            Expr::Tuple(tuple) => {
                let items = each(&tuple.elems);
                quote!((#items))
            }
            Expr::Array(array) => {
                let items = each(&array.elems);
                quote!([#items])
            }
            Expr::Let(syn::ExprLet { pat, expr, .. }) => {
                let value = self.own(expr);
                quote!(let #pat = #value)
            }
            // It borrows `_arithmetic`, so it cannot be `move`.
            Expr::Closure(syn::ExprClosure { inputs, output, body, .. }) => {
                let body = Self { is_in_closure: true }.own(body);
                quote!((|#inputs| #output { #body }))
            }
            Expr::Macro(call) if call.mac.path.is_ident("matches") => {
                self.matches(&call.mac).unwrap_or_else(|_| call.to_token_stream())
            }
            other => other.to_token_stream(),
        }
    }

    fn comparison_or_logic(self, binary: &ExprBinary) -> TokenStream {
        let ExprBinary { left, op, right, .. } = binary;
        if is_comparison(op) && [sort(left), sort(right)].contains(&Sort::Exact) {
            return self.operation(binary);
        }
        let left = self.own(left);
        let right = self.own(right);
        // A chain of `&&` may hold a `let`, which cannot stand in parentheses.
        if has_let(binary) { quote!(#left #op #right) } else { quote!((#left #op #right)) }
    }

    fn index(self, index: &syn::ExprIndex) -> TokenStream {
        let base = self.own(&index.expr);
        let index = self.own(&index.index);
        if self.is_in_closure {
            return quote!(#base[#index]);
        }
        quote!((*(#base.get(#index)).ok_or(_rt::Fault::bad_size(_place))?))
    }

    fn matches(self, call: &syn::Macro) -> syn::Result<TokenStream> {
        call.parse_body_with(|input: ParseStream<'_>| {
            let scrutinee = self.own(&input.parse()?);
            let rest: TokenStream = input.parse()?;
            Ok(quote!(::core::matches!(#scrutinee #rest)))
        })
    }
}

fn has_let(binary: &ExprBinary) -> bool {
    [&binary.left, &binary.right].into_iter().any(|side| match &**side {
        Expr::Let(_) => true,
        Expr::Binary(inner) => has_let(inner),
        _ => false,
    })
}

fn term(value: TokenStream, call: TokenStream) -> TokenStream {
    quote!(_rt::user::Term(#value).#call)
}

/// An operator that lints no longer take for the user's own, since it cannot overflow.
fn respanned(operator: &impl ToTokens) -> TokenStream {
    let tokens = operator.to_token_stream().into_iter().map(|mut token| {
        token.set_span(proc_macro2::Span::call_site());
        token
    });
    tokens.collect()
}
