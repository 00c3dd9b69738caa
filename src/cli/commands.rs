//! From each command to the code that runs it.

use std::io::Write;
use std::rc::Rc;

use clap::ArgMatches;
use clap_complete::Shell;

use super::environment::Environment;
use super::failure::CliResult;
use super::{arguments, class, export, listing, packs, problem};
use crate::engine::Kind;
use crate::host::Machine;
use crate::tui::Start;

pub(super) fn dispatch(
    machine: Rc<dyn Machine>,
    matches: &ArgMatches,
    out: &mut dyn Write,
) -> CliResult {
    let environment = Environment::new(machine, matches);
    match matches.subcommand() {
        None if environment.machine.has_screen() => environment.show(Start::Home),
        None => Ok(write!(out, "{}", arguments::command().render_help())?),
        Some(("practice", matches)) => packs::practice(environment, matches),
        Some(("present", matches)) => packs::present(environment, matches),
        Some(("check", matches)) => packs::check(&environment, matches, out),
        Some(("validate", matches)) => packs::validate(&environment, matches, out),
        Some(("list", matches)) => listing::list(&environment, matches, out),
        Some(("progress", _)) => listing::progress(environment, out),
        Some(("export", matches)) => export::export(&environment, matches, out),
        Some(("hand-in", matches)) => class::hand_in(&environment, matches, out),
        Some(("mark", matches)) => class::mark(&environment, matches, out),
        Some(("generate", matches)) => packs::generate(&environment, matches, out),
        Some(("completions", matches)) => {
            // clap_complete panics if it cannot write, so it writes to memory.
            let mut script = Vec::new();
            if let Some(&shell) = matches.get_one::<Shell>("SHELL") {
                clap_complete::generate(shell, &mut arguments::command(), "checkbit", &mut script);
            }
            Ok(out.write_all(&script)?)
        }
        Some((kind, matches)) => problem::solve(environment, Kind::named(kind)?, matches, out),
    }
}
