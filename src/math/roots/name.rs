//! The names of root data.

use std::fmt;
use std::str::FromStr;

use super::compound_name::components;
use super::{Component, Family, Isogeny, MAX_DIM, RootDatum, Simple};
use crate::base::error::{Error, Result, excerpt};
use crate::math::field::Field;

/// Lower case, without spaces and the marks of LaTeX.
pub fn compact(text: &str) -> String {
    text.chars()
        .filter(|c| !c.is_whitespace() && !"_^{}".contains(*c))
        .flat_map(char::to_lowercase)
        .collect()
}

/// The letter, the number if there is one, and the rest.
fn parts(name: &str) -> Option<(char, Option<usize>, &str)> {
    let letter = name.chars().next()?;
    let rest = &name[letter.len_utf8()..];
    let (digits, suffix) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
    Some((letter, (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX)), suffix))
}

fn family(letter: char) -> Option<Family> {
    Family::ALL.get("abcdefg".find(letter)?).copied()
}

/// The family, rank and isogeny type that a compact name gives, as `a5ad`, `a5`, `aad` and `a` do.
pub fn partial_name(name: &str) -> Option<(Family, Option<usize>, &str)> {
    let (letter, rank, isogeny) = parts(name).filter(|_| !name.contains('+'))?;
    Some((family(letter)?, rank, isogeny))
}

/// A root system with one isogeny type is both adjoint and simply connected.
pub fn has_isogeny(simple: Simple, wanted: &str) -> bool {
    let suffix = isogeny_suffix(simple);
    suffix == wanted || (suffix.is_empty() && ["ad", "sc"].contains(&wanted))
}

/// The part of a name that gives the isogeny type, such as `ad` or `(n-1)`.
pub fn isogeny_suffix(simple: Simple) -> String {
    let Simple { family, rank, isogeny } = simple;
    match (family, isogeny) {
        _ if family.isogenies(rank).len() == 1 => String::new(),
        (_, Isogeny::Adjoint) => "ad".into(),
        (_, Isogeny::SimplyConnected) => "sc".into(),
        (Family::A, Isogeny::WithWeight(weight)) => format!("({})", (rank + 1) / weight),
        (_, Isogeny::WithWeight(1)) => "(1)".into(),
        (_, Isogeny::WithWeight(weight)) => if weight == rank { "(n)" } else { "(n-1)" }.into(),
    }
}

/// Why a name gives no root datum.
pub enum Misnamed {
    Unknown(String),
    /// It is one, which has this name here.
    Renamed(String),
    /// It is one, whose algebra has a dimension past the limit.
    TooLarge(Option<usize>),
}

/// Ranks past this are not worth a dimension in a message.
const LARGEST_RANK_SHOWN: usize = 1 << 14;

/// The usual name of a root system of low rank, with an isogeny type or `simple` or nothing after it.
fn other_name(family: Family, rank: usize, suffix: &str) -> Option<String> {
    let is_common = ["", "ad", "sc"].contains(&suffix);
    Some(match (family, rank, suffix) {
        (Family::B | Family::C, 1, _) if is_common => format!("A1{suffix}"),
        (Family::C, 2, _) if is_common => format!("B2{suffix}"),
        (Family::D, 1, "") => "T1".into(),
        (Family::D, 2, "") => "A1sc+A1sc, or A1ad+A1ad".into(),
        (Family::D, 2, "ad" | "sc") => format!("A1{suffix}+A1{suffix}"),
        (Family::D, 2, "(n)" | "(n-1)") => "A1sc+A1ad".into(),
        (Family::D, 3, "(1)") => "A3(2)".into(),
        (Family::D, 3, _) if is_common || suffix == SUBQUOTIENT => format!("A3{suffix}"),
        (Family::E, 4, _) if is_common => format!("A4{suffix}"),
        (Family::E, 5, _) if is_common => format!("D5{suffix}"),
        _ => return None,
    })
}

/// Every isogeny type of a root system, if the rank is one that the family has. `suffix` is what
/// followed the rank in its name.
pub fn isogeny_types(
    family: Family,
    rank: usize,
    suffix: &str,
) -> std::result::Result<Vec<Simple>, Misnamed> {
    let (least, most) = family.ranks().into_inner();
    if let Some(name) = other_name(family, rank, suffix) {
        Err(Misnamed::Renamed(name))
    } else if rank > most && family <= Family::D {
        let simple = Simple { family, rank, isogeny: Isogeny::Adjoint };
        Err(Misnamed::TooLarge((rank <= LARGEST_RANK_SHOWN).then(|| simple.dim())))
    } else if least == most && rank != least {
        Err(Misnamed::Unknown(format!("family {family:?} has only rank {least}")))
    } else if !family.ranks().contains(&rank) {
        Err(Misnamed::Unknown(format!("family {family:?} has ranks {least} to {most}")))
    } else {
        Ok(Simple::all(family, rank).collect())
    }
}

/// What follows the root system in the name of its simple subquotient.
const SUBQUOTIENT: &str = "simple";

fn general_linear(size: usize) -> std::result::Result<Component, Misnamed> {
    match size {
        0 | 1 => Err(Misnamed::Unknown("the general linear algebras start at GL2".into())),
        ..=LARGEST_RANK_SHOWN => Ok(Component::General(size)),
        _ => Err(Misnamed::TooLarge(None)),
    }
}

fn subquotient(family: Family, rank: usize) -> std::result::Result<Component, Misnamed> {
    if family.has_subquotient(rank) {
        return Ok(Component::Subquotient(family, rank));
    }
    Err(Misnamed::Unknown(
        "the simple subquotients are A2simple, A3simple, ..., D4simple, D5simple, ..., E6simple and \
         E7simple; those of the other types are among them"
            .into(),
    ))
}

