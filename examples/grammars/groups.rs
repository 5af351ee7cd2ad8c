//! Tokens whose parts are captured by named groups. `slices.rs` extracts the same parts by hand.

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token<'s> {
    #[regex(r#"(?<name>[a-z]+)="(?<value>[^"\x00]*)""#)]
    Attribute { name: &'s str, value: &'s str },
    #[regex("</(?<name>[a-z]+)>")]
    Close { name: &'s str },
    #[regex(r"(?<whole>[0-9]+)(\.(?<fraction>[0-9]+))?(?<unit>[a-z%]+)?")]
    Number { whole: &'s str, fraction: Option<&'s str>, unit: Option<&'s str> },
    #[regex(r"(?<owner>[A-Za-z][A-Za-z.]*)\.(?<member>[A-Za-z]+)")]
    Path { owner: &'s str, member: &'s str },
    #[regex("[A-Za-z_]+")]
    Word,
    #[regex(r"[^ \t\r\n0-9A-Za-z_]")]
    Other,
}
