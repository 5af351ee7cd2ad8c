use lexgen_runtime::{Feed, Lexer, StreamError};
use tokio::io::{AsyncRead, AsyncReadExt};

#[derive(Lexer, Debug, PartialEq)]
pub enum Token {
    #[regex("[^\n]*\n")]
    Line,
}

pub async fn next_item(
    feed: &mut Feed<Token>,
    socket: &mut (impl AsyncRead + Unpin),
) -> Option<Result<Token, StreamError>> {
    let mut buffer = [0; 4096];
    loop {
        match feed.next() {
            None if !feed.has_ended() => {}
            item => return item,
        }
        match socket.read(&mut buffer).await {
            Ok(0) => feed.finish(),
            Ok(length) => feed.push(&buffer[..length]),
            Err(error) => return Some(Err(StreamError::Io(error))),
        }
    }
}
