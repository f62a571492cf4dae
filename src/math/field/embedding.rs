//! Maps between fields that are linear over the prime field.

use super::{Elem, Field};

/// Up to this prime, a map keeps the image of every digit at every place.
const LARGEST_LISTED_PRIME: u64 = 251;

#[derive(Clone, Debug)]
pub enum DigitMap {
    /// For each place, the multiples of its image.
    Listed(Vec<Vec<Elem>>),
    Images(Vec<Elem>),
}

impl DigitMap {
    /// The map that sends the first `degree` powers of x to those of `root`.
    pub fn substituting(field: Field, root: Elem, degree: usize) -> Self {
        Self::new(field, (0..degree as u64).map(|n| field.pow(root, n)).collect())
    }

    pub fn new(field: Field, images: Vec<Elem>) -> Self {
        let p = field.characteristic();
        if p > LARGEST_LISTED_PRIME {
            return Self::Images(images);
        }
        let multiples = |&a: &Elem| (0..p).map(|d| field.mul(a, field.element(d))).collect();
        Self::Listed(images.iter().map(multiples).collect())
    }

    pub fn apply(&self, field: Field, code: u64) -> Elem {
        let add = |sum: Elem, term: Elem| field.add(sum, term);
        match self {
            Self::Listed(places) => {
                let terms = places.iter().zip(digits(field, code));
                terms.map(|(multiples, digit)| multiples[digit as usize]).fold(Elem::ZERO, add)
            }
            Self::Images(images) => {
                let terms = images.iter().zip(digits(field, code));
                terms.map(|(&a, digit)| field.mul(a, field.element(digit))).fold(Elem::ZERO, add)
            }
        }
    }
}

/// The base-p digits of a code, lowest first, and then zeros without end.
pub fn digits(field: Field, code: u64) -> impl Iterator<Item = u64> {
    let p = field.characteristic();
    std::iter::successors(Some(code), move |rest| Some(rest / p)).map(move |rest| rest % p)
}
