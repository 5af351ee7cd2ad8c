//! Named definitions, referred to as `(?&name)`.
//!
//! Before parsing, a reference is respelt `\p{name}`. That has the same length, so places in
//! errors stay right, and it parses to one node both inside and outside a class. The node is then
//! replaced by the definition's tree.

use std::collections::BTreeMap;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Span};

use super::{Case, Error, ErrorKind, Text, translate};
use crate::limits;

/// The subpatterns of a grammar. They may refer to each other in any order.
#[derive(Clone, Debug, Default)]
pub struct Subpatterns {
    definitions: BTreeMap<String, Definition>,
}

#[derive(Clone, Debug)]
struct Definition {
    text: Text,
    tree: Result<Tree, Error>,
}

/// A parsed pattern whose references are not yet replaced.
#[derive(Clone, Debug)]
struct Tree {
    ast: Ast,
    /// The name that is referred to at each offset.
    references: BTreeMap<usize, String>,
}

impl Subpatterns {
    /// Adds a definition. Whether it is sound is for [`Self::check`] to say.
    pub fn define(&mut self, name: String, text: Text) {
        let tree = Tree::parse(&text).and_then(|tree| {
            // Unknown classes are only found by translating, which needs references out of the way.
            let mut ast = tree.ast.clone();
            Expander::new(None).replace(&mut ast, &tree, 0)?;
            translate(&ast, &text, Case::Sensitive).map(|_| tree)
        });
        self.definitions.insert(name, Definition { text, tree });
    }

    /// The names that are defined.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.definitions.keys().map(String::as_str)
    }

    /// Finds the first mistake in the definition of `name`.
    pub fn check(&self, name: &str) -> Result<(), Error> {
        let tree = self.definitions[name].tree.as_ref().map_err(Clone::clone)?;
        let mut expander = Expander::new(Some(self));
        expander.path.push(name.to_owned());
        expander.replace(&mut tree.ast.clone(), tree, 0)
    }

    /// Parses `text` and replaces its references.
    pub(super) fn expand(&self, text: &Text) -> Result<Ast, Error> {
        let tree = Tree::parse(text)?;
        let mut ast = tree.ast.clone();
        Expander::new(Some(self)).replace(&mut ast, &tree, 0)?;
        Ok(ast)
    }
}

impl Tree {
    fn parse(text: &Text) -> Result<Self, Error> {
        let mut pattern = text.pattern();
        let mut references = BTreeMap::new();
        let mut at = 0;
        while let Some(found) = pattern[at..].find(['\\', '(']) {
            at += found;
            let rest = &pattern[at..];
            let name = rest.strip_prefix("(?&").and_then(|rest| {
                let end = rest.find(|c: char| !c.is_alphanumeric() && c != '_')?;
                (end > 0 && rest[end..].starts_with(')')).then(|| rest[..end].to_owned())
            });
            let skipped = if rest.starts_with(r"\\") || rest.starts_with(r"\(") { 2 } else { 1 };
            if let Some(name) = name {
                pattern
                    .replace_range(at..at + name.len() + "(?&)".len(), &format!(r"\p{{{name}}}"));
                references.insert(at, name);
            }
            at += skipped;
        }
        let ast = ParserBuilder::new().nest_limit(limits::NESTING).build().parse(&pattern)?;
        Ok(Self { ast, references })
    }

    fn reference(&self, span: &Span) -> Option<&str> {
        self.references.get(&span.start.offset).map(String::as_str)
    }
}

struct Expander<'a> {
    /// Without definitions, references are replaced by nothing.
    subpatterns: Option<&'a Subpatterns>,
    /// The definitions that are being expanded, the outermost first.
    path: Vec<String>,
    nodes: usize,
}

impl<'a> Expander<'a> {
    fn new(subpatterns: Option<&'a Subpatterns>) -> Self {
        Self { subpatterns, path: Vec::new(), nodes: 0 }
    }

    /// Counts a node at `depth` and returns the depth of its operands.
    fn enter(&mut self, depth: u32) -> Result<u32, Error> {
        self.nodes += 1;
        if depth > limits::NESTING {
            Err(ErrorKind::TooDeep.into())
        } else if self.nodes > limits::PATTERN_NODES {
            Err(ErrorKind::TooLarge.into())
        } else {
            Ok(depth + 1)
        }
    }

    fn replace(&mut self, ast: &mut Ast, tree: &Tree, depth: u32) -> Result<(), Error> {
        let depth = self.enter(depth)?;
        let operands = match ast {
            Ast::ClassUnicode(class) => {
                let span = class.span;
                if let Some(name) = tree.reference(&span) {
                    *ast = match self.definition(name, &span, depth)? {
                        Some((body, text)) => group(body, text, span),
                        None => Ast::empty(span),
                    };
                }
                return Ok(());
            }
            Ast::ClassBracketed(class) => return self.replace_in_set(&mut class.kind, tree, depth),
            Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
            Ast::Group(group) => std::slice::from_mut(&mut *group.ast),
            Ast::Alternation(alternation) => &mut alternation.asts[..],
            Ast::Concat(concat) => &mut concat.asts[..],
            _ => return Ok(()),
        };
        operands.iter_mut().try_for_each(|operand| self.replace(operand, tree, depth))
    }

