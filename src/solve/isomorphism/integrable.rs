//! The subalgebra in which a torus is likely to come from a torus of automorphisms.
//!
//! In characteristic p, exp(tD) can be continued past t^(p-1) only if the cocycle
//! Sq(D)(x, y) = Σ [D^i x, D^(p-i) y] / i!(p-i)! is a coboundary, and Sq is p-semilinear (Gerstenhaber).
//! Where few ad(x) pass, most tori of L come in families that are not conjugate.

use crate::math::field::Elem;
use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Subspace};
use crate::verify::Generators;

/// The elimination may take about so many products of entries.
const MOST_WORK: f64 = 4e11;
const LARGEST_CHARACTERISTIC: u64 = 13;

/// The x for which Sq(ad x) is a coboundary. Past the limits it is all of L.
pub fn integrable(table: &Table) -> Subspace {
    let (field, dim) = (table.field(), table.dim());
    let generators = Generators::of(table);
    let work = (dim as f64).powi(6) * (generators.ads.len() * field.degree().pow(2)) as f64;
    if work > MOST_WORK || field.characteristic() > LARGEST_CHARACTERISTIC {
        return Subspace::whole(field, dim);
    }
    let coboundaries = coboundaries(table, &generators).into_span();
    let mut squares = coboundaries.basis().row_range(0..0);
    for derivation in (0..dim).map(|i| table.basis_ad(i)) {
        squares.append(&as_row(&generators, &|x, _| square(table, &derivation, x)));
    }
    let powers = coboundaries.reduce(squares).kernel().basis().clone();
    (1..field.degree()).fold(powers, |rows, _| rows.conjugate()).into_span()
}

/// A cocycle is known by its values at each generator, which `at` gives from that and its adjoint.
fn as_row(generators: &Generators, at: &dyn Fn(&Matrix, &Matrix) -> Matrix) -> Matrix {
    let mut values = generators.elements.row_range(0..0);
    for (x, ad) in generators.elements.row_batches(1).zip(&generators.ads) {
        values.append(&at(&x, ad));
    }
    values.flattened(values.rows())
}

/// That of each matrix unit.
fn coboundaries(table: &Table, generators: &Generators) -> Matrix {
    let (field, dim) = (table.field(), table.dim());
    let mut rows = as_row(generators, &|_, ad| ad.clone()).row_range(0..0);
    for target in 0..dim {
        let of_target = table.basis_ad(target);
        for source in 0..dim {
            rows.append(&as_row(generators, &|x, ad| {
                let mut values = of_target.scaled(x.get(0, source));
                values.add_row_multiple(source, Elem::ONE, ad, target);
                (0..dim).for_each(|y| values.add_to_entry(y, target, field.neg(ad.get(y, source))));
                values
            }));
        }
    }
    rows
}

/// The matrix of y -> Sq(D)(x, y), up to a constant: 1 / i!(p-i)! is a multiple of (-1)^i / i.
fn square(table: &Table, derivation: &Matrix, x: &Matrix) -> Matrix {
    let field = table.field();
    let (mut sum, mut image) = (Matrix::zeros(field, table.dim(), table.dim()), x.clone());
    for i in 1..field.characteristic() as i64 {
        image = image.times(derivation);
        sum.add_multiple(
            field.inv(field.integer(if i % 2 == 0 { i } else { -i })),
            &table.ad(&image),
        );
        sum = derivation.times(&sum);
    }
    sum
}
