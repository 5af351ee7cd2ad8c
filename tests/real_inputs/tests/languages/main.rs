//! The grammars of Go, JavaScript, Python and the shell against those languages' own tools.
//!
//! The tests need exact versions of the tools and an optimised build, so they are ignored by default.
//! `.ci/run languages` installs the tools and runs them.

mod comparison;
mod go;
mod javascript;
mod programs;
mod python;
mod shell;
