//! Two-dimensional parity: a parity bit for each row and for each column.

mod working;

use crate::engine::{
    Brief, Code, Draft, Draw, ERROR, End, FLIP, Fact, Field, Fields, Group, Kind, Message, Mistake,
    Reception, Shape, Task, Transmission, Warnings,
};
use crate::limits;
use crate::maths::parity::Sense;
use crate::maths::verdict::Verdict;
use crate::notation::{Bits, Choice, Reading, count, quote, read_bit_strings, read_bits, refuse};
use crate::trace::{Answer, Board};

pub(super) static KIND: Kind = Kind {
    name: "parity2d",
    aliases: &["parity-2d", "2d-parity"],
    title: "2-D parity",
    summary: "A failed row and a failed column cross at the wrong bit",
    group: Group::Correcting,
    is_done_by_hand: true,
    fields: &[
        Field::new(
            "rows",
            Shape::Arguments,
            "The rows of bits; with receiver, the parity row and column too",
        ),
        Field::new("columns", Shape::Value("N"), "Cut the bits into rows of this many"),
        Field::PARITY,
        Field::RECEIVER,
        ERROR,
        FLIP,
        Field::HEX,
        Field::TEXT,
    ],
    example: &[("rows", "01110 01110 01000 01011")],
    file_format: None,
    read,
    random,
};

/// A block is sent row by row, each with its parity bit, and then the row of column bits.
#[derive(Debug, Clone, Copy)]
struct Block {
    sense: Sense,
    /// Data bits in a row.
    columns: usize,
}

/// The receiver's checks, by row and by column, the parity row and column included.
#[derive(Debug, Clone)]
struct Checks {
    failed_rows: Vec<usize>,
    failed_columns: Vec<usize>,
}

fn read(fields: &Fields, warnings: &mut Warnings) -> Reading<Box<dyn Task>> {
    let rows = match fields.message("rows", "rows of bits, such as 0110 1011")? {
        Message::Typed(typed) => read_bit_strings(typed).map_err(|error| error.in_field("rows"))?,
        Message::Bytes(bytes) => bytes.iter().map(|&byte| Bits::from_bytes(&[byte])).collect(),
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
        Block { sense: fields.choice("parity")?, columns: width - usize::from(is_receiver) };
    Transmission::read(block, bits, fields)
}

fn common_width(first: &Bits, rows: &[Bits], warnings: &mut Warnings) -> Reading<usize> {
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
        let advice = "To cut it into rows, add --columns.";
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
) -> Reading<usize> {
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
        warnings.doubt("columns", format!("this counts the parity column too. {wider}"));
    }
    Ok(width)
}

/// The cases: a sender, a clean block, one error, two errors.
fn random(draw: &mut Draw<'_>) -> Reading<Draft> {
    let block = Block {
        sense: draw.conventions.choice("parity")?,
        columns: draw.size([3..=4, 4..=6, 7..=8]),
    };
    let rows = draw.by_level([3, 4, 5]);
    let data = draw.dice.bits(rows * block.columns);
    if draw.case == 0 {
        return Ok(draw.draft(
            [("rows", spell_rows(&data, block.columns))],
            &["row_bits", "column_bits", "corner"],
        ));
    }
    let mut word = block.encode(&data);
    let mut indexes: Vec<usize> = (0..word.len()).collect();
    draw.dice.shuffle(&mut indexes);
    indexes[..draw.case - 1].iter().for_each(|&index| word.flip(index));
    Ok(draw
        .draft([("rows", spell_rows(&word, block.width()))], &["verdict", "row", "column"])
        .received())
}

fn spell_rows(bits: &Bits, width: usize) -> String {
    bits.chunks(width).map(|row| Bits::from(row).to_string()).collect::<Vec<_>>().join(" ")
}

impl Block {
    /// Bits in a row that is sent.
    fn width(self) -> usize {
        self.columns + 1
    }

    fn ones_in_row(self, word: &Bits, row: usize) -> usize {
        word[row * self.width()..][..self.width()].iter().filter(|&&bit| bit).count()
    }

    fn ones_in_column(self, word: &Bits, column: usize) -> usize {
        word[column..].iter().step_by(self.width()).filter(|&&bit| bit).count()
    }

