//! The words that matter in a statement. Letter case does not.

use crate::formats::scanner::{Dialect, Scanner};

pub const SET_ENTRY: &str = "SetEntrySCTable";
pub const EMPTY_TABLE: &str = "EmptySCTable";
pub const FINITE_FIELD: [&str; 3] = ["GF", "FiniteField", "GaloisField"];
pub const GAP_EXTENSION: &str = "AlgebraicExtension";
pub const GAP_ROOT: &str = "RootOfDefiningPolynomial";
/// How GAP prints an element of a prime field with more than 2^16 elements.
pub const GAP_RESIDUE: &str = "ZmodpZObj";
pub const RESIDUES: [&str; 5] = ["Integers", "IntegerRing", "ResidueClassRing", "ZmodnZ", "Zmod"];

/// The statements of the three languages that run others, or that unset a name.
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
    "atomic",
    "async",
];
/// Before a bracket, these hold statements or assign without a mark.
const CONTROL_CALLS: [&[u8]; 3] = [b"function", b"exists", b"forall"];
/// After these, nothing more is run.
const ENDING: [&str; 4] = ["quit", "exit", "QuitGap", "QUIT_GAP"];
/// These change no value. A call of anything else is not understood.
#[rustfmt::skip]
const PURE: [&str; 49] = [
    "assert", "Print", "PrintTo", "AppendTo", "Display", "View", "show", "Info", "LogTo",
    "LoadPackage", "SetInfoLevel", "SetAssertionLevel", "SetName", "SizeScreen", "Runtime",
    "TestJacobi", "IsAntisymmetric", "IsConway", "IsPrimeField", "IsField", "IsList",
    "Length", "Size", "len", "Characteristic", "Z", "One", "Zero", "PrimitiveRoot", "Elements",
    "PolynomialRing", "polygen", "Indeterminate", "X", "String", "str", "Concatenation",
    "ShallowCopy", "StructuralCopy", "rec", "range", "tuple", "in", "not", "return", EMPTY_TABLE,
    GAP_EXTENSION, GAP_ROOT, GAP_RESIDUE,
];
/// The same, as methods in Sage.
const PURE_METHODS: [&str; 8] = ["gen", "one", "zero", "keys", "values", "items", "split", "join"];
/// These are pure if they are given no function, or one that is written out in place.
const MAPPING: [&str; 5] = ["List", "Filtered", "ForAll", "ForAny", "Sum"];
/// These load files, or run text.
const REFLECTIVE: [&str; 13] = [
    "load",
    "iload",
    "read",
    "reread",
    "attach",
    "restore",
    "embed",
    "run",
    "eval",
    "exec",
    "EvalString",
    "locals",
    "vars",
];

pub fn is_one_of(word: &[u8], keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword.as_bytes()))
}

pub fn has_part(word: &[u8], part: &str) -> bool {
    word.windows(part.len()).any(|window| window.eq_ignore_ascii_case(part.as_bytes()))
}

pub fn is_control(mut statement: Scanner) -> bool {
    let head = statement.word();
    CONTROL.iter().any(|keyword| *head == *keyword.as_bytes())
}

pub fn is_control_call(word: &[u8]) -> bool {
    CONTROL_CALLS.contains(&word)
}

pub fn is_gaps_own(word: &[u8]) -> bool {
    has_part(word, "SCTable") || has_part(word, "ByStructureConstants")
}

pub fn is_ending(word: &[u8]) -> bool {
    is_one_of(word, &ENDING)
}

/// Whether a word that is called, or that opens a statement, reaches variables that it does not name.
pub fn is_reflective(word: &[u8]) -> bool {
    is_one_of(word, &REFLECTIVE) || has_part(word, "global") || has_part(word, "gvar")
}

/// The names under which a prompt keeps its latest values.
pub fn is_last_value(word: &[u8]) -> bool {
    matches!(word, b"last" | b"last2" | b"last3" | b"_" | b"__" | b"___" | b"Out")
}

pub fn is_pure(word: &[u8]) -> bool {
    is_one_of(word, &PURE) || is_known_field(word)
}

pub fn is_known_field(word: &[u8]) -> bool {
    is_one_of(word, &FINITE_FIELD) || is_one_of(word, &RESIDUES)
}

/// Whether the call of `word`, whose brackets `after` opens, changes no value.
pub fn is_pure_call(word: &[u8], after: Scanner, is_method: bool) -> bool {
    match is_method {
        true => is_one_of(word, &PURE_METHODS),
        false => is_pure(word) || (is_one_of(word, &MAPPING) && shows_its_function(after)),
    }
}

fn shows_its_function(mut arguments: Scanner) -> bool {
    let is_past_first = arguments.eat(b'(') && arguments.skip_item().is_ok();
    let has_lambda =
        |mut rest: Scanner| rest.eat(b',') && !rest.word().is_empty() && rest.eat_all(b"->");
    is_past_first && (has_lambda(arguments) || arguments.eat(b')'))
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
