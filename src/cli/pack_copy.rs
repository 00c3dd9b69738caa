//! The copy of a pack that is kept beside its papers. Any change to an exercise's fields draws other
//! data for every student, so only the pack as it was set can mark them.

use std::fs;
use std::path::{Path, PathBuf};

use super::failure::{Failure, Outcome, warn};
use super::packs::load;
use super::session::Session;
use crate::exercise::Pack;
use crate::limits;
use crate::notation::{join, quote};

const SUFFIX: &str = ".as-set";

/// Copies the pack's file into `folder`, and returns where. It never overwrites a copy that set
/// other papers. A built-in pack, which cannot be edited, gets none.
pub(super) fn keep(session: &Session, pack: &Pack, folder: &Path) -> Outcome<Option<PathBuf>> {
    let Some(source) = pack.path.as_deref().filter(|path| path.is_file()) else { return Ok(None) };
    for number in 1..=limits::FOLDER_FILES {
        let path = folder.join(file_name(pack, number));
        let changed = if path.exists() { changes_since(session, &path, pack) } else { Vec::new() };
        if !changed.is_empty() {
            warn(format!(
                "{} changed since the papers of {} were set. Mark those papers with that file.",
                join(changed, "and"),
                quote(path.display())
            ));
            continue;
        }
        // The pack may be that very copy, so it is read whole before anything is written.
        let copied = fs::read(source).and_then(|bytes| fs::write(&path, bytes));
        return match copied {
            Ok(()) => Ok(Some(path)),
            Err(error) => Err(Failure::input(format!(
                "{} cannot be written: {error}.",
                quote(path.display())
            ))),
        };
    }
    Ok(None)
}

/// Looks for copies of the pack near it and near the answer `sheets`. Returns a warning for each
/// that set other papers, and whether some copy set the same papers as the pack does now.
pub(super) fn compare(session: &Session, pack: &Pack, sheets: &[PathBuf]) -> (Vec<String>, bool) {
    let (mut warnings, mut has_match) = (Vec::new(), false);
    for copy in copies(pack, sheets) {
        let changed = changes_since(session, &copy, pack);
        if changed.is_empty() {
            has_match = true;
            continue;
        }
        warnings.push(format!(
            "{} changed since the papers of {} were set. If these answers are to those papers, mark \
             them with that file.",
            join(changed, "and"),
            quote(copy.display())
        ));
    }
    (warnings, has_match)
}

fn file_name(pack: &Pack, number: usize) -> String {
    let name = pack.id.split(SUFFIX).next().unwrap_or(&pack.id);
    match number {
        1 => format!("{name}{SUFFIX}.toml"),
        _ => format!("{name}{SUFFIX}-{number}.toml"),
    }
}

/// Returns the copies in the folders of the pack and of the sheets, and in the folders inside those.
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
    let in_folder = |folder: PathBuf| {
        let paths = (1..).map(move |number| folder.join(file_name(pack, number)));
        paths.take_while(|path| path.is_file())
    };
    folders.into_iter().flat_map(in_folder).collect()
}

/// Returns the quoted ids of the exercises that the copy at `path` sets differently from `pack`.
fn changes_since(session: &Session, path: &Path, pack: &Pack) -> Vec<String> {
    let Some(copy) = load(session, Some(path)).ok().and_then(|shelf| shelf.merged()) else {
        return Vec::new();
    };
    let changed = copy.exercises().filter(|old| {
        pack.exercises().find(|new| new.id == old.id).is_none_or(|new| !new.sets_same_papers(old))
    });
    changed.map(|exercise| quote(&exercise.id)).collect()
}
