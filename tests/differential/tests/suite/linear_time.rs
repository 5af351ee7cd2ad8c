//! Ten times the hostile input costs at most twelve times the steps.

use lexgen_runtime::__private::steps;
use lexgen_runtime::{Lex, Lexer};

use crate::c;

/// The rounds in the shorter input: enough that what is done once does not count.
const ROUNDS: usize = 500;

/// Each input is a head, rounds of a unit, and a tail.
#[track_caller]
fn assert_linear<T>(inputs: &[[&str; 3]])
where
    T: for<'s> Lex<'s, Source = str, Extras = ()>,
{
    for [head, unit, tail] in inputs {
        let [short, long] = [ROUNDS, 10 * ROUNDS].map(|rounds| {
            let (input, before) = (format!("{head}{}{tail}", unit.repeat(rounds)), steps());
            T::lexer(&input).for_each(drop);
            Lexer::<T>::new_partial(&input).for_each(drop);
            steps() - before
        });
        assert!(short > 0, "no steps were counted");
        assert!(long <= 12 * short, "{head:?} {unit:?}... {tail:?}: {short} steps, then {long}");
    }
}

#[test]
fn a_loop_that_never_closes_is_read_once() {
    #[derive(Lexer)]
    enum Token {
        #[token("abc")]
        Unit,
        #[regex("(abc)*d")]
        Closed,
    }
    assert_linear::<Token>(&[["", "abc", ""], ["", "abc", "ab"], ["d", "abc", "x"]]);
}

#[test]
fn unclosed_comments_and_strings_in_c_are_read_once() {
    assert_linear::<c::Token>(&[
        ["", "/* ", ""],
        ["", "/* é", "*"],
        ["", "/* int x = 1; ", ""],
        ["", "/* \"a\" // b\n", ""],
        ["", "/*\" ", ""],
        ["\"", "\\\"", ""],
        ["", "'\\", ""],
        ["", ".", ""],
        ["", "x@", ""],
    ]);
}

#[test]
fn failing_paths_that_interleave_are_all_remembered() {
    #[derive(Lexer)]
    enum Token {
        #[regex("[aé]")]
        One,
        #[regex("([aé]{2})+x")]
        Twos,
        #[regex("([aé]{3})+y")]
        Threes,
        #[regex("([aé]{4})+z")]
        Fours,
    }
    assert_linear::<Token>(&[["", "a", ""], ["", "é", "!"]]);
}

#[test]
fn a_loop_behind_a_long_lead_in_is_read_once() {
    #[derive(Lexer)]
    enum Token {
        #[token("a")]
        One,
        #[regex("a{40}a*b")]
        Many,
    }
    assert_linear::<Token>(&[["", "aa", ""]]);
}

#[test]
fn lazy_comments_that_never_close_are_read_once() {
    #[derive(Lexer)]
    #[lexer(skip " +", skip r"(?s)/\*.*?\*/", skip r"(?s)<!--.*?-->")]
    enum Token {
        #[regex("[-/*<!]")]
        Operator,
        #[regex("[a-z]+")]
        Word,
    }
    assert_linear::<Token>(&[["", "/* ", ""], ["", "<!-- /* word ", ""], ["", "<!-- /**/ ", "--"]]);
}

#[test]
fn a_quote_that_is_a_token_does_not_read_its_string_again() {
    #[derive(Lexer)]
    enum Token {
        #[regex(r#"["\\]"#)]
        Mark,
        #[regex(r#""([^"\\]|\\.)*""#)]
        Text,
    }
    assert_linear::<Token>(&[["\"", "\\\"", ""], ["\"", "x\\\"", "\\"]]);
}

#[test]
fn failures_are_remembered_across_changes_of_mode() {
    #[derive(Lexer)]
    #[lexer(modes(Even, Odd))]
    enum Token {
        #[token("a", switch = Odd)]
        #[token("(", push = Odd)]
        There,
        #[token("a", mode = Odd, switch = Even)]
        #[token(")", mode = Odd, pop)]
        Back,
        #[regex("[a()]+x")]
        EvenRun,
        #[regex("[a()]+y", mode = Odd)]
        OddRun,
    }
    assert_linear::<Token>(&[["", "aa", ""], ["", "()", ""], ["", "(aa)", "z"]]);
}

