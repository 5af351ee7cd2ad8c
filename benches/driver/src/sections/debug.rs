//! The reference inputs in a debug build, where the lexers, their runtimes and the consumer are
//! all unoptimised. A release build of the benchmark has cargo build and run a debug one.

use anyhow::{Result, ensure};

use super::{Bench, Section};
use crate::cargo::{cargo, repository};
use crate::inputs::{self, REFERENCE};
use crate::report::print_speeds;
use crate::scanner::Call;

pub const SECTION: Section = Section { name: "debug", run };

fn run(bench: &Bench) -> Result<()> {
    if cfg!(debug_assertions) {
        let inputs = inputs::load(&REFERENCE, &bench.filter)?;
        print_speeds("In a debug build", &bench.duel(inputs, Call::Inlined)?);
    } else {
        let status = cargo("run", &repository().join("benches"))
            // Without this, a setting in the environment could make the child spawn one too.
            .args(["--config", "profile.dev.debug-assertions=true"])
            .args(["--", SECTION.name])
            .args(&bench.filter.words)
            .status()?;
        ensure!(status.success(), "the debug build of the benchmark failed");
    }
    Ok(())
}
