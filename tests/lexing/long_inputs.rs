//! Inputs long and dense enough for the lanes. Unlike the differential suite, these run on every target.
//! They reach the lanes in an optimised build, and when the whole workspace is tested.

use lexgen_runtime::{Incremental, TokenBuffer};

#[path = "../../examples/grammars/c.rs"]
#[allow(clippy::duplicate_mod, reason = "the tests of the grammars have it too")]
mod c;

fn source() -> String {
    let line = |number| match number % 50 {
        0 => "/* é's\n \" */ @ a..b \"x\\\"y\" // z\n".to_owned(),
        _ => format!("if(a[{}]>=b)f(c,-d);\n", number % 13),
    };
    (0..2500).map(line).collect()
}

#[test]
fn a_buffer_has_the_items_of_the_iterator_and_can_be_refilled() {
    let source = source();
    let mut buffer = TokenBuffer::default();
    for source in [&source[..], &source[100..9000]] {
        buffer.refill(&mut c::Token::lexer(source));
        let items = buffer.items().map(|(item, span)| (item.copied().map_err(|it| *it), span));
        assert!(items.eq(c::Token::lexer(source).spanned()));
    }
}

#[test]
fn a_stream_has_them_though_its_owner_gives_text_back() {
    let source = source();
    let (mut stream, mut lexer) = (c::Token::stream(source.as_bytes()), c::Token::lexer(&source));
    for count in 0.. {
        let Some(item) = lexer.next() else { break };
        assert_eq!((stream.next().unwrap().ok(), stream.span()), (item.ok(), lexer.span()));
        if count % 997 == 0 && lexer.slice().is_ascii() {
            lexer.unread(1);
            stream.unread(1);
        }
    }
    assert!(stream.next().is_none());
}

#[test]
fn an_edit_far_into_a_text_sees_the_byte_after_a_token() {
    let mut source = source();
    let mut tokens = Incremental::<c::Token>::new(&source);
    for at in [30_000, 30_100, 45_000] {
        let at = at + source[at..].find("-d").unwrap() + 1;
        source.replace_range(at..at + 1, ">");
        tokens.edit(&source, at..at + 1, 1);
    }
    assert!(tokens.iter().map(|(item, span)| (*item, span)).eq(c::Token::lexer(&source).spanned()));
}
