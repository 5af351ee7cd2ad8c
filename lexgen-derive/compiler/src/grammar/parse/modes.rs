//! Parses the arguments that name modes: `mode`, `default_modes`, `push`, `pop` and `switch`.

use proc_macro2::Ident;

use super::argument::Argument;
use super::punctuation::is_punct;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::grammar::{ModeChange, ModeId};

/// The modes that an enum declares, against which names are resolved.
#[derive(Clone, Copy)]
pub(super) struct DeclaredModes<'a>(pub &'a [Ident]);

impl DeclaredModes<'_> {
    /// Resolves the modes in `rest`, which is `= A`, `(A, B)` or `(*)` and follows the name
    /// `argument`. Returns `None` if it has another form.
    pub fn list(self, argument: &Ident, rest: &Argument) -> Option<Fallible<Vec<ModeId>>> {
        let names =
            rest.list().filter(|it| !it.is_empty()).or_else(|| Some(vec![rest.assigned()?]))?;
        if let [only] = &names[..]
            && matches!(only.tokens(), [star] if is_punct(star, '*'))
        {
            return Some(
                self.require(argument).map(|()| (0..self.0.len()).map(ModeId::new).collect()),
            );
        }
        let names: Vec<_> = names.iter().map(Argument::ident).collect::<Option<_>>()?;
        Some(names.iter().map(|name| self.find(name)).collect())
    }

    /// Parses `push`, `pop` or `switch`, and combines it with the `earlier` change of the same
    /// rule. Returns `None` if it is malformed.
    pub fn change(
        self,
        argument: &Ident,
        rest: &Argument,
        earlier: Option<ModeChange>,
    ) -> Option<Fallible<ModeChange>> {
        use ModeChange::{Pop, Push, Switch, SwitchAndPush};
        let change = match argument.to_string().as_str() {
            "push" => self.find(&rest.assigned()?.ident()?).map(Push),
            "switch" => self.find(&rest.assigned()?.ident()?).map(Switch),
            _ => rest.is_empty().then(|| self.require(argument).map(|()| Pop))?,
        };
        Some(change.and_then(|change| match (earlier, change) {
            (None, _) => Ok(change),
            (Some(Switch(first)), Push(second)) | (Some(Push(second)), Switch(first)) => Ok(SwitchAndPush(first, second)),
            _ => Err(Diagnostic::error(
                argument.span(),
                "a rule can change the mode only once",
                "keep one of `push`, `pop` and `switch`; only `switch = A, push = B` go together, to enter B and return to A",
            )),
        }))
    }

    /// Fails at `name` if the enum declares no modes.
    fn require(self, name: &Ident) -> Fallible<()> {
        if self.0.is_empty() {
            let help = "declare them with `#[lexer(modes(First, Second))]`";
            return Err(Diagnostic::error(
                name.span(),
                "this uses modes, and the enum declares none",
                help,
            ));
        }
        Ok(())
    }

    fn find(self, name: &Ident) -> Fallible<ModeId> {
        self.require(name)?;
        let known = || self.0.iter().map(Ident::to_string);
        let place = self.0.iter().position(|mode| mode == name);
        place.map(ModeId::new).ok_or_else(|| Diagnostic::unknown_among(name, "mode", known()))
    }
}
