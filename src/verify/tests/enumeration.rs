//! The certificate against every element of small algebras, judged by powers of matrices alone.

use std::collections::{BTreeMap, BTreeSet};

use crate::base::rng::Rng;
use crate::math::field::Field;
use crate::math::lie::{Table, chevalley, families, is_rank, weight_spaces};
use crate::math::linalg::{Matrix, Subspace};
use crate::verify::{Rejection, accepts, check_split_toral, verify};

const MOST_ELEMENTS: u64 = 2200;

/// The p-th powers of a semisimple matrix return to it, and those of any other run into a cycle without it.
fn is_semisimple(ad: &Matrix) -> bool {
    let mut seen = vec![ad.clone()];
    loop {
        let next = seen[seen.len() - 1].pow(ad.field().characteristic());
        match seen.iter().position(|earlier| *earlier == next) {
            Some(place) => return place == 0,
            None => seen.push(next),
        }
    }
}

struct Element {
    vector: Matrix,
    ad: Matrix,
    is_split: bool,
}

fn semisimple_elements(table: &Table) -> Vec<Element> {
    let (field, p) = (table.field(), table.field().order());
    let element = |number: u64| {
        let vector = Matrix::from_fn(field, 1, table.dim(), |_, j| {
            field.element(number / p.pow(j as u32) % p)
        });
        let ad = table.ad(&vector);
        is_semisimple(&ad).then(|| Element { is_split: ad.pow(p) == ad, vector, ad })
    };
    (1..p.pow(table.dim() as u32)).filter_map(element).collect()
}

fn is_restricted(table: &Table) -> bool {
    let ads = || (0..table.dim()).map(|i| table.basis_ad(i));
    let mut inner = table.basis_ad(0).flattened(table.dim()).into_span();
    ads().for_each(|ad| drop(inner.extend(ad.flattened(table.dim()))));
    ads().all(|ad| inner.contains(&ad.pow(table.field().characteristic()).flattened(table.dim())))
}

fn extensions<'a>(elements: &'a [Element], torus: &Subspace) -> Vec<&'a Element> {
    elements
        .iter()
        .filter(|x| torus.images(&x.ad).is_zero() && !torus.contains(&x.vector))
        .collect()
}

/// Checks the verdict on a split torus, and names it.
fn check(table: &Table, torus: &Subspace, larger: &[&Element]) -> &'static str {
    let verdict = verify(table, torus.basis());
    assert_eq!(accepts(table, torus.basis()), verdict.is_ok());
    let context = || {
        format!(
            "{:?} in {:?}",
            torus.basis(),
            (0..table.dim()).map(|i| table.basis_ad(i)).collect::<Vec<_>>()
        )
    };
    let Err(refusal) = verdict else {
        assert!(larger.is_empty(), "{}", context());
        let centraliser = check_split_toral(table, torus.basis()).unwrap();
        let is_nilpotent = centraliser.is_none_or(|centraliser| centraliser.is_nilpotent());
        assert!(is_nilpotent || !is_restricted(table), "{}", context());
        return if is_nilpotent { "maximal" } else { "maximal by enumeration" };
    };
    match (refusal.why, refusal.witness) {
        (why, Some(witness)) => {
            assert!(larger.iter().any(|x| x.vector == witness), "{}", context());
            if matches!(why, Rejection::LargerCentre(_)) {
                "larger centre"
            } else {
                "not nilpotent"
            }
        }
        (why, None) => panic!("{why}: {}", context()),
    }
}

