//! The fast paths of the hard-coded back end.
//!
//! A *shortcut* finds the commonest tokens with few branches: either guesses from the bitmaps of a
//! [`block`], or a table by [`first_byte`]. The rest go to the generated states, which run over a
//! [`cursor`].

pub mod block;
pub mod cursor;
pub mod first_byte;
pub mod path;
