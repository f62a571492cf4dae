//! Algebras without a name, and isomorphisms.

use super::*;
use crate::math::field::Elem;
use crate::math::lie::families::{
    borel, derived, direct_sum, hamiltonian, twisted_by_minus_one, witt, zassenhaus,
};
use crate::math::lie::{Subquotient, Term};
use crate::math::linalg::Subspace;
use crate::verify::{Mismatch, verify_isomorphism};

fn unidentified(table: &Table) -> Box<Unidentified> {
    identify(&scrambled(table, 1), 1, &mut |_| {}).err().expect("it has no name")
}

/// The algebra with [b_i, b_j] = c b_k for each `(i, j, k, c)`.
fn with_products(order: &str, dim: usize, products: &[(usize, usize, u32, i64)]) -> Table {
    let field = field(order);
    let mut terms = vec![Vec::new(); dim];
    for &(i, j, column, c) in products {
        terms[i].push(Term { row: j as u32, column, value: field.integer(c) });
        terms[j].push(Term { row: i as u32, column, value: field.integer(-c) });
    }
    Table::sparse(field, terms)
}

/// The algebra of (SL3 x SL3) / mu_3 has this as its derived algebra: the two centres are one.
fn central_product() -> Table {
    let sum = algebra("A2sc+A2sc", "3");
    let mut whole = Subquotient::whole(&sum);
    let centre = whole.centre(&mut Rng::new(0, "centre"));
    let diagonal = Matrix::from_fn(sum.field(), 1, 2, |_, _| Elem::ONE).times(centre.basis());
    let mut quotient = whole.quotient(&Subspace::whole(sum.field(), 16), &diagonal);
    let mut products = Matrix::zeros(sum.field(), 0, 15);
    quotient.ads(&Matrix::identity(sum.field(), 15)).iter().for_each(|ad| products.append(ad));
    Table::dense(products)
}

#[test]
fn a_name_is_excluded_only_by_an_invariant() {
    let filiform = with_products("2", 5, &[(0, 1, 2, 1), (0, 2, 3, 1), (0, 3, 4, 1)]);
    for (table, reason) in [
        (zassenhaus(field("3"), 2), "restricted"),
        (borel("B2ad", field("5")), "perfect"),
        (derived(&borel("A4ad", field("2"))), "lower central"),
        (filiform, "restricted"),
        (with_products("2", 5, &[(0, 1, 4, 1), (2, 3, 4, 1)]), "it is nilpotent"),
    ] {
        let proof = unidentified(&table).proof;
        assert!(proof.is_some_and(|proof| proof.contains(reason)), "{reason}: {proof:?}");
    }
    for table in [witt(field("5"), 1), central_product(), twisted_by_minus_one("A3sc", field("2"))]
    {
        assert_eq!(unidentified(&table).proof, None);
    }
}

#[test]
fn a_form_gets_its_name_over_an_extension() {
    for (name, order, larger) in [("A3sc", "2", "4"), ("D5ad", "4", "16"), ("E6ad", "2", "4")] {
        let form = twisted_by_minus_one(name, field(order));
        unidentified(&form);
        let found = over_extensions(&form, 1, &mut |_| {});
        let expected = (field(larger), datum(name));
        assert!(matches!(&found[..], [Extension::Named(f, d)] if (*f, d.clone()) == expected));
    }
    let past_limits = over_extensions(&borel("A2ad", field("2^30")), 1, &mut |_| {});
    assert!(matches!(past_limits[..], [Extension::NotFound(_), Extension::NotTried(3)]));
}

#[test]
fn isomorphisms_are_found_with_and_without_names() {
    let nilpotent =
        with_products("5", 6, &[(0, 1, 4, 1), (2, 3, 4, 1), (0, 2, 5, 1), (1, 3, 5, 2)]);
    let same = [
        witt(field("7"), 1),
        witt(field("3"), 2),
        zassenhaus(field("9"), 2),
        hamiltonian(field("5")),
        borel("B3ad", field("5")),
        borel("A3ad", field("2")),
        derived(&borel("A3ad", field("3"))),
        direct_sum(&witt(field("5"), 1), &algebra("G2", "5")),
        twisted_by_minus_one("A2sc", field("4")),
        twisted_by_minus_one("A3sc", field("2")),
        central_product(),
        nilpotent,
    ];
    let named = [("G2", "A3simple", "8"), ("GL4", "A3(2)+T1", "3"), ("D6(n)", "D6(n-1)", "2")];
    let pairs = same.into_iter().map(|table| [table.clone(), table]);
    let named = named.map(|(a, b, order)| [algebra(a, order), algebra(b, order)]);
    for (case, [a, b]) in pairs.chain(named).enumerate() {
        let (a, b) = (scrambled(&a, 1), scrambled(&b, 2));
        let images = isomorphism(&a, &b, 1, &mut |_| {}).ok();
        assert!(images.is_some_and(|images| has_table_on(&b, &images, &a)), "case {case}");
    }
}

#[test]
fn algebras_are_called_different_only_with_a_proof() {
    let unitary = twisted_by_minus_one("A2sc", field("2"));
    for (a, b, proof) in [
        (algebra("A2sc", "3"), algebra("A2ad", "3"), Some("centre: 1 against 0")),
        (algebra("B3sc", "7"), algebra("C3sc", "7"), Some("fails to commute")),
        (algebra("D6(1)", "2"), algebra("D6(n)", "2"), Some("share the weight")),
        (borel("B3ad", field("5")), borel("C3ad", field("5")), Some("6 > 1 > 0 against")),
        (algebra("A2sc", "2"), unitary, None),
    ] {
        let apart = isomorphism(&scrambled(&a, 1), &b, 1, &mut |_| {}).err().unwrap();
        assert_eq!(apart.proof.is_some(), proof.is_some(), "{:?}", apart.proof);
        assert!(apart.proof.unwrap_or_default().contains(proof.unwrap_or_default()), "{proof:?}");
    }
}

#[test]
fn the_verifier_agrees_with_a_rewritten_table_on_every_small_change() {
    let rng = &mut Rng::new(1, "changes");
    for (name, order) in [("A1sc+A1sc+T1", "2"), ("B2sc", "2"), ("GL3", "3"), ("A1ad+T30", "4")] {
        let model = algebra(name, order);
        let (field, dim) = (model.field(), model.dim());
        let (basis, inverse) = Matrix::random_invertible(field, dim, rng);
        let table = model.on_basis(&inverse, &basis);
        assert_eq!(verify_isomorphism(&model, &table, &basis), Ok(()));
        let mut verdicts = [0; 2];
        for (i, j) in (0..dim).flat_map(|i| (0..dim).map(move |j| (i, j))).filter(|(i, j)| i != j) {
            let mut changed = basis.clone();
            changed.add_row_multiple(i, Elem::ONE, &basis, j);
            let verdict = verify_isomorphism(&model, &table, &changed);
            assert_eq!(verdict.is_ok(), has_table_on(&table, &changed, &model), "{name} {i} {j}");
            verdicts[usize::from(verdict.is_ok())] += 1;
            if let Err(Mismatch::Product(a, b)) = verdict {
                let product = changed.row(b - 1).times(&table.ad(&changed.row(a - 1)));
                assert_ne!(product, model.basis_ad(a - 1).row(b - 1).times(&changed));
            }
        }
        assert!(verdicts[0] > 0, "{name}");
        let zero = Matrix::zeros(field, dim, dim);
        assert_eq!(verify_isomorphism(&model, &table, &zero), Err(Mismatch::Dependent));
    }
}
