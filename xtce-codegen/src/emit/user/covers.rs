//! Lengths and checks that cover something other than their own struct: a range of its fields, or the
//! packet around it. A header hands the code for the latter to that packet, through its `Shape`.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Edge, Side, UserType, member_around};
use crate::emit::Emitter;
use crate::emit::codec::checks::mark;
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::int;
use crate::layout::{Frame, Kind, NodeId, Plan, ROOT, Step};
use crate::model::{Algorithm, Coverage};

/// A field whose type may have an `outer` length or check.
pub(super) struct Header {
    pub(super) node: NodeId,
    pub(super) shape: TokenStream,
}

/// The local that holds where a header starts, if it is present.
fn header_mark(node: NodeId) -> Ident {
    format_ident!("_header{node}")
}

/// The local that holds the position of an edge.
fn edge_mark(Edge { member, side }: Edge) -> Ident {
    match side {
        Side::Before => format_ident!("_before{member}"),
        Side::After => format_ident!("_after{member}"),
    }
}

impl UserType {
    /// Those whose lengths and checks cover this type.
    pub(super) fn headers(&self, plan: &Plan) -> Vec<Header> {
        let is_header = |node: &NodeId| {
            matches!(plan[*node].kind, Kind::Foreign)
                && plan[*node].dimension == 0
                && !self.outer.contains(node)
        };
        let header = |node| Some(Header { node, shape: self.shape_of(self.nested_type(node)?) });
        plan.subtree(ROOT).into_iter().filter(is_header).filter_map(header).collect()
    }

    fn edges(&self) -> BTreeSet<Edge> {
        self.ranges.values().flat_map(|range| [range.start, range.end]).flatten().collect()
    }

    /// The bits before a member, as a constant `Option<usize>`. `None` if the macro can see that they vary.
    pub(crate) fn constant_offset(&self, plan: &Plan, member: NodeId) -> Option<TokenStream> {
        let members = plan.members(ROOT);
        self.sum_of_bits(plan, &members[..members.partition_point(|&earlier| earlier < member)])
    }
}

