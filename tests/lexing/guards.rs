//! Rules that a setting in the extras switches on and off: `when`.

use std::io::{self, Read};

use lexgen_runtime::{Incremental, Lexer, Stream, StreamError};

use crate::table::{check_everywhere, items};

#[derive(Clone, Default, PartialEq)]
struct Dialect {
    edition: u32,
    has_comments: bool,
}

fn has_comments(dialect: &Dialect) -> bool {
    dialect.has_comments
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Dialect, skip " +", skip("//.*", when = has_comments))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("async", when = |extras| extras.edition >= 2018)]
    Async,
    #[token("dyn", when = |extras| extras.edition >= 2018, not_after(Slash))]
    Dyn,
    #[token("/")]
    Slash,
    #[regex("#[0-9]+;", |lex| lex.extras.edition = lex.slice()[1..5].parse().unwrap())]
    Edition,
    #[token("<", |lex| lex.slice().len() < 2, when = |extras: &Dialect| extras.edition > 2020)]
    Less,
    #[eof(when = |extras| extras.edition == 2021)]
    End,
}

fn lexed(source: &str, edition: u32, has_comments: bool) -> String {
    items(&mut Token::lexer_with_extras(source, Dialect { edition, has_comments }))
}

#[test]
fn a_rule_whose_guard_fails_is_as_if_it_were_not_there() {
    assert_eq!(lexed("async//a", 2015, false), "Name[async] Slash[/] Slash[/] Name[a]");
    assert_eq!(lexed("async//a", 2018, true), "Async[async]");
    assert_eq!(lexed("<", 2018, true), "!UnexpectedCharacter[<]");
    assert_eq!(lexed("<", 2021, true), "Less[<] End[]");
}

#[test]
fn a_guard_and_the_previous_token_both_have_to_allow_a_rule() {
    assert_eq!(lexed("dyn/dyn", 2018, false), "Dyn[dyn] Slash[/] Name[dyn]");
    assert_eq!(lexed("dyn", 2015, false), "Name[dyn]");
}

#[test]
fn a_callback_switches_rules_from_the_next_token_on() {
    check_everywhere::<Token>(&[(
        "async#2018;async#2015;async",
        "Name[async] Edition[#2018;] Async[async] Edition[#2015;] Name[async]",
    )]);
    let mut tokens = Incremental::<Token>::new("#2015; a b async");
    tokens.edit("#2018; a b async", 4..5, 1);
    assert_eq!(tokens.get(3), Some((&Ok(Token::Async), 11..16)));
}

#[test]
fn a_waiting_stream_follows_a_change_of_its_extras() {
    struct Silent;
    impl Read for Silent {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::WouldBlock.into())
        }
    }
    let comment = format!("//{}", "a ".repeat(100));
    let dialect = Dialect { edition: 2015, has_comments: true };
    let mut tokens = Stream::<Token, _>::with_extras(comment.as_bytes().chain(Silent), dialect);
    assert!(matches!(tokens.next(), Some(Err(StreamError::Io(_)))));
    tokens.extras().has_comments = false;
    assert_eq!(tokens.next(), Some(Ok(Token::Slash)));
}

#[test]
fn ties_between_guarded_eof_or_unmatched_rules_are_settled_as_other_ties_are() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = u8, first_wins)]
    enum Ordered {
        #[token("a")]
        A,
        #[unmatched(when = |bits| bits & 1 != 0)]
        #[eof(when = |bits| bits & 1 != 0)]
        First,
        #[unmatched(when = |bits| bits & 2 != 0)]
        #[eof(when = |bits| bits & 2 != 0)]
        Second,
    }
    let ordered = |bits| items(&mut Ordered::lexer_with_extras("a??", bits));
    assert_eq!(ordered(3), "A[a] First[??] First[]");
    assert_eq!(ordered(2), "A[a] Second[??] Second[]");

    #[derive(Lexer, Debug)]
    #[lexer(extras = bool)]
    enum Alike {
        #[token("a")]
        A,
        #[unmatched(after(A))]
        #[unmatched(when = |always| *always)]
        #[eof(after(A))]
        #[eof(when = |always| *always)]
        Rest,
    }
    let alike = |source, always| items(&mut Alike::lexer_with_extras(source, always));
    assert_eq!(alike("??a??", true), "Rest[??] A[a] Rest[??] Rest[]");
    assert_eq!(alike("a??", false), "A[a] Rest[??]");
    assert_eq!(alike("a", false), "A[a] Rest[]");
}

#[test]
fn many_independent_guards_do_not_multiply_the_automaton() {
    macro_rules! switchable {
        ($($name:ident $bit:literal)*) => {
            #[derive(Lexer, Debug)]
            #[lexer(extras = u64)]
            enum Token {
                $(#[regex(concat!("<", $bit, "a+>"), when = |bits| bits >> $bit & 1 == 1)] $name,)*
                #[unmatched]
                Text,
            }
        };
    }
    switchable!(A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L 12 M 13 N 14 O 15 P 16 Q 17 R 18 S 19
        T 20 U 21 V 22 W 23 X 24 Y 25 Z 26 Aa 27 Ab 28 Ac 29 Ad 30 Ae 31 Af 32 Ag 33 Ah 34 Ai 63);
    let mut lex = Token::lexer_with_extras("<1a><2a><34aa><63a>", 1 << 2 | 1 << 63);
    assert_eq!(items(&mut lex), "Text[<1a>] B[<2a>] Text[<34aa>] Ai[<63a>]");
}
