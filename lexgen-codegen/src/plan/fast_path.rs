//! Gives each mode a shortcut, and lets the modes that sort bytes alike share theirs.
//!
//! Bitmaps are made for 64 bytes at a time, so they pay only if lexing stays with them for several
//! tokens. Modes that share them also share one table of keywords, and differ only in a row of each
//! table. A change from one to another then costs no branch.

use lexgen_automata::{Dfa, EntryId};

use super::block_index::{self, BlockIndex};
use super::byte_set::ByteSet;
use super::byte_view::ByteView;
use super::first_byte::{self, FirstByte};
use super::keyword_table::{self, KeywordTable};
use super::states::Code;
use super::vector_test::VectorTest;
use super::{gaps, overrun, runs};
use crate::action::{ActionId, Actions};
use crate::check::{ModeKeywords, Verdict};
use crate::grammar::ModeChange;

/// The fast path of one or more modes.
pub struct FastPath {
    /// Those modes, in order.
    pub modes: Vec<ModePlan>,
    /// The table of their keywords, if they have any.
    pub table: Option<KeywordTable>,
    /// The bytes that are skipped wherever a token could start, if there are any.
    pub gaps: Option<VectorTest>,
    /// The action of the plain skips, if the shortcut passes all of them as gaps.
    pub absorbed_skip: Option<ActionId>,
    /// What spares most tokens the states.
    pub shortcut: Shortcut,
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
    dfa: &Dfa<Verdict>,
    overrun_states: usize,
    keywords: &[ModeKeywords],
    actions: &Actions,
) -> Vec<FastPath> {
    let view = &ByteView::new(dfa);
    let mode = |(entry, keywords)| {
        let gaps = gaps::find(view, entry, actions.skip()).map_or(ByteSet::EMPTY, |it| it.bytes);
        Mode { entry, keywords, gaps, runs: runs::choose(view, entry, gaps) }
    };
    let modes: Vec<_> = dfa.entries().zip(keywords).map(mode).collect();
    let regions = overrun::regions(dfa, overrun_states);
    let groups = group(view, &modes, actions).into_iter();
    groups.map(|group| group.into_path(view, &regions, actions)).collect()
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
    groups.retain(|group| group.outlasts_a_name(view, actions));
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

    /// Whether some name leaves the lexer in the group.
    fn outlasts_a_name(&self, view: &ByteView, actions: &Actions) -> bool {
        self.members.iter().any(|mode| {
            let guesses = block_index::guesses(view, mode.entry, self.runs);
            let mut names = self.runs[0].bytes().filter_map(|byte| guesses[usize::from(byte)]);
            names.any(|guess| match actions.change(guess.action) {
                None => true,
                Some(ModeChange::Push(mode) | ModeChange::Switch(mode)) => self.has(mode.index()),
                Some(ModeChange::Pop) => self.members.len() > 1,
            })
        })
    }

    fn into_path(self, view: &ByteView, regions: &[u64], actions: &Actions) -> FastPath {
        let (Self { members, runs }, mut absorbed_skip) = (&self, None);
        let &Mode { entry, keywords, gaps, .. } = members[0];
        let shortcut = if runs.is_empty() {
            absorbed_skip = actions.skip().filter(|&skip| {
                keywords.words.iter().all(|word| actions.of(word.rule) != skip)
                    && gaps::are_all_skips(view, entry, gaps, skip)
            });
            Shortcut::FirstByte(first_byte::table(view, entry, gaps))
        } else {
            let rows = members.iter().map(|mode| block_index::guesses(view, mode.entry, runs));
            let tests = runs.iter().copied().filter_map(VectorTest::new);
            Shortcut::Blocks(BlockIndex { runs: tests.collect(), rows: rows.collect() })
        };
        let mode = |mode: &&Mode| ModePlan {
            entry: mode.entry,
            code: Code::new(view, mode.entry, regions),
        };
        let keywords: Vec<_> = members.iter().map(|mode| mode.keywords).collect();
        FastPath {
            modes: members.iter().map(mode).collect(),
            table: KeywordTable::new(&keywords, actions),
            gaps: VectorTest::new(gaps).filter(|_| !gaps.is_empty()),
            absorbed_skip,
            shortcut,
        }
    }
}
