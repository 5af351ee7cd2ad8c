//! Named definitions, referred to as `(?&name)`.

use std::collections::BTreeMap;

use super::error::{Error, ErrorKind};
use super::flags::Flags;
use super::tree::Tree;
use super::{Case, Text};

/// The subpatterns of a grammar. They may refer to each other in any order.
#[derive(Clone, Debug, Default)]
pub struct Subpatterns {
    definitions: BTreeMap<String, Result<Definition, Error>>,
}

#[derive(Clone, Debug)]
pub(super) struct Definition {
    pub text: Text,
    pub tree: Tree,
}

impl Subpatterns {
    /// Adds a definition. Whether it is sound is for [`check`](super::check) to say.
    pub fn define(&mut self, name: String, text: Text) {
        let definition = Tree::parse(&text.pattern(), false).and_then(|tree| {
            tree.validate(Flags::new(&text, Case::Sensitive))?;
            Ok(Definition { text, tree })
        });
        self.definitions.insert(name, definition);
    }

    /// Adds a name whose definition could not be read, so that its uses are not blamed as well.
    pub fn define_broken(&mut self, name: String) {
        self.definitions.insert(name, Err(ErrorKind::BrokenSubpattern.into()));
    }

    /// The names that are defined.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.definitions.iter().map(|(name, _)| name.as_str())
    }

    pub(super) fn get(&self, name: &str) -> Result<&Definition, Error> {
        match self.definitions.get(&name.to_owned()) {
            Some(definition) => definition.as_ref().map_err(Clone::clone),
            None => Err(ErrorKind::UnknownSubpattern(name.to_owned()).into()),
        }
    }
}
