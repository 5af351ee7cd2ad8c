//! Gives each mode a shortcut, and lets the modes that sort bytes alike share theirs.
//!
//! Bitmaps are made for 64 bytes at a time, so they pay only if lexing stays with them for several
//! tokens. Modes that share them also share one table of keywords, and differ only in a row of each
//! table. A change from one to another then costs no branch.

use crate::automata::{Dfa, EntryId};
use crate::grammar::ModeChange;
use std::collections::BTreeSet;

use super::block_index::{self, BlockIndex};
use super::byte_set::ByteSet;
use super::byte_view::ByteView;
use super::first_byte::{self, FirstByte};
use super::keyword_table::{self, OwnedKeywordTable};
use super::states::Code;
use super::vector_test::VectorTest;
use super::{gaps, overrun, runs};
use crate::check::{AcceptList, ModeKeywords};
use crate::grammar::action::{ActionId, Actions};

/// Enough for a data format of strings and numbers, or for markup.
const MOST_INLINED_STATES: usize = 48;
/// Where guesses find most tokens: enough for the inside of a tag.
const MOST_BESIDE_BLOCKS: usize = 16;

/// The fast path of one or more modes.
pub struct FastPath {
    /// Those modes, in order.
    pub modes: Vec<ModePlan>,
    /// The table of their keywords, if they have any.
    pub table: Option<OwnedKeywordTable>,
    /// The bytes that are skipped wherever a token could start, if there are any.
    pub gaps: Option<VectorTest>,
    /// The action of the plain skips, if the shortcut passes all of them as gaps.
    pub absorbed_skip: Option<ActionId>,
    /// What spares most tokens the states.
    pub shortcut: Shortcut,
    /// Where the code of the states goes.
    pub placement: Placement,
}

/// Where the code of a fast path's states goes. A call costs about as much as a short token, but
/// inlined loops take the registers that a caller's loop would have had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// Into each caller. That is for an enum that has few states in all.
    Inline,
    /// Into a function.
    Apart,
}

/// What a mode does not share.
pub struct ModePlan {
    /// Its entry in the DFA.
    pub entry: EntryId,
    /// Its hard-coded states.
    pub code: Code,
}

/// A way to find the commonest tokens with few branches.
pub enum Shortcut {
    /// Guesses from bitmaps.
    Blocks(BlockIndex),
    /// What each byte is, for a mode in which those do not pay.
    FirstByte(Vec<FirstByte>),
}

/// The fast paths of the modes, whose `keywords` are not in `dfa`.
pub(super) fn plan(
    dfa: &Dfa<AcceptList>,
    memo_states: usize,
    keywords: &[ModeKeywords],
    actions: &Actions,
) -> Vec<FastPath> {
    let view = &ByteView::new(dfa);
    let mode = |(entry, keywords)| {
        let gaps = gaps::find(view, entry, actions.skip()).map_or(ByteSet::EMPTY, |it| it.bytes);
        Mode { entry, keywords, gaps, runs: runs::choose(view, entry, gaps) }
    };
    let modes = dfa.entries().zip(keywords).map(mode).collect::<Vec<_>>();
    let regions = overrun::regions(dfa, memo_states);
    let groups = group(view, &modes, actions).into_iter();
    let mut paths =
        groups.map(|group| group.into_path(view, &regions, actions)).collect::<Vec<_>>();
    let size = |path: &FastPath| path.modes.iter().map(|it| it.code.states().len()).sum::<usize>();
    if paths.iter().map(size).sum::<usize>() <= MOST_INLINED_STATES {
        for path in &mut paths {
            if matches!(path.shortcut, Shortcut::FirstByte(_)) || size(path) <= MOST_BESIDE_BLOCKS {
                path.placement = Placement::Inline;
            }
        }
    }
    paths
}

/// A mode, and the bitmaps that it would have alone.
struct Mode<'a> {
    entry: EntryId,
    keywords: &'a ModeKeywords,
    gaps: ByteSet,
    runs: Vec<ByteSet>,
}

/// Modes that have the same gaps. Without runs there is only one.
struct Group<'a> {
    members: Vec<&'a Mode<'a>>,
    runs: &'a [ByteSet],
}

