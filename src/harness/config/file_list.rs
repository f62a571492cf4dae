//! The files that `algebra_files` names, by paths and patterns, with their labels and families.

use std::collections::HashMap;
use std::path::Path;

use glob::{MatchOptions, Pattern, glob_with};

use super::cell::MOST_CELLS;
use super::name::one_line;
use super::settings::Setting;
use crate::base::error::{Error, Result, bail, excerpt};
use crate::base::sort::Arrange;

const ENTRY_KEYS: &[&str] = &["path", "label", "family"];
/// Hidden files, such as an editor's, are no algebras.
const MATCHING: MatchOptions = MatchOptions {
    case_sensitive: false,
    require_literal_separator: true,
    require_literal_leading_dot: true,
};

pub struct Listed<'a> {
    /// Where the config names it.
    pub item: Setting<'a>,
    /// Its path from the config's folder.
    pub name: String,
    pub label: Option<String>,
    pub family: Option<String>,
    is_from_pattern: bool,
}

/// A file that is listed again keeps its place, and takes the label and family of the later entry.
pub fn listed_files<'a>(list: Setting<'a>, folder: &Path) -> Result<Vec<Listed<'a>>> {
    let mut files: Vec<Listed> = Vec::new();
    let mut places: HashMap<String, usize> = HashMap::new();
    for item in list.items() {
        for new in entry(item, folder)? {
            let place = *places.entry(new.name.to_ascii_lowercase()).or_insert(files.len());
            match files.get_mut(place) {
                None => files.push(new),
                Some(known)
                    if known.name != new.name
                        || !(known.is_from_pattern || new.is_from_pattern) =>
                {
                    return Err(
                        item.fault(format_args!("`{}` is listed twice", excerpt(&new.name)))
                    );
                }
                Some(known) => {
                    known.label = new.label.or(known.label.take());
                    known.family = new.family.or(known.family.take());
                }
            }
        }
    }
    if files.is_empty() { Err(list.fault("the list is empty")) } else { Ok(files) }
}

fn entry<'a>(item: Setting<'a>, folder: &Path) -> Result<Vec<Listed<'a>>> {
    let (mut path, mut label, mut family) = (item, None, None);
    if item.entries().is_some() {
        let settings = item.table(ENTRY_KEYS, (&[], ""))?;
        path = settings.require("path")?;
        label = settings.optional("label", |label| label.parsed(one_line))?;
        family = settings.optional("family", |family| family.parsed(one_line))?;
    }
    let written = path.parsed(one_line)?;
    let is_from_pattern = written.contains(['*', '?', '[']) && !folder.join(&written).exists();
    let names = match is_from_pattern {
        true => matching(&written, folder).map_err(|cause| path.fault(cause))?,
        false => vec![written],
    };
    let listed = |name: String| {
        let stem = Path::new(&name).file_stem().unwrap_or_default().to_string_lossy();
        let label = label.as_ref().map(|label| label.replace("{name}", &stem));
        Listed { item: path, name, label, family: family.clone(), is_from_pattern }
    };
    Ok(names.into_iter().map(listed).collect())
}

fn matching(pattern: &str, folder: &Path) -> Result<Vec<String>> {
    let folder = std::path::absolute(Path::new(".").join(folder)).map_err(Error::of_io)?;
    let whole = Path::new(&Pattern::escape(&folder.to_string_lossy())).join(pattern);
    let paths = match glob_with(&whole.to_string_lossy(), MATCHING) {
        Ok(paths) => paths,
        Err(fault) => bail!("`{}` is not a valid pattern: {}", excerpt(pattern), fault.msg),
    };
    let mut names = Vec::new();
    for path in paths {
        let path = path.map_err(Error::new)?;
        let own = path.strip_prefix(&folder).ok().filter(|_| Path::new(pattern).is_relative());
        if path.is_file() {
            let name = own.unwrap_or(&path).to_string_lossy();
            names.push(one_line(&name.replace(std::path::MAIN_SEPARATOR, "/"))?);
        }
        if names.len() > MOST_CELLS {
            bail!("`{}` matches more files than the limit of {MOST_CELLS}", excerpt(pattern));
        }
    }
    if names.is_empty() {
        bail!("no file matches `{}`; paths start from the config's folder", excerpt(pattern));
    }
    let mut keyed: Vec<(String, String)> =
        names.into_iter().map(|name| (with_padded_numbers(&name), name)).collect();
    keyed.arrange();
    Ok(keyed.into_iter().map(|(_, name)| name).collect())
}

/// This puts `sl9.g` before `sl10.g`.
fn with_padded_numbers(name: &str) -> String {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let padded = |run: &[u8]| match String::from_utf8_lossy(run) {
        digits if run[0].is_ascii_digit() => format!("{digits:0>20}"),
        text => text.into_owned(),
    };
    runs.map(padded).collect()
}
