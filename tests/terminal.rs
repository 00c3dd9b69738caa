//! The real binary in a pseudo-terminal.
#![cfg(test)]
#![cfg(unix)]

mod pty;

use pty::Terminal;

#[test]
fn a_walkthrough_steps_and_leaves_the_terminal_as_it_was() {
    let mut terminal = Terminal::start("crc 10101 100101", &[]);
    assert!(terminal.wait_for("step 1/12").parser.screen().alternate_screen());
    terminal
        .send("\x1b[C \x1b[6~")
        .wait_for("step 4/12")
        .send("e\x15\x1b[200~x⁴+1\x1b[201~\r")
        .wait_for("data 10001");
    assert_eq!(terminal.send("q").finish(), 0);
}

#[test]
fn practice_opens_ready_for_typing() {
    assert_eq!(
        Terminal::start("practice crc first-crc", &[])
            .wait_for("remainder")
            .send("110\r")
            .wait_for("Correct")
            .send("\x03")
            .finish(),
        0
    );
}

#[test]
fn sigterm_restores_the_terminal() {
    let mut terminal = Terminal::start("", &[]);
    let process = terminal.wait_for("Present").child.process_id().unwrap();
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &format!("kill -TERM {process}")])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(terminal.finish(), 143);
}

#[test]
fn no_color_keeps_bold_and_reverse() {
    let mut terminal = Terminal::start("hamming", &[("NO_COLOR", "1")]);
    let screen = terminal.wait_for("? help").parser.screen();
    let cells: Vec<&vt100::Cell> = (0..24)
        .flat_map(|row| (0..80).filter_map(move |column| screen.cell(row, column)))
        .collect();
    assert!(
        cells.iter().all(|cell| cell.fgcolor() == vt100::Color::Default
            && cell.bgcolor() == vt100::Color::Default)
    );
    assert!(cells.iter().any(|cell| cell.bold()) && cells.iter().any(|cell| cell.inverse()));
    assert_eq!(terminal.send("q").finish(), 0);
}

#[test]
fn the_locale_decides_between_lines_and_ascii_and_the_wheel_steps() {
    for (locale, rule) in [("en_GB.UTF-8", "┌──"), ("C", "+--")] {
        let mut terminal = Terminal::start("crc 10101 100101", &[("LANG", locale)]);
        terminal.wait_for("? help").send("\x1b[<65;9;9M").wait_for("step 2/12").wait_for(rule);
        assert_eq!(terminal.send("q").finish(), 0);
    }
}
