//! Cuts in characteristic 3, which narrow C with the torus of one element and never form S.
//!
//! The powers x, x^3, x^9, ... span that torus. With A = ad(x) and y = A^2, they act as A h(y) for
//! polynomials h. Roots come in opposite pairs, so one Krylov sequence of y, of half the length of C,
//! shows all their relations. The q-th power acts on the torus as its element of the Weyl group does.

use crate::math::field::{Elem, Poly};
use crate::math::linalg::{Matrix, PowerMap, Subspace, frobenius_map};
use crate::solve::search::observer::Step;
use crate::solve::search::state::Search;

/// The centraliser in `c` of a split element of the torus that `action` generates there.
///
/// Nothing if it has none, or if the element does not have distinct roots in opposite pairs.
pub fn cut(search: &mut Search, c: &Subspace, action: &Matrix) -> Option<Subspace> {
    let start = Matrix::random(action.field(), 1, c.dim(), &mut search.rng).times(action);
    let (sequence, order) = action.times(action).krylov_sequence(start);
    if order.degree() == 0 || order.coefficients()[0].is_zero() {
        return None;
    }
    let (powers, p_map) = powers_of_element(&order);
    let defect = p_map.q_map().minus_scalar(Elem::ONE);
    let lasting = lasting_elements(&defect);
    search.report(Step::Torus { dim: powers.rows(), split_dim: lasting.rows() });
    if lasting.rows() == 0 {
        return None;
    }
    let element = lasting.random_nonzero_combination(&mut search.rng).times(&powers);
    let vanishing = order.gcd(&element.row_as_poly(0));
    // The centraliser has a split torus only if reflections in its roots can undo the q-th power.
    let on_its_roots = multiples(&vanishing, order.degree()).into_span().reduce(powers);
    if on_its_roots.independent_rows().len() < defect.independent_rows().len() {
        return None;
    }
    let torus = action.kernel();
    if torus.dim() + 2 * order.degree() != c.dim() {
        return None;
    }
    let half = multiples(&order.divide(&vanishing).0, order.degree()).times(&sequence);
    let mut centraliser = torus.basis().clone();
    centraliser.append(&half.times(action));
    centraliser.append(&half);
    let expected = centraliser.rows();
    Some(c.part(&centraliser.into_span())).filter(|smaller| smaller.dim() == expected)
}

/// The polynomials h of x, x^3, x^9, ... modulo `order`, as far as they are independent.
fn powers_of_element(order: &Poly) -> (Matrix, PowerMap) {
    let (field, degree) = (order.field(), order.degree());
    let (mut cube, y) = (frobenius_map(order), Poly::linear(field, Elem::ZERO));
    let (mut powers, mut span) = (Matrix::zeros(field, 0, degree), Subspace::zero(field, degree));
    let mut power = Poly::one(field);
    loop {
        let row = Matrix::row_of_poly(&power, degree);
        if span.extend(row.clone()).rows() == 0 {
            let mut cubes = Matrix::identity(field, powers.rows()).row_range(1..powers.rows());
            cubes.append(&span.coordinates(&powers).solver().solve(&span.coordinates(&row)));
            return (powers, PowerMap::on_basis(cubes));
        }
        powers.append(&row);
        power = cube(&power).times(&y).modulo(order);
    }
}

/// The split elements that lead to no dead end, as far as the q-th power on the torus can tell.
///
/// A rotation of order 3 fixes a vector of its plane modulo 3, but none over the integers, so that
/// vector lies in no split torus of the group. The plane shows as a Jordan block of size 2. Then only
/// the ends of longer blocks are taken, which are sums over orbits.
fn lasting_elements(defect: &Matrix) -> Matrix {
    let square = defect.times(defect);
    let [first, second, third] = [defect, &square, &square.times(defect)].map(Matrix::kernel);
    if second.dim() - first.dim() == third.dim() - second.dim() {
        first.basis().clone()
    } else {
        third.images(&square).into_span().basis().clone()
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
