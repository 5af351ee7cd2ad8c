//! The here-documents of the shell grammar against bash.
//!
//! Each script prints the bodies of its documents with `cat`, and shows with `echo` where the commands
//! resume. What it prints is predicted from the tokens, and compared with what bash prints.

#[path = "../../../../examples/grammars/shell.rs"]
mod grammar;

use std::process::Command;

use self::grammar::Token;
use crate::programs::run;

/// What a script prints, and whether it leaves a document open.
type Outcome = (String, bool);

fn predicted(script: &str) -> Outcome {
    let (mut output, mut is_unclosed, mut previous) = (String::new(), false, "");
    let mut lex = Token::lexer(script);
    while let Some(item) = lex.next() {
        match item.expect(script) {
            Token::Word if previous == "echo" => output += &format!("{}\n", lex.slice()),
            Token::HereLine => {
                let (delimiter, mut line) = (&lex.extras[0], lex.slice().to_owned());
                if !delimiter.is_quoted {
                    line = line.split(r"\\").map(join_lines).collect::<Vec<_>>().join(r"\");
                }
                output += if delimiter.strips_tabs { line.trim_start_matches('\t') } else { &line };
            }
            Token::Unclosed => is_unclosed = true,
            _ => {}
        }
        previous = lex.slice();
    }
    (output, is_unclosed)
}

fn join_lines(text: &str) -> String {
    text.replace("\\\r\n", "").replace("\\\n", "")
}

fn bash(script: &str) -> Outcome {
    let output = run(Command::new("bash").args(["-c", script]).env("LC_ALL", "C"));
    let is_unclosed = String::from_utf8_lossy(&output.stderr).contains("delimited by end-of-file");
    (String::from_utf8(output.stdout).unwrap(), is_unclosed)
}

const SCRIPTS: &[&str] = &[
    "cat <<E\na\n\nb\nE\necho z\n",
    "cat <<E\nE\necho z",
    "cat <<E\na\nE",
    "cat << END | cat # <<F\nEN\n END\nEND \nENDS\n\tEND\nEND\necho z\n",
    "cat <<E\necho a # <<F '\nE\necho z\n",
    "cat<<E;cat<<F\nF\nE\nE\nF\necho z\n",
    "cat <<E && cat <<E\na\nE\nb\nE\necho z\n",
    "cat /dev/fd/3 /dev/fd/4 - 3<<A 4<<-'B' <<C\n\tB\nA\n\tb\\\n\tB\nc\nC",
    "cat <<E |\na\nE\ncat\necho z\n",
    "cat <<E \\\n | cat\na\nE\necho z\n",
    "cat <<E; : 'a\nE\n'\nb\nE\necho z\n",
    "(cat <<E)\na\nE\necho z\n",
    "cat <<-E\n\t\ta\n \tE\n\t\tE\necho z\n",
    "cat <<- E\n\tE",
    "cat << -E\nE\n-E\necho z\n",
    "cat <<'E F'\n$a\n'E F'\nE F\necho z\n",
    "cat <<\"it's\"\nits\nit's\necho z\n",
    "cat <<\\E\n\\E\nE\necho z\n",
    "cat <<a\"b\"'c'\\d\nabc\nabcd\necho z\n",
    "cat <<\"a\\\"b\\c\"\na\"bc\na\"b\\c\necho z\n",
    "cat <<'a\\'\na\na\\\necho z\n",
    "cat <<''\na\n\necho z\n",
    "cat <<''; cat <<''\n\nb\n\necho z\n",
    "cat <<é#!\né\né#!\necho z\n",
    "cat <<E\na\\\nE\nE\necho z\n",
    "cat <<E\na\\\\\nE\necho z\n",
    "cat <<'E'\na\\\nE\necho z\n",
    "cat <<END\na\nEN\\\nD\necho z\n",
    "cat <<-E\n\ta\\\n\tE\n\tE\necho z\n",
    ": <<<E '<<E' \"<<E\" \\<\\<E\necho z\n",
    ": $((1 << (2 + 3))); ((1 <<2))\necho z\n",
    "cat <<E\na\n",
    "cat <<E",
    "cat <<E; cat <<F\na\nE\nb\n",
];

#[test]
#[ignore = "needs bash: use `.ci/run languages`"]
fn documents_end_where_bash_ends_them() {
    for script in SCRIPTS {
        assert_eq!(predicted(script), bash(script), "for {script:?}");
    }
}

/// To bash a carriage return is part of a word, so it is given the script with line feeds.
#[test]
#[ignore = "needs bash: use `.ci/run languages`"]
fn crlf_ends_a_line_as_a_line_feed_does_in_bash() {
    for script in SCRIPTS {
        let (output, is_unclosed) = predicted(&script.replace('\n', "\r\n"));
        assert_eq!((output.replace("\r\n", "\n"), is_unclosed), bash(script), "for {script:?}");
    }
}

#[test]
#[ignore = "needs bash: use `.ci/run languages`"]
fn the_known_differences_are_these() {
    for (script, by_bash, by_grammar) in [
        // A carriage return after the word.
        ("cat <<E\nE\r\necho a\nE\n", ("E\r\necho a\n", false), ("a\n", false)),
        // A command inside double quotes is part of a word, whose quotes must balance.
        (": \"$(cat <<E\n\"\nE\n)\"\necho z # \"\n", ("z\n", false), ("", false)),
        // `<<` inside a parameter expansion.
        (": ${a:-1<<2}\necho z\n", ("z\n", false), ("echo z\n", true)),
        // Arithmetic with two levels of parentheses.
        (": $((1 <<2 * (3 * (4))))\necho z\n", ("z\n", false), ("echo z\n", true)),
    ] {
        let owned = |(output, is_unclosed): (&str, bool)| (output.to_owned(), is_unclosed);
        let expected = (owned(by_bash), owned(by_grammar));
        assert_eq!((bash(script), predicted(script)), expected, "for {script:?}");
    }
}
