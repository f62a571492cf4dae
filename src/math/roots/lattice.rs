//! The lattices X and Y of a component of a root datum, with dual bases e_i and y_i.

use super::system::dot;
use super::{Component, Family, Isogeny, RootSystem};

pub struct Lattice {
    /// Row i is e_i on the fundamental weights.
    basis: Vec<Vec<i64>>,
    /// Row i is the i-th simple root on the e_j.
    simple_roots: Vec<Vec<i64>>,
}

impl Lattice {
    /// The lattices of a component with this root system. Those of a subquotient hold modulo `p`.
    pub fn new(system: &RootSystem, component: Component, p: u64) -> Self {
        match component {
            Component::Simple(simple) => Self::of_isogeny(system, simple.isogeny),
            Component::Subquotient(family, rank) => {
                Self::modulo_centre(system, &central_relations(family, rank, p))
            }
            _ => Self::diagonal(component.rank(p), system.rank()),
        }
    }

    /// The y_i are the diagonal matrix units, and the simple roots are the e_j - e_(j+1).
    fn diagonal(size: usize, rank: usize) -> Self {
        let entry = |i: usize, j: usize| i64::from(i == j) - i64::from(i == j + 1);
        Self {
            basis: (0..size).map(|i| (0..rank).map(|j| entry(i, j)).collect()).collect(),
            simple_roots: (0..rank).map(|j| (0..size).map(|i| entry(i, j)).collect()).collect(),
        }
    }

    /// The y_i are the first simple coroots, on which `relations` give the others.
    fn modulo_centre(system: &RootSystem, relations: &[Vec<i64>]) -> Self {
        let kept = system.rank() - relations.len();
        let on_coroots = |i: usize| {
            let others = relations.iter().map(|coroot| coroot[i]);
            (0..kept).map(|j| i64::from(i == j)).chain(others).collect()
        };
        Self {
            basis: (0..kept).map(on_coroots).collect(),
            simple_roots: system.cartan_matrix().iter().map(|root| root[..kept].to_vec()).collect(),
        }
    }

    fn of_isogeny(system: &RootSystem, isogeny: Isogeny) -> Self {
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

/// The last simple coroots on the earlier ones, modulo the centre of the simply connected algebra in
/// characteristic `p`. There is one for each dimension of that centre.
pub fn central_relations(family: Family, rank: usize, p: u64) -> Vec<Vec<i64>> {
    match (family, rank, p) {
        (Family::A, _, 2..) if (rank as u64 + 1).is_multiple_of(p) => {
            vec![(1..rank as i64).collect()]
        }
        (Family::D, _, 2) if rank.is_multiple_of(2) => {
            vec![(1..rank as i64 - 1).map(|node| node % 2).collect(); 2]
        }
        (Family::D, _, 2) => vec![(1..rank).map(|node| i64::from(node == rank - 1)).collect()],
        (Family::E, 6, 3) => vec![vec![1, 0, -1, 0, 1]],
        (Family::E, 7, 2) => vec![vec![0, 1, 0, 0, 1, 0]],
        _ => Vec::new(),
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
