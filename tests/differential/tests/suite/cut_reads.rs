//! What a stream gives depends only on its bytes and its settings, and comes in time: on random
//! inputs, with small limits, small buffers and reads that are cut anywhere.

use std::fmt::Debug;
use std::io::{self, ErrorKind, Read};

use fastrand::Rng;
use lexgen_runtime::__private::steps;
use lexgen_runtime::{Feed, Lexer, Locate, Position, Source, Span, Stream, StreamError};

use crate::cut_lexers::{Binary, Log, Marked, Subject, Text};

/// Gives up to `longest` bytes a read, and now and then would block.
struct Peer<'a> {
    bytes: &'a [u8],
    longest: usize,
    rng: Rng,
    /// Whether it would block for ever once its bytes are out.
    stays_open: bool,
}

impl Read for Peer<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.bytes.is_empty() && self.stays_open {
            return Err(ErrorKind::TimedOut.into());
        } else if self.rng.u8(..8) == 0 {
            return Err(ErrorKind::WouldBlock.into());
        }
        let size = self.rng.usize(self.longest.div_ceil(4)..=self.longest).min(buffer.len());
        Read::read(&mut self.bytes, &mut buffer[..size])
    }
}

/// How the bytes arrive, which must make no difference.
#[derive(Clone, Copy, Debug)]
struct Cut {
    longest: usize,
    buffer: usize,
}

const UNCUT: Cut = Cut { longest: usize::MAX, buffer: 1 << 15 };
const CUTS: [Cut; 4] = [
    Cut { longest: 1, buffer: 4 },
    Cut { longest: 3, buffer: 64 },
    Cut { longest: 12, buffer: 16 },
    Cut { longest: 90, buffer: 128 },
];

/// An input and the settings of its stream. The seed also decides what a parser does with it.
struct Case {
    seed: u64,
    bytes: Vec<u8>,
    limit: usize,
    lookahead: usize,
}

impl Case {
    fn all<T: Subject>(count: u64, pieces: usize) -> impl Iterator<Item = Self> {
        (0..count).map(move |seed| {
            let rng = &mut Rng::with_seed(seed);
            let limit = [rng.usize(..12), rng.usize(12..80), usize::MAX][rng.usize(..3)];
            let lookahead = [1, 1, 2, 5, 40][rng.usize(..5)];
            Self { seed, bytes: T::input(rng, pieces), limit, lookahead }
        })
    }

    fn stream<T: Subject>(&self, cut: Cut) -> Stream<T, Peer<'_>> {
        let (bytes, rng) = (&self.bytes[..], Rng::with_seed(self.seed));
        Stream::with_extras(
            Peer { bytes, longest: cut.longest, rng, stays_open: false },
            Log::new(),
        )
        .with_token_limit(self.limit)
        .with_lookahead(self.lookahead)
        .__with_read_size(cut.buffer)
    }

    #[track_caller]
    fn assert_same<I: PartialEq + Debug>(&self, way: impl Debug, found: &[I], expected: &[I]) {
        let same = found.iter().zip(expected).take_while(|(a, b)| a == b).count();
        let (found, expected) = (found.get(same), expected.get(same));
        assert!(found == expected, "{way:?}: found\n{found:?}, not\n{expected:?}\n{self:?}");
    }
}

impl Debug for Case {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { seed, bytes, limit, lookahead } = self;
        let start = bytes[..bytes.len().min(400)].escape_ascii();
        write!(f, "seed {seed}, limit {limit}, lookahead {lookahead}, input \"{start}\"")
    }
}

/// All that a parser learns of an item.
#[derive(Debug, PartialEq)]
struct Seen {
    item: String,
    span: Span,
    slice: String,
    position: Option<Position>,
    report: Option<String>,
    /// The modes and the extras.
    state: Option<String>,
}

impl Seen {
    fn is_too_long(&self) -> bool {
        self.item.contains("TokenTooLong")
    }
}

