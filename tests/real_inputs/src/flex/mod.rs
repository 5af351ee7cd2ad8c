//! Compares the scanner that `docs/from-flex.md` ports with flex itself, token by token.
//!
//! It needs the programs `flex` and `cc`.

mod token;

use std::collections::BTreeSet;
use std::io::Write;
use std::path::PathBuf;
use std::process::{self, Command, Stdio};
use std::{env, fs};

use lexgen_runtime::Span;

use token::Token;

const DIRECTORY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/flex");

/// The number that `scanner.l` gives a token. Both files list the tokens in the same order.
fn number(token: Token) -> usize {
    token as usize + 1
}

/// The program that flex makes of `scanner.l`, in a temporary directory.
struct FlexScanner {
    directory: PathBuf,
}

impl FlexScanner {
    fn build(test: &str) -> Self {
        let directory = env::temp_dir().join(format!("lexgen-flex-{test}-{}", process::id()));
        fs::create_dir_all(&directory).unwrap();
        let scanner = Self { directory };
        scanner.run_tool("flex", &["-o", "scanner.c", &format!("{DIRECTORY}/scanner.l")]);
        scanner.run_tool("cc", &["-I.", "-o", "scanner", &format!("{DIRECTORY}/driver.c")]);
        scanner
    }

    fn run_tool(&self, tool: &str, arguments: &[&str]) {
        let output = Command::new(tool).args(arguments).current_dir(&self.directory).output();
        let output = output.unwrap_or_else(|error| panic!("cannot run {tool}: {error}"));
        assert!(output.status.success(), "{tool}: {}", String::from_utf8_lossy(&output.stderr));
    }

    fn tokens(&self, source: &str) -> Vec<(usize, Span)> {
        let mut command = Command::new(self.directory.join("scanner"));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(source.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success(), "the flex scanner failed on {source:?}");
        let parse = |line: &str| {
            let fields: Vec<usize> = line.split(' ').map(|it| it.parse().expect(line)).collect();
            (fields[0], fields[1]..fields[2])
        };
        String::from_utf8(output.stdout).unwrap().lines().map(parse).collect()
    }

    /// Asserts that the port gives the same tokens as flex, from memory and from a stream, and
    /// returns them.
    fn compare(&self, source: &str) -> Vec<Token> {
        let expected = self.tokens(source);
        let lexer = Token::lexer(source).spanned();
        let ported: Vec<_> = lexer.map(|(item, span)| (item.expect(source), span)).collect();
        let numbered = ported.iter().map(|(token, span)| (number(*token), span.clone()));
        assert_eq!(numbered.collect::<Vec<_>>(), expected, "{source:?} gave {ported:?}");

        let stream = Token::stream(source.as_bytes()).spanned();
        let streamed: Vec<_> = stream.map(|(item, span)| (item.expect(source), span)).collect();
        assert_eq!(streamed, ported, "from a stream of {source:?}");
        ported.into_iter().map(|(token, _)| token).collect()
    }
}

impl Drop for FlexScanner {
    fn drop(&mut self) {
        // A directory that is left behind is no reason to fail a test.
        let _ = fs::remove_dir_all(&self.directory);
    }
}

#[test]
fn the_page_shows_the_files_that_are_tested() {
    let page = include_str!("../../../../docs/from-flex.md");
    let files = [("lex", include_str!("scanner.l")), ("rust", include_str!("token.rs"))];
    for (language, file) in files {
        let block = format!("```{language}\n{file}```");
        assert!(page.contains(&block), "docs/from-flex.md lacks this block:\n{block}");
    }
}

#[test]
fn the_port_agrees_with_flex_on_samples() {
    use Token::*;
    let samples: &[(&str, &[Token])] = &[
        ("", &[]),
        ("#a #b\n#c", &[Directive, Other, Name, Directive]),
        ("f(if(iffy else", &[Call, Operator, Keyword, Operator, Name, Keyword]),
        ("1..2 1. 1.5", &[Int, Operator, Int, Float, Float]),
        ("a==b<c", &[Name, Operator, Name, Operator, Name]),
        ("end asm %r asm end %r", &[Name, AsmStart, Register, Name, AsmEnd, Operator, Name]),
        ("asm /* /* end */ */ %r // end", &[AsmStart, Register]),
        ("a /* /*", &[Name, Unclosed, Unclosed]),
        ("\\\n\\", &[Continuation, Other]),
        (r#""a\"é" "b"#, &[String, Other, Name]),
        ("\u{FEFF}é\0", &[Other, Other, Other]),
    ];
    let flex = FlexScanner::build("samples");
    for (source, expected) in samples {
        assert_eq!(flex.compare(source), *expected, "{source:?}");
    }
    flex.compare(include_str!("../../../../examples/samples/hello.c"));
    flex.compare(include_str!("../../../../examples/samples/greet.js"));
}

#[test]
fn the_port_agrees_with_flex_on_random_inputs() {
    const PIECES: &[&str] = &[
        " ", " ", "\n", "\n", "\r", "\t", "asm", " asm ", "end", " end ", "if", "else", "x", "_",
        "0", "12", ".", "..", "#", "%", "(", ")", "=", "<", "/", "*", "/*", "*/", "*/", "//", "\"",
        "\\", "é", "🦀", "\0", "\x0C",
    ];
    let flex = FlexScanner::build("random");
    let mut seen = BTreeSet::new();
    for seed in 0..2_000 {
        let mut random = fastrand::Rng::with_seed(seed);
        let length = random.usize(..80);
        let source: String = (0..length).map(|_| PIECES[random.usize(..PIECES.len())]).collect();
        seen.extend(flex.compare(&source).into_iter().map(number));
    }
    assert_eq!(seen, (1..=number(Token::Other)).collect(), "the inputs must reach every token");
}
