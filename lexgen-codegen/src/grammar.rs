//! What the attributes of an enum say, before any pattern is looked into.

use lexgen_automata::syntax::{Case, Text};
use lexgen_automata::{Encoding, id};
use proc_macro2::{Ident, Span, TokenStream};
use syn::{Lifetime, Visibility};

id! {
    /// A rule, numbered in the order of the source.
    RuleId
}

id! {
    /// A variant of the enum.
    VariantId
}

id! {
    /// A mode. An enum that declares none has one all the same.
    ModeId
}

/// A token enum.
pub struct Grammar {
    /// Its name.
    pub name: Ident,
    /// Its visibility.
    pub visibility: Visibility,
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
    /// Anything else. No rule can make such a variant.
    Other,
}

/// A string literal in an attribute, or a `concat!` of literals.
#[derive(Clone)]
pub struct Literal {
    /// Its value.
    pub text: Text,
    /// The literal as it is written, or one with the value and the place of the `concat!`.
    pub token: proc_macro2::Literal,
}

/// One `#[token]`, `#[regex]`, `#[nested]` or `skip`.
#[derive(Clone)]
pub struct Rule {
    /// How to read `pattern`.
    pub kind: RuleKind,
    /// The text, the expression or the opener.
    pub pattern: Literal,
    /// The variant that it is on. A `skip` has none.
    pub variant: Option<VariantId>,
    /// What runs on a match.
    pub callback: Option<Callback>,
    /// The priority, if it is set.
    pub priority: Option<u64>,
    /// Whether case matters, in all of its patterns.
    pub case: Case,
    /// Its further patterns.
    pub clauses: Vec<(Clause, Literal)>,
    /// The modes in which it applies.
    pub modes: Vec<ModeId>,
    /// What it does to the mode.
    pub change: Option<ModeChange>,
}

/// What the pattern of a rule is.
#[derive(Clone)]
pub enum RuleKind {
    /// Literal text.
    Token,
    /// A regular expression.
    Regex,
    /// Literal text that opens what `close` closes.
    Nested { close: Literal },
}

/// The role of a further pattern of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clause {
    /// `followed_by`.
    FollowedBy,
    /// `not_followed_by`.
    NotFollowedBy,
    /// `trailing`.
    Trailing,
    /// `except`.
    Except,
    /// `and`.
    And,
}

/// What a rule does to the mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModeChange {
    /// `push = mode`.
    Push(ModeId),
    /// `pop`.
    Pop,
    /// `switch = mode`.
    Switch(ModeId),
}

/// Code of the user's that takes the lexer.
#[derive(Clone)]
pub struct Callback {
    /// What sort of expression it is.
    pub kind: CallbackKind,
    /// How much of the input it may see.
    pub sight: Sight,
    /// The expression.
    pub tokens: TokenStream,
    /// Where it starts.
    pub span: Span,
}

/// How much of the input a callback may see.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sight {
    /// Only its match.
    Match,
    /// What follows, too.
    Beyond,
}

/// The sorts of callback.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallbackKind {
    /// A closure, whose parameter needs to be given a type.
    Closure,
    /// The runtime's own `skip`, which need not be called to know what it does.
    Skip,
    /// Any other function.
    Function,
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

    /// A rule as messages name it: its variant and its pattern.
    pub fn describe(&self, id: RuleId) -> String {
        const LONGEST: usize = 60;
        let rule = self.rule(id);
        let owner =
            self.variant(rule).map_or("skip".to_owned(), |variant| variant.name.to_string());
        let mut pattern = rule.pattern.token.to_string();
        if let Some((cut, _)) = pattern.char_indices().nth(LONGEST) {
            pattern.replace_range(cut.., "...");
        }
        format!("`{owner}` ({pattern})")
    }
}

impl Literal {
    /// Where it is.
    pub fn span(&self) -> Span {
        self.token.span()
    }
}

impl Rule {
    /// Where messages about it point.
    pub fn span(&self) -> Span {
        self.pattern.span()
    }

    /// Whether it has such a clause.
    pub fn has(&self, clause: Clause) -> bool {
        self.clauses.iter().any(|&(other, _)| other == clause)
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

impl Clause {
    /// Every clause.
    pub const ALL: [Self; 5] =
        [Self::FollowedBy, Self::NotFollowedBy, Self::Trailing, Self::Except, Self::And];

    /// Its name in an attribute.
    pub fn name(self) -> &'static str {
        match self {
            Self::FollowedBy => "followed_by",
            Self::NotFollowedBy => "not_followed_by",
            Self::Trailing => "trailing",
            Self::Except => "except",
            Self::And => "and",
        }
    }
}
