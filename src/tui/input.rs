//! From the terminal's events to keys and edits.

use std::collections::VecDeque;

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use tui_input::InputRequest;

use super::keys::Key;

/// A change to a text field.
#[derive(Debug, Clone)]
pub(super) enum Edit {
    Key(InputRequest),
    Paste(String),
}

/// What a key event amounts to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Stroke {
    Key(Key),
    /// A character that came from no key, and so is never a command.
    Text(char),
}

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

    pub(super) fn read(&mut self, event: KeyEvent) -> Option<Stroke> {
        match (event.kind, event.code) {
            (KeyEventKind::Release, KeyCode::Char(character)) => {
                // With Shift let go first, "^" comes up as "6", so any held key will do.
                let own = self.held.iter().position(|&held| held == character);
                let was_held = self.held.remove(own.unwrap_or(0)).is_some();
                let is_shortcut = event.modifiers.contains(KeyModifiers::CONTROL);
                (!was_held && !is_shortcut).then_some(Stroke::Text(character))
            }
            (KeyEventKind::Release, _) => None,
            (_, code) => {
                code.as_char().into_iter().for_each(|character| self.hold(character));
                key_of(event).map(Stroke::Key)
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

/// `None` for Alt with a letter.
fn key_of(event: KeyEvent) -> Option<Key> {
    let has = |modifier: KeyModifiers| event.modifiers.contains(modifier);
    match (event.code, has(KeyModifiers::CONTROL), has(KeyModifiers::ALT)) {
        // Some terminals send these for Backspace and Enter.
        (KeyCode::Char('h'), true, false) => Some(Key::Plain(KeyCode::Backspace)),
        (KeyCode::Char('j'), true, false) => Some(Key::Plain(KeyCode::Enter)),
        (KeyCode::Char(letter), true, false) => Some(Key::Control(letter.to_ascii_lowercase())),
        (KeyCode::Char(_), false, true) => None,
        // AltGr arrives as Ctrl+Alt, and is text.
        (code, ..) => Some(Key::Plain(code)),
    }
}

pub(super) fn edit_of(key: Key) -> Option<Edit> {
    Some(Edit::Key(match key {
        Key::Plain(KeyCode::Char(character)) => InputRequest::InsertChar(character),
        Key::Plain(KeyCode::Backspace) => InputRequest::DeletePrevChar,
        Key::Plain(KeyCode::Delete) => InputRequest::DeleteNextChar,
        Key::Plain(KeyCode::Left) => InputRequest::GoToPrevChar,
        Key::Plain(KeyCode::Right) => InputRequest::GoToNextChar,
        Key::Plain(KeyCode::Home) | Key::Control('a') => InputRequest::GoToStart,
        Key::Plain(KeyCode::End) | Key::Control('e') => InputRequest::GoToEnd,
        Key::Control('u') => InputRequest::DeleteLine,
        Key::Control('k') => InputRequest::DeleteTillEnd,
        Key::Control('w') => InputRequest::DeletePrevWord,
        Key::Control('y') => InputRequest::Yank,
        _ => return None,
    }))
}
