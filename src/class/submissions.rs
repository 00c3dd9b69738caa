//! Reading answer sheets. Whatever is left out or doubted is named in a fault.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::cell::AnswerCell;
use super::roster::student_named;
use super::table::{CsvRow, CsvTable, limits_in_words};
use super::{AnswerColumn, AnswerColumns};
use crate::exercise::Student;
use crate::notation::{ParseResult, did_you_mean, join, quote, refuse};
use crate::storage::{FileFault, Severity};

/// A learning platform puts each student's file in a folder of its own.
const FOLDER_DEPTH: usize = 3;

/// One row of answers.
#[derive(Debug)]
pub(crate) struct Submission {
    pub(super) student: Option<Student>,
    /// The file and the line.
    pub(super) place: String,
    /// One for each of the pack's columns, or none at all for a student who is absent.
    pub(super) cells: Vec<AnswerCell>,
    /// Why none of it can be trusted.
    pub(super) doubt: Option<&'static str>,
    pub(super) flags: Vec<RowWarning>,
}

/// What a lecturer should know about a whole row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RowWarning {
    /// The same student has a later row, which counts toward the class's figures instead.
    Superseded,
    Repeats,
    Stranger,
    Absent,
    OtherPaper,
}

impl RowWarning {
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

/// Gives each row the roster's spelling of its name, and adds an empty row for each student who
/// sent nothing.
pub(crate) fn call_roll(
    submissions: &mut Vec<Submission>,
    roster: &[Student],
    columns: &AnswerColumns<'_>,
) -> ParseResult<()> {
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
            None => submission.flags.push(RowWarning::Stranger),
        }
    }
    let absent = roster.iter().filter(|student| !present.contains(student.key()));
    submissions.extend(absent.map(|student| Submission {
        student: Some(student.clone()),
        place: "the roster".into(),
        cells: Vec::new(),
        doubt: None,
        flags: vec![RowWarning::Absent],
    }));
    if submissions.len() > columns.most_rows() {
        refuse!("with its roster, the class is over the limit. {}", limits_in_words());
    }
    Ok(())
}

pub(super) fn flag_repeats(submissions: &mut [Submission]) {
    let mut latest = HashMap::new();
    for index in 0..submissions.len() {
        let key = submissions[index].student.as_ref().map(|student| student.key().to_owned());
        if let Some(earlier) = key.and_then(|key| latest.insert(key, index)) {
            submissions[earlier].flags = vec![RowWarning::Superseded];
            submissions[index].flags.push(RowWarning::Repeats);
        }
    }
}

/// Reads the answer sheets at these paths, each of which is a file or a folder of files.
pub(crate) fn read_sheets(
    paths: &[PathBuf],
    columns: &AnswerColumns<'_>,
    faults: &mut Vec<FileFault>,
) -> Vec<Submission> {
    let mut files = Vec::new();
    paths.iter().for_each(|path| gather(path, FOLDER_DEPTH, &mut files, faults));
    let mut submissions = Vec::new();
    for file in &files {
        let Some(table) = CsvTable::read(file, faults) else { continue };
        let room = columns.most_rows().saturating_sub(submissions.len());
        match read_sheet(&table, columns, room, faults) {
            Ok(rows) => submissions.extend(rows),
            Err(message) => faults.push(FileFault::unreadable(&table.file, message)),
        }
    }
    submissions
}

fn gather(path: &Path, depth: usize, files: &mut Vec<PathBuf>, faults: &mut Vec<FileFault>) {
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
            let fault =
                FileFault::unreadable(path.display(), "this is no CSV file, and is left out.");
            faults.push(FileFault { severity: Severity::Warning, ..fault });
        }
    }
}

/// Where the names are, and which of the pack's columns each of the file's is.
struct Header {
    student: usize,
    columns: Vec<Option<usize>>,
    /// All its cells, including empty ones at the end.
    width: usize,
}

