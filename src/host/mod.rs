//! The real terminal and the real computer, behind the screens.

mod keyboard;
mod terminal;

pub(crate) use terminal::run;
