//! The ways in which a command can end, and the exit code for each.

use std::io;

use crate::host::Host;

/// The result of running a command.
pub type Outcome = Result<Status, Failure>;

/// The answer of a command that ran to completion.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Success,
    /// The input has lexical errors, or two patterns are not equivalent.
    Finding,
}

/// Why a command could not run to completion.
#[derive(Debug)]
pub enum Failure {
    /// A grammar has errors. They have already been printed, with their source lines.
    BadGrammar,
    /// A bare pattern is invalid or too large. Like a bad grammar, this gives exit code 1.
    BadPattern(String),
    /// Wrong usage or an unreadable file.
    Usage(String),
    /// Standard output could not be written.
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Prints the message of a failure, if it has one, and returns the exit code for `outcome`.
pub fn finish(outcome: Outcome, host: &dyn Host) -> u8 {
    let (code, message) = match outcome {
        Ok(Status::Success) => return 0,
        Ok(Status::Finding) | Err(Failure::BadGrammar) => return 1,
        // The reader has all that it wants, as in `lexgen tokens ... | head`.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
        Err(Failure::Output(error)) => (2, format!("cannot write the output: {error}")),
        Err(Failure::BadPattern(message)) => (1, message),
        Err(Failure::Usage(message)) => (2, message),
    };
    host.error(&message);
    code
}