impl FunctionEmitter<'_> {
    pub(crate) fn declare_user_marks(&self) -> Option<TokenStream> {
        let user_type = self.emitter.author.0?;
        if !self.mode.makes_checks() {
            return None;
        }
        let headers = user_type.headers(self.plan).into_iter().map(|header| header_mark(header.node));
        let edges = user_type.edges().into_iter().map(edge_mark);
        Some(quote! {
            #(let mut #headers: ::core::option::Option<usize> = None;)*
            #(let mut #edges = 0usize;)*
        })
    }

    pub(super) fn mark_header(&self, node: NodeId) -> Option<TokenStream> {
        let is_header = self.user_type().headers(self.plan).iter().any(|header| header.node == node);
        let mark = header_mark(node);
        let cursor = self.cursor();
        is_header.then(|| quote!(#mark = Some(#cursor.position());))
    }

    /// A step's code, which also notes where the edges in that step lie.
    pub(crate) fn with_edge_marks(&self, step: &Step, code: TokenStream) -> TokenStream {
        let Some(user_type) = self.emitter.author.0 else { return code };
        if !self.mode.makes_checks() {
            return code;
        }
        let cursor = self.cursor();
        let mut before = TokenStream::new();
        let mut after = TokenStream::new();
        for edge in user_type.edges() {
            let mark = edge_mark(edge);
            match (step, edge.side) {
                (Step::Run(run), side) => {
                    for slot in run.slots.iter().filter(|slot| slot.node == edge.member) {
                        let offset =
                            int(if side == Side::Before { slot.offset } else { slot.offset + slot.bits });
                        before.extend(quote!(#mark = #cursor.position().wrapping_add(#offset);));
                    }
                }
                (&Step::Part(node), Side::Before) if node == edge.member => {
                    before.extend(quote!(#mark = #cursor.position();));
                }
                (&Step::Part(node), Side::After) if node == edge.member => {
                    after.extend(quote!(#mark = #cursor.position();));
                }
                _ => {}
            }
        }
        quote!(#before #code #after)
    }

    /// The position from which a length counts.
    pub(super) fn range_start(&self, node: NodeId) -> TokenStream {
        self.user_type().range(node).start.map(edge_mark).map_or(quote!(frame.start), |mark| quote!(#mark))
    }

    /// Where the length in some header before a member says that the packet ends, as an `Option<usize>`.
    pub(super) fn end_by_header(&self, member: NodeId) -> TokenStream {
        let headers = self.user_type().headers(self.plan).into_iter().filter(|header| header.node < member);
        let ends = headers.map(|Header { node, shape }| {
            let mark = header_mark(node);
            quote!(reader.outer_end(#shape::OUTER_LENGTH, #mark, frame.start))
        });
        quote!(None #(.or(#ends))*)
    }

    /// What `frame_checks` does for a generated type. All lengths come first, and then the checks in order.
    pub(crate) fn user_checks(
        &mut self,
        frame: &Frame,
        start: &TokenStream,
        end: &TokenStream,
    ) -> TokenStream {
        let user_type = self.user_type();
        let cursor = self.cursor();
        // The last of some bit fields may leave the high end of its byte empty.
        let end =
            &if user_type.has_bit_fields { quote!(_rt::user::in_whole_bytes(#end)) } else { end.clone() };
        let mut code = TokenStream::new();
        // Each check, and its position as an `Option<usize>`.
        let mut checks = Vec::new();
        for Header { node, shape } in user_type.headers(self.plan) {
            let mark = header_mark(node);
            code.extend(quote!(#cursor.outer(#shape::OUTER_LENGTH, #mark, #start..#end)?;));
            checks.push((node, quote!(_rt::user::outer_position(#shape::OUTER_CHECK, #mark))));
        }
        for &node in frame.checks.iter().filter(|node| !user_type.outer.contains(node)) {
            let mark = mark(node);
            if self.leaf(node).length.is_some() {
                let action = self.cover(node, start, end);
                code.extend(quote!(if let Some(at) = #mark { #action }));
            } else {
                checks.push((node, quote!(#mark)));
            }
        }
        checks.sort_by_key(|(node, _)| *node);
        for (index, (node, position)) in checks.iter().enumerate() {
            // A check cannot cover one that is computed after it.
            let range = user_type.range(*node);
            let later = checks[index + 1..]
                .iter()
                .filter(|(later, _)| range.contains(member_around(self.plan, *later)));
            let later = later.map(|(_, position)| position);
            let end = quote!(#end #(.min(#later.unwrap_or(#end)))*);
            code.extend(match user_type.nested_type(*node).map(|ty| user_type.shape_of(ty)) {
                Some(shape) => {
                    let mark = header_mark(*node);
                    quote!(#cursor.outer(#shape::OUTER_CHECK, #mark, #start..#end)?;)
                }
                None => {
                    let action = self.cover(*node, start, &end);
                    quote!(if let Some(at) = #position { #action })
                }
            });
        }
        code
    }

    /// Verifies or patches in the length or check at the local `at`, over its range of a packet's bits.
    fn cover(&mut self, node: NodeId, start: &TokenStream, end: &TokenStream) -> TokenStream {
        let range = self.user_type().range(node);
        let start = range.start.map(edge_mark).map_or(start.clone(), |mark| quote!(#mark));
        let end = range.end.map(edge_mark).map_or(end.clone(), |mark| quote!(#mark.min(#end)));
        let leaf = self.leaf(node);
        match (&leaf.length, &leaf.check) {
            (Some(calibrator), _) => {
                self.length(node, calibrator, &quote!(#end.wrapping_sub(#start).div_ceil(8)))
            }
            (_, Some(coverage)) => self.check(node, coverage, &start, &end),
            (None, None) => self.broken(node, "is neither a length nor a check"),
        }
    }

    /// The `u64` that the user's function gives for the bits `covered`.
    pub(crate) fn user_check(&mut self, node: NodeId, index: usize, covered: &TokenStream) -> TokenStream {
        let place = self.place(node);
        let value = self.user_number(index);
        quote!({
            let _argument = _rt::user::covered_bytes(#covered).ok_or(_rt::Fault::bad_size(#place))?;
            #value as u64
        })
    }
}

/// Whether the code for a check reads other fields, or positions, that only a cursor's codec has at hand.
pub(super) fn needs_cursor(user_type: &UserType, plan: &Plan) -> bool {
    let calls_user = |node| {
        matches!(
            plan.leaf(node).and_then(|leaf| leaf.check.as_ref()),
            Some(Coverage { algorithm: Algorithm::Code(_), .. })
        )
    };
    !user_type.ranges.is_empty() || plan.subtree(ROOT).into_iter().any(calls_user)
}

impl Emitter<'_> {
    /// The constants of `Shape` that hand this type's `outer` length and check to the packet around it.
    pub(super) fn outer_constants(&self, user_type: &UserType, plan: &Plan) -> TokenStream {
        let mut lengths = Vec::new();
        let mut checks = Vec::new();
        for &node in &user_type.outer {
            let offset = user_type.constant_offset(plan, node);
            let placed = |outer: TokenStream| quote!(_rt::user::outer_after(#outer, #offset));
            match (user_type.nested_type(node).map(|ty| user_type.shape_of(ty)), plan.leaf(node)) {
                (Some(shape), _) => {
                    lengths.push(placed(quote!(#shape::OUTER_LENGTH)));
                    checks.push(placed(quote!(#shape::OUTER_CHECK)));
                }
                (_, Some(leaf)) if leaf.length.is_some() => lengths.push(placed(self.outer(plan, node))),
                _ => checks.push(placed(self.outer(plan, node))),
            }
        }
        let constant = |name: TokenStream, candidates: Vec<TokenStream>| {
            (!candidates.is_empty()).then(|| {
                quote!(const #name: ::core::option::Option<_rt::user::Outer> = _rt::user::only_outer(&[#(#candidates),*]);)
            })
        };
        let length = constant(quote!(OUTER_LENGTH), lengths);
        let check = constant(quote!(OUTER_CHECK), checks);
        quote!(#length #check)
    }

    /// The runtime's `Outer` for a length or a check, in an `Option`.
    fn outer(&self, plan: &Plan, node: NodeId) -> TokenStream {
        let cover = |mode| {
            FunctionEmitter::new(self, plan, mode).cover(node, &quote!(packet.start), &quote!(packet.end))
        };
        let verify = cover(Mode::Read);
        let patch = cover(Mode::Write);
        let mut function = FunctionEmitter::new(self, plan, Mode::Read);
        let declared =
            if function.leaf(node).length.is_some() { function.declared_at(node) } else { quote!(None) };
        quote! {
            Some(_rt::user::Outer {
                offset: 0,
                verify: |reader, at, packet| { #verify Ok(()) },
                patch: |writer, at, packet| { #patch Ok(()) },
                declared: |reader, at| Ok(#declared),
            })
        }
    }
}
