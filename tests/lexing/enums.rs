//! The enums that can derive a lexer.

use lexgen_runtime::Lexer;

use crate::table::check;

#[test]
fn a_variant_may_have_several_rules_or_none() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        Named {
            depth: u8,
        },
        #[token("&&")]
        #[token("and")]
        And,
        Eof,
    }
    let tokens = Token::lexer("and&&").flatten().chain([Token::Named { depth: 0 }, Token::Eof]);
    assert!(tokens.eq([Token::And, Token::And, Token::Named { depth: 0 }, Token::Eof]));
}

#[test]
fn an_enum_without_rules_finds_only_errors() {
    #[derive(Lexer, Debug)]
    enum Token {}
    check::<Token>(&[("", ""), ("é", "!UnexpectedCharacter[é]")]);
}

#[test]
fn cfg_removes_variants_and_rules() {
    #[derive(Lexer, Debug)]
    #[cfg_attr(test, lexer(skip " "))]
    enum Token {
        #[cfg(not(test))]
        #[token("a")]
        Absent,
        #[cfg(test)]
        #[token("b")]
        #[cfg_attr(test, token("c"))]
        #[cfg_attr(not(test), token("a"))]
        Present,
    }
    check::<Token>(&[("a b c", "!UnexpectedCharacter[a] Present[b] Present[c]")]);
}

#[test]
fn discriminants_are_kept() {
    #[derive(Lexer)]
    #[repr(u16)]
    enum Token {
        #[token("a")]
        A = 1 << 9,
        #[token("b")]
        B = if cfg!(test) { 7 } else { [1, 2][0] },
        #[token("c")]
        C,
    }
    assert!(Token::lexer("abc").flatten().map(|token| token as u16).eq([512, 7, 8]));
}

#[test]
fn variants_may_share_names_with_what_the_derive_uses() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Mode, None))]
    #[expect(non_camel_case_types)]
    enum Token<'s> {
        #[token("a")]
        Error,
        #[token("b", |_| ())]
        Source,
        #[token("c")]
        Extras(&'s str),
        #[token("d", push = None)]
        Mode,
        #[token("e", mode = None)]
        r#match,
    }
    check::<Token>(&[("abcde", r#"Error[a] Source[b] Extras("c")[c] Mode[d] match[e]"#)]);
}

#[test]
fn a_macro_may_supply_any_part() {
    macro_rules! lexer {
        ($name:ident, $skip:expr, $extras:ty, $option:meta, $priority:literal, $mode:ident,
         $function:path, $closure:expr, $($(#[$rule:meta])* $variant:ident = $text:literal),*) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(skip $skip, extras = $extras, $option, modes($mode))]
            enum $name {
                $($(#[$rule])* #[token($text, priority = $priority, mode = $mode)] $variant,)*
                #[token("f", $function)]
                #[token("c", $closure)]
                #[token("n", callback = $closure)]
                #[token("i", |lex| lex.extras.len())]
                Number(usize),
            }
        };
    }
    fn seven(_: &mut Lexer<Token>) -> usize {
        7
    }
    lexer!(
        Token,
        " ",
        Vec<u8>,
        first_wins,
        3,
        Only,
        seven,
        |lex| lex.span().end,
        Plus = "+",
        #[regex("_+")]
        Minus = "-"
    );
    check::<Token>(&[
        ("+ - __", "Plus[+] Minus[-] Minus[__]"),
        ("fcni", "Number(7)[f] Number(2)[c] Number(3)[n] Number(0)[i]"),
    ]);
}

#[test]
fn the_runtime_may_be_reached_by_another_path() {
    mod facade {
        pub use lexgen_runtime as lexing;
    }
    #[derive(facade::lexing::Lexer, Debug)]
    #[lexer(crate = facade::lexing, modes(Only))]
    enum Token {
        #[token(" ", facade::lexing::skip)]
        Space,
        #[token("a")]
        A,
    }
    check::<Token>(&[(" a", "A[a]")]);
}

#[test]
fn an_allowed_shadowed_rule_stays_silent_and_never_wins() {
    #[deny(deprecated)]
    mod strict {
        #[derive(lexgen_runtime::Lexer, Debug)]
        pub enum Token {
            #[regex("[a-z]+", priority = 9)]
            Word,
            #[allow(deprecated)]
            #[token("if")]
            If,
        }
    }
    check::<strict::Token>(&[("if", "Word[if]")]);
}

#[test]
#[deny(dead_code)]
fn constructors_that_are_not_called_are_not_reported() {
    macro_rules! declare {
        () => {
            #[derive(lexgen_runtime::Lexer)]
            pub enum Token {
                #[token("a")]
                A,
            }
        };
    }
    mod private {
        declare!();
    }
    assert_eq!(private::Token::lexer("aa").count(), 2);
}
