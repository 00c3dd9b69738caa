//! A command line that comes from a page's address, and has no terminal to print on.

use std::ffi::OsString;
use std::rc::Rc;

use super::environment::Environment;
use super::failure::{CliResult, Failure, complain, take_complaints};
use super::{arguments, commands};
use crate::host::Machine;
use crate::notation::Keyword;
use crate::print::PackFormat;
use crate::tui::{Printed, Start};

/// Runs a command line that came from a page's address. A command that opens a screen hands it to
/// the machine.
pub(crate) fn run_line(machine: Rc<dyn Machine>, line: &str) -> Printed {
    let mut output = Vec::new();
    let mut ending = "txt";
    if let Err(failure) = dispatch(machine, line, &mut output, &mut ending) {
        failure.report();
    }
    Printed {
        command: format!("checkbit {line}"),
        complaints: take_complaints(),
        output: String::from_utf8_lossy(&output).into_owned(),
        file_name: format!("checkbit.{ending}"),
    }
}

fn dispatch(
    machine: Rc<dyn Machine>,
    line: &str,
    output: &mut Vec<u8>,
    ending: &mut &str,
) -> CliResult {
    let words = shlex::split(line)
        .ok_or_else(|| Failure::input("a quote in the address is never closed."))?;
    // The program's name may have been pasted along with the rest.
    let words = words.strip_prefix(&["checkbit".to_owned()]).unwrap_or(&words);
    let format = words.iter().skip_while(|word| *word != "--format").nth(1);
    *ending = match format.map(|name| (name.as_str(), PackFormat::read(name))) {
        Some((_, Ok(format))) => format.file_ending(),
        Some(("json", _)) => "json",
        _ if words.first().is_some_and(|word| word == "hand-in") => "csv",
        _ => ending,
    };
    match arguments::parse(
        ["checkbit"]
            .into_iter()
            .chain(words.iter().map(String::as_str))
            .map(OsString::from)
            .collect(),
    ) {
        Ok(matches) => commands::dispatch(machine, &matches, output),
        Err(error) if error.use_stderr() => {
            complain(error.render());
            Err(Failure::Unusable)
        }
        Err(help) => {
            output.extend(help.render().to_string().bytes());
            Ok(())
        }
    }
}

pub(crate) fn show_printed(machine: Rc<dyn Machine>, printed: Printed) {
    if let Ok(matches) = arguments::parse(vec!["checkbit".into()]) {
        let _ = Environment::new(machine, &matches).show(Start::Printout(printed));
    }
}
