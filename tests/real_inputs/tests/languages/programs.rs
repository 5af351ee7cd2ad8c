//! Runs the reference programs, and finds and writes the files that they read.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// The folder of the scripts that print each reference's tokens, and of the npm packages.
pub const REFERENCES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/references");
pub const HELP: &str = "`.ci/run languages` installs what these tests need";

/// Runs `command` in [`REFERENCES`], and requires it to succeed.
pub fn run(command: &mut Command) -> Output {
    let output = command.current_dir(REFERENCES).output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}\n{HELP}"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?} failed: {errors}\n{HELP}");
    output
}

/// What a command line prints, without the last line feed.
pub fn ask(words: &[&str]) -> String {
    let output = run(Command::new(words[0]).args(&words[1..]));
    String::from_utf8(output.stdout).unwrap().trim_end().to_owned()
}

/// A set of source files.
pub struct Corpus {
    root: PathBuf,
    pub paths: Vec<PathBuf>,
}

impl Corpus {
    /// The files under `root` that match one of the glob `patterns`, each of which must match some.
    pub fn find(root: impl Into<PathBuf>, patterns: &[&str]) -> Self {
        let root = root.into();
        let escaped = glob::Pattern::escape(root.to_str().unwrap());
        let mut paths = Vec::new();
        for pattern in patterns {
            let before = paths.len();
            let found = glob::glob(&format!("{escaped}/{pattern}")).unwrap().map(Result::unwrap);
            paths.extend(found.filter(|path| path.is_file()));
            assert!(paths.len() > before, "no file in {root:?} matches {pattern}\n{HELP}");
        }
        Self { root, paths }
    }

    /// Writes each source to a file that is named after its index.
    pub fn write(folder: &str, sources: &[&str]) -> Self {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(folder);
        fs::create_dir_all(&root).unwrap();
        let paths: Vec<_> = (0..sources.len()).map(|index| root.join(index.to_string())).collect();
        paths.iter().zip(sources).for_each(|(path, source)| fs::write(path, source).unwrap());
        Self { root, paths }
    }

    /// The name of one of the files in messages, which is the same on every machine.
    pub fn name<'p>(&self, path: &'p Path) -> &'p str {
        path.strip_prefix(&self.root).unwrap().to_str().unwrap()
    }

    /// Gives a script the paths on its standard input, and returns the line that it prints for each.
    pub fn describe(&self, words: &[&str]) -> Vec<String> {
        let thread = std::thread::current().id();
        let list = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("paths-{thread:?}"));
        let paths: Vec<_> = self.paths.iter().map(|path| path.to_str().unwrap()).collect();
        fs::write(&list, paths.join("\n")).unwrap();
        let output = run(Command::new(words[0]).args(&words[1..]).stdin(File::open(list).unwrap()));
        let lines: Vec<_> =
            str::from_utf8(&output.stdout).unwrap().lines().map(From::from).collect();
        assert_eq!(lines.len(), paths.len(), "{words:?} prints a line for each file");
        lines
    }
}
