//! Reading a block of rows.

use crate::engine::{Fields, MainInput, Task, Transmission, Warnings};
use crate::limits;
use crate::maths::parity2d::ParityBlock;
use crate::notation::{Bits, FIELD, ParseResult, count, quote, read_bit_strings, refuse};

pub(super) fn read(fields: &Fields, warnings: &mut Warnings) -> ParseResult<Box<dyn Task>> {
    let rows = match fields.message("rows", "rows of bits, such as 0110 1011")? {
        MainInput::Typed(typed) => {
            read_bit_strings(&without_rules(typed)).map_err(|error| error.in_field("rows"))?
        }
        MainInput::Bytes(bytes) => bytes.iter().map(|&byte| Bits::from_bytes(&[byte])).collect(),
    };
    let Some(first) = rows.first() else {
        refuse!(field = "rows", "this is empty. Type rows of bits, such as 0110 1011.")
    };
    let bits: Bits = rows.iter().flat_map(|row| row.iter().copied()).collect();
    let is_receiver = fields.flag("receiver")?;
    let width = match fields.count("columns", 1..=limits::MESSAGE_BITS)? {
        Some(width) => check_cut(bits.len(), width, is_receiver, warnings)?,
        None => common_width(first, &rows, warnings)?,
    };
    let block =
        ParityBlock { sense: fields.choice("parity")?, columns: width - usize::from(is_receiver) };
    Transmission::read(block, bits, fields)
}

/// Drops the lines that are ruled before the parity column and above the parity row.
pub(super) fn without_rules(typed: &str) -> String {
    let rows: Vec<&str> = typed.split_inclusive([',', ';', '\n']).collect();
    if rows.len() == 1 {
        return typed.into();
    }
    let is_rule = |row: &str| row.contains("--") && !row.contains(char::is_alphanumeric);
    rows.into_iter().filter(|row| !is_rule(row)).map(|row| row.replace('|', " ")).collect()
}

fn common_width(first: &Bits, rows: &[Bits], warnings: &mut Warnings) -> ParseResult<usize> {
    if let Some(odd) = rows.iter().find(|row| row.len() != first.len()) {
        refuse!(
            field = "rows",
            "{} has {} and the first row has {}. Give every row the same length.",
            quote(odd),
            count(odd.len(), "bit"),
            first.len()
        );
    }
    if rows.len() == 1 {
        let length = count(first.len(), "bit");
        let advice = format!("To cut it into rows, add {FIELD}columns.");
        warnings.doubt("rows", format!("this is read as one row of {length}. {advice}"));
    }
    Ok(first.len())
}

/// A row that has arrived ends in its parity bit, which people often leave out of the count.
fn check_cut(
    length: usize,
    width: usize,
    is_receiver: bool,
    warnings: &mut Warnings,
) -> ParseResult<usize> {
    let wider = (is_receiver && length.is_multiple_of(width + 1)).then(|| {
        format!("For {width} data bits and a parity bit in each row, type {}.", width + 1)
    });
    if !length.is_multiple_of(width) {
        refuse!(
            field = "columns",
            "{} do not fill rows of {width}. {}",
            count(length, "bit"),
            wider.as_deref().unwrap_or("Add the bits that are missing, or change the columns.")
        );
    }
    if let Some(wider) = wider {
        warnings
            .doubt("columns", format!("this counts the parity column too. {wider}"))
            .or(&[("columns", &(width + 1).to_string())]);
    }
    Ok(width)
}

pub(super) fn spell_rows(bits: &Bits, width: usize) -> String {
    bits.chunks(width).map(|row| Bits::from(row).to_string()).collect::<Vec<_>>().join(" ")
}
