//! The six commands, a file each.

mod check;
mod equiv;
mod expand;
mod explain;
pub mod graph;
pub mod tokens;

use std::io::Write;

use crate::grammar::{Loaded, Origin};
use crate::outcome::Outcome;
use crate::run::input::Request;

/// What the command line asks for.
pub enum Command {
    Tokens(Origin, Request, tokens::View),
    Check(Origin),
    Graph(Origin, graph::Options),
    Explain(Vec<String>, Style),
    Equiv([String; 2]),
    Expand(Origin),
}

/// Who the output is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Text,
    Json,
}

pub fn run(command: Command, out: &mut impl Write) -> Outcome {
    match command {
        Command::Tokens(origin, request, view) => {
            tokens::run(&Loaded::interpreted(&origin)?, &request, view, out)
        }
        Command::Check(origin) => check::run(&Loaded::new(&origin)?, out),
        Command::Graph(origin, options) => graph::run(&origin, &options, out),
        Command::Explain(patterns, style) => explain::run(&patterns, style, out),
        Command::Equiv(patterns) => equiv::run(&patterns, out),
        Command::Expand(origin) => expand::run(&Loaded::new(&origin)?, out),
    }
}
