//! Twisted forms in characteristic 2, by Galois descent.

use super::checked;
use crate::math::field::{Elem, Field};
use crate::math::lie::{Table, chevalley};
use crate::math::linalg::Matrix;
use crate::math::roots::RootDatum;

/// The form of a simple root datum on whose torus Frobenius acts as -1, over a small field.
///
/// It is unitary for type A, and not split for E6 and for D of odd rank either. The torus is split
/// in the Lie algebra all the same, since -1 is 1 there.
pub fn twisted_by_minus_one(name: &str, field: Field) -> Table {
    assert_eq!(field.characteristic(), 2);
    let datum: RootDatum = name.parse().unwrap();
    let (dim, positive) = (datum.dim(0), (datum.dim(0) - datum.rank(0)) / 2);
    let quadratic = Field::new(2, 2 * field.degree()).unwrap();
    let omega = quadratic.generator();
    let mut basis = Matrix::identity(quadratic, dim);
    for root in 0..positive {
        basis.set(root, root + positive, Elem::ONE);
        basis.set(root + positive, root, omega);
        basis.set(root + positive, root + positive, quadratic.pow(omega, field.order()));
    }
    let table = chevalley(&datum, quadratic).on_basis(&basis, &basis.inverse().unwrap());
    let descend = |a: Elem| {
        quadratic.logarithm(a).map_or(Elem::ZERO, |exponent| {
            assert_eq!(exponent as u64 % (field.order() + 1), 0);
            field.pow(field.generator(), exponent as u64 / (field.order() + 1))
        })
    };
    let mut products = Matrix::zeros(field, 0, dim);
    for ad in (0..dim).map(|i| table.basis_ad(i)) {
        products.append(&Matrix::from_fn(field, dim, dim, |j, k| descend(ad.get(j, k))));
    }
    checked(products)
}
