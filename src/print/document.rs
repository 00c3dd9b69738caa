//! What goes into a printed problem, worksheet or key, whatever its format.

use std::borrow::Cow;
use std::io;

use super::page::{self, Block};
use crate::engine::{Problem, Statement, UNDETECTED_ERROR};
use crate::exercise::{Exercise, Pack};
use crate::trace::{Answer, Trace};

/// A name and its value.
pub(super) type Entry = (String, String);

/// A document format. Every text that it is given is plain, and must stay so.
pub(super) trait Markup {
    fn begin(&mut self, title: &str) -> io::Result<()>;
    /// Level 1 is just below the title.
    fn heading(&mut self, level: usize, text: &str) -> io::Result<()>;
    fn paragraph(&mut self, text: &str) -> io::Result<()>;
    fn entries(&mut self, entries: &[Entry]) -> io::Result<()>;
    fn block(&mut self, block: &Block<'_>) -> io::Result<()>;
    fn steps(
        &mut self,
        first_number: usize,
        captions: &mut dyn Iterator<Item = Cow<'_, str>>,
    ) -> io::Result<()>;
    /// Empty space for a student's working, and a line for each answer.
    fn room(&mut self, lines: usize, questions: &[&str]) -> io::Result<()>;

    /// One sheet of a working, and its captions.
    fn sheet(&mut self, trace: &Trace, index: usize) -> io::Result<()> {
        page::blocks(&trace.sheets[index]).try_for_each(|block| self.block(&block))?;
        let mut captions = trace.steps_on(index).map(|(_, step)| step.words());
        self.steps(trace.first_step_on(index) + 1, &mut captions)
    }

    fn begin_working(&mut self, _trace: &Trace) -> io::Result<()> {
        Ok(())
    }

    fn end_working(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn end(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) fn problem(markup: &mut dyn Markup, problem: &Problem, trace: &Trace) -> io::Result<()> {
    let statement = problem.statement();
    markup.begin(&statement.title)?;
    markup.entries(&givens(&statement))?;
    working(markup, trace, 1, &answers(trace))?;
    markup.end()
}

pub(super) fn pack(markup: &mut dyn Markup, pack: &Pack, solutions: bool) -> io::Result<()> {
    markup.begin(&if solutions {
        format!("{}: worked solutions", pack.title)
    } else {
        pack.title.clone()
    })?;
    for (number, exercise) in (1..).zip(&pack.exercises) {
        markup.heading(1, &format!("{number}. {}", exercise.title))?;
        markup.paragraph(&exercise.prompt)?;
        let statement = exercise.problem.statement();
        markup.entries(&givens(&if solutions { statement } else { statement.as_set() }))?;
        if solutions {
            let problem = exercise.worked_problem();
            let trace = problem.solve();
            working(markup, &trace, 2, &key(exercise, &problem, trace.answers()))?;
        } else {
            let questions: Vec<&str> =
                exercise.ask.iter().map(|question| question.text.as_str()).collect();
            markup.room(room_for(exercise), &questions)?;
        }
    }
    markup.end()
}

pub(super) fn givens(statement: &Statement) -> Vec<Entry> {
    let facts = statement.givens.iter().map(|fact| (fact.name.to_owned(), fact.value.clone()));
    let conventions = (!statement.conventions.is_empty())
        .then(|| ("conventions".into(), statement.conventions.join(", ")));
    facts.chain(conventions).collect()
}

pub(super) fn answers(trace: &Trace) -> Vec<Entry> {
    trace.answers().iter().map(|answer| (answer.name().to_owned(), answer.typed())).collect()
}

/// The answers to what an exercise asks.
pub(super) fn key(exercise: &Exercise, worked: &Problem, answers: &[Answer]) -> Vec<Entry> {
    let value = |name: &str| match name {
        UNDETECTED_ERROR => {
            format!("{} (one of many)", worked.fields.get("error").unwrap_or_default())
        }
        _ => Answer::named(answers, name).map(Answer::typed).unwrap_or_default(),
    };
    exercise.ask.iter().map(|question| (question.name.clone(), value(&question.name))).collect()
}

fn working(
    markup: &mut dyn Markup,
    trace: &Trace,
    level: usize,
    answers: &[Entry],
) -> io::Result<()> {
    markup.begin_working(trace)?;
    for (index, sheet) in trace.sheets.iter().enumerate() {
        markup.heading(level, &sheet.title)?;
        markup.sheet(trace, index)?;
    }
    markup.heading(level, "Answers")?;
    markup.entries(answers)?;
    markup.end_working()
}

/// As many lines as the working takes, in coarse sizes so that the room is no hint.
fn room_for(exercise: &Exercise) -> usize {
    const SIZES: [usize; 3] = [8, 16, 28];
    let rows = match exercise.problem.is_slow() {
        true => 0,
        false => exercise.problem.solve().sheets.iter().map(|sheet| sheet.rows()).sum(),
    };
    SIZES.into_iter().find(|&size| rows <= size + size / 2).unwrap_or(SIZES[2])
}
