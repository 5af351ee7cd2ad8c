//! The Python grammar against `tokenize`, with its comments and blank lines and without them.

#[path = "../../../../examples/grammars/python312.rs"]
mod grammar;

use lexgen_runtime::{Error, Span};

use self::grammar::Token;
use crate::comparison::{Hunk, Item, Tally, items};
use crate::programs::{Corpus, HELP, ask};

const VERSION: &str = "Python 3.12.15";
const CUT_ELSEWHERE: &str = "the text of an f-string is cut into other pieces";
const EMPTY_MIDDLE: &str = "tokenize has an empty piece of text in a format spec";

fn translate(kind: &str, _text: &str, span: Span) -> Option<(Token, Span)> {
    let token = match kind {
        // The margin is the text of tokenize's indent. In the grammar it is a `Space` before the indent.
        "INDENT" => return Some((Token::Indent, span.end..span.end)),
        "DEDENT" => Token::Dedent,
        "NEWLINE" => Token::Newline,
        "NL" => Token::Nl,
        "COMMENT" => Token::Comment,
        "NAME" => Token::Name,
        "NUMBER" => Token::Number,
        "STRING" => Token::String,
        "FSTRING_START" => Token::FStringStart,
        "FSTRING_MIDDLE" => Token::FStringMiddle,
        "FSTRING_END" => Token::FStringEnd,
        "LPAR" | "LSQB" | "LBRACE" => Token::Open,
        "RPAR" | "RSQB" | "RBRACE" => Token::Close,
        _ => Token::Operator,
    };
    Some((token, span))
}

fn explain(hunk: &Hunk<Token>) -> Option<&'static str> {
    let is_text = |items: &[Item<Token>]| items.iter().all(|it| it.0 == Ok(Token::FStringMiddle));
    match (hunk.theirs, hunk.ours) {
        (theirs, ours) if !is_text(theirs) || !is_text(ours) => None,
        ([(_, span)], []) if span.is_empty() => Some(EMPTY_MIDDLE),
        ([(_, theirs), ..], [(_, ours), ..])
            if theirs.start == ours.start && !theirs.is_empty() =>
        {
            Some(CUT_ELSEWHERE)
        }
        _ => None,
    }
}

/// All items but `Space`, which tokenize lacks. Requires the texts of the items to spell the source.
fn lossless(source: &str) -> Vec<Item<Token>> {
    let mut items = items(source);
    let joined: String = items.iter().map(|(_, span)| &source[span.clone()]).collect();
    assert!(joined == source, "the items do not spell {source:.200}");
    items.retain(|(item, _)| *item != Ok(Token::Space));
    items
}

/// The items that a parser sees. Requires both ways of passing over trivia to give the same.
fn significant(source: &str) -> Vec<Item<Token>> {
    let buffer = Token::lexer(source).buffer().without_trivia();
    let items = buffer.items().map(|(item, span)| (item.copied().map_err(Error::clone), span));
    let items: Vec<_> = items.collect();
    let mut tokens = Token::lexer(source).peeking_past_trivia();
    let peeked = std::iter::from_fn(|| Some((tokens.next()?, tokens.span())));
    assert!(peeked.eq(items.iter().cloned()), "a buffer and a peek differ on {source:.200}");
    items
}

/// The tallies with trivia and without.
fn compare(corpus: &Corpus) -> (Tally, Tally) {
    assert_eq!(ask(&["python3.12", "--version"]), VERSION, "{HELP}");
    let descriptions = corpus.describe(&["python3.12", "tokens.py"]);
    let without_trivia = |kind: &str, text: &str, span| {
        translate(kind, text, span).filter(|_| !matches!(kind, "COMMENT" | "NL"))
    };
    (
        Tally::of(corpus, &descriptions, translate, lossless, explain),
        Tally::of(corpus, &descriptions, without_trivia, significant, explain),
    )
}

#[test]
#[ignore = "needs Python 3.12: use `.ci/run languages`"]
fn the_library_of_python_has_the_tokens_of_tokenize() {
    let library =
        ask(&["python3.12", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"]);
    let mut corpus = Corpus::find(library, &["**/*.py"]);
    // These files depend on what else is installed, and on how Python was built.
    let varies = |path: &str| path.contains("/site-packages/") || path.contains("/_sysconfigdata");
    corpus.paths.retain(|path| !varies(path.to_str().unwrap()));
    let (with_trivia, without_trivia) = compare(&corpus);
    let differences = [(CUT_ELSEWHERE, 13)];
    with_trivia.assert(776, 1_715_107, &differences);
    without_trivia.assert(776, 1_552_755, &differences);
}

#[test]
#[ignore = "needs Python 3.12: use `.ci/run languages`"]
fn rare_forms_have_the_tokens_of_tokenize_or_a_known_difference() {
    let sources = [
        r#"f"a{f"b{f'{c!r:>{w}.{p}f}' + "}"}"}" f'{x=}{x:=3}{(y:=1)}{a!=b}{ {1: 2}[1] }'"#,
        "f'''a\n{x # }\n}''' f\"{\n1}\" F'a\\\nb'\n",
        r#"f"\N{DASH}{a}" rf"\N{a}\"" f"\\{b}" f"\{c}" Rf'''\'''' f"""a"b""{c}""" f"{{{a}}}""#,
        "if a:\r\n\tb = [1,\r\n  # c\r\n2]\r\n\r\n# d\r\n\tif e: \\\r\n f\r\n\x0C\r\ng",
        "0x_fF 0o7 0b1 1_0.e-1_0j .5 1if a else 2 ... -> **= //= é·a bR'\\'' '''''a'''\n",
        "a\n# b",
        "\u{FEFF}a\n",
        "a <> b\n",
        "f'{a:\n}'\n",
        "if a:\n  b\n\\\n  c\n",
        "if a:\n  b\n\x0C  c\n",
        "f'{a:\\N{DASH}^9}' rf'{a:\\N{b}}'\n",
        "f'{a:{b}}'\n",
    ];
    let (with_trivia, without_trivia) = compare(&Corpus::write("python", &sources));
    let differences = [
        (CUT_ELSEWHERE, 4),
        (EMPTY_MIDDLE, 1),
        ("7:1: Operator[<>] is lexed as Operator[<] Operator[>]", 1),
        ("9:4: nothing is lexed as Dedent[]", 1),
        ("9:5: Dedent[] is lexed as nothing", 1),
        (
            r"11:1: FStringMiddle[\N] Open[{] Name[b] Close[}] FStringMiddle[] is lexed as FStringMiddle[\N{b}]",
            1,
        ),
    ];
    let in_trivia = [
        ("5:2: Nl[] is lexed as nothing", 1),
        ("6:1: nothing is lexed as Nl[\u{FEFF}]", 1),
        ("8:1: FStringMiddle[] Nl[\n] is lexed as FStringMiddle[\n]", 1),
    ];
    with_trivia.assert(13, 239, &[&differences[..], &in_trivia].concat());
    let line_end = [("8:1: FStringMiddle[] is lexed as FStringMiddle[\n]", 1)];
    without_trivia.assert(13, 226, &[&differences[..], &line_end].concat());
}
