//! Short names for sets of root data, of fields and of numbers.

use super::cell::MOST_CELLS;
use crate::base::error::{Result, bail, excerpt};
use crate::base::sort::Arrange;
use crate::math::field::{Field, LARGEST_TABULATED_PRIME, floor_root, is_prime};
use crate::math::roots::{
    MAX_DIM, RootDatum, Simple, compact, has_isogeny, isogeny_types, naming, partial_name,
};

/// In one range.
const MOST_FIELDS: usize = 2_000;

/// The root data meant by `all`, `A`, `Aad`, `A5`, `A1..A8`, `A1ad..A8ad` or a full name.
/// Those that state no rank stop at `max_rank` and at `max_dim`.
pub fn root_data(text: &str, max_rank: usize, max_dim: usize) -> Result<Vec<RootDatum>> {
    let name = compact(text);
    if name == "all" {
        let mut all = RootDatum::up_to_rank(max_rank);
        all.retain(|datum| datum.dim(0) <= max_dim);
        return Ok(all);
    }
    let ends = name.split_once("..").map(|(from, to)| (partial_name(from), partial_name(to)));
    let (family, ranks, isogeny): (_, Vec<usize>, &str) = match (ends, partial_name(&name)) {
        (Some((Some((family, Some(from), isogeny)), Some((same, Some(to), same_isogeny)))), _)
            if family == same && isogeny == same_isogeny && from <= to =>
        {
            (family, (from..=to).take(MAX_DIM).collect(), isogeny)
        }
        (Some(_), _) => bail!(
            "`{}` is not a range of root data: write rising ranks of one family and isogeny type, such as A1..A8 or C3ad..C8ad",
            excerpt(text)
        ),
        (None, Some((family, Some(rank), ""))) => (family, vec![rank], ""),
        (None, Some((family, None, isogeny))) if is_isogeny(isogeny) => {
            let fits =
                |&rank: &usize| rank <= max_rank && family.root_count(rank) + rank <= max_dim;
            (family, family.ranks().filter(fits).collect(), isogeny)
        }
        _ => return Ok(vec![text.parse()?]),
    };
    let types: std::result::Result<Vec<Vec<Simple>>, _> =
        ranks.into_iter().map(|rank| isogeny_types(family, rank, isogeny)).collect();
    let all = naming(text, types)?.into_iter().flatten();
    let wanted = all.filter(|&simple| isogeny.is_empty() || has_isogeny(simple, isogeny));
    match wanted.map(RootDatum::from).collect::<Vec<RootDatum>>() {
        some if !some.is_empty() => Ok(some),
        _ if name.contains("..") => bail!("no rank in `{}` has that isogeny type", excerpt(text)),
        _ => bail!("`{}` has no root datum within max_rank = {max_rank}", excerpt(text)),
    }
}

fn is_isogeny(suffix: &str) -> bool {
    ["", "ad", "sc"].contains(&suffix) || suffix.starts_with('(')
}

/// One field, or a range. A range keeps what its ends share: `2^1..2^40` has the powers of 2,
/// `3..13` has the primes, and `2..9` has every field between. A prime past 251 is in it only if it is
/// at most that of an end.
pub fn fields(text: &str) -> Result<Vec<Field>> {
    let Some((from, to)) = text.split_once("..") else { return Ok(vec![text.parse()?]) };
    let (from, to): (Field, Field) = (from.parse()?, to.parse()?);
    if from.order() > to.order() {
        bail!("a range of fields must rise, as 2^1..2^40 and 3..13 do");
    }
    let same_prime = from.characteristic() == to.characteristic();
    let same_degree = from.degree() == to.degree();
    let least_prime = if same_prime { from.characteristic() } else { 2 };
    let largest_prime = match same_prime {
        true => least_prime,
        false => from.characteristic().max(to.characteristic()).max(LARGEST_TABULATED_PRIME),
    };
    let of_degree = |k: usize| {
        let first = floor_root(from.order() - 1, k as u32) + 1;
        let last = floor_root(to.order(), k as u32);
        let bases = first.max(least_prime)..=last.min(largest_prime);
        bases.filter(|&p| is_prime(p)).map(move |p| (p, k))
    };
    let degrees = (1..64).filter(|&k| !same_degree || k == from.degree());
    let mut between: Vec<(u64, usize)> =
        degrees.flat_map(of_degree).take(MOST_FIELDS + 1).collect();
    if between.len() > MOST_FIELDS {
        bail!("`{}` has more fields than the limit of {MOST_FIELDS}", excerpt(text));
    }
    between.arrange_by_key(|&(p, k)| p.pow(k as u32));
    between.into_iter().map(|(p, k)| Field::new(p, k)).collect()
}

