//! The token enum of whichever [`Program`] is running. Where generated code has an arm for each
//! action, this one looks the action's rule up.

use std::fmt::{self, Debug};
use std::marker::PhantomData;

use lexgen_cli::run::action::{Action, SyntheticActions, choose};
use lexgen_cli::run::program::Interpreted;
use lexgen_compiler::grammar::{RuleId, VariantId};
use lexgen_differential::callbacks;
use lexgen_differential::grammar::Callback;
use lexgen_runtime::__private::{
    self as runtime, AllStateParts, Closer, ExpectedToken, Extent, GroupSpan, Guards,
    IndentationActions, Input, Match, Scanner, StartCondition, Step, StepOf, TokenSource,
};
use lexgen_runtime::{Error, Lex, Lexer, Source, Streamable};

use crate::program::{Program, RUNNING};

/// A token over the source `S`, by the back end `B`. It holds what a derived `Debug` would print, and
/// its variant.
pub struct Token<S: ?Sized, B>(String, VariantId, PhantomData<(B, S)>);

impl<S: ?Sized, B> Debug for Token<S, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

fn running<T>(look: impl FnOnce(&Program) -> T) -> T {
    RUNNING.with_borrow(|program| look(program.as_ref().expect("a program is running")))
}

impl<'s, S: for<'a> Source<Slice<'a>: AsRef<[u8]>> + ?Sized + 'static, B: Interpreted> Lex<'s>
    for Token<S, B>
{
    type Source = S;
    type Error = Error;
    type Extras = u8;
    type __Backend = B;
    type __Brand = ();
    type __Parts = AllStateParts;

    // Every action goes through `__act`, and may look ahead.
    const __UNIT_ACTIONS: u16 = 0;
    const __UNIT_SWITCHES: &'static [[u8; 2]] = &[];
    const __LOOKAHEAD_ACTIONS: [u16; 2] = [0, u16::MAX];
    const __SKIP_ACTION: u16 = u16::MAX;
    // The oracle knows nothing of UTF-16.
    const __MATCHES_NUL: bool = true;

    fn __eof_action(start: StartCondition<impl Guards>) -> u16 {
        running(|Program { compiled, .. }| {
            choose(compiled, SyntheticActions::new(compiled).eof[usize::from(start.mode)], start)
        })
    }

    fn is_trivia(token: &Self) -> bool {
        running(|program| program.compiled.grammar.variants[token.1.index()].is_trivia)
    }

    fn __previous_class(&self) -> u16 {
        running(|program| program.compiled.grammar.conditions.class_of(self.1).index() as u16)
    }

    fn __guard(guard: u16, extras: &u8) -> bool {
        running(|Program { compiled, rules, .. }| {
            let number = |id| Some(compiled.grammar.conditions.of(RuleId::new(id))?.guard?.index());
            let owner = (0..rules.len()).find(|&id| number(id) == Some(guard.into()));
            owner.and_then(|id| rules[id].guard).is_some_and(|bit| extras >> bit & 1 == 0)
        })
    }

    fn __with_closer<R>(action: u16, run: impl FnOnce(&Closer) -> R) -> R {
        running(|program| {
            let rule = Action::new(&program.compiled, action).expect("it is a rule's action").rule;
            run(&program.plan().closer(rule).expect("the rule has a closer"))
        })
    }

    fn __indentation_actions() -> Option<IndentationActions> {
        running(|program| SyntheticActions::new(&program.compiled).indentation)
    }

    fn __counts_as_token(action: u16) -> bool {
        running(|program| {
            Action::new(&program.compiled, action).is_some_and(|it| it.counts_as_token)
        })
    }

    fn __with_program<R>(run: impl FnOnce(&B::Program<'_>) -> R) -> R {
        running(|program| run(&program.automaton::<B>()))
    }

    fn __find(
        scanner: &mut Scanner<B>,
        bytes: &[u8],
        extent: &Extent,
        at: usize,
        start: &StartCondition<impl Guards>,
    ) -> Match {
        let input = Input { bytes, extent: *extent };
        running(|it| {
            let keywords = it.keywords(start.mode);
            let found =
                scanner.interpret(&it.automaton::<B>(), keywords.as_ref(), input, at, *start);
            Match { action: choose(&it.compiled, found.action, *start), ..found }
        })
    }

    fn __extend<T: TokenSource<Backend = B>>(
        source: &mut T,
        action: u16,
        then: impl FnOnce(&mut T, &[GroupSpan]) -> StepOf<T>,
    ) -> StepOf<T> {
        running(|program| match Action::new(&program.compiled, action) {
            Some(action) => action.extend(source, &program.automaton::<B>(), then),
            None => then(source, &[]),
        })
    }

    fn __act(lexer: &mut Lexer<'s, Self>, action: u16, groups: &[GroupSpan]) -> Step<Self, Error> {
        running(|program| match Action::new(&program.compiled, action) {
            Some(action) => action.act(
                lexer,
                groups,
                |lexer, groups| Self::call_back(lexer, program, action.rule, groups),
                |lexer, blank| Self::__act(lexer, blank, &[]),
            ),
            None => runtime::act_without_rule(lexer, action),
        })
    }

    fn __cause_of(error: &Error) -> Option<Error> {
        Some(*error)
    }

    fn __make_error(lexer: &mut Lexer<'s, Self>, cause: Error) -> Error {
        match running(|program| program.compiled.grammar.options.error_callback.is_some()) {
            true => runtime::run_error_callback(lexer, cause, callbacks::recover),
            false => cause,
        }
    }

    fn __choose(action: u16, start: StartCondition<impl Guards>) -> u16 {
        running(|it| choose(&it.compiled, action, start))
    }

    fn __unit_token(_: u16) -> Self {
        unreachable!("no action is below `__UNIT_ACTIONS`")
    }

    fn __expected_name(_: ExpectedToken, _: StartCondition<impl Guards>) -> &'static str {
        "a token"
    }

    fn display_name(&self) -> &'static str {
        "a token"
    }
}

