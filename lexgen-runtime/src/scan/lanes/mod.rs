//! Finds thousands of matches at once, by running the looping automaton in *lanes*: on many places of
//! the input side by side. No branch depends on the input, and the lanes hide each other's loads.
//!
//! A [`Batch`] only *proposes* matches. It gives one only where that is sure to be what the ordinary
//! scanner would find, and otherwise the caller asks that scanner. So callbacks may move the lexer or
//! change its mode at will.
//!
//! | Module | Job |
//! | --- | --- |
//! | `batch` | Hands the matches out, and finds its place again after the lexer has left it |
//! | `passes` | Makes the states and the matches of one batch, with the help of a kernel |
//! | `pace` | Decides where in an input the lanes pay |
//! | `control` | Lets tests and benchmarks choose a kernel |

mod batch;
#[cfg(feature = "__lanes")]
pub mod control;
mod pace;
mod passes;

pub use batch::Batch;
pub use pace::Taking;
