//! The commands that show packs and progress.

use std::io::Write;

use clap::ArgMatches;
use unicode_width::UnicodeWidthStr;

use super::environment::Environment;
use super::failure::{CliResult, warn};
use super::packs::{load, pack_name, verdict};
use crate::exercise::{Pack, ProgressStore, Report};
use crate::notation::{count, printable};
use crate::tui::Start;

pub(super) fn saved_progress(environment: &Environment) -> ProgressStore {
    let mut store = ProgressStore::open(environment.machine.progress());
    store.take_warning().iter().for_each(warn);
    store
}

pub(super) fn progress(environment: Environment, out: &mut dyn Write) -> CliResult {
    if environment.machine.has_screen() {
        return environment.show(Start::Progress);
    }
    let report =
        Report::new(load(&environment, None)?.packs, saved_progress(&environment).progress());
    let rows = report.standings.iter().map(|standing| {
        let figures = format!("{}  {}", standing.solved_in_words(), standing.tries_in_words());
        [standing.kind.title.into(), standing.grade.name().into(), figures]
    });
    table(&rows.collect::<Vec<_>>(), out)?;
    for (index, habit) in report.habits.iter().enumerate() {
        let heading = if index == 0 { "\nYour commonest mistakes:\n" } else { "" };
        writeln!(out, "{heading}  {}", printable(&habit.in_words()))?;
    }
    Ok(writeln!(out, "\nNext: {}.", report.next.in_words())?)
}

pub(super) fn list(
    environment: &Environment,
    matches: &ArgMatches,
    out: &mut dyn Write,
) -> CliResult {
    let loaded = load(environment, pack_name(matches))?;
    let store = saved_progress(environment);
    let progress = store.progress();
    let solved =
        |pack: &Pack| format!("{} of {} solved", progress.solved_in(pack), pack.tasks().count());
    if pack_name(matches).is_none() {
        let extent = |pack: &Pack| {
            if pack.is_lecture() { count(pack.entries.len(), "slide") } else { solved(pack) }
        };
        return table(
            &loaded
                .packs
                .iter()
                .map(|pack| [pack.id.clone(), pack.title.clone(), extent(pack)])
                .collect::<Vec<_>>(),
            out,
        );
    }
    for (index, pack) in loaded.packs.iter().enumerate() {
        let pack = &progress.own_paper(pack.clone());
        writeln!(out, "{}{}: {}", if index > 0 { "\n" } else { "" }, pack.title, solved(pack))?;
        let rows = pack.entries.iter().map(|exercise| {
            let record = progress.record(&pack.key(exercise));
            let state = [record.summary(exercise), record.mistake_summary(exercise)]
                .into_iter()
                .filter(|text| !text.is_empty());
            [
                format!("  {}", exercise.id()),
                exercise.title().into(),
                state.collect::<Vec<_>>().join("; "),
            ]
        });
        table(&rows.collect::<Vec<_>>(), out)?;
    }
    verdict(&loaded.faults)
}

/// Prints a table. Columns are measured as the terminal shows them, so that titles in any script
/// line up.
fn table(rows: &[[String; 3]], out: &mut dyn Write) -> CliResult {
    const WIDEST: usize = 80;
    let widest = |column: usize| {
        rows.iter()
            .map(|row| row[column].width())
            .filter(|&width| width <= WIDEST)
            .max()
            .unwrap_or(0)
    };
    let widths = [widest(0), widest(1), 0];
    for row in rows {
        let padded = row.iter().zip(widths).map(|(text, width)| {
            format!("{text}{}  ", " ".repeat(width.saturating_sub(text.width())))
        });
        writeln!(out, "{}", printable(padded.collect::<String>().trim_end()))?;
    }
    Ok(())
}
