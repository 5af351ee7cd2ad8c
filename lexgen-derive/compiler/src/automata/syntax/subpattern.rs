//! The table of subpatterns: named definitions that patterns refer to as `(?&name)`.

use std::collections::BTreeMap;

use super::error::{Error, ErrorKind};
use super::flags::Flags;
use super::tree::PatternTree;
use super::{Case, Text};

/// The subpatterns of a grammar. They may refer to each other in any order.
#[derive(Clone, Debug, Default)]
pub struct Subpatterns {
    definitions: BTreeMap<String, Result<Definition, Error>>,
}

/// A subpattern whose own text has no syntax error.
#[derive(Clone, Debug)]
pub(super) struct Definition {
    pub text: Text,
    pub tree: PatternTree,
}

impl Subpatterns {
    /// Adds a definition. Any mistake in it is kept for [`check`](super::check) to report.
    pub fn define(&mut self, name: String, text: Text) {
        let definition = PatternTree::parse(&text.pattern(), false).and_then(|tree| {
            tree.validate(Flags::new(&text, Case::Sensitive))?;
            Ok(Definition { text, tree })
        });
        self.definitions.insert(name, definition);
    }

    /// Adds a name whose definition has been reported as a mistake, so that its uses cause no
    /// further errors.
    pub fn define_broken(&mut self, name: String) {
        self.definitions.insert(name, Err(ErrorKind::BrokenSubpattern.into()));
    }

    /// Returns the defined names, in alphabetical order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.definitions.keys().map(String::as_str)
    }

    /// Returns the definition of `name`, or the reason why it has none.
    pub(super) fn get(&self, name: &str) -> Result<&Definition, Error> {
        match self.definitions.get(name) {
            Some(definition) => definition.as_ref().map_err(Clone::clone),
            None => Err(ErrorKind::UnknownSubpattern(name.to_owned()).into()),
        }
    }
}
