//! CSV files, read as spreadsheets save them and written so that they survive one.

use std::io::{self, Write};
use std::path::Path;

use super::cell::Cell;
use crate::limits;
use crate::notation::{decode, keyword};
use crate::storage::{Fault, Severity, read_at_most};

pub(super) const STUDENT: &str = "student";

/// A file's rows from its header on, without the empty ones.
pub(super) struct Table {
    pub(super) file: String,
    pub(super) rows: Vec<Row>,
}

pub(super) struct Row {
    pub(super) line: usize,
    pub(super) cells: Vec<Cell>,
}

impl Row {
    /// Where the column of names is, if this could be a header.
    pub(super) fn student_column(&self) -> Option<usize> {
        self.cells.iter().position(|cell| keyword(&cell.text) == STUDENT)
    }
}

impl Table {
    pub(super) fn read(path: &Path, faults: &mut Vec<Fault>) -> Option<Self> {
        let file = path.display().to_string();
        let table = read_at_most(path, limits::SHEET_BYTES)
            .map_err(|error| format!("this cannot be read: {error}."))
            .and_then(|bytes| Self::parse(file.clone(), &bytes, faults));
        table.map_err(|message| faults.push(Fault::unreadable(file, message))).ok()
    }

    fn parse(file: String, bytes: &[u8], faults: &mut Vec<Fault>) -> Result<Self, String> {
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            return Err("this is a workbook. Save its sheet as CSV, and give that.".into());
        }
        let (text, code_page) = decode(bytes);
        let is_header = |row: &Row| row.student_column().is_some();
        let header_width = |&delimiter: &u8| {
            let mut first_rows = rows(&text, delimiter).take(limits::ROWS_ABOVE_HEADER + 1);
            first_rows.find(is_header).map(|row| row.cells.len())
        };
        let delimiter = [b'|', b'\t', b';', b','].into_iter().max_by_key(header_width);
        let Some(delimiter) = delimiter.filter(|it| header_width(it).is_some()) else {
            return Err(format!(
                "this has no column headed \"{STUDENT}\". Give the names that heading."
            ));
        };
        let table =
            Self { rows: rows(&text, delimiter).skip_while(|row| !is_header(row)).collect(), file };
        faults.extend(code_page.map(|code_page| {
            let advice =
                "If a name looks wrong, so is that student's paper: save the file as UTF-8.";
            table.warning(
                1,
                format!("this file is not UTF-8, and was read as {code_page}. {advice}"),
            )
        }));
        let spills = |cell: &Cell| {
            cell.text.lines().skip(1).any(|line| line.contains(char::from(delimiter)))
        };
        for row in table.rows.iter().filter(|row| row.cells.iter().any(spills)) {
            let message = "a cell runs over several lines. If its closing quote is missing, the \
                           students on those lines have not been read.";
            faults.push(table.warning(row.line, message));
        }
        Ok(table)
    }

    pub(super) fn warning(&self, line: usize, message: impl Into<String>) -> Fault {
        let (file, message) = (self.file.clone(), message.into());
        Fault { severity: Severity::Warning, file, place: Some((line, 1)), message }
    }
}

fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let mut options = csv::ReaderBuilder::new();
    let reader = options.delimiter(delimiter).has_headers(false).flexible(true);
    // Text in memory, with rows of any length, cannot fail to be read.
    let records = reader.from_reader(text.as_bytes()).into_records().flatten();
    records.filter_map(move |record| {
        let used =
            record.iter().enumerate().filter(|(_, cell)| !cell.trim().is_empty()).last()?.0 + 1;
        // A record's position is that of any empty lines before it.
        let (line, start) =
            record.position().map_or((1, 0), |it| (it.line() as usize, it.byte() as usize));
        let empty_lines = text.bytes().skip(start).take_while(|&it| it == b'\n').count();
        Some(Row {
            line: line + empty_lines,
            cells: record.iter().take(used).map(Cell::read).collect(),
        })
    })
}

/// Text in the cells must be guarded already.
///
/// Excel needs a byte-order mark to read anything but ASCII, and scripts do best without one.
pub(crate) fn write_table(rows: &[Vec<String>], out: &mut dyn Write) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    rows.iter().try_for_each(|row| writer.write_record(row))?;
    let bytes = writer.into_inner().map_err(csv::IntoInnerError::into_error)?;
    out.write_all(if bytes.is_ascii() { b"" } else { "\u{FEFF}".as_bytes() })?;
    out.write_all(&bytes)
}
