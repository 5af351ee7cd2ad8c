//! Drops the text that a window's lexer has passed, so that the window stays as small as its tokens.

use core::ops::Deref;

use super::lexer::WindowLexer;
use crate::sources::streamable::Streamable;
use crate::text::line_count::Origin;
use crate::text::source::Source;

/// The bytes that are kept before the current token. Assertions look at the previous character, and
/// must not mistake the start of the window for the start of the input, with its byte order mark.
pub const KEPT_CONTEXT: usize = 8;

impl<T: Streamable, Text: Deref<Target = T::Input>> WindowLexer<T, Text> {
    /// Whether at least `least` bytes, and at least half of the window, lie before the current token.
    /// Dropping them then costs no more than lexing them did.
    pub fn should_compact(&self, least: usize) -> bool {
        let passed = self.cursor.start;
        passed >= least.max(2 * KEPT_CONTEXT) && passed >= self.window.bytes().len() / 2
    }

    /// Drops the text before the current token, after counting its lines. `remove_front` has to remove
    /// that many bytes from the start of the window's text.
    pub fn compact(&mut self, remove_front: impl FnOnce(&mut Text, usize)) {
        let Self { window, cursor, dependencies, batch, .. } = self;
        let counted = cursor.line_columns.advance(window.located_bytes(), cursor.start);
        let dropped = window.source().find_boundary(cursor.start - KEPT_CONTEXT);
        remove_front(&mut window.text, dropped);
        window.origin = Origin { base: window.origin.base.plus(dropped), counted };
        cursor.start -= dropped;
        cursor.end -= dropped;
        cursor.scanner.forget();
        batch.forget();
        if let Some(dependencies) = dependencies {
            dependencies.reach = dependencies.reach.saturating_sub(dropped);
        }
    }
}
