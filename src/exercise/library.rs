//! Finds packs: built in, in the user's own folder, or at a path.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use include_dir::{Dir, include_dir};

use super::{Pack, Strictness, reader};
use crate::notation::{ParseResult, did_you_mean, join, quote, refuse};
use crate::storage::{self, FileFault, Folders, Source};
use crate::topics::{CORE, KINDS};

static BUILT_IN: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/exercises");

/// When each of some files was last written, and its length.
pub(crate) type FileStamps = Vec<(Option<SystemTime>, u64)>;

/// The packs that loaded, and what was wrong with the rest.
#[derive(Debug, Clone, Default)]
pub(crate) struct LoadedPacks {
    pub(crate) packs: Vec<Pack>,
    pub(crate) faults: Vec<FileFault>,
}

/// Finds and loads packs: the built-in ones, the user's own, and any file that is named.
#[derive(Debug, Clone)]
pub(crate) struct Library {
    own_folder: PathBuf,
    /// Packs that are in no file, by their ids.
    carried: Vec<(String, Source)>,
}

impl Library {
    pub(crate) fn new(folders: &Folders) -> Self {
        Self { own_folder: folders.packs(), carried: Vec::new() }
    }

    /// Adds a pack that is in no file, in place of any with the same id.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub(crate) fn carry(&mut self, id: &str, source: Source) {
        self.carried.retain(|(known, _)| known != id);
        self.carried.push((id.into(), source));
    }

    /// The user's own packs, then the built-in ones: the core first, then as on the home screen.
    pub(crate) fn all(&self) -> LoadedPacks {
        let mut loaded = LoadedPacks::default();
        storage::embedded(&BUILT_IN)
            .for_each(|(name, text)| loaded.add_built_in(&name, text, Strictness::Load));
        let place = |pack: &Pack| {
            KINDS.iter().position(|kind| {
                pack.exercises().next_back().is_some_and(|last| last.problem.kind.name == kind.name)
            })
        };
        loaded.packs.sort_by_key(|pack| {
            (
                pack.is_lecture(),
                !CORE.iter().any(|kind| pack.id.starts_with(kind.name)),
                place(pack),
            )
        });
        let built_in = loaded.packs.len();
        if self.own_folder.is_dir() {
            loaded.add_folder(&self.own_folder, Strictness::Load);
        }
        self.carried.iter().for_each(|(id, source)| loaded.add(source, id, None, Strictness::Load));
        loaded.packs.rotate_left(built_in);
        loaded
    }

    /// Changes whenever a file behind this name is saved. Built-in packs have an empty stamp.
    pub(crate) fn stamp(&self, name: &Path) -> FileStamps {
        let in_own_folder = || {
            storage::toml_files(&self.own_folder)
                .unwrap_or_default()
                .into_iter()
                .filter(|path| name == Path::new(&storage::stem(path)))
        };
        let files = storage::toml_files(name)
            .unwrap_or_else(|_| [name.to_owned()].into_iter().chain(in_own_folder()).collect());
        files
            .iter()
            .filter_map(|path| path.metadata().ok())
            .map(|file| (file.modified().ok(), file.len()))
            .collect()
    }

    /// A file or folder if the path exists, or else one of the user's own or the built-in packs.
    pub(crate) fn open(&self, name: &Path, strictness: Strictness) -> LoadedPacks {
        let mut loaded = LoadedPacks::default();
        let typed = name.to_string_lossy();
        let own = storage::toml_files(&self.own_folder).unwrap_or_default();
        let built_in =
            storage::embedded(&BUILT_IN).find(|(name, _)| name.eq_ignore_ascii_case(&typed));
        // A folder that happens to be called "crc" must not hide the pack of that name.
        let has_packs = || storage::toml_files(name).is_ok_and(|files| !files.is_empty());
        if let Some((id, source)) =
            self.carried.iter().find(|(id, _)| *id == typed || *id == storage::stem(name))
        {
            loaded.add(source, id, None, strictness);
        } else if name.is_dir() && (built_in.is_none() || has_packs()) {
            loaded.add_folder(name, strictness);
        } else if name.exists() && !name.is_dir() {
            loaded.add_file(name, strictness);
        } else if let Some(path) =
            own.iter().find(|path| storage::stem(path).eq_ignore_ascii_case(&typed))
        {
            loaded.add_file(path, strictness);
        } else if let Some((name, text)) = built_in {
            loaded.add_built_in(&name, text, strictness);
        } else {
            let names: Vec<String> = own
                .iter()
                .map(|path| storage::stem(path))
                .chain(storage::embedded(&BUILT_IN).map(|(name, _)| name))
                .collect();
            let guess = did_you_mean(&typed, names.iter().map(String::as_str));
            loaded.faults.push(FileFault::unreadable(
                typed,
                format!(
                    "there is no such file, folder or pack.{guess} \"checkbit list\" shows the \
                     packs."
                ),
            ));
        }
        loaded
    }
}

