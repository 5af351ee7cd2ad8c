//! Substitutes definitions for the references `(?&name)` in a pattern, in one walk over its syntax
//! tree that tracks the flags.
//!
//! The walk also records what translation to the HIR would lose: whether there is a lazy
//! quantifier, and the text of each branch.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Flag, Span};

use super::class::{self, ClassReading};
use super::error::{Error, ErrorKind};
use super::flags::{Flags, under};
use super::subpattern::{Definition, Subpatterns};
use super::tree::PatternTree;
use super::{Case, lower};
use crate::automata::{Greed, MarkId, limits};

/// Returns the first mistake in the definition of the subpattern `name`, if it has one.
pub fn check(name: &str, subpatterns: &Subpatterns) -> Result<(), Error> {
    let mut expander = Expander::new(subpatterns);
    expander.blames_at = Some(1);
    expander.check(name)
}

/// The state of the substitution in one pattern.
pub(super) struct Expander<'a> {
    subpatterns: &'a Subpatterns,
    /// The names of the definitions that are being expanded, the outermost first. It detects
    /// cycles.
    path: Vec<String>,
    /// The length that `path` has in the text whose mistakes are wanted. A mistake of a deeper
    /// definition becomes [`ErrorKind::BrokenSubpattern`], so that it is reported only once.
    blames_at: Option<usize>,
    /// The syntax nodes visited so far, for [`limits::PATTERN_NODES`].
    nodes: usize,
    /// The current nesting, for [`limits::NESTING`].
    depth: u32,
    /// Becomes [`Greed::Lazy`] when the walk meets a lazy quantifier.
    pub greed: Greed,
    /// If this is `Some`, each branch gets a mark, and its text is recorded here by [`MarkId`].
    pub branches: Option<Vec<String>>,
    /// The back-references of a closer, each of which has become the mark with its index here.
    pub back_references: Vec<BackReference>,
}

/// A `\k<name>` in a closer.
#[derive(Clone, Debug)]
pub struct BackReference {
    /// The name of a group of the opener.
    pub name: String,
    /// Whether the case of letters matters where it stands.
    pub case: Case,
    /// Whether it stands in a repetition. The lowered pattern cannot tell, because a mark is empty,
    /// and `regex-syntax` simplifies the repetition of an empty pattern away.
    pub is_repeated: bool,
}

/// What the walk has learnt about the members of one class, including those from subpatterns.
#[derive(Default)]
struct ClassMembers {
    /// Whether some member is under `(?-u)` although the class is not.
    has_non_unicode: bool,
    /// The name of a definition that contributed a non-ASCII byte.
    bytes_from: Option<String>,
    /// Whether some member may be a non-ASCII character.
    has_non_ascii: bool,
    /// Whether case is to be folded for each member separately, and not for the class as a whole.
    folds_each: bool,
}

impl<'a> Expander<'a> {
    pub fn new(subpatterns: &'a Subpatterns) -> Self {
        Self {
            subpatterns,
            path: Vec::new(),
            blames_at: Some(0),
            nodes: 0,
            depth: 0,
            greed: Greed::Greedy,
            branches: None,
            back_references: Vec::new(),
        }
    }

    fn check(&mut self, name: &str) -> Result<(), Error> {
        let Definition { text, tree } = self.subpatterns.get(name)?;
        self.path.push(name.to_owned());
        self.tree(tree, Flags::new(text, Case::Sensitive)).map(drop)
    }

    /// Returns the syntax tree of `tree` with all references replaced.
    pub fn tree(&mut self, tree: &PatternTree, mut flags: Flags) -> Result<Ast, Error> {
        let mut ast = tree.ast.clone();
        self.replace(&mut ast, tree, &mut flags)?;
        Ok(ast)
    }

    /// Counts one syntax node against the limits, and runs `visit` one level deeper.
    fn node<T>(&mut self, visit: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        self.nodes += 1;
        if self.depth > limits::NESTING {
            return Err(ErrorKind::TooDeep.into());
        } else if self.nodes > limits::PATTERN_NODES {
            return Err(ErrorKind::TooLarge.into());
        }
        self.depth += 1;
        let result = visit(self);
        self.depth -= 1;
        result
    }

