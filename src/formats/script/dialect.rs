//! Tells GAP, Magma and Sage apart.

use crate::formats::scanner::{Dialect, Scanner, starts_word};

/// The language of the first token that only one of them has. Plain lists are the same in all.
pub fn dialect_of(text: &[u8]) -> Dialect {
    let mut scanner = Scanner::at(text, 0);
    let mut may_be_sage = true;
    while let Some(byte) = scanner.peek() {
        if starts_word(byte) {
            match (&*scanner.word(), scanner.peek()) {
                (b"Z", Some(b'(')) | (b"gap", Some(b'>')) => return Dialect::Gap,
                (b"sage", Some(b':')) if !scanner.rest().starts_with(b":=") => {
                    return Dialect::Sage;
                }
                (_, Some(b'<')) if is_one_or_more_names(scanner) => return Dialect::Magma,
                _ => continue,
            }
        }
        match byte {
            b'"' if scanner.string().is_ok() => continue,
            b'"' => break,
            b'\'' if !may_be_sage && scanner.eat_character() => continue,
            b'{' if may_be_sage && scanner.eat_all(b"{(") => return Dialect::Sage,
            b'.' if scanner.eat_all(b".<") => return Dialect::Sage,
            b'<' if scanner.at_tuple() => return Dialect::Magma,
            b'|' | b'~' | b'!' => return Dialect::Magma,
            b';' if scanner.rest().starts_with(b";;") => return Dialect::Gap,
            b':' if scanner.rest().starts_with(b":=") => may_be_sage = false,
            _ => {}
        }
        scanner.advance();
    }
    Dialect::Gap
}

/// Whether `<` opens Magma's `F<w>` or `LieAlgebra<F,`, and is not GAP's comparison.
fn is_one_or_more_names(mut scanner: Scanner) -> bool {
    scanner.eat(b'<')
        && !scanner.word().is_empty()
        && matches!(scanner.peek(), Some(b'>' | b',' | b'(' | b'|'))
}

/// Whether a file that cannot be read may be code for Sage.
pub fn may_be_sage(text: &[u8]) -> bool {
    let has = |part: &str| memchr::memmem::find(text, part.as_bytes()).is_some();
    let is_python = !has(":=") && ["LieAlgebra(", "lie_algebras.", "import "].into_iter().any(has);
    is_python || dialect_of(text) == Dialect::Sage
}
