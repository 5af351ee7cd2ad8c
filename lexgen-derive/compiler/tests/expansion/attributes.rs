//! Whatever the attributes hold, the derive gives a lexer or an error, and never panics.

use fastrand::Rng;

const OPTIONS: &str = "skip subpattern error extras utf8 first_wins modes crate lifetime type \
    source skpi r#type";
const ARGUMENTS: &str = "callback priority ignore allow_greedy followed_by not_followed_by \
    trailing except and mode push pop switch nested";
const PATTERNS: &str = r#""a" "" "é+" "(" "a*?b" "(?&A)" "[(?&A)]" r"\bx$" "[a&&b]" "\n{" b"\xFF"
    b"\xFF(" r"(?-u)." "a|" "(?i)ß" "a{0}" "(?&" "(?&é" "a"x"#;
const OTHERS: &str = "A B T r#in Self _ é case none move true false 'a 's 'static 'x' b'x' c\"a\" \
    0 -1 1.5 1e400 7u8 18446744073709551615 99999999999999999999 = , < > | || & :: -> # . () [] {}";

fn word(random: &mut Rng, words: &str) -> String {
    random.choice(words.split_whitespace().collect::<Vec<_>>()).unwrap().to_owned()
}

/// A few tokens, most often in the shape of an argument whose name is one of `names`.
fn argument(random: &mut Rng, names: &str) -> String {
    let mut value = || {
        let words = if random.bool() { PATTERNS } else { OTHERS };
        word(random, words)
    };
    let (first, second, name) = (value(), value(), word(random, names));
    match random.u8(..9) {
        0 => name,
        1 => format!("{name} {first}"),
        2 => format!("{name} ({first})"),
        3 => format!("{name} ({first} , {second})"),
        4 => format!("{name} ({first} , {})", argument(random, ARGUMENTS)),
        5 => format!("{name} A = {first}"),
        6 => format!("{first} {second} {}", argument(random, names)),
        _ => format!("{name} = {first}"),
    }
}

fn token_enum(random: &mut Rng) -> String {
    let arguments = |random: &mut Rng, names| {
        (0..random.u8(..3)).map(|_| argument(random, names)).collect::<Vec<_>>().join(" , ")
    };
    let variant = |random: &mut Rng| {
        let (form, pattern) = (word(random, "token regex regex nested"), word(random, PATTERNS));
        let fields = word(random, "V V r#fn V(T) V() V{a:u8}");
        format!("#[{form}({pattern}, {})] {fields}", arguments(random, ARGUMENTS))
    };
    format!(
        "#[lexer({})] #[lexer({})] enum {} {{ {} }}",
        word(random, "modes(A,r#in) utf8=false first_wins ,"),
        arguments(random, OPTIONS),
        word(random, "E r#enum E<'s> E<'a,'s,T>"),
        (0..random.u8(..3)).map(|_| variant(random)).collect::<Vec<_>>().join(", "),
    )
}

#[test]
fn the_path_of_the_runtime_is_that_of_a_module() {
    for (path, is_valid) in
        [("::a::b", true), ("crate::a", true), ("a<T>", false), ("a::<T>::b", false)]
    {
        let source = format!(r#"#[lexer(crate = {path})] enum E {{ #[token("a")] A }}"#);
        let compiled = lexgen_compiler::compile(&syn::parse_str(&source).unwrap());
        assert_eq!(compiled.plan.is_some(), is_valid, "{path}");
    }
}

#[test]
fn any_attributes_give_a_lexer_or_an_error() {
    let mut random = Rng::with_seed(0);
    for _ in 0..1_000 {
        let source = token_enum(&mut random);
        let outcome = std::panic::catch_unwind(|| {
            let compiled = lexgen_compiler::compile(&syn::parse_str(&source).unwrap());
            let code = lexgen_compiler::expand(source.parse().unwrap()).to_string();
            compiled.plan.is_some() != code.contains("compile_error")
        });
        assert_eq!(outcome.ok(), Some(true), "{source}");
    }
}
