//! Which rules are lazy, and which of their branches are dead.

use lexgen_compiler::automata::syntax::{self, Case, Subpatterns, Text};
use lexgen_compiler::automata::{Encoding, Greed, branches};

fn subpatterns() -> Subpatterns {
    let mut subpatterns = Subpatterns::default();
    subpatterns.define("sign".to_owned(), Text::Str("<|<=".to_owned()));
    subpatterns.define("once".to_owned(), Text::Str("a{1}?".to_owned()));
    subpatterns
}

#[test]
fn a_lazy_quantifier_counts_as_it_is_written() {
    let lazy = ["a{1}?", "a{1,1}?", "ba{0}?", "b(a*?){0}", "(?&once)", "(?U)a{1}", r"a\b*?"];
    let greedy = ["a{1}", "a?", "(?U)a+?", "(?U:a)b+", "[(?&sign)?]"];
    for (patterns, greed) in [(&lazy[..], Greed::Lazy), (&greedy, Greed::Greedy)] {
        for &pattern in patterns {
            let text = Text::Str(pattern.to_owned());
            let parsed = syntax::regex(&text, Case::Sensitive, Encoding::Text, &subpatterns());
            assert_eq!(parsed.unwrap().greed, greed, "{pattern}");
        }
    }
}

#[test]
fn a_branch_is_dead_if_an_earlier_one_always_gets_in_first() {
    let cases: [(&str, &[&str]); 14] = [
        (r"'[^']*?'|[0-9]+|[0-9]+\.[0-9]+", &[r"[0-9]+\.[0-9]+"]),
        (r"'[^']*?'|[0-9]+\.[0-9]+|[0-9]+", &[]),
        (r"'.*?'|[0-9]+|[0-9]*\.[0-9]+", &[]),
        ("a|ab|a(c|cd)|x+?", &["ab", "a(c|cd)"]),
        (r#""(.|\\.)*?""#, &[r"\\."]),
        (r#""(\\.|.)*?""#, &[]),
        (r"/\*(.|\r|\n)*?\*/", &[]),
        ("x.*?(?&sign)", &["<="]),
        ("x.*?(?&sign);", &[]),
        ("(a|ab){2}x??", &[]),
        (r"a\b|ab|x+?", &[]),
        (r"a\B|ab|x+?", &["ab"]),
        ("a(?i)|B|bc|x+?", &["bc"]),
        ("x(|y)z??", &["y"]),
    ];
    for (pattern, expected) in cases {
        let text = Text::Str(pattern.to_owned());
        let (regex, texts) =
            syntax::marked(&text, Case::Sensitive, Encoding::Text, &subpatterns()).unwrap();
        let dead = branches::dead(&regex, Encoding::Text);
        assert_eq!(
            Vec::from_iter(dead.iter().map(|id| &*texts[id.index()])),
            expected,
            "{pattern}"
        );
    }
}
