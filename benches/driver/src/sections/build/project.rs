//! A scratch crate that depends on one generator, and the timing of cargo on it.
//!
//! Incremental compilation and compiler caches are off, so every rebuild is a whole one. A time is
//! wall-clock seconds: the best of a few runs, or of one if that one is long.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::ops::Sub;
use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::Result;
use harness::{Generator, Grammar};

use super::program::Program;
use crate::cargo::{cargo, output, repository, scratch_crate};

const MAX_RUNS: usize = 5;
const TIME_LIMIT: Duration = Duration::from_secs(5);

#[derive(Clone, Copy)]
pub enum Build {
    Check,
    Debug,
    Release,
}

impl Build {
    pub fn name(self) -> &'static str {
        match self {
            Self::Check => "check",
            Self::Debug => "debug",
            Self::Release => "release",
        }
    }
}

/// Kilobytes of machine code and of read-only data.
#[derive(Clone, Copy)]
pub struct Size {
    pub code: f64,
    pub data: f64,
}

impl Sub for Size {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { code: self.code - other.code, data: self.data - other.data }
    }
}

pub struct Project {
    generator: Generator,
    dir: PathBuf,
}

impl Project {
    pub fn new(generator: Generator) -> Result<Self> {
        let dir = match generator {
            Generator::Lexgen => {
                let path = repository().join("lexgen-runtime");
                scratch_crate("lexgen", &format!("lexgen-runtime.path = {path:?}"))?
            }
            Generator::Logos => scratch_crate("logos", "logos = \"=0.16.2\"")?,
        };
        output(&mut cargo("fetch", &dir))?;
        Ok(Self { generator, dir })
    }

    /// The time to build `program` and its dependencies.
    pub fn clean_build(&self, program: Program, build: Build) -> Result<f64> {
        self.write(program)?;
        self.best_time(build, || output(&mut self.cargo("clean")).map(drop))
    }

    /// The time to build `program` once its dependencies are built.
    pub fn rebuild(&self, program: Program, build: Build) -> Result<f64> {
        self.write(Program::Baseline(Grammar::Json))?;
        self.build(build)?;
        self.best_time(build, || self.write(program))
    }

    /// The size of `program` in release, by binutils' `size`. It is not compiled again if it was
    /// the last to be built.
    pub fn size(&self, program: Program) -> Result<Size> {
        if fs::read_to_string(self.main_file())? != program.source(self.generator)? {
            self.write(program)?;
        }
        self.build(Build::Release)?;
        let binary = self.dir.join(format!("target/release/scratch{EXE_SUFFIX}"));
        let listing = output(Command::new("size").arg("-A").arg(binary))?;
        let total = |sections: &[&str]| -> f64 {
            let sizes = listing.lines().filter_map(|line| {
                let mut fields = line.split_whitespace();
                sections.contains(&fields.next()?).then_some(())?;
                fields.next()?.parse::<f64>().ok()
            });
            sizes.sum::<f64>() / 1e3
        };
        Ok(Size { code: total(&[".text"]), data: total(&[".rodata", ".data.rel.ro"]) })
    }

    fn best_time(&self, build: Build, prepare: impl Fn() -> Result<()>) -> Result<f64> {
        let (first_start, mut best) = (Instant::now(), Duration::MAX);
        for _ in 0..MAX_RUNS {
            prepare()?;
            let start = Instant::now();
            self.build(build)?;
            best = best.min(start.elapsed());
            if first_start.elapsed() > TIME_LIMIT {
                break;
            }
        }
        Ok(best.as_secs_f64())
    }

    fn main_file(&self) -> PathBuf {
        self.dir.join("src/main.rs")
    }

    /// Cargo goes by the time of the write, so this forces a rebuild even with the same text.
    fn write(&self, program: Program) -> Result<()> {
        Ok(fs::write(self.main_file(), program.source(self.generator)?)?)
    }

    fn build(&self, build: Build) -> Result<()> {
        let (subcommand, profile) = match build {
            Build::Check => ("check", "dev"),
            Build::Debug => ("build", "dev"),
            Build::Release => ("build", "release"),
        };
        output(self.cargo(subcommand).args(["--profile", profile])).map(drop)
    }

    fn cargo(&self, subcommand: &str) -> Command {
        let mut command = cargo(subcommand, &self.dir);
        command.env("CARGO_TARGET_DIR", self.dir.join("target"));
        command.envs([("CARGO_INCREMENTAL", "0"), ("RUSTC_WRAPPER", "")]);
        command
    }
}
