//! The standard tables of twisted forms and of restrictions of scalars.
//!
//! A twisted form is the fixed space of Frobenius times the automorphism that permutes the simple root
//! vectors. Stored bases refer to these tables, so they must never change.

use super::{chevalley, chevalley_constants};
use crate::math::field::{Elem, Field};
use crate::math::linalg::{Matrix, Tower};
use crate::math::roots::{Component, Form, RootSystem, echelon, root_images, twist};

const CHECKED: &str = "the name was checked against the field";

/// As [`chevalley_constants`].
pub fn form_constants(form: Form, field: Field, visit: &mut dyn FnMut([usize; 3], Elem)) {
    let Form { degree, order, split } = form;
    if degree > 1 {
        let inner = if order > 1 { split.twisted(order).expect(CHECKED) } else { split };
        return restricted_constants(inner, &Tower::new(field, degree).expect(CHECKED), visit);
    }
    let tower = Tower::new(field, order).expect(CHECKED);
    let rows = twisted_basis(split, order, &tower);
    let inverse = rows.inverse().expect("traces span");
    let table = chevalley(&split.into(), tower.top).sparse_section(&rows, &inverse, usize::MAX);
    let visited = table.expect("it is sparse").try_for_each_constant(|place, value| {
        tower.down(value).map(|value| visit(place, value)).ok_or(())
    });
    visited.expect("Frobenius fixes the basis");
}

/// The basis is the w^s b_i, by i and then by s, where w generates the larger field.
fn restricted_constants(inner: Component, tower: &Tower, visit: &mut dyn FnMut([usize; 3], Elem)) {
    let (top, degree) = (tower.top, tower.degree());
    let powers: Vec<Elem> = (0..2 * degree as u64).map(|n| top.pow(top.generator(), n)).collect();
    chevalley_constants(inner, top, &mut |[i, j, k], value| {
        for (s, t) in (0..degree).flat_map(|s| (0..degree).map(move |t| (s, t))) {
            let parts = (degree * k..).zip(tower.parts(top.mul(value, powers[s + t])));
            for (target, c) in parts.filter(|(_, c)| !c.is_zero()) {
                visit([degree * i + s, degree * j + t, target], c);
            }
        }
    });
}

/// The standard basis of the twisted form, on the Chevalley basis over the top of the tower.
///
/// It has the traces of the w^s X_a, then those of the simple coroots, then vectors of H on which the
/// roots have values that the twist fixes, and then central ones. Each is kept if it is independent.
pub fn twisted_basis(split: Component, order: usize, tower: &Tower) -> Matrix {
    let (top, (family, rank)) = (tower.top, split.systems()[0]);
    let images =
        root_images(&RootSystem::new(family, rank), &twist(family, rank, order).expect(CHECKED));
    let (coroots, roots) = split.torus_maps(top);
    let (count, torus_dim) = (images.len(), roots.rows());
    let nodes = Matrix::identity(top, rank);
    let mut torus = traces(&nodes, &images[..rank], tower).times(&coroots);
    let values = traces(&echelon(roots.clone()), &images[..rank], tower);
    torus.append(&roots.solver().solve(&values.rows_beyond(&torus.times(&roots))));
    torus.append(&echelon(roots.kernel().basis().clone()));
    let torus = torus.select_rows(&torus.independent_rows());
    let mut rows = traces(&Matrix::identity(top, count), &images, tower).widened(count + torus_dim);
    rows.append(&Matrix::zeros(top, torus_dim, count).beside(&torus));
    rows
}

/// The independent traces of the w^s v for the rows v, whose entries lie in the prime field.
fn traces(vectors: &Matrix, images: &[(usize, i64)], tower: &Tower) -> Matrix {
    let (top, degree) = (tower.top, tower.degree());
    let mut traces = Matrix::zeros(top, degree * vectors.rows(), vectors.columns());
    for row in 0..traces.rows() {
        let scale = top.pow(top.generator(), (row % degree) as u64);
        for (mut place, entry) in vectors.support(row / degree) {
            let mut value = top.mul(scale, entry);
            for _ in 0..degree {
                traces.add_to_entry(row, place, value);
                let (image, sign) = images[place];
                (place, value) = (image, top.mul(top.integer(sign), tower.conjugate(value)));
            }
        }
    }
    traces.select_rows(&traces.independent_rows())
}
