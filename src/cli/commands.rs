//! From each command to the code that runs it.

use std::io::Write;
use std::rc::Rc;

use clap::ArgMatches;
use clap_complete::Shell;

use super::failure::CliResult;
use super::session::Environment;
use super::{arguments, class, export, listing, packs, problem};
use crate::engine::Kind;
use crate::host::Machine;
use crate::tui::Start;

pub(super) fn dispatch(
    machine: Rc<dyn Machine>,
    matches: &ArgMatches,
    out: &mut dyn Write,
) -> CliResult {
    let session = Environment::new(machine, matches);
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
