//! From arguments to calls.

mod arguments;
mod class;
mod export;
mod failure;
mod latex_watch;
mod listing;
mod marking;
mod mine;
mod packs;
mod problem;
mod session;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::rc::Rc;

use clap::ArgMatches;
use clap_complete::Shell;

use failure::{Failure, Outcome};
use session::Session;

use crate::engine::Kind;
use crate::host::{Desktop, Machine};
use crate::storage::Folders;
use crate::tui::Start;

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

fn dispatch(machine: Rc<dyn Machine>, matches: &ArgMatches, out: &mut dyn Write) -> Outcome {
    let session = Session::new(machine, matches);
    match matches.subcommand() {
        None if session.machine.has_screen() => session.show(Start::Home),
        None => Ok(write!(out, "{}", arguments::command().render_help())?),
        Some(("practice", matches)) => packs::practice(session, matches),
        Some(("present", matches)) => packs::present(session, matches),
        Some(("check", matches)) => packs::check(&session, matches, out),
        Some(("validate", matches)) => packs::validate(&session, matches, out),
        Some(("list", matches)) => listing::list(&session, matches, out),
        Some(("progress", _)) => listing::progress(session, out),
        Some(("export", matches)) => export::export(&session, matches, out),
        Some(("hand-in", matches)) => class::hand_in(&session, matches, out),
        Some(("mark", matches)) => class::mark(&session, matches, out),
        Some(("generate", matches)) => packs::generate(&session, matches, out),
        Some(("completions", matches)) => {
            // clap_complete panics if it cannot write, so it writes to memory.
            let mut script = Vec::new();
            if let Some(&shell) = matches.get_one::<Shell>("SHELL") {
                clap_complete::generate(shell, &mut arguments::command(), "checkbit", &mut script);
            }
            Ok(out.write_all(&script)?)
        }
        Some((kind, matches)) => problem::solve(session, Kind::named(kind)?, matches, out),
    }
}
