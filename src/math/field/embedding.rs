//! One field inside another.

use super::{Elem, Field};

/// A map that is linear over the prime field, as the image of every digit at every place.
#[derive(Clone, Debug)]
pub struct DigitMap(Vec<Vec<Elem>>);

impl DigitMap {
    /// From the codes of a subfield to `field`, as Conway polynomials prescribe.
    pub fn embedding(subfield: Field, field: Field) -> Self {
        let root = subfield_generator(field, subfield.degree());
        let powers: Vec<Elem> = (0..subfield.degree() as u64).map(|n| field.pow(root, n)).collect();
        Self::new(field, &powers)
    }

    pub fn new(field: Field, images: &[Elem]) -> Self {
        let digits = 0..field.characteristic() as i64;
        let multiples =
            |&a: &Elem| digits.clone().map(|d| field.mul(a, field.integer(d))).collect();
        Self(images.iter().map(multiples).collect())
    }

    pub fn apply(&self, field: Field, code: u64) -> Elem {
        let terms = self.0.iter().zip(digits(field, code));
        terms.fold(Elem::ZERO, |sum, (images, digit)| field.add(sum, images[digit as usize]))
    }
}

/// The base-p digits of a code, lowest first, and then zeros without end.
pub fn digits(field: Field, code: u64) -> impl Iterator<Item = u64> {
    let p = field.characteristic();
    std::iter::successors(Some(code), move |rest| Some(rest / p)).map(move |rest| rest % p)
}

/// The root of the Conway polynomial of the subfield of `degree`, which divides the field's.
pub fn subfield_generator(field: Field, degree: usize) -> Elem {
    let index = (field.order() - 1) / (field.characteristic().pow(degree as u32) - 1);
    field.pow(field.generator(), index)
}
