//! The six subcommands, a file each.

mod check;
mod equiv;
mod expand;
mod explain;
pub mod graph;
pub mod tokens;

use std::io::Write;
use std::rc::Rc;

use crate::grammar::{GrammarOrigin, LoadedGrammar};
use crate::host::Host;
use crate::input::InputRequest;
use crate::outcome::Outcome;
use crate::terminal::Style;

/// A subcommand with its arguments.
pub enum Command {
    /// The last field has the arguments of `--off`.
    Tokens(GrammarOrigin, InputRequest, tokens::View, Vec<String>),
    Check(GrammarOrigin),
    Graph(GrammarOrigin, graph::GraphOptions),
    Explain(Vec<String>, Style),
    Equiv([String; 2]),
    Expand(GrammarOrigin),
}

/// Carries out `command`. Its result goes to `out`, and its messages to `host`.
pub fn run(command: Command, host: Rc<dyn Host>, out: &mut impl Write) -> Outcome {
    match command {
        Command::Tokens(origin, request, view, off) => {
            let grammar = LoadedGrammar::interpreted(&origin, host)?.without(&off)?;
            tokens::run(&grammar, &request, view, out)
        }
        Command::Check(origin) => check::run(&LoadedGrammar::new(&origin, host)?, out),
        Command::Graph(origin, options) => graph::run(&origin, &options, host, out),
        Command::Explain(patterns, style) => explain::run(&patterns, style, &*host, out),
        Command::Equiv(patterns) => equiv::run(&patterns, out),
        Command::Expand(origin) => expand::run(&LoadedGrammar::new(&origin, host)?, out),
    }
}
