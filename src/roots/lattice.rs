//! The lattices X and Y of an irreducible root datum, with dual bases e_i and y_i.

use super::system::dot;
use super::{Isogeny, RootSystem};

pub struct Lattice {
    /// Row i is e_i on the fundamental weights.
    basis: Vec<Vec<i64>>,
    /// Row i is the i-th simple root on the e_j.
    simple_roots: Vec<Vec<i64>>,
}

impl Lattice {
    pub fn new(system: &RootSystem, isogeny: Isogeny) -> Self {
        let (rank, cartan) = (system.rank(), system.cartan_matrix());
        let identity: Vec<Vec<i64>> = (0..rank).map(|i| system.coefficients(i).to_vec()).collect();
        match isogeny {
            Isogeny::Adjoint => Self { basis: cartan, simple_roots: identity },
            Isogeny::SimplyConnected => Self { basis: identity, simple_roots: cartan },
            Isogeny::WithWeight(weight) => {
                let basis = triangular_basis([&cartan, &identity[weight - 1..weight]].concat());
                Self {
                    simple_roots: cartan
                        .iter()
                        .map(|root| coordinates(&basis, root.clone()))
                        .collect(),
                    basis,
                }
            }
        }
    }

    /// <root, y_i>, for a root given on the simple roots.
    pub fn root_on_y(&self, root: &[i64], i: usize) -> i64 {
        root.iter().zip(&self.simple_roots).map(|(c, simple)| c * simple[i]).sum()
    }

    /// <e_i, coroot>, for a coroot given on the simple coroots.
    pub fn e_on_coroot(&self, i: usize, coroot: &[i64]) -> i64 {
        dot(&self.basis[i], coroot)
    }
}

fn subtract(row: &mut [i64], multiple: i64, other: &[i64]) {
    row.iter_mut().zip(other).for_each(|(a, b)| *a -= multiple * b);
}

/// An upper triangular basis of the full-rank lattice that `rows` generate, by Euclid's algorithm.
fn triangular_basis(mut rows: Vec<Vec<i64>>) -> Vec<Vec<i64>> {
    let rank = rows[0].len();
    for column in 0..rank {
        for other in column + 1..rows.len() {
            while rows[other][column] != 0 {
                let (multiple, divisor) =
                    (rows[column][column] / rows[other][column], rows[other].clone());
                subtract(&mut rows[column], multiple, &divisor);
                rows.swap(column, other);
            }
        }
    }
    rows.truncate(rank);
    rows
}

fn coordinates(triangular: &[Vec<i64>], mut vector: Vec<i64>) -> Vec<i64> {
    let coordinate = |(i, row): (usize, &Vec<i64>)| {
        let multiple = vector[i] / row[i];
        subtract(&mut vector, multiple, row);
        multiple
    };
    triangular.iter().enumerate().map(coordinate).collect()
}
