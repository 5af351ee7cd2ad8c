//! Runs a grammar without compiling it: the runtime's driver and interpreter, on the tables of the
//! plan, and without callbacks.

pub mod action;
pub mod program;
pub mod trace;

use std::mem::take;

use action::Action;
use lexgen_compiler::automata::Encoding;
use lexgen_compiler::grammar::action::ActionId;
use lexgen_compiler::grammar::{ModeId, RuleId};
use lexgen_runtime::__private::{
    self as runtime, Added, Adding, Blocks, Extent, Face, Failures, GroupSpan, Input, Match, Memo,
    ModeStack, Modes, Offset, Progress, Step,
};
use lexgen_runtime::{Error, Position, Span};
use program::{Interpreted, Program};
use trace::Event;

/// The action that shows a byte order mark which the interpreter has passed.
const MARK: u16 = runtime::NO_ACTION;

/// Enough for every grammar.
type AnyModes = Adding<ModeStack, Blocks>;

/// A piece of the input.
pub struct Item {
    pub kind: Kind,
    pub span: Span,
    pub position: Position,
    /// The mode in which it was found.
    pub mode: ModeId,
    /// The groups that its rule uses, in the order of the plan.
    pub groups: Vec<GroupSpan>,
    /// What happened on the way to it, if the program is traced.
    pub events: Vec<Event>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Token(RuleId),
    /// A byte order mark has no rule.
    Skip(Option<RuleId>),
    Error(Error),
}

/// The items of some input.
struct Run<'a, B: Interpreted> {
    program: &'a Program<'a, B>,
    input: Input<'a>,
    progress: Progress<B, AnyModes>,
    /// The size of the memo is not known at compile time, so it is not the one in a back end.
    memo: (Failures<Vec<u64>>, Failures<Vec<u64>>, Vec<u64>),
    backend: B,
    groups: Vec<GroupSpan>,
    events: Vec<Event>,
}

impl<'a, B: Interpreted> Run<'a, B> {
    /// For a grammar of text, `bytes` have to be UTF-8.
    fn new(program: &'a Program<'a, B>, bytes: &'a [u8]) -> Self {
        let none =
            || Failures { at: 0, threads: vec![0; B::threads(&program.tables).div_ceil(64)] };
        let (input, memo) =
            (Input { bytes, extent: Extent::Whole }, (none(), none(), none().threads));
        Self {
            program,
            input,
            progress: Progress::default(),
            memo,
            backend: B::NEW,
            groups: vec![],
            events: vec![],
        }
    }

    fn note(&mut self, event: Event) {
        self.events.extend(self.program.trace.is_some().then_some(event));
    }
}

impl<B: Interpreted> Iterator for Run<'_, B> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let mode = ModeId::new(self.progress.modes.current().into());
        let kind = runtime::next(self)?.unwrap_or_else(Kind::Error);
        let (span, position) =
            (self.progress.start..self.progress.end, self.progress.position(self.input.bytes));
        let (groups, mut events) = (take(&mut self.groups), take(&mut self.events));
        // The search that an empty token comes before is made again.
        events.retain(|_| !span.is_empty());
        Some(Item { kind, span, position, mode, groups, events })
    }
}

impl<B: Interpreted> Face for Run<'_, B> {
    type Token = Kind;
    type Error = Error;
    type Backend = B;
    type Modes = AnyModes;

    // Every action goes through `act`.
    const UNITS: u16 = 0;
    const SWITCHES: &'static [[u8; 2]] = &[];

    fn progress(&mut self) -> &mut Progress<B, AnyModes> {
        &mut self.progress
    }

    fn find(&mut self) -> Match {
        let Self { program, input, memo: (known, probe, scratch), backend, .. } = self;
        let tables = &B::view(&program.tables);
        let (at, mode, mut read) = (self.progress.end, self.progress.modes.current(), None);
        let (automaton, memo) = (backend.automaton(tables), Memo::new(known, probe, scratch));
        let found =
            runtime::scan(automaton, mode.into(), input, at, memo, |it| _ = read.get_or_insert(it));
        // Only the first of the searches that unmatched text takes is shown.
        let is_shown = self.events.is_empty();
        if let (Some(trace), Some(read), true) = (&program.trace, read, is_shown) {
            self.events = trace.follow(backend.automaton(tables), mode, input, read);
        }
        if found.start > at {
            return Match { action: MARK, start: at, end: found.start };
        }
        let keywords = program.keywords.get(usize::from(mode)).and_then(Option::as_ref);
        let refined =
            keywords.map_or(found, |it| runtime::look_up_keyword(&it.view(), input.bytes, found));
        if is_shown && refined.action != found.action {
            self.note(Event::Keyword(ActionId::new(refined.action.into())));
        }
        refined
    }

    fn unit(_: u16) -> Kind {
        unreachable!("no action is below `UNITS`")
    }

    fn act(&mut self, number: u16) -> Step<Kind, Error> {
        let (program, matched) = (self.program, self.progress.end);
        let Some(action) = Action::new(&program.grammar.compiled, number) else {
            return if number == MARK {
                Step::Emit(Kind::Skip(None))
            } else {
                runtime::stopped(self, number)
            };
        };
        let is_skip = program.grammar.compiled.grammar.rule(action.rule).is_skip();
        let skip = Kind::Skip(Some(action.rule));
        let step = action.carry_out(self, &B::view(&program.tables), |run, groups| {
            if action.trailing.is_some() {
                run.note(Event::GiveBack(run.progress.end..matched));
            }
            run.groups = groups.to_vec();
            Step::Emit(if is_skip { skip } else { Kind::Token(action.rule) })
        });
        if let Step::Skip = step { Step::Emit(skip) } else { step }
    }

    fn error(&mut self, cause: Error) -> Error {
        cause
    }

    fn parts(&mut self) -> (&mut Progress<B, AnyModes>, Input<'_>) {
        (&mut self.progress, self.input)
    }

    fn base(&self) -> Offset {
        Offset(0)
    }

    fn is_text(&self) -> bool {
        self.program.grammar.encoding() == Encoding::Text
    }

    fn added(&self) -> Added {
        self.program.added[usize::from(self.progress.modes.current())]
    }

    fn fills_line(&self, action: u16) -> bool {
        let grammar = &self.program.grammar.compiled.grammar;
        Action::new(&self.program.grammar.compiled, action)
            .is_some_and(|it| grammar.fills_line(grammar.rule(it.rule)))
    }
}