macro_rules! streamable {
    ($($source:ty),*) => {$(
        impl<B: Interpreted> Streamable for Token<$source, B> {
            type Input = $source;
            type Failure = Error;
            type State = u8;
            type __AnyBackend = B;
            type __AnyParts = AllStateParts;
        }
    )*};
}

streamable!(str, [u8]);

impl<S: for<'a> Source<Slice<'a>: AsRef<[u8]>> + ?Sized + 'static, B: Interpreted> Token<S, B> {
    fn call_back<'s>(
        lexer: &mut Lexer<'s, Self>,
        program: &Program,
        id: RuleId,
        parts: &[GroupSpan],
    ) -> Step<Self, Error> {
        let grammar = &program.compiled.grammar;
        let Some(number) = grammar.rule(id).variant else { return Step::Skip };
        let variant = grammar.variants[number.index()].name.to_string();
        let spelt = |text| Self(text, number, PhantomData);
        let unit = |()| spelt(variant.clone());
        let holding = |value: &dyn Debug| spelt(format!("{variant}({value:?})"));
        // The rules that indentation adds come last.
        let Some(rule) = program.rules.get(id.index()) else { return Step::Emit(unit(())) };
        let group = |name: &String| {
            let part = parts[program.plan().groups[&id]
                .names
                .iter()
                .position(|it| it == name)
                .expect("it is used")]
            .clone();
            // A group that becomes a `Span` depends on where the token is, which `span` records.
            _ = lexer.span();
            part.map(|range| lexer.base().to_span(range))
        };
        let after = |callback: fn(&mut Lexer<'s, Self>), lexer| {
            callback(lexer);
            Step::Emit(unit(()))
        };
        match rule.callback {
            None | Some(Callback::LineEnd) => Step::Emit(unit(())),
            Some(Callback::Fields) => {
                let names = rule.group_names();
                let fields: Vec<_> =
                    names.iter().map(|name| format!("{name}: {:?}", group(name))).collect();
                let fields = if names.is_empty() {
                    String::new()
                } else {
                    format!(" {{ {} }}", fields.join(", "))
                };
                Step::Emit(spelt(format!("{variant}{fields}")))
            }
            Some(Callback::Parameters) => {
                Step::Emit(holding(&Vec::from_iter(rule.group_names().iter().map(group))))
            }
            Some(Callback::Slice) => Step::Emit(holding(&lexer.slice())),
            Some(Callback::Length) => Step::Emit(holding(&callbacks::length(lexer))),
            Some(Callback::RefuseEven) => runtime::emit(unit, callbacks::refuse_even(lexer)),
            Some(Callback::SkipEven) => runtime::emit(unit, callbacks::skip_even(lexer)),
            Some(Callback::SkipEvenColumn) => {
                runtime::emit(unit, callbacks::skip_even_column(lexer))
            }
            Some(Callback::Bump) => after(callbacks::bump, lexer),
            Some(Callback::Unread) => after(callbacks::unread, lexer),
            Some(Callback::KeepFirst) => after(callbacks::keep_first, lexer),
            Some(Callback::Toggle) => after(callbacks::toggle, lexer),
            Some(Callback::PanicOnThree) => unreachable!("the fuzzer draws no such callback"),
        }
    }
}
