//! Which token an error is said to have cut short.

use super::{source, state_after};

#[test]
fn the_goal_of_a_state_is_the_match_that_is_nearest() {
    let rules = [r#"token("<!--")"#, r#"token("<![CDATA[")"#, r#"token("<![")"#, r#"token("'a'")"#];
    let plan = crate::compile(&syn::parse_str(&source(&rules)).unwrap()).plan.unwrap();
    let goal = |text| plan.goals[state_after(plan.dfa().unwrap(), text).index()];
    let goals = ["<!-", "<![C", "<!", "<![", "'", "?"].map(|text| Some(goal(text)?.index()));
    assert_eq!(goals, [Some(0), Some(1), Some(2), Some(2), Some(3), None]);
}
