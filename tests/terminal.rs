//! The real binary in a pseudo-terminal.
#![cfg(test)]
#![cfg(unix)]

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use tempfile::TempDir;

/// Only a hung program waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

struct Terminal {
    master: Box<dyn MasterPty + Send>,
    child: Box<dyn Child + Send + Sync>,
    keys: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
    modes_before: String,
    _home: TempDir,
}

impl Terminal {
    fn start(line: &str, variables: &[(&str, &str)]) -> Self {
        let pair = native_pty_system()
            .openpty(PtySize { rows: 24, cols: 80, ..PtySize::default() })
            .unwrap();
        let (home, modes_before) =
            (TempDir::new().unwrap(), format!("{:?}", pair.master.get_termios()));
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_checkbit"));
        command.args(line.split_whitespace());
        command.env_clear();
        command.env("CHECKBIT_HOME", home.path());
        variables.iter().for_each(|(name, value)| command.env(name, value));
        let child = pair.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) = (pair.master.try_clone_reader().unwrap(), channel());
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while reader
                .read(&mut bytes)
                .is_ok_and(|length| length > 0 && sender.send(bytes[..length].to_vec()).is_ok())
            {
            }
        });
        let keys = pair.master.take_writer().unwrap();
        Self {
            master: pair.master,
            child,
            keys,
            output,
            parser: vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0),
            modes_before,
            _home: home,
        }
    }

    fn wait_for(&mut self, text: &str) -> &mut Self {
        while !self.parser.screen().contents().contains(text) {
            let bytes = self
                .output
                .recv_timeout(PATIENCE)
                .unwrap_or_else(|_| panic!("no {text:?} in:\n{}", self.parser.screen().contents()));
            self.parser.process(&bytes);
        }
        self
    }

    fn send(&mut self, keys: &str) -> &mut Self {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Waits for the end, checks that the terminal is as it was, and returns the exit status.
    fn finish(&mut self) -> u32 {
        while let Ok(bytes) = self.output.recv_timeout(PATIENCE) {
            self.parser.process(&bytes);
        }
        let screen = self.parser.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        assert_eq!(format!("{:?}", self.master.get_termios()), self.modes_before);
        self.child.wait().unwrap().exit_code()
    }
}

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
