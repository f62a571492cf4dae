//! Subalgebras that contain the torus of a Chevalley algebra.

use std::collections::BTreeSet;

use crate::math::field::Field;
use crate::math::lie::{Table, chevalley};
use crate::math::linalg::Matrix;
use crate::math::roots::{RootDatum, RootSystem};

fn system_of(datum: &RootDatum) -> RootSystem {
    let (family, rank) = datum.systems()[0];
    RootSystem::new(family, rank)
}

/// The roots that are sums of the given ones.
fn closed(system: &RootSystem, mut roots: Vec<usize>) -> Vec<usize> {
    let mut next = 0;
    while let Some(&a) = roots.get(next) {
        for place in 0..next {
            let sum = system.sum(a, roots[place]).filter(|sum| !roots.contains(sum));
            roots.extend(sum);
        }
        next += 1;
    }
    roots.sort_unstable();
    roots
}

fn subsystem(system: &RootSystem, base: &[usize]) -> Vec<usize> {
    closed(system, base.iter().flat_map(|&a| [a, system.negative(a)]).collect())
}

/// The span of the torus and of some root vectors.
pub fn with_roots(datum: &RootDatum, field: Field, roots: &[usize]) -> Table {
    let whole = chevalley(datum, field);
    let torus = whole.dim() - datum.rank(field.characteristic())..whole.dim();
    let rows: Vec<usize> = roots.iter().copied().chain(torus).collect();
    let lift = Matrix::identity(field, whole.dim()).select_rows(&rows);
    whole.section(&lift, &lift.transposed())
}

/// The roots of each standard Levi subalgebra.
pub fn levi_subsystems(datum: &RootDatum) -> Vec<Vec<usize>> {
    let system = system_of(datum);
    let nodes =
        |set: usize| (0..system.rank()).filter(|node| set >> node & 1 == 1).collect::<Vec<usize>>();
    (0..1 << system.rank()).map(|set| subsystem(&system, &nodes(set))).collect()
}

/// The roots of the standard parabolic subalgebra whose Levi subalgebra has these nodes.
pub fn parabolic_roots(datum: &RootDatum, nodes: &[usize]) -> Vec<usize> {
    let system = system_of(datum);
    closed(&system, (0..system.rank()).chain(nodes.iter().map(|&a| system.negative(a))).collect())
}

/// The closed subsystems of maximal rank, by the method of Borel and de Siebenthal. Conjugates that no
/// count tells apart come once.
pub fn maximal_rank_subsystems(datum: &RootDatum) -> Vec<Vec<usize>> {
    let system = system_of(datum);
    let (mut bases, mut next) = (vec![(0..system.rank()).collect::<Vec<usize>>()], 0);
    let mut seen = BTreeSet::from([profile(&system, &subsystem(&system, &bases[0]))]);
    while let Some(base) = bases.get(next).cloned() {
        let is_lowest = |&a: &usize| {
            base.iter().all(|&b| a != b && system.sum(a, system.negative(b)).is_none())
        };
        for lowest in subsystem(&system, &base).into_iter().filter(is_lowest) {
            for dropped in 0..base.len() {
                let mut other = base.clone();
                other[dropped] = lowest;
                let large: Field = "65537".parse().unwrap();
                let coefficient =
                    |i: usize, j: usize| large.integer(system.coefficients(other[i])[j]);
                let is_basis =
                    Matrix::from_fn(large, base.len(), base.len(), coefficient).inverse().is_some();
                if is_basis && seen.insert(profile(&system, &subsystem(&system, &other))) {
                    bases.push(other);
                }
            }
        }
        next += 1;
    }
    bases.iter().map(|base| subsystem(&system, base)).collect()
}

/// For each root its length, and the number of roots that it adds to.
fn profile(system: &RootSystem, roots: &[usize]) -> Vec<(i64, usize)> {
    let sums = |a: usize| roots.iter().filter(|&&b| system.sum(a, b).is_some()).count();
    let mut profile: Vec<(i64, usize)> =
        roots.iter().map(|&a| (system.squared_length(a), sums(a))).collect();
    profile.sort_unstable();
    profile
}
