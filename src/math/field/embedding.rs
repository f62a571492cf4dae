//! Maps between fields that are linear over the prime field.

use super::{Elem, Field, ternary};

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

/// A map that takes elements, not codes. For p = 2 and 3 it reads eight digits at a time.
pub struct LinearMap {
    from: Field,
    pub to: Field,
    /// For each eight places, the sums of all subsets of their images.
    subset_sums: Vec<Vec<Elem>>,
    by_digits: Option<DigitMap>,
}

impl LinearMap {
    /// `image` is asked only for the powers of x.
    pub fn new(from: Field, to: Field, image: &dyn Fn(Elem) -> Elem) -> Self {
        let p = from.characteristic();
        let power = |place: u32| image(from.element(p.pow(place)));
        let images: Vec<Elem> = (0..from.degree() as u32).map(power).collect();
        if p > 3 {
            let by_digits = Some(DigitMap::new(to, images));
            return Self { from, to, subset_sums: Vec::new(), by_digits };
        }
        let subset_sums = |eight: &[Elem]| {
            let mut sums = vec![Elem::ZERO];
            for &term in eight {
                (0..sums.len()).for_each(|i| sums.push(to.add(sums[i], term)));
            }
            sums
        };
        Self { from, to, subset_sums: images.chunks(8).map(subset_sums).collect(), by_digits: None }
    }

    pub fn apply_to_all(&self, entries: &mut [Elem]) {
        match (&self.subset_sums[..], self.to.characteristic()) {
            ([sums], 2) => entries.iter_mut().for_each(|a| *a = sums[a.low() as usize]),
            ([sums], 3) => entries.iter_mut().for_each(|a| {
                *a = ternary::add(sums[a.low() as usize], ternary::neg(sums[a.high() as usize]));
            }),
            _ => entries.iter_mut().filter(|a| !a.is_zero()).for_each(|a| *a = self.apply(*a)),
        }
    }

    pub fn apply(&self, a: Elem) -> Elem {
        let to = self.to;
        if let Some(map) = &self.by_digits {
            return map.apply(to, self.from.code(a));
        }
        let sum_over = |places: u64| {
            let later = (1..).zip(&self.subset_sums[1..]);
            let terms = later.map(|(byte, sums)| sums[(places >> (8 * byte)) as u8 as usize]);
            terms.fold(self.subset_sums[0][places as u8 as usize], |sum, term| to.add(sum, term))
        };
        // The high word marks the digits that are 2.
        to.sub(sum_over(a.low()), sum_over(a.high()))
    }
}

/// The base-p digits of a code, lowest first, and then zeros without end.
pub fn digits(field: Field, code: u64) -> impl Iterator<Item = u64> {
    let p = field.characteristic();
    std::iter::successors(Some(code), move |rest| Some(rest / p)).map(move |rest| rest % p)
}