/// The numbers of a range such as `1..10`, with both ends.
pub fn counts(text: &str, most: u32) -> Result<Vec<u32>> {
    let number = |text: &str| text.trim().parse().ok().filter(|count| (1..=most).contains(count));
    match text.split_once("..").and_then(|(from, to)| number(from).zip(number(to))) {
        Some((from, to)) if from <= to && (to - from) as usize >= MOST_CELLS => {
            bail!("`{}` gives more cells than the limit of {MOST_CELLS}", excerpt(text))
        }
        Some((from, to)) if from <= to => Ok((from..=to).collect()),
        _ => bail!("`{}` is not a rising range within 1..{most}, such as 1..10", excerpt(text)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names<T: ToString>(values: Result<Vec<T>>) -> String {
        values.unwrap().iter().map(T::to_string).collect::<Vec<_>>().join(" ")
    }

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
            assert_eq!(root_data(text, max_rank, MAX_DIM).unwrap().len(), count, "{text}");
        }
        for text in
            ["E", "A3..B4", "A1..A99", "C3ad..C5sc", "C3ad..C5", "C(2)", "Cxy", "D5(n)..D5(n)"]
        {
            assert!(root_data(text, 5, MAX_DIM).is_err(), "{text}");
        }
    }

    #[test]
    fn an_isogeny_type_narrows_a_family_or_a_range() {
        assert_eq!(names(root_data("C3ad..C5ad", 1, MAX_DIM)), "C3ad C4ad C5ad");
        assert_eq!(names(root_data(" c AD", 4, MAX_DIM)), "C3ad C4ad");
        assert_eq!(names(root_data("Esc", 8, MAX_DIM)), "E6sc E7sc E8");
        assert_eq!(names(root_data("D4(n)..D8(n)", 1, MAX_DIM)), "D4(n) D6(n) D8(n)");
    }

    #[test]
    fn a_range_of_fields_keeps_what_its_ends_share() {
        assert_eq!(names(fields("3..13")), "GF(3) GF(5) GF(7) GF(11) GF(13)");
        assert_eq!(names(fields("2..8")), "GF(2) GF(2^2) GF(2^3)");
        assert_eq!(names(fields("2^2..5^2")), "GF(2^2) GF(3^2) GF(5^2)");
        assert_eq!(names(fields("4..9")), "GF(2^2) GF(3^2)");
        assert_eq!(names(fields("5..9")), "GF(5) GF(7) GF(2^3) GF(3^2)");
        assert_eq!(names(fields("251..263")), "GF(251) GF(257) GF(263)");
        assert_eq!(names(fields("251..17^2")), "GF(251) GF(2^8) GF(17^2)");
        assert_eq!(names(fields("2^64-83..2^64-59")).split(' ').count(), 2);
        assert!(fields("3..2^61-1").is_err_and(|fault| fault.to_string().contains("limit")));
        assert!(fields("13..3").is_err() && fields("3..10").is_err());
    }

    #[test]
    fn a_range_of_numbers_has_both_ends() {
        assert_eq!(names(counts("2 .. 4", 9)), "2 3 4");
        for text in ["0..3", "4..2", "1..", "1..1000000000", "1..2..3"] {
            assert!(counts(text, 1_000_000_000).is_err(), "{text}");
        }
    }
}
