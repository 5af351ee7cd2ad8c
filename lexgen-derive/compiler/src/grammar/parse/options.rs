//! Parses the options in the `#[lexer(...)]` attributes of an enum.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{LitBool, LitStr};

use super::argument::{Argument, malformed, set_once};
use super::modes::DeclaredModes;
use super::previous::{self, SetDefinition};
use super::{callback, indentation, literal, rule};
use crate::automata::Encoding;
use crate::diagnostic::{Diagnostic, Diagnostics, Fallible, nearest};
use crate::grammar::{Backend, ErrorParameters, Literal, ModeId, Options, Subpattern, Ties};

/// The runtime's mode stack stores each mode in a byte.
const MAX_MODES: usize = 256;

/// The name of each option, and its correct forms for use in a help.
const OPTIONS: &[(&str, &str)] = &[
    ("skip", r#"`skip "pattern"` or `skip("pattern", ...)`"#),
    ("subpattern", r#"`subpattern name = "pattern"`"#),
    ("set", "`set Name = (First, Second)`, with variants or other sets"),
    (
        "error",
        "`error = Type`, `error(Type, callback = function)` or `error(Type, with_cause = function)`",
    ),
    ("extras", "`extras = Type`"),
    ("utf8", "`utf8 = false`"),
    ("first_wins", "`first_wins` alone"),
    ("modes", "`modes(First, Second)`"),
    ("default_modes", "`default_modes(First, Second)` or `default_modes(*)`"),
    (
        "indentation",
        "`indentation(newline = Line, indent = In, dedent = Out)` with three variants, and perhaps `blank = Nl` with a fourth",
    ),
    ("backend", r#"`backend = "code"`, `"table"` or `"lazy"`"#),
    ("crate", "`crate = path::to::lexgen_runtime`"),
    ("lifetime", "`lifetime = 'a` or `lifetime = none`"),
    ("type", "`type T = Type`"),
];

/// The options that can be interpreted only once the other options, the generics or the variants
/// are known.
#[derive(Default)]
pub(super) struct DeferredOptions {
    pub skips: Vec<Argument>,
    pub sets: Vec<SetDefinition>,
    pub lifetime: Option<Argument>,
    pub indentation: Option<Vec<Ident>>,
    pub types: Vec<(Ident, TokenStream)>,
}

/// The callback of `error(...)` as it is written, with the parameters that its name gives it.
type ErrorCallback = (Argument, ErrorParameters);

/// The options read so far, before defaults are filled in.
#[derive(Default)]
struct RawOptions {
    runtime: Option<TokenStream>,
    encoding: Option<Encoding>,
    backend: Option<Backend>,
    ties: Option<Ties>,
    error: Option<(TokenStream, Option<ErrorCallback>)>,
    extras: Option<TokenStream>,
    modes: Option<Vec<Ident>>,
    default_modes: Option<(Ident, Argument)>,
    subpatterns: Vec<Subpattern>,
    deferred: DeferredOptions,
}

/// Parses the `arguments` of all `#[lexer(...)]` attributes on the enum.
pub(super) fn parse(
    arguments: &[Argument],
    diagnostics: &mut Diagnostics,
) -> (Options, DeferredOptions) {
    let mut found = RawOptions::default();
    for argument in arguments {
        found.add(argument, diagnostics);
    }
    let runtime = found.runtime.unwrap_or_else(|| quote!(::lexgen_runtime));
    let (error, callback) = found.error.unzip();
    let (error_callback, error_parameters) = (callback.flatten())
        .and_then(|(code, parameters)| {
            diagnostics.note(callback::of_error(&code, parameters, &runtime))
        })
        .unzip();
    let modes = found.modes.unwrap_or_default();
    let default_modes = found.default_modes.and_then(|(name, rest)| {
        diagnostics
            .note(DeclaredModes(&modes).list(&name, &rest).unwrap_or_else(|| Err(misused(&name))))
    });
    let options = Options {
        runtime,
        encoding: found.encoding.unwrap_or(Encoding::Text),
        backend: found.backend.unwrap_or(Backend::Code),
        ties: found.ties.unwrap_or(Ties::Refused),
        error,
        error_callback,
        error_parameters: error_parameters.unwrap_or(ErrorParameters::Lexer),
        extras: found.extras,
        modes,
        default_modes: default_modes.unwrap_or(vec![ModeId::new(0)]),
        subpatterns: found.subpatterns,
    };
    (options, found.deferred)
}

impl RawOptions {
    /// Reads one option. A misspelt or malformed one is reported and then taken for what it most
    /// likely means, so that the rules which rely on it cause no further errors.
    fn add(&mut self, argument: &Argument, diagnostics: &mut Diagnostics) {
        let Some((name, rest)) = argument.named() else {
            return diagnostics.push(Diagnostic::error(
                argument.span,
                "expected the name of an option",
                r#"to drop what a pattern matches, write `skip "pattern"`"#,
            ));
        };
        if let Some(outcome) = self.add_named(&name, &rest) {
            diagnostics.note(outcome);
            return;
        }
        let option = name.to_string();
        let known: Vec<_> = OPTIONS.iter().map(|&(known, _)| known).collect();
        diagnostics.push(match option.as_str() {
            _ if is_option(&name) => misused(&name),
            "trivia" => Diagnostic::error(
                name.span(),
                "`trivia` belongs on a variant",
                "put `#[lexer(trivia)]` on each variant whose tokens a parser passes over",
            ),
            "source" => Diagnostic::error(
                name.span(),
                "the type of the source cannot be set",
                "remove it to lex `str`, or write `utf8 = false` in its place to lex `[u8]`",
            ),
            _ if !self.deferred.skips.is_empty() && rule::names().contains(&&*option) => {
                let problem = format!("`{option}` is an argument of a rule, not an option");
                let help = format!(
                    r#"put it in parentheses with its pattern: `skip("...", {option} ...)`"#
                );
                return diagnostics.push(Diagnostic::error(name.span(), problem, help));
            }
            _ => Diagnostic::unknown(name.span(), "option", &option, &known),
        });
        let recovered = nearest(&option, &known).and_then(|meant| {
            let meant = Ident::new(meant, name.span());
            self.add_named(&meant, &rest).or_else(|| self.salvage(&meant, &rest))
        });
        diagnostics.types_are_unknown |= recovered.is_none();
    }

    /// Recovers the names and the pattern from a malformed `modes`, `set` or `subpattern`.
    fn salvage(&mut self, option: &Ident, rest: &Argument) -> Option<Fallible<()>> {
        let pieces = rest.pieces();
        let mut names = pieces.iter().filter_map(Argument::parse::<Ident>);
        match option.to_string().as_str() {
            "modes" => Some(self.add_modes(option, names.collect())),
            "set" => Some(self.add_set(names.next()?, names.collect())),
            "subpattern" => {
                let pattern = pieces.iter().find_map(|piece| literal::parse(piece)?.ok())?;
                Some(self.add_subpattern(names.next()?, Ok(pattern)))
            }
            _ => None,
        }
    }

    /// Reads the option `name`, whose remaining tokens are `rest`. Returns `None` if it is unknown
    /// or malformed.
    fn add_named(&mut self, name: &Ident, rest: &Argument) -> Option<Fallible<()>> {
        Some(match name.to_string().as_str() {
            "skip" if literal::parse(rest).is_some() || rest.list().is_some() => {
                self.deferred.skips.push(rest.clone());
                Ok(())
            }
            "subpattern" => {
                let (name, rest) = rest.named()?;
                self.add_subpattern(name, literal::parse(&rest.assigned()?)?)
            }
            "set" => {
                let (name, rest) = rest.named()?;
                self.add_set(name, previous::identifiers(&rest.assigned()?)?)
            }
            "error" => set_once(&mut self.error, error(rest)?, name),
            "extras" => set_once(&mut self.extras, rest.assigned()?.ty()?, name),
            "utf8" => {
                let is_text = rest.assigned()?.parse::<LitBool>()?.value;
                set_once(
                    &mut self.encoding,
                    if is_text { Encoding::Text } else { Encoding::Bytes },
                    name,
                )
            }
            "first_wins" if rest.is_empty() => set_once(&mut self.ties, Ties::FirstWins, name),
            "modes" => {
                let modes = rest.list().filter(|modes| !modes.is_empty())?;
                self.add_modes(name, modes.iter().map(Argument::parse).collect::<Option<_>>()?)
            }
            "default_modes" => {
                set_once(&mut self.default_modes, (name.clone(), rest.clone()), name)
            }
            "indentation" => indentation::names(rest)?
                .and_then(|names| set_once(&mut self.deferred.indentation, names, name)),
            "backend" => backend(&rest.assigned()?.parse()?)
                .and_then(|backend| set_once(&mut self.backend, backend, name)),
            "crate" => {
                // As in logos the last one counts, so a macro can give one that its caller
                // overrides.
                self.runtime = Some(rest.assigned()?.module()?);
                Ok(())
            }
            "lifetime" => set_once(&mut self.deferred.lifetime, rest.assigned()?, name),
            "type" => {
                let (parameter, rest) = rest.named()?;
                self.deferred.types.push((parameter, rest.assigned()?.ty()?));
                Ok(())
            }
            // logos writes drawings of its automaton there. It is accepted so that grammars port
            // unchanged.
            "export_dir" => Ok(()),
            _ => return None,
        })
    }

    fn add_subpattern(&mut self, name: Ident, pattern: Fallible<Literal>) -> Fallible<()> {
        if self.subpatterns.iter().any(|other| name.unraw() == other.name) {
            return Err(Diagnostic::error(
                name.span(),
                format!("the subpattern `{name}` is defined twice"),
                "rename or remove one of them",
            ));
        }
        let name = name.unraw().to_string();
        self.subpatterns.push(Subpattern { name, pattern: pattern.clone().ok() });
        pattern.map(drop)
    }

    fn add_set(&mut self, name: Ident, members: Vec<Ident>) -> Fallible<()> {
        if self.deferred.sets.iter().any(|other| name.unraw() == other.name.unraw()) {
            let problem = format!("the set `{name}` is defined twice");
            return Err(Diagnostic::error(name.span(), problem, "rename or remove one of them"));
        }
        self.deferred.sets.push(SetDefinition { name, members });
        Ok(())
    }

    fn add_modes(&mut self, name: &Ident, modes: Vec<Ident>) -> Fallible<()> {
        let mut outcome = Ok(());
        let mut distinct = Vec::new();
        for mode in modes {
            if distinct.contains(&mode) {
                outcome = Err(Diagnostic::error(
                    mode.span(),
                    format!("the mode `{mode}` is declared twice"),
                    "remove one of them",
                ));
            } else if distinct.len() == MAX_MODES {
                let problem = format!("`{mode}` is past the limit of {MAX_MODES} modes");
                outcome = Err(Diagnostic::error(
                    mode.span(),
                    problem,
                    "split the enum in two, and `morph` between them",
                ));
            } else {
                distinct.push(mode);
            }
        }
        set_once(&mut self.modes, distinct, name).and(outcome)
    }
}

/// Returns whether `name` is an option of the enum.
pub(super) fn is_option(name: &Ident) -> bool {
    OPTIONS.iter().any(|(known, _)| name == known)
}

/// Returns the error for the known option `name` in a wrong form.
fn misused(name: &Ident) -> Diagnostic {
    malformed(name, OPTIONS.iter().find(|(known, _)| name == known).map_or("", |(_, usage)| usage))
}

fn backend(name: &LitStr) -> Fallible<Backend> {
    let written = name.value();
    Backend::ALL.into_iter().find(|backend| backend.name() == written).ok_or_else(|| {
        Diagnostic::unknown(name.span(), "back end", &written, &Backend::ALL.map(Backend::name))
    })
}

/// Parses the value of the `error` option into its type and its callback. The forms are `= Type`,
/// `(Type)`, `(Type, f)`, `(Type, callback = f)` and `(Type, with_cause = f)`.
fn error(rest: &Argument) -> Option<(TokenStream, Option<ErrorCallback>)> {
    match &rest.list().or_else(|| Some(vec![rest.assigned()?]))?[..] {
        [ty] => Some((ty.ty()?, None)),
        [ty, callback] => {
            let callback =
                match callback.named().and_then(|(name, rest)| Some((name, rest.assigned()?))) {
                    Some((name, code)) if name == "callback" => (code, ErrorParameters::Lexer),
                    Some((name, code)) if name == "with_cause" => {
                        (code, ErrorParameters::LexerAndCause)
                    }
                    Some(_) => return None,
                    None => (callback.clone(), ErrorParameters::Lexer),
                };
            Some((ty.ty()?, Some(callback)))
        }
        _ => None,
    }
}
