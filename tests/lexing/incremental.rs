//! Tokens that follow edits.

use std::fmt::Debug;
use std::ops::Range;
use std::rc::Rc;

use lexgen_runtime::{Error, Incremental, Lexer, Span, Streamable};

use crate::table::panic_message;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Code, Text), skip r"\s+", skip r"(?s)/\*.*?\*/", extras = u8)]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[regex("[/*]")]
    Sign,
    #[regex("(?m)^#")]
    Directive,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[unmatched(mode = Text)]
    Chars,
    #[token("~", |lex| { lex.extras ^= 1; lex.extras })]
    Toggle(u8),
    #[token("?", |lex| lex.ahead(3) == "abc")]
    Peek,
    #[token("<", |lex| lex.remainder().find('>').map(|at| lex.bump(at + 1)))]
    Tag,
    #[token("@", |lex| lex.position().line)]
    Line(usize),
    #[regex("&(?<name>[a-z])")]
    Placed { name: Span },
    #[nested("(", ")")]
    Group,
}

/// The indices of the items that give way, and of those that come, if `range` of `old` becomes `new`.
#[track_caller]
fn replaced<T>(old: &str, range: Span, new: &str) -> (Range<usize>, Range<usize>)
where
    T: Streamable<Input = str, Failure = Error, State: Default + Clone + PartialEq>
        + PartialEq
        + Debug,
{
    let (mut tokens, mut text) = (Incremental::<T>::new(old), old.to_owned());
    text.replace_range(range.clone(), new);
    let replacement = tokens.edit(&text, range, new.len());
    let fresh: Vec<_> = Lexer::<T>::new(&text).spanned().collect();
    assert!(tokens.iter().eq(fresh.iter().map(|(item, span)| (item, span.clone()))), "{tokens:?}");
    (replacement.old, replacement.new)
}

#[test]
fn an_edit_replaces_the_items_that_read_it_and_one_after_it() {
    assert_eq!(replaced::<Token>("a b cd e f g", 5..5, " "), (2..3, 2..4));
    assert_eq!(replaced::<Token>("a b cd e f g", 6..6, "e"), (2..4, 2..4));
    assert_eq!(replaced::<Token>("a b", 3..3, "c"), (1..2, 1..2));
    assert_eq!(replaced::<Token>("a b ", 4..4, "c"), (2..2, 2..3));
    assert_eq!(replaced::<Token>("a b", 0..3, ""), (0..2, 0..0));
    assert_eq!(replaced::<Token>("", 0..0, "a"), (0..0, 0..1));
}

#[test]
fn it_starts_at_a_match_that_failed_far_ahead() {
    let text = format!("a /* {}b", "x ".repeat(1000));
    assert_eq!(replaced::<Token>(&text, text.len() - 1..text.len() - 1, "*/"), (1..1004, 1..2));
}

#[test]
fn what_the_memo_spared_a_search_still_counts_as_read() {
    let mut text = format!("a /* b c d /* {}z", "x ".repeat(1000));
    let mut tokens = Incremental::<Token>::new(&text);
    text.replace_range(2..3, "*");
    tokens.edit(&text, 2..3, 1);
    text.replace_range(1501..1503, "*/");
    assert_eq!(tokens.edit(&text, 1501..1503, 2).old.start, 6);
    assert_eq!(tokens.len(), Token::lexer(&text).count());
}

#[test]
fn it_goes_on_until_modes_extras_and_what_assertions_see_agree() {
    assert_eq!(replaced::<Token>("a b c d e", 2..2, "\""), (1..5, 1..3));
    assert_eq!(replaced::<Token>("a b ~ c d", 2..3, "~"), (1..5, 1..5));
    assert_eq!(replaced::<Token>("a b ~ c d", 2..3, "~~"), (1..3, 1..4));
    assert_eq!(replaced::<Token>("aa b\n# c d", 4..5, "/"), (1..3, 1..4));
}

