//! Reads the text of a pattern from a literal, or from a `concat!` of literals.
//!
//! A derive sees its input before the macros in it are expanded, so `concat!` and `stringify!` are
//! evaluated here.

use proc_macro2::TokenTree;
use syn::Lit;

use super::argument::Argument;
use crate::automata::syntax::Text;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::grammar::Literal;

/// The help for a pattern that is a constant or the call of another macro.
const SHARING: &str = "to share a pattern, declare the enum in a `macro_rules!` that puts it in as a literal or builds it with `concat!`; see \"Sharing patterns\" in the recipes";

/// Parses `argument` as the text of a pattern. Returns `None` if it cannot have been meant as one.
pub(super) fn parse(argument: &Argument) -> Option<Fallible<Literal>> {
    if let [TokenTree::Literal(token)] = argument.tokens() {
        let text = match Lit::new(token.clone()) {
            Lit::Str(text) => Text::Str(text.value()),
            Lit::ByteStr(bytes) => Text::Bytes(bytes.value()),
            _ => return None,
        };
        return Some(Ok(Literal { text, token: token.clone() }));
    }
    Some(indirect(argument)?.map(|text| {
        let mut token = match &text {
            Text::Str(text) => proc_macro2::Literal::string(text),
            Text::Bytes(bytes) => proc_macro2::Literal::byte_string(bytes),
        };
        token.set_span(argument.span);
        Literal { text, token }
    }))
}

/// Evaluates a call of `concat!` or `stringify!`. Any other macro, or the path of a constant, is an
/// error.
fn indirect(argument: &Argument) -> Option<Fallible<Text>> {
    let unseen = |problem| Err(Diagnostic::error(argument.span, problem, SHARING));
    let Some(call) = argument.parse::<syn::Macro>() else {
        let name = &argument.parse::<syn::Path>()?.segments.into_iter().last()?.ident;
        return Some(unseen(format!("a derive cannot see the value of `{name}`")));
    };
    let name = call.path.segments.last()?.ident.to_string();
    let pieces = Argument::split(call.tokens);
    Some(match (name.as_str(), &pieces[..]) {
        ("concat", _) => concat(&pieces),
        ("stringify", [only]) if only.tokens().len() == 1 => {
            Ok(Text::Str(only.stream().to_string()))
        }
        ("stringify", _) => unseen("`stringify!` in a pattern takes one token".to_owned()),
        _ => unseen(format!("a derive cannot expand `{name}!`")),
    })
}

fn concat(pieces: &[Argument]) -> Fallible<Text> {
    let mut whole = None;
    for argument in pieces {
        match (&mut whole, piece(argument)?) {
            (None, first) => whole = Some(first),
            (Some(Text::Str(text)), Text::Str(more)) => *text += &more,
            (Some(Text::Bytes(bytes)), Text::Bytes(more)) => bytes.extend(more),
            (Some(_), _) => {
                let help = "make all of its pieces byte strings, or none";
                return Err(Diagnostic::error(
                    argument.span,
                    "`concat!` cannot join text and bytes",
                    help,
                ));
            }
        }
    }
    Ok(whole.unwrap_or(Text::Str(String::new())))
}

/// Evaluates one argument of `concat!`.
fn piece(argument: &Argument) -> Fallible<Text> {
    Ok(Text::Str(match argument.parse::<Lit>() {
        Some(Lit::Str(text)) => text.value(),
        Some(Lit::Char(c)) => c.value().to_string(),
        Some(Lit::Int(number)) => number.base10_digits().to_owned(),
        Some(Lit::Float(number)) => number.base10_digits().to_owned(),
        Some(Lit::Bool(truth)) => truth.value.to_string(),
        Some(Lit::ByteStr(bytes)) => return Ok(Text::Bytes(bytes.value())),
        Some(Lit::Byte(byte)) => return Ok(Text::Bytes(vec![byte.value()])),
        _ => {
            let help = "`concat!` takes strings, characters and numbers, with commas between them";
            let misfit = || Err(Diagnostic::error(argument.span, "expected a literal", help));
            return indirect(argument).unwrap_or_else(misfit);
        }
    }))
}
