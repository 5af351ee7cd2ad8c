//! The steps of an action as data. Generated code has a `match` arm for each action instead.

use lexgen_compiler::grammar::action::ActionId;
use lexgen_compiler::grammar::{RuleId, RuleKind};
use lexgen_compiler::{Compiled, plan};
use lexgen_runtime::__private::{
    self as runtime, Added, Closer, Face, GroupSpan, GroupTables, Indentation, ModeChange, Program,
    StepIn,
};

/// One action. It borrows its tables from a plan, and is cheap to make.
pub struct Action<'p> {
    /// A rule that has this action.
    pub rule: RuleId,
    /// The entries of the automaton that split off the rule's trailing context.
    pub trailing: Option<[u16; 2]>,
    number: u16,
    groups: Option<GroupTables<'p>>,
    closer: Option<Closer<'p>>,
    kind: &'p RuleKind,
    change: ModeChange,
    ends_line: bool,
}

/// The actions of the tokens that no text spells, in `mode`.
pub fn added(Compiled { grammar, actions, .. }: &Compiled, mode: u8) -> Added {
    let number = |action: ActionId| action.index() as u16;
    let layout = actions.layout(grammar).map(|actions| actions.map(number));
    Added {
        eof: actions.ends(grammar).nth(mode.into()).flatten().map(number),
        indentation: layout.map(|[last_line, indent, dedent]| Indentation {
            last_line,
            indent,
            dedent,
        }),
    }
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
            number,
            groups: plan.group_tables(id),
            closer: plan.closer(id),
            kind: &rule.kind,
            change: plan::mode_change(rule.change),
            ends_line: compiled.grammar.ends_line(rule) && !rule.is_skip(),
        })
    }

    /// Has the driver carry it out on the current token of `face`.
    pub fn carry_out<F: Face>(
        &self,
        face: &mut F,
        automaton: &Program<'_, F::Backend>,
        callback: impl FnOnce(&mut F, &[GroupSpan]) -> StepIn<F>,
    ) -> StepIn<F> {
        let open = self.trailing.and_then(|entries| runtime::give_back(face, automaton, entries));
        let settle = |groups: &GroupTables| {
            runtime::settle_groups(face, groups, &mut vec![0; groups.registers()])
        };
        if let Some(open) = open.or_else(|| self.groups.as_ref().and_then(settle)) {
            return open;
        }
        let (progress, input) = face.parts();
        let matched = progress.start..progress.end;
        let mut groups = self
            .groups
            .map_or_else(Vec::new, |it| runtime::groups_to_vec(&it, input.bytes, matched));
        if let Some(Closer::Delimited(_)) = self.closer {
            // The body is one more group.
            groups.push(None);
        }
        let unfinished = match (&self.closer, self.kind) {
            (Some(closer), _) => runtime::close(face, self.number, closer, &mut groups),
            (None, RuleKind::Unmatched) => runtime::join_unmatched(face, self.number),
            (None, _) => None,
        };
        let callback = runtime::with_groups(&groups, callback);
        let step = unfinished.unwrap_or_else(|| match self.kind {
            RuleKind::Eof => runtime::act_at_end(face, self.change, callback),
            RuleKind::Layout(_) => callback(face),
            _ => runtime::act(face, self.change, callback),
        });
        if self.ends_line { runtime::end_line(step, face) } else { step }
    }
}
