//! What a user of the derive can see, a file for each topic.
//!
//! Nothing here starts another program, so the whole binary also runs under an emulator.

mod assertions;
mod buffer;
mod bytes;
mod callbacks;
mod case;
mod checkpoints;
mod combinations;
mod concat;
mod conveniences;
mod delimited;
mod display_names;
mod enums;
mod eof;
mod errors;
mod generics;
mod grammars;
mod groups;
mod guards;
mod incremental;
mod indentation;
mod language_operators;
mod lazy;
mod logos_forms;
mod lookahead;
mod matching;
mod methods;
mod modes;
mod nested;
mod next_symbol;
mod partial;
mod peeking;
mod positions;
mod previous_token;
mod reports;
mod stream_parsers;
mod stream_waits;
mod subpatterns;
mod table;
mod threads;
mod unmatched;
mod unread;
mod until;
mod word_lists;
