//! The names that a config may give.

use crate::base::error::{Result, bail, excerpt};

/// A name that becomes a file or a folder must not lead anywhere else.
pub fn check_file_name(name: &str) -> Result<String> {
    let forbidden =
        |c: char| c.is_control() || "/\\\u{fffd}".contains(c) || (cfg!(windows) && c == ':');
    if name.is_empty() || name.len() > 200 || name.starts_with('.') || name.contains(forbidden) {
        bail!(
            "`{}` cannot name a file or a folder: use 1 to 200 bytes, no slash and no leading dot",
            excerpt(name)
        );
    }
    Ok(name.into())
}

/// The name of a run.
pub fn check_name(name: &str) -> Result<String> {
    if name.eq_ignore_ascii_case("published") {
        bail!("`published` is kept for the project's own results; choose another name");
    }
    check_file_name(name)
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
