use super::*;
use crate::math::field::Elem;
use crate::math::lie::chevalley;
use crate::math::lie::families::{
    borel, derived, direct_sum, generated_by_matrices, hamiltonian, parabolic_roots, semidirect,
    with_roots, witt, zassenhaus,
};
use crate::solve::identify::tests::{
    algebra, datum, field, has_table_on, scrambled, with_products,
};

fn is_matched(a: &Table, b: &Table, seed: u64) -> bool {
    let (a, b) = (scrambled(a, 2 * seed), scrambled(b, 2 * seed + 1));
    isomorphism(&a, &b, seed, &mut |_| {}).is_ok_and(|images| has_table_on(&b, &images, &a))
}

fn filiform(order: &str, dim: usize) -> Table {
    with_products(order, dim, &(1..dim - 1).map(|i| (0, i, i as u32 + 1, 1)).collect::<Vec<_>>())
}

#[test]
fn algebras_without_a_name_are_matched() {
    let nilpotent =
        with_products("5", 6, &[(0, 1, 4, 1), (2, 3, 4, 1), (0, 2, 5, 1), (1, 3, 5, 2)]);
    let same = [
        witt(field("7"), 1),
        witt(field("3"), 2),
        witt(field("5"), 2),
        zassenhaus(field("9"), 2),
        hamiltonian(field("5")),
        borel("B3ad", field("5")),
        borel("A3ad", field("2")),
        borel("G2", field("65537")),
        derived(&borel("A3ad", field("3"))),
        derived(&borel("F4", field("5"))),
        with_roots(&datum("E6ad"), field("3"), &parabolic_roots(&datum("E6ad"), &[0, 2, 4])),
        direct_sum(&witt(field("5"), 1), &algebra("G2+2A2sc+T9", "5")),
        direct_sum(&nilpotent, &nilpotent),
        filiform("3", 40),
        filiform("101", 12),
    ];
    for (case, table) in same.iter().enumerate() {
        assert!(is_matched(table, table, 1), "{case}");
    }
}

#[test]
fn random_solvable_algebras_are_matched() {
    let rng = &mut Rng::new(1, "solvable");
    for case in 0..30 {
        let (field, size) = (field(["2", "3", "4", "5", "7"][case % 5]), 4 + rng.below(2) as usize);
        let gap = case % 2;
        let mut draw = |_| {
            Matrix::from_fn(field, size, size, |i, j| {
                if j >= i + gap { field.random(rng) } else { Elem::ZERO }
            })
        };
        let matrices: Vec<Matrix> = (0..2).map(&mut draw).collect();
        let table =
            if case % 3 == 0 { semidirect(&matrices) } else { generated_by_matrices(&matrices) };
        assert!(is_matched(&table, &table, 1), "{case}");
    }
}

/// The automorphisms of the Witt algebra keep its subalgebra of codimension 1, and have that as their Lie algebra.
#[test]
fn only_derivations_that_come_from_automorphisms_are_integrable() {
    for order in ["5", "7", "25"] {
        let table = scrambled(&witt(field(order), 1), 1);
        assert_eq!(integrable::integrable(&table).dim(), table.dim() - 1);
        assert!(integrable::integrable(&scrambled(&algebra("A2sc", order), 1)).is_whole());
    }
}

#[test]
fn algebras_are_called_different_only_with_a_proof() {
    let heisenberg =
        |c: i64| with_products("3", 6, &[(0, 1, 4, 1), (2, 3, 4, 1), (0, 2, 5, 1), (1, 3, 5, c)]);
    let affine = |c: i64| with_products("7", 3, &[(0, 1, 1, 1), (0, 2, 2, c)]);
    let witt_and = |name: &str| direct_sum(&witt(field("5"), 1), &algebra(name, "5"));
    for (a, b, proof) in [
        (algebra("A2sc", "3"), algebra("A2ad", "3"), Some("centre: 1 against 0")),
        (algebra("B3sc", "7"), algebra("C3sc", "7"), Some("fails to commute")),
        (algebra("D6(1)", "2"), algebra("D6(n)", "2"), Some("share the weight")),
        (borel("B3ad", field("5")), borel("C3ad", field("5")), Some("6 > 1 > 0 against")),
        (algebra("A2sc", "2"), algebra("2A2sc", "2"), Some("how Frobenius permutes")),
        (witt_and("2D4sc"), witt_and("3D4sc"), Some("a summand of dimension 28")),
        (heisenberg(1), heisenberg(2), Some("direct summands")),
        (affine(2), affine(3), None),
    ] {
        let apart = isomorphism(&scrambled(&a, 1), &b, 1, &mut |_| {}).err().unwrap();
        assert_eq!(apart.proof.is_some(), proof.is_some(), "{:?}", apart.proof);
        assert!(
            apart.proof.clone().unwrap_or_default().contains(proof.unwrap_or_default()),
            "{:?}",
            apart.proof
        );
    }
}

/// The counts are a proof that owes nothing to the theory of forms.
#[test]
fn counts_of_ranks_tell_small_twisted_forms_from_split_ones() {
    for (name, order) in [
        ("A2sc", "2"),
        ("A2sc", "3"),
        ("A2ad", "3"),
        ("GL3", "3"),
        ("A3sc", "2"),
        ("A3ad", "2"),
        ("GL4", "2"),
    ] {
        let counts =
            |name: &str| landmarks::Landmarks::of(algebra(name, order)).rank_counts().1.unwrap();
        assert_ne!(counts(name), counts(&format!("2{name}")), "{name}");
    }
}

#[test]
fn every_pair_of_names_is_decided() {
    let mut names: Vec<String> = RootDatum::up_to_rank(4).iter().map(ToString::to_string).collect();
    names.extend(
        [
            "A2simple+T1",
            "A3simple",
            "G2+T1",
            "D4simple+T2",
            "GL3",
            "A2sc+T1",
            "GL4",
            "A3(2)+T1",
            "A1sc+A1ad",
            "A1ad+A1ad",
        ]
        .map(String::from),
    );
    let twisted = names.iter().flat_map(|name| ["2", "3"].map(|order| format!("{order}{name}")));
    names.extend(twisted.filter(|name| name.parse::<RootDatum>().is_ok()).collect::<Vec<String>>());
    names.extend(
        [
            "Res2(A1sc)",
            "Res2(A1ad)",
            "Res2(G2)",
            "G2+G2",
            "Res2(A2sc)",
            "Res2(2A2sc)",
            "Res5(A1ad)",
        ]
        .map(String::from),
    );
    for order in ["2", "3", "5"] {
        let tables: Vec<Table> =
            names.iter().map(|name| scrambled(&chevalley(&datum(name), field(order)), 1)).collect();
        for (i, j) in (0..names.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            if tables[i].dim() == tables[j].dim() {
                let verdict = isomorphism(&tables[i], &tables[j], 1, &mut |_| {});
                assert!(
                    verdict.err().is_none_or(|apart| apart.proof.is_some()),
                    "{} {} {order}",
                    names[i],
                    names[j]
                );
            }
        }
    }
}
