//! Moves the folders of a run out of the way of a new one.

use std::fs;
use std::path::{Path, PathBuf};

use super::Folders;
use super::disk::{links_in, target_of};
use super::folder::unused_names;
use crate::base::error::{Locate, Result};

/// Renames both folders to `NAME.old-N`. `moved` hears at once where the results went.
pub fn move_aside(
    folders: &Folders,
    moved: impl FnOnce(&Path),
    notify: &dyn Fn(String),
) -> Result<()> {
    let [results, plots] = [&folders.results, &folders.plots].map(|folder| what_moves(folder));
    let [old_results, old_plots] = unused_names([&results, &plots]);
    let is_one_folder = same_file::is_same_file(&results, &plots).unwrap_or(false);
    rename(&folders.results, &results, &old_results, notify)?;
    moved(&old_results);
    notify(format!("Moved the stored results to {}.", old_results.display()));
    if is_one_folder && !plots.is_symlink() {
        return Ok(());
    }
    rename(&folders.plots, &plots, &old_plots, notify)
}

/// A link stays if it leads to a folder of its own name. Any other folder may hold more than the run.
fn what_moves(folder: &Path) -> PathBuf {
    let target = folder.canonicalize().ok().filter(|_| folder.is_symlink());
    target.filter(|target| target.file_name() == folder.file_name()).unwrap_or(folder.into())
}

/// Moves `from`, which is `folder` or what that leads to, and warns of each link that goes with it.
fn rename(folder: &Path, from: &Path, to: &Path, notify: &dyn Fn(String)) -> Result<()> {
    let own = from.is_symlink().then(|| folder.to_path_buf());
    let warning = |link: PathBuf| {
        format!(
            "warning: {} was a link to {}. The link was moved aside, so the new run does not write there.",
            link.display(),
            target_of(&link).display()
        )
    };
    let warnings: Vec<String> = own.into_iter().chain(links_in(folder)).map(warning).collect();
    fs::rename(from, to).in_file(from)?;
    warnings.into_iter().for_each(notify);
    if from == folder { Ok(()) } else { fs::create_dir(from).in_file(from) }
}
