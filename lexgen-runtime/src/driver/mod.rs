//! The driver: the one loop that turns matches into items. It knows nothing of readers or ropes.
//!
//! For each item, [`next::next`] asks a [`TokenSource`](source::TokenSource) for a match, and has it
//! carry out the match's *action*. An action is the number that the derive gives to what a rule does.
//! Generated code has an arm for each action, made of only those steps that its rule needs.
//!
//! | Module | Job |
//! | --- | --- |
//! | `next` | The loop |
//! | `source`, `step` | What the loop asks of a token source, and what an action answers |
//! | `extend` | The steps that settle a match: trailing context, groups, closers, unmatched text |
//! | `act` | The steps that run its callback and change the mode |
//! | `synthetic` | The empty tokens of indentation and of `eof` rules |
//! | `cursor`, `state` | The current token, and what is carried from it to the next |
//! | `error` | The causes of errors |

pub mod act;
pub mod cursor;
pub mod error;
pub mod extend;
pub mod next;
pub mod source;
pub mod state;
pub mod step;
pub mod synthetic;
