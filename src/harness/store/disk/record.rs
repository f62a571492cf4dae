//! Knows the files from which a run cannot be rebuilt, under whatever name they are reached.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::links::{folder_of, hops};
use crate::base::error::{Result, bail};
use crate::base::text::decoded;

const RECORD: [&str; 2] = ["trials.csv", "run.json"];
/// Words that together open each of those, however a spreadsheet quotes and separates them.
const SIGNATURES: [[&str; 2]; 2] =
    [["failed_attempts", "tries_per_level"], ["\"format_version\"", "\"trial_version\""]];
const SIGNATURE_BYTES: u64 = 1024;

pub fn refuse_record(path: &Path) -> Result<()> {
    if hops(path).any(|hop| is_placed_as_record(&hop)) || reads_as_record(path) {
        bail!("writing {} would overwrite stored results", path.display());
    }
    Ok(())
}

/// This holds for a damaged file too.
fn is_placed_as_record(path: &Path) -> bool {
    let Some(folder) = folder_of(path) else {
        return false;
    };
    let holds_record =
        |folder: &Path| RECORD.iter().all(|name| folder.join(name).symlink_metadata().is_ok());
    let name = path.file_name().unwrap_or_default();
    let is_named = RECORD.iter().any(|own| name.eq_ignore_ascii_case(own));
    let is_algebra = folder.ends_with("algebras") && folder.parent().is_some_and(holds_record);
    (is_named && holds_record(&folder)) || (is_algebra && path.exists())
}

/// A file on other storage, or a hard link, does not show which folder it belongs to.
fn reads_as_record(path: &Path) -> bool {
    let mut start = Vec::new();
    if path.is_file() {
        let text = File::open(path).and_then(decoded);
        text.and_then(|text| text.take(SIGNATURE_BYTES).read_to_end(&mut start)).ok();
    }
    let start = String::from_utf8_lossy(&start).to_lowercase();
    SIGNATURES.iter().any(|words| words.iter().all(|word| start.contains(word)))
}
