//! The logos side of the race.
//!
//! It takes minutes to compile, so it depends on nothing that changes with lexgen or the driver.

use logos::Logos;

harness::lexers!();
