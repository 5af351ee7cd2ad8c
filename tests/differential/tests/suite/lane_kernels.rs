//! The lanes by themselves, on random grammars that are planned at run time and so can be many.
//!
//! To hunt with other grammars:
//!
//! ```sh
//! LEXGEN_LANE_SEED=7 LEXGEN_LANE_GRAMMARS=5000 cargo test -p lexgen-differential --release lane_kernels
//! ```

use fastrand::Rng;
use lexgen_compiler::Compiled;
use lexgen_compiler::plan::Engine;
use lexgen_differential::generate::{self, Family, Recipe};
use lexgen_differential::grammar::{Encoding, Grammar};
use lexgen_differential::inputs::Inputs;
use lexgen_differential::spell;
use lexgen_runtime::__private::lane_control::{KERNEL, Kernel, USAGE, Usage};
use lexgen_runtime::__private::{
    Batch, Extent, Failures, Input, LaneTables, Match, Scanner, StartCondition, Taking,
};
use lexgen_tables::action::END;

const FAMILIES: [Family; 10] = [
    Family::Soup,
    Family::SpicedSoup,
    Family::Language,
    Family::SpicedLanguage,
    Family::Loops,
    Family::Data,
    Family::Keywords,
    Family::Modal,
    Family::Runs,
    Family::Text,
];

/// Enough for the memo of any random grammar.
type Memo = Failures<[u64; 64]>;

/// A random grammar that has lanes.
struct Case {
    grammar: Grammar,
    source: String,
    code: Compiled,
    seed: u64,
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect(name))
}

fn cases(count: u64) -> impl Iterator<Item = Case> {
    let mut rng = Rng::with_seed(setting("LEXGEN_LANE_SEED", 0));
    let case = move |number: usize| {
        let encoding = if number % 3 == 2 { Encoding::Bytes } else { Encoding::Text };
        let recipe =
            Recipe { family: FAMILIES[number % FAMILIES.len()], encoding, seed: rng.u64(..) };
        let grammar = generate::grammar(recipe);
        let source = spell::token_enum(&grammar, "");
        let code = lexgen_compiler::compile(&syn::parse_str(&source).unwrap());
        code.plan.as_ref()?.lane_tables()?;
        Some(Case { grammar, source, code, seed: recipe.seed })
    };
    (0..).filter_map(case).take(setting("LEXGEN_LANE_GRAMMARS", count) as usize)
}

impl Case {
    fn tables(&self) -> LaneTables<'_> {
        self.code.plan.as_ref().unwrap().lane_tables().unwrap()
    }

    fn text(&self, length: usize) -> Vec<u8> {
        self.grammar.encoding.encode(&Inputs::new(&self.grammar, self.seed).text(length))
    }

    /// Whether a lexer can be at index `at` of `bytes`.
    fn is_boundary(&self, bytes: &[u8], at: usize) -> bool {
        self.grammar.encoding == Encoding::Bytes || bytes.get(at).is_none_or(|it| it & 0xC0 != 0x80)
    }
}

/// What the choice in `found`, if it is one, gives under `start`.
fn chosen(compiled: &Compiled, found: Match, previous: u16, guards: u64) -> (u16, usize, usize) {
    let choices = compiled.plan.as_ref().unwrap().choices();
    let holds = |guard| guards >> (guard % 64) & 1 == 1;
    let action = choices.map_or(found.action, |it| it.resolve(found.action, previous, holds));
    (action, found.start, found.end)
}

/// The match after `at` by the interpreter, on the tables of the table back end.
fn interpret(
    table: &Compiled,
    bytes: &[u8],
    at: usize,
    mode: u8,
    previous: u16,
    guards: u64,
) -> Match {
    let Engine::Table(dfa, keywords) = &table.plan.as_ref().unwrap().engine else { unreachable!() };
    let keywords = keywords[usize::from(mode)].as_ref().map(|list| list.view());
    let start = StartCondition { mode, previous, guards: |guard| guards >> (guard % 64) & 1 == 1 };
    let input = Input { bytes, extent: Extent::Whole };
    let mut scanner = Scanner::<Memo>::NEW;
    scanner.interpret(&dfa.tables.view(), keywords.as_ref(), input, at, start)
}

