//! The headline race: whole files through the plain iterator, against every peer.
//!
//! Python is reported beside the reference inputs and is not part of their mean. A run over all
//! inputs also draws `docs/speed.svg`.

use std::fs;

use anyhow::Result;

use super::{Bench, Section};
use crate::cargo::repository;
use crate::inputs::{self, PYTHON, REFERENCE};
use crate::race::race;
use crate::report::print_speeds;
use crate::scanner::Call;
use crate::{chart, peers};

pub const SECTION: Section = Section { name: "run", run };

fn run(bench: &Bench) -> Result<()> {
    let peers = peers::available();
    let mut heats = Vec::new();
    for input in inputs::load(REFERENCE.iter().chain([&PYTHON]), &bench.filter)? {
        let mut heat = bench.heat(input, Call::Inlined);
        for peer in &peers {
            if let Some(scanner) = peer.scanner(heat.input.grammar)? {
                heat.scanners.insert(peer.contestant, Box::new(scanner));
            }
        }
        heats.push(heat);
    }
    let outcomes = race(heats)?;
    print_speeds("Whole files", &outcomes);
    if bench.filter.keeps_all() {
        let docs = repository().join("docs");
        fs::create_dir_all(&docs)?;
        fs::write(docs.join("speed.svg"), chart::draw(&outcomes))?;
    }
    Ok(())
}
