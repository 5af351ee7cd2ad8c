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
    (r#"#[token("$")] S, #[regex("(?<=[$])a")] T"#, "`after(...)`", [r#"(?<=[$])a""#, r#"a", after(S)"#], "$aa", "S[$] T[a] ![a]"),
    (r#"#[regex(r"(?-u)[^a]")] T"#, "`#[lexer(utf8 = false)]`", ["#[", "utf8 = false;; #["], "b", "T[b]"),
    (r#"utf8 = false;; #[regex(r"a\B")] T"#, "in `(?-u:...)`", [r"\B", r"(?-u:\B)"], "aa", "T[a] ![a]"),
    (r#"#[regex(r"[\33a]")] T"#, r"`\x1B` for `\33`", ["33", "x1B"], "\x1B", "T[\x1B]"),
    (r#"#[regex(r"(a)[^\1]")] T"#, r"`\x01` for `\1`", [r"\1", r"\x01"], "a1", "T[a1]"),
    (r#"#[regex(r"(a)\101")] T"#, r"`\x41` for `\101`", ["101", "x41"], "aA", "T[aA]"),
    (r#"#[regex(r"\7")] T"#, r"`\x07` for `\7`", ["7", "x07"], "\x07", "T[\x07]"),
    (r#"#[regex(r"\0123")] T"#, r"`\x0A` for `\012`", ["012", "x0A"], "\n3", "T[\n3]"),
    (r#"#[regex(r"\351")] T"#, r"`\xE9` for `\351`; that is a character", ["351", "xE9"], "é", "T[é]"),
    (r#"#[regex(r"\661")] T"#, r"`\u{1B1}` for `\661`", ["661", "u{1B1}"], "Ʊ", "T[Ʊ]"),
    (r#"#[regex(r"[\8]")] T"#, r"a backslash itself is `\\`", [r"\", r"\\"], "8", "T[8]"),
    (r#"#[regex(r"(?<q>[xy])a\k<q>")] T"#, "a branch for each case", [r"(?<q>[xy])a\k<q>", "xax|yay"], "yay", "T[yay]"),
    (r#"#[regex(r"(?P<q>[xy])a(?P=q)")] T"#, "a branch for each case", ["(?P<q>[xy])a(?P=q)", "xax|yay"], "xax", "T[xax]"),
    (r#"#[regex(r"[\w-.]+")] T"#, r"write the hyphen as `\-`", ["-", r"\-"], "a-.", "T[a-.]"),
    (r#"#[regex("ba{,3}")] T"#, "`{0,3}`", ["{,", "{0,"], "baab", "T[baa] T[b]"),
    (r#"#[regex("a{")] T"#, r"a brace itself is `\{`", [r#""a{"#, r#"r"a\{"#], "a{", "T[a{]"),
    (r#"#[regex("a(?<n>1)|b(?<n>2)")] T { n: u8 }"#, "make each branch a rule", ["|", r#"")] #[regex(""#], "b2", "T[b2]"),
    // Subpatterns.
    (r#"subpattern DIGIT = "[0-9]";; #[regex("{DIGIT}+")] T"#, "write `(?&DIGIT)`; a brace", ["{DIGIT}", "(?&DIGIT)"], "12", "T[12]"),
    (r#"subpattern D = "[0-9]", subpattern n = "x{D}";; #[regex("(?&n)")] T"#, "`(?&D)`", ["{D}", "(?&D)"], "x1", "T[x1]"),
    (r#"subpattern ID = "[a-z]+";; #[regex(r"\b{ID}")] T"#, "`(?&ID)`", ["{ID}", "(?&ID)"], "ab", "T[ab]"),
    (r#"#[regex("({hex-digit})")] T"#, "`(?&hex_digit)`, and define it", [r#"#[regex("({hex-digit}"#, r#"subpattern hex_digit = "f";; #[regex("((?&hex_digit)"#], "f", "T[f]"),
    (r#"#[regex("(?&1)")] T"#, "not a number", [r#"#[regex("(?&1"#, r#"subpattern part = "a";; #[regex("(?&part"#], "a", "T[a]"),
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
    (r#"#[delimited("<([a-z])", "{1}")] T"#, "not by number", [r#"([a-z])", "{1}"#, r#"(?<tag>[a-z])", "{tag}"#], "<aba", "T[<aba]"),
    (r#"#[delimited("<(?<body>a)", ">")] T"#, "rename the group", ["body", "tag"], "<ab>", "T[<ab>]"),
    (r#"#[delimited("<", "")] T"#, "the text that ends the token", [r#""")"#, r#"">")"#], "<a>", "T[<a>]"),
    (r#"#[delimited("a", "é", ignore(case))] T"#, "`ignore(ascii_case)`", ["(case", "(ascii_case"], "Aé", "T[Aé]"),
    (r#"#[nested("(", "")] T"#, "write both", [r#""")"#, r#"")")"#], "(())", "T[(())]"),
    (r#"#[token("a")] T { n: u8 }"#, "one unnamed field", [" { n: u8 }", "(String)"], "a", "T[a]"),
    (r#"#[unmatched(priority = 1)] T"#, "remove it", ["priority = 1", ""], "ab", "T[ab]"),
    (r#"#[unmatched("a")] T"#, "use `regex`", ["unmatched", "regex"], "a", "T[a]"),
    (r#"#[unmatched] T, #[unmatched] U"#, "keep one", [", #[unmatched] U", ""], "a", "T[a]"),
    (r#"#[token("a", priority = 1, priority = 2)] T"#, "remove one", [", priority = 1", ""], "a", "T[a]"),
    // Modes, the end of the input and indentation.
    (r#"modes(A, B);; #[token("a", pop, push = B)] T"#, "keep one of", ["pop, ", ""], "aa", "T[a] ![a]"),
    (r#"modes(Code, Text);; #[token("a", mode = Cod)] T"#, "mean `Code`", ["Cod)", "Code)"], "a", "T[a]"),
    (r#"modes(A, B);; #[eof(switch = B)] E, #[eof(mode = B, switch = A)] F"#, "leave one of these changes out", [", switch = A", ""], "", "E[] F[]"),
    (r#"indentation(newline = N, indent = I, dedent = D);; #[token("a")] T, N, I, D"#, r#"`#[regex(r"\r?\n")]`"#, [" N, I", r#" #[regex(r"\r?\n")] N, I"#], "a\n", "T[a] N[\n]"),
    // Options and arguments in the wrong place.
    (r#"modes(A, B), skip(eof, switch = B);; #[eof(mode = B)] T"#, "`#[eof(lexgen_runtime::skip)]` on a variant", [", skip(eof, switch = B);;", ";; #[eof(lexgen_runtime::skip, switch = B)] S,"], "", "T[]"),
    (r#"skip(eof());; #[token("a")] T"#, "`#[eof(lexgen_runtime::skip)]`", ["skip(eof());;", "#[eof(lexgen_runtime::skip)] S,"], "a", "T[a]"),
    (r#"skip unmatched;; #[token("a")] T"#, "`#[unmatched(lexgen_runtime::skip)]`", ["skip unmatched;;", "#[unmatched(lexgen_runtime::skip)] S,"], "xay", "T[a]"),
    (r#"skip(regex(" +"));; #[token("a")] T"#, "the pattern alone", [r#"regex(" +")"#, r#"" +""#], "a a", "T[a] T[a]"),
    (r#"skip(token("+"));; #[token("a")] T"#, r#"`skip(r"\+")`"#, [r#"token("+")"#, r#"r"\+""#], "a+a", "T[a] T[a]"),
    (r#"#[token("a" priority = 3)] T"#, "put commas", [" priority", ", priority"], "a", "T[a]"),
    (r#"#[token("a", ignore(cases))] T"#, "mean `case`", ["cases", "case"], "A", "T[A]"),
    (r#"#[token] T"#, "`#[token(...)]`", ["]", r#"("a")]"#], "a", "T[a]"),
    (r#"#[regex(concat!("a", b"b"))] T"#, "or none", [" b\"", " \""], "ab", "T[ab]"),
    (r#"" ";; #[token("a")] T"#, r#"`skip "pattern"`"#, [r#"" ""#, r#"skip " ""#], "a a", "T[a] T[a]"),
    (r#"#[nested("--[", "]")] T, #[regex("(?m)--.*?$")] U"#, "narrow `U`", [".*?$", r"([^\\[\n].*)?"], "--[\n]--a", "T[--[\n]] U[--a]"),
    // Limits.
    (r#"#[regex("(?<a>a*)(?<b>a{300})a*b{3000}")] T { a: u8, b: u8 }"#, "`+` for a long counted repetition", ["{300})a*b{3000}", "+)a*b+"], "aab", "T[aab]"),
    (r#"#[regex("[ab]{600000}")] T"#, "with `+` or `*`", ["{600000}", "+"], "ab", "T[ab]"),
    (r#"skip "a", priority = 3;; #[token("b")] T"#, "in parentheses", [r#" "a", priority = 3"#, r#"("a", priority = 3)"#], "ab", "T[b]"),
    (r#"#[lexer(skip " ")] #[token("a")] T"#, "up to the enum", [r#"#[lexer(skip " ")]"#, r#"skip " ";;"#], "a a", "T[a] T[a]"),
    (r#"#[token("a")] #[lexer(ignore(case))] T"#, "into the attribute of the rule", [")] #[lexer(", ", "], "A", "T[A]"),
    (r#"#[token(" ")] #[lexer(skip)] S, #[token("a")] T"#, "`lexgen_runtime::skip`", [")] #[lexer(", ", lexgen_runtime::"], " a", "T[a]"),
    (r#"source = [u8];; #[token("a")] T"#, "`utf8 = false` in its place", ["source = [u8]", "utf8 = false"], "a", "T[a]"),
    (r#"#[token("a", push = B)] T"#, "`#[lexer(modes(", ["#[", "modes(A, B);; #["], "aa", "T[a] ![a]"),
    (r#"#[token("a", priority 3)] T"#, "`priority = 3`", [" 3", " = 3"], "a", "T[a]"),
    (r#"#[token("a")] T(u8, u8)"#, "`T((A, B))`", ["(u8, u8)", "((u8, u8))"], "a", "T[a]"),
    // Closers that are patterns.
    (r#"#[delimited("<(?<w>.)", close = "{w}")] T"#, r"is `\k<w>`", [r#""{w}""#, r#"r"\k<w>""#], "<aba", "T[<aba]"),
    (r#"#[delimited("<(?<w>.)", close = r"\1")] T"#, r"`\k<w>` here", ["1", "k<w>"], "<aba", "T[<aba]"),
    (r#"#[delimited("<(?<w>.)", close = r"(?P=w)")] T"#, r"`\k<w>` here", ["(?P=w)", r"\k<w>"], "<aba", "T[<aba]"),
    (r#"#[delimited("<(?<w>.)", close = r"\k<w>(?=\n)")] T, #[token("\n")] N"#, "`(?m:$)`", [r"(?=\n)", "(?m:$)"], "<aaa\n", "T[<aaa] N[\n]"),
    (r#"#[delimited("<(?<w>.)", r"\k<w>")] T"#, "put `close = ` before", [", r", ", close = r"], "<aba", "T[<aba]"),
    (r#"#[delimited("<(?<w>.)", r"\k<w>")] T"#, "`{w}`", [r"\k<w>", "{w}"], "<aba", "T[<aba]"),
    // Conditions.
    (r#"#[token("a")] A, #[token("b", after(A), not_after(A))] B"#, "remove one from `not_after`", [", not_after(A)", ""], "ab", "A[a] B[b]"),
    (r#"#[token("a")] A, #[eof(after(A), not_after(A))] B"#, "remove one from `not_after`", [", not_after(A)", ""], "a", "A[a] B[]"),
    (r#";; #[token("a")] A, #[eof(when = f)] B, #[eof(after(A))] C"#, "first_wins", [";;", "first_wins;;"], "a", "A[a] B[]"),
    (r#";; #[token("a")] A, #[unmatched(after(A))] B, #[unmatched(when = f)] C"#, "first_wins", [";;", "first_wins;;"], "??a??", "C[??] A[a] B[??]"),
    (r#"#[token("a")] A, #[eof(when = f)] B, #[eof(after(A))] C"#, "remove the condition", ["(when = f)", ""], "a", "A[a] C[]"),
    (r#"modes(M, N);; #[token("a")] A, #[eof(after(A))] #[eof(not_after(A))] B, #[eof] C"#, "a mode of its own", ["))] #[eof(not_after(A))] B, #[eof]", "), switch = N)] #[eof(not_after(A), switch = N)] B, #[eof(mode = N)]"], "a", "A[a] B[] C[]"),
];

#[test]
fn the_change_that_a_help_asks_for_gives_the_right_tokens() {
    for &(mistaken, words, [from, to], input, expected) in MENDED {
        let help = help(mistaken);
        assert!(help.contains(words), "{mistaken}: {help}");
        assert_eq!(items(&mistaken.replace(from, to), input), expected, "{mistaken}");
    }
}

/// An opener, a longer rule without its closing `)]`, an input and the items that were meant.
#[rustfmt::skip]
const SWALLOWED: &[(&str, &str, &str, &str)] = &[
    (r#"#[nested("--[[", "]]")]"#, r#"#[regex("--.*""#, "--[[a\n]]--[a", "Block[--[[a\n]]] Line[--[a]"),
    (r#"#[delimited(r"--\[(?<n>=*)\[", "]{n}]")]"#, r#"#[regex("--.*""#, "--[=[]]\n]=]--[=a", "Block[--[=[]]\n]=]] Line[--[=a]"),
    (r##"#[nested("#=", "=#")]"##, r##"#[regex("#.*?\n""##, "#=\n=## a\n", "Block[#=\n=#] Line[# a\n]"),
    (r#"#[nested("/*", "*/")]"#, r#"#[regex("[-+*/]+""#, "/*- */+/", "Block[/*- */] Line[+/]"),
    (r#"#[delimited("%doc", "%end", ignore(case))]"#, r#"#[regex("%.*""#, "%DOC a\n%end%do", "Block[%DOC a\n%end] Line[%do]"),
    (r#"#[nested("rem{", "}")]"#, r#"#[regex("rem.*", ignore(case)"#, "rem{\n}REM{", "Block[rem{\n}] Line[REM{]"),
    (r#"utf8 = false, backend = "lazy";; #[nested(b";(", b")")]"#, r#"#[regex(b";.*""#, ";(\n);a", "Block[;(\n)] Line[;a]"),
];

#[test]
fn the_cure_for_a_swallowed_opener_gives_the_block_and_keeps_the_other_rule() {
    for &(opener, longer, input, expected) in SWALLOWED {
        let help = help(&format!("{opener} Block, {longer})] Line"));
        let except = help.split('`').nth(1).unwrap();
        let mended = format!("{opener} Block, {longer}, {except})] Line");
        assert_eq!(items(&mended, input), expected, "{mended}");
    }
}

#[test]
fn the_warning_for_a_swallowed_opener_has_an_example_and_says_how_to_mend_a_skip() {
    let text = r#"skip "--.*", skip(nested("--[[", "]]"));; #[token("a")] T"#;
    let messages = lexgen(&["check", &grammar(text)]).err;
    assert!(
        messages.starts_with("warning") && messages.contains(r#"loses in "--[[a""#),
        "{messages}"
    );
    let keyword = grammar(r#"#[nested("--[[", "]]")] T, #[regex("--.*")] U"#);
    assert!(lexgen(&["check", &keyword]).err.contains(r#"loses in "--[[a""#));
    let help = help(text);
    assert!(help.contains(r#"`skip("...", except = ...)`"#), "{help}");
    let skip = format!(r#"skip("--.*", {})"#, help.split('`').nth(1).unwrap());
    assert_eq!(items(&text.replace(r#"skip "--.*""#, &skip), "--[[x\nx]]a--x"), "T[a]");
}

#[test]
fn a_longer_opener_or_token_is_not_said_to_swallow_an_opener() {
    for longer in [
        r#"#[nested("/**", "*/")]"#,
        r#"#[delimited(r"/\*[a-z ]+", "*/")]"#,
        r#"#[token("/**")]"#,
        r#"#[token("/**/")]"#,
        r#"#[regex(r"/\*[*!]([^*]|\*[^/])*\*/")]"#,
        r#"#[regex(r"/\*\*+")]"#,
        r#"#[regex("//.*")]"#,
        r#"#[regex("(?s).+", until = r"/\*")]"#,
        "#[unmatched]",
    ] {
        assert_eq!(items(&format!(r#"#[nested("/*", "*/")] T, {longer} U"#), "/*1*/"), "T[/*1*/]");
    }
    let keyword = r#"#[nested("begin", "end")] T, #[regex("[a-z-]+")] Name"#;
    assert_eq!(items(keyword, "begins"), "Name[begins]");
    let other_mode = r#"modes(A, B);; #[nested("--[[", "]]")] T, #[regex("--.*", mode = B)] U"#;
    assert_eq!(items(other_mode, "--[[a]]"), "T[--[[a]]]");
}
