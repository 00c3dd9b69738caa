//! How many colours the terminal has, and the nearest of them to any other.

use anstyle::RgbColor;
use ratatui::style::Color;

/// The named colours, in the order of their numbers.
#[rustfmt::skip]
pub(crate) const SIXTEEN: [Color; 16] = [
    Color::Black, Color::Red, Color::Green, Color::Yellow,
    Color::Blue, Color::Magenta, Color::Cyan, Color::Gray,
    Color::DarkGray, Color::LightRed, Color::LightGreen, Color::LightYellow,
    Color::LightBlue, Color::LightMagenta, Color::LightCyan, Color::White,
];

/// How many colours the terminal can show.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Colours {
    /// The user has asked for none, through `NO_COLOR`.
    None,
    Sixteen,
    Indexed,
    True,
}

impl Colours {
    pub(super) fn nearest(self, colour: Color) -> Color {
        let exact: anstyle::Color = match colour {
            Color::Rgb(red, green, blue) => RgbColor(red, green, blue).into(),
            Color::Indexed(index) => anstyle::Ansi256Color(index).into(),
            _ => return colour,
        };
        match self {
            Self::None => Color::Reset,
            Self::Sixteen => {
                SIXTEEN[anstyle_lossy::color_to_ansi(exact, anstyle_lossy::palette::VGA) as usize]
            }
            Self::Indexed => Color::Indexed(anstyle_lossy::color_to_xterm(exact).0),
            Self::True => colour,
        }
    }
}
