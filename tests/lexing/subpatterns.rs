//! Named definitions.

use lexgen_runtime::Lexer;

use crate::table::check;

#[derive(Lexer, Debug)]
#[lexer(subpattern hex = "[(?&digit)a-f]", subpattern digit = "[0-9]")]
#[lexer(subpattern sign = r"\+|-", subpattern blank = "[ \t]", skip "(?&blank)+")]
#[lexer(subpattern unit = "(?i)px")]
enum Token {
    #[regex("(?&sign)?(?&digit)+")]
    Int,
    #[regex("#(?&hex){2}")]
    Color,
    #[regex("'[^(?&digit)']*'")]
    NoDigits,
    #[regex("(?&unit)s")]
    Units,
    #[token("(?&digit)")]
    Literal,
}

#[test]
fn a_reference_is_a_group() {
    check::<Token>(&[("+1\t-23 4", "Int[+1] Int[-23] Int[4]")]);
}

#[test]
fn a_class_may_stand_inside_a_class_and_be_defined_later() {
    check::<Token>(&[("#0f 'a' 'a1", "Color[#0f] NoDigits['a'] !UnexpectedCharacter['a] Int[1]")]);
}

#[test]
fn flags_end_with_their_subpattern() {
    check::<Token>(&[("PXs PXS", "Units[PXs] !UnexpectedCharacter[PX] !UnexpectedCharacter[S]")]);
}

#[test]
fn a_token_has_no_references() {
    check::<Token>(&[("(?&digit)", "Literal[(?&digit)]")]);
}
