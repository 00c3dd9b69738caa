//! The same division as hardware does it: a shift register with an XOR tap for each term.

use super::{Drawn, Layout, WORK_ROW};
use crate::maths::division::divide_showing;
use crate::notation::{Bits, abridge, count, digit};
use crate::trace::{Board, Method, Region, Role};

const FEEDBACK_ROW: usize = 0;
const CELL_ROW: usize = 2;
/// How many of the bits still to come are shown at the input.
const QUEUE: usize = 12;
const LONGEST_PREDICTED: usize = 4096;

/// The drawing, in which bits enter at the right and leave at the left:
///
/// ```text
/// +------>--+-------+
/// |         v       v
/// +<[0]<[0]<(+)<[0]<(+)< 1001000
/// ```
struct Drawing {
    wires: String,
    cells: Vec<usize>,
    taps: Vec<usize>,
}

impl Drawing {
    fn of(layout: &Layout<'_>) -> Self {
        let tap = if layout.degree() <= 8 { "(+)<" } else { "+<" };
        let mut drawing = Self { wires: "+<".into(), cells: Vec::new(), taps: Vec::new() };
        for &has_term in &layout.divisor[1..] {
            drawing.cells.push(drawing.wires.len() + 1);
            drawing.wires.push_str("[ ]<");
            if has_term {
                drawing.taps.push(drawing.wires.len() + tap.len() / 2 - 1);
                drawing.wires.push_str(tap);
            }
        }
        drawing
    }

    /// The register's bits, spaced to stand under their cells.
    fn spaced(&self, bits: &Bits) -> String {
        let mut text = String::new();
        for (&column, &bit) in self.cells.iter().zip(bits.iter()) {
            text.push_str(&" ".repeat(column - self.cells[0] - text.len()));
            text.push(digit(bit));
        }
        text
    }

    /// Shows the cells, and the bits from `next` on waiting at the input, during this step.
    fn show(&self, layout: &Layout<'_>, board: &mut Board, register: &Bits, next: usize) -> Region {
        let mut bits = register.iter();
        let filled = |wire: char| {
            if wire == ' ' { bits.next().map_or(' ', |&bit| digit(bit)) } else { wire }
        };
        let place = board.flash(
            CELL_ROW,
            0,
            self.wires.chars().map(filled).collect::<String>(),
            Role::Result,
        );
        let waiting = &layout.dividend[next..];
        let more = if waiting.len() > QUEUE { ".." } else { "" };
        let queue = Bits::from(&waiting[..waiting.len().min(QUEUE)]);
        board.flash(
            CELL_ROW,
            place.end() + 1,
            format!("{:1$}", format!("{queue}{more}"), QUEUE + 2),
            Role::Data,
        );
        place
    }
}

pub(super) fn set_up(layout: &Layout<'_>, board: &mut Board) -> Region {
    let drawing = Drawing::of(layout);
    let reach = drawing.taps.last().copied().unwrap_or(0);
    board.rule(FEEDBACK_ROW, 0..reach);
    for (column, arrow) in [(0, '^')].into_iter().chain(drawing.taps.iter().map(|&tap| (tap, 'v')))
    {
        board.write(FEEDBACK_ROW, column, '+', Role::Rule);
        board.write(FEEDBACK_ROW + 1, column, arrow, Role::Generator);
    }
    board.label(FEEDBACK_ROW, "feedback");
    board.label(CELL_ROW, "register");
    board.write(CELL_ROW, 0, &drawing.wires, Role::Result);
    drawing.show(layout, board, &Bits::zeros(layout.degree()), 0)
}

pub(super) fn divide(layout: &Layout<'_>, board: &mut Board) -> Drawn {
    let (drawing, degree) = (Drawing::of(layout), layout.degree());
    let mut row = WORK_ROW + 1;
    let mut register = Bits::from(&layout.dividend[..degree]);
    board.label(row, format!("clock {degree}"));
    let place = board.write(row, drawing.cells[0], drawing.spaced(&register), Role::Plain);
    drawing.show(layout, board, &register, degree);
    let caption = format!(
        "The register has one cell for each check bit and an XOR tap for each lower term of the \
         generator. It starts at zero, so for {} only 0s leave at the left, and {} simply shifts \
         in.",
        count(degree, "clock"),
        abridge(&register)
    );
    board.say(place, [CELL_ROW], caption);
    let division = divide_showing(layout.dividend, layout.divisor, |stage| {
        let clock = stage.start + degree + 1;
        row += 1;
        // Nobody predicts the clocks of a long message, so those keep no state from before.
        if layout.dividend.len() <= LONGEST_PREDICTED {
            drawing.show(layout, board, &register, clock - 1);
        }
        register = stage.result[1..].into();
        board.label(row, format!("clock {clock}"));
        let place = board.ask(
            "What do the cells hold after this clock?",
            "Shift left and take the next bit in at the right. If the bit that left was 1, flip \
             each cell that has a tap on its right.",
            Method::BITS,
            |board| board.write(row, drawing.cells[0], drawing.spaced(&register), Role::Plain),
        );
        drawing.show(layout, board, &register, clock);
        let (window, enters) = (abridge(&stage.window), digit(stage.window[degree]));
        let caption = if stage.goes_in() {
            board.note(row, format!("{window} XOR G"), Role::Label);
            format!(
                "{enters} enters and 1 leaves, so the taps flip their bits. In the division, that \
                 is XORing the generator into {window}."
            )
        } else {
            board.note(row, &window, Role::Label);
            format!(
                "{enters} enters and 0 leaves, so the taps do nothing. In the division, {window} \
                 starts with 0."
            )
        };
        board.say(place, [CELL_ROW, row - 1], caption);
    });
    board.write(CELL_ROW, 0, &drawing.wires, Role::Result);
    for (&column, &bit) in drawing.cells.iter().zip(division.remainder.iter()) {
        board.write(CELL_ROW, column, digit(bit), Role::Check);
    }
    Drawn { division, last_row: row, right: layout.dividend.len() }
}
