//! Buffers, streams and edits give the iterator's items when they take their matches from the lanes,
//! with every kernel that this processor has.

use std::fmt::Debug;

use lexgen_differential::generate;
use lexgen_differential::inputs::Inputs;
use lexgen_runtime::__private::lane_control::{KERNEL, Kernel, TAKEN, USAGE, Usage};
use lexgen_runtime::__private::steps;
use lexgen_runtime::{Error, Incremental, Lexer, Stream, StreamError, Streamable};

use crate::c;
use crate::subjects::SUBJECTS;

const C: &str =
    "static int f(char *s) { /* it's */ return s[0] == 'x' ? g(\"a b\", 1.5e+3) : -1; }\n";

/// The result of `work`, and how many matches it took from the lanes.
fn counting<R>(work: impl FnOnce() -> R) -> (R, usize) {
    let before = TAKEN.get();
    (work(), (TAKEN.get() - before) as usize)
}

#[test]
fn random_grammars_give_the_same_items_through_the_lanes() {
    USAGE.set(Usage::Always);
    let kernels: Vec<_> = Kernel::available().collect();
    let mut reached = [("code, buffered", 3000, 0), ("code, stream", 150, 0)];
    for (number, subject) in SUBJECTS.iter().enumerate() {
        let grammar = generate::grammar(subject.recipe);
        let mut inputs = Inputs::new(&grammar, subject.recipe.seed);
        let way = |name: &str| subject.ways.iter().find(|way| way.name == name);
        let kernel = kernels[number % kernels.len()];
        KERNEL.set(Some(kernel));
        for (name, length, count) in &mut reached {
            let Some(through_lanes) = way(name) else { continue };
            let input = grammar.encoding.encode(&inputs.text(*length));
            let (found, taken) = counting(|| (through_lanes.run)(&input));
            let expected = (way("table, whole").unwrap().run)(&input);
            let difference =
                found.iter().zip(&expected).find(|(found, expected)| found != expected);
            assert!(
                found == expected,
                "{name}, {}: {difference:?}\n{}",
                kernel.name,
                subject.source
            );
            *count += usize::from(taken > 0);
        }
        if let Some((_, edit)) = subject.editors.iter().find(|(backend, _)| *backend == "code") {
            edit(&inputs.edits(6))
                .unwrap_or_else(|failure| panic!("{failure}\n{}", subject.source));
        }
    }
    let [(_, _, buffers), (_, _, streams)] = reached;
    assert!(buffers > SUBJECTS.len() * 3 / 4, "only {buffers} buffers reached the lanes");
    assert!(streams > SUBJECTS.len() / 4, "only {streams} streams reached the lanes");
}

/// Lexes `source` into a buffer, from a reader and into an `Incremental`, and compares each with the
/// iterator. Returns the least share of the items that one of them took from the lanes, in percent.
#[track_caller]
fn share_of_lanes<T>(source: &str) -> usize
where
    T: Streamable<Input = str, Failure = Error, State: Clone + Default + PartialEq>,
    T: Clone + Debug + PartialEq,
{
    let expected: Vec<_> = Lexer::<T>::new(source).spanned().collect();
    let owned = |(item, span): (Result<&T, &Error>, _)| (item.cloned().map_err(|it| *it), span);
    let buffer = || Lexer::<T>::new(source).buffer().items().map(owned).collect();
    let edited = || {
        Incremental::<T>::new(source).iter().map(|(it, span)| owned((it.as_ref(), span))).collect()
    };
    let stream = || {
        let mut stream = Stream::<T, _>::with_extras(source.as_bytes(), Default::default());
        let lexical = |error: StreamError| match error {
            StreamError::Lex(error) => error,
            _ => panic!("{error}"),
        };
        std::iter::from_fn(|| Some((stream.next()?.map_err(lexical), stream.span()))).collect()
    };
    let ways: [&dyn Fn() -> Vec<_>; 3] = [&buffer, &stream, &edited];
    let shares = ways.map(|way| {
        let (found, taken) = counting(way);
        let difference = found.iter().zip(&expected).find(|(found, expected)| found != expected);
        assert!(found == expected, "{difference:?}");
        100 * taken / expected.len()
    });
    shares.into_iter().min().unwrap()
}

/// With every kernel, the lanes find at least `percent` of the items in rounds of `unit`.
#[track_caller]
fn assert_covered<T>(unit: &str, percent: usize)
where
    T: Streamable<Input = str, Failure = Error, State: Clone + Default + PartialEq>,
    T: Clone + Debug + PartialEq,
{
    USAGE.set(Usage::Always);
    for kernel in Kernel::available() {
        KERNEL.set(Some(kernel));
        let share = share_of_lanes::<T>(&unit.repeat(6000 / unit.len()));
        assert!(share >= percent, "{} found {share}%", kernel.name);
    }
}

