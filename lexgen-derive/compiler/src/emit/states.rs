//! Emits the hard-coded states of a mode as one function.
//!
//! Each state is a `match` on the next byte. An edge is the target's code in place, a `break` or a
//! `continue`, as the plan's [`Transfer`] says.

use crate::automata::{ClassId, StateId};
use crate::plan::byte_set::ByteSet;
use crate::plan::fast_path::{ModePlan, Placement};
use crate::plan::flow::Transfer;
use crate::plan::states::{Accepting, Jump, Start, StateCode};
use crate::plan::vector_scan::{ScanSharing, VectorScan};
use crate::plan::vector_test::{Comparison, Polarity, VectorTest};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::number;

/// A `match` with more arms than this gets a jump table.
const MAX_ARMS_TO_COMPARE: usize = 4;

/// The function `name`, which runs the states of `mode` on one token.
pub(super) fn function(name: &Ident, mode: &ModePlan, placement: Placement) -> TokenStream {
    let entry = number(mode.entry.index());
    let (start, first_token) = match mode.code.start {
        Start::In(state, special) => {
            (number(state.index()).into_token_stream(), first_token(special))
        }
        Start::ByNeighbor => (quote!(cursor.start(&TABLES, #entry)), None),
    };
    let body = match &mode.code.roots[..] {
        [only] if mode.code.start != Start::ByNeighbor => state(only),
        roots => {
            let numbers = roots.iter().map(|root| number(root.id.index()));
            let roots = roots.iter().map(state);
            quote! {
                let mut state: u32 = #start;
                'dispatch: loop {
                    match state {
                        #(#numbers => { #roots })*
                        _ => return cursor.give_up(),
                    }
                }
            }
        }
    };
    let inline = match placement {
        Placement::Inline => quote!(inline(always)),
        Placement::Outlined => quote!(inline),
    };
    quote! {
        #[#inline]
        fn #name(bytes: &[u8], extent: __lexgen::Extent, at: usize, failing: u64) -> __lexgen::Accepted {
            let mut cursor = __lexgen::Cursor::new(bytes, extent, at);
            #first_token
            #body
        }
    }
}

/// Leaves a token to the interpreter that starts the input with one of the `special` bytes.
fn first_token(special: ByteSet) -> Option<TokenStream> {
    let special = (!special.is_empty()).then(|| byte_pattern(special, 1))?;
    Some(quote! {
        if cursor.may_be_first() && __lexgen::matches!(cursor.peek(), #special) {
            return cursor.give_up();
        }
    })
}

fn label(purpose: &str, state: StateId) -> Lifetime {
    Lifetime::new(&format!("'{purpose}_{}", state.index()), Span::call_site())
}

/// The statements of `state` and of the states nested in it. They never fall through.
fn state(state: &StateCode) -> TokenStream {
    let mut code = own_code(state);
    for join in &state.joins {
        let (label, after) = (label("to_state", join.id), self::state(join));
        code = quote!(#label: { #code } #after);
    }
    if state.is_loop {
        let label = label("state", state.id);
        code = quote!(#label: loop { #code });
    }
    match state.memo_bits {
        0 => code,
        bits => quote!(if failing & #bits != 0 { return cursor.give_up(); } #code),
    }
}

/// The statements of `state` itself: its vector scan, its record of a match, and its edges.
fn own_code(state: &StateCode) -> TokenStream {
    let scan = scans(state);
    let (mark, stop) = accepting(state);
    let narrow = narrow_arms(state, &stop);
    let wide = wide_arm(state, &stop);
    if state.jumps().next().is_none() {
        return quote!(#scan #mark return #stop;);
    }
    quote! {
        #scan
        #mark
        match cursor.peek() {
            #narrow
            #wide
            _ => return #stop,
        }
    }
}

/// The arms for the edges on single bytes. `stop` is the result where there is no edge.
///
/// rustc tests a set range by range. So a set that lacks only a few bytes comes last, as a single
/// range, after the arms that take those bytes.
fn narrow_arms(state: &StateCode, stop: &TokenStream) -> TokenStream {
    const NEARLY_ALL: usize = 100;
    let count = state.narrow.len();
    let arm = |bytes, target| {
        let (pattern, jump) = (byte_pattern(bytes, count), jump(target));
        quote!(#pattern => { cursor.bump(1); #jump })
    };
    let is_last = |bytes: ByteSet| count <= MAX_ARMS_TO_COMPARE && bytes.len() >= NEARLY_ALL;
    let last = state.narrow.iter().find(|(bytes, _)| is_last(*bytes));
    let others = state.narrow.iter().filter(|(bytes, _)| last.is_none_or(|it| it.0 != *bytes));
    let others = others.map(|(bytes, target)| arm(*bytes, target));
    let last = last.map(|(bytes, target)| {
        let dead = state.narrow.iter().fold(bytes.hull(), |dead, &(live, _)| dead & !live);
        let dead = (!dead.is_empty()).then(|| byte_pattern(dead, count)).into_iter();
        let arm = arm(bytes.hull(), target);
        quote!(#(#dead => return #stop,)* #arm)
    });
    quote!(#(#others)* #last)
}

/// The statement with which `state` records its match, and the expression that it returns if no edge
/// fits the next symbol.
fn accepting(state: &StateCode) -> (TokenStream, TokenStream) {
    let backtrack = quote!(cursor.backtrack());
    match state.accepting {
        Accepting::Incomplete => (quote!(), backtrack),
        Accepting::Match(action) | Accepting::Fallback(action) => {
            let action = number(action.index());
            let mark = matches!(state.accepting, Accepting::Fallback(_))
                .then(|| quote!(cursor.mark(#action);));
            (quote!(#mark), quote!(cursor.accept(#action)))
        }
        Accepting::Conditional(ref cases) => {
            let id = number(state.id.index());
            // A vector scan has passed positions at which there may have been a match. If there is
            // none here, only the interpreter can find the last of those.
            let enough = if state.scan.is_some() { quote!(true) } else { quote!(_) };
            let arms = cases.iter().filter(|it| it.action.is_some() || state.scan.is_none());
            let arms = arms.map(|case| {
                let (bytes, action) = (byte_pattern(case.bytes, 1), case.action.into_iter());
                let action = action.map(|action| number(action.index()));
                quote!(#bytes => { #(cursor.mark(#action);)* })
            });
            let mark = quote! {
                match cursor.peek() {
                    #(#arms)*
                    _ => {
                        let Some(#enough) = cursor.mark_if_allowed(&TABLES, #id) else {
                            return cursor.give_up();
                        };
                    }
                }
            };
            (mark, backtrack)
        }
    }
}

/// The arm for the edges on characters beyond ASCII, if `state` has any.
fn wide_arm(state: &StateCode, stop: &TokenStream) -> Option<TokenStream> {
    state.wide.first()?;
    let arms = state.wide.iter().map(|(classes, target)| {
        let (classes, jump) = (class_pattern(classes), jump(target));
        quote!((#classes, length) => { cursor.bump(length); #jump })
    });
    Some(quote!(0x80..=0xFF => match cursor.peek_wide(&TABLES) { #(#arms)* _ => return #stop },))
}

fn jump(jump: &Jump) -> TokenStream {
    match *jump {
        Jump::Accept(action) => {
            let action = number(action.index());
            quote!(return cursor.accept(#action);)
        }
        Jump::Inline(ref inner) => state(inner),
        Jump::Go(Transfer::Continue, target) => {
            let label = label("state", target);
            quote!(continue #label;)
        }
        Jump::Go(Transfer::Dispatch, target) => {
            let target = number(target.index());
            quote!(state = #target; continue 'dispatch;)
        }
        Jump::Go(_, target) => {
            let label = label("to_state", target);
            quote!(break #label;)
        }
        Jump::GiveUp => quote!(return cursor.give_up();),
    }
}

fn vector_scan(scan: &VectorScan) -> TokenStream {
    let stops = members(&scan.stops);
    match scan.pair.map(|(first, second)| (byte(first), byte(second))) {
        None if scan.sharing == ScanSharing::Shared => {
            quote!(cursor.skip_until_shared(|bytes| #stops);)
        }
        None => quote!(cursor.skip_until(|bytes| #stops);),
        Some((first, second)) => quote! {
            cursor.skip_until_pair(|bytes| #stops.or(bytes.starts_pair::<#first, #second>()));
        },
    }
}

/// The statements that skip the self-loop of `state`. The loop over characters beyond ASCII comes
/// first, since the vector scan would stop at once at such a character.
fn scans(state: &StateCode) -> Option<TokenStream> {
    let bytes = vector_scan(state.scan.as_ref()?);
    let stays = |(_, jump): &&(_, Jump)| matches!(*jump, Jump::Go(_, target) if target == state.id);
    let wide = state.wide.iter().find(stays).map(|(classes, _)| {
        let classes = class_pattern(classes);
        quote!(cursor.skip_wide(&TABLES.classes, |class| __lexgen::matches!(class, #classes));)
    });
    Some(quote!(#wide #bytes))
}

fn class_pattern(classes: &[ClassId]) -> TokenStream {
    let classes = classes.iter().map(|class| number(class.index()));
    quote!(#(#classes)|*)
}

/// An expression for the `Mask` of the lanes of the vector `bytes` that pass `test`.
pub(super) fn members(test: &VectorTest) -> TokenStream {
    let comparisons = test.comparisons.iter().map(|comparison| {
        let (subject, first, last) = match *comparison {
            Comparison::Range(first, last) => (quote!(bytes), first, last),
            Comparison::Letters(first, last) => (quote!(bytes.folded()), first, last),
        };
        let (low, high) = (byte(first), byte(last));
        if first == last {
            quote!(#subject.is::<#low>())
        } else {
            quote!(#subject.within::<#low, #high>())
        }
    });
    match (comparisons.reduce(|a, b| quote!(#a.or(#b))), test.polarity) {
        (Some(any), Polarity::Members) => quote!(#any.passed()),
        (Some(any), Polarity::Others) => quote!(#any.failed()),
        (None, Polarity::Members) => quote!(__lexgen::Mask::NONE),
        (None, Polarity::Others) => quote!(__lexgen::Mask::ALL),
    }
}

fn byte(byte: u8) -> Literal {
    Literal::byte_character(byte)
}

/// The pattern for `bytes` in a `match` with this many `arms`. rustc tests ranges one after another and
/// puts only single values in a jump table, so a large `match` spells out every byte.
fn byte_pattern(bytes: ByteSet, arms: usize) -> TokenStream {
    let singles = || bytes.bytes().map(|byte| (byte, byte)).collect::<Vec<_>>();
    let ranges = if arms > MAX_ARMS_TO_COMPARE { singles() } else { bytes.ranges() };
    let ranges = ranges.into_iter().map(|(first, last)| {
        let (low, high) = (number(first.into()), number(last.into()));
        if first == last { quote!(#low) } else { quote!(#low..=#high) }
    });
    quote!(#(#ranges)|*)
}
