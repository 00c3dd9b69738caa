//! The real terminal and the real computer, behind the screens.

mod computer;
mod keyboard;
mod terminal;
mod themes;

pub(crate) use computer::Computer;
pub(crate) use terminal::{has_unicode, run};
pub(crate) use themes::{Themes, detect_colours};
