//! From a browser's names for keys to ours.

use crate::tui::{Key, KeyCode};

/// The modifier keys that are held down.
#[derive(Debug, Clone, Copy)]
pub(super) struct Held {
    pub(super) shift: bool,
    pub(super) alt: bool,
    /// Ctrl or Command.
    pub(super) control: bool,
}

/// Ctrl is left to the browser, and Alt stands in for it. `key` is what the key types and `code`
/// where it is, which is all that a Mac says while Option is held.
pub(super) fn read(
    key: &str,
    code: &str,
    held: Held,
    is_command: impl Fn(Key) -> bool,
) -> Option<Key> {
    let character = key.parse::<char>().ok();
    let letter = character
        .filter(char::is_ascii_alphabetic)
        .or_else(|| code.strip_prefix("Key")?.parse().ok());
    let chord = letter.map(|letter| Key::Control(letter.to_ascii_lowercase()));
    let code = match (key, character, held.alt, held.control) {
        (.., true, false) if chord.is_some_and(&is_command) => return chord,
        // AltGr arrives as Ctrl+Alt, and a Mac's Option types signs.
        (_, Some(sign), true, _) if !sign.is_ascii_alphanumeric() => KeyCode::Char(sign),
        (.., true, _) | (.., true) => return None,
        (_, Some(character), ..) => KeyCode::Char(character),
        ("ArrowLeft", ..) => KeyCode::Left,
        ("ArrowRight", ..) => KeyCode::Right,
        ("ArrowUp", ..) => KeyCode::Up,
        ("ArrowDown", ..) => KeyCode::Down,
        ("Home", ..) => KeyCode::Home,
        ("End", ..) => KeyCode::End,
        ("PageUp", ..) => KeyCode::PageUp,
        ("PageDown", ..) => KeyCode::PageDown,
        ("Enter", ..) => KeyCode::Enter,
        ("Escape", ..) => KeyCode::Esc,
        ("Backspace", ..) => KeyCode::Backspace,
        ("Delete", ..) => KeyCode::Delete,
        ("Tab", ..) if held.shift => KeyCode::BackTab,
        ("Tab", ..) => KeyCode::Tab,
        _ => KeyCode::F(key.strip_prefix('F')?.parse().ok()?),
    };
    // Tab and the function keys have uses in a browser, which stay unless a screen has its own.
    let is_shared = matches!(code, KeyCode::Tab | KeyCode::BackTab | KeyCode::F(_));
    Some(Key::Plain(code)).filter(|&key| !is_shared || is_command(key))
}
