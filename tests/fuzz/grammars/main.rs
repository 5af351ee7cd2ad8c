//! The table and lazy back ends give the items of the oracle, for grammars and inputs that the
//! fuzzer chooses, and after edits those of a fresh lexer. No Rust is compiled: the runtime runs on the data of the plan.

#![no_main]
#![forbid(unsafe_code)]

#[path = "../choices.rs"]
#[allow(dead_code, reason = "each target uses a part")]
mod choices;
mod draw;
mod program;
mod token;

use choices::Choices;
use lexgen_differential::grammar::{Encoding, Grammar, Symbol};
use lexgen_differential::oracle::Oracle;
use lexgen_differential::{Item, drive, spell};
use lexgen_runtime::__private::Lazy;
use lexgen_runtime::{Error, Span, Streamable};
use libfuzzer_sys::Corpus;
use program::{Loadable, Program, Table};
use token::Token;

libfuzzer_sys::fuzz_target!(|data: &[u8]| -> Corpus {
    let choices = &mut Choices(data);
    let grammar = draw::grammar(choices);
    let source = spell::token_enum(&grammar, "");
    if std::env::var_os("LEXGEN_SHOW").is_some() {
        eprintln!("{source}");
    }
    // A tie, or a rule that matches nothing.
    let Some(table) = Program::new::<Table>(&grammar) else { return Corpus::Reject };
    let lazy = Program::new::<Lazy>(&grammar);
    let lazy = lazy.unwrap_or_else(|| panic!("only the lazy back end refuses\n{source}"));
    let mut oracle = Oracle::new(&grammar);
    let edits = draw::edits(choices, &grammar);
    let case = |input: Vec<Symbol>| Case {
        grammar: &grammar,
        expected: oracle.lex(&input),
        whole: grammar.encoding.encode(&input),
        prefix: grammar.encoding.encode(&input[..input.len() * 2 / 3]),
    };
    let cases: Vec<_> = draw::inputs(choices, &grammar).into_iter().map(case).collect();
    table.run(|| check::<Table>(&grammar, &cases, &edits));
    lazy.run(|| check::<Lazy>(&grammar, &cases, &edits));
    Corpus::Keep
});

fn check<B: Loadable>(grammar: &Grammar, cases: &[Case], edits: &[(Span, Vec<u8>)]) {
    cases.iter().for_each(Case::check::<B>);
    let outcome = match grammar.encoding {
        Encoding::Text => drive::edit::<Token<str, B>>(edits, drive::text),
        Encoding::Bytes => drive::edit::<Token<[u8], B>>(edits, drive::bytes),
    };
    outcome
        .unwrap_or_else(|it| panic!("{}, edit: {it}\n{}", B::NAME, spell::token_enum(grammar, "")));
}

/// An input, and what the oracle makes of it.
struct Case<'g> {
    grammar: &'g Grammar,
    expected: Vec<Item>,
    whole: Vec<u8>,
    prefix: Vec<u8>,
}

impl Case<'_> {
    fn check<B: Loadable>(&self) {
        match self.grammar.encoding {
            Encoding::Text => self.check_as::<Token<str, B>>(B::NAME, drive::text),
            Encoding::Bytes => self.check_as::<Token<[u8], B>>(B::NAME, drive::bytes),
        }
    }

    fn check_as<T>(&self, backend: &str, source: fn(&[u8]) -> &T::Input)
    where
        T: Streamable<Failure = Error, State = u8> + std::fmt::Debug,
    {
        let compare = |way: &str, found: &[Item], expected: &[Item]| {
            let same = found.iter().zip(expected).take_while(|(a, b)| a == b).count();
            assert!(
                found == expected,
                "{backend}, {way}: found {:?}, not {:?}, in \"{}\"\n{}",
                found.get(same),
                expected.get(same),
                self.whole.escape_ascii(),
                spell::token_enum(self.grammar, ""),
            );
        };
        compare("whole", &drive::whole::<T>(source(&self.whole)), &self.expected);
        compare("buffer", &drive::buffered::<T>(source(&self.whole)), &self.expected);
        compare("stream", &drive::stream::<T>(source(&self.whole)), &self.expected);
        let mut settled = drive::partial::<T>(source(&self.prefix));
        settled.pop_if(|item| self.grammar.may_bump() && item.1.end == self.prefix.len());
        compare("partial", &settled, &self.expected[..settled.len().min(self.expected.len())]);
    }
}