    /// Replaces the references in `ast`, a node of `tree`. `flags` is updated as the walk passes
    /// `(?flags)`.
    fn replace(
        &mut self,
        ast: &mut Ast,
        tree: &PatternTree,
        flags: &mut Flags,
    ) -> Result<(), Error> {
        self.node(|this| {
            match ast {
                Ast::Flags(set) => *flags = flags.with(&set.flags),
                Ast::ClassUnicode(class) => {
                    if let Some(name) = tree.reference(&class.span) {
                        *ast = this.group(name, class.span, *flags)?;
                    } else if let Some(name) = tree.back_reference(&class.span) {
                        *ast = lower::mark(MarkId::new(this.back_references.len()), class.span);
                        let (name, case) = (name.to_owned(), flags.case);
                        this.back_references.push(BackReference { name, case, is_repeated: false });
                    }
                }
                Ast::ClassBracketed(class) => *ast = this.class(class, tree, *flags)?,
                Ast::Repetition(repetition) => {
                    if repetition.greedy == flags.swaps_greed {
                        this.greed = Greed::Lazy;
                    }
                    let outside = this.back_references.len();
                    this.replace(&mut repetition.ast, tree, flags)?;
                    this.back_references[outside..].iter_mut().for_each(|it| it.is_repeated = true);
                }
                Ast::Group(group) => {
                    let mut inner = group.flags().map_or(*flags, |set| flags.with(set));
                    this.replace(&mut group.ast, tree, &mut inner)?;
                }
                Ast::Alternation(all) => {
                    all.asts.iter_mut().try_for_each(|ast| this.branch(ast, tree, flags))?;
                }
                Ast::Concat(all) => {
                    all.asts.iter_mut().try_for_each(|ast| this.replace(ast, tree, flags))?;
                }
                _ => {}
            }
            Ok(())
        })
    }

    /// Replaces the references in one branch of an alternation, and marks the branch if that is
    /// wanted.
    fn branch(
        &mut self,
        ast: &mut Ast,
        tree: &PatternTree,
        flags: &mut Flags,
    ) -> Result<(), Error> {
        let span = *ast.span();
        self.replace(ast, tree, flags)?;
        if let Some(branches) = &mut self.branches {
            let mark = lower::mark(MarkId::new(branches.len()), span);
            let asts = vec![mark, std::mem::replace(ast, Ast::empty(span))];
            *ast = Ast::concat(ast::Concat { span, asts });
            branches.push(tree.text(&span).to_owned());
        }
        Ok(())
    }

    /// Expands a reference outside a class to `(?u:...)`, or to `(?-u:...)` if the definition is a
    /// byte string.
    fn group(&mut self, name: &str, span: Span, flags: Flags) -> Result<Ast, Error> {
        self.definition(name, span, flags, |this, tree, flags| {
            Ok(under(Flag::Unicode, flags.is_unicode, this.tree(tree, flags)?, span))
        })
    }

    /// Expands the references inside the class `written`, and wraps it in any flag that its members
    /// need.
    fn class(
        &mut self,
        written: &ast::ClassBracketed,
        tree: &PatternTree,
        flags: Flags,
    ) -> Result<Ast, Error> {
        let span = written.span;
        let mut expand = |members: &mut ClassMembers| {
            let mut class = written.clone();
            self.set(&mut class.kind, tree, flags, members).map(|()| Ast::class_bracketed(class))
        };
        let mut members = ClassMembers::default();
        let class = expand(&mut members)?;
        match members.bytes_from.take() {
            Some(name) if members.has_non_ascii => {
                Err(Error::at(ErrorKind::MixedClass(name), &span))
            }
            Some(_) => Ok(under(Flag::Unicode, false, class, span)),
            // Folding the class as a whole would make the `k` of an ASCII-only member match the
            // Kelvin sign.
            None if members.has_non_unicode && flags.case == Case::Ignore => {
                let class = expand(&mut ClassMembers { folds_each: true, ..members })?;
                Ok(under(Flag::CaseInsensitive, false, class, span))
            }
            None => Ok(class),
        }
    }

    fn set(
        &mut self,
        set: &mut ClassSet,
        tree: &PatternTree,
        flags: Flags,
        members: &mut ClassMembers,
    ) -> Result<(), Error> {
        match set {
            ClassSet::Item(item) => self.item(item, tree, flags, members),
            ClassSet::BinaryOp(operation) => self.node(|this| {
                this.set(&mut operation.lhs, tree, flags, members)?;
                this.set(&mut operation.rhs, tree, flags, members)
            }),
        }
    }

