//! Files: where they live, how they are read as people save them, and how faults in them are
//! reported.

mod document;
mod folders;
mod mend;
mod settings;
mod source;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub(crate) use document::Document;
pub(crate) use folders::Folders;
pub(crate) use settings::{Defaults, DisplaySettings, LectureSettings, Settings, field_text};
pub(crate) use source::{FileFault, Node, Severity, Source};

use crate::limits;
use crate::notation::printable;

/// A whole file, unless it is longer than `limit`. An endless stream is refused just as quickly.
pub(crate) fn read_at_most(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > limit {
        return Err(io::Error::new(
            io::ErrorKind::FileTooLarge,
            format!("it is over the limit of {limit} bytes"),
        ));
    }
    Ok(bytes)
}

/// Whether a file's name ends in `.toml`, in any case, and is not hidden or an editor's lock.
pub(crate) fn is_toml(path: &Path) -> bool {
    let is_hidden =
        path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(['.', '~']));
    !is_hidden && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

/// The TOML files directly in a folder, by name.
pub(crate) fn toml_files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let paths = folder.read_dir()?.filter_map(Result::ok).map(|entry| entry.path());
    let mut files: Vec<PathBuf> = paths
        .filter(|path| is_toml(path) && path.is_file())
        .take(limits::FOLDER_FILES + 1)
        .collect();
    if files.len() > limits::FOLDER_FILES {
        return Err(io::Error::other(format!(
            "it is over the limit of {} TOML files",
            limits::FOLDER_FILES
        )));
    }
    files.sort();
    Ok(files)
}

/// A file's name without its folder and ending.
pub(crate) fn stem(path: &Path) -> String {
    printable(&path.file_stem().unwrap_or_default().to_string_lossy())
}

/// The name and text of each TOML file in an embedded folder.
pub(crate) fn embedded(
    folder: &'static include_dir::Dir<'static>,
) -> impl Iterator<Item = (String, &'static str)> {
    let files = folder.files().filter(|file| is_toml(file.path()));
    files.filter_map(|file| Some((stem(file.path()), file.contents_utf8()?)))
}

#[cfg(test)]
mod tests;
