//! Colour, messages on standard error, and aligned tables.

use std::io::{self, IsTerminal, Write};

use crate::escape;

/// Whether a stream gets colour.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Palette {
    Plain,
    Colour,
}

/// What a piece of text is for.
#[derive(Clone, Copy)]
pub enum Ink {
    Error,
    Name,
    Faint,
}

impl Palette {
    /// Colour on a terminal, unless `NO_COLOR` is set or the terminal is a dumb one.
    pub fn of(stream: &impl IsTerminal) -> Self {
        let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || std::env::var_os("TERM").is_some_and(|value| value == "dumb");
        if stream.is_terminal() && !is_refused { Self::Colour } else { Self::Plain }
    }

    pub fn paint(self, ink: Ink, text: &str) -> String {
        let code = match ink {
            Ink::Error => "1;31",
            Ink::Name => "36",
            Ink::Faint => "2",
        };
        match self {
            Self::Plain => text.to_owned(),
            Self::Colour => format!("\x1b[{code}m{text}\x1b[0m"),
        }
    }
}

pub fn error(message: &str) {
    labelled(Ink::Error, "error", message);
}

pub fn note(message: &str) {
    labelled(Ink::Name, "note", message);
}

fn labelled(ink: Ink, label: &str, message: &str) {
    let label = Palette::of(&io::stderr()).paint(ink, label);
    say(&format!("{label}: {}", escape::lines(message)));
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn say(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}

/// Writes `rows`, indented, with their columns aligned.
pub fn table<const N: usize>(out: &mut impl Write, rows: &[[String; N]]) -> io::Result<()> {
    /// A longer cell pushes the rest of its own row aside rather than those of all rows.
    const WIDEST: usize = 48;
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(WIDEST)
    });
    for row in rows {
        let cells = row.iter().zip(widths).map(|(cell, width)| format!("  {cell:width$}"));
        writeln!(out, "{}", cells.collect::<String>().trim_end())?;
    }
    Ok(())
}

/// `1 state`, `2 states`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `{1,2,5}`.
pub fn set(members: impl IntoIterator<Item = usize>) -> String {
    let members: Vec<_> = members.into_iter().map(|member| member.to_string()).collect();
    format!("{{{}}}", members.join(","))
}
