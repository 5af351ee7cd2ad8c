//! The enum as a whole: its options, generics and variants.

use std::mem::discriminant;

use proc_macro2::{Ident, TokenStream};
use syn::Lifetime;

use crate::automata::Encoding;
use crate::diagnostic::{Diagnostic, Level};
use crate::grammar::condition::Conditions;
use crate::grammar::{Callback, Literal, ModeId, Rule, RuleId, RuleKind, VariantId};

/// Everything that the attributes of a token enum say. Patterns are still text at this stage.
pub struct Grammar {
    /// The name of the enum.
    pub name: Ident,
    /// The visibility of the enum, which generated items share.
    pub visibility: TokenStream,
    /// The `#[allow(...)]` attributes on the enum, which generated code repeats.
    pub allows: Vec<TokenStream>,
    /// The generics of the generated `impl` blocks.
    pub signature: Signature,
    /// The options from `#[lexer(...)]`.
    pub options: Options,
    /// The variants, by [`VariantId`].
    pub variants: Vec<Variant>,
    /// The rules, by [`RuleId`]. Those with malformed attributes are left out.
    pub rules: Vec<Rule>,
    /// When each of those rules applies.
    pub conditions: Conditions,
    /// The variant for line ends, if the enum has `indentation(...)`.
    pub newline: Option<VariantId>,
}

/// The generics of the generated `impl` blocks, with each `type T = Ty` substituted.
pub struct Signature {
    /// The lifetime of the input.
    pub source: Lifetime,
    /// The generic parameters of an `impl`, with their bounds.
    pub parameters: Vec<TokenStream>,
    /// The generic arguments that follow the name of the enum.
    pub arguments: Vec<TokenStream>,
    /// The `where` clause, or nothing.
    pub bounds: TokenStream,
}

/// The options that hold for the whole enum.
pub struct Options {
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    /// Whether the input is text or bytes.
    pub encoding: Encoding,
    /// The back end that runs the automaton.
    pub backend: Backend,
    /// How a tie between two rules is resolved.
    pub ties: Ties,
    /// The error type, if it is not the default.
    pub error: Option<TokenStream>,
    /// The callback that makes the error value where no rule matches.
    pub error_callback: Option<Callback>,
    /// What that callback is called with.
    pub error_parameters: ErrorParameters,
    /// The type of the extras, if there are any.
    pub extras: Option<TokenStream>,
    /// The names in `modes(...)`, by [`ModeId`]. It is empty if the enum declares none.
    pub modes: Vec<Ident>,
    /// The modes in which a rule applies if it has no `mode` argument.
    pub default_modes: Vec<ModeId>,
    /// The definitions from `subpattern name = "..."`.
    pub subpatterns: Vec<Subpattern>,
}

/// The parameters of the callback of `error(...)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorParameters {
    /// Only the lexer.
    Lexer,
    /// The lexer, and the `lexgen_runtime::Error` that says why there is no token.
    LexerAndCause,
}

/// A named definition that patterns can refer to as `(?&name)`.
pub struct Subpattern {
    /// The name, without any `r#`.
    pub name: String,
    /// The pattern, or `None` if it was malformed and has been reported.
    pub pattern: Option<Literal>,
}

/// The ways to run a lexer's automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// The states of the DFA become Rust code, with tables to fall back on.
    Code,
    /// The runtime interprets the DFA from compressed tables.
    Table,
    /// The runtime builds the DFA from the NFA, as far as the input needs it.
    Lazy,
}

/// What happens if two rules of the same priority match the same text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ties {
    /// The derive reports an error.
    Refused,
    /// The rule declared first wins.
    FirstWins,
}

/// A variant of the enum.
pub struct Variant {
    /// The identifier of the variant.
    pub name: Ident,
    /// What error reports at run time call the token.
    pub display_name: String,
    /// The kind of fields that the variant has.
    pub shape: Shape,
    /// The names of the fields, if they are named.
    pub fields: Vec<Ident>,
    /// The `#[allow(...)]` attributes on the variant.
    pub allows: Vec<TokenStream>,
    /// Whether its tokens are trivia, which conditions and indentation do not see.
    pub is_trivia: bool,
}

/// The kinds of fields that a variant can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// No fields.
    Unit,
    /// One unnamed field, which holds the matched text or the callback's value.
    Payload,
    /// Named fields, each of which takes the group of that name.
    Named,
    /// No unnamed field in parentheses, or several. A rule cannot produce such a variant.
    Other,
}

