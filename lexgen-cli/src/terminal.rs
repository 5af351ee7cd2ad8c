//! Formatting of plain-text output: ANSI colours, aligned tables, counts and sets.

use std::io::{self, Write};

/// Whether a result is written for people or for programs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Text,
    Json,
}

/// Whether text is written with ANSI colours.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Palette {
    Plain,
    Colour,
}

/// The role of a piece of text, which decides its colour.
#[derive(Clone, Copy)]
pub enum Highlight {
    Error,
    Name,
    Faint,
}

impl Palette {
    /// Wraps `text` in the escape codes for `highlight`, if this palette has colours.
    pub fn paint(self, highlight: Highlight, text: &str) -> String {
        let code = match highlight {
            Highlight::Error => "1;31",
            Highlight::Name => "36",
            Highlight::Faint => "2",
        };
        match self {
            Self::Plain => text.to_owned(),
            Self::Colour => format!("\x1b[{code}m{text}\x1b[0m"),
        }
    }
}

/// Writes `rows`, indented, with their columns aligned.
pub fn table<const N: usize>(out: &mut impl Write, rows: &[[String; N]]) -> io::Result<()> {
    /// The widest that a column is padded to. A longer cell shifts only the rest of its own row.
    const MAX_WIDTH: usize = 48;
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(MAX_WIDTH)
    });
    for row in rows {
        let cells = row.iter().zip(widths).map(|(cell, width)| format!("  {cell:width$}"));
        writeln!(out, "{}", cells.collect::<String>().trim_end())?;
    }
    Ok(())
}

/// A number with its noun in the singular or the plural: `1 state`, `2 states`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// State numbers in set notation: `{1,2,5}`.
pub fn set(members: impl IntoIterator<Item = usize>) -> String {
    let members: Vec<_> = members.into_iter().map(|member| member.to_string()).collect();
    format!("{{{}}}", members.join(","))
}
