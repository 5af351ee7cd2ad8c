//! The `lexgen` command, run as a process from the root of the workspace.

mod agreement;
mod browser;
mod check;
#[cfg(unix)]
mod docs;
mod encodings;
mod equiv;
mod expand;
mod explain;
mod files;
mod graph;
mod helps;
mod lanes;
mod library;
mod line_ends;
mod page;
mod process;
mod shortcut;
mod terminal;
mod tokens;
mod usage;