#[test]
fn errors_do_not_read_their_text_again() {
    #[derive(Lexer)]
    enum Token {
        #[regex("(ab)+c")]
        Closed,
        #[regex("x+", not_followed_by = "[xy]")]
        Run,
        #[regex("[0-9]+", |_| false)]
        Refused,
    }
    assert_linear::<Token>(&[["", "ab", ""], ["", "aba", ""], ["", "x", "y"], ["", "1a", ""]]);
}

#[test]
fn matches_that_context_rules_out_are_not_tried_again() {
    #[derive(Lexer)]
    enum Token {
        #[regex("[abc]", priority = 1)]
        One,
        #[regex("a+", followed_by = "!{1,3}")]
        Followed,
        #[regex(r"b+\b")]
        Bounded,
        #[regex("[cd]+", except = "c+")]
        Mixed,
    }
    assert_linear::<Token>(&[["", "a", ""], ["", "a", "?"], ["", "b", "a"], ["", "c", ""]]);
}

#[test]
fn bounded_trailing_context_is_split_off_in_linear_time() {
    #[derive(Lexer)]
    enum Token {
        #[regex("a+", trailing = "a{1,3}b")]
        Head,
        #[regex("x", trailing = "x{40}")]
        Short,
        #[regex("[abx]", priority = 1)]
        One,
    }
    assert_linear::<Token>(&[["", "a", "b"], ["", "a", ""], ["", "aab", ""], ["", "xx", ""]]);
}

#[test]
fn failures_beyond_trailing_context_are_remembered() {
    #[derive(Lexer)]
    enum Token {
        #[regex("a", trailing = "a{8}")]
        Short,
        #[regex("(aa)+b")]
        Closed,
    }
    assert_linear::<Token>(&[["", "aa", ""], ["", "aa", "!"]]);
}

#[test]
fn nesting_is_counted_in_one_pass() {
    #[derive(Lexer)]
    #[lexer(skip(nested("/*", "*/")))]
    enum Token {
        #[regex("[/* ]")]
        One,
    }
    assert_linear::<Token>(&[["", "/* ", ""], ["", "/* /* */", ""], ["", "/**/", ""]]);
}

#[test]
fn giving_back_a_little_does_not_forget_failures() {
    #[derive(Lexer)]
    enum Token {
        #[token("aaa", |lex| lex.unread(2))]
        Back,
        #[token("cc", |lex| lex.bump(lex.remainder().len().min(1)))]
        Forth,
        #[regex("[ac]+b")]
        Closed,
    }
    assert_linear::<Token>(&[["", "aaa", ""], ["", "ccc", ""], ["", "aaaccc", ""]]);
}

#[test]
fn a_long_word_of_short_tokens_is_not_indexed_again() {
    #[derive(Lexer)]
    #[lexer(skip " +")]
    enum Token {
        #[regex("[a-z][a-z0-9]*")]
        Word,
        #[regex("[0-9]")]
        Digit,
    }
    assert_linear::<Token>(&[["", "12", ""], ["", "ab", ""], ["", "  ", "1"]]);
}

#[test]
fn unmatched_text_does_not_read_what_never_closes_again() {
    #[derive(Lexer)]
    enum Token {
        #[unmatched]
        Text,
        #[regex(r"\[[^\]]*\]|(ab)+c")]
        Closed,
        #[token(";")]
        Semi,
    }
    assert_linear::<Token>(&[
        ["", "[", ""],
        ["", "[x;", ""],
        ["", "ab", ""],
        ["", "x", ""],
        ["[", "ab;", ""],
    ]);
}

#[test]
fn a_delimiter_of_any_length_is_not_looked_for_again_at_each_symbol() {
    #[derive(Lexer)]
    enum Token {
        #[regex("(?s).+", until = r" *%>|\{\{")]
        Text,
        #[regex("(?s).", priority = 1)]
        Other,
    }
    assert_linear::<Token>(&[["a", " ", "b"], ["a", " ", "%>"], ["", "{", ""], ["", " %", ""]]);
}

