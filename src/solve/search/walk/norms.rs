//! The split elements of a torus that lead to no dead end.
//!
//! The q-th power acts on a maximal torus as an element w of the Weyl group. A vector that w fixes over
//! the integers has a centraliser whose Weyl group holds w (Steinberg), and so a split torus. A vector
//! that w fixes only modulo p need not have one. The norms t + wt + w^2 t + ... are of the first kind.

use crate::math::field::Elem;
use crate::math::linalg::{Matrix, Subspace};

/// The norms under `q_map`, on a torus modulo a centre of dimension `central`.
///
/// With s the p-part of the order of w, they are the ends of its Jordan blocks of size s for the
/// eigenvalue 1.
pub fn norms(q_map: &Matrix, central: usize) -> Subspace {
    let (field, dim) = (q_map.field(), q_map.rows());
    let defect = q_map.minus_scalar(Elem::ONE);
    let size = p_part_of_order(q_map);
    if size == 1 {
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
    if may_be_halved { Subspace::zero(field, dim) } else { ends }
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
