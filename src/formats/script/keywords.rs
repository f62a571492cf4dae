//! The words that matter in a statement. Letter case does not.

use crate::formats::scanner::{Dialect, Scanner};

pub const SET_ENTRY: &str = "SetEntrySCTable";
pub const EMPTY_TABLE: &str = "EmptySCTable";
pub const FINITE_FIELD: [&str; 3] = ["GF", "FiniteField", "GaloisField"];

/// These may run statements any number of times, or in secret.
const CONTROL: [&str; 14] = [
    "for",
    "while",
    "repeat",
    "if",
    "case",
    "try",
    "function",
    "procedure",
    "def",
    "class",
    "with",
    "del",
    "eval",
    "exec",
];
/// These may change any name that has a value.
const LOADING: [&str; 8] = ["load", "iload", "read", "reread", "attach", "restore", "embed", "run"];
/// These leave their arguments as they are.
const HARMLESS: [&str; 18] = [
    "assert",
    "Print",
    "PrintTo",
    "AppendTo",
    "Display",
    "View",
    "show",
    "TestJacobi",
    "Length",
    "Size",
    "len",
    "Z",
    "GF",
    "One",
    "Zero",
    "rec",
    SET_ENTRY,
    EMPTY_TABLE,
];

pub fn is_one_of(word: &[u8], keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword.as_bytes()))
}

pub fn has_part(word: &[u8], part: &str) -> bool {
    word.windows(part.len()).any(|window| window.eq_ignore_ascii_case(part.as_bytes()))
}

pub fn is_control(word: &[u8]) -> bool {
    CONTROL.iter().any(|keyword| word == keyword.as_bytes())
}

pub fn is_loading(word: &[u8]) -> bool {
    is_one_of(word, &LOADING)
}

pub fn is_harmless(word: &[u8]) -> bool {
    is_one_of(word, &HARMLESS)
}

/// Whether `word`, which `after` follows, makes an algebra from a table.
pub fn is_constructor(word: &[u8], mut after: Scanner) -> bool {
    match after.peek() {
        Some(b'<') => is_one_of(word, &["LieAlgebra", "Algebra"]),
        Some(b'(') if after.dialect == Dialect::Sage => is_one_of(word, &["LieAlgebra"]),
        Some(b'(') => {
            is_one_of(word, &["LieAlgebraByStructureConstants", "AlgebraByStructureConstants"])
        }
        _ => false,
    }
}

/// Whether `word`, which `after` follows, makes a field, in a way that toral may or may not know.
pub fn makes_field(word: &[u8], mut after: Scanner) -> bool {
    let is_telling =
        || !word.starts_with(b"Is") && (has_part(word, "field") || has_part(word, "extension"));
    match after.peek() {
        Some(b'(') => is_one_of(word, &FINITE_FIELD) || is_telling(),
        Some(b'<') => is_one_of(word, &["ext", "sub", "quo"]) || is_telling(),
        _ => false,
    }
}