impl Grammar {
    /// Returns every rule with its id.
    pub fn rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.rules.iter().enumerate().map(|(at, rule)| (RuleId::new(at), rule))
    }

    /// Returns the rule with this `id`.
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    /// Returns the variant that `rule` is on, or `None` for a `skip` option.
    pub fn variant(&self, rule: &Rule) -> Option<&Variant> {
        rule.variant.map(|id| &self.variants[id.index()])
    }

    /// Returns every mode. An enum that declares none has one.
    pub fn modes(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..self.options.modes.len().max(1)).map(ModeId::new)
    }

    /// Returns the rules of this `kind` in `mode`, those with a condition first. It is meant for
    /// `unmatched` and `eof`, which have no pattern to rank them by.
    pub fn fallbacks(&self, kind: &RuleKind, mode: ModeId) -> Vec<RuleId> {
        let is_it = |(_, rule): &(_, &Rule)| {
            discriminant(&rule.kind) == discriminant(kind) && rule.modes.contains(&mode)
        };
        let mut rules: Vec<_> = self.rules().filter(is_it).map(|(id, _)| id).collect();
        rules.sort_by_key(|&id| self.conditions.of(id).is_none());
        rules
    }

    /// Returns whether conditions leave a tie between two rules undecided: both have one or neither
    /// has, and both can apply at once.
    pub fn conditions_tie(&self, rules: [RuleId; 2]) -> bool {
        let [first, second] = rules.map(|rule| self.conditions.of(rule).is_some());
        first == second && self.conditions.shared_class(rules).is_some()
    }

    /// Returns " after `Name`" for a message about two rules that both apply after that variant, or
    /// nothing if they also do at the start of the input.
    pub fn after_token(&self, rules: [RuleId; 2]) -> String {
        let variant =
            self.conditions.shared_class(rules).and_then(|it| self.conditions.example(it));
        variant.map_or(String::new(), |id| format!(" after `{}`", self.variants[id.index()].name))
    }

    /// Leaves out the rules in `removed`. The later rules get new ids.
    pub fn remove_rules(&mut self, removed: &[RuleId]) {
        let mut ids = (0..).map(RuleId::new);
        self.rules.retain(|_| ids.next().is_some_and(|id| !removed.contains(&id)));
        self.conditions = Conditions::new(&self.rules, self.variants.len());
    }

    /// Returns whether the lexer produces tokens that match no text: those of `eof` rules and of
    /// indentation.
    pub fn adds_tokens(&self) -> bool {
        self.rules.iter().any(|rule| matches!(rule.kind, RuleKind::Eof | RuleKind::Layout(_)))
    }

    /// Returns whether `rule` matches the line ends that indentation is measured after.
    pub fn ends_line(&self, rule: &Rule) -> bool {
        self.newline.is_some()
            && rule.variant == self.newline
            && !matches!(rule.kind, RuleKind::Layout(_))
    }

    /// Returns whether a match of `rule` makes its line count for indentation, as far as its
    /// attribute shows. A callback may still skip it.
    pub fn fills_line(&self, rule: &Rule) -> bool {
        !rule.is_skip() && !self.ends_line(rule) && !self.is_trivia(rule)
    }

    /// Returns whether `rule` is on a variant with `#[lexer(trivia)]`.
    pub fn is_trivia(&self, rule: &Rule) -> bool {
        self.variant(rule).is_some_and(|variant| variant.is_trivia)
    }

    /// Returns whether `rule` needs the positions of groups: for a closer, for named fields or for
    /// the parameters of its closure.
    pub fn uses_groups(&self, rule: &Rule) -> bool {
        matches!(rule.kind, RuleKind::Delimited { .. })
            || self.variant(rule).is_some_and(|variant| variant.shape == Shape::Named)
            || rule.callback.as_ref().is_some_and(|callback| !callback.groups.is_empty())
    }

    /// Returns " in the mode `Name`" for a message, or nothing if the enum declares no modes.
    pub fn in_mode(&self, mode: ModeId) -> String {
        let name = self.options.modes.get(mode.index());
        name.map_or(String::new(), |name| format!(" in the mode `{name}`"))
    }

    /// Returns a warning about the rule `id`, which an `#[allow(...)]` on its variant or on the
    /// enum can silence.
    pub(crate) fn warning(&self, id: RuleId, problem: String, help: String) -> Diagnostic {
        let rule = self.rule(id);
        let on_variant = self.variant(rule).into_iter().flat_map(|variant| &variant.allows);
        let allows = self.allows.iter().chain(on_variant).cloned().collect();
        Diagnostic { level: Level::Warning(allows), span: rule.span(), problem, help }
    }

    /// Returns the name of a rule for a message: its variant, and its pattern in parentheses.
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

    /// Returns the name by which `backend = "..."` selects this back end.
    pub fn name(self) -> &'static str {
        match self {
            Self::Code => "code",
            Self::Table => "table",
            Self::Lazy => "lazy",
        }
    }
}
