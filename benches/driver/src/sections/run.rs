//! The headline race: whole files through the plain iterator, against every peer.
//!
//! Python is reported beside the reference inputs and is not part of their mean. The other shapes
//! of grammar follow, and then the mean and the worst case over every row of both tables. A run over
//! all inputs also draws `docs/speed.svg`.

use std::fs;

use anyhow::Result;

use super::{Bench, Section, shapes};
use crate::cargo::repository;
use crate::inputs::{self, PYTHON, REFERENCE};
use crate::race::race;
use crate::report::{print_speeds, print_summary};
use crate::scanner::Call;
use crate::{chart, peers};

pub const SECTION: Section = Section { name: "run", run };

fn run(bench: &Bench) -> Result<()> {
    let peers = peers::available();
    let inputs = inputs::load(REFERENCE.iter().chain([&PYTHON]), &bench.filter)?;
    let matchups =
        inputs.into_iter().map(|input| bench.matchup(input, Call::Inlined).joined_by(&peers));
    let mut outcomes = race(matchups.collect::<Result<_>>()?)?;
    print_speeds("Whole files", &outcomes);
    outcomes.extend(shapes::report(bench)?);
    print_summary("inputs of both tables", &outcomes);
    if bench.filter.keeps_all() {
        let docs = repository().join("docs");
        fs::create_dir_all(&docs)?;
        fs::write(docs.join("speed.svg"), chart::draw(&outcomes))?;
    }
    Ok(())
}
