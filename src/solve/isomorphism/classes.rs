//! When two names belong to different algebras.
//!
//! The root lines are the weight spaces of a maximal split torus of the automorphism group. Such tori are
//! conjugate, so an isomorphism can be taken to keep the lines, and with them the type and the relations.
//! Where it gives a twisted name, the automorphism group is that of the algebraic group, up to a
//! connected one. So the order of the twist is an invariant too.

use crate::math::field::Field;
use crate::math::roots::{Component, Family, Form, Relations};

/// The relations in normal form of an indecomposable split component, if there is a normal form.
fn class(component: Component, field: Field) -> Option<Relations> {
    let (own, field) = match (component, component.system()) {
        (Component::Glued(gluing), _) => (component, gluing.field()),
        (_, Some((Family::G, _))) if field.characteristic() == 2 => {
            (Component::Subquotient(Family::A, 3), field.prime_field())
        }
        _ => (component, field.prime_field()),
    };
    Some(Relations::of_component(own, field).arranged())
        .filter(|own| own.is_normal)
        .map(|own| own.relations)
}

/// Whether two indecomposable components are proved to differ over every extension.
pub fn differ_when_split(components: [Component; 2], field: Field) -> bool {
    let [Some(own), Some(other)] = components.map(|own| class(own.as_form().split, field)) else {
        return false;
    };
    // Conjugate gluings have one restriction of scalars, and two extensions may hold one gluing.
    own != other && [own, other].iter().any(|relations| relations.coroots.field().degree() == 1)
}

/// Whether two indecomposable components, as `identify` names them, are proved to differ.
pub fn differ(components: [Component; 2], field: Field) -> bool {
    let [own, other]: [Form; 2] = components.map(Component::as_form);
    let classes = [own, other].map(|form| class(form.split, field));
    let is_glued = [own, other].iter().any(|form| matches!(form.split, Component::Glued(_)));
    own.degree != other.degree
        || differ_when_split(components, field)
        || (own.order != other.order && !is_glued)
        || (own.degree == 1 && matches!(&classes, [Some(own), Some(other)] if own != other))
}
