//! Cuts in odd characteristic, which narrow C with the torus of one element and never form S.
//!
//! The powers x, x^p, x^(p^2), ... span that torus. With A = ad(x) and y = A^2, they act as A h(y) for
//! polynomials h. Roots come in opposite pairs, so one Krylov sequence of y, of half the length of C,
//! shows all their relations.

use super::Offer;
use super::norms::{Wanted, lasting};
use crate::math::field::{Elem, Poly};
use crate::math::linalg::{Matrix, PowerMap, Subspace, frobenius_map};
use crate::solve::search::observer::Step;
use crate::solve::search::state::Search;

/// The centraliser in `c` of a norm of the torus that `action` generates there.
pub fn cut(search: &mut Search, c: &Subspace, action: &Matrix) -> Offer {
    let start = Matrix::random(action.field(), 1, c.dim(), &mut search.rng).times(action);
    let (sequence, order) = action.times(action).krylov_sequence(start);
    if order.degree() == 0 || order.coefficients()[0].is_zero() {
        return Offer::Missed;
    }
    let (powers, p_map) = powers_of_element(&order);
    let norms = lasting(&p_map.q_map(), 0, Wanted::Norms);
    search.report(Step::Torus { dim: powers.rows(), split_dim: norms.dim() });
    if norms.dim() == 0 {
        return Offer::Missed;
    }
    let torus = action.kernel();
    // Otherwise some roots have the same value.
    if torus.dim() + 2 * order.degree() != c.dim() {
        let is_far_short = torus.dim() + 3 * order.degree() <= c.dim();
        return if is_far_short { Offer::Unsuitable } else { Offer::Missed };
    }
    let element = norms.basis().random_nonzero_combination(&mut search.rng).times(&powers);
    let vanishing = order.gcd(&element.row_as_poly(0));
    let half = multiples(&order.divide(&vanishing).0, order.degree()).times(&sequence);
    let mut centraliser = torus.basis().clone();
    centraliser.append(&half.times(action));
    centraliser.append(&half);
    let (expected, smaller) = (centraliser.rows(), centraliser.into_span());
    if smaller.dim() == expected { Offer::Smaller(c.part(&smaller)) } else { Offer::Missed }
}

/// The polynomials h of x, x^p, x^(p^2), ... modulo `order`, as far as they are independent.
fn powers_of_element(order: &Poly) -> (Matrix, PowerMap) {
    let (field, degree) = (order.field(), order.degree());
    let mut p_th_power = frobenius_map(order);
    let of_p_th = Poly::linear(field, Elem::ZERO).pow_modulo(field.characteristic() / 2, order);
    let (mut powers, mut span) = (Matrix::zeros(field, 0, degree), Subspace::zero(field, degree));
    let mut power = Poly::one(field);
    loop {
        let row = Matrix::row_of_poly(&power, degree);
        if span.extend(row.clone()).rows() == 0 {
            let mut images = Matrix::identity(field, powers.rows()).row_range(1..powers.rows());
            images.append(&span.coordinates(&powers).solver().solve(&span.coordinates(&row)));
            return (powers, PowerMap::on_basis(images));
        }
        powers.append(&row);
        power = p_th_power(&power).times(&of_p_th).modulo(order);
    }
}

/// A basis of the multiples of `factor` that have at most `length` coefficients.
fn multiples(factor: &Poly, length: usize) -> Matrix {
    let coefficient =
        |row: usize, column: usize| factor.coefficients().get(column.checked_sub(row)?).copied();
    Matrix::from_fn(factor.field(), length - factor.degree(), length, |i, j| {
        coefficient(i, j).unwrap_or_default()
    })
}
