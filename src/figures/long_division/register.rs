//! The same division as hardware does it: a shift register with an XOR tap for each term.

use std::ops::Range;

use super::frame::{Layout, WORK_ROW};
use crate::maths::division::Worked;
use crate::notation::{Bits, abridge, count, digit};
use crate::trace::{Board, Heading, Method, Region, Role, Stroke, Zone};

const FEEDBACK_ROW: usize = 0;
const CELL_ROW: usize = 2;
/// How many of the bits still to come are shown at the input.
const QUEUE: usize = 12;

/// Where the parts of the circuit stand. Bits enter at the right and leave at the left.
struct Circuit {
    /// The column of each cell's bit.
    cells: Vec<usize>,
    gates: Vec<Range<usize>>,
    width: usize,
}

impl Circuit {
    fn of(divisor: &Bits) -> Self {
        let gate = if divisor.len() <= 9 { 3 } else { 1 };
        let mut circuit = Self { cells: Vec::new(), gates: Vec::new(), width: 2 };
        for &has_term in &divisor[1..] {
            circuit.cells.push(circuit.width + 1);
            circuit.width += 4;
            if has_term {
                circuit.gates.push(circuit.width..circuit.width + gate);
                circuit.width += gate + 1;
            }
        }
        circuit
    }

    fn draw(&self, board: &mut Board) {
        let mut mark = |row: usize, column: usize, stroke: Stroke, role: Role| {
            board.draw(row, column..column + 1, stroke, role);
        };
        let taps = self.gates.iter().map(|gate| (gate.start + gate.len() / 2, Heading::Down));
        for (column, heading) in [(0, Heading::Up)].into_iter().chain(taps.clone()) {
            mark(FEEDBACK_ROW, column, Stroke::Junction, Role::Rule);
            mark(FEEDBACK_ROW + 1, column, Stroke::Arrow(heading), Role::Generator);
        }
        mark(CELL_ROW, 0, Stroke::Junction, Role::Result);
        board.rule(FEEDBACK_ROW, 0..taps.map(|(column, _)| column).next_back().unwrap_or(0));
        let cells = self.cells.iter().map(|&cell| (cell - 1..cell + 2, Stroke::Box));
        let gates = self.gates.iter().map(|gate| (gate.clone(), Stroke::Gate));
        board.draw(CELL_ROW, 1..2, Stroke::Arrow(Heading::Left), Role::Result);
        for (columns, part) in cells.chain(gates) {
            let input = board.draw(CELL_ROW, columns, part, Role::Result).end();
            board.draw(CELL_ROW, input..input + 1, Stroke::Arrow(Heading::Left), Role::Result);
        }
    }

    /// The columns from the first cell's bit to the last's.
    fn bits_in(&self, row: usize) -> Region {
        Region::new(row, self.cells[0], self.cells[self.cells.len() - 1] + 1 - self.cells[0])
    }

    /// The register's bits, spaced to stand under their cells.
    fn spaced(&self, bits: &[bool]) -> String {
        let mut text = String::new();
        for (&column, &bit) in self.cells.iter().zip(bits) {
            text.extend(std::iter::repeat_n(' ', column - self.cells[0] - text.len()));
            text.push(digit(bit));
        }
        text
    }
}

/// The bits from `next` on, as they wait at the input.
fn queue(worked: &Worked, next: usize) -> String {
    let waiting = &worked.dividend[next..];
    let more = if waiting.len() > QUEUE { ".." } else { "" };
    format!(
        "{:1$}",
        format!("{}{more}", Bits::from(&waiting[..waiting.len().min(QUEUE)])),
        QUEUE + 2
    )
}

