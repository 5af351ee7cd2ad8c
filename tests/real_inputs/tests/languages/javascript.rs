//! The JavaScript grammar against the tokens that acorn's parser reads.

#[path = "../../../../examples/grammars/javascript.rs"]
mod grammar;

use lexgen_runtime::Span;

use self::grammar::Token;
use crate::comparison::{Hunk, Tally, items};
use crate::programs::{Corpus, REFERENCES};

const CONTEXTUAL_KEYWORD: &str = "`await`, `yield` or `of` is a keyword, where acorn has a name";
const KEYWORD_AS_NAME: &str = "a reserved word is a keyword, where acorn's parser makes it a name";

fn translate(kind: &str, text: &str, span: Span) -> Option<(Token, Span)> {
    let token = match kind {
        // acorn has a token for the text between two delimiters of a template even if there is none.
        "template" | "invalidTemplate" if text.is_empty() => return None,
        "template" | "invalidTemplate" => Token::TemplateChars,
        "name" => Token::Name,
        "privateId" => Token::PrivateName,
        "num" if text.ends_with('n') => Token::BigInt,
        "num" => Token::Number,
        "string" => Token::String,
        "regexp" => Token::Regex,
        "`" => Token::Backquote,
        "${" => Token::DollarBrace,
        "{" => Token::LBrace,
        "}" => Token::RBrace,
        "(" => Token::LParen,
        ")" => Token::RParen,
        "[" => Token::LBracket,
        "]" => Token::RBracket,
        "." | "?." => Token::Dot,
        "++/--" => Token::IncDec,
        "this" | "super" | "null" | "true" | "false" => Token::Constant,
        _ if kind.bytes().all(|byte| byte.is_ascii_lowercase()) => Token::Keyword,
        _ => Token::Punct,
    };
    Some((token, span))
}

/// Explains a hunk in which the two differ only in that acorn has names for the grammar's keywords.
fn explain(hunk: &Hunk<Token>) -> Option<&'static str> {
    let as_names = hunk.ours.iter().map(|(item, span)| {
        matches!(item, Ok(Token::Keyword | Token::Constant))
            .then(|| (Ok(Token::Name), span.clone()))
    });
    if !as_names.eq(hunk.theirs.iter().cloned().map(Some)) {
        return None;
    }
    let mut words = hunk.ours.iter().map(|(_, span)| &hunk.source[span.clone()]);
    let is_contextual = words.all(|word| matches!(word, "await" | "yield" | "of"));
    Some(if is_contextual { CONTEXTUAL_KEYWORD } else { KEYWORD_AS_NAME })
}

fn compare(corpus: &Corpus) -> Tally {
    Tally::of(corpus, &corpus.describe(&["node", "tokens.mjs"]), translate, items, explain)
}

#[test]
#[ignore = "needs Node and npm packages: use `.ci/run languages`"]
fn published_packages_have_the_tokens_of_acorn() {
    let patterns = [
        "acorn/**/*.*js",
        "jquery/**/*.js",
        "lodash/**/*.js",
        "prettier/**/*.*js",
        "three/**/*.*js",
        "typescript/**/*.js",
    ];
    let corpus = Corpus::find(format!("{REFERENCES}/node_modules"), &patterns);
    let differences = [(CONTEXTUAL_KEYWORD, 4824), (KEYWORD_AS_NAME, 1163)];
    compare(&corpus).assert(2509, 8_420_429, &differences);
}

#[test]
#[ignore = "needs Node and npm packages: use `.ci/run languages`"]
fn rare_forms_have_the_tokens_of_acorn_or_a_known_difference() {
    let sources = [
        "#!/bin/node\na.if / 2 / b?.return / c++ / 3; x = a ?.5 : /=[/]\\//dg / 1",
        "`a${`b${{ c: `}` }.c}$`}$${d}\\${e}\\`` / 2 / f`\\u`; {} /a/",
        "for (a of /b/g) of / 2 / 1; class A { #é\\u{61} = 0x1_Fn + 1..e + .1e-1_0 }\u{2028}'\\\r\n'",
        "if (x) /a/.test(y)",
        "({} / 2) / 3",
        "++/a/.lastIndex",
        "yield / 2 / 3",
        "<!-- a",
    ];
    let differences = [
        (CONTEXTUAL_KEYWORD, 1),
        ("3:1: Regex[/a/] is lexed as Punct[/] Name[a] Punct[/]", 1),
        ("4:1: Punct[/] Number[2] RParen[)] Punct[/] is lexed as Regex[/ 2) /]", 1),
        ("5:1: Regex[/a/] is lexed as Punct[/] Name[a] Punct[/]", 1),
        ("6:1: Name[yield] Punct[/] Number[2] Punct[/] is lexed as Keyword[yield] Regex[/ 2 /]", 1),
        ("7:1: nothing is lexed as Punct[<] Punct[!] IncDec[--] Name[a]", 1),
    ];
    compare(&Corpus::write("javascript", &sources)).assert(8, 113, &differences);
}
