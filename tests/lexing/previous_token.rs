//! Rules that depend on the previous token: `after`, `not_after` and `set`.

use lexgen_runtime::{Filter, Incremental, Lexer, StreamError};

use crate::table::check_everywhere;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", skip "//.*", set Operand = (Name, Literal, Close), set Literal = (Number, Regex))]
enum Script {
    #[regex("[a-z]+")]
    Name,
    #[token("if", not_after(Dot))]
    If,
    #[token("instanceof", after = Operand)]
    InstanceOf,
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(u8),
    #[regex("/[^/\n]+/", not_after = Operand)]
    Regex,
    #[token("/")]
    Slash,
    #[token(".")]
    Dot,
    #[token(")")]
    Close,
    #[token("=")]
    Equals,
}

#[test]
fn a_rule_applies_only_after_the_tokens_that_it_allows() {
    check_everywhere::<Script>(&[
        ("a /b/ c", "Name[a] Slash[/] Name[b] Slash[/] Name[c]"),
        ("= /b/ /c/", "Equals[=] Regex[/b/] Slash[/] Name[c] Slash[/]"),
        ("1/2/3", "Number(1)[1] Slash[/] Number(2)[2] Slash[/] Number(3)[3]"),
        ("= /b", "Equals[=] Slash[/] Name[b]"),
    ]);
}

#[test]
fn the_start_and_an_error_are_in_no_set() {
    check_everywhere::<Script>(&[
        ("/a/", "Regex[/a/]"),
        ("instanceof", "Name[instanceof]"),
        ("a?/b/", "Name[a] !UnexpectedCharacter[?] Regex[/b/]"),
        ("999/b/", "!Rejected[999] Regex[/b/]"),
    ]);
    let items: Vec<_> = Script::stream(&b"a\xFF/b/"[..]).collect();
    assert_eq!(items[1..], [Err(StreamError::InvalidUtf8 { offset: 1 }), Ok(Script::Regex)]);
}

#[test]
fn a_keyword_whose_condition_fails_is_a_name() {
    check_everywhere::<Script>(&[
        ("if a. if if", "If[if] Name[a] Dot[.] Name[if] If[if]"),
        ("a instanceof instanceof", "Name[a] InstanceOf[instanceof] Name[instanceof]"),
        (".if/a/ if/a/", "Dot[.] Name[if] Slash[/] Name[a] Slash[/] If[if] Regex[/a/]"),
    ]);
}

#[test]
fn a_line_end_or_the_end_of_the_input_inserts_a_semicolon() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ \n]", skip "#.*", set Last = (Name, Close))]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token(")")]
        Close,
        #[token("+")]
        Plus,
        #[token("\n", after = Last)]
        #[eof(after = Last)]
        Semi,
        #[eof]
        End,
    }
    check_everywhere::<Token>(&[
        ("a +\nb # c\n\n)", "Name[a] Plus[+] Name[b] Semi[\n] Close[)] Semi[]"),
        ("a\n", "Name[a] Semi[\n] End[]"),
        ("", "End[]"),
    ]);
}

#[test]
fn a_switch_lets_an_end_marker_follow_an_inserted_semicolon() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Code, Ended))]
    enum Token {
        #[token("a")]
        Name,
        #[eof(after(Name), switch = Ended)]
        Semi,
        #[eof(mode(*))]
        End,
    }
    check_everywhere::<Token>(&[("a", "Name[a] Semi[] End[]"), ("", "End[]")]);
}

#[test]
fn the_previous_token_is_the_variant_that_a_callback_chose() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ", skip("-", after(Upper, Named)))]
    enum Token {
        #[regex("[a-zA-Z]", |lex| match lex.slice() {
            "x" => Filter::Skip,
            "A" => Filter::Emit(Token::Upper),
            _ => Filter::Emit(Token::Lower),
        })]
        Lower,
        Upper,
        #[regex("#(?<number>[0-9])")]
        Named {
            #[expect(dead_code, reason = "only `Debug` reads it")]
            number: u8,
        },
        #[token("-")]
        Minus,
    }
    check_everywhere::<Token>(&[
        ("a-A--x-", "Lower[a] Minus[-] Upper[A]"),
        ("#1-a", "Named { number: 1 }[#1] Lower[a]"),
    ]);
}