    fn item(
        &mut self,
        item: &mut ClassSetItem,
        tree: &PatternTree,
        flags: Flags,
        members: &mut ClassMembers,
    ) -> Result<(), Error> {
        let span = *item.span();
        self.node(|this| match (&mut *item, tree.reference(&span)) {
            (ClassSetItem::Bracketed(class), _) => this.set(&mut class.kind, tree, flags, members),
            (ClassSetItem::Union(union), _) => {
                union.items.iter_mut().try_for_each(|item| this.item(item, tree, flags, members))
            }
            _ if tree.back_reference(&span).is_some() => {
                Err(Error::at(ErrorKind::BackReference, &span))
            }
            (ClassSetItem::Unicode(_), Some(name)) => {
                *item = this.definition(name, span, flags, |this, tree, own| {
                    this.members(name, tree, [flags, own], members)
                })?;
                Ok(())
            }
            _ if flags.is_unicode => {
                members.has_non_ascii |= !class::is_ascii(item);
                if members.folds_each {
                    *item = class::spell(item, flags)?;
                }
                Ok(())
            }
            _ => Ok(()),
        })
    }

    /// Returns the class members that `tree` contributes, which is all or part of the definition
    /// `name`.
    ///
    /// The definition is read under its `own` flags, but it cannot turn Unicode on where the
    /// `outer` flags have it off.
    fn members(
        &mut self,
        name: &str,
        tree: &PatternTree,
        [outer, own]: [Flags; 2],
        members: &mut ClassMembers,
    ) -> Result<ClassSetItem, Error> {
        let flags = Flags { is_unicode: outer.is_unicode && own.is_unicode, ..own };
        let span = *tree.ast.span();
        let mut part = |text, own: Flags| {
            let tree = PatternTree::parse(text, own.is_verbose)?;
            self.node(|this| this.members(name, &tree, [flags, own], members))
        };
        let reading = class::read(tree, flags);
        let item = match reading.ok_or_else(|| ErrorKind::NotAClass(name.to_owned()))? {
            ClassReading::Empty => ClassSetItem::Empty(span),
            ClassReading::Scoped(set, text) => part(text, flags.with(set))?,
            ClassReading::Choice(texts) => {
                let items = texts.into_iter().map(|text| part(text, flags));
                class::union(items.collect::<Result<_, _>>()?, span)
            }
            ClassReading::List(mut item, tree) => {
                self.item(&mut item, &tree, flags, members)?;
                *item
            }
        };
        if flags.is_unicode {
            return Ok(item);
        }
        let bytes = class::spell(&item, flags)?;
        if outer.is_unicode {
            members.has_non_unicode = true;
            if !class::is_ascii(&bytes) {
                members.bytes_from = Some(name.to_owned());
            }
        }
        Ok(bytes)
    }

    /// Looks up the definition of `name`, which is referred to at `span`, and runs `visit` on it
    /// with the flags that hold at its start.
    fn definition<T>(
        &mut self,
        name: &str,
        span: Span,
        flags: Flags,
        visit: impl FnOnce(&mut Self, &PatternTree, Flags) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let fail = |kind| Error::at(kind, &span);
        let subpatterns = self.subpatterns;
        let Definition { text, tree } =
            subpatterns.get(name).map_err(|error| match error.kind {
                unknown @ ErrorKind::UnknownSubpattern(_) => fail(unknown),
                _ => fail(ErrorKind::BrokenSubpattern),
            })?;
        if let Some(first) = self.path.iter().position(|outer| outer == name) {
            let cycle = self.path[first..].iter().cloned().chain([name.to_owned()]);
            return Err(fail(ErrorKind::CyclicSubpattern(cycle.collect())));
        }
        let verbose = flags.is_verbose.then(|| tree.verbose()).flatten();
        let flags = Flags { is_unicode: text.is_unicode(), is_verbose: verbose.is_some(), ..flags };
        self.path.push(name.to_owned());
        let result = visit(self, verbose.as_ref().unwrap_or(tree), flags);
        self.path.pop();
        // Each mistake is reported once. A definition reports its own mistakes, and the definitions
        // on a cycle report the cycle. A mistake that only arises where the reference stands is
        // reported by the text that has the reference.
        let is_broken = || Self { blames_at: None, ..Self::new(subpatterns) }.check(name).is_err();
        result.map_err(|error| match error.kind {
            kind @ (ErrorKind::TooDeep | ErrorKind::TooLarge) => kind.into(),
            ErrorKind::CyclicSubpattern(cycle) if self.path.contains(&cycle[0]) => {
                fail(ErrorKind::CyclicSubpattern(cycle))
            }
            _ if self.blames_at == Some(self.path.len()) && is_broken() => {
                fail(ErrorKind::BrokenSubpattern)
            }
            kind => fail(kind),
        })
    }
}
