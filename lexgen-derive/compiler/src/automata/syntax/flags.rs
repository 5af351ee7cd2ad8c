//! The flags that are in force at a place in a pattern.

use regex_syntax::ast::{self, Ast, Flag, FlagsItemKind, Span};
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::TranslatorBuilder;

use super::error::Error;
use super::{Case, Text};

/// Those that bear on subpatterns and on laziness.
#[derive(Clone, Copy)]
pub(super) struct Flags {
    pub case: Case,
    /// `u`.
    pub is_unicode: bool,
    /// `x`.
    pub is_verbose: bool,
    /// `U`.
    pub swaps_greed: bool,
}

impl Flags {
    /// Those at the start of `text`.
    pub fn new(text: &Text, case: Case) -> Self {
        Self { case, is_unicode: text.is_unicode(), is_verbose: false, swaps_greed: false }
    }

    /// These, after `(?flags)`.
    pub fn with(self, flags: &ast::Flags) -> Self {
        let case = |ignores| if ignores { Case::Ignore } else { Case::Sensitive };
        Self {
            case: flags.flag_state(Flag::CaseInsensitive).map_or(self.case, case),
            is_unicode: flags.flag_state(Flag::Unicode).unwrap_or(self.is_unicode),
            is_verbose: flags.flag_state(Flag::IgnoreWhitespace).unwrap_or(self.is_verbose),
            swaps_greed: flags.flag_state(Flag::SwapGreed).unwrap_or(self.swaps_greed),
        }
    }

    /// What `ast`, which has no references, means under these flags.
    pub fn translate(self, ast: &Ast) -> Result<Hir, Error> {
        // Bytes only have the cases of ASCII.
        let folds =
            self.case == Case::Ignore || (self.case == Case::IgnoreAscii && !self.is_unicode);
        let mut builder = TranslatorBuilder::new();
        builder.utf8(false).unicode(self.is_unicode).case_insensitive(folds);
        Ok(builder.build().translate("", ast)?)
    }
}

/// `(?flag:body)`, or `(?-flag:body)`.
pub(super) fn under(flag: Flag, is_on: bool, body: Ast, span: Span) -> Ast {
    let negation = (!is_on).then_some(FlagsItemKind::Negation);
    let kinds = negation.into_iter().chain([FlagsItemKind::Flag(flag)]);
    let items = kinds.map(|kind| ast::FlagsItem { span, kind }).collect::<Vec<_>>();
    let kind = ast::GroupKind::NonCapturing(ast::Flags { span, items });
    Ast::group(ast::Group { span, kind, ast: Box::new(body) })
}
