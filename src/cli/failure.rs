//! Why a command did not succeed, and the exit status that says so.

use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use crate::InputError;
use crate::notation::printable;

/// The result of a command.
pub(super) type CliResult<T = ()> = Result<T, Failure>;

/// Why a command does not end with exit status 0.
#[derive(Debug, thiserror::Error)]
pub(super) enum Failure {
    /// A wrong answer or a faulty pack, which has been reported already.
    #[error("faulty")]
    Faulty,
    /// Input that could not be used, which has been reported already.
    #[error("unusable")]
    Unusable,
    #[error(transparent)]
    Input(#[from] InputError),
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl Failure {
    pub(super) fn input(message: impl Into<String>) -> Self {
        InputError::new(message).into()
    }

    pub(super) fn report(self) -> ExitCode {
        match self {
            Self::Faulty => return ExitCode::from(1),
            // The reader has seen enough, as `head` does.
            Self::Io(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Unusable => {}
            Self::Input(_) | Self::Io(_) => complain(format!("error: {self}")),
        }
        ExitCode::from(2)
    }
}

/// Writes to standard error. Unlike `eprintln!`, it does not panic when that is closed.
#[cfg(not(target_arch = "wasm32"))]
pub(super) fn complain(message: impl Display) {
    use io::Write;
    let _ = writeln!(io::stderr(), "{}", printable(&message.to_string()));
}

#[cfg(target_arch = "wasm32")]
thread_local! {
    /// A page has no standard error.
    static COMPLAINTS: std::cell::RefCell<String> = std::cell::RefCell::default();
}

#[cfg(target_arch = "wasm32")]
pub(super) fn complain(message: impl Display) {
    COMPLAINTS.with_borrow_mut(|all| all.extend([&printable(&message.to_string()), "\n"]));
}

#[cfg(target_arch = "wasm32")]
pub(super) fn take_complaints() -> String {
    COMPLAINTS.take()
}

pub(super) fn warn(message: impl Display) {
    complain(format!("warning: {message}"));
}

/// Prints what clap has to say, which is help or a version as often as an error.
#[cfg(not(target_arch = "wasm32"))]
pub(super) fn report_usage(error: &clap::Error) -> ExitCode {
    if error.use_stderr() {
        complain(error.render().to_string().trim_end());
        return ExitCode::from(2);
    }
    let _ = error.print();
    ExitCode::SUCCESS
}
