//! Which rule wins: length first, then priority.

use lexgen_runtime::Lexer;

use crate::table::check;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +")]
enum Token {
    #[token("if")]
    If,
    #[token("a_keyword_that_is_longer_than_two_vectors")]
    Long,
    #[regex("[a-z_]+")]
    Name,
    #[token(".")]
    Dot,
    #[token("...")]
    Ellipsis,
    #[regex("[0-9]+")]
    Int,
    #[regex("[0-9]+E[+-][0-9]+")]
    Float,
    #[regex("[E+-]")]
    Other,
}

#[test]
fn the_longest_match_wins() {
    check::<Token>(&[
        ("", ""),
        ("if iffy i", "If[if] Name[iffy] Name[i]"),
        ("....", "Ellipsis[...] Dot[.]"),
        ("1E+5", "Float[1E+5]"),
    ]);
}

#[test]
fn a_failed_longer_match_backs_up_to_the_last_one() {
    check::<Token>(&[
        ("..", "Dot[.] Dot[.]"),
        ("..x", "Dot[.] Dot[.] Name[x]"),
        ("12E+", "Int[12] Other[E] Other[+]"),
        ("12E+if", "Int[12] Other[E] Other[+] If[if]"),
    ]);
}

#[test]
fn a_keyword_of_any_length_must_match_in_full() {
    let keyword = "a_keyword_that_is_longer_than_two_vectors";
    assert_eq!(Token::lexer(keyword).next(), Some(Ok(Token::Long)));
    for at in 0..keyword.len() {
        let mut near = keyword.to_owned();
        near.replace_range(at..=at, "z");
        assert_eq!(Token::lexer(&near).next(), Some(Ok(Token::Name)), "{near}");
    }
}

#[test]
fn tokens_are_the_same_at_every_offset() {
    for offset in 0..140 {
        let input = format!("{:offset$}if iffy...12E+", "");
        check::<Token>(&[(&input, "If[if] Name[iffy] Ellipsis[...] Int[12] Other[E] Other[+]")]);
    }
}

#[test]
fn the_default_priority_counts_what_a_rule_must_match() {
    // Each rule lies between one of a priority just below its own and one just above.
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("a[xy]+")]
        #[regex("(b[xy]|b[xy]zz)z?")]
        #[regex("é[xy]")]
        Regex,
        #[token("ñ")]
        Bytes,
        #[regex("[abé]x|[ñ#]", priority = 3)]
        Three,
        #[regex("[abé]y", priority = 5)]
        Five,
    }
    check::<Token>(&[
        ("ax bx éx", "Regex[ax] Regex[bx] Regex[éx]"),
        ("ay by éy", "Five[ay] Five[by] Five[éy]"),
        ("ñ #", "Bytes[ñ] Three[#]"),
    ]);
}

#[test]
fn priority_never_beats_length() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", priority = 100)]
        Short,
        #[regex("a+", priority = 0)]
        Long,
    }
    check::<Token>(&[("a", "Short[a]"), ("aa", "Long[aa]")]);
}

#[test]
fn first_wins_settles_ties_but_yields_to_priority() {
    #[derive(Lexer, Debug)]
    #[lexer(first_wins, skip " ")]
    enum Token {
        #[regex("[a-f]+")]
        Hex,
        #[regex("[a-z]+")]
        Word,
        #[token("add")]
        Add,
    }
    check::<Token>(&[("face fact add", "Hex[face] Word[fact] Add[add]")]);
}

#[test]
fn rules_that_do_the_same_do_not_tie() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ ,]", skip "[ ;]")]
    enum Token {
        #[regex("[a-m]+")]
        #[regex("[h-z]+")]
        Word,
    }
    check::<Token>(&[("hi, az;", "Word[hi] Word[a] Word[z]")]);
}

#[test]
fn a_rule_stands_for_its_language() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("a|ab")]
        Either,
    }
    check::<Token>(&[("aba", "Either[ab] Either[a]")]);
}

#[test]
fn classes_are_unicode() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"\s+")]
    enum Token {
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
        Name,
        #[regex(r"\d+")]
        Digits,
        #[regex(".", priority = 0)]
        Other,
    }
    check::<Token>(&[("naïve\u{2003}变量 ٤2🦀", "Name[naïve] Name[变量] Digits[٤2] Other[🦀]")]);
}

/// The hard-coded back end has code for the first 1,500 states, and hands over after those.
#[test]
fn a_token_may_pass_more_states_than_have_code() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("<[ab]{1600}>")]
        Long,
        #[regex("[<>]")]
        Angle,
        #[regex("[ab]+")]
        Letters,
    }
    let (fitting, short) = ("ab".repeat(800), "ab".repeat(799));
    check::<Token>(&[
        (&format!("a<{fitting}>b"), &format!("Letters[a] Long[<{fitting}>] Letters[b]")),
        (&format!("<{short}>b"), &format!("Angle[<] Letters[{short}] Angle[>] Letters[b]")),
        (&format!("<{fitting}"), &format!("Angle[<] Letters[{fitting}]")),
    ]);
}

#[test]
fn each_of_many_long_keywords_is_found() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Long {
        #[regex("keyword_[a-h][0-7]")]
        Keyword,
        #[regex("[a-z0-9_]+")]
        Name,
    }
    for (letter, digit) in ('a'..='i').flat_map(|letter| (0..=8).map(move |digit| (letter, digit)))
    {
        let expected = if letter < 'i' && digit < 8 { Long::Keyword } else { Long::Name };
        let word = format!("keyword_{letter}{digit}");
        assert_eq!(Long::lexer(&word).collect::<Vec<_>>(), [Ok(expected)], "{word}");
    }
}

#[test]
fn a_token_beats_a_skip_that_matches_it_too() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"[ \n]+")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token("\n", priority = 3)]
        #[token("\n\n")]
        Break,
    }
    check::<Token>(&[("a\nb\n\nc \nd", "Word[a] Break[\n] Word[b] Break[\n\n] Word[c] Word[d]")]);
}
