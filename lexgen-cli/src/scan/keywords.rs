//! Looks up the words that were taken out of a mode's DFA.

use std::collections::HashMap;

use lexgen_codegen::action::ActionId;
use lexgen_codegen::check::{Keyword, ModeKeywords};
use lexgen_codegen::grammar::RuleId;

pub struct Keywords<'a> {
    all: &'a ModeKeywords,
    ignored: u8,
    /// No two words are alike with the `ignored` bits set.
    by_folded: HashMap<Vec<u8>, &'a Keyword>,
}

impl<'a> Keywords<'a> {
    pub fn new(all: &'a ModeKeywords) -> Self {
        let ignored = Keyword::ignored_bits(&all.words);
        let by_folded = all.words.iter().map(|word| (word.folded(ignored), word)).collect();
        Self { all, ignored, by_folded }
    }

    /// The rule of `text`, to which the DFA gave `action`, if it is a keyword.
    pub fn find(&self, action: ActionId, text: &[u8]) -> Option<RuleId> {
        self.all.hosts.get(&action)?;
        let folded: Vec<_> = text.iter().map(|byte| byte | self.ignored).collect();
        let word = self.by_folded.get(&folded)?;
        let spelling = text.iter().zip(&word.cases).map(|(byte, case)| byte | case);
        spelling.eq(word.text.iter().copied()).then_some(word.rule)
    }
}
