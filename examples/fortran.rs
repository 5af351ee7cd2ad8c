//! Old FORTRAN, where nothing separates words and nothing is reserved.
//!
//! `DO10I=1,25` starts a loop and `DO10I=1.25` assigns to `DO10I`. Only the comma distinguishes them,
//! so the rule for `DO` has the text up to the comma as `trailing` context. A Hollerith constant
//! such as `4H)=(3` states its length before its text. No regular expression can match that, so a
//! callback consumes the text.
//!
//! ```sh
//! cargo run --example fortran
//! ```

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Statement, AfterDo), skip r"\s+")]
#[lexer(subpattern name = "[A-Z][A-Z0-9]*")]
#[lexer(subpattern start = r"([^,()\n]|\([^()\n]*\))+")]
enum Token<'s> {
    #[token("DO", trailing = "[0-9]+(?&name)=(?&start),", switch = AfterDo)]
    Do,
    /// The label after `DO` is lexed in a mode of its own. Otherwise the `10H` of `DO10H=1,2` would
    /// start a Hollerith constant.
    #[regex("[0-9]+", mode = AfterDo, switch = Statement)]
    Label(&'s str),
    #[regex("(?&name)")]
    Name(&'s str),
    #[regex(r"[0-9]+(\.[0-9]*)?")]
    Number(&'s str),
    #[regex("[0-9]+H", hollerith)]
    Hollerith(&'s str),
    #[regex("[-+*/=(),]")]
    Mark(&'s str),
}

/// Extends a match such as `4H` by that many bytes and returns them. Rejects the match if the line
/// is too short.
fn hollerith<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let length = lex.slice().trim_end_matches('H').parse().ok()?;
    let text = lex.remainder().get(..length).filter(|text| !text.contains('\n'))?;
    lex.bump(length);
    Some(text)
}

fn main() {
    for line in ["DO10I=1,25", "DO10I=1.25", "FORMAT(4H)=(3)"] {
        println!("{line:15} {:?}", Token::lexer(line).collect::<Result<Vec<_>, _>>());
    }
}

#[cfg(test)]
mod tests {
    use lexgen_runtime::Error;

    use super::Token::{self, *};

    fn tokens(source: &str) -> Vec<Token<'_>> {
        Token::lexer(source).map(Result::unwrap).collect()
    }

    #[test]
    fn a_comma_makes_a_loop() {
        let expected =
            [Do, Label("10"), Name("I"), Mark("="), Number("1"), Mark(","), Number("25")];
        assert_eq!(tokens("DO10I=1,25"), expected);
        assert_eq!(tokens("DO10H=F(1),2")[..3], [Do, Label("10"), Name("H")]);
    }

    #[test]
    fn anything_else_is_an_assignment() {
        assert_eq!(tokens("DO10I=1.25"), [Name("DO10I"), Mark("="), Number("1.25")]);
        assert_eq!(tokens("DO10I=F(1,2)")[0], Name("DO10I"));
    }

    #[test]
    fn a_hollerith_constant_holds_any_text() {
        let expected = [Name("FORMAT"), Mark("("), Hollerith(")=(3"), Mark(")")];
        assert_eq!(tokens("FORMAT(4H)=(3)"), expected);
    }

    #[test]
    fn a_hollerith_constant_must_fit_its_line() {
        for source in ["4HAB", "4HAB\nCD", "99999999999999999999H"] {
            assert_eq!(Token::lexer(source).next(), Some(Err(Error::Rejected)), "{source}");
        }
    }
}
