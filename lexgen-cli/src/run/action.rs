//! What generated code has an arm for, as data.

use lexgen_compiler::Compiled;
use lexgen_compiler::action::ActionId;
use lexgen_compiler::grammar::{ModeChange, ModeId, RuleId, RuleKind};
use lexgen_runtime::__private::{self as runtime, Added, Backend, Face, Indentation, Part, StepIn};

use super::load::{Loader, number};

/// One action.
pub struct Action {
    /// A rule that has it.
    pub rule: RuleId,
    /// The entries that split off its trailing context.
    pub trailing: Option<[u16; 2]>,
    groups: Option<&'static runtime::Groups>,
    kind: Kind,
    change: runtime::ModeChange,
    ends_line: bool,
}

/// The steps that only some kinds of rule have.
enum Kind {
    Plain,
    Nested(&'static runtime::Nested),
    Delimited(&'static runtime::Delimited),
    Unmatched(u16),
    Eof,
    Layout,
}

/// The actions, by their numbers.
pub fn load(loader: &mut impl Loader, compiled: &Compiled) -> Vec<Action> {
    let all = compiled.actions.units().chain(compiled.actions.others());
    all.map(|action| Action::new(loader, compiled, action)).collect()
}

/// Those of the tokens that no text spells.
pub fn added(loader: &mut impl Loader, Compiled { grammar, actions, .. }: &Compiled) -> Added {
    let layout = actions.layout(grammar).map(|actions| actions.map(number));
    Added {
        ends: loader.slice(actions.ends(grammar).map(|end| end.map(number))),
        indentation: layout.map(|[last_line, indent, dedent]| Indentation {
            last_line,
            indent,
            dedent,
        }),
    }
}

impl Action {
    fn new(loader: &mut impl Loader, compiled: &Compiled, action: ActionId) -> Self {
        let (id, plan) = (compiled.actions.example(action), compiled.plan.as_ref());
        let (rule, own) = (compiled.grammar.rule(id), plan.and_then(|plan| plan.groups.get(&id)));
        let trailing = plan.iter().flat_map(|plan| &plan.trailing).find(|it| it.0 == id);
        let trailing = trailing.map(|(_, it)| [it.head, it.tail].map(|it| it.index() as u16));
        let groups = own.map(|own| loader.groups(own));
        let kind = match (&rule.kind, own.and_then(|own| own.closer.as_ref()).zip(groups)) {
            (_, Some((pieces, groups))) => {
                Kind::Delimited(loader.delimited(pieces, rule.case, groups))
            }
            (RuleKind::Nested { close }, _) => {
                let [open, close] =
                    [&rule.pattern, close].map(|it| loader.slice(it.text.as_bytes().to_vec()));
                Kind::Nested(loader.keep(runtime::Nested { open, close }))
            }
            (RuleKind::Unmatched, _) => Kind::Unmatched(number(action)),
            (RuleKind::Eof, _) => Kind::Eof,
            (RuleKind::Layout(_), _) => Kind::Layout,
            _ => Kind::Plain,
        };
        let byte = |mode: ModeId| mode.index() as u8;
        let change = match rule.change {
            None => runtime::ModeChange::Stay,
            Some(ModeChange::Pop) => runtime::ModeChange::Pop,
            Some(ModeChange::Push(mode)) => runtime::ModeChange::Push(byte(mode)),
            Some(ModeChange::Switch(mode)) => runtime::ModeChange::Switch(byte(mode)),
            Some(ModeChange::SwitchAndPush(first, second)) => {
                runtime::ModeChange::SwitchAndPush(byte(first), byte(second))
            }
        };
        let ends_line = compiled.grammar.ends_line(rule) && !rule.is_skip();
        Self { rule: id, trailing, groups, kind, change, ends_line }
    }

    /// Has the driver carry it out on the current token of `face`.
    pub fn carry_out<F: Face>(
        &self,
        face: &mut F,
        automaton: &'static <F::Backend as Backend>::Program,
        callback: impl FnOnce(&mut F, &[Part]) -> StepIn<F>,
    ) -> StepIn<F> {
        let open = self.trailing.and_then(|entries| runtime::give_back(face, automaton, entries));
        let settle = |groups: &runtime::Groups| {
            runtime::settle_groups(face, groups, &mut vec![0; groups.room()])
        };
        if let Some(open) = open.or_else(|| self.groups.and_then(settle)) {
            return open;
        }
        let (progress, input) = face.parts();
        let matched = progress.start..progress.end;
        let mut groups = self.groups.map_or_else(Vec::new, |it| it.to_vec(input.bytes, matched));
        let unfinished = match self.kind {
            Kind::Nested(nested) => runtime::close_nested(face, nested),
            Kind::Delimited(delimited) => {
                groups.push(None);
                runtime::close_delimited(face, delimited, &mut groups)
            }
            Kind::Unmatched(action) => runtime::join_unmatched(face, action),
            Kind::Plain | Kind::Eof | Kind::Layout => None,
        };
        let callback = runtime::with_groups(&groups, callback);
        let step = unfinished.unwrap_or_else(|| match self.kind {
            Kind::Eof => runtime::act_at_end(face, self.change, callback),
            Kind::Layout => callback(face),
            _ => runtime::act(face, self.change, callback),
        });
        if self.ends_line { runtime::end_line(step, face) } else { step }
    }
}
