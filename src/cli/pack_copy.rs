//! The copy of a pack that is kept beside its papers. Any change to an exercise's fields draws
//! other data for every student, so only the pack as it was set can mark them.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::environment::Environment;
use super::failure::{CliResult, Failure, warn};
use super::packs::load;
use crate::exercise::Pack;
use crate::limits;
use crate::notation::{join, quote};

const SUFFIX: &str = ".as-set";

/// Copies the pack's file into `folder`, and returns where. It never overwrites a copy that
/// differs. A built-in pack, which cannot be edited, gets none.
pub(super) fn keep(
    environment: &Environment,
    pack: &Pack,
    folder: &Path,
) -> CliResult<Option<PathBuf>> {
    let Some(source) = pack.path.as_deref().filter(|path| path.is_file()) else { return Ok(None) };
    let failure = |path: &Path, error: io::Error| {
        Failure::input(format!("the pack cannot be copied to {}: {error}.", quote(path.display())))
    };
    let bytes = fs::read(source).map_err(|error| failure(folder, error))?;
    for number in 1..=limits::FOLDER_FILES {
        let path = folder.join(file_name(pack, number));
        if !path.exists() {
            fs::write(&path, &bytes).map_err(|error| failure(&path, error))?;
            return Ok(Some(path));
        }
        if fs::read(&path).is_ok_and(|kept| kept == bytes) {
            return Ok(Some(path));
        }
        let changed =
            read_copy(environment, &path).map(|copy| changes(&copy, pack)).unwrap_or_default();
        if !changed.is_empty() {
            warn(format!(
                "{} changed since the papers of {} were set. Mark those papers with that file.",
                join(changed, "and"),
                quote(path.display())
            ));
        }
    }
    Ok(None)
}

/// Looks for copies of the pack near it and near the answer `sheets`. Returns a warning for each
/// that set other papers, and whether some copy set the same papers as the pack does now.
pub(super) fn compare(
    environment: &Environment,
    pack: &Pack,
    sheets: &[PathBuf],
) -> (Vec<String>, bool) {
    let mut warnings = Vec::new();
    let mut has_match = false;
    for path in copies(pack, sheets) {
        let Some(copy) = read_copy(environment, &path) else { continue };
        // A pack may have been renamed, or given another title, but hardly both.
        if stem(&copy) != stem(pack) && copy.title != pack.title {
            continue;
        }
        let changed = changes(&copy, pack);
        if changed.is_empty() {
            has_match = true;
            continue;
        }
        warnings.push(format!(
            "{} changed since the papers of {} were set. If these answers are to those papers, mark \
             them with that file.",
            join(changed, "and"),
            quote(path.display())
        ));
    }
    (warnings, has_match)
}

/// Returns the name of a pack's file, without the ending that a copy has.
fn stem(pack: &Pack) -> &str {
    pack.id.split(SUFFIX).next().unwrap_or(&pack.id)
}

fn file_name(pack: &Pack, number: usize) -> String {
    let name = stem(pack);
    match number {
        1 => format!("{name}{SUFFIX}.toml"),
        _ => format!("{name}{SUFFIX}-{number}.toml"),
    }
}

/// Returns the copies of any pack in the folders of the pack and of the sheets, and in the folders
/// inside those.
fn copies(pack: &Pack, sheets: &[PathBuf]) -> Vec<PathBuf> {
    let mut folders: Vec<PathBuf> = Vec::new();
    let mut parents: Vec<&Path> =
        pack.path.iter().chain(sheets).filter_map(|it| it.parent()).collect();
    parents.dedup();
    for parent in parents {
        let entries = Path::new(".").join(parent).read_dir().into_iter().flatten().flatten();
        let inside = entries.map(|entry| parent.join(entry.file_name())).filter(|it| it.is_dir());
        folders.extend(inside.take(limits::FOLDER_FILES).chain([parent.into()]));
    }
    folders.sort();
    folders.dedup();
    let mut copies = Vec::new();
    for folder in folders {
        let entries = Path::new(".").join(&folder).read_dir().into_iter().flatten().flatten();
        let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
        let is_copy = |name: &String| name.contains(SUFFIX) && name.ends_with(".toml");
        copies.extend(names.filter(is_copy).map(|name| folder.join(name)));
    }
    copies.sort();
    copies
}

fn read_copy(environment: &Environment, path: &Path) -> Option<Pack> {
    load(environment, Some(path)).ok()?.merged()
}

/// Returns the quoted ids of the exercises that `copy` sets differently from `pack`.
fn changes(copy: &Pack, pack: &Pack) -> Vec<String> {
    let changed = copy.exercises().filter(|old| {
        pack.exercises().find(|new| new.id == old.id).is_none_or(|new| !new.sets_same_papers(old))
    });
    changed.map(|exercise| quote(&exercise.id)).collect()
}
