//! The first frame, a key press and idling, measured through a pseudo-terminal.

use std::ffi::OsStr;
use std::io::{Read, Write};
use std::time::{Duration, Instant};
use std::{env, fs, io, thread};

use color_eyre::Result;
use color_eyre::eyre::{ensure, eyre};
use crossterm::terminal::{EnterAlternateScreen, enable_raw_mode};
use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use crate::process::{HOME, PROGRAM};

/// With this variable set, the benchmark is its own yardstick.
pub(crate) const EMPTY_PROGRAM: &str = "CHECKBIT_BENCH_EMPTY";
/// Every frame that has a cursor ends by showing it.
const FRAME_END: &[u8] = b"\x1b[?25h";
const RUNS: usize = 101;

pub(crate) fn be_the_empty_program() -> Result<()> {
    enable_raw_mode()?;
    crossterm::execute!(io::stdout(), EnterAlternateScreen)?;
    let mut terminal = Terminal::new(CrosstermBackend::new(io::stdout()))?;
    terminal.draw(|frame| frame.set_cursor_position((0, 0)))?;
    crossterm::event::read()?;
    Ok(())
}

struct Session {
    _master: Box<dyn MasterPty + Send>,
    child: Box<dyn Child + Send + Sync>,
    screen: Box<dyn Read + Send>,
    keys: Box<dyn Write + Send>,
    first_frame: f64,
}

impl Session {
    fn start(command: &CommandBuilder) -> Result<Self> {
        Self::sized(command, (80, 24))
    }

    fn sized(command: &CommandBuilder, (cols, rows): (u16, u16)) -> Result<Self> {
        let pair = native_pty_system()
            .openpty(PtySize { rows, cols, ..PtySize::default() })
            .map_err(|error| eyre!(error))?;
        let screen = pair.master.try_clone_reader().map_err(|error| eyre!(error))?;
        let keys = pair.master.take_writer().map_err(|error| eyre!(error))?;
        let started = Instant::now();
        let child = pair.slave.spawn_command(command.clone()).map_err(|error| eyre!(error))?;
        let mut session = Self { _master: pair.master, child, screen, keys, first_frame: 0.0 };
        session.await_frame()?;
        session.first_frame = started.elapsed().as_secs_f64();
        Ok(session)
    }

    fn await_frame(&mut self) -> Result<()> {
        let (mut seen, mut bytes) = (Vec::<u8>::new(), [0; 8192]);
        while !seen.windows(FRAME_END.len()).any(|window| window == FRAME_END) {
            let length = self.screen.read(&mut bytes)?;
            ensure!(length > 0, "the program ended early");
            seen.extend(&bytes[..length]);
        }
        Ok(())
    }

    fn press(&mut self, key: &[u8]) -> Result<f64> {
        let started = Instant::now();
        self.keys.write_all(key)?;
        self.await_frame()?;
        Ok(started.elapsed().as_secs_f64())
    }