#[test]
fn a_program_that_sets_nothing_gets_the_lanes_where_they_pay() {
    let dense = || c::Token::lexer(&"f(a,b[1]);x=y+1;\n".repeat(5000)).buffer().len();
    let (items, taken) = counting(dense);
    assert!(taken > items * 9 / 10, "{taken} of {items}");
    let sparse = format!("x /* {} */\n", "comment ".repeat(20)).repeat(500);
    for source in [&sparse, C] {
        assert_eq!(counting(|| c::Token::lexer(source).buffer()).1, 0);
    }
}

/// A stream takes its matches singly, which pays only at the costs of the kernel for AVX-512.
#[test]
fn a_stream_gets_the_lanes_only_with_a_kernel_that_pays() {
    let source = "f(a,b[1]);x=y+1;\n".repeat(3000);
    for (name, pays) in [("avx512-twin", true), ("portable", false)] {
        KERNEL.set(Kernel::available().find(|kernel| kernel.name == name));
        assert_eq!(share_of_lanes::<c::Token>(&source) > 0, pays, "{name}");
    }
}

#[test]
fn comments_strings_and_keywords_are_covered() {
    assert_covered::<c::Token>(C, 85);
}

#[test]
fn payloads_unicode_names_and_keywords_in_any_case_are_covered() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip r"\s+", extras = usize)]
    enum Token {
        #[token("select", ignore(case))]
        Select,
        #[token("references", ignore(case))]
        References,
        #[regex(r"\p{XID_Start}\p{XID_Continue}*", |lex| { lex.extras += 1; lex.extras })]
        Name(usize),
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Number(u8),
        #[regex("'[^']*'", |lex| lex.slice().len())]
        Text(usize),
    }
    assert_covered::<Token>("SeLeCt имя 12 'é×' 名前 REFERENCES referenced 300 x\n", 85);
    assert_covered::<Token>("é × a×b\u{A0}c select ", 0);
}

#[test]
fn conditions_on_the_previous_token_are_covered() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " +", skip "\n", set Operand = (Name, Close))]
    enum Token {
        #[token("return")]
        Return,
        #[token("of", after(Name))]
        Of,
        #[regex("[a-z]+")]
        Name,
        #[token("(")]
        Open,
        #[token(")")]
        Close,
        #[token("/")]
        Slash,
        #[regex("/[^/\n]+/", not_after = Operand)]
        Regex,
        #[token("\n", after = Operand)]
        Semicolon,
    }
    assert_covered::<Token>("f(of) (a of b) g(x y z)\nreturn\nreturn /a b/ (a / b / c)\n\n", 60);
}

#[test]
fn modes_and_callbacks_that_move_the_lexer_are_followed() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(modes(Code, Quoted), skip " +")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[regex("[0-9]+!", |lex| lex.unread(1))]
        Number,
        #[token("!")]
        Bang,
        #[token("#", |lex| lex.bump(lex.ahead(3).len()))]
        Three,
        #[token("?", |_| false, switch = Quoted)]
        Refused,
        #[token("'", push = Quoted)]
        #[token("'", mode = Quoted, pop)]
        Quote,
        #[regex("[^']+", mode = Quoted)]
        Text,
        #[nested("(*", "*)")]
        Comment,
    }
    assert_covered::<Token>("a b c 12! d #'a b e 'x y' f ? g (* ' (* *) *) h i j k ", 40);
}

#[test]
fn indentation_is_covered() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " +", skip "#[a-z ]*", indentation(newline = Newline, indent = Indent, dedent = Dedent))]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("\n")]
        Newline,
        Indent,
        Dedent,
    }
    assert_covered::<Token>("if a b\n  c d # note\n\n   # note\n    e f\n g\nh i\n", 60);
}

#[test]
fn a_callback_may_give_a_buffer_another_source() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " +")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[regex("[0-9]+")]
        Number,
        #[token("@", |lex| { *lex = Lexer::new("1 22 333 4444 1 22 333"); lex.bump(8); })]
        Include,
    }
    USAGE.set(Usage::Always);
    let source = "a b c d@ e f g h i j k l m n o p";
    let expected: Vec<_> = Token::lexer(source).map(Result::unwrap).collect();
    let (buffer, taken) = counting(|| Token::lexer(source).buffer());
    assert_eq!((buffer.tokens(), expected.last()), (&expected[..], Some(&Token::Number)));
    assert!(taken <= 4, "{taken} matches came from the first source");
}

#[test]
fn input_that_defeats_the_stitching_takes_linear_time() {
    let dense = "f(a,b[1]);x=y+1;\n".repeat(40);
    let long_string = format!("\"{}\"", "a ".repeat(20_000));
    let units = [
        "\"",
        "'",
        "\"a\"\"",
        "/* ",
        "..a",
        &(dense.clone() + &long_string),
        &(dense.clone() + "/*"),
    ];
    for unit in units {
        let [short, long] = [45_000, 180_000].map(|length| {
            let (source, before) = (dense.clone() + &unit.repeat(length / unit.len()), steps());
            c::Token::lexer(&source).buffer();
            (steps() - before) as f64 / source.len() as f64
        });
        let shown = &unit[unit.len().saturating_sub(8)..];
        assert!(long <= 1.25 * short + 0.1, "{shown:?}: {short} steps for each byte, then {long}");
    }
}