#[test]
fn it_starts_at_a_callback_that_looked_at_it() {
    assert_eq!(replaced::<Token>("a ?ab  d e", 5..6, "c").0, 1..4);
    assert_eq!(replaced::<Token>("a ?abc d e f", 9..10, "x").0.start, 4);
    let far = format!("a <{}", "x ".repeat(2000));
    assert_eq!(replaced::<Token>(&far, 3001..3002, ">").0.start, 1);
    assert_eq!(replaced::<Token>(&far.replacen('x', ">", 1), 3001..3002, "y").0.len(), 2);
    let group = format!("({}) {}", "x".repeat(1100), "y ".repeat(100));
    assert_eq!(replaced::<Token>(&group, 1109..1110, "z").0.len(), 2);
}

#[test]
fn an_item_that_asked_where_it_is_is_made_again() {
    assert_eq!(replaced::<Token>("a b c @ d &e f g", 1..2, "\n\n").0, 0..6);
}

#[test]
fn it_goes_on_until_the_blocks_agree() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(indentation(newline = Line, indent = In, dedent = Out), skip " +")]
    enum Block {
        #[regex("[a-z]")]
        Word,
        #[token("\n")]
        Line,
        In,
        Out,
    }
    let text = "a\n b\n c\nd\ne\nf\n";
    assert_eq!(replaced::<Block>(text, 2..2, " "), (1..9, 1..10));
}

#[test]
fn a_trimmed_replacement_has_only_the_items_that_differ() {
    for (old, range, new, expected) in [
        ("a b cd e f g", 5..5, " ", (2..3, 2..4)),
        ("a b cd e f g", 6..6, " ", (3..3, 3..3)),
        ("a b cd e f g", 6..6, "*", (3..3, 3..4)),
        ("a b cd e f g", 4..7, "", (2..3, 2..2)),
        // The token is the same, but its text is not.
        ("a b cd e f g", 4..5, "x", (2..3, 2..3)),
        // All is lexed again, and the last item that has another value ends the replacement.
        ("a b ~ c d", 0..0, "~", (0..3, 0..4)),
        ("a b c @ d", 1..2, "  ", (1..1, 1..1)),
        ("a b c @ d", 1..2, "\n", (1..4, 1..4)),
        // The last quote closed a text, and now it opens one.
        ("\"\"", 0..1, "", (0..2, 0..1)),
    ] {
        let (mut tokens, mut text) =
            (Incremental::<Token>::new(old).with_trimming(), old.to_owned());
        text.replace_range(range.clone(), new);
        let replaced = tokens.edit(&text, range, new.len());
        assert_eq!((replaced.old, replaced.new), expected, "{old:?} to {text:?}");
    }
}

#[test]
fn the_mode_of_an_item_is_the_one_that_matched_it() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, Text), skip("<", push = Text))]
    enum Tag {
        #[token("x", mode(Code, Text))]
        Letter,
        #[token(">", mode = Text, pop)]
        Close,
        #[eof(mode = Text)]
        Unclosed,
    }
    use TagMode::{Code, Text};
    let modes = |tokens: &Incremental<Tag>| Vec::from_iter((0..9).map_while(|at| tokens.mode(at)));
    let mut tokens = Incremental::<Tag>::new("x<x?>x<");
    assert_eq!(modes(&tokens), [Code, Text, Text, Text, Code, Text]);
    tokens.edit("x<x?x<", 4..5, 0);
    assert_eq!(modes(&tokens), [Code, Text, Text, Text, Text, Text]);
}

#[test]
#[cfg_attr(panic = "abort", ignore = "it catches panics")]
fn equal_states_share_one_copy_that_goes_with_its_last_item() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Rc<()>, modes(Only))]
    enum Nest {
        #[token("(", push = Only)]
        Open,
        #[token(")", pop)]
        Close,
        #[token("!", |_| -> bool { panic!("a callback fails") })]
        Panic,
    }
    let (copies, text) = (Rc::new(()), format!("{}{}", "(".repeat(40), ")".repeat(40)).repeat(50));
    let mut tokens = Incremental::<Nest>::with_extras(&text, copies.clone());
    // Besides a state for each depth, there are the initial one and the test's own reference.
    assert_eq!(Rc::strong_count(&copies), 41 + 2);
    let deeper = format!("{text}{}!", "(".repeat(60));
    panic_message(|| _ = tokens.edit(&deeper, text.len()..text.len(), 61));
    assert_eq!(Rc::strong_count(&copies), 41 + 2);
    tokens.edit("()", 0..text.len(), 2);
    assert_eq!(Rc::strong_count(&copies), 2 + 2);
}

