//! Reading rosters and answer sheets. Whatever is left out or doubted is named in a fault.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::cell::Cell;
use super::table::{Row, Table};
use super::{Column, Columns};
use crate::exercise::Student;
use crate::limits;
use crate::notation::{did_you_mean, join, quote};
use crate::storage::{Fault, Severity};

/// A learning platform puts each student's file in a folder of its own.
const FOLDER_DEPTH: usize = 3;

/// One row of answers.
#[derive(Debug)]
pub(crate) struct Submission {
    pub(super) student: Option<Student>,
    /// The file and the line.
    pub(super) place: String,
    /// By the index of their column.
    pub(super) cells: HashMap<usize, Cell>,
    /// Why none of it can be trusted.
    pub(super) doubt: Option<&'static str>,
    pub(super) flags: Vec<Flag>,
}

/// What a lecturer should know about a whole row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flag {
    /// The same student has a later row, which counts toward the class's figures instead.
    Superseded,
    Repeats,
    Stranger,
    Absent,
    OtherPaper,
}

impl Flag {
    pub(crate) fn in_words(self) -> &'static str {
        match self {
            Self::Superseded => "Repeated student: a later row counts toward the class's figures.",
            Self::Repeats => "Repeated student: there is an earlier row too.",
            Self::Stranger => "This name is not on the roster.",
            Self::Absent => "Nothing was handed in.",
            Self::OtherPaper => {
                "Nothing that varies is right. Was the paper set under another name?"
            }
        }
    }
}

/// Gives each row the roster's spelling of its name, and adds one for each student who has none.
pub(crate) fn call_roll(submissions: &mut Vec<Submission>, roster: &[Student]) {
    let mut by_paper: HashMap<&str, Vec<&Student>> = HashMap::new();
    roster.iter().for_each(|student| by_paper.entry(student.paper()).or_default().push(student));
    let mut present = HashSet::new();
    for submission in submissions.iter_mut() {
        let Some(own) = &submission.student else { continue };
        let listed = match by_paper.get(own.paper()).map(Vec::as_slice).unwrap_or_default() {
            [only] => Some(*only),
            several => several.iter().copied().find(|it| it.key() == own.key()),
        };
        match listed {
            Some(listed) => {
                present.insert(listed.key());
                submission.student = Some(listed.clone());
            }
            None => submission.flags.push(Flag::Stranger),
        }
    }
    let absent = roster.iter().filter(|student| !present.contains(student.key()));
    submissions.extend(absent.map(|student| Submission {
        student: Some(student.clone()),
        place: "the roster".into(),
        cells: HashMap::new(),
        doubt: None,
        flags: vec![Flag::Absent],
    }));
}

pub(super) fn flag_repeats(submissions: &mut [Submission]) {
    let mut latest = HashMap::new();
    for index in 0..submissions.len() {
        let key = submissions[index].student.as_ref().map(|student| student.key().to_owned());
        if let Some(earlier) = key.and_then(|key| latest.insert(key, index)) {
            submissions[earlier].flags = vec![Flag::Superseded];
            submissions[index].flags.push(Flag::Repeats);
        }
    }
}

pub(crate) fn read_roster(path: &Path, faults: &mut Vec<Fault>) -> Vec<Student> {
    let Some(table) = Table::read(path, faults) else { return Vec::new() };
    let column = table.rows.first().and_then(Row::student_column).unwrap_or(0);
    let (mut students, mut lines) = (Vec::new(), HashMap::new());
    for row in table.rows.iter().skip(1) {
        let Some(student) = student(&table, row, column, faults) else { continue };
        match *lines.entry(student.key().to_owned()).or_insert(row.line) {
            first if first == row.line => students.push(student),
            first => {
                let advice =
                    "Two people of one name get one paper: add something to tell them apart.";
                let message = format!("{} is on line {first} too. {advice}", quote(&student));
                faults.push(table.warning(row.line, message));
            }
        }
    }
    within_limit(students, path, faults)
}

fn student(table: &Table, row: &Row, column: usize, faults: &mut Vec<Fault>) -> Option<Student> {
    let cell = row.cells.get(column).cloned().unwrap_or_default();
    let student = match cell.is_scientific() || cell.text.contains(char::REPLACEMENT_CHARACTER) {
        true => Err(format!(
            "the name was damaged when it was saved, and is now {}.",
            quote(&cell.text)
        )),
        false => Student::named(&cell.text).map_err(|error| error.to_string()),
    };
    student.map_err(|message| faults.push(table.warning(row.line, message))).ok()
}

