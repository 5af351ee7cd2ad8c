//! Lexes input by a [`Program`], with the runtime's driver and interpreter.

use std::mem::take;

use lexgen_compiler::automata::Encoding;
use lexgen_compiler::grammar::ModeId;
use lexgen_compiler::grammar::action::ActionId;
use lexgen_runtime::__private::{
    self as runtime, AllStateParts, Extent, Failures, GroupSpan, Guards, IndentationActions, Input,
    LexerCursor, Match, Memo, Offset, StartCondition, Step, TokenSource,
};
use lexgen_runtime::Error;

use super::action::{Action, SyntheticActions, choose};
use super::item::Item;
use super::kind::Kind;
use super::program::{Chosen, Interpreted, Program};
use super::trace::Event;

/// The action of a byte order mark that the interpreter has passed, which the command shows as a skip.
const BYTE_ORDER_MARK: u16 = runtime::NO_ACTION;

impl Chosen<'_> {
    /// The items of `bytes`, which have to be UTF-8 for a grammar of text.
    pub fn lex<'b>(&'b self, bytes: &'b [u8]) -> Box<dyn Iterator<Item = Item> + 'b> {
        match self {
            Self::Dfa(program) => Box::new(Run::new(program, bytes)),
            Self::Nfa(program) => Box::new(Run::new(program, bytes)),
        }
    }
}

/// An iterator over the items of some input. It is a token source for the runtime's driver.
struct Run<'a, B: Interpreted> {
    program: &'a Program<'a, B>,
    input: Input<'a>,
    cursor: LexerCursor<B, AllStateParts>,
    synthetic: SyntheticActions,
    /// The memo of failures, and its working space. Its size is not known when the command is compiled,
    /// so the memo inside the back end cannot be used.
    memo: (Failures<Vec<u64>>, Failures<Vec<u64>>, Vec<u64>),
    backend: B,
    /// The last item that conditions see, for the trace.
    previous: Option<Kind>,
    /// The groups and the events of the item that is being lexed.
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
            cursor: LexerCursor::default(),
            synthetic: SyntheticActions::new(&program.grammar.compiled),
            memo,
            backend: B::NEW,
            previous: None,
            groups: vec![],
            events: vec![],
        }
    }

    /// Which rules apply to the next token. The command cannot run guards, and takes them to hold.
    fn start_condition(&self) -> StartCondition<impl Guards + use<B>> {
        self.cursor.state.start_condition(|_| true)
    }

    fn note(&mut self, event: Event) {
        self.events.extend(self.program.trace.is_some().then_some(event));
    }
}

impl<B: Interpreted> Iterator for Run<'_, B> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let StartCondition { mode, previous, .. } = self.start_condition();
        let mode = ModeId::new(mode.into());
        let kind = runtime::next(self)?.unwrap_or_else(Kind::Error);
        if matches!(kind, Kind::Error(_)) || self.previous_class(&kind).is_some() {
            self.previous = Some(kind);
        }
        let (span, position) = (self.cursor.range(), self.cursor.line_column(self.input.bytes));
        let (groups, mut events) = (take(&mut self.groups), take(&mut self.events));
        // A synthetic token comes before a match that is then searched for again, and traced then.
        events.retain(|_| !span.is_empty());
        Some(Item { kind, span, position, mode, previous, groups, events })
    }
}

