//! Helpers that run the `lexgen` binary and examine its output.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{fs, thread};

use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_lexgen");
pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
pub const JSON: &str = "examples/grammars/json.rs";
pub const FEATURES: &str = "lexgen-cli/tests/suite/grammars/features.rs";

/// The exit code, standard output and standard error of one run.
#[derive(Debug, PartialEq)]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

pub fn lexgen(args: &[&str]) -> Run {
    feed(args, "")
}

/// Runs the command with `input` on standard input.
pub fn feed(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(Command::new(BINARY).args(args), input.as_ref())
}

pub fn run(command: &mut Command, input: &[u8]) -> Run {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.current_dir(ROOT).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        // The command may end without reading it.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    Run { code: output.status.code().expect("no signal ended it"), out, err }
}

/// Writes a scratch file and returns its path. Tests run in parallel, so each must use its own
/// names.
pub fn file(name: &str, contents: impl AsRef<[u8]>) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cli").join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, contents).unwrap();
    path.to_str().unwrap().to_owned()
}

/// A scratch file with an enum of these `variants`.
pub fn grammar(name: &str, options: &str, variants: &str) -> String {
    file(name, format!("#[derive(Lexer)]\n#[lexer({options})]\nenum Token {{\n{variants}\n}}\n"))
}

impl Run {
    /// Standard output, if the command succeeded.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.code, 0, "{self:?}");
        self.out
    }

    /// Asserts that the command printed no result and that its message has each of `phrases`.
    #[track_caller]
    pub fn fails(&self, code: i32, phrases: &[&str]) {
        assert_eq!((self.code, &*self.out), (code, ""), "{self:?}");
        for phrase in phrases {
            assert!(self.err.contains(phrase), "no {phrase:?} in:\n{}", self.err);
        }
    }

    pub fn objects(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The items of `tokens --json`, as `Kind[text]` or `![text]`.
    pub fn items(&self) -> String {
        let item = |it: Value| {
            format!("{}[{}]", it["kind"].as_str().unwrap_or("!"), it["text"].as_str().unwrap())
        };
        self.objects().into_iter().map(item).collect::<Vec<_>>().join(" ")
    }
}

/// The lines of `text`, with one space between words.
pub fn squeezed(text: &str) -> Vec<String> {
    text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}
