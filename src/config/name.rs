//! The name of a run.

use crate::error::{Result, bail, excerpt};

/// A run's name becomes a folder, so it must not lead anywhere else.
pub fn check_name(name: &str) -> Result<String> {
    let forbidden =
        |c: char| c.is_control() || "/\\\u{fffd}".contains(c) || (cfg!(windows) && c == ':');
    if name.is_empty() || name.len() > 200 || name.starts_with('.') || name.contains(forbidden) {
        bail!(
            "`{}` cannot be a folder's name: use 1 to 200 bytes, no slash and no leading dot",
            excerpt(name)
        );
    }
    if name.eq_ignore_ascii_case("published") {
        bail!("`published` is kept for the project's own results; choose another name");
    }
    Ok(name.into())
}
