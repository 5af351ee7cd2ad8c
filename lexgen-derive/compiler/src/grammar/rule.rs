//! One rule: its patterns, its callback and its change of mode.

use crate::automata::syntax::Case;
use crate::automata::syntax::Text;
use proc_macro2::{Ident, Span, TokenStream};

use crate::grammar::{ModeId, VariantId};

/// A string literal in an attribute, or a `concat!` of literals.
#[derive(Clone)]
pub struct Literal {
    /// Its value.
    pub text: Text,
    /// The literal as it is written, or one with the value and the place of the `concat!`.
    pub token: proc_macro2::Literal,
}

/// One way to make a token, or one `skip`.
#[derive(Clone)]
pub struct Rule {
    /// How to read `pattern`.
    pub kind: RuleKind,
    /// The text, the expression or the opener. It is empty if the kind has none.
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
    /// A regular expression that opens what the first `close` after it closes.
    Delimited { close: Literal },
    /// There is none: it takes the text that no other rule matches.
    Unmatched,
    /// There is none: it gives a token at the end of the input.
    Eof,
    /// There is none: `indentation(...)` adds the rule.
    Layout(Layout),
}

/// The tokens that indentation adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// The end of a last line that has no line end.
    LastLine,
    /// The start of a block.
    Indent,
    /// The end of one.
    Dedent,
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
    /// `until`.
    Until,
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
    /// `switch = first, push = second`.
    SwitchAndPush(ModeId, ModeId),
}

/// Code of the user's that takes the lexer.
#[derive(Clone)]
pub struct Callback {
    /// What sort of expression it is.
    pub kind: CallbackKind,
    /// How much of the input it may see.
    pub sight: Sight,
    /// The expression, without the parameters that take groups.
    pub tokens: TokenStream,
    /// Those parameters.
    pub groups: Vec<Parameter>,
    /// Where it starts.
    pub span: Span,
}

/// A parameter of a closure that takes a group.
#[derive(Clone)]
pub struct Parameter {
    /// Its name.
    pub name: Ident,
    /// That with any `mut`.
    pub pattern: TokenStream,
    /// Its type, if that is written.
    pub ty: Option<TokenStream>,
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

impl Literal {
    /// What a rule without a pattern has in its place.
    pub(crate) fn empty(span: Span) -> Self {
        let mut token = proc_macro2::Literal::string("");
        token.set_span(span);
        Self { text: Text::Str(String::new()), token }
    }

    /// Where it is.
    pub fn span(&self) -> Span {
        self.token.span()
    }
}

impl Rule {
    /// A rule without a variant, arguments or modes.
    pub(crate) fn new(kind: RuleKind, pattern: Literal) -> Self {
        Self {
            kind,
            pattern,
            variant: None,
            callback: None,
            priority: None,
            case: Case::Sensitive,
            clauses: Vec::new(),
            modes: Vec::new(),
            change: None,
        }
    }

    /// Whether it is plain to see that it gives no token.
    pub fn is_skip(&self) -> bool {
        self.variant.is_none()
            || self.callback.as_ref().is_some_and(|it| it.kind == CallbackKind::Skip)
    }

    /// Whether the rule is `nested` or `delimited`, so that its pattern is only an opener.
    pub fn has_closer(&self) -> bool {
        matches!(self.kind, RuleKind::Nested { .. } | RuleKind::Delimited { .. })
    }

    /// Where messages about it point.
    pub fn span(&self) -> Span {
        self.pattern.span()
    }

    /// Whether it has such a clause.
    pub fn has(&self, clause: Clause) -> bool {
        self.clauses.iter().any(|&(other, _)| other == clause)
    }
}

impl Clause {
    /// Every clause.
    pub const ALL: [Self; 6] = [
        Self::FollowedBy,
        Self::NotFollowedBy,
        Self::Trailing,
        Self::Except,
        Self::And,
        Self::Until,
    ];

    /// Its name in an attribute.
    pub fn name(self) -> &'static str {
        match self {
            Self::FollowedBy => "followed_by",
            Self::NotFollowedBy => "not_followed_by",
            Self::Trailing => "trailing",
            Self::Except => "except",
            Self::And => "and",
            Self::Until => "until",
        }
    }
}
