//! An algebra over the field in its centroid.

use super::pieces::Piece;
use crate::base::rng::Rng;
use crate::math::field::{Field, Poly};
use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Subspace, Tower, roots};
use crate::math::roots::RootDatum;
use crate::solve::recognise::Named;

pub struct LargerScalars {
    /// On the powers of an element that acts as a map s of the centroid.
    tower: Tower,
    /// The u_i s^j, by i and then by j, where the u_i are the basis of `table`.
    basis: Matrix,
    pub table: Table,
}

impl LargerScalars {
    /// Nothing if that field is the algebra's own, or past the limit.
    pub fn of(piece: &Piece, rng: &mut Rng) -> Option<Self> {
        let (field, dim) = (piece.table.field(), piece.table.dim());
        let centroid = piece.centroid.as_ref().filter(|centroid| centroid.degree() > 1)?;
        let standard = Tower::new(field, centroid.degree()).ok()?;
        let (top, degree): (Field, usize) = (standard.top, standard.degree());
        let scalar = centroid.field_generator(&piece.generators.elements, rng);
        let minimal = scalar.order_of(piece.generators.elements.row(0));
        let lifted =
            Poly::new(top, minimal.coefficients().iter().map(|&c| standard.up(c)).collect());
        let tower = Tower::on_powers(field, top, *roots(&lifted).first()?)?;
        let (mut basis, mut span) = (Matrix::zeros(field, 0, dim), Subspace::zero(field, dim));
        for vector in Matrix::identity(field, dim).row_batches(1) {
            if !span.contains(&vector) {
                let (multiples, _) = scalar.krylov_sequence(vector);
                basis.append(&multiples);
                span.extend(multiples);
            }
        }
        let inverse = basis.inverse()?;
        let own = basis.select_rows(&(0..dim).step_by(degree).collect::<Vec<usize>>());
        let mut products = Matrix::zeros(top, 0, own.rows());
        piece
            .table
            .ads(&own)
            .for_each(|ad| products.append(&tower.joined(&own.times(&ad).times(&inverse))));
        Some(Self { tower, basis, table: Table::dense(products) })
    }

    /// The name of the restriction of scalars, and its basis in the piece.
    pub fn restricted(&self, Named { datum, basis }: Named) -> Named {
        let (top, degree) = (self.tower.top, self.tower.degree());
        let mut multiples = Matrix::zeros(top, degree * basis.rows(), basis.columns());
        for row in 0..multiples.rows() {
            let scale = top.pow(top.generator(), (row % degree) as u64);
            multiples.add_row_multiple(row, scale, &basis, row / degree);
        }
        let components = datum.components().iter().map(|own| own.restricted(degree)).collect();
        Named {
            datum: RootDatum::new(components),
            basis: self.tower.separated(&multiples).times(&self.basis),
        }
    }
}
