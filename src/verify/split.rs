//! The exact test of A^q = A on commuting adjoint matrices.
//!
//! A polynomial in them commutes with them all. So it is zero if it is zero on vectors that generate
//! L as their module, and those are few.

use crate::base::rng::Rng;
use crate::math::field::{Elem, Field, Poly};
use crate::math::linalg::{Matrix, Probed};

/// Rows beyond the dimension among those that are to span L.
const SPARE_ROWS: usize = 8;
/// Random combinations that are tried for one that separates the weights.
const MOST_COMBINATIONS: usize = 4;

/// What the test of commuting adjoint matrices shows.
pub enum Splitting {
    /// The label of the first matrix A with A^q != A.
    Fails(usize),
    Holds,
    /// It holds, and the matrices have no common kernel beyond the given one.
    HoldsOnComplement,
}

/// Tests labelled matrices, which commute and kill the independent rows of `kernel`.
pub fn test(commuting: &[(usize, Matrix)], kernel: &Matrix) -> Splitting {
    let (field, dim) = (kernel.field(), kernel.columns());
    let first_not = |is_split: &dyn Fn(&Matrix) -> bool| {
        commuting.iter().find(|(_, ad)| !is_split(ad)).map(|&(label, _)| Splitting::Fails(label))
    };
    if commuting.is_empty() || has_cheap_powers(field, dim) {
        return first_not(&|ad| ad.pow(field.order()) == *ad).unwrap_or(Splitting::Holds);
    }
    if has_separating_element(commuting, kernel) {
        return Splitting::HoldsOnComplement;
    }
    let (generators, is_complement) = module_generators(commuting, kernel);
    let holds = if is_complement { Splitting::HoldsOnComplement } else { Splitting::Holds };
    if field.degree() == 1 {
        return first_not(&|ad| ad.p_th_power_images(&generators) == generators.times(ad))
            .unwrap_or(holds);
    }
    // Where the matrices span their p-th powers, those show the q-th, which is k times less work.
    let mut probed = Probed::none(generators.clone());
    commuting.iter().for_each(|(_, ad)| probed.push(Some(ad)));
    let is_fixed = |q_map: Matrix| q_map == Matrix::identity(field, q_map.rows());
    if probed.power_map().is_some_and(|map| is_fixed(map.q_map())) {
        return holds;
    }
    first_not(&|ad| ad.pow(field.order()) == *ad).unwrap_or(holds)
}

/// Whether whole q-th powers cost less than the proof that vectors generate.
fn has_cheap_powers(field: Field, dim: usize) -> bool {
    field.order() <= 4 || (field.order() <= 16 && dim <= 32)
}

/// Whether a combination is found whose eigenvalues beside `kernel` are simple, not zero, and in the
/// field. All the matrices are then scalars on its eigenvectors. That is likely over a large prime field.
fn has_separating_element(commuting: &[(usize, Matrix)], kernel: &Matrix) -> bool {
    let (field, dim) = (kernel.field(), kernel.columns());
    if field.degree() > 1 || field.order() < (dim * dim / 2) as u64 || dim == kernel.rows() {
        return false;
    }
    let (rng, x) = (&mut Rng::new(0, "separating"), Poly::linear(field, Elem::ZERO));
    (0..commuting.len().div_ceil(2).min(MOST_COMBINATIONS)).any(|_| {
        let mut combination = Matrix::zeros(field, dim, dim);
        commuting.iter().for_each(|(_, ad)| combination.add_multiple(field.random(rng), ad));
        let order = combination.order_of(Matrix::random(field, 1, dim, rng).times(&combination));
        order.degree() == dim - kernel.rows()
            && x.pow_modulo(field.order() - 1, &order) == Poly::one(field)
    })
}

/// Vectors that generate L as a module together with `kernel`, and whether they all lie in the sum of
/// the images. They are random, but chance decides only how many they are.
fn module_generators(commuting: &[(usize, Matrix)], kernel: &Matrix) -> (Matrix, bool) {
    let (field, dim) = (kernel.field(), kernel.columns());
    let rng = &mut Rng::new(0, "module");
    // As many are needed as a weight space has dimensions.
    let usual = match field.characteristic() {
        2 => 8,
        3 => 4,
        _ => 2,
    };
    let wanted = dim - kernel.rows() + SPARE_ROWS;
    let steps = commuting.len().min(wanted.div_ceil(usual).ilog2() as usize);
    let count = wanted.div_ceil(1 << steps);
    let mut generators = Matrix::zeros(field, count, dim);
    for (_, ad) in commuting {
        generators.add_product(&Matrix::random(field, count, dim, rng), ad);
    }
    let mut images = generators.clone();
    for (_, ad) in &commuting[..steps] {
        images.append(&images.times(ad));
    }
    let mut all = kernel.clone();
    all.append(&images);
    let missing = all.complement();
    generators.append(&missing);
    (generators, missing.rows() == 0)
}