#[test]
fn rules_whose_sets_exclude_each_other_do_not_conflict() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[a-z]+", after(Dot))]
        Field,
        #[regex("[a-z]+", not_after(Dot))]
        Name,
        #[token("let")]
        Let,
        #[token(".")]
        Dot,
        #[unmatched(after(Let))]
        Bad,
        #[unmatched(not_after(Let))]
        Other,
    }
    check_everywhere::<Token>(&[
        ("a.b.let c", "Name[a] Dot[.] Field[b] Dot[.] Let[let] Name[c]"),
        ("let?? a!!", "Let[let] Bad[??] Name[a] Other[!!]"),
    ]);
}

#[test]
fn a_rule_of_higher_priority_beats_a_keyword_only_where_it_applies() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[a-z]+", after(Dot), priority = 99)]
        Field,
        #[regex("[a-z]+")]
        Name,
        #[regex("let|continuation")]
        Keyword,
        #[token(".")]
        Dot,
    }
    check_everywhere::<Token>(&[
        ("let.let a", "Keyword[let] Dot[.] Field[let] Name[a]"),
        ("continuation.continuation", "Keyword[continuation] Dot[.] Field[continuation]"),
    ]);
}

#[test]
fn inserted_tokens_count_as_previous_tokens() {
    #[derive(Lexer, Debug)]
    #[lexer(indentation(newline = Line, indent = In, dedent = Out), skip " +")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[a-z]+", after(In))]
        First,
        #[token("\n")]
        Line,
        In,
        Out,
    }
    check_everywhere::<Token>(&[(
        "a\n b c",
        "Word[a] Line[\n] In[] First[b] Word[c] Line[] Out[]",
    )]);
}

#[test]
fn a_rule_that_is_off_has_no_part_in_an_error_or_its_report() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("=")]
        Equals,
        #[regex("<[a-z]*>", after(Equals))]
        Tag,
        #[regex("<[a-c]*!!!")]
        Shout,
    }
    check_everywhere::<Token>(&[
        ("=<ax", "Equals[=] !UnexpectedEnd[<ax]"),
        ("<ax", "!UnexpectedCharacter[<a] !UnexpectedCharacter[x]"),
    ]);
    for (source, expected) in
        [("=<a", "1:2: the input ends inside Tag"), ("<a", "1:1: the input ends inside Shout")]
    {
        let mut lex = Token::lexer(source);
        let error = lex.find_map(Result::err).unwrap();
        assert_eq!(lex.report(error).to_string(), expected);
        assert_eq!(Token::lexer(source).buffer().reports().next().unwrap().to_string(), expected);
        let mut tokens = Token::stream(source.as_bytes()).peeking();
        tokens.peek_nth(2);
        tokens.next_if(|_| true);
        assert_eq!(tokens.peek_report().unwrap().to_string(), expected);
    }
}

#[test]
fn a_stream_does_not_wait_for_a_rule_that_is_off() {
    let mut lex = Lexer::<Script>::new_partial("a / b");
    assert_eq!(lex.nth(1), Some(Ok(Script::Slash)));
    assert_eq!(Lexer::<Script>::new_partial("= / b").nth(1), None);
}

#[test]
fn a_checkpoint_holds_the_previous_token() {
    let mut lex = Script::lexer("a /b/ =");
    lex.next();
    let after_name = lex.checkpoint();
    assert_eq!(lex.by_ref().last(), Some(Ok(Script::Equals)));
    lex.rewind(after_name);
    assert_eq!(lex.next(), Some(Ok(Script::Slash)));
}

#[test]
fn an_edit_goes_on_while_the_class_of_the_previous_token_differs() {
    let mut tokens = Incremental::<Script>::new("x x a /b/ = c d e");
    let replaced = tokens.edit("x x = /b/ = c d e", 4..5, 1);
    assert_eq!(tokens.get(3), Some((&Ok(Script::Regex), 6..9)));
    assert_eq!((replaced.old.end, replaced.new.end), (7, 5));
}

#[test]
fn a_grammar_without_conditions_keeps_no_previous_token() {
    #[derive(Lexer)]
    enum Plain {
        #[token("a")]
        A,
    }
    #[derive(Lexer)]
    enum Conditional {
        #[token("a", not_after(A))]
        A,
    }
    assert_eq!(size_of::<lexgen_runtime::SavedState<Plain>>(), 0);
    assert!(size_of::<lexgen_runtime::SavedState<Conditional>>() > 0);
}