pub(super) fn set_up(layout: &Layout<'_>, board: &mut Board) -> Region {
    let (worked, circuit) = (&layout.worked, Circuit::of(&layout.worked.divisor));
    circuit.draw(board);
    board.label(FEEDBACK_ROW, "feedback");
    board.label(CELL_ROW, "register");
    board.flash(
        CELL_ROW,
        circuit.cells[0],
        circuit.spaced(&Bits::zeros(worked.degree())),
        Role::Result,
    );
    board.flash(CELL_ROW, circuit.width + 1, queue(worked, 0), Role::Data);
    Region::new(CELL_ROW, 0, circuit.width)
}

pub(super) fn divide(layout: &Layout<'_>, board: &mut Board) -> usize {
    let (worked, circuit, degree) =
        (&layout.worked, Circuit::of(&layout.worked.divisor), layout.worked.degree());
    // These two go by how many stages are done.
    let cells = layout.script(|worked, done, _| match done.checked_sub(1) {
        Some(last) => Circuit::of(&worked.divisor).spaced(&worked.stage(last).result[1..]),
        None => Circuit::of(&worked.divisor).spaced(&worked.dividend),
    });
    let waiting = layout.script(|worked, done, _| queue(worked, done + worked.degree()));
    let show = |board: &mut Board, done: usize| {
        board.briefly(|board| {
            board.write_later(Zone::Body, circuit.bits_in(CELL_ROW), (&cells, done), Role::Result);
            let input = Region::new(CELL_ROW, circuit.width + 1, QUEUE + 2);
            board.write_later(Zone::Body, input, (&waiting, done), Role::Data);
        });
    };
    let mut row = WORK_ROW + 1;
    board.label(row, format_args!("clock {degree}"));
    let place = board.write_later(Zone::Body, circuit.bits_in(row), (&cells, 0), Role::Plain);
    show(board, 0);
    let caption = format!(
        "The register has one cell for each check bit and an XOR tap for each lower term of the \
         generator. It starts at zero, so for {} only 0s leave at the left, and {} simply shifts \
         in.",
        count(degree, "clock"),
        abridge(Bits::from(&worked.dividend[..degree]))
    );
    board.say(place, [CELL_ROW], caption);
    let (note, caption, window_width) =
        (layout.script(window_note), layout.script(clock_caption), abridge(&worked.divisor).len());
    for (number, &goes_in) in worked.division.quotient.iter().enumerate() {
        row += 1;
        show(board, number);
        board.label(row, format_args!("clock {}", number + degree + 1));
        let place = board.ask(
            "What do the cells hold after this clock?",
            "Shift left and take the next bit in at the right. If the bit that left was 1, flip \
             each cell that has a tap on its right.",
            Method::BITS,
            |board| {
                board.write_later(
                    Zone::Body,
                    circuit.bits_in(row),
                    (&cells, number + 1),
                    Role::Plain,
                )
            },
        );
        show(board, number + 1);
        let width = window_width + if goes_in { XOR_NOTE.len() } else { 0 };
        board.write_later(Zone::Note, Region::new(row, 0, width), (&note, number), Role::Label);
        board.say_later(place, [CELL_ROW, row - 1], (&caption, number));
    }
    board.write(
        CELL_ROW,
        circuit.cells[0],
        circuit.spaced(&worked.division.remainder),
        Role::Check,
    );
    row
}

const XOR_NOTE: &str = " XOR G";

fn window_note(worked: &Worked, number: usize, _: &str) -> String {
    let window = worked.stage(number).window;
    abridge(&window) + if window[0] { XOR_NOTE } else { "" }
}

fn clock_caption(worked: &Worked, number: usize, _: &str) -> String {
    let bits = worked.stage(number).window;
    let (enters, window) = (digit(bits[worked.degree()]), abridge(&bits));
    match bits[0] {
        true => format!(
            "{enters} enters and 1 leaves, so the taps flip their bits. In the division, that is \
             XORing the generator into {window}."
        ),
        false => format!(
            "{enters} enters and 0 leaves, so the taps do nothing. In the division, {window} \
             starts with 0."
        ),
    }
}
