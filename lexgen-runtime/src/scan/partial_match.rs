//! How far the rules got in the text of an error, so that its message can name the token that was
//! begun and the character that did not fit.

use lexgen_tables::dfa::DEAD;

use super::interpreter::automaton::Automaton;
pub use super::interpreter::automaton::ExpectedToken;
use super::interpreter::backend::{Backend, Program};
use super::outcome::Match;
use super::scanner::Scanner;
use super::start::{Guards, StartCondition};
use crate::text::Span;
use crate::text::bytes::input::{Extent, Input};

/// What an automaton makes of the text of an error.
#[derive(Clone, Copy)]
pub struct PartialMatch {
    /// The token of the longest match in the text or, without one, the token that the text begins.
    /// It is `None` if no rule can read even the first symbol.
    pub expected: Option<ExpectedToken>,
    /// The offset of the first symbol that no rule could read, or else the end of the text.
    pub stopped_at: usize,
    /// Whether the whole text is a match, so that the error came from a later step such as a callback.
    pub is_complete: bool,
}

impl PartialMatch {
    /// Runs the rules that apply under `condition` over `span` of `input`.
    ///
    /// `find` is the lexer's own search for the match at an offset. Unlike the automaton, it knows
    /// the keywords that are looked up in a table.
    pub fn of<B: Backend>(
        program: &Program<'_, B>,
        input: Input,
        span: Span,
        condition: StartCondition<impl Guards>,
        find: impl FnOnce(&mut Scanner<B>, Input, usize) -> Match,
    ) -> Self {
        let keyword = |matched| keyword(program, input.bytes, matched, condition, find);
        Self::with_keywords::<B>(program, input, span, condition, keyword)
    }

    /// Like [`PartialMatch::of`], for a caller that has the table of keywords at hand. `keyword`
    /// gives the action of a match, if its text is in that table.
    pub fn with_keywords<B: Backend>(
        program: &Program<'_, B>,
        input: Input,
        span: Span,
        condition: StartCondition<impl Guards>,
        keyword: impl FnOnce(Match) -> Option<u16>,
    ) -> Self {
        let mut backend = B::NEW;
        let mut automaton = backend.automaton(program, condition.enabled(B::conditions(program)));
        let mut state = automaton.start(condition.mode.into(), input.bytes, span.start);
        let mut at = span.start;
        let mut longest = None;
        while at < span.end
            && let (next, after) = automaton.step(state, input.bytes, at)
            && next != DEAD
        {
            state = next;
            at = after;
            if let Ok(Some(action)) = automaton.accept(state, &input, at) {
                longest = Some(Match { action, start: span.start, end: at });
            }
        }
        let expected = match longest {
            Some(matched) => {
                Some(ExpectedToken::Action(keyword(matched).unwrap_or(matched.action)))
            }
            None => (at > span.start).then(|| automaton.expected_token(state)),
        };
        let is_complete = longest.is_some_and(|matched| matched.end == span.end);
        Self { expected, stopped_at: at, is_complete }
    }
}

/// The action of the text `matched`, if that is a keyword which is looked up and so is not in the
/// automaton. It is one if `find` gives it another action than the automaton alone does.
fn keyword<B: Backend>(
    program: &Program<'_, B>,
    bytes: &[u8],
    matched: Match,
    condition: StartCondition<impl Guards>,
    find: impl FnOnce(&mut Scanner<B>, Input, usize) -> Match,
) -> Option<u16> {
    let alone = Input { bytes: &bytes[..matched.end], extent: Extent::Whole };
    let mut scanner = Scanner::<B>::NEW;
    let plain = scanner.interpret(program, None, alone, matched.start, condition);
    scanner.forget();
    let found = find(&mut scanner, alone, matched.start);
    let is_same_text = found.start == matched.start && found.end == matched.end;
    (is_same_text && found.action != plain.action).then_some(found.action)
}