    /// Under odd parity the row bits and the column bits differ in parity whenever the numbers
    /// of rows and columns do, so no corner suits both. Ours suits the row bits.
    fn corner_conflicts(self, word: &Bits) -> bool {
        self.sense == Sense::Odd && (word.len() / self.width() + self.width()) % 2 == 1
    }

    /// The count that a row has when it is undamaged.
    fn sense_of_row(self, word: &Bits, row: usize) -> Sense {
        let is_last = (row + 1) * self.width() == word.len();
        if is_last && self.corner_conflicts(word) { self.sense.other() } else { self.sense }
    }

    fn check(self, word: &Bits) -> Checks {
        let rows = 0..word.len() / self.width();
        Checks {
            failed_rows: rows
                .filter(|&row| self.sense_of_row(word, row).bit_for(self.ones_in_row(word, row)))
                .collect(),
            failed_columns: (0..self.width())
                .filter(|&column| self.sense.bit_for(self.ones_in_column(word, column)))
                .collect(),
        }
    }

    fn sender_answers(self, data: &Bits) -> Vec<Answer> {
        let word = self.encode(data);
        let (rows, last) = word.split_at(word.len() - self.width());
        vec![
            Answer::bits(
                "row_bits",
                &rows.chunks(self.width()).map(|row| row[self.columns]).collect(),
            ),
            Answer::bits("column_bits", &last[..self.columns].into()),
            Answer::bits("corner", &last[self.columns..].into()),
        ]
    }
}

impl Checks {
    /// The row and column of a single error.
    fn crossing(&self) -> Option<(usize, usize)> {
        match (self.failed_rows.as_slice(), self.failed_columns.as_slice()) {
            (&[row], &[column]) => Some((row, column)),
            _ => None,
        }
    }

    fn verdict(&self) -> Verdict {
        match self.crossing() {
            Some(_) => Verdict::Corrected,
            None if self.failed_rows.is_empty() && self.failed_columns.is_empty() => Verdict::Ok,
            None => Verdict::Uncorrectable,
        }
    }

    fn answers(&self) -> Vec<Answer> {
        let (row, column) = self.crossing().map_or((0, 0), |(row, column)| (row + 1, column + 1));
        vec![
            self.verdict().correcting(),
            Answer::count("row", row),
            Answer::count("column", column),
        ]
    }
}

impl Code for Block {
    const TITLE: &'static str = "2-D parity";

    fn brief(&self, end: End) -> Brief {
        match end {
            End::Sender => Brief {
                instruction: "Give each row and each column of this block a parity bit.",
                main: "column_bits",
                questions: &[
                    ("row_bits", "What are the row parity bits, from the top?"),
                    ("column_bits", "What are the column parity bits, from the left?"),
                    ("corner", "What is the corner bit, the parity of the row bits?"),
                ],
            },
            End::Receiver => Brief {
                instruction: "This block has arrived; its last row and column are parity bits. \
                              Check it.",
                main: "verdict",
                questions: &[
                    ("verdict", "What is the verdict?"),
                    ("row", "In which row is a bit corrected, from 1 at the top (0 for none)?"),
                    ("column", "In which column, from 1 at the left (0 for none)?"),
                ],
            },
        }
    }

    fn givens(&self, input: &Bits, end: End) -> Vec<Fact> {
        vec![Fact::new(
            "rows",
            spell_rows(input, if end == End::Sender { self.columns } else { self.width() }),
        )]
    }

    fn conventions(&self) -> Vec<String> {
        vec![self.sense.convention(), "corner from the row bits".into()]
    }

    fn check_received(&self, word: &Bits) -> Reading<()> {
        if self.columns == 0 || word.len() < 2 * self.width() {
            refuse!(
                field = "rows",
                "this is too short: a received block has at least two rows and two columns, the \
                 last of each being parity."
            );
        }
        Ok(())
    }

    fn encode(&self, data: &Bits) -> Bits {
        let with_bit = |row: &[bool]| {
            Bits::from(row).then(&[self.sense.bit_for(Bits::from(row).ones())]).to_vec()
        };
        let rows: Bits = data.chunks(self.columns).flat_map(with_bit).collect();
        rows.then(
            &(0..self.width())
                .map(|column| self.sense.bit_for(self.ones_in_column(&rows, column)))
                .collect::<Bits>(),
        )
    }