/// The [`Seen`] of `$item`, which `$tokens` has just given. `$wrap` makes its error a stream's.
macro_rules! see {
    ($tokens:ident, $item:ident, $wrap:expr, $has_position:expr) => {
        Seen {
            item: format!("{:?}", $item.as_ref().map_err($wrap)),
            span: $tokens.span(),
            slice: format!("{:?}", $tokens.slice()),
            position: $has_position.then(|| Locate::position(&$tokens)),
            report: $item.err().map(|error| {
                let report = format!("{:?}", $tokens.report(error));
                report[report.rfind("span").expect("a report has a span")..].to_owned()
            }),
            state: None,
        }
    };
}

/// What a parser sees of a lexer or a stream, which it steers at random.
macro_rules! parse {
    ($tokens:ident, $case:ident, $wrap:expr, $extras:expr) => {{
        let (mut rng, mut all) = (Rng::with_seed(!$case.seed), Vec::new());
        let is_steered = rng.bool();
        while let Some(item) = $tokens.next() {
            if let Err(StreamError::Io(_)) = item.as_ref().map_err($wrap) {
                // Neither leaves a trace.
                Locate::position(&$tokens);
                assert!($tokens.push_mode(T::MODES[1]) && $tokens.pop_mode());
                continue;
            }
            let is_token = item.is_ok();
            let mut seen = see!($tokens, item, $wrap, rng.bool());
            if !seen.is_too_long() {
                let (mode, depth) = ($tokens.mode(), $tokens.mode_depth());
                seen.state =
                    Some(format!("{mode:?} {depth} {} {:?}", $extras.len(), $extras.last()));
            }
            let back = rng.usize(..=seen.span.len());
            let is_boundary =
                $case.bytes.get(seen.span.end - back).is_none_or(|it| it & 0xC0 != 0x80);
            match rng.u8(..16) {
                0 if is_steered => $tokens.set_mode(T::MODES[rng.usize(..2)]),
                1 if is_steered => assert!($tokens.push_mode(T::MODES[rng.usize(..2)])),
                2 if is_steered => seen.item += &$tokens.pop_mode().to_string(),
                3..6 if is_steered && is_token && is_boundary => $tokens.unread(back),
                _ => {}
            }
            all.push(seen);
        }
        all
    }};
}

fn in_memory<T: Subject>(case: &Case, source: &T::Input) -> Vec<Seen> {
    let mut lexer = Lexer::<T>::new(source);
    parse!(lexer, case, StreamError::Lex, lexer.extras)
}

fn streamed<T: Subject>(case: &Case, cut: Cut) -> Vec<Seen> {
    let mut stream = case.stream::<T>(cut);
    parse!(stream, case, |error| error, stream.extras().clone())
}

#[test]
fn nothing_depends_on_the_reads_or_on_the_buffer() {
    fn check<T: Subject>(count: u64) {
        for case in Case::all::<T>(count, 60) {
            let expected = streamed::<T>(&case, UNCUT);
            for cut in CUTS {
                case.assert_same(cut, &streamed::<T>(&case, cut), &expected);
            }
        }
    }
    check::<Text>(600);
    check::<Binary>(200);
    check::<Marked>(200);
}

#[test]
fn the_items_are_those_of_a_lexer_until_one_is_too_long() {
    fn check<T: Subject>(count: u64) {
        let mut ends = [0; 2];
        for case in Case::all::<T>(count, 120) {
            let Some(source) = T::source(&case.bytes) else { continue };
            let mut expected = in_memory::<T>(&case, source);
            let mut found = streamed::<T>(&case, CUTS[case.seed as usize % CUTS.len()]);
            let last = found.pop_if(|seen| seen.is_too_long());
            if let Some(Seen { span, .. }) = &last {
                let window = source.find_boundary(span.start + case.limit + 1);
                assert!(span.end == window && window <= source.len(), "{span:?}, {case:?}");
                expected.truncate(found.len());
            }
            // A stream of bytes names no character that it may not have read in full.
            for (found, expected) in found.iter_mut().zip(&mut expected) {
                if found.report.as_ref().is_some_and(|report| report.contains("Byte(")) {
                    (found.report, expected.report) = (None, None);
                }
            }
            case.assert_same("memory", &found, &expected);
            assert!(found.iter().all(|seen| seen.span.len() <= case.limit), "{case:?}");
            ends[usize::from(last.is_some())] += 1;
        }
        assert!(ends.iter().all(|&cases| cases > count / 8), "{ends:?}");
    }
    check::<Text>(600);
    check::<Binary>(200);
    check::<Marked>(200);
}

