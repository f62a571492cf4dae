//! What R, pandas and spreadsheets make of text when they read a CSV file and save it again.

use std::borrow::Cow;

use encoding_rs::WINDOWS_1252;

/// What R and pandas read as a missing value, and so may write for an empty field.
const MISSING: [&str; 13] = [
    "na", "n/a", "nan", "-nan", "null", "none", "<na>", "#na", "#n/a", "#n/a n/a", "1.#ind",
    "-1.#ind", "1.#qnan",
];

/// Whether R or pandas could have written this for an empty field.
pub fn is_missing(text: &str) -> bool {
    MISSING.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// A key that a text shares with whatever it becomes when its column is given a type.
pub fn retyped(text: &str) -> String {
    let text = text.to_ascii_lowercase();
    match text.as_str() {
        word if is_missing(word) => String::new(),
        "t" => "true".into(),
        "f" => "false".into(),
        // R writes 15 significant digits.
        _ => number(&text).map_or(text, |number| format!("{number:.14e}")),
    }
}

fn number(text: &str) -> Option<f64> {
    match text.strip_prefix("0x") {
        Some(digits) => u64::from_str_radix(digits, 16).ok().map(|number| number as f64),
        None => text.replace(',', ".").parse().ok(),
    }
}

/// The text as Windows-1252 keeps it, with `?` for each letter that it lacks.
pub fn narrowed(text: &str) -> String {
    let is_kept = |letter: char| !WINDOWS_1252.encode(letter.encode_utf8(&mut [0; 4])).2;
    text.chars().map(|letter| if is_kept(letter) { letter } else { '?' }).collect()
}

/// A line that is not UTF-8 is taken as Windows-1252, which Excel writes in western locales.
pub fn decoded_line(line: &[u8]) -> Cow<'_, str> {
    match str::from_utf8(line) {
        Ok(text) => text.into(),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(line).0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_shares_its_key_with_what_it_becomes() {
        let saved = [
            ("1.10", "1.1"),
            ("1.10", "1,1"),
            ("007", "7"),
            ("1e3", "1000.0"),
            ("100000", "1e+05"),
            ("0x1F", "31"),
            ("12345678901234567890", "1.23456789012346e+19"),
            ("None", ""),
            ("nan", "NA"),
            ("F", "FALSE"),
            ("true", "True"),
        ];
        for (name, written) in saved {
            assert_eq!(retyped(name), retyped(written), "{name}");
        }
        assert_ne!(retyped("1.1"), retyped("1.2"));
        assert_ne!(retyped("nap"), retyped(""));
        assert_eq!(narrowed("é€α"), "é€?");
    }
}
