//! Resolves the names in `after`, `not_after` and `set`, each of which is a variant or a set of them.

use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::argument::Argument;
use crate::diagnostic::{Diagnostic, Diagnostics, Fallible};
use crate::grammar::{Variant, VariantId};
use crate::util::sorted_set;

/// The option `set Name = (Members...)`.
pub(super) struct SetDefinition {
    pub name: Ident,
    pub members: Vec<Ident>,
}

/// The variants and the sets of an enum, against which names are resolved.
#[derive(Clone, Copy)]
pub(super) struct TokenNames<'a> {
    pub variants: &'a [Variant],
    pub sets: &'a [SetDefinition],
}

/// Returns the identifiers in `(A, B)`, or `None` if `list` is anything else or empty.
pub(super) fn identifiers(list: &Argument) -> Option<Vec<Ident>> {
    list.list().filter(|it| !it.is_empty())?.iter().map(Argument::ident).collect()
}

impl TokenNames<'_> {
    /// Reports the members of sets that are neither variants nor sets.
    pub fn check_sets(self, diagnostics: &mut Diagnostics) {
        for member in self.sets.iter().flat_map(|set| &set.members) {
            diagnostics.note(self.check(member));
        }
    }

    /// Resolves `rest`, which is `(A, B)`, `= (A, B)` or `= A`. Returns `None` if it has another form.
    ///
    /// A variant and a set may have the same name. That means the variant in a list, and the set
    /// after `=`.
    pub fn resolve(self, rest: &Argument) -> Option<Fallible<Vec<VariantId>>> {
        let names = match rest.assigned() {
            None => identifiers(rest)?,
            Some(value) => match value.ident() {
                Some(name) => match self.set(&name) {
                    Some(set) => return Some(Ok(self.variants_of(&set.members))),
                    None => vec![name],
                },
                None => identifiers(&value)?,
            },
        };
        Some(names.iter().try_for_each(|name| self.check(name)).map(|()| self.variants_of(&names)))
    }

    /// Returns the variants that `names` stand for, directly or through any number of sets.
    fn variants_of(self, names: &[Ident]) -> Vec<VariantId> {
        let mut pending: Vec<_> = names.iter().collect();
        let (mut expanded, mut variants) = (Vec::new(), Vec::new());
        while let Some(name) = pending.pop() {
            if let Some(variant) = self.variant(name) {
                variants.push(variant);
            } else if let Some(set) = self.set(name).filter(|it| !expanded.contains(&&it.name)) {
                expanded.push(&set.name);
                pending.extend(&set.members);
            }
        }
        sorted_set(variants)
    }

    /// Fails if `name` cannot stand for a previous token.
    fn check(self, name: &Ident) -> Fallible<()> {
        if self.variant(name).is_some_and(|variant| self.variants[variant.index()].is_trivia) {
            let problem = format!("`{name}` is trivia, so it is never the previous token");
            let help = "remove it from this list, or remove `trivia` from the variant";
            return Err(Diagnostic::error(name.span(), problem, help));
        } else if self.variant(name).is_some() || self.set(name).is_some() {
            return Ok(());
        }
        let variants = self.variants.iter().map(|variant| &variant.name);
        let known = variants.chain(self.sets.iter().map(|set| &set.name));
        let kind = if self.sets.is_empty() { "variant" } else { "variant or set" };
        Err(Diagnostic::unknown_among(name, kind, known.map(Ident::to_string)))
    }

    fn variant(self, name: &Ident) -> Option<VariantId> {
        let name = name.unraw();
        self.variants.iter().position(|variant| variant.name.unraw() == name).map(VariantId::new)
    }

    fn set(&self, name: &Ident) -> Option<&SetDefinition> {
        self.sets.iter().find(|set| set.name.unraw() == name.unraw())
    }
}
