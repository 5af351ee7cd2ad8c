//! What can be done with a lexer between tokens.

use lexgen_runtime::Lexer;

use crate::table::{items, panic_message};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", extras = u8)]
enum Token {
    #[regex("[a-zé]+", |lex| lex.extras += 1)]
    Word,
    #[token("<")]
    Open,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u32)]
enum Inner {
    #[regex("[^>]+")]
    Text,
    #[token(">")]
    Close,
}

#[test]
fn the_span_is_empty_before_the_first_token_and_after_the_last() {
    let mut lex = Token::lexer(" ab ");
    assert_eq!((lex.span(), lex.slice(), lex.remainder()), (0..0, "", " ab "));
    lex.next();
    assert_eq!((lex.span(), lex.slice(), lex.remainder()), (1..3, "ab", " "));
    for _ in 0..3 {
        assert_eq!((lex.next(), lex.span(), lex.source()), (None, 4..4, " ab "));
    }
}

#[test]
fn a_clone_goes_on_by_itself() {
    let mut lex = Token::lexer("a b c");
    lex.next();
    let mut copy = lex.clone();
    assert_eq!((items(&mut copy).as_str(), copy.extras), ("Word[b] Word[c]", 3));
    assert_eq!((lex.slice(), lex.extras), ("a", 1));
    assert_eq!(items(&mut lex), "Word[b] Word[c]");
}

#[test]
fn spanned_derefs_to_the_lexer() {
    let mut spanned = Token::lexer("a bc").spanned();
    assert_eq!(spanned.next(), Some((Ok(Token::Word), 0..1)));
    spanned.bump(2);
    assert_eq!((spanned.slice(), spanned.extras), ("a b", 1));
    assert_eq!(spanned.clone().next(), Some((Ok(Token::Word), 3..4)));
}

#[test]
fn bump_works_before_the_first_token_and_in_long_input() {
    let input = "skip abc ".repeat(20);
    let mut lex = Token::lexer(&input);
    for _ in 0..20 {
        lex.bump(lex.remainder().find('c').unwrap());
        assert_eq!((lex.next(), lex.slice()), (Some(Ok(Token::Word)), "c"));
    }
}

#[test]
#[cfg_attr(panic = "abort", ignore = "it catches panics")]
fn a_bad_bump_panics_and_changes_nothing() {
    let mut lex = Token::lexer("<é");
    lex.next();
    for (n, message) in [
        (1, "that would split a character"),
        (3, "only 2 are left in the source"),
        (usize::MAX, "only 2 are left in the source"),
    ] {
        assert_eq!(panic_message(|| lex.bump(n)), format!("cannot bump {n} bytes: {message}"));
        assert_eq!(lex.span(), 0..1);
    }
    assert_eq!(items(&mut lex), "Word[é]");
}

#[test]
fn morph_keeps_the_place_and_converts_the_extras() {
    let mut outer = Token::lexer("a <b c> d");
    outer.nth(1);
    let mut inner = outer.morph::<Inner>();
    assert_eq!((inner.slice(), inner.extras), ("<", 1_u32));
    assert_eq!((inner.next(), inner.slice()), (Some(Ok(Inner::Text)), "b c"));
    inner.next();
    assert_eq!(inner.clone().morph_default_extras::<Token>().extras, 0);
    assert_eq!(inner.clone().morph_with_extras::<Token>(7).extras, 7);
    let mut outer: Lexer<Token> = inner.morph_map_extras(|count| u8::from(count == 1) * 10);
    assert_eq!((items(&mut outer).as_str(), outer.extras), ("Word[d]", 11));
}

#[test]
fn a_callback_may_morph_a_clone_and_take_its_place() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u32)]
    enum Outer {
        #[token("<", |lex| {
            let mut inner = lex.clone().morph::<Inner>();
            let is_closed = inner.any(|item| item == Ok(Inner::Close));
            *lex = inner.morph();
            is_closed
        })]
        Tag,
    }
    assert_eq!(items(&mut Outer::lexer("<a><b")), "Tag[>] !Rejected[]");
}

#[test]
fn extras_need_no_default() {
    struct Log<'a>(&'a mut Vec<usize>);
    #[derive(Lexer, Debug)]
    #[lexer(extras = Log<'s>)]
    enum Token {
        #[token("a", |lex| { let at = lex.span().start; lex.extras.0.push(at) })]
        A,
    }
    let mut log = Vec::new();
    assert_eq!(Token::lexer_with_extras("a?a", Log(&mut log)).count(), 3);
    assert_eq!(Lexer::<Token>::with_extras("a", Log(&mut log)).count(), 1);
    assert_eq!(log, [0, 2, 0]);
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "there are no threads")]
fn a_lexer_can_be_sent_and_shared_between_threads() {
    let lex = Lexer::<Token>::new("a b");
    let count = std::thread::scope(|scope| scope.spawn(|| lex.clone()).join().unwrap().count());
    assert_eq!(count, 2);
}

#[test]
fn a_position_of_the_users_own_is_found_outside_the_module_of_the_enum() {
    mod parser {
        use lexgen_runtime::{Lex, Lexer};

        trait Offset {
            fn position(&self) -> usize;
        }

        impl<'s, T: Lex<'s>> Offset for Lexer<'s, T> {
            fn position(&self) -> usize {
                self.span().start
            }
        }

        pub fn offsets<'s, T: Lex<'s>>(mut lex: Lexer<'s, T>) -> Vec<usize> {
            std::iter::from_fn(|| lex.next().map(|_| lex.position())).collect()
        }
    }
    #[derive(Lexer)]
    enum Letter {
        #[regex("[a-z]")]
        Any,
    }
    assert_eq!(parser::offsets(Letter::lexer("ab")), [0, 1]);
}
