mod enumeration;

use super::*;
use crate::base::rng::Rng;
use crate::math::lie::{Subquotient, cartan_subalgebra, chevalley};

/// Verifies the span of some Chevalley basis vectors, hidden by a change of basis.
fn verdict(name: &str, field: &str, vectors: &[usize]) -> Result<(), Rejection> {
    let table = chevalley(&name.parse().unwrap(), field.parse().unwrap());
    let (basis, inverse) =
        Matrix::random_invertible(table.field(), table.dim(), &mut Rng::new(1, "test"));
    verify(&table.on_basis(&basis, &inverse), &inverse.select_rows(vectors))
        .map_err(|refusal| refusal.why)
}

#[test]
fn standard_tori_are_accepted_even_when_not_their_own_centraliser() {
    for field in ["2", "2^5", "3", "3^4", "7", "2^61-1"] {
        assert_eq!(verdict("A1sc", field, &[2]), Ok(()));
        assert_eq!(verdict("G2", field, &[12, 13]), Ok(()));
        assert_eq!(verdict("C3sc", field, &[18, 19, 20]), Ok(()));
    }
}

#[test]
fn each_fault_is_rejected_by_name() {
    for field in ["2", "2^5", "3", "3^4", "32003"] {
        assert_eq!(verdict("G2", field, &[]), Err(Rejection::CentraliserNotNilpotent(14)));
        assert!(verdict("G2", field, &[12]).unwrap_err().is_split_toral());
        assert_eq!(verdict("A2ad+T1", field, &[6, 7]), Err(Rejection::LargerCentre(3)));
        assert_eq!(verdict("A2ad", field, &[6, 0]), Err(Rejection::NotAbelian(1, 2)));
        assert_eq!(verdict("A2ad", field, &[0, 2]), Err(Rejection::NotSplit(1)));
        assert_eq!(verdict("A2ad", field, &[6, 7, 6]), Err(Rejection::Dependent));
    }
    assert_eq!(verdict("A1sc", "2", &[]), Err(Rejection::LargerCentre(1)));
}

/// A16ad has 136 positive roots. Its coweights from 273 on commute with the first root vector.
#[test]
fn splitness_in_a_large_algebra_is_told_on_generators() {
    let coweights: Vec<usize> = (273..288).collect();
    for field in ["5", "29"] {
        let with = |last: usize| verdict("A16ad", field, &[&coweights[..], &[last]].concat());
        assert_eq!(with(272), Ok(()));
        assert_eq!(with(0), Err(Rejection::NotSplit(16)));
    }
}

#[test]
fn maximal_tori_are_accepted_exactly_when_split() {
    let mut rng = Rng::new(2, "test");
    for field in ["2", "2^7", "3^5", "32003", "2^61-1"] {
        let table = chevalley(&"A2ad".parse().unwrap(), field.parse().unwrap());
        let mut split_count = 0;
        for _ in 0..100 {
            let torus = cartan_subalgebra(&Subquotient::whole(&table), &mut rng)
                .pull_back(&Matrix::identity(table.field(), 2));
            let split = table.ads(&torus).all(|ad| ad.pow(table.field().order()) == ad);
            split_count += usize::from(split);
            assert_eq!(
                verify(&table, &torus)
                    .map_err(|refusal| matches!(refusal.why, Rejection::NotSplit(_))),
                if split { Ok(()) } else { Err(true) }
            );
        }
        assert!((1..100).contains(&split_count), "both verdicts must occur over {field}");
    }
}
