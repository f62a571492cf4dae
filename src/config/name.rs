//! The names that a config may give.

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

/// A name that fits in one field of a one-line row.
pub fn one_line(name: &str) -> Result<String> {
    if name.is_empty() || name.len() > 1000 || name.contains(char::is_control) {
        bail!("a name must be one line of 1 to 1000 bytes");
    }
    if name.contains(char::REPLACEMENT_CHARACTER) {
        bail!("the text is not valid UTF-8 or UTF-16; save the file in one of them");
    }
    Ok(name.into())
}
