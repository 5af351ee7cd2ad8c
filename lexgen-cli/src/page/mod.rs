//! Renders an input and its tokens as a self-contained HTML page.
//!
//! Each item is a `span` element whose `data-` attributes describe it. `page.js` shows them in a
//! tooltip for the item under the pointer.

mod text;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use lexgen_compiler::grammar::RuleId;

use crate::describe::{self, Look};
use crate::escape;
use crate::grammar::LoadedGrammar;
use crate::input::PreparedInput;
use crate::run::report::Reporter;
use crate::run::{Item, Kind};
use crate::terminal::count;

const STYLE: &str = concat!(include_str!("look.css"), include_str!("page.css"));
const SCRIPT: &str = include_str!("page.js");

/// What an item is counted and coloured as. Each category is a row of the legend.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Category {
    Error,
    Variant(String, Look),
    Skip,
}

/// Each category that occurs, with its CSS class and the number of its items.
type Legend = BTreeMap<Category, (String, usize)>;

/// Writes the page. `grammar` must come from [`LoadedGrammar::by_rule`], so that each item tells which
/// rule matched.
pub fn write(
    grammar: &LoadedGrammar,
    reporter: Reporter,
    input: &PreparedInput,
    items: &[Item],
    out: &mut impl Write,
) -> io::Result<()> {
    let page = Page { grammar, reporter, input, legend: legend(grammar, items) };
    page.head(out)?;
    page.aside(out)?;
    write!(out, "<main><pre>")?;
    let mut text = text::TextWriter::new(&input.bytes, grammar.encoding());
    for item in items {
        text.write_to(item.span.start, out)?;
        write!(out, "<span {}>", page.attributes(item))?;
        text.write_to(item.span.end, out)?;
        write!(out, "</span>")?;
    }
    text.write_to(input.bytes.len(), out)?;
    writeln!(out, "</pre></main>\n<div hidden>")?;
    for rule in items.iter().filter_map(|item| item.kind.rule()).collect::<BTreeSet<_>>() {
        page.rule(rule, out)?;
    }
    writeln!(out, "</div>\n<div id=\"tip\" role=\"tooltip\" hidden></div>")?;
    writeln!(out, "<script>\n{SCRIPT}</script>\n</html>")
}

fn category(grammar: &LoadedGrammar, item: &Item) -> Category {
    match item.kind {
        Kind::Token(rule) => {
            Category::Variant(grammar.rule_name(rule), describe::look(grammar, item.kind))
        }
        Kind::Skip(_) => Category::Skip,
        Kind::Error(_) => Category::Error,
    }
}

/// Counts the items of each category. Variants get the CSS classes `k0`, `k1` and so on, by falling
/// frequency.
fn legend(grammar: &LoadedGrammar, items: &[Item]) -> Legend {
    let mut legend = Legend::new();
    items.iter().for_each(|item| legend.entry(category(grammar, item)).or_default().1 += 1);
    let mut rows: Vec<_> = legend.iter_mut().collect();
    rows.sort_by_key(|(category, (_, items))| {
        (!matches!(category, Category::Variant(..)), Reverse(*items))
    });
    for (rank, (category, (class, _))) in rows.into_iter().enumerate() {
        *class = match category {
            Category::Error => "error".to_owned(),
            Category::Variant(.., Look::Dimmed) => format!("k{rank} skip"),
            Category::Variant(..) => format!("k{rank}"),
            Category::Skip => "skip".to_owned(),
        };
    }
    legend
}

struct Page<'a> {
    grammar: &'a LoadedGrammar,
    reporter: Reporter<'a>,
    input: &'a PreparedInput,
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
            writeln!(out, ".k{rank} {{ --hue: {:.0}; }}", describe::hue(rank))?;
        }
        let errors = self.legend.get(&Category::Error).map_or(0, |row| row.1);
        let summary = [
            (self.input.original_offset(self.input.bytes.len()), "byte"),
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
        self.legend.iter().filter(|row| matches!(row.0, Category::Variant(..))).map(|row| row.1.1)
    }

    /// Writes the legend: errors first, then the variants by falling frequency, then skips.
    fn aside(&self, out: &mut impl Write) -> io::Result<()> {
        let mut rows: Vec<_> = self.legend.iter().collect();
        rows.sort_by_key(|(category, row)| {
            (**category != Category::Error, **category == Category::Skip, Reverse(row.1))
        });
        writeln!(out, "<aside><table aria-label=\"Legend\">")?;
        for (category, (class, items)) in rows {
            let name = match category {
                Category::Variant(name, _) => shown(name),
                Category::Error | Category::Skip => class.clone(),
            };
            writeln!(out, "<tr><td><span class=\"{class}\">{name}</span><td>{items}")?;
        }
        writeln!(out, "</table></aside>")
    }

    fn attributes(&self, item: &Item) -> String {
        let [start, end] =
            [item.span.start, item.span.end].map(|at| self.input.original_offset(at));
        let class = &self.legend[&category(self.grammar, item)].0;
        let mut all =
            format!(r#"class="{class}" data-span="{start}..{end}" data-at="{}""#, item.position);
        all.extend(
            self.grammar.mode_name(item.mode).map(|it| format!(r#" data-mode="{}""#, shown(&it))),
        );
        all.extend(item.kind.rule().map(|rule| format!(r#" data-rule="{}""#, rule.index())));
        if let Some(message) = self.reporter.message(item, &self.input.bytes) {
            all += &format!(r#" data-error="{}""#, shown(&message));
        }
        all
    }

    /// Writes a hidden element with the attribute and the location of a rule, for the tooltip.
    fn rule(&self, id: RuleId, out: &mut impl Write) -> io::Result<()> {
        let (attribute, place) =
            (shown(&describe::attribute(self.grammar, id)), shown(&self.grammar.place(id)));
        writeln!(out, r#"<p id="rule-{}" data-place="{place}">{attribute}</p>"#, id.index())
    }
}

/// Escapes `text` for HTML, and spells out its invisible characters.
fn shown(text: &str) -> String {
    escape::markup(&escape::lines(text))
}
