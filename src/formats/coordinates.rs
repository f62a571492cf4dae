//! The integer codes that a file gives to field elements, and its names for the basis vectors.

use std::sync::Arc;

use super::scanner::Dialect;
use crate::base::error::{Result, bail};
use crate::math::field::{DigitMap, Elem, Field, LARGEST_TABULATED_PRIME, Poly, digits};
use crate::math::linalg::{Matrix, roots, subfield_generator};

/// GF(p)[x] modulo an irreducible polynomial, placed inside toral's own field by a root.
#[derive(Clone, Debug)]
pub struct Coordinates {
    field: Field,
    modulus: Vec<u64>,
    root: Elem,
    /// Absent when the modulus is the field's own.
    translation: Option<[DigitMap; 2]>,
    /// The language of a file that built its field on the modulus, so that output in it should too.
    pub(super) built_in: Option<Dialect>,
    pub names: Option<Arc<[String]>>,
    /// The basis vectors, where they are matrices.
    pub matrices: Option<Arc<[Matrix]>>,
}

pub fn require_subfield(own: Field, field: Field) -> Result<()> {
    if own.characteristic() != field.characteristic()
        || !field.degree().is_multiple_of(own.degree())
    {
        bail!("the entries lie in {own}, which is not a subfield of {field}");
    }
    Ok(())
}

/// Refuses a field whose elements a file gives on Conway's polynomial, if toral lacks that.
pub fn require_conway(field: Field, remedy: &str) -> Result<()> {
    if !field.is_conway() {
        bail!("toral does not know the Conway polynomial of {field}; state the modulus, {remedy}");
    }
    Ok(())
}

impl Coordinates {
    /// Those of the field's own modulus.
    pub fn standard(field: Field) -> Self {
        Self {
            field,
            modulus: field.modulus().to_vec(),
            root: field.generator(),
            translation: None,
            built_in: None,
            names: None,
            matrices: None,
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
            return Ok(Self { modulus: modulus.to_vec(), ..Self::standard(field) });
        }
        let root = if modulus == own.modulus() {
            Some(subfield_generator(field, own))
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
            ..Self::standard(field)
        })
    }

    /// Each row as a matrix, where the basis vectors are matrices.
    pub fn as_matrices(&self, vectors: &Matrix) -> Option<Vec<Matrix>> {
        let basis = self.matrices.as_deref()?;
        Some(vectors.row_batches(1).map(|row| Matrix::combination(&row, basis)).collect())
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

    /// Whether output in this language builds the field on the modulus, and writes these codes.
    pub(super) fn is_extension_in(&self, dialect: Dialect) -> bool {
        let is_large = self.field.characteristic() > LARGEST_TABULATED_PRIME && self.degree() > 1;
        let needs_modulus =
            if dialect == Dialect::Gap { !self.field.is_conway() } else { is_large };
        needs_modulus || self.built_in == Some(dialect)
    }

    /// The modulus as a polynomial in x, in GAP's and Magma's syntax.
    pub(super) fn written_modulus(&self) -> String {
        let terms = self.modulus.iter().enumerate().rev().filter(|&(_, &c)| c != 0);
        terms.map(|(e, c)| format!("{c}*x^{e}")).collect::<Vec<String>>().join(" + ")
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
            let small = i64::try_from(code).map(|small| self.field.integer(small));
            let reduced = || self.field.element(code.rem_euclid(p.into()) as u64);
            return Ok(small.unwrap_or_else(|_| reduced()));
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
    let (p, k, prime) = (field.characteristic(), field.degree(), field.prime_field());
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
    Some([powers, images].map(|images| DigitMap::new(field, images)))
}
