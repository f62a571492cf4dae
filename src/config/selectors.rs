//! Short names for sets of root data and of fields.

use crate::error::{Result, bail, excerpt};
use crate::field::Field;
use crate::roots::{Family, MAX_DIM, RootDatum, Simple, bare_name, compact, isogeny_types, naming};

/// The root data meant by `all`, `A`, `A5`, `A1..A8` or a full name.
pub fn root_data(text: &str, max_rank: usize) -> Result<Vec<RootDatum>> {
    let name = compact(text);
    let bounded = |family: Family| {
        family.ranks().filter(|&rank| rank <= max_rank).map(move |rank| (family, rank))
    };
    if name == "all" {
        return Ok(RootDatum::up_to_rank(max_rank));
    }
    let systems: Vec<(Family, usize)> = if let Some((from, to)) = name.split_once("..") {
        match (bare_name(from), bare_name(to)) {
            (Some((family, Some(from))), Some((same, Some(to))))
                if family == same && from <= to =>
            {
                (from..=to).take(MAX_DIM).map(|rank| (family, rank)).collect()
            }
            _ => bail!(
                "`{}` is not a range of root data: write rising ranks of one family, such as A1..A8",
                excerpt(text)
            ),
        }
    } else {
        match bare_name(&name) {
            Some((family, Some(rank))) => vec![(family, rank)],
            Some((family, None)) => bounded(family).collect(),
            None => return Ok(vec![text.parse()?]),
        }
    };
    if systems.is_empty() {
        bail!("`{}` has no root datum within max_rank = {max_rank}", excerpt(text));
    }
    let types: std::result::Result<Vec<Vec<Simple>>, _> =
        systems.into_iter().map(|(family, rank)| isogeny_types(family, rank)).collect();
    Ok(naming(text, types)?.into_iter().flatten().map(RootDatum::from).collect())
}

/// One field, or a range such as `2^1..2^40`.
pub fn fields(text: &str) -> Result<Vec<Field>> {
    let Some((from, to)) = text.split_once("..") else { return Ok(vec![text.parse()?]) };
    let (from, to): (Field, Field) = (from.parse()?, to.parse()?);
    if from.characteristic() != to.characteristic() || from.degree() > to.degree() {
        bail!("a range needs rising powers of one prime, such as 2^1..2^40");
    }
    (from.degree()..=to.degree()).map(|k| Field::new(from.characteristic(), k)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn selectors_expand() {
        for (text, max_rank, count) in [
            ("all", 8, 76),
            ("A5", 2, 4),
            ("A", 3, 7),
            ("B2..B4", 1, 6),
            ("G", 8, 1),
            ("A2ad+G2", 1, 1),
        ] {
            assert_eq!(root_data(text, max_rank).unwrap().len(), count, "{text}");
        }
        assert!(
            root_data("E", 5).is_err()
                && root_data("A3..B4", 8).is_err()
                && root_data("A1..A99", 8).is_err()
        );
    }
}
