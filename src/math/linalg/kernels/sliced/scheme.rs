//! Ways to multiply in GF(p^k) with few products over GF(p), for p = 2 and 3.
//!
//! A product of polynomials of degree below k is known from its residues modulo coprime polynomials
//! of total degree 2k - 1. Each residue is a smaller product of the same kind. That gives linear forms
//! f_s such that each digit of ab is a combination of the f_s(a) f_s(b): 15 for GF(3^6), and 31 for GF(3^10).

use std::sync::OnceLock;

use super::program::Program;
use crate::math::field::{Elem, Field, Poly};
use crate::math::linalg::Matrix;

/// The highest power of a linear polynomial that is used as a modulus.
const HIGHEST_POWER: usize = 3;

pub struct Scheme {
    /// From the k digits to the values of the forms.
    pub evaluation: Program,
    /// From the products of values to the k digits.
    pub interpolation: Program,
}

impl Scheme {
    pub fn of(field: Field) -> &'static Self {
        static SCHEMES: [[OnceLock<Scheme>; 64]; 2] =
            [const { [const { OnceLock::new() }; 64] }; 2];
        SCHEMES[field.characteristic() as usize - 2][field.degree()]
            .get_or_init(|| Self::new(field))
    }

    /// The number of products over the prime field.
    pub fn products(&self) -> usize {
        self.evaluation.outputs()
    }

    fn new(field: Field) -> Self {
        let (p, k) = (field.characteristic(), field.degree());
        let prime = Field::new(p, 1).expect("2 and 3 are primes");
        let places = forms_by_place(prime, k);
        let place_of: Vec<usize> =
            places.iter().enumerate().flat_map(|(i, forms)| vec![i; forms.rows()]).collect();
        let forms = stacked(&places);
        let pairs: Vec<(usize, usize)> = (0..k).flat_map(|i| (i..k).map(move |j| (i, j))).collect();
        let factors = [0, 1].map(|side| {
            let places: Vec<usize> = pairs.iter().map(|&(i, j)| [i, j][side]).collect();
            forms.select_columns(&places)
        });
        let squares = Matrix::from_fn(prime, forms.rows(), pairs.len(), |s, pair| {
            prime.mul(factors[0].get(s, pair), factors[1].get(s, pair))
        });
        let powers: Vec<u64> =
            (0..2 * k as u64).map(|e| field.code(field.pow(field.generator(), e))).collect();
        let digits = Matrix::from_fn(prime, k, pairs.len(), |digit, pair| {
            prime.element(powers[pairs[pair].0 + pairs[pair].1] / p.pow(digit as u32) % p)
        });
        let used = squares.independent_rows();
        let squares = squares.select_rows(&used);
        let interpolation = squares.solver().solve(&digits);
        assert!(interpolation.times(&squares) == digits, "the forms do not determine a product");
        let (forms, place_of): (Matrix, Vec<usize>) =
            (forms.select_rows(&used), used.iter().map(|&s| place_of[s]).collect());
        let to_values = through_residues(&forms, &place_of);
        let [from_residues, to_residues] = through_residues(&interpolation.transposed(), &place_of)
            .map(|factor| factor.transposed());
        Self {
            evaluation: Program::cheapest(&[&[forms], &to_values]),
            interpolation: Program::cheapest(&[&[interpolation], &[to_residues, from_residues]]),
        }
    }
}

/// A basis of the rows of each place, and the rows on those bases. A place has few independent rows.
fn through_residues(rows: &Matrix, place_of: &[usize]) -> [Matrix; 2] {
    let (mut basis, mut entries, mut first) = (rows.row_range(0..0), Vec::new(), 0);
    for place in place_of.chunk_by(|a, b| a == b) {
        let own = rows.row_range(first..first + place.len());
        let own_basis = own.select_rows(&own.independent_rows());
        entries.push((first, basis.rows(), own_basis.solver().solve(&own)));
        basis.append(&own_basis);
        first += place.len();
    }
    let mut coordinates = Matrix::zeros(rows.field(), rows.rows(), basis.rows());
    for (row, column, block) in entries {
        for i in 0..block.rows() {
            block
                .entries_of_row(i)
                .enumerate()
                .for_each(|(j, c)| coordinates.set(row + i, column + j, c));
        }
    }
    [basis, coordinates]
}

