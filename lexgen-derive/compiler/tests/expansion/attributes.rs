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

const VALID_OPTIONS: &str = r#";; skip " +" ;; skip("\n", pop) ;; skip(nested("<", ">")) ;; utf8 = false
    ;; error = E ;; error(E, f) ;; extras = u8 ;; crate = a::b ;; default_modes(*) ;; lifetime = none"#;
const VALID_ARGUMENTS: &str = r#";; ;; f ;; |lex| lex.slice() ;; priority = 7 ;; ignore(ascii_case)
    ;; followed_by = "a" ;; not_followed_by = "b+" ;; trailing = "c" ;; except = "0a" ;; until = "ab"
    ;; and = "(?s).{1,3}" ;; mode(*) ;; push = r#in ;; pop ;; switch = A"#;
const VALID_PATTERNS: &str = r"a é+ a*?b (?&A) [(?&A)]+ x$ (?i)ß (?<a>[0-9]+)x? [^;]*;";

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

/// One of the well-formed `choices`, which `;;` separates, or now and then random tokens.
fn usually_valid(random: &mut Rng, choices: &str, names: &str) -> String {
    if random.u8(..16) == 0 {
        return argument(random, names);
    }
    random.choice(choices.split(";;").collect::<Vec<_>>()).unwrap().to_owned()
}

fn variant(random: &mut Rng, number: usize) -> String {
    // Each rule has a first symbol of its own, so that rules seldom tie.
    let pattern = match random.u8(..16) {
        0 => word(random, PATTERNS),
        _ => format!(r#"r"{number}{}""#, word(random, VALID_PATTERNS)),
    };
    let (form, closer) = match random.u8(..8) {
        0 => ("nested", r#"")","#),
        1 => ("delimited", r#""}}","#),
        2 | 3 => ("token", ""),
        _ => ("regex", ""),
    };
    let argument = usually_valid(random, VALID_ARGUMENTS, ARGUMENTS);
    let unusual = random.u8(..16) == 0;
    let fields = word(random, if unusual { "r#fn V() V{a:u8}" } else { "V V(T)" });
    format!(
        "#[{form}({pattern}, {closer} {argument})] {}",
        fields.replace('V', &format!("V{number}"))
    )
}

fn token_enum(random: &mut Rng) -> String {
    let unusual = random.u8(..16) == 0;
    format!(
        r#"#[lexer(modes(A, r#in), subpattern A = "a-c")] #[lexer({})] #[lexer({})] enum {} {{ {} }}"#,
        word(random, r#"backend="table" backend="lazy" first_wins ,"#),
        usually_valid(random, VALID_OPTIONS, OPTIONS),
        word(random, if unusual { "E<'a,'s,T>" } else { "E r#enum E<'s> E<'a,T>" }),
        (0..random.usize(..4)).map(|number| variant(random, number)).collect::<Vec<_>>().join(", "),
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
    let mut planned = 0;
    for _ in 0..1_000 {
        let source = token_enum(&mut random);
        let outcome = std::panic::catch_unwind(|| {
            let compiled = lexgen_compiler::compile(&syn::parse_str(&source).unwrap());
            let code = lexgen_compiler::expand(source.parse().unwrap()).to_string();
            (compiled.plan.is_some(), code.contains("compile_error"))
        });
        let (has_plan, has_error) = outcome.unwrap_or_else(|_| panic!("a panic on {source}"));
        assert_ne!(has_plan, has_error, "{source}");
        planned += usize::from(has_plan);
    }
    // Most enums have to reach the later stages, and enough have to exercise the errors.
    assert!((600..=850).contains(&planned), "{planned} of 1,000 enums have a plan");
}
