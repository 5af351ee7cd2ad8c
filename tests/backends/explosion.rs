//! The lazy back end on grammars whose DFA has billions of states, with inputs that fill its cache
//! of states several times.

use lexgen_runtime::__private::steps;
use lexgen_runtime::{Error, Lexer};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(backend = "lazy", skip " ")]
enum Token {
    #[regex("(a|b)*a(a|b){30}")]
    Far,
    #[token("<", followed_by = "(a|b)*a(a|b){30} ")]
    Before,
    #[token("<", priority = 1)]
    Less,
}

/// The right items for a word of `a` and `b` at the offset `start`, computed without an automaton.
fn expected(word: &[u8], start: usize) -> Vec<(Result<Token, Error>, std::ops::Range<usize>)> {
    let first = if word[word.len() - 31] == b'a' { Token::Before } else { Token::Less };
    let end = word[..word.len() - 30].iter().rposition(|&byte| byte == b'a').unwrap() + 31;
    let mut items = vec![(Ok(first), start - 1..start), (Ok(Token::Far), start..start + end)];
    items.extend(
        (end < word.len())
            .then_some((Err(Error::UnexpectedCharacter), start + end..start + word.len())),
    );
    items
}

#[test]
fn the_tokens_stay_right_while_the_cache_is_emptied() {
    let mut rng = fastrand::Rng::with_seed(7);
    let (mut source, mut items) = (String::new(), Vec::new());
    for length in [60, 30_000, 90, 64, 25_000].into_iter().chain([70; 50]) {
        let word: String = (0..length).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
        items.extend(expected(word.as_bytes(), source.len() + 1));
        source += &format!("<{word} ");
    }
    assert_eq!(Token::lexer(&source).spanned().collect::<Vec<_>>(), items);
    let streamed: Vec<_> = Token::stream(source.as_bytes()).map(Result::ok).collect();
    assert_eq!(streamed, items.iter().map(|item| item.0.ok()).collect::<Vec<_>>());
}

#[test]
fn a_rule_that_never_closes_is_read_once() {
    #[derive(Lexer)]
    #[lexer(backend = "lazy")]
    enum Unclosed {
        #[regex("[ab]")]
        One,
        #[regex("(a|b)*a(a|b){30};")]
        Far,
    }
    let [short, long] = [300, 3_000].map(|length| {
        let mut rng = fastrand::Rng::with_seed(7);
        let source: String = (0..length).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
        let before = steps();
        assert_eq!(Unclosed::lexer(&source).flatten().count(), length);
        steps() - before
    });
    assert!(long <= 12 * short, "{short} steps, then {long}");
}
