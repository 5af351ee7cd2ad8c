//! `lexgen tokens`: lexes an input and prints its items, one a line or as an HTML page.

use std::io::{self, Write};
use std::ops::Range;

use lexgen_compiler::automata::Encoding;
use lexgen_runtime::__private::GroupSpan;
use lexgen_runtime::Position;

use crate::describe::Look;
use crate::grammar::LoadedGrammar;
use crate::input::{InputRequest, PreparedInput};
use crate::outcome::{Outcome, Status};
use crate::run::report::Reporter;
use crate::run::{Item, Kind, program};
use crate::terminal::{Highlight, Palette, Style};
use crate::{describe, escape, page};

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
    describe::notes(grammar).iter().for_each(|note| host.note(note));
    if !grammar.compiled.grammar.conditions.guards.is_empty() {
        host.note("to turn such a rule off, name its variant or its line with --off");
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
            let program = program::choose(grammar, false)?;
            let items: Vec<_> = program.lex(&input.bytes).collect();
            items.iter().for_each(&mut note_error);
            page::write(grammar, Reporter::new(&program), &input, &items, out)?;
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
        for event in &item.events {
            let step = describe::step(self.grammar, &self.input.bytes, event);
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
                match describe::look(self.grammar, item.kind) {
                    Look::Dimmed => Highlight::Faint,
                    _ => Highlight::Name,
                },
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
        describe::group_names(self.grammar, item.kind).iter().map(String::as_str).zip(&item.groups)
    }

    fn quote(&self, span: &Range<usize>) -> String {
        escape::quoted(&self.input.bytes[span.clone()], self.grammar.encoding())
    }
}
