//! A grammar as plain data, from which both the enum and the oracle are made.

mod pattern;
pub mod symbols;

pub use pattern::{Look, Pattern, Set};
pub use symbols::{Case, Encoding, Symbol};

/// One token enum.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub encoding: Encoding,
    pub first_wins: bool,
    /// The number of modes, at least 1.
    pub modes: usize,
    /// Those of a rule that names none.
    pub default_modes: Vec<usize>,
    /// In the order of the source, so the skips come first.
    pub rules: Vec<Rule>,
    /// Whether an error callback adds the rest of its line to an unexpected character or a refused match.
    pub recovers: bool,
    /// With indentation, whether the line ends of blank lines are given out, as the trivia `Blank`.
    pub keeps_blank_lines: bool,
}

/// One attribute that matches something.
#[derive(Clone, Debug)]
pub struct Rule {
    pub kind: Kind,
    /// The number of its variant. A skip has none.
    pub variant: Option<usize>,
    pub priority: Option<u32>,
    pub case: Case,
    pub clauses: Vec<(Clause, Pattern)>,
    pub callback: Option<Callback>,
    pub modes: Vec<usize>,
    pub change: Option<Change>,
    pub previous: Option<Previous>,
    /// The rule applies only while this bit of the extras, a `u8`, is clear.
    pub guard: Option<u8>,
    /// Whether its variant is trivia.
    pub is_trivia: bool,
}

/// A condition on the previous token, with the numbers of some variants.
#[derive(Clone, Debug)]
pub enum Previous {
    After(Vec<usize>),
    NotAfter(Vec<usize>),
}

/// The attribute of a rule.
#[derive(Clone, Debug)]
pub enum Kind {
    Token(Vec<Symbol>),
    Regex(Pattern),
    Nested {
        open: Vec<Symbol>,
        close: Vec<Symbol>,
    },
    /// With `sides`, the closer is a pattern: the first of those, the pieces, and the second.
    Delimited {
        open: Pattern,
        close: Vec<Piece>,
        sides: Option<[Pattern; 2]>,
    },
    Unmatched,
    Eof,
}

/// A piece of a closer.
#[derive(Clone, Debug)]
pub enum Piece {
    Text(Vec<Symbol>),
    Group(u32),
}

/// An argument that holds a further pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clause {
    FollowedBy,
    NotFollowedBy,
    Trailing,
    Except,
    And,
    Until,
}

/// What is done with a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callback {
    /// No callback, but the variant holds the text.
    Slice,
    /// The variant holds the number of bytes.
    Length,
    /// An even number of bytes is an error.
    RefuseEven,
    /// An even number of bytes is skipped.
    SkipEven,
    /// The next symbol, if there is one, joins the token.
    Bump,
    /// The last symbol is given back.
    Unread,
    /// All but the first symbol are given back, so a closer is too.
    KeepFirst,
    /// A match that starts in an even column is skipped.
    SkipEvenColumn,
    /// The bit of the extras whose number is the length in bytes, modulo 2, is flipped.
    Toggle,
    /// A match of three bytes panics.
    PanicOnThree,
    /// No callback, but the variant has a field for the span of each group.
    Fields,
    /// The variant holds those spans.
    Parameters,
    /// No callback, but the variant is the one for the line ends of indentation.
    LineEnd,
}

/// A change of mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Push(usize),
    Pop,
    Switch(usize),
    SwitchAndPush(usize, usize),
}

impl Grammar {
    /// A grammar of one mode, with no options.
    pub fn new(encoding: Encoding, first_wins: bool, rules: Vec<Rule>) -> Self {
        let (recovers, keeps_blank_lines) = (false, false);
        Self {
            encoding,
            first_wins,
            modes: 1,
            default_modes: vec![0],
            rules,
            recovers,
            keeps_blank_lines,
        }
    }

    /// Whether some rule has `callback`.
    pub fn has(&self, callback: Callback) -> bool {
        self.rules.iter().any(|rule| rule.callback == Some(callback))
    }

    /// Whether a callback looks beyond its match, and so takes the end of partial input for the real one.
    pub fn may_bump(&self) -> bool {
        self.recovers || self.has(Callback::Bump)
    }

    /// With indentation, the rule for line ends.
    pub fn line_end(&self) -> Option<&Rule> {
        self.rules.iter().find(|rule| rule.callback == Some(Callback::LineEnd))
    }
}

impl Rule {
    /// A rule of the first mode without arguments. Its variant is numbered later.
    pub fn new(kind: Kind) -> Self {
        Self {
            kind,
            variant: Some(0),
            priority: None,
            case: Case::Sensitive,
            clauses: Vec::new(),
            callback: None,
            modes: vec![0],
            change: None,
            previous: None,
            guard: None,
            is_trivia: false,
        }
    }

    pub fn has_condition(&self) -> bool {
        self.previous.is_some() || self.guard.is_some()
    }

    pub fn regex(pattern: Pattern) -> Self {
        Self::new(Kind::Regex(pattern))
    }

    pub fn skipped(self) -> Self {
        Self { variant: None, ..self }
    }

    /// Its own pattern, which is the opener if there is one. Without one it matches nothing.
    pub fn pattern(&self) -> Pattern {
        match &self.kind {
            Kind::Token(word) | Kind::Nested { open: word, .. } => Pattern::word(word),
            Kind::Regex(pattern) | Kind::Delimited { open: pattern, .. } => pattern.clone(),
            Kind::Unmatched | Kind::Eof => Pattern::Choice(Vec::new()),
        }
    }

    /// The names of its groups.
    pub fn group_names(&self) -> Vec<String> {
        let body = matches!(self.kind, Kind::Delimited { .. }).then(|| "body".to_owned());
        (0..self.pattern().groups()).map(|group| format!("g{group}")).chain(body).collect()
    }

    /// The patterns of its `wanted` clauses.
    pub fn clauses(&self, wanted: Clause) -> impl Iterator<Item = &Pattern> {
        self.clauses.iter().filter(move |(clause, _)| *clause == wanted).map(|(_, pattern)| pattern)
    }
}