/// Checks every torus along some random chains, and that a rank is the dimension of each maximal one.
fn check_algebra(table: &Table, rng: &mut Rng, counts: &mut BTreeMap<&'static str, usize>) {
    let elements = semisimple_elements(table);
    let (mut dimensions, mut has_rank) = (BTreeSet::new(), false);
    for chain in 0..12 {
        let (mut torus, mut is_split) = (Subspace::zero(table.field(), table.dim()), true);
        loop {
            let mut larger = extensions(&elements, &torus);
            let verdict = if is_split { check(table, &torus, &larger) } else { "not split" };
            *counts.entry(verdict).or_default() += 1;
            if verdict.starts_with("maximal") {
                has_rank |= is_rank(table, torus.basis(), &weight_spaces(table, torus.basis()));
            }
            if chain % 2 == 0 && larger.iter().any(|x| x.is_split) {
                larger.retain(|x| x.is_split);
            }
            if larger.is_empty() {
                break;
            }
            let next = larger[rng.below(larger.len() as u64) as usize];
            is_split &= next.is_split;
            torus.extend(next.vector.clone());
        }
        dimensions.insert(torus.dim());
    }
    assert!(
        !has_rank || dimensions.len() == 1,
        "dimensions {dimensions:?} in dimension {}",
        table.dim()
    );
    *counts.entry(if dimensions.len() > 1 { "no rank" } else { "one dimension" }).or_default() += 1;
    *counts
        .entry(if is_restricted(table) { "restricted" } else { "not restricted" })
        .or_default() += 1;
}

fn named_algebras(field: Field) -> Vec<Table> {
    let groups: [&[&[usize]]; 3] = [
        &[&[1, 0, 2], &[1, 2, 0]],
        &[&[1, 2, 3, 0], &[2, 1, 0, 3]],
        &[&[1, 2, 3, 4, 0], &[0, 4, 3, 2, 1]],
    ];
    let mut algebras = vec![families::witt(field, 1), families::witt(field, 2)];
    algebras.extend((field.order() == 3).then(|| families::hamiltonian(field)));
    algebras.extend((2..4).map(|height| families::zassenhaus(field, height)));
    algebras.extend(groups.map(|generators| families::group_algebra(field, generators)));
    algebras
        .extend(["A1ad", "A2sc", "A2ad", "B2sc", "G2"].map(|name| families::borel(name, field)));
    let reductive = ["A1sc", "A1ad", "A1sc+A1ad", "A2sc", "B2sc", "B2ad"];
    algebras.extend(reductive.map(|name| chevalley(&name.parse().unwrap(), field)));
    algebras.push(families::derived(&families::zassenhaus(field, 2)));
    algebras
}

/// Sparse or triangular matrices generate small algebras of many kinds.
fn random_algebra(field: Field, rng: &mut Rng) -> Option<Table> {
    let (size, is_triangular) = (2 + rng.below(4) as usize, rng.below(2) == 0);
    let mut generator = |_| {
        Matrix::from_fn(field, size, size, |i, j| {
            let is_zero = if is_triangular { i > j } else { rng.below(2) == 0 };
            field.element(if is_zero { 0 } else { rng.below(field.order()) })
        })
    };
    let generators = [(), ()].map(&mut generator);
    if generators[0].is_zero() {
        return None;
    }
    Some(match rng.below(3) {
        0 => families::generated_by_matrices(&generators),
        count => families::semidirect(&generators[..count as usize]),
    })
}

#[test]
fn verdicts_agree_with_exhaustive_enumeration() {
    let (rng, mut counts) = (&mut Rng::new(3, "test"), BTreeMap::new());
    for field in ["2", "3"].map(|name| name.parse::<Field>().unwrap()) {
        let is_small = |table: &Table| {
            table.dim() < 12 && field.order().pow(table.dim() as u32) <= MOST_ELEMENTS
        };
        let mut algebras = named_algebras(field);
        algebras.extend((0..400).filter_map(|_| random_algebra(field, rng)));
        algebras.retain(is_small);
        let derivations: Vec<Table> =
            algebras.iter().filter(|table| table.dim() <= 5).map(families::derivations).collect();
        algebras.extend(derivations.into_iter().filter(is_small));
        algebras
            .iter()
            .for_each(|table| check_algebra(&table.on_random_basis(rng), rng, &mut counts));
    }
    println!("{counts:?}");
    for verdict in [
        "maximal",
        "maximal by enumeration",
        "larger centre",
        "not nilpotent",
        "restricted",
        "not restricted",
    ] {
        assert!(counts.get(verdict).is_some_and(|&count| count >= 50), "{counts:?}");
    }
    assert!(counts.contains_key("no rank"));
}
