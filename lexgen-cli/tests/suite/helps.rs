//! Each help, followed to the letter, gives the lexer that was meant.
//!
//! The command prints the derive's own messages and lexes without compiling, so a grammar is cheap.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::process::{feed, file, lexgen};

/// A scratch file for `options;; variants`, or for variants alone.
fn grammar(text: &str) -> String {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let (options, variants) = text.split_once(";;").unwrap_or(("", text));
    let name = format!("helps/{}.rs", COUNT.fetch_add(1, Ordering::Relaxed));
    file(&name, format!("#[derive(Lexer)] #[lexer({options})] enum Token {{ {variants} }}"))
}

/// The help of the one message about `text`.
#[track_caller]
fn help(text: &str) -> String {
    let messages = lexgen(&["check", &grammar(text)]).err;
    let helps: Vec<_> = messages.lines().filter_map(|line| line.split_once("= help: ")).collect();
    assert_eq!(helps.len(), 1, "{text}\n{messages}");
    helps[0].1.to_owned()
}

/// The items of `input`, by a grammar that has no error and no warning.
#[track_caller]
fn items(text: &str, input: &str) -> String {
    let run = feed(&["tokens", "--json", &grammar(text)], input);
    assert!(!run.err.contains("= help"), "{text}\n{}", run.err);
    run.items()
}

