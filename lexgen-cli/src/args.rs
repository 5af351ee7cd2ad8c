//! The definition of the command line, and its translation into a typed [`Command`].

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgGroup, ArgMatches, value_parser};
use lexgen_compiler::grammar::Backend;

use crate::commands::Command;
use crate::commands::graph::{GraphOptions, Stage};
use crate::commands::tokens::{Detail, View};
use crate::grammar::GrammarOrigin;
use crate::input::{InputRequest, Preparation};
use crate::picture::Format;
use crate::terminal::Style;

const EXIT_CODES: &str = "Exit codes: 0 for success, 1 for a finding (lexical errors, a bad \
    grammar, different languages),\n2 for wrong usage or an unreadable file.";

/// Parses a command line whose first word is the name of the program. As usual with clap, `--help`
/// and `--version` are returned as errors that hold the text to print.
pub fn parse(words: impl IntoIterator<Item = OsString>) -> Result<Command, clap::Error> {
    let matches = interface().try_get_matches_from(words)?;
    let (name, matches) = matches.subcommand().expect("a subcommand is required");
    let style = || if matches.get_flag("json") { Style::Json } else { Style::Text };
    Ok(match name {
        "tokens" => {
            let preparation =
                if matches.get_flag("raw") { Preparation::Raw } else { Preparation::Normalise };
            let detail = if matches.get_flag("trace") { Detail::Trace } else { Detail::Items };
            let view =
                if matches.get_flag("html") { View::Page } else { View::Lines(style(), detail) };
            // Every back end gives the same tokens, and the lazy one accepts the largest patterns.
            Command::Tokens(
                origin(matches, Backend::Lazy),
                InputRequest { path: input(matches)?, preparation },
                view,
                many(matches, "off"),
            )
        }
        "check" => Command::Check(origin(matches, Backend::Code)),
        "graph" => {
            let (stage, format) = (one(matches, "stage"), one(matches, "format"));
            let (rules, mode) = (many(matches, "rule"), matches.get_one("mode").cloned());
            Command::Graph(
                origin(matches, Backend::Code),
                GraphOptions { stage, format, rules, mode },
            )
        }
        "explain" => Command::Explain(many(matches, "regex"), style()),
        "equiv" => Command::Equiv([one(matches, "RE1"), one(matches, "RE2")]),
        _ => Command::Expand(origin(matches, Backend::Code)),
    })
}

fn interface() -> clap::Command {
    let command = |name, about| clap::Command::new(name).about(about);
    let pattern = |name| Arg::new(name).required(true).allow_hyphen_values(true).help("A pattern");
    let tokens = command("tokens", "Print the tokens of a file or of standard input")
        .override_usage("lexgen tokens [OPTIONS] <FILE.rs> [INPUT]\n       lexgen tokens [OPTIONS] --regex <RE>... [INPUT]")
        .args(grammar_args())
        .mut_arg("file", |file| file.required_unless_present("regex"))
        .arg(path("INPUT").help("The file to lex [default: standard input]"))
        .arg(flag("json", "Print an object a line, with kind, start and end"))
        .arg(flag("html", "Print a page that colours the input by token").conflicts_with_all(["json", "trace"]))
        .arg(flag("trace", "Show each state entered and each backtrack"))
        .arg(list("off", "RULE").help("Turn off a rule with `when`, by its variant, `skip` or its line; repeatable"))
        .arg(flag("raw", "Lex the input exactly as saved, with its byte order mark and CRLF"));
    let stages = &[("nfa", Stage::Nfa), ("dfa", Stage::Dfa), ("min", Stage::Min)];
    let formats = &[("dot", Format::Dot), ("mermaid", Format::Mermaid), ("svg", Format::Svg)];
    let mode = Arg::new("mode").long("mode").value_name("NAME").conflicts_with("regex");
    let graph = with_grammar(command("graph", "Draw the automaton"))
        .arg(choice("stage", stages).default_value("min").help("Which automaton"))
        .arg(choice("format", formats).default_value("dot").help("What to write it as"))
        .arg(list("rule", "NAME").help("Draw only this variant's rules, or `skip`; repeatable"))
        .arg(mode.help("Draw only this mode"));
    let explain = command("explain", "Show each stage from a pattern to its minimal DFA and back")
        .arg(regex().required(true).help("The pattern; several stand for their union"))
        .arg(flag("json", "Print the numbers of states and the pattern read back"));
    clap::Command::new("lexgen")
        .about("Shows what a lexgen lexer does, without compiling it")
        .version(env!("CARGO_PKG_VERSION"))
        .after_help(EXIT_CODES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands([
            tokens,
            with_grammar(command(
                "check",
                "Report a grammar's mistakes, its size and what makes it slow",
            )),
            graph,
            explain,
            command("equiv", "Tell whether two patterns match the same strings")
                .args([pattern("RE1"), pattern("RE2")]),
            with_grammar(command("expand", "Print the generated code")),
        ])
}

/// Adds the arguments that name a grammar, and requires either a file or `--regex`.
fn with_grammar(command: clap::Command) -> clap::Command {
    let either = ArgGroup::new("grammar").args(["file", "regex"]).required(true);
    command.args(grammar_args()).group(either)
}

fn grammar_args() -> [Arg; 3] {
    let name = Arg::new("enum").long("enum").value_name("NAME").conflicts_with("regex");
    [
        path("file").value_name("FILE.rs").help("A Rust file with an enum that derives Lexer"),
        name.help("Which enum, as Name or module::Name, if there are several"),
        regex().help("A rule, in place of the file; repeat it for the rules R1, R2, ..."),
    ]
}

fn regex() -> Arg {
    list("regex", "RE").allow_hyphen_values(true)
}

fn list(name: &'static str, value: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).action(ArgAction::Append)
}

fn path(name: &'static str) -> Arg {
    Arg::new(name).value_parser(value_parser!(PathBuf))
}

fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

/// An option whose value is one of the names in `all`.
fn choice<T: Copy + Send + Sync>(name: &'static str, all: &'static [(&'static str, T)]) -> Arg {
    let value = |given: String| all.iter().find(|it| it.0 == given).expect("clap checked it").1;
    let parser = PossibleValuesParser::new(all.iter().map(|it| it.0)).map(value);
    Arg::new(name).long(name).value_parser(parser)
}

/// The grammar that the arguments name. `backend` applies to `--regex` patterns only, since an enum
/// chooses its own.
fn origin(matches: &ArgMatches, backend: Backend) -> GrammarOrigin {
    if matches.contains_id("regex") {
        GrammarOrigin::Patterns(many(matches, "regex"), backend)
    } else {
        GrammarOrigin::File { path: one(matches, "file"), name: matches.get_one("enum").cloned() }
    }
}

/// The file to lex. With `--regex` there is no grammar file, so the input is the first path, not
/// the second.
fn input(matches: &ArgMatches) -> Result<Option<PathBuf>, clap::Error> {
    let [first, second] = ["file", "INPUT"].map(|name| matches.get_one(name).cloned());
    match (matches.contains_id("regex"), second) {
        (false, second) => Ok(second),
        (true, None) => Ok(first),
        (true, Some(_)) => {
            let message = "--regex stands in for FILE.rs, so the only file to name is the input\n";
            Err(clap::Error::raw(ErrorKind::ArgumentConflict, message))
        }
    }
}

fn one<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, name: &str) -> T {
    matches.get_one(name).cloned().expect("it is required or has a default")
}

fn many(matches: &ArgMatches, name: &str) -> Vec<String> {
    matches.get_many(name).into_iter().flatten().cloned().collect()
}
