//! Finding the enum in a file.

use crate::process::{feed, file, lexgen};

/// An enum whose one variant has its name and matches `a`.
fn lexer(name: &str, variant: &str) -> String {
    format!("#[derive(Debug, lexgen_runtime::Lexer)] enum {name} {{ #[token(\"a\")] {variant} }}\n")
}

fn chosen(path: &str, name: &str) -> String {
    feed(&["tokens", "--json", path, "--enum", name], "a").items()
}

#[test]
fn the_only_lexer_is_found_wherever_it_is() {
    let places =
        ["mod a { mod b { @ } }", "fn main() { if true { @ } }", "impl A { fn f() { @ } }"];
    for (index, place) in places.into_iter().enumerate() {
        let source = "enum Plain { A }\n".to_owned() + &place.replace('@', &lexer("Token", "Only"));
        let path = file(&format!("place{index}.rs"), source);
        assert_eq!(feed(&["tokens", "--json", &path], "a").items(), "Only[a]", "{place}");
    }
}

#[test]
fn a_name_or_a_path_chooses_among_several() {
    let [top, inner, other] =
        [lexer("Token", "Top"), lexer("Token", "Inner"), lexer("Word", "Other")];
    let path = file("several.rs", format!("{top} mod a {{ mod b {{ {inner} {other} }} }}"));
    assert_eq!(chosen(&path, "Token"), "Top[a]");
    assert_eq!(chosen(&path, "b::Token"), "Inner[a]");
    assert_eq!(chosen(&path, "Word"), "Other[a]");
    let all = "--enum: Token, a::b::Token, a::b::Word";
    lexgen(&["check", &path]).fails(2, &["several lexers", all]);
    lexgen(&["check", &path, "--enum", "ord"]).fails(2, &["no lexer named `ord`", all]);
}

#[test]
fn modules_are_followed_into_their_files() {
    let root = r#"mod flat; mod deep; mod missing; #[path = "../far.rs"] mod moved;"#;
    let root = file("crate/src/lib.rs", root);
    file("crate/src/flat.rs", lexer("Token", "Flat") + "mod under;");
    file("crate/src/flat/under.rs", lexer("Token", "Under"));
    file("crate/src/deep/mod.rs", lexer("Token", "Deep"));
    file("crate/far.rs", lexer("Token", "Far") + r#"#[path = "src/lib.rs"] mod circle;"#);
    let found =
        ["flat", "flat::under", "deep", "moved"].map(|it| chosen(&root, &format!("{it}::Token")));
    assert_eq!(found, ["Flat[a]", "Under[a]", "Deep[a]", "Far[a]"]);
}

#[test]
fn a_file_that_holds_no_lexer_says_why() {
    lexgen(&["check", "nowhere.rs"]).fails(2, &["cannot read nowhere.rs"]);
    lexgen(&["check", "grammars"]).fails(2, &["cannot read grammars"]);
    lexgen(&["tokens", "examples/grammars/c.rs", "nowhere.c"]).fails(2, &["cannot read nowhere.c"]);
    lexgen(&["check", &file("plain.rs", "enum A {}")])
        .fails(2, &["no enum with `#[derive(Lexer)]`"]);
    let broken = file("broken.rs", "\nenum 1 {}");
    lexgen(&["check", &broken]).fails(2, &["broken.rs:2:6: this is not valid Rust"]);
    lexgen(&["check", &file("open.rs", "enum A {")])
        .fails(2, &["open.rs:1:8", "unmatched bracket"]);
    lexgen(&["check", &file("cr.rs", "/// A\renum A {}\r")]).fails(2, &["CR alone"]);
}

#[test]
fn modules_are_found_where_rustc_finds_them() {
    let root = r#"#[path = "twice.rs"] mod a; #[path = "twice.rs"] mod b;
        #[path = "other"] mod inline { mod leaf; #[path = "twice.rs"] mod near; }
        #[cfg_attr(unix, path = "twice.rs")] mod either;
        mod r#type { include!("twice.rs"); }"#;
    let root = file("paths/lib.rs", root);
    file("paths/twice.rs", lexer("Token", "Twice"));
    file("paths/other/leaf.rs", lexer("r#Token", "Leaf"));
    file("paths/other/twice.rs", lexer("Token", "Near"));
    for (name, variant) in [
        ("a::Token", "Twice"),
        ("crate::b::Token", "Twice"),
        ("leaf::Token", "Leaf"),
        ("near::Token", "Near"),
        ("either::Token", "Twice"),
        ("type::Token", "Twice"),
        ("r#type::r#Token", "Twice"),
    ] {
        assert_eq!(chosen(&root, name), format!("{variant}[a]"), "{name}");
    }
}

#[test]
fn enums_with_one_path_are_numbered() {
    let [first, second] = [lexer("Token", "First"), lexer("Token", "Second")];
    let source = format!("impl A {{ fn f() {{ {first} }} fn g() {{ {second} }} }}");
    let path = file("namesakes.rs", source);
    lexgen(&["check", &path, "--enum", "Token"]).fails(2, &["--enum: Token@1, Token@2"]);
    assert_eq!(chosen(&path, "Token@2"), "Second[a]");
}

#[test]
fn the_derive_may_be_renamed() {
    let source =
        r#"#[derive(Scan)] enum Token { #[token("a")] A } use lexgen_runtime::Lexer as Scan;"#;
    assert_eq!(chosen(&file("renamed.rs", source), "Token"), "A[a]");
}
