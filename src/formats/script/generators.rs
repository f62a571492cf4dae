//! The generators of the fields that a file names, as elements of the field it is read over.

use super::rings::{NamedField, field_of_size};
use crate::base::error::Result;
use crate::formats::Coordinates;
use crate::formats::coordinates::{require_conway, require_subfield};
use crate::formats::scanner::{Dialect, Scanner};
use crate::math::field::{Elem, Field};
use crate::math::linalg::subfield_generator;

/// Powers of a generator below this are remembered.
const REMEMBERED: u64 = 1 << 16;
/// Lübeck's tables end here. Beyond them Magma and Sage choose a modulus, where GAP computes Conway's.
const LARGEST_PUBLISHED_PRIME: u64 = 109_987;

pub struct Generators {
    field: Field,
    /// The algebra's own modulus and its root, unless that is Conway's.
    own: Option<(Vec<u64>, Elem)>,
    /// Whether roots of Conway polynomials have a known place beside that root.
    allows_conway: bool,
    /// Roots of Conway polynomials, by the arguments of `Z`.
    conway: Vec<((i128, i128), Elem)>,
    /// The first powers of each generator met, from the first on.
    powers: Vec<Vec<Elem>>,
    /// A field that the text names and that does not fit. Meeting one is an error.
    pub misfit: Option<Field>,
}

impl Generators {
    pub fn new(coordinates: &Coordinates, allows_conway: bool) -> Self {
        let own = coordinates.foreign_root().map(|root| (coordinates.modulus().to_vec(), root));
        let powers = own.iter().map(|&(_, root)| vec![root]).collect();
        Self {
            field: coordinates.field(),
            own,
            allows_conway,
            conway: Vec::new(),
            powers,
            misfit: None,
        }
    }

    /// GAP's `Z(base^exponent)`.
    #[inline]
    pub fn z(&mut self, at: &Scanner, size: (i128, i128)) -> Result<Elem> {
        if let Some(&(_, root)) = self.conway.iter().find(|(known, _)| *known == size) {
            return Ok(root);
        }
        let own = field_of_size(at, size)?;
        let remedy = match at.dialect {
            Dialect::Gap => "as in AlgebraicExtension(GF(p), f)",
            Dialect::Magma => "as in ExtensionField<GF(p), x | f>",
            Dialect::Sage => "as in GF(q, 'w', modulus=f)",
        };
        require_conway(own, remedy).map_err(|cause| at.fault(cause))?;
        let is_published = own.degree() == 1 || own.characteristic() <= LARGEST_PUBLISHED_PRIME;
        if !is_published && at.dialect != Dialect::Gap {
            return Err(at.fault(format_args!("{own} has no usual modulus; state it, {remedy}")));
        }
        let root = self.standard_root(at, own)?;
        self.conway.push((size, root));
        self.powers.push(vec![root]);
        Ok(root)
    }

    /// The root of toral's own modulus for a subfield.
    fn standard_root(&mut self, at: &Scanner, own: Field) -> Result<Elem> {
        self.require_subfield(at, own)?;
        if own.degree() > 1 && !self.allows_conway {
            return Err(at.fault(format_args!(
                "this is an element of {own} on Conway's modulus, but the algebra's field has another"
            )));
        }
        Ok(if own == self.field { own.generator() } else { subfield_generator(self.field, own) })
    }

    fn require_subfield(&mut self, at: &Scanner, own: Field) -> Result<()> {
        require_subfield(own, self.field).map_err(|_| {
            self.misfit = Some(own);
            at.fault(format_args!("an element of {own} does not lie in {}", self.field))
        })
    }

    /// Magma's `F.1`, which is 1 in a prime field.
    #[inline]
    pub fn of(&mut self, at: &Scanner, named: &NamedField) -> Result<Elem> {
        let field = named.field;
        match (&named.modulus, &self.own) {
            _ if field.degree() == 1 => self.require_subfield(at, field).map(|()| Elem::ONE),
            (None, _) => self.z(at, (field.characteristic().into(), field.degree() as i128)),
            (Some(modulus), Some((own, root)))
                if **modulus == **own && field.characteristic() == self.field.characteristic() =>
            {
                Ok(*root)
            }
            _ if named.is_standard() => self.standard_root(at, field),
            (Some(_), _) => Err(at.fault(format_args!(
                "this is an element of {named}, which is not the algebra's field"
            ))),
        }
    }

    #[inline]
    pub fn power(&mut self, a: Elem, exponent: u64) -> Elem {
        let field = self.field;
        let known = self.powers.iter_mut().find(|powers| powers[0] == a);
        let Some(powers) = known.filter(|_| (1..REMEMBERED).contains(&exponent)) else {
            return field.pow(a, exponent);
        };
        while (powers.len() as u64) < exponent {
            powers.push(field.mul(powers[powers.len() - 1], a));
        }
        powers[exponent as usize - 1]
    }
}
