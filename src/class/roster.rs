//! The list of a class's students.

use std::collections::HashMap;
use std::path::Path;

use super::cell::AnswerCell;
use super::table::{CsvRow, CsvTable};
use crate::exercise::Student;
use crate::limits;
use crate::notation::quote;
use crate::storage::FileFault;

pub(crate) fn read_roster(path: &Path, faults: &mut Vec<FileFault>) -> Vec<Student> {
    let Some(table) = CsvTable::read(path, faults) else { return Vec::new() };
    let mut header: Option<(usize, usize)> = None;
    let mut students = Vec::new();
    let mut lines = HashMap::new();
    let outcome = table.for_each_row(limits::STUDENTS, faults, |row, faults| {
        let Some((column, width)) = header else {
            header = row.student_column().map(|column| (column, row.used()));
            return;
        };
        let name = name_in(&table, row, column, width, faults);
        let Some(student) = student_named(&table, row, &name, faults) else { return };
        match *lines.entry(student.key().to_owned()).or_insert(row.line) {
            first if first == row.line => students.push(student),
            first => {
                let advice =
                    "Two people of one name get one paper: add something to tell them apart.";
                let message = format!("{} is on line {first} too. {advice}", quote(&student));
                faults.push(table.warning(row.line, message));
            }
        }
    });
    match outcome {
        Ok(()) => students,
        Err(message) => {
            faults.push(FileFault::unreadable(&table.file, message));
            Vec::new()
        }
    }
}

/// In a list with one column, people type `Lovelace, Ada` without quotes, and mean one name.
fn name_in(
    table: &CsvTable,
    row: &CsvRow,
    column: usize,
    width: usize,
    faults: &mut Vec<FileFault>,
) -> AnswerCell {
    if row.used() <= width {
        return row.cell(column);
    }
    let is_part_of_name =
        |cell: AnswerCell| !cell.text.contains(|c: char| c.is_ascii_digit() || c == '@');
    if width == 1 && table.is_separated_by_commas() && row.cells().all(is_part_of_name) {
        let parts: Vec<String> = row.cells().map(|cell| cell.text).collect();
        return AnswerCell::read(&parts.join(", "));
    }
    let name = row.cell(column);
    let message = format!(
        "the row has more cells than the header, and the name is read as {}. Put quotes round a name \
         that has a comma.",
        quote(&name.text)
    );
    faults.push(table.warning(row.line, message));
    name
}

/// Returns the student whom a cell names, or adds a warning about it.
pub(super) fn student_named(
    table: &CsvTable,
    row: &CsvRow,
    cell: &AnswerCell,
    faults: &mut Vec<FileFault>,
) -> Option<Student> {
    let student = if cell.is_scientific() || cell.text.contains(char::REPLACEMENT_CHARACTER) {
        Err(format!("the name was damaged when it was saved, and is now {}.", quote(&cell.text)))
    } else {
        Student::named(&cell.text).map_err(|error| error.to_string())
    };
    student.map_err(|message| faults.push(table.warning(row.line, message))).ok()
}