    fn is_check_bit(&self, index: usize, length: usize) -> bool {
        index % self.width() == self.columns || index + self.width() >= length
    }

    fn group(&self) -> usize {
        self.width()
    }

    fn data_group(&self) -> usize {
        self.columns
    }

    fn retype(&self, fields: &mut Fields, word: &Bits) {
        fields.set_message("rows", spell_rows(word, self.width()));
    }

    fn send(&self, data: &Bits, board: &mut Board) -> Vec<Answer> {
        working::send(*self, &self.encode(data), board);
        self.sender_answers(data)
    }

    fn receive(&self, word: &Bits, flips: &Bits, board: &mut Board) -> Reception {
        let checks = self.check(word);
        working::receive(*self, word, flips, &checks, board);
        let repaired = checks.crossing().map_or_else(
            || word.clone(),
            |(row, column)| word.flipped(row * self.width() + column),
        );
        let data = (0..word.len())
            .filter(|&index| !self.is_check_bit(index, word.len()))
            .map(|index| repaired[index])
            .collect();
        Reception { verdict: checks.verdict(), data, answers: checks.answers() }
    }

    fn explain_miss(&self, error: &Bits, board: &mut Board, free_row: usize) -> (String, usize) {
        let why = match (Self { sense: Sense::Even, ..*self }).check(error).verdict() {
            Verdict::Ok => {
                "Every row and every column has an even number of flips, as the four corners of a \
                 rectangle do. So every check still passes."
            }
            _ => {
                "The flips cancel in all but one row and one column, as three corners of a \
                 rectangle do. That looks like one error where they cross, and flipping that bit \
                 makes things worse."
            }
        };
        (why.into(), working::draw_error(*self, error, board, free_row))
    }

    fn mistakes(&self, input: &Bits, end: End) -> Vec<Mistake> {
        let other = Self { sense: self.sense.other(), ..*self };
        if end == End::Sender {
            let word = self.encode(input);
            let column_bits = Bits::from(&word[word.len() - self.width()..word.len() - 1]);
            let corner = Answer::bits(
                "corner",
                &[self.sense.bit_for(column_bits.ones())].into_iter().collect(),
            );
            let feedback = "That is the parity of the column bits. Under odd parity the two can \
                            differ, and this exercise takes the corner from the row bits.";
            let with_corner =
                Answer::bits("column_bits", &word[word.len() - self.width()..].into());
            return vec![
                Mistake::other_parity(self.sense, other.sender_answers(input)),
                Mistake::new("corner-from-columns", feedback, vec![corner]),
                Mistake::new(
                    "corner-included",
                    "Your last bit is the corner. This part asks for one bit for each column of \
                     data.",
                    vec![with_corner],
                ),
            ];
        }
        let place = |row: usize, column: usize| {
            vec![Answer::count("row", row), Answer::count("column", column)]
        };
        let mut mistakes = vec![Mistake::other_parity(self.sense, other.check(input).answers())];
        // Under the other sense nearly any block is uncorrectable, so that verdict shows nothing.
        mistakes[0].answers.retain(|_| other.check(input).verdict().accepts());
        if let Some((row, column)) = self.check(input).crossing() {
            mistakes.push(Mistake::new(
                "counted-from-zero",
                "You are one place off: rows and columns count from 1.",
                place(row, column),
            ));
            mistakes.push(Mistake::new(
                "row-for-column",
                "You swapped the two. Rows run across and count from the top; columns run down \
                 and count from the left.",
                place(column + 1, row + 1),
            ));
        }
        mistakes
    }

    fn follow(&self, _: &Bits, _: End, name: &str, value: &str) -> Vec<Answer> {
        match read_bits(value) {
            Ok(bits) if name == "row_bits" => vec![Answer::bits(
                "corner",
                &[self.sense.bit_for(bits.ones())].into_iter().collect(),
            )],
            _ => Vec::new(),
        }
    }
}

#[cfg(test)]
mod tests;
