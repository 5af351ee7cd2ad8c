//! Plans the code back end: gives each mode a shortcut and states, and lets modes that classify bytes
//! alike share one *fast path*.
//!
//! Bitmaps are made for 64 bytes at a time, so they pay only if the lexer keeps using them for
//! several tokens. Modes that share them also share one table of keywords, and differ only in their
//! row of each table. A change from one such mode to another then costs no branch.

use std::collections::BTreeSet;

use super::budget::Budget;
use super::byte_set::ByteSet;
use super::byte_view::ByteView;
use super::dfa_plan::DfaPlan;
use super::first_byte::{self, FirstByte};
use super::keyword_table::{self, OwnedKeywordTable};
use super::speculation::{self, SpeculationPlan};
use super::states::{self, Code};
use super::vector_test::VectorTest;
use super::{memo_states, runs, skipped_bytes};
use crate::automata::EntryId;
use crate::check::ModeKeywords;
use crate::grammar::ModeChange;
use crate::grammar::action::{ActionId, Actions};

/// The most states that an enum may have for any to be inlined. It is enough for JSON or for markup.
const MAX_INLINED_STATES: usize = 48;
/// The most inlined states of a fast path that speculates, and so seldom needs them. It is enough for
/// the inside of a tag.
const MAX_INLINED_WITH_SPECULATION: usize = 16;

/// The generated code of an enum.
pub struct CodePlan {
    /// The fast paths, in the order of their first modes.
    pub paths: Vec<FastPath>,
    /// The last modes, if the [budget](super::budget) has no room for their code.
    pub interpreted: Vec<InterpretedMode>,
}

/// A mode that has no generated code.
pub struct InterpretedMode {
    /// Its entry in the DFA.
    pub entry: EntryId,
    /// The table of its keywords, if it has any.
    pub keywords: Option<OwnedKeywordTable>,
}

/// The generated code of one or more modes.
pub struct FastPath {
    /// Those modes, in order.
    pub modes: Vec<ModePlan>,
    /// The table of their keywords, if they have any.
    pub keywords: Option<OwnedKeywordTable>,
    /// The bytes that are skipped wherever a token could start, if there are any.
    pub skipped: Option<VectorTest>,
    /// The action of the rules that only skip, if the shortcut passes over all their matches.
    pub absorbed_skip: Option<ActionId>,
    /// How the commonest tokens are found without the states.
    pub shortcut: Shortcut,
    /// Where the code of the states goes.
    pub placement: Placement,
}

/// Where the code of a fast path's states goes. A call costs about as much as a short token, but
/// inlined loops take the registers that the caller's own loop would have had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// Into each caller. This is for an enum that has few states in all.
    Inline,
    /// Into a function of its own.
    Outlined,
}

/// The part of a fast path that belongs to one mode.
pub struct ModePlan {
    /// The mode's entry in the DFA.
    pub entry: EntryId,
    /// Its hard-coded states.
    pub code: Code,
}

/// A way to find the commonest tokens with few branches.
pub enum Shortcut {
    /// Speculation on bitmaps of the input.
    Speculation(SpeculationPlan),
    /// A table of what each first byte is, for a mode in which speculation does not pay.
    FirstByte(Vec<FirstByte>),
}

impl CodePlan {
    pub(super) fn new(plan: &DfaPlan, actions: &Actions) -> Self {
        let view = &ByteView::new(&plan.dfa);
        let skip_states = skipped_bytes::skip_states(view, actions.skip());
        let mode = |(entry, keywords)| {
            let skipped = skipped_bytes::find(view, entry, &skip_states);
            Mode { entry, keywords, skipped, runs: runs::choose(view, entry, skipped) }
        };
        let modes: Vec<_> = plan.dfa.entries().zip(&plan.keywords).map(mode).collect();
        let mut groups = group(view, &modes, actions);

        let mut budget = Budget::new();
        let is_first = |mode: &Mode| groups.iter().any(|it| it.members[0].entry == mode.entry);
        let coded = modes.iter().take_while(|mode| budget.admit_mode(is_first(mode))).count();
        groups.retain_mut(|group| {
            group.members.retain(|mode| mode.entry.index() < coded);
            !group.members.is_empty()
        });

        let entries: Vec<_> = groups.iter().flat_map(|it| &it.members).map(|it| it.entry).collect();
        let regions = memo_states::regions(&plan.dfa, plan.memo_states);
        let codes = states::plan(view, &entries, &regions, budget);
        let mut plans =
            entries.into_iter().zip(codes).map(|(entry, code)| ModePlan { entry, code });
        let path = |group: &Group| {
            group.to_path(view, plans.by_ref().take(group.members.len()).collect(), actions)
        };
        let mut paths: Vec<_> = groups.iter().map(path).collect();
        inline_if_small(&mut paths);

        let interpreted = modes[coded..].iter().map(|mode| InterpretedMode {
            entry: mode.entry,
            keywords: OwnedKeywordTable::new(&[mode.keywords], &[]),
        });
        Self { paths, interpreted: interpreted.collect() }
    }
}

/// Chooses the [`Placement`] of each of an enum's `paths`.
fn inline_if_small(paths: &mut [FastPath]) {
    let size = |path: &FastPath| path.modes.iter().map(|it| it.code.states().len()).sum::<usize>();
    if paths.iter().map(size).sum::<usize>() > MAX_INLINED_STATES {
        return;
    }
    for path in paths {
        let speculates = matches!(path.shortcut, Shortcut::Speculation(_));
        if !speculates || size(path) <= MAX_INLINED_WITH_SPECULATION {
            path.placement = Placement::Inline;
        }
    }
}

