//! Forms that are not split: twisted ones, and restrictions of scalars.

use super::diagram::twist;
use super::gluing::{Relations, echelon};
use super::{Component, RootDatum};
use crate::base::error::{Locate, Result, bail, excerpt};
use crate::math::field::Field;

/// Over GF(q), the form of `split` over GF(q^degree) that a symmetry of this order defines.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct Form {
    pub degree: usize,
    pub order: usize,
    pub split: Component,
}

impl Component {
    /// Itself as a form, which is trivial if it is split.
    pub fn as_form(self) -> Form {
        if let Self::Form(form) = self { *form } else { Form { degree: 1, order: 1, split: self } }
    }

    /// This component over an extension of `degree`, as an algebra over the smaller field.
    pub fn restricted(self, degree: usize) -> Self {
        let form = self.as_form();
        Self::form(Form { degree: form.degree.saturating_mul(degree), ..form })
    }

    /// The twisted form of a split component, if the symmetry of that order keeps its relations.
    pub fn twisted(self, order: usize) -> Option<Self> {
        let [(family, rank)] = self.systems()[..] else { return None };
        let symmetry = twist(family, rank, order)?;
        // Only in type D can a symmetry move a lattice, and characteristic 2 shows that.
        let field =
            if let Self::Glued(gluing) = self { gluing.field() } else { Field::new(2, 1).ok()? };
        let Relations { coroots, roots, .. } = Relations::of_component(self, field);
        let is_kept =
            [coroots, roots].iter().all(|own| echelon(own.select_columns(&symmetry)) == *own);
        (is_kept && field.degree() == 1).then(|| Self::form(Form { degree: 1, order, split: self }))
    }
}

impl RootDatum {
    pub fn is_split(&self) -> bool {
        self.components().iter().all(|component| !matches!(component, Component::Form(_)))
    }

    /// The least field, among `field` and its prime field, over which the same table stands.
    pub fn field_of_table(&self, field: Field) -> Field {
        let is_rational = |component: &Component| match component {
            Component::Glued(gluing) => gluing.field().degree() == 1,
            _ => !matches!(component, Component::Form(_)),
        };
        if self.components().iter().all(is_rational) { field.prime_field() } else { field }
    }

    /// Refuses a field over which the name means nothing.
    pub fn require_over(&self, field: Field) -> Result<()> {
        let p = field.characteristic();
        for component in self.components() {
            let (Form { degree, order, split }, name) =
                (component.as_form(), excerpt(&component.to_string()));
            let inner = field.degree() * degree;
            Field::new(p, inner * order)
                .at(format_args!("`{name}` over {field} needs an extension"))?;
            if let Component::Glued(gluing) = split
                && (gluing.field().characteristic() != p
                    || !inner.is_multiple_of(gluing.field().degree()))
            {
                bail!(
                    "`{name}` is glued over {}, so it has no algebra over {field}",
                    gluing.field()
                );
            }
        }
        Ok(())
    }

    /// Whether its table is given by integers, and so makes sense over every field.
    pub fn is_integral(&self) -> bool {
        !self.components().iter().any(|own| matches!(own, Component::Glued(_) | Component::Form(_)))
    }
}
