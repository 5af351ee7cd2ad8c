//! What `lexgen graph` draws.

use crate::process::{FEATURES, JSON, grammar, lexgen};

fn graph(args: &[&str]) -> String {
    lexgen(&[&["graph"], args].concat()).success()
}

/// The values of the attribute `name` in the elements `element`.
fn numbers(svg: &str, element: &str, name: &str) -> Vec<f64> {
    let value =
        |line: &str| line.split(&format!(" {name}=\"")).nth(1)?.split('"').next()?.parse().ok();
    svg.lines().filter(|line| line.starts_with(element)).map(|it| value(it).unwrap()).collect()
}

#[test]
fn dot_is_the_default_and_names_accepting_states() {
    let expected = r#"digraph lexer {
  rankdir=LR;
  node [shape=circle];
  start0 [shape=point];
  s1 [label="1"];
  s2 [shape=doublecircle, label="2\nR1"];
  start0 -> s1 [label=""];
  s1 -> s2 [label="[a-z]"];
  s2 -> s2 [label="[0-9]"];
}
"#;
    assert_eq!(graph(&["--regex", "[a-z][0-9]*"]), expected);
}

#[test]
fn mermaid_is_a_flowchart() {
    let expected = r#"flowchart LR
  start0(["start"])
  s1(("1"))
  s2((("2 R1")))
  start0 --> s1
  s1 -->|"[a-z]"| s2
"#;
    assert_eq!(graph(&["--regex", "[a-z]", "--format", "mermaid"]), expected);
}

#[test]
fn each_stage_has_its_states() {
    let states = |stage| {
        let dot = graph(&["--regex", "(a|b)*abb", "--stage", stage]);
        dot.lines().filter(|line| line.contains("label") && !line.contains("->")).count()
    };
    assert_eq!(["nfa", "dfa", "min"].map(states), [10, 5, 4]);
}

#[test]
fn rules_narrow_a_grammar_at_every_stage() {
    for stage in ["nfa", "dfa", "min"] {
        let dot = graph(&[
            "examples/grammars/c.rs",
            "--stage",
            stage,
            "--rule",
            "KwIf",
            "--rule",
            "skip",
        ]);
        assert!(dot.contains("\\nKwIf\"") && dot.contains("\\nskip\""), "{dot}");
        assert!(!dot.contains("Ident"), "{dot}");
    }
    lexgen(&["graph", JSON, "--rule", "str"]).fails(2, &["no rule is named `str`", "Str, Number"]);
}

#[test]
fn modes_assertions_and_lookahead_are_marked() {
    let dot = graph(&[FEATURES, "--enum", "Token"]);
    for label in ["\"Text\"", "\"Code after start, \\\\n\"", "Call? Name\"", "Directive?\""] {
        assert!(dot.contains(label), "no {label} in {dot}");
    }
}

#[test]
fn classes_are_written_the_short_way() {
    for class in [r"\w", r"[^a]", r"\p{XID_Start}", r"[\w--_]", r"[()*+,]", r"[ ]", ".", "[ε]"] {
        let dot = graph(&["--regex", class]).replace(r"\\", r"\");
        assert!(dot.contains(&format!("s1 -> s2 [label=\"{class}\"]")), "{class}: {dot}");
    }
}

#[test]
fn labels_stay_text_in_every_format() {
    let cases = [
        ("dot", [r#""\"""#, r#""<""#, r#""&amp;""#, r#""\\\\""#, r#""\\x1B""#]),
        ("mermaid", ["\"#34;\"", "\"#60;\"", "\"#38;\"", "\"#92;#92;\"", "\"#92;x1B\""]),
        ("svg", [">&quot;<", ">&lt;<", ">&amp;<", r">\\<", r">\x1B<"]),
    ];
    for (format, labels) in cases {
        let out = graph(&["--regex", "\"<&\\\\\u{1B}", "--format", format]);
        assert!(labels.iter().all(|label| out.contains(label)), "{out}");
    }
}

#[test]
fn an_svg_has_every_edge_and_its_states_apart_and_in_view() {
    for stage in ["nfa", "min"] {
        let svg = graph(&[JSON, "--stage", stage, "--format", "svg"]);
        let edges = graph(&[JSON, "--stage", stage]).matches(" -> ").count();
        assert_eq!(svg.matches("marker-end").count(), edges);
        let [width, height] = ["width", "height"].map(|name| numbers(&svg, "<svg", name)[0]);
        let [xs, ys] = ["cx", "cy"].map(|name| numbers(&svg, "<circle", name));
        let mut centres: Vec<_> = xs.into_iter().zip(ys).collect();
        centres.dedup();
        for (index, &(x, y)) in centres.iter().enumerate() {
            assert!((0.0..width).contains(&x) && (0.0..height).contains(&y));
            assert!(centres[..index].iter().all(|it| (it.0 - x).hypot(it.1 - y) > 36.0));
        }
    }
}

#[test]
fn the_empty_string_and_the_empty_language_can_be_drawn() {
    let circles =
        |pattern| graph(&["--regex", pattern, "--format", "svg"]).matches("<circle").count();
    assert_eq!(["", r"[^\s\S]"].map(circles), [3, 0]);
}

#[test]
fn a_picture_that_is_too_large_is_refused() {
    let run = lexgen(&["graph", "--regex", "(a|b)*a(a|b){10}", "--format", "svg"]);
    run.fails(2, &["too large to lay out", "--format dot"]);
}

#[test]
fn a_lazy_grammar_is_drawn_as_far_as_it_can_be() {
    let args = [FEATURES, "--enum", "Exploding"];
    lexgen(&[&["graph"], &args[..]].concat()).fails(2, &["lazy back end", "--stage nfa"]);
    assert!(graph(&[&args[..], &["--stage", "nfa"]].concat()).contains("\\nFar"));
    assert!(graph(&[&args[..], &["--rule", "Letter"]].concat()).contains("\\nLetter"));
}

#[test]
fn a_rule_is_named_with_or_without_its_raw_prefix() {
    let path = grammar("raw_rule.rs", "", r#"#[token("a")] r#type, #[token("b")] B"#);
    let drawn = |name| lexgen(&["graph", &path, "--rule", name]).success();
    assert_eq!([drawn("type"), drawn("r#B")], [drawn("r#type"), drawn("B")]);
}

#[test]
fn a_graph_that_mermaid_would_refuse_comes_with_a_note() {
    let note = |pattern| lexgen(&["graph", "--format", "mermaid", "--regex", pattern]).err;
    assert_eq!(note("a{499}"), "");
    assert!(note("a{500}").contains("501 edges") && note("a{500}").contains("raise `maxEdges`"));
}

#[test]
fn one_mode_can_be_drawn_alone() {
    let markup = "examples/grammars/markup.rs";
    let (all, tag) = (graph(&[markup]), graph(&[markup, "--mode", "Tag"]));
    assert!(all.contains("Comment") && !tag.contains("Comment"), "{tag}");
    // The states keep their numbers, so a trace can be read beside either picture.
    let equals = tag.lines().find(|line| line.contains("Equals")).unwrap();
    assert!(all.contains(equals), "{equals}");
    lexgen(&["graph", markup, "--mode", "Tg"]).fails(2, &["`Tg`", "Content, Tag, Value"]);
    lexgen(&["graph", JSON, "--mode", "Tag"]).fails(2, &["declares none"]);
}
