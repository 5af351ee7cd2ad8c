//! The library behind the `lexgen` command, which shows what a lexer does without compiling it.
//!
//! **This is not a stable interface.** The items are public only for lexgen's own programs, such as
//! the binary, the playground and the fuzzer, and may change in any release.
//!
//! [`args::parse`] turns a command line into a [`commands::Command`], and [`commands::run`] carries
//! it out. The library does no I/O of its own: results go to a writer, and files and messages go
//! through a [`host::Host`], so the commands can also run on strings in memory.
//!
//! Each module uses only those below it in this table.
//!
//! | Module | Job |
//! | --- | --- |
//! | [`args`] | The command line |
//! | [`commands`] | The six subcommands, a file each |
//! | `page` | Tokens as an HTML page |
//! | [`describe`] | The words and colours for items, rules and steps |
//! | `lanes`, `shortcut`, `backtrack` | The analyses that `lexgen check` reports |
//! | `picture` | An automaton as DOT, Mermaid or SVG |
//! | [`input`] | The text to lex, with its byte order mark and CRLF normalised |
//! | [`mod@run`] | Lexing by a grammar's tables, with the runtime's interpreter |
//! | `language` | Automata of bare patterns: equivalence, and a DFA back to a pattern |
//! | [`grammar`] | Finds an enum in Rust source and compiles it as the derive would |
//! | `file` | Reads a file and decodes it as UTF-8 or UTF-16 |
//! | [`outcome`] | Results, failures and exit codes |
//! | [`host`] | The interface to files and standard error |
//! | [`terminal`], `class`, `escape` | Colours and tables, character classes as text, and quoting |

#![forbid(unsafe_code)]

pub mod args;
mod backtrack;
mod class;
pub mod commands;
pub mod describe;
mod escape;
mod file;
pub mod grammar;
pub mod host;
pub mod input;
mod lanes;
mod language;
pub mod outcome;
mod page;
mod picture;
pub mod run;
mod shortcut;
pub mod terminal;
