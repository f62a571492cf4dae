//! The crate's one error type.

use std::any::Any;
use std::fmt::Display;
use std::io;
use std::path::Path;

/// Bad input or an I/O failure. The message names the place and the cause.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    /// What the system said, where the fault is not in the input.
    pub(crate) io_kind: Option<io::ErrorKind>,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(message: impl Display) -> Self {
        Self { message: message.to_string(), io_kind: None }
    }

    /// An error that keeps the kind of its cause.
    pub(crate) fn caused_by(cause: &dyn Any, message: impl Display) -> Self {
        let of_system = cause.downcast_ref::<io::Error>().map(io::Error::kind);
        let io_kind = of_system.or_else(|| cause.downcast_ref::<Self>()?.io_kind);
        Self { io_kind, ..Self::new(message) }
    }

    pub(crate) fn of_io(cause: io::Error) -> Self {
        Self::caused_by(&cause, &cause)
    }
}

/// Puts the place of a failure in front of its cause.
pub trait Locate<T>: Sized {
    fn at(self, place: impl Display) -> Result<T>;

    fn in_file(self, path: &Path) -> Result<T> {
        self.at(path.display())
    }
}

impl<T, E: Display + Any> Locate<T> for std::result::Result<T, E> {
    fn at(self, place: impl Display) -> Result<T> {
        self.map_err(|cause| Error::caused_by(&cause, format_args!("{place}: {cause}")))
    }
}

/// Returns a formatted [`Error`] from the enclosing function.
macro_rules! bail {
    ($($message:tt)*) => {
        return Err($crate::base::error::Error::new(format_args!($($message)*)))
    };
}
pub(crate) use bail;

/// The start of a user's text, short enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    const SHOWN: usize = 60;
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let start: String = text.chars().take(SHOWN).map(printable).collect();
    if text.chars().nth(SHOWN).is_some() { start + "..." } else { start }
}

/// The one of `known` that a mistyped word is most like.
pub fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = excerpt(word);
    known.into_iter().max_by_key(|known| (strsim::jaro_winkler(known, &word) * 1e6) as u32)
}
