//! One level of either algorithm: a random semisimple element, and the step down to a centraliser.

use crate::lie::Subquotient;
use crate::linalg::{Matrix, Spectrum};

/// The semisimple part h of a random element of M, known through the adjoint matrix of that element.
pub struct Semisimple {
    pub ad: Matrix,
    pub spectrum: Spectrum,
}

impl Semisimple {
    /// Nothing if the semisimple part acts as zero.
    pub fn of(ad: Matrix) -> Option<Self> {
        let spectrum = Spectrum::of(&ad);
        (!spectrum.is_nilpotent()).then_some(Self { ad, spectrum })
    }
}

/// C_M(h) / <h>, with its pullback to L.
pub fn centraliser_modulo<'a>(m: &mut Subquotient<'a>, h: &Matrix) -> Subquotient<'a> {
    let centraliser = m.ad(h).kernel();
    m.quotient(&centraliser, h)
}
