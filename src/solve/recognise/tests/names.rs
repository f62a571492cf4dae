//! Algebras that have a name.

use std::collections::BTreeSet;

use super::super::untwist::{Rules, root_lines};
use super::*;
use crate::api::Algebra;
use crate::math::lie::families::{
    derived, generated_by_matrices, modulo_centre, twisted_by_minus_one,
};
use crate::math::lie::{jacobi_violation, weight_spaces};
use crate::solve::search::{Algorithm, Failure, Limits, Search};
use crate::verify::Invariants;

#[test]
fn every_root_datum_is_recognised_in_characteristics_2_and_3() {
    for (order, max_rank) in [("2", 8), ("3", 8), ("4", 5), ("9", 4)] {
        for datum in RootDatum::up_to_rank(max_rank) {
            let names = names_of(&chevalley(&datum, field(order)), 1);
            assert!(names.contains(&datum.to_string()), "{datum} over {order}: {names:?}");
        }
    }
}

#[test]
fn large_fields_other_primes_and_higher_ranks_are_recognised() {
    for (name, order) in [
        ("B3sc", "2^63"),
        ("C3sc", "2^17"),
        ("G2", "3^40"),
        ("A4sc", "5^3"),
        ("F4", "7"),
        ("B3ad", "251"),
        ("A2sc", "251^8"),
        ("A11(6)", "2"),
        ("A11(4)", "3"),
        ("C9sc", "2"),
        ("D10(n)", "2"),
    ] {
        let names = names_of(&algebra(name, order), 2);
        assert!(names.contains(&name.into()), "{name} over {order}: {names:?}");
    }
}

#[test]
fn general_linear_algebras_are_named_whether_or_not_p_divides_n() {
    for (size, order) in [(2, "2"), (3, "2"), (4, "4"), (3, "3"), (4, "3"), (6, "3"), (5, "5")] {
        let field = field(order);
        let unit = |place: usize| {
            Matrix::from_fn(field, size, size, |i, j| field.integer((i * size + j == place).into()))
        };
        let matrices = generated_by_matrices(&(0..size * size).map(unit).collect::<Vec<_>>());
        let names = names_of(&matrices, 1);
        assert_eq!(names[0], format!("GL{size}"));
        let is_sum = names.contains(&format!("A{}sc+T1", size - 1));
        assert_eq!(is_sum, !(size as u64).is_multiple_of(field.characteristic()), "{names:?}");
    }
}

#[test]
fn simple_subquotients_have_names_that_build_them() {
    for (parent, order, dim, expected) in [
        ("A2ad", "3", 7, "A2simple"),
        ("A3sc", "2", 14, "G2 A3simple"),
        ("A4ad", "5", 23, "A4simple"),
        ("A5sc", "4", 34, "A5simple"),
        ("A5sc", "3", 34, "A5simple"),
        ("D4sc", "2", 26, "D4simple"),
        ("D5ad", "2", 44, "D5simple"),
        ("D6sc", "2", 64, "D6simple"),
        ("E6sc", "3", 77, "E6simple"),
        ("E7ad", "2", 132, "E7simple"),
    ] {
        let simple = modulo_centre(&derived(&algebra(parent, order)));
        let names = names_of(&simple, 1);
        assert_eq!((simple.dim(), names.join(" ")), (dim, expected.into()));
        let built = algebra(names.last().unwrap(), order);
        assert_eq!(jacobi_violation(&built, &mut Rng::new(0, "jacobi")), None);
    }
    // The short roots of C4 give the same algebra as D4.
    let short = modulo_centre(&derived(&derived(&algebra("C4sc", "2"))));
    assert_eq!(names_of(&short, 1), ["D4simple"]);
}

#[test]
fn direct_sums_are_named_with_their_tori() {
    for (name, order, expected) in [
        ("T3", "5", "T3"),
        ("T1+G2+A1sc+T1", "2", "A1sc+G2+T2 A1sc+A3(2)+T1 A1sc+A3simple+T2"),
        ("A1ad+A1sc+A1ad+A1sc+GL2", "2", "A1ad+A1ad+A1sc+A1sc+GL2"),
        ("B2sc+C3sc+B2ad", "4", "B2ad+B2sc+C3sc"),
        ("A2simple+A2sc+A2ad+GL3+T1", "3", "A2ad+A2sc+A2simple+GL3+T1"),
        ("A1sc+A1sc", "7", "A1ad+A1ad A1ad+A1sc A1sc+A1sc"),
        ("D5simple+T1", "2", "D5(1) D5simple+T1"),
    ] {
        assert_eq!(names_of(&algebra(name, order), 3).join(" "), expected, "{name}");
    }
}

