//! When does correcting beat resending? The share of the link that carries useful data, in theory.

use super::codes::rate;
use super::problem::{PRESETS, Simulation};
use crate::maths::throughput::Throughput;
use crate::trace::{Board, Method, Region, Role, Stroke};

/// The chart spans the error rates from 10^-7 to 10^-1.
const DECADES: usize = 6;
const COLUMNS_IN_A_DECADE: usize = 9;
const ROWS: usize = 10;

fn plot(board: &mut Board, row: usize, column: usize, name: u8, role: Role) -> Region {
    board.draw(row, column..column + 1, Stroke::Plot(name), role)
}

pub(super) fn compare(simulation: &Simulation, board: &mut Board) {
    let link = Throughput::new(simulation.data_bits, simulation.generator.degree());
    let width = DECADES * COLUMNS_IN_A_DECADE + 1;
    let ber_at = |column: usize| libm::pow(10.0, column as f64 / COLUMNS_IN_A_DECADE as f64 - 7.0);
    let row_of = |share: f64| ROWS - (share * ROWS as f64).round() as usize;
    board.diagram("Resend or correct?", 0);
    for (row, name) in
        [(0, "useful 100%"), (ROWS / 2, "50%"), (ROWS, "0%"), (ROWS + 1, "error rate")]
    {
        board.label(row, format!("{name:>11}"));
    }
    for decade in 0..=DECADES {
        board.write(
            ROWS + 1,
            decade * COLUMNS_IN_A_DECADE,
            format!("1e-{}", 7 - decade),
            Role::Label,
        );
    }
    for column in 0..width {
        plot(board, row_of(link.resending(ber_at(column))), column, b'r', Role::Generator);
    }
    let caption = format!(
        "r: detect and resend, for frames of {} data bits. On a quiet link it wastes only the \
         CRC. On a noisy one nearly every frame is hit, and little gets through.",
        link.data
    );
    board.say(Region::new(row_of(link.resending(ber_at(0))), 0, 1), 0..ROWS + 2, caption);

    let crossing = link.crossing();
    let crossing_column = (0..width).find(|&column| ber_at(column) >= crossing).unwrap_or(0);
    for column in (0..width).filter(|&column| column != crossing_column) {
        let (row, other) =
            (row_of(link.correcting(ber_at(column))), row_of(link.resending(ber_at(column))));
        plot(board, row, column, if row == other { b'*' } else { b'c' }, Role::Check);
    }
    let place = plot(
        board,
        row_of(link.correcting(ber_at(crossing_column))),
        crossing_column,
        b'X',
        Role::Bad,
    );
    let caption = format!(
        "c: correct first, with a Hamming code on every {} bits (* is both). It always pays for \
         its check bits, but survives more noise. They cross at X, an error rate of about \
         {crossing:.1e}: correction pays only above that.",
        link.block
    );
    board.say(place, 0..ROWS + 2, caption);

    board.diagram("On real links", 0);
    board.write(0, 0, "error rate   resend  correct   better", Role::Label);
    for (row, (name, ber)) in (1..).zip(PRESETS) {
        let (resending, correcting) = (100.0 * link.resending(ber), 100.0 * link.correcting(ber));
        board.label(row, name);
        board.write(
            row,
            0,
            format!("{:>10}{resending:8.1}%{correcting:8.1}%", rate(ber)),
            Role::Plain,
        );
        let better = if ber > crossing { "correct" } else { "resend" };
        let place = board.ask(
            "Which is better on this link: resend or correct?",
            "Take the way with the larger useful share.",
            Method::WORD,
            |board| board.write(row, 31, better, Role::Result),
        );
        board.say(
            place,
            [0],
            format!(
                "A typical {name} link has an error rate of {}, so it is better to {better}.",
                rate(ber)
            ),
        );
    }
}
