//! A server for the Redis protocol on tokio. It answers `PING`, `SET` and `GET`, on loopback only.
//!
//! ```sh
//! cargo run --manifest-path examples/servers/Cargo.toml --bin redis -- 7379
//! redis-cli -p 7379 SET greeting hello
//! ```
//!
//! The argument is the port. With 0 the system chooses one.

use std::collections::HashMap;
use std::net::Ipv4Addr;
use std::process::ExitCode;
use std::sync::{Arc, Mutex};
use std::{env, io, mem};

use lexgen_runtime::{Feed, Lexer};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};

/// A command is an array of bulk strings, each of which says how many bytes it has.
#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Token {
    #[regex(r"\*(?<length>[1-9][0-9]{0,2})\r\n")]
    #[lexer(name = "array of 1 to 999 strings")]
    Array { length: usize },
    #[regex(r"\$(?<length>[0-9]{1,9})\r\n", |lex, length: usize| bulk(lex, length))]
    #[lexer(name = "bulk string")]
    Bulk(Vec<u8>),
}

/// Takes the bytes of a bulk string and the line end after them. If they have not all arrived, the feed
/// calls this again when they have.
fn bulk(lex: &mut Lexer<Token>, length: usize) -> Option<Vec<u8>> {
    let (bytes, end) = lex.ahead(length + 2).split_at_checked(length)?;
    (end == b"\r\n").then(|| {
        lex.bump(length + 2);
        bytes.to_vec()
    })
}

/// Puts the commands of one connection together from its tokens.
#[derive(Default)]
struct Commands {
    feed: Feed<Token>,
    /// The strings of the current command so far, and how many it lacks.
    words: Vec<Vec<u8>>,
    missing: usize,
}

impl Commands {
    /// The next command, or `None` if it has not all arrived.
    fn next(&mut self) -> Result<Option<Vec<Vec<u8>>>, String> {
        while let Some(item) = self.feed.next() {
            match (item.map_err(|error| self.feed.report(error).to_string())?, self.missing) {
                (Token::Array { length }, 0) => self.missing = length,
                (Token::Array { .. }, _) => return Err("expected a bulk string".to_owned()),
                (Token::Bulk(_), 0) => return Err("expected an array".to_owned()),
                (Token::Bulk(word), _) => {
                    self.words.push(word);
                    self.missing -= 1;
                    if self.missing == 0 {
                        return Ok(Some(mem::take(&mut self.words)));
                    }
                }
            }
        }
        if self.feed.has_ended() && self.missing > 0 {
            return Err("the input ends inside a command".to_owned());
        }
        Ok(None)
    }
}

type Store = Mutex<HashMap<Vec<u8>, Vec<u8>>>;

/// Carries out `command`, and returns the reply.
fn execute(mut command: Vec<Vec<u8>>, store: &Store) -> Vec<u8> {
    let bulk = |bytes: &[u8]| [format!("${}\r\n", bytes.len()).as_bytes(), bytes, b"\r\n"].concat();
    let mut store = store.lock().expect("no command panics");
    let name = command.remove(0).to_ascii_uppercase();
    match (&name[..], &mut command[..]) {
        (b"PING", []) => b"+PONG\r\n".to_vec(),
        (b"PING", [message]) => bulk(message),
        (b"GET", [key]) => store.get(key).map_or(b"$-1\r\n".to_vec(), |value| bulk(value)),
        (b"SET", [key, value]) => {
            store.insert(mem::take(key), mem::take(value));
            b"+OK\r\n".to_vec()
        }
        (b"PING" | b"GET" | b"SET", _) => error_reply("wrong number of arguments"),
        _ => error_reply(&format!("unknown command '{}'", name.escape_ascii())),
    }
}

fn error_reply(message: &str) -> Vec<u8> {
    format!("-ERR {message}\r\n").into_bytes()
}

/// Answers one client until it closes the connection or breaks the protocol.
async fn serve(mut socket: TcpStream, store: &Store) -> io::Result<()> {
    socket.set_nodelay(true)?;
    let (mut commands, mut buffer) = (Commands::default(), [0; 16 * 1024]);
    loop {
        match commands.next() {
            Ok(Some(command)) => socket.write_all(&execute(command, store)).await?,
            Ok(None) if commands.feed.has_ended() => return Ok(()),
            Ok(None) => match socket.read(&mut buffer).await? {
                0 => commands.feed.finish(),
                length => commands.feed.push(&buffer[..length]),
            },
            Err(cause) => {
                return socket.write_all(&error_reply(&format!("Protocol error: {cause}"))).await;
            }
        }
    }
}

async fn listen(port: u16) -> io::Result<()> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!("listening on {}", listener.local_addr()?);
    let store = Arc::new(Store::default());
    loop {
        let ((socket, client), store) = (listener.accept().await?, Arc::clone(&store));
        tokio::spawn(async move {
            if let Err(error) = serve(socket, &store).await {
                eprintln!("{client}: {error}");
            }
        });
    }
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> ExitCode {
    let Some(port) = env::args().nth(1).and_then(|port| port.parse().ok()) else {
        eprintln!("usage: redis PORT\nPORT is a number from 0 to 65535; 0 lets the system choose");
        return ExitCode::from(2);
    };
    if let Err(error) = listen(port).await {
        eprintln!("error: cannot serve on port {port}: {error}");
    }
    ExitCode::FAILURE
}