fn stacked(matrices: &[Matrix]) -> Matrix {
    let mut all = matrices[0].row_range(0..0);
    matrices.iter().for_each(|matrix| all.append(matrix));
    all
}

/// A modulus, or one more power of a linear one.
struct Place {
    degree: usize,
    forms: Matrix,
}

/// Forms, as rows, that determine the product of two polynomials with `length` coefficients.
fn forms_by_place(prime: Field, length: usize) -> Vec<Matrix> {
    if length == 1 {
        return vec![Matrix::identity(prime, 1)];
    }
    let needed = 2 * length - 1;
    let mut places = linear_places(prime, length);
    let mut irreducibles = monic_polynomials(prime, 1);
    for degree in 2..length {
        let lower: usize = places.iter().map(|place| place.degree).sum();
        // Some spare degrees leave the choice room to fit exactly.
        if lower >= needed + prime.order() as usize * HIGHEST_POWER {
            break;
        }
        let mut moduli = monic_polynomials(prime, degree);
        moduli.retain(|m| irreducibles.iter().all(|factor| !m.clone().modulo(factor).is_zero()));
        let on_residues = stacked(&forms_by_place(prime, degree));
        let place = |m: &Poly| Place { degree, forms: on_residues.times(&residues(m, length)) };
        places.extend(moduli.iter().take(needed / degree).map(place));
        irreducibles.extend(moduli);
    }
    cheapest(&places, needed).into_iter().map(|index| places[index].forms.clone()).collect()
}

/// The places of total degree at least `needed` that have the fewest forms. Earlier places win ties,
/// so a power of a linear modulus is chosen only with the lower powers.
fn cheapest(places: &[Place], needed: usize) -> Vec<usize> {
    let mut best: Vec<Option<(usize, Vec<usize>)>> = vec![None; needed + 1];
    best[0] = Some((0, Vec::new()));
    for (index, place) in places.iter().enumerate() {
        for degree in (1..=needed).rev() {
            let Some((cost, chosen)) = &best[degree.saturating_sub(place.degree)] else { continue };
            let cost = cost + place.forms.rows();
            if best[degree].as_ref().is_none_or(|(least, _)| cost < *least) {
                best[degree] = Some((cost, [&chosen[..], &[index]].concat()));
            }
        }
    }
    best.swap_remove(needed).expect("there are enough places").1
}

/// The points of the projective line, and then each further coefficient of the expansions there.
fn linear_places(prime: Field, length: usize) -> Vec<Place> {
    let binomial = |n: usize, r: usize| (0..r).fold(1, |value, i| value * (n - i) / (i + 1));
    let coefficient = |point: u64, order: usize| {
        Matrix::from_fn(prime, 1, length, |_, i| match i.checked_sub(order) {
            _ if point == prime.order() => Elem((i + order + 1 == length).into()),
            None => Elem::ZERO,
            Some(exponent) => prime.mul(
                prime.integer(binomial(i, order) as i64),
                prime.pow(prime.element(point), exponent as u64),
            ),
        })
    };
    let place = |point: u64, order: usize| {
        let mut forms = coefficient(point, order);
        if order > 0 {
            let mut sum = coefficient(point, 0);
            sum.add_multiple(Elem::ONE, &forms);
            forms.append(&sum);
        }
        Place { degree: 1, forms }
    };
    let orders = 0..HIGHEST_POWER.min(length);
    orders.flat_map(|order| (0..=prime.order()).map(move |point| place(point, order))).collect()
}

fn monic_polynomials(prime: Field, degree: usize) -> Vec<Poly> {
    let (p, top) = (prime.order(), degree as u32);
    let digits = |code: u64| (0..=top).map(|i| prime.element(code / p.pow(i) % p)).collect();
    (p.pow(top)..2 * p.pow(top)).map(|code| Poly::new(prime, digits(code))).collect()
}

/// Column i holds x^i modulo `modulus`.
fn residues(modulus: &Poly, length: usize) -> Matrix {
    let prime = modulus.field();
    let mut residues = Matrix::zeros(prime, modulus.degree(), length);
    let mut power = Poly::one(prime);
    for i in 0..length {
        power.coefficients().iter().enumerate().for_each(|(row, &c)| residues.set(row, i, c));
        power = power.times(&Poly::linear(prime, Elem::ZERO)).modulo(modulus);
    }
    residues
}
