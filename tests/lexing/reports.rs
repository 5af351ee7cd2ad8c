//! Errors that say where and what: `report`, and `triples`, which makes them.

use std::fmt::{self, Display};

use lexgen_runtime::{Error, Lex, Lexer, Position};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Code, Tag), skip r"\s+")]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    #[lexer(name = "a byte")]
    Byte(u8),
    #[regex(r#""[^"\n]*""#)]
    #[lexer(name = "a string")]
    Str,
    #[token("=>")]
    Arrow,
    #[nested("(*", "*)")]
    #[lexer(name = "a comment")]
    Comment,
    #[token("<", push = Tag)]
    Open,
    #[token(">", mode(Code, Tag), pop)]
    Close,
    #[regex("'[a-z]*'", mode = Tag)]
    Attribute,
}

fn reports<'s, T>(source: &'s T::Source) -> Vec<String>
where
    T: Lex<'s, Error: Display + 'static, Extras = ()>,
{
    T::lexer(source).triples().filter_map(Result::err).map(|report| report.to_string()).collect()
}

#[track_caller]
fn check(table: &[(&str, &str)]) {
    for &(source, expected) in table {
        assert_eq!(reports::<Token>(source), [expected], "for {source:?}");
    }
}

#[test]
fn an_unexpected_character_is_shown_and_escaped_if_it_would_not_show() {
    check(&[
        ("1\n é 2", "2:2: unexpected character `é`"),
        ("\\", r"1:1: unexpected character `\`"),
        ("\x1B", r"1:1: unexpected character `\u{1b}`"),
        ("\u{202E}", r"1:1: unexpected character `\u{202e}`"),
    ]);
}

#[test]
fn a_token_that_is_cut_short_is_named() {
    check(&[
        ("1 \"é\n", r"1:3: unexpected character `\n` inside a string"),
        ("=1", "1:1: unexpected character `1` inside `=>`"),
        ("1 \"é", "1:3: the input ends inside a string"),
        ("(* (* *)", "1:1: the input ends inside a comment"),
        ("<'a", "1:2: the input ends inside Attribute"),
    ]);
}

#[test]
fn a_match_that_fails_says_why() {
    check(&[
        ("255 256", "1:5: this is not valid as a byte"),
        ("<>>", "1:3: nothing is open for this token to close"),
    ]);
}

#[test]
fn a_byte_that_is_no_character_is_given_in_hex() {
    #[derive(Lexer)]
    #[lexer(utf8 = false)]
    enum Byte {
        #[token(b"\xCA\xFE")]
        Magic,
    }
    assert_eq!(
        reports::<Byte>(b"\xFF\xCA!"),
        [
            "1:1: unexpected byte 0xFF",
            r"1:2: unexpected character `!` inside `\xca\xfe`",
            "1:3: unexpected character `!`"
        ]
    );
}

#[test]
fn a_custom_error_speaks_for_itself() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Bad;
    impl Display for Bad {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("bad")
        }
    }
    #[derive(Lexer)]
    #[lexer(error = Bad)]
    enum Custom {
        #[token("a")]
        A,
    }
    assert_eq!(reports::<Custom>("a?"), ["1:2: bad"]);
}

#[test]
fn a_report_has_its_parts_and_outlives_the_source() {
    let report = {
        let source = "1\n \"ab".to_owned();
        let mut lex = Token::lexer(&source);
        let error = lex.find_map(Result::err).unwrap();
        lex.report(error)
    };
    assert_eq!((report.error, report.span.clone()), (Error::UnexpectedEnd, 3..6));
    assert_eq!(report.position, Position { line: 2, column: 2 });
    assert_eq!(report.message().to_string(), "the input ends inside a string");
    let boxed: Box<dyn std::error::Error + Send + Sync> = report.into();
    assert_eq!(boxed.to_string(), "2:2: the input ends inside a string");
}

#[test]
fn peeking_reports_in_the_mode_of_the_error_however_far_it_has_looked() {
    let mut tokens = Token::lexer("<'a>\n1").peeking();
    assert_eq!(tokens.peek_nth(3), Some(&Ok(Token::Byte(1))));
    let error = tokens.find_map(Result::err).unwrap();
    assert_eq!(tokens.report(error).to_string(), "1:2: unexpected character `>` inside Attribute");
}

#[test]
fn triples_hold_the_offsets_and_go_on_after_an_error() {
    let mut triples = Token::lexer(" 12 é=> ").triples();
    assert_eq!(triples.next(), Some(Ok((1, Token::Byte(12), 3))));
    let copy = triples.clone();
    assert_eq!(triples.next().unwrap().unwrap_err().span, 4..6);
    assert_eq!((triples.next(), triples.slice()), (Some(Ok((6, Token::Arrow, 8))), "=>"));
    assert_eq!((triples.next(), triples.next()), (None, None));
    assert_eq!(copy.count(), 2);
}

#[test]
fn of_the_tokens_that_were_begun_the_one_with_the_first_shortest_ending_is_named() {
    #[derive(Lexer)]
    enum Begun {
        #[regex("0x[0-9a-f]+")]
        Number,
        #[regex("0x[0-9a-f]+n")]
        BigInt,
        #[token("<=>")]
        Compare,
        #[token("<==")]
        Arrow,
        #[regex("@[a-z]+")]
        Rule,
        #[token("@a", priority = 5)]
        Anchor,
        #[regex("%[a-z]+")]
        Directive,
        #[token("%b", priority = 5)]
        Binary,
    }
    for (source, name) in [("0x", "Number"), ("<", "`<==`"), ("@", "`@a`"), ("%", "Directive")] {
        assert_eq!(reports::<Begun>(source), [format!("1:1: the input ends inside {name}")]);
    }
}

#[test]
fn a_refused_match_is_named_after_the_rule_that_won() {
    #[derive(Lexer)]
    enum Refused {
        #[regex("[a-z]+", |_| false)]
        Name,
        #[regex("[a-z]+", |_| false, followed_by = r"\(", priority = 3)]
        Call,
        #[token("goto", |_| false)]
        Goto,
        #[nested("begin", "end")]
        Block,
        #[token("(")]
        Open,
    }
    for (source, message) in [
        ("go", "this is not valid as Name"),
        ("go(", "this is not valid as Call"),
        ("goto", "this is not valid as `goto`"),
        ("goto(", "this is not valid as `goto`"),
        ("begin(", "the input ends inside Block"),
    ] {
        assert_eq!(reports::<Refused>(source), [format!("1:1: {message}")], "for {source:?}");
    }
}