    /// Nanoseconds on a processor so far, where Linux tells.
    fn processor_time(&self) -> Option<u64> {
        fs::read_to_string(format!("/proc/{}/schedstat", self.child.process_id()?))
            .ok()?
            .split(' ')
            .next()?
            .parse()
            .ok()
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn checkbit(arguments: &[&str]) -> CommandBuilder {
    build_at(PROGRAM.as_ref(), arguments)
}

fn build_at(program: &OsStr, arguments: &[&str]) -> CommandBuilder {
    let mut command = CommandBuilder::new(program);
    command.env("LC_ALL", "C.UTF-8");
    command.args(arguments);
    command.env(HOME.0, HOME.1);
    command.env("TERM", "xterm-256color");
    command
}

/// The medians of two measurements that take turns, so that both meet the same load.
fn medians(mut both: impl FnMut(usize) -> Result<[f64; 2]>) -> Result<[f64; 2]> {
    let samples = (0..RUNS).map(&mut both).collect::<Result<Vec<[f64; 2]>>>()?;
    Ok([0, 1].map(|side| {
        let mut times: Vec<f64> = samples.iter().map(|sample| sample[side] * 1e3).collect();
        times.sort_by(f64::total_cmp);
        times[RUNS / 2]
    }))
}

/// Four steps forward and four back, again and again.
fn rocking(run: usize) -> &'static [u8] {
    if run % 8 < 4 { b"\x1b[C" } else { b"\x1b[D" }
}

/// A key press beside one in the build that `EARLIER` names.
fn against_earlier(long: &[&str]) -> Result<()> {
    let Some(earlier) = env::var_os("EARLIER") else { return Ok(()) };
    let problems: [(&[&str], usize); 5] = [
        (&["crc", "1101011011", "10011"], 4),
        (long, 600),
        (&["checksum"], 2),
        (&["hamming"], 2),
        (&["arq"], 8),
    ];
    for (size, (arguments, start)) in
        [(80, 24), (200, 50)].into_iter().flat_map(|size| problems.map(|it| (size, it)))
    {
        let mut now = Session::sized(&checkbit(arguments), size)?;
        let mut then = Session::sized(&build_at(&earlier, arguments), size)?;
        (0..start).try_for_each(|_| now.press(b" ").and(then.press(b" ")).map(drop))?;
        let [now, then] = medians(|run| Ok([now.press(rocking(run))?, then.press(rocking(run))?]))?;
        let name = arguments.iter().take(2).copied().collect::<Vec<_>>().join(" ");
        println!(
            "  key press in {name} at {size:?}: {now:.3} ms against {then:.3} ms earlier, {:.2} times",
            now / then
        );
    }
    Ok(())
}

pub(crate) fn measure() -> Result<()> {
    let mut empty = CommandBuilder::new(env::current_exe()?);
    empty.env(EMPTY_PROGRAM, "1");
    for arguments in [&[][..], &["crc"]] {
        let [ours, empty] = medians(|_| {
            Ok([
                Session::start(&checkbit(arguments))?.first_frame,
                Session::start(&empty)?.first_frame,
            ])
        })?;
        println!(
            "  first frame of {arguments:?}: {ours:.2} ms against {empty:.2} ms for an empty \
             program, {:.2} times",
            ours / empty
        );
    }

    let message: String = (0..1500_u32)
        .map(|index| format!("{:02X}", index.wrapping_mul(2_654_435_761) >> 24))
        .collect();
    let long = ["crc", "--hex", &message, "CRC-32"];
    against_earlier(&long)?;
    let long = checkbit(&long);
    let short = checkbit(&["crc", "1101011011", "10011"]);
    let [long_frame, short_frame] =
        medians(|_| Ok([Session::start(&long)?.first_frame, Session::start(&short)?.first_frame]))?;
    println!(
        "  first frame: {long_frame:.2} ms for 1,500 bytes against {short_frame:.2} ms for 10 bits, \
         {:.2} times",
        long_frame / short_frame
    );

    let (mut long, mut short) = (Session::start(&long)?, Session::start(&short)?);
    (0..6000).try_for_each(|_| long.press(b" ").map(drop))?;
    (0..4).try_for_each(|_| short.press(b" ").map(drop))?;
    let [long_press, short_press] =
        medians(|run| Ok([long.press(rocking(run))?, short.press(rocking(run))?]))?;
    println!(
        "  key press: {long_press:.3} ms in the middle of 1,500 bytes against {short_press:.3} ms \
         on 10 bits, {:.2} times",
        long_press / short_press
    );

    thread::sleep(Duration::from_millis(100));
    let before = short.processor_time();
    thread::sleep(Duration::from_secs(2));
    if let Some((before, after)) = before.zip(short.processor_time()) {
        println!("  idle for 2 s: {} ns on a processor", after - before);
    }
    Ok(())
}