fn group<'a>(view: &ByteView, modes: &'a [Mode<'a>], actions: &Actions) -> Vec<Group<'a>> {
    let mut groups = Vec::<Group>::new();
    for mode in modes.iter().filter(|mode| !mode.runs.is_empty()) {
        let worth =
            |runs: &[ByteSet]| runs::worth(runs[0], &block_index::guesses(view, mode.entry, runs));
        let suits = |group: &&mut Group| {
            group.admits(mode) && 4 * worth(group.runs) >= 3 * worth(&mode.runs)
        };
        match groups.iter_mut().find(suits) {
            Some(group) => group.members.push(mode),
            None => groups.push(Group { members: vec![mode], runs: &mode.runs }),
        }
    }
    groups.retain(|group| group.lasts(view, actions));
    // A mode that has few tokens, such as one that expects a bracket, is best off in passing.
    for mode in modes {
        if !groups.iter().any(|group| group.has(mode.entry.index())) {
            let suits = |group: &&mut Group| {
                !group.runs.is_empty() && !mode.gaps.is_empty() && group.admits(mode)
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

    fn admits(&self, mode: &Mode) -> bool {
        let keywords = self.members.iter().map(|member| member.keywords).chain([mode.keywords]);
        self.members[0].gaps == mode.gaps && keyword_table::can_share(&keywords.collect::<Vec<_>>())
    }

    /// Whether lexing is likely to stay in the group for a while: some name does not leave it, nor do
    /// three in four of all its kinds of token. The inside of a tag is an example of the opposite.
    fn lasts(&self, view: &ByteView, actions: &Actions) -> bool {
        let stays = |action| match actions.change(action) {
            None => true,
            Some(
                ModeChange::Push(mode)
                | ModeChange::Switch(mode)
                | ModeChange::SwitchAndPush(_, mode),
            ) => self.has(mode.index()),
            Some(ModeChange::Pop) => self.members.len() > 1,
        };
        let outlasts_a_name = self.members.iter().any(|mode| {
            let guesses = block_index::guesses(view, mode.entry, self.runs);
            let mut names = self.runs[0].bytes().filter_map(|byte| guesses[usize::from(byte)]);
            names.any(|guess| stays(guess.action))
        });
        let states =
            view.dfa.reachable(self.members.iter().flat_map(|it| view.dfa.starts(it.entry)));
        let matched = states.into_iter().flat_map(|it| &view.dfa.label(it).0).map(|it| it.action);
        let words = self.members.iter().flat_map(|mode| &mode.keywords.words);
        let kinds: BTreeSet<_> = matched.chain(words.map(|word| actions.of(word.rule))).collect();
        outlasts_a_name && 4 * kinds.iter().filter(|&&kind| !stays(kind)).count() < kinds.len()
    }

    fn into_path(self, view: &ByteView, regions: &[u64], actions: &Actions) -> FastPath {
        let (Self { members, runs }, mut absorbed_skip) = (&self, None);
        let &Mode { entry, keywords, gaps, .. } = members[0];
        let words = members.iter().map(|mode| mode.keywords).collect::<Vec<_>>();
        let (shortcut, table) = if runs.is_empty() {
            absorbed_skip = actions.skip().filter(|&skip| {
                keywords.words.iter().all(|word| actions.of(word.rule) != skip)
                    && gaps::are_all_skips(view, entry, gaps, skip)
            });
            let table = OwnedKeywordTable::new(&words, &[], actions);
            (Shortcut::FirstByte(first_byte::table(view, entry, gaps)), table)
        } else {
            let (digits, hosts) =
                (keyword_table::free_digits(&words), keyword_table::hosts(&words));
            let row = |mode: &&Mode| {
                let mut guesses = block_index::guesses(view, mode.entry, runs);
                for &run in *runs {
                    block_index::guess_digits(view, mode.entry, run, digits, &hosts, &mut guesses);
                }
                guesses
            };
            let rows = members.iter().map(row).collect::<Vec<_>>();
            let table = OwnedKeywordTable::new(&words, &rows, actions);
            let runs = runs.iter().copied().filter_map(VectorTest::new).collect::<Vec<_>>();
            (Shortcut::Blocks(BlockIndex { runs, rows }), table)
        };
        let mode = |mode: &&Mode| ModePlan {
            entry: mode.entry,
            code: Code::new(view, mode.entry, regions),
        };
        FastPath {
            modes: members.iter().map(mode).collect::<Vec<_>>(),
            table,
            gaps: VectorTest::new(gaps).filter(|_| !gaps.is_empty()),
            absorbed_skip,
            shortcut,
            placement: Placement::Apart,
        }
    }
}