/// A mode, with the sets of bytes that its bitmaps would mark if it had them to itself.
struct Mode<'a> {
    entry: EntryId,
    keywords: &'a ModeKeywords,
    skipped: ByteSet,
    runs: Vec<ByteSet>,
}

/// The modes that are to share a fast path. They all skip the same bytes.
struct Group<'a> {
    members: Vec<&'a Mode<'a>>,
    /// The runs to speculate on. A group without any has only one member.
    runs: &'a [ByteSet],
}

/// Divides `modes` into groups. The groups, and the members of each, are in the order of the modes.
fn group<'a>(view: &ByteView, modes: &'a [Mode<'a>], actions: &Actions) -> Vec<Group<'a>> {
    let mut groups = Vec::<Group>::new();
    // A mode joins a group whose runs serve it at least three quarters as well as its own would.
    for mode in modes.iter().filter(|mode| !mode.runs.is_empty()) {
        let worth =
            |runs: &[ByteSet]| runs::worth(runs[0], &speculation::row(view, mode.entry, runs));
        let own_worth = worth(&mode.runs);
        let suits =
            |group: &&mut Group| group.admits(mode) && 4 * worth(group.runs) >= 3 * own_worth;
        match groups.iter_mut().find(suits) {
            Some(group) => group.members.push(mode),
            None => groups.push(Group { members: vec![mode], runs: &mode.runs }),
        }
    }
    groups.retain(|group| group.is_long_lived(view, actions));
    // A mode without identifiers, such as one that only expects a bracket, is soon left. It joins a
    // group if it can, so that passing through it does not discard that group's bitmaps.
    for mode in modes {
        if !groups.iter().any(|group| group.has(mode.entry.index())) {
            let suits = |group: &&mut Group| {
                !group.runs.is_empty() && !mode.skipped.is_empty() && group.admits(mode)
            };
            match groups.iter_mut().find(suits) {
                Some(group) => group.members.push(mode),
                None => groups.push(Group { members: vec![mode], runs: &[] }),
            }
        }
    }
    groups.iter_mut().for_each(|group| group.members.sort_by_key(|mode| mode.entry));
    groups.sort_by_key(|group| group.members[0].entry);
    groups
}

impl Group<'_> {
    fn has(&self, mode: usize) -> bool {
        self.members.iter().any(|member| member.entry.index() == mode)
    }

    /// Whether `mode` can use this group's bitmap of skipped bytes and its table of keywords.
    fn admits(&self, mode: &Mode) -> bool {
        let keywords = self.members.iter().map(|member| member.keywords).chain([mode.keywords]);
        self.members[0].skipped == mode.skipped
            && keyword_table::can_share(&keywords.collect::<Vec<_>>())
    }

    /// Whether the lexer is likely to stay in this group long enough for bitmaps to pay. It is if some
    /// identifier does not leave the group, and fewer than a quarter of its actions do. The inside of
    /// a markup tag is an example of the opposite.
    fn is_long_lived(&self, view: &ByteView, actions: &Actions) -> bool {
        let stays = |action| match actions.change(action) {
            None => true,
            Some(
                ModeChange::Push(mode)
                | ModeChange::Switch(mode)
                | ModeChange::SwitchAndPush(_, mode),
            ) => self.has(mode.index()),
            Some(ModeChange::Pop) => self.members.len() > 1,
        };
        let an_identifier_stays = self.members.iter().any(|mode| {
            let row = speculation::row(view, mode.entry, self.runs);
            let mut identifiers = self.runs[0].bytes().filter_map(|byte| row[usize::from(byte)]);
            identifiers.any(|it| stays(it.action))
        });
        let states =
            view.dfa.reachable(self.members.iter().flat_map(|it| view.dfa.starts(it.entry)));
        let matched = states.into_iter().flat_map(|it| &view.dfa.label(it).0).map(|it| it.action);
        let words = self.members.iter().flat_map(|mode| &mode.keywords.words);
        let all: BTreeSet<_> = matched.chain(words.map(|word| word.action)).collect();
        an_identifier_stays && 4 * all.iter().filter(|&&action| !stays(action)).count() < all.len()
    }

    /// The fast path of this group, whose members have the states in `modes`.
    fn to_path(&self, view: &ByteView, modes: Vec<ModePlan>, actions: &Actions) -> FastPath {
        let &Mode { entry, keywords, skipped, .. } = self.members[0];
        let words: Vec<_> = self.members.iter().map(|mode| mode.keywords).collect();
        let mut absorbed_skip = None;
        let (shortcut, keywords) = if self.runs.is_empty() {
            absorbed_skip = actions.skip().filter(|&skip| {
                keywords.words.iter().all(|word| word.action != skip)
                    && skipped_bytes::cover_all_skips(view, entry, skipped, skip)
            });
            let keywords = OwnedKeywordTable::new(&words, &[]);
            (Shortcut::FirstByte(first_byte::table(view, entry, skipped)), keywords)
        } else {
            let digits = keyword_table::free_digits(&words);
            let hosts = keyword_table::hosts(&words);
            let row = |mode: &&Mode| {
                let mut row = speculation::row(view, mode.entry, self.runs);
                for &run in self.runs {
                    speculation::add_digits(view, mode.entry, run, digits, &hosts, &mut row);
                }
                row
            };
            let rows: Vec<_> = self.members.iter().map(row).collect();
            let keywords = OwnedKeywordTable::new(&words, &rows);
            let runs = self.runs.iter().copied().filter_map(VectorTest::new).collect();
            (Shortcut::Speculation(SpeculationPlan { runs, rows }), keywords)
        };
        FastPath {
            modes,
            keywords,
            skipped: VectorTest::new(skipped).filter(|_| !skipped.is_empty()),
            absorbed_skip,
            shortcut,
            placement: Placement::Outlined,
        }
    }
}