#[test]
fn the_rules_offered_for_a_lookahead_match_what_it_would() {
    let cases = [
        ("[a-z]+(?=;)", "ab;c", "T[ab] C[;] C[c]"),
        ("(?i)a(?!b|c)", "aBAx", "C[a] C[B] T[A] C[x]"),
        ("((?!<%).)+", "a<b<<%c<", "T[a<b<] C[<] T[%c<]"),
        (r"(?:(?!\{\{).)+", "a{{{b\nc{", "T[a] C[{] C[{] T[{b] C[\n] T[c{]"),
        (r"((?!a+b|\bx).)*", "caab ax x", "T[c] C[a] C[a] T[b ax ] C[x]"),
        ("<!((?!->).)*->", "<!a->b->", "T[<!a->] C[b] C[-] C[>]"),
        ("(?!if)[a-z]+", "iffy i in", "C[i] T[ffy] C[ ] T[i] C[ ] T[in]"),
        ("(?!if|do)[a-z][a-z0-9]*", "do1", "C[d] T[o1]"),
        (".+?(?=<%)", "a<<%b<%c", "T[a<] T[<%b] C[<] C[%] C[c]"),
        (r"=.*?(?=\]\])", "=a]]]", "T[=a] C[]] C[]] C[]]"),
        (r#"[^"]+?(?=")"#, "ab\"", "T[ab] C[\"]"),
    ];
    for (pattern, input, expected) in cases {
        let help = help(&format!("#[regex({pattern:?})] T"));
        assert!(help.contains("in place of the pattern write"), "{pattern}: {help}");
        let rules = help.split('`').skip(1).step_by(2).map(|rule| format!("#[regex({rule})]"));
        let mended = rules.collect::<String>() + r#"T, #[regex("(?s).", priority = 0)] C"#;
        assert_eq!(items(&mended, input), expected, "{pattern}: {help}");
    }
}

#[test]
fn no_rule_is_offered_where_an_argument_would_give_other_tokens() {
    for text in [
        r#"#[regex("a(?=b)|c")] T"#,
        r#"#[regex("a(?!b)[a-z]")] T"#,
        r#"#[regex("'.*?'(?=:)")] T"#,
        r#"#[regex("(?!a-)[a-z]+")] T"#,
        r#"#[regex("(a(?=b))+")] T"#,
        r#"subpattern a = "a(?=b)";; #[regex("(?&a)b")] T"#,
    ] {
        assert!(help(text).contains("only from the end of a whole rule"), "{text}");
    }
}

/// A grammar with a mistake, words of its help, the change that those ask for, an input, its items.
#[rustfmt::skip]
const MENDED: &[(&str, &str, [&str; 2], &str, &str)] = &[
    // Syntax.
    (r#"#[regex(r"+")] T"#, r"put `\` before it", ["+", r"\+"], "+", "T[+]"),
    (r#"#[regex(r"a\Z")] T"#, r"`\z`", ["Z", "z"], "a", "T[a]"),
    (r#"#[regex(r"[+-*]")] T"#, r"a hyphen itself is `\-`", ["-", r"\-"], "-*", "T[-] T[*]"),
    (r#"#[regex(r"(?>ab)+")] T"#, "`(?:...)`", [">", ":"], "abab", "T[abab]"),
    (r#"#[regex(r"\p{Greak}")] T"#, r"`\p{Greek}`", ["Greak", "Greek"], "α", "T[α]"),
    (r#"#[regex(r"(?-u)\pL")] T"#, "in `(?u:...)`", [r"\pL", r"(?u:\pL)"], "α", "T[α]"),
    (r#"#[regex(r"\033")] T"#, r"`\x1B` for `\033`", ["033", "x1B"], "\x1B", "T[\x1B]"),
    (r#"#[regex(r"([xy])a\1")] T"#, "a branch for each case", [r"([xy])a\1", "xax|yay"], "yay", "T[yay]"),
    (r#"#[regex(r"<([a-z]+)>.*?</\1>")] T"#, "use `delimited`", [r#"regex(r"<([a-z]+)>.*?</\1>""#, r#"delimited("<(?<tag>[a-z]+)>", "</{tag}>""#], "<a></b></a>", "T[<a></b></a>]"),
    (r#"#[regex("(?:(?!--).){2,}")] T, #[token("--")] S"#, "use `until`", [r#"(?:(?!--).){2,}""#, r#".{2,}", until = "--""#], "a-b--", "T[a-b] S[--]"),
    (r#"#[regex("a(?=b)|c")] T, #[token("b")] B"#, "give each branch", [r#"(?=b)|c")]"#, r#"", followed_by = "b")] #[regex("c")]"#], "abc", "T[a] B[b] T[c]"),
    (r#"modes(A, B);; #[token("$")] S, #[regex("(?<=[$])a")] T"#, "`switch`", [r#")] S, #[regex("(?<=[$])a""#, r#", switch = B)] S, #[regex("a", mode = B, switch = A"#], "$aa", "S[$] T[a] ![a]"),
    (r#"#[regex(r"(?-u)[^a]")] T"#, "`#[lexer(utf8 = false)]`", ["#[", "utf8 = false;; #["], "b", "T[b]"),
    (r#"utf8 = false;; #[regex(r"a\B")] T"#, "in `(?-u:...)`", [r"\B", r"(?-u:\B)"], "aa", "T[a] ![a]"),
    // Subpatterns.
    (r#"subpattern a = "x";; #[regex("(?&b)")] T"#, "define it", [";;", r#", subpattern b = "y";;"#], "y", "T[y]"),
    (r#"subpattern digit = "1";; #[regex("(?&digti)")] T"#, "mean `digit`", ["digti", "digit"], "1", "T[1]"),
    (r#"subpattern a = "x(?&a)?";; #[regex("(?&a)")] T"#, "use a repetition", ["(?&a)?", "+"], "xx", "T[xx]"),
    (r#"subpattern w = "[a-z]+";; #[regex("[^(?&w)]")] T"#, "in brackets", ["]+", "]"], "+a", "T[+] ![a]"),
    (r#"utf8 = false, subpattern h = b"\xFF";; #[regex("[(?&h)é]")] T"#, "a class each", [")é", ")]|[é"], "é", "T[é]"),
    (r#"#[regex(DIGITS)] T"#, "`concat!`", ["DIGITS", r#"concat!("[0-9]", "+")"#], "12", "T[12]"),
    // The empty string.
    (r#"#[regex("[a-z]*")] T"#, "`+` for the last `*`", ["*", "+"], "ab", "T[ab]"),
    (r#"#[regex("a*b*")] T"#, r#"add `except = ""`"#, [")]", r#", except = "")]"#], "bab", "T[b] T[ab]"),
    (r#"#[regex(r"a*\b")] T"#, "make a part required", ["*", "+"], "aa", "T[aa]"),
    (r#"#[regex("a*?")] T"#, "end the pattern with the delimiter", ["?", "?b"], "aab", "T[aab]"),
    (r#"#[regex(r"\z")] End, #[token("a")] T"#, "`#[eof]`", [r#"regex(r"\z")"#, "eof"], "a", "T[a] End[]"),
    // Priorities.
    (r#"#[regex("[a-z]")] L, #[token("a")] T"#, "`priority = 3`", [r#""a""#, r#""a", priority = 3"#], "ab", "T[a] L[b]"),
    (r#"#[regex("[ab]")] L, #[regex("[ac]")] T"#, "`#[lexer(first_wins)]`", [r#"#[regex("[ab"#, r#"first_wins;; #[regex("[ab"#], "ac", "L[a] T[c]"),
    (r#"skip "a";; #[regex("[ab]")] T"#, r#"`skip("...", priority = 3)`"#, [r#" "a""#, r#"("a", priority = 3)"#], "ab", "T[b]"),
    (r#"#[regex("[a-z]+", priority = 9)] W, #[token("if")] T"#, "`priority = 10`", [r#""if""#, r#""if", priority = 10"#], "if", "T[if]"),
    (r#"#[regex("x+?|1|1[.]5")] T"#, "move it before", ["1|1[.]5", "1[.]5|1"], "1.51", "T[1.5] T[1]"),
    // Arguments that do not go together.
    (r#"#[regex("[a-z]+", except = "^if$")] T"#, "remove an assertion", ["^if$", "if"], "iffy", "T[iffy]"),
    (r#"#[regex("a", trailing = ".*?;")] T, #[token(";")] S"#, "`[^;]*;` for `.*?;`", [".*?;", "[^;]*;"], "a;", "T[a] S[;]"),
    (r#"#[regex(r"a+$|b", except = "a")] T"#, "a rule of its own", ["|b", r#"", except = "a")] #[regex("b"#], "baa", "T[b] T[aa]"),
    (r#"#[regex("<.+?>?", except = "<a>")] T"#, "spell it out", [".+?>?", "[^>]+>"], "<ab>", "T[<ab>]"),
    (r#"#[regex("a", "b")] T"#, "an attribute", [", ", ")] #[regex("], "ab", "T[a] T[b]"),
    (r#"#[regex("a+", until = "b*")] T"#, "make a part of it required", ["*", "+"], "aa", "T[aa]"),
    (r#"#[regex("a+", until = "ab", trailing = "a")] T, #[token("ab")] B"#, "`followed_by`", ["trailing", "followed_by"], "aab", "T[a] B[ab]"),
    (r#"#[delimited("a", "}")] T"#, "`}}` for a brace", ["}", "}}"], "ab}", "T[ab}]"),
    (r#"#[regex("a[0-9]")] T { n: u8 }"#, "`(?<n>...)`", ["[0-9]", "(?<n>[0-9])"], "a1", "T[a1]"),
    // Options and arguments in the wrong place.
    (r#"skip "a", priority = 3;; #[token("b")] T"#, "in parentheses", [r#" "a", priority = 3"#, r#"("a", priority = 3)"#], "ab", "T[b]"),
    (r#"#[lexer(skip " ")] #[token("a")] T"#, "up to the enum", [r#"#[lexer(skip " ")]"#, r#"skip " ";;"#], "a a", "T[a] T[a]"),
    (r#"#[token("a")] #[lexer(ignore(case))] T"#, "into the attribute of the rule", [")] #[lexer(", ", "], "A", "T[A]"),
    (r#"#[token(" ")] #[lexer(skip)] S, #[token("a")] T"#, "`lexgen_runtime::skip`", [")] #[lexer(", ", lexgen_runtime::"], " a", "T[a]"),
    (r#"source = [u8];; #[token("a")] T"#, "`utf8 = false` in its place", ["source = [u8]", "utf8 = false"], "a", "T[a]"),
    (r#"#[token("a", push = B)] T"#, "`#[lexer(modes(", ["#[", "modes(A, B);; #["], "aa", "T[a] ![a]"),
    (r#"#[token("a", priority 3)] T"#, "`priority = 3`", [" 3", " = 3"], "a", "T[a]"),
    (r#"#[token("a")] T(u8, u8)"#, "`T((A, B))`", ["(u8, u8)", "((u8, u8))"], "a", "T[a]"),
];

#[test]
fn the_change_that_a_help_asks_for_gives_the_right_tokens() {
    for &(mistaken, words, [from, to], input, expected) in MENDED {
        let help = help(mistaken);
        assert!(help.contains(words), "{mistaken}: {help}");
        assert_eq!(items(&mistaken.replace(from, to), input), expected, "{mistaken}");
    }
}
