//! Keeps progress on disk without ever losing any.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::{Event, Progress};
use crate::limits;
use crate::storage::{Source, read_at_most, replace_file};

const FORMAT: u64 = 1;

#[derive(Debug)]
pub(crate) struct ProgressStore {
    path: PathBuf,
    progress: Progress,
    /// Changes that could not be written yet; each later save tries them again.
    unsaved: Vec<Event>,
    warning: Option<String>,
}

#[derive(Deserialize)]
struct Version {
    format: u64,
}

enum OnDisk {
    Usable(Progress),
    Damaged,
}

impl ProgressStore {
    pub(crate) fn open(path: PathBuf) -> Self {
        let mut store =
            Self { path, progress: Progress::default(), unsaved: Vec::new(), warning: None };
        let loaded = match read(&store.path) {
            Ok(OnDisk::Usable(progress)) => Ok(progress),
            Ok(OnDisk::Damaged) => store.lock().and_then(|_lock| store.read_or_set_aside()),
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

    /// What went wrong since this was last asked.
    pub(crate) fn take_warning(&mut self) -> Option<String> {
        self.warning.take()
    }

    /// Applies the changes and writes them before returning. If they cannot be written,
    /// they still count for as long as the program runs.
    pub(crate) fn record(&mut self, events: impl IntoIterator<Item = Event>) {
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
            Some(format!("Progress is not being saved: {error} ({}).", self.path.display()));
    }

    /// Under a lock, replays the changes onto whatever another copy may have written meanwhile,
    /// then renames a complete new file into place.
    fn save(&mut self) -> io::Result<()> {
        let _lock = self.lock()?;
        let mut merged = self.read_or_set_aside()?;
        self.unsaved.iter().for_each(|event| merged.apply(event));
        let body = toml::to_string(&merged).map_err(io::Error::other)?;
        replace_file(&self.path, &format!("format = {FORMAT}\n\n{body}"))?;
        self.progress = merged;
        self.unsaved.clear();
        Ok(())
    }

    fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new("."))
    }

    /// The lock is a file of its own, because the progress file is replaced on every save.
    fn lock(&self) -> io::Result<File> {
        fs::create_dir_all(self.folder())?;
        // Windows cannot lock a file that is open for appending only.
        let lock = File::options()
            .create(true)
            .write(true)
            .truncate(false)
            .open(self.path.with_extension("lock"))?;
        // Drives without locks fail in many ways, and saving without one beats not saving.
        while lock.lock().is_err_and(|error| error.kind() == io::ErrorKind::Interrupted) {}
        Ok(lock)
    }

    fn read_or_set_aside(&mut self) -> io::Result<Progress> {
        if let OnDisk::Usable(progress) = read(&self.path)? {
            return Ok(progress);
        }
        let mut names =
            (1..).map(|number: u32| self.path.with_extension(format!("damaged-{number}.toml")));
        let aside = names.find(|name| !name.exists()).unwrap_or_default();
        fs::rename(&self.path, &aside)?;
        self.warning =
            Some(format!("The progress file was damaged, and is kept as {}.", aside.display()));
        // What this copy read earlier, and has done since, is still good.
        self.unsaved.clear();
        Ok(self.progress.clone())
    }
}

/// A file from a newer release is an error, so that nothing ever overwrites it.
fn read(path: &Path) -> io::Result<OnDisk> {
    let bytes = match read_at_most(path, limits::FILE_BYTES) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            return Ok(OnDisk::Usable(Progress::default()));
        }
        other => other?,
    };
    let source = Source::decode(String::new(), &bytes);
    match source.deserialize::<Version>() {
        Ok(Version { format }) if format > FORMAT => {
            Err(io::Error::other("the file is from a newer checkbit and is left untouched"))
        }
        Ok(_) => Ok(source.deserialize().map_or(OnDisk::Damaged, OnDisk::Usable)),
        Err(_) => Ok(OnDisk::Damaged),
    }
}
