//! The screens' host on a real computer.

use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::thread;
use std::time::Instant;

use super::themes::Themes;
use crate::engine::{Changes, Kind};
use crate::exercise::{Event, Library, Progress, ProgressStore, Rigour, Shelf, Stamp};
use crate::storage::{Folders, Settings};
use crate::tui::{Host, Moment, Theme};

#[derive(Debug)]
pub(crate) struct Computer {
    started: Instant,
    themes: Themes,
    library: Library,
    settings_file: PathBuf,
    progress_file: PathBuf,
    store: Option<ProgressStore>,
}

impl Computer {
    pub(crate) fn new(folders: &Folders, themes: Themes) -> Self {
        Self {
            started: Instant::now(),
            themes,
            library: Library::new(folders),
            settings_file: folders.settings(),
            progress_file: folders.progress(),
            store: None,
        }
    }
}

impl Host for Computer {
    fn now(&self) -> Moment {
        self.started.elapsed()
    }

    fn spawn(&self, work: Box<dyn FnOnce() + Send>) {
        // The work comes back if there is no thread to receive it, and is then done here.
        let (sender, receiver) = mpsc::channel::<Box<dyn FnOnce() + Send>>();
        let _detached = thread::Builder::new().spawn(move || receiver.recv().map(|work| work()));
        if let Err(mpsc::SendError(work)) = sender.send(work) {
            work();
        }
    }

    fn theme(&self) -> &Theme {
        self.themes.current()
    }

    fn next_theme(&mut self) -> String {
        self.themes.advance()
    }

    fn all_packs(&self) -> Shelf {
        self.library.all()
    }

    fn open_pack(&self, name: &Path) -> Shelf {
        self.library.open(name, Rigour::Load)
    }

    fn stamp(&self, name: &Path) -> Stamp {
        self.library.stamp(name)
    }

    fn keep_conventions(&self, kind: &Kind, changes: &Changes) -> Result<String, String> {
        let file = self.settings_file.display();
        match Settings::keep(&self.settings_file, kind, changes) {
            Ok(()) => Ok(file.to_string()),
            Err(error) => Err(format!("{file} is left as it was: {error}")),
        }
    }

    fn progress(&self) -> Option<&Progress> {
        self.store.as_ref().map(ProgressStore::progress)
    }

    fn record(&mut self, events: Vec<Event>) -> Vec<String> {
        let store =
            self.store.get_or_insert_with(|| ProgressStore::open(self.progress_file.clone()));
        let mut warnings = Vec::from_iter(store.take_warning());
        if !events.is_empty() {
            store.record(events);
            warnings.extend(store.take_warning());
        }
        warnings
    }
}
