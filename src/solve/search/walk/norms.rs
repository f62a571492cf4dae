//! The split elements of a torus that lead to no dead end.
//!
//! The q-th power acts on a maximal torus as an element w of the Weyl group. A vector that w fixes over
//! the integers has a centraliser whose Weyl group holds w (Steinberg), and so a split torus. A vector
//! that w fixes only modulo p need not have one. The norms t + wt + w^2 t + ... are of the first kind.

use crate::math::field::Elem;
use crate::math::linalg::{Matrix, Subspace};

/// Which split elements are taken.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Norms,
    /// All, or the norms if the centre may hide that w moves an element. That is enough in
    /// characteristic 2 where the torus sees no change of sign, so that w acts as a permutation.
    Unhidden,
    All,
}

/// The wanted elements under `q_map`, on a torus modulo a centre of dimension `central`.
///
/// With s the p-part of the order of w, the norms are the ends of its Jordan blocks of size s for the
/// eigenvalue 1.
pub fn lasting(q_map: &Matrix, central: usize, wanted: Wanted) -> Subspace {
    let (field, dim) = (q_map.field(), q_map.rows());
    let defect = q_map.minus_scalar(Elem::ONE);
    let size = p_part_of_order(q_map);
    if size == 1 || wanted == Wanted::All {
        return defect.kernel();
    }
    if size > dim {
        return Subspace::zero(field, dim);
    }
    let unipotent = defect.null_component();
    let ends = unipotent.images(&defect.pow(size as u64 - 1)).into_span();
    // Modulo 2, the order seems halved if a power of w is -1. All its blocks then have the full size.
    let whole_dim = unipotent.dim() + central;
    let may_be_halved = field.characteristic() == 2
        && whole_dim.is_multiple_of(size)
        && ends.dim() + central >= whole_dim / size;
    match wanted {
        Wanted::Unhidden if hides_nothing(&defect, central) => defect.kernel(),
        _ if may_be_halved => Subspace::zero(field, dim),
        _ => ends,
    }
}

/// Whether the centre is zero, or a permutation has a cycle of odd length, which is a block of size 1.
/// The centre may have cut as many longer blocks down to that as it has dimensions.
fn hides_nothing(defect: &Matrix, central: usize) -> bool {
    let [first, second] = [defect.clone(), defect.times(defect)].map(|power| power.kernel().dim());
    2 * first - second > central || central == 0
}

/// The least power s of p for which the s-th power of `map` is semisimple.
fn p_part_of_order(map: &Matrix) -> usize {
    let (p, dim) = (map.field().characteristic(), map.rows());
    let identity = Matrix::identity(map.field(), dim);
    let (mut power, mut size) = (map.clone(), 1);
    while size < dim && !power.annihilator(&identity).is_squarefree() {
        power = power.pow(p);
        size = size.saturating_mul(p.try_into().unwrap_or(usize::MAX));
    }
    size
}