#[test]
fn a_feed_gives_what_a_stream_does_and_both_hand_back_the_rest() {
    fn check<T: Subject>(count: u64) {
        for case in Case::all::<T>(count, 60) {
            let (cut, mut rng) = (CUTS[case.seed as usize % CUTS.len()], Rng::with_seed(case.seed));
            let wanted = if rng.bool() { usize::MAX } else { rng.usize(..30) };
            let (mut stream, mut expected) = (case.stream::<T>(cut), Vec::new());
            while expected.len() < wanted
                && let Some(item) = stream.find(|item| !matches!(item, Err(StreamError::Io(_))))
            {
                expected.push(see!(stream, item, |error| error, true));
            }

            let feed = Feed::<T>::new().with_token_limit(case.limit).with_lookahead(case.lookahead);
            let (mut feed, mut found) = (feed.__with_read_size(cut.buffer), Vec::new());
            let mut pieces = case.bytes.chunks(rng.usize(1..=cut.longest));
            while found.len() < wanted {
                let item = feed.next();
                if item.is_none() && feed.has_ended() {
                    break;
                }
                // Some pushes come early, while a token is current.
                if item.is_none() || rng.u8(..4) == 0 {
                    match pieces.next() {
                        Some(piece) => feed.push(piece),
                        None => feed.finish(),
                    }
                }
                found.extend(item.map(|item| see!(feed, item, |error| error, true)));
            }
            case.assert_same(cut, &found, &expected);
            assert_eq!(feed.extras(), stream.extras(), "{case:?}");

            let rest = &case.bytes[stream.span().end..];
            let ((unlexed, peer), unpushed) =
                (stream.into_parts(), Vec::from_iter(pieces).concat());
            assert_eq!([&unlexed, peer.bytes].concat(), rest, "{case:?}");
            assert_eq!([feed.into_unlexed(), unpushed].concat(), rest, "{case:?}");
        }
    }
    check::<Text>(600);
    check::<Binary>(200);
    check::<Marked>(200);
}

#[test]
fn peeking_changes_nothing() {
    fn check<T: Subject>(count: u64) {
        let is_blocked = |item: &Result<T, _>| matches!(item, Err(StreamError::Io(_)));
        for case in Case::all::<T>(count, 120) {
            let (mut stream, mut expected) = (case.stream::<T>(UNCUT), Vec::new());
            while let Some(item) = stream.find(|item| !is_blocked(item)) {
                expected.push(see!(stream, item, |error| error, true));
            }
            let (cut, mut rng) = (CUTS[case.seed as usize % CUTS.len()], Rng::with_seed(case.seed));
            let (mut tokens, mut found) = (case.stream::<T>(cut).peeking(), Vec::new());
            loop {
                let (span, report) = (tokens.peek_span(), tokens.peek_report());
                let Some(item) = tokens.next() else { break };
                let depth = [1, 3, 40][rng.usize(..3)];
                tokens.peek_nth(rng.usize(..depth));
                assert_eq!((span, report.is_some()), (tokens.span(), item.is_err()), "{case:?}");
                if let Some(peeked) = report.filter(|_| !is_blocked(&item)) {
                    let peeked = format!("{peeked:?}");
                    let taken = expected.get(found.len()).and_then(|seen| seen.report.as_ref());
                    assert!(taken.is_some_and(|it| peeked.ends_with(it)), "{peeked}, {case:?}");
                }
                if !is_blocked(&item) {
                    found.push(see!(tokens, item, |error| error, true));
                }
            }
            case.assert_same(cut, &found, &expected);
        }
    }
    check::<Text>(300);
    check::<Binary>(100);
    check::<Marked>(100);
}