#[test]
fn an_item_may_have_read_very_far() {
    let text = format!("a /* {}b", " ".repeat(200_000));
    assert_eq!(replaced::<Token>(&text, text.len() - 1..text.len() - 1, "*/"), (1..4, 1..2));
}

#[test]
fn items_are_found_by_index_and_by_offset() {
    let tokens = Incremental::<Token>::new(&"ab  ".repeat(5000));
    assert_eq!((tokens.len(), tokens.get(5000)), (5000, None));
    assert_eq!(tokens.get(4321), Some((&Ok(Token::Word), 17284..17286)));
    let at = [8000, 8001, 8002, 20_000].map(|offset| Some(tokens.at(offset)?.1.start));
    assert_eq!(at, [Some(8000), Some(8000), None, None]);
    let starts = |range| tokens.range(range).map(|(_, span)| span.start).collect::<Vec<_>>();
    assert_eq!(
        [401..408, 402..409, 402..404, 401..401].map(starts),
        [&[400, 404][..], &[404, 408], &[], &[]]
    );
}

#[test]
#[cfg_attr(panic = "abort", ignore = "it catches panics")]
fn a_wrong_edit_panics_and_changes_nothing() {
    let mut tokens = Incremental::<Token>::new("é b");
    let backwards = Range { start: 2, end: 1 };
    for (text, range, length, words) in [
        ("é b", 3..5, 1, "not a range of the old text, which has 4 bytes"),
        ("é b", backwards, 0, "not a range"),
        ("é bc", 0..0, 2, "do not turn a text of 4 bytes into one of 5"),
        ("é b", 0..0, usize::MAX, "do not turn"),
        ("è b", 1..2, 1, "split a character"),
        ("ɩ b", 0..1, 1, "split a character"),
    ] {
        let message = panic_message(|| _ = tokens.edit(text, range, length));
        assert!(message.contains(words), "{message}");
    }
    tokens.edit("é bc", 4..4, 1);
    assert!(tokens.iter().map(|(_, span)| span).eq([0..2, 3..5]));
}

#[test]
fn a_deep_stack_or_a_wide_margin_is_not_kept_with_every_item() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Rc<()>, modes(Only), skip " +")]
    #[lexer(indentation(newline = Line, indent = In, dedent = Out))]
    enum Deep {
        #[token("(", push = Only)]
        Open,
        #[token(")", pop)]
        Close,
        #[token("x")]
        Word,
        #[token("\n")]
        Line,
        In,
        Out,
    }
    let nested = "(".repeat(4000) + &")".repeat(2000);
    for mut text in [nested, format!("x\n{}{}", " ".repeat(4000), "x".repeat(4000))] {
        let states = Rc::new(());
        let mut tokens = Incremental::<Deep>::with_extras(&text, states.clone());
        assert!(Rc::strong_count(&states) < tokens.len() / 10, "{}", Rc::strong_count(&states));

        text.insert(5000, 'x');
        assert!(tokens.edit(&text, 5000..5000, 1).new.len() < 600);
        let rng = &mut fastrand::Rng::with_seed(0);
        for round in 0..20 {
            let at = if round % 4 == 0 { text.len() } else { rng.usize(..text.len()) };
            text.insert(at, rng.choice(['(', ')', 'x', ' ']).unwrap());
            tokens.edit(&text, at..at, 1);
            let fresh: Vec<_> = Deep::lexer(&text).spanned().collect();
            assert!(tokens.iter().eq(fresh.iter().map(|(item, span)| (item, span.clone()))));
        }
    }
}