impl<B: Interpreted> TokenSource for Run<'_, B> {
    type Token = Kind;
    type Error = Error;
    type Backend = B;
    type Parts = AllStateParts;

    // Every action goes through `act`.
    const UNIT_ACTIONS: u16 = 0;
    const UNIT_SWITCHES: &'static [[u8; 2]] = &[];
    const UNIT_CLASSES: &'static [[u8; 2]] = &[];

    fn cursor(&mut self) -> &mut LexerCursor<B, AllStateParts> {
        &mut self.cursor
    }

    fn find(&mut self) -> Match {
        let start = self.start_condition();
        let Self { program, input, memo: (known, probe, scratch), backend, .. } = self;
        let tables = &B::view(&program.tables);
        let (at, mode, mut read) = (self.cursor.end, start.mode, None);
        let enabled = start.enabled(B::conditions(tables));
        let (automaton, memo) =
            (backend.automaton(tables, enabled), Memo::new(known, probe, scratch));
        let found =
            runtime::scan(automaton, mode.into(), input, at, memo, |it| _ = read.get_or_insert(it));
        // Unmatched text takes a search for each symbol, and only the first is traced.
        let is_shown = self.events.is_empty();
        if let (Some(trace), Some(read), true) = (&program.trace, read, is_shown) {
            self.events = trace.follow(backend.automaton(tables, enabled), mode, input, read);
            if let Some(previous) = self.previous.filter(|_| program.grammar.uses_previous()) {
                self.events.insert(0, Event::After(previous));
            }
        }
        if found.start > at {
            let blank = self.synthetic.indentation.and_then(|actions| actions.blank);
            return Match { action: blank.unwrap_or(BYTE_ORDER_MARK), start: at, end: found.start };
        }
        let keywords = program.keywords.get(usize::from(mode)).and_then(Option::as_ref);
        let refined =
            keywords.map_or(found, |it| runtime::look_up_keyword(&it.view(), input.bytes, found));
        let action = choose(&program.grammar.compiled, refined.action, start);
        if is_shown && refined.action != found.action {
            self.note(Event::Keyword(ActionId::new(action.into())));
        }
        Match { action, ..refined }
    }

    fn unit_token(_: u16) -> Kind {
        unreachable!("no action is below `UNIT_ACTIONS`")
    }

    fn act(&mut self, number: u16) -> Step<Kind, Error> {
        let (program, matched) = (self.program, self.cursor.end);
        let Some(action) = Action::new(&program.grammar.compiled, number) else {
            return if number == BYTE_ORDER_MARK {
                Step::Emit(Kind::Skip(None))
            } else {
                runtime::act_without_rule(self, number)
            };
        };
        let is_skip = program.grammar.compiled.grammar.rule(action.rule).is_skip();
        let skip = Kind::Skip(Some(action.rule));
        let step = action.extend(self, &B::view(&program.tables), |run, groups| {
            if action.trailing.is_some() {
                run.note(Event::GiveBack(run.cursor.end..matched));
            }
            let callback = |run: &mut Self, groups: &[GroupSpan]| {
                run.groups = groups.to_vec();
                Step::Emit(if is_skip { skip } else { Kind::Token(action.rule) })
            };
            action.act(run, groups, callback, Self::act)
        });
        if let Step::Skip = step { Step::Emit(skip) } else { step }
    }

    fn make_error(&mut self, cause: Error) -> Error {
        cause
    }

    fn cursor_and_input(&mut self) -> (&mut LexerCursor<B, AllStateParts>, Input<'_>) {
        (&mut self.cursor, self.input)
    }

    fn base(&self) -> Offset {
        Offset::ZERO
    }

    fn is_text(&self) -> bool {
        self.program.grammar.encoding() == Encoding::Text
    }

    fn previous_class(&self, kind: &Kind) -> Option<u16> {
        let (Kind::Token(rule), grammar) = (kind, &self.program.grammar.compiled.grammar) else {
            return None;
        };
        let rule = grammar.rule(*rule);
        let variant = rule.variant.filter(|_| !grammar.is_trivia(rule))?;
        Some(grammar.conditions.class_of(variant).index() as u16)
    }

    fn eof_action(&self) -> u16 {
        let start = self.start_condition();
        choose(&self.program.grammar.compiled, self.synthetic.eof[usize::from(start.mode)], start)
    }

    fn indentation_actions(&self) -> Option<IndentationActions> {
        self.synthetic.indentation
    }

    fn counts_as_token(&self, action: u16) -> bool {
        Action::new(&self.program.grammar.compiled, action).is_some_and(|it| it.counts_as_token)
    }
}
