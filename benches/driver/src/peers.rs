//! The scanners that re2c and flex generate, compiled by `gcc -O3` and loaded into this process.
//!
//! A scanner's specification is a template from `peers/`, filled in with a grammar's patterns from
//! the same folder and with the kinds, keywords and operators from the grammar's Rust file. It is
//! compiled again only when it changes.

use std::env::consts::DLL_EXTENSION;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use harness::{Checksum, Grammar, Token};
use libloading::Library;

use crate::cargo::{installed, output, scratch_dir};
use crate::scanner::{Contestant, Scanner, Text};
use crate::variants::{Literal, Variant, variants};

const GCC_OPTIONS: [&str; 4] = ["-O3", "-shared", "-fPIC", "-fvisibility=hidden"];

/// A generator of C scanners.
pub struct Peer {
    /// Its name, which is also the name of its command.
    pub contestant: Contestant,
    options: &'static [&'static str],
    template: &'static str,
    patterns: &'static [(Grammar, &'static str)],
    /// The delimiters of a literal that matches in any letter case.
    any_case: (&'static str, &'static str),
}

const PEERS: [Peer; 2] = [
    Peer {
        contestant: Contestant::Re2c,
        options: &["-b", "--tags"],
        template: include_str!("../peers/scanner.re"),
        patterns: &[
            (Grammar::C, include_str!("../peers/c.re")),
            (Grammar::Json, include_str!("../peers/json.re")),
            (Grammar::Sql, include_str!("../peers/sql.re")),
            (Grammar::Groups, include_str!("../peers/groups.re")),
        ],
        any_case: ("'", "'"),
    },
    Peer {
        contestant: Contestant::Flex,
        options: &[],
        template: include_str!("../peers/scanner.l"),
        patterns: &[(Grammar::C, include_str!("../peers/c.l"))],
        any_case: ("(?i:\"", "\")"),
    },
];

/// The peers that this machine can run.
pub fn available() -> Vec<Peer> {
    if !installed("gcc") {
        return Vec::new();
    }
    let runs = |peer: &Peer| installed(&peer.contestant.to_string());
    PEERS.into_iter().filter(runs).collect()
}

impl Peer {
    /// This peer's scanner for `grammar`, if it has patterns for it.
    pub fn scanner(&self, grammar: Grammar) -> Result<Option<CScanner>> {
        let Some((_, patterns)) = self.patterns.iter().find(|(it, _)| *it == grammar) else {
            return Ok(None);
        };
        let specification = self.specification(&variants(grammar)?, patterns);
        CScanner::open(&self.compile(grammar, &specification)?).map(Some)
    }

    fn specification(&self, variants: &[Variant], patterns: &str) -> String {
        let names: Vec<_> = variants.iter().map(|it| it.name.as_str()).collect();
        let (names, error) = (names.join(", "), Token::ERROR);
        let kinds = format!("enum kind {{ {names}, Error = {error}, End }};");
        let rules: Vec<_> = variants.iter().flat_map(|it| self.rules(it)).collect();
        self.template
            .replace("@KINDS@", &kinds)
            .replace("@LITERALS@", &rules.join("\n"))
            .replace("@PATTERNS@", patterns)
            .replace("@CONSUMER@", include_str!("../peers/consumer.h"))
    }

    fn rules(&self, variant: &Variant) -> impl Iterator<Item = String> {
        variant.literals.iter().map(|literal| {
            let (text, (open, close)) = match literal {
                Literal::Exact(text) => (text, ("\"", "\"")),
                Literal::AnyCase(text) => (text, self.any_case),
            };
            format!("{open}{text}{close} {{ return {}; }}", variant.name)
        })
    }

    fn compile(&self, grammar: Grammar, specification: &str) -> Result<PathBuf> {
        let mut hasher = DefaultHasher::new();
        (specification, self.options, GCC_OPTIONS).hash(&mut hasher);
        let (tool, hash) = (self.contestant.to_string(), hasher.finish());
        let stem = scratch_dir(&tool)?.join(format!("{}-{hash:x}", grammar.stem()));
        let [rules, code, library] =
            ["rules", "c", DLL_EXTENSION].map(|it| stem.with_extension(it));
        if !library.exists() {
            eprintln!("compiling the {} scanner of {tool}", grammar.stem());
            fs::write(&rules, specification)?;
            translate(&tool, self.options, &rules, &code)?;
            translate("gcc", &GCC_OPTIONS, &code, &library)?;
        }
        Ok(library)
    }
}

fn translate(tool: &str, options: &[&str], from: &Path, to: &Path) -> Result<()> {
    output(Command::new(tool).args(options).arg("-o").args([to, from])).map(drop)
}

/// A compiled C scanner: a shared library with the functions of `peers/consumer.h`.
pub struct CScanner {
    checksum: unsafe extern "C" fn(*mut u8, usize) -> Checksum,
    tokens: unsafe extern "C" fn(*mut u8, usize, *mut Token) -> usize,
    _library: Library,
}

impl CScanner {
    fn open(path: &Path) -> Result<Self> {
        // SAFETY: the library has no initialisers, and `consumer.h` defines both functions with
        // these types. It stays loaded for as long as the pointers are kept.
        unsafe {
            let library = Library::new(path)?;
            Ok(Self {
                checksum: *library.get(b"checksum")?,
                tokens: *library.get(b"tokens")?,
                _library: library,
            })
        }
    }
}

impl Scanner for CScanner {
    fn checksum(&self, text: &mut Text) -> Checksum {
        let (start, length) = text.as_raw_parts();
        // SAFETY: the scanner stops at the padding, and leaves the text as it found it.
        unsafe { (self.checksum)(start, length) }
    }

    fn tokens(&self, text: &mut Text) -> Option<Vec<Token>> {
        let (start, length) = text.as_raw_parts();
        let mut tokens = Vec::with_capacity(length);
        // SAFETY: as for `checksum`. No token is empty, so it writes at most `length` of them.
        unsafe {
            let count = (self.tokens)(start, length, tokens.as_mut_ptr());
            tokens.set_len(count);
        }
        Some(tokens)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    fn logos(grammar: Grammar) -> harness::Loops {
        let grammar = if grammar == Grammar::Groups { Grammar::Slices } else { grammar };
        logos_lexers::loops(grammar).or(logos_shapes::loops(grammar)).expect("it has no modes")
    }

    /// The real inputs hold few errors, so they say little about the peers' error rules.
    #[test]
    fn peers_agree_with_logos_on_malformed_text() -> Result<()> {
        let pieces: Vec<_> = "\",',\\,/,*,-,.,$,+,<,`, ,\n,\r,0,1,e,u,a,tr,fal,nul,if,SELECT,é,字"
            .split(',')
            .collect();
        let mut random = Random::default();
        for peer in available() {
            for &(grammar, _) in peer.patterns {
                let scanner = peer.scanner(grammar)?.expect("it has patterns");
                for _ in 0..20_000 {
                    let text: String = (0..8).map(|_| *random.pick(&pieces)).collect();
                    assert_eq!(
                        scanner.tokens(&mut Text::new(&text)),
                        Some((logos(grammar).tokens)(&text)),
                        "{} on {text:?} as {grammar:?}",
                        peer.contestant,
                    );
                }
            }
        }
        Ok(())
    }
}
