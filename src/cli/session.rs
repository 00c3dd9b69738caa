//! The user's folders and settings, and the way into the interactive program.

use std::cell::OnceCell;
use std::io::{self, IsTerminal};
use std::time::SystemTime;

use clap::ArgMatches;

use super::arguments::text;
use super::failure::{Failure, Outcome, complain};
use crate::exercise::{Event, Student};
use crate::host::{self, Computer, Themes, detect_colours};
use crate::storage::{Fault, Folders, Look, Settings, Severity, Staging};
use crate::tui::{self, Context, Start};

pub(super) struct Session {
    pub(super) folders: Folders,
    /// Read on first use, so that commands on packs can never depend on them.
    settings: OnceCell<(Settings, Vec<Fault>)>,
    theme: Option<String>,
    ascii: bool,
    /// As the command line asks for it.
    pub(super) staging: Staging,
    /// To be remembered once the screen opens.
    pub(super) student: Option<Student>,
    /// Faults to show on the first screen, where standard error would be hidden.
    pub(super) notices: Vec<Fault>,
}

/// A seed for when the user gives none.
pub(super) fn fresh_seed() -> u64 {
    SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_micros() as u64 % 1_000_000_000)
}

impl Session {
    pub(super) fn new(matches: &ArgMatches) -> Self {
        let theme = text(matches, "theme").map(String::from);
        Self {
            folders: Folders::locate(),
            settings: OnceCell::new(),
            theme,
            ascii: matches.get_flag("ascii"),
            staging: Staging::default(),
            student: None,
            notices: Vec::new(),
        }
    }

    pub(super) fn has_terminal(&self) -> bool {
        io::stdout().is_terminal()
            && io::stdin().is_terminal()
            && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
    }

    pub(super) fn settings(&self) -> &(Settings, Vec<Fault>) {
        self.settings.get_or_init(|| {
            let (settings, warnings) = Settings::load(&self.folders.settings());
            warnings.iter().for_each(complain);
            (settings, warnings)
        })
    }

    /// The theme named on the command line must load, even where nothing is drawn.
    pub(super) fn check_theme(&self) -> Outcome {
        if self.theme.is_some() {
            let mut warnings = Vec::new();
            self.themes(&mut warnings)?;
            warnings.iter().for_each(complain);
        }
        Ok(())
    }

    pub(super) fn show(mut self, start: Start) -> Outcome {
        if !self.has_terminal() {
            return Err(Failure::input(
                "this needs a terminal. In a script, use check, list or export.",
            ));
        }
        let (settings, mut warnings) = self.settings().clone();
        let themes = self.themes(&mut warnings)?;
        let ascii = self.ascii || settings.look.ascii.unwrap_or_else(|| !host::has_unicode());
        let mut context = Context::new(
            Computer::new(&self.folders, themes),
            Look { ascii: Some(ascii), ..settings.look },
            settings.defaults,
            fresh_seed(),
        );
        context.staging = Staging {
            zoom: self.staging.zoom || settings.staging.zoom,
            predict: self.staging.predict || settings.staging.predict,
        };
        if let Some(student) = self.student.take() {
            context.record([Event::Named(student)]);
        }
        self.notices.drain(..).chain(warnings).for_each(|fault| context.notify(fault));
        Ok(host::run(tui::open(start, context))?)
    }

    /// A faulty theme in the settings gives way to the default, with a warning.
    fn themes(&self, warnings: &mut Vec<Fault>) -> Outcome<Themes> {
        let (folder, colours) = (self.folders.themes(), detect_colours(self.theme.is_some()));
        let name = self.theme.as_deref().or(self.settings().0.theme.as_deref());
        let loaded = match Themes::load(name, folder.clone(), colours, warnings) {
            Err(fault) if self.theme.is_none() => {
                warnings.push(Fault { severity: Severity::Warning, ..fault });
                Themes::load(None, folder, colours, warnings)
            }
            loaded => loaded,
        };
        loaded.map_err(|fault| {
            complain(fault);
            Failure::Unusable
        })
    }
}
