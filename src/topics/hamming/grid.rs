//! The table of positions that both ends work on.

use std::ops::Range;

use crate::maths::hamming::{Check, Numbering};
use crate::notation::{Bits, digit, join};
use crate::trace::{Board, Form, Method, Region, Role};

const POSITION_ROW: usize = 0;
/// More cells than this leave no room to write each position's binary on one line.
const MOST_WITH_BINARY_ACROSS: usize = 13;

/// In a word longer than this, a check's row shows only the bits around the check bit itself.
const LONGEST_COVERED_WHOLE: usize = 1024;
/// Nobody lists the positions of a longer word.
const MOST_LISTED: usize = 32;
const EXCERPT_REACH: usize = 24;

pub(super) struct Grid {
    pub(super) shape: Numbering,
    /// Binary digits in a position, which is also the number of numbered checks.
    digits: usize,
    pitch: usize,
    binary_across: bool,
    pub(super) bit_row: usize,
}

/// `p4`, or `P` for the overall parity bit.
pub(super) fn check_name(position: Option<usize>) -> String {
    position.map_or("P".into(), |position| format!("p{position}"))
}

impl Grid {
    /// Starts a sheet with the positions, their binary and their roles.
    pub(super) fn new(shape: Numbering, title: &str, board: &mut Board) -> Self {
        let digits = shape.check_positions().count();
        let binary_across = shape.length() <= MOST_WITH_BINARY_ACROSS;
        let widest = match shape.length() {
            _ if binary_across => digits.max(3),
            ..=LONGEST_COVERED_WHOLE => shape.positions.to_string().len() + 1,
            _ => "d999999".len(),
        };
        let grid = Self {
            shape,
            digits,
            pitch: widest + 1,
            binary_across,
            bit_row: if binary_across { 3 } else { 2 },
        };
        board.sheet(title, grid.bit_row + 1);
        board.label(POSITION_ROW, "position");
        board.label(grid.bit_row - 1, "role");
        board.label(grid.bit_row, "bit");
        let position = |index: usize| shape.position(index);
        grid.write_row(board, POSITION_ROW, 0..shape.length(), Role::Label, |index| {
            position(index).map_or("-".into(), |at| at.to_string())
        });
        grid.write_row(board, grid.bit_row - 1, 0..shape.length(), Role::Label, |index| {
            match position(index) {
                Some(at) if !at.is_power_of_two() => format!("d{}", at - 1 - at.ilog2() as usize),
                check => check_name(check),
            }
        });
        if binary_across {
            board.label(1, "in binary ");
            grid.write_row(board, 1, 0..shape.length(), Role::Label, |index| {
                position(index).map(|at| format!("{at:0digits$b}")).unwrap_or_default()
            });
        } else {
            for check in shape.check_positions() {
                board.label(grid.binary_row(check), format!("{check}s bit"));
                let bit = |index: usize| {
                    position(index).map(|at| digit(at & check != 0).to_string()).unwrap_or_default()
                };
                grid.write_row(
                    board,
                    grid.binary_row(check),
                    grid.excerpt(Some(check)),
                    Role::Label,
                    bit,
                );
            }
        }
        grid
    }

    /// The column of the bit at `index`.
    pub(super) fn column(&self, index: usize) -> usize {
        index * self.pitch + (self.pitch - 1) / 2
    }

    /// From the first bit to the last.
    fn bits_in(&self, row: usize) -> Region {
        Region::new(row, self.column(0), (self.shape.length() - 1) * self.pitch + 1)
    }

    /// The first column after a check's row.
    pub(super) fn right_of(&self, position: Option<usize>) -> usize {
        self.excerpt(position).end * self.pitch
    }

    pub(super) fn check_row(&self, position: Option<usize>) -> usize {
        let first = self.bit_row + 2 + if self.binary_across { 0 } else { self.digits + 1 };
        first + position.map_or(self.digits, |position| position.ilog2() as usize)
    }

    pub(super) fn check_rows(&self) -> Range<usize> {
        self.check_row(Some(1))..self.check_row(Some(1)) + self.shape.checks().count()
    }

    /// The rows that a step about one check needs.
    pub(super) fn rows_for(&self, position: Option<usize>) -> Vec<usize> {
        let binary = position.map(|position| self.binary_row(position));
        [POSITION_ROW, self.bit_row, self.check_row(position)].into_iter().chain(binary).collect()
    }

    pub(super) fn heading_rows(&self) -> Range<usize> {
        0..self.bit_row + 1
    }