/// Reads at most `room` rows, and none if the file has more.
fn read_sheet(
    table: &CsvTable,
    columns: &AnswerColumns<'_>,
    room: usize,
    faults: &mut Vec<FileFault>,
) -> Result<Vec<Submission>, String> {
    let mut submissions = Vec::new();
    let mut header: Option<Header> = None;
    let mut header_line = 1;
    table.for_each_row(room, faults, |row, faults| {
        // Files that were joined end to end have a header each.
        let has_heading =
            || row.cells().any(|it| it.text.contains('.') && columns.find(&it.text).is_some());
        match (row.student_column(), &header) {
            (Some(student), known) if known.is_none() || has_heading() => {
                header = Some(read_header(table, row, student, columns, faults));
                header_line = row.line;
            }
            (_, Some(header)) => submissions.push(read_row(table, row, header, columns, faults)),
            (_, None) => {}
        }
    })?;
    if submissions.is_empty() {
        faults.push(table.warning(header_line, "there are no students under this header."));
    }
    Ok(submissions)
}

fn read_header(
    table: &CsvTable,
    row: &CsvRow,
    student: usize,
    pack: &AnswerColumns<'_>,
    faults: &mut Vec<FileFault>,
) -> Header {
    /// Any more unknown columns are listed in one line.
    const NAMED_SINGLY: usize = 20;
    let mut warn = |message: String| faults.push(table.warning(row.line, message));
    let headings: Vec<String> = pack.all.iter().map(AnswerColumn::heading).collect();
    let mut found = HashSet::new();
    let mut columns = Vec::new();
    let mut unknown = Vec::new();
    for (index, AnswerCell { text, .. }) in row.cells().enumerate() {
        let is_answer = index != student && !text.is_empty();
        let known = if is_answer { pack.find(&text) } else { None };
        let first = known.filter(|&column| found.insert(column));
        if known.is_some() && first.is_none() {
            warn(format!("the column {} is there twice. Only the first is marked.", quote(&text)));
        } else if is_answer && known.is_none() {
            unknown.push(text);
        }
        columns.push(first);
    }
    let (named, others) = unknown.split_at(unknown.len().min(NAMED_SINGLY));
    for text in named {
        let guess = did_you_mean(text, headings.iter().map(String::as_str));
        warn(format!(
            "the column {} is no part of this pack, and is left out.{guess}",
            quote(text)
        ));
    }
    if !others.is_empty() {
        warn(format!("so are {} more: {}.", others.len(), join(others.iter().map(quote), "and")));
    }
    let missing = (0..headings.len()).filter(|it| !found.contains(it)).map(|it| &headings[it]);
    if found.len() < headings.len() {
        warn(format!("there is no column for {}.", join(missing, "or")));
    }
    Header { student, columns, width: row.width() }
}

fn read_row(
    table: &CsvTable,
    row: &CsvRow,
    header: &Header,
    pack: &AnswerColumns<'_>,
    faults: &mut Vec<FileFault>,
) -> Submission {
    // An unquoted "Lovelace, Ada" shifts the row, even where only an empty cell falls off its end.
    let after_name = row.saved(header.student + 1);
    let has_split_name = row.width() > header.width
        && after_name.starts_with(' ')
        && after_name.trim().chars().all(|c| c.is_alphabetic() || " -'.".contains(c))
        && after_name.contains(char::is_alphabetic);
    let doubt = (row.used() > header.columns.len() || has_split_name)
        .then_some("the row has more cells than the header, so they may have shifted");
    faults.extend(doubt.map(|doubt| table.warning(row.line, format!("{doubt}."))));
    let mut cells = vec![AnswerCell::default(); pack.all.len()];
    for (index, column) in header.columns.iter().enumerate() {
        if let Some(column) = column {
            cells[*column] = row.cell(index);
        }
    }
    Submission {
        student: student_named(table, row, &row.cell(header.student), faults),
        place: format!("{}:{}", table.file, row.line),
        cells,
        doubt,
        flags: Vec::new(),
    }
}
