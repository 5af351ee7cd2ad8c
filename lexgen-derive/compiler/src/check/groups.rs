//! Resolves the groups that a rule uses in its fields, its closure's parameters and its closer, and
//! works out how to find them.

use proc_macro2::Span;
use syn::ext::IdentExt;

use super::closer::{self, checked::CheckedCloser};
use super::message::{self, limit::too_large};
use crate::automata::groups::{self, GroupBounds, Search};
use crate::automata::syntax::{self, Subpatterns};
use crate::automata::{GroupId, Regex};
use crate::diagnostic::{Diagnostic, Diagnostics, suggestion};
use crate::grammar::{CloserForm, Grammar, RuleId, RuleKind};

/// The name under which a `delimited` rule offers the text between its opener and its closer.
const BODY: &str = "body";

/// The groups that one rule uses.
#[derive(Clone, Debug)]
pub struct Groups {
    /// The name of each of `groups`. A `delimited` rule has `body` as one more name at the end.
    pub names: Vec<String>,
    /// How to find each group that is used. Unused groups of the pattern are left out.
    pub groups: Vec<GroupBounds>,
    /// The automaton that finds the group ends which are not at fixed offsets, if there are any.
    pub search: Option<Search>,
    /// The closer, if the rule is `delimited`.
    pub closer: Option<CheckedCloser<usize>>,
}

/// Resolves the groups of the rule `id`, whose pattern must have parsed. Returns `None` after
/// reporting a mistake.
pub(super) fn of(
    grammar: &Grammar,
    id: RuleId,
    subpatterns: &Subpatterns,
    diagnostics: &mut Diagnostics,
) -> Option<Groups> {
    let rule = grammar.rule(id);
    let encoding = grammar.options.encoding;
    let (regex, written) = match rule.kind {
        RuleKind::Regex | RuleKind::Delimited { .. } => {
            syntax::grouped(&rule.pattern.text, rule.case, encoding, subpatterns).ok()?
        }
        _ => (Regex::Concat(Vec::new()), Vec::new()),
    };
    let mut resolver =
        GroupResolver { grammar, id, written, wanted: Vec::new(), diagnostics, all_found: true };
    let closer = match &rule.kind {
        RuleKind::Delimited { close, form } => {
            if resolver.written.iter().any(|name| name == BODY) {
                let problem = "`body` is the text between the opener and the closer, so no group can have that name";
                return resolver.diagnostics.note(Err(Diagnostic::error(
                    rule.span(),
                    problem,
                    "rename the group",
                )));
            }
            let closer = match form {
                CloserForm::Text => {
                    if let Some(warning) = message::closer::literal_back_reference(
                        grammar,
                        id,
                        close,
                        &resolver.written,
                    ) {
                        resolver.diagnostics.push(warning);
                    }
                    closer::text::parse(close, rule.case)
                }
                CloserForm::Pattern => {
                    match syntax::closer(&close.text, rule.case, encoding, subpatterns) {
                        Ok(parsed) => closer::pattern::compile(close, parsed, &regex, encoding),
                        Err(error) => Err(message::closer::explain(
                            &error,
                            close,
                            &resolver.written,
                            subpatterns,
                        )?),
                    }
                }
            };
            let closer = resolver.diagnostics.note(closer)?;
            Some(closer.resolve(|name| resolver.want(name, "the closer", close.span())))
        }
        _ => None,
    };
    let fields =
        grammar.variant(rule).into_iter().flat_map(|it| &it.fields).map(|it| (it, "this field"));
    let parameters =
        rule.callback.iter().flat_map(|it| &it.groups).map(|it| (&it.name, "this parameter"));
    for (name, taker) in fields.chain(parameters) {
        if closer.is_none() || name.unraw() != BODY {
            resolver.want(&name.unraw().to_string(), taker, name.span());
        }
    }
    let GroupResolver { written, wanted, all_found, .. } = resolver;
    let located = all_found.then(|| groups::locate(&regex, encoding, &wanted))?;
    let (groups, search) =
        diagnostics.note(located.map_err(|limit| too_large(grammar, id, limit)))?;
    let names = wanted.iter().map(|group| written[group.index()].clone());
    let names: Vec<_> = names.chain(closer.is_some().then(|| BODY.to_owned())).collect();
    Some(Groups { names, groups, search, closer })
}

/// Looks up the group names that one rule uses.
struct GroupResolver<'a> {
    grammar: &'a Grammar,
    id: RuleId,
    /// The names of all groups in the pattern, by [`GroupId`].
    written: Vec<String>,
    /// The groups that have been asked for, in the order of their first use.
    wanted: Vec<GroupId>,
    diagnostics: &'a mut Diagnostics,
    /// Whether every name so far has been found.
    all_found: bool,
}

impl GroupResolver<'_> {
    /// Returns the index in `wanted` of the group `name`, and reports an error at `span` if the
    /// pattern has none. `taker` says what asks for it, for that error.
    fn want(&mut self, name: &str, taker: &str, span: Span) -> usize {
        let Some(group) = self.written.iter().position(|it| it == name).map(GroupId::new) else {
            self.all_found = false;
            self.diagnostics.push(self.missing(name, taker, span));
            return 0;
        };
        self.wanted.iter().position(|&other| other == group).unwrap_or_else(|| {
            self.wanted.push(group);
            self.wanted.len() - 1
        })
    }

    fn missing(&self, name: &str, taker: &str, span: Span) -> Diagnostic {
        let known: Vec<_> = self.written.iter().map(String::as_str).collect();
        let help = match self.grammar.rule(self.id).kind {
            RuleKind::Delimited { form: CloserForm::Pattern, .. } if name.starts_with(|c: char| c.is_ascii_digit()) => {
                r"groups go by name, not by number: write `(?<tag>...)` in the opener and `\k<tag>` in the closer".to_owned()
            }
            _ if name.starts_with(|c: char| c.is_ascii_digit()) => {
                "groups go by name, not by number: write `(?<tag>...)` in the opener and `{tag}` in the closer".to_owned()
            }
            RuleKind::Delimited { form: CloserForm::Pattern, .. } => {
                suggestion(name, &known).map_or(String::new(), |it| it + " If not, ")
                    + &format!("name a part of the opener, as in `(?<{name}>...)`; a group in the closer captures nothing")
            }
            RuleKind::Regex | RuleKind::Delimited { .. } => {
                suggestion(name, &known).map_or(String::new(), |it| it + " If not, ")
                    + &format!("name a part of the pattern, as in `(?<{name}>...)`")
            }
            _ => "only `regex` and `delimited` have groups; a variant with one unnamed field holds the whole text".to_owned(),
        };
        let problem =
            format!("{} has no group `{name}` for {taker}", self.grammar.describe(self.id));
        Diagnostic::error(span, problem, help)
    }
}
