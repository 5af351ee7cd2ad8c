//! Lexers and their wrappers are `Send`, `Sync` and `UnwindSafe`.

use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind};
use std::sync::Barrier;
use std::thread;

use lexgen_runtime::{Checkpoint, Lex, Lexer, LineIndex, Peeking, Position};
use lexgen_runtime::{Feed, Incremental, Report, SavedState, SpannedIter, Stream, Triples};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex("[a-z]+")]
    Word,
}

const _: () = {
    const fn send_and_sync<T: Send + Sync>() {}
    send_and_sync::<(Lexer<Token>, SpannedIter<Token>, Peeking<Token>, Triples<Token>)>();
    send_and_sync::<(Checkpoint<Token>, Stream<Token, &[u8]>, Report, LineIndex)>();
    send_and_sync::<(Feed<Token>, Incremental<Token>, SavedState<Token>)>();
};

#[test]
fn generic_code_needs_no_bounds_but_on_the_source_and_the_extras() {
    fn is_plain<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(value: T) -> T {
        value
    }
    fn guarded<'s, T: Lex<'s, Source = str, Extras = ()>>(source: &'s str) -> Option<usize> {
        let lex = is_plain(T::lexer(source));
        is_plain((lex.checkpoint(), lex.clone().spanned(), lex.clone().triples()));
        catch_unwind(move || lex.count()).ok()
    }
    assert_eq!(guarded::<Token>("a b"), Some(2));
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "there are no threads")]
fn a_lexer_goes_on_in_another_thread() {
    let mut lex = Token::lexer("a b c");
    lex.next();
    assert_eq!(thread::spawn(move || lex.count()).join().unwrap(), 2);
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "there are no threads")]
fn threads_that_share_a_lexer_get_the_same_position() {
    let source = format!("{} a", "\n".repeat(5_000)).repeat(50);
    let (mut lex, start) = (Token::lexer(&source), Barrier::new(4));
    for word in 1..=50 {
        lex.next();
        let ask = || {
            start.wait();
            assert_eq!(lex.position(), Position { line: 5_000 * word + 1, column: 2 });
        };
        thread::scope(|scope| (0..4).for_each(|_| drop(scope.spawn(ask))));
    }
}
