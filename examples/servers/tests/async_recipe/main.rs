//! Runs the manual's recipe for async input. The main workspace cannot, because it has no tokio.

mod recipe;

use lexgen_runtime::Feed;
use recipe::{Token, next_item};
use tokio::io::{AsyncWriteExt, duplex};

#[test]
fn the_manual_has_this_code() {
    assert!(include_str!("../../../../docs/recipes/input.md").contains(include_str!("recipe.rs")));
}

#[tokio::test]
async fn a_task_gets_the_lines_of_a_socket_that_carries_three_bytes_at_a_time() {
    let (mut peer, mut socket) = duplex(3);
    let task = tokio::spawn(async move {
        let (mut feed, mut lines) = (Feed::new(), Vec::new());
        while let Some(item) = next_item(&mut feed, &mut socket).await {
            assert_eq!(item, Ok(Token::Line));
            lines.push(feed.slice().to_owned());
        }
        lines
    });
    peer.write_all("one\n🦀 two\n".as_bytes()).await.unwrap();
    drop(peer);
    assert_eq!(task.await.unwrap(), ["one\n", "🦀 two\n"]);
}
