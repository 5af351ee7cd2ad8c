//! Enums with lifetimes, types and constants as parameters.

use std::borrow::Cow;
use std::fmt::Debug;
use std::str::FromStr;

use lexgen_runtime::{Lex, Lexer, Source, Span, SpannedIter};

use crate::table::{check, items};

#[test]
fn a_type_parameter_may_be_fixed() {
    enum Letter {
        C,
    }
    impl Letter {
        fn name(self) -> &'static str {
            "c"
        }
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type S = &str, type N = u8, type C = Cow<'_, str>)]
    enum Token<S, N, C> {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+", |lex| lex.slice().parse::<N>())]
        Number(N),
        #[token("!", |lex| C::from(lex.slice()))]
        #[token("?", |_| C::from(Letter::C.name()))]
        Bang(C),
    }
    check::<Token<_, _, _>>(&[("a1!", r#"Word("a")[a] Number(1)[1] Bang("!")[!]"#)]);
    check::<Token<_, _, _>>(&[("?", r#"Bang("c")[?]"#)]);
}

#[test]
fn a_fixed_type_may_have_bounds_on_its_items() {
    #[derive(Lexer, Debug)]
    #[lexer(type L = Vec<u8>)]
    enum Token<L: IntoIterator>
    where
        L::Item: Copy,
        L: Debug,
    {
        #[regex("[a-z]+", |lex| L::from(lex.slice()))]
        Letters(L),
    }
    check::<Token<_>>(&[("ab", "Letters([97, 98])[ab]")]);
}

#[test]
fn only_references_in_a_fixed_type_borrow_from_the_source() {
    #[derive(Lexer, Debug)]
    #[lexer(type A = [&str; 6 & 3], type B = [u8; (4 + 1) & 3])]
    enum Token<A, B> {
        #[token("a", |lex| [lex.slice(); 2])]
        Twice(A),
        #[token("b", |_| [7])]
        Once(B),
    }
    check::<Token<_, _>>(&[("ab", r#"Twice(["a", "a"])[a] Once([7])[b]"#)]);
}

#[test]
fn a_type_or_constant_parameter_may_stay_open() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<N: FromStr = u8, const MAX: usize = 2>
    where
        N: Debug,
    {
        #[regex("[0-9]+", |lex| lex.slice().parse::<N>().ok())]
        Number(N),
        #[regex("[a-z]+", |lex| lex.slice().len() <= MAX)]
        Short,
    }
    check::<Token>(&[("300abc", "!Rejected[300] !Rejected[abc]")]);
    check::<Token<u16, 3>>(&[("300abc", "Number(300)[300] Short[abc]")]);
}

#[test]
fn attributes_may_call_the_only_lifetime_s() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<&'s str>)]
    enum Token<'source> {
        #[regex("[a-z]", |lex| { lex.extras.push(lex.slice()); lex.slice() })]
        Letter(&'source str),
    }
    let mut lex = Token::lexer("ab");
    assert_eq!(lex.by_ref().last(), Some(Ok(Token::Letter("b"))));
    assert_eq!(lex.extras, ["a", "b"]);
}

#[test]
fn the_lifetime_of_the_source_may_be_one_of_several_or_none() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 'text, extras = &'table str)]
    enum Several<'table, 'text> {
        #[token("a")]
        Text(&'text str),
        #[token("b", |lex| lex.extras)]
        Table(&'table str),
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'s str)]
    enum Detached<'s> {
        #[token("b", |lex| lex.extras)]
        Table(&'s str),
    }
    assert_eq!(items(&mut Several::lexer_with_extras("ab", "t")), r#"Text("a")[a] Table("t")[b]"#);
    let outlives_its_source = Detached::lexer_with_extras(&String::from('b'), "t").next();
    assert_eq!(outlives_its_source, Some(Ok(Detached::Table("t"))));
}

#[test]
fn code_may_be_generic_over_the_lexer() {
    type Slice<'s, T> = <<T as Lex<'s>>::Source as Source>::Slice<'s>;
    fn first_error<'s, T: Lex<'s>>(
        source: &'s T::Source,
        extras: T::Extras,
    ) -> Option<(T::Error, Span, Slice<'s, T>)> {
        let mut spanned: SpannedIter<'s, T> = T::lexer_with_extras(source, extras).spanned();
        let (item, span) = spanned.find(|(item, _)| item.is_err())?;
        Some((item.err()?, span, spanned.slice()))
    }
    #[derive(Lexer)]
    #[lexer(error = ())]
    enum Token {
        #[token("a")]
        A,
    }
    assert_eq!(first_error::<Token>("aab", ()), Some(((), 2..3, "b")));
}

#[test]
fn a_lifetime_that_a_fixed_type_binds_is_not_the_sources() {
    #[derive(Lexer)]
    #[lexer(type F = for<'a> fn(&'a str) -> &'a str)]
    enum Token<F> {
        #[token("t", |_| str::trim as for<'a> fn(&'a str) -> &'a str)]
        Function(F),
    }
    let Some(Ok(Token::Function(trim))) = Token::lexer("t").next() else { panic!("no token") };
    assert_eq!(trim(" a "), "a");
}

#[test]
fn the_types_of_an_enum_may_bind_a_lifetime_called_s() {
    #[derive(Lexer)]
    #[lexer(extras = for<'s> fn(&'s str) -> &'s str)]
    enum Owned {
        #[regex(" a", |lex| (lex.extras)(lex.slice()).len())]
        Length(usize),
    }
    #[derive(Lexer)]
    #[lexer(extras = F)]
    enum Borrowed<'a, F>
    where
        F: Clone + for<'s> Fn(&'s str) -> &'s str,
    {
        #[regex(" a", |lex| ((lex.extras)(lex.slice()), lex.extras.clone()))]
        Text((&'a str, F)),
    }
    assert!(matches!(Owned::lexer_with_extras(" a", str::trim).next(), Some(Ok(Owned::Length(1)))));
    let token = Borrowed::lexer_with_extras(" a", str::trim).next();
    assert!(matches!(token, Some(Ok(Borrowed::Text(("a", _))))));
}
