//! A lexer that runs from a grammar: the generated code's items, without its callbacks.
//!
//! [`matcher`] finds matches in an [`Automaton`]. This file does what follows a match: keywords,
//! trailing context, nesting and modes. The runtime's own interpreter runs from static data and
//! cannot be watched step by step, so tests hold the two to the same answers.

mod automaton;
pub mod input;
mod keywords;
mod matcher;
mod simulation;

use std::fmt::Display;
use std::ops::Range;

use lexgen_automata::Encoding;
use lexgen_codegen::action::ActionId;
use lexgen_codegen::check::ModeKeywords;
use lexgen_codegen::grammar::{CallbackKind, ModeChange, ModeId, RuleId, RuleKind};

use crate::encoding::BOM;
use crate::grammar::Loaded;
use keywords::Keywords;
use matcher::{Matcher, Scan};

pub use automaton::Automaton;
pub use simulation::Simulation;

/// The runtime's limit, with its `alloc` feature.
const MAX_MODE_DEPTH: usize = 65_535;

/// A piece of the input.
pub struct Item {
    pub kind: Kind,
    pub span: Range<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Token(RuleId),
    Skip,
    /// In the words of the runtime's `Error`.
    Error(&'static str),
}

const UNEXPECTED_CHARACTER: Kind = Kind::Error("unexpected character");
const UNEXPECTED_END: Kind = Kind::Error("the input ends inside a token");
const MODE_STACK_EMPTY: Kind = Kind::Error("nothing is open for this token to close");
const MODE_STACK_FULL: Kind = Kind::Error("nested too deeply");

/// Something that happens on the way to an item.
pub enum Event<'a> {
    /// A scan starts in this mode and state.
    Start(ModeId, &'a dyn Display),
    /// This text leads to a state, which may match there.
    Enter(Range<usize>, &'a dyn Display, Option<ActionId>),
    /// An earlier scan found no match on from here.
    KnownFailure,
    /// This text was read past the longest match.
    Backtrack(Range<usize>),
    /// The text is in the table of keywords.
    Keyword(ActionId),
    /// This text is trailing context.
    GiveBack(Range<usize>),
}

/// A grammar in a form that can be run.
pub struct Program<'a, A> {
    pub grammar: &'a Loaded,
    pub automaton: &'a A,
    /// By mode, the words that are not in the automaton, if any are not.
    keywords: Vec<Keywords<'a>>,
}

pub struct Scanner<'a, A> {
    program: &'a Program<'a, A>,
    input: &'a [u8],
    matcher: Matcher<'a, A>,
    at: usize,
    mode: ModeId,
    pushed: Vec<ModeId>,
}

impl<'a, A: Automaton> Program<'a, A> {
    pub fn new(grammar: &'a Loaded, automaton: &'a A, keywords: &'a [ModeKeywords]) -> Self {
        Self { grammar, automaton, keywords: keywords.iter().map(Keywords::new).collect() }
    }

    /// For a grammar of text, `input` has to be UTF-8.
    pub fn scan(&'a self, input: &'a [u8]) -> Scanner<'a, A> {
        let matcher = Matcher::new(self.automaton, input);
        Scanner { program: self, input, matcher, at: 0, mode: ModeId::new(0), pushed: Vec::new() }
    }
}

impl<A: Automaton> Scanner<'_, A> {
    pub fn next(&mut self, watch: &mut impl FnMut(Event)) -> Option<Item> {
        let start = Some(self.at).filter(|&at| at < self.input.len())?;
        let is_text = self.program.grammar.encoding() == Encoding::Text;
        let (kind, end) = match self.matcher.scan(self.mode, start, watch) {
            Scan::Match(action, end) => self.act(action, start..end, watch),
            _ if start == 0 && is_text && self.input.starts_with(BOM.as_bytes()) => {
                (Kind::Skip, BOM.len())
            }
            Scan::Unexpected(end) => (UNEXPECTED_CHARACTER, end),
            Scan::Unfinished => (UNEXPECTED_END, self.input.len()),
        };
        self.at = end;
        Some(Item { kind, span: start..end })
    }

    fn act(
        &mut self,
        mut action: ActionId,
        span: Range<usize>,
        watch: &mut impl FnMut(Event),
    ) -> (Kind, usize) {
        let Program { grammar, keywords, .. } = self.program;
        let (compiled, text) = (&grammar.compiled, &self.input[span.clone()]);
        if let Some(rule) = keywords.get(self.mode.index()).and_then(|it| it.find(action, text)) {
            action = compiled.actions.of(rule);
            watch(Event::Keyword(action));
        }
        let id = compiled.actions.example(action);
        let rule = compiled.grammar.rule(id);
        let mut end = span.end;
        if let Some((_, trailing)) = grammar.plan().trailing.iter().find(|it| it.0 == id) {
            end = self.matcher.split(*trailing, span.clone());
            watch(Event::GiveBack(end..span.end));
        }
        if let RuleKind::Nested { close } = &rule.kind {
            match nested_end(self.input, end, rule.pattern.text.as_bytes(), close.text.as_bytes()) {
                Some(closed) => end = closed,
                None => return (UNEXPECTED_END, self.input.len()),
            }
        }
        let is_skip = rule.variant.is_none()
            || rule.callback.as_ref().is_some_and(|it| it.kind == CallbackKind::Skip);
        let error = rule.change.and_then(|change| self.change_mode(change).err());
        (error.unwrap_or(if is_skip { Kind::Skip } else { Kind::Token(id) }), end)
    }

    fn change_mode(&mut self, change: ModeChange) -> Result<(), Kind> {
        self.mode = match change {
            ModeChange::Push(_) if self.pushed.len() == MAX_MODE_DEPTH => {
                return Err(MODE_STACK_FULL);
            }
            ModeChange::Push(mode) => {
                self.pushed.push(self.mode);
                mode
            }
            ModeChange::Pop => self.pushed.pop().ok_or(MODE_STACK_EMPTY)?,
            ModeChange::Switch(mode) => mode,
        };
        Ok(())
    }
}

/// The offset after the `close` that balances an `open` which ended at `at`.
fn nested_end(input: &[u8], mut at: usize, open: &[u8], close: &[u8]) -> Option<usize> {
    let mut depth = 1_usize;
    while depth > 0 {
        (depth, at) = match &input[at..] {
            [] => return None,
            rest if rest.starts_with(close) => (depth - 1, at + close.len()),
            rest if rest.starts_with(open) => (depth + 1, at + open.len()),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}
