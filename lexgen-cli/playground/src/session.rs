//! Compiles a grammar and keeps it, so that an edit of the input only has to lex.

use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use lexgen_cli::describe;
use lexgen_cli::grammar::{self, GrammarOrigin, LoadedGrammar};
use lexgen_cli::host::{Annotation, Severity};
use lexgen_cli::outcome::{self, Failure};
use lexgen_compiler::automata::Encoding;
use serde::{Deserialize, Serialize};

use crate::host::{Editor, FILE};
use crate::offsets::Utf16Offsets;

/// The text of a Rust file, and the enum in it that is wanted. If the file has no such enum, its
/// first one is taken.
#[derive(Deserialize, PartialEq)]
pub struct Source {
    pub grammar: String,
    lexer: Option<String>,
}

/// The most recent [`Session`].
#[derive(Default)]
pub struct Cache(Option<Session>);

impl Cache {
    /// The session of `source`, which is compiled unless it is the most recent one.
    pub fn session(&mut self, source: Source) -> &Session {
        if self.0.as_ref().is_some_and(|session| session.source != source) {
            self.clear();
        }
        self.0.get_or_insert_with(|| Session::new(source))
    }

    /// Drops the session, and with it the copies that `proc_macro2` keeps of every text it has parsed.
    pub fn clear(&mut self) {
        self.0 = None;
        proc_macro2::extra::invalidate_current_thread_spans();
    }
}

/// A source, and what came of compiling it.
pub struct Session {
    source: Source,
    grammars: Option<Grammars>,
    pub summary: Summary,
}

/// One grammar, compiled in two ways that give the same items.
pub struct Grammars {
    /// Its trace has the state numbers that `lexgen graph` draws.
    pub as_drawn: LoadedGrammar,
    /// Its items tell which rule matched.
    pub by_rule: LoadedGrammar,
}

/// What the page shows of a source before there is an input.
#[derive(Default, Serialize)]
pub struct Summary {
    /// The enums that derive `Lexer`, and the one that was taken.
    lexers: Vec<String>,
    lexer: Option<String>,
    problems: Vec<Problem>,
    /// `None` if the grammar has errors.
    outline: Option<Outline>,
}

#[derive(Serialize)]
struct Problem {
    severity: &'static str,
    /// `None` for a problem of the file as a whole.
    range: Option<Range<usize>>,
    message: String,
    help: Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Outline {
    is_text: bool,
    /// Empty if the enum declares no modes.
    modes: Vec<String>,
    rules: Vec<RuleOutline>,
    notes: Vec<String>,
}

#[derive(Serialize)]
struct RuleOutline {
    /// The name of its variant, or `skip`.
    name: String,
    attribute: String,
    range: Range<usize>,
    modes: Vec<usize>,
}

impl Session {
    fn new(source: Source) -> Self {
        let host = Editor::new(source.grammar.clone());
        let mut summary = Summary::default();
        let compiled = compile(&source, &host, &mut summary);
        let grammars = compiled.map_err(|failure| outcome::finish(Err(failure), &*host)).ok();
        let mut ranges = Ranges::new(&source.grammar);
        let problem = |Annotation { severity, span, problem, help }| {
            let severity = match severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
            };
            Problem { severity, range: Some(ranges.of(span)), message: problem, help }
        };
        summary.problems = host.annotations.take().into_iter().map(problem).collect();
        if grammars.is_none() && summary.problems.is_empty() {
            let message = host.messages.take().concat().trim_start_matches("error: ").to_owned();
            summary.problems.push(Problem { severity: "error", range: None, message, help: None });
        }
        summary.outline = grammars.as_ref().map(|it| outline(&it.by_rule, &mut ranges));
        Self { source, grammars, summary }
    }

    pub fn grammars(&self) -> &Grammars {
        self.grammars.as_ref().expect("the page lexes only with a grammar that has an outline")
    }
}

/// Compiles the enum that `source` asks for, and notes in `summary` which one that is.
fn compile(source: &Source, host: &Rc<Editor>, summary: &mut Summary) -> Result<Grammars, Failure> {
    summary.lexers = grammar::lexer_names(Path::new(FILE), host.clone())?;
    let wanted = source.lexer.as_ref().filter(|name| summary.lexers.contains(name));
    summary.lexer = wanted.or(summary.lexers.first()).cloned();
    let origin = GrammarOrigin::File { path: FILE.into(), name: summary.lexer.clone() };
    let as_drawn = LoadedGrammar::interpreted(&origin, host.clone())?;
    Ok(Grammars { by_rule: as_drawn.by_rule()?, as_drawn })
}

fn outline(loaded: &LoadedGrammar, ranges: &mut Ranges) -> Outline {
    let grammar = &loaded.compiled.grammar;
    let rules = grammar.rules().map(|(id, rule)| RuleOutline {
        name: loaded.rule_name(id),
        attribute: describe::attribute(loaded, id),
        range: ranges.of(loaded.rule_span(id)),
        modes: rule.modes.iter().map(|mode| mode.index()).collect(),
    });
    Outline {
        is_text: loaded.encoding() == Encoding::Text,
        modes: grammar.modes().filter_map(|mode| loaded.mode_name(mode)).collect(),
        rules: rules.collect(),
        notes: describe::notes(loaded),
    }
}

/// Translates the library's spans in the grammar into ranges of the editor. The library does not
/// count a byte order mark. The editor has no CRLF.
struct Ranges<'a> {
    offsets: Utf16Offsets<'a>,
    bom_bytes: usize,
}

impl<'a> Ranges<'a> {
    fn new(grammar: &'a str) -> Self {
        let bom_bytes = grammar.len() - grammar.trim_start_matches('\u{FEFF}').len();
        Self { offsets: Utf16Offsets::new(grammar), bom_bytes }
    }

    fn of(&mut self, span: Range<usize>) -> Range<usize> {
        self.offsets.of(self.bom_bytes + span.start)..self.offsets.of(self.bom_bytes + span.end)
    }
}
