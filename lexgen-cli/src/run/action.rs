//! The steps of an action as data. Generated code has a `match` arm for each action instead.

use lexgen_compiler::grammar::action::ActionId;
use lexgen_compiler::grammar::{Layout, RuleId, RuleKind};
use lexgen_compiler::{Compiled, plan};
use lexgen_runtime::__private::{
    self as runtime, Closer, GroupSpan, GroupTables, Guards, IndentationActions, ModeChange,
    Program, StartCondition, Step, StepOf, TokenSource,
};

/// One action. It borrows its tables from a plan, and is cheap to make.
pub struct Action<'p> {
    /// A rule that has this action.
    pub rule: RuleId,
    /// The entries of the automaton that split off the rule's trailing context.
    pub trailing: Option<[u16; 2]>,
    /// Whether a match makes its line non-blank, in a grammar with indentation.
    pub counts_as_token: bool,
    number: u16,
    groups: Option<GroupTables<'p>>,
    closer: Option<Closer<'p>>,
    kind: &'p RuleKind,
    change: ModeChange,
    ends_line: bool,
}

/// The actions of the tokens that no text spells.
pub struct SyntheticActions {
    /// By mode, the action of its `eof` rules or `NO_ACTION`. It may be a choice.
    pub eof: Vec<u16>,
    pub indentation: Option<IndentationActions>,
}

impl SyntheticActions {
    pub fn new(Compiled { grammar, actions, .. }: &Compiled) -> Self {
        let number = |action: ActionId| action.index() as u16;
        let layouts = [Layout::LastLine, Layout::Indent, Layout::Dedent, Layout::Blank];
        let indentation = match layouts.map(|layout| actions.layout(grammar, layout).map(number)) {
            [Some(last_line), Some(indent), Some(dedent), blank] => {
                Some(IndentationActions { last_line, indent, dedent, blank })
            }
            _ => None,
        };
        let eof = actions.ends().iter().map(|action| action.map_or(runtime::NO_ACTION, number));
        Self { eof: eof.collect(), indentation }
    }
}

/// What `action` stands for under `start`, in the grammar of `compiled`.
pub fn choose(compiled: &Compiled, action: u16, start: StartCondition<impl Guards>) -> u16 {
    let choices = compiled.plan.as_ref().and_then(|plan| plan.choices());
    choices.map_or(action, |choices| choices.resolve(action, start.previous, start.guards))
}

impl<'p> Action<'p> {
    /// The action with this `number` in a grammar without errors, unless the number is reserved.
    pub fn new(compiled: &'p Compiled, number: u16) -> Option<Self> {
        if number >= runtime::NO_ACTION {
            return None;
        }
        let plan = compiled.plan.as_ref().expect("a grammar without errors has a plan");
        let id = compiled.actions.example(ActionId::new(number.into()));
        let rule = compiled.grammar.rule(id);
        let trailing = plan.trailing.iter().find(|(rule, _)| *rule == id);
        Some(Self {
            rule: id,
            trailing: trailing.map(|(_, it)| [it.head, it.tail].map(|it| it.index() as u16)),
            counts_as_token: compiled.grammar.fills_line(rule),
            number,
            groups: plan.group_tables(id),
            closer: plan.closer(id),
            kind: &rule.kind,
            change: plan::mode_change(rule.change),
            ends_line: compiled.grammar.ends_line(rule) && !rule.is_skip(),
        })
    }

    /// Settles the current match of `source` and passes its groups to `then`, as `Lex::__extend` does.
    pub fn extend<S: TokenSource>(
        &self,
        source: &mut S,
        automaton: &Program<'_, S::Backend>,
        then: impl FnOnce(&mut S, &[GroupSpan]) -> StepOf<S>,
    ) -> StepOf<S> {
        // The body of a `delimited` token is one more group.
        let has_body = matches!(self.closer, Some(Closer::Delimited(_) | Closer::Pattern(_)));
        let count = self.groups.map_or(0, |it| it.boundaries.len()) + usize::from(has_body);
        let mut groups = vec![None; count];
        let instead = (self.trailing)
            .and_then(|entries| runtime::split_trailing(source, automaton, entries))
            .or_else(|| {
                let tables = self.groups.as_ref()?;
                runtime::find_groups(source, tables, &mut vec![0; tables.registers()], &mut groups)
            })
            .or_else(|| match (&self.closer, self.kind) {
                (Some(closer), _) => {
                    let threads = &mut vec![[0; 2]; closer.threads()];
                    runtime::extend_to_closer(source, self.number, closer, threads, &mut groups)
                }
                (None, RuleKind::Unmatched) => runtime::extend_unmatched(source, self.number),
                (None, _) => None,
            });
        instead.unwrap_or_else(|| then(source, &groups))
    }

    /// Runs `callback` on the settled match and changes the mode, as `Lex::__act` does. `blank` carries
    /// out another action, that for the line end of a blank line.
    pub fn act<S: TokenSource>(
        &self,
        source: &mut S,
        groups: &[GroupSpan],
        callback: impl FnOnce(&mut S, &[GroupSpan]) -> StepOf<S>,
        blank: impl FnOnce(&mut S, u16) -> StepOf<S>,
    ) -> StepOf<S> {
        let step = match self.kind {
            RuleKind::Eof => runtime::act_at_end(source, self.change, groups, callback),
            RuleKind::Layout(_) => runtime::act_on_empty(source, self.change, groups, callback),
            _ => runtime::act(source, self.change, groups, callback),
        };
        if !self.ends_line {
            return step;
        }
        let action = source.indentation_actions().and_then(|actions| actions.blank);
        runtime::end_line(step, source, |source| action.map_or(Step::Skip, |it| blank(source, it)))
    }
}
