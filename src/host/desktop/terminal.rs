//! The real terminal: taking it over, the event loop, and giving it back whatever happens.

use std::io::{self, BufWriter, Stdout};
use std::panic;
use std::time::{Duration, Instant};

use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::keyboard::Keyboard;
use crate::tui::App;

/// Queued events are handled in one go for at most this long, so that a paste which arrives as
/// single keys does not cost a frame for each.
const BATCH: Duration = Duration::from_millis(30);

/// Takes over the terminal until the user quits.
pub(super) fn run(mut app: App) -> io::Result<()> {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        restore();
        report(panic);
    }));
    restore_on_signals()?;
    let result =
        enter(app.wants_mouse()).and_then(|mut terminal| event_loop(&mut terminal, &mut app));
    restore();
    result
}

/// Whether the locale says that the terminal reads UTF-8. Windows has no such locale, and does.
pub(super) fn has_unicode() -> bool {
    let set = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set).unwrap_or_default();
    cfg!(windows) || locale.to_ascii_lowercase().replace('-', "").contains("utf8")
}

/// The terminal that ratatui draws on.
type CrosstermTerminal = Terminal<CrosstermBackend<BufWriter<Stdout>>>;

fn enter(wants_mouse: bool) -> io::Result<CrosstermTerminal> {
    // NO_COLOR is honoured by choosing a theme. Left to crossterm, it would drop bold as well.
    crossterm::style::force_color_output(true);
    terminal::enable_raw_mode()?;
    // Without an alternate screen, warnings that were printed would show through.
    execute!(io::stdout(), EnterAlternateScreen, Clear(ClearType::All))?;
    // Old Windows consoles lack bracketed paste, and work without it.
    let _ = execute!(io::stdout(), EnableBracketedPaste);
    if wants_mouse {
        let _ = execute!(io::stdout(), EnableMouseCapture);
    }
    Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout())))
}

/// Errors are ignored: the terminal may be gone, and nothing more could be done about it.
fn restore() {
    let _ = execute!(io::stdout(), DisableMouseCapture);
    let _ = execute!(io::stdout(), DisableBracketedPaste);
    let _ = execute!(io::stdout(), LeaveAlternateScreen, cursor::Show);
    let _ = terminal::disable_raw_mode();
}

/// SIGHUP is left alone: if it is caught, crossterm spins on the dead terminal.
#[cfg(unix)]
fn restore_on_signals() -> io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGQUIT, SIGTERM};
    let mut signals = signal_hook::iterator::Signals::new([SIGTERM, SIGINT, SIGQUIT])?;
    std::thread::Builder::new().spawn(move || {
        if let Some(signal) = signals.forever().next() {
            // Holding the lock keeps a frame from being drawn on the restored screen.
            let _stdout = io::stdout().lock();
            restore();
            std::process::exit(128 + signal);
        }
    })?;
    Ok(())
}

/// Windows has no SIGTERM: Ctrl+C arrives as a key, and a closed console needs no restoring.
#[cfg(not(unix))]
fn restore_on_signals() -> io::Result<()> {
    Ok(())
}

fn event_loop(terminal: &mut CrosstermTerminal, app: &mut App) -> io::Result<()> {
    let mut is_stale = true;
    let mut keyboard = Keyboard::default();
    // Returns whether the screen needs drawing.
    let mut read = |app: &mut App| -> io::Result<bool> {
        let mut has_changed = false;
        for input in keyboard.read(event::read()?) {
            has_changed |= app.handle(input);
        }
        Ok(has_changed)
    };
    while app.is_running() {
        if std::mem::take(&mut is_stale) {
            terminal.draw(|frame| {
                app.draw(frame.buffer_mut())
                    .into_iter()
                    .for_each(|at| frame.set_cursor_position(at));
            })?;
        }
        // With nothing to wait for but the user, this blocks and uses no processor.
        let has_input = match app.wake_at() {
            Some(time) => event::poll(time.saturating_sub(app.now()))?,
            None => true,
        };
        if has_input {
            is_stale = read(app)?;
            let started = Instant::now();
            while app.is_running() && started.elapsed() < BATCH && event::poll(Duration::ZERO)? {
                is_stale |= read(app)?;
            }
        }
        is_stale |= app.tick(app.now());
    }
    Ok(())
}
