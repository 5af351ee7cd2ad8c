//! A failure in the memo slows only the scans that could meet it. The lazy back end cannot tell
//! which those are, so this is not among the tests that every back end runs.

use lexgen_runtime::__private::steps;

use crate::c;

#[test]
fn after_an_unclosed_comment_only_what_could_reach_its_failure_pays() {
    let code = "while (at < end) { total += table[at++] * 3; puts(\"done\"); }\n".repeat(200);
    let [plain, after_comment] = ["", "/* "].map(|head| {
        let (input, before) = (format!("{head}{code}"), steps());
        c::Token::lexer(&input).for_each(drop);
        steps() - before
    });
    // The comment itself is read by the states, and then by the interpreter.
    let comment = code.len() as u64 * 3 / 2;
    assert!(after_comment <= plain + comment, "{plain} steps, then {after_comment}");
}