    /// Writes one character for each bit, or none where `cell` gives none.
    pub(super) fn write_bits(
        &self,
        board: &mut Board,
        row: usize,
        cell: impl Fn(usize) -> Option<(char, Role)>,
    ) -> Region {
        let padded = |index: usize| {
            let (character, role) = cell(index)?;
            Some((self.column(index), character, role))
        };
        for (column, character, role) in (0..self.shape.length()).filter_map(padded) {
            board.write(row, column, character, role);
        }
        self.bits_in(row)
    }

    /// Starts a check's row with the bits that it covers, and lights the binary digit that puts
    /// each of them there. `unknown` is the check's own bit, while that is still to be found.
    pub(super) fn show_coverage(
        &self,
        board: &mut Board,
        check: Check,
        word: &Bits,
        unknown: Option<usize>,
        role_of: impl Fn(usize) -> Role,
    ) {
        let row = self.check_row(check.position);
        let covers = |index: usize| self.shape.covers(check.position, index);
        board.label(row, check_name(check.position));
        self.ask_coverage(board, check.position);
        let dots = |index: usize| if covers(index) { String::new() } else { ".".into() };
        let excerpt = self.excerpt(check.position);
        self.write_row(board, row, excerpt.clone(), Role::Rule, dots);
        self.write_bits(board, row, |index| {
            (covers(index) && excerpt.contains(&index)).then(|| {
                if unknown == Some(index) {
                    ('?', Role::Unknown)
                } else {
                    (digit(word[index]), role_of(index))
                }
            })
        });
        let Some(position) = check.position else { return };
        for index in excerpt.filter(|&index| covers(index)) {
            let column = match self.binary_across {
                true => {
                    self.column(index) - self.digits / 2 + self.digits
                        - 1
                        - position.ilog2() as usize
                }
                false => self.column(index),
            };
            board.flash(self.binary_row(position), column, '1', Role::Carry);
        }
    }

    /// The positions are listed under the checks for this step only.
    fn ask_coverage(&self, board: &mut Board, position: Option<usize>) {
        let Some(check) = position.filter(|_| self.shape.positions <= MOST_LISTED) else { return };
        let covered: Vec<String> = (1..=self.shape.positions)
            .filter(|at| at & check != 0)
            .map(|at| at.to_string())
            .collect();
        let question = format!("Which positions does p{check} cover, its own included?");
        let rule = "A check covers each position whose binary has a 1 where the check's own has.";
        let row = self.check_rows().end;
        let label = board.flash(row, 0, format!("p{check}:"), Role::Label);
        board.ask(question, rule, Method::Whole(Form::Set(&Form::Count)), |board| {
            board.flash(row, label.end() + 1, covered.join(" "), Role::Carry)
        });
    }

    /// `p2 covers the positions with a 1 in the 2s place: 2, 3, 6 and 7.`
    pub(super) fn describe_coverage(&self, position: Option<usize>) -> String {
        let is_cut = self.shape.length() > LONGEST_COVERED_WHOLE;
        let coverage = match position {
            Some(check) => format!(
                "p{check} covers each position with a 1 in the {check}s place of its binary: {}.",
                join((1..=self.shape.positions).filter(|position| position & check != 0), "and")
            ),
            None => "The overall bit P covers the whole word.".into(),
        };
        coverage + if is_cut { " (Only a part of so long a row is drawn.)" } else { "" }
    }

    /// The indexes of the bits that a check's row shows.
    fn excerpt(&self, position: Option<usize>) -> Range<usize> {
        let (own, length) = (self.shape.index_of_check(position), self.shape.length());
        if length <= LONGEST_COVERED_WHOLE {
            0..length
        } else {
            own.saturating_sub(EXCERPT_REACH)..length.min(own + EXCERPT_REACH)
        }
    }

    fn binary_row(&self, check: usize) -> usize {
        if self.binary_across { 1 } else { self.bit_row + 1 + self.digits - check.ilog2() as usize }
    }

    /// Writes a row of one role as one piece of text, each cell centred on its bit.
    fn write_row(
        &self,
        board: &mut Board,
        row: usize,
        indexes: Range<usize>,
        role: Role,
        cell: impl Fn(usize) -> String,
    ) {
        let (mut line, left) = (String::new(), indexes.start * self.pitch);
        for index in indexes {
            let text = cell(index);
            line.extend(std::iter::repeat_n(
                ' ',
                self.column(index) - text.len() / 2 - left - line.len(),
            ));
            line.push_str(&text);
        }
        board.write(row, left, line.trim_end(), role);
    }
}
