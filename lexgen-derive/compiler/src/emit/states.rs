//! The hard-coded states: a `match` on the next byte for each.

use crate::automata::{ClassId, StateId};
use crate::plan::byte_set::ByteSet;
use crate::plan::fast_path::{ModePlan, Placement};
use crate::plan::flow::Transfer;
use crate::plan::states::{Jump, Standing, Start, State};
use crate::plan::vector_scan::{Sharing, VectorScan};
use crate::plan::vector_test::{Comparison, Polarity, VectorTest};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::number;

/// A `match` with more arms than this gets a jump table.
const MOST_ARMS_TO_COMPARE: usize = 4;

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
        Placement::Apart => quote!(inline),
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

/// Statements that never fall through.
fn state(state: &State) -> TokenStream {
    let mut code = own_code(state);
    for join in &state.joins {
        let (label, after) = (label("to_state", join.id), self::state(join));
        code = quote!(#label: { #code } #after);
    }
    if state.is_loop {
        let label = label("state", state.id);
        code = quote!(#label: loop { #code });
    }
    match state.wary_of {
        0 => code,
        bits => quote!(if failing & #bits != 0 { return cursor.give_up(); } #code),
    }
}

fn own_code(state: &State) -> TokenStream {
    let scan = scans(state);
    let (mark, stop) = standing(state);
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

/// The compiler tests a set range by range. So one that lacks only a few bytes comes last, as a
/// single range, after the arms that take those.
fn narrow_arms(state: &State, stop: &TokenStream) -> TokenStream {
    const NEARLY_ALL: usize = 100;
    let count = state.narrow.len();
    let arm = |bytes, target| {
        let (pattern, jump) = (byte_pattern(bytes, count), jump(target));
        quote!(#pattern => { cursor.bump(1); #jump })
    };
    let is_last = |bytes: ByteSet| count <= MOST_ARMS_TO_COMPARE && bytes.len() >= NEARLY_ALL;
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

/// What a state notes before it goes on, and what it returns if it cannot.
fn standing(state: &State) -> (TokenStream, TokenStream) {
    let back_up = quote!(cursor.back_up());
    match state.standing {
        Standing::Incomplete => (quote!(), back_up),
        Standing::Match(action) | Standing::Fallback(action) => {
            let action = number(action.index());
            let mark = matches!(state.standing, Standing::Fallback(_))
                .then(|| quote!(cursor.mark(#action);));
            (quote!(#mark), quote!(cursor.accept(#action)))
        }
        Standing::Conditional(ref settled) => {
            let id = number(state.id.index());
            // A scan has passed positions at which there may have been a match.
            let enough = if state.scan.is_some() { quote!(true) } else { quote!(_) };
            let arms = settled.iter().filter(|it| it.action.is_some() || state.scan.is_none());
            let arms = arms.map(|settled| {
                let (bytes, action) = (byte_pattern(settled.bytes, 1), settled.action.into_iter());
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
            (mark, back_up)
        }
    }
}

fn wide_arm(state: &State, stop: &TokenStream) -> Option<TokenStream> {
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
        None if scan.sharing == Sharing::Shared => {
            quote!(cursor.skip_until_shared(|bytes| #stops);)
        }
        None => quote!(cursor.skip_until(|bytes| #stops);),
        Some((first, second)) => quote! {
            cursor.skip_until_pair(|bytes| #stops | bytes.is::<#first>().passed() & bytes.is::<#second>().passed() >> 1);
        },
    }
}

/// The scans of a state. Those beyond ASCII come first: they are what a scan of bytes stops at.
fn scans(state: &State) -> Option<TokenStream> {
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

/// A bit for each lane of the vector `bytes` that is in the set.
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
        (None, Polarity::Members) => quote!(0),
        (None, Polarity::Others) => quote!(0xFFFF),
    }
}

fn byte(byte: u8) -> Literal {
    Literal::byte_character(byte)
}

/// The compiler tests ranges one after another, and puts only single values in a jump table.
fn byte_pattern(bytes: ByteSet, arms: usize) -> TokenStream {
    let singles = || bytes.bytes().map(|byte| (byte, byte)).collect::<Vec<_>>();
    let ranges = if arms > MOST_ARMS_TO_COMPARE { singles() } else { bytes.ranges() };
    let ranges = ranges.into_iter().map(|(first, last)| {
        let (low, high) = (number(first.into()), number(last.into()));
        if first == last { quote!(#low) } else { quote!(#low..=#high) }
    });
    quote!(#(#ranges)|*)
}
