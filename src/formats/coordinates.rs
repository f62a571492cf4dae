//! The integer codes that a file gives to field elements, and its names for the basis vectors.

use std::sync::Arc;

use crate::base::error::{Result, bail};
use crate::math::field::{DigitMap, Elem, Field, Poly, digits, subfield_generator};
use crate::math::linalg::{Matrix, roots};

/// GF(p)[x] modulo an irreducible polynomial, placed inside a Conway field by a root.
#[derive(Clone, Debug)]
pub struct Coordinates {
    field: Field,
    modulus: Vec<u64>,
    root: Elem,
    /// Absent when the modulus is the field's own.
    translation: Option<[DigitMap; 2]>,
    /// Whether a Magma file built its field on the modulus, so that Magma output should too.
    pub is_magma_extension: bool,
    pub names: Option<Arc<[String]>>,
}

pub fn require_subfield(own: Field, field: Field) -> Result<()> {
    if own.characteristic() != field.characteristic()
        || !field.degree().is_multiple_of(own.degree())
    {
        bail!("the entries lie in {own}, which is not a subfield of {field}");
    }
    Ok(())
}

impl Coordinates {
    pub fn conway(field: Field) -> Self {
        Self {
            field,
            modulus: field.modulus().to_vec(),
            root: field.generator(),
            translation: None,
            is_magma_extension: false,
            names: None,
        }
    }

    /// The coordinates of `own`, or of another modulus of its degree, inside `field`.
    pub fn new(own: Field, modulus: Option<&[u64]>, field: Field) -> Result<Self> {
        require_subfield(own, field)?;
        let modulus = modulus.unwrap_or(own.modulus());
        let poly = Poly::from_integers(field, modulus);
        if poly.degree() != own.degree() || modulus.len() != own.degree() + 1 {
            bail!(
                "the modulus of {own} needs degree {}: give {} coefficients, constant term first",
                own.degree(),
                own.degree() + 1
            );
        }
        if own == field && (modulus == own.modulus() || own.degree() == 1) {
            return Ok(Self { modulus: modulus.to_vec(), ..Self::conway(field) });
        }
        let root = if modulus == own.modulus() {
            Some(subfield_generator(field, own.degree()))
        } else {
            roots(&poly.gcd(&poly)).first().copied()
        };
        // The modulus is irreducible exactly when a root of it has its full degree.
        let Some((root, maps)) = root.and_then(|r| Some((r, translation(field, r, own.degree())?)))
        else {
            bail!("the modulus {modulus:?} is not irreducible over GF({})", own.characteristic());
        };
        Ok(Self {
            field,
            modulus: modulus.to_vec(),
            root,
            translation: Some(maps),
            ..Self::conway(field)
        })
    }

    pub fn field(&self) -> Field {
        self.field
    }

    pub fn modulus(&self) -> &[u64] {
        &self.modulus
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The element that x stands for, unless it is the field's own generator.
    pub fn foreign_root(&self) -> Option<Elem> {
        self.translation.as_ref().map(|_| self.root)
    }

    /// The element with this code. Over a prime field any integer is reduced.
    #[inline]
    pub fn element(&self, code: i128) -> Result<Elem> {
        if self.translation.is_none()
            && self.degree() == self.field.degree()
            && (0..self.field.order().into()).contains(&code)
        {
            return Ok(self.field.element(code as u64));
        }
        self.unusual_element(code)
    }

    fn unusual_element(&self, code: i128) -> Result<Elem> {
        let p = self.field.characteristic();
        if self.degree() == 1 {
            let small = i64::try_from(code).unwrap_or_else(|_| (code % i128::from(p)) as i64);
            return Ok(self.field.integer(small));
        }
        let order = p.pow(self.degree() as u32);
        let Some(code) = u64::try_from(code).ok().filter(|&code| code < order) else {
            bail!(
                "{code} is not an element of GF({p}^{}): codes run from 0 to {}",
                self.degree(),
                order - 1
            );
        };
        Ok(match &self.translation {
            None => self.field.element(code),
            Some([inward, _]) => inward.apply(self.field, code),
        })
    }

    /// The code of an element that lies in the span of the powers of x.
    pub fn code(&self, element: Elem) -> u64 {
        let code = self.field.code(element);
        match &self.translation {
            None => code,
            Some([_, outward]) => self.field.code(outward.apply(self.field, code)),
        }
    }
}

/// The maps to and from coordinates on the first `degree` powers of `root`, if those are independent.
fn translation(field: Field, root: Elem, degree: usize) -> Option<[DigitMap; 2]> {
    let (p, k) = (field.characteristic(), field.degree());
    let prime = Field::new(p, 1).ok()?;
    let powers: Vec<Elem> = (0..degree).map(|i| field.pow(root, i as u64)).collect();
    let digit = |i: usize, j: usize| digits(field, field.code(powers[i])).nth(j).unwrap_or(0);
    let span = Matrix::from_fn(prime, degree, k, |i, j| prime.element(digit(i, j)))
        .beside(&Matrix::identity(prime, degree))
        .into_span();
    let mut images = vec![Elem::ZERO; k];
    for row in 0..degree {
        let code = (k..k + degree)
            .rev()
            .fold(0, |code, j| code * p + prime.code(span.basis().get(row, j)));
        *images.get_mut(span.basis().first_nonzero(row)?)? = field.element(code);
    }
    Some([DigitMap::new(field, &powers), DigitMap::new(field, &images)])
}
