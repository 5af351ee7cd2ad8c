//! What the attributes of an enum say, before any pattern is looked into.

use std::mem::discriminant;

use crate::automata::Encoding;
use proc_macro2::{Ident, TokenStream};
use syn::Lifetime;

use crate::grammar::{Callback, Literal, Rule, RuleKind};

crate::id! {
    /// A rule, numbered in the order of the source.
    RuleId
}

crate::id! {
    /// A variant of the enum.
    VariantId
}

crate::id! {
    /// A mode. An enum that declares none has one all the same.
    ModeId
}

/// A token enum.
pub struct Grammar {
    /// Its name.
    pub name: Ident,
    /// Its visibility.
    pub visibility: TokenStream,
    /// Its `#[allow(...)]` attributes.
    pub allows: Vec<TokenStream>,
    /// How to write an `impl` for it.
    pub signature: Signature,
    /// What `#[lexer(...)]` sets.
    pub options: Options,
    /// Its variants, by [`VariantId`].
    pub variants: Vec<Variant>,
    /// Its well-formed rules, by [`RuleId`].
    pub rules: Vec<Rule>,
    /// With `indentation(...)`, the variant for line ends.
    pub newline: Option<VariantId>,
}

/// The generics of the `impl` blocks, with `type T = Ty` put in.
pub struct Signature {
    /// The lifetime of the source.
    pub source: Lifetime,
    /// The parameters, with their bounds.
    pub parameters: Vec<TokenStream>,
    /// The enum's arguments.
    pub arguments: Vec<TokenStream>,
    /// The `where` clause.
    pub bounds: TokenStream,
}

/// The options that hold for the whole enum.
pub struct Options {
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    /// What the input is.
    pub encoding: Encoding,
    /// How the automaton is run.
    pub backend: Backend,
    /// What becomes of a tie.
    pub ties: Ties,
    /// The error type, if it is not the default.
    pub error: Option<TokenStream>,
    /// What makes an error where nothing matches.
    pub error_callback: Option<Callback>,
    /// The type of the extras, if there are any.
    pub extras: Option<TokenStream>,
    /// The declared modes, by [`ModeId`].
    pub modes: Vec<Ident>,
    /// Those in which a rule without `mode` applies.
    pub default_modes: Vec<ModeId>,
    /// The named definitions.
    pub subpatterns: Vec<Subpattern>,
}

/// A named definition.
pub struct Subpattern {
    /// Its name, without any `r#`.
    pub name: String,
    /// Its text, unless that has a mistake.
    pub pattern: Option<Literal>,
}

/// How the automaton is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// As hard-coded states.
    Code,
    /// From compressed tables.
    Table,
    /// As an NFA, whose DFA is built as far as the input needs it.
    Lazy,
}

/// What becomes of equally long matches of the same priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ties {
    /// They are a compile error.
    Refused,
    /// The rule declared first wins.
    FirstWins,
}

/// A variant of the enum.
pub struct Variant {
    /// Its name.
    pub name: Ident,
    /// What messages call it.
    pub display_name: String,
    /// Its fields.
    pub shape: Shape,
    /// Their names, if they have any.
    pub fields: Vec<Ident>,
    /// Its `#[allow(...)]` attributes.
    pub allows: Vec<TokenStream>,
}

/// The fields of a variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// None.
    Unit,
    /// One, without a name.
    Payload,
    /// Named ones, which take groups.
    Named,
    /// Anything else. No rule can make such a variant.
    Other,
}

impl Grammar {
    /// Every rule with its id.
    pub fn rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.rules.iter().enumerate().map(|(at, rule)| (RuleId::new(at), rule))
    }

    /// One rule.
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    /// The variant that `rule` is on.
    pub fn variant(&self, rule: &Rule) -> Option<&Variant> {
        rule.variant.map(|id| &self.variants[id.index()])
    }

    /// Every mode.
    pub fn modes(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..self.options.modes.len().max(1)).map(ModeId::new)
    }

    /// The first `unmatched` or `eof` rule of `mode`, whichever `kind` is.
    pub fn sole(&self, kind: &RuleKind, mode: ModeId) -> Option<RuleId> {
        let is_it = |rule: &Rule| {
            discriminant(&rule.kind) == discriminant(kind) && rule.modes.contains(&mode)
        };
        self.rules.iter().position(is_it).map(RuleId::new)
    }

    /// Whether it has tokens that no text spells.
    pub fn adds_tokens(&self) -> bool {
        self.rules.iter().any(|rule| matches!(rule.kind, RuleKind::Eof | RuleKind::Layout(_)))
    }

    /// Whether `rule` is one for the line ends of indentation.
    pub fn ends_line(&self, rule: &Rule) -> bool {
        self.newline.is_some()
            && rule.variant == self.newline
            && !matches!(rule.kind, RuleKind::Layout(_))
    }

    /// Whether a match of `rule` counts as a token of its line, as far as its attribute shows.
    pub fn fills_line(&self, rule: &Rule) -> bool {
        !rule.is_skip() && !self.ends_line(rule)
    }

    /// Whether `rule` uses groups.
    pub fn uses_groups(&self, rule: &Rule) -> bool {
        matches!(rule.kind, RuleKind::Delimited { .. })
            || self.variant(rule).is_some_and(|variant| variant.shape == Shape::Named)
            || rule.callback.as_ref().is_some_and(|callback| !callback.groups.is_empty())
    }

    /// Where something holds, as messages say it after a verb.
    pub fn in_mode(&self, mode: ModeId) -> String {
        let name = self.options.modes.get(mode.index());
        name.map_or(String::new(), |name| format!(" in the mode `{name}`"))
    }

    /// A rule as messages name it: its variant and its pattern.
    pub fn describe(&self, id: RuleId) -> String {
        const LONGEST: usize = 60;
        let rule = self.rule(id);
        let owner =
            self.variant(rule).map_or("skip".to_owned(), |variant| variant.name.to_string());
        let mut pattern = match rule.kind {
            RuleKind::Unmatched => "#[unmatched]".to_owned(),
            RuleKind::Eof => "#[eof]".to_owned(),
            _ => rule.pattern.token.to_string(),
        };
        if let Some((cut, _)) = pattern.char_indices().nth(LONGEST) {
            pattern.replace_range(cut.., "...");
        }
        format!("`{owner}` ({pattern})")
    }
}

impl Backend {
    /// Every back end.
    pub const ALL: [Self; 3] = [Self::Code, Self::Table, Self::Lazy];

    /// Its name in an attribute.
    pub fn name(self) -> &'static str {
        match self {
            Self::Code => "code",
            Self::Table => "table",
            Self::Lazy => "lazy",
        }
    }
}
