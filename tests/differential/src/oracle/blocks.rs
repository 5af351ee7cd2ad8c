//! Indentation, by a stack of margins.

use lexgen_runtime::Error;

use crate::grammar::Symbol;

/// The open blocks of one input.
pub struct Blocks {
    margins: Vec<Vec<Symbol>>,
    /// Where the current line starts, if it has had no token.
    pub blank_from: Option<usize>,
}

impl Blocks {
    pub fn new(start: usize) -> Self {
        Self { margins: vec![Vec::new()], blank_from: Some(start) }
    }

    /// The items that come before a token or an error that starts at `token`.
    pub fn before_item(
        &mut self,
        input: &[Symbol],
        token: usize,
    ) -> Vec<Result<&'static str, Error>> {
        let Some(mut start) = self.blank_from.take() else { return Vec::new() };
        let blanks = |from: usize| input[from..].iter().take_while(|it| [0x09, 0x20].contains(it));
        // A form feed that is not part of the token starts the margin again.
        while let end = start + blanks(start).count()
            && end < token
            && input[end] == 0x0C
        {
            start = end + 1;
        }
        let margin: Vec<_> = blanks(start).copied().collect();
        if let Some(open) = self.margins.iter().position(|open| *open == margin) {
            self.margins.drain(open + 1..).map(|_| Ok("Out")).collect()
        } else if self.margins.iter().all(|open| margin.starts_with(open)) {
            self.margins.push(margin);
            vec![Ok("In")]
        } else {
            vec![Err(Error::UnknownMargin)]
        }
    }

    pub fn depth(&self) -> usize {
        self.margins.len() - 1
    }
}
