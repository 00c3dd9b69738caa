//! `checkbit hand-in` and `checkbit mark`.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::arguments::text;
use super::environment::Environment;
use super::failure::{CliResult, Failure, complain, warn};
use super::listing::saved_progress;
use super::pack_copy;
use super::packs::{load, pack_name, student, verdict};
use crate::class::{self, AnswerColumns, Summary};
use crate::exercise::{Pack, Student};
use crate::notation::{Keyword, join, quote};
use crate::print::{Marks, MarksFormat};

/// Loads the one pack that answer sheets belong to. It is an error if the pack asks nothing.
fn one_pack(environment: &Environment, matches: &ArgMatches) -> CliResult<Pack> {
    let loaded = load(environment, pack_name(matches))?;
    verdict(&loaded.faults)?;
    match <[Pack; 1]>::try_from(loaded.packs) {
        Ok([pack]) if pack.tasks().next().is_some() => Ok(pack),
        Ok(_) => Err(Failure::input("this pack asks nothing.")),
        Err(_) => Err(Failure::input("this folder has several packs. Name one of their files.")),
    }
}

pub(super) fn hand_in(
    environment: &Environment,
    matches: &ArgMatches,
    out: &mut dyn Write,
) -> CliResult {
    let pack = one_pack(environment, matches)?;
    let store = saved_progress(environment);
    let known = store.progress().student();
    let Some(student) = student(matches)?.or(known.clone()) else {
        return Err(Failure::input("your name is needed. Add --student \"Your Name\"."));
    };
    if let Some(known) = known.filter(|known| pack.varies() && known.paper() != student.paper()) {
        warn(format!("you last practised as {}, whose paper is another one.", quote(known)));
    }
    let paper = pack.set_for(&student);
    let answers = class::saved_answers(&paper, store.progress());
    let columns = AnswerColumns::of(&paper);
    let empty = columns.all.iter().zip(&answers).filter(|(_, answer)| answer.is_empty());
    if answers.iter().any(String::is_empty) {
        warn(format!(
            "there is no saved answer for {}.",
            join(empty.map(|(it, _)| it.heading()), "or")
        ));
    }
    Ok(class::write_table(&class::answer_sheet(&paper, [(&student, answers)]), out)?)
}

/// Runs `checkbit mark`. A file that cannot be read is reported, and the others are still marked.
pub(super) fn mark(
    environment: &Environment,
    matches: &ArgMatches,
    out: &mut dyn Write,
) -> CliResult {
    let format = MarksFormat::read(text(matches, "format").unwrap_or_default())
        .map_err(|error| error.in_field("--format"))?;
    let pack = one_pack(environment, matches)?;
    let paths: Vec<PathBuf> = matches.get_many("SHEET").into_iter().flatten().cloned().collect();
    let columns = AnswerColumns::of(&pack);
    let mut faults = Vec::new();
    let mut submissions = class::read_sheets(&paths, &columns, &mut faults);
    faults.iter().for_each(complain);
    if submissions.is_empty() {
        verdict(&faults)?;
        return Err(Failure::input("there are no answers to mark."));
    }
    if let Some(path) = matches.get_one::<PathBuf>("roster") {
        class::call_roll(&mut submissions, &roster(path)?, &columns)?;
    }
    let submissions = &class::mark(&columns, submissions, matches.get_flag("restore_zeros"));
    let marks = Marks {
        pack: &pack,
        columns: &columns,
        submissions,
        summary: Summary::new(&columns, submissions),
    };
    marks.write(format, out)?;
    out.flush()?;
    complain(marks.report());
    let signs = class::signs_of_editing(&columns, submissions);
    let (copies, has_matching_copy) = pack_copy::compare(environment, &pack, &paths);
    signs.iter().for_each(warn);
    // A pack that was corrected and then set again is no cause for alarm.
    if !has_matching_copy || !signs.is_empty() {
        copies.iter().for_each(warn);
    }
    verdict(&faults)
}

pub(super) fn roster(path: &Path) -> CliResult<Vec<Student>> {
    let mut faults = Vec::new();
    let class = class::read_roster(path, &mut faults);
    faults.iter().for_each(complain);
    verdict(&faults)?;
    if class.is_empty() {
        Err(Failure::input(format!("{} lists no students.", quote(path.display()))))
    } else {
        Ok(class)
    }
}
