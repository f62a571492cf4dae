//! Statistics, tables and figures, from stored rows alone.

mod draw;
mod figures;
mod interval;
mod numbers;
mod page;
mod paper_times;
mod summary;
mod tables;
mod warnings;

use std::path::PathBuf;

use crate::error::Result;
use crate::store::{Folders, Results, replace_file};
pub use numbers::{counted, duration, grouped};
pub use page::replay_command;
pub use summary::write_summary;
pub use warnings::warnings;

/// Writes the summary, tables, figures and page, and returns the paths of all but the figures.
/// `stored` is the folder of the rows, which replay commands name.
pub fn write_all(
    results: &Results,
    folders: &Folders,
    stored: &std::path::Path,
) -> Result<Vec<PathBuf>> {
    let mut written = vec![write_summary(results, folders)?];
    let mut drawn = Vec::new();
    for figure in figures::all(results) {
        let svg = figure.drawing.to_svg()?;
        let png = figure.drawing.to_png()?;
        replace_file(&folders.plots.join(format!("{}.svg", figure.name)), |out| {
            out.write_all(svg.as_bytes())
        })?;
        replace_file(&folders.plots.join(format!("{}.png", figure.name)), |out| {
            out.write_all(&png)
        })?;
        drawn.push((figure.caption, svg));
    }
    let tables = tables::all(results);
    let texts = [
        ("tables.md", tables::markdown(&tables)),
        ("tables.tex", tables::latex(&tables)),
        ("report.html", page::html(results, &drawn, stored)),
    ];
    for (name, text) in texts {
        let path = folders.results.join(name);
        replace_file(&path, |out| out.write_all(text.as_bytes()))?;
        written.push(path);
    }
    Ok(written)
}
