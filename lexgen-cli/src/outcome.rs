//! How a command ends, and the exit code for each way.

use std::io;
use std::process::ExitCode;

use crate::terminal;

/// What a command comes to.
pub type Outcome = Result<Status, Failure>;

/// The answer of a command that did its job.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Success,
    /// Lexical errors, or different languages.
    Finding,
}

/// Why a command could not do its job.
#[derive(Debug)]
pub enum Failure {
    /// A grammar or pattern has errors, which have been printed.
    BadGrammar,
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

/// Prints what is left to say.
pub fn exit_code(outcome: Outcome) -> ExitCode {
    let message = match outcome {
        Ok(Status::Success) => return ExitCode::SUCCESS,
        Ok(Status::Finding) | Err(Failure::BadGrammar) => return ExitCode::from(1),
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => format!("cannot write the output: {error}"),
        Err(Failure::Usage(message)) => message,
    };
    terminal::error(&message);
    ExitCode::from(2)
}
