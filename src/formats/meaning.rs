//! What the vectors of an answer file are meant to be.

use super::read::is_json;
use super::{json, script};
use crate::base::error::{Locate, Result, bail, excerpt};
use crate::math::roots::RootDatum;

/// The key that makes a file a Chevalley basis.
pub const ROOT_DATUM: &str = "root_datum";
/// The key, and its values, that make a file an isomorphism or the answer of `identify`.
pub const KIND: &str = "kind";
pub const ISOMORPHISM: &str = "isomorphism";
pub const STRUCTURE: &str = "structure";

pub enum Meaning {
    Torus,
    ChevalleyBasis(RootDatum),
    Isomorphism,
    Structure,
}

pub fn stated_meaning(text: &[u8]) -> Result<Meaning> {
    let stated = |key: &str| {
        if is_json(text) { json::stated_text(text, key) } else { script::stated_text(text, key) }
    };
    let kind = stated(KIND)?.unwrap_or_default().trim().to_lowercase();
    if kind == STRUCTURE {
        return Ok(Meaning::Structure);
    }
    let is_isomorphism = kind == ISOMORPHISM;
    match stated(ROOT_DATUM)? {
        Some(name) if is_isomorphism => {
            bail!("it claims to be both an isomorphism and a basis of `{}`", excerpt(&name))
        }
        Some(name) => name.parse().map(Meaning::ChevalleyBasis).at(ROOT_DATUM),
        None if is_isomorphism => Ok(Meaning::Isomorphism),
        None => Ok(Meaning::Torus),
    }
}

/// A value with each of its inner lists on a line. JSON, GAP and Magma write these alike.
pub fn written(value: &serde_json::Value) -> String {
    let in_line = |value: &serde_json::Value| match value.as_array() {
        Some(items) => {
            format!("[{}]", items.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
        }
        None => value.to_string(),
    };
    match value.as_array().filter(|rows| rows.iter().any(serde_json::Value::is_array)) {
        Some(rows) => {
            format!("[\n  {}]", rows.iter().map(in_line).collect::<Vec<_>>().join(",\n  "))
        }
        None => in_line(value),
    }
}
