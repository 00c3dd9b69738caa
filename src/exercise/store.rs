//! Keeps progress without ever losing any.

use std::io;

use serde::Deserialize;

use super::{Progress, ProgressEvent};
use crate::storage::{Document, Source};

const FORMAT: u64 = 1;

/// A student's progress, and the file that it is saved in.
#[derive(Debug)]
pub(crate) struct ProgressStore {
    file: Box<dyn Document>,
    progress: Progress,
    /// Changes that could not be written yet; each later save tries them again.
    unsaved: Vec<ProgressEvent>,
    warning: Option<String>,
}

/// The one key that is read from a progress file before its format is known.
#[derive(Deserialize)]
struct Version {
    format: u64,
}

impl ProgressStore {
    pub(crate) fn open(file: Box<dyn Document>) -> Self {
        let mut store =
            Self { file, progress: Progress::default(), unsaved: Vec::new(), warning: None };
        let loaded = match read(&*store.file) {
            Ok(Some(progress)) => Ok(progress),
            Ok(None) => store.file.lock().and_then(|_lock| store.read_or_set_aside()),
            Err(error) => Err(error),
        };
        match loaded {
            Ok(progress) => store.progress = progress,
            Err(error) => store.warn(&error),
        }
        store
    }

    pub(crate) fn progress(&self) -> &Progress {
        &self.progress
    }

    /// Takes up what another copy has saved.
    pub(crate) fn reread(&mut self) {
        if let Ok(Some(mut saved)) = read(&*self.file) {
            self.unsaved.iter().for_each(|event| saved.apply(event));
            self.progress = saved;
        }
    }

    /// What went wrong since this was last asked.
    pub(crate) fn take_warning(&mut self) -> Option<String> {
        self.warning.take()
    }

    /// Applies the changes and writes them before returning. If they cannot be written,
    /// they still count for as long as the program runs.
    pub(crate) fn record(&mut self, events: impl IntoIterator<Item = ProgressEvent>) {
        for event in events {
            self.progress.apply(&event);
            self.unsaved.push(event);
        }
        if let Err(error) = self.save() {
            self.warn(&error);
        }
    }

    fn warn(&mut self, error: &io::Error) {
        self.warning =
            Some(format!("Progress is not being saved: {error} ({}).", self.file.name()));
    }

    /// Under a lock, replays the changes onto whatever another copy may have written meanwhile,
    /// then replaces the whole file.
    fn save(&mut self) -> io::Result<()> {
        let _lock = self.file.lock()?;
        let mut merged = self.read_or_set_aside()?;
        self.unsaved.iter().for_each(|event| merged.apply(event));
        self.file.replace(&merged.to_file()?)?;
        self.progress = merged;
        self.unsaved.clear();
        Ok(())
    }

    fn read_or_set_aside(&mut self) -> io::Result<Progress> {
        if let Some(progress) = read(&*self.file)? {
            return Ok(progress);
        }
        let aside = self.file.set_aside()?;
        self.warning = Some(format!("The progress file was damaged, and is kept as {aside}."));
        // What this copy read earlier, and has done since, is still good.
        self.unsaved.clear();
        Ok(self.progress.clone())
    }
}

impl Progress {
    pub(crate) fn to_file(&self) -> io::Result<String> {
        Ok(format!("format = {FORMAT}\n\n{}", toml::to_string(self).map_err(io::Error::other)?))
    }

    /// Reads the progress, or returns `None` for a damaged file. One from a newer release is an
    /// error, so that nothing ever overwrites it.
    pub(crate) fn from_file(bytes: &[u8]) -> io::Result<Option<Self>> {
        let source = Source::decode(String::new(), bytes);
        match source.deserialize::<Version>() {
            Ok(Version { format }) if format > FORMAT => {
                Err(io::Error::other("the file is from a newer checkbit and is left untouched"))
            }
            Ok(_) => Ok(source.deserialize().ok()),
            Err(_) => Ok(None),
        }
    }
}

fn read(file: &dyn Document) -> io::Result<Option<Progress>> {
    file.read()?.map_or(Ok(Some(Progress::default())), |bytes| Progress::from_file(&bytes))
}
