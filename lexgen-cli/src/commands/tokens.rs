//! `lexgen tokens`: the items of an input, a line each.

use std::io::{self, Write};
use std::ops::Range;
use std::path::PathBuf;

use lexgen_automata::Encoding;
use lexgen_codegen::grammar::CallbackKind;
use lexgen_runtime::__private::{Backend, Part};
use lexgen_runtime::Position;

use super::Style;
use crate::encoding::Contents;
use crate::escape;
use crate::grammar::Loaded;
use crate::outcome::{Failure, Outcome, Status};
use crate::run::input::Input;
use crate::run::program::{self, Chosen, Program};
use crate::run::trace::Event;
use crate::run::{Item, Kind, Run};
use crate::terminal::{self, Ink, Palette};

pub struct Options {
    pub input: Option<PathBuf>,
    pub style: Style,
    pub detail: Detail,
    pub reading: Reading,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Items,
    /// Also the skips, and the steps to each item.
    Trace,
}

/// What becomes of the ways in which text is saved.
#[derive(Clone, Copy)]
pub enum Reading {
    /// They make no difference.
    Clean,
    /// The lexer gets the very bytes.
    Raw,
}

pub fn run(grammar: &Loaded, options: &Options, out: &mut impl Write) -> Outcome {
    match program::choose(grammar, options.detail == Detail::Trace)? {
        Chosen::Dfa(program) => lex(&program, options, out),
        Chosen::Nfa(program) => lex(&program, options, out),
    }
}

fn lex(program: &Program<impl Backend>, options: &Options, out: &mut impl Write) -> Outcome {
    let (grammar, input) = (program.grammar, read(program, options)?);
    if has_callbacks(grammar) {
        terminal::note("callbacks are not run: a rule with one gives its variant as it matched");
    }
    if grammar.compiled.grammar.variants.iter().any(|variant| !variant.fields.is_empty()) {
        terminal::note("groups are shown as text: none is parsed into its field's type");
    }
    let printer = Printer { grammar, input: &input, palette: Palette::of(&io::stdout()) };
    let is_traced = options.detail == Detail::Trace;
    let mut status = Status::Success;
    for item in Run::new(program, &input.bytes) {
        for step in item.events.iter().map(|event| printer.step(event)) {
            match options.style {
                Style::Text => {
                    writeln!(out, "{:8} {}", "", printer.palette.paint(Ink::Faint, &step))?
                }
                Style::Json => terminal::say(&step),
            }
        }
        match options.style {
            Style::Text if is_traced || item.kind != Kind::Skip => {
                writeln!(out, "{}", printer.text(&item))?;
            }
            Style::Json if item.kind != Kind::Skip => {
                writeln!(out, "{}", printer.json(&item))?;
            }
            Style::Text | Style::Json => {}
        }
        if let Kind::Error(_) = item.kind {
            status = Status::Finding;
        }
    }
    if status == Status::Finding && input.lost_carriage_returns() {
        out.flush()?;
        terminal::note("CRLF was read as LF; --raw lexes the input exactly as it is saved");
    }
    Ok(status)
}

fn read(program: &Program<impl Backend>, options: &Options) -> Result<Input, Failure> {
    let contents = Contents::read(options.input.as_deref())?;
    Ok(match (program.grammar.encoding(), options.reading) {
        (Encoding::Bytes, _) => Input::raw(contents.bytes),
        (Encoding::Text, Reading::Raw) => Input::raw(contents.utf8()?.into()),
        (Encoding::Text, Reading::Clean) => Input::clean(&contents.decode()?, program),
    })
}

fn has_callbacks(grammar: &Loaded) -> bool {
    let grammar = &grammar.compiled.grammar;
    let of_rules = grammar.rules.iter().flat_map(|rule| &rule.callback);
    of_rules.chain(&grammar.options.error_callback).any(|it| it.kind != CallbackKind::Skip)
}

struct Printer<'a> {
    grammar: &'a Loaded,
    input: &'a Input,
    palette: Palette,
}

impl Printer<'_> {
    fn text(&self, item: &Item) -> String {
        let group =
            |(name, span): (&str, &Part)| Some(format!("  {name}={}", self.quote(span.as_ref()?)));
        let (ink, name, cause) = match item.kind {
            Kind::Token(rule) => (
                Ink::Name,
                self.grammar.rule_name(rule),
                self.groups(item).filter_map(group).collect(),
            ),
            Kind::Skip => (Ink::Faint, "skip".to_owned(), String::new()),
            Kind::Error(cause) => (Ink::Error, "error".to_owned(), format!("  {cause}")),
        };
        let name = self.palette.paint(ink, &format!("{name:15}"));
        format!("{:8} {name} {}{cause}", item.position.to_string(), self.quote(&item.span))
    }

    fn json(&self, item @ Item { kind, span, position, .. }: &Item) -> String {
        let Position { line, column } = position;
        let text = |span: &Part| {
            escape::json(span.clone().and_then(|it| str::from_utf8(&self.input.bytes[it]).ok()))
        };
        let groups: Vec<_> = self
            .groups(item)
            .map(|(name, span)| format!("{}:{}", escape::json(Some(name)), text(span)))
            .collect();
        let (name, more) = match *kind {
            Kind::Token(rule) if !groups.is_empty() => (
                Some(self.grammar.rule_name(rule)),
                format!(r#","groups":{{{}}}"#, groups.join(",")),
            ),
            Kind::Token(rule) => (Some(self.grammar.rule_name(rule)), String::new()),
            Kind::Skip => (None, String::new()),
            Kind::Error(cause) => {
                (None, format!(r#","error":{}"#, escape::json(Some(&cause.to_string()))))
            }
        };
        let kind = escape::json(name.as_deref());
        let [start, end] = [span.start, span.end].map(|at| self.input.original(at));
        let text = text(&Some(span.clone()));
        format!(
            r#"{{"kind":{kind},"start":{start},"end":{end},"line":{line},"column":{column},"text":{text}{more}}}"#
        )
    }

    /// The groups of a token, with their names.
    fn groups<'i>(&'i self, item: &'i Item) -> impl Iterator<Item = (&'i str, &'i Part)> {
        let own = if let Kind::Token(rule) = item.kind {
            self.grammar.plan().groups.get(&rule)
        } else {
            None
        };
        own.into_iter().flat_map(|own| &own.names).map(String::as_str).zip(&item.groups)
    }

    fn step(&self, event: &Event) -> String {
        let name = |&action| self.grammar.action_name(action);
        match event {
            Event::Start(mode, state) => {
                let mode = self.grammar.mode_name(*mode).map(|mode| format!(" of mode {mode}"));
                format!("start in state {state}{}", mode.unwrap_or_default())
            }
            Event::Enter(span, state, action) => {
                let matched = action.as_ref().map(|action| format!(", matches {}", name(action)));
                let matched = matched.unwrap_or_default();
                format!("{} -> state {state}{matched}", self.quote(span))
            }
            Event::KnownFailure => "stop: an earlier scan found no match from here".to_owned(),
            Event::Backtrack(span) => format!("backtrack over {}", self.quote(span)),
            Event::Keyword(action) => format!("keyword {}", name(action)),
            Event::GiveBack(span) => format!("give back the context {}", self.quote(span)),
        }
    }

    fn quote(&self, span: &Range<usize>) -> String {
        escape::quoted(&self.input.bytes[span.clone()], self.grammar.encoding())
    }
}
