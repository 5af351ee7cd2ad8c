//! The command line: the names of sections to run, then the names of inputs to restrict them to.

use anyhow::{Result, bail};

use crate::sections::Section;

/// A parsed command line. `C` is what the sections are given to run.
pub struct Args<C: 'static> {
    pub sections: Vec<&'static Section<C>>,
    pub filter: Filter,
}

impl<C> Args<C> {
    /// Parses `words`, choosing among `all` sections. If none is named, every section runs.
    pub fn parse(words: impl Iterator<Item = String>, all: &'static [Section<C>]) -> Result<Self> {
        let (mut sections, mut filter) = (Vec::new(), Filter::default());
        for word in words {
            match all.iter().find(|section| section.name == word) {
                Some(section) => sections.push(section),
                None if sections.is_empty() || word.starts_with('-') => bail!(
                    "`{word}` is not a section\n\
                     arguments: [SECTION... [INPUT...]]\n\
                     sections: {}\n\
                     inputs: the name of a row, such as `json-geo`, or a word of it, such as `json`",
                    Vec::from_iter(all.iter().map(|section| section.name)).join(", ")
                ),
                None => filter.words.push(word),
            }
        }
        if sections.is_empty() {
            // `run` already includes `shapes`.
            sections.extend(all.iter().filter(|section| section.name != "shapes"));
        }
        Ok(Self { sections, filter })
    }
}

/// Selects inputs by name. A filter without words keeps every input.
#[derive(Default)]
pub struct Filter {
    pub words: Vec<String>,
}

impl Filter {
    pub fn keeps_all(&self) -> bool {
        self.words.is_empty()
    }

    pub fn keeps(&self, name: &str) -> bool {
        let names = |word: &String| name == word || name.split('-').any(|part| part == word);
        self.keeps_all() || self.words.iter().any(names)
    }
}
