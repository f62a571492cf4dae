//! Algebras without a Chevalley basis.

use super::*;
use crate::math::field::Elem;
use crate::math::lie::families::{borel, derived, twisted_by_minus_one, witt, zassenhaus};
use crate::solve::identify::tests::with_products;
use crate::verify::{Mismatch, verify_isomorphism};

fn unidentified(table: &Table) -> Box<Unidentified> {
    identify(&scrambled(table, 1), 1, &mut |_| {}).err().expect("it has no name")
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
    for table in [witt(field("5"), 1), twisted_by_minus_one("A3sc", field("2"))] {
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