    fn replace_in_set(&mut self, set: &mut ClassSet, tree: &Tree, depth: u32) -> Result<(), Error> {
        match set {
            ClassSet::Item(item) => self.replace_in_item(item, tree, depth),
            ClassSet::BinaryOp(operation) => {
                let depth = self.enter(depth)?;
                self.replace_in_set(&mut operation.lhs, tree, depth)?;
                self.replace_in_set(&mut operation.rhs, tree, depth)
            }
        }
    }

    fn replace_in_item(
        &mut self,
        item: &mut ClassSetItem,
        tree: &Tree,
        depth: u32,
    ) -> Result<(), Error> {
        let depth = self.enter(depth)?;
        let span = *item.span();
        match (&mut *item, tree.reference(&span)) {
            (ClassSetItem::Bracketed(class), _) => {
                self.replace_in_set(&mut class.kind, tree, depth)
            }
            (ClassSetItem::Union(union), _) => {
                union.items.iter_mut().try_for_each(|item| self.replace_in_item(item, tree, depth))
            }
            (ClassSetItem::Unicode(_), Some(name)) => {
                *item = match self.definition(name, &span, depth)? {
                    Some((body, _)) => as_class_item(&body)
                        .ok_or_else(|| Error::at(ErrorKind::NotAClass(name.to_owned()), &span))?,
                    None => ClassSetItem::Empty(span),
                };
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// The expanded tree of `name`, which is referred to at `span`.
    fn definition(
        &mut self,
        name: &str,
        span: &Span,
        depth: u32,
    ) -> Result<Option<(Ast, &'a Text)>, Error> {
        let Some(subpatterns) = self.subpatterns else { return Ok(None) };
        let fail = |kind| Error::at(kind, span);
        let definition = subpatterns.definitions.get(name);
        let definition =
            definition.ok_or_else(|| fail(ErrorKind::UnknownSubpattern(name.to_owned())))?;
        let tree = definition.tree.as_ref().map_err(|_| fail(ErrorKind::BrokenSubpattern))?;
        if let Some(first) = self.path.iter().position(|outer| outer == name) {
            let cycle = self.path[first..].iter().cloned().chain([name.to_owned()]);
            return Err(fail(ErrorKind::CyclicSubpattern(cycle.collect())));
        }
        self.path.push(name.to_owned());
        let mut ast = tree.ast.clone();
        let result = self.replace(&mut ast, tree, depth);
        self.path.pop();
        // A mistake is reported by the definition that has it; a cycle by those on it.
        match result.map_err(|error| error.kind) {
            Ok(()) => Ok(Some((ast, &definition.text))),
            Err(kind @ (ErrorKind::TooDeep | ErrorKind::TooLarge)) => Err(kind.into()),
            Err(ErrorKind::CyclicSubpattern(cycle)) if self.path.contains(&cycle[0]) => {
                Err(fail(ErrorKind::CyclicSubpattern(cycle)))
            }
            Err(_) => Err(fail(ErrorKind::BrokenSubpattern)),
        }
    }
}

/// `(?u:body)`, or `(?-u:body)` for a definition that is a byte string.
fn group(body: Ast, text: &Text, span: Span) -> Ast {
    let negation = (!text.is_unicode()).then_some(ast::FlagsItemKind::Negation);
    let kinds = negation.into_iter().chain([ast::FlagsItemKind::Flag(ast::Flag::Unicode)]);
    let items = kinds.map(|kind| ast::FlagsItem { span, kind }).collect();
    let kind = ast::GroupKind::NonCapturing(ast::Flags { span, items });
    Ast::group(ast::Group { span, kind, ast: Box::new(body) })
}

/// `ast` as a member of a class, if it is a class, a character or a choice of those.
pub(super) fn as_class_item(ast: &Ast) -> Option<ClassSetItem> {
    Some(match ast {
        Ast::Literal(literal) => ClassSetItem::Literal((**literal).clone()),
        Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
        Ast::ClassPerl(class) => ClassSetItem::Perl((**class).clone()),
        Ast::ClassBracketed(class) => ClassSetItem::Bracketed(class.clone()),
        Ast::Group(group) => {
            let changes_case =
                |flags: &ast::Flags| flags.flag_state(ast::Flag::CaseInsensitive).is_some();
            as_class_item(&group.ast).filter(|_| !group.flags().is_some_and(changes_case))?
        }
        Ast::Alternation(choice) => {
            let items = choice.asts.iter().map(as_class_item).collect::<Option<_>>()?;
            ClassSetItem::Union(ast::ClassSetUnion { span: choice.span, items })
        }
        _ => return None,
    })
}

/// `[item]`.
pub(super) fn bracketed(item: ClassSetItem) -> ast::ClassBracketed {
    ast::ClassBracketed { span: *item.span(), negated: false, kind: ClassSet::Item(item) }
}