#[test]
fn a_long_sum_lists_a_thousand_names_and_says_that_there_are_more() {
    let many = aliases(&datum("A1ad+A2ad+A3ad+A4ad+A5ad+B2ad+B3ad+C3ad+D4ad"), field("7"));
    assert_eq!((many.names.len(), many.is_cut_short), (MOST_ALIASES, true));
    let few = aliases(&datum("A1ad+A2ad+A3ad+A4ad+A5ad+B2ad+B3ad+C3ad"), field("7"));
    assert_eq!((few.names.len(), few.is_cut_short), (2 * 2 * 3 * 2 * 4 * 2 * 2 * 2 - 1, false));
}

/// The classes of the 76 root data that have more than one name, and the number of all classes.
fn classes(order: &str) -> (Vec<String>, usize) {
    let mut seen = BTreeSet::new();
    let mut representatives = Vec::new();
    let mut shared = Vec::new();
    for datum in RootDatum::up_to_rank(8) {
        if seen.insert(datum.clone()) {
            let others = aliases(&datum, field(order)).names;
            let names = [&datum].into_iter().chain(&others).map(RootDatum::to_string);
            let irreducible = others.iter().any(|other| !other.to_string().starts_with("GL"));
            shared.extend(irreducible.then(|| names.collect::<Vec<_>>().join(" = ")));
            representatives.push(evidence_of(&datum, field(order)));
            seen.extend(others);
        }
    }
    for (i, own) in representatives.iter().enumerate() {
        assert!(representatives[..i].iter().all(|other| own.difference(other).is_some()), "{own}");
        assert_eq!(own.excludes_names(field(order).characteristic()), None, "{own}");
    }
    (shared, representatives.len())
}

#[test]
fn the_published_classes_are_proved_equal_within_and_different_between() {
    let published = include_str!("../../../../docs/recognition.md");
    for (order, count) in [("2", 63), ("3", 36)] {
        let (shared, total) = classes(order);
        assert_eq!(total, count);
        let row = format!("| {order} | {total} | {} |", shared.join("; "));
        assert!(published.contains(&row), "docs/recognition.md lacks\n{row}");
    }
}

#[test]
fn no_invariant_excludes_an_algebra_that_has_a_name() {
    for name in ["T1", "GL2", "GL3", "GL4", "A2simple", "D4simple", "A1sc+A1ad+B2sc+B2ad+T2"] {
        for p in [2, 3, 5] {
            let evidence = evidence_of(&datum(name), Field::new(p, 1).unwrap());
            assert_eq!(evidence.excludes_names(p), None, "{name} for p = {p}");
        }
    }
}

#[test]
fn invariants_have_their_known_values_on_any_basis() {
    for (name, order, centre, derived, lower) in [
        ("A1sc", "2", 1, &[3, 1, 0][..], &[3, 1, 0][..]),
        ("A1ad", "2", 0, &[3, 2, 0], &[3, 2]),
        ("GL3", "3", 1, &[9, 8], &[9, 8]),
        ("D4ad", "2", 0, &[28, 26], &[28, 26]),
        ("G2+T40", "5", 40, &[54, 14], &[54, 14]),
    ] {
        let (derived_series, lower_central_series) = (derived.to_vec(), lower.to_vec());
        let expected = Invariants { centre, derived_series, lower_central_series };
        assert_eq!(Invariants::of(&scrambled(&algebra(name, order), 1)), expected, "{name}");
    }
}

