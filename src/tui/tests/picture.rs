//! The README's pictures come from the program. `UPDATE_PICTURE=1 cargo test picture` redraws them.

use std::collections::BTreeMap;

use quick_xml::escape::escape;
use ratatui::buffer::Cell;
use ratatui::style::Modifier;

use super::*;
use crate::print;

const CELL: (usize, usize) = (10, 19);
const SIZE: (u16, u16) = (80, 24);
/// Milliseconds for which a finished step stays.
const PAUSE: u128 = 1700;

fn line(cells: &[Cell], y: usize) -> String {
    let (mut svg, mut x) = (String::new(), 0);
    let is_alike =
        |a: &Cell, b: &Cell| a.style() == b.style() && (a.symbol() == " ") == (b.symbol() == " ");
    for run in cells.chunk_by(is_alike) {
        let (cell, length) = (&run[0], run.len() * CELL.0);
        if cell.bg != cells[0].bg {
            let (height, fill) = (CELL.1, cell.bg);
            svg += &format!(
                "<rect x=\"{x}\" y=\"{y}\" width=\"{length}\" height=\"{height}\" fill=\"{fill}\"/>"
            );
        }
        if cell.symbol() != " " {
            let text = escape(run.iter().map(Cell::symbol).collect::<String>());
            let weight =
                if cell.modifier.contains(Modifier::BOLD) { " font-weight=\"bold\"" } else { "" };
            let (y, fill) = (y + 15, cell.fg);
            svg += &format!(
                "<text x=\"{x}\" y=\"{y}\" textLength=\"{length}\" fill=\"{fill}\"{weight}>{text}</text>"
            );
        }
        x += length;
    }
    svg
}

/// Each frame comes with how long it stays. A line that several frames share is written once.
fn animation(frames: &[(Buffer, u128)]) -> String {
    let mut shown: BTreeMap<String, Vec<bool>> = BTreeMap::new();
    for (index, (buffer, _)) in frames.iter().enumerate() {
        for (row, cells) in buffer.content.chunks(SIZE.0.into()).enumerate() {
            shown.entry(line(cells, row * CELL.1)).or_insert(vec![false; frames.len()])[index] =
                true;
        }
    }
    let total: u128 = frames.iter().map(|(_, time)| time).sum();
    let start = |index: usize| {
        frames[..index].iter().map(|(_, time)| time).sum::<u128>() as f64 / total as f64
    };
    let (width, height) = (usize::from(SIZE.0) * CELL.0, usize::from(SIZE.1) * CELL.1 + 16);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 -8 {width} {height}\" width=\"{width}\" \
         font-size=\"16.6\" font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\">\n\
         <rect y=\"-8\" width=\"{width}\" height=\"{height}\" rx=\"8\" fill=\"{}\"/>\n",
        frames[0].0[(0, 0)].bg
    );
    for (line, shown) in shown.into_iter().filter(|(line, _)| !line.is_empty()) {
        let state = |index: usize| if shown[index] { "visible" } else { "hidden" };
        let changes =
            (0..frames.len()).filter(|&index| index == 0 || shown[index] != shown[index - 1]);
        let (times, states): (Vec<_>, Vec<_>) =
            changes.map(|index| (format!("{:.4}", start(index)), state(index))).unzip();
        // Where nothing is animated, the last frame stands.
        svg += &format!(
            "<g visibility=\"{}\"><animate attributeName=\"visibility\" calcMode=\"discrete\" dur=\"{total}ms\" \
             repeatCount=\"indefinite\" keyTimes=\"{}\" values=\"{}\"/>{line}</g>\n",
            state(frames.len() - 1),
            times.join(";"),
            states.join(";")
        );
    }
    svg + "</svg>\n"
}

/// Presses `first`, and then goes on for so many steps.
fn film(line: &str, first: &str, steps: usize) -> Vec<(Buffer, u128)> {
    let mut session = Session::looking(
        Start::Walkthrough(problem(line)),
        DisplaySettings { motion: true, ..STILL },
    );
    let mut frames = vec![(session.press(first).buffer(SIZE.0, SIZE.1), PAUSE)];
    for _ in 0..steps {
        session.press("Right");
        while let Some(due) = session.app.wake_at() {
            frames.push((session.buffer(SIZE.0, SIZE.1), 45));
            session.app.tick(due);
        }
        frames.push((session.buffer(SIZE.0, SIZE.1), PAUSE));
    }
    frames
}

fn assert_current(name: &str, drawn: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("docs/pictures/{name}.svg"));
    if std::env::var_os("UPDATE_PICTURE").is_some() {
        std::fs::write(&path, drawn).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap().replace("\r\n", "\n") == drawn,
        "{name} is outdated"
    );
}

#[test]
fn the_readme_animation_is_current() {
    let films = [
        film("crc data=10101 generator=100101", "Right*2", 4),
        film("checksum words='F204 F4F5'", "Right", 2),
        film("hamming data=1011110 receiver", "Right*2", 3),
    ];
    assert_current("screen", &animation(&films.concat()));
}

#[test]
fn the_readme_pictures_are_current() {
    for (name, line) in [
        ("division", "crc data=10101 generator=100101"),
        ("carry", "checksum words='F204 F4F5'"),
        ("coverage", "hamming data=1011110 receiver"),
    ] {
        let (problem, mut out) = (problem(line), Vec::new());
        print::slide(&problem, &problem.solve(), None, &mut out).unwrap();
        assert_current(name, &String::from_utf8(out).unwrap());
    }
}
