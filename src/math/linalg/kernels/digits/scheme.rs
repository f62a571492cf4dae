//! A product in GF(p^k) as few products of linear forms in the digits.
//!
//! The forms are the values at 2k - 1 points (Toom). Where GF(p) has too few points, the digits are
//! taken in blocks, and the method is nested.

use std::collections::BTreeMap;
use std::sync::{PoisonError, RwLock};

use crate::math::field::{Elem, Field, digits};
use crate::math::linalg::Matrix;

pub struct Scheme {
    /// Each form, by its coefficients.
    pub forms: Matrix,
    /// Each digit of a product, by its coefficients on the products of the forms.
    pub interpolation: Matrix,
}

impl Scheme {
    pub fn of(field: Field) -> &'static Self {
        static BUILT: RwLock<BTreeMap<u64, &Scheme>> = RwLock::new(BTreeMap::new());
        let known =
            BUILT.read().unwrap_or_else(PoisonError::into_inner).get(&field.order()).copied();
        known.unwrap_or_else(|| {
            let scheme = Self::new(field);
            let mut built = BUILT.write().unwrap_or_else(PoisonError::into_inner);
            *built.entry(field.order()).or_insert_with(|| Box::leak(Box::new(scheme)))
        })
    }

    fn new(field: Field) -> Self {
        let (prime, k) = (field.prime_field(), field.degree());
        let forms = forms(prime, k);
        let on_pairs = Matrix::from_fn(prime, forms.rows(), k * k, |form, pair| {
            prime.mul(forms.get(form, pair / k), forms.get(form, pair % k))
        });
        let power = |n: usize| field.code(field.pow(field.generator(), n as u64));
        let powers: Vec<Vec<u64>> =
            (0..2 * k).map(|n| digits(field, power(n)).take(k).collect()).collect();
        let wanted = Matrix::from_fn(prime, k, k * k, |digit, pair| {
            prime.element(powers[pair / k + pair % k][digit])
        });
        let needed = on_pairs.independent_rows();
        let interpolation = on_pairs.select_rows(&needed).solver().solve(&wanted);
        Self { forms: forms.select_rows(&needed), interpolation }
    }

    pub fn products(&self) -> usize {
        self.forms.rows()
    }
}

/// Forms whose products give the product of two polynomials with `length` coefficients.
fn forms(prime: Field, length: usize) -> Matrix {
    let most = (prime.characteristic() / 2 + 1).min(length as u64) as usize;
    if most == length {
        return values_at_points(prime, length);
    }
    let nested = |blocks: usize| {
        let (outer, inner) =
            (values_at_points(prime, blocks), forms(prime, length.div_ceil(blocks)));
        Matrix::from_fn(prime, outer.rows() * inner.rows(), length, |form, place| {
            let of_block = outer.get(form / inner.rows(), place / inner.columns());
            prime.mul(of_block, inner.get(form % inner.rows(), place % inner.columns()))
        })
    };
    (2..=most).map(nested).min_by_key(Matrix::rows).expect("two blocks need three points")
}

/// The value at infinity, and those at 0, 1, 2 and so on.
fn values_at_points(prime: Field, length: usize) -> Matrix {
    Matrix::from_fn(prime, 2 * length - 1, length, |row, place| match row.checked_sub(1) {
        None => Elem((place == length - 1).into()),
        Some(point) => prime.pow(prime.element(point as u64), place as u64),
    })
}
