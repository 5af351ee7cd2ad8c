//! An input with its tokens, as one page of HTML that loads nothing.
//!
//! Each item is a `span` whose attributes say what it is. A few lines of script show them for the
//! item under the pointer.

mod text;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::ops::Range;

use lexgen_compiler::grammar::{RuleId, RuleKind};

use crate::escape;
use crate::grammar::Loaded;
use crate::run::input::Input;
use crate::run::{Item, Kind};
use crate::terminal::count;

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

/// The hues of tokens, in degrees. Red is for errors.
const HUES: Range<f64> = 60.0..340.0;
/// Where in those the commonest token is: at blue.
const FIRST_HUE: f64 = 0.7;
/// Steps of this part of the range stay far from all those before them.
const GOLDEN_RATIO: f64 = 0.618_034;

/// A row of the legend.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Sort {
    Error,
    Variant(String),
    Skip,
}

/// Each sort that occurs, with its class and the number of its items.
type Legend = BTreeMap<Sort, (String, usize)>;

/// `items` have to come from a grammar where no two rules have one action.
pub fn write(
    grammar: &Loaded,
    input: &Input,
    items: &[Item],
    out: &mut impl Write,
) -> io::Result<()> {
    let page = Page { grammar, input, legend: legend(grammar, items) };
    page.head(out)?;
    page.aside(out)?;
    write!(out, "<main><pre>")?;
    let mut text = text::Writer::new(&input.bytes, grammar.encoding());
    for item in items {
        text.write_to(item.span.start, out)?;
        write!(out, "<span {}>", page.attributes(item))?;
        text.write_to(item.span.end, out)?;
        write!(out, "</span>")?;
    }
    text.write_to(input.bytes.len(), out)?;
    writeln!(out, "</pre></main>\n<div hidden>")?;
    for rule in items.iter().filter_map(rule).collect::<BTreeSet<_>>() {
        page.rule(rule, out)?;
    }
    writeln!(out, "</div>\n<div id=\"tip\" role=\"tooltip\" hidden></div>")?;
    writeln!(out, "<script>\n{SCRIPT}</script>\n</html>")
}

fn rule(item: &Item) -> Option<RuleId> {
    match item.kind {
        Kind::Token(rule) => Some(rule),
        Kind::Skip(rule) => rule,
        Kind::Error(_) => None,
    }
}

fn sort(grammar: &Loaded, item: &Item) -> Sort {
    match item.kind {
        Kind::Token(rule) => Sort::Variant(grammar.rule_name(rule)),
        Kind::Skip(_) => Sort::Skip,
        Kind::Error(_) => Sort::Error,
    }
}

/// The commoner a variant, the lower the number in its class.
fn legend(grammar: &Loaded, items: &[Item]) -> Legend {
    let mut legend = Legend::new();
    items.iter().for_each(|item| legend.entry(sort(grammar, item)).or_default().1 += 1);
    let mut rows: Vec<_> = legend.iter_mut().collect();
    rows.sort_by_key(|(sort, (_, items))| (!matches!(sort, Sort::Variant(_)), Reverse(*items)));
    for (rank, (sort, (class, _))) in rows.into_iter().enumerate() {
        *class = match sort {
            Sort::Error => "error".to_owned(),
            Sort::Variant(_) => format!("k{rank}"),
            Sort::Skip => "skip".to_owned(),
        };
    }
    legend
}

struct Page<'a> {
    grammar: &'a Loaded,
    input: &'a Input,
    legend: Legend,
}

impl Page<'_> {
    fn head(&self, out: &mut impl Write) -> io::Result<()> {
        let title = shown(&self.input.name);
        write!(
            out,
            r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Tokens of {title}</title>
<style>
{STYLE}"#
        )?;
        for rank in 0..self.variants().count() {
            let hue = HUES.start
                + (HUES.end - HUES.start) * (FIRST_HUE + GOLDEN_RATIO * rank as f64).fract();
            writeln!(out, ".k{rank} {{ --hue: {hue:.0}; }}")?;
        }
        let errors = self.legend.get(&Sort::Error).map_or(0, |row| row.1);
        let summary = [
            (self.input.original(self.input.bytes.len()), "byte"),
            (self.variants().sum(), "token"),
            (errors, "error"),
        ];
        let summary = summary.map(|(number, noun)| count(number, noun)).join(", ");
        let name = shown(&self.grammar.compiled.grammar.name.to_string());
        writeln!(
            out,
            "</style>\n<header><h1>{title}</h1> <p>lexed as {name}: {summary}</p></header>"
        )
    }

    /// The number of tokens of each variant.
    fn variants(&self) -> impl Iterator<Item = usize> {
        self.legend.iter().filter(|row| matches!(row.0, Sort::Variant(_))).map(|row| row.1.1)
    }

    fn aside(&self, out: &mut impl Write) -> io::Result<()> {
        let mut rows: Vec<_> = self.legend.iter().collect();
        rows.sort_by_key(|(sort, row)| {
            (**sort != Sort::Error, **sort == Sort::Skip, Reverse(row.1))
        });
        writeln!(out, "<aside><table aria-label=\"Legend\">")?;
        for (sort, (class, items)) in rows {
            let name = match sort {
                Sort::Variant(name) => shown(name),
                Sort::Error | Sort::Skip => class.clone(),
            };
            writeln!(out, "<tr><td><span class=\"{class}\">{name}</span><td>{items}")?;
        }
        writeln!(out, "</table></aside>")
    }

    fn attributes(&self, item: &Item) -> String {
        let [start, end] = [item.span.start, item.span.end].map(|at| self.input.original(at));
        let class = &self.legend[&sort(self.grammar, item)].0;
        let mut all =
            format!(r#"class="{class}" data-span="{start}..{end}" data-at="{}""#, item.position);
        all.extend(
            self.grammar.mode_name(item.mode).map(|it| format!(r#" data-mode="{}""#, shown(&it))),
        );
        all.extend(rule(item).map(|rule| format!(r#" data-rule="{}""#, rule.index())));
        if let Kind::Error(cause) = item.kind {
            all += &format!(r#" data-error="{}""#, shown(&cause.to_string()));
        }
        all
    }

    fn rule(&self, id: RuleId, out: &mut impl Write) -> io::Result<()> {
        let rule = self.grammar.compiled.grammar.rule(id);
        let pattern = &rule.pattern.token;
        let mut arguments = match &rule.kind {
            RuleKind::Nested { close } | RuleKind::Delimited { close } => {
                format!("{pattern}, {}", close.token)
            }
            _ => pattern.to_string(),
        };
        arguments
            .extend(rule.clauses.iter().map(|it| format!(", {} = {}", it.0.name(), it.1.token)));
        let attribute = match rule.kind {
            RuleKind::Regex if rule.variant.is_none() => format!("skip({arguments})"),
            RuleKind::Token => format!("token({arguments})"),
            RuleKind::Regex => format!("regex({arguments})"),
            RuleKind::Nested { .. } => format!("nested({arguments})"),
            RuleKind::Delimited { .. } => format!("delimited({arguments})"),
            RuleKind::Unmatched => "unmatched".to_owned(),
            RuleKind::Eof => "eof".to_owned(),
            RuleKind::Layout(_) => "indentation".to_owned(),
        };
        let (attribute, place) = (shown(&attribute), shown(&self.grammar.place(id)));
        writeln!(out, r#"<p id="rule-{}" data-place="{place}">{attribute}</p>"#, id.index())
    }
}

fn shown(text: &str) -> String {
    escape::markup(&escape::lines(text))
}