/// The inputs are short, so that no token uses up its allowance of prompt tries.
#[test]
fn as_much_is_handed_over_when_the_bytes_have_come_in_pieces() {
    fn check<T: Subject>(count: u64) {
        for case in Case::all::<T>(count, 10) {
            let [expected, found @ ..] = [UNCUT, CUTS[0], CUTS[1], CUTS[2]].map(|cut| {
                let mut stream = case.stream::<T>(cut);
                stream.reader().stays_open = true;
                let mut spans = Vec::new();
                loop {
                    match stream.next() {
                        Some(Err(StreamError::Io(it))) if it.kind() == ErrorKind::WouldBlock => {}
                        Some(Err(StreamError::Io(_))) | None => break spans,
                        Some(_) => spans.push(stream.span()),
                    }
                }
            });
            found.iter().for_each(|found| case.assert_same("open", found, &expected));
        }
    }
    check::<Text>(1500);
    check::<Binary>(300);
    check::<Marked>(300);
}

/// The steps that `lex` takes.
fn count(lex: impl FnOnce() -> usize) -> u64 {
    let before = steps();
    lex();
    steps() - before
}

#[test]
fn a_repeated_piece_takes_few_more_steps_than_in_memory() {
    /// What the prompt tries at one token may cost.
    const ALLOWANCE: u64 = 200_000;
    let heads = ["", "/*", "/* ", "<", ".", "--", "[[", "{", "@", "&", "\""];
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let unit = [rng.choice(Text::PIECES).unwrap(), &b" "[..rng.usize(..2)]].concat();
        let (head, tail) = (rng.choice(heads).unwrap(), Text::input(rng, 3));
        let bytes = [head.as_bytes(), &unit.repeat(3_000 / unit.len()), &tail].concat();
        let case = Case { seed, bytes, limit: usize::MAX, lookahead: 2 };
        let source = String::from_utf8_lossy(&case.bytes);
        let in_memory = count(|| Text::lexer(&source).count()) + case.bytes.len() as u64;
        let cut = CUTS[rng.usize(..2)];
        let streamed = count(|| case.stream::<Text>(cut).count());
        assert!(
            streamed < 10 * in_memory + ALLOWANCE,
            "{streamed}, {in_memory}: {cut:?}, {case:?}"
        );
    }
}

#[test]
fn steps_grow_with_the_input_and_not_with_the_reads_or_the_limit() {
    // A head, and a unit that is repeated before and after a middle.
    let hostile: [(&str, &[u8], &str); 8] = [
        ("", b"\xE9", ""),
        ("", b"a few words before \xE9", ""),
        ("", b" ", "a"),
        ("", b"< a", "?"),
        ("/*?", b"/* */ ", ""),
        ("/*", b"a ", "?"),
        ("@/*", b"a ", "?"),
        ("", b"/**/", ""),
    ];
    for (head, unit, middle) in hostile {
        for (longest, parts) in [(3, 1), (usize::MAX, 1), (usize::MAX, 4)] {
            let [short, long] = [1_500, 15_000].map(|length| {
                let body = unit.repeat(length / unit.len());
                let bytes = [head.as_bytes(), &body, middle.as_bytes(), &body].concat();
                let case = Case { seed: 0, limit: bytes.len() / parts, bytes, lookahead: 2 };
                count(|| case.stream::<Text>(Cut { longest, ..UNCUT }).count())
            });
            let unit = unit.escape_ascii();
            assert!(long <= 15 * short, "{head}{unit}, {longest}, {parts}: {short}, then {long}");
        }
    }
}
