//! The library of the `lexgen` command as a WebAssembly module, which the playground runs in a
//! worker. It answers requests in JSON, and `page/protocol.ts` describes the same messages.
//!
//! | Module | Job |
//! | --- | --- |
//! | this one | The calls to and from JavaScript |
//! | `items` | Lexes an input, and packs the items for the page |
//! | `session` | Compiles a grammar, and keeps it for the next request |
//! | `host` | Gives the library the grammar as a file, and collects its messages |
//! | `offsets` | Turns offsets in UTF-8 into those of a JavaScript string |

mod host;
mod items;
mod offsets;
mod session;

use std::cell::RefCell;
use std::panic;

use serde::{Deserialize, Serialize};

use session::{Cache, Source};

#[link(wasm_import_module = "worker")]
unsafe extern "C" {
    /// Writes the request to `buffer`, which must have room for the length that [`answer`] was given.
    fn read_request(buffer: *mut u8);
    /// Hands over the reply, and an array of numbers that would be slow to send as JSON.
    safe fn write_reply(json: *const u8, bytes: usize, numbers: *const u32, count: usize);
    /// Hands over the message of a panic, just before the module traps.
    safe fn write_panic(message: *const u8, bytes: usize);
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "camelCase")]
enum Request {
    /// The mistakes of a grammar, or else its modes and rules.
    Load { source: Source },
    /// The items of `input`.
    Lex { source: Source, input: String },
    /// The steps of the automaton for the item at `index` of `input`.
    Steps { source: Source, input: String, index: usize },
    /// What the command prints for these `arguments`.
    Command { source: Source, arguments: Vec<String> },
}

thread_local! {
    static CACHE: RefCell<Cache> = RefCell::default();
}

/// Reads a request of this many `bytes` from the worker, and replies to it.
#[unsafe(no_mangle)]
pub extern "C" fn answer(bytes: usize) {
    panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        write_panic(message.as_ptr(), message.len());
    }));
    let mut json = vec![0; bytes];
    // SAFETY: the worker writes exactly the number of bytes that it passed to this function.
    unsafe { read_request(json.as_mut_ptr()) };
    let request = serde_json::from_slice(&json).expect("the page sends valid requests");
    CACHE.with_borrow_mut(|cache| match request {
        Request::Load { source } => reply(&cache.session(source).summary, &[]),
        Request::Lex { source, input } => {
            let (lexed, numbers) = items::lex(&cache.session(source).grammars().by_rule, &input);
            reply(&lexed, &numbers);
        }
        Request::Steps { source, input, index } => {
            reply(&items::steps(&cache.session(source).grammars().as_drawn, &input, index), &[]);
        }
        Request::Command { source, arguments } => {
            cache.clear();
            reply(&host::run_command(source.grammar, arguments), &[]);
        }
    });
}

fn reply(value: &impl Serialize, numbers: &[u32]) {
    let json = serde_json::to_vec(value).expect("a reply has only strings as keys");
    write_reply(json.as_ptr(), json.len(), numbers.as_ptr(), numbers.len());
}
