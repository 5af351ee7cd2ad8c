//! Seeded random grammars. Each [`Family`] aims at other parts of the engine.

mod arguments;
mod extras;
mod keywords;
mod language;
mod shapes;
mod soup;
mod state;

use fastrand::Rng;

use crate::grammar::{Callback, Encoding, Grammar, Rule};
use soup::Soup;

/// All that a grammar is made from.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub family: Family,
    pub encoding: Encoding,
    pub seed: u64,
}

/// A shape of grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Arbitrary patterns over a few symbols, so that they overlap.
    Soup,
    /// The same with every argument that a rule can take.
    SpicedSoup,
    /// Loops that read far past a match, or have several ways in.
    Loops,
    /// The tokens of a programming language.
    Language,
    /// The same with every argument, and a few arbitrary patterns.
    SpicedLanguage,
    /// Strings, numbers and punctuation between white space, without names.
    Data,
    /// A language with over a hundred keywords.
    Keywords,
    /// A language whose modes have most rules in common.
    Modal,
    /// Little but runs of letters, digits and white space.
    Runs,
    /// Spiced soup with groups and `delimited`.
    Groups,
    /// Spiced soup with `until`, `unmatched` and `eof`.
    Text,
    /// Spiced soup or a language, with indentation.
    Indented,
    /// A language with conditions and trivia.
    Contextual,
    /// Every feature together: groups, closers, unmatched text, indentation, conditions, trivia, and
    /// callbacks that recover from errors, ask where they are, change the extras or panic.
    Everything,
}

/// The grammar of `recipe`. It may have a tie, or a rule that matches nothing.
pub fn grammar(Recipe { family, encoding, seed }: Recipe) -> Grammar {
    let rng = &mut Rng::with_seed(seed);
    let soup = Soup::new(rng, encoding);
    let mut rules = match family {
        Family::Indented | Family::Everything if rng.bool() => language::rules(rng, encoding, 0..4),
        Family::Soup
        | Family::SpicedSoup
        | Family::Groups
        | Family::Text
        | Family::Indented
        | Family::Everything => (0..rng.u8(3..9)).map(|_| soup.rule(rng)).collect(),
        Family::Loops => soup.loops(rng),
        Family::Language | Family::SpicedLanguage | Family::Contextual => {
            language::rules(rng, encoding, 0..16)
        }
        Family::Data => language::data_rules(rng),
        Family::Keywords => language::rules(rng, encoding, 130..170),
        Family::Modal => shapes::modal(rng, encoding),
        Family::Runs => shapes::runs(rng),
    };
    if family == Family::SpicedLanguage {
        rules.extend((0..rng.u8(0..3)).map(|_| soup.rule(rng)));
    }
    let first_wins = rng.bool();
    let mut grammar = Grammar::new(encoding, first_wins, rules);
    match family {
        Family::SpicedSoup => arguments::add(rng, &soup, &mut grammar, 2),
        Family::SpicedLanguage => arguments::add(rng, &soup, &mut grammar, 7),
        Family::Loops if rng.bool() => arguments::add(rng, &soup, &mut grammar, 6),
        Family::Modal => grammar.modes = shapes::MODES,
        Family::Groups | Family::Text | Family::Indented | Family::Everything => {
            arguments::add(rng, &soup, &mut grammar, 4)
        }
        _ => {}
    }
    match family {
        Family::Groups => extras::add_groups(rng, &soup, &mut grammar),
        Family::Text => extras::add_text(rng, &soup, &mut grammar),
        Family::Indented => extras::add_indentation(rng, &mut grammar),
        Family::Contextual => state::add_twins(rng, &mut grammar),
        Family::Everything => {
            extras::add_groups(rng, &soup, &mut grammar);
            state::add_twins(rng, &mut grammar);
            match rng.u8(..4) {
                0 => {}
                1 => extras::add_text(rng, &soup, &mut grammar),
                _ => extras::add_indentation(rng, &mut grammar),
            }
            state::add_closer_patterns(rng, &soup, &mut grammar);
            state::add_callbacks(rng, &mut grammar);
        }
        _ => {}
    }
    if matches!(family, Family::Text | Family::Indented | Family::Everything) {
        extras::add_ends(rng, &mut grammar);
    }
    grammar.rules.sort_by_cached_key(|_| rng.u32(..));
    grammar.rules.sort_by_key(|rule| rule.variant.is_some());
    number_variants(rng, &mut grammar.rules);
    if matches!(family, Family::Contextual | Family::Everything) {
        state::add_conditions(rng, &mut grammar);
    }
    grammar
}

/// Now and then two rules without a payload share a variant.
fn number_variants(rng: &mut Rng, rules: &mut [Rule]) {
    let (mut number, mut last_is_unit) = (0, false);
    for rule in rules.iter_mut().filter(|rule| rule.variant.is_some()) {
        use Callback::{Bump, RefuseEven, SkipEven, Unread};
        let is_unit = matches!(rule.callback, None | Some(RefuseEven | SkipEven | Bump | Unread));
        number += usize::from(!(is_unit && last_is_unit && one_in(rng, 8)));
        (rule.variant, last_is_unit) = (Some(number), is_unit);
    }
}

/// True once in `times`.
pub fn one_in(rng: &mut Rng, times: u32) -> bool {
    rng.u32(..times) == 0
}

/// One of `items`. The choice is the same on 32-bit and 64-bit targets.
pub fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.u32(..items.len() as u32) as usize].clone()
}