impl LoadedPacks {
    /// The pack and the index of the exercise with this id, or with `pack/id`.
    pub(crate) fn find(&self, id: &str) -> ParseResult<(&Pack, usize)> {
        let places = || {
            self.packs
                .iter()
                .flat_map(|pack| (0..pack.entries.len()).map(move |index| (pack, index)))
        };
        let full_id =
            |(pack, index): &(&Pack, usize)| format!("{}/{}", pack.id, pack.entries[*index].id());
        let found: Vec<(&Pack, usize)> = places()
            .filter(|place| place.0.entries[place.1].id() == id || full_id(place) == id)
            .collect();
        let ids = || places().map(|(pack, index)| pack.entries[index].id());
        match found.as_slice() {
            [only] => Ok(*only),
            [] => refuse!(
                "there is no exercise {}.{} The ids are {}.",
                quote(id),
                did_you_mean(id, ids()),
                join(ids(), "and")
            ),
            several => refuse!(
                "several packs have an exercise {}. Type {}.",
                quote(id),
                join(several.iter().map(full_id), "or")
            ),
        }
    }

    pub(crate) fn index_when_merged(&self, id: &str) -> ParseResult<usize> {
        let (own, index) = self.find(id)?;
        let before = self.packs.iter().take_while(|&pack| !std::ptr::eq(pack, own));
        Ok(before.map(|pack| pack.entries.len()).sum::<usize>() + index)
    }

    /// All the packs as one, as for a lecture or a handout made from a folder.
    pub(crate) fn merged(self) -> Option<Pack> {
        self.packs.into_iter().reduce(|mut all, pack| {
            all.title = format!("{}; {}", all.title, pack.title);
            all.entries.extend(pack.entries);
            all
        })
    }

    fn add(&mut self, source: &Source, id: &str, path: Option<&Path>, strictness: Strictness) {
        let (pack, faults) = reader::read(source, id, strictness);
        self.packs.extend(pack.map(|pack| Pack { path: path.map(Path::to_owned), ..pack }));
        self.faults.extend(faults);
    }

    fn add_built_in(&mut self, name: &str, text: &str, strictness: Strictness) {
        self.add(&Source::decode(name.into(), text.as_bytes()), name, None, strictness);
    }

    fn add_file(&mut self, path: &Path, strictness: Strictness) {
        match Source::read(path) {
            Ok(source) => self.add(&source, &storage::stem(path), Some(path), strictness),
            Err(fault) => self.faults.push(fault),
        }
    }

    fn add_folder(&mut self, folder: &Path, strictness: Strictness) {
        match storage::toml_files(folder) {
            Ok(files) => files.iter().for_each(|path| self.add_file(path, strictness)),
            Err(error) => self.faults.push(FileFault::unreadable(
                folder.display(),
                format!("this folder cannot be read: {error}."),
            )),
        }
    }
}
