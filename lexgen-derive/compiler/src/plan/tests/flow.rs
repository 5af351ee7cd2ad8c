//! How graphs nest as blocks and loops.

use crate::plan::flow::Flow;
use crate::plan::flow::Transfer::{Break, Continue, Dispatch, Inline};

fn flow(edges: &[&[usize]], starts: &[usize]) -> Flow {
    Flow::new(&edges.iter().map(|targets| targets.to_vec()).collect::<Vec<_>>(), starts)
}

#[test]
fn a_node_with_one_way_in_stands_at_that_edge() {
    let flow = flow(&[&[1, 2], &[3], &[], &[]], &[0]);
    assert_eq!([flow.transfer(0, 1), flow.transfer(0, 2), flow.transfer(1, 3)], [Inline; 3]);
    assert!(flow.roots().eq([0]));
}

#[test]
fn a_node_with_several_follows_a_block_of_its_dominator() {
    let flow = flow(&[&[1], &[2, 3], &[4], &[4], &[]], &[0]);
    assert_eq!([flow.transfer(2, 4), flow.transfer(3, 4)], [Break; 2]);
    assert!(flow.joins(1).eq([4]) && flow.joins(0).eq([]));
}

#[test]
fn an_edge_back_to_a_dominator_continues_its_loop() {
    let flow = flow(&[&[1], &[2], &[1, 2]], &[0]);
    assert_eq!([flow.transfer(2, 1), flow.transfer(2, 2)], [Continue; 2]);
    assert_eq!([0, 1, 2].map(|node| flow.is_loop(node)), [false, true, true]);
    assert!(flow.roots().eq([0]));
}

#[test]
fn a_cycle_with_two_ways_in_goes_through_the_match() {
    let flow = flow(&[&[1, 2], &[2], &[1]], &[0]);
    assert!([flow.transfer(1, 2), flow.transfer(2, 1)].contains(&Dispatch));
}

#[test]
fn a_node_that_two_starts_share_is_a_root() {
    let flow = flow(&[&[2], &[2], &[]], &[0, 1]);
    assert_eq!([flow.transfer(0, 2), flow.transfer(1, 2)], [Dispatch; 2]);
}

#[test]
fn a_long_chain_is_cut_before_it_nests_too_deep() {
    let edges: Vec<_> =
        (1..=1000).map(|next| Vec::from_iter((next < 1000).then_some(next))).collect();
    let roots: Vec<_> = Flow::new(&edges, &[0]).roots().chain([1000]).collect();
    assert!(roots.len() < 100 && roots.windows(2).all(|pair| pair[1] - pair[0] < 64), "{roots:?}");
}
