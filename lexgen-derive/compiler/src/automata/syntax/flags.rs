//! The flags that are in force at a position in a pattern.

use regex_syntax::ast::{self, Ast, Flag, FlagsItemKind, Span};
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::TranslatorBuilder;

use super::error::Error;
use super::{Case, Text};

/// The flags that affect how a subpattern is read, or whether a quantifier is lazy.
#[derive(Clone, Copy)]
pub(super) struct Flags {
    /// The flag `i`, or the rule's `ignore(...)`.
    pub case: Case,
    /// The flag `u`.
    pub is_unicode: bool,
    /// The flag `x`.
    pub is_verbose: bool,
    /// The flag `U`.
    pub swaps_greed: bool,
}

impl Flags {
    /// Returns the flags at the start of `text`.
    pub fn new(text: &Text, case: Case) -> Self {
        Self { case, is_unicode: text.is_unicode(), is_verbose: false, swaps_greed: false }
    }

    /// Returns these flags as `(?flags)` changes them.
    pub fn with(self, flags: &ast::Flags) -> Self {
        let case = |ignores| if ignores { Case::Ignore } else { Case::Sensitive };
        Self {
            case: flags.flag_state(Flag::CaseInsensitive).map_or(self.case, case),
            is_unicode: flags.flag_state(Flag::Unicode).unwrap_or(self.is_unicode),
            is_verbose: flags.flag_state(Flag::IgnoreWhitespace).unwrap_or(self.is_verbose),
            swaps_greed: flags.flag_state(Flag::SwapGreed).unwrap_or(self.swaps_greed),
        }
    }

    /// Translates `ast`, which must have no references left, to the HIR of `regex-syntax` under
    /// these flags.
    pub fn translate(self, ast: &Ast) -> Result<Hir, Error> {
        // Without Unicode, `regex-syntax` folds only ASCII letters, which is just what
        // `IgnoreAscii` needs.
        let folds =
            self.case == Case::Ignore || (self.case == Case::IgnoreAscii && !self.is_unicode);
        let mut builder = TranslatorBuilder::new();
        builder.utf8(false).unicode(self.is_unicode).case_insensitive(folds);
        Ok(builder.build().translate("", ast)?)
    }
}

/// Returns the syntax tree of `(?flag:body)` if `is_on`, and else that of `(?-flag:body)`.
pub(super) fn under(flag: Flag, is_on: bool, body: Ast, span: Span) -> Ast {
    let negation = (!is_on).then_some(FlagsItemKind::Negation);
    let kinds = negation.into_iter().chain([FlagsItemKind::Flag(flag)]);
    let items: Vec<_> = kinds.map(|kind| ast::FlagsItem { span, kind }).collect();
    let kind = ast::GroupKind::NonCapturing(ast::Flags { span, items });
    Ast::group(ast::Group { span, kind, ast: Box::new(body) })
}