#[test]
fn a_long_closer_that_nearly_matches_everywhere_is_found_in_one_pass() {
    #[derive(Lexer)]
    enum Token {
        #[delimited("<(?<tag>[ab]+)>", "{tag}")]
        Plain,
        #[delimited("!(?<tag>[ab]+)>", "{tag}b{tag}")]
        Twice,
    }
    for (opener, tag_end, unit) in
        [("<", "ba", "a"), ("!", "", "a"), ("<", "aa", "ab"), ("<", "b", "aab")]
    {
        let [short, long] = [ROUNDS, 10 * ROUNDS].map(|rounds| {
            let input =
                format!("{opener}{}{tag_end}>{}", unit.repeat(rounds), unit.repeat(5 * rounds));
            let before = steps();
            assert_eq!(Token::lexer(&input).count(), 1);
            let bytes = input.as_bytes().chunks(1);
            assert_eq!(Token::stream(Pieces(bytes)).count(), 1);
            steps() - before
        });
        assert!(long <= 12 * short, "{opener}{unit}...: {short} steps, then {long}");
    }
}

#[test]
fn unmatched_text_and_margins_arrive_in_linear_time_and_are_handed_over_at_once() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(indentation(newline = Line, indent = In, dedent = Out))]
    enum Token {
        #[unmatched]
        Text,
        #[regex(r"\[[^\]]*\]|<[a-z]>|;| ")]
        Mark,
        #[token("\n")]
        Line,
        In,
        Out,
    }
    for [head, unit] in [["", "x<y"], ["x[", "y"], ["x", "["], ["", " "], ["", " x\n  y\n"]] {
        let [short, long] = [ROUNDS, 10 * ROUNDS].map(|rounds| {
            let (input, before) = (format!("{head}{}];", unit.repeat(rounds)), steps());
            let mut stream = Token::stream(Pieces(input.as_bytes().chunks(1)));
            assert!(stream.by_ref().map(Result::ok).eq(Token::lexer(&input).map(Result::ok)));
            steps() - before
        });
        assert!(long <= 12 * short, "{head}{unit}...: {short} steps, then {long}");
    }
    let input = "x<y".repeat(ROUNDS) + ";and more";
    let mut stream = Token::stream(Pieces(input.as_bytes().chunks(1)));
    assert_eq!((stream.next(), stream.reader().0.len()), (Some(Ok(Token::Text)), "and more".len()));
}

#[test]
fn groups_are_found_in_one_pass() {
    #[derive(Lexer)]
    enum Token {
        #[regex("(?<first>a*)(?<second>a*)(?<third>a*)b", |_, first, second, third| first != second || third.is_empty())]
        #[regex("!(?<head>[ab]*)a[ab]{10}[ab]*", |_, head| !head.is_empty())]
        Parts,
    }
    assert_linear::<Token>(&[["", "a", "b"], ["!", "ab", ""]]);
}

/// Gives one piece at each read.
struct Pieces<'a>(std::slice::Chunks<'a, u8>);

impl std::io::Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.next().unwrap_or_default().read(buffer)
    }
}

#[test]
fn a_rule_that_is_off_reads_nothing() {
    #[derive(Lexer)]
    #[lexer(extras = ())]
    enum Token {
        #[regex("[a/#]")]
        Operand,
        #[regex("/.*", not_after(Operand))]
        #[regex("#.*", when = |_| false)]
        Line,
    }
    assert_linear::<Token>(&[["a", "/a", ""], ["", "#", "\n"]]);
}

#[test]
fn a_failure_is_remembered_while_other_rules_go_on_and_off() {
    #[derive(Lexer)]
    enum Token {
        #[token("a")]
        A,
        #[token("b")]
        B,
        #[regex("[ab]+!", after(A))]
        Loud,
        #[regex(r"[ab]+\?", after(B))]
        Asking,
        #[regex("[ab]+;")]
        Ended,
        #[regex("[ab]{2,}", after(Loud))]
        Run,
    }
    assert_linear::<Token>(&[["", "ab", ""], ["", "aab", "."], ["", "b", "!"]]);
}

#[test]
fn a_closer_that_is_a_pattern_reads_each_byte_a_bounded_number_of_times() {
    #[derive(Lexer)]
    enum Token {
        #[delimited("<(?<word>a*)>", close = r"(?m)^a*\k<word>a*;$")]
        Overlapping,
        #[delimited("#(?<word>a)", close = r"\k<word>[^!]*!")]
        Far,
        #[delimited("%", close = r"(?m)\.\s*$")]
        Blanks,
        #[regex(r"[\s?]")]
        Other,
    }
    assert_linear::<Token>(&[
        ["<aaaaaaaaaaaaaaaaaaaa>\n", "a", ""],
        ["<>", "\naaa;a", ""],
        ["#a", "a", ""],
        ["", "#aa!", ""],
        ["%", ". ", "?"],
        ["", "%.\n   ?", ""],
    ]);
}
