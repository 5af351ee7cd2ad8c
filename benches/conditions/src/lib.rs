//! JavaScript and Go with rules that depend on the previous token, compiled into their measuring loops.
//!
//! They are apart from lexgen's other lexers because those are also compiled against earlier releases,
//! which have no conditions.

macro_rules! form {
    ($(#[$doc:meta])* $form:ident) => {
        $(#[$doc])*
        pub mod $form {
            use harness::{Grammar, Loops};

            #[allow(dead_code, reason = "without conditions, some variants have no rule")]
            mod grammars {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($form), ".rs"));
            }

            harness::loops!(javascript);
            harness::loops!(go);

            /// The loops for `grammar`, which is JavaScript or Go.
            pub fn loops(grammar: Grammar) -> Loops {
                match grammar {
                    Grammar::Javascript => javascript::LOOPS,
                    Grammar::Go => go::LOOPS,
                    _ => panic!("{grammar:?} has no conditions"),
                }
            }
        }
    };
}

form! {
    /// The grammars as they are shipped.
    code
}
form! {
    /// The same on the table back end.
    table
}
form! {
    /// The same rules without context.
    flat
}
