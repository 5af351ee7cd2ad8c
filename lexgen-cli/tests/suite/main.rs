//! The `lexgen` command, run as a process from the root of the workspace.

mod agreement;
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
mod process;
mod terminal;
mod tokens;
mod usage;
