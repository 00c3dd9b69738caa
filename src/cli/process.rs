//! The program as a process, with arguments, standard output and an exit status.

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::rc::Rc;

use super::arguments;
use super::commands::dispatch;
use super::failure::{self, Failure};
use crate::host::Desktop;
use crate::storage::Folders;

/// Runs the `checkbit` program. As in [`std::env::args_os`], the first argument is its name.
///
/// The status is 0 when done, 1 for a wrong answer or a faulty pack, and 2 for unusable input.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
    let matches = match arguments::parse(arguments.into_iter().map(Into::into).collect()) {
        Ok(matches) => matches,
        Err(error) => return failure::report_usage(&error),
    };
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout());
    let outcome = dispatch(Rc::new(Desktop::new(Folders::locate())), &matches, &mut out);
    let flushed = out.flush();
    outcome.and(flushed.map_err(Failure::from)).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