#[test]
fn any_other_name_gets_its_own_basis_and_a_wrong_name_gets_none() {
    let table = scrambled(&algebra("A3(2)+D4(1)", "4"), 1);
    let identified = identify(&table, 1, &mut |_| {}).ok().unwrap();
    for name in ["D4(n)+A3(2)", "T1+G2+D4(n-1)", "A3simple+D4(1)+T1"] {
        let named = identified.renamed(&table, &datum(name), 1).unwrap();
        assert!(has_table_on(&table, &named.basis, &algebra(name, "4")), "{name}");
    }
    for name in ["A3sc+D4(1)", "A3(2)+D4sc", "G2+D4simple+T3", "A3(2)", "T43"] {
        assert!(identified.renamed(&table, &datum(name), 1).is_none(), "{name}");
    }
}

fn has_root_lines(table: &Table, torus: &Matrix, keep_torus: bool, seed: u64) -> bool {
    let observer = &mut |_| {};
    let mut search = Search::new(table, Limits::default(), Rng::new(seed, "test"), observer);
    root_lines(&mut search, torus, Rules { keep_torus, only_named: true }).is_some()
}

#[test]
fn the_twisted_witness_has_no_root_lines_until_it_is_untwisted() {
    let d4 = Algebra::parse(include_str!("../../../../data/d4ad-gf2.json"), None).unwrap();
    let torus =
        d4.parse_torus(include_str!("../../../../data/d4ad-gf2.twisted-torus.json")).unwrap();
    for seed in 1..=5 {
        assert!(!has_root_lines(&d4.table, &torus.basis, true, seed));
        assert!(has_root_lines(&d4.table, &torus.basis, false, seed));
    }
}

#[test]
fn a_standard_torus_is_never_taken_for_twisted() {
    for (datum, order) in RootDatum::up_to_rank(4).iter().flat_map(|own| [(own, "2"), (own, "4")]) {
        let (table, dim) = (chevalley(datum, field(order)), datum.dim(2));
        let torus = Matrix::identity(table.field(), dim).row_range(dim - datum.rank(2)..dim);
        for seed in 1..=10 {
            assert!(
                has_root_lines(&table, &torus, true, seed),
                "{datum} over {order}, seed {seed}"
            );
        }
    }
}

/// Only a root vector x of sl3 has ad(x)² of rank 1, among the elements of non-zero weight.
#[test]
fn a_torus_of_sl3_over_gf3_is_twisted_just_when_its_weight_spaces_hold_no_root_vector() {
    let sl3 = Algebra::chevalley("A2sc", "3".parse().unwrap()).unwrap();
    let is_root_vector = |x: Matrix| {
        let ad = sl3.table.ad(&x);
        ad.times(&ad).into_span().dim() == 1
    };
    let holds_root_vector = |basis: &Matrix| {
        let digit =
            |code: u64, i: usize| sl3.table.field().integer((code / 3u64.pow(i as u32)) as i64);
        let element = |code| Matrix::from_fn(basis.field(), 1, 3, |_, i| digit(code, i));
        (1..27).any(|code| is_root_vector(element(code).times(basis)))
    };
    let mut verdicts = BTreeSet::new();
    for seed in 1..=40 {
        let torus = sl3.search(Algorithm::WALK, seed).unwrap().basis;
        let spaces = weight_spaces(&sl3.table, &torus);
        let space = spaces.iter().find(|space| !space.has_zero_weight()).unwrap();
        let verdict = has_root_lines(&sl3.table, &torus, true, seed);
        assert_eq!(verdict, holds_root_vector(space.space.basis()), "seed {seed}");
        verdicts.insert(verdict);
    }
    assert_eq!(verdicts.len(), 2);
}

#[test]
fn a_form_that_is_split_is_recognised_and_one_that_is_not_fails_by_name() {
    // In D4, -1 lies in the Weyl group.
    assert_eq!(names_of(&twisted_by_minus_one("D4sc", field("2")), 1), ["D4sc"]);
    let unitary = twisted_by_minus_one("A2sc", field("2"));
    let limits = Limits { max_attempts: 20, ..Limits::default() };
    for (persistence, failure) in
        [(Persistence::Tori(2), Failure::NoRootLines), (Persistence::FirstTorus, Failure::Twisted)]
    {
        let end = recognise(&unitary, &Algorithm::WALK, limits, persistence, 1, &mut |_| {});
        assert_eq!((end.found.failure, end.named.is_none()), (Some(failure), true));
    }
}