pub(super) fn component(name: &str) -> std::result::Result<Component, Misnamed> {
    if let Some(('l', Some(size), "")) = name.strip_prefix('g').and_then(parts) {
        return general_linear(size);
    }
    let (family, rank, wanted) = match parts(name)
        .map(|(letter, rank, rest)| (letter, family(letter), rank, rest))
    {
        Some(('t', _, Some(rank @ 1..=MAX_DIM), "")) => return Ok(Component::Torus(rank)),
        Some(('t', _, Some(rank @ 1..), "")) => {
            return Err(Misnamed::TooLarge((rank <= LARGEST_RANK_SHOWN).then_some(rank)));
        }
        Some((_, Some(family), Some(rank), rest)) => (family, rank, rest),
        _ => {
            return Err(Misnamed::Unknown(
                "write a name such as A5ad, A5(2), D6(n-1), E8, GL3, A3simple, 2A3sc, Res2(G2) or A3sc+T1".into(),
            ));
        }
    };
    let types = isogeny_types(family, rank, wanted)?;
    if wanted == SUBQUOTIENT {
        return subquotient(family, rank);
    }
    match types.iter().find(|&&simple| has_isogeny(simple, wanted)) {
        Some(&simple) => Ok(Component::Simple(simple)),
        None => Err(Misnamed::Unknown(format!(
            "name one of the isogeny types {}",
            types.iter().map(Simple::to_string).collect::<Vec<_>>().join(", ")
        ))),
    }
}

pub fn naming<T>(text: &str, parsed: std::result::Result<T, Misnamed>) -> Result<T> {
    let text = excerpt(text);
    parsed.map_err(|cause| match cause {
        Misnamed::Unknown(cause) => {
            Error::new(format_args!("`{text}` is not a root datum: {cause}"))
        }
        Misnamed::Renamed(name) => Error::new(format_args!(
            "`{text}` has a root system that goes by another name here; write {name} for it"
        )),
        Misnamed::TooLarge(dim) => {
            let dim = dim.map(|dim| format!(" {dim}")).unwrap_or_default();
            Error::new(format_args!(
                "`{text}` is too large: the dimension{dim} is past the limit of {MAX_DIM}"
            ))
        }
    })
}

impl FromStr for RootDatum {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        // A caret is a mark of LaTeX, except in the field of a glued sum.
        let pieces = text.split_inclusive([':', '[']).map(|piece| {
            let field =
                piece.split([':', ']']).next().and_then(|start| start.parse::<Field>().ok());
            match (field, piece.find([':', ']'])) {
                (Some(field), Some(end)) => format!("{}{}", field.order(), compact(&piece[end..])),
                _ => compact(piece),
            }
        });
        let components = components(&pieces.collect::<String>(), 0);
        let within_limit = |datum: Self| match datum.dim(0) {
            ..=MAX_DIM => Ok(datum),
            dim => Err(Misnamed::TooLarge(Some(dim))),
        };
        naming(text, components.map(Self::new).and_then(within_limit))
    }
}

impl fmt::Display for Simple {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?}{}{}", self.family, self.rank, isogeny_suffix(*self))
    }
}

impl fmt::Display for Component {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Simple(simple) => simple.fmt(out),
            Self::Subquotient(family, rank) => write!(out, "{family:?}{rank}{SUBQUOTIENT}"),
            Self::General(size) => write!(out, "GL{size}"),
            Self::Glued(gluing) => gluing.fmt(out),
            Self::Form(form) => form.fmt(out),
            Self::Torus(rank) => write!(out, "T{rank}"),
        }
    }
}

impl fmt::Display for RootDatum {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.components().iter().map(Component::to_string).collect::<Vec<_>>().join("+"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_ignore_case_spaces_and_latex_marks() {
        for (text, name) in [
            ("A_5^SC", "A5sc"),
            (" d6 (N-1)", "D6(n-1)"),
            ("e8sc", "E8"),
            ("gl_3 + D4 Simple", "GL3+D4simple"),
            ("A_{5}^{(2)} + t1", "A5(2)+T1"),
        ] {
            assert_eq!(text.parse::<RootDatum>().unwrap().to_string(), name);
        }
        for text in [
            "",
            "A5",
            "A5(4)",
            "D5(n)",
            "E9",
            "C2sc",
            "A64sc",
            "T0",
            "H3",
            "GL1",
            "GL65",
            "GL",
            "A1simple",
            "B3simple",
            "A1ad+",
            "é",
            "A99999999999999999999999",
        ] {
            assert!(text.parse::<RootDatum>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_root_datum_of_low_rank_is_pointed_to_its_other_name() {
        let names = [("C2sc", "B2sc"), ("D3sc", "A3sc"), ("d3(1)", "A3(2)"), ("G2+B1ad", "A1ad")];
        for (text, name) in names {
            let message = text.parse::<RootDatum>().unwrap_err().to_string();
            assert!(message.ends_with(&format!("write {name} for it")), "{message}");
        }
    }

    #[test]
    fn a_root_datum_past_the_limit_is_too_large_and_no_less_a_root_datum() {
        for (text, dim) in
            [("D46sc", " 4186"), ("A63ad+A1sc", " 4098"), ("T5000", " 5000"), ("B99999999999", "")]
        {
            let expected =
                format!("`{text}` is too large: the dimension{dim} is past the limit of 4096");
            assert_eq!(text.parse::<RootDatum>().unwrap_err().to_string(), expected);
        }
    }
}
