//! Saving a lexer's state, and going on from it.

use lexgen_runtime::{Lex, Lexer, Position, SavedState};

use crate::table::panic_message;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text), extras = u8, skip " +")]
#[lexer(indentation(newline = Line, indent = In, dedent = Out))]
enum Token<'s> {
    #[regex("[a-zé]+")]
    Word(&'s str),
    #[regex(r"\b![a-z]")]
    Suffix,
    #[token("!", after(Quote))]
    Bang,
    #[token("~", |lex| { lex.extras ^= 1; lex.extras })]
    Toggle(u8),
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex("[^\"]+", mode = Text)]
    Chars,
    #[regex("\n *")]
    Line,
    In,
    Out,
    #[eof]
    End,
}

/// The state after the first `count` items of `source`. It outlives the source.
fn state_after(source: &str, count: usize) -> SavedState<'static, Token<'static>> {
    let mut lex = Token::lexer(source);
    assert_eq!(lex.by_ref().take(count).count(), count);
    lex.state()
}

#[test]
fn a_resumed_lexer_gives_the_rest_of_the_items() {
    // Some states have dedents pending, and the last ones have had their `eof` token.
    for source in ["a!b ~ \"c ~\n\"! ~ !\n d\n  é ?\n\nf\n g", "\u{FEFF} a\n\"", ""] {
        let all: Vec<_> = Token::lexer(source).spanned().collect();
        let mut lex = Token::lexer(source);
        for taken in 0..=all.len() + 1 {
            let resumed = Lexer::<Token>::resume(source, lex.span().end, lex.state());
            assert_eq!(resumed.spanned().collect::<Vec<_>>(), all[taken.min(all.len())..]);
            lex.next();
        }
    }
}

#[test]
fn states_are_equal_wherever_the_same_text_would_be_lexed_alike() {
    let after_line = state_after("a\n", 2);
    assert_eq!(state_after("~ \"b\" ~ long\n", 7), after_line.clone());
    assert_eq!(state_after("a\n b\nc\n", 8), after_line);
    assert_ne!(state_after("~\n", 2), after_line, "the extras differ");
    assert_ne!(state_after("a\n b\n", 5), after_line, "a block is open");
    assert_ne!(state_after("a\"", 2), state_after("a a", 2), "the modes differ");
}

#[test]
fn a_state_goes_on_at_another_offset_of_another_text() {
    let state = state_after(&String::from("a\n b\n "), 5);
    let mut lex = Lexer::<Token>::resume("éé\n b\n c", 9, state);
    assert_eq!(lex.span(), 9..9);
    assert_eq!(lex.next(), Some(Ok(Token::Word("c"))));
    assert_eq!(lex.line_column(), Position { line: 3, column: 2 });
    assert!(lex.eq([Token::Line, Token::Out, Token::End].map(Ok)));
}

#[test]
fn a_partial_lexer_hands_its_state_to_one_over_more_text() {
    let mut lex = Lexer::<Token>::new_partial("a \"b");
    assert_eq!(lex.by_ref().count(), 2);
    let mut lex = Lexer::<Token>::resume("a \"b c\"", lex.span().end, lex.state());
    assert_eq!((lex.next(), lex.slice()), (Some(Ok(Token::Chars)), "b c"));
}

#[test]
fn generic_code_can_name_the_state() {
    fn save<'s, T: Lex<'s, Extras: Clone>>(lex: &Lexer<'s, T>) -> SavedState<'s, T> {
        lex.state()
    }
    let state = save(&Token::lexer_with_extras("", 7));
    assert_eq!(format!("{state:?}"), "SavedState { mode: 0, mode_depth: 0, extras: 7, .. }");
}

#[test]
#[cfg_attr(panic = "abort", ignore = "it catches panics")]
fn an_offset_out_of_bounds_or_inside_a_character_panics() {
    let message = |at| panic_message(|| _ = Lexer::<Token>::resume("aé", at, state_after("", 0)));
    assert_eq!(message(4), "cannot resume at byte 4: the source has only 3 bytes");
    assert_eq!(message(2), "cannot resume at byte 2: that is inside a character");
}
