//! Symbolic links, which users make to keep large files on other storage.

use std::fs;
use std::path::{Path, PathBuf};

/// As many as Linux follows.
const MOST_HOPS: usize = 40;

/// The path, and then each one that its links lead to. The last need not exist.
pub fn hops(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_path_buf()), next).take(MOST_HOPS)
}

/// Where the content of `path` is kept.
pub fn target_of(path: &Path) -> PathBuf {
    hops(path).last().unwrap_or_else(|| path.into())
}

/// The entries of a folder that are links.
pub fn links_in(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.map(|entry| entry.path()).filter(|path| path.is_symlink())
}

/// The folder that holds `path`, with its links resolved. The file itself need not exist.
pub fn folder_of(path: &Path) -> Option<PathBuf> {
    Path::new(".").join(path.parent()?).canonicalize().ok()
}

/// Whether two paths lead to one file, which need not exist yet.
pub fn is_same_place(a: &Path, b: &Path) -> bool {
    let place = |path: &Path| {
        let target = target_of(path);
        Some(folder_of(&target)?.join(target.file_name()?))
    };
    a == b || place(a).is_some_and(|own| Some(own) == place(b))
}
