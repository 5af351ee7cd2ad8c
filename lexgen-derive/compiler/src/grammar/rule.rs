//! One rule of a grammar: its patterns, its callback and its change of mode.

use proc_macro2::{Ident, Span, TokenStream};

use crate::automata::syntax::{Case, Text};
use crate::grammar::condition::ConditionArguments;
use crate::grammar::{ModeId, VariantId};

/// A string literal in an attribute, or a `concat!` of literals.
#[derive(Clone)]
pub struct Literal {
    /// The value of the literal.
    pub text: Text,
    /// The literal as it is written, for messages. For a `concat!` it is a new literal with the
    /// value and the span of the call.
    pub token: proc_macro2::Literal,
}

/// One attribute that produces a token, or one `skip` option.
#[derive(Clone)]
pub struct Rule {
    /// The kind of rule, which says how to read `pattern`.
    pub kind: RuleKind,
    /// The literal text, the regular expression or the opener. It is empty for the kinds that have
    /// no pattern.
    pub pattern: Literal,
    /// The variant that the rule is on, or `None` for a `skip` option.
    pub variant: Option<VariantId>,
    /// The user's code that runs on a match.
    pub callback: Option<Callback>,
    /// The priority, if the attribute gives one.
    pub priority: Option<u64>,
    /// Whether case matters. It applies to the clauses too.
    pub case: Case,
    /// The further patterns, such as `followed_by` and `except`, in the order of the source.
    pub clauses: Vec<(Clause, Literal)>,
    /// The modes in which the rule applies, in ascending order.
    pub modes: Vec<ModeId>,
    /// The arguments that switch the rule on and off.
    pub condition: ConditionArguments,
    /// The change of mode that follows a match.
    pub change: Option<ModeChange>,
}

/// The kinds of rule.
#[derive(Clone)]
pub enum RuleKind {
    /// `#[token]`: the pattern is literal text.
    Token,
    /// `#[regex]` or `skip`: the pattern is a regular expression.
    Regex,
    /// `#[nested]`: the pattern is a literal opener, and the token runs to the `close` that
    /// balances it.
    Nested { close: Literal },
    /// `#[delimited]`: the pattern is a regular expression for the opener, and the token runs to
    /// the first `close` after it.
    Delimited { close: Literal, form: CloserForm },
    /// `#[unmatched]`: takes the text that no other rule matches. It has no pattern.
    Unmatched,
    /// `#[eof]`: produces a token at the end of the input. It has no pattern.
    Eof,
    /// A rule that `indentation(...)` adds for one of its tokens. It has no pattern.
    Layout(Layout),
}

/// How the closer of a `delimited` rule is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CloserForm {
    /// As literal text, in which `{name}` stands for a group of the opener.
    Text,
    /// As `close = "..."`: a regular expression, in which `\k<name>` does.
    Pattern,
}

/// The tokens that indentation produces without a pattern of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// The newline token after a last line that has no line end.
    LastLine,
    /// The start of an indented block.
    Indent,
    /// The end of an indented block.
    Dedent,
    /// The line end of a blank line, if `indentation(...)` names a variant for that.
    Blank,
}

/// The arguments that give a rule a further pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clause {
    /// `followed_by`: the pattern must match after the token.
    FollowedBy,
    /// `not_followed_by`: the pattern must not match after the token.
    NotFollowedBy,
    /// `trailing`: the pattern must match after the token, and counts toward the longest match.
    Trailing,
    /// `except`: the token must not be a match of the pattern.
    Except,
    /// `and`: the token must also be a match of the pattern.
    And,
    /// `until`: no match of the pattern may start inside the token.
    Until,
}

/// The change of mode that a rule makes after a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModeChange {
    /// `push = mode`: saves the current mode on the stack, and enters this one.
    Push(ModeId),
    /// `pop`: returns to the mode on top of the stack.
    Pop,
    /// `switch = mode`: replaces the current mode.
    Switch(ModeId),
    /// `switch = first, push = second`: enters the second mode, from which `pop` returns to the
    /// first.
    SwitchAndPush(ModeId, ModeId),
}

/// A function or closure of the user's that is called with the lexer.
#[derive(Clone)]
pub struct Callback {
    /// Whether it is a closure, the runtime's `skip` or another function.
    pub kind: CallbackKind,
    /// Whether it may read input past the end of its match. A stream has to be ready to undo such a
    /// callback and run it again.
    pub may_look_ahead: bool,
    /// The expression. For a closure, the parameters in `groups` have been removed.
    pub tokens: TokenStream,
    /// The parameters of a closure after the first, each of which takes a group.
    pub groups: Vec<Parameter>,
    /// The span of the first token of the expression.
    pub span: Span,
}

/// A parameter of a closure that takes a group.
#[derive(Clone)]
pub struct Parameter {
    /// The name of the parameter, which is that of its group.
    pub name: Ident,
    /// The name together with any `mut` before it.
    pub pattern: TokenStream,
    /// The type of the parameter, if it is written.
    pub ty: Option<TokenStream>,
}

/// The kinds of expression that a callback can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallbackKind {
    /// A closure. The emitter has to supply the type of its first parameter.
    Closure,
    /// The runtime's own `skip`. Its effect is known, so it is never called.
    Skip,
    /// Any other function.
    Function,
}

impl Literal {
    /// Returns an empty literal at `span`, which stands in for the pattern of a rule that has none.
    pub(crate) fn empty(span: Span) -> Self {
        let mut token = proc_macro2::Literal::string("");
        token.set_span(span);
        Self { text: Text::Str(String::new()), token }
    }

    /// Returns the span of the literal.
    pub fn span(&self) -> Span {
        self.token.span()
    }
}

impl Rule {
    /// Returns a rule with no variant, arguments or modes yet.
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
            condition: ConditionArguments::default(),
            change: None,
        }
    }

    /// Returns whether the attribute alone shows that the rule never produces a token.
    pub fn is_skip(&self) -> bool {
        self.variant.is_none()
            || self.callback.as_ref().is_some_and(|it| it.kind == CallbackKind::Skip)
    }

    /// Whether the rule is `nested` or `delimited`, so that its pattern is only an opener.
    pub fn has_closer(&self) -> bool {
        matches!(self.kind, RuleKind::Nested { .. } | RuleKind::Delimited { .. })
    }

    /// Returns the span that messages about the rule point at.
    pub fn span(&self) -> Span {
        self.pattern.span()
    }

    /// Returns whether the rule has a clause of this kind.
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

    /// Returns the name of the argument in an attribute.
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
