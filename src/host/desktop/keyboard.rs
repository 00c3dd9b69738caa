//! From the terminal's events to the screens' input.

use std::collections::VecDeque;

use crossterm::event::{Event, KeyCode as Code, KeyEvent, KeyEventKind, KeyModifiers};
use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use crate::tui::{Input, Key, KeyCode, Turn};

/// Tells typing from the release of a key. Windows reports releases too, and a character that is
/// typed by Alt code, or pasted from outside the keyboard's layout, arrives only as one.
#[derive(Debug, Default)]
pub(super) struct Keyboard {
    /// The characters whose keys are down, oldest first.
    held: VecDeque<char>,
}

impl Keyboard {
    /// Other terminals report no releases, so only the last few presses are kept.
    const MOST_HELD: usize = 4;

    pub(super) fn read(&mut self, event: Event) -> Option<Input> {
        match event {
            Event::Key(event) => self.read_key(event),
            Event::Mouse(event) => mouse_of(event),
            Event::Resize(..) => Some(Input::Resize),
            Event::Paste(text) => Some(Input::Paste(text)),
            _ => None,
        }
    }

    fn read_key(&mut self, event: KeyEvent) -> Option<Input> {
        match (event.kind, event.code) {
            (KeyEventKind::Release, Code::Char(character)) => {
                // With Shift let go first, "^" comes up as "6", so any held key will do.
                let own = self.held.iter().position(|&held| held == character);
                let was_held = self.held.remove(own.unwrap_or(0)).is_some();
                let is_shortcut = event.modifiers.contains(KeyModifiers::CONTROL);
                (!was_held && !is_shortcut).then_some(Input::Text(character))
            }
            (KeyEventKind::Release, _) => None,
            (_, code) => {
                code.as_char().into_iter().for_each(|character| self.hold(character));
                key_of(event).map(Input::Key)
            }
        }
    }

    fn hold(&mut self, character: char) {
        // A key that repeats is still one key, and a surrogate pair is never released.
        if character.len_utf16() == 1 && !self.held.contains(&character) {
            self.held.push_back(character);
        }
        if self.held.len() > Self::MOST_HELD {
            self.held.pop_front();
        }
    }
}

fn mouse_of(event: MouseEvent) -> Option<Input> {
    let position = Position::new(event.column, event.row);
    match event.kind {
        MouseEventKind::Down(MouseButton::Left) => Some(Input::Click(position)),
        MouseEventKind::Moved => Some(Input::Hover(position)),
        MouseEventKind::ScrollUp => Some(Input::Wheel(Turn::Up)),
        MouseEventKind::ScrollDown => Some(Input::Wheel(Turn::Down)),
        MouseEventKind::ScrollLeft => Some(Input::Wheel(Turn::Left)),
        MouseEventKind::ScrollRight => Some(Input::Wheel(Turn::Right)),
        _ => None,
    }
}

/// `None` for Alt with a letter.
fn key_of(event: KeyEvent) -> Option<Key> {
    let has = |modifier: KeyModifiers| event.modifiers.contains(modifier);
    match (event.code, has(KeyModifiers::CONTROL), has(KeyModifiers::ALT)) {
        // Some terminals send these for Backspace and Enter.
        (Code::Char('h'), true, false) => Some(Key::Plain(KeyCode::Backspace)),
        (Code::Char('j'), true, false) => Some(Key::Plain(KeyCode::Enter)),
        (Code::Char(letter), true, false) => Some(Key::Control(letter.to_ascii_lowercase())),
        (Code::Char(_), false, true) => None,
        // AltGr arrives as Ctrl+Alt, and is text.
        (code, ..) => Some(Key::Plain(code_of(code))),
    }
}

fn code_of(code: Code) -> KeyCode {
    match code {
        Code::Char(character) => KeyCode::Char(character),
        Code::F(number) => KeyCode::F(number),
        Code::Left => KeyCode::Left,
        Code::Right => KeyCode::Right,
        Code::Up => KeyCode::Up,
        Code::Down => KeyCode::Down,
        Code::Home => KeyCode::Home,
        Code::End => KeyCode::End,
        Code::PageUp => KeyCode::PageUp,
        Code::PageDown => KeyCode::PageDown,
        Code::Enter => KeyCode::Enter,
        Code::Esc => KeyCode::Esc,
        Code::Tab => KeyCode::Tab,
        Code::BackTab => KeyCode::BackTab,
        Code::Backspace => KeyCode::Backspace,
        Code::Delete => KeyCode::Delete,
        _ => KeyCode::Other,
    }
}

#[cfg(test)]
mod tests {
    use KeyEventKind::{Press, Release};

    use super::*;

    fn read(events: &[(Code, KeyModifiers, KeyEventKind)]) -> Vec<Input> {
        let mut keyboard = Keyboard::default();
        let event =
            |&(code, modifiers, kind)| Event::Key(KeyEvent::new_with_kind(code, modifiers, kind));
        events.iter().map(event).filter_map(|event| keyboard.read(event)).collect()
    }

    fn typed(character: char) -> Input {
        Input::Key(Key::Plain(KeyCode::Char(character)))
    }

    #[test]
    fn a_release_is_no_press_and_alt_gr_is_text() {
        let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
        let events = [
            (Code::Right, KeyModifiers::NONE, Release),
            (Code::Char('^'), alt_gr, Press),
            (Code::Char('x'), KeyModifiers::ALT, Press),
            (Code::Char('C'), KeyModifiers::CONTROL, Press),
        ];
        assert_eq!(read(&events), [typed('^'), Input::Key(Key::Control('c'))]);
    }

    #[test]
    fn a_character_that_windows_reports_only_as_a_release_is_text() {
        // Shift comes up before the key of "+" does, and "1" goes down before either.
        let events = [
            ('x', Press),
            ('x', Release),
            ('³', Release),
            ('+', Press),
            ('1', Press),
            ('=', Release),
            ('1', Release),
        ];
        let events =
            events.map(|(character, kind)| (Code::Char(character), KeyModifiers::NONE, kind));
        assert_eq!(read(&events), [typed('x'), Input::Text('³'), typed('+'), typed('1')]);
    }
}