fn within_limit<T>(rows: Vec<T>, path: &Path, faults: &mut Vec<Fault>) -> Vec<T> {
    if rows.len() <= limits::STUDENTS {
        return rows;
    }
    let message =
        format!("by here the class is over the limit of {} rows. Split it.", limits::STUDENTS);
    faults.push(Fault::unreadable(path.display(), message));
    Vec::new()
}

/// Each path is a file, or a folder of them.
pub(crate) fn read_sheets(
    paths: &[PathBuf],
    columns: &Columns<'_>,
    faults: &mut Vec<Fault>,
) -> Vec<Submission> {
    let mut files = Vec::new();
    paths.iter().for_each(|path| gather(path, FOLDER_DEPTH, &mut files, faults));
    let mut reader = Reader { columns, faults, submissions: Vec::new() };
    for file in &files {
        if let Some(table) = Table::read(file, reader.faults) {
            reader.read(&table);
        }
        if reader.submissions.len() > limits::STUDENTS {
            return within_limit(reader.submissions, file, faults);
        }
    }
    reader.submissions
}

fn gather(path: &Path, depth: usize, files: &mut Vec<PathBuf>, faults: &mut Vec<Fault>) {
    let Ok(entries) = path.read_dir() else { return files.push(path.into()) };
    let is_hidden = |path: &PathBuf| {
        path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(['.', '~']))
    };
    let mut paths: Vec<PathBuf> =
        entries.flatten().map(|it| it.path()).filter(|it| !is_hidden(it)).collect();
    paths.sort();
    for path in paths {
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        if path.is_dir() && depth > 1 {
            gather(&path, depth - 1, files, faults);
        } else if path.is_file() && ["csv", "tsv", "txt"].contains(&ending.as_str()) {
            files.push(path);
        } else {
            let fault = Fault::unreadable(path.display(), "this is no CSV file, and is left out.");
            faults.push(Fault { severity: Severity::Warning, ..fault });
        }
    }
}

struct Reader<'a> {
    columns: &'a Columns<'a>,
    faults: &'a mut Vec<Fault>,
    submissions: Vec<Submission>,
}

/// Where the names are, and which of the pack's columns each of the file's is.
#[derive(Default)]
struct Header {
    student: usize,
    columns: Vec<Option<usize>>,
}

impl Reader<'_> {
    fn read(&mut self, table: &Table) {
        let mut header = Header::default();
        for (index, row) in table.rows.iter().enumerate() {
            // Files that were joined end to end have a header each.
            let has_heading = || {
                row.cells
                    .iter()
                    .any(|it| it.text.contains('.') && self.columns.find(&it.text).is_some())
            };
            match row.student_column().filter(|_| index == 0 || has_heading()) {
                Some(student) => header = self.header(table, row, student),
                None => self.submission(table, row, &header),
            }
        }
        if table.rows.len() == 1 {
            self.faults.push(
                table.warning(table.rows[0].line, "there are no students under this header."),
            );
        }
    }

    fn header(&mut self, table: &Table, row: &Row, student: usize) -> Header {
        let mut warn = |message: String| self.faults.push(table.warning(row.line, message));
        let headings: Vec<String> = self.columns.all.iter().map(Column::heading).collect();
        let (mut found, mut columns) = (HashSet::new(), Vec::new());
        for (index, Cell { text, .. }) in row.cells.iter().enumerate() {
            let known = self.columns.find(text).filter(|_| index != student);
            let first = known.filter(|&column| found.insert(column));
            match (known, first) {
                (Some(_), None) => warn(format!(
                    "the column {} is there twice. Only the first is marked.",
                    quote(text)
                )),
                (None, _) if index != student && !text.is_empty() => warn(format!(
                    "the column {} is no part of this pack, and is left out.{}",
                    quote(text),
                    did_you_mean(text, headings.iter().map(String::as_str))
                )),
                _ => {}
            }
            columns.push(first);
        }
        let missing = (0..headings.len()).filter(|it| !found.contains(it)).map(|it| &headings[it]);
        if found.len() < headings.len() {
            warn(format!("there is no column for {}.", join(missing, "or")));
        }
        Header { student, columns }
    }

    fn submission(&mut self, table: &Table, row: &Row, header: &Header) {
        let doubt = (row.cells.len() > header.columns.len())
            .then_some("the row has more cells than the header, so they may have shifted");
        self.faults.extend(doubt.map(|doubt| table.warning(row.line, format!("{doubt}."))));
        let student = student(table, row, header.student, self.faults);
        let cells = header
            .columns
            .iter()
            .zip(&row.cells)
            .filter_map(|(column, cell)| Some(((*column)?, cell.clone())));
        self.submissions.push(Submission {
            student,
            place: format!("{}:{}", table.file, row.line),
            cells: cells.collect(),
            doubt,
            flags: Vec::new(),
        });
    }
}
