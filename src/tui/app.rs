//! The stack of screens, and the keys that work on all of them.

use ratatui::Frame;
use ratatui::layout::Rect;
use tui_input::InputRequest;

use super::host::Moment;
use super::input::{Edit, Input, Key, KeyCode, edit_of};
use super::keys::{Command, Typing, reachable};
use super::screen::{Action, Context, Screen};
use super::screens::{Help, Walkthrough};
use super::widgets::{Canvas, footer};

pub(crate) struct App {
    /// Empty once the user has quit.
    screens: Vec<Box<dyn Screen>>,
    context: Context,
}

impl App {
    pub(super) fn new(screens: Vec<Box<dyn Screen>>, context: Context) -> Self {
        Self { screens, context }
    }

    pub(crate) fn is_running(&self) -> bool {
        !self.screens.is_empty()
    }

    pub(crate) fn now(&self) -> Moment {
        self.context.host.now()
    }

    /// When [`App::tick`] is next needed.
    pub(crate) fn wake_at(&self) -> Option<Moment> {
        self.screens.last()?.wake_at()
    }

    /// Returns whether the screen needs drawing.
    pub(crate) fn tick(&mut self, now: Moment) -> bool {
        self.screens.last_mut().is_some_and(|screen| screen.tick(now, &mut self.context))
    }

    pub(crate) fn handle(&mut self, input: Input) {
        match input {
            Input::Key(key) => self.press(key),
            Input::Text(text) => self.edit(Edit::Key(InputRequest::InsertChar(text))),
            Input::Paste(text) => self.edit(Edit::Paste(text)),
        }
    }

    pub(crate) fn draw(&mut self, frame: &mut Frame<'_>) {
        let (area, keys) = (frame.area(), self.keys());
        let Some(screen) = self.screens.last_mut() else { return };
        let mut canvas =
            Canvas::new(frame.buffer_mut(), self.context.host.theme(), self.context.look);
        if screen.is_blank() {
            return canvas.blank();
        }
        let inner = Rect { x: 1, width: area.width.saturating_sub(2), ..area }.intersection(area);
        let body = footer::draw(&mut canvas, inner, &keys);
        screen.draw(&mut canvas, body, &self.context);
        // A short notice takes the footer's place, so that it hides nothing of the screen.
        let is_short =
            matches!(self.context.notices.as_slice(), [only] if only.len() <= inner.width.into());
        footer::notices(&mut canvas, if is_short { inner } else { body }, &self.context.notices);
        if let Some(cursor) = canvas.cursor() {
            frame.set_cursor_position(cursor);
        }
    }

    /// The top screen's commands and the global ones, with the keys that reach them.
    fn keys(&self) -> Vec<(Command, Vec<Key>)> {
        let Some(screen) = self.screens.last() else { return Vec::new() };
        let mut commands = screen.commands();
        // There is nothing behind the first screen, and leaving must never quit.
        commands.retain(|command| {
            self.screens.len() > 1 || !matches!(command, Command::Close | Command::Leave)
        });
        commands.extend([Command::Theme, Command::Quit, Command::Help]);
        reachable(&commands, screen.typing())
    }

    fn press(&mut self, key: Key) {
        self.context.notices.clear();
        let keys = self.keys();
        let find = |key: Key| {
            keys.iter().find(|(_, keys)| keys.contains(&key)).map(|(command, _)| *command)
        };
        let command = match key {
            // Caps Lock must not disable the keyboard.
            Key::Plain(KeyCode::Char(letter)) => {
                find(Key::Plain(KeyCode::Char(letter.to_ascii_lowercase())))
            }
            _ => find(key),
        };
        let Some(screen) = self.screens.last_mut() else { return };
        let action = match command {
            Some(Command::Quit) => return self.screens.clear(),
            _ if screen.is_blank() => screen.command(Command::Blank, &mut self.context),
            Some(Command::Theme) => {
                let notice = self.context.host.next_theme();
                return self.context.notify(notice);
            }
            Some(Command::Help) if !screen.commands().contains(&Command::Help) => {
                Action::open(Help::new(&keys))
            }
            Some(command) => screen.command(command, &mut self.context),
            None => return edit_of(key).into_iter().for_each(|edit| self.edit(edit)),
        };
        self.act(action);
    }

    fn edit(&mut self, edit: Edit) {
        if let Some(screen) =
            self.screens.last_mut().filter(|screen| screen.typing() != Typing::Nothing)
        {
            screen.edit(edit, &mut self.context);
        }
    }

    fn act(&mut self, action: Action) {
        match action {
            Action::Open(screen) => self.screens.push(screen),
            Action::Walk(problem) => self.screens.push(Box::new(Walkthrough::new(problem))),
            Action::Close(reply) if self.screens.len() > 1 => {
                if let Some((closed, beneath)) = self.screens.pop().zip(self.screens.last_mut()) {
                    beneath.resume(closed, reply, &mut self.context);
                }
            }
            Action::Dismiss => drop(self.screens.pop()),
            Action::Close(_) | Action::Stay => {}
        }
    }
}
