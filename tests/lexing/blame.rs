//! Errors that know their cause, and reports that point inside a token.

use lexgen_runtime::{Error, Lexer, Report, Stream};

use crate::table::{check, panic_message};

#[derive(Clone, Debug, Default, PartialEq)]
struct Mine(Error, usize);

#[test]
fn an_error_callback_gets_the_cause_if_it_asks_for_it() {
    macro_rules! with_errors {
        ($name:ident, $($callback:tt)*) => {
            #[derive(Lexer, Debug)]
            #[lexer(error(Mine, $($callback)*))]
            enum $name {
                #[regex("'a*'", |lex| lex.slice().len() < 4)]
                Quoted,
            }
            check::<$name>(&[(
                "?'aa''a",
                "!Mine(UnexpectedCharacter, 1)[?] !Mine(Rejected, 4)['aa'] !Mine(UnexpectedEnd, 2)['a]",
            )]);
        };
    }
    fn make(lex: &mut Lexer<Named>, cause: Error) -> Mine {
        Mine(cause, lex.slice().len())
    }
    with_errors!(Closure, |lex, cause| Mine(cause, lex.slice().len()));
    with_errors!(
        Typed,
        callback = |lex: &mut Lexer<Typed>, why: Error| Mine(why, lex.span().len())
    );
    with_errors!(Named, with_cause = make);

    #[derive(Lexer, Debug)]
    #[lexer(error(Mine, |_, _| Mine::default()))]
    enum Ignoring {
        #[token("a")]
        A,
    }
    check::<Ignoring>(&[("?", "!Mine(UnexpectedCharacter, 0)[?]")]);
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+", error(Error, |lex, cause| { if cause == Error::UnexpectedEnd { lex.blame(..1) } cause }))]
enum Token {
    #[regex(r#""[^"]*""#, |lex| lex.slice().find('\\').map(|at| lex.blame(at..=at + 1)).is_none())]
    Str,
    #[regex("[a-z]+", |lex| lex.blame(1..))]
    Word,
    #[token("%", |lex| { lex.bump(3); lex.blame(3..4); Err::<(), _>(Error::Rejected) })]
    Percent,
}

#[test]
fn every_source_reports_the_blamed_part_and_the_item_keeps_its_span() {
    let padding = " ".repeat(100);
    let source = format!("ab? \"é\\q\" \"\né\\z\"{padding}%123{padding}\"open");
    let expected = ["1:3 2..3", "1:7 7..9", "2:2 15..17", "2:108 121..122", "2:209 222..223"];
    fn places<E>(reports: impl Iterator<Item = Report<E>>) -> Vec<String> {
        reports.map(|report| format!("{} {:?}", report.position, report.span)).collect()
    }
    let stream = || Stream::<Token, _>::new(source.as_bytes()).__with_read_size(1);
    macro_rules! reports {
        ($tokens:ident $(, $before:expr)?) => {
            std::iter::from_fn(|| {
                loop {
                    $(_ = $before;)?
                    if let Err(error) = $tokens.next()? {
                        return Some($tokens.report(error));
                    }
                }
            })
        };
    }
    let (mut lex, mut streamed) = (Token::lexer(&source), stream());
    assert_eq!(places(reports!(lex)), expected);
    assert_eq!(places(reports!(streamed)), expected);
    let (mut lex, mut streamed) = (Token::lexer(&source).peeking(), stream().peeking());
    assert_eq!(places(reports!(lex, lex.peek_nth(9))), expected);
    assert_eq!(places(reports!(streamed, streamed.peek_nth(9))), expected);
    assert_eq!(places(Token::lexer(&source).triples().filter_map(Result::err)), expected);
    let buffer = Token::lexer(&source).buffer();
    assert_eq!(places(buffer.reports()), expected);
    assert!(buffer.errors().map(|(_, span)| span).eq([2..3, 4..10, 11..18, 118..122, 222..227]));

    let mut tokens = Token::lexer("a \"\\q\"").peeking();
    tokens.next();
    assert_eq!(tokens.peek_report().unwrap().to_string(), "1:4: this is not valid as Str");
}

#[test]
#[cfg_attr(panic = "abort", ignore = "it catches panics")]
fn a_range_outside_the_token_or_inside_a_character_panics() {
    let mut lex = Token::lexer("\"é\" a");
    lex.next();
    let outside = "that is not a range of the current token, which has 4 bytes";
    for (start, end, problem) in
        [(0, 5, outside), (3, 1, outside), (0, 2, "that would split a character")]
    {
        let message = panic_message(|| lex.blame(start..end));
        assert_eq!(message, format!("cannot blame {start}..{end}: {problem}"));
    }
}