/// The lexer of this test jumps about and changes its mode at random, as callbacks could make it.
#[test]
fn every_proposal_is_the_match_of_the_interpreter() {
    USAGE.set(Usage::Always);
    let kernels: Vec<_> = Kernel::available().collect();
    let mut shares = Vec::new();
    for (number, case) in cases(60).enumerate() {
        let table = lexgen_compiler::compile_to_tables(&syn::parse_str(&case.source).unwrap(), &[]);
        let skip = table.actions.skip().map(|action| action.index() as u16);
        let classes = table.grammar.conditions.all_classes().len() as u16;
        let (tables, kernel) = (case.tables(), kernels[number % kernels.len()]);
        KERNEL.set(Some(kernel));
        let bytes = case.text(if number % 15 == 2 { 40_000 } else { 1500 });
        let (mut rng, mut batch) = (Rng::with_seed(case.seed), Batch::new(Taking::Singly));
        let (mut at, mut mode, mut searches, mut proposals) = (0, 0, 0, 0);
        while at < bytes.len() {
            let (previous, guards) = (rng.u16(..classes), rng.u64(..));
            let mut expected = interpret(&table, &bytes, at, mode, previous, guards);
            searches += 1;
            if let Some(found) = batch.find(|| &tables, &bytes, at, mode) {
                proposals += 1;
                while Some(chosen(&table, expected, previous, guards).0) == skip
                    && expected.start < found.start
                {
                    expected = interpret(&table, &bytes, expected.end, mode, previous, guards);
                }
                assert_eq!(
                    chosen(&case.code, found, previous, guards),
                    chosen(&table, expected, previous, guards),
                    "{}, from {at} in mode {mode}: \"{}\"\n{}",
                    kernel.name,
                    bytes[at..bytes.len().min(found.end + 20)].escape_ascii(),
                    case.source,
                );
            }
            at = if expected.action == END { bytes.len() } else { expected.end };
            if rng.u8(..12) == 0 {
                mode = if rng.bool() { 0 } else { rng.u8(..table.grammar.modes().count() as u8) };
            }
            if rng.u8(..16) == 0 {
                at = (at + rng.usize(..24)).saturating_sub(8);
                at += (at..).take_while(|&at| !case.is_boundary(&bytes, at)).count();
            }
        }
        shares.push(100 * proposals / searches);
    }
    // Each grammar counts alike, or the few with a long text would decide.
    let share = shares.iter().sum::<usize>() / shares.len();
    assert!(share > 25, "the lanes answered only {share}% of the searches");
}

#[test]
fn packed_edges_are_the_plain_ones() {
    let mut packed_count = 0;
    for case in cases(40) {
        let (tables, lanes) =
            (case.tables(), case.code.plan.as_ref().unwrap().lanes.as_ref().unwrap());
        let Some(packed) = tables.packed else { continue };
        packed_count += 1;
        for (class, column) in (0..).zip(tables.columns) {
            let edges: Vec<_> =
                (0..lanes.states as u8).map(|it| packed.next(it | 0x80, class)).collect();
            assert_eq!(edges, column[..lanes.states], "class {class} of\n{}", case.source);
        }
    }
    assert!(packed_count >= 20, "only {packed_count} automata could be packed");
}

/// The twin runs everywhere, so a kernel that agrees with it needs no other test of its own. The other
/// two passes are compared through the proposals.
#[test]
fn the_avx512_kernel_leaves_the_states_of_its_twin() {
    let named = |name| Kernel::available().find(|kernel| kernel.name == name);
    let Some((kernel, twin)) = named("avx512").zip(named("avx512-twin")) else { return };
    for case in cases(20) {
        let mut bytes: Vec<_> = case.text(2000).into_iter().cycle().take(32 * 1024).collect();
        let length = Rng::with_seed(case.seed).usize(1..=bytes.len());
        bytes.extend([0; 128]);
        let [found, expected] = [kernel, twin].map(|kernel| {
            let mut states = vec![0; bytes.len()];
            let (bytes, room) =
                (bytes[..].try_into().unwrap(), (&mut states[..]).try_into().unwrap());
            let lane = (kernel.run)(&case.tables(), bytes, length, room);
            // The first lane has no bytes before it to warm up on, and stitching corrects it.
            states[lane.min(length)..length].to_vec()
        });
        assert!(found == expected, "on {length} bytes, for\n{}", case.source);
    }
}
