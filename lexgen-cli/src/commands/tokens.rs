//! `lexgen tokens`: lexes an input and prints its items, one a line or as an HTML page.

use std::io::{self, Write};
use std::ops::Range;

use lexgen_compiler::automata::Encoding;
use lexgen_compiler::grammar::CallbackKind;
use lexgen_runtime::__private::GroupSpan;
use lexgen_runtime::Position;

use crate::grammar::LoadedGrammar;
use crate::input::{InputRequest, PreparedInput};
use crate::outcome::{Outcome, Status};
use crate::run::trace::Event;
use crate::run::{Item, Kind, program};
use crate::terminal::{Highlight, Palette, Style};
use crate::{escape, page};

/// How the items are shown.
#[derive(Clone, Copy)]
pub enum View {
    /// One line for each item.
    Lines(Style, Detail),
    /// One page of HTML.
    Page,
}

/// How much a listing shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// Tokens and errors.
    Items,
    /// Tokens, errors and skipped text, each after the steps that the automaton took to find it.
    Trace,
}

pub fn run(
    grammar: &LoadedGrammar,
    request: &InputRequest,
    view: View,
    out: &mut impl Write,
) -> Outcome {
    let host = grammar.host();
    let program = program::choose(grammar, matches!(view, View::Lines(_, Detail::Trace)))?;
    let input = PreparedInput::read(request, grammar, &program)?;
    if has_callbacks(grammar) {
        host.note("callbacks are not run: a rule with one gives its variant as it matched");
    }
    let mut status = Status::Success;
    let mut rejects_lone_cr = false;
    let mut note_error = |item: &Item| {
        if let Kind::Error(_) = item.kind {
            status = Status::Finding;
            rejects_lone_cr |= input.has_lone_cr(item.span.clone());
        }
    };
    match view {
        View::Lines(style, detail) => {
            if grammar.compiled.grammar.variants.iter().any(|variant| !variant.fields.is_empty()) {
                host.note("groups are shown as text: none is parsed into its field's type");
            }
            let printer = LinePrinter { grammar, input: &input, palette: host.output_palette() };
            for item in program.lex(&input.bytes).inspect(note_error) {
                printer.print(&item, style, detail, out)?;
            }
        }
        View::Page => {
            let grammar = &grammar.by_rule()?;
            let items: Vec<_> = program::choose(grammar, false)?.lex(&input.bytes).collect();
            items.iter().for_each(&mut note_error);
            page::write(grammar, &input, &items, out)?;
        }
    }
    if status == Status::Finding && input.lost_carriage_returns() {
        out.flush()?;
        host.note("CRLF was read as LF; --raw lexes the input exactly as it is saved");
    }
    if rejects_lone_cr && grammar.encoding() == Encoding::Text {
        out.flush()?;
        host.note("an error holds a CR with no LF after it; if lines end in CR alone, save the input with LF or CRLF");
    }
    Ok(status)
}

/// Whether the grammar has a callback that the command cannot run, which is any but `skip`.
fn has_callbacks(grammar: &LoadedGrammar) -> bool {
    let grammar = &grammar.compiled.grammar;
    let of_rules = grammar.rules.iter().flat_map(|rule| &rule.callback);
    of_rules.chain(&grammar.options.error_callback).any(|it| it.kind != CallbackKind::Skip)
}

/// Prints items as lines of text or of JSON.
struct LinePrinter<'a> {
    grammar: &'a LoadedGrammar,
    input: &'a PreparedInput,
    palette: Palette,
}

impl LinePrinter<'_> {
    fn print(
        &self,
        item: &Item,
        style: Style,
        detail: Detail,
        out: &mut impl Write,
    ) -> io::Result<()> {
        for step in item.events.iter().map(|event| self.step(event)) {
            match style {
                Style::Text => {
                    writeln!(out, "{:8} {}", "", self.palette.paint(Highlight::Faint, &step))?
                }
                Style::Json => self.grammar.host().print_message(&step),
            }
        }
        match (style, detail, item.kind) {
            (Style::Json, _, Kind::Skip(_)) | (_, Detail::Items, Kind::Skip(_)) => Ok(()),
            (Style::Text, ..) => writeln!(out, "{}", self.text(item)),
            (Style::Json, ..) => writeln!(out, "{}", self.json(item)),
        }
    }

    fn text(&self, item: &Item) -> String {
        let group = |(name, span): (&str, &GroupSpan)| {
            Some(format!("  {name}={}", self.quote(span.as_ref()?)))
        };
        let (highlight, name, cause) = match item.kind {
            Kind::Token(rule) => (
                Highlight::Name,
                self.grammar.rule_name(rule),
                self.groups(item).filter_map(group).collect(),
            ),
            Kind::Skip(_) => (Highlight::Faint, "skip".to_owned(), String::new()),
            Kind::Error(cause) => (Highlight::Error, "error".to_owned(), format!("  {cause}")),
        };
        let name = self.palette.paint(highlight, &format!("{name:15}"));
        format!("{:8} {name} {}{cause}", item.position.to_string(), self.quote(&item.span))
    }

    fn json(&self, item @ Item { kind, span, position, .. }: &Item) -> String {
        let Position { line, column } = position;
        let text = |span: &GroupSpan| {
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
            Kind::Skip(_) => (None, String::new()),
            Kind::Error(cause) => {
                (None, format!(r#","error":{}"#, escape::json(Some(&cause.to_string()))))
            }
        };
        let kind = escape::json(name.as_deref());
        let [start, end] = [span.start, span.end].map(|at| self.input.original_offset(at));
        let text = text(&Some(span.clone()));
        format!(
            r#"{{"kind":{kind},"start":{start},"end":{end},"line":{line},"column":{column},"text":{text}{more}}}"#
        )
    }

    /// The name and the span of each capture group of a token.
    fn groups<'i>(&'i self, item: &'i Item) -> impl Iterator<Item = (&'i str, &'i GroupSpan)> {
        let own = if let Kind::Token(rule) = item.kind {
            self.grammar.plan().groups.get(&rule)
        } else {
            None
        };
        own.into_iter().flat_map(|own| &own.names).map(String::as_str).zip(&item.groups)
    }

    /// One line of a trace.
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
